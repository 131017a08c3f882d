"""What the compiler may ask of any matrix."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Protocol

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.primitives import Steps
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.decomposition import Decomposition, SingularValues, of_table
from qsvtc.matrices.telling_columns import boundary_columns, carrying_columns

if TYPE_CHECKING:
    from qsvtc.matrices.explicit import Explicit

MAX_VECTOR_SIDE = 1 << 22
"""The longest side for which dense vectors are held: a complex one then takes 64 MB."""
_LONGEST_IN_DIGITS = 4096
SparseVector = dict[int, complex]
"""The entries that are not zero, by their index, which may be too large for NumPy's integers."""


class MismatchError(QsvtcError):
    """The parts that a user gave do not describe one matrix."""


@dataclass(frozen=True)
class Findings:
    """What checking a user's claims about a matrix showed, in sentences.

    Any of `faults` voids the prediction. `assumptions` are the claims that could not be checked.
    `remarks` only tell the user what was checked, or how the matrix was taken.
    """

    faults: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    remarks: tuple[str, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class GivenGates:
    """The circuits that a user gave for a matrix. `call` is a block encoding on the system and then
    its ancillas, of A A† if it is `squared`. After those come its `scratch` qubits. `prepare` is
    on row and then column qubits."""

    call: Steps | None = None
    squared: bool = False
    prepare: Steps | None = None
    evolve: Callable[[float], Steps] | None = None
    scratch: int = 0


class Algebra(Protocol):
    """What the operators of a `Matrix` stand for. The results are matrices of kinds that are built
    on that class, so `algebra.py` cannot be imported here; the package hands it over."""

    def add(self, a: Any, b: Any) -> "Matrix": ...
    def subtract(self, a: Any, b: Any) -> "Matrix": ...
    def scaled(self, a: Any, factor: Any) -> "Matrix": ...
    def divided(self, a: Any, divisor: Any) -> "Matrix": ...
    def product(self, a: Any, b: Any) -> "Matrix": ...
    def transpose(self, a: Any) -> "Matrix": ...


class Matrix(ABC):
    """A matrix, which need not be written out. `kind` names it in the report."""

    algebra: ClassVar[Algebra]
    kind: ClassVar[str]
    combines: ClassVar[bool] = False
    """Whether it can be a term of a sum, or a factor of a product."""
    __array_ufunc__ = None
    """With an array on the left of an operator, NumPy then leaves the work to this class."""

    @property
    @abstractmethod
    def shape(self) -> tuple[int, int]: ...

    @property
    @abstractmethod
    def sigma_max(self) -> float:
        """A bound on σ₁."""

    @property
    def explicit(self) -> "Explicit | None":
        """The matrix written out, if it is small enough."""
        return None

    @property
    def singular_values(self) -> SingularValues | None:
        """Where they are known exactly, for the planner to use."""
        return self.explicit.singular_values if self.explicit else None

    def sigma(self, k: int) -> float:
        """The k-th largest of the `singular_values`."""
        assert self.singular_values
        values, exponent = self.singular_values
        return math.ldexp(values[k - 1], exponent) if k <= len(values) else 0.0

    def decomposition(self) -> Decomposition:
        """Raises if the singular vectors are too many to write out."""
        return of_table(self.written_out())

    @property
    def is_complex(self) -> bool:
        """Whether it is known to have an entry that is not real."""
        return bool(self.explicit and np.iscomplexobj(self.explicit.entries))

    @property
    def rms_sigma(self) -> float | None:
        """The root-mean-square singular value, where it is known exactly and at little cost."""
        return None

    @property
    def frobenius_norm(self) -> float | None:
        """Where `rms_sigma` is known."""
        return self.rms_sigma and self.rms_sigma * min(self.shape) ** 0.5

    @property
    def findings(self) -> Findings:
        return Findings()

    def written_out(self) -> Array:
        """The entries to hold a circuit against. Raises if there are too many."""
        if self.explicit is None:
            cause = f"a {self.shape[0]:,}×{self.shape[1]:,} matrix is too large to write out"
            raise QsvtcError(cause, "try the same problem at a smaller size")
        return self.explicit.entries

    @property
    def occupied(self) -> "Matrix":
        """A matrix with the same singular values but for zeros, and perhaps far shorter sides."""
        return self

    def linear_operator(self) -> Any | None:
        """A SciPy `LinearOperator` for A and A†, if they can be applied to dense vectors."""
        return None

    @property
    def product_work(self) -> int:
        """About how many multiply-adds `linear_operator` takes for one vector."""
        return self.shape[0] * self.shape[1]

    @property
    def keeps_sparse(self) -> bool:
        """Whether A and A† take a basis vector to so few others that powers can be followed."""
        return False

    @property
    def branching_bits(self) -> int:
        """At least so many ancillas are in superposition after a call of its block encoding."""
        return 0

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        """A, or A†, times a vector."""
        raise NotImplementedError

    def conjugate(self) -> "Matrix":
        """For the kinds that `merging.conjugated` does not know."""
        raise NotImplementedError

    def telling_columns(self) -> list[int]:
        """A few columns, the first and last among them, on which a fault in the block encoding is
        most likely to show."""
        return boundary_columns(self.shape[1])

    def carrying_columns(self) -> list[int]:
        """Many columns, among which a carry or a comparison is decided at each bit."""
        count = self.shape[1]
        return [column for column in carrying_columns(count, count) if column < count]

    @property
    def given_gates(self) -> GivenGates | None:
        return None

    def data_columns(self) -> list[int]:
        """Columns that together meet every stored entry of a table or of sparse data, wherever it
        stands in a sum or product. A band or a Pauli sum has none: any column meets all of it."""
        return []

    @property
    def fingerprint(self) -> str | None:
        """A short digest of the description, to 12 significant digits."""
        return None

    def __repr__(self) -> str:
        return f"<{self.kind} matrix, {size_of(self)}>"

    def __add__(self, other: Any) -> "Matrix":
        return self.algebra.add(self, other)

    def __radd__(self, other: Any) -> "Matrix":
        if isinstance(other, int) and other == 0:  # Python's `sum` starts from 0.
            return self
        return self.algebra.add(other, self)

    def __sub__(self, other: Any) -> "Matrix":
        return self.algebra.subtract(self, other)

    def __rsub__(self, other: Any) -> "Matrix":
        return self.algebra.subtract(other, self)

    def __neg__(self) -> "Matrix":
        return self * -1

    def __mul__(self, factor: Any) -> "Matrix":
        return self.algebra.scaled(self, factor)

    __rmul__ = __mul__

    def __truediv__(self, divisor: Any) -> "Matrix":
        return self.algebra.divided(self, divisor)

    def __matmul__(self, other: Any) -> "Matrix":
        return self.algebra.product(self, other)

    def __rmatmul__(self, other: Any) -> "Matrix":
        return self.algebra.product(other, self)

    @property
    def T(self) -> "Matrix":
        return self.algebra.transpose(self)


class ZeroMatrixError(QsvtcError):
    """Every entry is 0, or the terms cancel."""


def zero_matrix() -> ZeroMatrixError:
    return ZeroMatrixError("the matrix is zero", "no quantum state stands for it")


def size_of(matrix: Matrix) -> str:
    """The shape in words, with long sides that are powers of two written as such."""

    def side_of(side: int) -> str:
        if side > _LONGEST_IN_DIGITS and side.bit_count() == 1:
            return f"2^{side.bit_length() - 1}"
        return f"{side:,}"

    return "×".join(map(side_of, matrix.shape))
