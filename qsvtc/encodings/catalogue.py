"""Which block encoding serves each kind of matrix."""

import threading
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np

from qsvtc.circuit.cost import CostModel
from qsvtc.encodings import composed
from qsvtc.encodings.block import BlockEncoding
from qsvtc.encodings.pauli_select import PauliTerms
from qsvtc.encodings.shifts import Shifts
from qsvtc.encodings.slot_loading import SlotLoading
from qsvtc.encodings.sparse_loading import SparseLoading
from qsvtc.encodings.table_loading import TableLoading
from qsvtc.encodings.user_gates import DensityBlock, UserBlock
from qsvtc.matrices.band import Band
from qsvtc.matrices.composite import Composite, Scaled, Transposed
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.products import Kron, Product
from qsvtc.matrices.sparse import Sparse
from qsvtc.matrices.stacked import BesideIdentity
from qsvtc.matrices.sums import Sum
from qsvtc.oracles.user_block import BlockCircuit, PreparedState

_SMALL_SIDE = 16
"""Up to this side, a table's gates are few beside the rest of a call, whatever its form."""
_WORTHWHILE = 0.9
"""Another form takes more gates, so its scale must be below this fraction of the table's."""
_KEPT = 8
"""How many block encodings keep their gates for the planner to ask again."""


def _composed(form: type[composed.Composed], matrix: Composite, cost: CostModel) -> BlockEncoding:
    return form(matrix, cost, [part_encoding(part, cost) for part in matrix.parts])


def _sparse(matrix: Sparse, cost: CostModel) -> BlockEncoding:
    return SlotLoading(matrix, cost) if cost.gradient_bits else SparseLoading(matrix, cost)


BLOCK_ENCODINGS: dict[type[Matrix], Callable[[Any, CostModel], BlockEncoding]] = {
    Band: Shifts,
    BesideIdentity: partial(_composed, composed.BesideIdentityBlock),
    BlockCircuit: UserBlock,
    Explicit: TableLoading,
    PauliSum: PauliTerms,
    PreparedState: DensityBlock,
    Sparse: _sparse,
    Kron: partial(_composed, composed.KronBlock),
    Product: partial(_composed, composed.ProductBlock),
    Scaled: partial(_composed, composed.ScaledBlock),
    Sum: partial(_composed, composed.SumBlock),
    Transposed: partial(_composed, composed.TransposedBlock),
}


def has_block_encoding(matrix: Matrix) -> bool:
    return type(matrix) in BLOCK_ENCODINGS


def block_encoding(matrix: Matrix, cost: CostModel) -> BlockEncoding:
    """The construction that suits the cost model. No gate is built until one is asked for."""
    return _kept(matrix, cost, threading.get_ident())


@lru_cache(_KEPT)
def _kept(matrix: Matrix, cost: CostModel, thread: int) -> BlockEncoding:
    """Threads share no encoding: two that built a block at once would leave two definitions."""
    return BLOCK_ENCODINGS[type(matrix)](matrix, cost)


def part_encoding(matrix: Matrix, cost: CostModel) -> BlockEncoding:
    """A factor's scale multiplies the cost of the whole, so a small table takes the form with the
    smallest."""
    best = BLOCK_ENCODINGS[type(matrix)](matrix, cost)
    if isinstance(matrix, Explicit) and 1 < max(matrix.shape) <= _SMALL_SIDE:
        rows, cols = np.nonzero(matrix.entries)
        listed = Sparse.from_entries(rows, cols, matrix.entries[rows, cols], matrix.shape)
        for other in (
            PauliTerms(PauliSum.from_table(matrix.entries), cost.exact),
            SparseLoading(listed, cost.exact),
        ):
            if other.scale < _WORTHWHILE * best.scale:
                best = other
    return best
