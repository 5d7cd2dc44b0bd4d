"""A second opinion of a code's allowance for slenderness: a second-order analysis of the member along its length."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from itertools import product
from typing import NamedTuple

import numpy as np

from frpcalc.checking.calculation import Calculation, Part
from frpcalc.checking.entries import Comparison
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import KN, KNM, MM, PER_MM, Force, Mm, Moment, Num, Ratio, anywhere, formula, sqrt
from frpcalc.section.biaxial import reach
from frpcalc.section.bowed import STATIONS, Bowed, bowed, offsets
from frpcalc.section.forces import Plane, bent_by
from frpcalc.section.ultimate import resistance
from frpcalc.working.column_analysis import Analysis
from frpcalc.working.column_ends import Ends
from frpcalc.working.laws_in_words import ring_position, state_laws
from frpcalc.working.second_opinion import ALLOWED

CLAUSE = "Section analysis"
MODEL_COLUMN = Criterion("model_column", "Slenderness, second opinion", CLAUSE, "M_m", "M_Rd_m", KNM)
_ALLOWED = ALLOWED - 0.01  # the greatest moment can lie between two stations
_DISAGREES = (
    "With the bow that its own curvature gives, at the same design strengths, the member is more than "
    f"{_ALLOWED - 1:.0%} overloaded. The code's allowance for slenderness is too small for it."
)
_NOT_NEEDED = (
    "No model column is needed for an axial force that the section can carry. Even with the curvature at which it "
    "fails taken all along the member, the section resists the first-order moments and those of the bow."
)
_SHARES = 1 - np.linspace(0.08, 0.99, 20) ** 2  # of the loads, which are tried once a member fails
_FEW, _MOST = 8, 64  # combinations that go one by one, and groups that are analysed at once


class Direction(NamedTuple):
    """How a member is held and bent in the plane of M, or in that of M_minor."""

    ends: Ends
    M: Num
    M_1: Num
    e_a: Num
    includes_bow: bool = False  # the moments have their own second-order effects

    def along(self, sense: int, is_regular: bool) -> Num:
        """Moments by combination and station, from the end whose moment is the greater in this sense."""
        l_0, length, sways = self.ends
        sign = np.where(self.M + self.M_1 < 0, -1, 1) if is_regular else sense
        M_2, M_1 = np.maximum(sign * self.M, sign * self.M_1), np.minimum(sign * self.M, sign * self.M_1)
        fall = np.minimum((M_2 - M_1) * l_0 / 2 / (length or l_0 / 2), np.maximum(M_2, 0)) if sways else M_2 - M_1
        return sense * (M_2[:, None] - fall[:, None] * STATIONS)


@formula(CLAUSE, symbol="N_m", title="Axial force, less the overload that is allowed", basis="own rule")
def reduced_force(N_Ed: Force, k_m: Ratio) -> Force:
    return N_Ed / k_m


@formula(CLAUSE, symbol="M_0_m", title="First-order moment, with the imperfection", basis="mechanics")
def moment_with_imperfection(M_line: Moment, N_m: Force, e_a_m: Mm) -> Moment:
    return M_line + N_m * e_a_m


@formula(CLAUSE, symbol="M_kappa", title="The same, with the bow", basis="mechanics")
def moment_with_bow(M_0_m: Moment, N_m: Force, e_m: Mm) -> Moment:
    return M_0_m + N_m * e_m


@formula(CLAUSE, symbol="M_m", title="Resultant moment there", basis="mechanics", optional=("M_kappa_minor",))
def resultant_moment(M_kappa: Moment, M_kappa_minor: Moment) -> Moment:
    return sqrt(M_kappa**2 + M_kappa_minor**2)


class _Trials:
    """The member's loads over `k_m`, with the imperfection in each direction and sense in turn."""

    def __init__(self, analysis: Analysis, directions: Sequence[Direction]) -> None:
        self.analysis, self.N, is_regular = analysis, analysis.N / _ALLOWED, analysis.is_regular
        self.directions, trials = directions, []
        for axis, senses in product(range(len(directions)), product((1, -1), repeat=len(directions))):
            sides = [(d, sense, i == axis) for i, (d, sense) in enumerate(zip(directions, senses, strict=True))]
            if any(sense < 0 and (is_regular or not (leans or d.ends.sways)) for d, sense, leans in sides):
                continue
            # Moments that include their bow are not bowed again. Where it is tried, the imperfection acts alone.
            moments = [d.along(sense, is_regular) * (not (leans and d.includes_bow)) for d, sense, leans in sides]
            bows = [offsets(d.ends.l_0 * (leans or not d.includes_bow), d.ends.sways) for d, _, leans in sides]
            e_a = [sense * leans * d.e_a + 0 * self.N for d, sense, leans in sides]
            trials.append((np.stack(moments, -1) / _ALLOWED, np.stack(e_a, -1), bows))
        self.M_0, self.e_a, self.bows = map(np.array, zip(*trials, strict=True))
        self.moments = self.M_0 + (self.N[:, None] * self.e_a)[:, :, None]

    def bound(self) -> Num:
        """A utilisation with the curvature at failure all along, on the straight line between the axes' resistances.

        No section that holds is more curved, and the contour of resistance is convex. Zero where N alone is too much.
        """
        analysis, total = self.analysis, 0.0
        senses = (False,) if analysis.is_regular else (False, True)
        seen = [[s for sense in senses for s in analysis.states(i > 0, sense)] for i in range(self.bows.shape[1])]
        M_Rd = [reduce(np.minimum, (s.M for s in states)).clip(1e-9)[:, None] for states in seen]
        for i, states in enumerate(seen[:1] if analysis.is_ring else seen):
            M = np.hypot(*np.moveaxis(self.moments, -1, 0)) if analysis.is_ring else np.abs(self.moments[..., i])
            bows = (self.bows.max(axis=1) if analysis.is_ring else self.bows[:, i]).sum(axis=-1)[:, None]
            kappa = reduce(np.maximum, (s.plane.kappa for s in states))
            total = total + (_ALLOWED * M + (analysis.N * kappa)[:, None] * bows) / M_Rd[i]
            if len(seen) > 1 and not analysis.is_regular:  # a level neutral axis then leaves a moment across it
                total = total + reduce(np.maximum, (abs(s.M_minor) for s in states))[:, None] / M_Rd[1 - i]
        return np.where((self.N > 0) & seen[0][0].found, np.max(total, axis=(0, 2)), 0.0)

    def solve(self, groups: Sequence[Num], shares: Num) -> tuple[Num, Bowed]:
        """The greatest strain of each group of combinations, and the states by position, trial and loading.

        A group takes its greatest moments in single curvature, on sections under its least and its greatest force.
        """
        rows = []
        for i, (group, share) in enumerate(zip(groups, np.broadcast_to(shares, len(groups)), strict=True)):
            N, M = share * self.N[group], share * self.moments[:, group]
            rows += [(i, n, N.max(), np.abs(M).max(1) if len(group) > 1 else M[:, 0]) for n in {N.min(), N.max()}]
        owner, N, thrust, M = map(np.array, zip(*rows, strict=True))
        forces = np.insert(M.swapaxes(0, 1), 0, 0.0, axis=-1)
        forces[..., 0] = N[:, None]
        loads = forces.reshape(-1, *forces.shape[2:]), np.tile(thrust, len(forces)), self.bows.repeat(len(N), axis=0)
        states = zip(*(bowed(s, self.analysis.materials, *loads) for s in self.analysis.sections), strict=True)
        found = Bowed(*(np.reshape(a, (len(a), *forces.shape[:2], *a[0].shape[1:])) for a in states))
        return np.maximum.reduceat(found.used.max(axis=(0, 1, 3)), np.searchsorted(owner, range(len(groups)))), found

    def split(self, group: Num) -> list[Num]:
        """In four, by the force or moment that differs most."""
        if len(group) <= _FEW or not self.analysis.is_regular:
            return list(group[:, None])
        moments = np.abs(self.moments[:, group][:, :, [0, -1]]).max(axis=0).reshape(len(group), -1)
        sizes = np.c_[self.N[group] / self.N[group].max(), moments / (moments.max() + 1)]
        return np.array_split(group[sizes[:, np.ptp(sizes, axis=0).argmax()].argsort()], 4)

    def governing(self, order: Num) -> tuple[int, float, Bowed]:
        """The combination, the share of it that all carry, and its states. `order` starts with the likeliest."""
        waiting, share, most = [order[:1], *self.split(order[1:])], 1.0, -1.0
        while waiting and share:
            groups, waiting = waiting[:_MOST], waiting[_MOST:]
            used, found = self.solve(groups, share)
            failed = [group for group, strain in zip(groups, used, strict=True) if strain > 1]
            if (alone := next((group for group in failed if len(group) == 1), None)) is not None:
                tried, found = self.solve([alone] * len(_SHARES), share * _SHARES)
                row = int((tried <= 1).argmax())
                share, most = share * _SHARES[row] * (tried[row] <= 1), np.inf
                worst = alone[0], Bowed(*(a[:, :, row] for a in found))
                waiting = [group for group in failed if group is not alone] + waiting
                continue
            waiting += [part for group in failed for part in self.split(group)]
            row = 0
            for group, strain in zip(groups, used, strict=True):
                if len(group) == 1 and strain > most:
                    most, worst = strain, (group[0], Bowed(*(a[:, :, row] for a in found)))
                row += 1 + bool(np.ptp(share * self.N[group]))
        return worst[0], share, worst[1]


def model_columns(
    calculation: Calculation,
    names: Sequence[str],
    analysis: Analysis,
    directions: Sequence[Direction],
    criterion: Criterion = MODEL_COLUMN,
) -> None:
    """`directions` are that of M and then, except in a wall, that of M_minor."""
    if not anywhere(analysis.N > 0):
        return
    trials = _Trials(analysis, directions)
    bound = trials.bound()
    count = int((bound > 1).sum())
    if count and _fails_by_the_clause(calculation):
        reason = "The member fails in bending by the clause, so there is no pass for a model column to confirm."
        calculation.part(criterion.title, names).when(bound > 1).waive(criterion, reason)
    elif count:
        index, share, found = trials.governing(np.argsort(-bound, kind="stable")[:count])
        governs = np.arange(len(bound)) == index
        _write(calculation.part(criterion.title, names).when(governs), criterion, trials, index, share, found)
        reason = "The model column carries at least the same share of these loads, taken singly or as an envelope."
        calculation.part(criterion.title, names).when((bound > 1) & ~governs).waive(criterion, reason)
    calculation.part(criterion.title, names).when((analysis.N > 0) & (bound <= 1)).waive(criterion, _NOT_NEEDED)


def _fails_by_the_clause(calculation: Calculation) -> bool:
    made = (e for part in calculation.parts for e in part.entries if type(e) is Comparison and not e.reason)
    return any(anywhere(e.is_exceeded()) for e in made if e.criterion.id.startswith("axial_flexure"))


def _write(part: Part, criterion: Criterion, trials: _Trials, index: int, share: float, found: Bowed) -> None:
    """The critical section, under the loads or else under the greatest share of them that the member carries."""
    materials, directions, each = trials.analysis.materials, trials.directions, np.ones(len(trials.N))
    position, trial, station = np.unravel_index(found.used.argmax(), found.used.shape)
    section, planes = trials.analysis.sections[position], found.planes[position, trial]
    state_laws(part, materials)
    k_m = part.given("k_m", _ALLOWED, title="Overload that a model column allows", clause=CLAUSE)
    N_m = N = part.step(reduced_force, trials.analysis.N, k_m)
    if share < 1:
        title = "Axial force that is carried, with the moments in proportion. It gives $M_m$ and $M_Rd_m$"
        N = part.given("N_Rd_m", share * N_m, KN, title, CLAUSE)
    if trials.analysis.is_ring:
        part.remark(f"The ring is strained more with {ring_position(bool(position))}, and is taken so.")
    moments = [0 * each, 0 * each]
    for i, (ends, *_) in enumerate(directions if share else ()):
        minor, plane = ("_minor", "In the other plane") if i else ("", "In the plane of $M$")
        M_0, kappa = share * trials.M_0[trial, index, :, i], planes[:, 1 + i]
        held = "a cantilever {l} mm long, from its fixed end" if ends.sways else "pinned at ends {l} mm apart"
        listed = ", ".join(f"{{k{j}}}" for j in range(len(kappa)))
        part.remark(
            f"{plane} the member is {held}. Its first-order moment, reduced like the force, runs straight from "
            f"{{start}} to {{end}} kN·m. The curvatures at equal steps are {listed} × 10⁻⁶ per mm. The section with "
            "the greatest strain is {x} mm along.",
            l=(length := ends.l_0 / (1 + ends.sways)),
            start=M_0[0] / KNM.scale,
            end=M_0[-1] / KNM.scale,
            x=length * STATIONS[station],
            **{f"k{j}": round(1e6 * value, 4) + 0.0 for j, value in enumerate(kappa)},
        )
        e_m = trials.bows[trial, i, station] @ kappa
        stated = {
            "M_line": (M_0[station], KNM, "First-order moment there"),
            "e_a_m": (trials.e_a[trial, index, i], MM, "Imperfection, which acts in the worse direction only"),
            "e_m": (
                round(e_m, 6) + 0.0,
                MM,
                "Bow there, by the trapezoidal rule, unless the moment includes it",
            ),
            "kappa": (round(kappa[station], 14) + 0.0, PER_MM, "Curvature there"),
        }
        M_line, e_a, e, _ = (part.given(k + minor, v * each, unit, t, CLAUSE) for k, (v, unit, t) in stated.items())
        names = {name: name + minor for name in ("M_0_m", *stated)} | {"N_m": "N_m" if share == 1 else "N_Rd_m"}
        M_0_m = part.step(moment_with_imperfection.named("M_0_m" + minor, **names), M_line, N, e_a)
        moments[i] = part.step(moment_with_bow.named("M_kappa" + minor, **names), M_0_m, N, e)
    if share:
        bent, k = bent_by(section, materials, Plane(*[*planes[station].tolist(), 0.0][:3]), is_level=False)
        eps_c = (planes[station, 0] + k * bent.high) * each
        part.given("eps_c_kappa", eps_c, title="Greatest compressive strain there", clause=CLAUSE)
        force, M, M_minor = (float(value[index]) for value in (N, *moments))
        if len(directions) > 1 and (abs(M_minor) > 1e-6 * abs(M) or not trials.analysis.is_regular):
            resisted = reach(section, materials, force, M, M_minor).most
        else:
            resisted = resistance(section.flipped() if M < 0 else section, materials, force, tolerance=1e-6).M
        M_m = part.step(resultant_moment, *moments)
        M_Rd = part.given("M_Rd_m", resisted * each, KNM, "Resistance in its direction, at that axial force", CLAUSE)
    if share == 1:
        part.within_scope(criterion, M_m, M_Rd, _DISAGREES)
    else:
        part.remark(
            "The loads were lowered in steps until the member carried them. One step higher, it finds no stable shape "
            "within its limits of strain, so its true strength lies between $N_Rd_m$ and that step."
        )
        part.check(replace(criterion, demand="N_m", limit="N_Rd_m", unit=KN), N_m, N, indicative=_DISAGREES)
