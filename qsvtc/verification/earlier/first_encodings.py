"""The one encoding that has changed since revision 1, which permuted every Pauli sum's labels."""

from qsvtc.encodings.catalogue import BLOCK_ENCODINGS
from qsvtc.encodings.pauli_select import PauliTerms
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.pauli import PauliSum


class _FirstRevisionSum(PauliSum):
    pass


class _AlwaysPermuted(PauliTerms):
    def _permutes(self) -> bool:
        return True


def as_of_revision(matrix: Matrix, revision: int) -> Matrix:
    """The matrix, marked to be encoded as an earlier revision encoded it."""
    if revision > 1 or not isinstance(matrix, PauliSum):
        return matrix
    BLOCK_ENCODINGS.setdefault(_FirstRevisionSum, _AlwaysPermuted)
    return _FirstRevisionSum(matrix.labels, matrix.coefficients)
