"""The calculation as each depth of sheet prints it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from markupsafe import Markup

from frpcalc.case import materials
from frpcalc.checking.entries import Comparison, Figure, Given, Step
from frpcalc.checking.result import Check, Line, Result
from frpcalc.checking.verdict import HEADLINE
from frpcalc.formulas import pick
from frpcalc.sheet.detail import checks_that_matter
from frpcalc.sheet.inputs import typed_numbers
from frpcalc.sheet.steps import Row, rows_of
from frpcalc.sheet.tracing import Traced, leaf_of, trace
from frpcalc.sheet.typeset import in_line
from frpcalc.statics.given import EFFECTS

_UNITS_OF_MATERIALS = ("", "MPa")
_DENSE = 0.8


@dataclass
class Working:
    parts: list[tuple[str, list[Row]]] = field(default_factory=list)
    # Factors and material values, each with its formula on one line if it has one.
    values: list[tuple[Row, Markup]] = field(default_factory=list)
    is_dense: bool = False  # so many steps matter that only smaller type keeps it well short of the full sheet

    @property
    def rows(self) -> list[Row]:
        return [row for _, rows in self.parts for row in rows]


def full_working(result: Result) -> Working:
    return Working([(part.title, rows) for part, lines in result.parts if (rows := rows_of(part, lines))])


def standard_working(result: Result) -> Working:
    typed = [*typed_numbers(result.case.member), *typed_numbers(result.options)]
    traced = _without_repeats(trace(result, checks_that_matter(result), _inputs(result)))
    of_materials = {(symbol, value) for model, symbol, value in typed if type(model).__module__ == materials.__name__}
    tabled = _factors_and_material_values(traced, of_materials)
    working = Working()
    steps = sum(isinstance(line.entry, Step) and line.applies for _, lines in result.parts for line in lines)
    working.is_dense = sum(isinstance(item.line.entry, Step) for item in traced) > _DENSE * steps
    in_table = set(map(id, tabled))
    checking = {id(part) for part, lines in result.parts if any(map(_is_main_check, lines))}
    for _, items in groupby((item for item in traced if id(item) not in in_table), lambda item: id(item.part)):
        of_part = list(items)
        part, rows = of_part[0].part, _rows(of_part)
        if len(of_part) == 1 and rows and rows[0].kind in ("step", "given"):
            tabled += of_part  # one line is no section
        elif any(row.maths or row.check or row.value for row in rows):
            is_cut_short = id(part) in checking and not any(row.check for row in rows)
            working.parts.append((part.title + (": values that other checks use" if is_cut_short else ""), rows))
    working.values = [_value(item) for item in {leaf_of(item.line): item for item in tabled}.values()]
    return working


def changed_values(result: Result, other: Result, check: Check) -> list[tuple[Row, Markup]]:
    """The values behind a check of `other`, the same case under another reading, that `result` does not have."""
    own = {leaf_of(line) for _, lines in result.parts for line in lines if line.applies}
    behind = {leaf_of(item.line): item for item in trace(other, [check], _inputs(other))}
    return [_value(item) for leaf, item in behind.items() if leaf and leaf not in own]


def _is_main_check(line: Line) -> bool:
    is_made = isinstance(line.entry, Comparison) and not line.entry.is_condition
    return is_made and line.check is not None and line.check.category in HEADLINE


def _inputs(result: Result) -> set[tuple[str, float]]:
    """What the tables of inputs and of combinations give, which needs no step."""
    typed = [*typed_numbers(result.case.member), *typed_numbers(result.options)]
    given = [actions for actions in result.calculation.combinations.values() if not actions.span]
    loads = {(name, value) for actions in given for name in EFFECTS for value in getattr(actions, name).tolist()}
    return loads | {(symbol, value) for _, symbol, value in typed}


def _works_something_out(item: Traced) -> bool:
    leaf = leaf_of(item.line)
    is_copy = leaf is not None and [used.value for used in item.uses] == [leaf.value]
    return bool(item.line.check) or (isinstance(item.line.entry, Step) and not is_copy)


def _without_repeats(traced: list[Traced]) -> list[Traced]:
    """Leave out a part that only states again what a worked part has, or what no formula uses by that name."""
    worked = {id(item.part) for item in traced if _works_something_out(item)}
    shown = {leaf_of(item.line) for item in traced if id(item.part) in worked}
    used = {leaf.symbol for item in traced if id(item.part) in worked for leaf in item.uses}

    def is_needed(item: Traced) -> bool:
        leaf = leaf_of(item.line)
        if id(item.part) in worked or not leaf:
            return True
        return leaf not in shown and (leaf.symbol in used or not getattr(item.line.entry, "varies", False))

    return list(filter(is_needed, traced))


def figures_behind(result: Result, check: Check | None) -> list[Row]:
    """The diagrams in the part where a check is made."""
    for part, lines in result.parts:
        if check and any(line.check is check for line in lines):
            rows = rows_of(part, [line for line in lines if isinstance(line.entry, Figure)])
            return [row for row in rows if row.kind == "figure"]
    return []


def _factors_and_material_values(traced: Sequence[Traced], known: set[tuple[str, float]]) -> list[Traced]:
    """Those that follow from the materials' inputs and stated factors alone, and have one value on the sheet."""
    values = defaultdict(set)
    for stated in filter(None, (leaf_of(item.line) for item in traced)):
        values[stated.symbol].add(stated.value)
    found, known = [], set(known)
    # A part's title would mislead over nothing but a depth or an area that another part's check uses.
    worked = {id(item.part) for item in traced if isinstance(item.line.entry, Step) or item.line.check}
    for item in traced:
        entry, leaf = item.line.entry, leaf_of(item.line)
        if not (leaf and isinstance(entry, Step | Given)) or entry.varies or len(values[leaf.symbol]) > 1:
            continue
        if isinstance(entry, Given):
            belongs = leaf.unit.label in _UNITS_OF_MATERIALS or id(item.part) not in worked
        else:
            belongs = not entry.formula.is_equation and all((used.symbol, used.value) in known for used in item.uses)
        if belongs:
            found.append(item)
        if belongs and leaf.unit.label in _UNITS_OF_MATERIALS:
            known.add((leaf.symbol or "", leaf.value))
    return found


def _value(item: Traced) -> tuple[Row, Markup]:
    entry = item.line.entry
    formula = (
        in_line(entry.formula, pick(entry.arguments, item.line.index))
        if isinstance(entry, Step) and not entry.formula.is_equation
        else Markup()
    )
    return rows_of(item.part, [item.line])[-1], formula if item.uses else Markup()


def _rows(items: Sequence[Traced]) -> list[Row]:
    rows: list[Row] = []
    combination = None
    for item in items:
        for row in rows_of(item.part, [item.line]):
            if row.kind != "combination" or row.title != combination:
                rows.append(row)
            combination = row.title if row.kind == "combination" else combination
    return rows
