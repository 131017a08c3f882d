"""A Qiskit circuit or gate as primitives, from its instructions and with its global phase."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from qsvtc.arrays import Array, qubits_for
from qsvtc.circuit.primitives import Primitive, inverted, moved
from qsvtc.circuit.simulator import apply
from qsvtc.diagnostics import QsvtcError, brief, listed
from qsvtc.frontend.gates.standard import GATES, QELIB_GATES, SCALABLE, controlled, raised
from qsvtc.frontend.gates.unitaries import MAX_DEPTH, MAX_GATES, MAX_QUBITS, UserGate
from qsvtc.synthesis.unitary import unitary

_STANDARD = {**GATES, **QELIB_GATES, "global_phase": GATES["gphase"]}
"""By the names that Qiskit's own gates have."""
_MAX_MATRIX_QUBITS = 7
"""A dense unitary on more qubits takes about `MAX_GATES`."""
_SYNTHESIS_ERROR = 1e-7


def user_gate(given: Any, role: str) -> UserGate:
    """`role` names the argument that held the circuit. Only `evolve` has an unbound parameter."""
    circuit = _as_circuit(given, role)
    parameters = list(circuit.parameters)
    if len(parameters) != (role == "evolve"):
        names = listed([brief(parameter) for parameter in parameters[:8]])
        cause = f"`{role}` has the unbound parameters {names}"
        hint = "bind them with `assign_parameters`"
        if role == "evolve":
            cause = cause if parameters else "`evolve` has no unbound parameter"
            hint = "leave exactly one `Parameter` in it, the time"
        raise QsvtcError(cause, hint)
    if not 0 < circuit.num_qubits <= MAX_QUBITS:
        hint = f"it must have from 1 to {MAX_QUBITS:,}"
        raise QsvtcError(f"`{role}` has {circuit.num_qubits:,} qubits", hint)
    synthesised: dict[bytes, list[Primitive]] = {}

    def steps(*values: float) -> list[Primitive]:
        bound = dict(zip(parameters, values, strict=True))
        return _Conversion(role, bound, synthesised).of_circuit(circuit, 0)

    return UserGate(f"`{role}`", circuit.num_qubits, steps)


def _as_circuit(given: Any, role: str) -> Any:
    """A copy, since `evolve` is read again for each time that the clock needs."""
    from qiskit.circuit import Operation, QuantumCircuit

    if isinstance(given, QuantumCircuit):
        return given.copy()
    if not isinstance(given, Operation):
        cause = f"`{role}` is of the type {brief(type(given).__name__)}"
        raise QsvtcError(cause, "give a Qiskit `QuantumCircuit` or `Gate`")
    circuit = QuantumCircuit(given.num_qubits, given.num_clbits)
    circuit.append(given, circuit.qubits, circuit.clbits)
    return circuit


@dataclass
class _Conversion:
    """Reads definitions with their parameters unbound, and puts `values` into each angle. A circuit
    that is bound first may lose the gates whose angle has become 0."""

    role: str
    values: Mapping[Any, float]
    synthesised: dict[bytes, list[Primitive]]
    _gates: int = field(default=0, init=False)

    def of_circuit(self, circuit: Any, depth: int) -> list[Primitive]:
        if depth > MAX_DEPTH:
            cause = f"the gates of `{self.role}` nest deeper than the limit of {MAX_DEPTH}"
            raise QsvtcError(cause, "flatten the definitions")
        index = {qubit: i for i, qubit in enumerate(circuit.qubits)}
        steps: list[Primitive] = []
        if not isinstance(circuit.global_phase, float) or circuit.global_phase:
            steps.append(Primitive("phase", (), (), self._number(circuit.global_phase)))
        for item in circuit.data:
            qubits = [index[qubit] for qubit in item.qubits]
            if item.is_standard_gate() and item.name in _STANDARD:
                built = _STANDARD[item.name].build(*map(self._number, item.params), *qubits)
                steps += self._counted(built)
            else:
                steps += moved(self._of_operation(item.operation, depth + 1), qubits)
        return steps

    def _of_operation(self, operation: Any, depth: int) -> list[Primitive]:
        from qiskit.circuit import AnnotatedOperation, Barrier, ControlledGate, Delay
        from qiskit.circuit.library import HamiltonianGate, UnitaryGate

        if isinstance(operation, Barrier | Delay):
            return []
        self._refuse_if_not_unitary(operation)
        if isinstance(operation, AnnotatedOperation):
            return self._of_annotated(operation, depth)
        if isinstance(operation, ControlledGate) and _only_controls(operation):
            base = self._of_any(operation.base_gate, depth)
            return _under(base, operation, operation.base_gate.num_qubits)
        if isinstance(operation, HamiltonianGate):
            return self._of_hamiltonian(*operation.params)
        if isinstance(operation, UnitaryGate):
            return self._of_matrix(operation.to_matrix())
        definition = getattr(operation, "definition", None)
        if definition is None:
            definition = self._synthesis(operation)
        return self.of_circuit(definition, depth)

    def _of_any(self, operation: Any, depth: int) -> list[Primitive]:
        return self.of_circuit(_as_circuit(operation, self.role), depth)

    def _refuse_if_not_unitary(self, operation: Any) -> None:
        from qiskit.circuit import ControlFlowOp, Measure, Reset, Store
        from qiskit.circuit.library import Initialize

        hints = {
            Measure: "the compiler adds the measurements; call `remove_final_measurements()` first",
            Reset: "remove it; every qubit outside the matrix's own starts at 0",
            Initialize: "it resets its qubits first; use `prepare_state`, which does not",
            ControlFlowOp: "write the circuit with gates alone",
            Store: "write the circuit with gates alone",
        }
        for kind, hint in hints.items():
            if isinstance(operation, kind):
                cause = f"`{self.role}` must be unitary, so it cannot hold `{operation.name}`"
                raise QsvtcError(cause, hint)

    def _of_annotated(self, operation: Any, depth: int) -> list[Primitive]:
        from qiskit.circuit import ControlModifier, InverseModifier

        base = operation.base_op
        steps, width = self._of_any(base, depth), base.num_qubits
        is_standard = _as_circuit(base, self.role).data[0].is_standard_gate()
        scalable = is_standard and base.name in SCALABLE
        for modifier in operation.modifiers:
            if isinstance(modifier, ControlModifier):
                steps, width = _under(steps, modifier, width), width + modifier.num_ctrl_qubits
            elif isinstance(modifier, InverseModifier):
                steps = inverted(steps)
            else:
                steps = self._power(steps, width, self._number(modifier.power), scalable)
            scalable = False
        return steps

    def _power(
        self, steps: list[Primitive], width: int, power: float, scalable: bool
    ) -> list[Primitive]:
        from qiskit.quantum_info import Operator

        if not power % 1:
            self._count(len(steps) * abs(int(power)))
            return (inverted(steps) if power < 0 else steps) * abs(int(power)) if steps else []
        # From an angle of π, scaling the angle is not the principal power, which Qiskit takes.
        if scalable and all(abs(step.angle) < np.pi for step in steps):
            return raised(steps, power)
        self._check_size(width)
        return self._of_matrix(Operator(apply(steps, np.eye(1 << width))).power(power).data)

    def _of_hamiltonian(self, hamiltonian: Array, time: Any) -> list[Primitive]:
        """exp(-i H t), as phases in the eigenbasis, one for each product of the qubits' values."""
        width = qubits_for(len(hamiltonian))
        self._check_size(width)
        energies, basis = np.linalg.eigh(hamiltonian)
        rates = energies.reshape((2,) * width)
        for axis in range(width):
            rates = np.diff(rates, axis=axis, prepend=0)
        duration, change = self._number(time), self._of_matrix(basis)
        phases = [
            Primitive("phase", tuple(i for i in range(width) if k >> i & 1), (), -rate * duration)
            for k, rate in enumerate(rates.ravel().tolist())
        ]
        return self._counted(inverted(change) + phases) + change

    def _of_matrix(self, matrix: Array) -> list[Primitive]:
        """By our own synthesis, since Qiskit's definition may round a matrix to a special one."""
        self._check_size(qubits_for(len(matrix)))
        key = np.asarray(matrix, complex).tobytes()
        if key not in self.synthesised:
            steps: list[Primitive] = []
            for name, qubits, angle, _ in unitary(matrix).ops:
                steps += GATES[name].build(*([] if angle is None else [angle]), *qubits)
            probe = np.random.default_rng(0).normal(size=len(matrix))
            got, wanted = apply(steps, probe), matrix @ probe
            phase = float(np.angle(np.vdot(got, wanted)))
            if np.abs(got * np.exp(1j * phase) - wanted).max() > _SYNTHESIS_ERROR:
                cause = f"a matrix in `{self.role}` could not be made into gates exactly"
                raise QsvtcError(cause, "check that it is unitary to 1e-8, or give its gates")
            self.synthesised[key] = [*steps, Primitive("phase", (), (), phase)]
        return self._counted(self.synthesised[key])

    def _synthesis(self, operation: Any) -> Any:
        """A circuit for what has no definition: a Clifford, a permutation, or a bare matrix."""
        from qiskit.circuit import QuantumCircuit
        from qiskit.exceptions import QiskitError
        from qiskit.transpiler.passes import HighLevelSynthesis

        synthesis = HighLevelSynthesis(qubits_initially_zero=False)
        try:
            circuit = synthesis(_as_circuit(operation, self.role))
            if operation.name in circuit.count_ops():
                circuit = QuantumCircuit(operation.num_qubits)
                circuit.unitary(operation.to_matrix(), circuit.qubits)
        except (QiskitError, AttributeError, ValueError, TypeError):
            cause = f"the gate `{brief(operation.name)}` in `{self.role}` has no definition"
            raise QsvtcError(cause, "build it from gates that have one") from None
        return circuit

    def _number(self, value: Any) -> float:
        used = getattr(value, "parameters", ())
        try:
            number = float(
                value.bind({name: self.values[name] for name in used}) if used else value
            )
        except (KeyError, TypeError, ArithmeticError, RuntimeError):
            number = np.nan
        if not np.isfinite(number):
            cause = f"the angle `{brief(value)}` in `{self.role}` is not a finite real number"
            raise QsvtcError(cause, "use real numbers and, in `evolve`, multiples of the time")
        return number

    def _check_size(self, width: int) -> None:
        if width > _MAX_MATRIX_QUBITS:
            cause = f"`{self.role}` holds a gate on {width} qubits that is known only as a matrix"
            raise QsvtcError(cause, f"the limit is {_MAX_MATRIX_QUBITS} qubits; give its gates")

    def _counted(self, steps: list[Primitive]) -> list[Primitive]:
        self._count(len(steps))
        return steps

    def _count(self, gates: int) -> None:
        self._gates += gates
        if self._gates > MAX_GATES:
            cause = f"`{self.role}` expands to more than {MAX_GATES:,} gates"
            raise QsvtcError(cause, "use a shorter circuit")


def _only_controls(gate: Any) -> bool:
    """Whether a `ControlledGate` is just its `base_gate` under controls. Some have ancillas or
    several targets, and `cu` has a phase of its own."""
    base = gate.base_gate
    fits = base is not None and gate.num_qubits == gate.num_ctrl_qubits + base.num_qubits
    return (
        fits and len(gate.params) == len(base.params) and (base.name, len(base.params)) != ("u", 4)
    )


def _under(steps: list[Primitive], control: Any, width: int) -> list[Primitive]:
    """`steps` on `width` qubits, after the controls that a gate or a modifier describes."""
    controls = tuple(range(control.num_ctrl_qubits))
    on_zero = tuple(i for i in controls if not control.ctrl_state >> i & 1)
    inner = moved(steps, range(len(controls), len(controls) + width))
    return controlled(inner, controls, on_zero)
