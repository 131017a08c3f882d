"""The circuit as one would write it in Qiskit. Its arguments: MATRIX.npy SHARE BITS OUT.qasm."""

import sys

import numpy as np
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.circuit.library import QFTGate, StatePreparation, UCRYGate, UnitaryGate
from scipy.linalg import block_diag


def textbook(matrix, share, bits):
    """Row, col, clock and flag, for a square matrix and τ = share × σ₁."""
    side = len(matrix).bit_length() - 1
    row, clock = list(range(side)), list(range(2 * side, 2 * side + bits))
    flag = 2 * side + bits
    values, vectors = np.linalg.eigh(matrix @ matrix.conj().T)
    top = 2**bits - 2

    estimate = QuantumCircuit(flag + 1)
    estimate.h(clock)
    for j, qubit in enumerate(clock):
        phases = np.exp(2j * np.pi * 2**j * top * values / values[-1] / 2**bits)
        power = (vectors * phases) @ vectors.conj().T
        estimate.append(UnitaryGate(block_diag(np.eye(len(power)), power)), [*row, qubit])
    estimate.append(QFTGate(bits).inverse(), clock)

    sigma = np.sqrt(np.maximum(np.arange(2**bits), 1e-9) / top)
    amplitudes = np.clip((1 - share / sigma) / (1 - share), 0, 1)
    circuit = QuantumCircuit(flag + 1)
    state = matrix.ravel(order="F") / np.linalg.norm(matrix)
    circuit.append(StatePreparation(state), range(2 * side))
    circuit.compose(estimate, inplace=True)
    circuit.append(UCRYGate(list(2 * np.arcsin(amplitudes))), [flag, *clock])
    circuit.compose(estimate.inverse(), inplace=True)
    return transpile(circuit, basis_gates=["cx", "u"], optimization_level=3, seed_transpiler=1)


if __name__ == "__main__":
    result = textbook(np.load(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3]))
    with open(sys.argv[4], "w") as file:
        qasm3.dump(result, file)
