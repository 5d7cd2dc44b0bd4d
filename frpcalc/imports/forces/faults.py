"""Rows that read as numbers but would give the wrong forces."""

import re
from typing import Any

from frpcalc.errors import InputError
from frpcalc.imports.changes import refuse_any
from frpcalc.imports.forces.layouts import FORCES, LEAST, Layout
from frpcalc.imports.forces.natures import CASE, COMBINATION, SPECTRUM, Nature
from frpcalc.tables import Row, Table, numbers


def completed(table: Table, layout: Layout) -> list[Row]:
    """With names filled down where the program leaves them out. An empty force is a fault, never a zero."""
    found, problems = table.header.found, []
    needed = [key for key in ("member", "combination", *layout.known_by, *FORCES, *LEAST) if key in found]
    above: dict[str, Any] = {}
    # STAAD's report lists every load under the start node, and then under the end node.
    is_by_node = layout.gives_end_actions and {"place", "combination"} <= found.keys()
    is_by_node = is_by_node and found["place"].index < found["combination"].index
    is_by_node = is_by_node and any(row.values["place"] is None for row in table.rows)
    for row in table.rows:
        values = row.values
        for key in ("member", "unique", "combination", "place"):
            if values.get(key):
                values[key] = numbers.as_name(values[key])
        if layout.joins_names:
            _split(row, table)
        if layout.fills_down and values["member"] is None:
            values["member"] = above.get("member")
            inherited = "place" if is_by_node else "combination"
            values[inherited] = values[inherited] or above.get(inherited)
        above = values
        for key in dict.fromkeys(key for key in needed if values[key] is None):
            advice = " Enter 0 if there is none." if key in FORCES or key in LEAST else ""
            problems.append(table.problem(row, key, f"A value is needed.{advice}"))
    # Merged cells leave a storey in its first row only, and the rest would become another element.
    on_a_storey = {row.values["member"] for row in table.rows if row.values.get("storey")}
    for row in table.rows:
        if row.values["member"] in on_a_storey and not row.values.get("storey"):
            problems.append(table.problem(row, "storey", "A value is needed, as in this element's other rows."))
    refuse_any(problems)
    if is_by_node:
        first: dict[tuple[str, str], int] = {}
        table.rows.sort(key=lambda row: first.setdefault((row.values["member"], row.values["combination"]), row.number))
    return table.rows


def _split(row: Row, table: Table) -> None:
    """Robot writes ` 1/ 2/ 101 (C)`: the bar, its node or point, and the case, with (C) or (K) after a combination."""
    text = row.values["member"]
    parts = [part.strip() for part in (text.split("/ ", 2) if text.count("/ ") > 1 else text.split("/", 2))]
    if len(parts) < 3 or not all(parts):
        raise InputError([table.problem(row, "member", "Give the bar, its node and the case, as in 1/ 2/ 101 (C).")])
    member, place, case = parts
    name, marks = case.partition(" (")[0], re.findall(r"\((\w+)\)", case)
    nature = Nature(CASE, "it has no (C)") if name.isdecimal() else Nature()
    if marks:
        nature = Nature(
            COMBINATION if marks[0] in ("C", "K") else SPECTRUM, " ".join(f"marked ({mark})" for mark in marks[:1])
        )
    if len(marks) > 1:  # a combination with a spectrum in it, whose signs are lost
        raise InputError([table.problem(row, "member", "A quadratic combination has no signs. Export signed ones.")])
    row.values.update(member=member, place=place, combination=name, nature=nature)


def refuse_magnitudes(table: Table) -> None:
    """An envelope's least values must have their signs."""
    message = "The least value is more than the greatest. Give each with its sign."
    refuse_any(
        [
            table.problem(row, least, message)
            for least, key in LEAST.items()
            if key != "V" and least in table.header.found
            for row in table.rows
            if row.values[least] > row.values[key]
        ]
    )
