"""How far along the member the FRP must reach."""

from typing import NamedTuple

from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import KN, KNM, MM, Force, LineLoad, Mask, Mm, Moment, Num, formula, negate, where
from frpcalc.statics.actions import Actions
from frpcalc.statics.span import LENGTH_ABOVE, STATICS
from frpcalc.working import effects, web_wrap
from frpcalc.working.shift import shift_of_tension
from frpcalc.working.strengthened.beam import Face, Plate

EXTENT = "Extent of FRP"
ON_THE_DRAWING = "No bonded length is given, so its condition goes on the drawing."


@formula(EXTENT, symbol="L_a", title="Length past the cut-off, with the shift of tension", basis="own rule")
def length_beyond(l_b: Mm, a_l: Mm) -> Mm:
    return l_b + a_l


@formula(EXTENT, symbol="L_d_min", title="Least bonded length, from the greatest moment", basis="mechanics")
def least_length(L_n: Mm, L_a: Mm) -> Mm:
    return L_n + L_a


@formula(
    EXTENT, symbol="L_n", title="Length to that moment, were the greatest shear to act throughout", basis="own rule"
)
def longest_reach(l_v: Mm, M_end: Moment, V_max: Force, L_n_0: Mm) -> Mm:
    return max(l_v - M_end / V_max, L_n_0)


@formula(STATICS, symbol="L_n", title="The least length in which the moment can fall so far", basis="mechanics")
def shortest_fall(M_max: Moment, M_Rd0: Moment, V_max: Force) -> Mm:
    return (M_max - M_Rd0) / V_max


@formula(STATICS, symbol="M", title="Moment at $u$ from midspan", basis="mechanics", optional=("P",))
def simple_moment_along(u: Mm, w: LineLoad, P: Force, l: Mm) -> Moment:
    return w * (l**2 / 4 - u**2) / 2 + P * (l / 2 - u) / 2


@formula(STATICS, symbol="M", title="Moment at $u$ from the support", basis="mechanics", optional=("P",))
def cantilever_moment_along(u: Mm, w: LineLoad, P: Force, l: Mm) -> Moment:
    return w * (l - u) ** 2 / 2 + P * (l - u)


@formula(STATICS, symbol="V", title="Shear at $u$ from midspan", basis="mechanics", optional=("P",))
def simple_shear_along(u: Mm, w: LineLoad, P: Force) -> Force:
    return w * u + P / 2


@formula(EXTENT, symbol="L_d_min", title="Least bonded length, from the greatest moment", basis="mechanics")
def longer_length(L_d_1: Mm, L_d_2: Mm) -> Mm:
    return max(L_d_1, L_d_2)


MOMENT_ALONG = {"simple": simple_moment_along, "cantilever": cantilever_moment_along}


class CutOff(NamedTuple):
    """The FRP must pass, by a length, the section where the design moment falls to a moment. Each has its symbol."""

    moment: str
    M: Num
    length: str
    L: Num
    is_from_peak: bool = True  # false if given forces may be at a section other than that of the greatest moment


def greatest_shift(part: Part, face: Face, d: float, V_Rd_c: float, gamma_S: float, symbol: str = "a_l") -> float:
    """The shift of tension under the member's greatest design shear."""
    uls, links = face.loading.get("uls"), face.member.links
    f_ywd = ((links and links.f_yk) or face.member.steel.f_yk) / gamma_S
    return shift_of_tension(part, uls.ranges["V"][1] if uls else 0.0, d, V_Rd_c, links, f_ywd, symbol)


def needed_length(
    part: Part, member: StrengthenedBeam, uls: Actions | None, M_Rd0: float, symbol: str, title: str
) -> Num:
    """As it is given, unless the moment would then have to fall faster than the greatest shear lets it."""
    assert member.flexure_frp
    given = member.flexure_frp.needed_length or 0.0
    M_max, V_max = (uls.ranges["M"][1], uls.ranges["V"][1]) if uls else (0.0, 0.0)
    if member.span:  # the shears that are given may be at other sections
        V_max = max(V_max, M_max / member.span.reach)
    if not given or V_max <= 0 or given >= 0.99 * shortest_fall(M_max, M_Rd0, V_max):
        return part.given(symbol, given, MM, title, "Input")
    part.note(
        "The length that needs FRP is given as {L} mm, but the moment cannot fall so fast under the greatest shear. "
        "The least that statics allow is taken, and the real length may be more.",
        L=given,
    )
    part.given("M_max", M_max, KNM, "Greatest design moment", effects.LOADS)
    part.given("V_max", V_max, KN, "Greatest shear, at least the moment over its reach", STATICS)
    L_n = part.step(shortest_fall.named(symbol), M_max, M_Rd0, V_max)
    part.qualify("The pass relies on the moment falling as fast as statics allow. Correct the length that needs FRP.")
    return L_n


def bonded_length(
    part: Part, face: Face, plate: Plate, criterion: Criterion, M_Rd0: float, end: CutOff, further: CutOff | None = None
) -> None:
    actions, span, layout = face.actions("uls"), face.member.span, plate.layout
    if span and span.support == "cantilever":
        part.require(EXTENT, "Continue the FRP past the support, and anchor it there as on the cantilever.")
    if actions is None:
        return
    M_Ed = effects.moment(part, actions, "M_Ed_b", "Design moment")
    least, known = _least(part, face, criterion, M_Ed, M_Rd0, end, "L_n", "L_d_1" if further else "L_d_min")
    if further:
        other, is_known = _least(part, face, criterion, M_Ed, M_Rd0, further, "L_n_2", "L_d_2")
        known = known | is_known
        least = part.when(known).step(longer_length, least, other)
    if layout.bond_length is None:
        part.unless(known & (span is not None)).waive(criterion, ON_THE_DRAWING)
    part = part.when(known)
    if layout.bond_length is not None:
        part.check(criterion, least, layout.bond_length)
        return
    if span:
        part.check(criterion, least, part.given("L_d", span.reach, MM, "The most that the span allows", STATICS))
    longest = least.max(axis=-1, keepdims=True) if actions.span else least
    text = "Bond the FRP for flexure over at least {L} mm from the greatest moment, to each end."
    part.require(criterion.clause, text, L=longest)


def _least(
    part: Part, face: Face, criterion: Criterion, M_Ed: Num, M_Rd0: float, end: CutOff, reach: str, symbol: str
) -> tuple[Num, Mask]:
    """The least length that one cut-off needs, and where that is known."""
    actions = face.actions("uls")
    assert actions
    known: Mask = True
    if actions.span:
        title = f"From the greatest moment to where it falls to ${end.moment}$"
        above = LENGTH_ABOVE[actions.span.support].named(reach, title, M_Ed="M_Ed_b", M_Rd0=end.moment)
        L_n = part.step(above, M_Ed, end.M, actions.w, actions.P, actions.span.length)
    else:
        L_n, known = _from_forces(part, face, criterion, M_Ed, M_Rd0, end, reach)
        part = part.when(known)
    named = least_length.named(symbol, f"Least bonded length for ${end.moment}$", L_n=reach, L_a=end.length)
    return part.step(named, L_n, end.L), known


def _from_forces(
    part: Part, face: Face, criterion: Criterion, M_Ed: Num, M_Rd0: float, end: CutOff, symbol: str
) -> tuple[Num, Mask]:
    """The length from the greatest moment to the cut-off moment, where given forces tell it."""
    layout, span = face.member.flexure_frp, face.member.span
    assert layout
    # The engineer's length ends where the existing member is enough, so it serves only for that moment.
    # It cannot be zero where the existing member falls short.
    serves = M_Rd0 <= end.M
    stated = ((M_Ed.max() <= end.M) & end.is_from_peak) | (bool(layout.needed_length) and serves)
    title = "Length that needs FRP: confirm it for this code" if layout.needed_length else "No length needs FRP"
    L_n = needed_length(part.when(stated), face.member, face.loading.get("uls"), M_Rd0, symbol, title)
    if layout.bond_length is None:
        text = "Extend the FRP for flexure at least {L} mm past where the design moment falls to {M} kN·m."
        part.unless(stated).require(criterion.clause, text, L=end.L, M=end.M / KNM.scale)
        if span and M_Ed.any() and end.is_from_peak:
            # No moment falls faster than its greatest shear lets it.
            V_max = max(face.loading.states["uls"].ranges["V"][1], M_Ed.max() / span.reach)
            has_no_room = (M_Ed > end.M) & (shortest_fall(M_Ed, end.M, V_max) + end.L > span.reach)
            why = "The span is too short for the FRP to reach the length that it needs beyond its cut-off."
            part.unless(stated).when(has_no_room).not_checked(criterion, why, "flexure_frp.layers loads.span")
        return L_n, stated
    bounded: Mask = False
    if span and M_Ed.any() and end.is_from_peak:
        # From its point of zero, the moment can rise no faster than the greatest shear. The shears that are given
        # may be at other sections, so take no less than a uniform load would give.
        V_max = float(max(face.loading.states["uls"].V.max(), 2 * M_Ed.max() / span.reach))
        runs_the_span = (layout.bond_length >= span.reach) & (end.M / V_max >= end.L)
        bounded = negate(stated | serves) & runs_the_span
        named = longest_reach.named(symbol, M_end=end.moment)
        part.when(bounded).given("V_max", V_max, KN, "Greatest shear, at least that of a uniform load", STATICS)
        bound = part.when(bounded).step(named, span.reach, end.M, V_max, layout.needed_length or 0.0)
        L_n = where(bounded, bound, L_n)
    unknown = part.unless(stated | bounded)
    leave_empty = "leave the bonded length empty to have the condition put on the drawing."
    why = f"The moment diagram is not known. Give the length that needs FRP, or {leave_empty}"
    unknown.when(serves).not_checked(criterion, why, "flexure_frp.needed_length flexure_frp.bond_length")
    why = f"The moment diagram is not known. Give the loads on the span, or {leave_empty}"
    unknown.unless(serves).not_checked(criterion, why, "flexure_frp.bond_length loads")
    return L_n, stated | bounded


def wrapped_length(face: Face, enough: tuple[str, float], d: float) -> None:
    """`enough` is the shear up to which the member needs no FRP, with its symbol."""
    actions = face.actions("uls")
    assert actions
    part = face.part("Length of the FRP for shear", actions)
    V_Ed = effects.shear(part, actions, d, "V_Ed_l", "Design shear") if actions.span else actions.V
    named = web_wrap.length_falling_short.named(V_Ed="V_Ed_l", V_Rd0=enough[0])
    web_wrap.strengthened_length(part, face.member, actions.w, V_Ed, enough[1], d, falling_short=named, reach="l_v")
