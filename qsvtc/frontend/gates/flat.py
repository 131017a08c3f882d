"""Parse an exporter's long list of gate calls quickly.

The parser takes about a millisecond for a statement, but such a list repeats a few hundred calls
with other numbers. So only the first of each is parsed, and the rest are copies of its tree.
"""

import copy
import re
from typing import Any, NamedTuple

from openqasm3 import ast

from qsvtc.diagnostics import Source
from qsvtc.qasm_syntax import parse_qasm

_OPERAND = r"(?:\w+\[\d+\]|\$\d+)"
_LINE = re.compile(rf"(\w+)(?:\(([\w.,+\-*/ ]*)\))? ((?:{_OPERAND}, ?)*{_OPERAND})? ?;|(?://.*)?")
_FLOAT = re.compile(r" ?-?[0-9]+\.[0-9]+(e[-+]?[0-9]+)?")


class _Repeat(NamedTuple):
    """A line that repeats the line `model`, with its own `angles` if any. Lines count from 1."""

    line: int
    model: int
    angles: list[float]


def statements(source: Source) -> list[Any]:
    lines = source.text.split("\n")
    repeats = [] if "/*" in source.text else _repeats(lines)
    for repeat in repeats:
        lines[repeat.line - 1] = ""
    nodes = parse_qasm(Source(source.name, "\n".join(lines))).statements
    on_line = {node.span.start_line: node for node in nodes}
    if any(repeat.model not in on_line for repeat in repeats):
        return list(parse_qasm(source).statements)
    for line, model, angles in repeats:
        node = copy.copy(on_line[model])
        node.span = ast.Span(line, 0, line, 0)
        if angles:
            node.arguments = [ast.FloatLiteral(angle) for angle in angles]
        nodes.append(node)
    return sorted(nodes, key=lambda node: node.span.start_line)


def _repeats(lines: list[str]) -> list[_Repeat]:
    """The repeated calls in the file's tail, where each line holds at most one plain statement."""
    calls: list[tuple[int, re.Match[str]]] = []
    for number in range(len(lines), 0, -1):
        if not (match := _LINE.fullmatch(lines[number - 1])):
            break
        if match[1]:
            calls.append((number, match))
    models: dict[tuple[str, str | int, str], int] = {}
    repeats = []
    # The first may be the end of a longer statement.
    for number, match in reversed(calls[:-1]):
        name, arguments, operands = match.groups("")
        texts = arguments.split(",")
        are_numbers = name != "gphase" and all(map(_FLOAT.fullmatch, texts))
        model = models.setdefault(
            (name, len(texts) if are_numbers else arguments, operands), number
        )
        if model != number:
            repeats.append(_Repeat(number, model, list(map(float, texts)) if are_numbers else []))
    return repeats
