"""`frpcalc products`: a table of FRP products, read as a project's library would read it."""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

from frpcalc.cli import PASSED, columns, read_file, write_template
from frpcalc.materials.limits import hk_status
from frpcalc.materials.product_table import COLUMNS, CONFIRM, LIMITS, read_products
from frpcalc.tables.constants import ALL
from frpcalc.tables.options import add_answer_option, asking_by_option


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "products",
        help="read a table of FRP products, for a schedule to name",
        epilog="Exit status: 0 done, 2 bad input.",
    )
    parser.add_argument("file", metavar="FILE", help="the products as CSV, text, xlsx or xls, or - for standard input")
    parser.add_argument("--json", action="store_true", help="print the products as JSON")
    parser.add_argument("--template", action="store_true", help="write an empty table to FILE instead of reading it")
    add_answer_option(parser, also=(ALL, CONFIRM))
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if options.template:
        write_template(Path(options.file), COLUMNS)
        return PASSED
    with asking_by_option():
        products, table = read_products(read_file(options.file, LIMITS.size), dict(options.answer))
    for note in table.notes:
        print(f"frpcalc: note: {note}", file=sys.stderr)
    if options.json:
        print(json.dumps({"products": [each.model_dump(exclude_defaults=True) for each in products]}, indent=2))
    else:
        heads = ("Product", "Form", "Fibre", "Strength (MPa)", "Modulus (MPa)", "HK limits")
        rows = [(p.name, p.form, p.fibre, f"{p.f_fuk:g}", f"{p.E_f:g}", hk_status(p)) for p in products]
        print(*columns([heads, *rows], (3, 4)), sep="\n")
    return PASSED
