"""Which sheets hold forces, in which layout, and what must be asked about a table of no known layout."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from frpcalc.errors import InputError
from frpcalc.imports.forces.layouts import CSI, FORCES, LAYOUTS, LEAST, OTHER, PROGRAMS, Layout
from frpcalc.tables import Ambiguous, Answers, Column, Grid, Header, Question, choose_grid, find_header, numbers, units
from frpcalc.tables.columns import plain
from frpcalc.tables.grid import as_text
from frpcalc.tables.header import NO_COLUMN, SEARCHED_ROWS
from frpcalc.tables.questions import quoted

_FIRST_ASKED = ("N", "V", "M")
_A_FORCE = re.compile(
    r"(m|v|mu|vu|moment|shear)[ _-]?(left|right|mid\w*|span|supp\w*|start|end|top|bot\w*|hog\w*|sag\w*|[ijlr+-])", re.I
)
_EXPORT = "export the forces along the members instead, such as ETABS's Element Forces or Midas's Beam Force"
# Tables of other results, by headings that they have.
_OTHER_RESULTS = {
    "displacements": ("u1 u2 u3", "ux uy uz", "dx dy dz"),
    "reactions or the forces at joints": ("f1 f2 f3",),
    "the forces in shells, whose axes and twisting moments FRPcalc does not resolve": ("m11 m22 m12", "mxx myy mxy"),
}


def has_headings(grids: Iterable[Grid], headings: Iterable[str]) -> bool:
    """Whether a sheet has just these headings, in any order."""
    wanted = set(map(plain, headings)) - {""}
    lines = (line for grid in grids for line in grid.lines[:SEARCHED_ROWS])
    return any({plain(as_text(cell)) for cell in line.cells} - {""} == wanted for line in lines)


def force_sheets(grids: Sequence[Grid], answers: Answers) -> list[tuple[Grid, Layout]]:
    """Every sheet in a program's layout; failing that, the one sheet that is to be mapped."""
    wanted = answers.get("layout", "")
    if wanted and wanted not in LAYOUTS:
        raise InputError.at("layout", f"{quoted(wanted)} is not one of {', '.join(LAYOUTS)}.")
    if answers.get("sheet"):
        grids = [choose_grid(grids, OTHER.columns, answers)]
    layouts = [layout for layout in PROGRAMS if wanted in ("", layout.id)]
    found = []
    for grid in grids:
        if layout := next((layout for layout in layouts if _fits(grid, layout, answers, bool(wanted))), None):
            found.append((grid, layout))
    if not wanted and any(layout is CSI for _, layout in found):
        found = [(grid, layout) for grid, layout in found if not layout.is_of_piers]  # their axes differ: read apart
    if len({layout.id for _, layout in found}) > 1:
        choices = {grid.name: f"{grid.name}: {layout.title}" for grid, layout in found}
        raise Ambiguous([Question("sheet", "The sheets have different layouts. Which is to be read?", choices)])
    if not found and wanted not in ("", OTHER.id):
        raise InputError.at("layout", f"No sheet has the columns of {LAYOUTS[wanted].title}.")
    names = [grid.name.upper() for grid in grids]
    if not found and "PROGRAM CONTROL" in names and not any("FORCES" in name for name in names):
        raise InputError.at("", f"This seems to be a model with no forces in its members: {_EXPORT}.")
    return found or [(choose_grid(grids, OTHER.columns, answers), OTHER)]


def without_units(answers: Answers) -> Answers:
    """For finding columns, before it is known whether their forces are totals or per metre."""
    return {key: value for key, value in answers.items() if not key.startswith("unit.")}


def program_of(grid: Grid, answers: Answers) -> Layout | None:
    return next((layout for layout in PROGRAMS if _fits(grid, layout, answers, False)), None)


def _fits(grid: Grid, layout: Layout, answers: Answers, is_named: bool) -> bool:
    """By the program's own headings: a table that only says N, V and M says nothing of its signs."""
    unmapped = {key: value for key, value in without_units(answers).items() if is_named or key == "header_row"}
    header = find_header(grid, layout.columns, unmapped)
    doubled = {question.key for question in header.questions if len(question.choices) > 1}
    if not all(key in header.found or (key != "member" and f"column.{key}" in doubled) for key in layout.known_by):
        return False

    def has(marks: Mapping[str, str]) -> bool:
        return bool(marks) and all(
            key not in header.found or plain(header.found[key].heading).startswith(tuple(map(plain, names.split("|"))))
            for key, names in marks.items()
        )

    return is_named or has(layout.marks) or has(layout.other_marks)


def heading_with_unit(header: Header, index: int) -> str:
    return f"{header.headings[index]} {as_text(header.units_line.at(index)) if header.units_line else ''}"


def _unit(header: Header, index: int) -> units.Unit | None:
    heading = header.headings[index]
    endings = [heading[gap.end() :] for gap in re.finditer(r"[\s_,(\[]+", heading)]
    below = as_text(header.units_line.at(index)) if header.units_line else ""
    return next(filter(None, map(units.parse, filter(None, [below, *endings]))), None)


def unread_forces(header: Header) -> list[str]:
    """Headings that are not read, and have the unit of a force or a moment, or its name and no unit."""
    spare = ((header.headings[index], _unit(header, index)) for index in header.spare)
    of_forces = (units.FORCE, units.MOMENT, units.PER_LENGTH)
    return [name for name, unit in spare if (unit.powers in of_forces if unit else _A_FORCE.fullmatch(name))]


def _numeric(grid: Grid, header: Header) -> set[int]:
    start = (header.units_line or header.line).number
    lines = [line for line in grid.lines if line.number > start][:200]
    cells = ((index, cell) for line in lines for index, cell in enumerate(line.cells) if cell is not None)
    return {index for index, cell in cells if isinstance(cell, float) or numbers.parse(cell)}


def _refuse_other_table(grid: Grid, header: Header, numeric: set[int]) -> None:
    """One sentence, where questions about its columns would lead nowhere."""
    headings = [heading for heading in header.headings if heading]
    words = {plain(re.split(r"[\s(\[]", heading)[0]) for heading in headings}
    seems = ""
    if len(headings) < 2:
        seems = "text with no columns that can be told apart: export the table to Excel or as CSV"
    elif 2 * sum(bool(numbers.parse(heading)) for heading in headings) >= len(headings):
        seems = "a table with no headings: give it again with the row of headings and their units"
    elif not numeric:
        seems = f"a table with no column of forces or moments: {_EXPORT}"
    elif "reaction" in f"{header.title} {grid.name}".casefold() and "member" not in header.found:
        seems = f"a table of reactions: {_EXPORT}"
    elif {"max", "min", "case"} <= {plain(as_text(line.at(0))) for line in grid.lines[:SEARCHED_ROWS]}:
        seems = "Robot's Global extremes, whose forces do not act together: copy the tab Values instead"
    elif {"beam", "env", "fx", "mz"} <= words:
        seems = "STAAD's Envelope tab, whose forces do not act together: copy the tab All instead"
    for results, sets in _OTHER_RESULTS.items():
        if any(words.issuperset(each.split()) for each in sets) and header.found.keys().isdisjoint(FORCES):
            seems = f"a table of {results}: {_EXPORT}"
    if seems:
        raise InputError.at(f"sheet {grid.name}" if grid.name else "", f"This seems to be {seems}.")


def _questions(grid: Grid, header: Header, numeric: set[int], answers: Answers) -> Iterator[Question]:
    """First what every member needs. Then the other forces, if columns that may hold them are left over."""
    spare, asked = header.spare, {q.key: q for q in header.questions if q.key.startswith("column.")}
    settled = {*header.found, *(key.removeprefix("column.") for key in (*answers, *asked))}
    stated = {index: _unit(header, index) for index in spare}
    names = [index for index, unit in stated.items() if unit is None or index not in numeric]

    def fitting(column: Column) -> list[int]:
        wanted = [units.parse(unit) for unit in (column.unit, f"{column.unit}/m")][: 1 + (column.key != "station")]
        powers = [each.powers for each in wanted if each]
        found = [i for i, unit in stated.items() if i in numeric and (unit is None or unit.powers in powers)]
        if column.unit == "kN·m":  # by its dimensions, a moment per metre is a force
            found = [i for i in found if stated[i] != units.parse("kN") or "/" in heading_with_unit(header, i)]
        if column.key == "station":
            return [i for i in found if stated[i] and not re.search("span|length|width|depth", spare[i], re.I)]
        return [i for i in found if column.key not in LEAST or "min" in spare[i].casefold()]

    def about(keys: Iterable[str]) -> list[Question]:
        found = []
        for column in (column for column in OTHER.columns if column.key in keys and column.key not in settled):
            if indexes := fitting(column) if column.is_numeric else names:
                choices = header.choices(indexes)
                text = f"Which column of {grid.place(header.line.number)} holds {quoted(column.label)}?"
                found.append(Question(f"column.{column.key}", text, choices | {NO_COLUMN: "None of them"}))
        return found

    is_envelope = not header.found.keys().isdisjoint(LEAST)
    first = [*asked.values(), *about([*_FIRST_ASKED, *(() if is_envelope else ("combination",))])]
    yield from [*first, *about(["station"])] if first else about([*FORCES, *LEAST])


def settled_mapping(grid: Grid, answers: Answers) -> dict[str, str]:
    """The answers for a table of no known layout. It asks, rather than pass over a column that may hold forces."""
    answers = dict(answers)
    header = find_header(grid, OTHER.columns, without_units(answers))
    numeric = _numeric(grid, header)
    if not any(key.startswith("column.") for key in answers) and header.found.keys().isdisjoint(FORCES):
        _refuse_other_table(grid, header, numeric)
    if asked := list(_questions(grid, header, numeric, answers)):
        raise Ambiguous(asked)
    if header.found.keys().isdisjoint(FORCES):
        raise InputError.at(grid.place(header.line.number), "The table has no column of forces or moments.")
    for least, key in LEAST.items():
        if least in header.found and key not in header.found:
            place = grid.place(header.line.number, header.found[least].index, header.found[least].heading)
            raise InputError.at(place, f"A column of least values needs one of the greatest, for {key}.")
    return answers
