"""Figures that can be read but may be slips. A query keeps its batch from passing until the engineer confirms it."""

import statistics
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frpcalc.materials.acceptance.columns import COLUMNS, results_of
from frpcalc.tables import Ambiguous, Answers, Question, Row, Table

FEWEST_TO_COMPARE = 3
# How many times above and below the others' median a value may lie. The side that helps a batch has the less room.
_USUAL = (1.2, 1.5)
_ROOM = {"areal_weight": (1.2, 1.2), "area": (1.5, 1.5), "moisture_24h": (4.0, 4.0), "moisture_saturated": (4.0, 4.0)}
_ROOM |= dict.fromkeys(("fibre_by_mass", "fibre_by_volume"), (1.2, 3.0))
_ROOM |= dict.fromkeys(("force", "stiffness"), (1.3, 1.5))  # laminae that are laid by hand scatter more than bars
_ROOM |= dict.fromkeys(("bond", "bend_strength", "resin_strain"), (1.4, 2.0))
_FEWEST_COPIED = 4  # results that differ among the other specimens, before two alike rows are queried
_MOST_COMPARED = 10  # rows; among more, rounded results can coincide
_MOST_SKIPPED = 3  # more, and the specimens are numbered in some other way
_MOST_INELASTIC = 1.25  # a bar is elastic until it breaks
_SCATTERS = 5  # and it must be this many times the others' scatter away
# No carbon fibre, at 7,000 MPa and 1.75 g/cm³, gives more.
MOST_PER_WEIGHT = 4.0  # N/mm for each g/m²
# Below these, in %, a whole column is more likely to hold ratios.
_LIKE_A_RATIO = {
    **dict.fromkeys(("fibre_by_mass", "fibre_by_volume", "cure", "alkali"), 1.5),
    **{"strain": 0.1, "resin_strain": 0.2, "moisture_24h": 0.01, "moisture_saturated": 0.03},
}
_RATIO = {"percent": "They are percentages, as the heading says", "ratio": "They are ratios: multiply them by 100"}


class Query(NamedTuple):
    id: str  # the answer `confirm.<id>` settles it
    batch: str
    text: str


def out_of_line(batch: str, rows: Sequence[Row]) -> Iterator[Query]:
    columns: dict[tuple[str, str], list[tuple[int, float]]] = {}
    for row in rows:
        for key, value in results_of(row).items():
            columns.setdefault((key, (row.values.get("exposure") or "").casefold()), []).append((row.number, value))
    for (key, _), results in columns.items():
        values = [value for _, value in results]
        if len(values) < FEWEST_TO_COMPARE or key == "required_retention":
            continue
        middle, (above, below) = statistics.median(values), _ROOM.get(key, _USUAL)
        scatter = statistics.median(abs(value - middle) for value in values)
        for number, value in results:
            if not middle / below <= value <= middle * above and abs(value - middle) > _SCATTERS * scatter:
                text = (
                    f"Row {number} gives {value:.6g} for {COLUMNS[key].heading}, far from the median of {middle:.6g}."
                )
                yield Query(f"row{number}.{key}", batch, text)
    yield from _copies(batch, rows)
    forces, weights = ([value for _, value in columns.get((key, ""), ())] for key in ("force", "areal_weight"))
    if forces and weights and statistics.median(forces) > MOST_PER_WEIGHT * statistics.median(weights):
        text = "The laminae are stronger for their areal weight than any fibre. The weight or the plies may be wrong."
        yield Query(f"row{rows[0].number}.per_weight", batch, text)


def _copies(batch: str, rows: Sequence[Row]) -> Iterator[Query]:
    """Where results scatter, two specimens do not agree in every one: a row was entered twice."""
    results = [(row.number, results_of(row)) for row in rows]
    keys = {key for _, each in results for key in each}
    scattered = {key for key in keys if len({each[key] for _, each in results if key in each}) >= FEWEST_TO_COMPARE}
    first: dict[tuple[tuple[str, float], ...], int] = {}
    for number, each in results if len(rows) <= _MOST_COMPARED else ():
        if len(scattered & each.keys()) >= _FEWEST_COPIED and first.setdefault(tuple(each.items()), number) != number:
            text = f"Row {number} has every result of row {first[tuple(each.items())]}, so it may be the same specimen."
            yield Query(f"row{number}.copy", batch, text)


def oddities(rows: Sequence[Row]) -> Iterator[str]:
    """Remarks for the certificate, on what sound batches show too often for it to be queried."""
    names = {int(name) for row in rows if (name := row.values["specimen"] or "").isascii() and name.isdecimal()}
    if names and 0 < max(names) - min(names) + 1 - len(names) <= _MOST_SKIPPED:
        skipped = ", ".join(str(number) for number in range(min(names), max(names)) if number not in names)
        yield f"The specimens' numbers skip {skipped}. Check that no result was left out."
    tensile = (tuple(map(results_of(row).get, ("strength", "modulus", "strain"))) for row in rows)
    ratios = [f / (10 * E * strain) for f, E, strain in tensile if f and E and strain]
    if ratios and (ratio := statistics.median(ratios)) > _MOST_INELASTIC:
        yield f"The strengths are {ratio:.2g} times the modulus times the strain. Check which area each is on."


def with_ratios_settled(table: Table, batches: Sequence[Sequence[Row]], answers: Answers) -> list[str]:
    """Asks where a batch's figures under a % heading look like ratios, and scales them if they are. Gives remarks."""
    questions, remarks = [], []
    for key, least in _LIKE_A_RATIO.items():
        given = ([row for row in rows if row.values.get(key) is not None] for rows in batches)
        small = [row for rows in given if 0 < max((r.values[key] for r in rows), default=0) < least for row in rows]
        if not small:
            continue
        heading, answer = table.header.found[key].heading, answers.get(f"ratio.{key}")
        if answer not in _RATIO:
            text = (
                f"{heading} holds figures as small as {small[0].values[key]:g}% (row {small[0].number}). Which is so?"
            )
            questions.append(Question(f"ratio.{key}", text, _RATIO))
            continue
        for row in small if answer == "ratio" else ():
            row.values[key] = float(f"{100 * row.values[key]:.13g}")
        done = "ratios, and were multiplied by 100" if answer == "ratio" else "percentages"
        remarks.append(f"The engineer stated that the very small figures of {heading} are {done}.")
    if questions:
        raise Ambiguous(questions)
    return remarks
