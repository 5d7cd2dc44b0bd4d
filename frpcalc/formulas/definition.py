"""A formula's one expression: its syntax tree, and the forms of it that take floats and arrays."""

import ast
import copy
import inspect
import textwrap
from collections.abc import Callable
from functools import cached_property, reduce
from types import CodeType, FunctionType
from typing import get_args, get_type_hints

import numpy as np

from frpcalc.formulas.functions import maximum, minimum
from frpcalc.formulas.units import RATIO, Num, Unit

_ARRAY_NAMES = {
    "min": minimum,
    "max": maximum,
    "_where": np.where,
    "_all": lambda *masks: reduce(np.logical_and, masks),
    "_any": lambda *masks: reduce(np.logical_or, masks),
    "_not": np.logical_not,
}


def _call(name: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(name, ast.Load()), list(arguments), [])


class _ForArrays(ast.NodeTransformer):
    """Rewrites the Python that cannot take arrays: conditionals and Boolean operators."""

    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        self.generic_visit(node)
        return _call("_where", node.test, node.body, node.orelse)

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.expr:
        self.generic_visit(node)
        return _call("_all" if isinstance(node.op, ast.And) else "_any", *node.values)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        self.generic_visit(node)
        return _call("_not", node.operand) if isinstance(node.op, ast.Not) else node

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        self.generic_visit(node)
        sides = [node.left, *node.comparators]
        pairs = [ast.Compare(sides[i], [op], [sides[i + 1]]) for i, op in enumerate(node.ops)]
        return _call("_all", *pairs) if len(pairs) > 1 else node


class Definition:
    """Everything derived from the function's source. It is read on first use, to keep imports quick."""

    def __init__(self, function: Callable[..., Num]) -> None:
        self.function = function
        self.parameters = function.__code__.co_varnames[: function.__code__.co_argcount]

    @cached_property
    def expression(self) -> ast.expr:
        statement = ast.parse(textwrap.dedent(inspect.getsource(self.function))).body[0]
        assert isinstance(statement, ast.FunctionDef)
        body = statement.body[1:] if ast.get_docstring(statement) else statement.body
        if len(body) != 1 or not isinstance(body[0], ast.Return) or body[0].value is None:
            raise TypeError(f"{self.function.__qualname__} must be a single return statement")
        return body[0].value

    @cached_property
    def units(self) -> dict[str, Unit]:
        """By parameter name, and under "return" for the result."""
        hints = get_type_hints(self.function, include_extras=True)
        return {
            name: next((item for item in get_args(hint) if isinstance(item, Unit)), RATIO)
            for name, hint in hints.items()
        }

    @cached_property
    def has_branches(self) -> bool:
        """Whether it chooses between values, which is far dearer on arrays than on floats."""
        nodes = ast.walk(self.expression)
        return any(isinstance(node, ast.IfExp) or getattr(node, "id", "") in ("min", "max") for node in nodes)

    @cached_property
    def on_floats(self) -> Callable[..., Num]:
        """The function itself, calling other formulas with no test for arrays."""
        return FunctionType(self.function.__code__, self.function.__globals__ | self._inner_on_floats)

    @property
    def _inner_on_floats(self) -> dict[str, Callable[..., Num]]:
        code, known = self.function.__code__, self.function.__globals__
        names = {
            *code.co_names,
            *(n for inner in code.co_consts if isinstance(inner, CodeType) for n in inner.co_names),
        }
        return {name: known[name].definition.on_floats for name in names if hasattr(known.get(name), "definition")}

    @cached_property
    def on_arrays(self) -> Callable[..., Num]:
        return self._compile_for_arrays(self.expression)

    @cached_property
    def residual_on_floats(self) -> Callable[..., Num]:
        return self._compile(self._residual, self._inner_on_floats)

    @cached_property
    def residual_on_arrays(self) -> Callable[..., Num]:
        return self._compile_for_arrays(self._residual)

    @property
    def _residual(self) -> ast.expr:
        equation = self.expression
        if not (isinstance(equation, ast.Compare) and isinstance(equation.ops[0], ast.Eq)):
            raise TypeError(f"{self.function.__qualname__} must return `left == right`")
        return ast.BinOp(equation.left, ast.Sub(), equation.comparators[0])

    def _compile_for_arrays(self, expression: ast.expr) -> Callable[..., Num]:
        compiled = self._compile(_ForArrays().visit(copy.deepcopy(expression)), _ARRAY_NAMES)
        if not any(isinstance(node, ast.IfExp) for node in ast.walk(expression)):
            return compiled

        # Every branch is evaluated. As NumPy scalars, the floats of a branch not taken give NaN
        # where Python's would raise.
        def tolerant(*arguments: Num) -> Num:
            with np.errstate(all="ignore"):
                return compiled(*(a if type(a) is tuple else np.asarray(a, float) for a in arguments))

        return tolerant

    def _compile(self, expression: ast.expr, names: dict[str, Num]) -> Callable[..., Num]:
        source = f"lambda {', '.join(self.parameters)}: {ast.unparse(expression)}"
        code = compile(source, f"<formula {self.function.__qualname__}>", "eval")
        return eval(code, self.function.__globals__ | names)  # the project's own source, never input
