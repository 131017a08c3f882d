"""Dense states and diagonals, as one multiplexed rotation for each qubit."""

from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array
from qsvtc.synthesis.multiplexor import Freedom, Multiplexor


def diagonal(phases: Array, qubits: Sequence[int]) -> list[Multiplexor]:
    """Multiply |k> by exp(i phases[k]), up to a global phase."""
    levels = []
    for i, target in enumerate(qubits):
        even, odd = phases[0::2], phases[1::2]
        levels.append(Multiplexor("rz", odd - even, qubits[i + 1 :], target))
        phases = (even + odd) / 2
    return levels


def real_state(amplitudes: Array, qubits: Sequence[int]) -> list[Multiplexor]:
    """From zeros to real amplitudes, one for each value of the qubits, normalised."""
    levels = []
    for i, target in enumerate(qubits):
        even, odd = amplitudes[0::2], amplitudes[1::2]
        angles = 2 * np.arctan2(odd, even)
        levels.append(Multiplexor("ry", angles, qubits[i + 1 :], target, Freedom.STARTS_AT_ZERO))
        amplitudes = np.hypot(even, odd)
    return levels[::-1]


def dense_state(amplitudes: Array, qubits: Sequence[int]) -> list[Multiplexor]:
    """From zeros to any amplitudes, padded and normalised, up to a global phase."""
    state = np.pad(amplitudes, (0, 2 ** len(qubits) - len(amplitudes)))
    if not np.iscomplexobj(state) or not state.imag.any():
        return real_state(state.real, qubits)
    return real_state(np.abs(state), qubits) + diagonal(np.angle(state), qubits)


def state_cost(qubits: int, real: bool = True) -> int:
    """The most CX gates that a `dense_state` takes by `gray_code`."""
    size = 1 << qubits
    return size - qubits - 1 + (0 if real else max(size - 2, 0))
