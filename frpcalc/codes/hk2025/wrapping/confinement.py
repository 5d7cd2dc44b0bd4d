"""1.7.1.2 and (22): the strength, strain and stress block of confined concrete."""

from frpcalc.case.members.wrapped_column import Jacket, WrappedColumn
from frpcalc.case.sections import Ellipse
from frpcalc.checking.calculation import OutsideScope, Part
from frpcalc.checking.terms import Criterion, Factor
from frpcalc.codes.hk2025.bonded_frp import DesignFrp
from frpcalc.codes.hk2025.eurocode.materials import DesignConcrete, DesignSteel, secant_modulus
from frpcalc.codes.hk2025.readings import HOOP_STRAIN
from frpcalc.codes.hk2025.wrapping.column import Law
from frpcalc.codes.hk2025.wrapping.conditions import Miss, why_not_counted
from frpcalc.codes.hk2025.wrapping.shapes import shape_factors
from frpcalc.formulas import MPA, Mm, MPa, Ratio, formula
from frpcalc.section import laws

EPS_RUK = Factor("eps_ruk", "Hoop rupture strain of the jacket", "1.7.1.2(5)", 0.0005, 0.08)
HOOP_STRENGTH = Criterion("hoop_strain", "Hoop strain within the design strain", "1.4.3(3)", "eps_ru", "eps_fud")
_BLOCK = "1.7.1.3.1(2)"


@formula("1.7.1.2(5)", symbol="eps_fuk", title="Ultimate strain of the FRP")
def ultimate_strain(f_fuk: MPa, E_f: MPa) -> Ratio:
    return f_fuk / E_f


@formula("1.7.1.2(5)", symbol="eps_ruk", title="Hoop rupture strain of the jacket")
def hoop_strain(k_eps: Ratio, eps_fuk: Ratio) -> Ratio:
    return k_eps * eps_fuk


@formula("1.7.1.2(8)", number=11, symbol="eps_ru", title="Design hoop strain")
def design_hoop_strain(eta_f: Ratio, eps_ruk: Ratio, gamma_f: Ratio) -> Ratio:
    return eta_f * eps_ruk / gamma_f


@formula("1.7.1.2(3)", number=5, symbol="beta_j", title="Confinement stiffness ratio")
def stiffness_ratio(E_f: MPa, t_f: Mm, eta_cc: Ratio, f_ck: MPa, R: Mm) -> Ratio:
    return E_f * t_f / (eta_cc * f_ck * R)


@formula("1.7.1.2(8)", number=10, symbol="f_cd_c10", title="Confined strength, before its limit")
def confined_strength(f_cd: MPa, E_f: MPa, t_f: Mm, R: Mm, k_s_sigma: Ratio, beta_j: Ratio, eps_ru: Ratio) -> MPa:
    return f_cd + 3.5 * (E_f * t_f / R) * (k_s_sigma - 6.5 / beta_j) * eps_ru


@formula("1.7.1.2(6)", number=6, symbol="f_cd_c", title="Design strength of confined concrete")
def limited_strength(f_cd_c10: MPa, f_cd: MPa) -> MPa:
    return min(f_cd_c10, 1.75 * f_cd)


@formula("1.7.1.2(9)", number=16, symbol="eps_cu_c", title="Ultimate strain of confined concrete")
def confined_strain(k_s_eps: Ratio, beta_j: Ratio, eps_ru: Ratio) -> Ratio:
    return 0.0035 + 0.6 * k_s_eps * beta_j**0.8 * eps_ru**1.45


@formula("1.7.1.2(7)", number=8, symbol="E_2", title="Slope of the straight part")
def second_slope(f_cd_c: MPa, f_cd: MPa, eps_cu_c: Ratio) -> MPa:
    return (f_cd_c - f_cd) / eps_cu_c


@formula("1.7.1.2(7)", number=9, symbol="eps_t", title="Strain where the parabola meets it")
def transition_strain(f_cd: MPa, E_c_eff: MPa, E_2: MPa) -> Ratio:
    return 2 * f_cd / (E_c_eff - E_2)


@formula("1.7.1.2(7)", number=7, symbol="sigma_cj", title="Stress in confined concrete")
def confined_stress(eps_c: Ratio, f_cd: MPa, E_c_eff: MPa, E_2: MPa, eps_t: Ratio) -> MPa:
    return E_c_eff * eps_c - (E_c_eff - E_2) ** 2 / (4 * f_cd) * eps_c**2 if eps_c <= eps_t else f_cd + E_2 * eps_c


@formula(_BLOCK, number=22, symbol="alpha_1", title="Stress factor of the block")
def block_stress_factor(f_cd_c: MPa, f_cd: MPa) -> Ratio:
    return 1.17 - 0.2 * (f_cd_c / f_cd)


def existing_law(part: Part, concrete: DesignConcrete, steel: DesignSteel) -> Law:
    alpha_1 = part.given("alpha_1_0", 1.0, title="Stress factor of the block, with no jacket", clause="Annex A")
    beta_1 = part.given("beta_1_0", 0.8, title="Depth factor of the block, with no jacket", clause="Annex A")
    materials = laws.Materials(
        laws.parabola_rectangle(concrete.f_cd, eps_cu=concrete.eps_cu), laws.steel(steel.E_s, steel.f_yd)
    )
    return Law(False, concrete.f_cd, concrete.eps_cu, alpha_1, beta_1, materials)


def confined_law(
    part: Part, member: WrappedColumn, frp: DesignFrp, concrete: DesignConcrete, E_c_eff: float, existing: Law
) -> tuple[Law, list[Miss]]:
    """With the reasons, if there are any, why the jacket is not counted and the law is the existing one."""
    jacket, f_cd, is_ellipse = member.jacket, concrete.f_cd, isinstance(member.section, Ellipse)
    assert jacket is not None
    eps_ruk = _hoop_strain(part, jacket)
    eps_ru = part.step(design_hoop_strain, frp.eta_f, eps_ruk, frp.gamma_f)
    R, k_s_sigma, k_s_eps = shape_factors(part, member.section)
    beta_j = part.step(stiffness_ratio, frp.E_f, frp.t_f, concrete.eta_cc, concrete.f_ck, R)
    if reasons := why_not_counted(part, member, jacket, R, k_s_sigma, beta_j, eps_ruk):
        return existing, reasons

    if jacket.material.eps_fuk and EPS_RUK.symbol in part.calculation.overrides:
        part.waive(HOOP_STRENGTH, "The hoop strain is given, so it does not follow from $eps_fuk$.")
    elif jacket.material.eps_fuk:
        why = "At this strain the jacket would be over its strength. Check $eps_fuk$ against $f_fuk$ and $E_f$."
        part.within_scope(HOOP_STRENGTH, eps_ru, frp.f_fud / frp.E_f, why)
    f_cd_c10 = part.step(confined_strength, f_cd, frp.E_f, frp.t_f, R, k_s_sigma, beta_j, eps_ru)
    f_cd_c = part.step(limited_strength, f_cd_c10, f_cd)
    eps_cu_c = part.step(confined_strain, k_s_eps, beta_j, eps_ru)
    E_2 = part.step(second_slope, f_cd_c, f_cd, eps_cu_c)
    eps_t = part.when(E_c_eff > E_2).step(transition_strain, f_cd, E_c_eff, E_2)
    block = part.unless(is_ellipse)
    alpha_1 = block.step(block_stress_factor, f_cd_c, f_cd)
    beta_1 = block.given("beta_1", 0.9, title="Depth factor of the block", clause=f"{_BLOCK}, formula (22)")
    part.remark("Section analysis takes (7) with $E_cm$ in place of $E_c_eff$.")
    if concrete.given.E_cm:
        E_cm = part.given("E_cm", concrete.given.E_cm, MPA, secant_modulus.title, "Input")
    else:
        E_cm = part.step(secant_modulus, concrete.f_ck)
    if E_cm <= E_2:
        raise OutsideScope(confined_stress.clause, "(7) gives no curve unless $E_cm$ exceeds $E_2$.", "concrete.E_cm")
    materials = existing.materials._replace(concrete=laws.parabola_line(f_cd, E_cm, E_2, eps_cu_c))
    return Law(True, f_cd_c, eps_cu_c, alpha_1, beta_1, materials, eps_ruk, eps_ru, E_2, eps_t, E_cm), []


def _hoop_strain(part: Part, jacket: Jacket) -> float:
    product = jacket.material
    if EPS_RUK.symbol in part.calculation.overrides:
        return part.factor(EPS_RUK)
    eps_fuk = product.eps_fuk or part.step(ultimate_strain, product.f_fuk, product.E_f)
    share, clause = (0.7 if product.fibre == "glass" else 0.5), "1.7.1.2(5)"
    if product.fibre == "carbon" and part.calculation.follows_annex(HOOP_STRAIN):
        share, clause = 0.7, "Annex A, example 3"
    k_eps = part.given("k_eps", share, title=f"Share reached in a {product.fibre} jacket", clause=clause)
    return part.step(hoop_strain, k_eps, eps_fuk)
