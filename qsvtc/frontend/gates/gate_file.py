"""The statements of an OpenQASM file: its gates, constants and registers, and its own calls."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from openqasm3 import ast

from qsvtc.diagnostics import QsvtcError, Source, Span, brief, suggest
from qsvtc.frontend.gates.dialects import normalised
from qsvtc.frontend.gates.expressions import AngleEvaluator, Number
from qsvtc.frontend.gates.flat import statements
from qsvtc.frontend.gates.unitaries import MAX_QUBITS
from qsvtc.frontend.text import quoted

CALLS = (ast.QuantumGate, ast.QuantumPhase)
_IGNORED = (ast.ClassicalDeclaration, ast.IODeclaration, ast.QuantumBarrier)


class GateFile:
    """`notes` gathers remarks for the user. `calls` are those outside any definition."""

    def __init__(self, source: Source, notes: list[str]) -> None:
        self.source, self.notes = source, notes
        self.dialect = normalised(source)
        self.has_qelib = self.dialect.version == 2
        self.gates: dict[str, Any] = {}
        self.constants: dict[str, Number] = {}
        self.calls: list[Any] = []
        self._declarations: list[Any] = []
        for node in statements(self.dialect.source):
            self._take(node)

    def _take(self, node: Any) -> None:
        if isinstance(node, ast.QuantumGateDefinition):
            if self.gates.setdefault(node.name.name, node) is not node:
                cause = f"the gate `{brief(node.name.name)}` is defined twice"
                raise self.error(node, cause, "rename one")
        elif isinstance(node, ast.ConstantDeclaration):
            typed = ast.Cast(node.type, node.init_expression)
            self.constants[node.identifier.name] = self.value(node, typed, {})
        elif isinstance(node, ast.Include):
            if node.filename not in ("stdgates.inc", "qelib1.inc"):
                hint = "only stdgates.inc and qelib1.inc are known; paste the gates in"
                raise self.error(node, f"cannot include `{brief(node.filename)}`", hint)
            self.has_qelib |= node.filename == "qelib1.inc"
        elif isinstance(node, ast.QubitDeclaration):
            self._declarations.append(node)
        elif isinstance(node, CALLS):
            self.calls.append(node)
        elif not isinstance(node, _IGNORED):
            hint = "the file may hold `gate` definitions, constants, registers and gate calls"
            raise self.error(node, "this statement cannot be part of an oracle", hint)

    def note(self, text: str, lead: str = "") -> None:
        note = f"{lead}{quoted(Path(self.source.name).name)}: {text}"
        if note not in self.notes[-1:]:
            self.notes.append(note)

    def place(self, node: Any) -> Span:
        return self.source.at(node.span.start_line, node.span.start_column)

    def error(self, node: Any, cause: str, hint: str) -> QsvtcError:
        return QsvtcError(cause, hint, self.place(node))

    def value(self, node: Any, expression: Any, scope: Mapping[str, float]) -> Number:
        """The value of an expression in the statement `node`."""

        def truncated() -> None:
            self.note(f"line {node.span.start_line} divides integers, which drops the fraction")

        names = {**self.constants, **scope}
        arithmetic = AngleEvaluator(names, None if self.dialect.version == 2 else truncated)
        try:
            value = arithmetic.value(expression)
            if not math.isfinite(value):
                raise OverflowError("it is not finite")
        except (ArithmeticError, ValueError, TypeError, RecursionError) as error:
            cause = f"cannot evaluate this expression: {brief(error, 100)}"
            hint = "use real numbers, parameters and `const` values"
            raise self.error(node, cause, hint) from None
        return value

    def registers(self) -> dict[str, range]:
        """Each register's positions among all the qubits, in the order of their declarations.
        A program on a device's qubits declares none, and has `$0` up to the last that it uses."""
        registers: dict[str, range] = {}
        width = 0
        for node in self._declarations:
            size = 1 if node.size is None else self._whole(node, node.size)
            if node.qubit.name in registers:
                cause = f"the register `{brief(node.qubit.name)}` is declared twice"
                raise self.error(node, cause, "rename one")
            if not 0 < size <= MAX_QUBITS - width:
                hint = f"a register has at least one, and a circuit at most {MAX_QUBITS:,}"
                raise self.error(node, f"this register cannot have {size:,} qubits", hint)
            registers[node.qubit.name] = range(width, width + size)
            width += size
        if self._declarations:
            return registers
        names = {item.name for node in self.calls for item in node.qubits if _is_plain(item)}
        return {f"${i}": range(i, i + 1) for i in range(MAX_QUBITS) if f"${i}" in names}

    def operand(self, node: Any, item: Any, registers: Mapping[str, range]) -> Sequence[int]:
        """The qubits that one operand of the call `node` stands for."""
        name = item.name if _is_plain(item) else item.name.name
        if name not in registers:
            hint = suggest(name, registers, "the registers are") if registers else "declare it"
            raise self.error(node, f"`{brief(name)}` is not a register of qubits", hint)
        if _is_plain(item):
            return registers[name]
        register, index = registers[name], item.indices[0]
        is_set = isinstance(index, ast.DiscreteSet)
        if len(item.indices) > 1 or (not is_set and len(index) > 1):
            raise self.error(node, f"`{brief(name)}` is given several indices", "it takes one")

        def position(expression: Any) -> int:
            number = self._whole(node, expression)
            if not -len(register) <= number < len(register):
                hint = f"its qubits run from 0 to {len(register) - 1}"
                raise self.error(node, f"`{brief(name)}` has no qubit {number}", hint)
            return register[number]

        if is_set or not isinstance(index[0], ast.RangeDefinition):
            return [position(expression) for expression in (index.values if is_set else index)]
        (part,) = index
        step = 1 if part.step is None else self._whole(node, part.step)
        ends = (register[0], register[-1]) if step > 0 else (register[-1], register[0])
        first = ends[0] if part.start is None else position(part.start)
        last = ends[1] if part.end is None else position(part.end)
        if not step or (last - first) * step < 0:
            raise self.error(node, "this range holds no qubit", "write it as first:step:last")
        return range(first, last + (1 if step > 0 else -1), step)

    def _whole(self, node: Any, expression: Any) -> int:
        number = self.value(node, expression, {})
        if not isinstance(number, int):
            raise self.error(node, f"the size or index {number:g} is not an integer", "write one")
        return number


def _is_plain(operand: Any) -> bool:
    return isinstance(operand, ast.Identifier)
