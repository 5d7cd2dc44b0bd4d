"""The checks of a strengthened beam or slab, in the order of the paper."""

import numpy as np

from frpcalc.case.bonded import FlexureFrp
from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.checking.calculation import Calculation, Part
from frpcalc.checking.code import Procedure, factors_in
from frpcalc.codes.fib14 import (
    anchorage,
    combinations,
    existing_shear,
    flexural_cracks,
    flexure,
    materials,
    service,
    shear,
)
from frpcalc.codes.fib14.composite import Composite, composite_section
from frpcalc.codes.fib14.options import Options
from frpcalc.codes.fib14.required import REQUIRED
from frpcalc.codes.fib14.shear_cracks import AT_SHEAR_CRACKS, at_shear_cracks
from frpcalc.standards import as3600, service_stresses, tenthill
from frpcalc.standards.fire import fire
from frpcalc.statics.actions import Actions
from frpcalc.working.bars import write_layers
from frpcalc.working.strengthened import links, required
from frpcalc.working.strengthened.beam import Face, Plate, faces, plate_of, strain_at_rupture
from frpcalc.working.strengthened.bending import Existing, flexure_without_frp
from frpcalc.working.strengthened.installation import Installation, effective_modulus, strain_at_installation

_SOME = 0.1  # of the greatest force


def check_strengthened_beam(calculation: Calculation, member: StrengthenedBeam, options: Options) -> None:
    part = calculation.part("Basis")
    part.note(tenthill.CITED)
    loading = combinations.loading_of(part, member, options)
    part = calculation.part("Concrete and steel")
    design = materials.design_materials(part, member.concrete, member.steel.f_yk)
    flexure.concrete_range(part, design.f_ck)
    write_layers(part, member.bars, member.section.b, member.section.h)

    plate = at = None
    for face in faces(calculation, member, loading):
        bare = flexure.existing_flexure(face, design)
        flexure.accidental_flexure(face, design)
        existing = existing_shear.existing_web(face, design, options)
        if member.flexure_frp and not face.profile.is_reversed:
            plate, at = _strengthened_in_flexure(face, member.flexure_frp, design, options, existing, bare)
        else:
            flexure_without_frp(face, bare, flexure.FLEXURE)
        shear.shear(face, existing, options)
        if plate and at:
            service_stresses.service_stresses(face, plate, at, service.LIMITS, ("f_fuk", plate.layout.material.f_fuk))
            service.short_term_stress(face, plate, at, design.E_cm)
            service.sustained_stress(face, plate, at)
        fire(face, options, existing.web)
    _limits(calculation.part("Limits of this calculation"), member)


def _strengthened_in_flexure(
    face: Face,
    layout: FlexureFrp,
    design: materials.Materials,
    options: Options,
    existing: existing_shear.ExistingWeb,
    bare: Existing,
) -> tuple[Plate, Installation]:
    part, product = face.part("FRP for flexure"), layout.material
    gamma_f = materials.partial_factor(part, product, options.application)
    named = materials.design_strength.named("f_fd", "Design tensile strength", f_ck="f_fuk", gamma_C="gamma_f")
    f_fd = part.step(named, product.f_fuk, gamma_f)
    eps_fud = part.step(materials.design_strain, strain_at_rupture(part, product), gamma_f)
    plate = plate_of(part, layout)

    part = face.part("Strain before strengthening")
    phi_cr = 0.0 if tenthill.E_C_EFF.symbol in face.calculation.overrides else part.factor(tenthill.PHI_CR)
    at = strain_at_installation(part, face, part.step(effective_modulus.named(E_c="E_cm"), design.E_cm, phi_cr))
    y_b = flexure.flexure_with_frp(face, plate, eps_fud, at, design, bare)

    section, tension = composite_section(face, plate, at, design.f_yd, y_b), existing.tension
    anchorage.end_anchorage(face, plate, section, design, existing.web, bare.M_Rd)
    flexural_cracks.between_flexural_cracks(face, plate, section, design, tension, f_fd)
    at_shear_cracks(face, plate, section, design, tension, y_b)
    _sections_for_debonding(face, section)
    return plate, at


def _sections_for_debonding(face: Face, section: Composite) -> None:
    """Debonding is worst where the steel yields under shear, which forces from an analysis may leave out."""
    actions = face.actions("uls")
    if actions is None or actions.span:
        return
    part = face.part("Sections checked for debonding")
    part.note("Debonding takes each combination's $M$ and $V$ as acting at one section. No other section is checked.")
    yields = section.M_y < actions.M
    keep = np.ndim(section.M_y) > 0  # the axis of layouts, in sizing
    unseen = yields.any(axis=-1, keepdims=keep) & ~(yields & (actions.V > 0)).any(axis=-1, keepdims=keep)
    for criterion in (flexural_cracks.BETWEEN_CRACKS, AT_SHEAR_CRACKS):
        if not face.loading.gives("V", "uls"):
            part.not_checked(criterion, "No shear force is given.", "loads")
        elif not actions.V.any():
            why = "Shear is given only with negative moments. Give a combination for the shear along the FRP."
            part.when(bool(face.loading.states["uls"].V.any() and actions.M.any())).not_checked(criterion, why, "loads")
        elif actions.M.any() and not _has_both_forces(actions):
            why = "Debonding needs a moment and a shear together. Give a combination for a section in the shear span."
            part.not_checked(criterion, why, "loads")
        else:
            why = "Give a combination for the section where the moment is just above $M_y$, with its shear."
            part.when(unseen).not_checked(criterion, why, "loads")


def _has_both_forces(actions: Actions) -> bool:
    """Rows for the support and for midspan alone would leave the bond with nothing to carry."""
    return bool(((_SOME * actions.M.max() < actions.M) & (_SOME * actions.V.max() < actions.V)).any())


def _limits(part: Part, member: StrengthenedBeam) -> None:
    if member.flexure_frp or member.shear_frp:
        part.leave_to_engineer(required.SCOPE, "Durability in this exposure, impact, and bond stress from temperature.")
    if member.flexure_frp:
        part.note("The paper gives no limits in service. Those of EN 1992 are used, and ACI 440.2R's for the FRP.")
        part.leave_to_engineer(required.SCOPE, "The bulletin's rules for ductility, beyond the yield of the steel.")
    required.leave_to_engineer(part, member)


_OWN = combinations, materials, flexure, anchorage, flexural_cracks, existing_shear, shear, service
PROCEDURE = Procedure(
    check_strengthened_beam,
    factors_in(*_OWN, as3600, links, service_stresses, tenthill),
    takes_arrays=True,
    required=REQUIRED,
    waived=(service_stresses.AS_EXISTING,),
    uses=f"{required.USES} concrete.E_cm",
    ignores="exposure",
)
