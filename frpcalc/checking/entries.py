"""The lines of a calculation. Values stay as floats or arrays until the sheet picks a combination."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from frpcalc.checking import numbers
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import Formula, Mask, Num, Unit, negate, pick, where
from frpcalc.formulas.functions import holds_array, of_one_item

# Stands for a demand on no resistance at all, since JSON has no infinity.
UNBOUNDED = 999.0
# Floating-point noise, so that 3 × 0.1 against 0.3 is not a failure.
_NOISE = 1e-12


@dataclass(slots=True)
class Step:
    formula: Formula[...]
    arguments: tuple[Num, ...]
    value: Num
    mask: Mask

    @property
    def varies(self) -> bool:
        return holds_array((self.value, self.mask))


@dataclass(slots=True)
class Given:
    """A value that is stated rather than calculated: an action, a factor or an override."""

    symbol: str
    title: str
    clause: str
    unit: Unit
    value: Num
    mask: Mask
    flag: str = ""
    answers: Criterion | None = None  # the entry that it strikes off the ledger

    @property
    def varies(self) -> bool:
        return holds_array((self.value, self.mask))


@dataclass(slots=True)
class Text:
    """A sentence: a remark among the steps, a note, a requirement or the failure mode."""

    role: str
    template: str
    values: dict[str, Num]
    mask: Mask
    waives: tuple[Criterion, ...] = ()  # the required checks that it strikes off the ledger
    qualifies: bool = False  # a pass

    def at(self, index: int) -> str:
        if not self.values:
            return self.template
        picked = {name: pick(value, index) for name, value in self.values.items()}
        return self.template.format(
            **{name: value if isinstance(value, str) else numbers.plain(value) for name, value in picked.items()}
        )


@dataclass(slots=True)
class Figure:
    caption: str
    draw: Callable[..., str]
    arguments: tuple[Num, ...]
    mask: Mask


@dataclass(slots=True)
class Comparison:
    """A check. With a `reason` it is not made, and any figures are indicative only."""

    criterion: Criterion
    demand: Num
    limit: Num
    mask: Mask
    reason: str = ""
    is_condition: bool = False  # of a clause's scope, met: shown, but not among the checks
    fields: str = ""  # the inputs that would mend it, where they differ from its requirement's

    def utilisation(self) -> Num:
        """For every combination, and −1 where the check does not apply."""
        if self.demand is None:
            return where(self.mask, 0.0, -1.0)
        sides = self.demand, self.limit, self.mask
        if (single := of_one_item(sides)) is sides:
            return _utilisation(self.demand, self.limit)
        if single is not None:
            return np.array([_utilisation(*single[:2]) if single[2] else -1.0])
        ratio = np.minimum(np.maximum(self.demand, 0.0) / np.maximum(self.limit, 1e-100), UNBOUNDED)
        if type(self.limit) is np.ndarray or self.limit < 0:
            ratio = np.where((self.limit < 0) & (self.demand > self.limit), UNBOUNDED, ratio)
        return ratio if self.mask is True else np.where(self.mask, ratio, -1.0)

    def is_exceeded(self) -> Mask:
        """For every combination."""
        return self.exceeds(self.utilisation())

    def exceeds(self, utilisation: Num) -> Mask:
        if self.criterion.strict:
            return utilisation >= 1 - _NOISE
        return negate(utilisation <= 1 + _NOISE)


def _utilisation(demand: float, limit: float) -> float:
    if limit > 0:
        return min(max(demand, 0.0) / limit, UNBOUNDED)
    return UNBOUNDED if demand > limit else 0.0


Entry: TypeAlias = Step | Given | Text | Figure | Comparison
