"""Simulate an emitted text, and hold it against the classical answer and its own prediction.

The prediction and the layout come from the file's header, so a stored file still verifies after
the planner has changed.
"""

from qsvtc.diagnostics import Source
from qsvtc.matrices.matrix import MismatchError
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.simulation.reader import read_program
from qsvtc.simulation.state import TooSpreadError
from qsvtc.verification import claims, sizes
from qsvtc.verification.branch import check_wiring
from qsvtc.verification.codes import judge_arithmetic
from qsvtc.verification.columns import check_spread, judge_columns
from qsvtc.verification.revisions import as_promised
from qsvtc.verification.verdict import Verdict
from qsvtc.verification.whole import judge_operator, judge_state

_JUDGES = {"circuit": judge_state, "operator": judge_operator, "arithmetic": judge_arithmetic}


def verify_text(problem: Problem, source: Source, header: Header) -> Verdict:
    if cause := claims.mismatch(problem, header):
        return Verdict([cause])
    problem = as_promised(problem, header)
    check_size(problem, header, source.text)
    program = read_program(source)
    verdict = Verdict([*claims.failures(problem, header, source)])
    if not check_wiring(verdict, program, header):
        return verdict
    try:
        if _sampled(problem, header):
            judge_columns(verdict, problem, program, header)
        else:
            _JUDGES[header["output"]["emit"]](verdict, problem, program, header)
    except MismatchError as error:
        verdict.failures.append(f"{error.cause}; {error.hint}")
    except TooSpreadError:
        verdict.failures.append("the state spreads far wider than this circuit's should")
    return verdict


def check_size(problem: Problem, header: Header, text: str = "") -> None:
    """Refuse a circuit that can be simulated neither whole nor column by column."""
    if _sampled(problem, header):
        check_spread(problem, header)
    else:
        sizes.check_whole(problem, header, text)


def _sampled(problem: Problem, header: Header) -> bool:
    if not (header["polynomial"] and problem.matrix.keeps_sparse):
        return False
    return problem.spectrum is None or not sizes.fits_whole(problem, header)
