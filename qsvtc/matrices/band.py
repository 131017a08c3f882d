"""A square matrix that is constant along each of a few diagonals."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from qsvtc.arrays import Array, qubits_for
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import MAX_VECTOR_SIDE, Matrix, SparseVector, zero_matrix
from qsvtc.matrices.numbers import check_magnitude, collected, digest, narrowed, norm, operator_of
from qsvtc.matrices.size_limits import CIRCUIT_SIDE
from qsvtc.matrices.telling_columns import boundary_columns, chosen

_SYMBOL_POINTS = 1 << 14
"""Where the symbol is sampled. For a tridiagonal matrix the bound is then within 1e-7."""
_BOUND_STEPS = 1 << 24
"""The bound is rounded up to a multiple of Σ|values| over this, so that it does not depend on a
machine's FFT."""


@dataclass(frozen=True, eq=False, repr=False)
class Band(Matrix):
    """`values[k]` wherever col − row is `offsets[k]`, or is so modulo the side if `periodic`.

    The offsets rise, and those of a periodic band are the shortest way round.
    """

    values: Array
    offsets: tuple[int, ...]
    side: int
    periodic: bool = False
    kind = "band"
    combines = True

    @classmethod
    def of(cls, diagonals: Iterable[tuple[int, complex]], side: int, periodic: bool) -> "Band":
        """The sum of (offset, value) diagonals, with repeats merged and zeros dropped."""
        if periodic:
            back = (side - 1) // 2
            diagonals = [((offset + back) % side - back, value) for offset, value in diagonals]
        merged = collected(pair for pair in diagonals if abs(pair[0]) < side)
        if not merged:
            raise zero_matrix()
        offsets = tuple(sorted(merged))
        values = narrowed(np.array([merged[offset] for offset in offsets], complex))
        check_magnitude(values)
        return cls(values, offsets, side, periodic and offsets != (0,))

    @property
    def diagonals(self) -> dict[int, complex]:
        return dict(zip(self.offsets, self.values.tolist(), strict=True))

    @cached_property
    def mirrored(self) -> "Band":
        """The transpose. It is kept, so that a band that recurs has its bound found only once."""
        diagonals = [(-offset, value) for offset, value in self.diagonals.items()]
        return Band.of(diagonals, self.side, self.periodic)

    @property
    def branching_bits(self) -> int:
        return qubits_for(len(self.offsets)) if len(self.offsets) > 1 else 0

    @property
    def shape(self) -> tuple[int, int]:
        return self.side, self.side

    @property
    def weight(self) -> float:
        """Σ|values|."""
        return float(np.abs(self.values).sum())

    @cached_property
    def sigma_max(self) -> float:
        """The peak of the symbol Σ value × exp(iθ offset) bounds a band of any side. Between its
        samples it can rise by only a known factor (Ehlich and Zeller, 1964)."""
        steps = [offset - self.offsets[0] for offset in self.offsets]
        stride = math.gcd(*steps) or 1
        degree = steps[-1] // stride
        if 4 * degree > _SYMBOL_POINTS:
            return self.weight
        taps = np.zeros(_SYMBOL_POINTS, complex)
        taps[[step // stride for step in steps]] = [v / self.weight for v in self.values.tolist()]
        peak = float(np.abs(np.fft.fft(taps)).max()) / math.cos(math.pi * degree / _SYMBOL_POINTS)
        return self.weight * min(1.0, math.ceil(peak * _BOUND_STEPS) / _BOUND_STEPS)

    @property
    def mean_values(self) -> Array:
        """Each diagonal's root-mean-square over the rows, some of which an open one misses."""
        lengths = [1 if self.periodic else (self.side - abs(k)) / self.side for k in self.offsets]
        return np.asarray(np.abs(self.values) * np.sqrt(lengths))

    @property
    def rms_sigma(self) -> float:
        return norm(self.mean_values)

    @cached_property
    def explicit(self) -> Explicit | None:
        if self.side > CIRCUIT_SIDE:
            return None
        entries = np.zeros(self.shape, self.values.dtype)
        for rows, cols, value in self._runs():
            np.fill_diagonal(entries[rows, cols], value)
        return Explicit(entries)

    def linear_operator(self) -> Any | None:
        if self.side > MAX_VECTOR_SIDE:
            return None
        return operator_of(self.shape, self.times, self.values.dtype)

    def times(self, vectors: Array, adjoint: bool) -> Array:
        """A, or A†, times some columns or a stack of tables of them."""
        total = np.zeros(vectors.shape, np.result_type(vectors, self.values))
        for rows, cols, value in self._runs():
            if adjoint:
                total[..., cols, :] += value.conjugate() * vectors[..., rows, :]
            else:
                total[..., rows, :] += value * vectors[..., cols, :]
        return total

    @property
    def product_work(self) -> int:
        return self.side * len(self.offsets)

    @property
    def keeps_sparse(self) -> bool:
        return True

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        moves = [(k, v.conjugate()) if adjoint else (-k, v) for k, v in self.diagonals.items()]
        return collected(
            ((index + step) % self.side, factor * value)
            for index, value in vector.items()
            for step, factor in moves
            if self.periodic or 0 <= index + step < self.side
        )

    def telling_columns(self) -> list[int]:
        """The last two are where the outermost diagonals meet the edge."""
        edges = [self.offsets[-1], self.side - 1 + self.offsets[0]]
        return chosen(self.side, [*boundary_columns(self.side), *edges])

    def carrying_columns(self) -> list[int]:
        """Those that each diagonal takes to such rows count too."""
        plain = super().carrying_columns()
        steps = sorted({0, *self.offsets}, key=abs)
        return list(
            dict.fromkeys((column + step) % self.side for step in steps for column in plain)
        )

    @cached_property
    def fingerprint(self) -> str:
        return digest(self.kind, self.side, self.periodic, self.offsets, self.values)

    def _runs(self) -> Iterator[tuple[slice, slice, complex]]:
        """The rows, columns and value of each unbroken stretch of a diagonal."""
        for offset, value in self.diagonals.items():
            wraps = self.periodic and offset != 0
            for step in (offset % self.side, offset % -self.side) if wraps else (offset,):
                row, col, length = max(-step, 0), max(step, 0), self.side - abs(step)
                yield slice(row, row + length), slice(col, col + length), value


def multiple_of_identity(matrix: Matrix) -> complex:
    """c for a band that is c × I, and 0 for any other matrix."""
    return matrix.diagonals[0] if isinstance(matrix, Band) and matrix.offsets == (0,) else 0
