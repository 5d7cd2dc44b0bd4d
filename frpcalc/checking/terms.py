"""What a code declares besides its formulas: criteria, factors and readings."""

from dataclasses import dataclass

from frpcalc.formulas import RATIO, Unit


@dataclass(frozen=True, slots=True)
class Criterion:
    """A check that `demand` is at most `limit`, both given here as symbols. The id is public."""

    id: str
    title: str
    clause: str
    demand: str = ""
    limit: str = ""
    unit: Unit = RATIO
    strict: bool = False  # the clause says "less than"

    def __hash__(self) -> int:
        return hash(self.id)  # caches are keyed by criteria, and hashing every field is slow


@dataclass(frozen=True, slots=True)
class Factor:
    """A factor or design value that a case's `overrides` may replace, within `low` and `high`.

    The bounds and the default are in `unit`. With no default, the code gives the value to
    `Part.factor` or computes it in a step of the same symbol.
    """

    symbol: str
    title: str
    clause: str
    low: float
    high: float
    default: float | None = None
    unit: Unit = RATIO
    unconfirmed: bool = False  # against the standard: flagged until the engineer overrides it


@dataclass(frozen=True, slots=True)
class Reading:
    """A place where a code's worked example is less safe than its rule."""

    id: str
    clause: str
    strict: str
    annex: str
    subject: str = ""  # what it is a reading of, such as "the strut angle"

    @property
    def name(self) -> str:
        """In words, with the id by which a case's options choose it."""
        return f"annex reading of {self.subject or self.clause} ({self.id})"


@dataclass(frozen=True, slots=True)
class Assumption:
    """The lenient choice where an input is missing or doubtful. It qualifies a pass that depends on it."""

    id: str
    qualification: str  # a sentence that begins "The pass relies on"
