"""A matrix given by its entries that are not zero. Nothing here grows with its side."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from qsvtc.analysis.spectrum import rescaled
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.decomposition import SingularValues, values_by_gram
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import MAX_VECTOR_SIDE, Matrix, SparseVector, zero_matrix
from qsvtc.matrices.numbers import (
    check_magnitude,
    collected,
    digest,
    narrowed,
    norm,
    table_operator,
)
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, ESTIMATE_SIDE, MAX_SIDE, check_shape
from qsvtc.matrices.telling_columns import MOST_COLUMNS, chosen

MAX_ENTRIES = 1 << 20
_LEAST_FRACTION = 1e-150
"""In a `Split`, every entry counts as at least this fraction of the largest, so no square is 0."""


class Lines(NamedTuple):
    """The rows, or the columns, that hold an entry, and for each entry the rank of its own."""

    occupied: Array
    ranks: Array

    def sums(self, weights: Array) -> Array:
        return np.bincount(self.ranks, weights)


class Split(NamedTuple):
    """Each |entry| as `scale` × `down` × `across`, where `down` has a norm of at most 1 along each
    column and `across` along each row. By Cauchy and Schwarz, σ₁ is then at most `scale`."""

    scale: float
    down: Array
    across: Array


@dataclass(frozen=True, eq=False, repr=False)
class Sparse(Matrix):
    """`values[k]` at (`rows[k]`, `cols[k]`), ordered by column and then by row."""

    rows: Array
    cols: Array
    values: Array
    sides: tuple[int, int]
    kind = "sparse"
    combines = True

    @classmethod
    def of(cls, table: Any) -> "Sparse":
        """From any of SciPy's sparse matrices and arrays."""
        if len(table.shape) != 2:
            cause = f"a sparse matrix needs 2 dimensions, not {len(table.shape)}"
            raise QsvtcError(cause, "reshape it to rows and columns")
        listed = table.tocoo()
        return cls.from_entries(listed.row, listed.col, listed.data, table.shape)

    @classmethod
    def from_entries(cls, rows: Array, cols: Array, values: Array, shape: Any) -> "Sparse":
        """Repeated positions are added up, and zeros are dropped."""
        sides = int(shape[0]), int(shape[1])
        check_shape(sides, MAX_SIDE)
        if not len(values):
            raise zero_matrix()
        order = np.lexsort((rows, cols))
        rows, cols = rows[order].astype(np.uint64), cols[order].astype(np.uint64)
        values = narrowed(values[order])
        check_magnitude(values)
        starts = np.flatnonzero(np.r_[True, (rows[1:] != rows[:-1]) | (cols[1:] != cols[:-1])])
        values = np.add.reduceat(values, starts)
        kept = starts[values != 0]
        if not len(kept):
            raise zero_matrix()
        if len(kept) > MAX_ENTRIES:
            cause = f"the matrix has {len(kept):,} entries, past the limit of {MAX_ENTRIES:,}"
            raise QsvtcError(cause, "drop the smallest, or describe it with `band` and `kron`")
        return cls(rows[kept], cols[kept], narrowed(values[values != 0]), sides)

    @property
    def shape(self) -> tuple[int, int]:
        return self.sides

    @cached_property
    def row_lines(self) -> Lines:
        return Lines(*np.unique(self.rows, return_inverse=True))

    @cached_property
    def col_lines(self) -> Lines:
        return Lines(*np.unique(self.cols, return_inverse=True))

    @cached_property
    def split(self) -> Split:
        """The best of four. Along every column, or every row, the squared amplitudes are made
        proportional to the entries, which gives a scale of at most √(‖A‖₁‖A‖_∞), or to their
        squares, which gives at most ‖A‖_F."""
        largest = float(np.abs(self.values).max())
        sizes = np.maximum(np.abs(self.values) / largest, _LEAST_FRACTION)
        options = []
        for weights in (sizes, sizes**2):
            for whole, other in (self.col_lines, self.row_lines), (self.row_lines, self.col_lines):
                unit = np.sqrt(weights / whole.sums(weights)[whole.ranks])
                scale = math.sqrt(other.sums((sizes / unit) ** 2).max())
                rest = sizes / unit / scale
                down, across = (unit, rest) if whole is self.col_lines else (rest, unit)
                options.append(Split(largest * scale, down, across))
        return min(options, key=lambda option: np.float32(option.scale / largest))

    @property
    def sigma_max(self) -> float:
        return self.split.scale

    @property
    def rms_sigma(self) -> float:
        return norm(self.values) / math.sqrt(min(self.shape))

    @cached_property
    def explicit(self) -> Explicit | None:
        if max(self.shape) > ESTIMATE_SIDE:
            return None
        entries = np.zeros(self.shape, self.values.dtype)
        entries[self.rows, self.cols] = self.values
        return Explicit(entries)

    @cached_property
    def singular_values(self) -> SingularValues | None:
        """Only the rows and columns that hold an entry are diagonalised."""
        if max(self.shape) > ESTIMATE_SIDE:
            return None
        core = self.occupied
        if min(core.shape) <= CIRCUIT_SIDE:
            assert core.explicit
            return core.explicit.singular_values
        values, exponent = rescaled(self.values)
        return SingularValues(values_by_gram(core._compressed(values)), exponent)

    @property
    def is_complex(self) -> bool:
        return np.iscomplexobj(self.values)

    @property
    def occupied(self) -> "Sparse":
        sides = len(self.row_lines.occupied), len(self.col_lines.occupied)
        return Sparse(self.row_lines.ranks, self.col_lines.ranks, self.values, sides)

    def linear_operator(self) -> Any | None:
        if max(self.shape) > MAX_VECTOR_SIDE:
            return None
        return table_operator(self._compressed(self.values))

    def _compressed(self, values: Array) -> Any:
        from scipy.sparse import csr_array

        places = self.rows.astype(np.int64), self.cols.astype(np.int64)
        return csr_array((values, places), self.shape)

    @property
    def product_work(self) -> int:
        return len(self.values) + max(self.shape)

    @property
    def keeps_sparse(self) -> bool:
        return True

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        sources, targets = (self.rows, self.cols) if adjoint else (self.cols, self.rows)
        met = np.isin(sources, np.array(list(vector), np.uint64))
        factors = self.values[met].conj() if adjoint else self.values[met]
        entries = zip(sources[met].tolist(), targets[met].tolist(), factors.tolist(), strict=True)
        return collected((target, factor * vector[source]) for source, target, factor in entries)

    def telling_columns(self) -> list[int]:
        """The heaviest, the outermost that are occupied, and some at random."""
        occupied = self.col_lines.occupied
        heaviest = occupied[self.col_lines.sums(np.abs(self.values)).argmax()]
        others = np.random.default_rng(0).permutation(occupied)[:MOST_COLUMNS]
        return chosen(self.shape[1], map(int, [heaviest, occupied[0], occupied[-1], *others]))

    def data_columns(self) -> list[int]:
        return list(map(int, self.col_lines.occupied))

    @cached_property
    def fingerprint(self) -> str:
        return digest(self.kind, self.shape, self.rows, self.cols, self.values)
