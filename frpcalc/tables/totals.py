"""Rows that sum up the rows above them."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace

from frpcalc.tables import numbers
from frpcalc.tables.grid import Grid, Line, Unsaved, as_text

SUMMARIES = {
    *("total", "totals", "subtotal", "grandtotal", "sum", "count", "mean", "average", "avg", "min", "minimum"),
    *("max", "maximum", "sd", "stdev", "stddev", "standarddeviation", "cov", "合計", "總計", "平均", "平均值"),
}
A_TOTAL = re.compile(r"(.* )?(sub-?)?totals?:?|sum:?|合[计計]|總計|总计|합계", re.IGNORECASE)


def lone_word(line: Line) -> tuple[int, str] | None:
    """The index and text of a row's first cell, if only figures follow it."""
    index = next(i for i, cell in enumerate(line.cells) if cell is not None)
    texts = (cell for cell in line.cells[index + 1 :] if isinstance(cell, str) and not isinstance(cell, Unsaved))
    is_alone = all(numbers.is_blank(text) or numbers.parse(text) for text in texts)
    return (index, as_text(line.cells[index])[:80]) if is_alone else None


def left_out(rows: Collection[int]) -> list[str]:
    """The note for a preview, if one is needed."""
    return [f"Rows of totals or averages were left out: {', '.join(map(str, sorted(rows)))}."] if rows else []


def total_rows(lines: Iterable[Line], names: Collection[object] = ()) -> set[int]:
    """The rows that hold only a word such as Total and figures, unless that word is one of `names`."""
    words = {line.number: first[1] for line in lines if (first := lone_word(line))}
    return {number for number, word in words.items() if A_TOTAL.fullmatch(word) and word not in names}


def without_rows(grid: Grid, totals: set[int]) -> Grid:
    lines = [line for line in grid.lines if line.number not in totals]
    return replace(grid, lines=lines, notes=(*grid.notes, *left_out(totals)))
