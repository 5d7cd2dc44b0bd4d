"""From a case to its result. Every way in comes through here."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from frpcalc.case import Case
from frpcalc.case.fields import Model
from frpcalc.case.problems import out_of_range, printable, unknown_key, validated
from frpcalc.checking.calculation import Calculation, DoesNotPass, OutsideScope
from frpcalc.checking.code import Code, spec_of_factor
from frpcalc.checking.ledger import settle
from frpcalc.checking.qualifications import Leniency
from frpcalc.checking.required import Facts
from frpcalc.checking.result import Result
from frpcalc.checking.terms import Criterion
from frpcalc.codes import all_codes
from frpcalc.errors import CalculationError, InputError, Problem
from frpcalc.materials.names import flag_names
from frpcalc.statics.loading import Loading
from frpcalc.working.doubted_forces import with_forces_believed
from frpcalc.working.doubts import as_believed
from frpcalc.working.repeating import as_repeated


def check(case: Case | Mapping[str, Any]) -> Result:
    """Check a member. Raises `InputError` for a bad case and `CalculationError` if no result exists."""
    parsed, code, options = _read(case)
    return _result(parsed, code, options, getattr(options, "annex_readings", ()))


def parse_case(case: Case | Mapping[str, Any]) -> Case:
    """Validate a case, with its code's options and overrides, and calculate nothing."""
    return _read(case)[0]


def calculate(
    case: Case,
    code: Code,
    options: Model,
    annex_readings: Sequence[str],
    without: frozenset[Leniency] = frozenset(),
    stops_at_failure: bool = False,
) -> Calculation:
    """Run a code's procedure on a validated case. The layout's numbers may be arrays, for sizing.

    With `stops_at_failure`, the first check that is exceeded raises `DoesNotPass`.
    """
    calculation = Calculation(
        {name: value for name, value in case.overrides.items() if ("override", name) not in without},
        code.factors,
        [name for name in annex_readings if ("reading", name) not in without],
        [name for kind, name in without if kind == "assumption"],
        stops_at_failure,
    )
    procedure = code.procedures[case.member.kind]
    try:
        with np.errstate(all="ignore"):  # each step tests its own result instead
            member = as_repeated(calculation, as_believed(calculation, case.member))
            member = with_forces_believed(calculation, member, code.load_factors(options))
            procedure.run(calculation, member, options)
    except OutsideScope as outside:
        scope = Criterion("scope", "Scope of the code", outside.clause)
        calculation.part("Scope").not_checked(scope, outside.reason, outside.fields)
        calculation.required = {required.criterion.id: required for required in procedure.required}
    except (ZeroDivisionError, OverflowError) as error:
        raise CalculationError("These inputs give a quantity with no finite value.") from error
    else:
        loading = calculation.loading or Loading(getattr(case.member, "loads", None))
        settle(calculation, procedure, Facts(member, options, loading))
    return calculation


def _result(case: Case, code: Code, options: Model, annex_readings: Sequence[str]) -> Result:
    others: dict[str, Result] = {}

    def with_other_reading(reading: str) -> Result:
        if reading not in others:
            others[reading] = _result(case, code, options, sorted(set(annex_readings) ^ {reading}))
        return others[reading]

    def passes_without(leniencies: frozenset[Leniency]) -> bool:
        try:
            calculation = calculate(case, code, options, annex_readings, leniencies, stops_at_failure=True)
        except (DoesNotPass, CalculationError, InputError):
            return False
        return Result(case, code.title, options, calculation, with_other_reading).status == "pass"

    calculation = calculate(case, code, options, annex_readings)
    flag_names(calculation, case)
    return Result(case, code.title, options, calculation, with_other_reading, passes_without)


def _read(given: Case | Mapping[str, Any]) -> tuple[Case, Code, Model]:
    case = given if isinstance(given, Case) else validated(Case, given)
    codes = all_codes()
    if case.code not in codes:
        raise InputError.at("code", f"The code must be one of {', '.join(codes)}, not {printable(case.code)}.")
    code, kind = codes[case.code], case.member.kind
    if kind not in code.procedures:
        others = ", ".join(other.id for other in codes.values() if kind in other.procedures) or "none"
        raise InputError.at("code", f"{code.id} does not check a {kind}. Codes that do: {others}.")
    options = validated(code.options, case.options, "options")
    if problems := override_problems(code, case.overrides):
        raise InputError(problems)
    return case, code, options


def override_problems(code: Code, overrides: Mapping[str, Any]) -> list[Problem]:
    return [problem for item in overrides.items() if (problem := _override_problem(code, *item))]


def _override_problem(code: Code, name: str, value: Any) -> Problem | None:
    path = f"overrides.{printable(name)}"
    if name not in code.factors:
        return Problem(path, unknown_key(name, list(code.factors)))
    factor = code.factors[name]
    if isinstance(value, bool) or not isinstance(value, int | float) or not factor.low <= value <= factor.high:
        return Problem(path, out_of_range(spec_of_factor(factor), value))
    return None
