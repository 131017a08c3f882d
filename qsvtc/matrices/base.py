"""What the compiler may ask of any matrix."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from qsvtc.diagnostics import QsvtcError
from qsvtc.ir import Array

if TYPE_CHECKING:
    from qsvtc.matrices.explicit import Explicit

MAX_VECTOR_SIDE = 1 << 22
"""The longest side for which dense vectors are held: a complex one then takes 64 MB."""
SparseVector = dict[int, complex]
"""The entries that are not zero, by their index, which may be too large for NumPy's integers."""


class MismatchError(QsvtcError):
    """The parts that a user gave do not describe one matrix."""


@dataclass(frozen=True)
class Findings:
    """What checking a user's claims about a matrix showed, in sentences.

    Any of `faults` voids the prediction. `assumptions` are the claims that could not be checked.
    """

    faults: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()


class Matrix(ABC):
    """A matrix, which need not be written out. `kind` names it in the report."""

    kind: ClassVar[str]

    @property
    @abstractmethod
    def shape(self) -> tuple[int, int]: ...

    @property
    @abstractmethod
    def sigma_max(self) -> float:
        """A bound on σ₁."""

    @property
    def explicit(self) -> "Explicit | None":
        """The matrix written out, if it is small enough for the planner to use its spectrum."""
        return None

    @property
    def rms_sigma(self) -> float | None:
        """The root-mean-square singular value, where it is known exactly and at little cost."""
        return None

    @property
    def findings(self) -> Findings:
        return Findings()

    def written_out(self) -> Array:
        """The entries to hold a circuit against. Raises if there are too many."""
        if self.explicit is None:
            cause = f"a {self.shape[0]:,}×{self.shape[1]:,} matrix is too large to write out"
            raise QsvtcError(cause, "try the same problem at a smaller size")
        return self.explicit.entries

    def linear_operator(self) -> Any | None:
        """A SciPy `LinearOperator` for A and A†, if they can be applied to dense vectors."""
        return None

    @property
    def keeps_sparse(self) -> bool:
        """Whether `times_sparse` is there to use: A and A† take a basis vector to a few others."""
        return False

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        """A, or A†, times a vector."""
        raise NotImplementedError
