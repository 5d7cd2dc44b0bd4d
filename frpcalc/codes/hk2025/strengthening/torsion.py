"""1.7.3: torsion, carried by the existing member alone."""

from typing import NamedTuple

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.codes.hk2025.eurocode import torsion as tube
from frpcalc.codes.hk2025.eurocode.shear import shear_stress
from frpcalc.codes.hk2025.strengthening.beam import Face
from frpcalc.codes.hk2025.strengthening.detailing import BOND_LENGTH
from frpcalc.codes.hk2025.strengthening.shear import LENGTH
from frpcalc.codes.hk2025.strengthening.shear_frp import Strength
from frpcalc.formulas import KNM, Num
from frpcalc.statics.actions import Actions
from frpcalc.working import effects
from frpcalc.working.bars import area_by_count
from frpcalc.working.repeating import strip_width
from frpcalc.working.tube import NO_TUBE_IN_A_SLAB

TORSION = Criterion("torsion", "Torsion with shear and bending", "1.7.3", "u_TVM")
LIMIT = Criterion("strengthening_limit_torsion", "Strengthening limit, torsion", "1.3(3)", "u_TVM_SL")


class Torsion(NamedTuple):
    T_small: float
    T_Rd: float


def torsion_to_check(face: Face) -> Torsion | None:
    """None where all of it is neglected, or it cannot be checked."""
    checks = {"uls": (TORSION,), "strengthening_limit": (LIMIT,)} if face.is_strengthened else {"uls": (TORSION,)}
    T_small = tube.neglect_in_beam(face.calculation, face.concrete, face.profile, checks, strip_width(face.member))
    given = (actions for state, actions in face.loading.states.items() if state in checks)
    T_Rd = _resistance(face) if any(tube.counts(actions, T_small).any() for actions in given) else None
    return Torsion(T_small, T_Rd) if T_Rd else None


def _resistance(face: Face) -> float | None:
    """None where the rules of 8.3 give none."""
    part, profile, web = face.part("Torsional resistance of the existing member"), face.profile, face.web
    if strip_width(face.member):
        part.not_checked(TORSION, NO_TUBE_IN_A_SLAB, "element loads")
        return None
    if web.links is None or web.links.legs < 2 or not tube.has_corner_bars(profile):
        part.not_checked(TORSION, "Torsion needs closed links and a bar in each corner, and these are not given.")
        return None
    part.note("No FRP is counted in torsion, since Clause J.8.3 of EN 1992 is not built in.")
    part.require("1.7.3", "Confirm that the existing links are closed and anchored for torsion.")
    tube.hoops_close_enough(part, web.links.spacing, profile.b_w, profile.h)
    t_eff, A_k, u_k = tube.rectangular_tube(part, profile.b_w, profile.h, profile.layers)
    A_sw1 = part.step(area_by_count.named("A_sw1", "Area of one leg", phi="phi_w"), 1, web.links.diameter)
    A_sl_t = tube.longitudinal_area(part, profile.h, profile.layers)
    links, bars = (A_sw1, web.f_ywd, web.links.spacing), (A_sl_t, face.steel.f_yd)
    tau_t_Rd = part.step(tube.stress_resistance, *links, *bars, t_eff, u_k, web.nu, web.f_cd)
    return part.step(tube.torsional_resistance, A_k, t_eff, tau_t_Rd)


def torsion(face: Face, twist: Torsion, M_Rd: Num, strength: Strength) -> None:
    if actions := face.actions("uls"):
        _combined(face, actions, TORSION, "Ed", twist, strength, ("M_Rd", M_Rd))
    if face.is_strengthened and (actions := face.actions("strengthening_limit")):
        _combined(face, actions, LIMIT, "SL", twist, Strength.existing(face.web), ("M_Rd0", face.existing.M_Rd0))


def _combined(
    face: Face,
    every: Actions,
    criterion: Criterion,
    state: str,
    twist: Torsion,
    shear: Strength,
    bending: tuple[str, Num],
) -> None:
    counted = tube.counts(every, twist.T_small)
    if not counted.any():
        return
    actions, web, T_Rd = every.select(counted), face.web, twist.T_Rd
    part = face.part(criterion.title, actions)
    face.relies_on_links(True)
    names = {"T_Ed": f"T_{state}", "tau_Ed": f"tau_{state}", "M_Ed": f"M_{state}"}
    T = part.given(names["T_Ed"], actions.T, KNM, "Torsion", effects.LOADS)
    tau = part.step(shear_stress.named(names["tau_Ed"], V_Ed=f"V_{state}"), actions.V, web.b_w, web.z)
    named = tube.interaction.named(criterion.demand, tau_Rd=shear.symbol, M_Rd=bending[0], **names)
    part.check(criterion, part.step(named, T, T_Rd, tau, shear.tau_Rd, actions.M, bending[1]), 1.0)
    if criterion is TORSION and face.is_strengthened:
        existing = tube.interaction.named("u_TVM0", "The same where there is no FRP", M_Rd="M_Rd0")
        without_frp = part.step(existing, T, T_Rd, tau, web.tau_Rd, actions.M, face.existing.M_Rd0)
        _lengths(part.when(without_frp > 1), face)


def _lengths(part: Part, face: Face) -> None:
    """Where the sum relies on the FRP, the lengths found from shear or bending alone are too short."""
    member, span = face.member, face.member.span
    relies = "With torsion the existing member falls short, and the torsion diagram is not known."
    if layout := member.shear_frp:
        if layout.length is None:
            part.require("1.7.3", "Put FRP for shear on the whole length that carries torsion.")
        elif span is None or layout.length < span.reach:
            part.not_checked(LENGTH, f"{relies} Leave the length empty to have the condition put on the drawing.")
    if member.flexure_frp and not face.profile.is_reversed:
        if member.flexure_frp.needed_length:
            part.note("The length that needs FRP for flexure must allow for torsion and shear acting with the moment.")
        else:
            part.not_checked(BOND_LENGTH, f"{relies} Give the length that needs FRP.", "flexure_frp.needed_length")
