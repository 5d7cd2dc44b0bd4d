"""1.7.1.2(1), (2), (4) and (5): when a jacket may be counted. One that may not is left out, with the reason."""

from typing import NamedTuple

from frpcalc.case.members.wrapped_column import Jacket, WrappedColumn
from frpcalc.case.sections import ExpandedRectangle, Rectangle
from frpcalc.checking import numbers
from frpcalc.checking.calculation import Part
from frpcalc.checking.entries import Comparison
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import MM, Mm, Ratio, formula

_CLAUSE = "1.7.1.2(5)"
NOT_COUNTED = "The jacket is not counted, and the column is checked as unstrengthened:"
LONGEST_FLAT_SIDE, LEAST_PARAMETER, GREATEST_ASPECT = 600.0, 75.0, 1.5

SIDE = Criterion("jacket_side", "Longest side without reshaping", "1.7.1.2(2)", "h", "", MM)
STIFFNESS = Criterion("jacket_stiffness", "Sufficient confinement", "1.7.1.2(4)", "beta_jb", "beta_j", strict=True)
SIZE = Criterion("jacket_size", "Least size for confinement", _CLAUSE, "", "R", MM)
ASPECT = Criterion("jacket_aspect", "Ratio of the sides", _CLAUSE, "k_hb")
CORNERS = Criterion("jacket_corners", "Corner radius", _CLAUSE, "r_c_min", "r_c", MM)
SLENDERNESS = Criterion("jacket_slenderness", "Slenderness for confinement", _CLAUSE, "lambda_j", "lambda_j_max")


@formula("1.7.1.2(4)", symbol="beta_jb", title="Least stiffness ratio, Table 2")
def least_stiffness(k_s_sigma: Ratio) -> Ratio:
    return 6.5 / k_s_sigma


@formula(_CLAUSE, symbol="k_hb", title="Longer side over shorter")
def aspect(h: Mm, b: Mm) -> Ratio:
    return h / b


@formula(_CLAUSE, symbol="r_c_min", title="Least corner radius")
def least_corner_radius(h: Mm) -> Mm:
    return max(20, h / 10)


@formula(_CLAUSE, symbol="lambda_j", title="Slenderness, in the weaker direction")
def greater_slenderness(l_0: Mm, b: Mm, h: Mm) -> Ratio:
    return l_0 / min(b, h)


@formula(_CLAUSE, symbol="lambda_j_max", title="Greatest slenderness for confinement")
def slenderness_limit(eps_ruk: Ratio) -> Ratio:
    return 12.5 - 375 * eps_ruk


class Miss(NamedTuple):
    criteria: tuple[Criterion, ...]
    reason: str


def why_not_counted(
    part: Part, member: WrappedColumn, jacket: Jacket, R: float, k_s_sigma: float, beta_j: float, eps_ruk: float
) -> list[Miss]:
    """A clause for each condition that the jacket misses, with its figures."""
    section, reasons = member.section, []

    def miss(criteria: tuple[Criterion, ...], reason: str) -> None:
        part.note(f"{NOT_COUNTED} {reason}")
        part.when(bool(criteria)).waive(criteria, "So this condition is not asked of the column.")
        reasons.append(Miss(criteria, reason))

    def condition(criterion: Criterion, value: float, limit: float, otherwise: str) -> None:
        comparison = Comparison(criterion, value, limit, True)
        if comparison.is_exceeded():
            found, allowed = numbers.briefly_apart(value, limit)
            miss((criterion,), otherwise.format(value=found, limit=allowed, clause=criterion.clause))
        else:
            part.within_scope(criterion, value, limit, otherwise)

    if jacket.has_gaps or jacket.helical:
        miss((), "1.7.1.2(1) covers only a continuous jacket with its fibres in the hoop direction.")
    condition(SIZE, LEAST_PARAMETER, R, "$R$ is {limit} mm, and {clause} needs {value} mm.")
    if isinstance(section, Rectangle | ExpandedRectangle):
        b, h = sorted((section.b, section.h))
        if isinstance(section, Rectangle):
            why = "a side is {value} mm, and {clause} calls for an elliptical or expanded section above {limit} mm."
            condition(SIDE, h, LONGEST_FLAT_SIDE, why)
        why = "the ratio of the sides is {value}, and {clause} allows {limit}."
        condition(ASPECT, part.step(aspect, h, b), GREATEST_ASPECT, why)
        why = "the corner radius is {limit} mm, and {clause} needs {value} mm."
        condition(CORNERS, part.step(least_corner_radius, h), section.corner_radius or 0.0, why)
    lambda_j = part.step(greater_slenderness, member.effective_length, section.b, section.h)
    why = "the slenderness is {value}, and {clause} allows {limit}."
    condition(SLENDERNESS, lambda_j, part.step(slenderness_limit, eps_ruk), why)
    if k_s_sigma <= 0:
        miss((STIFFNESS,), "the ellipse is too flat for (14) to give a positive shape factor.")
    else:
        why = "$beta_j$ is {limit}, and {clause} needs more than {value}."
        condition(STIFFNESS, part.step(least_stiffness, k_s_sigma), beta_j, why)
    return reasons
