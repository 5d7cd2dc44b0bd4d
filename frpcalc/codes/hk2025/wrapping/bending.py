"""1.7.1.3.3: axial force with bending, in each direction and in both together."""

from dataclasses import dataclass, replace

import numpy as np

from frpcalc.checking.calculation import Part
from frpcalc.checking.entries import Comparison
from frpcalc.checking.terms import Criterion
from frpcalc.codes.hk2025.skew_bending import INCLINED_AXIS, tilts_neutral_axis
from frpcalc.codes.hk2025.wrapping.column import Direction, Symbols
from frpcalc.codes.hk2025.wrapping.eccentricity import Demand, demand
from frpcalc.codes.hk2025.wrapping.resistance import axial_resistances, moment_resistance
from frpcalc.codes.hk2025.wrapping.states import State
from frpcalc.formulas import (
    KN,
    KNM,
    Force,
    Mask,
    Mm,
    Moment,
    Num,
    Ratio,
    anywhere,
    formula,
    maximum,
    negate,
    sqrt,
    where,
)
from frpcalc.working import model_column
from frpcalc.working.effects import LOADS

_CLAUSE, _BOTH = "1.7.1.3.3", "1.7.1.3.3(7)"
COMPRESSION = Criterion("axial_compression", "Compression alone", _CLAUSE, "N_Ed", "N_Rd_max", KN)
TENSION = Criterion("axial_tension", "Tension alone", _CLAUSE, "N_t", "N_Rd_t", KN)
AXIAL_FLEXURE = Criterion("axial_flexure", "Axial force and bending", _CLAUSE, "M_Ed", "M_Rd", KNM)
MINOR = Criterion("axial_flexure_minor", "Axial force and bending, other direction", _BOTH, "M_Ed", "M_Rd", KNM)
OPPOSITE, MINOR_OPPOSITE = (
    Criterion(f"{along.id}_opposite", f"{along.title}, opposite sense", _CLAUSE, "M_opp", "M_lim", KNM)
    for along in (AXIAL_FLEXURE, MINOR)
)
BIAXIAL = Criterion("biaxial", "Bending in both directions", _BOTH, "u_biaxial")
# With no real limit on a column with no jacket, (40) would go on lowering the curvature to nothing.
SLENDEREST = Criterion("slenderness", "Slenderness that (36) is used for", "FRPcalc's limit", "lambda_max")
MOST_SLENDER = 30.0
LEAST_BARS = Criterion("ring_bars", "Bars in the ring", "1.7.1.3.3(4)", "", "n")


@formula("Section", symbol="M_2", title="Resultant moment", basis="mechanics")
def resultant(M: Moment, M_minor: Moment) -> Moment:
    return sqrt(M**2 + M_minor**2)


@formula(_CLAUSE, symbol="M_opp", title="Greatest moment in the opposite sense", basis="own rule")
def opposite_moment(M_add: Moment, M_1: Moment) -> Moment:
    return M_add - M_1


@formula(_BOTH, symbol="u_biaxial", title="Both utilisations, with $e_a$ about one axis at a time", basis="own rule")
def both_directions(
    M_Ed: Moment, M_Rd: Moment, M_Ed_minor: Moment, M_Rd_minor: Moment, N_Ed: Force, e_a: Mm, e_a_minor: Mm
) -> Ratio:
    return (
        M_Ed / M_Rd + M_Ed_minor / M_Rd_minor
        if e_a == 0
        else max(
            M_Ed / M_Rd + (M_Ed_minor - N_Ed * e_a_minor) / M_Rd_minor,
            (M_Ed - N_Ed * e_a) / M_Rd + M_Ed_minor / M_Rd_minor,
        )
    )


def utilisation(load: Num, limit: Num) -> Num:
    return Comparison(AXIAL_FLEXURE, load, limit, True).utilisation()


@dataclass(frozen=True)
class Limits:
    """Of one section, in the sense of the design moment and in the opposite sense."""

    M_Rd: Num
    M_lim: Num


@dataclass(frozen=True)
class Bending:
    """One direction's result."""

    demand: Demand
    is_reversed: Mask
    M_opp: Num  # None where the bars are symmetrical
    limits: Limits
    existing: Limits
    made: tuple[tuple[Part, Criterion], ...]  # its check, and that of the opposite sense if there is one

    def utilisation(self, limits: Limits) -> Num:
        along = utilisation(self.demand.M_Ed, limits.M_Rd)
        return along if self.M_opp is None else maximum(along, utilisation(self.M_opp, limits.M_lim))

    def worse_sense(self) -> tuple[Num, Num]:
        """The moment and its resistance."""
        M_Ed, limits = self.demand.M_Ed, self.limits
        if self.M_opp is None:
            return M_Ed, limits.M_Rd
        opposite = utilisation(self.M_opp, limits.M_lim) > utilisation(M_Ed, limits.M_Rd)
        return where(opposite, self.M_opp, M_Ed), where(opposite, limits.M_lim, limits.M_Rd)


@dataclass(frozen=True)
class Strength:
    major: Bending
    minor: Bending
    is_biaxial: Mask
    u_biaxial: Num
    u_t: Num  # in tension alone

    @property
    def u_M(self) -> Num:
        """The greatest utilisation in bending."""
        alone = maximum(self.major.utilisation(self.major.limits), self.minor.utilisation(self.minor.limits))
        return maximum(alone, self.u_biaxial)


def strength(state: State) -> Strength:
    column, actions = state.column, state.actions
    u_t = _axial(state)
    major = _direction(state, column.major)
    # Under other axial forces, another combination may govern here and needs its own working.
    is_alike = column.major.profile.is_round and actions.N.min() == actions.N.max()
    minor = _direction(state, column.minor, major if is_alike else None)
    is_biaxial = False if column.major.profile.is_round else actions.M_minor != 0
    u_biaxial = _biaxial(state, major, minor, is_biaxial)
    tilted = tilts_neutral_axis(column.major.profile, column.minor.profile, actions)
    state.part("Unsymmetrical bars").when(tilted).not_checked(state.criterion(BIAXIAL), INCLINED_AXIS)
    found = Strength(major, minor, is_biaxial, u_biaxial, u_t)
    _second_opinions(state, found)
    _bowing(state, found)
    return found


def _second_opinions(state: State, found: Strength) -> None:
    """e_a and its second-order moment act about one axis at a time, together with the moment about the other."""
    actions, profile = state.actions, state.column.major.profile
    with_major: tuple[Num, ...]
    with_minor: tuple[Num, ...]
    if profile.is_round:
        with_major, with_minor = (), (found.major.demand.M_2,)
    else:
        with_major, with_minor = (
            (actions.M_minor,),
            (actions.M,) if profile.is_symmetrical else (actions.M, actions.M_1),
        )
    # Where the clause fails the column in either direction, the two together need no solving.
    passes = found.u_M <= 1
    for bent, is_minor, moments in ((found.major, False, with_major), (found.minor, True, with_minor)):
        others = tuple(moment * passes for moment in moments)
        senses = (bent.demand.M_Ed, bent.is_reversed), (bent.M_opp, negate(bent.is_reversed))
        for (part, criterion), (M, is_reversed) in zip(bent.made, senses, strict=False):
            state.analysis.opinion(part, criterion, M, is_minor, is_reversed, others)


def _bowing(state: State, found: Strength) -> None:
    """A second opinion of (35) to (40). A circle takes its resultant moment in one plane."""
    column, actions, demand = state.column, state.actions, found.major.demand
    ends = (demand.M_2, demand.M_1) if column.member.bar_ring else (actions.M, actions.M_1)
    M_minor = 0 * actions.M if column.member.bar_ring else actions.M_minor
    directions = [
        model_column.Direction(column.ends, *ends, demand.e_a),
        model_column.Direction(column.ends, M_minor, M_minor, found.minor.demand.e_a),
    ]
    criterion = state.criterion(model_column.MODEL_COLUMN)
    model_column.model_columns(column.calculation, actions.names, state.analysis, directions, criterion)


def _axial(state: State) -> Num:
    column, named, N = state.column, state.named, state.actions.N
    member, part = column.member, state.part("Axial force alone")
    N_Rd_max, N_Rd_t = axial_resistances(part, column, column.major, state.law, named)
    part.when(N >= 0).check(state.criterion(COMPRESSION), N, N_Rd_max)
    part.when(N < 0).check(state.criterion(TENSION), -N, N_Rd_t)
    lambda_max = member.effective_length / min(member.section.b, member.section.h)
    why = "The column is too slender for the amplification factor. It needs a second-order analysis."
    slender = part.when(N > 0)
    if not state.is_limit:
        slender.given("lambda_max", lambda_max, title="Slenderness, $l_0$ over the least side", clause="Section")
    slender.within_scope(SLENDEREST, lambda_max, MOST_SLENDER, why)
    return maximum(-N, 0.0) / N_Rd_t


def end_moments(
    part: Part, direction: Direction, named: Symbols, M: Num, M_1: Num, M_minor: Num
) -> tuple[Num, Num, Mask]:
    """`M_2, M_1, is_reversed`, with M_2 positive. A circle bends about the axis of the resultant."""
    profile, symbols = direction.profile, (named["M_2"], named["M_1"])
    if direction.is_minor:
        M = M_1 = 0 * M if profile.is_round else M_minor
    is_reversed = M < 0
    skew = M_minor != 0 if profile.is_round and not direction.is_minor else False
    plane, M_2, M_1 = part.unless(skew), abs(M), np.where(is_reversed, -M_1, M_1) + 0.0
    plane.given(symbols[0], M_2, KNM, "Larger end moment", LOADS)
    plane.given(symbols[1], M_1, KNM, "Other end moment, positive in single curvature", LOADS)
    if not profile.is_symmetrical:
        part.when(is_reversed).remark("The moment is negative, so the depths of the bars run from the other face.")
    if not anywhere(skew):
        return M_2, M_1, is_reversed
    at_ends = (
        part.when(skew).step(resultant.named(symbols[0]), M_2, M_minor),
        part.when(skew).step(resultant.named(symbols[1], "The same at the other end", M="M_1"), M_1, M_minor),
    )
    return where(skew, at_ends[0], M_2), where(skew, at_ends[1], M_1), is_reversed


def _direction(state: State, direction: Direction, alike: Bending | None = None) -> Bending:
    """`alike` is the result of a direction with the same resistances."""
    column, actions, law = state.column, state.actions, state.law
    named = replace(state.named, direction="_minor" if direction.is_minor else "")
    criterion = MINOR if direction.is_minor else AXIAL_FLEXURE
    part = state.part(criterion.title)
    N = part.given(named["N_Ed"], actions.N, KN, "Axial force, positive in compression", LOADS)
    if direction.is_minor and not direction.profile.is_round:
        part.remark("Here $h$ is {h} mm and $b$ is {b} mm.", h=direction.profile.h, b=direction.profile.b_w)
    M_2, M_1, is_reversed = end_moments(part, direction, named, actions.M, actions.M_1, actions.M_minor)
    moments = demand(part, column, direction, law, named, N, M_2, M_1)
    if alike:
        M_Rd, M_Rd0 = alike.limits.M_Rd, alike.existing.M_Rd
        title = "Bending resistance: for a circle, the same in every direction"
        part.given(named["M_Rd"], maximum(M_Rd, 0.0), KNM, title, _CLAUSE)
    else:
        M_Rd, M_Rd0 = _resistances(part, state, direction, named, is_reversed)
    if not (law.has_jacket or state.is_limit or direction.is_minor or direction.profile.is_round):
        part.given("M_Rd0", maximum(M_Rd0, 0.0), KNM, "The same, since no jacket is counted", "1.7.1.3.3(6)")
    left_out = ", jacket not counted" if column.member.jacket and not (law.has_jacket or state.is_limit) else ""
    made = state.criterion(replace(criterion, title=criterion.title + left_out), named)
    part.check(made, moments.M_Ed, maximum(M_Rd, 0.0))
    if not (state.is_limit or direction.is_minor):
        crushing = "Rupture of the jacket as the concrete crushes" if law.has_jacket else "Concrete crushing"
        part.when(N >= 0).failure_mode(crushing)
        part.when(N < 0).failure_mode("Yield of the bars in tension")
    if direction.profile.is_symmetrical:
        return Bending(moments, is_reversed, None, Limits(M_Rd, M_Rd), Limits(M_Rd0, M_Rd0), ((part, made),))

    # No moment at all would otherwise pass against a resistance of zero.
    lopsided = part.when((M_Rd < 0) & (moments.M_Ed == 0))
    lopsided.remark("The bars can carry this tension only with a moment of the other sense.")
    lopsided.check(replace(made, limit=named["M_lim"]), moments.M_Ed, M_Rd)

    along, named = (part, made), replace(named, sense="_opp")
    criterion = MINOR_OPPOSITE if direction.is_minor else OPPOSITE
    part, opposite = state.part(criterion.title), state.criterion(criterion, named)
    part.remark("The bars are unsymmetrical, so the other face is checked too. Their depths now run from that face.")
    M_opp = part.step(named(opposite_moment), moments.M_add, M_1)
    M_lim, M_lim0 = _resistances(part, state, direction, named, negate(is_reversed))
    part.check(opposite, M_opp, M_lim)
    return Bending(moments, is_reversed, M_opp, Limits(M_Rd, M_lim), Limits(M_Rd0, M_lim0), (along, (part, opposite)))


def _resistances(part: Part, state: State, direction: Direction, named: Symbols, is_reversed: Mask) -> tuple[Num, Num]:
    """In this state, and with no jacket."""
    column, law = state.column, state.law
    if not law.has_jacket:
        M_Rd = moment_resistance(part, column, direction, law, named, state.analysis, is_reversed)
        return M_Rd, M_Rd
    part.remark("With no jacket, to 1.7.1.3.3(6):")
    bare = replace(named, section="0")
    M_Rd0 = moment_resistance(part, column, direction, column.existing, bare, state.existing_analysis, is_reversed)
    part.remark("With the jacket:")
    return moment_resistance(part, column, direction, law, named, state.analysis, is_reversed), M_Rd0


def _biaxial(state: State, major: Bending, minor: Bending, is_biaxial: Mask) -> Num:
    part = state.part(BIAXIAL.title).when(is_biaxial)
    if not part.applies:
        return 0.0
    part.note("The guidelines give no rule for bending in both directions. Adding the utilisations is FRPcalc's own.")
    suffix = state.named.state
    criterion = replace(state.criterion(BIAXIAL), demand=BIAXIAL.demand + suffix)
    # A straight line between the two resistances is safe only if the section can carry N with no moment.
    usable = (major.limits.M_Rd > 0) & (major.limits.M_lim > 0) & (minor.limits.M_Rd > 0) & (minor.limits.M_lim > 0)
    part.unless(usable).not_checked(criterion, "At this axial force, one direction or sense has no bending resistance.")
    part = part.when(usable)
    symbols = {name: name + suffix for name in both_directions.definition.parameters}
    pairs = *major.worse_sense(), *minor.worse_sense()
    step = both_directions.named(criterion.demand, **symbols)
    u = part.step(step, *pairs, state.actions.N, major.demand.e_a, minor.demand.e_a)
    part.check(criterion, u, 1.0)
    return u
