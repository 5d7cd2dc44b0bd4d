"""Every sheet of an xls workbook, as Excel 97 to 2003 and older analysis programs write them."""

import io
import struct
from typing import Any

from frpcalc.errors import InputError
from frpcalc.tables.grid import Budget, Cell, Grid, Limits, tidy
from frpcalc.tables.sheets import Merged, Sheet, shown

# The codes of the records that begin a sheet, that hold one cell, and that hold a run of cells.
_SHEET, _CELLS, _RUNS = 0x809, {0x06, 0xD6, 0xFD, 0x201, 0x203, 0x204, 0x205, 0x27E}, {0xBD, 0xBE}
_PAIR = struct.Struct("<HH")


def read_old_workbook(content: bytes, limits: Limits) -> list[Grid]:
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
        _measure(book.mem[book.base : book.base + book.stream_len], Budget(limits))
        budget = Budget(limits)
        return [_grid(book, index, budget) for index in range(book.nsheets)]
    except InputError:
        raise
    except Exception:  # xlrd raises whatever the damage leads to
        message = "This is not a readable .xls workbook, or it has a password. Save it as plain xlsx or CSV."
        raise InputError.at("", message) from None


def _measure(records: bytes, budget: Budget) -> None:
    """xlrd pads each row to its last cell before a limit can be applied, so the rows' widths are added up first."""
    at, widths = 0, dict[int, int]()
    while at + 8 <= len(records):
        code, length = _PAIR.unpack_from(records, at)
        if code == _SHEET:
            widths = {}
        elif code in _CELLS or code in _RUNS:
            row, column = _PAIR.unpack_from(records, at + 4)
            if code in _RUNS:  # its last column ends the record
                column = _PAIR.unpack_from(records, at + length)[1]
            if column >= (width := widths.get(row, 0)):
                budget.count(column + 1 - width)
                widths[row] = column + 1
        at += 4 + length


def _grid(book: Any, index: int, budget: Budget) -> Grid:
    given = book.sheet_by_index(index)
    book.unload_sheet(index)
    sheet = Sheet(given.name, budget)
    fonts = {number for number, font in enumerate(book.font_list) if font.struck_out}
    struck = {number for number, style in enumerate(book.xf_list) if style.font_index in fonts}
    for row in range(given.nrows):
        if struck:
            sheet.struck |= {
                (row + 1, i) for i, cell in enumerate(given.row(row)) if cell.value and cell.xf_index in struck
            }
        sheet.add(row + 1, [_value(book, cell) for cell in given.row(row)] or [None])
    return sheet.grid(Merged(column, first + 1, last) for first, last, column, _ in given.merged_cells)


def _value(book: Any, cell: Any) -> Cell:
    import xlrd

    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        code = "yyyy" if cell.ctype == xlrd.XL_CELL_DATE else getattr(number_format, "format_str", "") or ""
        return shown(float(cell.value), code, bool(book.datemode))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code[cell.value])
    return str(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else tidy(cell.value)
