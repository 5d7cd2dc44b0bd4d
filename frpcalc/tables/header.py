"""Finding the header below any titles, matching its headings to columns, and finding their units."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from frpcalc.errors import InputError
from frpcalc.tables import numbers, units
from frpcalc.tables.columns import Column, plain
from frpcalc.tables.grid import Grid, Line, as_text, letter
from frpcalc.tables.questions import Answers, Question, quoted

SEARCHED_ROWS = 50
NO_COLUMN = "-"
_NEAR = 20  # rows
_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]*)[)\]]")


@dataclass(frozen=True)
class Found:
    """Where a wanted column is, and the unit that the file gives it in."""

    column: Column
    index: int
    heading: str
    unit: str


@dataclass(frozen=True)
class Header:
    line: Line
    units_line: Line | None
    title: str  # the text above the header
    headings: tuple[str, ...]
    found: dict[str, Found]
    questions: tuple[Question, ...]
    comments: str = ""  # those just below the header, and at the foot of the table
    sheet: str = ""  # its name

    @property
    def words(self) -> str:
        """What is written around the table, which may say what its figures mean."""
        return "; ".join(filter(None, (self.sheet, self.title[:2000], self.comments[:2000])))

    @property
    def spare(self) -> dict[int, str]:
        """The columns that are not read, each with the answer that names it."""
        used = {found.index for found in self.found.values()}
        return {index: handle for index, handle in _handles(self.headings).items() if index not in used}

    @property
    def ignored(self) -> list[str]:
        return [self.headings[index] for index in self.spare]

    def choices(self, indexes: Iterable[int]) -> dict[str, str]:
        """These columns, as a question offers them."""
        return _choices(self.headings, indexes)

    @property
    def is_complete(self) -> bool:
        return bool(self.found) and not any(question.key.startswith("column.") for question in self.questions)


def _handles(headings: Sequence[str]) -> dict[int, str]:
    """A column is named by its heading, so that a mapping outlives a reordering; or by its letter if that is shared."""
    counts = Counter(headings)
    return {index: name if counts[name] == 1 else f"#{letter(index)}" for index, name in enumerate(headings) if name}


def _choices(headings: Sequence[str], indexes: Iterable[int]) -> dict[str, str]:
    handles = _handles(headings)
    return {handles[index]: f"{letter(index)}: {headings[index]}" for index in indexes}


class _Names:
    def __init__(self, columns: Sequence[Column]) -> None:
        self.exact = {name: column for column in reversed(columns) for name in column.names}
        self.loose = {plain(name): column for column in reversed(columns) for name in column.names if plain(name)}

    def match(self, heading: str) -> tuple[Column, str] | None:
        for name, unit in _splits(heading):
            if column := self.exact.get(name) or self.loose.get(plain(name)):
                return column, unit
        return None


def _splits(heading: str) -> Iterator[tuple[str, str]]:
    """Each way of reading a heading as a name and a unit, the likeliest first."""
    heading = unicodedata.normalize("NFKC", heading[:200].replace("º", "°")).rstrip("*: ")
    heading = re.sub(r"([)\]]) ?/ ?m$", r"/m\1", heading)  # "N (kN)/m" is "N (kN/m)"
    bracketed = _BRACKETED.fullmatch(heading)
    if bracketed and units.parse(bracketed[2]):
        yield bracketed[1], bracketed[2].strip()
    if heading.endswith("%"):
        yield heading[:-1], "%"
    yield heading, ""
    for gap in re.finditer(r"\s+in\s+|[\s_,/-]+", heading):
        if units.parse(heading[gap.end() :]):
            yield heading[: gap.start()], heading[gap.end() :]
    if bracketed:
        yield bracketed[1], bracketed[2].strip()


def find_header(grid: Grid, columns: Sequence[Column], answers: Answers | None = None) -> Header:
    """The header of `grid`, with the questions that must be answered before its rows can be read."""
    answers = answers or {}
    names = _Names(columns)
    position = _position(grid, names, answers)
    line = grid.lines[position]
    headings = _headings(line, grid.lines[position - 1] if position else None, names)
    places, questions = _places(grid, line, headings, columns, names, answers)
    below = grid.lines[position + 1] if position + 1 < len(grid.lines) else None
    units_line = below if below and _is_units(below, [i for c, i, _ in places if c.is_numeric]) else None
    found = {}
    for column, index, in_heading in places:
        in_row = as_text(units_line.at(index)).strip("()[] ") if units_line else ""
        place = grid.place(line.number, index, headings[index])
        unit = _unit(column, in_heading, in_row, answers.get(f"unit.{column.key}", ""), place)
        if isinstance(unit, Question):
            questions.append(unit)
        found[column.key] = Found(column, index, headings[index], unit if isinstance(unit, str) else "")
    title = " ".join(as_text(cell) for above in grid.lines[:position] for cell in above.cells if cell is not None)
    near = {
        each.number: each
        for each in (*grid.lines[position : position + _NEAR], *grid.lines[-_NEAR:])
        if each.is_comment
    }
    comments = " ".join(as_text(each.cells[0])[2:] for number, each in near.items() if number > line.number)
    return Header(line, units_line, title, headings, found, tuple(questions), comments, grid.name)


def unread_cells(grid: Grid, header: Header) -> Iterator[tuple[int, str, set[str]]]:
    """Each column that is not read and not empty: its index, any heading, and the different texts below it."""
    start, used = (header.units_line or header.line).number, {found.index for found in header.found.values()}
    repeats = {line.cells for line in (header.line, header.units_line) if line}
    below = [line for line in grid.lines if line.number > start and line.cells not in repeats]
    for index, heading in enumerate(header.headings):
        if index not in used and (cells := {as_text(line.at(index)) for line in below} - {""}):
            yield index, heading, cells


def _position(grid: Grid, names: _Names, answers: Answers) -> int:
    if row := answers.get("header_row"):
        for position, line in enumerate(grid.lines):
            if str(line.number) == row:
                return position
        raise InputError.at("header_row", f"Row {quoted(row)} is empty or is not in the file.")
    mapped = {plain(value) for key, value in answers.items() if key.startswith("column.")} - {""}

    def likeness(position: int) -> tuple[int, int]:
        words = [cell for cell in grid.lines[position].cells if isinstance(cell, str) and not numbers.parse(cell)]
        known = {word for word in words if plain(word) in mapped or names.match(word)}
        return len(known) if len(known) > 1 else 0, len(words)

    return max(range(min(len(grid.lines), SEARCHED_ROWS)), key=likeness)


def _headings(line: Line, above: Line | None, names: _Names) -> tuple[str, ...]:
    """In a header of two rows, a column with no group has its name in the upper one."""
    upper = [as_text(cell) for cell in above.cells] if above and above.number == line.number - 1 else []
    headings = [as_text(line.at(index)) for index in range(max(len(line.cells), len(upper)))]
    for index, name in enumerate(upper):
        if name and not headings[index] and names.match(name):
            headings[index] = name
    while not headings[-1]:
        headings.pop()
    return tuple(headings)


def _places(
    grid: Grid, line: Line, headings: Sequence[str], columns: Sequence[Column], names: _Names, answers: Answers
) -> tuple[list[tuple[Column, int, str]], list[Question]]:
    handles = _handles(headings)
    by_handle = {plain(handle): index for index, handle in handles.items()}
    exactly = {handle: index for index, handle in handles.items()}
    chosen = {}
    for column in columns:
        if answer := answers.get(f"column.{column.key}"):
            chosen[column.key] = None if answer == NO_COLUMN else exactly.get(answer, by_handle.get(plain(answer)))
    matches = {i: match for i in handles if i not in chosen.values() and (match := names.match(headings[i]))}
    places, questions = [], []
    for column in columns:
        key, where = f"column.{column.key}", grid.place(line.number)
        if (index := chosen.get(column.key)) is not None:
            own = names.match(headings[index])
            stated = next((unit for _, unit in _splits(headings[index]) if unit), "")
            places.append((column, index, own[1] if own else stated))
            continue
        if answers.get(key) == NO_COLUMN and not column.required:
            continue
        candidates = [] if column.key in chosen else [i for i, match in matches.items() if match[0] is column]
        if len(candidates) == 1:
            places.append((column, candidates[0], matches[candidates[0]][1]))
        elif candidates:
            text = f"{len(candidates)} headings in {where} could be {quoted(column.label)}. Which is it?"
            questions.append(Question(key, text, _choices(headings, candidates)))
        elif column.required or column.key in chosen:
            free = _choices(headings, (i for i in handles if i not in matches))
            free |= {} if column.required else {NO_COLUMN: "None of them"}
            text = f"The header ({where}) has no column {quoted(column.label)}. Add it, or say which column it is."
            questions.append(Question(key, text, free))
    return places, questions


def _is_units(line: Line, numeric: Sequence[int]) -> bool:
    cells = [cell for index in numeric or range(len(line.cells)) if (cell := line.at(index)) is not None]
    if any(not isinstance(cell, str) or numbers.parse(cell) for cell in cells):
        return False
    return any(units.parse(str(cell)) for cell in cells)


def _unit(column: Column, in_heading: str, in_row: str, answer: str, place: str) -> str | Question:
    """The unit of a column's numbers; empty if the file states none."""
    stated = [unit for unit in (in_heading, in_row) if unit and not numbers.is_blank(unit)]
    if not (column.is_numeric and column.unit):  # a ratio may be given in %
        return next((unit for unit in stated if column.kind == "number" and units.convertible(unit, "ratio")), "")
    usable = [unit for unit in stated if units.convertible(unit, column.unit)]
    # What the file plainly states outranks an answer, which may be remembered from another file.
    if usable and usable == stated and units.parse(usable[0]) == units.parse(usable[-1]):
        return usable[0]
    if answer:
        if not units.convertible(answer, column.unit):
            raise InputError.at(f"unit.{column.key}", f"{quoted(answer)} cannot be converted to {column.unit}.")
        return answer
    if not stated:
        return ""
    if usable == stated:
        return unit_question(column, f"The heading in {place} says {in_heading}, but the units row says {in_row}.")
    unknown = next(unit for unit in stated if unit not in usable)
    return unit_question(column, f"The unit {quoted(unknown)} in {place} cannot be converted to {column.unit}.")


def unit_question(column: Column, why: str) -> Question:
    choices = {name: name for name in units.alternatives(column.unit)}
    return Question(f"unit.{column.key}", f"{why} Which unit is it in?", choices)
