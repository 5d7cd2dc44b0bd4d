"""What a program or an engineer adds to a table of forces to sum it up: totals, and marks on the extremes."""

from dataclasses import replace

from frpcalc.imports.forces.layouts import Layout
from frpcalc.imports.forces.mapping import without_units
from frpcalc.tables import Answers, Grid, find_header, numbers
from frpcalc.tables.columns import plain
from frpcalc.tables.grid import Cell, Line
from frpcalc.tables.totals import A_TOTAL, SUMMARIES, lone_word, without_rows

_MARKS = (">>", "<<")


def without_totals(grid: Grid, layout: Layout, answers: Answers) -> Grid:
    """Such a row has one word, such as Total or Max, and names no loading of an element."""
    header = find_header(grid, layout.columns, without_units(answers))
    names = {header.found[key].index for key in ("member", "storey", "combination") if key in header.found}
    if len(names) < 2 and not layout.joins_names:  # the reader tells them by the element's name
        return grid
    # Elsewhere, Max is the side of an envelope or the name of a loading.
    labels = {header.found[key].index for key in ("member", "storey", "station") if key in header.found}

    def is_total(line: Line) -> bool:
        if sum(line.at(index) is not None for index in names) > 1 or not (first := lone_word(line)):
            return False
        index, word = first
        is_named = A_TOTAL.fullmatch(word) or (index in labels and plain(word).replace("abs", "") in SUMMARIES)
        return bool(is_named) and all(line.at(other) is None for other in names - {index})

    return without_rows(
        grid, {line.number for line in grid.lines if line.number > header.line.number and is_total(line)}
    )


def without_extreme_marks(grid: Grid) -> tuple[Grid, bool]:
    """Robot's envelope puts >> or << after an extreme, in a row whose forces act together. Says if there were any."""

    def is_marked(cell: Cell) -> bool:
        return isinstance(cell, str) and cell.endswith(_MARKS) and bool(numbers.parse(cell[:-2].strip()))

    def unmarked(line: Line) -> Line:
        return Line(line.number, tuple(str(cell)[:-2].strip() if is_marked(cell) else cell for cell in line.cells))

    if not any(is_marked(cell) for line in grid.lines for cell in line.cells):
        return grid, False
    return replace(grid, lines=[*map(unmarked, grid.lines)]), True
