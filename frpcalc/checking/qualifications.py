"""The things without which a pass would not stand, found by checking the member again without each."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Literal, NamedTuple, TypeAlias

from frpcalc.checking import numbers
from frpcalc.checking.calculation import Calculation


class Leniency(NamedTuple):
    kind: Literal["reading", "override", "assumption"]
    id: str


PassesWithout: TypeAlias = Callable[[frozenset[Leniency]], bool]


def relied_on(calculation: Calculation, passes_without: PassesWithout) -> list[str]:
    sentences = _leniencies(calculation)
    if not sentences:
        return []
    passes_without = cache(passes_without)
    if passes_without(frozenset(sentences)):
        return []
    # Give up each one that the pass can spare, so that two which are each enough do not hide one another.
    spared: frozenset[Leniency] = frozenset()
    left = list(sentences)
    while left:
        leniency = left.pop(0)
        if passes_without(spared | {leniency}):
            spared |= {leniency}
        # Giving up an assumption never helps, so a pass that can spare all the rest can spare each of them.
        elif left and all(kind == "assumption" for kind, _ in left) and passes_without(spared.union(left)):
            spared, left = spared.union(left), []
    return [sentence for leniency, sentence in sentences.items() if leniency not in spared]


def _leniencies(calculation: Calculation) -> Mapping[Leniency, str]:
    sentences = {}
    for name, factor in sorted(calculation.overrides_used.items()):
        value = numbers.with_unit(numbers.plain(calculation.overrides[name]), factor.unit.label)
        sentences[Leniency("override", name)] = (
            f"The pass relies on overriding “{factor.title}” (${name}$) with {value}."
        )
    for name, reading in calculation.readings.items():
        if name in calculation.annex_readings:
            sentence = f"The pass relies on the {reading.name}, in place of {reading.clause}. {reading.annex}"
            sentences[Leniency("reading", name)] = sentence
    for name, assumption in calculation.assumptions.items():
        sentences[Leniency("assumption", name)] = assumption.qualification
    return sentences
