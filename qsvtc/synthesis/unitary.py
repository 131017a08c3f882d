"""Complex unitaries, by Qiskit's Shannon decomposition or ours, checked before they are trusted."""

import numpy as np

from qsvtc.arrays import Array, phase_distance, qubits_for
from qsvtc.circuit.ir import Op, gate, inverse, placed, rotation
from qsvtc.circuit.simulator import apply
from qsvtc.synthesis.batches import Factor
from qsvtc.synthesis.block_zxz import block_zxz, canonical_gate
from qsvtc.threads import checkpoint

_TOLERANCE = 1e-9
_STACKED_QUBITS = 6
"""From this size on, Qiskit takes longer than the rest of a compilation."""
_STACKED_TOLERANCE = 1e-7
"""The error of `block_zxz` is a sum over thousands of factors, and so well above the true one."""


def unitary_cost(qubits: int) -> int:
    """The most CX gates that `unitary` takes."""
    return (11 * (1 << 2 * qubits) - 36 * (1 << qubits) + 40) // 24 if qubits > 1 else 0


def unitary(matrix: Array) -> Factor:
    """Gates on qubits 0, 1, ... for a unitary, up to a global phase."""
    if qubits_for(len(matrix)) >= _STACKED_QUBITS:
        found = block_zxz(matrix)
        if found.error < _STACKED_TOLERANCE:
            return found
    return _through_qiskit(matrix)


def _through_qiskit(matrix: Array) -> Factor:
    """Qiskit rounds two-qubit blocks that are close to special ones, and can fail on degenerate
    input. Random one-qubit gates on both sides move the matrix away from those at no cost in CX.
    The best attempt is returned with its error, which the caller must look at.
    """
    qubits = qubits_for(len(matrix))
    random = np.random.default_rng(0)
    probe = random.normal(size=len(matrix)) / np.sqrt(len(matrix))
    best = Factor([], matrix, np.inf)
    for attempt in range(4 if qubits <= 8 else 1):
        checkpoint()
        before, after = (
            [
                rotation(axis, random.uniform(0.3, 2.8), qubit)
                for qubit in range(qubits if attempt else 0)
                for axis in ("rz", "ry", "rz")
            ]
            for _ in range(2)
        )
        moved = apply(inverse(after), matrix @ apply(inverse(before), np.eye(len(matrix))))
        ops = _weyl(matrix) if attempt and qubits == 2 else before + _decompose(moved) + after
        error = phase_distance(apply(ops, probe), matrix @ probe)
        if error < best.error:
            best = Factor(ops, matrix, error)
        if error < _TOLERANCE:
            break
    return best


def _weyl(matrix: Array) -> list[Op]:
    """Gates for a two-qubit unitary, without Qiskit's rounding to a nearby special one."""
    from qiskit.synthesis import TwoQubitWeylDecomposition

    parts = TwoQubitWeylDecomposition(np.ascontiguousarray(matrix, complex), fidelity=None)
    return [
        *_decompose(parts.K2r),
        *placed(_decompose(parts.K2l), [1]),
        *canonical_gate(parts.a, parts.b, parts.c),
        *_decompose(parts.K1r),
        *placed(_decompose(parts.K1l), [1]),
    ]


def _decompose(matrix: Array) -> list[Op]:
    """Qiskit's circuit as gates, or no gates if it gives up."""
    from qiskit.exceptions import QiskitError
    from qiskit.synthesis import qs_decomposition

    try:
        circuit = qs_decomposition(np.ascontiguousarray(matrix, complex))
    except BaseException as error:
        if isinstance(error, QiskitError | ValueError) or type(error).__name__ == "PanicException":
            return []
        raise
    index = {qubit: i for i, qubit in enumerate(circuit.qubits)}
    ops: list[Op] = []
    for step in circuit.data:
        qubits = [index[qubit] for qubit in step.qubits]
        if step.name in ("u", "u3"):
            theta, phi, lam = step.params
            euler = (("rz", lam), ("ry", theta), ("rz", phi))
            ops += [rotation(axis, angle, *qubits) for axis, angle in euler if angle]
        elif step.name in ("rz", "ry", "rx"):
            ops.append(rotation(step.name, step.params[0], *qubits))
        elif step.name in ("cx", "h"):
            ops.append(gate(step.name, *qubits))
        else:
            return []
    return ops
