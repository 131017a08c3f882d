"""Read a user's OpenQASM 3 gate definitions into primitives that can be controlled exactly."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from openqasm3 import ast

from qsvtc.diagnostics import QsvtcError, Source, Span, brief, suggest
from qsvtc.frontend import standard_gates
from qsvtc.frontend.qasm_expressions import Number, evaluate
from qsvtc.frontend.standard_gates import GATES, controlled, inverted
from qsvtc.frontend.text import quoted, read_text
from qsvtc.ir import Primitive, Qubits
from qsvtc.matrices.oracle import Oracle
from qsvtc.qasm_syntax import parse_qasm

MAX_GATES = 200_000
_MAX_DEPTH = 100
_DECLARATIONS = (ast.QubitDeclaration, ast.ClassicalDeclaration, ast.IODeclaration)


def read_oracle(
    path: Path, prepare: str, evolve: str, sigma_max: float, notes: list[str]
) -> Oracle:
    library = _Library(read_text(path), notes)
    state, evolution = library.gate(prepare, "prepare", 0), library.gate(evolve, "evolve", 1)
    rows, total = len(evolution.qubits), len(state.qubits)
    if total < rows:
        raise library.error(
            state,
            f"`{prepare}` takes {total} qubits, fewer than the {rows} row qubits of `{evolve}`",
            "the `prepare` gate takes the row qubits, then the column qubits",
        )

    @cache
    def at(time: float) -> tuple[Primitive, ...]:
        steps = library.expand(evolution, time)
        if time and [step[:3] for step in steps] != [step[:3] for step in at(0.0)]:
            raise library.error(
                evolution,
                f"the gates of `{evolve}` change with the time, not only their angles",
                "use the time only in angles, or in `pow` of a one-qubit rotation",
            )
        return steps

    if at(0.37 / sigma_max**2) == at(0.0):
        raise library.error(
            evolution,
            f"`{evolve}` does not depend on its time",
            "use the parameter in its angles; from Qiskit, export it with the time unbound",
        )
    return Oracle(rows, total - rows, library.expand(state), at, sigma_max)


@dataclass
class _Library:
    source: Source
    notes: list[str]
    gates: dict[str, Any] = field(default_factory=dict)
    constants: dict[str, Number] = field(default_factory=dict)
    _work = 0

    def __post_init__(self) -> None:
        self._refuse_measurement()
        for node in parse_qasm(self.source).statements:
            if isinstance(node, ast.QuantumGateDefinition):
                if self.gates.setdefault(node.name.name, node) is not node:
                    cause = f"the gate `{brief(node.name.name)}` is defined twice"
                    raise self.error(node, cause, "rename one")
            elif isinstance(node, ast.ConstantDeclaration):
                value = self._value(node, node.init_expression, {})
                whole = isinstance(node.type, ast.IntType | ast.UintType)
                self.constants[node.identifier.name] = int(value) if whole else float(value)
            elif isinstance(node, ast.Include):
                if node.filename not in ("stdgates.inc", "qelib1.inc"):
                    cause = f"cannot include `{brief(node.filename)}`"
                    raise self.error(node, cause, "only stdgates.inc is known; paste the gates in")
            elif not isinstance(node, _DECLARATIONS):
                if not isinstance(node, ast.QuantumGate | ast.QuantumPhase | ast.QuantumBarrier):
                    hint = "an oracle file holds `gate` definitions and constants"
                    raise self.error(node, "this statement cannot be part of an oracle", hint)
                self._note("gate calls outside a definition are not part of the oracle")

    def _refuse_measurement(self) -> None:
        """Found in the text, because inside a gate the parser gives only a syntax error."""
        for match in re.finditer(
            r'//.*|/\*(?s:.*?)\*/|".*?"|\b(measure|reset)\b', self.source.text
        ):
            if match.group(1):
                raise QsvtcError(
                    f"an oracle must be unitary, so it cannot `{match.group(1)}`",
                    "remove it; the compiler adds the measurements",
                    Span(self.source, match.start(), match.end()),
                )

    def _note(self, text: str) -> None:
        self.notes.append(f"{quoted(Path(self.source.name).name)}: {text}")

    def error(self, node: Any, cause: str, hint: str) -> QsvtcError:
        return QsvtcError(cause, hint, self.source.at(node.span.start_line, node.span.start_column))

    def gate(self, name: str, role: str, parameters: int) -> Any:
        if name not in self.gates:
            hint = suggest(name, self.gates, "it defines") if self.gates else "define it there"
            cause = f"{quoted(self.source.name)} has no gate `{brief(name)}` for `{role}`"
            first = next(iter(self.gates.values()), None)
            raise (
                self.error(first, cause, hint)
                if first
                else QsvtcError(cause, hint, self.source.at(1))
            )
        node = self.gates[name]
        if len(node.arguments) != parameters:
            wanted = "one parameter, the time" if parameters else "no parameter"
            cause = f"`{brief(name)}` takes {len(node.arguments)} parameters"
            raise self.error(node, cause, f"the `{role}` gate takes {wanted}")
        return node

    def expand(self, definition: Any, *angles: float) -> tuple[Primitive, ...]:
        self._work = 0
        return tuple(self._body(definition, list(angles), tuple(range(len(definition.qubits))), ()))

    def _body(
        self, definition: Any, angles: list[float], qubits: Qubits, callers: tuple[str, ...]
    ) -> list[Primitive]:
        scope = {name.name: angle for name, angle in zip(definition.arguments, angles, strict=True)}
        wires = {name.name: qubit for name, qubit in zip(definition.qubits, qubits, strict=True)}
        if len(wires) < len(qubits):
            raise self.error(definition, "two qubits of this gate have one name", "rename one")
        steps: list[Primitive] = []
        for node in definition.body:
            if isinstance(node, ast.QuantumGate | ast.QuantumPhase):
                steps += self._call(node, scope, wires, (*callers, definition.name.name))
            elif not isinstance(node, ast.QuantumBarrier):
                hint = "a gate's body holds only gate calls and `gphase`"
                raise self.error(node, "this statement cannot be part of an oracle", hint)
        return steps

    def _call(
        self, node: Any, scope: Mapping[str, float], wires: dict[str, int], callers: tuple[str, ...]
    ) -> list[Primitive]:
        is_phase = isinstance(node, ast.QuantumPhase)
        name = "gphase" if is_phase else node.name.name
        arguments = [node.argument] if is_phase else node.arguments
        angles = [float(self._value(node, argument, scope)) for argument in arguments]
        qubits = self._qubits(node, wires)
        modifiers = [
            (item.modifier.name, self._value(node, item.argument, scope) if item.argument else 1)
            for item in node.modifiers
        ]
        counts = [amount for kind, amount in modifiers if kind.endswith("ctrl")]
        if not all(isinstance(count, int) and count > 0 for count in counts):
            raise self.error(node, "a count of controls is not a whole number", "count from 1")
        free = int(sum(counts))
        self._check_arity(node, name, len(angles), len(qubits), free, callers)
        if name in self.gates:
            steps = self._body(self.gates[name], angles, qubits[free:], callers)
        else:
            steps = GATES[name].build(*angles, *qubits[free:][: GATES[name].qubits])
        # Powers and inverses commute with controls, so they are gathered and applied first.
        powers = [
            amount if kind == "pow" else -1 for kind, amount in modifiers if kind in ("pow", "inv")
        ]
        scalable = name not in self.gates and name in standard_gates.SCALABLE
        steps = self._power(node, steps, powers, scalable) if powers else steps
        for kind, amount in reversed(modifiers):
            if kind.endswith("ctrl"):
                free -= int(amount)
                steps = controlled(steps, qubits[free : free + int(amount)], kind == "negctrl")
        self._count(node, 1 if name in self.gates else len(steps))
        return steps

    def _count(self, node: Any, gates: int) -> None:
        self._work += gates
        if self._work > MAX_GATES:
            cause = f"the oracle expands to more than {MAX_GATES:,} gates"
            raise self.error(node, cause, "use fewer repetitions")

    def _power(
        self, node: Any, steps: list[Primitive], powers: list[Number], scalable: bool
    ) -> list[Primitive]:
        exponent = math.prod(powers)
        if scalable and isinstance(exponent, float):
            # `pow` takes the principal value, and (Z²)^½ is not Z: only rotations stack safely.
            if len(powers) > 1 and any(step.kind in ("x", "phase") for step in steps):
                cause = "a fractional power of this gate's power or inverse is ambiguous"
                raise self.error(node, cause, "write it as one `pow`, or as a phase gate")
            return standard_gates.raised(steps, exponent)
        if any(power % 1 for power in powers):
            cause = "this gate's power is not a whole number, or changes with the time"
            hint = "only rotations, phase gates and `x` take such a power; write it as a rotation"
            raise self.error(node, cause, hint)
        self._count(node, min(abs(int(exponent)), MAX_GATES + 1) * max(len(steps), 1))
        return (inverted(steps) if exponent < 0 else steps) * abs(int(exponent))

    def _qubits(self, node: Any, wires: dict[str, int]) -> Qubits:
        names = [item.name if isinstance(item, ast.Identifier) else "" for item in node.qubits]
        for name in names:
            if name not in wires:
                cause = f"`{brief(name or 'an indexed name')}` is not a qubit of this gate"
                raise self.error(node, cause, suggest(name, wires, "its qubits are"))
        if len(set(names)) < len(names):
            raise self.error(node, "a qubit appears twice in one call", "use distinct qubits")
        return tuple(wires[name] for name in names)

    def _check_arity(
        self,
        node: Any,
        name: str,
        angles: int,
        qubits: int,
        controls: int,
        callers: tuple[str, ...],
    ) -> None:
        if name in callers:
            cause = f"the gate `{brief(name)}` is recursive: it calls itself"
            raise self.error(node, cause, "a gate may only call other gates")
        if len(callers) > _MAX_DEPTH:
            cause = f"gates nest deeper than the limit of {_MAX_DEPTH}"
            raise self.error(node, cause, "flatten the definitions")
        if name in self.gates:
            wanted = len(self.gates[name].arguments), len(self.gates[name].qubits) + controls
        elif name in GATES:
            spare = name == "gphase" and qubits >= controls
            wanted = GATES[name].angles, qubits if spare else GATES[name].qubits + controls
        else:
            hint = suggest(name, [*self.gates, *GATES], "define it first; known gates include")
            raise self.error(node, f"the gate `{brief(name)}` is not defined", hint)
        if wanted != (angles, qubits):
            raise self.error(
                node,
                f"`{brief(name)}` is given {angles} parameters and {qubits} qubits",
                f"it takes {wanted[0]} and {wanted[1]}",
            )

    def _value(self, node: Any, expression: Any, scope: Mapping[str, float]) -> Number:
        def truncated() -> None:
            self._note(f"line {node.span.start_line} divides integers, which drops the fraction")

        try:
            value = evaluate(expression, {**self.constants, **scope}, truncated)
            if not math.isfinite(value):
                raise OverflowError("it is not finite")
        except (ArithmeticError, ValueError, TypeError, RecursionError) as error:
            cause = f"cannot evaluate this expression: {brief(error, 100)}"
            raise self.error(
                node, cause, "use real numbers, parameters and `const` values"
            ) from None
        return value
