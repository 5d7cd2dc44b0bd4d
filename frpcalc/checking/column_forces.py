"""The ledger's entries for forces that a column or wall must have, and that its loads leave out."""

from collections.abc import Iterator

import numpy as np

from frpcalc.case.loads import CaseLoads, CombinationLoads, Effects
from frpcalc.case.members.column import Column
from frpcalc.case.members.frp_wall import FrpWall
from frpcalc.checking.demands import CLAUSE, Gap
from frpcalc.checking.required import Facts
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import anywhere
from frpcalc.statics.given import GivenRows

FORCES = Criterion("forces_given", "The forces that statics calls for are given", CLAUSE)
_REASONS = {
    "M": "gives $V$ and no $M$, and a shear bends the member. Give its moment.",
    "V": "bends a member that sways, and gives neither $V$ nor $M_1$. Enter 0 if it has no shear.",
}


def left_out(facts: Facts) -> Iterator[Gap]:
    """One gap for each force, at the first row that omits it."""
    member, loading = facts.member, facts.loading
    if not isinstance(member, Column | FrpWall):
        return
    loads, needs_moment = loading.loads, member.sways or not loading.gives("M", "uls")
    if isinstance(loads, CaseLoads):
        given: GivenRows[Effects] = GivenRows([*loads.cases, *loads.sections])
    elif isinstance(loads, CombinationLoads) and "uls" in loading.given:
        given = loading.given["uls"]
    else:
        return
    if "N" not in given.stated:
        reason = "No ultimate force $N$ is given. Enter 0 if there is none."
        yield Gap(FORCES, reason, f"{_place(loads, 0)[0]}.N")
    omitting = {
        "M": needs_moment and given.without("M", "V") & (given.M_1 == 0),
        "V": member.sways and given.without("V", "M") & given.has_no_other_end,
    }
    for i, effect in sorted((int(np.argmax(rows)), effect) for effect, rows in omitting.items() if anywhere(rows)):
        path, name = _place(loads, i)
        yield Gap(FORCES, f"“{name}” {_REASONS[effect]}", f"{path}.{effect}")


def _place(loads: CaseLoads | CombinationLoads, i: int) -> tuple[str, str]:
    """The path and the name of one of the rows that the ultimate combinations are made of."""
    if isinstance(loads, CombinationLoads):
        i = [place for place, row in enumerate(loads.combinations) if row.limit_state == "uls"][i]
        return f"loads.combinations.{i}", loads.combinations[i].name
    if i < len(loads.cases):
        return f"loads.cases.{i}", loads.cases[i].name
    return f"loads.sections.{i - len(loads.cases)}", loads.sections[i - len(loads.cases)].case
