"""A table of numbers, with the scale ‖A‖_F (Kerenidis and Prakash, arXiv:1603.08675).

One circuit prepares column j beside |j>, and another prepares the norms of the columns. The overlap
of the two, with their registers exchanged, is an entry. No singular vector is used.
"""

import math
from functools import cached_property

import numpy as np

from qsvtc.analysis.spectrum import rescaled
from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.blocks.controls import exchange
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, inverse
from qsvtc.circuit.wires import Pool
from qsvtc.diagnostics import QsvtcError
from qsvtc.encodings.built import BuiltOnce, Template
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.numbers import norm
from qsvtc.synthesis.dense_states import DenseState, diagonal, real_state
from qsvtc.synthesis.gradient import phases_by_lookup, rounding_error
from qsvtc.synthesis.multiplexor import (
    multiplexed,
)


class TableLoading(BuiltOnce):
    matrix: Explicit
    has_state = True

    def __init__(self, matrix: Explicit, cost: CostModel) -> None:
        self.matrix, self.cost = matrix, cost
        self.row_bits, self.col_bits = map(qubits_for, matrix.shape)
        self.system = self.ancillas = max(self.row_bits, self.col_bits)
        self.scale = norm(matrix.entries)
        if math.isinf(self.scale):
            raise QsvtcError("the matrix's Frobenius norm overflows", "scale the matrix down")
        # A real sign goes into the last rotation, unless that belongs to the norms.
        self._is_phased = matrix.is_complex or not self.row_bits
        if cost.gradient_bits:
            lookups = self.row_bits + self.col_bits + self._is_phased
            self.error = self.state_error = lookups * rounding_error(cost.gradient_bits)

    @cached_property
    def rounded(self) -> Explicit:
        if not self.error:
            return self.matrix
        amplitudes = self._padded.astype(complex) if self._is_phased else self._padded
        table = DenseState(amplitudes, self.cost).rounded().reshape(-1, 1 << self.row_bits).T
        table = self.scale * table[: self.matrix.shape[0], : self.matrix.shape[1]]
        return Explicit(table if self.matrix.is_complex else table.real)

    @property
    def rounded_state(self) -> Explicit:
        return self.rounded

    @property
    def _padded(self) -> Array:
        """The entries column after column, scaled into a safe range."""
        entries = rescaled(self.matrix.entries)[0]
        padded = np.zeros((1 << self.col_bits, 1 << self.row_bits), entries.dtype)
        padded[: entries.shape[1], : entries.shape[0]] = entries.T
        return padded.ravel() + 0.0

    def _state(self, row: Qubits, col: Qubits, pool: Pool) -> list[Op]:
        return [op for half in self._plain_halves for op in half.on(row + col, pool)]

    def controlled_state(self, row: Qubits, col: Qubits, pool: Pool, control: int) -> list[Op]:
        halves = self._controlled_halves
        return [op for half in halves for op in half.on((*row, *col, control), pool)]

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        norms, columns = self._plain_halves if control is None else self._controlled_halves
        line = () if control is None else (control,)
        return [
            *columns.on(ancillas[: self.row_bits] + system[: self.col_bits] + line, pool),
            *exchange(system, ancillas, pool, control, self.cost),
            *inverse(norms.on(system[: self.row_bits] + ancillas[: self.col_bits] + line, pool)),
        ]

    @cached_property
    def _plain_halves(self) -> tuple[Template, Template]:
        return self._halves(controlled=False)

    @cached_property
    def _controlled_halves(self) -> tuple[Template, Template]:
        return self._halves(controlled=True)

    def _halves(self, controlled: bool) -> tuple[Template, Template]:
        """Gates for the norms of the columns, and for each column, on the qubits of vec(A)."""
        padded, bits = self._padded, self.row_bits + self.col_bits
        control = bits if controlled else None
        sizes = real_state(np.abs(padded) if self._is_phased else padded, range(bits))
        levels = [level.under(control)._replace(may_wait=True) for level in sizes]

        def norms(_: Qubits, pool: Pool) -> list[Op]:
            ops = multiplexed(levels[: self.col_bits], pool, self.cost)
            return enclose("column_norms", "each column's index, by its norm", ops)

        def columns(qubits: Qubits, pool: Pool) -> list[Op]:
            ops = multiplexed(levels[self.col_bits :], pool, self.cost)
            if self._is_phased:
                ops += self._phases(np.angle(padded + 0j), qubits[:bits], pool, control)
            return enclose("columns", "beside a column's index, that column over its norm", ops)

        return Template(bits + controlled, norms), Template(bits + controlled, columns)

    def _phases(self, phases: Array, index: Qubits, pool: Pool, control: int | None) -> list[Op]:
        if self.cost.gradient_bits:
            return phases_by_lookup(phases, index, pool, self.cost, control)
        if control is not None:
            phases, index = np.pad(phases, (len(phases), 0)), (*index, control)
        levels = (level._replace(may_wait=True) for level in diagonal(phases, index))
        return multiplexed(levels, pool, self.cost)
