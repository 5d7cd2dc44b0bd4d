"""Forces as read, in kN, kN·m and mm. N is positive in compression, and M in sagging."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from frpcalc.imports.forces.layouts import FORCES, OTHER, Layout
from frpcalc.imports.forces.natures import Nature

MAX, MIN, EITHER_SIGN = "Max", "Min", "Either sign"
REPEATED = "Max or Min"


class ForceRow(NamedTuple):
    member: str  # the element's name in the file: storey/label
    label: str
    combination: str
    bound: str  # MAX, MIN, EITHER_SIGN or REPEATED in an envelope; else empty
    step: str  # of a case with several steps, each of which is simultaneous
    station: float | None
    place: str  # where the file names an end or a part instead
    forces: Mapping[str, float]  # only those that the table has
    sheet: str
    number: int

    @property
    def where(self) -> str:
        return self.place if self.station is None else f"{self.station / 1000:.4g} m"

    def to_dict(self) -> dict[str, Any]:
        return {
            "member": self.member,
            "combination": self.combination,
            **{name: self.forces.get(name, 0.0) for name in FORCES},
            "label": self.label,
            "step": self.bound or self.step or None,
            "station": self.station,
            "place": self.place or None,
            "sheet": self.sheet or None,
            "row": self.number,
        }


def by_loading(rows: Iterable[ForceRow]) -> list[list[ForceRow]]:
    """The rows of each element under each step of each combination."""
    groups: dict[tuple[str, str, str], list[ForceRow]] = {}
    for row in rows:
        groups.setdefault((row.member, row.combination, row.step), []).append(row)
    return list(groups.values())


class Contradiction(NamedTuple):
    key: str  # by which it is overridden
    says: str  # what the file says against the engineer's choice


@dataclass(frozen=True)
class Forces:
    rows: Sequence[ForceRow]
    layout: Layout
    moment: str  # the sense that was taken as positive in the file
    headings: Sequence[str]  # of its first table, by which a mapping is remembered
    mapped: Mapping[str, str]  # the heading that each column was read from
    notes: Sequence[str]
    program: Layout = OTHER  # whose headings it has, even if its columns were mapped
    natures: Mapping[str, Nature] = field(default_factory=dict)  # by combination, where the table says
    per_metre: frozenset[str] = frozenset()  # the forces that are in kN/m or kN·m/m
    contradictions: Sequence[Contradiction] = ()
    caveats: Sequence[str] = ()  # what qualifies a pass of any member that takes these forces
    other_sheets: Sequence[str] = ()  # that hold forces too, and can be read instead
    sides: Mapping[str, Sequence[str]] = field(default_factory=dict)  # an envelope's names in the file: "Max ULS"

    def nature(self, combination: str) -> Nature:
        return self.natures.get(combination, Nature())

    @cached_property
    def elements(self) -> dict[str, list[ForceRow]]:
        by_name: dict[str, list[ForceRow]] = {}
        for row in self.rows:
            by_name.setdefault(row.member, []).append(row)
        return by_name

    @cached_property
    def combinations(self) -> list[str]:
        return list(dict.fromkeys(row.combination for row in self.rows))
