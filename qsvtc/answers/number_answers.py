"""The answers that are numbers. Each is a multiple of a chance of success.

In Schmidt form a number needs no singular vector, so the circuit works on the diagonal matrix of
the singular values, and starts from a vector.
"""

import math
from dataclasses import replace

import numpy as np

from qsvtc.analysis import polynomial
from qsvtc.analysis.amplification import unamplified
from qsvtc.analysis.goal import Goal
from qsvtc.analysis.shrinkage import NAMED_RULES, Expression
from qsvtc.answers.answer import Answer, Measured
from qsvtc.answers.operands import check_size
from qsvtc.arrays import Array
from qsvtc.encodings.encoding import MATRIX_STATE, Input
from qsvtc.matrices.explicit import Explicit
from qsvtc.planning import starts
from qsvtc.planning.encoding_choice import with_settled_encoding
from qsvtc.planning.estimating import SampledState
from qsvtc.planning.goals import fidelity_goal, tolerance_goal
from qsvtc.planning.plan import Plan
from qsvtc.planning.task import Reading, Task
from qsvtc.problem import Problem
from qsvtc.records import AnswerEntry, Header
from qsvtc.results.decode import Decoding
from qsvtc.results.number import decode_number
from qsvtc.simulation.program import Program
from qsvtc.verification import claims, vector
from qsvtc.verification.promises import AGREEMENT
from qsvtc.verification.response import signal_of
from qsvtc.verification.verdict import Judgement
from qsvtc.verification.whole import judge_state

_OWN_SHARE = 1 / 5
"""The circuit's own error may be this fraction of `precision`, and then adds 2% to the whole."""
_LOOSEST_INFIDELITY = 1e-3


class NumberAnswer(Answer):
    """The rank, or the nuclear norm: the squared norm of the matrix under another rule."""

    name = "circuit"
    is_number = True
    source: Problem
    unpredictable = "this matrix is too large even to sample"

    def __init__(self, problem: Problem) -> None:
        check_size(problem)
        self.source, self.kind = problem, problem.answer.kind
        self.matrix, self.input = problem.matrix, MATRIX_STATE
        self.allowed_bias = _OWN_SHARE * problem.settings.precision
        self.encoding = with_settled_encoding(problem).settings.encoding
        if self.encoding == "schmidt":
            self._on_diagonal(self._sigma, self._sigma)
        self.purpose = (
            f"This circuit measures the {self.kind.replace('_', ' ')} of a {{shape}} matrix that "
            "is thresholded at tau = {tau:.6g}. A run succeeds when flag is 1 and every qubit "
            "outside flag, row and col is 0. The number is one attempt's chance of that, times "
            "the answer's scale."
        )

    def _on_diagonal(self, sigma: Array, start: Array, half: int | None = None) -> None:
        self.matrix = Explicit(np.diag(sigma))
        self.input = Input(
            True, False, Explicit(start[:, None]), marked_half=half, is_diagonal=True
        )

    @property
    def _sigma(self) -> Array:
        """In the matrix's own units."""
        problem = self.source
        assert problem.spectrum and problem.singular_values
        values, exponent = problem.singular_values
        return np.ldexp(values[: len(problem.spectrum.sigma)], exponent)

    def _rule(self) -> str | Expression:
        if self.kind == "rank":
            return Expression("1", lambda s, _: np.ones_like(s))
        rule = self.source.settings.shrink
        shrunk = rule.shrunk if isinstance(rule, Expression) else NAMED_RULES[rule]
        return Expression(f"sqrt({rule})", lambda s, tau: np.sqrt(np.maximum(shrunk(s, tau), 0)))

    def task(self, problem: Problem) -> Task:
        settings = replace(problem.settings, shrink=self._rule(), encoding=self.encoding)
        if self.input.is_diagonal:
            settings = replace(settings, condition=None)
        return Task.of(replace(problem, matrix=self.matrix, settings=settings), self)

    def sizes(self, task: Task) -> Array | None:
        return starts.sizes(task) if self.input.start else None

    def goal(self, problem: Task) -> Goal:
        """Where nothing is stated, a first guess, which the planner tightens by `excess_error`. An
        infidelity changes a squared norm by twice itself."""
        settings = problem.settings
        infidelity = min(self.allowed_bias / 4, _LOOSEST_INFIDELITY)
        first = replace(settings, fidelity=settings.fidelity or 1 - infidelity)
        goal = fidelity_goal(replace(problem, settings=first), problem.rule)
        goal = goal or tolerance_goal(problem, problem.rule)
        return replace(goal, budget=goal.budget * problem.tightening)

    def scale(self, plan: Plan) -> float:
        """The amplitudes are taken at the multiple of y that is nearest to them."""
        if plan.scale is None:
            cause = f"the `{self.kind}` needs the matrix's Frobenius norm, which is not known"
            raise self.source.error("answer", cause, "give the oracle its `norm`")
        fidelity = plan.predicted()["fidelity"] or 1.0
        return (plan.scale / fidelity) ** 2

    def chances(self, plan: Plan) -> tuple[float, float] | None:
        """Of one attempt: that which counts for the number, and that which counts against it."""
        return (plan.single_chance, 0.0) if plan.single_chance else None

    def exact_value(self, task: Task, plan: Plan | None = None) -> float | None:
        """With a `plan`, an estimate will do."""
        if task.spectrum:
            sigma = task.spectrum.sigma * task.sigma_max
            return float(np.square(sigma * task.spectrum.y * task.rule.unit).sum())
        if plan and plan.sampled:
            return self._sampled_value(task, plan.sampled)
        return None

    def _sampled_value(self, task: Task, sampled: SampledState) -> float:
        return sampled.answer.value * (task.sigma_max * task.rule.unit) ** 2

    def predict(self, plan: Plan) -> float:
        if (chances := self.chances(plan)) is None:
            cause = f"{self.unpredictable}, so the number cannot be predicted"
            raise self.source.error("matrix", cause, "try the same problem at a smaller size")
        return self.scale(plan) * (chances[0] - chances[1])

    def error(self, plan: Plan) -> float | None:
        """The circuit's own, with the most that bounded rounding can add."""
        exact = self.exact_value(plan.problem, plan)
        if exact is None or (chances := self.chances(plan)) is None:
            return None
        rounding = 2 * plan.rounding_error * math.sqrt(sum(chances)) + plan.rounding_error**2
        return abs(self.predict(plan) - exact) + rounding * self.scale(plan)

    def size(self, value: float) -> float:
        """What an error is relative to."""
        return abs(value)

    def excess_error(self, plan: Plan) -> float:
        error = self.error(plan)
        return error / (self.allowed_bias * self.size(self.predict(plan))) if error else 0.0

    def entry(self, plan: Plan) -> AnswerEntry:
        return AnswerEntry(
            kind=self.kind,
            scale=self.scale(plan),
            value=self.predict(plan) if self.chances(plan) else None,
            error=self.error(plan),
            half=self.input.marked_half,
            schedule_qubits=plan.amplified(1).width,
        )

    def reading(self, plan: Plan) -> Reading | None:
        chances, precision = self.chances(plan), plan.problem.settings.precision
        if chances is None:
            return None
        single, attempts = chances[0], 2 * plan.rounds + 1
        return Reading((1 - single) / (single * (attempts * precision) ** 2))

    def scheduled(self, plan: Plan, rounds: int, copy_number: int) -> Plan:
        """One of the circuits of its schedule."""
        return plan.amplified(rounds)

    def judge(self, verdict: Judgement, task: Task, program: Program, header: Header) -> None:
        (vector.judge_simulated if self.input.start else judge_state)(
            verdict, task, program, header
        )

    def judge_entry(self, verdict: Judgement, task: Task, header: Header) -> None:
        entry, predicted = header["answer"], header["predicted"]
        if not _is_sensible(entry):
            verdict.failures.append("the header's `answer` has a figure with an impossible sign")
            return
        wanted = (claims.state_scale(task, header) / (predicted["fidelity"] or 1.0)) ** 2
        verdict.require(claims.close(entry["scale"], wanted), claims.WRONG_SCALE)
        if predicted["probability"] is None:
            self._require_estimate(verdict, task, header)
            return
        stated = (entry["value"] or 0) / (entry["scale"] or 1)
        shown = unamplified(predicted["probability"], header["settings"]["amplify"], stated)
        self._require_value(verdict, task, header, shown)

    def _require_estimate(self, verdict: Judgement, task: Task, header: Header) -> None:
        """On an unknown spectrum, the same samples must give the value and the error."""
        entry, sampled = header["answer"], SampledState.of(task)
        if not (sampled and header["polynomial"]):
            return
        signal, coefficients = signal_of(task, header), np.array(header["polynomial"])
        outcome = sampled.outcome(lambda sigma: polynomial.values(signal.x(sigma), coefficients))
        found = sampled.estimate(outcome, header["encoding"]["norm"], 0)
        scale, exact = entry["scale"] or 0.0, self._sampled_value(task, sampled)
        value, own = scale * found["probability"], abs(scale * found["probability"] - exact)
        is_near = abs(value - (entry["value"] or 0)) <= scale * found["probability_error"]
        failure = f"the number is estimated at {value:.6g} with an error of {own:.2g}"
        is_covered = (entry["error"] or 0) >= own / 2 - AGREEMENT * exact
        verdict.require(is_near and is_covered, f"{failure}, which is not what the header says")

    def _require_value(
        self, verdict: Judgement, task: Task, header: Header, shown: float | None
    ) -> None:
        """`shown` is the number over its scale, where verification has found that."""
        entry, exact = header["answer"], self.exact_value(task)
        value, error, scale = entry["value"] or 0.0, entry["error"] or 0.0, entry["scale"] or 0.0
        if shown is not None:
            verdict.answer = scale * shown
            noise = 2 * (header["predicted"]["synthesis_error"] or 0) + AGREEMENT
            failure = f"the gates give the number {verdict.answer:.9g}, and not {value:.9g}"
            verdict.require(abs(verdict.answer - value) <= noise * scale, failure)
        if exact is not None:
            failure = f"the number is {exact:.9g}, and not within {error:.3g} of {value:.9g}"
            verdict.require(abs(value - exact) <= error + AGREEMENT * self.size(exact), failure)

    def decode(self, task: Task, header: Header, readout: Measured) -> Decoding:
        if readout.mitigation:
            cause = "--mitigate restores the entries of a matrix or a vector, and not a number"
            raise task.error("answer", cause, "drop --mitigate")
        predicted, root_error = header["predicted"], None
        if predicted["max_error"] is not None and header["answer"]["half"] is None:
            size = math.sqrt(header["answer"]["scale"] or 0) * (predicted["success_factor"] or 0)
            root_error = predicted["max_error"] * task.rule.unit * size
        outcomes = [readout.outcomes, *readout.schedule]
        return decode_number(header, outcomes, self.exact_value(task), root_error)


def _is_sensible(entry: AnswerEntry) -> bool:
    return (entry["scale"] or 0) > 0 and min(entry["value"] or 0, entry["error"] or 0) >= 0
