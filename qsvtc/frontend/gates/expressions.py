"""The value of a constant OpenQASM expression."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from openqasm3 import ast

Number = int | float

_CONSTANTS = {
    **dict.fromkeys(("pi", "π"), math.pi),
    **dict.fromkeys(("tau", "τ"), math.tau),
    **dict.fromkeys(("euler", "ℇ"), math.e),
}
_EXACT_BITS = 53
"""An `angle` of more bits than a float has needs no rounding."""


def _remainder(left: Number, right: Number) -> Number:
    """With the sign of `left`, as goes with a quotient that is rounded towards 0."""
    rest = abs(left) % abs(right)
    return -rest if left < 0 else rest


_FUNCTIONS: Mapping[str, Callable[..., Number]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sqrt")},
    **{name: getattr(math, name) for name in ("asin", "acos", "atan")},
    **{f"arc{name}": getattr(math, f"a{name}") for name in ("sin", "cos", "tan")},
    **dict.fromkeys(("ln", "log"), math.log),
    **dict.fromkeys(("ceiling", "ceil"), lambda number: float(math.ceil(number))),
    "floor": lambda number: float(math.floor(number)),
    "abs": abs,
    "mod": _remainder,
}
_OPERATORS: Mapping[str, Callable[[Any, Any], Number]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "%": _remainder,
    "**": math.pow,
}


@dataclass(frozen=True)
class AngleEvaluator:
    """Evaluates with some `names`, and raises ValueError on what it does not know.

    In OpenQASM 3 a quotient of integers is an integer, and `truncated` is called when that loses
    something. OpenQASM 2 has only reals; there `truncated` is None.
    """

    names: Mapping[str, Number]
    truncated: Callable[[], None] | None

    def value(self, node: Any) -> Number:
        if isinstance(node, ast.IntegerLiteral | ast.FloatLiteral):
            literal: Number = node.value
            return literal
        if isinstance(node, ast.Identifier):
            found = self.names.get(node.name, _CONSTANTS.get(node.name))
            if found is None:
                raise ValueError(f"`{node.name}` is not defined")
            return found
        if isinstance(node, ast.UnaryExpression) and node.op.name == "-":
            return -self.value(node.expression)
        if isinstance(node, ast.Cast):
            return self._as_type(self.value(node.argument), node.type)
        if isinstance(node, ast.FunctionCall):
            if node.name.name not in _FUNCTIONS:
                raise ValueError(f"there is no function `{node.name.name}`")
            return _FUNCTIONS[node.name.name](*map(self.value, node.arguments))
        if isinstance(node, ast.BinaryExpression):
            return self._operation(node.op.name, self.value(node.lhs), self.value(node.rhs))
        raise ValueError("it is not arithmetic on real numbers")

    def _operation(self, symbol: str, left: Number, right: Number) -> Number:
        if symbol == "^":
            raise ValueError("in OpenQASM 3 a power is `**`, not `^`")
        if symbol not in _OPERATORS:
            raise ValueError(f"an angle cannot use `{symbol}`")
        result = _OPERATORS[symbol](left, right)
        if not (isinstance(left, int) and isinstance(right, int)):
            return result
        if result % 1:
            if self.truncated is None:
                return result
            self.truncated()
        return int(float(result))

    def _as_type(self, value: Number, kind: Any) -> Number:
        if isinstance(kind, ast.IntType | ast.UintType):
            return int(value)
        if not isinstance(kind, ast.AngleType):
            return float(value)
        # An angle lies in [0, 2π), and one of n bits is a multiple of 2π / 2^n.
        bits = _EXACT_BITS if kind.size is None else int(self.value(kind.size))
        if bits >= _EXACT_BITS:
            return value % math.tau
        codes = 1 << bits
        return round(value / math.tau * codes) % codes * math.tau / codes
