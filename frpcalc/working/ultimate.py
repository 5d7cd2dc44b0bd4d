"""A section at failure, found by the solver and written out so that its equilibrium can be followed by hand.

The top of the section is its compressed face. Stresses and strains in bars and plies are positive in tension.
"""

from collections.abc import Callable, Mapping
from math import inf
from typing import NamedTuple

from frpcalc.checking.calculation import Part
from frpcalc.formulas import (
    KN,
    MM,
    RATIO,
    Force,
    Formula,
    Mask,
    Mm,
    Mm2,
    Moment,
    MPa,
    Num,
    Ratio,
    Rows,
    anywhere,
    formula,
    maximum,
    sin,
    where,
)
from frpcalc.section.forces import Bent
from frpcalc.section.laws import Block, Materials
from frpcalc.section.model import Section
from frpcalc.section.outlines import Oval
from frpcalc.section.profile import Profile
from frpcalc.section.ultimate import Ultimate, resistance
from frpcalc.sheet.sketches.strains import strain_and_stress
from frpcalc.working.column_shapes import segment_angle, segment_area
from frpcalc.working.laws_in_words import state_strips

STRAINS = "Strain compatibility"
_OWN = "x", "eps_c", "a_b", "theta", "A_cc", "F_c", "y_b", "eps_fe", "F_t", "N_R", "M_s", "M_f"
_MOST_ARROWS = 4


@formula(STRAINS, symbol="eps_c", title="Concrete strain, when it crushes or the FRP fails", basis="mechanics")
def top_strain(x: Mm, eps_cu: Ratio, eps_fd: Ratio, eps_i: Ratio, h: Mm) -> Ratio:
    return min(eps_cu, (eps_fd + eps_i) * x / (h - x))


@formula(STRAINS, symbol="eps_t", title="Strain in the outermost bars", basis="mechanics")
def bar_strain(eps_c: Ratio, x: Mm, a_s: Mm) -> Ratio:
    return eps_c * (a_s - x) / x


@formula(STRAINS, symbol="eps_yd", title="Yield strain", basis="mechanics")
def yield_strain(f_yd: MPa, E_s: MPa) -> Ratio:
    return f_yd / E_s


@formula(STRAINS, symbol="eps_fe", title="FRP strain", basis="mechanics", optional=("eps_i",))
def ply_strain(eps_c: Ratio, x: Mm, h: Mm, eps_i: Ratio) -> Ratio:
    return max(eps_c * (h - x) / x - eps_i, 0)


@formula(STRAINS, symbol="sigma_si", title="Stress in a layer", basis="mechanics")
def steel_stress(eps_c: Ratio, x: Mm, a_si: Mm, E_s: MPa, f_yd: MPa) -> MPa:
    return max(-f_yd, min(E_s * eps_c * (a_si - x) / x, f_yd))


@formula(STRAINS, symbol="sigma_si", title="Stress in a layer", basis="mechanics")
def brittle_stress(eps_c: Ratio, x: Mm, a_si: Mm, E_s: MPa) -> MPa:
    return max(E_s * eps_c * (a_si - x) / x, 0)


@formula(STRAINS, symbol="a_b", title="Depth of the stress block", basis="mechanics")
def block_depth(beta_1: Ratio, x: Mm, h: Mm) -> Mm:
    return 0 if x <= 0 else beta_1 * x if beta_1 * x <= h else h


@formula(STRAINS, symbol="A_cc", title="Area of the stress block", basis="mechanics", optional=("h_f_prime",))
def block_area(a_b: Mm, b_w: Mm, b_f_prime: Mm, h_f_prime: Mm) -> Mm2:
    return b_w * a_b + (b_f_prime - b_w) * min(a_b, h_f_prime)


@formula(STRAINS, symbol="F_c", title="Force in the concrete", basis="mechanics")
def block_force(sigma_b: MPa, A_cc: Mm2) -> Force:
    return sigma_b * A_cc


@formula(STRAINS, symbol="y_b", title="Depth of the force in the concrete", basis="mechanics")
def segment_centroid(theta: Ratio, D: Mm, A_cc: Mm2) -> Mm:
    return 0 if A_cc <= 0 else D / 2 - (D * sin(theta)) ** 3 / (12 * A_cc)


@formula(STRAINS, symbol="y_b", title="Depth of the force in the concrete", basis="mechanics")
def block_centroid(a_b: Mm, b_w: Mm, b_f_prime: Mm, h_f_prime: Mm) -> Mm:
    return (
        a_b / 2
        if h_f_prime == 0 or a_b <= h_f_prime
        else (b_w * a_b**2 + (b_f_prime - b_w) * h_f_prime**2) / (2 * (b_w * a_b + (b_f_prime - b_w) * h_f_prime))
    )


@formula(STRAINS, symbol="F_t", title="Net tension in the reinforcement", basis="mechanics", optional=("A_f",))
def tension_force(stressed: Rows, E_f: MPa, eps_fe: Ratio, A_f: Mm2) -> Force:
    return sum(sigma_si * A_si for sigma_si, A_si, a_si in stressed) + E_f * eps_fe * A_f


@formula(STRAINS, symbol="N_R", title="Axial force carried, which is that applied", basis="mechanics")
def axial_force(F_c: Force, F_t: Force) -> Force:
    return F_c - F_t


@formula(STRAINS, symbol="M_s", title="Moment of the bars, about the force in the concrete", basis="mechanics")
def bar_moment(stressed: Rows, y_b: Mm) -> Moment:
    return sum(sigma_si * A_si * (a_si - y_b) for sigma_si, A_si, a_si in stressed)


@formula(STRAINS, symbol="M_f", title="Moment of the FRP, about the force in the concrete", basis="mechanics")
def ply_moment(E_f: MPa, eps_fe: Ratio, A_f: Mm2, h: Mm, y_b: Mm) -> Moment:
    return E_f * eps_fe * A_f * (h - y_b)


@formula(STRAINS, symbol="M_R", title="Moment about mid-depth", basis="mechanics", optional=("M_f", "N_R"))
def whole_moment(M_s: Moment, M_f: Moment, N_R: Force, h: Mm, y_b: Mm) -> Moment:
    return M_s + M_f + N_R * (h / 2 - y_b)


class _Sheet(NamedTuple):
    """A part, with the symbols under which the working goes on it."""

    part: Part
    names: Mapping[str, str]

    def step(self, rule: Formula[...], *arguments: Num) -> Num:
        return self.part.step(rule.named(self.names[rule.symbol], **self.names), *arguments)


class Balance(NamedTuple):
    """Where the axial force alone is too much, `found` is false and the forces are zero."""

    x: Num
    eps_c: Num
    F_c: Num
    y_b: Num
    stressed: Rows  # `(sigma_si, A_si, a_si)` for each layer
    ply: tuple[Num, ...]  # `E_f, eps_fe, A_f`, if there is one
    N_R: Num
    crushes: Mask
    found: Mask
    h: float
    sheet: _Sheet

    def moments(self) -> tuple[Num, Num]:
        """Writes those of the bars and of the ply, about the force in the concrete."""
        M_s = self.sheet.step(bar_moment, self.stressed, self.y_b)
        return M_s, self.sheet.step(ply_moment, *self.ply, self.h, self.y_b) if self.ply else 0.0

    def about_middle(self, part: Part, symbol: str, title: str) -> Num:
        """Writes the moments, and their sum about mid-depth."""
        total = whole_moment.named(symbol, title, **self.sheet.names)
        return part.step(total, *self.moments(), self.N_R, self.h, self.y_b)


def at_failure(
    part: Part,
    section: Section,
    materials: Materials,
    N: Num = 0.0,
    *,
    suffix: str = "",
    names: Mapping[str, str] = {},
    block: Callable[[Part, Num], object] | None = None,
    state: Ultimate | None = None,
    figure: str = "",
) -> Balance:
    """The neutral axis under N, which is positive in compression, and the forces that balance about it.

    `suffix` ends every symbol that is written. `names` renames any symbol of this module's formulas, written or
    read, and `{"sigma_si": "sigma_f{}"}` the layers' stresses. `block(part, eps_c)` writes a code's own factors of
    its stress block. `state` saves solving again, and `figure` is the caption of a drawing. The bars are all of steel
    or all of FRP, and the section may have one ply, on its soffit.
    """
    assert len(section.plies) <= 1 and not materials.other_bars
    state, profile = state or resistance(section, materials, N), Profile(section)
    own = {symbol: symbol + suffix for symbol in _OWN} | dict(names)
    layer_symbol, h, bars = own.pop("sigma_si", "sigma_s{}" + suffix), profile.h, materials.bars
    part.unless(state.found).remark("The section cannot carry this axial force, so it resists no moment.")
    sheet = _Sheet(part := part.when(state.found), own)
    # Strains go by the ratio of eps_c to x, which stays finite as the neutral axis passes through the face.
    x, eps_c = where(state.x == 0, 1e-12, state.x), where(state.x == 0, 1e-12 * state.plane.kappa, state.eps_c)
    title = "Neutral axis, found by trial until ${F_c}$ and ${F_t}$ below balance".format(**own)
    part.given(own["x"], x, MM, title, STRAINS)
    _top_strain(sheet, section, materials, x, eps_c)
    if block:
        block(part, maximum(eps_c, 0.0))
    F_c, y_b, rectangle = _concrete(sheet, profile, materials, state, x)
    rule: Formula[...] = steel_stress if anywhere(bars.in_compression) else brittle_stress
    constants = (bars.E, bars.in_tension) if rule is steel_stress else (bars.E,)
    stressed: Rows = ()
    for i, (A_si, a_si) in enumerate(profile.bars, 1):
        title = f"Stress in the bars at {a_si:.4g} mm, tension positive"
        named = rule.named(layer_symbol.format(i), title, a_si=f"a_s{i}", **own)
        stressed = (*stressed, (part.step(named, eps_c, x, a_si, *constants), A_si, a_si))
    ply: tuple[Num, ...] = ()
    if section.plies and materials.plies:
        ply = materials.plies.E, sheet.step(ply_strain, eps_c, x, h, section.plies[0].eps_i), section.plies[0].area
    F_t = sheet.step(tension_force, stressed, *ply or (0.0, 0.0, 0.0))
    N_R = _Sheet(part.when(N != 0), own).step(axial_force, F_c, F_t)
    if figure:
        _draw(part, figure, profile, (x, *rectangle), eps_c, stressed, ply)
    return Balance(x, eps_c, F_c, y_b, stressed, ply, N_R, state.crushes, state.found, h, sheet)


def _top_strain(sheet: _Sheet, section: Section, materials: Materials, x: Num, eps_c: Num) -> None:
    h = section.outline.h
    if section.plies and materials.plies and materials.concrete.eps_uniform is None:
        limits = materials.concrete.eps_cu, materials.plies.eps_u
        if not anywhere((limits[0] + limits[1] == inf) | (x >= h)) and materials.bars.eps_u == inf:
            sheet.step(top_strain, x, *limits, section.plies[0].eps_i, h)
            return
    title = "Concrete strain, with the first material at its limit"
    sheet.part.given(sheet.names["eps_c"], eps_c, RATIO, title, STRAINS)


def _concrete(
    sheet: _Sheet, profile: Profile, materials: Materials, state: Ultimate, x: Num
) -> tuple[Num, Num, tuple[Num, Num]]:
    """`F_c, y_b`, and the depth and stress of the rectangle that is drawn."""
    law, outline, h = materials.concrete, profile.section.outline, profile.h
    if isinstance(law, Block):
        eps_c = maximum(state.eps_c, 1e-12)
        sigma_b, beta_1 = (value(eps_c) if callable(value) else value for value in (law.stress, law.beta_1))
        if isinstance(outline, Oval):
            has_formulas = outline.b == h
        else:
            has_formulas = outline.flange_on_top or not anywhere(beta_1 * x > h - outline.flange_depth)
        if has_formulas:
            a_b = sheet.step(block_depth, beta_1, x, h)
            A_cc, y_b = stress_block(sheet.part, profile, a_b, sheet.names)
            return sheet.step(block_force, sigma_b, A_cc), y_b, (a_b, sigma_b)
    force, about_middle, _ = Bent(profile.section, materials).in_concrete(state.plane.eps_0, state.plane.kappa)
    title = "Force in the concrete: its stress, summed over the compressed area"
    F_c = sheet.part.given(sheet.names["F_c"], where(state.found, force, 0.0), KN, title, STRAINS)
    depth = where(force > 0, h / 2 - about_middle / maximum(force, 1e-30), 0.0)
    y_b = sheet.part.given(sheet.names["y_b"], depth, MM, block_centroid.title, STRAINS)
    state_strips(sheet.part, profile.section, materials, state)
    return F_c, y_b, (2 * y_b, F_c / maximum(2 * y_b * profile.b_f_prime, 1e-30))


def stress_block(part: Part, profile: Profile, a_b: Num, names: Mapping[str, str]) -> tuple[Num, Num]:
    """`A_cc, y_b`: the area of a rectangle, T or circle down to the depth `a_b`, and the depth of its centroid."""
    sheet = _Sheet(part, names)
    if not profile.is_round:
        return sheet.step(block_area, a_b, *profile.shape), sheet.step(block_centroid, a_b, *profile.shape)
    theta = part.step(segment_angle.named(names["theta"], x=names["a_b"]), a_b, profile.h)
    A_cc = sheet.step(segment_area, theta, profile.h)
    return A_cc, sheet.step(segment_centroid, theta, profile.h, A_cc)


def _draw(
    part: Part, caption: str, profile: Profile, zone: tuple[Num, ...], eps_c: Num, stressed: Rows, ply: tuple[Num, ...]
) -> None:
    h, x, a_s = profile.h, zone[0], profile.outermost.depth
    strains, arrows = [("eps_t", a_s, eps_c * (a_s - x) / x)], list(_arrows(stressed, h))
    if ply:
        strains.append(("eps_fe + eps_i", h, eps_c * (h - x) / x))
        arrows.append(("F_f", h, ply[0] * ply[1] * ply[2]))
    part.figure(caption, strain_and_stress, h, zone, tuple(strains), tuple(arrows))


def _arrows(stressed: Rows, h: float) -> Rows:
    """One for each layer or, where they would crowd the figure, for each half of the depth."""
    if len(stressed) <= _MOST_ARROWS:
        return tuple((f"F_s{i}", a_si, sigma * A_si) for i, (sigma, A_si, a_si) in enumerate(stressed, 1))
    halves = {"F_sc": [row for row in stressed if row[2] < h / 2], "F_st": [row for row in stressed if row[2] >= h / 2]}
    return tuple(
        (name, sum(A * a for _, A, a in rows) / sum(A for _, A, _ in rows), sum(sigma * A for sigma, A, _ in rows))
        for name, rows in halves.items()
        if rows
    )
