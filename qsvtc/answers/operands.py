"""What an answer asks of the matrix, and of the vector or matrix that it is given."""

import numpy as np

from qsvtc.diagnostics import brief
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.sparse import Sparse
from qsvtc.problem import Problem
from qsvtc.question import SIZE_LIMIT, Names


def check_size(problem: Problem) -> None:
    if not 1 / SIZE_LIMIT < problem.sigma_max < SIZE_LIMIT:
        cause = f"σ₁ is {problem.sigma_max:.3g}, too far from 1 for `{problem.answer.kind}`"
        raise problem.error("matrix", cause, "multiply the matrix and `tau` by a constant")


def check_is_callable(problem: Problem) -> None:
    if not (problem.matrix.combines or problem.matrix.kind == "block_encoding"):
        raise problem.error(
            "answer",
            f"`{problem.answer.kind}` calls the matrix, but an oracle only prepares it as a state",
            "give the circuit as a `block_encoding`, or ask for `whole`, `rank` or `nuclear_norm`",
        )


def aligned_operand(problem: Problem, rows: Names, columns: Names = None) -> Matrix:
    """The operand, in the order of the matrix's labels wherever both have some."""
    operand, (own_rows, own_columns) = problem.answer.operand, problem.answer.names
    assert operand
    places = _places(problem, own_rows, rows), _places(problem, own_columns, columns)
    if places == (None, None):
        return operand
    new_rows, new_columns = (
        np.array(own or range(side)) for own, side in zip(places, operand.shape, strict=True)
    )
    if isinstance(operand, Sparse):
        moved = new_rows[operand.rows], new_columns[operand.cols]
        return Sparse.from_entries(*moved, operand.values, operand.shape)
    return Explicit.of(operand.written_out()[np.ix_(new_rows.argsort(), new_columns.argsort())])


def _places(problem: Problem, own: Names, wanted: Names) -> list[int] | None:
    """Where each of the operand's entries belongs, if that is elsewhere."""
    if not own or not wanted or own == wanted:
        return None
    place = {label: index for index, label in enumerate(wanted)}
    hint = "give it the matrix's labels, in any order, or none at all"
    if unknown := [label for label in own if label not in place]:
        cause = f'`answer` has the label "{brief(unknown[0])}", which the matrix does not'
        raise problem.error("answer", cause, hint)
    if len(set(own)) < len(own):
        cause = "`answer` repeats a label, and has another order than the matrix"
        raise problem.error("answer", cause, "give it the matrix's order, or no labels")
    return [place[label] for label in own]
