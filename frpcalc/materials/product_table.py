"""Products from a table, with a row for each."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from frpcalc.case.problems import validated
from frpcalc.case.specs import specs_of
from frpcalc.errors import InputError
from frpcalc.materials.product_slips import BESIDE, other_meanings, slips
from frpcalc.materials.products import Product
from frpcalc.tables import Ambiguous, Answers, Column, Limits, Table, choose_grid, find_header, read_grid, read_grids
from frpcalc.tables.constants import ALL, which_column, with_constants
from frpcalc.tables.questions import Question
from frpcalc.tables.reader import MOST_PROBLEMS, read_beside
from frpcalc.tables.totals import total_rows, without_rows

LIMITS = Limits(size=5_000_000, unpacked=25_000_000, rows=2000, cells=200_000)
CONFIRM = "confirm."
_ALIASES = {
    "name": ("Product",),
    "fibre": ("Fibre type",),
    "f_fuk": ("Characteristic tensile strength", "Guaranteed tensile strength", "Strength"),
    "E_f": ("Tensile modulus", "Modulus of elasticity", "Elastic modulus"),
    "eps_fuk": ("Strain at break", "Elongation at break", "Rupture strain"),
    "thickness": ("Design thickness",),
    "bar_area": ("Area",),
}
_WORDS = {
    **{"carbon": ("CFRP",), "glass": ("GFRP", "E-glass"), "aramid": ("AFRP",)},
    **{"strip": ("Plate", "Laminate"), "sheet": ("Fabric", "Wrap"), "bar": ("Rebar", "Rod")},
}
_KINDS: dict[str, Any] = {"number": "number", "integer": "whole"}


def _columns() -> Iterator[Column]:
    for name, spec in specs_of(Product).items():
        choices = {value: (label, *_WORDS.get(value, ())) for value, label in spec.labels.items()}
        kind, aliases = _KINDS.get(spec.kind, "text"), _ALIASES.get(name, ())
        yield Column(name, spec.label, kind, spec.unit, aliases, spec.required, choices=choices, help=spec.help)


COLUMNS = tuple(_columns())


def read_products(source: bytes | str, answers: Answers | None = None) -> tuple[list[Product], Table]:
    """Beside the reader's own, `all.KEY` gives one value for every row, and `confirm.` accepts an unlikely figure."""
    answers = answers or {}
    grid = choose_grid(read_grids(source, answers, LIMITS), COLUMNS, answers)
    grid = with_constants(without_rows(grid, total_rows(grid.lines[1:])), COLUMNS, answers)
    header = find_header(grid, COLUMNS, answers)
    if lacking := [column for column in COLUMNS if column.required and column.key not in header.found]:
        doubled = {q.key: q for q in header.questions if any(key.startswith("#") for key in q.choices)}
        raise Ambiguous(doubled.get(f"column.{c.key}") or which_column(grid, header, c, True) for c in lacking)
    table = read_grid(grid, COLUMNS, answers)
    products: dict[str, Product] = {}
    problems = list(other_meanings(table))
    questions, notes = [], list(table.notes)
    beside = {column.key: read_beside(table, column, answers) for column in BESIDE}
    for row in table.rows:
        try:
            product = validated(Product, {key: value for key, value in row.values.items() if value is not None})
        except InputError as error:
            problems += [table.problem(row, problem.field, problem.message) for problem in error.problems]
            continue
        problems += [table.problem(row, key, message) for key, message in product.contradictions()]
        for key, message in slips(product, {key: values.get(row.number) for key, values in beside.items()}):
            name, text = f"{CONFIRM}row{row.number}.{key}", str(table.problem(row, key, message))
            # The engineer has named the fibre of every row, and need not be asked about it again.
            if answers.get(name) == "yes" or (key == "E_f" and f"{ALL}fibre" in answers):
                notes.append(f"{text} It was taken as you stated.")
            else:
                questions.append(Question(name, f"{text} Correct the table, or confirm it.", {"yes": "It is right"}))
        if products.setdefault(product.name.casefold(), product) is not product:
            problems.append(table.problem(row, "name", "An earlier row has this name. Give each product its own."))
    if problems:
        raise InputError(problems[:MOST_PROBLEMS])
    if questions:
        raise Ambiguous(questions[:MOST_PROBLEMS])
    return list(products.values()), replace(table, notes=tuple(notes))
