"""Forces short of what statics or the ultimate combinations imply. They qualify a pass that needs them."""

import math
from collections.abc import Iterator, Sequence
from typing import TypeVar

from frpcalc.case.loads import LIMIT_STATES, CaseLoads, Combination, CombinationLoads, Effects
from frpcalc.case.members.base import Member
from frpcalc.case.members.column import Column
from frpcalc.case.members.frp_wall import FrpWall
from frpcalc.checking.calculation import Calculation
from frpcalc.checking.terms import Assumption

Row = TypeVar("Row", bound=Effects)
SMALL_MOMENT = Assumption(
    "moment_of_the_shear",
    "The pass relies on a moment that is too small for its shear over this length. Give the greatest moment.",
)
# The least share of an ultimate force that is left in each state, where the load is all variable.
_SHARES = {"strengthening_limit": 0.75 / 1.5, "characteristic": 1 / 1.5}


def believed_loads(calculation: Calculation, member: Member) -> CaseLoads | CombinationLoads | None:
    """Heavier loads while a pass is tried with them, and otherwise nothing."""
    loads = getattr(member, "loads", None)
    if not (isinstance(member, Column | FrpWall) and isinstance(loads, CaseLoads | CombinationLoads)):
        return None
    changes = {}
    for name in ("cases", "sections") if isinstance(loads, CaseLoads) else ("combinations",):
        rows = given = getattr(loads, name)
        bent = _bent_by_their_shear(member, given)
        if bent and not calculation.assumes(SMALL_MOMENT):
            rows = bent
        if isinstance(loads, CombinationLoads):
            for assumption, row in _missing_rows(member, loads):
                if not calculation.assumes(assumption):
                    rows = [*rows, row]
        if rows is not given:
            changes[name] = rows
    return loads.model_copy(update=changes) if changes else None


def _levers(member: Column | FrpWall) -> tuple[float, float]:
    """In metres: the M/V below which a row is doubted, and that which it is then tried with."""
    if isinstance(member, FrpWall):
        # Earth or water against a cantilever acts at a third of its height.
        l, least, usual = member.height, 0.3, 0.5
    else:
        l = member.clear_length or member.effective_length / (2 if member.sways else 1)
        least, usual = 0.45, 1.0 if member.effective_length >= 2 * l else 0.5
    if not member.sways:
        least, usual = 0.1, 0.25  # a uniform load between pinned ends gives a quarter
    return least * l / 1e3, usual * l / 1e3


def _bent_by_their_shear(member: Column | FrpWall, rows: Sequence[Row]) -> list[Row]:
    """The rows with each short moment raised, or none if no moment is short."""
    least, usual = _levers(member)
    short = {i for i, row in enumerate(rows) if max(abs(row.M), abs(row.M_1 or 0.0)) < least * abs(row.V)}
    if not short:
        return []
    sense = max((row.M for row in rows), key=abs)
    return [
        row.model_copy(update={"M": math.copysign(usual * row.V, row.M or sense)}) if i in short else row
        for i, row in enumerate(rows)
    ]


def _missing_rows(member: Column | FrpWall, loads: CombinationLoads) -> Iterator[tuple[Assumption, Combination]]:
    states = loads.by_state()
    if not (uls := states.get("uls")):
        return
    b, h = (member.length, member.thickness) if isinstance(member, FrpWall) else (member.section.b, member.section.h)
    for state in (state for state in (*_SHARES, "quasi_permanent") if state in states):
        start = f"The pass relies on the “{LIMIT_STATES[state]}” combinations, which"
        text = f"{start} do not reach the eccentricity or tension of the ultimate ones. Add one at the least $N$."
        found = _at_low_compression(uls, states[state], b, h)
        yield from ((Assumption(f"{state}_eccentricity", text), row) for row in found)


def _scaled(row: Combination, share: float, lower: Sequence[Combination], **instead: float) -> Combination:
    """An ultimate row in the state of `lower`, with the forces that this state gives."""
    stated = {"M_1", *instead}.union(*(other.model_fields_set for other in lower))
    forces = {name: getattr(row, name) for name in Effects.model_fields if name in stated}
    scaled = {name: share * force for name, force in forces.items() if force is not None} | instead
    return Combination.model_construct(name=row.name, limit_state=lower[0].limit_state, **scaled)  # type: ignore[arg-type]


def _at_low_compression(
    uls: Sequence[Combination], lower: Sequence[Combination], b: float, h: float
) -> Iterator[Combination]:
    """A row like the ultimate one that pulls hardest on the bars, if none of `lower` pulls half as hard."""

    def pull(row: Combination) -> float:
        # Roughly, the force in kN on the bars of one face. It only chooses rows.
        return (abs(row.M) / h + abs(row.M_minor) / b) * 1e3 / 0.8 - row.N / 2

    worst, reached = max(uls, key=pull), max(map(pull, lower))
    if share := _SHARES.get(lower[0].limit_state):
        # Compression that helps is dead load, which has no factor to take off.
        row = _scaled(worst, share, lower, N=max(worst.N, share * worst.N))
    else:
        # No moment or tension need be sustained, so only the compression beside the sustained moment is doubted.
        row = _scaled(max(lower, key=lambda row: pull(row) + row.N / 2), 1.0, lower, N=max(worst.N, 0.0))
    if pull(row) > max(2 * reached, 0.0):
        yield row
