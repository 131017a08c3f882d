"""A sum of unlike terms, and the terms that are a band along one axis of a grid."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from qsvtc.arrays import Array
from qsvtc.matrices.band import Band, multiple_of_identity
from qsvtc.matrices.composite import Composite, Scaled, Times
from qsvtc.matrices.matrix import Matrix, SparseVector
from qsvtc.matrices.numbers import collected, norm
from qsvtc.matrices.products import Kron


@dataclass(frozen=True, eq=False, repr=False)
class Sum(Composite):
    unlike: bool = False
    """Whether it is known that no two of the terms can be made one."""
    kind = "sum"
    levels = 2  # Its gates have one block that selects, and inside that one for each term.

    @property
    def shape(self) -> tuple[int, int]:
        return self.parts[0].shape

    @property
    def sigma_max(self) -> float:
        return sum(part.sigma_max for part in self.parts)

    @property
    def rms_sigma(self) -> float | None:
        """Known for bands along separate axes, which meet only on the main diagonal."""
        axes = sorted(filter(None, map(along_axis, self.parts)), key=lambda axis: axis.stride)
        if len(axes) < len(self.parts):
            return None
        if any(low.stride * low.band.side > high.stride for low, high in pairwise(axes)):
            return None
        sizes = [abs(sum(axis.centre for axis in axes))]
        for factor, band, _ in axes:
            sizes += np.abs(factor * band.mean_values[np.array(band.offsets) != 0]).tolist()
        return norm(np.array(sizes))

    @property
    def branching_bits(self) -> int:
        return 1 + max(part.branching_bits for part in self.parts)

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        images = (part.times_sparse(vector, adjoint) for part in self.parts)
        return collected(entry for image in images for entry in image.items())

    def _joined(self, tables: Sequence[Array]) -> Array:
        return reduce(np.add, tables)

    def _times(self, operators: Sequence[Times], vectors: Array, adjoint: bool) -> Array:
        return reduce(np.add, (operator(vectors, adjoint) for operator in operators))


class Axis(NamedTuple):
    """`factor` × I ⊗ `band` ⊗ I, where the second identity has the side `stride`."""

    factor: complex
    band: Band
    stride: int

    @property
    def centre(self) -> complex:
        """The value on the main diagonal."""
        return self.factor * self.band.diagonals.get(0, 0)


def along_axis(matrix: Matrix) -> Axis | None:
    factor: complex = 1
    if isinstance(matrix, Scaled):
        factor, matrix = matrix.factor, matrix.parts[0]
    parts = matrix.parts if isinstance(matrix, Kron) else (matrix,)
    not_identity = [i for i, part in enumerate(parts) if multiple_of_identity(part) != 1]
    position, *others = not_identity or [0]
    if others or not isinstance(band := parts[position], Band):
        return None
    return Axis(factor, band, math.prod(part.shape[0] for part in parts[position + 1 :]))
