"""2.7.1.2: bending without axial force."""

from typing import NamedTuple

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion, Factor
from frpcalc.codes.hk2025.gfrp.face import Face
from frpcalc.formulas import KNM, MM, Force, Mm, Mm2, Moment, MPa, Ratio, formula
from frpcalc.section import laws, ultimate
from frpcalc.working import effects
from frpcalc.working.cracked import with_rows
from frpcalc.working.second_opinion import compare_with_solver
from frpcalc.working.ultimate import block_force, stress_block

CLAUSE = "2.7.1.2(3)"
ALPHA_1, BETA_1 = 1.0, 0.8
RUPTURE, CRUSHING = "FRP rupture", "Concrete crushing"
PHI_R = Factor("phi_r", "Reduction for the brittleness of rupture", CLAUSE, 0.5, 1, 0.85)
FLEXURE = Criterion("flexure", "Bending resistance", CLAUSE, "M_Ed", "M_Rd", KNM)


@formula("2.7.1.2(1)", number=79, symbol="xi_b", title="Balanced depth of the stress block, over $d$")
def balanced_depth(beta_1: Ratio, f_ftd: MPa, E_fR: MPa, eps_cu: Ratio) -> Ratio:
    return beta_1 / (1 + f_ftd / (E_fR * eps_cu))


@formula("2.7.1.2(1)", number=78, symbol="rho_fb", title="Balanced ratio")
def balanced_ratio(alpha_1: Ratio, f_cd: MPa, f_ftd: MPa, xi_b: Ratio) -> Ratio:
    return alpha_1 * f_cd / f_ftd * xi_b


@formula("2.7.1.2(2)", symbol="rho_lf", title="Ratio of tension bars, on the compressed width")
def bar_ratio(A_f: Mm2, b: Mm, d: Mm) -> Ratio:
    return A_f / (b * d)


@formula("2.7.1.2(2)", number=80, symbol="sigma_ftd", title="Stress in the bars")
def bar_stress(rho_lf: Ratio, rho_fb: Ratio, f_ftd: MPa) -> MPa:
    return f_ftd if rho_lf < 1.5 * rho_fb else (rho_lf / rho_fb) ** -0.55 * f_ftd


@formula(CLAUSE, number=82, symbol="x_sb", title="Depth of the stress block")
def block_depth(rho_lf: Ratio, rho_fb: Ratio, sigma_ftd: MPa, E_fR: MPa, alpha_1: Ratio, f_cd: MPa, d: Mm) -> Mm:
    return (
        (0.14 / (1 + 400 * (sigma_ftd / E_fR)) + rho_lf * sigma_ftd / f_cd) * d
        if rho_lf < 1.5 * rho_fb
        else rho_lf * sigma_ftd / (alpha_1 * f_cd) * d
    )


@formula(CLAUSE, number=81, symbol="M_Rd", title="Bending resistance")
def resistance(phi: Ratio, A_f: Mm2, sigma_ftd: MPa, d: Mm, x_sb: Mm) -> Moment:
    return phi * A_f * sigma_ftd * (d - x_sb / 2)


@formula("2.7.1.1(2)", symbol="sigma_fm", title="Mean stress, with the outer bars within $f_ftd$", basis="own rule")
def mean_stress(sigma_ftd: MPa, f_ftd: MPa, d: Mm, a_max: Mm, x_sb: Mm, beta_1: Ratio) -> MPa:
    return min(sigma_ftd, f_ftd * ((beta_1 * d - x_sb) / (beta_1 * a_max - x_sb)))


# Where the block is no rectangle, equilibrium of the real shape takes the place of (78), (80) and (82).


@formula("2.7.1.1(1)", symbol="A_fb", title="Balanced area of bars", basis="mechanics")
def balanced_area(f_cd: MPa, f_ftd: MPa, xi_b: Ratio, d: Mm, b_w: Mm, b_f_prime: Mm, h_f_prime: Mm) -> Mm2:
    return f_cd / f_ftd * (b_w * xi_b * d + (b_f_prime - b_w) * min(xi_b * d, h_f_prime))


@formula("2.7.1.1(1)", symbol="sigma_ftd", title="Stress in the bars, from their strain", basis="mechanics")
def strained_stress(x_sb: Mm, eps_cu: Ratio, beta_1: Ratio, d: Mm, E_fR: MPa, f_ftd: MPa) -> MPa:
    return min(eps_cu * (beta_1 * d / x_sb - 1) * E_fR, f_ftd)


@formula("2.7.1.1(1)", symbol="F_t", title="Force in the bars", basis="mechanics")
def bars_force(A_f: Mm2, sigma_ftd: MPa) -> Force:
    return A_f * sigma_ftd


@formula(CLAUSE, symbol="Delta_x", title="Allowance of (82) for concrete short of crushing", basis="own rule")
def rupture_allowance(A_f: Mm2, A_fb: Mm2, f_ftd: MPa, E_fR: MPa, d: Mm) -> Mm:
    return 0.14 / (1 + 400 * (f_ftd / E_fR)) * d if A_f < 1.5 * A_fb else 0


@formula(CLAUSE, symbol="M_Rd", title="Bending resistance", basis="mechanics", optional=("Delta_x",))
def resistance_of_real_shape(phi: Ratio, A_f: Mm2, sigma_ftd: MPa, d: Mm, y_cc: Mm, Delta_x: Mm) -> Moment:
    return phi * A_f * sigma_ftd * (d - y_cc - Delta_x / 2)


class _Bars(NamedTuple):
    phi: float
    stress: float
    symbols: dict[str, str]


def flexure(face: Face) -> float:
    actions = face.actions("uls")
    part = face.part("Bending resistance", actions)
    (A_f, d), profile, bar, f_cd = face.tension, face.profile, face.design.bar, face.design.concrete.f_cd
    part.remark("Stress block with $alpha_1$ = 1 and $beta_1$ = 0.8. Bars in compression carry nothing.")
    xi_b = part.step(balanced_depth, BETA_1, bar.f_ftd, bar.E_fR, face.design.concrete.eps_cu)
    rho_fb = part.step(balanced_ratio, ALPHA_1, f_cd, bar.f_ftd, xi_b)
    rho_lf = part.step(bar_ratio.named(b="b_f_prime" if profile.h_f_prime else "b"), A_f, profile.b_f_prime, d)
    block = rho_lf, rho_fb, bar_stress(rho_lf, rho_fb, bar.f_ftd), bar.E_fR, ALPHA_1, f_cd, d
    trial = block_depth(*block)
    if trial < BETA_1 * d and (trial <= profile.h_f_prime or profile.b_f_prime == profile.b_w):
        sigma_ftd = part.step(bar_stress, rho_lf, rho_fb, bar.f_ftd)
        x_sb = part.step(block_depth, *block)
        bars = _at_failure(part, face, sigma_ftd, x_sb, ruptures=rho_lf < 1.5 * rho_fb)
        M_Rd = part.step(resistance.named(**bars.symbols), bars.phi, A_f, bars.stress, d, x_sb)
    else:
        place = "below the flange" if trial > profile.h_f_prime > 0 else "so deep that the bars are not in tension"
        part.remark(f"(82) gives a block of {{x}} mm, {place}. Equilibrium of the real shape is used.", x=trial)
        M_Rd, bars = _by_equilibrium(part, face, xi_b)
    if actions:
        M_Ed = effects.moment(part, actions, "M_Ed", "Design moment")
        part.check(FLEXURE, M_Ed, M_Rd)
        concrete = laws.parabola_rectangle(f_cd, eps_cu=face.design.concrete.eps_cu)
        solved = profile.section, laws.Materials(concrete, _law(face))
        found = ultimate.resistance(*solved, tolerance=1e-5)
        # The reduction is for rupture, so the solver takes it only where it finds rupture too.
        compare_with_solver(part, FLEXURE, M_Ed, found.M if found.crushes else bars.phi * found.M, solved)
    return M_Rd


def _law(face: Face) -> laws.Linear:
    bar = face.design.bar
    return laws.frp(bar.E_fR, bar.f_ftd / bar.E_fR)


def _by_equilibrium(part: Part, face: Face, xi_b: float) -> tuple[float, _Bars]:
    (A_f, d), shape, bar, concrete = face.tension, face.profile.shape, face.design.bar, face.design.concrete
    A_fb = part.step(balanced_area, concrete.f_cd, bar.f_ftd, xi_b, d, *shape)
    # As in (80), the bars act at their centroid and hold f_ftd while the concrete crushes.
    block, held = laws.Block(concrete.f_cd, BETA_1, concrete.eps_cu), laws.Linear(bar.E_fR, bar.f_ftd, 0.0)
    x = ultimate.resistance(with_rows(face.profile, (face.tension,)), laws.Materials(block, held, held)).x
    title = "Depth of the stress block, found by trial until $F_c$ and $F_t$ below balance"
    x_sb = part.given("x_sb", BETA_1 * x, MM, title, "2.7.1.1(1)")
    sigma_ftd = part.step(strained_stress, x_sb, concrete.eps_cu, BETA_1, d, bar.E_fR, bar.f_ftd)
    A_cc, y_cc = stress_block(part, face.profile, x_sb, {"a_b": "x_sb", "A_cc": "A_cc", "y_b": "y_cc"})
    part.step(block_force.named(sigma_b="f_cd"), concrete.f_cd, A_cc)
    part.step(bars_force, A_f, sigma_ftd)
    Delta_x = part.step(rupture_allowance, A_f, A_fb, bar.f_ftd, bar.E_fR, d)
    bars = _at_failure(part, face, sigma_ftd, x_sb, ruptures=A_f < 1.5 * A_fb)
    named = resistance_of_real_shape.named(**bars.symbols)
    return part.step(named, bars.phi, A_f, bars.stress, d, y_cc, Delta_x), bars


def _at_failure(part: Part, face: Face, sigma_ftd: float, x_sb: float, ruptures: bool) -> _Bars:
    """(80) gives the stress at the bars' centroid. With several layers, the outer one may rupture first."""
    d, a_max, stress, symbol = face.tension.depth, face.profile.outermost.depth, sigma_ftd, "sigma_ftd"
    if a_max > d * (1 + 1e-9):
        stress, symbol = part.step(mean_stress, sigma_ftd, face.design.bar.f_ftd, d, a_max, x_sb, BETA_1), "sigma_fm"
    ruptures = ruptures or stress < sigma_ftd
    part.failure_mode(RUPTURE if ruptures else CRUSHING)
    if ruptures:
        return _Bars(part.factor(PHI_R), stress, {"sigma_ftd": symbol, "phi": PHI_R.symbol})
    return _Bars(
        part.given("phi", 1.0, title="No reduction for crushing", clause=CLAUSE), stress, {"sigma_ftd": symbol}
    )
