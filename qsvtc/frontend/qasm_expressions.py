"""The value of a constant OpenQASM 3 expression."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

from openqasm3 import ast

Number = int | float

_CONSTANTS = {
    **dict.fromkeys(("pi", "π"), math.pi),
    **dict.fromkeys(("tau", "τ"), math.tau),
    **dict.fromkeys(("euler", "ℇ"), math.e),
}
_FUNCTIONS: Mapping[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "log", "sqrt")},
    **{f"arc{name}": getattr(math, f"a{name}") for name in ("sin", "cos", "tan")},
    "ln": math.log,
}
_OPERATORS: Mapping[str, Callable[[Any, Any], Number]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
}


def evaluate(node: Any, names: Mapping[str, Number], truncated: Callable[[], None]) -> Number:
    """Raises ValueError on what it does not know. As the language says, a quotient of integers is
    an integer; `truncated` is called when that loses something."""

    def value(child: Any) -> Number:
        return evaluate(child, names, truncated)

    if isinstance(node, ast.IntegerLiteral | ast.FloatLiteral):
        literal: Number = node.value
        return literal
    if isinstance(node, ast.Identifier):
        found = names.get(node.name, _CONSTANTS.get(node.name))
        if found is None:
            raise ValueError(f"`{node.name}` is not defined")
        return found
    if isinstance(node, ast.UnaryExpression) and node.op.name == "-":
        return -value(node.expression)
    if isinstance(node, ast.FunctionCall) and node.name.name in _FUNCTIONS:
        return _FUNCTIONS[node.name.name](*map(value, node.arguments))
    if isinstance(node, ast.BinaryExpression) and node.op.name in _OPERATORS:
        left, right = value(node.lhs), value(node.rhs)
        result = _OPERATORS[node.op.name](left, right)
        if isinstance(left, int) and isinstance(right, int):
            if result % 1:
                truncated()
            return int(float(result))
        return result
    raise ValueError("it uses an operator or a function that an oracle cannot")
