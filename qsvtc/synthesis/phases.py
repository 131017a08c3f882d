"""Phases on a qubit or a register, without a rotation where the angle allows."""

from collections import Counter

import numpy as np

from qsvtc.arrays import Array, Qubits
from qsvtc.blocks.controls import cheapest
from qsvtc.blocks.iteration import select
from qsvtc.circuit.cancellation import cancel
from qsvtc.circuit.census import Census, eighths, plain, rotations
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, gate, rotation
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.dense_states import diagonal
from qsvtc.synthesis.multiplexor import multiplexed

_BY_EIGHTHS = ((), ("t",), ("s",), ("s", "t"), ("s", "s"), ("sdg", "tdg"), ("sdg",), ("tdg",))


class Phases:
    """A phase gate for each angle, up to a global phase. Multiples of π/4 take only S and T."""

    def __init__(self, angles: Array) -> None:
        self.angles, self.eighths = angles, eighths(angles)

    def on(self, index: int, qubit: int) -> list[Op]:
        if self.eighths[index] < 0:
            return [rotation("rz", self.angles[index], qubit)]
        return [gate(name, qubit) for name in _BY_EIGHTHS[self.eighths[index]]]

    def census(self) -> Census:
        census = rotations("rz", self.angles[self.eighths < 0])
        for multiple, times in Counter(self.eighths[self.eighths >= 0].tolist()).items():
            census += plain(times, *_BY_EIGHTHS[multiple])
        return census


def phase(angle: float, qubit: int) -> list[Op]:
    return Phases(np.array([angle])).on(0, qubit)


def phase_table(
    angles: Array, index: Qubits, pool: Pool, control: int | None, cost: CostModel
) -> list[Op]:
    """The phase `angles[k]` where the index holds k and the control is set."""
    if not index:
        return [] if control is None else phase(angles[0], control)

    def by_parities(scratch: Pool) -> list[Op]:
        table = np.pad(angles, (0, 2 ** len(index) - len(angles)), "edge")
        if control is None:
            return multiplexed(diagonal(table, index), scratch, cost)
        return multiplexed(diagonal(np.r_[0 * table, table], (*index, control)), scratch, cost)

    def one_by_one(scratch: Pool) -> list[Op]:
        return cancel(select(len(angles), index, scratch, control, Phases(angles).on))

    return cheapest([by_parities, one_by_one], pool, cost)
