"""The verdict that each member would have after an import. Nothing is stored, and no sheet is made."""

import time
from collections.abc import Iterable
from typing import Any, NamedTuple

from frpcalc.checking import verdict
from frpcalc.checking.entries import UNBOUNDED
from frpcalc.engine import check
from frpcalc.errors import CalculationError, InputError
from frpcalc.imports.changes import Change, Plan, listed

MOST_SECONDS = 3.0  # of calculation for one preview, after which the other members get no verdict


class Forecast(NamedTuple):
    status: str  # "error" where the member cannot be calculated
    verdict: str
    governing: str
    reasons: list[str]  # what qualifies a pass, what was not checked, or why there is no result

    @property
    def is_qualified(self) -> bool:
        return self.status == "pass" and bool(self.reasons)

    @property
    def shown_status(self) -> str:
        return "qualified_pass" if self.is_qualified else self.status


def forecast(change: Change) -> Forecast:
    try:
        result = check(change.case).to_dict()
    except (CalculationError, InputError) as error:
        return Forecast("error", "No result", "", [str(error)])
    worst = verdict.headline(result)
    failed = [each for each in result["checks"] if each["status"] == "fail" and each["utilisation"] is not None]
    if failed and not (worst and worst["status"] == "fail"):
        worst = max(failed, key=lambda each: each["utilisation"])
    reasons = verdict.qualifications(result)
    if unmade := [each["title"] for each in result["checks"] if each["status"] == "not_checked"]:
        reasons.append(f"Not checked: {listed(unmade, 5)}.")
    governing = worst["title"] if worst else ""
    governing += f", {worst['utilisation']:.2f}" if worst and worst["utilisation"] < UNBOUNDED else ""
    return Forecast(result["status"], verdict.verdict_of(result), governing, reasons)


def forecasts(changes: Iterable[Change]) -> dict[str, Forecast]:
    """By mark, for as many as there is time for."""
    found, end = {}, time.thread_time() + MOST_SECONDS
    for change in changes:
        found[change.mark] = forecast(change)
        if time.thread_time() > end:
            break
    return found


def with_forecasts(plan: Plan) -> dict[str, Any]:
    """A plan's JSON, in which each member that would change has its `result`."""
    results, described = forecasts(plan.to_show), plan.to_dict()
    for member in described["members"]:
        member["result"] = results[member["mark"]]._asdict() if member["mark"] in results else None
    return described
