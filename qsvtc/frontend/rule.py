"""The expression of `shrink`, as a function of the singular values and as a text for the header."""

import functools
import operator
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from lark import Tree

from qsvtc.analysis.shrinkage import Expression
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, brief, suggest
from qsvtc.frontend.parser import Node, Statement, inside_out
from qsvtc.frontend.values import Value, as_real

SINGULAR_VALUE = "s"
_OPERATORS: Mapping[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}
_OF_ONE = {"sqrt": np.sqrt, "exp": np.exp, "log": np.log}
_OF_SEVERAL = {"min": np.minimum, "max": np.maximum}


class _Part(NamedTuple):
    """`compound` says that the text needs brackets as an operand."""

    text: str
    at: Callable[[Array, float], Any]
    compound: bool = False

    @property
    def operand(self) -> str:
        return f"({self.text})" if self.compound else self.text


def is_singular_value(node: Node) -> bool:
    return node.data == "name" and node.children[0] == SINGULAR_VALUE


def _is_threshold(node: Node) -> bool:
    return node.data == "name" and str(node.children[0]).lower() in ("tau", "τ")


def _varies(node: Node) -> bool:
    return any(is_singular_value(inner) or _is_threshold(inner) for inner in node.iter_subtrees())


def expression(statement: Statement, constant: Callable[[Node], Value]) -> Expression:
    """`constant` evaluates the parts that hold neither `s` nor `tau`. The text has their values,
    so that it stands for the rule without the problem file."""
    whole = _Reader(statement, constant).read()
    return Expression(whole.text, lambda s, tau: whole.at(s, tau) + np.zeros_like(s))


class _Reader:
    def __init__(self, statement: Statement, constant: Callable[[Node], Value]) -> None:
        self.statement, self.constant = statement, constant
        self._parts: dict[int, _Part] = {}

    def read(self) -> _Part:
        for node in inside_out(self.statement.value, _varies):
            try:
                self._parts[id(node)] = self._part(node)
            except QsvtcError as error:
                raise error.at(self.statement.locate(node)) from None
        return self.part(self.statement.value)

    def part(self, node: Node) -> _Part:
        """The part for a node that has already been read."""
        return self._parts[id(node)]

    def _part(self, node: Any) -> _Part:
        if is_singular_value(node):
            return _Part(SINGULAR_VALUE, lambda s, tau: s)
        if _is_threshold(node):
            return _Part("tau", lambda s, tau: np.float64(tau))
        if not _varies(node) and node.data not in ("keyword", "range"):
            number = np.float64(as_real(self.constant(node), "this part of `shrink`"))
            return _Part(f"{number:.9g}", lambda s, tau: number, compound=bool(number < 0))
        if node.data in ("sum", "product"):
            return self._chain(node.children)
        if node.data == "unary":
            inner = self.part(node.children[-1])
            return _negated(inner) if node.children[:-1].count("-") % 2 else inner
        if node.data == "power":
            return self._power(node.children)
        if node.data == "call":
            return self._call(node.children[0].lower(), node.children[1:])
        raise QsvtcError("`shrink` works on numbers alone", "write a formula such as `s - tau`")

    def _chain(self, items: list[Any]) -> _Part:
        first, operands = self.part(items[0]), [self.part(item) for item in items[2::2]]
        steps = list(zip(items[1::2], operands, strict=True))
        if "@" in items[1::2]:
            raise QsvtcError("`@` multiplies matrices", "multiply numbers with `*`")

        def at(s: Array, tau: float) -> Any:
            result = first.at(s, tau)
            for symbol, operand in steps:
                result = _OPERATORS[symbol](result, operand.at(s, tau))
            return result

        text = " ".join([first.operand, *(f"{symbol} {part.operand}" for symbol, part in steps)])
        return _Part(text, at, compound=True)

    def _power(self, items: list[Any]) -> _Part:
        """From the right, with each sign applied to the whole power after it."""
        result = self.part(items[-1])
        for item in reversed(items[:-1]):
            if isinstance(item, Tree):
                result = _raised(self.part(item), result)
            elif item == "-":
                result = _negated(result)
        return result

    def _call(self, name: str, items: list[Any]) -> _Part:
        if name not in {*_OF_ONE, *_OF_SEVERAL}:
            hint = suggest(name, [*_OF_ONE, *_OF_SEVERAL], "those that can are")
            raise QsvtcError(f"there is no function `{brief(name)}` that can take `s`", hint)
        parts = [self.part(item) for item in items]
        text = f"{name}({', '.join(part.text for part in parts)})"
        if name in _OF_SEVERAL:
            pick = _OF_SEVERAL[name]
            return _Part(text, lambda s, tau: functools.reduce(pick, (p.at(s, tau) for p in parts)))
        if len(parts) != 1:
            raise QsvtcError(f"`{name}` is given {len(parts)} numbers", "it takes one")
        return _Part(text, lambda s, tau: _OF_ONE[name](parts[0].at(s, tau)))


def _negated(part: _Part) -> _Part:
    return _Part(f"-{part.operand}", lambda s, tau: -part.at(s, tau), compound=True)


def _raised(base: _Part, exponent: _Part) -> _Part:
    text = f"{base.operand}^{exponent.operand}"
    return _Part(text, lambda s, tau: base.at(s, tau) ** exponent.at(s, tau), compound=True)
