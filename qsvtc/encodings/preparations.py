"""Gates from zeros to vec(A) / `norm`, in the branch where their ancillas end at 0.

Each has a `start`, after which `col` is settled, and a `finish` on `row` alone. That order lets a
simulator follow a few columns at a time.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import replace

import numpy as np

from qsvtc.arrays import Qubits
from qsvtc.blocks.controls import conjunction, toffoli
from qsvtc.blocks.lanes import xor_by_lookup
from qsvtc.blocks.lookup import look_up_keys
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, gate, inverse, rotation
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.slot_loading import joined_words
from qsvtc.encodings.sparse_loading import SparseLoading
from qsvtc.encodings.table_loading import TableLoading
from qsvtc.matrices import merging
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.sparse import Sparse
from qsvtc.synthesis.dense_states import DenseState
from qsvtc.synthesis.uniform import uniform


class Preparation(ABC):
    """With a `control`, each step is the identity where that qubit is 0, and its phase is exact."""

    shape: tuple[int, int]
    norm: float
    ancillas = 0
    amplitudes: int
    """About how many basis states are in superposition after `start`."""
    error = 0.0
    """A bound on how far rounding moves the state."""

    @property
    @abstractmethod
    def rounded(self) -> Matrix:
        """The matrix that its gates give exactly."""

    @abstractmethod
    def start(
        self, row: Qubits, col: Qubits, ancillas: Qubits, pool: Pool, control: int | None
    ) -> list[Op]: ...

    def finish(self, row: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        return []

    def gates(
        self, row: Qubits, col: Qubits, ancillas: Qubits, pool: Pool, control: int | None = None
    ) -> list[Op]:
        return self.start(row, col, ancillas, pool, control) + self.finish(
            row, ancillas, pool, control
        )


class StoredEntries(Preparation):
    def __init__(self, loading: TableLoading | SparseLoading, amplitudes: int) -> None:
        self.loading, self.amplitudes = loading, amplitudes
        self.shape, self.norm = loading.matrix.shape, loading.matrix.frobenius_norm or 0.0
        self.error = loading.state_error

    @property
    def rounded(self) -> Matrix:
        return self.loading.rounded_state

    def start(
        self, row: Qubits, col: Qubits, ancillas: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        if control is None:
            return self.loading.state(row, col, pool)
        return self.loading.controlled_state(row, col, pool, control)


class ListedEntries(Preparation):
    """Sparse data under a phase gradient. The ancillas number the entries, a lookup writes each
    one's row and column, and those then erase its number."""

    def __init__(self, matrix: Sparse, cost: CostModel) -> None:
        self.matrix, self.cost, self._state = matrix, cost, DenseState(matrix.values, cost)
        self.shape, self.norm = matrix.shape, matrix.frobenius_norm or 0.0
        self.amplitudes, self.ancillas = len(matrix.values), self._state.qubits
        self.error = self._state.error

    @property
    def rounded(self) -> Matrix:
        values = self.norm * self._state.rounded()[: self.amplitudes]
        return replace(self.matrix, values=values if self.matrix.is_complex else values.real)

    def start(
        self, row: Qubits, col: Qubits, ancillas: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        places = joined_words(self.matrix.rows, self.matrix.cols, len(row), len(col))
        ops = self._state.gates(ancillas, pool, control)
        ops += xor_by_lookup(places, ancillas, row + col, pool, self.cost, control)
        ops += look_up_keys(places, np.arange(len(places)), row + col, ancillas, pool, control)
        return enclose("entries", "each entry on its row and column", ops)


class BellPairs(Preparation):
    """The identity matrix. Each pair is finished before the next is begun."""

    def __init__(self, side: int, cost: CostModel) -> None:
        self.shape, self.cost = (side, side), cost
        self.norm, self.amplitudes = math.sqrt(side), side

    @property
    def rounded(self) -> Matrix:
        return merging.identity(self.shape[0])

    def start(
        self, row: Qubits, col: Qubits, ancillas: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        ops: list[Op] = []
        for spread, source, target in zip(uniform(self.shape[0], col), col, row, strict=False):
            for op in spread:
                ops += [op] if control is None else _controlled(op, control, pool)
            ops += toffoli(control, source, target, pool, self.cost)
        return enclose("bell_pairs", "every column j, with a copy of j beside it", ops)


def _controlled(op: Op, control: int, pool: Pool) -> list[Op]:
    """A gate of `uniform`, whose Hadamards meet only |0>."""
    *controls, target = op.qubits
    if op.name == "x":
        return [gate("cx", control, target)]
    angle = math.pi / 2 if op.angle is None else op.angle
    with conjunction([control, *controls], pool) as (chain, line):
        return [*chain, rotation("cry", angle, line, target), *inverse(chain)]
