"""The checks of a strengthened beam or slab under either edition."""

from functools import partial

from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.checking.calculation import Calculation
from frpcalc.checking.code import Procedure, factors_in
from frpcalc.formulas import MPA
from frpcalc.section import laws
from frpcalc.standards import as3600, service_stresses, tenthill
from frpcalc.standards.aci440 import combinations, cut_off, flexure, materials, shear
from frpcalc.standards.aci440.edition import K_S, Edition, Options
from frpcalc.standards.aci440.required import required_by
from frpcalc.standards.fire import fire
from frpcalc.working.bars import write_layers
from frpcalc.working.strengthened import links, required
from frpcalc.working.strengthened.beam import faces, plate_of
from frpcalc.working.strengthened.bending import flexure_without_frp
from frpcalc.working.strengthened.installation import effective_modulus, strain_at_installation


def procedure_of(edition: Edition) -> Procedure:
    shared = factors_in(combinations, materials, flexure, cut_off, shear, as3600, links, service_stresses)
    own = edition.gamma_G, edition.gamma_G_alone, edition.gamma_Q, edition.phi_v, edition.phi_cr
    factors = *filter(None, own), *shared, edition.k_c, K_S, tenthill.E_C_EFF, tenthill.V_RD0
    return Procedure(
        partial(check_strengthened_beam, edition),
        {factor.symbol: factor for factor in factors}.values(),
        takes_arrays=True,
        required=required_by(edition),
        waived=(service_stresses.AS_EXISTING,),
        uses=f"{required.USES} concrete.E_cm flexure_frp.end_anchorage.type",
        ignores="concrete.f_ctm",
    )


def check_strengthened_beam(
    edition: Edition, calculation: Calculation, member: StrengthenedBeam, options: Options
) -> None:
    part = calculation.part("Basis")
    part.note(edition.source_note)
    loading = combinations.loading_of(part, member, options, edition)
    part = calculation.part("Concrete and steel")
    concrete = materials.design_concrete(part, member.concrete, edition.rectangle_depth)
    f_yd = part.given("f_yd", member.steel.f_yk, MPA, "Yield strength $f_y$, with no material factor", "Input")
    steel = laws.steel(member.steel.E_s, f_yd)
    write_layers(part, member.bars, member.section.b, member.section.h)

    if member.flexure_frp or (member.shear_frp and member.shear_frp.scheme != "closed"):
        part.leave_to_engineer(materials.BOND, "The soundness of the concrete, and a pull-off strength of 1.4 MPa.")
        why = "The concrete is too weak for FRP that relies on its bond."
        part.within_scope(materials.SUBSTRATE, part.factor(materials.F_C_MIN), concrete.f_c_prime, why)

    plate = frp = at = None
    for face in faces(calculation, member, loading):
        bare = flexure.existing_flexure(face, concrete, steel, edition)
        existing = shear.existing_web(face, options, edition)
        if member.flexure_frp and not face.profile.is_reversed:
            part = face.part("FRP for flexure")
            environment = materials.environment_of(part, options.environment, member.exposure)
            frp = materials.design_frp(part, member.flexure_frp.material, environment)
            plate = plate_of(part, member.flexure_frp)
            part = face.part("Strain before strengthening")
            phi_cr = 0.0 if tenthill.E_C_EFF.symbol in calculation.overrides else part.factor(edition.phi_cr)
            at = strain_at_installation(part, face, part.step(effective_modulus, concrete.E_c, phi_cr))
            flexure.flexure_with_frp(face, plate, frp.eps_fu, at, concrete, steel, edition, bare.M_Rd)
            cut_off.development(face, plate, concrete.f_c_prime, existing.web, bare.M_Rd)
        else:
            flexure_without_frp(face, bare, flexure.FLEXURE)
        shear.shear(face, existing, options, edition)
        if plate and frp and at:
            service_stresses.service_stresses(face, plate, at, edition.limits, ("f_fu", frp.f_fu))
        fire(face, options, existing.web)
    required.leave_to_engineer(calculation.part("Limits of this calculation"), member)
