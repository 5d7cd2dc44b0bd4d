"""The checks of a strengthened beam or slab, in the order of Annex A."""

from dataclasses import replace
from typing import NamedTuple

from frpcalc.case.bonded import FlexureFrp
from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.checking.calculation import Calculation
from frpcalc.codes.hk2025 import bonded_frp, combinations, laps
from frpcalc.codes.hk2025.eurocode.materials import design_concrete, design_steel
from frpcalc.codes.hk2025.readings import Options
from frpcalc.codes.hk2025.strengthening import detailing, existing, service, shear, torsion
from frpcalc.codes.hk2025.strengthening.anchorage import end_anchorage
from frpcalc.codes.hk2025.strengthening.beam import Beam, Face, Plate
from frpcalc.codes.hk2025.strengthening.deflection import deflection
from frpcalc.codes.hk2025.strengthening.fatigue import fatigue
from frpcalc.codes.hk2025.strengthening.flexure import Resistance, strengthened_resistance
from frpcalc.codes.hk2025.strengthening.installation import strain_at_installation
from frpcalc.codes.hk2025.strengthening.shear_frp import Strength
from frpcalc.formulas import Mm, Mm2, Num, Ratio, formula
from frpcalc.section.profile import Profile
from frpcalc.working.bars import write_layers
from frpcalc.working.strengthened.installation import Installation
from frpcalc.working.web_wrap import require_closing


class _Side(NamedTuple):
    """A face with its design resistances."""

    face: Face
    M_Rd: Num
    shear: Strength


@formula("1.4.2(2)", symbol="b_f", title="Width of all strips")
def total_width(n_s: Ratio, b_f1: Mm) -> Mm:
    return n_s * b_f1


@formula("1.4.2(2)", symbol="A_f", title="Area of the FRP")
def frp_area(b_f: Mm, t_f: Mm) -> Mm2:
    return b_f * t_f


def check_strengthened_beam(calculation: Calculation, member: StrengthenedBeam, options: Options) -> None:
    beam = _beam(calculation, member)
    plate = _plate(beam, member.flexure_frp) if member.flexure_frp else None
    beam = replace(beam, web_frp=_web_frp(beam))

    face = existing.existing_member(beam)
    at, resistance = _strengthened_in_flexure(face, plate) if plate else (None, None)
    sides = [_Side(face, resistance.M_Rd if resistance else existing.flexure_without_frp(face), shear.shear(face))]
    if any(actions.M.min() < 0 for actions in beam.loading.states.values()):
        sides.append(_under_negative_moment(beam))
    if plate and resistance:
        for side in sides:
            shear.shear_at_flexural_capacity(side.face, side.shear, face, resistance)
        end_anchorage(face, plate)
        detailing.strip_spacing(face, plate)
        if plate.layout.bond_length is not None:
            detailing.bond_length(face, plate)
    if twist := torsion.torsion_to_check(face):
        for side in sides:
            torsion.torsion(side.face, twist, side.M_Rd, side.shear)
    if member.fatigue:
        fatigue(face, member.fatigue, plate, at)
    existing.link_limits([side.face for side in sides])
    _leave_to_engineer(beam)


def _under_negative_moment(beam: Beam) -> _Side:
    face = existing.existing_member(replace(beam, profile=beam.profile.reversed()))
    if face.actions("uls"):
        side = _Side(face, existing.flexure_without_frp(face), shear.shear(face))
    else:
        side = _Side(face, face.existing.M_Rd0, Strength.existing(face.web))
    if face.member.flexure_frp:
        service.service_stresses_without_frp(face)
    return side


def _beam(calculation: Calculation, member: StrengthenedBeam) -> Beam:
    is_strengthened = bool(member.flexure_frp or member.shear_frp)
    loading = combinations.loading(calculation.part("Load factors"), member.loads, is_strengthened)
    part = calculation.part("Concrete and steel")
    concrete, steel = design_concrete(part, member.concrete), design_steel(part, member.steel)
    write_layers(part, member.bars, member.section.b, member.section.h)
    if is_strengthened:
        bonded_frp.concrete_range(part, concrete.f_ck)
    if member.is_cantilever and member.flange[2]:
        part.note("A positive moment stretches a cantilever's flange, so it counts only under a negative one.")
    return Beam(calculation, member, loading, Profile.of(member), concrete, steel, web_frp=None)


def _plate(beam: Beam, layout: FlexureFrp) -> Plate:
    part = beam.calculation.part("FRP for flexure")
    frp = bonded_frp.design_frp(part, layout.material, layout.layers, beam.member.exposure)
    b_f = part.step(total_width, layout.count, layout.width)
    return Plate(layout, frp.E_f, frp.t_f, b_f, part.step(frp_area, b_f, frp.t_f), frp)


def _web_frp(beam: Beam) -> bonded_frp.DesignFrp | None:
    layout = beam.member.shear_frp
    if layout is None:
        return None
    part = beam.calculation.part("FRP for shear")
    frp = bonded_frp.design_frp(part, layout.material, layout.layers, beam.member.exposure)
    if layout.scheme == "closed":
        laps.require_laps(part, laps.least_lap(part, layout.material))
    require_closing(part, beam.member, "1.7.2")
    return frp


def _strengthened_in_flexure(face: Face, plate: Plate) -> tuple[Installation, Resistance]:
    at = strain_at_installation(face)
    L_d = plate.layout.bond_length
    length = detailing.bond_length(face, plate) if L_d is None else detailing.BondedLength(L_d)
    resistance = strengthened_resistance(face, plate, length, at)
    service.service_stresses(face, plate, at)
    deflection(face, plate, at)
    return at, resistance


def _leave_to_engineer(beam: Beam) -> None:
    part, member = beam.calculation.part("Left to the engineer"), beam.member
    part.leave_to_engineer("1.1", "The condition of the existing member, and its bars' anchorage and corrosion.")
    if member.flexure_frp or member.shear_frp:
        part.leave_to_engineer("1.5", "Durability, protective coating, fire and the adhesive's service temperature.")
    if member.flexure_frp and not member.fatigue:
        part.leave_to_engineer("1.9", "Whether the member needs a fatigue verification.")
    if member.element == "slab":
        part.leave_to_engineer("1.7.4", "Punching, which the guidelines do not cover.")
