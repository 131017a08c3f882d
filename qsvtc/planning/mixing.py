"""Exactly what a circuit returns when its encoding has rounded the matrix.

The rounded angles hold one fixed matrix exactly, however often it is called. So the circuit still
multiplies each of some directions by its amplitude, but they are not quite those of A, and they
meet a state that is not quite A either.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.arrays import Array
from qsvtc.encodings.encoding import Encoding
from qsvtc.encodings.queried import Queried
from qsvtc.encodings.rounded_schmidt import RoundedSchmidt
from qsvtc.matrices.decomposition import Decomposition
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.numbers import norm
from qsvtc.matrices.size_limits import CIRCUIT_SIDE
from qsvtc.planning.design import Design
from qsvtc.planning.kept_svds import can_be_decomposed, decomposed, decomposed_variant
from qsvtc.planning.starts import entries_of, exact_vector
from qsvtc.planning.task import Task


def can_be_followed(problem: Task) -> bool:
    """Whether the rounded matrix can be diagonalised. Otherwise its effect is only bounded."""
    matrix = problem.matrix
    if problem.spectrum is None:
        return False
    if not problem.request.input.prepared:
        return max(matrix.shape) <= CIRCUIT_SIDE
    return can_be_decomposed(matrix)


@dataclass(frozen=True, eq=False)
class Mixing:
    """One attempt gives the columns of `left` the amplitudes of the singular values `sigma`, and
    all that is orthogonal to them the amplitude of 0. Sizes are in units of σ₁."""

    problem: Task
    encoding: Encoding

    @cached_property
    def _exact(self) -> Decomposition:
        return decomposed(self.problem.matrix)

    @cached_property
    def _rounded(self) -> Decomposition:
        assert isinstance(self.encoding, Queried)
        block, cost = self.encoding.block, self.encoding.cost
        key = cost.gradient_bits, cost.draw_bits, cost.approximates_rotations
        return decomposed_variant(self.problem.matrix, key, lambda: block.rounded)

    @cached_property
    def left(self) -> Array:
        if isinstance(self.encoding, RoundedSchmidt):
            return self.encoding.rounded_bases()[0]
        return self._rounded.left

    def amplitudes(self, design: Design) -> tuple[Array, float]:
        """Of each column of `left`, and of what is orthogonal to them."""
        if isinstance(self.encoding, RoundedSchmidt):
            found = design.rounded_response(self.encoding, np.r_[self.encoding.spectrum.sigma, 0])
        else:
            sigma = np.ldexp(self._rounded.sigma, self._rounded.exponent) / self.problem.sigma_max
            found = design.response(np.r_[sigma, 0])
        return found[:-1], float(found[-1])

    @cached_property
    def _answer(self) -> tuple[Array, Array, Array]:
        """Its left vectors, its y, and its right vectors."""
        spectrum, exact = self.problem.spectrum, self._exact
        assert spectrum
        kept = np.flatnonzero(spectrum.y[: len(exact.sigma)])
        return exact.left[:, kept], spectrum.y[kept], exact.right[kept]

    def _start_times(self, rows: Array) -> Array:
        """Some rows times the state that the circuit starts from."""
        if isinstance(self.encoding, RoundedSchmidt):
            left, right = self.encoding.rounded_bases()
            coefficients = self.encoding.coefficients.rounded()[: left.shape[1]]
            return np.asarray(rows @ left[: rows.shape[1]] * coefficients @ right.T)
        state, size = self._start
        operator = state.linear_operator()
        assert operator
        return np.asarray(operator.rmatmat(rows.conj().T).conj().T / size)

    @cached_property
    def _start(self) -> tuple[Matrix, float]:
        assert isinstance(self.encoding, Queried)
        size = self.encoding.norm or self.problem.matrix.frobenius_norm
        assert size
        return self.encoding.rounded_state, size

    @cached_property
    def _components(self) -> tuple[Array, Array]:
        """The start's weight in each direction and its overlap with the normalised answer there.
        The last of each is for all the rest."""
        spectrum, (left, y, right) = self.problem.spectrum, self._answer
        assert spectrum
        values = spectrum.sigma[np.flatnonzero(spectrum.y)][: len(y)] * y
        left = left * (values / np.linalg.norm(values))
        rows = self._start_times(self.left.conj().T)
        weights, columns = np.square(np.abs(rows)).sum(axis=1), right.shape[1]
        across = self.left[: len(left)].T @ left.conj()
        overlaps = (across * (rows[:, :columns] @ right.conj().T)).sum(axis=1)
        whole_weight, whole_overlap = (
            1.0,
            np.vdot(right, self._start_times(left.conj().T)[:, :columns]),
        )
        if not isinstance(self.encoding, RoundedSchmidt):
            state, size = self._start
            whole_weight = ((state.frobenius_norm or norm(state.written_out())) / size) ** 2
        return (
            np.r_[weights, max(whole_weight - weights.sum(), 0)],
            np.r_[overlaps, whole_overlap - overlaps.sum()],
        )

    def judge_state(self, design: Design) -> tuple[float, float]:
        """1 − fidelity, and the chance that one attempt succeeds."""
        amplitudes, (weights, overlaps) = np.r_[self.amplitudes(design)], self._components
        chance = float(weights @ amplitudes**2)
        if not chance > 0:
            return 1.0, 0.0
        return max(1 - float(abs(overlaps @ amplitudes)) / math.sqrt(chance), 0.0), chance

    def state(self, design: Design) -> Array:
        """The successful amplitudes of one attempt, without the padding."""
        (own, rest), (rows, cols) = self.amplitudes(design), self.problem.matrix.shape
        result = self.left[:rows] * (own - rest) @ self._start_times(self.left.conj().T)
        return np.asarray(result + rest * self._start_times(np.eye(rows)))[:, :cols]

    def judge_operator(self, design: Design, factor: float) -> tuple[float, float]:
        """The operator-norm error in y, where the amplitude should be `factor` times y, and the
        largest amplitude."""
        (own, rest), (left, y, _) = self.amplitudes(design), self._answer
        side = 1 << self.encoding.row_qubits
        ours, exact = (np.pad(each, ((0, side - len(each)), (0, 0))) for each in (self.left, left))
        block = ours * (own - rest) @ ours.conj().T + rest * np.eye(side)
        error = np.linalg.eigvalsh(block / factor - exact * y @ exact.conj().T)
        return float(np.abs(error).max()), float(np.abs(np.linalg.eigvalsh(block)).max())

    def input_distance(self) -> float | None:
        """In Schmidt form, how far the sizes of the prepared coefficients are from the matrix as
        the rounded bases see it, with both normalised."""
        if not (isinstance(self.encoding, RoundedSchmidt) and self.encoding.input.prepared):
            return None
        (left, right), exact = self.encoding.rounded_bases(), self.problem.matrix.decomposition()
        rank = left.shape[1]
        sigma = exact.sigma * (np.arange(len(exact.sigma)) < rank)
        left = left[: len(exact.left)].conj().T @ exact.left
        seen = np.abs(left * sigma @ (exact.right @ right[: exact.right.shape[1]].conj()))
        prepared = np.abs(self.encoding.coefficients.rounded()[:rank])
        return float(np.linalg.norm(seen / (np.linalg.norm(seen) or 1) - np.diag(prepared)))


class VectorMixing(Mixing):
    """For a circuit that starts from a vector."""

    @cached_property
    def _vector(self) -> Array:
        if isinstance(self.encoding, RoundedSchmidt):
            return np.asarray(
                self.left @ self.encoding.coefficients.rounded()[: self.left.shape[1]]
            )
        state, size = self._start
        return entries_of(state) / size

    @cached_property
    def _components(self) -> tuple[Array, Array]:
        exact = exact_vector(self.problem)
        exact = np.pad(exact / norm(exact), (0, len(self._vector) - len(exact)))
        along = self.left.conj().T @ self._vector
        weights, overlaps = np.square(np.abs(along)), (exact.conj() @ self.left) * along
        return (
            np.r_[weights, max(norm(self._vector) ** 2 - weights.sum(), 0)],
            np.r_[overlaps, np.vdot(exact, self._vector) - overlaps.sum()],
        )

    def state(self, design: Design) -> Array:
        own, rest = self.amplitudes(design)
        along = self.left.conj().T @ self._vector
        result = self.left @ ((own - rest) * along) + rest * self._vector
        return np.asarray(result[: self.problem.matrix.shape[0], None])

    def input_distance(self) -> None:
        return None
