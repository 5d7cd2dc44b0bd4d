"""Forces per unit length, as a slab's and a wall's are given. They are read per metre, and scaled for each member."""

import re
from dataclasses import replace

from frpcalc.imports.forces.layouts import FORCES, LEAST, Layout
from frpcalc.imports.forces.mapping import heading_with_unit, without_units
from frpcalc.tables import Ambiguous, Answers, Column, Grid, Header, Question, find_header, units
from frpcalc.tables.columns import plain
from frpcalc.tables.header import unread_cells
from frpcalc.tables.questions import quoted

_PER_METRE = r"(/|\bper )\s*(m|metre|meter|lm|ml)\b|每延?米"
_PER_LENGTH = re.compile(rf"{_PER_METRE}|(/|\bper )\s*(mm|cm|ft|foot|in|unit)\b", re.IGNORECASE)
_IN_A_TITLE = re.compile(r"\bper (m|metre|meter|unit)\b|\bkN\W?m/m\b|每延?米", re.IGNORECASE)
_TITLED = {"yes": "They are per metre", "no": "They are totals for each member"}


def columns_as_stated(grid: Grid, layout: Layout, answers: Answers) -> tuple[list[Column], set[str]]:
    """The layout's columns in the units that this table's can be converted to, and the forces that are per metre."""
    header = find_header(grid, layout.columns, without_units(answers))
    columns, per_metre = {column.key: column for column in layout.columns}, set()
    forces = {key: found for key, found in header.found.items() if key in FORCES or key in LEAST}
    for key, found in forces.items():
        stated = heading_with_unit(header, found.index)
        is_total = bool(found.unit) and not units.is_per_length(found.unit)
        if is_total and re.search(_PER_METRE, stated, re.IGNORECASE):  # as in "Moment per metre (kNm)"
            per_metre.add(key)
        elif _PER_LENGTH.search(stated) or (not is_total and units.is_per_length(answers.get(f"unit.{key}", ""))):
            per_metre.add(key)
            columns[key] = replace(found.column, unit=f"{found.column.unit}/m")
    totals = [key for key in forces if key not in per_metre]
    if totals and all(forces[key].unit for key in totals) and (hint := _hint(grid, header, bool(per_metre))):
        if answers.get("per_metre") not in _TITLED:
            text = f"{hint}, but the headings give {', '.join(totals)} as totals. Which are they?"
            raise Ambiguous([Question("per_metre", text, _TITLED)])
        per_metre = set(forces) if answers["per_metre"] == "yes" else per_metre
    if uneven := [
        least for least, key in LEAST.items() if least in forces and (least in per_metre) != (key in per_metre)
    ]:
        columns[uneven[0]] = replace(columns[uneven[0]], unit=columns[LEAST[uneven[0]]].unit)  # so that it is asked
    return list(columns.values()), per_metre & FORCES.keys()


def _hint(grid: Grid, header: Header, are_some: bool) -> str:
    """Why forces with the units of totals may be per metre."""
    if are_some:
        return "Some forces are per metre"
    if _IN_A_TITLE.search(header.words):
        return "The title or a comment speaks of forces per metre"
    for _, heading, cells in unread_cells(grid, header):
        if "stripwidth" in plain(heading) or any(map(_IN_A_TITLE.search, cells)):
            return f"The column {quoted(heading)} suggests forces per metre"
    return ""
