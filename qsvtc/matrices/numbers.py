"""The numerical chores that the kinds of matrix share."""

import hashlib
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.matrix import SparseVector
from qsvtc.matrices.size_limits import MAX_MAGNITUDE

_DIGITS = 12
_DIGEST_LENGTH = 16


def narrowed(values: Array) -> Array:
    """A copy in float64 or, only if some values are not real, complex128."""
    if np.iscomplexobj(values) and values.imag.any():
        return np.array(values, complex)
    return np.array(values.real, float)


def check_finite(values: Array) -> None:
    if not np.isfinite(values).all():
        raise QsvtcError(
            "the matrix has a value that is not finite", "replace each NaN or infinity"
        )


def check_magnitude(values: Array) -> None:
    """Refuse numbers whose sum, which bounds a block encoding's scale, would overflow."""
    check_finite(values)
    if np.abs(values / MAX_MAGNITUDE).sum() >= 1:
        raise QsvtcError("the matrix's values overflow", "scale them down")


def norm(values: Array) -> float:
    """The root of the sum of the squares, even where those would overflow or vanish."""
    sizes = np.abs(values)
    largest = float(sizes.max())
    return largest * float(np.linalg.norm(sizes / largest)) if largest else 0.0


def collected(entries: Iterable[tuple[int, complex]]) -> SparseVector:
    """The sum of the values at each index, without the zeros."""
    total: SparseVector = {}
    for index, value in entries:
        total[index] = total.get(index, 0) + value
    return {index: value for index, value in total.items() if value}


def digest(*parts: object) -> str:
    """Arrays of floats count to 12 digits of their largest; all else counts exactly."""
    state = hashlib.sha256()
    for part in parts:
        if not isinstance(part, np.ndarray):
            state.update(repr(part).encode())
        elif part.dtype.kind in "fc":
            numbers = np.stack([part.real, part.imag]) if part.imag.any() else part.real
            largest = np.abs(numbers).max() or 1.0
            state.update(f"{largest:.{_DIGITS - 1}e}".encode())
            state.update(np.rint(numbers / largest * 10**_DIGITS).astype("<i8").tobytes())
        else:
            state.update(part.astype("<u8").tobytes())
    return state.hexdigest()[:_DIGEST_LENGTH]


def operator_of(shape: tuple[int, int], times: Callable[[Array, bool], Array], dtype: Any) -> Any:
    """The SciPy operator for `times(vectors, adjoint)`, which takes the vectors as columns."""
    from scipy.sparse.linalg import LinearOperator  # Slow to import, and seldom needed.

    def forward(vectors: Array) -> Array:
        return times(np.asarray(vectors).reshape(shape[1], -1), False)

    def backward(vectors: Array) -> Array:
        return times(np.asarray(vectors).reshape(shape[0], -1), True)

    return LinearOperator(shape, forward, backward, forward, dtype, backward)


def table_operator(table: Any) -> Any:
    """The SciPy operator for a dense or sparse array."""

    def times(vectors: Array, adjoint: bool) -> Array:
        return np.asarray((table.T @ vectors.conj()).conj() if adjoint else table @ vectors)

    return operator_of(table.shape, times, table.dtype)
