"""The section solver's opinion of a resistance that a clause gave, at the same design strengths and factors."""

from dataclasses import replace
from functools import cache

from frpcalc.checking.calculation import Part
from frpcalc.checking.entries import Comparison
from frpcalc.checking.required import second_opinion_of
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import KNM, Num, anywhere, maximum, negate, where
from frpcalc.section.laws import Materials
from frpcalc.section.model import Section
from frpcalc.section.ultimate import resistance
from frpcalc.working.laws_in_words import state_forces

# A closed form may stand this far above the solver, as a stress block does above the curve that it replaces.
ALLOWED = 1.05
_TITLE = "Second opinion: the resistance by strain compatibility, at the same design strengths"
_DISAGREES = (
    "The clause passes this member, but strain compatibility at the same design strengths finds it more than "
    f"{ALLOWED - 1:.0%} overloaded."
)


def second_opinion(
    part: Part,
    criterion: Criterion,
    section: Section,
    materials: Materials,
    M: Num,
    factor: Num = 1.0,
) -> None:
    """Call it on the same part, straight after the check. `factor` is the code's reduction of the whole moment.

    M compresses the section's top, with no axial force. A column takes `column_analysis.Analysis.opinion`.
    """
    if not part.applies:
        return
    M_Rd = resistance(section, materials, tolerance=1e-5).M
    compare_with_solver(part, criterion, M, where(M_Rd > 0, factor * M_Rd, M_Rd), (section, materials))


def compare_with_solver(
    part: Part, criterion: Criterion, M: Num, M_Rd: Num, of: tuple[Section, Materials] | None = None
) -> None:
    """For a resistance that the solver has already found. Where it disagrees, the forces `of` a beam are printed."""
    if not part.applies:
        return
    made = next(e for e in reversed(part.entries) if type(e) is Comparison and e.criterion.id == criterion.id)
    opinion = _opinion_of(criterion)
    part.answer(opinion, opinion.limit, maximum(M_Rd, 0.0), _TITLE)
    overloaded = where(M_Rd > 0, ALLOWED * M_Rd, M_Rd) < M
    if anywhere(overloaded):
        disagrees = part.when(overloaded & negate(made.is_exceeded()))
        if of and disagrees.applies:
            state_forces(disagrees, *of, resistance(*of, tolerance=1e-5))
        disagrees.check(opinion, M, M_Rd, indicative=_DISAGREES)


@cache
def _opinion_of(criterion: Criterion) -> Criterion:
    symbol = f"{criterion.limit if criterion.unit is KNM and criterion.limit else 'M_Rd'}_solver"
    demand = criterion.demand if criterion.unit is KNM else "M_Ed"
    return replace(second_opinion_of(criterion), demand=demand, limit=symbol, unit=KNM, strict=False)
