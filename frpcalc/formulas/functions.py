"""The functions that a formula may call, besides min, max, abs, sum and other formulas."""

import math
from collections.abc import Callable, Iterable
from functools import reduce
from itertools import repeat

import numpy as np

from frpcalc.formulas.units import Mask, Num

pi = math.pi
# NumPy's cost is for each call, so the helpers here take short cuts for the arrays of a few combinations.
_ARRAY, _FLOAT, _BOOL = np.ndarray, np.dtype(float), np.dtype(bool)
_ONE = (1,)


def _either(on_float: Callable[[float], float], on_array: Callable[[Num], Num]) -> Callable[[Num], Num]:
    return lambda x: on_array(x) if type(x) is _ARRAY else on_float(x)


sqrt = _either(math.sqrt, np.sqrt)
exp = _either(math.exp, np.exp)
ln = _either(math.log, np.log)
sin = _either(math.sin, np.sin)
cos = _either(math.cos, np.cos)
arccos = _either(math.acos, np.arccos)
ceil = _either(math.ceil, np.ceil)


def sind(degrees: Num) -> Num:
    return sin(degrees * pi / 180)


def cosd(degrees: Num) -> Num:
    # Through the sine, so that a right angle gives exactly zero.
    return sind(90 - degrees)


def tand(degrees: Num) -> Num:
    return sind(degrees) / cosd(degrees)


def cotd(degrees: Num) -> Num:
    return cosd(degrees) / sind(degrees)


def where(condition: Mask, if_true: Num, if_false: Num) -> Num:
    """`if_true if condition else if_false` for procedures, whose values may be arrays."""
    if type(condition) is not _ARRAY:
        return if_true if condition else if_false
    if condition.shape == _ONE and _is_one_float(if_true) and _is_one_float(if_false):
        chosen = if_true if condition else if_false
        return chosen.copy() if type(chosen) is _ARRAY else np.array((chosen,))
    return np.where(condition, if_true, if_false)


def _is_one_float(value: Num) -> bool:
    return type(value) is float or (type(value) is _ARRAY and value.shape == _ONE and value.dtype is _FLOAT)


def negate(condition: Mask) -> Mask:
    return ~condition if type(condition) is _ARRAY else not condition


def anywhere(condition: Mask) -> bool:
    if type(condition) is not _ARRAY:
        return bool(condition)
    return 1 in condition.tobytes() if condition.dtype is _BOOL else bool(np.count_nonzero(condition))


def minimum(*values: Num) -> Num:
    return reduce(np.minimum, values) if holds_array(values) else min(values)


def maximum(*values: Num) -> Num:
    return reduce(np.maximum, values) if holds_array(values) else max(values)


def holds_array(values: tuple[Num, ...]) -> bool:
    for value in values:
        if type(value) is not float and (type(value) is _ARRAY or (type(value) is tuple and holds_array(value))):
            return True
    return False


def of_one_item(values: tuple[Num, ...]) -> tuple[Num, ...] | None:
    """The same as plain numbers, if every array among them has the shape (1,). With no array, `values` itself."""
    plain, i = None, -1
    for value in values:
        i += 1  # every step comes through here, and enumerate is slower
        if type(value) is float:
            continue
        if type(value) is _ARRAY:
            if value.shape != _ONE:
                return None
            item = value.item()
        elif type(value) is not tuple or (item := of_one_item(value)) is value:
            continue
        elif item is None:
            return None
        plain = plain or list(values)
        plain[i] = item
    return values if plain is None else tuple(plain)


def by_item(values: tuple[Num, ...], most: int) -> list[Iterable[Num]] | None:
    """Each as a run of plain numbers, if the arrays among them have one axis and one length, of up to `most`."""
    runs: list[Iterable[Num]] = []
    shape = None
    for value in values:
        if type(value) is _ARRAY:
            shape = shape or value.shape
            if value.shape != shape or value.ndim != 1 or value.size > most:
                return None
            runs.append(value.tolist())
        elif type(value) is tuple and holds_array(value):
            return None
        else:
            runs.append(repeat(value))
    return runs


def pick(value: Num, index: int) -> Num:
    """The value for one combination, as a plain float or bool."""
    if type(value) is tuple:
        return tuple(pick(item, index) for item in value)
    if type(value) is _ARRAY:
        return value.item(index if value.size > 1 else 0)
    return value.item() if isinstance(value, np.generic) else value
