"""Simulate an emitted text, and hold it against the classical answer and its own prediction.

The prediction and the layout come from the file's header, so a stored file still verifies after
the planner has changed.
"""

from qsvtc.diagnostics import Source
from qsvtc.matrices.base import MismatchError
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.simulation.reader import read_program
from qsvtc.simulation.state import TooSpreadError
from qsvtc.verification import claims
from qsvtc.verification.branch import check_size, check_wiring
from qsvtc.verification.codes import judge_arithmetic
from qsvtc.verification.verdict import Verdict
from qsvtc.verification.whole import judge_operator, judge_state

_JUDGES = {"circuit": judge_state, "operator": judge_operator, "arithmetic": judge_arithmetic}


def verify_text(problem: Problem, source: Source, header: Header) -> Verdict:
    if cause := claims.mismatch(problem, header):
        return Verdict([cause])
    check_size(problem, header, source.text)
    program = read_program(source)
    verdict = Verdict([*claims.failures(problem, header, source.text)])
    if check_wiring(verdict, program, header):
        try:
            _JUDGES[header["output"]["emit"]](verdict, problem, program, header)
        except MismatchError as error:
            verdict.failures.append(f"{error.cause}; {error.hint}")
        except TooSpreadError:
            verdict.failures.append("the state spreads far wider than this circuit's should")
    return verdict
