"""Expand the gate calls of an OpenQASM file into primitives."""

import math
from collections.abc import Mapping
from typing import Any

from openqasm3 import ast

from qsvtc.arrays import Qubits
from qsvtc.circuit.primitives import Primitive, inverted
from qsvtc.diagnostics import brief, suggest
from qsvtc.frontend.gates.expressions import Number
from qsvtc.frontend.gates.gate_file import CALLS, GateFile
from qsvtc.frontend.gates.standard import GATES, QELIB_GATES, SCALABLE, Gate, controlled, raised
from qsvtc.frontend.gates.unitaries import MAX_DEPTH, MAX_GATES

Scope = Mapping[str, float]
Callers = tuple[str, ...]


class Expansion:
    """One expansion, which counts its gates. `variants` take the place of some standard gates."""

    def __init__(self, program: GateFile, variants: Mapping[str, Gate]) -> None:
        self.program, self.error = program, program.error
        known = GATES | QELIB_GATES if program.has_qelib else GATES
        self.standard = {name: variants.get(name, gate) for name, gate in known.items()}
        self._gates = 0

    def of_gate(self, definition: Any, angles: list[float]) -> list[Primitive]:
        return self._body(definition, angles, tuple(range(len(definition.qubits))), ())

    def of_program(self, registers: Mapping[str, range]) -> list[Primitive]:
        """The calls outside any definition. A call on registers is made once for each qubit."""
        steps: list[Primitive] = []
        for node in self.program.calls:
            operands = [self.program.operand(node, item, registers) for item in node.qubits]
            if isinstance(node, ast.QuantumPhase):
                operands = operands[: _controls(self._modifiers(node, {}))]
            sizes = {len(operand) for operand in operands} - {1}
            if len(sizes) > 1:
                cause = "the registers of this call differ in size"
                raise self.error(node, cause, "give registers of one size, or single qubits")
            for i in range(max(sizes, default=1)):
                qubits = tuple(operand[i % len(operand)] for operand in operands)
                steps += self._call(node, {}, qubits, ())
        return steps

    def _body(
        self, definition: Any, angles: list[float], qubits: Qubits, callers: Callers
    ) -> list[Primitive]:
        scope = {name.name: angle for name, angle in zip(definition.arguments, angles, strict=True)}
        wires = {name.name: qubit for name, qubit in zip(definition.qubits, qubits, strict=True)}
        if len(wires) < len(qubits):
            raise self.error(definition, "two qubits of this gate have one name", "rename one")
        steps: list[Primitive] = []
        for node in definition.body:
            if isinstance(node, CALLS):
                inner = self._qubits(node, wires)
                steps += self._call(node, scope, inner, (*callers, definition.name.name))
            elif not isinstance(node, ast.QuantumBarrier):
                hint = "a gate's body holds only gate calls and `gphase`"
                raise self.error(node, "this statement cannot be part of an oracle", hint)
        return steps

    def _qubits(self, node: Any, wires: dict[str, int]) -> Qubits:
        names = [item.name if isinstance(item, ast.Identifier) else "" for item in node.qubits]
        for name in names:
            if name not in wires:
                cause = f"`{brief(name or 'an indexed name')}` is not a qubit of this gate"
                raise self.error(node, cause, suggest(name, wires, "its qubits are"))
        return tuple(wires[name] for name in names)

    def _call(self, node: Any, scope: Scope, qubits: Qubits, callers: Callers) -> list[Primitive]:
        if len(set(qubits)) < len(qubits):
            raise self.error(node, "a qubit appears twice in one call", "use distinct qubits")
        is_phase = isinstance(node, ast.QuantumPhase)
        name = "gphase" if is_phase else node.name.name
        arguments = [node.argument] if is_phase else node.arguments
        angles = [float(self.program.value(node, argument, scope)) for argument in arguments]
        modifiers = self._modifiers(node, scope)
        first_target = _controls(modifiers)
        self._check_depth(node, name, callers)
        self._check_arity(node, name, len(angles), len(qubits), first_target)
        is_defined = name in self.program.gates
        if is_defined:
            steps = self._body(self.program.gates[name], angles, qubits[first_target:], callers)
        else:
            gate = self.standard[name]
            steps = gate.build(*angles, *qubits[first_target:][: gate.qubits])
        # Powers and inverses commute with controls, so they are gathered and applied first.
        powers = [
            amount if kind == "pow" else -1 for kind, amount in modifiers if kind in ("pow", "inv")
        ]
        if powers:
            steps = self._power(node, steps, powers, not is_defined and name in SCALABLE)
        for kind, amount in reversed(modifiers):
            if kind.endswith("ctrl"):
                first_target -= int(amount)
                controls = qubits[first_target : first_target + int(amount)]
                steps = controlled(steps, controls, on_zero=controls if kind == "negctrl" else ())
        self._count(node, 1 if is_defined else len(steps))
        return steps

    def _modifiers(self, node: Any, scope: Scope) -> list[tuple[str, Number]]:
        """Each modifier's kind and argument, the outermost first."""
        modifiers = []
        for item in node.modifiers:
            amount = self.program.value(node, item.argument, scope) if item.argument else 1
            if item.modifier.name.endswith("ctrl") and not (isinstance(amount, int) and amount > 0):
                raise self.error(node, "a count of controls is not a whole number", "count from 1")
            modifiers.append((item.modifier.name, amount))
        return modifiers

    def _count(self, node: Any, gates: int) -> None:
        self._gates += gates
        if self._gates > MAX_GATES:
            cause = f"the circuit expands to more than {MAX_GATES:,} gates"
            raise self.error(node, cause, "use fewer repetitions")

    def _power(
        self, node: Any, steps: list[Primitive], powers: list[Number], scalable: bool
    ) -> list[Primitive]:
        exponent = math.prod(powers)
        if scalable and isinstance(exponent, float):
            # `pow` takes the principal value, and (Z²)^½ is not Z. So only on a rotation may a
            # fractional power come after another; (Z^½)² is Z under any convention.
            after_another = any(isinstance(power, float) for power in powers[:-1])
            if after_another and steps[len(steps) // 2].kind in ("x", "phase"):
                cause = "a fractional power of this gate's power or inverse is ambiguous"
                raise self.error(node, cause, "write it as one `pow`, or as a phase gate")
            return raised(steps, exponent)
        if any(power % 1 for power in powers):
            cause = "this gate's power is not a whole number, or changes with the time"
            hint = "only rotations, phase gates and `x` take such a power; write it with those"
            raise self.error(node, cause, hint)
        self._count(node, min(abs(int(exponent)), MAX_GATES + 1) * max(len(steps), 1))
        return (inverted(steps) if exponent < 0 else steps) * abs(int(exponent))

    def _check_depth(self, node: Any, name: str, callers: Callers) -> None:
        if name in callers:
            cause = f"the gate `{brief(name)}` is recursive: it calls itself"
            raise self.error(node, cause, "a gate may only call other gates")
        if len(callers) > MAX_DEPTH:
            cause = f"gates nest deeper than the limit of {MAX_DEPTH}"
            raise self.error(node, cause, "flatten the definitions")

    def _check_arity(self, node: Any, name: str, angles: int, qubits: int, controls: int) -> None:
        if name in self.program.gates:
            definition = self.program.gates[name]
            wanted = len(definition.arguments), len(definition.qubits) + controls
        elif name in self.standard:
            # PennyLane writes these two on any number of qubits.
            gate, spare = self.standard[name], name in ("gphase", "id") and qubits >= controls
            wanted = gate.angles, qubits if spare else gate.qubits + controls
        else:
            # No near name is offered: `rz` is one letter from `rzz`, and another gate altogether.
            hint = "define it with `gate`; only those of stdgates.inc and qelib1.inc are built in"
            if name in QELIB_GATES:
                hint = 'define it with `gate`, or add `include "qelib1.inc";`, which has it'
            raise self.error(node, f"the gate `{brief(name)}` is not defined", hint)
        if wanted != (angles, qubits):
            raise self.error(
                node,
                f"`{brief(name)}` is given {angles} parameters and {qubits} qubits",
                f"it takes {wanted[0]} and {wanted[1]}",
            )


def _controls(modifiers: list[tuple[str, Number]]) -> int:
    return sum(int(amount) for kind, amount in modifiers if kind.endswith("ctrl"))
