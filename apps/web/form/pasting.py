"""Cells copied from a spreadsheet, into a grid. They all go in or none does."""

import csv
import io
import re
from collections.abc import Sequence
from itertools import dropwhile

from apps.web.form.typed import MOST_ROWS_SHOWN, Typed, as_number, row_count
from frpcalc.case.problems import printable
from frpcalc.case.specs import Spec

_WITH_UNIT = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]])?", re.S)
_FLAGS = {"yes": "yes", "y": "yes", "true": "yes", "1": "yes", "no": "no", "n": "no", "false": "no", "0": "no"}


def pasted(typed: Typed, cell: str, text: str, shown: Sequence[str], heads: Sequence[Spec], most: int) -> Typed:
    """What to add to `typed`, from `cell` down and across the columns `shown`. A `ValueError` says why not."""
    grid, start, first_column = cell.rsplit(".", 2)
    lines = _lines(text)
    by_name = {spec.name: spec for spec in heads}
    names = [name for name in shown if name in by_name]
    if not any(map(any, lines)) or first_column not in names or start not in map(str, range(MOST_ROWS_SHOWN)):
        raise ValueError("There was nothing to paste.")
    from_first = list(dropwhile(lambda line: not any(line), lines))
    if columns := _headed(from_first, heads):
        lines = from_first[1:]
    else:
        columns = [by_name[name] for name in names[names.index(first_column) :]]
    # An empty cell keeps its place and clears what it lands on, or the cells after it would go to the wrong row.
    while not any(lines[-1]) and int(start) + len(lines) > row_count(typed, grid):
        lines = lines[:-1]
    if (widest := max(len(_filled(line)) for line in lines)) > len(columns):
        raise ValueError(
            f"The table has {widest} columns, and there is room for {len(columns)} from that cell. "
            "Start further left, or copy it with a line of headings."
        )
    count, most = int(start) + len(lines), min(most, MOST_ROWS_SHOWN)
    if count > most:
        raise ValueError(f"That would make {count} rows, and this grid holds {most}. Import longer tables of forces.")
    width = max(map(len, lines))
    cells = {
        f"{grid}.{i}.{spec.name}": _cell(spec, value)
        for i, line in enumerate(lines, int(start))
        for spec, value in zip(columns, line + [""] * (width - len(line)), strict=False)
    }
    # A row whose type is replaced must not keep the factors of the type that it had.
    changed = [name.rpartition(".") for name, value in cells.items() if typed.get(name, value) != value]
    cleared = {f"{row}.{spec.name}": "" for row, _, key in changed for spec in heads if key in spec.only}
    return cleared | cells | {grid: str(max(count, row_count(typed, grid)))}


def _lines(text: str) -> list[list[str]]:
    try:
        return [[" ".join(cell.split()) for cell in line] for line in csv.reader(io.StringIO(text, None), "excel-tab")]
    except csv.Error:
        raise ValueError("That is not a table of cells.") from None


def _filled(line: list[str]) -> list[str]:
    """Up to its last cell that is not empty."""
    return line[: max((i + 1 for i, cell in enumerate(line) if cell), default=0)]


def _key(text: str) -> str:
    return re.sub(r"[\s_·.*-]", "", text.casefold().replace("ψ", "psi"))


def _headed(lines: list[list[str]], heads: Sequence[Spec]) -> list[Spec]:
    """The columns that the first line names, if it is a line of headings."""
    known = {
        _key(word): spec
        for spec in heads
        for word in (spec.name, spec.symbol, spec.label, spec.label + spec.symbol)
        if word
    }
    parts = [match.groups() for cell in _filled(lines[0]) if (match := _WITH_UNIT.fullmatch(cell))]
    has_numbers = any(not isinstance(as_number(cell), str) for cell in lines[0])
    if not any(map(any, lines[1:])) or has_numbers or not any(_key(name) in known for name, _ in parts):
        return []
    columns: list[Spec] = []
    for name, unit in parts:
        spec = known.get(_key(name))
        if spec is None or spec in columns:
            allowed = ", ".join(head.label for head in heads)
            raise ValueError(f"The heading “{printable(name)}” is unknown or repeated. The columns are: {allowed}.")
        if unit and _key(unit) != _key(spec.unit):
            raise ValueError(f"{spec.label} must be in {spec.unit or 'no unit'}, not {printable(unit)}.")
        columns.append(spec)
    return columns


def _cell(spec: Spec, text: str) -> str:
    """Text that names no choice is kept, for validation to name."""
    if spec.kind == "flag":
        return _FLAGS.get(text.casefold(), text)
    named = (str(key) for key, label in spec.labels.items() if _key(text) in (_key(str(key)), _key(label)))
    return next(named, text)
