"""Simulate an emitted text, and hold it against the classical answer and its own prediction.

The prediction and the layout come from the file's header, so a stored file still verifies after
the planner has changed.
"""

from collections.abc import Callable
from dataclasses import replace

from qsvtc.backend.targets import TARGETS
from qsvtc.backend.writer import STAGE_MARK
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.matrices.matrix import MismatchError
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.marked_parts import flattened
from qsvtc.simulation.program import Program
from qsvtc.simulation.reader import read_program, runnable
from qsvtc.simulation.state import FaultError, TooSpreadError
from qsvtc.verification import claims, sizes
from qsvtc.verification.branch import check_wiring
from qsvtc.verification.columns import check_spread, judge_columns
from qsvtc.verification.earlier.migration import as_promised, marks_its_parts, migrated
from qsvtc.verification.parts.cutting import PART_NAMES, count_calls
from qsvtc.verification.parts.judge import judge_parts
from qsvtc.verification.verdict import Judgement

Judge = Callable[[Judgement, Task, Program, Header], None]
"""Simulates a whole program, and holds it against the classical answer."""


WAYS = ("whole", "parts")
_COMPILE_AGAIN = "drop --by, or compile it again for a target that is not routed"


def verify_text(
    problem: Task, source: Source, header: Header, judge: Judge, by: str | None = None
) -> Judgement:
    """`by` is one of `WAYS`, or None for the best one."""
    if cause := claims.mismatch(problem, header):
        return Judgement([cause])
    header = claims.for_its_task(problem, header)
    problem, stated, header = as_promised(problem, header), header, migrated(problem, header)
    way = chosen_way(problem, header, source.text, by)
    program = read_program(source, PART_NAMES)
    verdict = Judgement([*claims.failures(problem, claims.of_one_attempt(stated), source)], by=way)
    verdict.failures += claims.call_failures(header, count_calls(program.steps))
    if problem.request.whole:
        verdict.failures += problem.matrix.findings.faults
    if not check_wiring(verdict, problem, program, header):
        return verdict
    try:
        program = runnable(program, header)
        if way == "parts":
            judge_parts(verdict, problem, program, header)
        else:
            program = replace(program, steps=flattened(program.steps))
            (judge_columns if way == "columns" else judge)(verdict, problem, program, header)
    except MismatchError as error:
        verdict.failures.append(f"{error.cause}; {error.hint}")
    except FaultError as error:
        verdict.failures.append(str(error))
    except TooSpreadError:
        verdict.failures.append("the state spreads far wider than this circuit's should")
    return verdict


def chosen_way(problem: Task, header: Header, text: str = "", by: str | None = None) -> str:
    """`whole`, `parts` or `columns`. Raises if the circuit is too big for it. Without a `text`, the
    header is that of a file that is about to be written."""
    if by not in (None, *WAYS):
        raise QsvtcError(f"there is no verification by `{brief(by)}`", f"use {' or '.join(WAYS)}")
    unmarked = _why_unmarked(header, text)
    if problem.request.needs_parts(problem, header):
        if by == "whole":
            raise QsvtcError("this circuit can be verified only by parts", "drop --by")
        by = "parts"
    if by == "parts" and unmarked:
        raise QsvtcError(f"this file cannot be verified by parts: {unmarked}", _COMPILE_AGAIN)
    # Arithmetic alone is one part.
    if problem.request.whole and by != "whole":
        if by == "parts" or (not unmarked and not sizes.is_quick_whole(problem, header)):
            sizes.check_parts(problem, header)
            return "parts"
        if (
            header["polynomial"]
            and problem.matrix.keeps_sparse
            and not problem.request.input.start
            and (problem.spectrum is None or not sizes.fits_whole(problem, header))
        ):
            check_spread(problem, header)
            return "columns"
    sizes.check_whole(problem, header, text)
    return "whole"


def _why_unmarked(header: Header, text: str) -> str | None:
    if header["output"]["target"] in TARGETS and TARGETS[header["output"]["target"]].routed:
        return "routing mixes the gates of its parts"
    if text and f"// {STAGE_MARK}" not in text:
        return "its comments, which say where the parts are, were stripped"
    if not marks_its_parts(header):
        return "it is of a revision that did not mark them"
    return None
