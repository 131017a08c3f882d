"""A sparse matrix, in gates proportional to its entries, with the scale of its `Split`.

One circuit prepares, beside |j>, the amplitudes `down` of column j; another, beside |i>, the
amplitudes `across` of row i. The overlap of the two, with their registers exchanged, is an entry.
An empty column gets some other's state, but no row's state holds its index, so its overlaps are 0
all the same.
"""

from functools import cached_property

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.blocks.controls import exchange
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, inverse
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.built import BuiltOnce
from qsvtc.matrices.sparse import Lines, Sparse
from qsvtc.synthesis.loading import SparseStates, bit_rows

_ROUNDING = 1e-12
"""A row or column whose squared amplitudes miss 1 by less than this is taken to be normalised."""


class SparseLoading(BuiltOnce):
    """The ancillas are a second index and, where amplitudes fall short of the norm 1, a spare
    qubit that takes the rest. That happens along the rows or the columns, never both."""

    matrix: Sparse
    has_state = True

    def __init__(self, matrix: Sparse, cost: CostModel) -> None:
        self.matrix, self.cost = matrix, cost
        self.system, self.scale = qubits_for(max(matrix.shape)), matrix.split.scale
        short = missing_amplitudes(matrix.col_lines, matrix.split.down).any()
        self.spare_bits = int(
            short or missing_amplitudes(matrix.row_lines, matrix.split.across).any()
        )
        self.ancillas = self.system + self.spare_bits

    def _state(self, row: Qubits, col: Qubits, pool: Pool) -> list[Op]:
        return self.controlled_state(row, col, pool, None)

    def controlled_state(
        self, row: Qubits, col: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        bits = bit_rows(self.matrix.rows, len(row)) + bit_rows(self.matrix.cols, len(col))
        doc = "each entry on its row and column"
        states = SparseStates("entries", doc, bits, len(bits), self.matrix.values)
        return states.gates(row + col, pool, control)

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        twin, spare = ancillas[: self.system], ancillas[self.system :]
        return [
            *self._columns.gates(twin + spare + system, pool, control),
            *exchange(system, twin, pool, control, self.cost),
            *inverse(self._rows.gates(twin + spare + system, pool, control)),
        ]

    @cached_property
    def _columns(self) -> SparseStates:
        matrix = self.matrix
        amplitudes = matrix.split.down * np.exp(1j * np.angle(matrix.values))
        return self._along("column", matrix.col_lines, matrix.rows, amplitudes)

    @cached_property
    def _rows(self) -> SparseStates:
        return self._along("row", self.matrix.row_lines, self.matrix.cols, self.matrix.split.across)

    def _along(self, noun: str, lines: Lines, positions: Array, amplitudes: Array) -> SparseStates:
        rest = missing_amplitudes(lines, np.abs(amplitudes))
        short = np.flatnonzero(rest)
        given = lines.occupied[np.r_[lines.ranks, short]]
        made = bit_rows(np.pad(positions, (0, len(short))), self.system)
        if self.spare_bits:
            made.append(np.arange(len(given)) >= len(positions))
        doc = f"beside a {noun}'s index, where its entries are, each by its share"
        bits, values = made + bit_rows(given, self.system), np.r_[amplitudes, rest[short]]
        return SparseStates(f"{noun}_entries", doc, bits, len(made), values)


def missing_amplitudes(lines: Lines, amplitudes: Array) -> Array:
    """The amplitude that brings each line to the norm 1."""
    missing = 1 - lines.sums(amplitudes**2)
    return np.sqrt(np.where(missing > _ROUNDING, missing, 0))
