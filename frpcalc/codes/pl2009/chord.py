"""3.5: the force that shear adds to the tension bars, and the FRP that would carry it."""

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.codes.pl2009.beam import DesignFace
from frpcalc.codes.pl2009.shear import Resistance, WebFrp
from frpcalc.codes.pl2009.tension import design_stress
from frpcalc.formulas import (
    KN,
    KNM,
    Degrees,
    Force,
    Mm,
    Mm2,
    Moment,
    MPa,
    Ratio,
    anywhere,
    cotd,
    formula,
    maximum,
    where,
)
from frpcalc.standards.en1992_2004.shear import Web
from frpcalc.statics.actions import Actions
from frpcalc.working.effects import LOADS

CHORD = Criterion("longitudinal_force", "Tension bars under shear", "3.5", "F_td", "F_Rd", KN)


@formula("3.5", number=24, symbol="Delta_F_td", title="Force added to the tension bars")
def added_force(V_Ed: Force, cot_theta: Ratio, V_Rd_f: Force, V_Rd31: Force, alpha_f: Degrees) -> Force:
    return (
        0.5 * V_Ed * cot_theta
        if V_Rd_f == 0
        else 0.5 * V_Ed * max(cot_theta - V_Rd_f / max(V_Rd31 + V_Rd_f, V_Ed) * cotd(alpha_f), 0)
    )


@formula("3.5", symbol="F_td", title="Force in the tension chord", basis="mechanics", optional=("M_Ed", "N_t"))
def chord_force(M_Ed: Moment, z: Mm, N_t: Force, Delta_F_td: Force) -> Force:
    return M_Ed / z + N_t / 2 + Delta_F_td


@formula("3.5", number=25, symbol="A_sf", title="Longitudinal FRP needed for this force")
def area_needed(F_td: Force, A_st: Mm2, f_yd: MPa, f_fd: MPa) -> Mm2:
    return max(F_td - A_st * f_yd, 0) / f_fd


@formula("3.5", number=25, symbol="F_Rd", title="Resistance of the tension chord", optional=("A_f",))
def chord_resistance(A_st: Mm2, f_yd: MPa, A_f: Mm2, f_fd: MPa) -> Force:
    return A_st * f_yd + A_f * f_fd


def _inclination(part: Part, face: DesignFace, frp: WebFrp | None) -> float:
    """Inclined fibres relieve the chord only if they cross the cracks all along the shear span."""
    layout, span = face.member.shear_frp, face.member.span
    if frp is None or layout is None or frp.wrap.angle == 90:
        return 90.0
    if layout.length is None:
        part.require("3.5", "Put the inclined FRP on the whole shear span, since it relieves the tension bars.")
    elif span is None or anywhere(layout.length < span.reach):
        part.remark("The inclined FRP is not known to cover the shear span, so it does not relieve the bars.")
        return 90.0
    return frp.wrap.angle


def tension_chord(face: DesignFace, web: Web, shear: Resistance, frp: WebFrp | None, actions: Actions) -> None:
    """At the greatest moment the chord's force does not grow, so the check is then made where M is zero."""
    if not actions.V.any():
        return
    part, plate, f_yd = face.part(CHORD.title, actions), face.plate, face.materials.f_yd
    V_Ed = part.given("V_Ed", actions.V, KN, "Design shear" + (" at the support" if actions.span else ""), LOADS)
    angle = _inclination(part, face, frp)
    Delta_F = part.step(added_force, V_Ed, face.options.cot_theta, shear.V_Rd_f, shear.V_Rd31, angle)
    M_Ed, A_f, f_fd = 0.0, 0.0, 0.0
    if actions.span or face.options.greatest_moment:
        part.remark("The bars alone must carry this where the moment is zero. Elsewhere it shifts the moment diagram.")
        part.when(actions.span is None).note("The moment given is taken as the member's greatest.")
        part.require("3.5", "Confirm that all the tension bars run to the supports and are anchored there.")
    else:
        M_Ed = part.given("M_Ed", actions.M, KNM, "Design moment at the same section", LOADS)
        if plate:
            has_room = actions.V * web.d <= M_Ed
            part.unless(has_room).remark("The moment can reach zero within $d$, so the FRP is not counted here.")
            A_f, f_fd = where(has_room, plate.A_f, 0.0), part.step(design_stress, plate.k_T, plate.E_f, plate.eps_fd)
    F_td = part.step(chord_force, M_Ed, web.z, maximum(-actions.N, 0.0), Delta_F)
    part.when(f_fd > 0).step(area_needed, F_td, web.A_st, f_yd, f_fd)
    text = "Anchor the FRP for flexure beyond each section where the bars alone cannot carry $F_td$."
    part.when((A_f > 0) & (F_td > web.A_st * f_yd)).require("3.5", text)
    part.check(CHORD, F_td, part.step(chord_resistance, web.A_st, f_yd, A_f, f_fd))
