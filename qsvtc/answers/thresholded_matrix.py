"""The paper's result: the thresholded matrix as a state."""

from collections.abc import Sequence

from qsvtc.analysis.goal import Goal
from qsvtc.answers.answer import Answer
from qsvtc.encodings.encoding import MATRIX_STATE
from qsvtc.planning.goals import fidelity_goal, tolerance_goal
from qsvtc.planning.task import Task
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.results.counts import Outcomes
from qsvtc.results.decode import Decoding, decode_counts
from qsvtc.results.mitigation import Mitigation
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

    def goal(self, problem: Problem) -> Goal:
        return fidelity_goal(problem, problem.rule) or tolerance_goal(problem, problem.rule)

    def judge(self, verdict: Judgement, task: Task, program: Program, header: Header) -> None:
        judge_state(verdict, task, program, header)

    def decode(
        self,
        problem: Problem,
        header: Header,
        outcomes: Outcomes,
        signs: Sequence[Outcomes] | None,
        mitigation: Mitigation | None = None,
    ) -> Decoding:
        return decode_counts(Reference.of(problem), header, outcomes, signs, mitigation)
