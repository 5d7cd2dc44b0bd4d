"""The combinations of one limit state, as arrays of actions in N and mm."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from frpcalc.case.loads import CaseLoads, Span
from frpcalc.errors import InputError
from frpcalc.formulas import Mask, Num, anywhere
from frpcalc.statics import span as span_formulas
from frpcalc.statics.given import EFFECTS, SCALES, effects_table

MOST_OVER_SECTIONS = 100_000


class Names(tuple[str, ...]):
    """Names of combinations that know their place in a limit state, so the ledger sees which ones a check covers."""

    state: str = ""
    rows: Num = None
    also: Num = None  # further rows, for which these are the worst

    @classmethod
    def of(cls, names: Iterable[str], state: str, rows: Num, also: Num = None) -> "Names":
        made = cls(names)
        made.state, made.rows, made.also = state, rows, also
        return made


@dataclass(frozen=True)
class Actions:
    """V and T are magnitudes, and |M_1| ≤ |M|.

    With loads on a span, `span`, `w` and `P` are set and V is the shear at the support.
    """

    names: Sequence[str]
    N: Num
    M: Num
    M_1: Num
    M_minor: Num
    V: Num
    T: Num
    span: Span | None = None
    w: Num = None
    P: Num = None
    shear_reverses: bool = False  # given shears of both signs occur, or may
    on_both_faces: Mask = None  # rows that give no moment, in a member that is bent the other way too

    @cached_property
    def ranges(self) -> dict[str, tuple[float, float]]:
        """The least and the greatest value of each effect."""
        table = np.array([getattr(self, name) for name in EFFECTS])
        return dict(zip(EFFECTS, zip(table.min(axis=1).tolist(), table.max(axis=1).tolist(), strict=True), strict=True))

    @cached_property
    def present(self) -> frozenset[str]:
        """The effects that occur, such as "M", with their signs, such as "M-". "M_1" is a second moment at an end."""
        found = {f"{name}+" for name, (_, high) in self.ranges.items() if high > 0 and name != "M_1"}
        found |= {f"{name}-" for name, (low, _) in self.ranges.items() if low < 0 and name != "M_1"}
        has_other_end = any(self.ranges["M_1"]) and np.count_nonzero(self.M_1 * (self.M_1 - self.M))
        return frozenset((*found, *(name[:-1] for name in found), *(("M_1",) if has_other_end else ())))

    def select(self, mask: Mask) -> "Actions":
        return self._taken(mask.nonzero()[0]) if anywhere(~mask) else self

    def worst(self, severity: Num) -> "Actions":
        """Those with the greatest `severity`. A check of them answers for the others too."""
        return self._taken(np.flatnonzero(severity == severity.max()), for_all=True)

    def greatest_first(self) -> "Actions":
        """In order of moment, so that where combinations tie in a check the heaviest is written out."""
        return self._taken(np.argsort(-self.M, kind="stable"))

    def _taken(self, indices: Num, for_all: bool = False) -> "Actions":
        arrays = {name: getattr(self, name)[indices] for name in (*EFFECTS, *(("w", "P") if self.span else ()))}
        if self.on_both_faces is not None:
            arrays["on_both_faces"] = self.on_both_faces[indices]
        every = self.names
        names: Sequence[str] = [every[i] for i in indices.tolist()]
        if isinstance(every, Names):
            also = every.also if len(indices) == len(every) else every.rows if for_all else None
            names = Names.of(names, every.state, every.rows[indices], also)
        return replace(self, names=names, **arrays)

    def positive(self) -> "Actions | None":
        """The combinations with M ≥ 0, if there are any."""
        mask = self.M >= 0
        return self.select(mask) if anywhere(mask) else None

    def negative(self) -> "Actions | None":
        """Those with M < 0, as the reversed section sees them: with their moments positive."""
        mask = self.M < 0 if self.on_both_faces is None else (self.M < 0) | self.on_both_faces
        if not anywhere(mask):
            return None
        chosen = self.select(mask)
        return replace(chosen, M=0.0 - chosen.M, M_1=0.0 - chosen.M_1, w=-chosen.w if self.span else None)

    def by_sign(self) -> Iterator[tuple[bool, "Actions"]]:
        """`(is_reversed, actions)` for each sign of moment that occurs."""
        for is_reversed, actions in ((False, self.positive()), (True, self.negative())):
            if actions:
                yield is_reversed, actions


def section_tables(loads: CaseLoads) -> dict[str, Num]:
    """A table of the cases' effects for each section. One that repeats another is left out."""
    tables: dict[bytes, tuple[str, Num]] = {}
    for section, rows in loads.by_section().items():
        table = effects_table(rows) * SCALES
        tables.setdefault(table.tobytes(), (section, table))
    return dict(tables.values())


def add_names(all_names: list[str], names: Sequence[str], section: str) -> None:
    """Adds one section's combinations to those of a limit state."""
    all_names.extend([f"{name}: {section}" for name in names] if section else names)
    if len(all_names) > MOST_OVER_SECTIONS:
        message = f"The cases make more than {MOST_OVER_SECTIONS:,} combinations over all sections. Give fewer."
        raise InputError.at("member.loads.sections", message)


def force_actions(names: Sequence[str], table: Num) -> Actions:
    N, M, M_1, M_minor, V, T = table.T
    swapped = np.abs(M_1) > np.abs(M)
    ends = np.where(swapped, M_1, M), np.where(swapped, M, M_1)
    return Actions(names, N, *ends, M_minor, np.abs(V), np.abs(T), shear_reverses=anywhere(V < 0) and anywhere(V > 0))


def span_actions(names: Sequence[str], table: Num, span: Span) -> Actions:
    w, P = table.T
    M = span_formulas.MOMENT[span.support](w, P, span.length)
    V = np.abs(span_formulas.SHEAR[span.support](w, P, span.length, 0.0))
    zero = np.zeros(len(names))
    return Actions(names, zero, M, M, zero, V, zero, span, w, P)
