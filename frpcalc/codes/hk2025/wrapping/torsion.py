"""1.7.3: torsion, carried by the existing column alone."""

from dataclasses import replace
from functools import partial

from frpcalc.checking.terms import Criterion
from frpcalc.codes.hk2025.eurocode import torsion as tube
from frpcalc.codes.hk2025.eurocode.shear import Web
from frpcalc.codes.hk2025.wrapping.bending import Strength
from frpcalc.codes.hk2025.wrapping.column import Column
from frpcalc.codes.hk2025.wrapping.shear import Shear
from frpcalc.codes.hk2025.wrapping.states import State, at_strengthening_limit
from frpcalc.formulas import KNM, Mask, Moment, MPa, Num, Ratio, formula, where
from frpcalc.working.bars import area_by_count
from frpcalc.working.effects import LOADS

TORSION = Criterion("torsion", "Torsion with shear and bending", "1.7.3", "u_TVM")


@formula(tube.CLAUSE, symbol="u_TVM", title="All actions together", basis="second-hand", optional=("u_t",))
def interaction(T_Ed: Moment, T_Rd: Moment, tau_Ed: MPa, tau_Rd: MPa, u_M: Ratio, u_t: Ratio) -> Ratio:
    return T_Ed / T_Rd + tau_Ed / tau_Rd + u_M + u_t


def neglect_if_small(column: Column) -> float:
    """Gives the torsion up to which it is neglected."""
    walls = partial(tube.column_tube, profile=column.major.profile, ring=column.member.bar_ring, is_cracked=False)
    checks = {"uls": (TORSION,), "strengthening_limit": (at_strengthening_limit(TORSION),)}
    return tube.neglect_small_torsion(column.calculation, column.concrete, walls, checks)


def torsional_resistance(column: Column, web: Web) -> float | None:
    """None where the rules of 8.3 give none."""
    part, profile = column.calculation.part("Torsional resistance of the existing column"), column.major.profile
    if web.links is None or web.links.legs < 2 or not tube.has_corner_bars(profile):
        part.not_checked(TORSION, "Torsion needs closed links and a bar in each corner, and these are not given.")
        return None
    part.note("No FRP is counted in torsion, since Clause J.8.3 of EN 1992 is not built in.")
    part.require("1.7.3", "Confirm that the existing links are closed and anchored for torsion.")
    tube.hoops_close_enough(part, web.links.spacing, profile.b_w, profile.h)
    t_eff, A_k, u_k = tube.column_tube(part, profile, column.member.bar_ring)
    A_sl_t = column.A_s if profile.is_round else tube.longitudinal_area(part, profile.h, profile.layers)
    A_sw1 = part.step(area_by_count.named("A_sw1", "Area of one leg", phi="phi_w"), 1, web.links.diameter)
    links, bars = (A_sw1, web.f_ywd, web.links.spacing), (A_sl_t, column.steel.f_yd)
    resistance = tube.stress_resistance.named(A_sl_t="A_s") if profile.is_round else tube.stress_resistance
    tau_t_Rd = part.step(resistance, *links, *bars, t_eff, u_k, web.nu, web.f_cd)
    return part.step(tube.torsional_resistance, A_k, t_eff, tau_t_Rd)


def torsion(state: State, T_Rd: float, twisted: Mask, strength: Strength, shear: Shear) -> Num:
    """Gives the share of the existing column that torsion takes, with the shear and tension that go with it."""
    named = state.named
    part, suffix = state.part(TORSION.title).when(twisted), named.state
    T_Ed = part.given(named["T_Ed"], state.actions.T, KNM, "Torsion", LOADS)
    u_M = part.given(f"u_M{suffix}", strength.u_M, title="Utilisation in bending, as above", clause="1.7.1.3.3")
    u_t = part.when(strength.u_t > 0).given(f"u_t{suffix}", strength.u_t, title="In tension alone", clause="1.7.1.3.3")
    criterion = replace(state.criterion(TORSION), demand=TORSION.demand + suffix)
    symbols = {
        "u_M": f"u_M{suffix}",
        "u_t": f"u_t{suffix}",
        "tau_Rd": "tau_Rd_FRP" if state.law.has_jacket else "tau_Rd",
    }
    step = named(interaction).named(criterion.demand, **symbols)
    part.check(criterion, part.step(step, T_Ed, T_Rd, shear.tau_Ed, shear.tau_Rd, u_M, u_t), 1.0)
    return where(twisted, interaction(T_Ed, T_Rd, shear.tau_Ed, shear.web.tau_Rd, 0.0, u_t), 0.0)
