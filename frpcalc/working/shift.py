"""How far inclined cracks shift the tension in the bars along a beam: (8.50) and (8.51) of EN 1992."""

from frpcalc.case.reinforcement import SteelLinks
from frpcalc.checking.calculation import Part
from frpcalc.formulas import MM, Force, Mm, Mm2, MPa, Num, Ratio, formula
from frpcalc.working.bars import link_area

SHIFT = "EN 1992 8.2.3"


@formula(SHIFT, symbol="cot_theta_l", title="Steepest struts at which the links carry the shear", basis="mechanics")
def least_strut_angle(V: Force, s_w: Mm, A_sw: Mm2, f_ywd: MPa, d: Mm) -> Ratio:
    return min(max(V * s_w / (A_sw * f_ywd * 0.9 * d), 1), 2.5)


@formula(SHIFT, symbol="a_l", title="Shift of tension, at most $d$ if the concrete is enough", basis="second-hand")
def shift_by_struts(d: Mm, cot_theta_l: Ratio, V: Force, V_Rd_c: Force) -> Mm:
    return min(0.9 * d * cot_theta_l / 2, d) if V_Rd_c >= V else 0.9 * d * cot_theta_l / 2


def shift_of_tension(
    part: Part, V: Num, d: float, V_Rd_c: Num, links: SteelLinks | None, f_ywd: float, symbol: str = "a_l"
) -> Num:
    """`V_Rd_c` is the resistance without links. FRP on the web is left out, which is the safe side."""
    if links is None or links.spacing > 0.75 * d:
        return part.given(symbol, d, MM, "Shift of tension: $d$, with no links at 0.75$d$ or closer", SHIFT)
    cot_theta_l = part.step(least_strut_angle, V, links.spacing, link_area(part, links), f_ywd, d)
    return part.step(shift_by_struts.named(symbol), d, cot_theta_l, V, V_Rd_c)
