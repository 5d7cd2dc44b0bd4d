"""From an upload or pasted text to grids. The content tells the format; a file's name is not trusted."""

from dataclasses import replace

from frpcalc.errors import InputError
from frpcalc.tables.csi_text import read_csi_text
from frpcalc.tables.delimited import read_delimited, refuse_oversized
from frpcalc.tables.encodings import decode
from frpcalc.tables.grid import WIDEST, Grid, Limits, as_text
from frpcalc.tables.old_workbook import read_old_workbook
from frpcalc.tables.other_formats import refuse_other_file, refuse_other_text
from frpcalc.tables.questions import Answers
from frpcalc.tables.space_gass import read_space_gass
from frpcalc.tables.workbook import read_workbook

MOST_TABLES = 500


def read_grids(source: bytes | str, answers: Answers | None = None, limits: Limits = WIDEST) -> list[Grid]:
    """Each sheet that holds anything. `source` is a file's bytes, or pasted text."""
    if len(source) > limits.size:
        raise InputError.at("", f"The file is larger than {limits.size // 1_000_000} MB.")
    if isinstance(source, str):
        grids = _read_text(source, (), limits)
    elif source.startswith(b"PK\x03\x04"):
        grids = read_workbook(source, limits)
    elif source.startswith(b"\xd0\xcf\x11\xe0"):
        grids = read_old_workbook(source, limits)
    else:
        refuse_other_file(source)
        grids = _read_text(*decode(source, (answers or {}).get("encoding", "")), limits)
    if not (grids := [table for grid in grids if grid.lines for table in _stacked(grid)]):
        raise InputError.at("", "The file is empty.")
    if len(grids) > MOST_TABLES:
        raise InputError.at("", f"The file has more than {MOST_TABLES} sheets or tables. Keep those that are needed.")
    return grids


def _read_text(text: str, notes: tuple[str, ...], limits: Limits) -> list[Grid]:
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")
    refuse_other_text(text)
    refuse_oversized(text, limits)
    special = read_space_gass(text, notes, limits) or read_csi_text(text, notes, limits)
    return special or [read_delimited(text, notes, limits)]


def _stacked(grid: Grid) -> list[Grid]:
    """ETABS and SAP2000 can put several tables one below another, each under a line `TABLE: its name`."""
    titles = {
        position: title[6:200].strip()
        for position, line in enumerate(grid.lines)
        if len(line.cells) == 1 and (title := as_text(line.cells[0]))[:6].upper() == "TABLE:"
    }
    if len(titles) < 2:
        return [grid]
    starts = [0, *list(titles)[1:]]
    return [
        replace(grid, name=name, lines=grid.lines[start:end])
        for name, start, end in zip(titles.values(), starts, [*starts[1:], None], strict=True)
    ]
