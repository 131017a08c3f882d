"""What a user can ask for. Each kind owns its input, its goal, the words of its header, its judge
and its decoder. The functions that are listed here give the values of `answer`."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache

from qsvtc.answers.answer import Answer
from qsvtc.answers.bare_arithmetic import BareArithmetic
from qsvtc.answers.number_answers import NumberAnswer
from qsvtc.answers.signed_overlap import SignedOverlap
from qsvtc.answers.thresholded_matrix import ThresholdedMatrix
from qsvtc.answers.thresholding_operator import ThresholdingOperator
from qsvtc.answers.vector_answers import VectorAnswer
from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.planning.task import Task
from qsvtc.problem import Problem
from qsvtc.question import (
    VECTORS,
    column,
    nuclear_norm,
    overlap,
    project,
    rank,
    row,
    solve,
    times,
    whole,
)
from qsvtc.records import Header
from qsvtc.settings import DOMAINS

__all__ = ["column", "nuclear_norm", "overlap", "project", "rank", "row", "solve", "times", "whole"]

ANSWERS: Mapping[str, Answer] = {
    answer.name: answer
    for answer in (ThresholdedMatrix(), ThresholdingOperator(), BareArithmetic())
}
"""By their value of `emit`."""
DEFAULT = ANSWERS[ThresholdedMatrix.name]
_BY_KIND: Mapping[str, Callable[[Problem], Answer]] = {
    **dict.fromkeys(VECTORS, VectorAnswer),
    "rank": NumberAnswer,
    "nuclear_norm": NumberAnswer,
    "overlap": SignedOverlap,
}


def task_for(problem: Problem, emit: str | None = None) -> Task:
    if emit is not None and emit not in ANSWERS:
        raise QsvtcError(f"`{brief(emit)}` cannot be emitted", f"use one of {', '.join(ANSWERS)}")
    problem = problem.source if isinstance(problem, Task) else problem
    if problem.answer.kind not in _BY_KIND:
        return ANSWERS[emit or DEFAULT.name].task(problem)
    if emit not in (None, DEFAULT.name):
        cause = f"`--emit {emit}` gives a part of the circuit, which has no `answer`"
        raise problem.error("answer", cause, "remove one of the two")
    return _task_of_its_answer(problem)


@lru_cache(1)
def _task_of_its_answer(problem: Problem) -> Task:
    """A command asks several times, and what is known of a matrix is kept by its identity."""
    return _BY_KIND[problem.answer.kind](problem).task(problem)


def task_of_file(problem: Problem, header: Header) -> Task:
    """The input of a vector or a number depends on the encoding, which the file may have chosen."""
    problem = problem.source if isinstance(problem, Task) else problem
    kind = header["encoding"]["kind"]
    is_same = problem.answer.kind == header["answer"]["kind"] and problem.answer.kind in _BY_KIND
    if is_same and kind in DOMAINS["encoding"].words and kind != problem.settings.encoding:
        problem = replace(problem, settings=replace(problem.settings, encoding=kind))
    return task_for(problem, header["output"]["emit"])


def answer_of(task: Task) -> Answer:
    assert isinstance(task.request, Answer)
    return task.request
