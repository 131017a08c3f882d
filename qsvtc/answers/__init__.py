"""What a user can ask for. Each kind owns its input, its goal, the words of its header, its judge
and its decoder."""

from collections.abc import Mapping

from qsvtc.answers.answer import Answer
from qsvtc.answers.bare_arithmetic import BareArithmetic
from qsvtc.answers.thresholded_matrix import ThresholdedMatrix
from qsvtc.answers.thresholding_operator import ThresholdingOperator
from qsvtc.diagnostics import QsvtcError, brief

ANSWERS: Mapping[str, Answer] = {
    answer.name: answer
    for answer in (ThresholdedMatrix(), ThresholdingOperator(), BareArithmetic())
}
DEFAULT = ANSWERS[ThresholdedMatrix.name]


def find_answer(emit: str | None) -> Answer:
    if emit is not None and emit not in ANSWERS:
        raise QsvtcError(f"`{brief(emit)}` cannot be emitted", f"use one of {', '.join(ANSWERS)}")
    return DEFAULT if emit is None else ANSWERS[emit]
