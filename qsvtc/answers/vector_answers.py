"""The answers that are vectors. Each multiplies a vector by y(B B†), for B = A, Aᵀ or A†, and most
multiply it by B first.

The Schmidt form rests on the singular vectors, so there the circuit starts from the vector's part
along each, with that multiplication already made.
"""

import math
from dataclasses import replace

import numpy as np

from qsvtc.analysis.goal import Goal
from qsvtc.analysis.shrinkage import Expression
from qsvtc.analysis.spectrum import Spectrum, infidelity
from qsvtc.answers.answer import Answer, Measured
from qsvtc.answers.entry_reading import reading_of_entries
from qsvtc.answers.operands import aligned_operand, check_is_callable, check_size
from qsvtc.arrays import Array
from qsvtc.diagnostics import brief, suggest
from qsvtc.encodings.encoding import Input
from qsvtc.matrices import merging
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix, size_of
from qsvtc.matrices.numbers import norm
from qsvtc.matrices.size_limits import MAX_SIDE
from qsvtc.matrices.sparse import Sparse
from qsvtc.planning import starts
from qsvtc.planning.encoding_choice import with_settled_encoding
from qsvtc.planning.estimating import SampledState
from qsvtc.planning.goals import fidelity_goal, tolerance_goal
from qsvtc.planning.kept_svds import decomposed
from qsvtc.planning.plan import Plan
from qsvtc.planning.predicted_vector import predicted_amplitudes
from qsvtc.planning.task import Reading, Task
from qsvtc.problem import Labels, Problem
from qsvtc.records import Header
from qsvtc.results.decode import Decoding, decode_counts
from qsvtc.results.exact_answer import ExactAnswer
from qsvtc.simulation.program import Program
from qsvtc.verification import vector
from qsvtc.verification.verdict import Judgement

_NOTHING = 1e-9
"""An answer that is this small beside the vector is rounding error."""
_DEFAULT_INFIDELITY = 1e-3
_LABELS_SEARCHED = 10_000
_WORDS = {
    "row": "a row of",
    "column": "a column of",
    "times": "a vector multiplied by",
    "solve": "a least-squares solution with",
    "project": "a vector projected on the right singular vectors of",
}


class VectorAnswer(Answer):
    name = "circuit"
    source: Problem

    def __init__(self, problem: Problem) -> None:
        question, matrix = problem.answer, problem.matrix
        check_is_callable(problem)
        check_size(problem)
        self.source, self.kind = problem, question.kind
        self.is_on_columns = self.kind in ("row", "solve", "project")
        """Whether it has an entry for each column of A."""
        if self.kind == "row":
            matrix = merging.transposed(matrix)
        elif self.is_on_columns:
            matrix = merging.conjugated(merging.transposed(matrix))
        self.matrix, multiplied = matrix, self.kind != "project"
        length = matrix.shape[1 if multiplied else 0]
        self.input = Input(True, False, self._vector(length), multiplied)
        self.purpose = (
            f"This circuit gives {_WORDS[self.kind]} a {{shape}} matrix that is thresholded at tau "
            "= {tau:.6g}. A run succeeds when flag is 1 and every qubit outside flag and row is 0. "
            "The amplitude at row = i, times the answer's scale, is then entry i of the vector."
        )

    def _vector(self, length: int) -> Matrix:
        problem, question = self.source, self.source.answer
        if question.operand is None:
            if length > MAX_SIDE:
                raise problem.error("answer", "a side past 2^64 has no positions", "use `times`")
            place = np.array([self._position(length)], np.uint64)
            return Sparse.from_entries(place, 0 * place, np.ones(1), (length, 1))
        if question.operand.shape[0] != length:
            side = "row" if self.kind == "solve" else "column"
            raise problem.error(
                "answer",
                f"the vector has {question.operand.shape[0]:,} entries, but the matrix is "
                f"{size_of(problem.matrix)}",
                f"give {length:,}, one for each {side}",
            )
        labels = problem.labels or Labels()
        return aligned_operand(problem, labels.rows if self.kind == "solve" else labels.columns)

    def _position(self, count: int) -> int:
        problem, place = self.source, self.source.answer.place
        assert place is not None
        if isinstance(place, int):
            if place >= count:
                cause = f"there is no {self.kind} {place:,}; the matrix has {count:,}"
                raise problem.error("answer", cause, "positions count from 0; a label is in quotes")
            return place
        labels = problem.labels or Labels()
        names = (labels.rows if self.kind == "row" else labels.columns) or ()
        if names.count(place) == 1:
            return names.index(place)
        hint = f"give a position from 0, as in `{self.kind}(0)`"
        if names and place not in names:
            hint = suggest(place, names[:_LABELS_SEARCHED], "the labels begin with")
        many = "more than one" if place in names else "no"
        cause = f'{many} {self.kind} has the label "{brief(place)}"'
        raise problem.error("answer", cause, hint)

    def task(self, problem: Problem) -> Task:
        settings = with_settled_encoding(problem).settings
        settings = replace(settings, shrink=self._rule(power=1))
        problem = replace(problem, matrix=self.matrix, settings=settings)
        task = Task.of(replace(problem, hides_spectrum=not starts.can_be_weighed(problem)), self)
        if _kept_fraction(task) <= _NOTHING:
            what = f"this {self.kind}" if problem.answer.operand is None else "the vector"
            cause = f"{what} lies wholly in the directions below `tau`, so the answer is zero"
            raise task.error("answer", cause, "lower `tau`, or ask for another")
        return self._in_schmidt_form(task) if settings.encoding == "schmidt" else task

    def _rule(self, power: int) -> str | Expression:
        """`solve` is for a start whose part along each vector has been multiplied by σ^`power`."""
        if self.kind != "solve":
            return "hard" if self.kind == "project" else self.source.settings.shrink
        ridge = self.source.answer.ridge
        text = f"{'s' if power else 's^2'} / (s^2 + {ridge:.12g})"
        return Expression(text, lambda s, _: s ** (1 - power) / (s + ridge / s))

    def _in_schmidt_form(self, task: Task) -> Task:
        """A solution starts with no factor σ, which y would only have to divide out again."""
        left, _, along = starts.along_left_vectors(task)
        settings = task.settings
        if self.kind == "solve":
            assert self.input.start
            along = decomposed(task.matrix).right[: len(along)] @ starts.entries_of(
                self.input.start
            )
            settings = replace(settings, shrink=self._rule(power=0))
        self.input = Input(True, False, Explicit((left @ along)[:, None]))
        return replace(task, settings=settings)

    def sizes(self, task: Task) -> Array | None:
        return starts.sizes(task)

    def goal(self, problem: Task) -> Goal:
        goal = fidelity_goal(problem, problem.rule) or tolerance_goal(problem, problem.rule)
        return replace(goal, budget=goal.budget * problem.tightening)

    def excess_error(self, plan: Plan) -> float:
        """A tolerance is a fraction of the largest y, of which a vector may meet little."""
        if plan.outcome is None:
            return 0.0
        return math.sqrt(max(1 - plan.outcome.fidelity, 0) / _DEFAULT_INFIDELITY)

    def input_fidelity(self, weighted: Spectrum) -> float:
        """What the same question would score with no threshold and no shrinking."""
        assert weighted.rule
        factors = (weighted.sigma > 0).astype(float)
        if self.kind == "solve" and weighted.rule.factor:
            factors[weighted.sigma > 0] = weighted.rule.factor(weighted.sigma[weighted.sigma > 0])
        return 1 - float(infidelity(weighted.state * factors, weighted.state * weighted.y))

    def amplitudes(self, plan: Plan) -> Array:
        return predicted_amplitudes(plan)[:, None]

    def predict(self, plan: Plan) -> Array:
        found = np.asarray(predicted_amplitudes(plan) * (plan.scale or 1))
        return found.real if plan.problem.is_real and _is_real(found) else found

    def reading(self, plan: Plan) -> Reading | None:
        task = plan.problem
        if task.spectrum is None:
            return reading_of_entries(plan)
        return reading_of_entries(plan, starts.exact_vector(task), starts.start_of(task))

    def judge(self, verdict: Judgement, task: Task, program: Program, header: Header) -> None:
        vector.judge_simulated(verdict, task, program, header)

    def decode(self, task: Task, header: Header, readout: Measured) -> Decoding:
        answer, notes = vector.reference_answer(task, header)
        start = starts.start_of(task)
        if task.is_real and _is_real(answer):
            answer, start = answer.real, start.real
        exact = ExactAnswer.of_vector(answer, start, header, task.rule.unit)
        found = decode_counts(exact, header, readout.outcomes, readout.signs, readout.mitigation)
        labels = task.labels or Labels()
        names = labels.columns if self.is_on_columns else labels.rows
        return replace(
            found,
            answer=found.matrix[:, 0],
            notes=(*found.notes, *notes),
            labels=Labels(names, (self.kind,), are_ids=True) if names else None,
        )


def _is_real(values: Array) -> bool:
    return bool(norm(values.imag) <= _NOTHING * norm(values))


def _kept_fraction(task: Task) -> float:
    """The size of the start above τ over the most that it could be, or 1 if that is not known."""
    given = task.request.input
    assert given.start
    most = given.start.frobenius_norm or given.start.sigma_max
    most *= task.sigma_max if given.multiplied else 1
    if task.spectrum and (sizes := starts.sizes(task)) is not None:
        return norm(sizes[: len(task.spectrum.y)] * (task.spectrum.y > 0)) / most
    if sampled := SampledState.of(task):
        return sampled.size_above_tau / most
    if isinstance(given.start, Sparse) and given.multiplied and task.matrix.keeps_sparse:
        return float(any(task.matrix.times_sparse(given.start.times_sparse({0: 1})).values()))
    return 1.0
