"""U diag(y) U† as a gate, for a state of the user's own."""

from qsvtc.analysis.goal import Goal
from qsvtc.answers.answer import Answer
from qsvtc.encodings.encoding import USERS_ROW
from qsvtc.planning.goals import tolerance_goal
from qsvtc.planning.task import Task
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.simulation.program import Program
from qsvtc.verification.verdict import Judgement
from qsvtc.verification.whole import judge_operator


class ThresholdingOperator(Answer):
    name = "operator"
    input = USERS_ROW
    purpose = (
        "This operator shrinks the singular values of a {shape} matrix U diag(sigma) V^H: each "
        "sigma is multiplied by y, which is 0 up to tau = {tau:.6g}. Every qubit outside row "
        "starts at 0. It succeeds when flag ends at 1 and the others at 0. The state on row is "
        "then multiplied by success_factor * U diag(y) U^H, to within max_error in y."
    )

    def goal(self, problem: Problem) -> Goal:
        return tolerance_goal(problem, problem.rule)

    def judge(self, verdict: Judgement, task: Task, program: Program, header: Header) -> None:
        judge_operator(verdict, task, program, header)
