"""2.7.3: torsion. Clause R.8.3 of EN 1992 is unconfirmed, so its parameters wait for the engineer's word."""

from typing import NamedTuple

from frpcalc.checking.calculation import Calculation, Part
from frpcalc.checking.terms import Criterion, Factor
from frpcalc.codes.hk2025.eurocode.torsion import Tube, torsional_resistance
from frpcalc.codes.hk2025.gfrp.materials import Design
from frpcalc.codes.hk2025.gfrp.shear import K_BEND
from frpcalc.formulas import Mm, Mm2, MPa, Ratio, formula
from frpcalc.working.bars import area_by_bar, area_by_count

CLAUSE = "2.7.3"
COT_THETA = Factor("cot_theta_t", "Strut angle in torsion", CLAUSE, 0.4, 2.5, 1.0, unconfirmed=True)
NU = Factor("nu_t", "Strength factor of the struts in torsion", CLAUSE, 0.1, 1, 0.35, unconfirmed=True)
STRAIN = Factor("eps_t_lim", "Greatest bar strain in torsion", CLAUSE, 0.001, 0.01, 0.004, unconfirmed=True)
TORSION = Criterion("torsion", "Torsion with shear and bending", CLAUSE, "u_TVM")
NO_CAGE = "Torsion needs closed links and a bar in each corner, and these are not given."


@formula(CLAUSE, symbol="f_fl_t", title="Stress of the main bars in torsion", basis="unconfirmed")
def bar_stress(eps_t_lim: Ratio, E_fR: MPa, f_ftd: MPa) -> MPa:
    return min(eps_t_lim * E_fR, f_ftd)


@formula(CLAUSE, symbol="f_fw_t", title="Stress of the links in torsion", basis="unconfirmed")
def link_stress(eps_t_lim: Ratio, E_fwR: MPa, k_bend: Ratio, f_ftd: MPa) -> MPa:
    return min(eps_t_lim * E_fwR, k_bend * f_ftd)


@formula(CLAUSE, symbol="tau_t_Rd", title="Torsional stress resistance", basis="unconfirmed")
def stress_resistance(
    cot_theta_t: Ratio,
    A_sw1: Mm2,
    f_fw_t: MPa,
    s_w: Mm,
    A_sl_t: Mm2,
    f_fl_t: MPa,
    t_eff: Mm,
    u_k: Mm,
    nu_t: Ratio,
    f_cd: MPa,
) -> MPa:
    return min(
        cot_theta_t * A_sw1 * f_fw_t / (t_eff * s_w),
        A_sl_t * f_fl_t / (t_eff * u_k * cot_theta_t),
        nu_t * f_cd / (cot_theta_t + 1 / cot_theta_t),
    )


class Torsion(NamedTuple):
    T_Rd: float
    indicative: str  # why it cannot decide, or empty


def until_confirmed(calculation: Calculation, clause: str, *factors: Factor) -> str:
    missing = ", ".join(factor.symbol for factor in factors if factor.symbol not in calculation.overrides)
    reason = f"Indicative only. Read Clause {clause} of EN 1992-1-1:2023 and confirm these as overrides: {missing}."
    return reason if missing else ""


def tube_resistance(part: Part, design: Design, tube: Tube, A_sl_t: float) -> Torsion:
    links, bar, link_bar = design.links, design.bar, design.link_bar
    assert links is not None
    part.require(CLAUSE, "Close and anchor the links for torsion, with a main bar in every corner.")
    cot_theta, nu, strain = part.factor(COT_THETA), part.factor(NU), part.factor(STRAIN)
    if links.bar_area:
        A_sw1 = part.step(area_by_bar.named("A_sw1", "Area of one leg"), 1, links.bar_area)
    else:
        A_sw1 = part.step(area_by_count.named("A_sw1", "Area of one leg", phi="phi_w"), 1, links.diameter)
    part.remark("$E_fwR$ is the modulus of the links.")
    f_fw_t = part.step(link_stress, strain, link_bar.E_fR, part.factor(K_BEND), link_bar.f_ftd)
    f_fl_t = part.step(bar_stress, strain, bar.E_fR, bar.f_ftd)
    reinforcement = A_sw1, f_fw_t, links.spacing, A_sl_t, f_fl_t
    tau_t_Rd = part.step(stress_resistance, cot_theta, *reinforcement, tube.t_eff, tube.u_k, nu, design.concrete.f_cd)
    T_Rd = part.step(torsional_resistance, tube.A_k, tube.t_eff, tau_t_Rd)
    return Torsion(T_Rd, until_confirmed(design.calculation, "R.8.3", COT_THETA, NU, STRAIN))
