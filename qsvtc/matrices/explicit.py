"""A matrix that is written out, and so can be diagonalised."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from qsvtc.analysis.spectrum import rescaled
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.decomposition import SingularValues
from qsvtc.matrices.matrix import Matrix, SparseVector
from qsvtc.matrices.numbers import digest, narrowed, norm, table_operator


@dataclass(frozen=True, eq=False, repr=False)
class Explicit(Matrix):
    """A table of finite numbers, in float64 or, only if some are not real, complex128."""

    entries: Array
    kind = "explicit"
    combines = True

    @classmethod
    def of(cls, values: Array) -> "Explicit":
        return cls(narrowed(values))

    @property
    def shape(self) -> tuple[int, int]:
        return self.entries.shape[0], self.entries.shape[1]

    @property
    def sigma_max(self) -> float:
        return self.sigma(1)

    @property
    def explicit(self) -> "Explicit":
        return self

    @cached_property
    def rms_sigma(self) -> float:
        return norm(self.entries) / math.sqrt(min(self.shape))

    def linear_operator(self) -> Any:
        return table_operator(self.entries)

    @property
    def keeps_sparse(self) -> bool:
        return True

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        indices = list(vector)
        part = self.entries[indices].conj().T if adjoint else self.entries[:, indices]
        result = part @ np.array(list(vector.values()), complex)
        return {index: value for index, value in enumerate(result.tolist()) if value}

    def data_columns(self) -> list[int]:
        return list(range(self.shape[1]))

    @cached_property
    def fingerprint(self) -> str:
        return digest(self.kind, self.shape, self.entries)

    @cached_property
    def singular_values(self) -> SingularValues:
        scaled, exponent = rescaled(self.entries)
        values = np.linalg.svd(scaled, compute_uv=False)
        if math.frexp(values[0])[1] + exponent > 1024:
            raise QsvtcError("the largest singular value overflows", "scale the matrix down")
        return SingularValues(values, exponent)

    @cached_property
    def orientation(self) -> float:
        """The sign of the determinant of a real square matrix."""
        return float(np.linalg.slogdet(rescaled(self.entries)[0])[0])
