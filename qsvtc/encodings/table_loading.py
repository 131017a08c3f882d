"""A table of numbers, with the scale ‖A‖_F (Kerenidis and Prakash, arXiv:1603.08675).

One circuit prepares column j beside |j>, and another prepares the norms of the columns. The overlap
of the two, with their registers exchanged, is an entry. No singular vector is used.
"""

import math
from functools import cached_property

import numpy as np

from qsvtc.analysis.spectrum import rescaled
from qsvtc.arrays import Qubits, qubits_for
from qsvtc.blocks.controls import exchange
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, inverse
from qsvtc.circuit.wires import Pool
from qsvtc.diagnostics import QsvtcError
from qsvtc.encodings.built import BuiltOnce, Template
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.numbers import norm
from qsvtc.synthesis.dense_states import diagonal, real_state
from qsvtc.synthesis.multiplexor import (
    Multiplexor,
    multiplexed,
)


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
        levels = [level._replace(may_wait=True) for level in self._levels(controlled)]

        def half(name: str, doc: str, own: list[Multiplexor]) -> Template:
            return Template(
                self.row_bits + self.col_bits + controlled,
                lambda _, pool: enclose(name, doc, multiplexed(own, pool, self.cost)),
            )

        # The levels of the columns' qubits come first.
        norms, columns = levels[: self.col_bits], levels[self.col_bits :]
        return (
            half("column_norms", "each column's index, by its norm", norms),
            half("columns", "beside a column's index, that column over its norm", columns),
        )

    def _levels(self, controlled: bool) -> list[Multiplexor]:
        """A control is one more qubit on top, and every angle is 0 where it is."""
        entries, bits = rescaled(self.matrix.entries)[0], self.row_bits + self.col_bits
        padded = np.zeros((1 << self.col_bits, 1 << self.row_bits), entries.dtype)
        padded[: entries.shape[1], : entries.shape[0]] = entries.T
        # A real sign goes into the last rotation, unless that belongs to the norms.
        phased = np.iscomplexobj(entries) or not self.row_bits
        levels = real_state(np.abs(padded.ravel()) if phased else padded.ravel() + 0.0, range(bits))
        phases = np.angle(padded.ravel() + 0j)
        if controlled:
            phases = np.r_[np.zeros(len(phases)), phases]
            levels = [
                Multiplexor("ry", np.r_[np.zeros(len(angles)), angles], (*controls, bits), target)
                for _, angles, controls, target, *_ in levels
            ]
        return levels + diagonal(phases, range(bits + controlled)) if phased else levels
