"""Bracketed roots of an equation, for one case or an array of them. Failure is always an error."""

from collections.abc import Callable, Iterator

import numpy as np
import scipy  # which loads `optimize` on first use, and so spares most processes half a second

from frpcalc.errors import CalculationError
from frpcalc.formulas.formula import Formula
from frpcalc.formulas.functions import of_one_item
from frpcalc.formulas.units import Mask, Num

# This many roots go faster one by one, as floats.
_FEW = 24
_MOST_ROUNDS = 200
_TOLERANCE = 1e-12


def root(equation: Formula[...], low: Num, high: Num, arguments: tuple[Num, ...], mask: Mask = True) -> Num:
    """The unknown between `low` and `high`. Where `mask` is false it is not sought, and is zero."""
    given = low, high, mask, arguments
    if (single := of_one_item(given)) is given:
        return _one_root(equation, low, high, arguments)
    if single is not None:
        return np.array([_one_root(equation, single[0], single[1], single[3]) if single[2] else 0.0])
    leaves = [low, high, *_leaves(arguments)]
    shape = np.broadcast(mask, *(leaf for leaf in leaves if type(leaf) is np.ndarray)).shape
    wanted = np.broadcast_to(mask, shape)
    varying = [i for i, leaf in enumerate(leaves) if i < 2 or type(leaf) is np.ndarray]
    columns = [np.broadcast_to(leaves[i], shape)[wanted] for i in varying]

    def arguments_from(values: tuple[Num, ...]) -> tuple[Num, ...]:
        for i, value in zip(varying[2:], values, strict=True):
            leaves[i] = value
        return _rebuilt(arguments, iter(leaves[2:]))

    roots = np.zeros(shape)
    if len(columns[0]) <= _FEW:
        rows = zip(*(column.tolist() for column in columns), strict=True)
        roots[wanted] = [_one_root(equation, row[0], row[1], arguments_from(row[2:])) for row in rows]
        return roots
    residual = equation.definition.residual_on_arrays
    rest, (a, b) = arguments_from(tuple(columns[2:])), (column.astype(float) for column in columns[:2])
    with np.errstate(all="ignore"):
        at_a, at_b = residual(a, *rest), residual(b, *rest)
        if not (np.sign(at_a) * np.sign(at_b) <= 0).all():
            raise _not_found(equation)
        roots[wanted] = roots_between(lambda x: residual(x, *rest), a, b, at_a, at_b, 0.0, 0.5)
    return roots


def roots_between(residual: Callable[[Num], Num], a: Num, b: Num, at_a: Num, at_b: Num, small: Num, share: Num) -> Num:
    """Chandrupatla's method. SciPy's is slower, and drops the items that are done, which a whole section cannot.

    The first trial is `share` of the way from `a` to `b`. An item is done once its residual is `small`.
    """
    for _ in range(_MOST_ROUNDS):
        x = a + share * (b - a)
        at_x = residual(x)
        done = (np.abs(at_x) <= small) | (np.abs(b - a) <= _TOLERANCE * np.abs(x) + 1e-15)
        if done.all():
            return x
        same_side = (at_x > 0) == (at_a > 0)
        c, at_c = np.where(same_side, a, b), np.where(same_side, at_a, at_b)
        a, at_a, b, at_b = x, at_x, np.where(same_side, b, a), np.where(same_side, at_b, at_a)
        xi, phi = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b)
        inverse = at_a / (at_b - at_c) * (at_c / (at_b - at_a) - (c - a) / (b - a) * at_b / (at_c - at_a))
        is_smooth = (phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi)
        # A step of at least the tolerance closes the bracket from the far side.
        least = np.minimum(_TOLERANCE / 2 * np.abs(x / (b - a)), 0.5)
        share = np.where(done, 0.0, np.where(is_smooth, np.clip(inverse, least, 1 - least), 0.5))
    raise CalculationError("No solution was found for these inputs.")


def _one_root(equation: Formula[...], low: float, high: float, arguments: tuple[Num, ...]) -> float:
    residual = equation.definition.residual_on_floats
    try:
        return float(scipy.optimize.brentq(residual, low, high, arguments, xtol=1e-15, rtol=_TOLERANCE, maxiter=200))
    except (ValueError, RuntimeError, ArithmeticError, TypeError) as error:
        raise _not_found(equation) from error


def _not_found(equation: Formula[...]) -> CalculationError:
    return CalculationError(f"No solution was found for {equation.symbol} ({equation.title}).")


def _leaves(arguments: tuple[Num, ...]) -> Iterator[Num]:
    for argument in arguments:
        if type(argument) is tuple:
            yield from _leaves(argument)
        else:
            yield argument


def _rebuilt(pattern: tuple[Num, ...], leaves: Iterator[Num]) -> tuple[Num, ...]:
    return tuple([_rebuilt(item, leaves) if type(item) is tuple else next(leaves) for item in pattern])
