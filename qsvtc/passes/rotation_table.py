"""Any amplitude for each value of a register, by one multiplexed rotation."""

import numpy as np

from qsvtc.arrays import Array, Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op
from qsvtc.encodings.encoding import Wires
from qsvtc.synthesis.gradient import rounded_angles
from qsvtc.synthesis.multiplexor import (
    Freedom,
    Multiplexor,
    multiplexed,
    multiplexor_cost,
)

MAX_TABLE_BITS = 18
"""The most controls on one multiplexed rotation, which then has half a million gates."""


def rotation_table(amplitudes: Array, register: Qubits, wires: Wires, cost: CostModel) -> list[Op]:
    """Rotate the flag to `amplitudes[k]` where the register holds k."""
    angles = 2 * np.arcsin(amplitudes)
    table = Multiplexor("ry", angles, register, wires.flag, Freedom.STARTS_AT_ZERO)
    return multiplexed([table], wires.pool, cost)


def rounded_table(amplitudes: Array, bits: int) -> Array:
    """The amplitudes that it gives under a phase gradient of so many bits, if there is one."""
    if not bits:
        return amplitudes
    return np.asarray(np.sin(rounded_angles(2 * np.arcsin(amplitudes), bits) / 2))


def rotation_table_cost(bits: int, cost: CostModel) -> int:
    return multiplexor_cost(2**bits, cost)
