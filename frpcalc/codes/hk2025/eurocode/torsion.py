"""Torsion of a solid section as a thin-walled tube, to 8.3, with the struts at 45°."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from frpcalc.case.loads import LIMIT_STATES
from frpcalc.case.reinforcement import BarRing
from frpcalc.checking.calculation import Calculation, Part
from frpcalc.checking.required import Required
from frpcalc.checking.terms import Criterion
from frpcalc.codes.hk2025.eurocode.materials import DesignConcrete, design_tensile_strength
from frpcalc.formulas import KNM, Mask, Mm, Mm2, Moment, MPa, Ratio, formula, pi
from frpcalc.section.profile import Profile
from frpcalc.statics.actions import Actions
from frpcalc.working import tube
from frpcalc.working.repeating import METRE

CLAUSE = "EN 1992 8.3"
OWN = "FRPcalc's rule"

_CHECKED = ("uls", "strengthening_limit")
Tube = tube.Tube
hoops_close_enough = tube.hoops_close_enough
SPACING_REQUIRED = Required(
    tube.HOOP_SPACING,
    "scope",
    fields="links.spacing",
    when=lambda f: f.member.links and any("T" in a.present for s, a in f.loading.states.items() if s in _CHECKED),
)
has_corner_bars = tube.has_corner_bars
rectangular_tube = partial(tube.rectangular_tube, clause=CLAUSE)
longitudinal_area = partial(tube.longitudinal_area, clause=CLAUSE)


@formula(CLAUSE, symbol="t_eff", title="Wall thickness", basis="second-hand")
def circle_wall(D: Mm, a_s: Mm) -> Mm:
    return max(D / 4, 2 * a_s)


@formula(CLAUSE, symbol="A_k", title="Area inside the wall's centre line", basis="second-hand")
def circle_core(D: Mm, t_eff: Mm) -> Mm2:
    return pi * (D - t_eff) ** 2 / 4


@formula(CLAUSE, symbol="u_k", title="Its perimeter", basis="second-hand")
def circle_perimeter(D: Mm, t_eff: Mm) -> Mm:
    return pi * (D - t_eff)


@formula(CLAUSE, symbol="tau_t_Rd", title="Torsional stress resistance, cot θ = 1", basis="second-hand")
def stress_resistance(
    A_sw1: Mm2, f_ywd: MPa, s_w: Mm, A_sl_t: Mm2, f_yd: MPa, t_eff: Mm, u_k: Mm, nu: Ratio, f_cd: MPa
) -> MPa:
    return min(A_sw1 * f_ywd / (t_eff * s_w), A_sl_t * f_yd / (t_eff * u_k), nu * f_cd / 2)


@formula(CLAUSE, symbol="T_Rd", title="Torsional resistance", basis="second-hand")
def torsional_resistance(A_k: Mm2, t_eff: Mm, tau_t_Rd: MPa) -> Moment:
    return 2 * A_k * t_eff * tau_t_Rd


@formula(CLAUSE, symbol="u_TVM", title="Torsion, shear and bending together", basis="second-hand")
def interaction(T_Ed: Moment, T_Rd: Moment, tau_Ed: MPa, tau_Rd: MPa, M_Ed: Moment, M_Rd: Moment) -> Ratio:
    return T_Ed / T_Rd + tau_Ed / tau_Rd + M_Ed / M_Rd


@formula(OWN, symbol="T_small", title="Torsion that stresses the wall to a quarter of $f_ctd$", basis="own rule")
def small_torsion(f_ctd: MPa, A_k: Mm2, t_eff: Mm) -> Moment:
    return 0.25 * f_ctd * 2 * A_k * t_eff


@formula(OWN, symbol="T_small", title="The same, for the strip of slab", basis="own rule")
def small_torsion_in_strip(T_small_m: Moment, b: Mm) -> Moment:
    return T_small_m * (b / 1000)


def counts(actions: Actions, T_small: float) -> Mask:
    """The combinations whose torsion must be checked. A member in tension may be cracked already."""
    return (T_small < actions.T) | ((actions.T > 0) & (actions.N < 0))


def neglect_small_torsion(
    calculation: Calculation,
    concrete: DesignConcrete,
    walls: Callable[[Part], Tube],
    checks: Mapping[str, Sequence[Criterion]],
    strip_width: float | None = None,
) -> float:
    """Waives `checks`, by limit state, where the torsion is small. Gives `T_small`, for `counts`.

    `walls` writes the tube of the web alone or, with a `strip_width`, of a metre of slab.
    """

    def limit(part: Part) -> float:
        t_eff, A_k, _ = walls(part)
        f_ctd = design_tensile_strength(part, concrete)
        if strip_width in (None, METRE):
            return part.step(small_torsion, f_ctd, A_k, t_eff)
        in_a_metre = part.step(small_torsion.named("T_small_m", "The same in a metre of slab"), f_ctd, A_k, t_eff)
        return part.step(small_torsion_in_strip, in_a_metre, strip_width)

    twisted = {state: a for state in checks if (a := calculation.combinations.get(state)) and a.T.any()}
    if not twisted:
        return 0.0
    T_small, is_written = limit(calculation.scratch()), False
    for state, every in twisted.items():
        small = (every.T > 0) & ~counts(every, T_small)
        if not small.any():
            continue
        actions = every.select(small)
        part = calculation.part(f"Small torsion: {LIMIT_STATES[state].lower()}", actions.names)
        if not is_written:
            limit(part)
            is_written = True
        reason = (
            "Torsion of up to {T} kN·m is neglected. It is within $T_small$, about a quarter of the cracking torque, "
            "and the member is not in tension (FRPcalc's own rule)."
        )
        part.waive(checks[state], reason, T=float(actions.T.max()) / KNM.scale)
    if not any(counts(actions, T_small).any() for actions in twisted.values()):
        part.waive(tube.HOOP_SPACING, "The links need no closer spacing for so little torsion.")
    uls = twisted.get("uls")
    if uls and not counts(uls, T_small).any():
        for state in (state for state in checks if state in calculation.combinations and state not in twisted):
            reason = f"The ultimate torsion is small, so the “{LIMIT_STATES[state]}” combinations need give none."
            calculation.part(f"Small torsion: {LIMIT_STATES[state].lower()}").waive(checks[state], reason)
    return T_small


def neglect_in_beam(
    calculation: Calculation,
    concrete: DesignConcrete,
    profile: Profile,
    checks: Mapping[str, Sequence[Criterion]],
    strip_width: float | None,
) -> float:
    b_w = METRE if strip_width else profile.b_w
    walls = partial(rectangular_tube, b_w=b_w, h=profile.h, layers=profile.layers, is_cracked=False)
    return neglect_small_torsion(calculation, concrete, walls, checks, strip_width)


def column_tube(part: Part, profile: Profile, ring: BarRing | None, is_cracked: bool = True) -> Tube:
    if ring:
        return circular_tube(part, profile.h, ring.radius)
    return rectangular_tube(part, profile.b_w, profile.h, profile.layers, is_cracked=is_cracked)


def circular_tube(part: Part, D: float, ring_radius: float) -> Tube:
    t_eff = part.step(circle_wall, D, D / 2 - ring_radius)
    return Tube(t_eff, part.step(circle_core, D, t_eff), part.step(circle_perimeter, D, t_eff))
