"""Signal processing as others would build it: by hand in Qiskit, and with PennyLane's `qsvt`.

Both apply an odd polynomial near (σ - τ)₊ to half of a maximally entangled pair.
"""

import re

import numpy as np
from nlft_qsp import ChebyshevTExpansion, QSVTPhaseFactors
from numpy.polynomial import chebyshev
from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.circuit.library import UnitaryGate
from qiskit.quantum_info import Statevector

DEGREE = 21


def _polynomial(share):
    def shrink(x):
        return np.sign(x) * np.maximum(np.abs(x) - share, 0) / (1 - share)

    series = chebyshev.chebinterpolate(shrink, 401)[: DEGREE + 1]
    series[0::2] = 0
    return 0.99 * series / np.abs(chebyshev.chebval(np.linspace(0, 1, 2001), series)).max()


def _bell_pairs(side, width):
    circuit = QuantumCircuit(width)
    for qubit in range(side):
        circuit.h(side + qubit)
        circuit.cx(side + qubit, qubit)
    return circuit


def _lowered(circuit):
    return transpile(circuit, basis_gates=["cx", "u"], optimization_level=3, seed_transpiler=1)


def by_hand(matrix, share):
    side = len(matrix).bit_length() - 1
    left, sigma, right = np.linalg.svd(matrix)
    rest = np.sqrt(1 - (sigma / sigma[0]) ** 2)
    a = matrix / sigma[0]
    dilation = UnitaryGate(
        np.block([[a, left * rest @ left.T], [right.T * rest @ right, -a.T]]), check_input=False
    )
    phases = QSVTPhaseFactors.solve(ChebyshevTExpansion(list(_polynomial(share)))).phi
    signal, real = 2 * side, 2 * side + 1
    circuit = _bell_pairs(side, real + 1)
    circuit.h(real)
    for index, phase in enumerate(reversed(phases)):
        circuit.rzz(-2 * phase, signal, real)
        if index < DEGREE:
            circuit.append(dilation.inverse() if index % 2 else dilation, [*range(side), signal])
    circuit.h(real)
    return _lowered(circuit)


def _steps(operator):
    """The phases and the calls of the block encoding, in time order."""
    if "BlockEncode" in operator.name or operator.name == "PCPhase":
        return [operator]
    return [step for part in operator.decomposition() for step in _steps(part)]


def pennylane(matrix, share):
    """The circuit, or the reason why there is none.

    `qsvt` gives the polynomial as the real part of its block. As in `by_hand`, one more qubit in
    |+> chooses the sign of every phase, which takes the mean of the block and its conjugate.
    """
    try:
        import pennylane as qml
    except ImportError:
        return "PennyLane is not installed"
    side = len(matrix).bit_length() - 1
    # It divides a matrix by a bound of its own, unless that bound is already below 1.
    grams = matrix @ matrix.T, matrix.T @ matrix
    scale = 1.000001 * max(np.linalg.norm(gram, np.inf) for gram in grams) ** 0.5
    try:
        operator = qml.qsvt(
            matrix / scale,
            chebyshev.cheb2poly(_polynomial(share * np.linalg.norm(matrix, 2) / scale)),
            encoding_wires=list(range(side + 1)),
            block_encoding="embedding",
        )
        signal, real = 0, side + 1
        steps = [qml.Hadamard(real)]
        for op in _steps(operator):
            if isinstance(op, qml.PCPhase):
                steps.append(qml.IsingZZ(-2 * op.data[0], [signal, real]))
            else:
                # Its block encoding does not export, so it goes in as the matrix that it is.
                steps.append(qml.QubitUnitary(qml.matrix(op), op.wires))
        tape = qml.tape.QuantumScript([*steps, qml.Hadamard(real)])
        text = qml.to_openqasm(tape, wires=qml.wires.Wires(range(real + 1)), measure_all=False)
        text = re.sub(r"gphase.*", "", text)
        body = qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
    except Exception as error:
        return f"PennyLane {qml.__version__} does not export it ({type(error).__name__})"
    wires = [2 * side, *reversed(range(side)), 2 * side + 1]
    return _lowered(_bell_pairs(side, 2 * side + 2).compose(body, wires))


def outcome(circuit, answer):
    """Probability and fidelity of the branch in which every ancilla is 0."""
    branch = Statevector(circuit).data[: answer.size]
    norm = np.linalg.norm(branch)
    return norm**2, abs(np.vdot(answer.ravel(order="F"), branch)) / norm / np.linalg.norm(answer)
