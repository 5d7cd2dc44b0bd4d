"""A formula is written once, as a Python function, and is both evaluated and typeset from it."""

from collections.abc import Callable
from typing import Generic, Literal, ParamSpec, TypeAlias

import numpy as np

from frpcalc.formulas.definition import Definition
from frpcalc.formulas.functions import by_item, of_one_item
from frpcalc.formulas.units import Num, Unit

P = ParamSpec("P")
_FEW = 12

# Where a formula comes from: the code's own text (its annexes included), another standard that was
# taken from others who quote it, plain mechanics, or a safe rule of FRPcalc's where the code is silent.
Basis: TypeAlias = Literal["text", "second-hand", "unconfirmed", "mechanics", "own rule"]

# Every formula of the modules imported so far, for the coverage tables and their tests.
REGISTRY: list["Formula[...]"] = []


class Formula(Generic[P]):
    __slots__ = ("basis", "clause", "definition", "number", "optional", "renamed", "symbol", "title")

    def __init__(
        self,
        definition: Definition,
        clause: str,
        number: int | str | None,
        symbol: str,
        title: str,
        basis: Basis,
        optional: tuple[str, ...],
        renamed: dict[str, str],
    ) -> None:
        self.definition = definition
        self.clause = clause
        self.number = number
        self.symbol = symbol
        self.title = title
        self.basis = basis
        self.optional = optional
        self.renamed = renamed

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Num:
        return self.evaluate(self.in_order(args, kwargs) if kwargs else args)

    def evaluate(self, arguments: tuple[Num, ...]) -> Num:
        definition, floats = self.definition, of_one_item(arguments)
        if floats is arguments:
            return definition.on_floats(*arguments)
        # NumPy's cost is for each operation, so a few combinations go many times faster as floats.
        try:
            if floats is not None:
                return np.array((definition.on_floats(*floats),), float)
            if definition.has_branches and (runs := by_item(arguments, _FEW)):
                return np.array([*map(definition.on_floats, *runs)], float) + 0.0  # max can leave a negative zero
        except (ArithmeticError, ValueError, TypeError):
            pass  # as an array it gives NaN, which a mask may yet hide
        return definition.on_arrays(*arguments)

    def in_order(self, args: tuple[Num, ...], kwargs: dict[str, Num]) -> tuple[Num, ...]:
        names = self.definition.parameters[len(args) :]
        if set(names) != set(kwargs):
            raise TypeError(f"{self.symbol} takes {', '.join(self.definition.parameters)}")
        return (*args, *(kwargs[name] for name in names))

    @property
    def unit(self) -> Unit:
        """Of the result; for an equation, of its unknown."""
        return self.definition.units[self.definition.parameters[0] if self.is_equation else "return"]

    @property
    def is_equation(self) -> bool:
        return self.definition.function.__annotations__["return"] is bool

    @property
    def module(self) -> str:
        return self.definition.function.__module__

    def named(
        self, symbol: str | None = None, title: str | None = None, clause: str | None = None, /, **renamed: str
    ) -> "Formula[P]":
        """The same arithmetic under other symbols: `moment.named("M_Ed", "Design moment", w="w_d")`."""
        return Formula(
            self.definition,
            clause or self.clause,
            self.number,
            symbol or self.symbol,
            title or self.title,
            self.basis,
            self.optional,
            self.renamed | renamed if self.renamed and renamed else self.renamed or renamed,
        )


def formula(
    clause: str,
    *,
    symbol: str,
    title: str,
    number: int | str | None = None,
    basis: Basis = "text",
    optional: tuple[str, ...] = (),
) -> Callable[[Callable[P, Num]], Formula[P]]:
    """Declare a formula: a function of one `return`, whose parameters are named for its symbols.

    A function that returns `left == right` (annotated `-> bool`) is an equation in its first
    parameter, for `Part.solve`. A term that holds an `optional` parameter is left off the sheet
    while that parameter and the term are both zero.
    """

    def declare(function: Callable[P, Num]) -> Formula[P]:
        declared: Formula[P] = Formula(Definition(function), clause, number, symbol, title, basis, optional, {})
        REGISTRY.append(declared)
        return declared

    return declare
