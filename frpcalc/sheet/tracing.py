"""The steps behind a check, found by following each formula's values back through the record.

The record does not say where an argument came from. A step is taken as its source if it has the same value and
the same symbol or, failing that, if it has the same value and that value is not an input.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from math import isclose

from frpcalc.checking.calculation import Part
from frpcalc.checking.entries import Comparison, Given, Step, Text
from frpcalc.checking.marks import MARKED
from frpcalc.checking.result import Check, Line, Result
from frpcalc.formulas import pick
from frpcalc.sheet.expression import Expression, Leaf, is_close_call, leaves_of, value_of


@dataclass(frozen=True)
class Traced:
    """A line that a shorter sheet keeps, with the values that it takes from other lines or from the inputs."""

    part: Part
    line: Line
    uses: tuple[Leaf, ...]


def trace(result: Result, checks: Iterable[Check], inputs: Collection[tuple[str, float]]) -> list[Traced]:
    """In the order of printing. `inputs` holds the symbol and value of each number that was typed."""
    return _Tracer(result, inputs).behind({id(check) for check in checks})


def leaf_of(line: Line) -> Leaf | None:
    """What a step or a stated value comes to."""
    entry = line.entry
    if not isinstance(entry, Step | Given):
        return None
    source = entry.formula if isinstance(entry, Step) else entry
    return Leaf(pick(entry.value, line.index), source.symbol, source.unit)


def _uses(line: Line) -> tuple[Leaf, ...]:
    entry = line.entry
    if isinstance(entry, Step):
        expression = Expression(entry.formula, pick(entry.arguments, line.index))
        close = (c for c in expression.conditions if is_close_call(*map(value_of, c.operands)))
        return tuple(leaf for term in (expression.term, *close) for leaf in leaves_of(term))
    if isinstance(entry, Comparison) and entry.demand is not None:
        criterion = entry.criterion
        sides = (entry.demand, criterion.demand), (entry.limit, criterion.limit)
        return tuple(Leaf(pick(value, line.index), symbol, criterion.unit) for value, symbol in sides)
    stated = leaf_of(line)  # it may repeat an earlier step under a new name
    return (stated,) if stated else ()


class _Tracer:
    def __init__(self, result: Result, inputs: Collection[tuple[str, float]]) -> None:
        self._inputs = inputs
        self._lines = [(part, line) for part, lines in result.parts for line in lines]
        self._valued: list[int] = []
        self._symbols: dict[int, str | None] = {}
        self._by_symbol: dict[str, list[int]] = defaultdict(list)
        for position, (_, line) in enumerate(self._lines):
            if leaf := leaf_of(line):
                self._valued.append(position)
                self._symbols[position] = leaf.symbol
                self._by_symbol[_stem(leaf.symbol)].append(position)
        self._indexes = {id(part): {name: i for i, name in enumerate(part.combinations)} for part, _ in result.parts}
        # By position and combination, each with the turn of the check that first needed it.
        self._kept: dict[tuple[int, int], tuple[int, Traced]] = {}

    def behind(self, checks: Collection[int]) -> list[Traced]:
        for turn, (part, line) in enumerate(self._lines):
            if id(line.check) in checks:
                name = part.combinations[line.index] if part.combinations else None
                self._follow(turn, line, name)
            elif isinstance(line.entry, Text) and line.entry.waives and line.applies and any(self._named(turn, line)):
                self._follow(turn, line, None)
        self._keep_what_explains()
        first = {id(part): position for position, (part, _) in reversed(list(enumerate(self._lines)))}
        order = sorted(self._kept.items(), key=lambda item: (first[id(item[1][1].part)], item[1][0], item[0][0]))
        return [traced for _, (_, traced) in order]

    def _follow(self, turn: int, check: Line, combination: str | None) -> None:
        waiting = [(turn, check)]
        while waiting:
            position, line = waiting.pop()
            if (position, line.index) not in self._kept:
                part = self._lines[position][0]
                traced = Traced(part, line, _uses(line))
                self._kept[position, line.index] = turn, traced
                own = part.combinations[line.index] if part.combinations and _varies(line) else combination
                for leaf in traced.uses:
                    if source := self._source(leaf, position, own):
                        waiting += (source, *self._equal_layers(leaf, *source))
                waiting += (*self._named(position, line), *self._resistance(position, line))

    def _equal_layers(self, leaf: Leaf, position: int, source: Line) -> Iterator[tuple[int, Line]]:
        """Layers that have yielded share one stress, so a sum's term may come from any step of that run."""
        if not (leaf.symbol or "").endswith("i") or not isinstance(source.entry, Step):
            return
        for run in (range(position - 1, -1, -1), range(position + 1, len(self._lines))):
            for other in run:
                entry = self._lines[other][1].entry
                if (
                    not isinstance(entry, Step)
                    or entry.formula.unit != source.entry.formula.unit
                    or entry.mask is not source.entry.mask
                ):
                    break
                line = Line(entry, source.index)
                if self._lines[other][0] is self._lines[position][0] and abs(pick(entry.value, line.index)) == abs(
                    leaf.value
                ):
                    yield other, line

    def _resistance(self, position: int, line: Line) -> Iterator[tuple[int, Line]]:
        """A check with no action to compare still has its resistance, which is then what the engineer wants."""
        if isinstance(line.entry, Comparison) and line.entry.demand is None:
            symbol = line.entry.criterion.limit
            for found in self._by_symbol.get(_stem(symbol), []):
                step = self._lines[found][1]
                if step.applies and self._symbols[found] == symbol:
                    yield found, step
                    return

    def _named(self, position: int, line: Line) -> Iterator[tuple[int, Line]]:
        """The steps of its part that a sentence or a stated value's title marks.

        A value found by iteration names the later steps that show it to be right. A reason names its figures.
        """
        part, entry = self._lines[position][0], line.entry
        words = entry.title if isinstance(entry, Given) else entry.template if isinstance(entry, Text) else ""
        for symbol in MARKED.findall(words):
            alike = [p for p in self._by_symbol.get(_stem(symbol), []) if self._lines[p][0] is part]
            later = [p for p in alike if p > position and isinstance(entry, Given)]
            for named in (*later[:1], *(p for p in reversed(alike) if p < position and self._symbols[p] == symbol)):
                found = self._lines[named][1]
                shown = (
                    Line(found.entry, line.index)
                    if _varies(found) and (_varies(line) or isinstance(entry, Text))
                    else found
                )
                if shown.applies:
                    yield named, shown
                    break

    def _source(self, leaf: Leaf, user: int, combination: str | None) -> tuple[int, Line] | None:
        for position in self._candidates(leaf, user):
            for line in self._versions(position, combination):
                value = pick(getattr(line.entry, "value", 0.0), line.index)
                if isclose(abs(value), abs(leaf.value), rel_tol=1e-9) and line.applies:
                    return position, line
        return None

    def _candidates(self, leaf: Leaf, user: int) -> Iterator[int]:
        alike = list(self._nearest_first(self._by_symbol.get(_stem(leaf.symbol), []), user))
        yield from sorted(alike, key=lambda position: self._symbols[position] != leaf.symbol)
        if (leaf.symbol, leaf.value) in self._inputs or abs(leaf.value) in (0, 1):
            return
        if float(f"{leaf.value:.3g}") != leaf.value:
            # A design strength is better traced to its own step than to the stress in a bar that has reached it.
            yield from (
                p for p in self._nearest_first(self._valued, user) if self._is_constant(p) and self._is_constant(user)
            )
            yield from self._nearest_first(self._valued, user)
            return
        # Two round numbers can be equal by chance, so this wants the same unit, and a formula or the same part.
        for position in (p for p in reversed(self._valued) if p < user):
            part, line = self._lines[position]
            entry = line.entry
            if isinstance(entry, Step) and entry.formula.unit == leaf.unit:
                yield position
            if isinstance(entry, Given) and entry.unit == leaf.unit and part is self._lines[user][0]:
                yield position

    def _is_constant(self, position: int) -> bool:
        line = self._lines[position][1]
        return isinstance(line.entry, Step | Given) and not _varies(line)

    def _nearest_first(self, positions: Sequence[int], user: int) -> Iterator[int]:
        """Those before, and then those after in the same part: an equation's terms follow it, once it is solved."""
        part, line = self._lines[user]
        yield from (p for p in reversed(positions) if p < user)
        if isinstance(line.entry, Step):
            yield from (p for p in positions if p > user and self._lines[p][0] is part)

    def _versions(self, position: int, combination: str | None) -> Iterator[Line]:
        part, line = self._lines[position]
        index = self._indexes[id(part)].get(combination or "")
        if index is not None and _varies(line):
            yield Line(line.entry, index)
        yield line

    def _keep_what_explains(self) -> None:
        """In a part with a kept step: its remarks on kept steps, its failure mode, figures and near limits."""
        turns = {position: turn for (position, _), (turn, _) in self._kept.items()}
        last_turn = {id(self._lines[position][0]): turn for position, turn in sorted(turns.items())}
        for position, (part, line) in enumerate(self._lines):
            entry, turn = line.entry, last_turn.get(id(part))
            if turn is None or not line.applies or isinstance(entry, Step | Given):
                continue
            if isinstance(entry, Comparison):
                check = line.check
                if entry.is_condition and check and is_close_call(check.demand or 0.0, check.limit or 0.0):
                    self._follow(position, line, check.combination)
                    self._kept[position, line.index] = turn, self._kept[position, line.index][1]
            elif not isinstance(entry, Text) or entry.role == "failure_mode":
                self._kept[position, line.index] = turn, Traced(part, line, ())
            elif entry.role == "remark" and not entry.waives and (subject := self._subject(position)) in turns:
                before = set(self._kept)
                self._follow(position, line, part.combinations[line.index] if part.combinations else None)
                for key in self._kept.keys() - before:
                    self._kept[key] = turns[subject], self._kept[key][1]

    def _subject(self, remark: int) -> int:
        """A remark is about the step or check that follows it or, at the end of its part, the one before."""
        part = self._lines[remark][0]
        for positions in (range(remark, len(self._lines)), range(remark, -1, -1)):
            for position in takewhile(lambda p: self._lines[p][0] is part, positions):
                line = self._lines[position][1]
                if isinstance(line.entry, Step | Given | Comparison) and line.applies:
                    return position
        return remark


def _varies(line: Line) -> bool:
    return isinstance(line.entry, Step | Given) and line.entry.varies


def _stem(symbol: str | None) -> str:
    """In a sum, the bars `A_s1` and `A_s2` both stand as `A_si`."""
    return re.sub(r"(\d+|i|_)$", "", symbol or "")
