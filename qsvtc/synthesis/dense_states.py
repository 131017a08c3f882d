"""Dense states and diagonals, as one multiplexed rotation for each qubit."""

from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.gradient import (
    phases_by_lookup,
    rounded_angles,
    rounded_phases,
    rounding_error,
)
from qsvtc.synthesis.multiplexor import Freedom, Multiplexor, multiplexed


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


class DenseState:
    """`dense_state` under a cost model. A phase gradient rounds it, and takes all the phases from
    one lookup."""

    def __init__(self, amplitudes: Array, cost: CostModel) -> None:
        self.cost, self.qubits = cost, qubits_for(len(amplitudes))
        self.amplitudes = np.pad(amplitudes, (0, 2**self.qubits - len(amplitudes)))
        self._is_phased = np.iscomplexobj(amplitudes) or not self.qubits

    def gates(self, qubits: Qubits, pool: Pool, control: int | None = None) -> list[Op]:
        """Only under a phase gradient can there be a `control`."""
        if not self.cost.gradient_bits:
            return multiplexed(dense_state(self.amplitudes, qubits), pool, self.cost)
        ops = multiplexed((level.under(control) for level in self._levels(qubits)), pool, self.cost)
        if self._is_phased:
            ops += phases_by_lookup(np.angle(self.amplitudes), qubits, pool, self.cost, control)
        return ops

    def _levels(self, qubits: Sequence[int]) -> list[Multiplexor]:
        real = np.abs(self.amplitudes) if self._is_phased else self.amplitudes + 0.0
        return real_state(real, qubits)

    @property
    def error(self) -> float:
        """A bound on the distance from the gates without rounding."""
        if not self.cost.gradient_bits:
            return 0.0
        return (self.qubits + self._is_phased) * rounding_error(self.cost.gradient_bits)

    def rounded(self) -> Array:
        """The amplitudes that the gates give under a phase gradient."""
        bits = self.cost.gradient_bits
        state = np.ones(1)
        for level in self._levels(range(self.qubits)):
            half = rounded_angles(level.angles, bits) / 2
            state = np.column_stack([state * np.cos(half), state * np.sin(half)]).ravel()
        if self._is_phased:
            state = state * np.exp(1j * rounded_phases(np.angle(self.amplitudes), bits))
        return state


def state_cost(qubits: int, real: bool = True) -> int:
    """The most CX gates that a `dense_state` takes by `gray_code`."""
    size = 1 << qubits
    return size - qubits - 1 + (0 if real else max(size - 2, 0))
