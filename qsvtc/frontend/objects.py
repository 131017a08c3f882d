"""From whatever a Python caller holds to a matrix, or to an error that names its type."""

from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers.reading import checked_matrix
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.foreign_paulis import foreign_sum
from qsvtc.matrices.from_python import as_array
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, check_shape
from qsvtc.matrices.sparse import Sparse


def held_matrix(value: Any, side: int) -> Matrix:
    """A matrix that is written out may have sides up to `side`."""
    if isinstance(value, Explicit):
        check_shape(value.shape, side)
    if isinstance(value, Matrix):
        return value
    if hamiltonian := foreign_sum(value):
        return hamiltonian
    if hasattr(value, "tocoo") and len(value.shape) == 2 and max(value.shape) > CIRCUIT_SIDE:
        return Sparse.of(value)
    return Explicit.of(checked_matrix(_entries(value, side), side))


def _entries(value: Any, side: int) -> Any:
    kind = type(value).__name__
    if np.ma.isMaskedArray(value) and np.ma.is_masked(value):
        raise QsvtcError(
            f"{np.count_nonzero(value.mask):,} of the entries are masked",
            "say what they stand for, as in `matrix.filled(0)`",
        )
    if hasattr(value, "toarray"):
        check_shape(value.shape, side)
        return value.toarray()
    if hasattr(value, "num_qubits") and hasattr(value, "num_clbits"):
        raise QsvtcError(
            f"a {kind} does not say which matrix it stands for",
            "call `qsvtc.block_encoding(circuit, system, scale)` if the matrix is a block of it, "
            "or `qsvtc.oracle(circuit, row_qubits=...)` if it prepares the matrix as a state",
        )
    if hasattr(value, "matmat"):
        return _of_operator(value, side)
    entries = as_array(value)
    if entries.dtype.hasobject:
        try:
            return entries.astype(complex)
        except (TypeError, ValueError, OverflowError):
            raise QsvtcError(
                f"this {kind} is not a matrix of numbers",
                "give an array, a SciPy sparse matrix, a `SparsePauliOp`, a path, or what "
                "a builder such as `qsvtc.band` returns",
            ) from None
    return entries


def _of_operator(operator: Any, side: int) -> Any:
    if max(operator.shape) > side:
        raise QsvtcError(
            f"a LinearOperator gives no gates, so it is written out, which stops at a side of "
            f"{side:,}; this one is {operator.shape[0]:,}×{operator.shape[1]:,}",
            "give it as a SciPy sparse matrix, or build it with `qsvtc.band`, `qsvtc.kron` or "
            "`qsvtc.block_encoding`",
        )
    return np.asarray(operator.matmat(np.eye(operator.shape[1])))
