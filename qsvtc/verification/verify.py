"""Simulate an emitted text, and hold it against the classical answer and its own prediction.

The prediction and the layout come from the file's header, so a stored file still verifies after
the planner has changed.
"""

from collections.abc import Callable

from qsvtc.diagnostics import Source
from qsvtc.matrices.matrix import MismatchError
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.program import Program
from qsvtc.simulation.reader import read_program
from qsvtc.simulation.state import TooSpreadError
from qsvtc.verification import claims, sizes
from qsvtc.verification.branch import check_wiring
from qsvtc.verification.columns import check_spread, judge_columns
from qsvtc.verification.earlier.migration import as_promised, migrated
from qsvtc.verification.verdict import Judgement

Judge = Callable[[Judgement, Task, Program, Header], None]
"""Simulates a whole program, and holds it against the classical answer."""


def verify_text(problem: Task, source: Source, header: Header, judge: Judge) -> Judgement:
    if cause := claims.mismatch(problem, header):
        return Judgement([cause])
    problem, stated, header = as_promised(problem, header), header, migrated(problem, header)
    check_size(problem, header, source.text)
    program = read_program(source)
    verdict = Judgement([*claims.failures(problem, stated, source)])
    if not check_wiring(verdict, problem, program, header):
        return verdict
    try:
        if _sampled(problem, header):
            judge_columns(verdict, problem, program, header)
        else:
            judge(verdict, problem, program, header)
    except MismatchError as error:
        verdict.failures.append(f"{error.cause}; {error.hint}")
    except TooSpreadError:
        verdict.failures.append("the state spreads far wider than this circuit's should")
    return verdict


def check_size(problem: Task, header: Header, text: str = "") -> None:
    """Refuse a circuit that can be simulated neither whole nor column by column."""
    if _sampled(problem, header):
        check_spread(problem, header)
    else:
        sizes.check_whole(problem, header, text)


def _sampled(problem: Task, header: Header) -> bool:
    if not (header["polynomial"] and problem.matrix.keeps_sparse):
        return False
    return problem.spectrum is None or not sizes.fits_whole(problem, header)
