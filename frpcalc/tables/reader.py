"""From a grid to rows of values in the caller's units."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from frpcalc.errors import InputError, Problem
from frpcalc.tables import numbers, units
from frpcalc.tables.cells import read_cell
from frpcalc.tables.columns import Column, plain
from frpcalc.tables.files import read_grids
from frpcalc.tables.grid import WIDEST, Grid, Line, as_text, refuse_size
from frpcalc.tables.header import Found, Header, find_header, unit_question
from frpcalc.tables.markings import in_brackets, struck_through
from frpcalc.tables.questions import Ambiguous, Answers, Question, quoted
from frpcalc.tables.totals import SUMMARIES, left_out

MOST_PROBLEMS = 20
# By column key, each row's text as a number.
_Parsed = dict[str, list[numbers.Written | None]]


class Row(NamedTuple):
    number: int
    values: dict[str, Any]  # by column key; None for an empty cell or an absent column


@dataclass(frozen=True)
class Table:
    grid: Grid
    header: Header
    rows: list[Row]
    notes: tuple[str, ...]  # what a preview should say: conversions, and what was left out

    def problem(self, row: Row, key: str, message: str) -> Problem:
        """A caller's own objection to a cell, placed as the reader places its own."""
        found = self.header.found.get(key)
        place = self.grid.place(row.number, found.index, found.heading) if found else self.grid.place(row.number)
        return Problem(place, message)


def read_table(source: bytes | str, columns: Sequence[Column], answers: Answers | None = None) -> Table:
    """The one table in a file or in pasted text. Raises `Ambiguous` to ask, and `InputError` for a fault."""
    return read_grid(choose_grid(read_grids(source, answers), columns, answers), columns, answers)


def choose_grid(grids: Sequence[Grid], columns: Sequence[Column], answers: Answers | None = None) -> Grid:
    """The only sheet that has the required columns, or the one named by the answer `sheet`."""
    answers = answers or {}
    named = [grid for grid in grids if grid.name.casefold() == answers.get("sheet", "").casefold()]
    if named or len(grids) == 1:
        return (named or grids)[0]
    mapping = {key: value for key, value in answers.items() if key.startswith("column.")}
    fitting = [grid for grid in grids if find_header(grid, columns, mapping).is_complete]
    if len(fitting) == 1 and not answers.get("sheet"):
        return fitting[0]
    why = f"{len(fitting)} sheets have the columns needed." if fitting else "No sheet has all the columns needed."
    if answers.get("sheet"):
        why = f"There is no sheet {quoted(answers['sheet'])}."
    choices = {grid.name: f"{grid.name} ({len(grid.lines):,} rows)" for grid in fitting or grids}
    raise Ambiguous([Question("sheet", f"{why} Which sheet is to be read?", choices)])


def read_grid(grid: Grid, columns: Sequence[Column], answers: Answers | None = None, lenient: bool = False) -> Table:
    """A `lenient` reading is for a first look: it takes a faulty cell as empty."""
    answers = answers or {}
    header = find_header(grid, columns, answers)
    if len(header.headings) * len(grid.lines) > 2 * WIDEST.cells:  # the empty cells under a heading cost time too
        refuse_size(WIDEST)
    lines, notes = _data_lines(grid, header)
    parsed = {
        key: [numbers.parse(cell) if isinstance(cell := line.at(found.index), str) else None for line in lines]
        for key, found in header.found.items()
        if found.column.is_numeric
    }
    styles, questions = _styles(grid, header, lines, parsed, answers.get("decimal", ""))
    marked = [*in_brackets(grid, header, lines, parsed, answers), *struck_through(grid, header, lines, answers)]
    questions += [each for each in marked if isinstance(each, Question)]
    notes += [each for each in marked if isinstance(each, str)]
    if questions := [*header.questions, *_missing_units(grid, header, lines, parsed), *questions]:
        raise Ambiguous(questions)
    if not header.found:
        raise InputError.at(grid.place(header.line.number), "None of the headings is known. Start from the template.")
    if not lines:
        raise InputError.at(grid.place(header.line.number), "There are no rows below the header.")

    rows, problems = [], []
    absent = dict.fromkeys(column.key for column in columns)
    for position, line in enumerate(lines):
        if grid.separator and len(line.cells) > len(header.headings):
            message = "The row has more cells than the header. Name the column, or put quotes round a cell that holds"
            problems.append(Problem(grid.place(line.number, len(line.cells) - 1), f"{message} {grid.separator!r}."))
        values: dict[str, Any] = absent.copy()
        for key, found in header.found.items():
            written = parsed[key][position] if key in parsed else None
            try:
                values[key] = read_cell(line.at(found.index), written, found, styles.get(key, ""))
            except ValueError as error:
                problems.append(Problem(grid.place(line.number, found.index, found.heading), str(error)))
        if lenient:
            problems.clear()
        if len(problems) > MOST_PROBLEMS:
            raise InputError([*problems[:MOST_PROBLEMS], Problem("", "There are more faults; these are the first.")])
        rows.append(Row(line.number, values))
    if problems:
        raise InputError(problems)
    return Table(grid, header, rows, (*grid.notes, *_notes(header, styles), *notes))


def read_beside(table: Table, column: Column, answers: Answers) -> dict[int, Any]:
    """By row, a column that only serves to test the others. Empty if it is absent or cannot be read."""
    stated = {"header_row": str(table.header.line.number), "decimal": answers.get("decimal", ""), "struck": "read"}
    try:
        return {row.number: row.values[column.key] for row in read_grid(table.grid, [column], stated, True).rows}
    except InputError:
        return {}


def _data_lines(grid: Grid, header: Header) -> tuple[list[Line], list[str]]:
    repeats = {line.cells for line in (header.line, header.units_line) if line}
    start = (header.units_line or header.line).number
    markers = [found.index for found in header.found.values() if found.column.marks_summary]
    lines, summaries = list[Line](), []
    for line in grid.lines:
        is_comment = line.is_comment and len(header.headings) > 1
        if line.number <= start or line.cells in repeats or is_comment or (not lines and _numbers_columns(line)):
            continue
        if any(plain(as_text(line.at(index))) in SUMMARIES for index in markers):
            summaries.append(line.number)
        else:
            lines.append(line)
    return lines, left_out(summaries)


def _numbers_columns(line: Line) -> bool:
    """A report may put (1), (2), (3) under its headings."""
    return len(line.cells) > 2 and all(cell == f"({number})" for number, cell in enumerate(line.cells, 1))


def _styles(
    grid: Grid, header: Header, lines: Sequence[Line], parsed: _Parsed, answer: str
) -> tuple[dict[str, str], list[Question]]:
    """Each column's decimal mark: what its own numbers prove, else the answer, else what the other columns prove."""
    if answer not in ("", numbers.POINT, numbers.COMMA):
        raise InputError.at("decimal", f"{quoted(answer)} is neither point nor comma.")
    proved = {}
    for key, column in parsed.items():
        if proofs := [written.proves for written in column if written and written.proves]:
            proved[key] = max(dict.fromkeys(proofs), key=proofs.count)
    everywhere = set(proved.values())
    general = answer or (next(iter(everywhere)) if len(everywhere) == 1 else "")
    styles = {key: proved.get(key, general) for key in parsed}
    for key in (key for key, style in styles.items() if not style):
        found = header.found[key]
        for line, written in zip(lines, parsed[key], strict=True):
            cell = as_text(line.at(found.index))
            # Where commas separate the cells and nothing says otherwise, a point is a decimal point.
            if written and written.is_ambiguous and not (grid.separator == "," and "." in cell and not everywhere):
                return styles, [_decimal_question(grid.place(line.number, found.index, found.heading), cell, written)]
    return styles, []


def _decimal_question(place: str, cell: str, written: numbers.Written) -> Question:
    text = f"{quoted(cell)} in {place} could be {written.point:g} or {written.comma:g}. Which is the decimal mark?"
    choices = {numbers.POINT: f"A point: it is {written.point:g}", numbers.COMMA: f"A comma: it is {written.comma:g}"}
    return Question("decimal", text, choices)


def _missing_units(grid: Grid, header: Header, lines: Sequence[Line], parsed: _Parsed) -> list[Question]:
    def has_bare_number(found: Found) -> bool:
        cells = zip((line.at(found.index) for line in lines), parsed[found.column.key], strict=True)
        return any(type(cell) is float or (written and not written.unit) for cell, written in cells)

    asked = {question.key for question in header.questions}
    return [
        unit_question(
            found.column, f"No unit is given in {grid.place(header.line.number, found.index, found.heading)}."
        )
        for key, found in header.found.items()
        if key in parsed and found.column.unit and not (found.unit or found.column.unit_assumed)
        if f"unit.{key}" not in asked and has_bare_number(found)
    ]


def _notes(header: Header, styles: dict[str, str]) -> list[str]:
    notes = ["Commas in numbers were read as decimal marks."] if numbers.COMMA in styles.values() else []
    for found in header.found.values():
        if found.unit and units.parse(found.unit) != units.parse(unit := found.column.unit or "ratio"):
            notes.append(f"{found.column.label} was converted from {found.unit} to {unit}.")
    if header.ignored:
        notes.append(f"Columns not used: {', '.join(map(quoted, header.ignored))}.")
    return notes
