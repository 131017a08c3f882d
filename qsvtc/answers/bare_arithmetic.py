"""The arithmetic from the clock to y, by itself. It is sized as for the whole circuit."""

from qsvtc.analysis.goal import Goal
from qsvtc.answers.answer import Answer
from qsvtc.circuit.ir import Circuit
from qsvtc.encodings.encoding import MATRIX_STATE, Encoding
from qsvtc.passes.assemble import arithmetic_alone
from qsvtc.planning.design import Design
from qsvtc.planning.goals import fidelity_goal, tolerance_goal
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.program import Program
from qsvtc.verification.codes import judge_arithmetic
from qsvtc.verification.verdict import Judgement


class BareArithmetic(Answer):
    name = "arithmetic"
    input = MATRIX_STATE
    whole = False
    purpose = (
        "This is the arithmetic that shrinks the singular values of a {shape} matrix at tau = "
        "{tau:.6g}. A code goes in on the clock, and a fraction comes out in value, scaled by "
        "2^value_bits. It always succeeds, and leaves garbage in clock and work."
    )

    def goal(self, problem: Task) -> Goal:
        rule = problem.rule_everywhere
        return fidelity_goal(problem, rule) or tolerance_goal(problem, rule)

    def circuit(self, encoding: Encoding, design: Design, rounds: int, bases: bool) -> Circuit:
        return arithmetic_alone(design.arithmetic())

    def judge(self, verdict: Judgement, task: Task, program: Program, header: Header) -> None:
        judge_arithmetic(verdict, task, program, header)
