"""Singular vectors, kept for the planner to ask again."""

from collections.abc import Callable
from weakref import WeakKeyDictionary

from qsvtc import progress
from qsvtc.matrices.decomposition import Decomposition, by_gram
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.products import Product

_QUICK_SVD = 256
"""Up to this shorter side, an SVD takes a small part of a second."""
_KNOWN: WeakKeyDictionary[Matrix, dict[object, Decomposition]] = WeakKeyDictionary()
"""Of a problem's matrix under None, and of its last few roundings."""
_ROUNDINGS_KEPT = 4


def can_be_decomposed(matrix: Matrix) -> bool:
    return bool(isinstance(matrix, Product) and matrix.thin) or matrix.explicit is not None


def decomposed(matrix: Matrix) -> Decomposition:
    return decomposed_variant(matrix, None, lambda: matrix)


def decomposed_variant(owner: Matrix, key: object, matrix: Callable[[], Matrix]) -> Decomposition:
    known = _KNOWN.setdefault(owner, {})
    if key not in known:
        progress.show("singular vectors")
        if len(known) > _ROUNDINGS_KEPT:
            del known[next(each for each in known if each is not None)]
        own = matrix()
        is_quick = min(own.shape) <= _QUICK_SVD or (isinstance(own, Product) and own.thin)
        known[key] = own.decomposition() if is_quick else by_gram(own.written_out())
    return known[key]
