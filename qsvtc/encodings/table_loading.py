"""A table of numbers, with the scale ‖A‖_F (Kerenidis and Prakash, arXiv:1603.08675).

One circuit prepares column j beside |j>, and another prepares the norms of the columns. The overlap
of the two, with their registers exchanged, is an entry. No singular vector is used.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from qsvtc.analysis.spectrum import rescaled
from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.circuit.census import BUILT_AT_ONCE, bulk_block, plain, rotations
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, inverse, placed
from qsvtc.circuit.wires import Pool
from qsvtc.diagnostics import QsvtcError
from qsvtc.encodings.built import BuiltOnce
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.numbers import norm
from qsvtc.synthesis.controls import exchange
from qsvtc.synthesis.multiplexor import from_zero, multiplexed


class _Level(NamedTuple):
    """Rotations of one qubit of vec(A), with an angle for each value of all those above it."""

    axis: str
    target: int
    angles: Array


class TableLoading(BuiltOnce):
    has_state = True

    def __init__(self, matrix: Explicit, cost: CostModel) -> None:
        self.matrix, self.cost = matrix, cost
        self.row_bits, self.col_bits = map(qubits_for, matrix.shape)
        self.system = self.ancillas = max(self.row_bits, self.col_bits)
        self.scale = norm(matrix.entries)
        if math.isinf(self.scale):
            raise QsvtcError("the matrix's Frobenius norm overflows", "scale the matrix down")

    def _state(self, row: Qubits, col: Qubits, pool: Pool) -> list[Op]:
        norms, columns = self._uncontrolled
        return placed(norms + columns, row[: self.row_bits] + col)

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        norms, columns = self._uncontrolled if control is None else self._halves(controlled=True)
        line = () if control is None else (control,)
        return [
            *placed(columns, ancillas[: self.row_bits] + system[: self.col_bits] + line),
            *exchange(system, ancillas, pool, control, self.cost),
            *placed(inverse(norms), system[: self.row_bits] + ancillas[: self.col_bits] + line),
        ]

    @cached_property
    def _uncontrolled(self) -> tuple[list[Op], list[Op]]:
        return self._halves(controlled=False)

    def _halves(self, controlled: bool) -> tuple[list[Op], list[Op]]:
        """Gates for the norms of the columns, and for each column, on the qubits of vec(A)."""
        width = self.row_bits + self.col_bits + controlled
        norms, columns = list[Op](), list[Op]()
        for level in self._levels(controlled):
            ops = _rotations(level, width, from_zeros=level.axis == "ry" and not controlled)
            if level.axis == "rz":
                columns += ops
            elif level.target < self.row_bits:
                columns = ops + columns
            else:
                norms = ops + norms
        return (
            enclose("column_norms", "each column's index, by its norm", norms),
            enclose("columns", "beside a column's index, that column over its norm", columns),
        )

    def _levels(self, controlled: bool) -> Iterator[_Level]:
        """A control is one more qubit on top, and every angle is 0 where it is."""

        def gated(angles: Array) -> Array:
            return np.r_[np.zeros(len(angles)), angles] if controlled else angles

        entries, bits = rescaled(self.matrix.entries)[0], self.row_bits + self.col_bits
        padded = np.zeros((1 << self.col_bits, 1 << self.row_bits), entries.dtype)
        padded[: entries.shape[1], : entries.shape[0]] = entries.T
        # A real sign goes into the first rotation, unless that belongs to the norms.
        phased = np.iscomplexobj(entries) or not self.row_bits
        sizes = np.abs(padded.ravel()) if phased else padded.ravel() + 0.0
        for target in range(bits):
            yield _Level("ry", target, gated(2 * np.arctan2(sizes[1::2], sizes[0::2])))
            sizes = np.hypot(sizes[0::2], sizes[1::2])
        if phased:
            phases = gated(np.angle(padded.ravel() + 0j))
            for target in range(bits + controlled):
                yield _Level("rz", target, phases[1::2] - phases[0::2])
                phases = (phases[0::2] + phases[1::2]) / 2


def _rotations(level: _Level, width: int, from_zeros: bool) -> list[Op]:
    axis, target, angles = level
    controls = tuple(range(target + 1, width))
    if 2 * len(angles) <= BUILT_AT_ONCE:
        if from_zeros:
            return from_zero(angles, controls, target)
        return multiplexed(axis, angles, controls, target)

    def build() -> list[Op]:
        return multiplexed(axis, angles, range(1, len(controls) + 1), 0, sparse=False)

    census = rotations(axis, _by_parity(angles)) + plain(len(angles), "cx")
    block = bulk_block(f"{axis}_table", "a rotation for each value of the rest", census, build)
    return [block.on((target, *controls))]


def _by_parity(angles: Array) -> Array:
    """The angles of a multiplexor's plain rotations, in no particular order."""
    for bit in range(qubits_for(len(angles))):
        low, high = angles.reshape(-1, 2, 1 << bit).swapaxes(0, 1)
        angles = np.stack([low + high, low - high], axis=1).ravel()
    return angles / len(angles)
