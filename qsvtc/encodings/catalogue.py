"""Which block encoding serves each kind of matrix."""

from collections.abc import Callable, Mapping
from typing import Any

from qsvtc.cost import CostModel
from qsvtc.encodings.block import BlockEncoding
from qsvtc.encodings.pauli import PauliTerms
from qsvtc.matrices.base import Matrix
from qsvtc.matrices.pauli import PauliSum

BLOCK_ENCODINGS: Mapping[type[Matrix], Callable[[Any, CostModel], BlockEncoding]] = {
    PauliSum: PauliTerms,
}


def has_block_encoding(matrix: Matrix) -> bool:
    return type(matrix) in BLOCK_ENCODINGS


def block_encoding(matrix: Matrix, cost: CostModel) -> BlockEncoding:
    """The construction that suits the cost model. No gate is built until one is asked for."""
    return BLOCK_ENCODINGS[type(matrix)](matrix, cost)
