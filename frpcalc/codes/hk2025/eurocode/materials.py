"""Design values of concrete and reinforcing steel."""

from dataclasses import dataclass

from frpcalc.case.materials import Concrete, Steel
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Factor
from frpcalc.formulas import MM, MPA, Mm, MPa, Ratio, formula
from frpcalc.working.concrete import tensile_strength

GAMMA_C = Factor("gamma_C", "Partial factor, concrete", "EN 1992 Table 4.3", 1, 3, 1.5)
GAMMA_S = Factor("gamma_S", "Partial factor, steel", "EN 1992 Table 4.3", 1, 2, 1.15)
K_TC = Factor("k_tc", "Sustained load factor, 1 for late loading, else 0.85", "EN 1992 5.1.6", 0.7, 1, 1.0)
K_TT = Factor("k_tt", "Sustained load factor in tension", "EN 1992 (5.5)", 0.5, 1, 0.8)
EPS_CU = Factor("eps_cu", "Ultimate concrete strain", "Annex A", 0.002, 0.005, 0.0035)
F_CD = Factor("f_cd", "Design compressive strength", "EN 1992 5.1.6", 2, 150, unit=MPA)
F_YD = Factor("f_yd", "Design yield strength", "EN 1992 (5.11)", 100, 1000, unit=MPA)
ALPHA_E = Factor("alpha_e", "Modular ratio, with creep", "EN 1992 9.1(5)", 3, 50, 15.0)
E_C_EFF = Factor("E_c_eff", "Effective modulus of concrete", "EN 1992 9.1(5)", 3000, 70_000, unit=MPA)
D_DG = Factor("d_dg", "Size parameter of the crack's roughness", "EN 1992 8.2.1", 16, 40, 40.0, MM)
COARSE = 24.0  # the least D_lower that gives the whole of d_dg


@formula("EN 1992 5.1.6", symbol="eta_cc", title="Strength factor", basis="second-hand")
def strength_factor(f_ck: MPa) -> Ratio:
    return min(1, (40 / f_ck) ** (1 / 3))


@formula("EN 1992 5.1.6", symbol="f_cd", title="Design compressive strength", basis="second-hand")
def design_compressive_strength(eta_cc: Ratio, k_tc: Ratio, f_ck: MPa, gamma_C: Ratio) -> MPa:
    return eta_cc * k_tc * (f_ck / gamma_C)


@formula("EN 1992 Table 5.1", symbol="f_ctm", title="Mean tensile strength", basis="second-hand")
def mean_tensile_strength(f_ck: MPa) -> MPa:
    return 0.3 * f_ck ** (2 / 3) if f_ck <= 50 else 1.1 * f_ck ** (1 / 3)


@formula("EN 1992 (5.5)", symbol="f_ctd", title="Design tensile strength of concrete", basis="second-hand")
def concrete_tensile_strength(k_tt: Ratio, f_ctm: MPa, gamma_C: Ratio) -> MPa:
    return k_tt * 0.7 * f_ctm / gamma_C


@formula("EN 1992 Table 5.1", symbol="E_cm", title="Secant modulus", basis="second-hand")
def secant_modulus(f_ck: MPa) -> MPa:
    return 9500 * (f_ck + 8) ** (1 / 3)


@formula("EN 1992 (5.11)", symbol="f_yd", title="Design yield strength", basis="second-hand")
def design_yield_strength(f_yk: MPa, gamma_S: Ratio) -> MPa:
    return f_yk / gamma_S


@formula("EN 1992 9.1(5)", symbol="E_c_eff", title="Effective modulus of concrete", basis="second-hand")
def effective_modulus(E_s: MPa, alpha_e: Ratio) -> MPa:
    return E_s / alpha_e


@formula("EN 1992 9.1(5)", symbol="alpha_e", title="Modular ratio", basis="second-hand")
def modular_ratio(E_s: MPa, E_c_eff: MPa) -> Ratio:
    return E_s / E_c_eff


@formula("EN 1992 8.2.1", symbol="d_dg", title="Size parameter of the crack's roughness", basis="second-hand")
def roughness(D_lower: Mm) -> Mm:
    return min(40, 16 + D_lower)


@dataclass(frozen=True)
class DesignConcrete:
    given: Concrete
    f_ck: float
    f_cd: float
    f_ctm: float
    eta_cc: float
    eps_cu: float
    gamma_C: float


@dataclass(frozen=True)
class DesignSteel:
    f_yk: float
    f_yd: float
    E_s: float
    gamma_S: float


def design_concrete(part: Part, concrete: Concrete) -> DesignConcrete:
    f_ck, gamma_C = concrete.f_ck, part.factor(GAMMA_C)
    eta_cc = part.step(strength_factor, f_ck)
    f_cd = part.step(design_compressive_strength, eta_cc, part.factor(K_TC), f_ck, gamma_C)
    f_ctm = tensile_strength(part, concrete, mean_tensile_strength)
    return DesignConcrete(concrete, f_ck, f_cd, f_ctm, eta_cc, part.factor(EPS_CU), gamma_C)


def design_tensile_strength(part: Part, concrete: DesignConcrete) -> float:
    return part.step(concrete_tensile_strength, part.factor(K_TT), concrete.f_ctm, concrete.gamma_C)


def design_steel(part: Part, steel: Steel) -> DesignSteel:
    gamma_S = part.factor(GAMMA_S)
    return DesignSteel(steel.f_yk, part.step(design_yield_strength, steel.f_yk, gamma_S), steel.E_s, gamma_S)


def long_term_moduli(part: Part, E_s: float) -> tuple[float, float]:
    """`E_c_eff, alpha_e`. Either may be overridden, and the other follows."""
    if E_C_EFF.symbol in part.calculation.overrides:
        E_c_eff = part.factor(E_C_EFF)
        return E_c_eff, part.step(modular_ratio.named("alpha_e_eff"), E_s, E_c_eff)
    alpha_e = part.factor(ALPHA_E)
    return part.step(effective_modulus, E_s, alpha_e), alpha_e


def crack_roughness(part: Part, concrete: Concrete, room: float | None = None) -> float:
    """`room` is the largest aggregate that passes between new bars."""
    if concrete.f_ck > 60:
        # The rule for stronger concrete is not built in. Its least value is safe.
        return part.factor(D_DG, 16.0, "the least value, since $f_ck$ is over 60 MPa")
    if concrete.D_lower is not None:
        return part.step(roughness, concrete.D_lower)
    if concrete.D_upper is not None:
        part.note("$D_lower$ is taken as $D_upper$, the most that it can be. Give it if it is less.")
        return part.step(roughness, concrete.D_upper)
    if room is not None and room < COARSE:
        part.note("$D_lower$ is taken as {D} mm, the most that passes between the bars. Give it if it is less.", D=room)
        return part.step(roughness, room)
    if D_DG.symbol not in part.calculation.overrides:
        part.note("Shear assumes coarse aggregate of 24 mm or more ($d_dg$ = 40 mm). Give $D_lower$ if it is finer.")
    return part.factor(D_DG, because="as the annexes assume")
