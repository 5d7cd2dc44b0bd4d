"""What a code declares for the ledger: the checks that it requires, and the limit states that it waives."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import cache, cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

from frpcalc.checking.terms import Criterion
from frpcalc.formulas import KNM
from frpcalc.statics.loading import Loading

Category: TypeAlias = Literal["strength", "service", "detailing", "scope"]


class Facts(NamedTuple):
    """The inputs, which alone decide whether a check is called for."""

    member: Any
    options: Any
    loading: Loading


def always(_: Facts) -> bool:
    return True


@dataclass(frozen=True)
class Required:
    """A check without which the member cannot pass. The same id may be required in several limit states."""

    criterion: Criterion
    category: Category
    state: str = ""  # the limit state whose combinations it needs
    # The effects that it answers there, such as "N M M_1". "M+" and "N-" name one sign.
    # It must cover every combination that has one of them.
    effects: str = ""
    _: KW_ONLY
    fields: str = ""  # the inputs that would mend it, by their paths inside the member, or from "options"
    when: Callable[[Facts], object] = always
    if_given: bool = False  # called for only by combinations that are given and have these effects
    each_sign: bool = False  # its effect must be stated with each sign of moment, whose faces differ in it
    must_give: str = ""  # effects that the limit state must state, if only as zero
    or_by: tuple[Criterion, ...] = ()  # other checks that may take its place
    unmade: str = ""  # why the procedure would not make it, such as an input that is missing
    second_opinion: bool | None = None  # None asks for one wherever a moment is checked against a strength

    @cached_property
    def signed_forces(self) -> frozenset[str]:
        return frozenset(self.effects.split())

    @cached_property
    def forces(self) -> tuple[str, ...]:
        """Its effects with their signs left off, each once."""
        return tuple(dict.fromkeys(effect.rstrip("+-") for effect in self.effects.split()))

    @cached_property
    def speaks_for_loads(self) -> bool:
        """A rule of detailing or scope may go by the combinations, but it answers no effect and asks for none."""
        return self.category in ("strength", "service")

    @cached_property
    def needs_second_opinion(self) -> bool:
        if self.second_opinion is not None:
            return self.second_opinion
        return self.category == "strength" and self.criterion.unit is KNM and "M" in self.effects


@dataclass(frozen=True)
class Waived:
    """Limit states that the code asks no check of. Given combinations must lie within the ultimate ones."""

    states: tuple[str, ...]
    reason: str
    when: Callable[[Facts], object] = always


@cache
def second_opinion_of(criterion: Criterion) -> Criterion:
    return Criterion(f"{criterion.id}_second_opinion", f"{criterion.title}, second opinion", "Section analysis")


def paths(fields: str) -> tuple[str, ...]:
    """As input errors name them, from the root of the case."""
    roots = ("options", "overrides", "code")
    return tuple(path if path.partition(".")[0] in roots else f"member.{path}" for path in fields.split())
