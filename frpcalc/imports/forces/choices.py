"""What the engineer states about a table of forces, which the table cannot say itself."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from typing import Any, NamedTuple, TypeVar

from frpcalc.case.loads import LIMIT_STATES, LoadCase
from frpcalc.case.members import KINDS
from frpcalc.case.specs import specs_of
from frpcalc.errors import InputError
from frpcalc.imports.changes import Members, listed
from frpcalc.imports.forces.natures import CASE, COMBINATION, MODE, SERVICE, likely_type
from frpcalc.imports.forces.rows import Forces

T = TypeVar("T")
NOT_USED = "none"
STATES = {**LIMIT_STATES, NOT_USED: "Not used"}
LOAD_TYPES = dict(specs_of(LoadCase)["type"].labels)
USES = {**STATES, **LOAD_TYPES}
LEAVE_OUT = {
    "N": "Axial force in beams and slabs",
    "M_minor": "Moment about the other axis in beams, slabs and walls",
    "V_minor": "Shear along the other axis, in all but circular columns",
    "T": "Torsion",
}


class Assignment(NamedTuple):
    elements: Sequence[str]  # names or labels, in which * stands for any text
    # Whether the member's positive M is the table's negative. By default it is so in a cantilever, and a column or a
    # wall with unlike faces takes both signs.
    reverse: bool | None = None
    swap_axes: bool = False


@dataclass(frozen=True)
class Choices:
    limit_states: Mapping[str, str]  # or a load case's type, by name, in which * stands for any text
    members: Mapping[str, Assignment]  # by mark
    leave_out: Collection[str] = field(default_factory=tuple)
    whole_columns: bool = False  # each element of a column runs from one restraint to the next
    keep_other_states: bool = False
    overrides: Mapping[str, str] = field(default_factory=dict)  # why the file is overruled, by a contradiction's key
    factors: Mapping[str, Mapping[str, float]] = field(default_factory=dict)  # psi_0 and psi_2, by a load case's name

    def limit_state(self, combination: str) -> str | None:
        return _looked_up(self.limit_states, combination)

    def factors_of(self, case: str) -> Mapping[str, float]:
        return _looked_up(self.factors, case) or {}

    def use_of(self, combination: str, forces: Forces) -> str | None:
        """A mode shape is no load, so it need not be set aside by name."""
        return self.limit_state(combination) or (NOT_USED if forces.nature(combination).kind == MODE else None)

    def by_envelope(self, forces: Forces) -> "Choices":
        """What is stated of a side, such as "Max ULS", holds for its whole envelope."""
        sides = {side for each in forces.sides.values() for side in each}
        uses = {name: use for name, use in self.limit_states.items() if name not in sides}
        factors = dict(self.factors)
        for name, own in forces.sides.items():
            stated = {use for side in own if (use := _looked_up(self.limit_states, name, side))}
            if len(used := stated - {NOT_USED}) > 1:
                raise InputError.at("limit_states", f"{listed(own)} are the sides of one envelope. Give them one use.")
            uses |= {name: min(used or stated)} if stated else {}
            factors |= {name: given} if (given := _looked_up(self.factors, name, *own)) else {}
        return replace(self, limit_states=uses, factors=factors)


def _looked_up(by_pattern: Mapping[str, T], *names: str) -> T | None:
    """By one of its own names, or else by the longest pattern that fits one."""
    if own := [name for name in names if name in by_pattern]:
        return by_pattern[own[0]]
    fitting = [pattern for pattern in by_pattern if any(_fits(name, pattern) for name in names)]
    return by_pattern[max(fitting, key=len)] if fitting else None


def _fits(name: str, pattern: str) -> bool:
    return "*" in pattern and fnmatchcase(name.casefold(), pattern.casefold().replace("[", "[[]").replace("?", "[?]"))


class Elements:
    """Finds a table's elements by name, by label on every storey, or by a pattern."""

    def __init__(self, forces: Forces) -> None:
        self.names = list(forces.elements)
        self._by_word: dict[str, list[str]] = {}
        for name, rows in forces.elements.items():
            for word in {name.casefold(), rows[0].label.casefold()}:
                self._by_word.setdefault(word, []).append(name)

    def named(self, word: str) -> list[str]:
        return self._by_word.get(word.casefold(), [])

    def matching(self, pattern: str) -> list[str]:
        return self.named(pattern) or [name for name in self.names if _fits(name, pattern)]


def takes_forces(case: Mapping[str, Any]) -> bool:
    return "loads" in KINDS[case["member"]["kind"]].model_fields


def suggested_uses(forces: Forces) -> dict[str, str]:
    """Load cases beside combinations are not needed; on their own, their names may tell their types."""
    kinds = {name: forces.nature(name).kind for name in forces.combinations}
    has_combinations = not {COMBINATION, SERVICE}.isdisjoint(kinds.values())
    uses = {name: NOT_USED for name, kind in kinds.items() if kind == MODE or (kind == CASE and has_combinations)}
    return {name: likely_type(name) for name, kind in kinds.items() if kind == CASE and likely_type(name)} | uses


def suggested_members(forces: Forces, members: Members) -> dict[str, Assignment]:
    """Each member whose mark is an element's name or label."""
    elements = Elements(forces)
    return {
        mark: Assignment([mark]) for mark, held in members.items() if takes_forces(held.case) and elements.named(mark)
    }
