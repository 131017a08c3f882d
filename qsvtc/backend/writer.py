"""OpenQASM text for a lowered circuit."""

import math
import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array
from qsvtc.backend.header import comment
from qsvtc.backend.targets import Target
from qsvtc.circuit.gate_table import UNDO_AND
from qsvtc.circuit.ir import Block, Circuit, Gates, Op, Stage, body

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


def _literals(angles: Array, unsigned: bool) -> list[str]:
    """`literal` of each angle or, if `unsigned`, a form with neither sign nor exponent."""
    if unsigned:
        angles = angles % (4 * math.pi)
    texts = list(map(repr, angles.tolist()))
    for i in [i for i, text in enumerate(texts) if "e" in text]:
        angle = float(angles[i])
        texts[i] = np.format_float_positional(angle, trim="0") if unsigned else literal(angle)
    return texts


def write(
    circuit: Circuit, target: Target, header: Sequence[str], gate_name: str | None = None
) -> str:
    """With a `gate_name`, a target that has gate definitions gets the whole circuit as one."""
    lines = [*header, f"OPENQASM {target.version}.0;"]
    if target.include:
        lines.append(f'include "{target.include}";')
    writer = _Writer(target)
    if target.named:
        parts = {q: (r, i) for r, qubits in circuit.layout.items() for i, q in enumerate(qubits)}
        names = [f"{parts[q][0]}[{parts[q][1]}]" for q in range(circuit.width)]
        if gate_name:
            program = writer.as_gate(gate_name, circuit, names)
        else:
            program = writer.stages(circuit.stages, names)
        lines += [*writer.definitions, ""]
        lines += [f"qubit[{len(qubits)}] {r};" for r, qubits in circuit.layout.items() if qubits]
    else:
        names = [f"${q}" if target.routed else f"q[{q}]" for q in range(circuit.width)]
        program = writer.stages(circuit.stages, names)
        if target.routed:
            used = {op.name for stage in circuit.stages for op in stage.ops}
            lines += [text for name, text in DEVICE_GATES.items() if name in used]
        else:
            lines.append(_declare(target, "q", circuit.width, quantum=True))
    declarations, measurements = _measurements(target, [names[q] for q in circuit.measured])
    if UNDO_AND in target.gates:
        declarations.append(_declare(target, "m", 1, quantum=False))
    return "\n".join([*lines, *declarations, *program, *measurements, ""])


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
    """Its lists hold pieces of text, each of one or more whole lines, without the last newline."""

    def __init__(self, target: Target) -> None:
        self.target = target
        self.definitions: list[str] = []
        self._defined: dict[Block, str] = {}
        self._taken: set[str] = set()
        self._counts: Counter[str] = Counter()
        self._expanded: dict[tuple[Block, str, tuple[str, ...]], str] = {}

    def stages(self, stages: Sequence[Stage], names: Sequence[str], indent: str = "") -> list[str]:
        lines: list[str] = []
        for stage in progress.track(stages, len(stages), "writing"):
            lines += ["", *comment(f"{STAGE_MARK}{stage.name}: {stage.doc}", indent)]
            lines += self._statements(stage.ops, names, indent)
        return lines

    def as_gate(self, name: str, circuit: Circuit, names: Sequence[str]) -> list[str]:
        arguments = _bare(names)
        order = ", ".join(f"{r} ({len(qubits)})" for r, qubits in circuit.layout.items() if qubits)
        inside = self.stages(circuit.stages, arguments, "  ")[1:]
        self._define(name, f"Its qubits, in order: {order}.", arguments, inside)
        return ["", *_wrapped(f"{name} {', '.join(names)};", "")]

    def _statements(self, ops: Sequence[Op], names: Sequence[str], indent: str) -> list[str]:
        """Each kind of gate is spelt once, and the angles are then filled in."""
        gates = Gates.of(ops)
        forms = [self._form(kind, names, indent) for kind in gates.kinds]
        pieces = list(filter(None, map(forms.__getitem__, gates.codes.tolist())))
        if not gates.angles.size:
            return pieces
        angles = _literals(gates.angles, self.target.unsigned_angles)
        if not any(kind.block for kind in gates.kinds):
            return ["\n".join(pieces) % tuple(angles)]
        # The text of a call may be very long, and is not copied for the sake of an angle nearby.
        rotations = {forms[i] for i, kind in enumerate(gates.kinds) if kind.angle is not None}
        waiting = iter(angles)
        return [piece % next(waiting) if piece in rotations else piece for piece in pieces]

    def _form(self, kind: Op, names: Sequence[str], indent: str) -> str:
        """The text of a gate, with `%s` for its angle."""
        name, qubits, angle, block = kind
        operands = tuple(names[qubit] for qubit in qubits)
        listed = ", ".join(operands)
        if block and self.target.named:
            modifier = "inv @ " if name == "inv" else ""
            return "\n".join(_wrapped(f"{modifier}{self._name(block, operands)} {listed};", indent))
        if block:
            key = block, name, operands
            if key not in self._expanded:
                lines = self._statements(body(kind), operands, indent)
                if block.part:
                    lines = [f"// begin {block.name}", *lines, f"// end {block.name}"]
                self._expanded[key] = "\n".join(lines)
            return self._expanded[key]
        if name == UNDO_AND:
            return "\n".join(_measured_undo(*operands))
        if angle is None:
            return f"{indent}{self.target.spelling.get(name, name)} {listed};"
        return f"{indent}{name}(%s) {listed};"

    def _name(self, block: Block, operands: Sequence[str]) -> str:
        """The block's gate, defined at its first call."""
        if block not in self._defined:
            arguments = block.arguments or _bare(operands)
            inside = self._statements(block.ops, arguments, "  ")
            self._counts[block.name] += 1
            name = f"{block.name}_{self._counts[block.name]}" if block.numbered else block.name
            while name in self._taken:
                name += "_"
            self._taken.add(name)
            self._defined[block] = name
            self._define(name, block.doc, arguments, inside)
        return self._defined[block]

    def _define(self, name: str, doc: str, arguments: Sequence[str], inside: list[str]) -> None:
        head = _wrapped(f"gate {name} {', '.join(arguments)} {{", "")
        self.definitions += ["", *comment(doc), *head, "\n".join([*inside, "}"])]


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
