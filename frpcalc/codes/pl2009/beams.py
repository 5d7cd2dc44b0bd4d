"""The checks of a beam or slab, in the proposal's order."""

from dataclasses import replace

import numpy as np

from frpcalc.case.bonded import FlexureFrp
from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.checking.calculation import Calculation, Part
from frpcalc.checking.terms import Factor
from frpcalc.codes.pl2009 import frp, shear
from frpcalc.codes.pl2009.anchorage import anchorage
from frpcalc.codes.pl2009.beam import DesignFace, DesignPlate
from frpcalc.codes.pl2009.beam_required import ELASTIC, OF_THE_PLATE, OF_THE_WRAP
from frpcalc.codes.pl2009.chord import tension_chord
from frpcalc.codes.pl2009.flexure import flexure
from frpcalc.codes.pl2009.limits import ACCIDENTAL, LOST_FLEXURE, LOST_SHEAR, leave_to_engineer
from frpcalc.codes.pl2009.options import Options
from frpcalc.codes.pl2009.tension import LOST_ECCENTRIC, LOST_TENSION, tension
from frpcalc.codes.pl2009.torsion import LOST_TORSION, torsion
from frpcalc.formulas import MPa, Num, Ratio, formula, maximum, minimum
from frpcalc.section.profile import Profile
from frpcalc.standards.en1992_2004.bending import opinion_laws, without_frp
from frpcalc.standards.en1992_2004.loads import combined
from frpcalc.standards.en1992_2004.materials import design_materials
from frpcalc.standards.en1992_2004.shear import (
    Web,
    beam_web,
    greatest_spacing,
    links_can_be_relied_on,
    struts_at_support,
)
from frpcalc.statics.actions import Actions
from frpcalc.working import effects, web_wrap
from frpcalc.working.bars import write_layers
from frpcalc.working.strengthened.beam import faces, plate_of
from frpcalc.working.strengthened.bending import Existing, check_existing
from frpcalc.working.strengthened.installation import initial_strain

ALPHA_E = Factor("alpha_e", "Modular ratio, with creep", "FRPcalc's default", 3, 50, 15.0)


@formula("3.7", symbol="E_c_eff", title="Effective modulus of concrete", basis="mechanics")
def effective_modulus(E_s: MPa, alpha_e: Ratio) -> MPa:
    return E_s / alpha_e


def check_beam(calculation: Calculation, member: StrengthenedBeam, options: Options) -> None:
    is_strengthened = bool(member.flexure_frp or member.shear_frp)
    loading = combined(calculation.part("Load factors"), member.loads, *([ACCIDENTAL] if is_strengthened else []))
    uls, lost = loading.get("uls"), loading.get("accidental")
    part = calculation.part("Concrete and steel")
    materials = design_materials(part, member.concrete, member.steel)
    write_layers(part, member.bars, member.section.b, member.section.h)
    part = calculation.part("Temperature", uls.names if uls else ())
    k_T = frp.temperature_factor(part, options) if is_strengthened else 1.0
    part.unless(k_T > 0).waive(OF_THE_PLATE, "FRP that is not counted needs no bond.")
    face = DesignFace(calculation, member, loading, Profile.of(member), options, materials, None)
    if member.flexure_frp and k_T:
        face = replace(face, plate=_plate(face, member.flexure_frp, k_T))
    web_frp = _web_frp(face, k_T) if k_T else None

    for side in faces(calculation, member, loading):
        _one_sign(replace(face, profile=side.profile, plate=None) if side.profile.is_reversed else face, web_frp)
    if uls and (uls.N < 0).any():
        tension(face, uls.select(uls.N < 0))
    if lost and (lost.N < 0).any():
        tension(replace(face, plate=None), lost.select(lost.N < 0), (LOST_TENSION, LOST_ECCENTRIC))
    _limits(calculation.part("Limits of this calculation"), member, options)


def _plate(face: DesignFace, layout: FlexureFrp, k_T: float) -> DesignPlate:
    part, member = face.part("FRP for flexure"), face.member
    plate = plate_of(part, layout)
    eps_fud = frp.design_rupture_strain(part, layout.material, member.exposure, face.options, "eps_fud")
    eps_fd = frp.bonded_strain(part, plate.E_f, plate.t_f, eps_fud, face.materials)
    part = face.part("Strain before strengthening")
    alpha_e = part.factor(ALPHA_E)
    E_c_eff = part.step(effective_modulus, member.steel.E_s, alpha_e)
    at = initial_strain(part, member, face.profile, E_c_eff, alpha_e, ELASTIC, "", ("x_i", "I_i", "eps_0"))
    return DesignPlate(**vars(plate), eps_fud=eps_fud, eps_fd=eps_fd, k_T=k_T, at=at)


def _web_frp(face: DesignFace, k_T: float) -> shear.WebFrp | None:
    part = face.part("FRP for shear")
    wrap = web_wrap.beam_wrap(part, face.member, "t_fw")
    if wrap is None:
        return None
    symbol = "eps_fdw" if wrap.is_closed else "eps_fudw"
    strain = frp.design_rupture_strain(part, wrap.product, face.member.exposure, face.options, symbol)
    if wrap.is_closed:
        part.require("3.5", "Round the corners under the closed wrap, and lap it to reach its full strength.")
    else:
        strain = frp.bonded_strain(part, wrap.product.E_f, wrap.t_f, strain, face.materials, "w")
    return shear.WebFrp(wrap, frp.at_temperature(part, strain, k_T, "eps_fdw"), "t_fw")


def _one_sign(face: DesignFace, web_frp: shear.WebFrp | None) -> None:
    member, profile, materials, cot_theta = face.member, face.profile, face.materials, face.options.cot_theta
    uls, lost = face.actions("uls"), face.actions("accidental")
    M_Rd0 = without_frp(face.part("Bending resistance of the existing member"), profile, materials).M_Rd
    bare = Existing(M_Rd0, opinion_laws(materials))
    M_Rd = flexure(face, bare)

    part = face.part("Shear", uls)
    web = beam_web(part, profile, member.links, materials)
    effects.report_deep_member(part, member.span, web.d, "3.5")
    existing = shear.existing_shear(part, web, profile.h, materials, cot_theta, _tension(uls))
    if web_frp and web_wrap.runs_along_cracks(
        part, web_frp.wrap, profile.is_reversed or bool(uls and uls.shear_reverses)
    ):
        web_frp = None
    if web_frp and web_frp.wrap.scheme == "u_wrap" and not member.wraps_tension_face(profile.is_reversed):
        part.note("A U-wrap that does not pass round the tension face is taken as bonded to the sides only.")
        web_frp = web_frp._replace(wrap=replace(web_frp.wrap, scheme="side"))
    z_f = web_wrap.depth_crossed(part, web_frp.wrap, web.d, profile.h, profile.is_reversed) if web_frp else 0.0
    resistance = shear.with_frp(part, existing, web, web_frp, z_f, cot_theta)
    if uls:
        V_Ed = effects.shear(part, uls, web.d, "V_Ed", "Design shear")
        _check_shear(part, face, V_Ed, resistance, web, web_frp)
        struts_at_support(part, uls, resistance.V_Rd_max)
        tension_chord(face, web, resistance, web_frp, uls)
        if uls.T.any():
            torsion(face, web, web_frp, (M_Rd, M_Rd0), resistance, uls)
    if face.plate:
        anchorage(face, face.plate, web, float(np.min(existing.V_Rd1)), M_Rd0)
    if lost:
        _accidental_loss(face, web, bare, None if uls and uls.N.any() else existing, lost)


def _check_shear(
    part: Part, face: DesignFace, V_Ed: Num, resistance: shear.Resistance, web: Web, web_frp: shear.WebFrp | None
) -> None:
    uls, enough = face.actions("uls"), "V_Rd0"
    assert uls
    if web_frp and web.links and web.links.spacing > greatest_spacing(web.d):
        # Links that cannot be relied on set nothing of where the FRP is needed.
        resistance, enough = resistance._replace(V_Rd31=0.0, V_Rd0=minimum(resistance.V_Rd1, resistance.V_Rd0)), "V_Rd1"
    shear.check_shear(part, V_Ed, resistance, web, web_frp, uls.T > 0)
    if web_frp is None:
        part.when(face.member.shear_frp is not None).waive(OF_THE_WRAP, "The FRP on the web is not counted here.")
        return
    needed = V_Ed > resistance.V_Rd0
    shear.open_wrap_can_be_anchored(part.when(needed), web_frp.wrap, face.profile.h, face.materials)
    part.unless(needed).unless(web_frp.wrap.is_closed).waive(
        shear.BONDED_HEIGHT, "The FRP's height is checked only where it is needed."
    )
    named = web_wrap.length_falling_short.named(V_Rd0=enough)
    web_wrap.strengthened_length(part, face.member, uls.w, V_Ed, resistance.V_Rd0, web.d, falling_short=named)


def _tension(actions: Actions | None) -> Num:
    return maximum(-actions.N, 0.0) if actions and (actions.N < 0).any() else 0.0


def _accidental_loss(
    face: DesignFace, web: Web, bare: Existing, existing: shear.Resistance | None, lost: Actions
) -> None:
    """`existing` is the resistance to shear with no axial force, if that has been worked."""
    part = face.part("Accidental loss of the FRP", lost)
    part.remark("The existing member is checked at its usual design strengths.")
    check_existing(part, face, LOST_FLEXURE, effects.moment(part, lost, "M_Ad", "Accidental moment"), bare)
    if existing is None or lost.N.any():
        existing = shear.existing_shear(
            part, web, face.profile.h, face.materials, face.options.cot_theta, _tension(lost)
        )
    V_Ad = effects.shear(part, lost, web.d, "V_Ad", "Accidental shear")
    part.check(LOST_SHEAR, V_Ad, existing.V_Rd0)
    links_can_be_relied_on(part, web, (V_Ad > existing.V_Rd1) | (lost.T > 0))
    if lost.T.any():
        torsion(face, web, None, (bare.M_Rd, bare.M_Rd), existing, lost, LOST_TORSION)


def _limits(part: Part, member: StrengthenedBeam, options: Options) -> None:
    if member.flexure_frp:
        part.require("3.1", "Hold the ends of the FRP with U-shaped sheets wherever the shear zone may crack.")
    if options.repaired:
        part.require("3.7", "Inject the cracks before strengthening. No gain from the repair is counted.")
    if member.element == "slab":
        part.leave_to_engineer("3.5", "Punching.")
    leave_to_engineer(part, bool(member.flexure_frp or member.shear_frp))
