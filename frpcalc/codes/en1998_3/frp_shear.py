"""A.4.4.2(4) to (8): the FRP's contribution to shear resistance."""

from dataclasses import dataclass

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Factor
from frpcalc.formulas import MM, Degrees, Force, Mm, Mm2, MPa, Num, Ratio, cosd, cotd, formula, pi, sind, sqrt
from frpcalc.standards.en1992_2004.shear import Web
from frpcalc.working.web_wrap import Wrap, depth_crossed

RECTANGLE, CLOSED, SIDES, CIRCLE = (f"A.4.4.2({paragraph})" for paragraph in (4, 5, 7, 8))
GAMMA_FD = Factor("gamma_fd", "Partial factor, FRP and its debonding", CLOSED, 1, 3, 1.5)
L_E = Factor("L_e", "Effective bond length", CLOSED, 1, 2000, unit=MM)


@formula("A.4.4.2(9)", symbol="f_u_f", title="Strength of the FRP, at its stated ultimate strain", basis="own rule")
def strength_at_rupture(eps_fuk: Ratio, E_f: MPa) -> MPa:
    return eps_fuk * E_f


@formula("A.4.4.2(9)", symbol="f_u_fd", title="Design strength of the FRP")
def design_strength(f_fuk: MPa, gamma_fd: Ratio) -> MPa:
    return f_fuk / gamma_fd


# sin(θ + β)/sin θ, expanded so that the strut needs only its cotangent.
@formula(RECTANGLE, symbol="w_f", title="Width that stands for a sheet, and its spacing")
def sheet_width(z_f: Mm, beta: Degrees, cot_theta: Ratio) -> Mm:
    return z_f * (cosd(beta) + cot_theta * sind(beta))


@formula(RECTANGLE, symbol="s_fn", title="Spacing of the strips, across the fibres")
def normal_spacing(s_f: Mm, beta: Degrees) -> Mm:
    return s_f * sind(beta)


@formula(CLOSED, symbol="k_b", title="Covering coefficient")
def covering(w_f: Mm, s_fn: Mm) -> Ratio:
    return sqrt(1.5 * (2 - w_f / s_fn) / (1 + w_f / 100))


@formula(CLOSED, number="A.25", symbol="f_fdd", title="Design debonding strength")
def debonding_strength(gamma_fd: Ratio, E_f: MPa, f_ctm: MPa, k_b: Ratio, t_f: Mm) -> MPa:
    return 1 / gamma_fd * sqrt(0.6 * E_f * f_ctm * k_b / t_f)


@formula(CLOSED, symbol="tau_max", title="Bond strength")
def bond_strength(f_ctm: MPa, k_b: Ratio) -> MPa:
    return 1.8 * f_ctm * k_b


# A reproduction of Annex A divides by 4τ, and the standard may divide by its root. The longer length resists less.
@formula(CLOSED, number="A.28", symbol="L_e", title=L_E.title, basis="unconfirmed")
def bond_length(E_f: MPa, t_f: Mm, tau_max: MPa) -> Mm:
    return sqrt(E_f * t_f / min(4 * tau_max, sqrt(4 * tau_max)))


@formula(CLOSED, symbol="k_0", title="The constant k of (A.24), (A.29) and (A.30)")
def constant() -> Ratio:
    return 1 - 2 / pi


@formula(CLOSED, number="A.27", symbol="eta_R", title="Effect of the corner")
def corner_factor(R: Mm, b_w: Mm) -> Ratio:
    return 0.2 + 1.6 * min(R / b_w, 0.5)


@formula(CLOSED, number="A.26", symbol="f_fu_W", title="Strength round the corner")
def corner_strength(f_fdd: MPa, eta_R: Ratio, f_fuk: MPa) -> MPa:
    return f_fdd + max(eta_R * f_fuk - f_fdd, 0)


@formula(CLOSED, number="A.24", symbol="f_fdd_e_W", title="Effective strength, closed or anchored")
def closed_strength(f_fdd: MPa, k_0: Ratio, L_e: Mm, beta: Degrees, z_f: Mm, f_fu_W: MPa) -> MPa:
    return f_fdd * (1 - k_0 * L_e * sind(beta) / (2 * z_f)) + (f_fu_W - f_fdd) / 2 * (1 - L_e * sind(beta) / z_f)


@formula("A.4.4.2(6)", number="A.29", symbol="f_fdd_e_U", title="Effective strength, U-shaped")
def u_strength(f_fdd: MPa, k_0: Ratio, L_e: Mm, beta: Degrees, z_f: Mm) -> MPa:
    return f_fdd * (1 - k_0 * L_e * sind(beta) / z_f)


@formula(SIDES, number="A.31", symbol="L_eq", title="Equivalent bond length")
def equivalent_length(k_b: Ratio, f_fdd: MPa, E_f: MPa, beta: Degrees) -> Mm:
    return k_b / 3 / (f_fdd / E_f) * sind(beta)


@formula(SIDES, number="A.31", symbol="z_rid_eq", title="Reduced lever arm")
def reduced_arm(z_f: Mm, L_e: Mm, beta: Degrees, L_eq: Mm) -> Mm:
    return z_f - L_e * sind(beta) + L_eq


@formula(SIDES, number="A.30", symbol="f_fdd_e_S", title="Effective strength, bonded to the sides")
def side_strength(f_fdd: MPa, z_rid_eq: Mm, z_f: Mm, k_0: Ratio, L_eq: Mm) -> MPa:
    return f_fdd * min(z_rid_eq / z_f * (1 - sqrt(k_0 * L_eq / z_rid_eq)) ** 2, 1)


@formula(RECTANGLE, symbol="f_fdd_e", title="Effective strength, at most the design strength", basis="own rule")
def effective_strength(f_e: MPa, f_u_fd: MPa) -> MPa:
    return min(f_e, f_u_fd)


@formula(RECTANGLE, number="A.22", symbol="V_Rd_f", title="Resistance of the FRP")
def wrapped_resistance(z_f: Mm, f_fdd_e: MPa, t_f: Mm, w_f: Mm, s_fn: Mm, cot_theta: Ratio, beta: Degrees) -> Force:
    return z_f * f_fdd_e * 2 * t_f * (w_f / s_fn) ** 2 * (cot_theta + cotd(beta)) * sind(beta)


@formula(RECTANGLE, number="A.23", symbol="V_Rd_f", title="Resistance of the FRP")
def side_resistance(z_f: Mm, f_fdd_e: MPa, t_f: Mm, w_f: Mm, s_fn: Mm, cot_theta: Ratio, beta: Degrees) -> Force:
    return z_f * f_fdd_e * 2 * t_f * sind(beta) * sqrt(1 + cot_theta**2) * (w_f / s_fn)


@formula(RECTANGLE, symbol="V_Rd_f", title="An open U-wrap gains nothing by its free ends", basis="own rule")
def lesser_resistance(V_Rd_f_S: Force, V_Rd_f_U: Force) -> Force:
    return min(V_Rd_f_S, V_Rd_f_U)


@formula(CIRCLE, symbol="rho_f", title="Volumetric ratio of the FRP")
def circle_ratio(t_f: Mm, D: Mm, w_f: Mm, s_f: Mm) -> Ratio:
    return 4 * t_f / D if w_f == s_f else 4 * t_f / D * (w_f / s_f)


@formula(CIRCLE, number="A.32", symbol="V_Rd_f", title="Resistance of the FRP")
def circle_resistance(A_c: Mm2, rho_f: Ratio, E_f: MPa, f_u_fd: MPa) -> Force:
    return 0.5 * A_c * rho_f * E_f * min(0.004, f_u_fd / E_f)


@dataclass(frozen=True)
class DesignWrap:
    wrap: Wrap
    gamma_fd: float
    strength: tuple[str, float]  # ultimate, with its symbol
    f_u_fd: float
    R: float  # of the corners

    @property
    def strips(self) -> tuple[Num, Num]:
        """Width and spacing, which are equal for a sheet."""
        return (1.0, 1.0) if self.wrap.width is None else (self.wrap.width, self.wrap.spacing)


def design_wrap(part: Part, wrap: Wrap, R: float) -> DesignWrap:
    gamma_fd = part.factor(GAMMA_FD)
    part.note("EN 1998-3 has no factor for exposure, so none is applied to the FRP.")
    product, symbol, f_u = wrap.product, "f_fuk", wrap.product.f_fuk
    if product.eps_fuk and product.eps_fuk * product.E_f < f_u:
        symbol, f_u = strength_at_rupture.symbol, part.step(strength_at_rupture, product.eps_fuk, product.E_f)
    return DesignWrap(wrap, gamma_fd, (symbol, f_u), part.step(design_strength.named(f_fuk=symbol), f_u, gamma_fd), R)


def on_circle(part: Part, frp: DesignWrap, A_c: float, D: float, symbol: str = "V_Rd_f") -> Num:
    rho_f = part.step(circle_ratio, frp.wrap.t_f, D, *frp.strips)
    return part.step(circle_resistance.named(symbol), A_c, rho_f, frp.wrap.product.E_f, frp.f_u_fd)


def on_rectangle(
    part: Part,
    frp: DesignWrap,
    web: Web,
    h: float,
    f_ctm: float,
    cot_theta: float,
    is_reversed: bool,
    anchored: bool,
    at_most: Num = None,
) -> Num:
    """`at_most` is the resistance as a U-wrap, of one that is taken as bonded to the sides."""
    wrap, beta, E_f = frp.wrap, frp.wrap.angle, frp.wrap.product.E_f
    z_f = depth_crossed(part, wrap, web.d, h, is_reversed)
    if z_f == 0:
        return part.given("V_Rd_f", 0.0, wrapped_resistance.unit, "The FRP lies outside the truss", RECTANGLE)
    if wrap.width is None:
        w_f = s_fn = part.step(sheet_width, z_f, beta, cot_theta)
    else:
        w_f = part.given("w_f", wrap.width, MM, "Width of a strip", "Input")
        s_fn = part.step(normal_spacing, wrap.spacing, beta)
    k_b = part.step(covering, w_f, s_fn)
    f_fdd = part.step(debonding_strength, frp.gamma_fd, E_f, f_ctm, k_b, wrap.t_f)
    L_e = part.step(bond_length, E_f, wrap.t_f, part.step(bond_strength, f_ctm, k_b))
    part.unless(L_E.symbol in part.calculation.overrides).note(
        "(A.28) could not be confirmed: a reproduction of it divides by 4$tau_max$, and it may divide by the root "
        "of that. The longer $L_e$ is taken, which gives the lower resistance. Override it from your copy."
    )
    too_short = L_e * sind(beta) >= z_f
    part.when(too_short).note("The FRP is not counted in shear: its bond length exceeds the depth that it covers.")
    part.when(too_short).given("V_Rd_f", 0.0, wrapped_resistance.unit, "Resistance of the FRP", RECTANGLE)
    part = part.unless(too_short)
    k_0 = part.step(constant)
    if wrap.is_closed or (wrap.scheme == "u_wrap" and anchored):
        eta_R = part.step(corner_factor, frp.R, web.b_w)
        f_fu_W = part.step(corner_strength.named(f_fuk=frp.strength[0]), f_fdd, eta_R, frp.strength[1])
        symbol, f_e = closed_strength.symbol, part.step(closed_strength, f_fdd, k_0, L_e, beta, z_f, f_fu_W)
    elif wrap.scheme == "u_wrap":
        symbol, f_e = u_strength.symbol, part.step(u_strength, f_fdd, k_0, L_e, beta, z_f)
    else:
        L_eq = part.step(equivalent_length, k_b, f_fdd, E_f, beta)
        z_rid_eq = part.step(reduced_arm, z_f, L_e, beta, L_eq)
        symbol, f_e = side_strength.symbol, part.step(side_strength, f_fdd, z_rid_eq, z_f, k_0, L_eq)
    f_fdd_e = part.step(effective_strength.named(f_e=symbol), f_e, frp.f_u_fd)
    resistance = side_resistance if wrap.scheme == "side" else wrapped_resistance
    strips = z_f, f_fdd_e, wrap.t_f, w_f, s_fn, cot_theta, beta
    if at_most is None:
        return part.step(resistance, *strips)
    V_Rd_f_U = part.given("V_Rd_f_U", at_most, resistance.unit, "As a U-wrap, by (A.22) and (A.29)", RECTANGLE)
    return part.step(lesser_resistance, part.step(resistance.named("V_Rd_f_S"), *strips), V_Rd_f_U)
