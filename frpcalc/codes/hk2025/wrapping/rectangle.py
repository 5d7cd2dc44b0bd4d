"""1.7.1.3.3(5) and (6): a rectangular or expanded section under axial force and bending."""

from frpcalc.checking.calculation import Part
from frpcalc.codes.hk2025.eurocode.materials import DesignSteel
from frpcalc.codes.hk2025.wrapping.column import Law, Symbols
from frpcalc.formulas import Force, Mask, Mm, Moment, MPa, Num, Ratio, Rows, formula, maximum, where
from frpcalc.formulas.functions import holds_array

_CLAUSE = "1.7.1.3.3(5)"
# Depths of the compression zone, over the section's, that stand for none and for no limit.
SHALLOWEST, DEEPEST = 1e-9, 1e6


@formula(_CLAUSE, number=46, symbol="sigma_si", title="Stress in a layer, positive in compression")
def bar_stress(x_sb: Mm, a_si: Mm, eps_cu_c: Ratio, beta_1: Ratio, E_s: MPa, f_yd: MPa) -> MPa:
    return max(min(eps_cu_c * (1 - beta_1 * a_si / x_sb) * E_s, f_yd), -f_yd)


@formula(_CLAUSE, number=45, symbol="x_sb", title="Depth of the stress block")
def equilibrium(
    x_sb: Mm,
    N_Ed: Force,
    alpha_1: Ratio,
    f_cd_c: MPa,
    b: Mm,
    h: Mm,
    bars: Rows,
    eps_cu_c: Ratio,
    beta_1: Ratio,
    E_s: MPa,
    f_yd: MPa,
) -> bool:
    return alpha_1 * f_cd_c * b * min(x_sb, h) == N_Ed - sum(
        bar_stress(x_sb, a_si, eps_cu_c, beta_1, E_s, f_yd) * A_si for A_si, a_si in bars
    )


@formula(_CLAUSE, number=45, symbol="M_c", title="Moment of the concrete about mid-depth")
def block_moment(alpha_1: Ratio, f_cd_c: MPa, b: Mm, h: Mm, x_sb: Mm) -> Moment:
    return alpha_1 * f_cd_c * b * x_sb * (h / 2 - x_sb / 2) if x_sb < h else 0


@formula(_CLAUSE, number=45, symbol="M_s", title="Moment of the bars about mid-depth")
def bars_moment(stressed: Rows, h: Mm) -> Moment:
    return sum(sigma_si * A_si * (h / 2 - a_si) for sigma_si, A_si, a_si in stressed)


def _deepest_zone(h: float, law: Law, steel: DesignSteel) -> Num:
    """A depth of the compression zone beyond which the bars gain no more stress."""
    reserve = 1 - steel.f_yd / (steel.E_s * law.eps_cu)
    return h / maximum(reserve, 1 / DEEPEST)


def write_bars(part: Part, named: Symbols, x: Num, bars: Rows, *steel: Num, **renamed: str) -> Rows:
    """`(sigma_si, A_si, a_si)` for each layer. `steel` is the rest of the arguments of (46)."""
    if named.is_repeat and part.applies:
        part.remark(f"The stresses $sigma_si$ are from (46), with ${named['eps_cu_c']}$ and this depth.")
        return tuple((bar_stress(x, depth, *steel), area, depth) for area, depth in bars)
    stressed = []
    for i, (area, depth) in enumerate(bars, 1):
        step = named(bar_stress).named(f"sigma_s{i}", f"Stress in layer {i}, positive in compression", **renamed)
        stressed.append((part.step(step, x, depth, *steel), area, depth))
    return tuple(stressed)


def moments(
    whole: Part, b: float, h: float, bars: Rows, law: Law, steel: DesignSteel, named: Symbols, N: Num
) -> tuple[Mask, Num, Num]:
    """Whether the section can carry N at all and, where it can, the moments of its concrete and its bars."""
    strains = law.eps_cu, law.beta_1, steel.E_s, steel.f_yd
    section = law.alpha_1, law.f_c, b, h, bars, *strains
    low, high = SHALLOWEST * h, _deepest_zone(h, law, steel)
    forms = equilibrium.definition
    carried = forms.residual_on_arrays if holds_array((high, section)) else forms.residual_on_floats
    inside = (carried(low, 0.0, *section) < N) & (carried(high, 0.0, *section) > N)
    part = whole.when(inside)
    # Nearly every root lies within the section, and is found sooner there.
    high = where(carried(h, 0.0, *section) > N + 1, h, high)
    x_sb = part.solve(named(equilibrium), low, high, N, *section)
    stressed = write_bars(part, named, x_sb, bars, *strains)
    M_c = part.step(named(block_moment), law.alpha_1, law.f_c, b, h, x_sb)
    return inside, M_c, part.step(named(bars_moment), stressed, h)
