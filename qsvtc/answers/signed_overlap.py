"""Re tr(X† S), by interference.

The top qubit of `row` chooses one of two halves. One holds A and is thresholded. The other holds X,
and meets a multiple of the identity in A's place, so it only takes a known factor. A Hadamard then
makes that qubit 0 more often than 1, in proportion to the overlap.
"""

import copy
import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from qsvtc.analysis import polynomial
from qsvtc.analysis.shrinkage import Expression
from qsvtc.answers.number_answers import NumberAnswer
from qsvtc.answers.operands import aligned_operand, check_is_callable
from qsvtc.arrays import Array, qubits_for
from qsvtc.encodings.encoding import BlockEncoded, Input
from qsvtc.encodings.preparation_choice import preparation
from qsvtc.matrices import merging
from qsvtc.matrices.composite import Scaled
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import MAX_VECTOR_SIDE, size_of
from qsvtc.matrices.numbers import norm
from qsvtc.matrices.sparse import Sparse
from qsvtc.matrices.stacked import BesideIdentity, Stacked
from qsvtc.planning import starts
from qsvtc.planning.kept_svds import decomposed
from qsvtc.planning.plan import Plan
from qsvtc.planning.predicted_vector import by_polynomial, predicted_amplitudes
from qsvtc.planning.task import Reading, Task
from qsvtc.problem import Labels, Problem
from qsvtc.records import Header
from qsvtc.simulation.program import Program
from qsvtc.verification import claims, vector
from qsvtc.verification.branch import success_branch
from qsvtc.verification.reference import Reference
from qsvtc.verification.verdict import Judgement

_SMALLEST_COSINE = 0.01
"""An overlap below this fraction of ‖X‖ ‖S‖ is read only as closely as one of that size."""


class SignedOverlap(NumberAnswer):
    unpredictable = "the matrix has too many singular vectors, and X too many columns, to follow"

    def __init__(self, problem: Problem) -> None:
        check_is_callable(problem)
        super().__init__(problem)
        matrix, other = problem.matrix, problem.answer.operand
        assert other
        if other.shape != matrix.shape:
            cause = f"X is {size_of(other)}, but the matrix is {size_of(matrix)}"
            raise problem.error("answer", cause, "give both the same size")
        if problem.settings.amplify:
            cause = "`amplify` does not help an overlap, whose attempts mostly succeed"
            raise problem.error("amplify", cause, "remove it; --schedule amplifies to read it")
        labels = problem.labels or Labels()
        self.other = aligned_operand(problem, labels.rows, labels.columns)
        self.is_weighed = starts.can_be_weighed(problem)
        if self.input.is_diagonal:
            self._in_schmidt_form()
        else:
            self._on_block_encoding()
        self.purpose = (
            "This circuit measures Re tr(X^H S) for a {shape} matrix that is thresholded at tau = "
            "{tau:.6g}. A run succeeds when flag is 1 and every qubit outside flag, row and col is "
            "0. The number is the chance of that with the last qubit of row at 0, less the chance "
            "with it at 1, times the answer's scale."
        )

    def _in_schmidt_form(self) -> None:
        """Only X's part on the pairs of singular vectors counts."""
        sigma, half = self._sigma, 1 << qubits_for(len(self._sigma))
        along = self._along if self._along.any() else np.full(1, 1j)
        self.norms = norm(along), norm(sigma)
        start = np.r_[along * (self.norms[1] / self.norms[0]), np.zeros(half - len(along)), sigma]
        self._on_diagonal(np.r_[np.full(half, sigma[0]), sigma], start, half=0)

    def _on_block_encoding(self) -> None:
        problem, half = self.source, 1 << qubits_for(max(self.source.matrix.shape))
        first, second = (
            preparation(each, problem.cost).norm for each in (self.other, problem.matrix)
        )
        self.norms = first, second
        identity = merging.scaled(merging.identity(half), problem.sigma_max)
        self.matrix = BesideIdentity((identity, problem.matrix), half)
        start = Stacked((Scaled((self.other,), second / first), problem.matrix), half)
        self.input = Input(True, True, start, marked_half=0)

    @cached_property
    def _along(self) -> Array:
        """u† X v for each pair of singular vectors."""
        left, _, right, _ = decomposed(self.source.matrix)
        rank, operator = len(self._sigma), self.other.linear_operator()
        assert operator
        found = (left[:, :rank].conj() * operator.matmat(right[:rank].conj().T)).sum(axis=0)
        return np.pad(found, (0, rank - len(found)))

    def scheduled(self, plan: Plan, rounds: int, copy_number: int) -> Plan:
        """One copy amplifies each half."""
        request, encoding = copy.copy(self), copy.copy(plan.encoding)
        request.input = encoding.input = self.input._replace(marked_half=copy_number)
        problem = replace(plan.problem, request=request)
        return replace(plan, problem=problem, encoding=encoding).amplified(rounds)

    def _rule(self) -> str | Expression:
        return self.source.settings.shrink

    def task(self, problem: Problem) -> Task:
        task = super().task(problem)
        if not self.input.has_columns:
            return task
        return replace(task, hides_spectrum=not self.is_weighed)

    def sizes(self, task: Task) -> Array | None:
        if not self.input.has_columns:
            return starts.sizes(task)
        if task.spectrum is None:
            return None
        size = self.other.frobenius_norm or norm(self.other.written_out())
        return np.append(size * self.norms[1] / self.norms[0], self._sigma)

    def _divisor(self, size: float | None) -> float:
        """The overlap of the two halves, doubled, is Re tr(X† A) over this, if the circuit starts
        from a state of that `size`."""
        first, second = self.norms
        return first * (size or math.sqrt(2) * second) ** 2 / (2 * second)

    def _scale(self, task: Task, top_amplitude: float, size: float | None) -> float:
        """The identity's half has σ₁, whose amplitude therefore tells the gain on y as well."""
        y = float(task.rule.y(np.ones(1))[0]) * task.rule.unit
        if not (y and top_amplitude):
            cause = "`overlap` needs a rule that keeps the largest singular value"
            raise task.error("shrink", cause, "change `shrink`, or narrow `gap`")
        return self._divisor(size) * y / top_amplitude**2

    def scale(self, plan: Plan) -> float:
        return self._scale(
            plan.problem, float(plan.design.response(np.ones(1))[0]), plan.encoding.norm
        )

    def chances(self, plan: Plan) -> tuple[float, float] | None:
        if not self.input.has_columns:
            return _by_half(predicted_amplitudes(plan))
        top = float(plan.design.response(np.ones(1))[0])
        if (spectrum := plan.problem.spectrum) is not None:
            kept = self._sigma * plan.design.response(spectrum.sigma[1:])
            whole, product = plan.chance, float(np.vdot(self._along, kept).real)
        elif (followed := self._by_polynomial(plan)) is not None:
            # A's half adds less than the identity's, and only the shots depend on how much.
            whole, product = top**2, followed
        else:
            return None
        difference = top * product / self._divisor(plan.encoding.norm)
        return (whole + difference) / 2, (whole - difference) / 2

    def _by_polynomial(self, plan: Plan) -> float | None:
        """Re tr(X† p(A A†) A), if X has few enough columns with data."""
        matrix, columns = self.source.matrix, self.other.data_columns()
        if not isinstance(self.other, Explicit | Sparse):
            columns = list(range(min(matrix.shape[1], MAX_VECTOR_SIDE)))
        operators = matrix.linear_operator(), self.other.linear_operator()
        if not (columns and all(operators)) or len(columns) * max(matrix.shape) > MAX_VECTOR_SIDE:
            return None
        if plan.design not in self._known:
            units = np.zeros((matrix.shape[1], len(columns)))
            units[columns, np.arange(len(columns))] = 1
            ours, theirs = (operator.matmat(units) for operator in operators if operator)
            assert isinstance(plan.encoding, BlockEncoded)
            scale, coefficients = plan.encoding.block.scale, plan.design.polynomial()
            kept = by_polynomial(matrix, scale, coefficients, ours)
            self._known[plan.design] = float(np.vdot(theirs, kept).real)
        return self._known[plan.design]

    @cached_property
    def _known(self) -> dict[object, float]:
        return {}

    def exact_value(self, task: Task, plan: Plan | None = None) -> float | None:
        return float(np.vdot(self._along, self._shrunk).real) if self.is_weighed else None

    @property
    def _shrunk(self) -> Array:
        spectrum = self.source.spectrum
        assert spectrum
        return np.asarray(self._sigma * spectrum.y * self.source.rule.unit)

    def size(self, value: float) -> float:
        whole = norm(self._shrunk) if self.is_weighed else self.source.sigma_max
        return max(
            abs(value), _SMALLEST_COSINE * whole * (self.other.frobenius_norm or self.norms[0])
        )

    def remarks(self, plan: Plan) -> list[str]:
        if self.chances(plan) is None or self.size(value := self.predict(plan)) == abs(value):
            return []
        return [
            "the overlap is near 0, so its sign may not show, and `precision` is taken as a "
            f"fraction of {self.size(value):.3g}"
        ]

    def reading(self, plan: Plan) -> Reading | None:
        if (chances := self.chances(plan)) is None:
            return None
        signal = self.size(self.predict(plan)) / self.scale(plan)
        variance = sum(chances) - (chances[0] - chances[1]) ** 2
        return Reading(variance / (signal * plan.problem.settings.precision) ** 2)

    def needs_parts(self, task: Task, header: Header) -> bool:
        """Simulating the whole shows only one plain attempt, on a known and unrounded matrix."""
        is_bounded = header["predicted"]["rounding_error"] is not None
        return bool(header["settings"]["amplify"]) or is_bounded or task.spectrum is None

    def judge(self, verdict: Judgement, task: Task, program: Program, header: Header) -> None:
        if self.input.is_diagonal:
            vector.judge_simulated(verdict, task, program, header)
            return
        got = success_branch(verdict, task, program, header)
        (rows, cols), half = self.other.shape, len(got) // 2
        reference, exact = Reference.of(self.source), np.zeros(got.shape, complex)
        factor = reference.y[0] * self.norms[1] / self.norms[0]
        exact[:rows, :cols] = factor * self.other.written_out()
        exact[half : half + rows, :cols] = reference.in_units(reference.answer)
        vector.judge_against(verdict, task, header, got.ravel(), exact.ravel())

    def judge_entry(self, verdict: Judgement, task: Task, header: Header) -> None:
        shown, encoding = None, header["encoding"]
        if header["polynomial"]:
            x = np.array([min(task.sigma_max / (encoding["scale"] or 1), 1)])
            top = float(polynomial.values(x, np.array(header["polynomial"]))[0])
            wanted = self._scale(task, top, encoding["norm"])
            verdict.require(claims.close(header["answer"]["scale"], wanted), claims.WRONG_SCALE)
        if verdict.matrix is not None:
            more, fewer = _by_half(verdict.matrix[:, 0])
            shown = more - fewer
        self._require_value(verdict, task, header, shown)


def _by_half(amplitudes: Array) -> tuple[float, float]:
    """The chances of 0 and of 1 on the top qubit, after its Hadamard."""
    side = 1 << qubits_for(len(amplitudes))
    first, second = np.pad(amplitudes, (0, side - len(amplitudes))).reshape(2, -1) / math.sqrt(2)
    return float(np.linalg.norm(first + second) ** 2), float(np.linalg.norm(first - second) ** 2)
