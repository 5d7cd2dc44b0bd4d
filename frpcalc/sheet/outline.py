"""A member's materials and loads in a few words each, for a table of many members."""

from collections.abc import Iterator

from pydantic import BaseModel

from frpcalc.case import materials
from frpcalc.case.loads import LoadCase, Span
from frpcalc.case.specs import specs_of, title_of
from frpcalc.checking import numbers
from frpcalc.checking.result import Result
from frpcalc.sheet.inputs import Group, in_a_sentence, input_tables, models_in

_MOST_CASES = 8


def in_words(model: BaseModel) -> str:
    """Its own values, and none of the models inside it."""
    first = next(input_tables(model, ""), None)
    items = first.items if isinstance(first, Group) and not first.title else []
    text = "; ".join(_item(in_a_sentence(label.removeprefix("Or ")), value) for label, _, value in items)
    return text[:1].upper() + text[1:]


def _item(label: str, value: str) -> str:
    return f"{label}: {value}" if value[:1].isalpha() else f"{label} {value}"


def materials_of(result: Result) -> list[tuple[str, str]]:
    """The kind of each, and its values."""
    member = result.calculation.member_as_printed or result.case.member
    found = (model for model in models_in(member) if type(model).__module__ == materials.__name__)
    return list(dict.fromkeys((title_of(type(model)), in_words(model)) for model in found))


def loads_of(result: Result) -> str:
    """The span and the unfactored cases, where those were given."""
    models = list(models_in(result.case.member))
    cases = [_case(model) for model in models if isinstance(model, LoadCase)]
    sentences = [f"{in_words(model)}." for model in models if isinstance(model, Span)] + cases[:_MOST_CASES]
    if len(cases) > _MOST_CASES:
        sentences.append(f"The sheet lists {len(cases) - _MOST_CASES} more cases.")
    if not cases:
        count = sum(len(actions.names) for actions in result.calculation.combinations.values())
        sentences.append(f"Factored combinations given: {count:,}." if count else "No loads are given.")
    return " ".join(sentences)


def _case(case: LoadCase) -> str:
    values = (
        f"{spec.symbol} = {numbers.with_unit(numbers.plain(value), spec.unit)}"
        for model in models_in(case)
        for spec in specs_of(type(model)).values()
        if spec.symbol and spec.unit and isinstance(value := getattr(model, spec.name), int | float) and value
    )
    kind = "" if case.type in case.name.lower() else f" ({case.type})"
    return f"{case.name}{kind}: {', '.join(values) or 'none'}."


def ultimate_actions(result: Result) -> Iterator[str]:
    """The range of N and of M, and the greatest V and T, in kN and kN·m."""
    actions = result.calculation.combinations.get("uls")
    for name, scale in (("N", 1e3), ("M", 1e6), ("V", 1e3), ("T", 1e6)):
        values = getattr(actions, name) / scale if actions and len(actions.names) else None
        if values is None or not values.any():
            yield "–"
        elif values.min() < 0 < values.max():
            yield f"{_action(values.min())} to {_action(values.max())}"
        else:
            yield _action(values[abs(values).argmax()])


def _action(value: float) -> str:
    return numbers.plain(round(value, 1 if abs(value) < 1000 else 0) or value)
