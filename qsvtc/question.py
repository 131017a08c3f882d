"""What a circuit is asked for: the setting `answer`."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.matrices import algebra
from qsvtc.matrices.from_python import as_array, axis_labels
from qsvtc.matrices.matrix import Matrix, ZeroMatrixError, size_of
from qsvtc.matrices.size_limits import LONGEST_SIDE
from qsvtc.matrices.sparse import Sparse

VECTORS = ("row", "column", "times", "solve", "project")
NUMBERS = ("rank", "nuclear_norm", "overlap")
WITH_OWN_RULE = ("solve", "project", "rank")
Names = tuple[str, ...] | None
SIZE_LIMIT = 1e50
"""Past this factor either way, the squares of an answer could leave floating point."""
_DENSE_FRACTION = 1 / 16
"""A vector with fewer nonzero entries than this takes fewer gates as a sparse one."""


@dataclass(frozen=True, eq=False)
class Question:
    """`operand` is a matrix, or a vector as one column. `place` is a position or a label.
    `names` are the labels of the operand's rows and columns, where it has any."""

    kind: str
    operand: Matrix | None = None
    place: int | str | None = None
    ridge: float = 0.0
    names: tuple[Names, Names] = (None, None)

    def __str__(self) -> str:
        if self.place is not None:
            return (
                f'{self.kind}("{self.place}")'
                if isinstance(self.place, str)
                else f"{self.kind}({self.place})"
            )
        if self.ridge:
            return f"{self.kind}(b, ridge = {self.ridge:.12g})"
        names = {"project": "x", "overlap": "X"}
        return f"{self.kind}({names.get(self.kind, 'b')})" if self.operand else self.kind

    def __repr__(self) -> str:
        return f"<answer {self}>"

    @property
    def needs_another_rule(self) -> bool:
        """Whether its y is not that of `shrink`."""
        return self.kind in (*WITH_OWN_RULE, "nuclear_norm")


def whole() -> Question:
    """The thresholded matrix S."""
    return Question("whole")


def row(i: Any) -> Question:
    """A row of S, by its position from 0 or by its label."""
    return Question("row", place=_place(i, "row"))


def column(j: Any) -> Question:
    """A column of S, by its position from 0 or by its label."""
    return Question("column", place=_place(j, "column"))


def times(b: Any) -> Question:
    """S b."""
    return Question("times", _vector(b), names=_names(b, is_vector=True))


def solve(b: Any, ridge: Any = 0.0) -> Question:
    """The least-squares x of A x = b on the singular values above τ, with Tikhonov's `ridge`."""
    if isinstance(ridge, bool) or not isinstance(ridge, Real) or not 0 <= float(ridge) < math.inf:
        raise QsvtcError(f"`ridge` is {brief(ridge)}", "it must be a real number of at least 0")
    return Question("solve", _vector(b), ridge=float(ridge), names=_names(b, is_vector=True))


def project(x: Any) -> Question:
    """A sample, projected on the right singular vectors above τ."""
    return Question("project", _vector(x), names=_names(x, is_vector=True))


def rank() -> Question:
    """The number of singular values above τ."""
    return Question("rank")


def nuclear_norm() -> Question:
    """The sum of the singular values of S."""
    return Question("nuclear_norm")


def overlap(X: Any) -> Question:
    """Re tr(X† S)."""
    return Question("overlap", _operand(X, "matrix"), names=_names(X, is_vector=False))


FORMS: dict[str, Callable[..., Question]] = {
    form.__name__: form
    for form in (whole, row, column, times, solve, project, rank, nuclear_norm, overlap)
}
WHOLE = whole()


def _place(given: Any, noun: str) -> int | str:
    if isinstance(given, str):
        return given
    is_whole = isinstance(given, Integral) or (isinstance(given, float) and given.is_integer())
    if isinstance(given, bool) or not is_whole or given < 0:
        hint = "give a position from 0, or a label in quotes"
        shown = int(given) if is_whole and not isinstance(given, bool) else given
        raise QsvtcError(f"`{brief(shown)}` does not name a {noun}", hint)
    return int(given)


def _names(given: Any, is_vector: bool) -> tuple[Names, Names]:
    """Those of a Series or a DataFrame."""
    if not hasattr(given, "iloc"):
        return None, None
    rows, columns = axis_labels(given.index), axis_labels(getattr(given, "columns", None))
    return as_column(rows, columns) if is_vector else (rows, columns)


def as_column(rows: Names, columns: Names) -> tuple[Names, Names]:
    """The labels of a vector's entries, whichever way it lay."""
    longer = max(rows or (), columns or (), key=len)
    return (longer if len(longer) > 1 else None), None


def _operand(given: Any, noun: str) -> Matrix:
    try:
        operand = algebra.operand(given)
    except ZeroMatrixError:
        cause = f"the {noun} in `answer` is zero, and so is the answer"
        raise QsvtcError(cause, "no quantum state stands for it") from None
    except QsvtcError as error:
        cause = error.cause.replace("the matrix", f"the {noun} in `answer`")
        raise QsvtcError(cause, error.hint) from None
    if not 1 / SIZE_LIMIT < operand.sigma_max < SIZE_LIMIT:
        cause = f"the {noun} in `answer` has a size of {operand.sigma_max:.3g}, too far from 1"
        raise QsvtcError(cause, "multiply it by a constant, which only scales the answer")
    return operand


def _vector(given: Any) -> Matrix:
    if given is None or np.isscalar(given):
        hint = "give a list or an array; a file goes in a text, as in `answer='solve(\"b.csv\")'`"
        raise QsvtcError(f"`{brief(given)}` is not a vector", hint)
    if hasattr(given, "tocoo") and len(given.shape) == 1:
        given = given.reshape((-1, 1))
    if not (isinstance(given, Matrix) or hasattr(given, "tocoo")):
        given = as_array(given)
        if given.ndim in (1, 2) and given.size == max(given.shape) and given.dtype.kind in "biufc":
            given = _column_of(given.ravel())
    vector = _operand(given, "vector")
    if 1 not in vector.shape:
        raise QsvtcError(
            f"a {size_of(vector)} matrix is not a vector", "give one row or one column"
        )
    return vector if vector.shape[1] == 1 else vector.T


def _column_of(values: Any) -> Any:
    used = np.flatnonzero(values)
    is_sparse = len(values) > LONGEST_SIDE or len(used) < _DENSE_FRACTION * len(values)
    if len(used) and is_sparse:
        return Sparse.from_entries(used, 0 * used, values[used], (len(values), 1))
    return values[:, None]
