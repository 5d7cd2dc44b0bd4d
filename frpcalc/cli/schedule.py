"""`frpcalc schedule`: members from a spreadsheet to case files, and back."""

import argparse
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from frpcalc.case.members import KINDS
from frpcalc.cli import NOT_PASSED, PASSED, read_file, write_file
from frpcalc.engine import check
from frpcalc.errors import CalculationError, InputError, Problem
from frpcalc.imports.changes import Members, Plan
from frpcalc.imports.folder import described, read_folder, write_folder
from frpcalc.imports.results import Outcome, results_xlsx
from frpcalc.imports.schedule import plan_schedule, schedule_csv, schedule_xlsx, short_csv, short_xlsx
from frpcalc.imports.schedule.library import Library, built_in, entry_of
from frpcalc.imports.schedule.reading import OWN_ANSWERS
from frpcalc.imports.schedule.short_columns import SHORTS
from frpcalc.materials.product_table import CONFIRM, read_products
from frpcalc.tables import MOST_BYTES, Answers, read_grids
from frpcalc.tables.options import add_answer_option, asking_by_option


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "schedule",
        help="read or write a member schedule",
        epilog="Exit status: 0 done, 1 with --results if a member does not pass, 2 bad input.",
    )
    parser.add_argument("file", metavar="FILE", help="the schedule as CSV, text, xlsx or xls, or - for standard input")
    parser.add_argument("--cases", metavar="FOLDER", type=Path, help="the members as they stand: MARK.json for each")
    parser.add_argument("--write", action="store_true", help="make the changes in FOLDER, rather than only list them")
    parser.add_argument("--results", metavar="XLSX", type=Path, help="check every row, and write the results")
    parser.add_argument("--json", action="store_true", help="print the changes and the cases as JSON")
    parser.add_argument("--export", action="store_true", help="write FILE from --cases; with none, write a template")
    parser.add_argument("--kind", choices=list(KINDS), help="export only this kind, as CSV must")
    parser.add_argument("--short", action="store_true", help="with --export, write the short template")
    parser.add_argument("--products", metavar="FILE", help="a table of products that the schedule may name")
    add_answer_option(parser, also=(*OWN_ANSWERS, CONFIRM))
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if options.write and not options.cases:
        raise InputError.at("--write", "Name the folder with --cases.")
    if options.cases and not options.write and not options.cases.is_dir():
        raise InputError.at("--cases", f"{options.cases} is not a folder.")
    members = read_folder(options.cases) if options.cases else {}
    library = _library(options.products, {key: value for key, value in options.answer if key.startswith(CONFIRM)})
    if options.export:
        _export(options, members, library)
        return PASSED
    answers = dict(options.answer)
    with asking_by_option():
        plan = plan_schedule(read_grids(read_file(options.file, MOST_BYTES), answers), members, answers, library)
    outcomes = list(_outcomes(plan)) if options.results else []
    if options.results:
        write_file(options.results, results_xlsx(outcomes), "--results")
    if options.write:
        write_folder(options.cases, plan)
    for note in plan.notes:
        print(f"frpcalc: note: {note}", file=sys.stderr)
    if options.json:
        print(json.dumps({"members": [change.to_dict() | {"case": change.case} for change in plan.changes]}, indent=2))
    else:
        print(*described(plan), *(f"{each.mark}: {each.words.upper()}" for each in outcomes), sep="\n")
    return PASSED if all(outcome.status == "pass" for outcome in outcomes) else NOT_PASSED


def _library(products: str | None, confirmed: Answers) -> Library:
    try:
        with asking_by_option():
            own = read_products(read_file(products, MOST_BYTES), confirmed)[0] if products else []
    except InputError as error:
        raise InputError(Problem("--products", str(problem)) for problem in error.problems) from None
    return Library([*map(entry_of, own), *built_in()])


def _export(options: argparse.Namespace, members: Members, library: Library) -> None:
    path, kind = Path(options.file), options.kind or ""
    is_workbook = path.suffix.lower() == ".xlsx"
    if path.exists():
        raise InputError.at("--export", f"{path} exists already. Name a new file.")
    if not (is_workbook or kind):
        raise InputError.at("--kind", "A CSV file holds one kind of member. Name it, or export to xlsx.")
    if not options.short:
        content = (schedule_xlsx if is_workbook else schedule_csv)(members, kind)
    elif members or (kind and kind not in SHORTS):
        raise InputError.at("--short", f"The short form is an empty template, for one of {', '.join(SHORTS)}.")
    else:
        content = short_xlsx(kind, library) if is_workbook else short_csv(kind)
    write_file(path, content, "--export")


def _outcomes(plan: Plan) -> Iterator[Outcome]:
    for change in plan.changes:
        case, result = change.case, None
        try:
            result = check(case).to_dict()
        except (CalculationError, InputError) as error:
            print(f"frpcalc: {change.mark}: {error}", file=sys.stderr)
        status = result["status"] if result else "error"
        yield Outcome(change.mark, case.get("title", ""), case["member"]["kind"], case["code"], status, result)
