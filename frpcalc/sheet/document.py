"""A result as the HTML of its sheet. The browser and the PDF show the same markup."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from frpcalc.case.specs import title_of
from frpcalc.checking import numbers
from frpcalc.checking.result import Check, Result
from frpcalc.checking.terms import Reading
from frpcalc.checking.verdict import HEADLINE, verdict_of
from frpcalc.sheet.detail import Detail, checks_that_matter
from frpcalc.sheet.inputs import Group, Table, combination_table, input_tables
from frpcalc.sheet.sketches import sketches_of
from frpcalc.sheet.steps import Row
from frpcalc.sheet.symbols import symbol_html, text_html
from frpcalc.sheet.waivers import waivers
from frpcalc.sheet.working import Working, changed_values, figures_behind, full_working, standard_working
from frpcalc.version import VERSION

TEMPLATES = Path(__file__).parent / "templates"
# A combination named at greater length, as imported ones are, goes in a note under the table of checks.
_LONG_NAME = 30
_ROWS_IN_A_SUMMARY = 8
STATIC = Path(__file__).parent / "static"


@cache
def environment() -> Environment:
    jinja = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    jinja.filters.update(symbol=symbol_html, marked=text_html, number=numbers.plain, utilisation=_utilisation)
    jinja.filters.update(residual=numbers.order_of)
    jinja.globals.update(apart=numbers.apart, HEADLINE=HEADLINE)
    return jinja


def _utilisation(check: Check) -> str:
    return numbers.utilisation(check.utilisation, check.status == "fail")


@dataclass(frozen=True)
class ReadingUsed:
    reading: Reading
    follows_annex: bool
    differences: list[tuple[Check, Check]]  # strict, annex
    # Each check that fails only under the other reading, with the values behind it that change.
    failures: list[tuple[Check, list[tuple[Row, Markup]]]]


def _readings(result: Result) -> Iterator[ReadingUsed]:
    calculation = result.calculation
    for reading in calculation.readings.values():
        otherwise = result.with_other_reading(reading.id)
        other = {check.id: check for check in otherwise.checks}
        follows = reading.id in calculation.annex_readings
        pairs = [(check, other[check.id]) for check in result.checks if check.id in other]
        changed = [pair for pair in pairs if len({(_utilisation(check), check.status) for check in pair}) > 1]
        failures = [(b, changed_values(result, otherwise, b)) for a, b in changed if b.status == "fail" != a.status]
        yield ReadingUsed(reading, follows, [(b, a) if follows else (a, b) for a, b in changed], failures)


def _balanced(groups: list[Group]) -> list[list[Group]]:
    """Two columns of about the same height, in reading order."""
    heights = [len(group.items) + 1.5 for group in groups]
    split = min(range(len(groups) + 1), key=lambda i: (abs(sum(heights[:i]) - sum(heights[i:])), -i))
    return [groups[:split], groups[split:]]


def sheet_html(result: Result, detail: Detail = "full") -> Markup:
    """The sheet without its title block. A saved run keeps the full one, so that it never changes."""
    case, calculation = result.case, result.calculation
    working = (
        Working() if detail == "summary" else full_working(result) if detail == "full" else standard_working(result)
    )
    inputs = _inputs(result, detail, working)
    groups = [item for item in inputs if isinstance(item, Group)]
    reported = {id(check) for check in result.checks}
    html = (
        environment()
        .get_template(f"sheet/{detail}.html")
        .render(
            result=result,
            kind=title_of(type(case.member)),
            long_names=list(
                dict.fromkeys(c.combination for c in result.checks if len(c.combination or "") > _LONG_NAME)
            ),
            sketches=sketches_of(case.member),
            diagrams=figures_behind(result, result.headline) if detail == "summary" else [],
            groups=groups,
            columns=_balanced(groups),
            tables=[item for item in inputs if isinstance(item, Table)],
            working=working,
            is_reported=lambda check: id(check) in reported,
            worked={row.check.id for row in working.rows if row.check and id(row.check) in reported},
            readings=[] if detail == "summary" else list(_readings(result)),
            overrides=[(calculation.factors[name], value) for name, value in sorted(case.overrides.items())],
            not_checked=_not_checked(result),
            waivers=waivers(result) if detail == "standard" else [],
            version=VERSION,
        )
    )
    return Markup(html)


def stored_result_html(result: Mapping[str, Any], case_hash: str) -> Markup:
    """For a result whose working can no longer be had."""
    context = {"verdict": verdict_of(result), "utilisation": numbers.utilisation, "case_hash": case_hash}
    return Markup(environment().get_template("sheet/stored.html").render(result=result, **context))


def _inputs(result: Result, detail: Detail, working: Working) -> list[Group | Table]:
    member, defaults = result.calculation.member_as_printed or result.case.member, detail != "summary"
    inputs = list(input_tables(member, title_of(type(member)), defaults=defaults))
    inputs += input_tables(result.options, "Options of the code", dict(member), defaults)
    listed = result.checks if detail == "standard" else checks_that_matter(result)
    shown = [*listed, *(row.check for row in working.rows if row.check)]
    named = {check.combination for check in shown} | {row.title for row in working.rows if row.kind == "combination"}
    if detail == "standard":  # some checks, such as those in service, are made for one combination without naming it
        named |= {actions.names[0] for actions in result.calculation.combinations.values() if len(actions.names) == 1}
    if combinations := combination_table(result, None if detail == "full" else named):
        inputs.append(combinations)
    return [item.cut_to(_ROWS_IN_A_SUMMARY) if isinstance(item, Table) and not defaults else item for item in inputs]


def _not_checked(result: Result) -> list[Check]:
    """Every one, even where the result reports a failure under the same id."""
    found = (line.check for _, lines in result.parts for line in lines if line.check and line.check.reason)
    return list({(check.title, check.reason): check for check in found}.values())
