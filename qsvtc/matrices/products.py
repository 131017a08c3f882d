"""Products and Kronecker products. Those of tables keep their exact spectrum."""

import math
from collections.abc import Sequence
from functools import cached_property, reduce

import numpy as np

from qsvtc.arrays import Array
from qsvtc.matrices.band import Band, multiple_of_identity
from qsvtc.matrices.composite import Composite, Times
from qsvtc.matrices.decomposition import (
    Decomposition,
    SingularValues,
    of_kron,
    of_product,
    values_of_kron,
)
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix, SparseVector
from qsvtc.matrices.telling_columns import MOST_COLUMNS, chosen

_MOST_SEQUENTIAL_WORK = 10**11
"""Past these multiply-adds, a few seconds', the factors of a product are multiplied in pairs."""
_MOST_VALUES = 1 << 18
"""The most singular values that are known exactly: those of two 512×512 Kronecker factors. The
planner checks its design on each."""


class Product(Composite):
    kind = "product"

    @property
    def shape(self) -> tuple[int, int]:
        return self.parts[0].shape[0], self.parts[-1].shape[1]

    @cached_property
    def thin(self) -> Decomposition | None:
        """Neighbouring tables are multiplied out, unless they are a tall and a wide one."""
        if list(map(type, self.parts)) != [Explicit, Explicit]:
            return None
        return of_product(*(part.written_out() for part in self.parts))

    @property
    def singular_values(self) -> SingularValues | None:
        if self.thin is None:
            return super().singular_values
        return SingularValues(self.thin.sigma, self.thin.exponent)

    def decomposition(self) -> Decomposition:
        return self.thin or super().decomposition()

    @property
    def rms_sigma(self) -> float | None:
        if self.thin is None:
            return None
        size = np.linalg.norm(self.thin.sigma) / math.sqrt(min(self.shape))
        return math.ldexp(size, self.thin.exponent)

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        for part in self.parts if adjoint else self.parts[::-1]:
            vector = part.times_sparse(vector, adjoint)
        return vector

    def data_columns(self) -> list[int]:
        """A factor's columns are met from those that the factors on its right take there."""
        columns: list[int] = []
        for part in self.parts:
            # Unequal weights, so that no sum of entries cancels.
            weights: SparseVector = {row: 1 + 1j / (2 + i) for i, row in enumerate(columns)}
            columns = sorted(
                {*part.data_columns(), *(weights and part.times_sparse(weights, True))}
            )
        return columns

    def _joined(self, tables: Sequence[Array]) -> Array:
        # In a power the same pairs recur, and each is multiplied once.
        while (len(tables) - 1) * max(self.shape) ** 3 > _MOST_SEQUENTIAL_WORK:
            pairs = list(zip(tables[::2], tables[1::2], strict=False))
            distinct = {(id(a), id(b)): (a, b) for a, b in pairs}
            products = {key: a @ b for key, (a, b) in distinct.items()}
            tables = [*(products[id(a), id(b)] for a, b in pairs), *tables[2 * len(pairs) :]]
        return reduce(np.matmul, tables)

    def _times(self, operators: Sequence[Times], vectors: Array, adjoint: bool) -> Array:
        for operator in operators if adjoint else operators[::-1]:
            vectors = operator(vectors, adjoint)
        return vectors


class Kron(Composite):
    """A Kronecker product. The first part is the most significant."""

    kind = "kron"

    @property
    def shape(self) -> tuple[int, int]:
        rows, cols = zip(*(part.shape for part in self.parts), strict=True)
        return math.prod(rows), math.prod(cols)

    @cached_property
    def singular_values(self) -> SingularValues | None:
        if not self.of_tables:
            return super().singular_values
        factors = [values for part in self.parts if (values := part.singular_values)]
        count = math.prod(len(factor.values) for factor in factors)
        known = len(factors) == len(self.parts) and count <= _MOST_VALUES
        return values_of_kron(factors) if known else None

    def decomposition(self) -> Decomposition:
        if self.of_tables and self.explicit:
            return of_kron([part.decomposition() for part in self.parts])
        return super().decomposition()

    @property
    def rms_sigma(self) -> float | None:
        known = [rms for part in self.parts if (rms := part.rms_sigma) is not None]
        if len(known) < len(self.parts):
            return None
        ranks = math.prod(min(part.shape) for part in self.parts)
        return math.prod(known) * math.sqrt(ranks / min(self.shape))

    @property
    def _longest_vector(self) -> int:
        return math.prod(max(part.shape) for part in self.parts)

    @property
    def product_work(self) -> int:
        size = self._longest_vector
        return sum(part.product_work * size // max(part.shape) for part in self.parts)

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        below = 1
        for part in reversed(self.parts):
            after, before = part.shape[::-1] if adjoint else part.shape
            lines: dict[tuple[int, int], SparseVector] = {}
            for index, value in vector.items():
                rest, low = divmod(index, below)
                high, digit = divmod(rest, before)
                lines.setdefault((high, low), {})[digit] = value
            vector = {
                (high * after + digit) * below + low: value
                for (high, low), line in lines.items()
                for digit, value in part.times_sparse(line, adjoint).items()
            }
            below *= after
        return vector

    def telling_columns(self) -> list[int]:
        """Every axis is at its first telling column, then at its second, and so on."""
        axes = [part.telling_columns() for part in self.parts]
        return chosen(self.shape[1], self._abreast(axes, MOST_COLUMNS))

    def carrying_columns(self) -> list[int]:
        axes = [part.carrying_columns() or [0] for part in self.parts]
        return [*self._abreast(axes, max(map(len, axes))), *Matrix.carrying_columns(self)]

    def data_columns(self) -> list[int]:
        """Each axis goes through its own while every other is at a column that is not zero."""
        axes = [part.data_columns() for part in self.parts]
        if not any(axes):
            return []
        usable = [
            next(
                ([column] for column in (*own, *part.telling_columns()) if _is_used(part, column)),
                [0],
            )
            for own, part in zip(axes, self.parts, strict=True)
        ]
        lines = (
            self._abreast([*usable[:i], own, *usable[i + 1 :]], len(own))
            for i, own in enumerate(axes)
        )
        return sorted({column for line in lines for column in line})

    def _abreast(self, axes: Sequence[Sequence[int]], count: int) -> list[int]:
        """The columns at which each axis is at its first listed column, its second, and so on."""
        columns = [0] * count
        for part, own in zip(self.parts, axes, strict=True):
            columns = [high * part.shape[1] + own[i % len(own)] for i, high in enumerate(columns)]
        return columns

    def _joined(self, tables: Sequence[Array]) -> Array:
        return reduce(np.kron, tables)

    def _times(self, operators: Sequence[Times], vectors: Array, adjoint: bool) -> Array:
        count, above = vectors.shape[1], 1
        for part, operator in zip(self.parts, operators, strict=True):
            after, before = part.shape[::-1] if adjoint else part.shape
            vectors = vectors.reshape(above, before, -1)
            if not isinstance(part, Band):
                lines = vectors.swapaxes(0, 1).reshape(before, -1)
                vectors = operator(lines, adjoint).reshape(after, above, -1).swapaxes(0, 1)
            elif multiple_of_identity(part) != 1:
                vectors = part.times(vectors, adjoint)
            above *= after
        return vectors.reshape(above, count)


def _is_used(matrix: Matrix, column: int) -> bool:
    return any(matrix.times_sparse({column: 1}).values())
