"""The resistance of a section of any shape to axial force, and to bending at a given axial force."""

from dataclasses import replace

from frpcalc.checking.calculation import Part
from frpcalc.codes.hk2025.wrapping import circle, ellipse, rectangle
from frpcalc.codes.hk2025.wrapping.column import Column, Direction, Law, Symbols
from frpcalc.codes.hk2025.wrapping.confinement import confined_stress, transition_strain
from frpcalc.formulas import KNM, Force, Formula, Mask, Mm2, Moment, MPa, Num, Ratio, formula, maximum, negate, where
from frpcalc.working.column_analysis import Analysis
from frpcalc.working.laws_in_words import ring_position, state_laws
from frpcalc.working.ultimate import at_failure

_RECTANGLE, _CIRCLE = "1.7.1.3.3(5)", "1.7.1.3.3(4)"
RING_RESISTANCE = "M_Rd0_min"  # of a circle with no jacket, where the column has one
_SQUASH = "Resistance to compression alone"


@formula(_RECTANGLE, number=45, symbol="N_Rd_max", title=_SQUASH)
def rectangle_squash(alpha_1: Ratio, f_cd_c: MPa, A_c: Mm2, eps_cu_c: Ratio, E_s: MPa, f_yd: MPa, A_s: Mm2) -> Force:
    return alpha_1 * f_cd_c * A_c + min(eps_cu_c * E_s, f_yd) * A_s


@formula(_CIRCLE, number=41, symbol="N_Rd_max", title=_SQUASH)
def circle_squash(alpha_1: Ratio, f_cd_c: MPa, A_c: Mm2, f_yd: MPa, A_s: Mm2) -> Force:
    return alpha_1 * f_cd_c * A_c + f_yd * A_s


@formula("1.7.1.2(7)", symbol="N_Rd_max", title=_SQUASH, basis="mechanics")
def ellipse_squash(sigma_cu: MPa, A_ce: Mm2, eps_cu_c: Ratio, E_s: MPa, f_yd: MPa, A_s: Mm2) -> Force:
    return sigma_cu * A_ce + min(eps_cu_c * E_s, f_yd) * A_s


@formula("1.7.1.3.3", symbol="N_Rd_t", title="Resistance to tension alone", basis="mechanics")
def tensile_resistance(f_yd: MPa, A_s: Mm2) -> Force:
    return f_yd * A_s


@formula("1.7.1.3.3", symbol="M_Rd", title="Bending resistance at this axial force")
def bending_resistance(M_c: Moment, M_s: Moment) -> Moment:
    return max(M_c + M_s, 0)


@formula("1.7.1.3.3", symbol="M_lim", title="Greatest moment in this sense", basis="mechanics")
def moment_limit(M_c: Moment, M_s: Moment) -> Moment:
    """Below zero where unsymmetrical bars carry N only with a moment of the other sense."""
    return M_c + M_s


@formula("1.7.1.3.3(6)", symbol="M_Rd", title="Bending resistance: the lesser of the two", basis="own rule")
def lesser_resistance(M_Rd0: Moment, M_Rd0_section: Moment) -> Moment:
    return min(M_Rd0, M_Rd0_section)


def symbols_for(law: Law, named: Symbols) -> Symbols:
    return replace(named, unconfined=not law.has_jacket) if named.unconfined == law.has_jacket else named


def axial_resistances(part: Part, column: Column, direction: Direction, law: Law, named: Symbols) -> tuple[Num, Num]:
    """In compression and in tension, of the bars that count in this direction."""
    steel, named = column.steel, symbols_for(law, named)
    A_s = sum(area for area, _ in direction.profile.bars)
    concrete, bars = (law.alpha_1, law.f_c, column.A_c), (law.eps_cu, steel.E_s, steel.f_yd, A_s)
    if direction.profile.is_round:
        N_Rd_max = part.step(named(circle_squash), *concrete, steel.f_yd, A_s)
    elif direction.ellipse and law.has_jacket:
        f_cd, short_term = column.concrete.f_cd, {"E_c_eff": "E_cm", "eps_t": "eps_t_m"}
        eps_t = part.step(transition_strain.named("eps_t_m", **short_term), f_cd, law.E_cm, law.E_2)
        at_failure = confined_stress.named("sigma_cu", "Stress at the ultimate strain", eps_c="eps_cu_c", **short_term)
        sigma_cu = part.step(at_failure, law.eps_cu, f_cd, law.E_cm, law.E_2, eps_t)
        A_ce = part.step(ellipse.ellipse_area, *direction.ellipse)
        N_Rd_max = part.step(named(ellipse_squash), sigma_cu, A_ce, *bars)
    else:
        N_Rd_max = part.step(named(rectangle_squash), *concrete, *bars)
    return N_Rd_max, part.step(named(tensile_resistance), steel.f_yd, A_s)


def moment_resistance(
    part: Part,
    column: Column,
    direction: Direction,
    law: Law,
    named: Symbols,
    analysis: Analysis,
    is_reversed: Mask = False,
) -> Num:
    """The greatest moment in one sense at the analysis's N, with its sign (see `moment_limit`).

    It is zero where N alone is too much.
    """
    named, profile, N = symbols_for(law, named), direction.profile, analysis.N
    total = named(moment_limit if named.sense else bending_resistance)
    if direction.ellipse and law.has_jacket:
        return _total(part, total, *ellipse.moments(part, direction, law, named, N, is_reversed))
    if not profile.is_round:
        bars = direction.bars(is_reversed)
        return _total(part, total, *rectangle.moments(part, profile.b_w, profile.h, bars, law, column.steel, named, N))
    found = circle.moments(part, column, law, named, N)
    if law.has_jacket:
        return _total(part, total, *found)
    # (41) smears the bars round their ring, which overstates a ring of few bars.
    names = {name: name + named.of_section for name in ("M_Rd0", "M_Rd0_section")}
    M_Rd0 = _total(part, total.named(names["M_Rd0"], "Bending resistance by (41)"), *found)
    by_section = _ring_by_section(part, analysis, M_Rd0, names["M_Rd0_section"], f"_ring{named.of_section}")
    symbol = f"{RING_RESISTANCE}{named.of_section}" if named.section else total.symbol
    return part.step(lesser_resistance.named(symbol, **names), M_Rd0, by_section)


def _ring_by_section(part: Part, analysis: Analysis, M_Rd0: Num, symbol: str, suffix: str) -> Num:
    """Where it is less than (41) gives, the balance of forces is written out for the ring's weaker position."""
    title = "The same by section analysis, with the ring turned the worse way"
    least = maximum(analysis.alone(), 0.0)
    unwritten = (least > 0) & (least < M_Rd0)
    part.unless(unwritten).given(symbol, least, KNM, title, "EN 1992 8.1")
    M_R, materials = least, analysis.materials
    for position, (section, state) in enumerate(zip(analysis.sections, analysis.states(False, False), strict=True)):
        is_weaker = unwritten & (least == state.M)
        unwritten = unwritten & negate(is_weaker)
        if (weaker := part.when(is_weaker)).applies:
            weaker.remark(f"Section analysis gives less. The ring is weaker with {ring_position(position > 0)}.")
            state_laws(weaker, materials)
            found = at_failure(weaker, section, materials, analysis.N, suffix=suffix, state=state)
            M_R = where(is_weaker, found.about_middle(weaker, symbol, title), M_R)
    return M_R


def _total(part: Part, total: Formula[[Moment, Moment]], inside: Mask, M_c: Num, M_s: Num) -> Num:
    title = "The section cannot carry this axial force, so it resists no moment"
    part.unless(inside).given(total.symbol, 0.0, KNM, title, total.clause)
    part.when(inside).step(total, M_c, M_s)
    return where(inside, M_c + M_s, 0.0)
