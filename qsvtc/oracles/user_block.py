"""Matrices that one circuit of the user's defines: a block of it, or the state that it prepares."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.primitives import Primitive, Steps, inverted, moved
from qsvtc.circuit.simulator import SECOND, TooMuchWork, Work, block_times, from_zeros, run
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import MAX_VECTOR_SIDE, Findings, GivenGates, Matrix, SparseVector
from qsvtc.matrices.size_limits import CIRCUIT_SIDE
from qsvtc.oracles.scratch import check_scratch

_WRITING_WORK = 2 * SECOND
_PRODUCT_WORK = SECOND // 25
"""For one product with a vector. An estimate of the spectrum takes a few hundred."""
_COLUMN_WORK = 20 * SECOND
_IMAGINARY_ROUNDING = 1e-12
"""Imaginary parts of amplitudes that are all below this come from rounding."""


@dataclass(frozen=True, eq=False)
class BlockCircuit(Matrix):
    """`scale` times the block of a circuit on `width` qubits in which all but the first `system`
    start and end at 0. The circuit's global phase is part of the matrix."""

    steps: tuple[Primitive, ...]
    width: int
    system: int
    scale: float
    scratch: tuple[int, ...] = ()
    """The last qubits are said always to come back to 0. These are the user's positions of them."""
    kind = "block_encoding"

    @property
    def shape(self) -> tuple[int, int]:
        return 2**self.system, 2**self.system

    @property
    def sigma_max(self) -> float:
        return self.scale

    @cached_property
    def explicit(self) -> Explicit | None:
        if self.shape[0] > CIRCUIT_SIDE:
            return None
        try:
            block = self._times(self.steps, np.eye(self.shape[0]), _WRITING_WORK)
        except TooMuchWork:
            return None
        return Explicit.of(self.scale * (block.real if _is_real(block) else block))

    @property
    def rms_sigma(self) -> float | None:
        if self.explicit is None:
            return None
        unit = float(np.linalg.norm(self.explicit.entries / self.scale))
        return self.scale * unit / math.sqrt(self.shape[0])

    @cached_property
    def findings(self) -> Findings:
        scratch = dict(enumerate(self.scratch, self.width - len(self.scratch)))
        found = check_scratch(self.steps, scratch) if scratch else Findings()
        if self.explicit is not None:
            return found
        trusted = (
            "the block encoding is too large to write out, so it is taken on trust that its block "
            "on `system`, times `scale`, is the matrix that was meant"
        )
        return replace(found, assumptions=(trusted, *found.assumptions))

    def linear_operator(self) -> Any | None:
        from scipy.sparse.linalg import LinearOperator, aslinearoperator

        if self.explicit is not None:
            return aslinearoperator(self.explicit.entries)
        if not self._applies_quickly:
            return None

        def product(steps: Steps, vector: Array) -> Array:
            return self.scale * self._times(steps, vector.reshape(-1, 1), math.inf)

        forwards, backwards = partial(product, self.steps), partial(product, inverted(self.steps))
        return LinearOperator(self.shape, matvec=forwards, rmatvec=backwards, dtype=complex)

    @property
    def given_gates(self) -> GivenGates:
        return GivenGates(self.steps, scratch=len(self.scratch))

    def conjugate(self) -> "BlockCircuit":
        """Of the primitives, only X and a rotation about Y are real."""
        steps = (s if s.kind in ("x", "ry") else s._replace(angle=-s.angle) for s in self.steps)
        return replace(self, steps=tuple(steps))

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        if self.explicit is not None:
            return self.explicit.times_sparse(vector, adjoint)
        steps = inverted(self.steps) if adjoint else self.steps
        start = np.array(list(vector), object), np.array(list(vector.values()), complex)
        try:
            keys, values = run(steps, *start, self.width, Work(_COLUMN_WORK))
        except TooMuchWork:
            raise QsvtcError(
                "a block encoding in this sum or product spreads a column too far to simulate",
                "verify a problem with that block encoding alone, which is compared gate for gate",
            ) from None
        entries = zip(keys.tolist(), values.tolist(), strict=True)
        return {row: self.scale * value for row, value in entries if row < self.shape[0]}

    def data_columns(self) -> list[int]:
        return self.explicit.data_columns() if self.explicit else []

    @cached_property
    def _applies_quickly(self) -> bool:
        """Tried on a random vector, which sets every amplitude that any vector can."""
        if self.shape[0] > min(MAX_VECTOR_SIDE, _PRODUCT_WORK // max(len(self.steps), 1)):
            return False
        vector = np.random.default_rng(0).normal(size=(self.shape[0], 1))
        try:
            for steps in (self.steps, inverted(self.steps)):
                self._times(steps, vector, _PRODUCT_WORK)
        except TooMuchWork:
            return False
        return True

    def _times(self, steps: Steps, columns: Array, work: float) -> Array:
        return block_times(steps, self.width, self.system, columns, Work(work))


@dataclass(frozen=True, eq=False)
class PreparedState(Matrix):
    """The matrix of Frobenius norm `norm` whose normalised vec(A) a circuit prepares from zeros,
    on row then column qubits. A state has no global phase, so neither has this matrix."""

    row_qubits: int
    col_qubits: int
    prepare: tuple[Primitive, ...]
    norm: float = 1.0
    kind = "state"

    @property
    def shape(self) -> tuple[int, int]:
        return 2**self.row_qubits, 2**self.col_qubits

    @property
    def sigma_max(self) -> float:
        return self.norm

    @property
    def rms_sigma(self) -> float:
        return self.norm * math.pow(2, -min(self.row_qubits, self.col_qubits) / 2)

    @cached_property
    def explicit(self) -> Explicit | None:
        if max(self.shape) > CIRCUIT_SIDE:
            return None
        try:
            state = prepared(self.prepare, self.row_qubits, self.col_qubits, Work(_WRITING_WORK))
        except TooMuchWork:
            return None
        return Explicit.of(self.norm * state)

    @property
    def findings(self) -> Findings:
        if self.explicit is not None:
            return Findings()
        trusted = (
            "`prepare` is too large to simulate, so it is taken on trust that its state, on row "
            "then column qubits, is the matrix that was meant"
        )
        return Findings(assumptions=(trusted,))

    @property
    def given_gates(self) -> GivenGates:
        """Preparing a second copy, swapping its rows with the system and undoing it has A A† as its
        block (Low and Chuang, arXiv:1610.06546, Lemma 7)."""
        rows = self.row_qubits
        copy = moved(self.prepare, range(rows, 2 * rows + self.col_qubits))
        swaps = [
            Primitive("x", (control,), (target,))
            for i in range(rows)
            for control, target in ((rows + i, i), (i, rows + i), (rows + i, i))
        ]
        return GivenGates([*copy, *swaps, *inverted(copy)], True, self.prepare)


def prepared(steps: Steps, row_qubits: int, col_qubits: int, work: Work) -> Array:
    """The state that the steps prepare, as a matrix: a real one, if a global phase allows."""
    state = from_zeros(steps, row_qubits + col_qubits, work).reshape(-1, 1 << row_qubits).T
    rephased = state * np.exp(-0.5j * np.angle(np.sum(state**2)))
    return np.asarray(rephased.real if _is_real(rephased) else state)


def _is_real(amplitudes: Array) -> bool:
    return bool(np.abs(amplitudes.imag).max() < _IMAGINARY_ROUNDING)
