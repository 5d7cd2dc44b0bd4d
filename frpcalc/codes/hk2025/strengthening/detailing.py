"""1.11.1: the spacing and length of FRP for flexure."""

from math import inf
from typing import NamedTuple

from frpcalc.case.reinforcement import Layer
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion, Factor
from frpcalc.codes.hk2025.readings import BOND_LENGTH as ANNEX_BOND_LENGTH
from frpcalc.codes.hk2025.strengthening.beam import Face, Plate
from frpcalc.formulas import MM, Mm, Num, Ratio, anywhere, formula, minimum
from frpcalc.statics import span as statics
from frpcalc.statics.actions import Actions
from frpcalc.working import effects
from frpcalc.working.repeating import strips_in_width
from frpcalc.working.shift import SHIFT, shift_of_tension
from frpcalc.working.strengthened.extent import needed_length

LENGTH = "1.11.1(3)"
_J = "EN 1992 J.12.1"
K_SPAN = Factor("k_sf", "Strip centres as a share of a simple span", _J, 0.05, 1, 0.2, unconfirmed=True)
CENTRES = Criterion("strip_spacing", "Spacing of strips", "1.11.1(1)", "s_f", "s_f_max", MM)
CLEAR = Criterion("strip_spacing", "Clear spacing of strips", "1.11.1(2)", "s_clear", "s_clear_max", MM, strict=True)
BOND_LENGTH = Criterion("bond_length", "Length of the FRP", LENGTH, "L_d_min", "L_d", MM)
ROOM = Criterion("bond_length", "Room for the length of the FRP", LENGTH, "L_d_min", "L_d_max", MM)


@formula("1.7.1.3.2(4)", symbol="s_f", title="Centres of evenly spread strips")
def even_spacing(b: Mm, n_s: Ratio) -> Mm:
    return b / n_s


@formula(_J, symbol="s_f_max", title="Greatest centres of strips", basis="second-hand")
def greatest_centres(h: Mm, k_sf: Ratio, l: Mm) -> Mm:
    return min(3 * h, 400) if l == 0 else min(3 * h, k_sf * l, 400)


@formula("1.11.1(2)", symbol="s_clear", title="Clear spacing of strips")
def clear_spacing(s_f: Mm, b_f1: Mm) -> Mm:
    return s_f - b_f1


@formula("1.11.1(2)", symbol="s_clear_max", title="Limit, from the spacing of the tension bars")
def greatest_clear_spacing(s: Mm) -> Mm:
    return min(s, 200)


@formula(LENGTH, symbol="L_f", title="Length that counts as needing FRP, in a slab")
def slab_length(L_n: Mm, l: Mm) -> Mm:
    return max(L_n, l / 4)


@formula(LENGTH, symbol="L_f", title="Length that counts as needing FRP, in a beam")
def beam_length(L_n: Mm, l: Mm) -> Mm:
    return max(L_n, l / 3)


@formula(LENGTH, symbol="L_d_min", title="Least length from the greatest moment")
def least_length(L_f: Mm) -> Mm:
    return L_f + 200


@formula(SHIFT, symbol="L_sh", title="Length that needs FRP, with the shift of tension", basis="second-hand")
def shifted_length(L_n: Mm, a_l: Mm) -> Mm:
    return L_n + a_l


def strip_spacing(face: Face, plate: Plate) -> None:
    member, layout, b = face.member, plate.layout, face.profile.b_w
    # A slab's strips repeat beyond the width calculated; a lone strip on a beam has no neighbour.
    has_gaps = (plate.b_f < b) & ((layout.count > 1) | (member.element == "slab"))
    whole = face.part("Spacing of the strips")
    whole.unless(has_gaps).waive(CENTRES, "There are no gaps between strips, so 1.11.1 sets no spacing.")
    part = whole.when(has_gaps)
    if not part.applies:
        return
    s_f = layout.spacing if layout.spacing is not None else part.step(even_spacing, b, layout.count)
    if member.element == "slab":
        part.when(layout.spacing is not None).step(strips_in_width.named("n_b", "Strips that fill the width"), b, s_f)
        part.require("1.7.1.3.2(4)", "Spread the strips evenly across the whole slab, at {s} mm centres.", s=s_f)
    span, k_sf = member.span, 0.0
    if span and span.support == "cantilever":
        k_sf = part.given("k_sf_c", 0.4, title="Strip centres as a share of a cantilever", clause=_J)
    elif span:
        k_sf = part.factor(K_SPAN)
    named = greatest_centres.named(k_sf="k_sf_c" if span and span.support == "cantilever" else "k_sf")
    part.check(CENTRES, s_f, part.step(named, face.profile.h, k_sf, span.length if span else 0.0))

    layers = face.profile.tension_layers
    s = min(filter(None, (_bar_centres(layer, layers, b) for layer in layers)), default=None)
    outer = _beside(face.profile.outermost, layers)
    s_clear = part.step(clear_spacing, s_f, layout.width)
    if not all(layer.spacing or layer.count for layer in outer):
        part.not_checked(CLEAR, "The spacing of the tension bars is not given.", "bars")
    elif len(layers) > 1:
        part.remark("The bars' spacing is the closest in any row: as given, or the width over the row's number.")
    elif layers[0].spacing is None:
        part.remark("The bars' spacing is not given, and is taken as the width over their number.")
    part.check(CLEAR, s_clear, part.step(greatest_clear_spacing, s) if s else 200.0)


def _beside(layer: Layer, layers: tuple[Layer, ...]) -> list[Layer]:
    """The layers of its row, itself among them."""
    return [one for one in layers if abs(one.depth - layer.depth) <= max(one.diameter or 0, layer.diameter or 0) / 2]


def _bar_centres(layer: Layer, layers: tuple[Layer, ...], b: float) -> float | None:
    row = _beside(layer, layers)
    n = sum(one.count or (b / one.spacing if one.spacing else 0) for one in row)
    if n == 0 or (len(row) == 1 and layer.spacing):
        return layer.spacing
    return min(layer.spacing or b / n, b / n)


class BondedLength(NamedTuple):
    """For (67)."""

    L_d: Num
    lacks: str = ""  # the input without which this is only the least that it could be


def bond_length(face: Face, plate: Plate) -> BondedLength:
    """Check the length given, or find the least allowed."""
    actions, member, L_d = face.actions("uls"), face.member, plate.layout.bond_length
    actions = actions and actions.greatest_first()
    part, span = face.part("Length of the FRP", actions), member.span
    L_n = _length_needing_frp(part, face, plate, actions)
    lacks = ""
    if L_n is None:
        lacks = "flexure_frp.needed_length" if member.loads else "loads"
        why = "Give the length that needs FRP, from the moment diagram." if member.loads else "No loads are given."
        part.not_checked(BOND_LENGTH, why, lacks)
    L_f = 0.0 if L_n is None else L_n
    if part.calculation.follows_annex(ANNEX_BOND_LENGTH):
        part.given("L_f", L_f, MM, "With no minimum, as in Annex A", LENGTH)
    elif span:
        L_f = part.step(slab_length if member.element == "slab" else beam_length, L_f, span.length)
    elif L_n is not None:
        lacks = "loads.span"
        part.not_checked(BOND_LENGTH, "The span is not given, and $L_f$ must be a share of it.", lacks)
    L_d_min = part.step(least_length, L_f)
    if L_d is not None:
        part.check(BOND_LENGTH, L_d_min, L_d)
        _beyond_the_shift(face, actions, L_n, L_d, is_given=True)
        return BondedLength(L_d)
    L_d = float(L_d_min.max()) if hasattr(L_d_min, "max") else L_d_min
    if lacks:
        part.note("The bonded length is not given and cannot be found, so (67) takes the least that it could be.")
    else:
        text = "Extend the FRP {L} mm each way from the greatest moment. Check again if it is longer."
        part.require(LENGTH, text, L=L_d)
        _beyond_the_shift(face, actions, L_n, L_d, is_given=False)
    if span:
        part.check(ROOM, L_d_min, span.reach)
        L_d = minimum(L_d, span.reach)
    elif not lacks:
        part.waive(BOND_LENGTH, "With no span given, the length is a requirement for the drawing.")
    return BondedLength(part.given("L_d", L_d, MM, "Bonded length: not given, so the least allowed", LENGTH), lacks)


def _beyond_the_shift(face: Face, actions: Actions | None, L_n: Num, L_d: Num, is_given: bool) -> None:
    """The clause's 200 mm does not cover the pull of the struts on the chord in a deep beam."""
    if actions is None or L_n is None:
        return
    web, span = face.web, face.member.span

    def shifted(part: Part) -> Num:
        V_Rd_c = web.tau_Rd_c * web.b_w * web.z
        return part.step(shifted_length, L_n, shift_of_tension(part, actions.V, web.d, V_Rd_c, web.links, web.f_ywd))

    found = shifted(face.calculation.scratch()) * (L_n > 0) + 0 * actions.V
    greatest = min(float(found.max()), span.reach if span else inf)
    is_short = greatest > L_d
    if not anywhere(is_short):
        return
    part = face.part("Shift of tension at the end of the FRP", actions).when(found == found.max()).when(is_short)
    shifted(part)
    if is_given:
        text = "The pass relies on 1.11.1(3) alone. With the shift of tension, the FRP would need to reach {L} mm."
        part.qualify(text, L=greatest)
    else:
        part.require(
            SHIFT, "For the shift of tension, continue the FRP to {L} mm from the greatest moment.", L=greatest
        )


def _length_needing_frp(part: Part, face: Face, plate: Plate, actions: Actions | None) -> Num:
    M_Rd0 = face.existing.M_Rd0
    if actions and actions.span:
        M_Ed = effects.moment(part, actions, "M_Ed", "Design moment")
        above = statics.LENGTH_ABOVE[actions.span.support]
        return part.step(above, M_Ed, M_Rd0, actions.w, actions.P, actions.span.length)
    every = face.loading.get("uls")
    if plate.layout.needed_length:  # zero is believed only if the moments bear it out
        return needed_length(part, face.member, every, M_Rd0, "L_n", "Length that needs FRP")
    if every and every.M.max() <= M_Rd0:
        return part.given("L_n", 0.0, MM, "No section needs FRP", LENGTH)
    return None
