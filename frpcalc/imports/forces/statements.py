"""What the words around a table say of its units and axes, and of forces that have lost their signs."""

import re
from collections.abc import Iterator

from frpcalc.imports.forces.layouts import FORCES
from frpcalc.imports.forces.rows import Contradiction
from frpcalc.tables import Answers, Table, units
from frpcalc.tables.header import unread_cells
from frpcalc.tables.questions import quoted

_OF_UNITS = re.compile(r"(?:\bunits?\b|[单單]位|단위|\b(?:forces?|moments?|values|loads) (?:are )?in\b)(.{0,60})", re.I)
_SCALED = re.compile(r"(?<![\w.])(?<!\d )[x×*] ?(1,?000\b(?! ?mm)|10\^?[-−]?[36³⁶]\b)|\bin thousands\b", re.IGNORECASE)
_GLOBAL = re.compile(r"\(global\)|\bglobal (ax[ei]s|co-?ord\w*|directions?|(end |member )?forces)", re.IGNORECASE)
_UNSIGNED = re.compile(r"\|\w+\||(?<![a-z])(abs|absolute|magnitudes?|unsigned)(?![a-z])|[绝絕][对對]值", re.IGNORECASE)


def against_its_statements(table: Table, answers: Answers) -> Iterator[Contradiction]:
    words = table.header.words
    if said := _SCALED.search(words):
        yield Contradiction("units", f"The table says {quoted(said[0])}, but its figures are not scaled.")
    if said := _GLOBAL.search(words):
        yield Contradiction("axial", f"The table says {quoted(said[0])}, but its forces are read in local axes.")
    texts = [match[1] for match in _OF_UNITS.finditer(words)]
    texts += [
        cell for _, name, cells in unread_cells(table.grid, table.header) if _OF_UNITS.match(name) for cell in cells
    ]
    for key, found in table.header.found.items():
        if key in FORCES and found.unit and found.unit == answers.get(f"unit.{key}"):
            stated, taken = {size for text in texts for size in _force_units(text)}, _force_units(found.unit)
            if stated and taken and stated.isdisjoint(taken):
                yield Contradiction("units", f"The table says {quoted(texts[0].strip(' :='))}, not {found.unit}.")


def _force_units(text: str) -> set[float]:
    """The size of each unit of force that is named, alone or in a moment's unit."""
    words = re.findall(r"[^\W\d]+", re.sub(r"\bton(ne)?s?\b", "tonf", text[:80], flags=re.IGNORECASE))
    named = (units.parse(re.sub(r"(?<=.)[cm]?m$", "", word)) for word in words)
    return {unit.size for unit in named if unit and unit.powers == units.FORCE}


def lost_signs(table: Table) -> Iterator[str]:
    found = table.header.found
    for key in (key for key in ("N", "M") if key in found):
        values = [row.values[key] for row in table.rows]
        if max(values) > 0 <= min(values) and _UNSIGNED.search(f"{found[key].heading} {table.header.words}"):
            yield f"{found[key].heading} seems to hold magnitudes. Each was taken as positive, and in no other sense."
