"""The working of one check: a code evaluates its formulas through this, and so writes the sheet."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, Concatenate, ParamSpec, TypeVar

import numpy as np

from frpcalc.case.fields import Model
from frpcalc.case.loads import CombinationLoads
from frpcalc.checking.entries import Comparison, Entry, Figure, Given, Step, Text
from frpcalc.checking.required import Required, second_opinion_of
from frpcalc.checking.terms import Assumption, Criterion, Factor, Reading
from frpcalc.errors import CalculationError
from frpcalc.formulas import RATIO, Formula, Mask, Num, Unit, anywhere, negate, where
from frpcalc.formulas.roots import root
from frpcalc.statics.actions import Actions
from frpcalc.statics.given import ByState, by_state
from frpcalc.statics.loading import Loading

P = ParamSpec("P")
L = TypeVar("L", bound=Loading)
_FEW = 50  # Python adds this many numbers sooner than NumPy starts to


class OutsideScope(Exception):
    """Raised by a code that can go no further with this member. The result is incomplete."""

    def __init__(self, clause: str, reason: str, fields: str = "") -> None:
        super().__init__(clause, reason)
        self.clause = clause
        self.reason = reason
        self.fields = fields


class DoesNotPass(Exception):
    """Ends a calculation that was made only to learn whether the member passes."""


class Calculation:
    def __init__(
        self,
        overrides: Mapping[str, float] | None = None,
        factors: Mapping[str, Factor] | None = None,
        annex_readings: Sequence[str] = (),
        doubted: Collection[str] = (),
        stops_at_failure: bool = False,
    ) -> None:
        self.overrides = overrides or {}
        self.factors = factors or {}
        self.annex_readings = annex_readings
        self.parts: list[Part] = []
        self.overrides_used: dict[str, Factor] = {}
        self.unconfirmed: dict[str, Factor] = {}
        self.readings: dict[str, Reading] = {}
        self.doubted = doubted  # assumptions that are not to be made
        self.stops_at_failure = stops_at_failure
        self.assumptions: dict[str, Assumption] = {}
        self.hints: list[tuple[str, Text, str]] = []  # a check's id, the words, and the inputs that they point to
        self.member_as_printed: Any = None  # where the sheet must mark one of the case's inputs
        self.required: Mapping[str, Required] = {}  # by id, once the ledger is settled
        self.loading: Loading | None = None
        self._given: tuple[CombinationLoads, ByState] | None = None

    @property
    def combinations(self) -> dict[str, Actions]:
        return self.loading.states if self.loading else {}

    def load(self, loading: L) -> L:
        """Take the member's loads, for the sheet's table and for the ledger."""
        self.loading = loading
        return loading

    def load_given(self, loads: CombinationLoads | None) -> Loading:
        return self.load(Loading(loads, given=self.given_rows(loads)))

    def given_rows(self, loads: Model | None) -> ByState:
        """The combinations as arrays, made once for the doubts, the code and the ledger."""
        if not isinstance(loads, CombinationLoads):
            return {}
        if self._given is None or self._given[0] is not loads:
            self._given = loads, by_state(loads)
        return self._given[1]

    def part(self, title: str, combinations: Sequence[str] = ()) -> "Part":
        """A titled run of steps. Its arrays have one item for each of `combinations`, on the last axis."""
        part = Part(self, title, combinations, [], True)
        self.parts.append(part)
        return part

    def scratch(self) -> "Part":
        """A part that is not printed, for working that repeats printed steps, such as a chart's curve."""
        return Part(self, "", (), [], True)

    def follows_annex(self, reading: Reading) -> bool:
        """Ask only where the answer matters: the sheet reports every reading that was asked about."""
        self.readings[reading.id] = reading
        return reading.id in self.annex_readings

    def assumes(self, assumption: Assumption) -> bool:
        """True, except while a pass is tried without the assumption. Ask only where the answer matters."""
        self.assumptions[assumption.id] = assumption
        return assumption.id not in self.doubted


class Part:
    """Each step is evaluated for all combinations at once and printed for the one that governs.

    A step is printed for the combination that governs the next check of its part.
    """

    __slots__ = ("calculation", "combinations", "entries", "mask", "title")

    def __init__(
        self, calculation: Calculation, title: str, combinations: Sequence[str], entries: list[Entry], mask: Mask
    ) -> None:
        self.calculation = calculation
        self.title = title
        self.combinations = combinations
        self.entries = entries
        self.mask = mask

    def when(self, condition: Mask) -> "Part":
        """This part for one branch of a clause. Its steps give zero where the condition is false."""
        mask: Mask = self.mask
        if mask is False or not anywhere(condition):
            mask = False
        elif type(condition) is np.ndarray:
            if mask is True:
                mask = condition
            elif not condition.shape == mask.shape == (1,):
                mask = condition & mask
                mask = mask if anywhere(mask) else False
        return self if mask is self.mask else Part(self.calculation, self.title, self.combinations, self.entries, mask)

    def unless(self, condition: Mask) -> "Part":
        return self if self.mask is False else self.when(negate(condition))

    @property
    def applies(self) -> bool:
        return self.mask is not False

    def step(self, formula: Formula[P], *args: P.args, **kwargs: P.kwargs) -> Num:
        if self.mask is False:
            return 0.0
        if formula.symbol in self.calculation.overrides:
            return self.factor(self.calculation.factors[formula.symbol])
        arguments = formula.in_order(args, kwargs) if kwargs else args
        try:
            value = formula.evaluate(arguments)
        except (ArithmeticError, ValueError):
            value = math.nan
        # With one combination the mask must be true, so there is nothing to zero.
        is_one = type(value) is np.ndarray and value.shape == (1,)
        if self.mask is not True and not (is_one and self.mask.shape == (1,)):
            value, is_one = np.where(self.mask, value, 0.0), False
        plain = value.item() if is_one else value
        if not (math.isfinite(plain) if type(plain) is float else _is_finite(value)):
            raise _not_finite(formula.symbol, formula.title)
        self.entries.append(Step(formula, arguments, value, self.mask))
        return value

    def solve(
        self, equation: Formula[Concatenate[Num, P]], low: Num, high: Num, *args: P.args, **kwargs: P.kwargs
    ) -> Num:
        """The root of an equation in its first parameter, which must lie between `low` and `high`."""
        if self.mask is False:
            return 0.0
        arguments = equation.in_order((0.0, *args), kwargs)[1:] if kwargs else args
        value = root(equation, low, high, arguments, self.mask)
        self.entries.append(Step(equation, (value, *arguments), value, self.mask))
        return value

    def given(self, symbol: str, value: Num, unit: Unit = RATIO, title: str = "", clause: str = "") -> Num:
        """State a value, in N and mm, that needs no formula."""
        if symbol in self.calculation.overrides:
            return self.factor(self.calculation.factors[symbol])
        self._add(Given(symbol, title, clause, unit, value, self.mask))
        return value

    def factor(self, factor: Factor, value: float | None = None, because: str = "") -> float:
        """The case's override, or else `value` (in the factor's unit), or else the default."""
        calculation, flag = self.calculation, ""
        title = f"{factor.title}, {because}" if because else factor.title
        if factor.symbol in calculation.overrides:
            value, flag, title = calculation.overrides[factor.symbol], "overridden", factor.title
            if self.applies:
                calculation.overrides_used[factor.symbol] = factor
        elif factor.unconfirmed and self.applies:
            calculation.unconfirmed[factor.symbol], flag = factor, "unconfirmed"
        value = factor.default if value is None else value
        assert value is not None, f"{factor.symbol} has no default"
        value *= factor.unit.scale
        self._add(Given(factor.symbol, title, factor.clause, factor.unit, value, self.mask, flag))
        return value

    def check(self, criterion: Criterion, demand: Num, limit: Num, *, indicative: str = "") -> None:
        """Compare. If an id is checked more than once, the result reports the worst.

        `indicative` gives the reason why the figures cannot decide: the check is then not_checked.
        """
        if self.mask is False:
            return
        if not ((_is_finite(demand) and _is_finite(limit)) or _is_finite(where(self.mask, demand + limit, 0.0))):
            raise _not_finite(criterion.id, criterion.title)
        self.entries.append(made := Comparison(criterion, demand, limit, self.mask, indicative))
        if self.calculation.stops_at_failure and self.title and anywhere(made.is_exceeded()):
            raise DoesNotPass

    def not_checked(self, criterion: Criterion, reason: str, fields: str = "") -> None:
        """The member calls for this check and it cannot be made, so the result cannot be a pass."""
        self._add(Comparison(criterion, None, None, self.mask, reason, fields=fields))

    def waive(self, criteria: Criterion | Sequence[Criterion], reason: str, **values: Num) -> None:
        """Required checks that do not apply here. The reason is printed in their place."""
        waives = (criteria,) if isinstance(criteria, Criterion) else tuple(criteria)
        waives += tuple(map(second_opinion_of, waives))
        self._add(Text("remark", reason, values, self.mask, waives))

    def condition(self, criterion: Criterion, holds: Mask, otherwise: str, fields: str = "") -> None:
        """A condition of scope that has no figures. Where it does not hold, the result is incomplete."""
        self.unless(holds).not_checked(criterion, otherwise, fields)
        inside = self.when(holds)
        inside._add(Comparison(criterion, None, None, inside.mask, is_condition=True))

    def answer(self, criterion: Criterion, symbol: str, value: Num, title: str) -> None:
        """State the value that a required entry asks for, such as a second opinion."""
        self._add(Given(symbol, title, criterion.clause, criterion.unit, value, self.mask, answers=criterion))

    def hint(self, criterion: Criterion, text: str, fields: str = "", **values: Num) -> None:
        """Why the check would fail here, and what to do. Shown only if it does not pass, with these `fields` first."""
        if self.mask is not False and self.title:
            self.calculation.hints.append((criterion.id, Text("hint", text, values, self.mask), fields))

    def qualify(self, text: str, **values: Num) -> None:
        """A note that also qualifies a pass, such as the use of a model that tests show to be unsafe."""
        self._add(Text("note", text, values, self.mask, qualifies=True))

    def within_scope(self, criterion: Criterion, value: Num, limit: Num, otherwise: str) -> Mask:
        """A condition for a clause to hold. Where it is not met, the result is incomplete."""
        comparison = Comparison(criterion, value, limit, True)
        outside = comparison.is_exceeded()
        self.when(outside).check(criterion, value, limit, indicative=otherwise)
        inside = self.unless(outside)
        inside._add(Comparison(criterion, value, limit, inside.mask, is_condition=True))
        return negate(outside)

    def remark(self, text: str, **values: Num) -> None:
        """A sentence among the steps. `$name$` is a symbol, and `{name}` one of `values` as shown."""
        self._add(Text("remark", text, values, self.mask))

    def note(self, text: str, **values: Num) -> None:
        """An assumption that the checker must know of: printed here and in the result's notes."""
        self._add(Text("note", text, values, self.mask))

    def require(self, clause: str, text: str, **values: Num) -> None:
        """Something to put on the drawing."""
        self._add(Text("requirement", f"{text} [{clause}]", values, self.mask))

    def leave_to_engineer(self, clause: str, text: str) -> None:
        """A matter that no input bears on and that the sheet must not be taken to cover."""
        self._add(Text("excluded", f"{text} [{clause}]", {}, self.mask))

    def failure_mode(self, name: str) -> None:
        self._add(Text("failure_mode", name, {}, self.mask))

    def figure(self, caption: str, draw: Callable[..., str], *arguments: Num) -> None:
        """`draw(*arguments)` gives SVG. It is called only for a sheet, with one combination's values."""
        self._add(Figure(caption, draw, arguments, self.mask))

    def _add(self, entry: Entry) -> None:
        if self.mask is not False:
            self.entries.append(entry)


def _is_finite(value: Num) -> bool:
    if type(value) is np.ndarray:
        return math.isfinite(sum(value.tolist()) if value.ndim == 1 and value.size <= _FEW else value.sum())
    return not isinstance(value, complex) and math.isfinite(value)


def _not_finite(symbol: str, title: str) -> CalculationError:
    return CalculationError(f"{symbol} ({title}) has no finite value for these inputs.")
