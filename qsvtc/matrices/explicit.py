"""A matrix that is written out, and so can be diagonalised."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.analysis.spectrum import rescaled
from qsvtc.diagnostics import QsvtcError
from qsvtc.ir import Array
from qsvtc.matrices.base import Matrix


@dataclass(frozen=True, eq=False)
class Explicit(Matrix):
    """A table of finite numbers, in float64 or, only if some are not real, complex128."""

    entries: Array
    kind = "explicit"

    @classmethod
    def of(cls, values: Array) -> "Explicit":
        if np.iscomplexobj(values) and values.imag.any():
            return cls(np.array(values, complex))
        return cls(np.array(values.real, float))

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
    def singular_values(self) -> tuple[Array, int]:
        """The singular values over 2^e, and e."""
        scaled, exponent = rescaled(self.entries)
        values = np.linalg.svd(scaled, compute_uv=False)
        if math.frexp(values[0])[1] + exponent > 1024:
            raise QsvtcError("the largest singular value overflows", "scale the matrix down")
        return values, exponent

    @cached_property
    def orientation(self) -> float:
        """The sign of the determinant of a real square matrix."""
        return float(np.linalg.slogdet(rescaled(self.entries)[0])[0])

    def sigma(self, k: int) -> float:
        values, exponent = self.singular_values
        return math.ldexp(values[k - 1], exponent)
