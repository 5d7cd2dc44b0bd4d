"""`frpcalc batch`: a laboratory's results against Sections 3 and 4 of the HK guidelines."""

import argparse
import json
import sys
from datetime import date
from pathlib import Path
from typing import Any

from frpcalc.cli import NOT_PASSED, PASSED, making_a_pdf, read_file, write_file, write_template
from frpcalc.materials.acceptance import REGIMES, Verdict, judge, read_results
from frpcalc.materials.acceptance.reading import LIMITS, OWN_ANSWERS
from frpcalc.tables.options import add_answer_option, asking_by_option


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "batch",
        help="judge a laboratory's test results",
        epilog="Exit status: 0 every batch passes, 1 one fails or is incomplete, 2 bad input.",
    )
    parser.add_argument("file", metavar="FILE", help="the results as CSV, text, xlsx or xls, or - for standard input")
    parser.add_argument(
        "--regime", choices=list(REGIMES), help="by default, purchaser's tests of what the columns show"
    )
    parser.add_argument("--batch", metavar="NAME", help="the batch's name, for a table that has no column for it")
    parser.add_argument("--json", action="store_true", help="print the whole result as JSON")
    parser.add_argument("--pdf", metavar="FILE", type=Path, help="write the certificates")
    parser.add_argument("--template", action="store_true", help="write an empty table to FILE instead of reading it")
    add_answer_option(parser, also=OWN_ANSWERS)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    answers = dict(options.answer) | {key: value for key in ("regime", "batch") if (value := getattr(options, key))}
    if options.template:
        write_template(Path(options.file), REGIMES[options.regime or "bar_purchaser"].template_columns)
        return PASSED
    with asking_by_option():
        results = read_results(read_file(options.file, LIMITS.size), answers)
    verdicts = [judge(batch) for batch in results.batches]
    if options.pdf:
        write_file(options.pdf, _pdf(verdicts), "--pdf")
    for note in results.table.notes:
        print(f"frpcalc: note: {note}", file=sys.stderr)
    for query in results.queries:
        print(f"frpcalc: query: {query.text} If it is right: --answer confirm.{query.id}=yes", file=sys.stderr)
    if options.json:
        print(json.dumps({"batches": {verdict.batch.name: verdict.to_dict() for verdict in verdicts}}, indent=2))
    else:
        print(f"{results.regime.title} ({results.regime.clause})")
        for verdict in verdicts:
            print(f"\n{verdict.batch.name}: {verdict.status.upper()}", *verdict.reasons, sep="\n  ")
    return PASSED if all(verdict.status == "pass" for verdict in verdicts) else NOT_PASSED


def _pdf(verdicts: list[Verdict]) -> bytes:
    from frpcalc.materials.acceptance.certificate import certificate_html, certificates_pdf
    from frpcalc.sheet.pdf import TitleBlock

    today = date.today().isoformat()
    with making_a_pdf():
        return certificates_pdf(
            (certificate_html(v), TitleBlock(member=f"Batch {v.batch.name}", date=today)) for v in verdicts
        )
