"""From a schedule to the members that it adds and changes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from frpcalc.errors import InputError, Problem
from frpcalc.imports.changes import MOST_PROBLEMS, Change, Members, Plan, refuse_any
from frpcalc.imports.schedule import columns, support
from frpcalc.imports.schedule.columns import KIND, MARK
from frpcalc.imports.schedule.library import Library, built_in
from frpcalc.imports.schedule.mapping import (
    columns_of,
    questions_for_new,
    refuse_other_size,
    unread_details,
    unread_loads,
)
from frpcalc.imports.schedule.rows import RowReader
from frpcalc.tables import Ambiguous, Answers, Grid, Question, Table, find_header, read_grid
from frpcalc.tables.constants import ALL, with_constants
from frpcalc.tables.grid import tidy
from frpcalc.tables.totals import total_rows, without_rows

MOST_MEMBERS = 5000
OWN_ANSWERS = (ALL, "support", "unread_loads", "unread_details")


def plan_schedule(
    grids: Sequence[Grid], members: Members, answers: Answers | None = None, library: Library | None = None
) -> Plan:
    """An empty cell clears its value, and whatever has no column is kept. `library` is by default the built-in one."""
    answers, library = answers or {}, library or Library(built_in())
    marks = {tidy(mark): mark for mark in members}
    changes: list[Change] = []
    problems: list[Problem] = []
    places: dict[str, str] = {}
    turned: list[str] = []
    chosen, notes = _sheets(grids, answers)
    for kind, table in _tables(chosen, members, marks, answers):
        notes += [f"{table.grid.name}: {note}" if len(chosen) > 1 else note for note in table.notes]
        if len(places) + len(table.rows) > MOST_MEMBERS:
            raise InputError.at("", f"A schedule may have {MOST_MEMBERS:,} members. Split it.")
        reader = RowReader(table, kind, library, answers.get("support", ""))
        for row in table.rows:
            mark = row.values[MARK.key]
            mark = mark if mark in members else marks.get(mark, mark)
            if mark in places:
                problems.append(table.problem(row, MARK.key, f"{mark} is also in {places[mark]}."))
            places.setdefault(mark, table.grid.place(row.number))
            try:
                changes.append(reader.change(row, mark, members.get(mark)))
            except InputError as error:
                problems += error.problems
            if len(problems) > MOST_PROBLEMS:
                refuse_any(problems)
        turned += reader.turned
    refuse_any(problems)
    if turned and answers.get("support") not in support.ANSWERS:
        raise Ambiguous([support.question(turned)])
    if not changes:
        raise InputError.at("", "The schedule has no members. Fill in a row below the headings for each.")
    return Plan(changes, notes)


def _sheets(grids: Sequence[Grid], answers: Answers) -> tuple[list[Grid], list[str]]:
    grids = [grid for grid in grids if grid.name != columns.GUIDE] or grids
    named = [grid for grid in grids if grid.name.casefold() == answers.get("sheet", "?").casefold()]
    if answers.get("sheet") and not named:
        raise InputError.at("sheet", f"The sheets are: {', '.join(grid.name for grid in grids) or 'none'}.")
    chosen = named or [grid for grid in grids if MARK.key in find_header(grid, [MARK, KIND], answers).found]
    chosen = chosen or list(grids[:1])
    unread = [grid.name for grid in grids if not any(grid is each for each in chosen)]
    return chosen, [f"Sheets not read: {', '.join(unread)}."] if unread else []


def _tables(
    grids: Sequence[Grid], members: Members, marks: Mapping[Any, str], answers: Answers
) -> Iterator[tuple[str, Table]]:
    for grid in grids:
        header = find_header(grid, [MARK, KIND], answers)
        below = [line for line in grid.lines if line.number > header.line.number]
        if KIND.key in header.found:  # a template's row that holds only its kind is no member
            at = header.found[KIND.key].index
            unfilled = {line.number for line in below if not any(line.cells[:at]) and len(line.cells) == at + 1}
            grid = replace(grid, lines=[line for line in grid.lines if line.number not in unfilled])
            below = [line for line in below if line.number not in unfilled]
        grid = without_rows(grid, total_rows(below, marks))
        if header.is_complete and not below:
            continue
        brief = read_grid(with_constants(grid, [MARK, KIND], answers), [MARK, KIND], answers)
        kind = _kind(brief, members, marks)
        wanted = columns_of(kind)
        grid = with_constants(grid, wanted, answers)
        if any(row.values[MARK.key] not in marks for row in brief.rows):
            header = find_header(grid, wanted, answers)
            open_keys = {question.key for question in header.questions}
            if asked := [q for q in questions_for_new(grid, header, kind, answers) if q.key not in open_keys]:
                raise Ambiguous([*header.questions, *asked])
        table = read_grid(grid, wanted, answers)
        refuse_other_size(table)
        unread = filter(None, (unread_loads(table), unread_details(table)))
        if asked := [question for question in unread if answers.get(question.key) not in question.choices]:
            raise Ambiguous(asked)
        yield kind, table


def _kind(table: Table, members: Members, marks: Mapping[Any, str]) -> str:
    first = ""
    for row in table.rows:
        mark = marks.get(row.values[MARK.key])
        held = members[mark].case["member"]["kind"] if mark else ""
        kind = row.values[KIND.key] or held
        first = first or kind
        if held and kind != held:
            raise InputError([table.problem(row, KIND.key, f"{mark} is a {held}, and a member's kind cannot change.")])
        if kind and kind != first:
            message = f"This is a {kind}, below a {first}. Give each kind a sheet or a file of its own."
            raise InputError([table.problem(row, KIND.key, message)])
    if not first:
        text = "No mark is known, so the column Kind is needed. Which kind of member does the table hold?"
        if KIND.key in table.header.found:
            raise InputError([table.problem(table.rows[0], KIND.key, f"Give one of {', '.join(KIND.choices)}.")])
        raise Ambiguous([Question(ALL + KIND.key, text, {kind: titles[0] for kind, titles in KIND.choices.items()})])
    return first
