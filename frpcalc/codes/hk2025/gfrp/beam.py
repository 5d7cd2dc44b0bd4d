"""The checks of a beam or slab, in the order of Annex B."""

from frpcalc.case.loads import LimitState
from frpcalc.case.members.frp_beam import FrpBeam
from frpcalc.checking.calculation import Calculation, Part
from frpcalc.codes.hk2025.eurocode import torsion as tube
from frpcalc.codes.hk2025.eurocode.shear import shear_stress
from frpcalc.codes.hk2025.gfrp import links, service, torsion
from frpcalc.codes.hk2025.gfrp.anchorage import anchorage_and_laps
from frpcalc.codes.hk2025.gfrp.cover import cover_and_clear_distance, with_bars_placed
from frpcalc.codes.hk2025.gfrp.deflection import deflection
from frpcalc.codes.hk2025.gfrp.face import Face
from frpcalc.codes.hk2025.gfrp.flexure import flexure
from frpcalc.codes.hk2025.gfrp.materials import Design, design_values
from frpcalc.codes.hk2025.gfrp.minimum import least_and_most_bars
from frpcalc.codes.hk2025.gfrp.punching import punching
from frpcalc.codes.hk2025.gfrp.rows import place_rows
from frpcalc.codes.hk2025.gfrp.shear import SHEAR, STRUTS, Web, shear_resistance, strut_resistance
from frpcalc.codes.hk2025.readings import Options
from frpcalc.formulas import KNM, anywhere
from frpcalc.section.profile import Profile
from frpcalc.section.rows import Frame, Row
from frpcalc.working import effects
from frpcalc.working.bars import tension_chord, write_layers
from frpcalc.working.struts import check_struts
from frpcalc.working.tube import NO_TUBE_IN_A_SLAB

_STATES: tuple[LimitState, ...] = ("uls", "characteristic", "quasi_permanent")


def check_beam(calculation: Calculation, member: FrpBeam, options: Options) -> None:
    design, profile = design_values(calculation, member), Profile.of(member)
    part = calculation.part("Bars")
    write_layers(part, member.bars, profile.b_w, profile.h)
    rows = place_rows(part, member.bars, Frame.of(member))
    design = with_bars_placed(design, rows)

    states = design.loading.states.values()
    hogs = any(actions.M.min() < 0 for actions in states)
    sags = not hogs or any(actions.M.max() > 0 for actions in states)
    T_small = tube.neglect_in_beam(
        calculation, design.concrete, profile, {"uls": (torsion.TORSION,)}, design.slab_width
    )
    uls = design.loading.get("uls")
    twist = _torsional_resistance(design, profile) if uls and tube.counts(uls, T_small).any() else None
    if sags:
        _check_face(design, member, profile, rows, twist, T_small, takes_zero=True)
    if hogs:
        flipped = [row.reversed(profile.h) for row in reversed(rows)]
        _check_face(design, member, profile.reversed(), flipped, twist, T_small, takes_zero=not sags)
    if member.punching:
        punching(design, member.punching)
    cover_and_clear_distance(design, rows)
    links.bends(design)
    _leave_to_engineer(design, member)


def _check_face(
    design: Design,
    member: FrpBeam,
    profile: Profile,
    rows: list[Row],
    twist: torsion.Torsion | None,
    T_small: float,
    takes_zero: bool,
) -> None:
    part = design.calculation.part("Tension bars" + (", under negative moment" if profile.is_reversed else ""))
    face = Face(design, member, profile, tension_chord(part, profile, "A_f"), rows[-1], takes_zero)
    effects.report_deep_member(part, member.span, face.tension.depth, "2.7.5")
    _note_if_never_bent_in_service(part, face)
    M_Rd = flexure(face)
    web = _shear(face, T_small)
    if twist:
        _torsion(face, twist, T_small, web, M_Rd)
    service.service_stresses(face)
    deflection(face)
    least_and_most_bars(face, M_Rd)
    _anchorage(face, [row for row in rows if row.depth > profile.h / 2] or rows[-1:])


def _note_if_never_bent_in_service(part: Part, face: Face) -> None:
    bent = {state for state in _STATES if (actions := face.actions(state)) and actions.M.any()}
    if bent == {"uls"} and face.design.loading.get("characteristic"):
        sign = "negative" if face.profile.is_reversed else "positive"
        part.note(f"No service combination has a {sign} moment, so cracks and creep are not checked for that sign.")


def _shear(face: Face, T_small: float) -> Web:
    design, actions = face.design, face.actions("uls")
    part = face.part("Shear resistance", actions)
    web = shear_resistance(part, design, face.profile.b_w, face.tension)
    relies_on_links = design.links is not None
    if actions:
        V_Ed = effects.shear(part, actions, web.d, "V_Ed", "Design shear")
        tau_Ed = part.step(shear_stress, V_Ed, web.b_w, web.z)
        part.check(SHEAR, tau_Ed, web.tau_Rd_f)
        if actions.span:
            check_struts(part, STRUTS, actions, part.step(strut_resistance, design.concrete.f_cd, web.b_w, web.z))
        relies_on_links = relies_on_links and anywhere((tau_Ed > web.tau_Rd_c) | tube.counts(actions, T_small))
    if face.member.element == "beam" or relies_on_links:
        links.least_links(face.part("Least links"), design, web)
    elif design.links:
        part.waive((links.RATIO, links.SPACING), "The slab does not rely on its links, so it needs no least links.")
    return web


def _torsional_resistance(design: Design, profile: Profile) -> torsion.Torsion | None:
    part = design.calculation.part("Torsional resistance")
    if design.slab_width:
        part.not_checked(torsion.TORSION, NO_TUBE_IN_A_SLAB, "element loads")
        return None
    if design.links is None or design.links.legs < 2 or not tube.has_corner_bars(profile):
        part.not_checked(torsion.TORSION, torsion.NO_CAGE)
        return None
    walls = tube.rectangular_tube(part, profile.b_w, profile.h, profile.layers)
    return torsion.tube_resistance(part, design, walls, tube.longitudinal_area(part, profile.h, profile.layers))


def _torsion(face: Face, twist: torsion.Torsion, T_small: float, web: Web, M_Rd: float) -> None:
    every = face.actions("uls")
    if every is None or not (counted := tube.counts(every, T_small)).any():
        return
    actions = every.select(counted)
    part = face.part(torsion.TORSION.title, actions)
    T_Ed = part.given("T_Ed", actions.T, KNM, "Torsion", effects.LOADS)
    tau_Ed = part.step(shear_stress, actions.V, web.b_w, web.z)
    total = part.step(
        tube.interaction.named(tau_Rd="tau_Rd_f"), T_Ed, twist.T_Rd, tau_Ed, web.tau_Rd_f, actions.M, M_Rd
    )
    part.check(torsion.TORSION, total, 1.0, indicative=twist.indicative)


def _anchorage(face: Face, rows: list[Row]) -> None:
    pour_below = rows[-1].depth if face.tension_on_top else face.profile.h - rows[0].depth
    part = face.part("Anchorage and laps")
    side = "top" if face.tension_on_top else "bottom"
    part.remark(f"The tension face is taken as the {side} of the pour.")
    anchorage_and_laps(
        part, face.design, rows, pour_below, in_compression=False, which=f"{side} bars", span=face.member.span
    )


def _leave_to_engineer(design: Design, member: FrpBeam) -> None:
    part = design.calculation.part("Left to the engineer")
    if member.element == "beam":
        part.leave_to_engineer("2.11.3", "Curtailment, side-face bars, integrity bars and a flange's own bars.")
    else:
        part.leave_to_engineer("2.11.4", "Curtailment, bars at free edges and corners, and two-way action.")
        if member.punching is None:
            part.leave_to_engineer("2.7.4", "Punching at any support or concentrated load, since none is given.")
