"""The two text formats of SAP2000 and its relatives: tables printed in fixed columns, and `.s2k`."""

import re
from collections.abc import Iterator
from itertools import pairwise

from frpcalc.errors import InputError
from frpcalc.tables.grid import MOST_COLUMNS, Budget, Cell, Grid, Limits, Line, tidy

_TITLE = re.compile(r'^ {0,9}TABLE: +"?([^"\n\t,;|]{1,200})(?:, Part (\d{1,2}) of \d{1,2})?"? *$', re.I | re.M)
_PAGE = re.compile(r"\s*(SAP2000|CSiBridge|ETABS|SAFE) +v?\d|\s*(END TABLE DATA|Page +\d+( of \d+)?)\s*$", re.I)
_PAIR = re.compile(r'(?<!\S)([^\s="]+)=(?:"([^"]*)"|(\S*))')
_WORD = re.compile(r"\S+")
_UNITS = {
    **dict.fromkeys(("P", "V2", "V3"), "{0}"),
    **dict.fromkeys(("T", "M2", "M3"), "{0}-{1}"),
    **dict.fromkeys(("Station", "ElemStation"), "{1}"),
}
_Text = list[tuple[int, str]]  # lines, with their numbers


def read_csi_text(text: str, notes: tuple[str, ...], limits: Limits) -> list[Grid] | None:
    """A grid for each table; None if the text is in neither format."""
    title = _TITLE.search(text[:100_000])
    first = text[title.end() : title.end() + 5000].lstrip("\n ").partition("\n")[0] if title else ""
    is_keyed = bool(_PAIR.match(first))
    if not is_keyed and ("  " not in first or re.search("[\t;,|]", first)):
        return None
    budget, tables = Budget(limits), _tables(text)
    if is_keyed:
        stated = set(re.findall(r'CurrUnits="(\w+), *(\w+)', text))
        if len(stated) > 1:
            raise InputError.at("", "The file joins exports that are in different units. Give them one at a time.")
        units = {key: unit.format(*each) for each in stated for key, unit in _UNITS.items()}
        found = {name: _keyed(parts[1], units, budget) for name, parts in tables.items() if 1 in parts}
    else:
        found = {name: _joined([_fixed(part, budget) for part in parts.values()]) for name, parts in tables.items()}
    return [Grid(name, lines, notes=notes) for name, lines in found.items()]


def _tables(text: str) -> dict[str, dict[int, _Text]]:
    """Each table's lines, by its name and part. A table that is too wide for the page is printed in parts."""
    tables: dict[str, dict[int, _Text]] = {}
    lines: _Text = []
    for number, line in enumerate(text.replace("\f", "").split("\n"), 1):
        if title := _TITLE.match(line):
            lines = tables.setdefault(tidy(title[1]) or "", {}).setdefault(int(title[2] or 1), [])
        elif line.strip() and not _PAGE.match(line):
            lines.append((number, line.rstrip()))
    return tables


def _records(lines: _Text) -> Iterator[tuple[int, dict[str, str]]]:
    """A line that ends with an underscore goes on in the next."""
    start, record = 0, dict[str, str]()
    for number, line in lines:
        start = start or number
        record |= {key: quoted or bare for key, quoted, bare in _PAIR.findall(line)}
        if not line.endswith(" _") or number == lines[-1][0]:
            yield start, record
            start, record = 0, {}


def _keyed(lines: _Text, units: dict[str, str], budget: Budget) -> list[Line]:
    keys: dict[str, None] = {}
    rows = []
    for number, record in _records(lines):
        keys |= dict.fromkeys(record)
        if row := budget.line(number, [tidy(record.get(key, "")) for key in keys]):
            rows.append(row)
    if not rows:
        return []
    # The headings are put on the title's line, and the file's units beside them.
    headings = tuple(f"{key} ({units[key]})" if key in units else key for key in keys)
    return [Line(rows[0].number - 1, headings), *rows]


def _fixed(lines: _Text, budget: Budget) -> list[Line]:
    """Cells end under the last letter of their headings, so a name may hold spaces and a cell may be empty."""
    edges = [0, *(word.end() for word in _WORD.finditer(lines[0][1][:20_000]))] if lines else [0]
    rows = []
    for number, line in lines:
        cells: list[Cell]
        if len(line) <= edges[-1] and all(not line[edge : edge + 1].strip() for edge in edges[1:]):
            cells = [tidy(line[start:end]) for start, end in pairwise(edges)]
        elif len(words := line.split(maxsplit=MOST_COLUMNS)) == len(edges) - 1:
            cells = [tidy(word) for word in words]
        elif {"V2", "M3"} & set(lines[0][1].split()):
            raise InputError.at(f"row {number}", "The row does not line up with its headings. Export it to Excel.")
        else:
            cells = [tidy(line)]  # in a table of something else, which need not stop the forces being read
        if row := budget.line(number, cells):
            rows.append(row)
    return rows


def _joined(parts: list[list[Line]]) -> list[Line]:
    """The parts side by side. Each repeats the columns that identify a row."""
    whole = parts[0]
    for part in filter(None, parts[1:]):
        if not whole:
            return part
        heads = whole[0].cells
        shared = {i: heads.index(name) for i, name in enumerate(part[0].cells) if name in heads}
        new = [i for i in range(len(part[0].cells)) if i not in shared]
        ours, theirs = _without_repeats(whole), _without_repeats(part)
        pairs = list(zip(ours, theirs, strict=False))
        if len(ours) != len(theirs) or any(b.at(i) != a.at(j) for a, b in pairs for i, j in shared.items()):
            raise InputError.at(f"row {part[0].number}", "This part of the table has other rows than its first part.")
        whole = [Line(a.number, (*map(a.at, range(len(heads))), *map(b.at, new))) for a, b in pairs]
    return whole


def _without_repeats(lines: list[Line]) -> list[Line]:
    """Each page prints the headings and their units again."""
    again = {i + step for i, line in enumerate(lines) if i and line.cells == lines[0].cells for step in (0, 1)}
    return [
        line for i, line in enumerate(lines) if i not in again or line.cells not in (lines[0].cells, lines[1].cells)
    ]
