"""The checks of a beam or slab."""

from dataclasses import replace

from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.case.sections import Rectangle, Tee
from frpcalc.checking.calculation import Calculation, Part
from frpcalc.checking.inputs import contradict
from frpcalc.checking.terms import Criterion
from frpcalc.codes.en1998_3 import shear
from frpcalc.codes.en1998_3.cyclic_shear import cyclic_shear
from frpcalc.codes.en1998_3.demands import with_demands_doubted
from frpcalc.codes.en1998_3.frp_shear import DesignWrap, design_wrap, on_rectangle
from frpcalc.codes.en1998_3.hinge import Hinge
from frpcalc.codes.en1998_3.options import Options
from frpcalc.codes.en1998_3.seismic import AS_ASSESSED, SCOPE, deformation, finish
from frpcalc.codes.en1998_3.shear_span import ShearSpan, beam_shear_span
from frpcalc.formulas import KNM
from frpcalc.section.profile import Profile
from frpcalc.standards.en1992_2004.bending import CLAUSE, opinion_laws, without_frp
from frpcalc.standards.en1992_2004.loads import combined
from frpcalc.standards.en1992_2004.materials import Materials, design_materials
from frpcalc.standards.en1992_2004.shear import beam_web, struts_at_support
from frpcalc.statics.actions import Actions
from frpcalc.working import effects, web_wrap
from frpcalc.working.bars import write_layers
from frpcalc.working.second_opinion import second_opinion

FLEXURE = Criterion("flexure", "Bending resistance", CLAUSE, "M_Ed", "M_Rd", KNM)
FLEXURE_FRP = Criterion("flexure_frp", "FRP for flexure", SCOPE)


def check_beam(calculation: Calculation, member: StrengthenedBeam, options: Options) -> None:
    loading = combined(calculation.part("Load factors"), member.loads)
    part = calculation.part("Concrete and steel")
    part.note(AS_ASSESSED)
    materials = design_materials(part, member.concrete, member.steel)
    write_layers(part, member.bars, member.section.b, member.section.h)
    frp = _wrap(calculation.part("FRP for shear"), member, options)

    uls, profile, hinges = loading.get("uls"), Profile.of(member), []
    L_v = beam_shear_span(calculation, options, member.span, uls)
    for is_reversed, actions in uls.by_sign() if uls else [(False, None)]:
        face = profile.reversed() if is_reversed else profile
        _flexure(_part(calculation, "Bending resistance", face, actions), member, face, materials, actions)
        of_face = beam_shear_span(calculation, options, member.span, actions)
        hinges.append(_shear(calculation, member, options, materials, face, frp, actions, of_face))
    needs = [need for h in hinges for need in h.needs]
    hinge = with_demands_doubted(
        replace(hinges[0], options=options, profile=profile, actions=None, L_v=L_v, needs=needs)
    )
    deformation(hinge)
    finish(hinge)


def _part(calculation: Calculation, title: str, face: Profile, actions: Actions | None) -> Part:
    return calculation.part(
        title + (", under negative moment" if face.is_reversed else ""), actions.names if actions else ()
    )


def _wrap(part: Part, member: StrengthenedBeam, options: Options) -> DesignWrap | None:
    wrap, R = web_wrap.beam_wrap(part, member), options.corner_radius
    if wrap is None:
        return None
    of_section = member.section.corner_radius if isinstance(member.section, Rectangle) else None
    if R is None:
        R = of_section
    elif of_section is not None and of_section < R:
        contradict(part, "options.corner_radius", f"The section's corners have a radius of only {of_section:g} mm.")
    if R:
        part.require("A.4.4.2(5)", "Round the corners under the wrap to a radius of {R} mm.", R=R)
    if options.anchored and wrap.scheme == "u_wrap" and wrap.bottom > 0:
        part.note("Anchorage is not counted for a U-wrap that does not pass round the tension face.")
    elif options.anchored and wrap.scheme == "u_wrap":
        part.require("A.4.4.2(5)", "Anchor the U-wrap in the compression zone, to reach a closed wrap's strength.")
    elif options.anchored and wrap.scheme == "side":
        part.note("Anchorage is not counted for FRP that is bonded to the sides only.")
    return design_wrap(part, wrap, R or 0.0)


def _flexure(
    part: Part, member: StrengthenedBeam, face: Profile, materials: Materials, actions: Actions | None
) -> None:
    part.when(face.is_reversed).note(
        "Under negative moment the section is reversed. A flange counts only in compression."
    )
    M_Rd = part.given("M_Rd", without_frp(part, face, materials).M_Rd, KNM, "With no FRP counted", "A.4.4.1(2)")
    part.failure_mode("Concrete crushing, with no FRP in flexure")
    if actions:
        M_Ed = effects.moment(part, actions, "M_Ed", "Design moment")
        needs_frp = member.flexure_frp and not face.is_reversed and M_Ed.max() > M_Rd
        why = "The member relies on its FRP for flexure, which EN 1998-3 does not cover." if needs_frp else ""
        part.check(FLEXURE, M_Ed, M_Rd, indicative=why)
        second_opinion(part, FLEXURE, face.section, opinion_laws(materials), M_Ed)


def _shear(
    calculation: Calculation,
    member: StrengthenedBeam,
    options: Options,
    materials: Materials,
    face: Profile,
    frp: DesignWrap | None,
    actions: Actions | None,
    L_v: ShearSpan,
) -> Hinge:
    part = _part(calculation, "Shear", face, actions)
    web = beam_web(part, face, member.links, materials)
    effects.report_deep_member(part, member.span, web.d, "A.4.4.2")
    existing, V_Rd_f = shear.existing_shear(part, web, materials, options, face.b_w * face.h), 0.0
    # A hinge is loaded in cycles, whatever the sign of the forces given.
    reverses = face.is_reversed or options.has_hinge or bool(actions and actions.shear_reverses)
    if frp and web_wrap.runs_along_cracks(part, frp.wrap, reverses):
        part.waive((web_wrap.LENGTH, web_wrap.SPACING), "So its length and spacing are not checked.")
        part.hint(shear.SHEAR, "Inclined FRP is not counted where the load reverses. Use fibres square to the beam.")
        frp = None
    setting, as_u_wrap = (web, face.h, materials.f_ctm, options.cot_theta, face.is_reversed), None
    if frp and frp.wrap.scheme == "u_wrap" and not member.wraps_tension_face(face.is_reversed):
        part.note("The U-wrap does not pass round the tension face, so it counts as bonded to the sides.")
        as_u_wrap = on_rectangle(calculation.scratch(), frp, *setting, anchored=False)
        frp = replace(frp, wrap=replace(frp.wrap, scheme="side"))
    if frp:
        V_Rd_f = on_rectangle(part, frp, *setting, anchored=options.anchored, at_most=as_u_wrap)
    V_Rd = shear.total_shear(part, existing, V_Rd_f)
    jacket = frp if frp and frp.wrap.is_closed and frp.wrap.angle == 90 else None
    length = member.shear_frp.length if member.shear_frp else None
    is_tee = isinstance(member.section, Tee)
    hinge = with_demands_doubted(
        Hinge(calculation, options, materials, face, web, jacket, length, actions, L_v, is_tee)
    )
    in_cycles = cyclic_shear(hinge, existing.limit)
    if actions:
        V_Ed = effects.shear(part, actions, web.d, "V_Ed", "Design shear")
        shear.check_shear(part, V_Ed, V_Rd, V_Rd_f, existing, web, frp.wrap if frp else None, in_cycles)
        struts_at_support(part, actions, existing.limit[1])
        if frp:
            web_wrap.strengthened_length(part, member, actions.w, V_Ed, existing.V_Rd0, web.d)
    return hinge
