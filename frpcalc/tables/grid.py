"""Cells as a file holds them, before anything is known of their meaning."""

import re
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple, NoReturn

from frpcalc.errors import InputError

MOST_BYTES = 20_000_000
MOST_COLUMNS = 1000
LAST_ROW, LAST_COLUMN = 1_048_576, 16_384  # of a spreadsheet, which may write empty cells as far as these

_COLOUR = re.compile("\x1b\\[[0-9;]{0,20}m")  # as copied from a terminal
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff\ud800-\udfff]")


class Limits(NamedTuple):
    """How large a file may be. Rows and cells are counted over all its sheets."""

    size: int = MOST_BYTES
    unpacked: int = 100_000_000
    rows: int = 200_000
    cells: int = 3_000_000
    texts: int = 500_000  # different ones, in a workbook


WIDEST = Limits()


class Percent(float):
    """A workbook's number that is shown as a percentage. It holds the figure shown: 78.2, not 0.782."""


class Unsaved(str):
    """A workbook's formula whose result was not saved with it."""


Cell = str | float | None


class Line(NamedTuple):
    number: int  # as a spreadsheet counts rows, from 1
    cells: tuple[Cell, ...]

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else None

    @property
    def is_comment(self) -> bool:
        return len(self.cells) == 1 and as_text(self.cells[0]).startswith("# ")


@dataclass(frozen=True)
class Grid:
    """One sheet, or one text file. Empty rows, and empty cells at the end of a row, are left out."""

    name: str
    lines: list[Line]
    separator: str = ""  # empty for a workbook's sheet
    notes: tuple[str, ...] = ()
    struck: frozenset[tuple[int, int]] = frozenset()  # the row and column of each cell that is struck through

    def place(self, row: int, column: int | None = None, heading: str = "") -> str:
        parts = [f"sheet {self.name}"] if self.name else []
        parts.append(f"row {row}")
        if column is not None:
            parts.append(f"column {letter(column)}" + (f" ({heading})" if heading else ""))
        return ", ".join(parts)


def refuse_size(limits: Limits) -> NoReturn:
    raise InputError.at("", f"The file has more than {limits.rows:,} rows or {limits.cells:,} cells. Split it.")


class Budget:
    """Counts what a file has yielded, to stop at the limits rather than after them."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.rows = self.cells = self.characters = 0

    def count(self, cells: int, rows: int = 0) -> None:
        self.cells, self.rows = self.cells + cells, self.rows + rows
        if self.rows > self.limits.rows or self.cells > self.limits.cells:
            refuse_size(self.limits)

    def line(self, number: int, cells: list[Cell]) -> Line | None:
        given = len(cells)
        while cells and cells[-1] is None:
            cells.pop()
        self.count(given, bool(cells))
        if len(cells) > MOST_COLUMNS:
            raise InputError.at(f"row {number}", f"The row has more than {MOST_COLUMNS:,} columns.")
        return Line(number, tuple(cells)) if cells else None


def tidy(text: str) -> str | None:
    """A cell's text on one line, without what cannot be seen."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", _COLOUR.sub("", text)))
    return " ".join(text.split()) or None


def as_text(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}" + ("%" if isinstance(cell, Percent) else "")
    return cell or ""


def letter(index: int) -> str:
    """A column's name in a spreadsheet: A for 0, AA for 26."""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
