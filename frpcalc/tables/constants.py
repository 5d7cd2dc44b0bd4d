"""One value for every row, where a user's own table has no column for it."""

from collections.abc import Sequence
from dataclasses import replace

from frpcalc.tables.columns import Column
from frpcalc.tables.grid import Grid, Line, tidy
from frpcalc.tables.header import NO_COLUMN, Header, find_header
from frpcalc.tables.questions import Answers, Question, quoted

ALL = "all."


def with_constants(grid: Grid, columns: Sequence[Column], answers: Answers) -> Grid:
    """The grid with a further column for each answer `all.KEY`. A column of the table's own outranks one."""
    if not any(key.startswith(ALL) for key in answers):
        return grid
    header = find_header(grid, columns, answers)
    given = [(column, tidy(answers.get(ALL + column.key, ""))) for column in columns if column.key not in header.found]
    headings, values = tuple(each.heading for each, value in given if value), tuple(v for _, v in given if v)
    width, units = len(header.headings), header.units_line.cells if header.units_line else ()

    def widened(line: Line) -> Line:
        if line.number < header.line.number or line.is_comment or line.cells == units:
            return line
        more = headings if line.cells == header.line.cells else values
        return Line(line.number, (*map(line.at, range(width)), *more, *line.cells[width:]))

    return replace(grid, lines=[*map(widened, grid.lines)]) if values else grid


def asked_again(answers: Answers) -> list[Question]:
    """The values that were typed for every row, so that a slip in one does not lose the whole mapping."""
    typed = {key: value for key, value in answers.items() if key.startswith(ALL)}
    names = {key: key.rpartition(".")[2].replace("_", " ") for key in typed}
    return [Question(key, f"For every row: {names[key]}", {}, key, value) for key, value in typed.items()]


def which_column(grid: Grid, header: Header, column: Column, is_needed: bool) -> Question:
    """It offers the columns that are not read, or one value for every row."""
    choices = header.choices(header.spare)
    text = f"Which column of {grid.place(header.line.number)} holds {quoted(column.heading, 60)}?"
    text += f" Its values are {', '.join(column.choices)}." if column.choices else ""
    choices |= {} if is_needed else {NO_COLUMN: "None of them"}
    return Question(f"column.{column.key}", text, choices, typed=ALL + column.key)
