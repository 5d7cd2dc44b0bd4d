"""How far a case is overloaded in bending and axial force, by the fibre model and from its JSON alone."""

from functools import cache
from itertools import product
from math import hypot, pi

import numpy as np
from scipy.optimize import brentq

from tests.properties.fibres import Fibres, Section, ellipse, rectangle, with_second_order
from tests.properties.strengths import STRENGTHS, elastic_in_tension

STATIONS = np.linspace(0, 1, 13)


def depth_of(layer, h):
    if "depth" in layer:
        return layer["depth"]
    centre = layer["cover"] + layer["diameter"] / 2
    return centre if layer.get("face") == "compression" else h - centre


def _area_of(layer, b):
    if "area" in layer:
        return layer["area"]
    return (layer.get("count") or b / layer["spacing"]) * layer.get("bar_area", pi * layer["diameter"] ** 2 / 4)


def span_forces(load, span):
    """The greatest moment and shear of a uniform and a point load, in kN·m and kN."""
    w, P, l = load.get("udl", 0), load.get("point", 0), span["length"] / 1000
    if span["support"] == "cantilever":
        return {"M": w * l**2 / 2 + P * l, "V": w * l + P}
    return {"M": w * l**2 / 8 + P * l / 4, "V": (w * l + P) / 2}


def _forces(row, loads):
    """N, M, M_1 and M_minor, in N and mm."""
    M = span_forces(row, loads["span"])["M"] if row.keys() & {"udl", "point"} else row.get("M", 0)
    return np.array([row.get("N", 0) / 1000, M, row.get("M_1", M), row.get("M_minor", 0)]) * 1e6


def _demands(loads, code):
    """The forces of each combination, and whether the FRP helps to carry them."""
    for row in loads.get("combinations", ()):
        if row["limit_state"] in ("uls", "strengthening_limit"):
            yield _forces(row, loads), row["limit_state"] == "uls"
    cases = loads.get("cases", [])
    dead = sum((_forces(case, loads) for case in cases if case["type"] == "dead"), np.zeros(4))
    variable = [case for case in cases if case["type"] != "dead"]
    for gamma_G, present in product(code.dead if cases else (), product((False, True), repeat=len(variable))):
        acting = [case for case, is_present in zip(variable, present, strict=True) if is_present]
        for leading in acting or [None]:
            yield gamma_G * dead + sum(code.variable(case, leading) * _forces(case, loads) for case in acting), True


def _strain_at_installation(member, concrete, bars):
    """At the bonded face of the cracked section, with a modular ratio of 15."""
    loads, h = member["loads"], member["section"]["h"]
    dead = [case for case in loads.get("cases", ()) if case["type"] == "dead"]
    M = sum(_forces(row, loads)[1] for row in ([loads["at_installation"]] if "at_installation" in loads else dead))

    def moment_of_area(axis, power):
        return concrete[2] @ np.maximum(concrete[1] - axis, 0) ** power + 15 * bars[2] @ (bars[1] - axis) ** power

    axis = brentq(moment_of_area, -h / 2, h / 2, (1,))
    return max(M, 0) * (axis + h / 2) / moment_of_area(axis, 2) * 15 / 200_000


def _beam(member, code):
    shape, loads = member["section"], member["loads"]
    b, h = shape["b"], shape["h"]
    concrete = rectangle(b, -h / 2, h / 2, 150, 1)
    if shape["shape"] == "tee":
        # The flange is on top, and a cantilever is described from its soffit.
        up = -1 if loads.get("span", {}).get("support") == "cantilever" else 1
        levels = sorted((up * h / 2, up * (h / 2 - shape["flange_depth"])))
        concrete = np.hstack([concrete, rectangle(shape["flange_width"] - b, *levels, 60, 1)])
    bars = np.array([(0, h / 2 - depth_of(layer, h), _area_of(layer, b)) for layer in member["bars"]]).T
    bare = [Fibres(*concrete, *code.concrete()), Fibres(*bars, *code.bars())]
    choices = [bare]
    if (frp := member.get("flexure_frp")) and (ply := code.ply(frp)):
        law = elastic_in_tension(frp["material"]["E_f"], ply[1], _strain_at_installation(member, concrete, bars))
        area = code.ply_share * ply[0] * frp["width"] * frp.get("count", 1)
        choices.append([*bare, Fibres(*np.array([[0], [-h / 2], [area]]), *law)])

    @cache
    def resistance(sign, with_frp):
        sections = [Section(parts, b, h) for parts in choices[: 1 + with_frp]]
        planes = [section.failure_in_bending(sign) for section in sections]
        return max(
            abs(section.forces(*plane)[1]) * code.reduction(-(plane[0] + plane[1] * bars[1]).min())
            for section, plane in zip(sections, planes, strict=True)
        )

    return lambda N, M, M_1, M_minor, with_frp: abs(M) <= resistance(1 if M >= 0 else -1, with_frp)


def _column_bars(member, b, h):
    """Each way in which the bars may stand. Those of a layer are spread evenly, with the same cover all round."""
    if ring := member.get("bar_ring"):
        area = np.full(ring["count"], _area_of(ring | {"count": 1}, b))
        turns = [(np.arange(ring["count"]) + offset) * 2 * pi / ring["count"] for offset in (0, 0.5)]
        return [np.array([ring["radius"] * np.sin(turn), ring["radius"] * np.cos(turn), area]) for turn in turns]
    levels = [h / 2 - depth_of(layer, h) for layer in member["bars"]]
    reach = b / 2 - (h / 2 - max(map(abs, levels)))
    bars = [
        (y, z, _area_of(layer, b) / layer.get("count", 8))
        for layer, z in zip(member["bars"], levels, strict=True)
        for y in (np.linspace(-reach, reach, layer.get("count", 8)) if layer.get("count") != 1 else [0])
    ]
    return [np.array(bars).T]


class _Column:
    def __init__(self, member, code):
        self.member, self.code, self.shape = member, code, member["section"]
        self.b, self.h = (self.shape.get(side) or self.shape["diameter"] for side in "bh")
        self.l_0 = member["effective_length"]
        by_default = member["kind"] == "wrapped_column" and member.get("clear_length", self.l_0) >= self.l_0
        self.sways = not member.get("braced", by_default)
        self.length = member.get("clear_length", self.l_0 / 2 if self.sways else self.l_0)
        self._sections = {}

    def sections(self, confined):
        law = confined or self.code.concrete()
        if (key := float(law.stress(law.most_compression))) not in self._sections:
            is_round = self.shape["shape"] == "circle" or (self.shape["shape"] == "ellipse" and confined is not None)
            b, h = (
                self.shape.get(f"axis_{side}", getattr(self, side)) if is_round else self.shape[side] for side in "bh"
            )
            concrete = Fibres(*(ellipse(b, h) if is_round else rectangle(b, -h / 2, h / 2)), *law)
            self._sections[key] = [
                Section([concrete, Fibres(*bars, *self.code.bars())], b, h, is_round)
                for bars in _column_bars(self.member, self.b, self.h)
            ]
        return self._sections[key]

    def _along(self, section, N, ends, axis, sign):
        """Moments about each axis from end to end, with both bows, and the imperfection about one towards `sign`."""
        reach = STATIONS * (self.l_0 / 2 / self.length if self.sways else 1)
        lines = np.array([M + (M_1 - M) * reach for M, M_1 in ends])
        if self.sways:  # a cantilever from the end to where the moment is zero
            lines[0] = np.clip(lines[0], *sorted((0, ends[0][0])))
        if N <= 0:
            return lines
        peak = max(*(sign * M for M in ends[axis]), 0)
        lines[axis] += sign * (self.code.with_imperfection(peak, N, self.b if axis else self.h) - peak)
        if self.code.options.get("second_order_included"):
            return lines
        return with_second_order(section, N, lines, [self.l_0 / 2 if self.sways else self.l_0] * len(ends), self.sways)

    def _bare_part_holds(self, jacket, N, M, M_1, M_minor):
        start = jacket.get("length", self.length) / self.length
        end = 1 - start if jacket.get("both_ends") else 1
        moments = [M + (M_1 - M) * at for at in (start, end)] if start < end else []
        return all(section.holds(N, moment, M_minor) for section in self.sections(None) for moment in moments)

    def __call__(self, N, M, M_1, M_minor, with_frp):
        M, M_1 = (M, M_1) if abs(M) >= abs(M_1) else (M_1, M)
        jacket = self.member.get("jacket") if with_frp else None
        confined = jacket and self.code.confined(jacket, hypot(M, M_minor) / max(N, 1))
        if confined and not self._bare_part_holds(jacket, N, M, M_1, M_minor):
            return False
        ends = [(M, M_1)] if self.member["kind"] == "frp_wall" else [(M, M_1), (M_minor, M_minor)]
        for section, axis, sign in product(self.sections(confined), range(len(ends)), (1, -1)):
            if sign * ends[axis][0] < 0:
                continue
            moments = self._along(section, N, ends, axis, sign)
            if moments is None or not all(section.holds(N, *[*pair, M_minor][:2]) for pair in moments.T):
                return False
        return True


def _wall(member, code):
    k_el = {"restrained": 0.8, "pinned": 1.0, "unbraced": 2.0}[member["restraint"]]
    section = {"shape": "rectangle", "b": member["length"], "h": member["thickness"]}
    return _Column(member | {"section": section, "effective_length": k_el * member["height"], "braced": k_el < 2}, code)


MODELS = {
    "strengthened_beam": _beam,
    "frp_beam": _beam,
    "wrapped_column": _Column,
    "frp_column": _Column,
    "frp_wall": _wall,
}


def carries(case):
    """A function that tells whether the member carries its loads once they are divided by a factor.

    An axial force can help, so each combination may be divided as a whole or in its moments alone.
    """
    code = STRENGTHS[case["code"]](case)
    holds, demands = MODELS[case["member"]["kind"]](case["member"], code), list(_demands(case["member"]["loads"], code))
    return lambda factor: all(
        holds(*forces / factor, with_frp) or holds(forces[0], *forces[1:] / factor, with_frp)
        for forces, with_frp in demands
    )


def utilisation(case):
    """The least such factor, between 0.25 and 4."""
    is_carried, low, high = carries(case), 0.25, 4.0
    for _ in range(10):
        middle = (low * high) ** 0.5
        low, high = (low, middle) if is_carried(middle) else (middle, high)
    return high
