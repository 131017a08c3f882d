"""OpenQASM text for a lowered circuit."""

import math
import textwrap
from collections.abc import Iterable, Sequence

import numpy as np

from qsvtc import progress
from qsvtc.backend.header import comment
from qsvtc.backend.targets import Target
from qsvtc.ir import UNDO_AND, Block, Circuit, Op, Stage, flatten

OPERATOR_NAME = "svt_operator"
STAGE_MARK = "stage "
END_OF_STAGES = "measure every qubit"

DEVICE_GATES = {
    "ecr": "gate ecr a, b { s a; sx b; cx a, b; x a; }",
    "sxdg": "gate sxdg a { s a; h a; s a; }",
}
"""Native gates that stdgates.inc lacks."""


def literal(angle: float) -> str:
    """Every digit, and always a decimal point, which several readers insist on."""
    text = repr(angle)
    return text if "." in text else text.replace("e", ".0e")


def _unsigned_literal(angle: float) -> str:
    return np.format_float_positional(angle % (4 * math.pi), trim="0")


def write(circuit: Circuit, target: Target, header: Sequence[str], as_gate: bool = False) -> str:
    """With `as_gate`, a target that has gate definitions gets the whole circuit as one."""
    lines = [*header, f"OPENQASM {target.version}.0;"]
    lines += [f'include "{target.include}";'] if target.include else []
    writer = _Writer(target)
    if target.named:
        parts = {q: (r, i) for r, qubits in circuit.layout.items() for i, q in enumerate(qubits)}
        names = [f"{parts[q][0]}[{parts[q][1]}]" for q in range(circuit.width)]
        body = writer.as_gate(circuit, names) if as_gate else writer.stages(circuit.stages, names)
        lines += [*writer.definitions, ""]
        lines += [f"qubit[{len(qubits)}] {r};" for r, qubits in circuit.layout.items() if qubits]
    else:
        names = [f"${q}" if target.routed else f"q[{q}]" for q in range(circuit.width)]
        body = writer.stages(circuit.stages, names)
        if target.routed:
            used = {op.name for stage in circuit.stages for op in stage.ops}
            lines += [text for name, text in DEVICE_GATES.items() if name in used]
        else:
            lines.append(_declare(target, "q", circuit.width, quantum=True))
    declarations, measurements = _measurements(target, [names[q] for q in circuit.measured])
    if UNDO_AND in target.gates:
        declarations.append(_declare(target, "m", 1, quantum=False))
    return "\n".join([*lines, *declarations, *body, *measurements, ""])


def _declare(target: Target, name: str, size: int, quantum: bool) -> str:
    if target.version == 2:
        return f"{'qreg' if quantum else 'creg'} {name}[{size}];"
    return f"{'qubit' if quantum else 'bit'}[{size}] {name};"


def _measurements(target: Target, qubits: Sequence[str]) -> tuple[list[str], list[str]]:
    if not qubits:
        return [], []
    size = target.register_bits or len(qubits)
    declarations, lines = [], ["", *comment(END_OF_STAGES)]
    for start in range(0, len(qubits), size):
        name = "c" if len(qubits) <= size else f"c{start // size:02}"
        part = qubits[start : start + size]
        declarations.append(_declare(target, name, len(part), quantum=False))
        form = "measure {2} -> {0}[{1}];" if target.version == 2 else "{0}[{1}] = measure {2};"
        lines += [form.format(name, i, qubit) for i, qubit in enumerate(part)]
    return declarations, lines


class _Writer:
    def __init__(self, target: Target) -> None:
        self.target = target
        self.definitions: list[str] = []
        self._defined: dict[Block, str] = {}
        self._literal = _unsigned_literal if target.unsigned_angles else literal

    def stages(self, stages: Sequence[Stage], names: Sequence[str], indent: str = "") -> list[str]:
        lines: list[str] = []
        for stage in progress.track(stages, len(stages), "writing"):
            lines += ["", *comment(f"{STAGE_MARK}{stage.name}: {stage.doc}", indent)]
            ops = stage.ops if self.target.named else flatten(stage.ops)
            lines += self._statements(ops, names, indent)
        return lines

    def as_gate(self, circuit: Circuit, names: Sequence[str]) -> list[str]:
        arguments = _bare(names)
        order = ", ".join(f"{r} ({len(qubits)})" for r, qubits in circuit.layout.items() if qubits)
        body = self.stages(circuit.stages, arguments, "  ")[1:]
        self._define(OPERATOR_NAME, f"Its qubits, in order: {order}.", arguments, body)
        return ["", *_wrapped(f"{OPERATOR_NAME} {', '.join(names)};", "")]

    def _statements(self, ops: Iterable[Op], names: Sequence[str], indent: str) -> list[str]:
        spelling, operands = self.target.spelling, dict[tuple[int, ...], str]()
        lines = []
        for name, qubits, angle, block in ops:
            if qubits not in operands:
                operands[qubits] = ", ".join([names[qubit] for qubit in qubits])
            if block:
                gate = "inv @ " * (name == "inv") + self._name(block, [names[q] for q in qubits])
                lines += _wrapped(f"{gate} {operands[qubits]};", indent)
            elif name == UNDO_AND:
                lines += _measured_undo(*(names[qubit] for qubit in qubits))
            elif angle is None:
                lines.append(f"{indent}{spelling.get(name, name)} {operands[qubits]};")
            else:
                lines.append(f"{indent}{name}({self._literal(angle)}) {operands[qubits]};")
        return lines

    def _name(self, block: Block, operands: Sequence[str]) -> str:
        """The block's gate, defined at its first call."""
        if block not in self._defined:
            arguments = block.arguments or _bare(operands)
            body = self._statements(block.ops, arguments, "  ")
            name = block.name
            while name in self._defined.values():
                name += "_"
            self._defined[block] = name
            self._define(name, block.doc, arguments, body)
        return self._defined[block]

    def _define(self, name: str, doc: str, arguments: Sequence[str], body: list[str]) -> None:
        head = _wrapped(f"gate {name} {', '.join(arguments)} {{", "")
        self.definitions += ["", *comment(doc), *head, *body, "}"]


def _measured_undo(first: str, second: str, target: str) -> list[str]:
    """Undo an AND by measuring it in X and mending the phase (Gidney, arXiv:1709.06648). This is
    the one form that both Qiskit's importer and the QDK read."""
    return [
        f"h {target};",
        f"m[0] = measure {target};",
        f"if (m[0]) {{ cz {first}, {second}; x {target}; }}",
    ]


def _bare(names: Iterable[str]) -> list[str]:
    return [name.replace("[", "").rstrip("]") for name in names]


def _wrapped(statement: str, indent: str) -> list[str]:
    if len(statement) <= 96:
        return [indent + statement]
    return textwrap.wrap(statement, 100, initial_indent=indent, subsequent_indent=indent + "    ")
