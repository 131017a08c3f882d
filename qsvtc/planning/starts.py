"""The vector that a circuit starts from, where that is not the matrix's own state."""

from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.matrix import Matrix, size_of
from qsvtc.matrices.numbers import norm
from qsvtc.planning.kept_svds import can_be_decomposed, decomposed
from qsvtc.planning.task import Task
from qsvtc.problem import Problem


def can_be_weighed(problem: Problem) -> bool:
    """Whether the singular vectors are known, and so how much of a vector lies along each."""
    return problem.spectrum is not None and can_be_decomposed(problem.matrix)


def operator_for(matrix: Matrix) -> Any:
    if (operator := matrix.linear_operator()) is None:
        cause = f"a vector of a {size_of(matrix)} matrix is too long to write out"
        raise QsvtcError(cause, "try the same problem at a smaller size")
    return operator


def entries_of(vector: Matrix) -> Array:
    return np.asarray(operator_for(vector).matvec(np.ones(1)))


def start_of(task: Task) -> Array:
    """What y multiplies: the input's vector, times the matrix if it is `multiplied`."""
    given = task.request.input
    assert given.start
    operator, vector = operator_for(task.matrix), entries_of(given.start)
    return np.asarray(operator.matvec(vector) if given.multiplied else vector)


def along_left_vectors(task: Task) -> tuple[Array, Array, Array]:
    """Those vectors, the start, and its coefficient on each."""
    assert task.spectrum
    left, start = decomposed(task.matrix).left[:, : len(task.spectrum.sigma)], start_of(task)
    return left, start, left.conj().T @ start


def sizes(task: Task) -> Array | None:
    """How much of the start lies along each singular value's direction. A vector that is not
    multiplied may have a rest, which comes last."""
    if task.spectrum is None:
        return None
    left, start, along = along_left_vectors(task)
    found = np.pad(np.abs(along), (0, len(task.spectrum.sigma) - len(along)))
    return found if task.request.input.multiplied else np.r_[found, norm(start - left @ along)]


def exact_vector(task: Task) -> Array:
    assert task.spectrum
    left, _, along = along_left_vectors(task)
    return np.asarray(left @ (along * task.spectrum.y[: len(along)] * task.rule.unit))
