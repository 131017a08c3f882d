"""Matrices that are made of others. `algebra.py` builds them, in their simplest form."""

import math
from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from typing import Any, ClassVar

import numpy as np

from qsvtc.arrays import Array
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import (
    MAX_VECTOR_SIDE,
    Findings,
    GivenGates,
    Matrix,
    SparseVector,
    zero_matrix,
)
from qsvtc.matrices.numbers import digest, operator_of
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, ESTIMATE_SIDE, fits
from qsvtc.matrices.telling_columns import chosen, interleaved

_MOST_WORK = 10**9
"""The multiply-adds, about a second's, that may go into writing out a product of larger parts."""
_KEPT_TABLES = 32
"""How many parts stay written out in case they recur. Each may take 16 MB."""
Times = Callable[[Array, bool], Array]
"""A, or A† if the flag is set, times some columns."""


@dataclass(frozen=True, eq=False, repr=False)
class Composite(Matrix):
    parts: tuple[Matrix, ...]
    leaves: int = field(init=False)
    """The plain matrices in it, each counted as often as it is used."""
    depth: int = field(init=False)
    """How deep its sums and products nest, each counted as its `levels`."""
    levels: ClassVar[int] = 1
    combines = True

    def __post_init__(self) -> None:
        inner = [part for part in self.parts if isinstance(part, Composite)]
        leaves = len(self.parts) - len(inner) + sum(part.leaves for part in inner)
        depth = max((part.depth for part in inner), default=0) + self.levels
        object.__setattr__(self, "leaves", leaves)
        object.__setattr__(self, "depth", depth)

    @abstractmethod
    def _joined(self, tables: Sequence[Array]) -> Array:
        """The entries, from those of the parts."""

    @abstractmethod
    def _times(self, operators: Sequence[Times], vectors: Array, adjoint: bool) -> Array:
        """A, or A†, times some columns, from the same for the parts."""

    @property
    def sigma_max(self) -> float:
        return math.prod(part.sigma_max for part in self.parts)

    @cached_property
    def explicit(self) -> Explicit | None:
        entries = _entries(self)
        if entries is None:
            return None
        if not entries.any():
            raise zero_matrix()
        return Explicit.of(entries)

    @cached_property
    def of_tables(self) -> bool:
        return all(map(of_tables, self.parts))

    @property
    def is_complex(self) -> bool:
        if self.of_tables:
            return any(part.is_complex for part in self.parts)
        return super().is_complex

    @property
    def findings(self) -> Findings:
        found = [part.findings for part in self.parts]
        faults = dict.fromkeys(fault for each in found for fault in each.faults)
        claims = dict.fromkeys(claim for each in found for claim in each.assumptions)
        remarks = dict.fromkeys(remark for each in found for remark in each.remarks)
        return Findings(tuple(faults), tuple(claims), tuple(remarks))

    def linear_operator(self) -> Any | None:
        action = _action(self)
        return action and operator_of(self.shape, *action)

    @property
    def _longest_vector(self) -> int:
        return max(max(matrix.shape) for matrix in (self, *self.parts))

    @property
    def product_work(self) -> int:
        return sum(part.product_work for part in self.parts)

    @property
    def keeps_sparse(self) -> bool:
        return all(part.keeps_sparse for part in self.parts)

    @property
    def branching_bits(self) -> int:
        """Every factor has ancillas of its own."""
        return sum(part.branching_bits for part in self.parts)

    def telling_columns(self) -> list[int]:
        lists = (part.telling_columns() for part in self.parts[::-1])
        return chosen(self.shape[1], interleaved(lists))

    def carrying_columns(self) -> list[int]:
        lists = (part.carrying_columns() for part in dict.fromkeys(self.parts[::-1]))
        return [column for column in dict.fromkeys(interleaved(lists)) if column < self.shape[1]]

    def data_columns(self) -> list[int]:
        return sorted({column for part in self.parts for column in part.data_columns()})

    @cached_property
    def fingerprint(self) -> str | None:
        prints = [part.fingerprint for part in self.parts]
        return None if None in prints else digest(self.kind, prints, np.array([self._constant]))

    @property
    def _constant(self) -> complex:
        """The one number in the description, beside those of the parts."""
        return 1.0


def of_tables(matrix: Matrix) -> bool:
    """Whether it is a table, or is made of tables that are kept apart only because it is large."""
    return matrix.of_tables if isinstance(matrix, Composite) else isinstance(matrix, Explicit)


def _entries(whole: Matrix) -> Array | None:
    @lru_cache(_KEPT_TABLES)
    def entries(matrix: Matrix) -> Array | None:
        """Unlike the whole, a part may be zero."""
        if not isinstance(matrix, Composite):
            return None if matrix.explicit is None else matrix.explicit.entries
        if matrix.of_tables:
            if not fits(matrix.shape, ESTIMATE_SIDE):
                return None
        elif max(matrix.shape) > CIRCUIT_SIDE:
            return None
        tables = [table for table in map(entries, matrix.parts) if table is not None]
        if len(tables) == len(matrix.parts):
            return matrix._joined(tables)
        if matrix.product_work * matrix.shape[1] > _MOST_WORK:
            return None
        if (operator := matrix.linear_operator()) is None:
            return None
        return np.column_stack([operator.matvec(column) for column in np.eye(matrix.shape[1])])

    try:
        return entries(whole)
    finally:
        entries.cache_clear()


def _action(matrix: Matrix) -> tuple[Times, Any] | None:
    """The product with vectors, and its type of number. A SciPy operator around every part would
    put several calls on Python's stack for each level."""
    if not isinstance(matrix, Composite):
        operator = matrix.linear_operator()
        return None if operator is None else (partial(_applied, operator), operator.dtype)
    if matrix._longest_vector > MAX_VECTOR_SIDE:
        return None
    actions = list(filter(None, map(_action, matrix.parts)))
    if len(actions) < len(matrix.parts):
        return None
    operators, dtypes = zip(*actions, strict=True)
    return partial(matrix._times, operators), np.result_type(matrix._constant, *set(dtypes))


def _applied(operator: Any, vectors: Array, adjoint: bool) -> Array:
    return np.asarray(operator.rmatmat(vectors) if adjoint else operator.matmat(vectors))


@dataclass(frozen=True, eq=False, repr=False)
class Scaled(Composite):
    """A number times one part that cannot take it in."""

    factor: complex
    kind = "scaled"
    levels = 0

    @property
    def shape(self) -> tuple[int, int]:
        return self.parts[0].shape

    @property
    def sigma_max(self) -> float:
        return abs(self.factor) * self.parts[0].sigma_max

    @property
    def rms_sigma(self) -> float | None:
        inner = self.parts[0].rms_sigma
        return None if inner is None else abs(self.factor) * inner

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        factor = self.factor.conjugate() if adjoint else self.factor
        inner = self.parts[0].times_sparse(vector, adjoint)
        return {index: factor * value for index, value in inner.items()}

    @property
    def given_gates(self) -> GivenGates | None:
        return self.parts[0].given_gates

    @property
    def _constant(self) -> complex:
        return self.factor

    def _joined(self, tables: Sequence[Array]) -> Array:
        return self.factor * tables[0]

    def _times(self, operators: Sequence[Times], vectors: Array, adjoint: bool) -> Array:
        factor = self.factor.conjugate() if adjoint else self.factor
        return factor * operators[0](vectors, adjoint)


class Transposed(Composite):
    """The transpose of one part whose description cannot be transposed: a user's circuit."""

    kind = "transpose"

    @property
    def shape(self) -> tuple[int, int]:
        return self.parts[0].shape[::-1]

    @property
    def rms_sigma(self) -> float | None:
        return self.parts[0].rms_sigma

    @property
    def given_gates(self) -> GivenGates | None:
        """Backwards. Only a rotation about Y is not its own transpose."""
        given = self.parts[0].given_gates
        if given is None or given.call is None:
            return None
        steps = (s._replace(angle=-s.angle) if s.kind == "ry" else s for s in given.call[::-1])
        return GivenGates(tuple(steps), scratch=given.scratch)

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        def conjugated(entries: SparseVector) -> SparseVector:
            return {index: value.conjugate() for index, value in entries.items()}

        return conjugated(self.parts[0].times_sparse(conjugated(vector), not adjoint))

    def _joined(self, tables: Sequence[Array]) -> Array:
        return tables[0].T

    def _times(self, operators: Sequence[Times], vectors: Array, adjoint: bool) -> Array:
        return operators[0](vectors.conj(), not adjoint).conj()
