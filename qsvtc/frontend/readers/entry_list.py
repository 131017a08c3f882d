"""The entries of a sparse file. Nothing here allocates in proportion to a large matrix's side."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers.reading import counted, not_finite
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, ESTIMATE_SIDE

MAX_ENTRIES = 4_000_000
MAX_SIDE = 2**62
"""The largest power of two that SciPy's signed 64-bit indices hold."""

GENERAL, SYMMETRIC, SKEW, HERMITIAN = "general", "symmetric", "skew-symmetric", "hermitian"


def check_sparse(shape: tuple[int, int], count: int, symmetry: str = GENERAL) -> None:
    """Refuse, from its description alone, a sparse matrix that is impossible or too large."""
    size = f"{shape[0]:,}×{shape[1]:,}"
    if min(shape) < 1:
        raise QsvtcError(f"the matrix is empty ({size})", "it needs at least one row and column")
    if max(shape) > MAX_SIDE:
        raise QsvtcError("a side of the matrix is past the limit of 2^62", "use a smaller part")
    if symmetry != GENERAL and shape[0] != shape[1]:
        cause = f"it is declared {symmetry}, but a matrix of {size} is not square"
        raise QsvtcError(cause, "correct the size, or declare it general")
    # A matrix that could be written out may have every entry stored.
    full = shape[0] * shape[1] if max(shape) <= ESTIMATE_SIDE else 0
    if count > max(MAX_ENTRIES, full):
        cause = f"it has {count:,} entries, past the limit of {MAX_ENTRIES:,} for a sparse matrix"
        raise QsvtcError(cause, "drop the smallest entries, or use a part of the matrix")


@dataclass(frozen=True)
class Entries:
    """Entries as a file lists them, in any order, with rows and columns counted from 0.

    Under a `symmetry` they are one triangle, and stand for the other too.
    """

    shape: tuple[int, int]
    rows: Array
    columns: Array
    values: Array
    symmetry: str = GENERAL

    @classmethod
    def of(cls, matrix: Any) -> "Entries":
        """The entries of a SciPy sparse matrix. A vector is one row."""
        if matrix.ndim > 2:
            cause = f"the array has {matrix.ndim} dimensions"
            raise QsvtcError(cause, "a matrix has two; save one plane of it")
        shape = (int(matrix.shape[0]) if matrix.ndim == 2 else 1, int(matrix.shape[-1]))
        if matrix.format == "dia":
            # SciPy's own conversion allocates a pointer for every row.
            bands, columns = np.nonzero(matrix.data[:, : shape[1]])
            rows = columns - matrix.offsets[bands]
            inside = (rows >= 0) & (rows < shape[0])
            values = matrix.data[bands, columns]
            return cls(shape, rows[inside], columns[inside], values[inside])
        if matrix.format != "coo":
            # Compressed formats do not check their indices unless asked.
            matrix.check_format()
        listed = matrix.tocoo()
        return cls(shape, listed.row, listed.col, listed.data)

    def assembled(self) -> tuple[Any, list[str]]:
        """The matrix, and remarks. It is written out unless it is too large for that."""
        from scipy.sparse import coo_array

        check_sparse(self.shape, len(self.values), self.symmetry)
        self._check_places()
        whole = self if self.symmetry == GENERAL else self._mirrored()
        check_sparse(self.shape, len(whole.values))
        values = whole.values.astype(complex if whole.values.dtype.kind == "c" else float)
        matrix = coo_array((values, (whole.rows, whole.columns)), shape=self.shape)
        matrix.sum_duplicates()
        remarks = []
        if matrix.nnz < len(values):
            remarks.append("entries listed for the same place were added")
        if len(bad := np.flatnonzero(~np.isfinite(matrix.data))):
            first = bad[0]
            raise not_finite(matrix.data[first], matrix.row[first], matrix.col[first])
        matrix.eliminate_zeros()
        if max(self.shape) <= CIRCUIT_SIDE:
            return matrix.toarray(), remarks
        return matrix, [*remarks, f"sparse, with {counted(matrix.nnz, 'non-zero')}"]

    def written_out(self) -> Array:
        """The matrix of a dense file that lists each place of one triangle once."""
        whole = self._mirrored()
        matrix = np.zeros(self.shape, whole.values.dtype)
        matrix[whole.rows, whole.columns] = whole.values
        return matrix

    def _check_places(self) -> None:
        outside = (self.rows < 0) | (self.rows >= self.shape[0])
        outside |= (self.columns < 0) | (self.columns >= self.shape[1])
        if outside.any():
            size = f"{self.shape[0]}×{self.shape[1]}"
            cause = f"its entry in {self._place(outside)} is outside the matrix of {size}"
            raise QsvtcError(cause, "rows and columns count from 1; correct the entry or the size")

    def _mirrored(self) -> "Entries":
        """Both triangles."""
        rows, columns, values = self.rows, self.columns, self.values
        if (rows < columns).any() and (rows > columns).any():
            cause = f"it is declared {self.symmetry} but has entries on both sides of the diagonal"
            raise QsvtcError(cause, "list one triangle, or declare it general")
        images = {SYMMETRIC: values, SKEW: -values, HERMITIAN: values.conj()}[self.symmetry]
        off = rows != columns
        forbidden = ~off & (images != values) & np.isfinite(values)
        if forbidden.any():
            needed = "zero" if self.symmetry == SKEW else "real"
            raise QsvtcError(
                f"it is declared {self.symmetry}, but its diagonal entry in "
                f"{self._place(forbidden)} is not {needed}",
                "correct the entry, or list every entry and declare it general",
            )
        return Entries(
            self.shape,
            np.concatenate([rows, columns[off]]),
            np.concatenate([columns, rows[off]]),
            np.concatenate([values, images[off]]),
        )

    def _place(self, marked: Array) -> str:
        first = marked.argmax()
        return f"row {int(self.rows[first]) + 1}, column {int(self.columns[first]) + 1}"
