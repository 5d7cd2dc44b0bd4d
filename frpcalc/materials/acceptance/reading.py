"""From a laboratory's table to batches."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from frpcalc.errors import InputError, Problem
from frpcalc.materials.acceptance.batch import UNEXPOSED, Batch, Specimen
from frpcalc.materials.acceptance.columns import BARS, COLUMNS, DETAILS, LAYUP, results_of
from frpcalc.materials.acceptance.context import Context
from frpcalc.materials.acceptance.meanings import (
    Meanings,
    divide_by_plies,
    name_fibres,
    with_specimens_named,
    without_batch,
    without_footer,
)
from frpcalc.materials.acceptance.queries import Query, oddities, out_of_line, with_ratios_settled
from frpcalc.materials.acceptance.regimes import QUALIFYING_ONLY, REGIMES, Regime
from frpcalc.materials.acceptance.summaries import NOT_A_SPECIMEN, Summaries, find_summaries
from frpcalc.tables import (
    Ambiguous,
    Answers,
    Column,
    Grid,
    Limits,
    Question,
    Row,
    Table,
    choose_grid,
    find_header,
    numbers,
    read_grid,
    read_grids,
)
from frpcalc.tables.questions import quoted
from frpcalc.tables.reader import MOST_PROBLEMS

LIMITS = Limits(size=5_000_000, unpacked=25_000_000, rows=10_000, cells=500_000)
MOST_BATCHES = 200
MOST_IN_A_BATCH = 1000
MOST_EXPOSURES = 40
_CONTROLS = {UNEXPOSED, "control", "before exposure", "reference"}
_NOTHING = {"none", "-", "--", "–", "—", "/", "?", "n/a", "na", "n.a.", "unknown"}
OWN_ANSWERS = ("regime", "batch", "row.", "ratio.", "meaning.", "confirm.", "per_ply")


@dataclass(frozen=True)
class Results:
    regime: Regime
    batches: list[Batch]
    table: Table  # whose notes hold every batch's remarks
    queries: Sequence[Query] = ()  # those that are not confirmed


def read_results(source: bytes | str, answers: Answers | None = None) -> Results:
    """Besides the table reader's answers there are `OWN_ANSWERS`. Without `regime`, the columns tell it if they can."""
    answers = answers or {}
    named = answers.get("regime", "")
    if named and named not in REGIMES:
        raise InputError.at("regime", f"{quoted(named)} is not one of {', '.join(REGIMES)}.")
    known = without_batch(REGIMES[named].columns if named else list(COLUMNS.values()))
    grids = read_grids(source, answers, LIMITS)
    chosen = choose_grid(grids, known, answers)
    grid = with_specimens_named(chosen, known, answers)
    columns = REGIMES[named].columns if named else _material(grid, answers)
    grid, footer = without_footer(grid, columns, answers)
    meanings = Meanings(grid, columns, answers)
    table, summaries = _table(grid, columns, meanings)
    regime = REGIMES[named] if named else _stage(table, columns)
    remarks = [*table.notes, *meanings.remarks, *_stated(table, meanings.answers)]
    remarks += [f"This line below the table was left out: {quoted(line)}." for line in footer[:MOST_PROBLEMS]]
    if unread := [each.name for each in grids if each is not chosen]:
        remarks.append(f"Sheets not read: {', '.join(unread[:12])}{' and more' * (len(unread) > 12)}.")
    batches, queries = _batches(table, regime, summaries, Context(table, footer, meanings.answers), answers, remarks)
    notes = tuple(dict.fromkeys(remark for batch in batches for remark in batch.remarks))
    return Results(regime, batches, replace(table, notes=notes), queries)


def _table(grid: Grid, columns: Sequence[Column], meanings: Meanings) -> tuple[Table, Summaries]:
    """It is read twice: a row of statistics need not be within a specimen's ranges, or have a specimen's name."""
    if meanings.batch or any(question.key == "batch" for question in meanings.questions):
        columns = without_batch(columns)
    columns = [replace(column, marks_summary=False) for column in columns]
    try:
        first = read_grid(
            grid, [replace(each, low=None, high=None) for each in columns], meanings.answers, lenient=True
        )
    except Ambiguous as error:
        raise Ambiguous([*meanings.questions, *error.questions]) from None
    if meanings.questions:
        raise Ambiguous(meanings.questions)
    summaries = find_summaries(_named(first, meanings.batch), meanings.answers, _folded)
    if summaries.questions:
        raise Ambiguous(summaries.questions[:MOST_PROBLEMS])
    grid = replace(grid, lines=[line for line in grid.lines if line.number not in summaries.left_out])
    return _named(read_grid(grid, columns, meanings.answers), meanings.batch), summaries


def _named(table: Table, batch: str) -> Table:
    for row in table.rows if batch else ():
        row.values["batch"] = batch
    return table


def _stated(table: Table, answers: Answers) -> Iterator[str]:
    """What the engineer's answers, and not the file, decided."""
    for key, found in table.header.found.items():
        if f"column.{key}" in answers:
            yield f"The engineer stated that {quoted(found.heading)} is the column {found.column.label}."
        if found.unit and found.unit == answers.get(f"unit.{key}"):
            yield f"The engineer stated that {quoted(found.heading)} is in {found.unit}."
    if decimal := answers.get("decimal"):
        yield f"The engineer stated that the decimal mark is a {decimal}."


def _which(why: str, regimes: Sequence[Regime]) -> Ambiguous:
    choices = {regime.id: f"{regime.title} ({regime.clause})" for regime in regimes}
    return Ambiguous([Question("regime", f"{why} Which tests are these?", choices)])


def _material(grid: Grid, answers: Answers) -> tuple[Column, ...]:
    bars, layup = (set(find_header(grid, columns, answers).found) for columns in (BARS, LAYUP))
    if bool(bars - layup) == bool(layup - bars):
        raise _which("The headings do not tell bars from a wet lay-up system.", list(REGIMES.values()))
    return BARS if bars - layup else LAYUP


def _stage(table: Table, columns: tuple[Column, ...]) -> Regime:
    regimes = [regime for regime in REGIMES.values() if regime.columns is columns]
    for key in sorted(QUALIFYING_ONLY):
        if any(row.values.get(key) is not None for row in table.rows):
            raise _which(f"{quoted(COLUMNS[key].label)} belongs to a manufacturer's qualification.", regimes)
    return next(regime for regime in regimes if not regime.is_qualification)


def _batches(
    table: Table, regime: Regime, summaries: Summaries, context: Context, answers: Answers, remarks: Sequence[str]
) -> tuple[list[Batch], list[Query]]:
    grouped: dict[str, list[Row]] = {}
    for row in table.rows:
        # Or a slip of the keyboard would take a failing specimen out of its batch.
        grouped.setdefault(_folded(row.values["batch"]), []).append(row)
    if len(grouped) > MOST_BATCHES or max(map(len, grouped.values())) > MOST_IN_A_BATCH:
        raise InputError.at("", f"A table may hold {MOST_BATCHES} batches, of {MOST_IN_A_BATCH:,} rows each. Split it.")
    remarks = [*remarks, *with_ratios_settled(table, list(grouped.values()), answers)]
    problems = list(name_fibres(table)) if regime.form == "bar" else []
    batches, unconfirmed = [], []
    for folded, rows in grouped.items():
        name = rows[0].values["batch"]
        own = [*remarks, *divide_by_plies(table, rows, answers, problems), *oddities(rows)]
        own += [text for batch, text in (summaries.left_out | summaries.kept).values() if _folded(batch) == folded]
        queries = [*(query for query in summaries.queries if _folded(query.batch) == folded), *out_of_line(name, rows)]
        queries += context.queries(name, rows)
        confirmed = [query for query in queries if answers.get(f"confirm.{query.id}") == "yes"]
        own += [f"{query.text} The engineer confirmed the specimens' figures." for query in confirmed]
        queries = [query for query in queries if query not in confirmed][:MOST_PROBLEMS]
        specimens, details = _specimens(table, rows, problems), _details(table, rows, problems)
        batches.append(Batch(name, regime.id, specimens, details, [query.text for query in queries], own))
        unconfirmed += queries
    if problems:
        raise InputError(problems[:MOST_PROBLEMS])
    return batches, unconfirmed


def _details(table: Table, rows: Sequence[Row], problems: list[Problem]) -> dict[str, Any]:
    details = {}
    for key in DETAILS:
        if stated := [row for row in rows if row.values.get(key) is not None]:
            first = stated[0]
            details[key] = first.values[key]
            if other := next((row for row in stated if row.values[key] != details[key]), None):
                message = f"This differs from row {first.number}, but a batch has one {COLUMNS[key].label.lower()}."
                problems.append(table.problem(other, key, message))
    return details


def _specimens(table: Table, rows: Sequence[Row], problems: list[Problem]) -> list[Specimen]:
    """Rows that name the same specimen are joined, unless they would count one result twice."""
    specimens: dict[tuple[str, ...], Specimen] = {}
    groups: dict[str, str] = {}
    given: dict[tuple[str, str, str], set[str]] = {}  # the lots in which a name has each result
    for row in rows:
        name, group = (numbers.as_name(row.values[key] or "") for key in ("specimen", "group"))
        exposure = _exposure(row)
        group = "" if group.casefold() in _NOTHING else groups.setdefault(_folded_mark(group), group)
        if NOT_A_SPECIMEN.search(name):
            message = f"{quoted(name)} seems to be a statistic or a limit. Delete the row, or rename the specimen."
            problems.append(table.problem(row, "specimen", message))
        identity = (_folded_mark(name), group, exposure.casefold())
        specimen = specimens.setdefault(identity, Specimen(name, {}, group, exposure))
        results = results_of(row)
        repeated = []
        for key in results:
            lots = given.setdefault((identity[0], identity[2], key), set())
            # A row that names no lot may be a specimen of any.
            if lots and (not group or lots & {group, ""}):
                repeated.append(key)
            lots.add(group)
        if repeated:
            message = (
                f"An earlier row gives this for specimen {quoted(specimen.label)}. Give each specimen its own name."
            )
            problems.append(table.problem(row, repeated[0], message))
        if "required_retention" in results and not exposure:
            problems.append(table.problem(row, "exposure", "A required retention needs the exposure that it is for."))
        specimen.values.update(results)
    if len({exposure for _, _, exposure in specimens}) > MOST_EXPOSURES:
        problems.append(table.problem(rows[-1], "exposure", f"A batch may have {MOST_EXPOSURES} exposures at most."))
    return [specimen for specimen in specimens.values() if specimen.values]


def _folded(text: str) -> str:
    return "".join(text.casefold().split())


def _folded_mark(text: str) -> str:
    """So that "L 01" and "l1" count as one lot or specimen."""
    return _folded(re.sub(r"(?<![\d.,])0+(?=\d)", "", text))


def _exposure(row: Row) -> str:
    text: str = row.values.get("exposure") or ""
    return UNEXPOSED if text.casefold() in _CONTROLS else "" if text.casefold() in _NOTHING else text
