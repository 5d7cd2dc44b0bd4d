"""An elliptical section, for which the guidelines give no closed form: the section solver integrates (7) over it."""

from frpcalc.checking.calculation import Part
from frpcalc.codes.hk2025.wrapping.column import Direction, Law, Symbols
from frpcalc.formulas import Force, Mask, Mm, Mm2, Moment, Num, Rows, formula, negate, pi
from frpcalc.section.model import Section
from frpcalc.section.outlines import Oval
from frpcalc.working.ultimate import at_failure

_CLAUSE = "1.7.1.2(7)"


@formula("Section", symbol="A_ce", title="Area of the ellipse", basis="mechanics")
def ellipse_area(b_e: Mm, h_e: Mm) -> Mm2:
    return pi * b_e * h_e / 4


@formula(_CLAUSE, symbol="M_c", title="Moment of the concrete about the centre", basis="mechanics")
def concrete_moment(N_c: Force, h_e: Mm, y_b: Mm) -> Moment:
    return N_c * (h_e / 2 - y_b)


@formula(_CLAUSE, symbol="M_s", title="Moment of the bars about the centre", basis="mechanics")
def bars_moment(stressed: Rows, h_e: Mm) -> Moment:
    return sum(sigma_ti * A_si * (a_si - h_e / 2) for sigma_ti, A_si, a_si in stressed)


def moments(
    whole: Part, direction: Direction, law: Law, named: Symbols, N: Num, is_reversed: Mask
) -> tuple[Mask, Num, Num]:
    """Whether the section can carry N at all and, where it can, the moments of its concrete and its bars."""
    assert direction.ellipse is not None
    section, suffix = Section(Oval(*direction.ellipse), direction.profile.section.bars), named.of_section
    is_reversed, h_e = False if direction.profile.is_symmetrical else is_reversed, section.outline.h
    names = {"x": named["x_u"], "F_c": named["N_c"], "sigma_si": "sigma_t{}" + suffix}
    whole.remark("Depths now run from the crown of the ellipse, where the strain is $eps_cu_c$. (7) gives the stress.")
    inside, M_c, M_s = False, 0.0, 0.0
    for mask, seen in ((negate(is_reversed), section), (is_reversed, section.flipped())):
        if (part := whole.when(mask)).applies:
            state = at_failure(part, seen, law.materials, N, suffix=suffix, names=names)
            part, inside = part.when(state.found), inside | (mask & state.found)
            M_c += part.step(named(concrete_moment).named(y_b=f"y_b{suffix}"), state.F_c, h_e, state.y_b)
            M_s += part.step(named(bars_moment), state.stressed, h_e)
    return inside, M_c, M_s
