"""The rows of forces as they were given, in kN and kN·m, as arrays. An effect that a row omits is zero there."""

from collections.abc import Sequence
from functools import cached_property
from typing import Generic, TypeAlias, TypeVar

import numpy as np

from frpcalc.case.loads import Combination, CombinationLoads, Effects
from frpcalc.formulas import Mask, Num

E = TypeVar("E", bound=Effects, covariant=True)
EFFECTS = ("N", "M", "M_1", "M_minor", "V", "T")
SENSES = {1: "positive", -1: "negative"}
SCALES = np.array([1e3, 1e6, 1e6, 1e6, 1e3, 1e6])


def effects_table(rows: Sequence[Effects]) -> Num:
    table = [(r.N, r.M, r.M if r.M_1 is None else r.M_1, r.M_minor, r.V, r.T) for r in rows]
    return np.array(table, float)


class GivenRows(Generic[E]):
    def __init__(self, rows: Sequence[E]) -> None:
        self.rows = rows
        self._table = table = effects_table(rows)
        self.N, self.M, self.M_minor, self.V, self.T = table[:, 0], table[:, 1], table[:, 3], table[:, 4], table[:, 5]
        self.M_1 = table[:, 2]  # M, where no other end is given
        self._keys = [row.__pydantic_fields_set__ for row in rows]
        self.stated: set[str] = set().union(*self._keys)  # by any row, even as zero
        self._stating: dict[str, Mask] = {}

    def stating(self, effect: str) -> Mask:
        """The rows that state this effect, even as zero."""
        if effect not in self._stating:
            self._stating[effect] = np.array([effect in keys for keys in self._keys], bool)
        return self._stating[effect]

    def without(self, effect: str, but_with: str) -> Mask:
        """The rows that omit one effect while another acts."""
        return ~self.stating(effect) & (getattr(self, but_with) != 0)

    @cached_property
    def has_no_other_end(self) -> Mask:
        return np.array([row.M_1 is None for row in self.rows])

    @cached_property
    def has_no_face(self) -> Mask:
        """A shear or torque with no moment, as in an envelope. A compressed member's ends have their own rules."""
        return ~self.stating("M") & np.logical_or(self.V, self.T) & (self.N <= 0)

    def on_face(self, sign: int) -> Mask:
        """The rows that may act with a moment of this sign."""
        return (self.M < 0 if sign < 0 else self.M >= 0) | self.has_no_face

    def chosen(self, mask: Mask) -> list[E]:
        return [self.rows[i] for i in np.flatnonzero(mask).tolist()]

    def greatest(self, measure: Num) -> E:
        """The first row with the greatest of a value that each has."""
        return self.rows[int(measure.argmax())]

    def effects(self) -> Num:
        """A row of `EFFECTS` for each, in N and mm."""
        return self._table * SCALES


ByState: TypeAlias = dict[str, GivenRows[Combination]]


def by_state(loads: CombinationLoads) -> ByState:
    return {state: GivenRows(rows) for state, rows in loads.by_state().items()}
