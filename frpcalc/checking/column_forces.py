"""The ledger's entries for forces that a column or wall must have, and that its loads leave out."""

from collections.abc import Iterator

from frpcalc.case.loads import CombinationLoads, Effects
from frpcalc.case.members.column import Column
from frpcalc.case.members.frp_wall import FrpWall
from frpcalc.checking.demands import CLAUSE, Gap
from frpcalc.checking.required import Facts
from frpcalc.checking.terms import Criterion

FORCES = Criterion("forces_given", "The forces that statics calls for are given", CLAUSE)


def left_out(facts: Facts) -> Iterator[Gap]:
    """One gap for each force, at the first row that omits it."""
    member = facts.member
    if not isinstance(member, Column | FrpWall) or not (rows := _ultimate_rows(member)):
        return
    gives_moment = facts.loading.gives("M", "uls")
    found: dict[str, Gap] = {}
    if not facts.loading.gives("N", "uls"):
        reason = "No ultimate force $N$ is given. Enter 0 if there is none."
        found["N"] = Gap(FORCES, reason, _path(*rows[0][:2], "N"))
    for listed, i, name, row in rows:
        given = row.model_fields_set
        if row.V and "M" not in given and not row.M_1 and (member.sways or not gives_moment):
            reason = f"“{name}” gives $V$ and no $M$, and a shear bends the member. Give its moment."
            found.setdefault("M", Gap(FORCES, reason, _path(listed, i, "M")))
        if member.sways and row.M and row.M_1 is None and "V" not in given:
            reason = f"“{name}” bends a member that sways, and gives neither $V$ nor $M_1$. Enter 0 if it has no shear."
            found.setdefault("V", Gap(FORCES, reason, _path(listed, i, "V")))
    yield from found.values()


def _path(listed: str, i: int, effect: str) -> str:
    return f"loads.{listed}.{i}.{effect}"


def _ultimate_rows(member: Column | FrpWall) -> list[tuple[str, int, str, Effects]]:
    """The list, place and name of each row that the ultimate combinations are made of."""
    loads = member.loads
    if loads is None:
        return []
    if isinstance(loads, CombinationLoads):
        rows = enumerate(loads.combinations)
        return [("combinations", i, row.name, row) for i, row in rows if row.limit_state == "uls"]
    return [
        *(("cases", i, case.name, case) for i, case in enumerate(loads.cases)),
        *(("sections", i, row.case, row) for i, row in enumerate(loads.sections)),
    ]
