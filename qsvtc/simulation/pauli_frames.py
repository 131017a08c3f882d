"""Which measured bits a device's faults flip, found without simulating the state.

Each fault is carried to the end as a Pauli. A Clifford gate turns it into another. Any other gate
turns it into a sum of Paulis, of which one is drawn by its squared coefficient.
"""

import numpy as np

from qsvtc.arrays import Array
from qsvtc.simulation.faults import PAULIS, NoisyCircuit

FRAMES = 2**15
"""The runs that are drawn. A chance that is read from them is good to about 0.003."""
_SWAMPED = 50
"""With this many faults in an average run, every bit is taken to be random."""
_CERTAIN = 1 - 1e-9
"""A Clifford gate gives one Pauli with at least this chance, whatever the rounding."""
_SEED = 0
_X, _Y = 1, 2


def flipped_bits(circuit: NoisyCircuit) -> Array:
    """For each classical bit, whether it is flipped in each of `FRAMES` runs."""
    random = np.random.default_rng(_SEED)
    draws = random.random((len(circuit.readout), FRAMES))
    if circuit.fault_chances.sum() > _SWAMPED:
        return draws < 0.5
    frames = np.zeros((circuit.width, FRAMES), np.uint8)
    # One-qubit gates in a row are multiplied first, since their sums of Paulis interfere.
    waiting = [np.eye(2)] * circuit.width
    for gate, chance in zip(circuit.gates, circuit.fault_chances, strict=True):
        if len(gate.qubits) == 1:
            waiting[gate.qubits[0]] = gate.matrix @ waiting[gate.qubits[0]]
        else:
            for qubit in gate.qubits:
                _rotate(frames[qubit], waiting[qubit], random)
                waiting[qubit] = np.eye(2)
            first, second = gate.qubits
            images = _transitions(gate.matrix).argmax(axis=1).astype(np.uint8)
            pairs = images.take(frames[first] + 4 * frames[second])
            frames[first], frames[second] = pairs & 3, pairs >> 2
        if chance:
            failed = random.choice(FRAMES, random.binomial(FRAMES, min(chance, 1)), replace=False)
            paulis = 1 + random.choice(
                len(gate.faults) - 1, len(failed), p=gate.faults[1:] / chance
            )
            for digit, qubit in enumerate(gate.qubits):
                # Up to a phase, the product of two Paulis is the exclusive or of their digits.
                frames[qubit, failed] ^= (paulis >> 2 * digit & 3).astype(np.uint8)
    for frame, matrix in zip(frames, waiting, strict=True):
        _rotate(frame, matrix, random)
    return np.isin(frames[: len(draws)], (_X, _Y)) ^ (draws < circuit.readout[:, None])


def _transitions(matrix: Array) -> Array:
    """The chance that a gate turns the Pauli of each row into that of each column."""
    paulis = PAULIS[len(matrix) // 2]
    images = (matrix @ paulis @ matrix.conj().T).reshape(len(paulis), -1)
    coefficients = images @ paulis.reshape(len(paulis), -1).conj().T / len(matrix)
    return np.asarray(np.square(coefficients.real))


def _rotate(frame: Array, matrix: Array, random: np.random.Generator) -> None:
    transitions = _transitions(matrix)
    if transitions.max(axis=1).min() > _CERTAIN:
        frame[:] = transitions.argmax(axis=1).astype(np.uint8).take(frame)
        return
    faulty = np.flatnonzero(frame)
    draws, (_, to_x, to_y, _) = random.random(len(faulty)), transitions.cumsum(axis=1).T
    paulis = frame[faulty]
    frame[faulty] = _X + (draws >= to_x.take(paulis)) + (draws >= to_y.take(paulis))
