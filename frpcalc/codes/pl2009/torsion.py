"""3.6 and 3.7: torsion of the web as a thin-walled tube."""

from dataclasses import replace

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion, Factor
from frpcalc.codes.pl2009.anchorage import BOND_LENGTH
from frpcalc.codes.pl2009.beam import DesignFace
from frpcalc.codes.pl2009.shear import Resistance, WebFrp, open_wrap_can_be_anchored
from frpcalc.formulas import (
    KN,
    KNM,
    Degrees,
    Force,
    Mm,
    Mm2,
    Moment,
    MPa,
    Num,
    Ratio,
    cotd,
    formula,
    maximum,
    pi,
    sind,
)
from frpcalc.standards import unsafe_models
from frpcalc.standards.en1992_2004.shear import Web, cracked_strength_factor
from frpcalc.statics.actions import Actions
from frpcalc.working import tube
from frpcalc.working.effects import LOADS
from frpcalc.working.repeating import strip_width
from frpcalc.working.tube import HOOP_SPACING
from frpcalc.working.web_wrap import LENGTH, strips_can_be_relied_on

TUBE = "EN 1992 6.3.2"
K_REP = Factor("k_rep", "Share of the existing resistance left after repair", "3.7", 0.1, 1, 0.8)
TORSION = Criterion("torsion", "Torsion with shear and bending", "3.6", "u_TVM")
LOST_TORSION = Criterion("accidental_torsion", "Loss of the FRP, torsion", "2", "u_TVM_A")
_WITHOUT_FRP = {"T_Ed": "T_Ad", "V_Ed": "V_Ad", "M_Ed": "M_Ad", "T_Rd": "T_Rd0", "V_Rd": "V_Rd0", "M_Rd": "M_Rd0"}


@formula(TUBE, symbol="T_Rd1", title="Resistance of the struts", basis="second-hand")
def strut_resistance(nu: Ratio, f_cd: MPa, t_eff: Mm, A_k: Mm2, cot_theta: Ratio) -> Moment:
    return 2 * nu * f_cd * t_eff * A_k * cot_theta / (1 + cot_theta**2)


@formula(TUBE, symbol="T_Rd2_w", title="Resistance of the links", basis="second-hand")
def link_resistance(A_k: Mm2, f_ywd: MPa, phi_w: Mm, s_w: Mm, cot_theta: Ratio) -> Moment:
    return 2 * A_k * f_ywd * (pi * phi_w**2 / (4 * s_w)) * cot_theta


@formula("3.6", number=27, symbol="T_Rd2_f", title="Resistance of the FRP")
def frp_resistance(
    b_w: Mm, h: Mm, eps_fdw: Ratio, E_f: MPa, t_fw: Mm, b_f: Mm, s_f: Mm, cot_theta: Ratio, alpha_f: Degrees
) -> Moment:
    return (
        2
        * b_w
        * h
        * eps_fdw
        * E_f
        * (t_fw * sind(alpha_f) if b_f == 0 else t_fw * b_f / s_f)
        * (cot_theta + cotd(alpha_f))
        * sind(alpha_f)
    )


@formula("3.6", number=28, symbol="T_Rd2_sl", title="Resistance of the longitudinal bars")
def bar_resistance(A_sl: Mm2, f_yd: MPa, A_k: Mm2, u_k: Mm, cot_theta: Ratio) -> Moment:
    return A_sl * 2 * f_yd * A_k / (u_k * cot_theta)


@formula("3.6", number=26, symbol="T_Rd", title="Torsional resistance", optional=("T_Rd2_f",))
def resistance(k_rep: Ratio, T_Rd1: Moment, T_Rd2_w: Moment, T_Rd2_f: Moment, T_Rd2_sl: Moment) -> Moment:
    return (
        min(T_Rd1, T_Rd2_w + T_Rd2_f, T_Rd2_sl)
        if k_rep == 1
        else min(k_rep * T_Rd1, k_rep * T_Rd2_w + T_Rd2_f, k_rep * T_Rd2_sl)
    )


@formula("3.6", symbol="u_TVM", title="Torsion, shear and bending, added", basis="own rule")
def interaction(T_Ed: Moment, T_Rd: Moment, V_Ed: Force, V_Rd: Force, M_Ed: Moment, M_Rd: Moment) -> Ratio:
    return T_Ed / T_Rd + V_Ed / V_Rd + M_Ed / M_Rd


def torsion(
    face: DesignFace,
    web: Web,
    frp: WebFrp | None,
    bending: tuple[Num, float],
    shear: Resistance,
    actions: Actions,
    criterion: Criterion = TORSION,
) -> None:
    """`bending` is the resistance with FRP and without."""
    (M_Rd, M_Rd0), V_Rd = bending, shear.V_Rd
    is_lost = criterion is LOST_TORSION
    part = face.part(criterion.title if is_lost else "Torsion", actions).when(actions.T > 0)
    if strip_width(face.member):
        part.not_checked(criterion, tube.NO_TUBE_IN_A_SLAB, "element loads")
        part.waive(HOOP_SPACING, "No spacing is checked in a slab.")
        return
    hoops = frp.wrap if frp and frp.wrap.is_closed and frp.wrap.angle == 90 else None
    links = web.links if web.links and web.links.legs >= 2 else None
    if links and hoops and links.spacing > tube.greatest_spacing(face.profile.b_w, face.profile.h):
        part.note("The links are too far apart to be counted in torsion.")
        links = None
    if not (tube.has_corner_bars(face.profile) and (links or hoops)):
        needed = "closed links" if is_lost else "closed links or a closed transverse wrap"
        part.not_checked(
            criterion, f"Torsion needs a bar in each corner, and {needed}. These are not given.", "bars links shear_frp"
        )
        part.waive(HOOP_SPACING, "No spacing is checked without them.")
        return
    names = _WITHOUT_FRP if is_lost else {name: name for name in _WITHOUT_FRP}
    T_Rd = _resistance(part, face, replace(web, links=links), frp, hoops is not None, names["T_Rd"])
    part.when(actions.N < 0).not_checked(criterion, "The proposal has no rule for torsion with axial tension.", "loads")
    part.when(actions.N < 0).waive(HOOP_SPACING, "No spacing is checked in tension.")
    part, state = part.when(actions.N >= 0), "Accidental" if is_lost else "Design"
    T_Ed = part.given(names["T_Ed"], actions.T, KNM, f"{state} torsion", LOADS)
    V_Ed = part.given(names["V_Ed"], actions.V, KN, f"{state} shear", LOADS)
    M_Ed = part.given(names["M_Ed"], actions.M, KNM, f"{state} moment", LOADS)
    named = interaction.named(criterion.demand, **names)
    part.check(criterion, part.step(named, T_Ed, T_Rd, V_Ed, V_Rd, M_Ed, M_Rd), 1.0)
    if links:
        tube.hoops_close_enough(part, links.spacing, face.profile.b_w, face.profile.h)
    if hoops:
        strips_can_be_relied_on(part, hoops, web.d, True)
        tube.hoops_close_enough(part.when(hoops.has_gaps), hoops.spacing, face.profile.b_w, face.profile.h)
        _length(part, face)
        part.when(links is None).unless(hoops.has_gaps).waive(HOOP_SPACING, "The wrap has no gaps.")
        unsafe_models.qualify(part, unsafe_models.IN_SHEAR)
    # The sum can rely on FRP that neither the shear nor the moment needs alone.
    relies = part.when(interaction(T_Ed, T_Rd, V_Ed, maximum(shear.V_Rd0, 1e-9), M_Ed, maximum(M_Rd0, 1e-9)) > 1)
    if frp and not hoops:
        in_shear = relies.when((V_Ed > 0) & (V_Rd > shear.V_Rd0))
        strips_can_be_relied_on(in_shear, frp.wrap, web.d, True)
        open_wrap_can_be_anchored(in_shear, frp.wrap, face.profile.h, face.materials)
        _length(in_shear, face)
        unsafe_models.qualify(in_shear, unsafe_models.IN_SHEAR)
    if face.plate:
        _bonded_length(relies.when((M_Ed > 0) & (M_Rd > M_Rd0)), face, face.plate.layout.bond_length)


def _resistance(part: Part, face: DesignFace, web: Web, frp: WebFrp | None, counted: bool, symbol: str) -> Num:
    materials, cot_theta, layers = face.materials, face.options.cot_theta, face.profile.layers
    b_w, h = web.b_w, face.profile.h
    t_eff, A_k, u_k = tube.rectangular_tube(part, b_w, h, layers, clause=TUBE)
    nu = part.step(cracked_strength_factor, materials.f_ck)
    T_Rd1 = part.step(strut_resistance, nu, materials.f_cd, t_eff, A_k, cot_theta)
    T_Rd2_w, T_Rd2_f = 0.0, 0.0
    if web.links and web.links.legs >= 2:
        T_Rd2_w = part.step(link_resistance, A_k, web.f_ywd, web.links.diameter, web.links.spacing, cot_theta)
        part.note("$T_Rd2_w$ of (26) is read as the links' resistance, since (28) covers the longitudinal bars.")
        part.require("3.6", "Confirm that the existing links are closed and anchored for torsion.")
    if frp:
        wrap, named = frp.wrap, frp_resistance.named(eps_fdw=frp.strain[0])
        strips = (
            wrap.t_f,
            wrap.width if wrap.width is not None else 0.0,
            wrap.spacing if wrap.width is not None else 1.0,
        )
        T_Rd2_f = part.step(named, b_w, h, frp.strain[1], wrap.product.E_f, *strips, cot_theta, wrap.angle)
        part.unless(counted).note(
            "$T_Rd2_f$ is not added. An open wrap closes no tube, and inclined fibres resist one sense of torsion only."
        )
    A_sl = tube.longitudinal_area(part, h, layers, clause="3.6", symbol="A_sl")
    T_Rd2_sl = part.step(bar_resistance, A_sl, materials.f_yd, A_k, u_k, cot_theta)
    k_rep = part.factor(K_REP) if face.options.repaired else 1.0
    return part.step(resistance.named(symbol), k_rep, T_Rd1, T_Rd2_w, T_Rd2_f if counted else 0.0, T_Rd2_sl)


def _length(part: Part, face: DesignFace) -> None:
    span, layout = face.member.span, face.member.shear_frp
    assert layout is not None
    if layout.length is None:
        part.require("3.6", "Wrap the whole length that carries torsion.")
    else:
        why = "The torsion diagram is not known. Leave the length empty to have the condition put on the drawing."
        part.unless(span is not None and layout.length >= span.reach).not_checked(LENGTH, why, "shear_frp.length")


def _bonded_length(part: Part, face: DesignFace, length: Num) -> None:
    span = face.member.span
    if length is None:
        part.require("3.6", "Run the FRP for flexure over the whole length that carries torsion, and anchor it beyond.")
    else:
        why = "Torsion relies on this FRP. Leave the bonded length empty to have the condition put on the drawing."
        part.unless(span is not None and length >= span.reach).not_checked(BOND_LENGTH, why, "flexure_frp.bond_length")
