"""What the sheets of xlsx and xls workbooks share: number formats and merged cells."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from frpcalc.errors import InputError
from frpcalc.tables.grid import Budget, Cell, Grid, Line, Percent, tidy

_LITERAL = re.compile(r'"[^"]*"|\\.')


class Merged(NamedTuple):
    column: int
    first: int
    last: int


class Sheet:
    def __init__(self, name: str, budget: Budget) -> None:
        self.name, self.budget = tidy(name[:200]) or "", budget
        self.lines: list[Line] = []
        self.struck: set[tuple[int, int]] = set()

    def add(self, number: int, cells: list[Cell]) -> None:
        # One long text can be shared by every cell of a small file.
        self.budget.characters += sum(len(cell) for cell in cells if isinstance(cell, str))
        if self.budget.characters > self.budget.limits.unpacked:
            raise InputError.at("", "The workbook's cells hold too much text. Save only the sheets that are needed.")
        if line := self.budget.line(number, cells):
            self.lines.append(line)

    def grid(self, merged: Iterable[Merged]) -> Grid:
        """A cell merged down several rows belongs to each of them."""
        starting: dict[int, list[Merged]] = {}
        for each in merged:
            if each.last > each.first:
                starting.setdefault(each.first, []).append(each)
        carried: dict[int, tuple[Cell, int]] = {}
        for position, line in enumerate(self.lines if starting else ()):
            carried = {index: held for index, held in carried.items() if line.number <= held[1]}
            if carried:
                width = max(len(line.cells), max(carried) + 1)
                self.budget.count(width - len(line.cells))
                cells = tuple(carried[i][0] if i in carried else line.at(i) for i in range(width))
                line = self.lines[position] = Line(line.number, cells)
            for each in starting.get(line.number, ()):
                if line.at(each.column) is not None:
                    carried[each.column] = line.at(each.column), each.last
        return Grid(self.name, self.lines, struck=frozenset(self.struck))


def shown(value: float, number_format: str, from_1904: bool) -> Cell:
    """A percentage is the figure shown, and a date is text, which no column takes for a number."""
    kind = _kind(number_format[:300])
    if kind == "percent":
        return Percent(f"{value * 100:.15g}")
    if kind == "date":
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        try:
            return str(from_excel(value, MAC_EPOCH if from_1904 else WINDOWS_EPOCH)).removesuffix(" 00:00:00")
        except (OverflowError, ValueError):
            return "#VALUE!"
    return value


@lru_cache(maxsize=1024)
def _kind(number_format: str) -> str:
    from openpyxl.styles.numbers import is_date_format

    return "date" if is_date_format(number_format) else "percent" if "%" in _LITERAL.sub("", number_format) else ""
