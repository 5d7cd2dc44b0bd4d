"""5.2 and 6.1: a short rectangular or circular column under axial force and moment."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from frpcalc.case.members.wrapped_column import WrappedColumn
from frpcalc.case.reinforcement import BarRing
from frpcalc.checking.calculation import Calculation, Part
from frpcalc.checking.required import Facts, Required, always
from frpcalc.checking.terms import Criterion, Factor
from frpcalc.formulas import (
    KN,
    KNM,
    Force,
    Formula,
    Mm,
    Mm2,
    Moment,
    MPa,
    Num,
    Ratio,
    formula,
    maximum,
    minimum,
    sqrt,
    where,
)
from frpcalc.section import laws
from frpcalc.section.placing import ring_section
from frpcalc.section.profile import Profile, total_area
from frpcalc.section.ultimate import Ultimate, resistance
from frpcalc.standards.en1992_2004.bending import CLAUSE
from frpcalc.standards.en1992_2004.materials import Materials
from frpcalc.statics.actions import Actions
from frpcalc.working.bars import area_by_bar, area_by_count, write_layers
from frpcalc.working.column_analysis import Analysis, positions
from frpcalc.working.column_ends import Ends, column_ends
from frpcalc.working.column_shapes import circle_area, rectangle_area
from frpcalc.working.effects import LOADS
from frpcalc.working.model_column import MODEL_COLUMN, Direction, model_columns
from frpcalc.working.rounded_corners import ROUNDING_REQUIRED, limit_rounding
from frpcalc.working.ultimate import at_failure

ETA_D = Factor(
    "eta_D",
    "Stress block factor of a circle, which narrows to its face",
    "EN 1992 3.1.7",
    0.8,
    1,
    0.9,
    unconfirmed=True,
)
AXIAL_FLEXURE = Criterion("axial_flexure", "Axial force and bending", CLAUSE, "M_Ed", "M_Rd", KNM)
COMPRESSION = Criterion("axial", "Axial compression", CLAUSE, "N_Ed", "N_Rd", KN)
SHORT = Criterion("slenderness", "Slenderness", "EN 1992 5.8.3.1", "lambda_", "lambda_lim")
TOO_SLENDER = "The column is slender. Give moments that include second-order effects, and say so in the options."
TENSION = Criterion("axial_tension", "Axial tension", CLAUSE, "N_t", "N_Rd_t", KN)
# The optional inputs of a column that every code on this module uses.
USES = (
    "clear_length braced concrete.f_ctm section.corner_radius bars_minor.* steel.E_s links.legs links.f_yk "
    "jacket.material.* jacket.layers jacket.length jacket.both_ends jacket.width jacket.spacing jacket.helical"
)
When = Callable[[Facts], object]
_EPS_C2, _EPS_CU = 0.002, 0.0035
_CURVATURE = "EN 1992 5.8.8"
_MOST_RING_BARS = 16  # more than this act as a thin tube, whatever their number


@formula("Section", symbol="lambda_", title="Slenderness, about the weaker axis", basis="mechanics")
def rectangle_slenderness(l_0: Mm, b: Mm, h: Mm) -> Ratio:
    return sqrt(12) * l_0 / min(b, h)


@formula("Section", symbol="lambda_", title="Slenderness", basis="mechanics")
def circle_slenderness(l_0: Mm, D: Mm) -> Ratio:
    return 4 * l_0 / D


@formula(SHORT.clause, symbol="lambda_lim", title="Limit, for a column that may sway", basis="second-hand")
def slenderness_limit(N_Ed: Force, A_c: Mm2, f_cd: MPa) -> Ratio:
    return 20 * 0.7 * 1.1 * 0.7 / sqrt(N_Ed / (A_c * f_cd))


@formula(CLAUSE, symbol="f_cb", title="Stress of the block", basis="second-hand")
def circle_block_stress(eta_D: Ratio, f_cd: MPa) -> MPa:
    return eta_D * f_cd


@formula(CLAUSE, symbol="N_Rd", title="Resistance to axial compression", basis="second-hand")
def squash_load(f_cd: MPa, A_c: Mm2, A_s: Mm2, f_yd: MPa, E_s: MPa) -> Force:
    return f_cd * A_c + A_s * min(f_yd, 0.002 * E_s)


@formula(CLAUSE, symbol="N_Rd_t", title="Resistance to axial tension", basis="second-hand")
def tie_load(A_s: Mm2, f_yd: MPa) -> Force:
    return A_s * f_yd


@formula("EN 1992 5.2, 6.1(4)", symbol="M_Ed", title="Design moment, with imperfections", basis="second-hand")
def design_moment(M: Moment, N_Ed: Force, l_0: Mm, h: Mm) -> Moment:
    return M if N_Ed <= 0 else M + N_Ed * l_0 / 400 if M < 0 else max(M + N_Ed * l_0 / 400, N_Ed * max(h / 30, 20))


@formula(_CURVATURE, symbol="K_r", title="Effect of the axial force on the curvature", basis="unconfirmed")
def curvature_factor(N_Ed: Force, A_c: Mm2, f_cd: MPa, A_s: Mm2, f_yd: MPa) -> Ratio:
    return min(max((A_c * f_cd + A_s * f_yd - N_Ed) / (0.6 * A_c * f_cd + A_s * f_yd), 0), 1)


@formula(_CURVATURE, symbol="M_2nd", title="Second-order moment about the other axis", basis="unconfirmed")
def second_order_moment(N_Ed: Force, K_r: Ratio, f_yd: MPa, E_s: MPa, d_minor: Mm, l_0: Mm) -> Moment:
    return N_Ed * K_r * f_yd / (0.45 * E_s * d_minor) * l_0**2 / 10


@dataclass(frozen=True)
class Shaft:
    member: WrappedColumn
    materials: Materials
    ends: Ends
    A_c: float
    A_s: float
    slenderness: float
    profile: Profile
    # Set where the moments given include second-order effects: the slenderness up to which the code neglects them.
    short_up_to: float | None = None


class Strength(NamedTuple):
    """The concrete's strength in the section, and its symbol."""

    symbol: str
    value: Num
    whole: Num  # before a circle's stress block is reduced
    confined: laws.Curve | None = None  # how a jacket's strength is reached, which decides buckling


def shaft(part: Part, member: WrappedColumn, materials: Materials, short_up_to: float | None = None) -> Shaft:
    b, h, ring, names = member.section.b, member.section.h, member.bar_ring, ("A_s", "Area of all bars")
    ends, profile = column_ends(part, member), Profile.of(member)
    if ring is None:
        write_layers(part, member.bars, b, h)
        A_s, A_c = part.step(total_area.named(*names), profile.bars), part.step(rectangle_area, b, h)
        limit_rounding(part, member)
        slenderness = part.step(rectangle_slenderness, ends.l_0, b, h)
    else:
        area: Formula[...] = area_by_bar if ring.bar_area else area_by_count
        A_s, A_c = part.step(area.named(*names), ring.count, ring.bar_area or ring.diameter), part.step(circle_area, h)
        slenderness = part.step(circle_slenderness, ends.l_0, h)
    return Shaft(member, materials, ends, A_c, A_s, slenderness, profile, short_up_to)


def limit_slenderness(part: Part, column: Shaft, actions: Actions) -> None:
    """5.8.3.1 with its defaults, of which C = 0.7 holds for a column that sways and is the least for any other."""
    part = part.when(actions.N > 0)
    if part.applies:
        limit = part.step(slenderness_limit, float(actions.N.max()), column.A_c, column.materials.f_cd)
        part.within_scope(SHORT, column.slenderness, limit, TOO_SLENDER)


def block_strength(part: Part, column: Shaft, symbol: str, f_c: Num) -> Strength:
    if column.member.bar_ring is None:
        return Strength(symbol, f_c, f_c)
    return Strength("f_cb", part.step(circle_block_stress.named(f_cd=symbol), part.factor(ETA_D), f_c), f_c)


def axial_resistance(part: Part, column: Shaft, block: Strength, symbol: str = "N_Rd") -> Num:
    named, steel = squash_load.named(symbol, f_cd=block.symbol), column.materials
    return part.step(named, block.value, column.A_c, column.A_s, steel.f_yd, steel.E_s)


def axial_tension(calculation: Calculation, column: Shaft, actions: Actions, criterion: Criterion = TENSION) -> None:
    if (actions.N < 0).any():
        part = calculation.part(criterion.title, actions.names).when(actions.N < 0)
        N_t = part.given("N_t", -actions.N, KN, "Design tension", LOADS)
        part.check(criterion, N_t, part.step(tie_load, column.A_s, column.materials.f_yd))


def required(
    state: str, flexure: Criterion, compression: Criterion, tension: Criterion, fields: str, when: When = always
) -> tuple[Required, ...]:
    """The ledger's rows for the checks of this module, in one limit state."""
    return (
        Required(compression, "strength", state, "N+", fields=fields, when=when, must_give="N"),
        Required(tension, "strength", state, "N-", fields="steel.f_yk loads", when=when, if_given=True),
        Required(flexure, "strength", state, "N M M_1", fields=f"{fields} effective_length", when=when),
        Required(
            about_other_axis(flexure),
            "strength",
            state,
            "N+",
            fields=f"{fields} bars_minor effective_length",
            when=lambda facts: when(facts) and facts.member.bar_ring is None,
            if_given=True,
            second_opinion=True,
        ),
        ROUNDING_REQUIRED,
        Required(_as_model_column(flexure), "scope", state, "N+", fields="effective_length", when=when, if_given=True),
    )


def about_other_axis(criterion: Criterion) -> Criterion:
    return replace(criterion, id=f"{criterion.id}_minor", title=f"{criterion.title}, other axis")


def _as_model_column(criterion: Criterion) -> Criterion:
    if criterion.id == AXIAL_FLEXURE.id:
        return MODEL_COLUMN
    return replace(MODEL_COLUMN, id=f"{criterion.id}_model_column", title=f"{criterion.title}, slenderness")


def _laws(column: Shaft, concrete: laws.Block | laws.Curve) -> laws.Materials:
    return laws.Materials(concrete, laws.steel(column.materials.E_s, column.materials.f_yd))


def _block(column: Shaft, block: Strength) -> laws.Materials:
    return _laws(column, laws.Block(block.value, 0.8, _EPS_CU, _EPS_C2))


def bending_resistance(
    part: Part, column: Shaft, side: Profile, block: Strength, N: Num, solved: Ultimate | None = None
) -> tuple[Num, Num]:
    """`x, M_Rd`. Both are zero where the axial force alone is too much."""
    names = {"a_b": "y", "sigma_b": block.symbol} | ({"h": "D"} if side.is_round else {})
    state = at_failure(part, side.section, _block(column, block), N, names=names, state=solved)
    return where(state.found, state.x, 0.0), state.about_middle(part, "M_Rd", "Bending resistance at this axial force")


def axial_flexure(
    calculation: Calculation, column: Shaft, block: Strength, actions: Actions | None, criterion: Criterion
) -> Num:
    """Checks each direction of bending. Gives the deepest neutral axis in the plane of M."""
    member, ring, flexure = column.member, column.member.bar_ring, criterion
    N, M, M_1 = (actions.N, actions.M, actions.M_1) if actions else (0.0, 0.0, 0.0)
    analysis = _analysis(column, block.whole, N)
    major, solved = _weakest_ring(column, ring, block, N, M) if ring else (column.profile, None)
    depths, holds = [], True
    for part, side, moment in _senses(calculation, major, actions, (M, M_1), criterion):
        x, M_Rd = bending_resistance(part, column, side, block, N, solved)
        depths.append(x)
        if actions:
            M_Ed = part.step(design_moment, moment, N, column.ends.l_0, side.h)
            part.check(criterion, M_Ed, M_Rd)
            analysis.opinion(part, criterion, M_Ed, is_reversed=side.is_reversed)
            holds = holds & (M_Ed <= M_Rd)
    if ring is None and actions and (actions.N > 0).any():
        criterion = about_other_axis(criterion)
        others = tuple(end * holds for end in ((M,) if major.is_symmetrical else (M, M_1)))
        for whole, side, _ in _senses(calculation, major.across(member), actions, (0.0, 0.0), criterion):
            part = whole.when(N > 0)
            part.unless(bool(member.bars_minor)).note("About the other axis only the corner bars count.")
            _, M_Rd = bending_resistance(part, column, side, block, N)
            M_Ed = part.step(design_moment, _bowing(part, column, side, N), N, column.ends.l_0, side.h)
            part.check(criterion, M_Ed, M_Rd)
            analysis.opinion(part, criterion, M_Ed, True, side.is_reversed, others)
    if actions:
        _second_opinion_of_slenderness(calculation, column, block, analysis, actions, _as_model_column(flexure))
    return maximum(*depths, 0.0)


def _second_opinion_of_slenderness(
    calculation: Calculation, column: Shaft, block: Strength, analysis: Analysis, actions: Actions, criterion: Criterion
) -> None:
    """A column within the limit can still lose a tenth of its strength to its bow, and more if it is confined."""
    ends, e_i, nothing = column.ends, column.ends.l_0 / 400, 0 * actions.M
    includes_bow = column.short_up_to is not None
    calculation.part(criterion.title).when(includes_bow).remark(
        "The moments given include their own second-order effects, so in their plane the model column has the "
        "imperfection alone. They act as given while it bows in the other plane."
    )
    directions = [Direction(ends, actions.M, actions.M_1, e_i, includes_bow), Direction(ends, nothing, nothing, e_i)]
    if block.confined:
        analysis = Analysis(analysis.sections, _laws(column, block.confined), actions.N)
    model_columns(calculation, actions.names, analysis, directions, criterion)


def _analysis(column: Shaft, f_c: Num, N: Num) -> Analysis:
    curve = laws.parabola_rectangle(f_c, _EPS_C2, _EPS_CU, _EPS_C2)
    return Analysis(positions(column.profile.section, column.member.bar_ring), _laws(column, curve), N)


def _senses(
    calculation: Calculation, profile: Profile, actions: Actions | None, ends: tuple[Num, Num], criterion: Criterion
) -> Iterator[tuple[Part, Profile, Num]]:
    """Unequal faces are both checked for every combination, since the axial force or the other end can load either."""
    sides = [("", profile, abs(ends[0]))]
    if not profile.is_symmetrical:
        sides = [("", profile, maximum(*ends)), (", reversed", profile.reversed(), 0.0 - minimum(*ends))]
    for name, side, moment in sides:
        part = calculation.part(criterion.title + name, actions.names if actions else ())
        part.when(side.is_round).remark("The ring acts as layers of bars, turned to its weaker position.")
        part.given("N_Ed", actions.N if actions else 0.0, KN, "Design axial force, compression positive", LOADS)
        yield part, side, moment


def _bowing(whole: Part, column: Shaft, side: Profile, N: Num) -> Num:
    """The moments that are given lie in one plane, so they cannot include the bow in the other."""
    if column.short_up_to is None:
        return 0.0
    materials, l_0 = column.materials, column.ends.l_0
    limit = maximum(slenderness_limit(maximum(N, 1.0), column.A_c, materials.f_cd), column.short_up_to)
    part = whole.when(rectangle_slenderness(l_0, side.h, side.h) > limit)
    part.note(
        "The column is slender about its other axis, and the moments given cannot include that. It is allowed for by "
        "the nominal curvature of EN 1992 5.8.8, with no creep. That rule could not be confirmed."
    )
    K_r = part.step(curvature_factor, N, column.A_c, materials.f_cd, column.A_s, materials.f_yd)
    d = max((max(depth, side.h - depth) for _, depth in side.bars), default=side.h / 2)
    return part.step(second_order_moment, N, K_r, materials.f_yd, materials.E_s, d, l_0)


def _weakest_ring(column: Shaft, ring: BarRing, block: Strength, N: Num, M: Num) -> tuple[Profile, Ultimate]:
    D = column.profile.h
    if ring.count > _MOST_RING_BARS:
        ring = ring.model_copy(update={"count": _MOST_RING_BARS, "bar_area": ring.area / _MOST_RING_BARS})
    M_Ed = maximum(design_moment(abs(M), N, column.ends.l_0, D), 1.0)
    sections, materials = positions(ring_section(ring, D), ring), _block(column, block)
    states = ((Profile(section), resistance(section, materials, N)) for section in sections)
    return max(states, key=lambda pair: float(np.max(M_Ed / maximum(pair[1].M, 1e-6))))
