"""Nothing passes by omission: whatever no check or printed waiver answers is reported as not checked.

The ledger holds each required check, each effect of each combination, and each input that was set.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from frpcalc.case.loads import LIMIT_STATES
from frpcalc.checking import beam_inputs, column_forces, demands, inputs, plausibility
from frpcalc.checking.calculation import Calculation
from frpcalc.checking.code import Procedure
from frpcalc.checking.demands import Gap
from frpcalc.checking.entries import Comparison, Given, Text
from frpcalc.checking.required import Facts, Required, second_opinion_of
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import Mask, anywhere
from frpcalc.statics.actions import Actions, Names

_NOT_MADE = "The code requires this check, and it was not made."
_Answers = dict[str, list[tuple[Sequence[str], Mask]]]
# A waiver on a part with no combinations. It alone answers a check whose limit state or force is not given.
_WAIVED_OUTRIGHT: tuple[Sequence[str], Mask] = ((), True)


def settle(calculation: Calculation, procedure: Procedure, facts: Facts) -> None:
    """Add to a finished calculation everything that it leaves open."""
    answers, refused = _answers(calculation)
    called_for = [required for required in procedure.required if required.when(facts)]
    waived = [waiver for waiver in procedure.waived if waiver.when(facts)]
    part = calculation.part("Checks that could not be made")
    gaps = [gap for required in called_for for gap in _gaps_of(required, facts, answers, refused)]
    gaps += demands.unanswered(part, [r for r in called_for if r.speaks_for_loads], waived, facts)
    gaps += inputs.unanswered(part, procedure, facts)
    gaps += beam_inputs.contradictions(facts)
    gaps += column_forces.left_out(facts)
    beam_inputs.qualify(part, facts)
    plausibility.qualify(part, called_for, facts)
    for gap in dict.fromkeys(gaps):
        part.not_checked(*gap)
    calculation.required = {required.criterion.id: required for required in (*procedure.required, *called_for)}


def _answers(calculation: Calculation) -> tuple[_Answers, set[str]]:
    """Where each id was checked or waived, and the ids that the procedure itself reports as not checked."""
    answers: _Answers = {}
    refused = set()
    for part in calculation.parts:
        for entry in part.entries:
            if type(entry) is Comparison:
                answers.setdefault(entry.criterion.id, []).append((part.combinations, entry.mask))
                if entry.reason:
                    refused.add(entry.criterion.id)
            elif type(entry) is Given and entry.answers:
                answers.setdefault(entry.answers.id, []).append((part.combinations, entry.mask))
            elif type(entry) is Text:
                for criterion in entry.waives:
                    is_outright = not part.combinations and entry.mask is True
                    answer = _WAIVED_OUTRIGHT if is_outright else (part.combinations, entry.mask)
                    answers.setdefault(criterion.id, []).append(answer)
    return answers, refused


def _gaps_of(required: Required, facts: Facts, answers: _Answers, refused: set[str]) -> Iterator[Gap]:
    criterion, loading = required.criterion, facts.loading
    actions = loading.states.get(required.state)
    is_waived = id(_WAIVED_OUTRIGHT) in map(id, answers.get(criterion.id, ()))
    if required.state and actions is None:
        if required.speaks_for_loads and not (required.if_given or is_waived):
            state = LIMIT_STATES.get(required.state, required.state)
            missing = f"No combination of the limit state “{state}” is given."
            yield Gap(criterion, missing if loading.loads else "No loads are given.", "loads")
        return
    left_out = (
        list(demands.left_out(required, facts)) if actions and required.speaks_for_loads and not is_waived else []
    )
    yield from left_out
    if left_out or criterion.id in refused:
        return
    has_rows = bool(actions and not actions.present.isdisjoint(required.signed_forces))
    if required.if_given and required.effects and not has_rows:
        return
    made, loaded = (criterion, *required.or_by), actions if has_rows else None
    if reason := _unanswered(made, required, loaded, answers):
        yield Gap(criterion, required.unmade or reason, required.fields)
    elif has_rows and required.needs_second_opinion:
        opinions = tuple(map(second_opinion_of, made))
        if reason := _unanswered(opinions, required, loaded, answers):
            yield Gap(opinions[0], reason, "")


def _unanswered(criteria: Sequence[Criterion], required: Required, actions: Actions | None, answers: _Answers) -> str:
    """The reason, or nothing if they are answered for every combination of `actions` that has the effects."""
    found = [answer for criterion in criteria for answer in answers.get(criterion.id, ())]
    if not found or actions is None:
        return "" if found else _NOT_MADE
    covered = []
    for names, mask in found:
        if type(names) is Names and names.state == required.state:
            covered.append(_covered(names, mask))
            if len(covered[-1]) == len(actions.names):
                return ""
    open_ = demands.rows_with(actions, required.effects)
    for rows in covered:
        open_[rows] = False
    if not anywhere(open_):
        return ""
    name = actions.names[int(open_.argmax())]
    return f"The code requires this check, and it was not made for the combination “{name}”."


def _covered(names: Names, mask: Mask) -> Mask:
    if type(mask) is np.ndarray and mask.ndim and mask.shape[-1] > 1:
        if mask.ndim > 1:
            mask = mask.reshape(-1, mask.shape[-1]).any(axis=0)  # over the layouts, in sizing
        if anywhere(~mask):
            return names.rows[mask]
    return names.rows if names.also is None else names.also
