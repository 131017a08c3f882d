"""Which preparation gives a matrix's state with the smallest norm, and so succeeds most often."""

from functools import reduce

from qsvtc.circuit.cost import CostModel
from qsvtc.encodings.composed_preparations import (
    Multiplied,
    MultipliedOnTheRight,
    OneAboveOther,
    SideBySide,
    Superposed,
)
from qsvtc.encodings.preparations import BellPairs, ListedEntries, Preparation, StoredEntries
from qsvtc.encodings.sparse_loading import SparseLoading
from qsvtc.encodings.table_loading import TableLoading
from qsvtc.matrices import merging
from qsvtc.matrices.composite import Composite, Scaled
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.products import Kron, Product
from qsvtc.matrices.sparse import Sparse
from qsvtc.matrices.stacked import Stacked
from qsvtc.matrices.sums import Sum

_MOST_AMPLITUDES = 1 << 22
"""Verification must hold a state whole until its `col` is settled, so no larger one may wait."""


def holds_data(matrix: Matrix) -> bool:
    if isinstance(matrix, Composite):
        return any(map(holds_data, dict.fromkeys(matrix.parts)))
    return isinstance(matrix, Explicit | Sparse)


def preparation(matrix: Matrix, cost: CostModel) -> Preparation:
    """Any matrix can be applied to Bell pairs, but one that holds data usually does better."""
    if isinstance(matrix, Explicit):
        return StoredEntries(TableLoading(matrix, cost), matrix.entries.size)
    if isinstance(matrix, Sparse):
        if cost.gradient_bits:
            return ListedEntries(matrix, cost)
        return StoredEntries(SparseLoading(matrix, cost), len(matrix.values))
    if isinstance(matrix, Stacked):
        return OneAboveOther([preparation(part, cost) for part in matrix.parts], matrix.half)
    plain = Multiplied(matrix, BellPairs(matrix.shape[1], cost), cost)
    own = _from_parts(matrix, cost) if holds_data(matrix) else None
    return own if own and own.norm < plain.norm else plain


def _from_parts(matrix: Matrix, cost: CostModel) -> Preparation | None:
    match matrix:
        case Scaled():
            multiple = merging.scaled(merging.identity(matrix.shape[0]), matrix.factor)
            return Multiplied(multiple, preparation(matrix.parts[0], cost), cost)
        case Sum():
            return _of_sum(matrix, cost)
        case Product():
            return _of_product(matrix, cost)
        case Kron():
            both = SideBySide([preparation(part, cost) for part in matrix.parts])
            aligned = all(part.shape[1].bit_count() == 1 for part in matrix.parts[1:])
            return both if aligned or both.amplitudes <= _MOST_AMPLITUDES else None
    return None


def _of_sum(matrix: Sum, cost: CostModel) -> Preparation | None:
    """The terms with few amplitudes come first. The others share one set of Bell pairs."""
    terms, others = [], []
    for part in matrix.parts:
        own = preparation(part, cost) if holds_data(part) else None
        if own and own.amplitudes <= _MOST_AMPLITUDES:
            terms.append(own)
        else:
            others.append(part)
    if not terms:
        return None
    if others:
        terms.append(preparation(others[0] if len(others) == 1 else Sum(tuple(others)), cost))
    return Superposed(terms, cost)


def _of_product(matrix: Product, cost: CostModel) -> Preparation | None:
    """Start from the last factor that holds data."""
    last = max(i for i, part in enumerate(matrix.parts) if holds_data(part))
    before, after = matrix.parts[:last], matrix.parts[last + 1 :]
    result = preparation(matrix.parts[last], cost)
    if after:
        result = MultipliedOnTheRight(result, reduce(merging.product, after), cost)
        if result.amplitudes > _MOST_AMPLITUDES:
            return None
    return Multiplied(reduce(merging.product, before), result, cost) if before else result
