"""CSV, TSV and pasted text."""

import csv
import io
import re
from itertools import islice, takewhile

from frpcalc.errors import InputError
from frpcalc.tables.grid import LAST_COLUMN, LAST_ROW, MOST_COLUMNS, Budget, Grid, Limits, Line, refuse_size, tidy
from frpcalc.tables.units import parse as parse_unit

# In order of preference: commas also appear inside numbers and names.
SEPARATORS = "\t;,|"
_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
_DECLARED = re.compile(r'"?sep=([\t;,|])"?[\t;,]*(?=\n)', re.IGNORECASE)
_RULE = re.compile(r"\|?( *:?-{3,}:? *\|)+( *:?-{3,}:? *)?")
_QUOTED = re.compile(r'"[^"]*"')
_EMPTY = f'{SEPARATORS} "'


def refuse_oversized(text: str, limits: Limits) -> None:
    """By counting, before any cell is made. The cells are a lower bound, which reading makes exact."""
    if text.count("\n") > LAST_ROW + 1:
        refuse_size(limits)
    separator, cells, rows = _separator(text), 0, 0
    for number, line in enumerate(text.split("\n"), 1):
        count = line.count(separator)
        if count >= LAST_COLUMN:
            raise InputError.at(f"row {number}", f"The row has more than {MOST_COLUMNS:,} columns.")
        if count and '"' in line:
            count = _QUOTED.sub("", line).count(separator)
        cells, rows = cells + count + bool(line), rows + bool(line.strip(_EMPTY))
        if cells > limits.cells or rows > limits.rows:
            refuse_size(limits)


def read_delimited(text: str, notes: tuple[str, ...], limits: Limits) -> Grid:
    text = _FENCE.sub("", text)
    lines, text = _broken_header(text)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = "\t" if lines else _separator(text)
    budget, number = Budget(limits), 0
    # Spaces after a closing quote are harmless, but a quote left open would swallow the rows below it.
    text = re.sub(rf'" {{1,99}}(?=[{re.escape(separator)}\n])', '"', text)
    rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        for number, cells in enumerate(rows, 1):
            if not cells or (separator == "|" and _RULE.fullmatch("|".join(cells))):
                continue
            if line := budget.line(number, [tidy(cell) for cell in cells]):
                lines.append(line)
    except csv.Error:
        message = "A quotation mark is not closed where its cell ends, or a cell is too long."
        raise InputError.at(f"row {number + 1}", message) from None
    return Grid("", lines, separator, notes)


def _broken_header(text: str) -> tuple[list[Line], str]:
    """ETABS copies each heading as its name, a line break and its unit, with no quotes round them.

    This gives the headings and the units as two rows, and the text with those lines emptied.
    """
    lines = text[:20_000].split("\n")
    start = next((i for i, line in enumerate(lines) if line.count("\t") > 1 and not line.startswith("\t")), 0)
    # Where a heading with no unit has no line break, the header ends with the last line that holds only a unit.
    broken = [*takewhile(lambda line: parse_unit(line.partition("\t")[0]), lines[start + 1 :])]
    start += len(broken) + 1 if len(broken) > 1 and "\t" not in broken[-1] else 0
    if start >= len(lines):
        return [], text
    cells = "\n".join(lines[:start]).split("\t")
    if start < 3 or len(cells) != lines[start].count("\t") + 1 or '"' in "".join(cells):
        return [], text
    cells[0] = "\n".join(cells[0].split("\n")[-2:])  # without a title above it
    cells[-1] = cells[-1].rstrip("\n")
    if any(cell.count("\n") > 1 for cell in cells):
        return [], text
    names, _, units = zip(*(cell.partition("\n") for cell in cells), strict=True)
    if not all(map(tidy, names)):
        return [], text
    header = [Line(start - 1, tuple(map(tidy, names))), Line(start, tuple(map(tidy, units)))]
    return [line for line in header if any(line.cells)], "\n" * start + text.split("\n", start)[start]


def _separator(text: str) -> str:
    """The first separator that splits most rows; failing that, the one that splits the most."""
    shares = {separator: _share_split(text[:100_000], separator) for separator in SEPARATORS}
    return next((separator for separator, share in shares.items() if share > 0.6), max(shares, key=shares.__getitem__))


def _share_split(text: str, separator: str) -> float:
    try:
        rows = [row for row in islice(csv.reader(io.StringIO(text), delimiter=separator), 200) if any(row)]
    except csv.Error:
        return 0
    return sum(len(row) > 1 for row in rows) / max(len(rows), 1)
