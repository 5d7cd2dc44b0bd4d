"""From a file's sheets to rows of forces in the product's units and signs."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frpcalc.errors import InputError
from frpcalc.imports.changes import listed
from frpcalc.imports.forces.ends import ACTIONS, ENDS, INTERNAL, as_internal
from frpcalc.imports.forces.faults import completed, refuse_magnitudes
from frpcalc.imports.forces.layouts import FORCES, LEAST, OTHER, Layout
from frpcalc.imports.forces.loadings import Loadings, with_repeats_marked
from frpcalc.imports.forces.mapping import force_sheets, program_of, settled_mapping, unread_forces
from frpcalc.imports.forces.natures import Nature
from frpcalc.imports.forces.per_metre import columns_as_stated
from frpcalc.imports.forces.rows import MAX, MIN, REPEATED, Contradiction, ForceRow, Forces
from frpcalc.imports.forces.signs import against_its_words
from frpcalc.imports.forces.statements import against_its_statements, lost_signs
from frpcalc.imports.forces.statics import GROSS, disagreement, stretches
from frpcalc.imports.forces.summaries import without_extreme_marks, without_totals
from frpcalc.tables import Ambiguous, Answers, Column, Grid, Question, Row, Table, read_grid, units
from frpcalc.tables.columns import plain
from frpcalc.tables.header import unread_cells
from frpcalc.tables.questions import quoted

AXIAL = {"tension": "Tension is positive", "compression": "Compression is positive"}
MOMENT = {"sagging": "Sagging is positive", "hogging": "Hogging is positive"}
OWN_ANSWERS = ("layout", "axial", "moment", "ends", "per_metre")
_A_FACTOR = re.compile(r"(load|partial|scale|safety)?(factor|multiplier)|(γ|gamma)[fgq]?")
_QUANTITY = {"kN": "force", "kN·m": "moment"}
_UNIT_KEYS = {f"unit.{key}": f"unit.{_QUANTITY[FORCES[LEAST.get(key, key)][1]]}" for key in (*FORCES, *LEAST)}


class _Sheet(NamedTuple):
    table: Table
    loadings: Loadings
    per_metre: set[str]
    has_only_extremes: bool


def read_forces(grids: Sequence[Grid], answers: Answers | None = None) -> Forces:
    """Beside the reader's own, `answers` may hold those of `OWN_ANSWERS`, `unit.force` and `unit.moment`.

    An answer that contradicts the file is followed and listed in `contradictions`, which `plan_forces` refuses.
    """
    answers = dict(answers or {})
    for key, allowed in (("axial", AXIAL), ("moment", MOMENT), ("ends", ENDS)):
        if answers.get(key) and answers[key] not in allowed:
            raise InputError.at(key, f"{quoted(answers[key])} is neither {' nor '.join(allowed)}.")
    answers = {key: answers[shared] for key, shared in _UNIT_KEYS.items() if shared in answers} | answers
    chosen = force_sheets(grids, answers)
    first, layout = chosen[0]
    program = layout
    if layout is OTHER:
        program, answers = program_of(first, answers) or OTHER, settled_mapping(first, answers)
    sheets = [_sheet(grid, layout, answers) for grid, _ in chosen]
    if any(sheet.per_metre != sheets[0].per_metre for sheet in sheets):
        raise InputError.at("sheet", "Some sheets give forces per metre and others totals. Read one at a time.")
    axial, moment = answers.get("axial") or program.axial, answers.get("moment") or program.moment
    signs = dict.fromkeys(FORCES, 1.0) | {"N": -1.0 if axial == "tension" else 1.0}
    signs |= dict.fromkeys(("M", "M_minor"), -1.0 if moment == "hogging" else 1.0)
    rows, natures, contradictions = [], dict[str, Nature](), list(_against_the_program(program, axial, moment))
    usual = "" if program is OTHER else ACTIONS if program.gives_end_actions else INTERNAL
    for sheet in sheets:
        given = list(_rows(sheet, program, signs, natures))
        if usual != INTERNAL or answers.get("ends"):
            given, against = as_internal(sheet.table, given, answers.get("ends", ""), usual)
            contradictions += against
        contradictions += against_its_words(sheet.table, {"axial": axial, "moment": moment})
        contradictions += against_its_statements(sheet.table, answers)
        rows += with_repeats_marked(given)
    if not axial and any(row.forces.get("N") for row in rows):
        raise Ambiguous([Question("axial", "What is the sign of the axial force in this table?", AXIAL)])
    per_metre = frozenset(sheets[0].per_metre)
    if ("M" in per_metre) == ("V" in per_metre):
        is_chosen = program is OTHER or any(key.startswith(("column.", "unit.")) for key in answers)
        contradictions += _against_statics(rows, is_chosen)
    caveats = list(dict.fromkeys(caveat for sheet in sheets for caveat in _caveats(sheet)))
    if not (program.has_known_signs or answers.get("axial")) and any(row.forces.get("N") for row in rows):
        caveats.append(f"The sign of the axial force was not stated, and {axial} was taken as positive.")
    notes = [f"Read as: {layout.title}." + (f" {AXIAL[axial]} in the file." if axial else "")]
    notes += [*dict.fromkeys(note for sheet in sheets for note in _notes(sheet)), *caveats]
    if (answers.get("ends") or usual) == ACTIONS:
        notes.append("The second row of each pair was taken as the end node, and its signs were reversed.")
    if repeated := list(dict.fromkeys(row.combination for row in rows if row.bound == REPEATED)):
        notes.append(f"These have several rows at each place, which were taken as an envelope: {listed(repeated)}.")
    unread = [grid for grid in grids if not any(grid is each for each, _ in chosen)]
    if unread:
        notes.append(f"Sheets not read: {listed([grid.name for grid in unread], 12)}.")
    header = sheets[0].table.header
    mapped = {key: found.heading for key, found in header.found.items()}
    return Forces(
        *(rows, layout, moment, header.headings, mapped, notes),
        program=program,
        natures=natures,
        per_metre=per_metre,
        contradictions=list(dict.fromkeys(contradictions)),
        caveats=caveats,
        other_sheets=[grid.name for grid in unread if program_of(grid, {})],
        sides=_sides(sheets, {row.combination for row in rows}),
    )


def _sides(sheets: Sequence[_Sheet], combinations: set[str]) -> dict[str, list[str]]:
    sides: dict[str, list[str]] = {}
    for name, envelope in sorted({each for sheet in sheets for each in sheet.loadings.sides.items()}):
        if envelope in combinations and name not in combinations:
            sides.setdefault(envelope, []).append(name)
    return sides


def _against_the_program(program: Layout, axial: str, moment: str) -> Iterator[Contradiction]:
    if program.has_known_signs:
        for key, usual, taken in (("axial", program.axial, axial), ("moment", program.moment, moment)):
            if taken != usual:
                yield Contradiction(key, f"In {program.title}, {usual} is positive, but {taken} was stated.")


def _against_statics(rows: Sequence[ForceRow], is_chosen: bool) -> Iterator[Contradiction]:
    """Where the engineer chose the columns or units, half the table is evidence enough. A lesser doubt is a caveat."""
    tested = list(stretches(rows))
    has_both = all(any(row.forces.get(name) for row in rows) for name in ("M", "V"))
    is_throughout = has_both and not any(each.agrees(sign, GROSS) for each in tested for sign in (1, -1))
    if (is_chosen or is_throughout) and (example := disagreement(tested, GROSS)):
        says = f"The moments and shears disagree, as if a unit or a column were wrong: {example}."
        yield Contradiction("statics", says)


def _sheet(grid: Grid, layout: Layout, answers: Answers) -> _Sheet:
    grid, has_only_extremes = without_extreme_marks(without_totals(grid, layout, answers))
    columns, per_metre = columns_as_stated(grid, layout, answers)
    table = _table(grid, columns, answers)
    completed(table, layout)
    refuse_magnitudes(table)
    return _Sheet(table, Loadings(table), per_metre, has_only_extremes)


def _table(grid: Grid, columns: Sequence[Column], answers: Answers) -> Table:
    """One question covers the unit of all the forces, and one that of all the moments."""
    try:
        return read_grid(grid, columns, answers)
    except Ambiguous as error:
        questions: dict[str, Question] = {}
        for question in error.questions:
            if key := _UNIT_KEYS.get(question.key):
                text = f"{question.text} The answer holds for every {key.removeprefix('unit.')} with no unit."
                usual = next(iter(question.choices))
                per_length = [] if usual.endswith("/m") else units.alternatives(f"{usual}/m")[:1]
                question = Question(key, text, {unit: unit for unit in (*question.choices, *per_length)})
            questions.setdefault(question.key, question)
        raise Ambiguous(questions.values()) from None


def _notes(sheet: _Sheet) -> Iterator[str]:
    table, found = sheet.table, sheet.table.header.found
    yield from (note for note in table.notes if " was converted from " not in note and "Columns not used" not in note)
    if unused := [heading for heading in table.header.ignored if heading not in sheet.loadings.headings]:
        yield f"Columns not used: {', '.join(map(quoted, unused))}."
    if stated := dict.fromkeys(each.unit for each in found.values() if each.unit):
        yield f"Units in the file: {', '.join(stated)}."
    if sheet.per_metre:
        names = ", ".join(name for name in FORCES if name in sheet.per_metre)
        yield f"These are per metre, and are multiplied by a slab's width or a wall's length: {names}."
    if absent := [label.lower() for key, (label, _) in FORCES.items() if key not in found]:
        yield f"The table has no column for: {'; '.join(absent)}."


def _caveats(sheet: _Sheet) -> Iterator[str]:
    table, found = sheet.table, sheet.table.header.found
    if sheet.has_only_extremes:
        yield "The table has only the rows in which some force is greatest or least. Another row may govern."
    yield from lost_signs(table)
    if unread := unread_forces(table.header):
        yield f"These columns hold forces that are NOT read: {', '.join(unread)}."
    for _, heading, cells in unread_cells(table.grid, table.header):
        if _A_FACTOR.fullmatch(plain(heading)) and any(not re.fullmatch(r"1([.,]0*)?", cell) for cell in cells):
            yield f"The column {quoted(heading)} was NOT applied: the forces are taken as already factored."
    for least, key in LEAST.items():
        if key != "V" and key in found and least not in found and "max" in plain(found[key].heading):
            yield f"{found[key].heading} has no column of least values. Those may govern, and are not checked."


def _names(rows: Sequence[Row]) -> list[str]:
    """Labels repeat from storey to storey; where even that leaves two alike, the unique name tells them apart."""
    names = ["/".join(filter(None, (row.values.get("storey"), row.values["member"]))) for row in rows]
    uniques: dict[str, set[str | None]] = {}
    for name, row in zip(names, rows, strict=True):
        uniques.setdefault(name, set()).add(row.values.get("unique"))
    return [
        f"{name}#{row.values['unique'] or ''}" if len(uniques[name]) > 1 else name
        for name, row in zip(names, rows, strict=True)
    ]


def _rows(sheet: _Sheet, program: Layout, signs: dict[str, float], natures: dict[str, Nature]) -> Iterator[ForceRow]:
    """As the file has them but for `signs`. Each combination's nature is added to `natures`."""
    table, found = sheet.table, sheet.table.header.found
    given = [key for key in FORCES if key in found]
    least = {LEAST[key]: key for key in LEAST if key in found}
    for name, loading, (number, values) in zip(_names(table.rows), sheet.loadings.of_rows(), table.rows, strict=True):
        place = values.get("place") or ""
        row = ForceRow(
            member=name,
            label=values["member"],
            combination=loading.combination or ("Envelope" if least else "Unnamed"),
            bound=MAX if least else loading.bound,
            step=loading.step,
            station=values.get("station"),
            place=f"node {place}" if place and program.names_nodes and place.isdecimal() else place,
            forces={key: values[key] * signs[key] + 0.0 for key in given},
            sheet=table.grid.name,
            number=number,
        )
        if loading.nature.kind:
            natures.setdefault(row.combination, loading.nature)
        yield row
        if least:
            lower = {key: values[column] * signs[key] + 0.0 for key, column in least.items()}
            yield row._replace(bound=MIN, forces={**row.forces, **lower})
