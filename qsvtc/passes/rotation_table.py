"""Any amplitude for each value of a register, by one multiplexed rotation."""

import numpy as np

from qsvtc.arrays import Array, Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op
from qsvtc.synthesis.multiplexor import from_zero

MAX_TABLE_BITS = 18
"""The most controls on one multiplexed rotation, which then has half a million gates."""


def lookup(amplitudes: Array, register: Qubits, flag: int) -> list[Op]:
    """Turn the flag to `amplitudes[k]` where the register holds k."""
    return from_zero(2 * np.arcsin(amplitudes), register, flag)


def lookup_cost(bits: int, cost: CostModel) -> int:
    return cost.count(cx=2**bits - 1, rotations=2**bits)
