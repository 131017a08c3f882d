"""Two matrices as blocks of a larger one, for a circuit in which their states interfere."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.matrices.composite import Composite, Times
from qsvtc.matrices.decomposition import SingularValues
from qsvtc.matrices.matrix import Matrix, SparseVector
from qsvtc.matrices.numbers import collected


@dataclass(frozen=True, eq=False, repr=False)
class Stacked(Composite):
    """The first part is padded to `half` rows, and the second stands below it."""

    half: int
    kind = "stacked"

    @property
    def _shift(self) -> int:
        """The column at which the second part starts."""
        return 0

    @property
    def shape(self) -> tuple[int, int]:
        return 2 * self.half, self.parts[1].shape[1]

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        entries = []
        for part, row, column in zip(self.parts, (0, self.half), (0, self._shift), strict=True):
            source, target = (row, column) if adjoint else (column, row)
            inputs = range(source, source + part.shape[0 if adjoint else 1])
            own = {i - source: value for i, value in vector.items() if i in inputs}
            image = part.times_sparse(own, adjoint) if own else {}
            entries += [(target + i, value) for i, value in image.items()]
        return collected(entries)

    def data_columns(self) -> list[int]:
        return self._shifted([part.data_columns() for part in self.parts])

    def telling_columns(self) -> list[int]:
        return self._shifted([part.telling_columns() for part in self.parts])

    def carrying_columns(self) -> list[int]:
        return self._shifted([[], self.parts[1].carrying_columns()])

    def _shifted(self, columns: list[list[int]]) -> list[int]:
        return list(dict.fromkeys([*(self._shift + each for each in columns[1]), *columns[0]]))

    @cached_property
    def explicit(self) -> None:
        return None

    def linear_operator(self) -> Any | None:
        return None

    def _joined(self, tables: Sequence[Array]) -> Array:
        raise NotImplementedError

    def _times(self, operators: Sequence[Times], vectors: Array, adjoint: bool) -> Array:
        raise NotImplementedError


class BesideIdentity(Stacked):
    """A multiple of the identity, and after it on the diagonal a matrix whose σ₁ is at most that
    multiple. Thresholding leaves a state in the first half as it is, but for its size."""

    @property
    def _shift(self) -> int:
        return self.half

    @property
    def shape(self) -> tuple[int, int]:
        return 2 * self.half, 2 * self.half

    @property
    def sigma_max(self) -> float:
        return self.parts[0].sigma_max

    @property
    def singular_values(self) -> SingularValues | None:
        """One value stands for all of the identity's."""
        own = self.parts[1].singular_values
        return own and SingularValues(np.r_[own.values[0], own.values], own.exponent)

    @property
    def is_complex(self) -> bool:
        matrix: Matrix = self.parts[1]
        return matrix.is_complex
