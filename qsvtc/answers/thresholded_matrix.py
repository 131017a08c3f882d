"""The paper's result: the thresholded matrix as a state."""

import math
from dataclasses import replace

import numpy as np

from qsvtc.analysis.goal import Goal
from qsvtc.answers.answer import Answer, Measured
from qsvtc.answers.entry_reading import MOST_WEIGHED_ENTRIES, reading_of_entries
from qsvtc.arrays import Array
from qsvtc.encodings.encoding import MATRIX_STATE
from qsvtc.planning.goals import fidelity_goal, tolerance_goal
from qsvtc.planning.kept_svds import decomposed
from qsvtc.planning.plan import Plan
from qsvtc.planning.starts import can_be_weighed
from qsvtc.planning.task import Reading, Task
from qsvtc.records import Header
from qsvtc.results.decode import Decoding, decode_counts
from qsvtc.results.exact_answer import ExactAnswer
from qsvtc.simulation.program import Program
from qsvtc.verification.reference import Reference
from qsvtc.verification.verdict import Judgement
from qsvtc.verification.whole import judge_state


class ThresholdedMatrix(Answer):
    name = "circuit"
    input = MATRIX_STATE
    purpose = (
        "This circuit prepares a {shape} matrix and shrinks its singular values: each sigma is "
        "multiplied by y, which is 0 up to tau = {tau:.6g}. A run succeeds when flag is 1 and "
        "every qubit outside flag, row and col is 0. The amplitude at row = i, col = j is then "
        "proportional to entry (i, j) of the thresholded matrix."
    )

    def goal(self, problem: Task) -> Goal:
        return fidelity_goal(problem, problem.rule) or tolerance_goal(problem, problem.rule)

    def judge(self, verdict: Judgement, task: Task, program: Program, header: Header) -> None:
        judge_state(verdict, task, program, header)

    def predict(self, plan: Plan) -> Array:
        reference = Reference.of(plan.problem)
        return reference.in_units(reference.predicted(plan))

    def amplitudes(self, plan: Plan) -> Array:
        reference = Reference.of(plan.problem)
        size = float(np.linalg.norm(reference.sigma))
        return reference.predicted(plan) * (plan.success_factor / size)

    def reading(self, plan: Plan) -> Reading | None:
        task = plan.problem
        if not (can_be_weighed(task) and math.prod(task.matrix.shape) <= MOST_WEIGHED_ENTRIES):
            return reading_of_entries(plan)
        assert task.spectrum
        left, _, right, _ = decomposed(task.matrix)
        sigma = task.spectrum.sigma[: len(right)]
        source = left[:, : len(sigma)] * sigma
        right, y = right[: len(sigma)], task.spectrum.y[: len(sigma)]
        return reading_of_entries(plan, source * y @ right, source @ right)

    def decode(self, task: Task, header: Header, readout: Measured) -> Decoding:
        exact = ExactAnswer.of_matrix(Reference.of(task))
        found = decode_counts(exact, header, readout.outcomes, readout.signs, readout.mitigation)
        return replace(found, answer=found.matrix, labels=task.labels)
