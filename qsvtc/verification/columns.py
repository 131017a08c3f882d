"""Judge a circuit that is too big to simulate whole, on a few columns of its matrix.

The header gives the amplitude as a polynomial in the singular value. That polynomial is held
against y, and the simulated columns are held against the polynomial in A A†, which the Chebyshev
recurrence applies to a sparse vector.
"""

import math
from typing import NamedTuple

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.matrix import Matrix, SparseVector
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.capacity import INSTEAD, MAX_BRANCH_BITS
from qsvtc.simulation.program import Program
from qsvtc.simulation.reader import synthesis_error
from qsvtc.verification import claims
from qsvtc.verification.branch import combined_columns, sampled_columns
from qsvtc.verification.promises import AGREEMENT, require_shown
from qsvtc.verification.response import judge_polynomial
from qsvtc.verification.verdict import Judgement

_COLUMNS_OF_A_WALK = 3
"""Under a clock a column takes a hundred times as long, and spreads over many neighbours."""
_MOST_ROWS = 1 << 15
"""The most rows that three columns may reach. So many take some minutes to simulate."""
_MOST_ROWS_BY_CODES = 1 << 19
"""Under a clock, the most rows reached times the clock's codes. This too takes some minutes."""
_ANGLE_ROUNDING = 1e-15
"""The error of an angle near π as a float, which counts as an approximation does."""
_NEGLIGIBLE = 1e-9
"""The fraction of a column's input that the simulator may lose to rounding."""


def check_spread(problem: Task, header: Header) -> None:
    """Refuse a circuit that mixes its columns, or spreads one too far to follow."""
    if header["settings"]["amplify"]:
        raise problem.error(
            "amplify",
            "amplification mixes the columns, so a matrix of this size cannot be verified with it",
            "verify the same problem with `amplify = 0`, or at a smaller size",
        )
    matrix, calls = problem.matrix, 2 * len(header["polynomial"] or ())
    if matrix.branching_bits > MAX_BRANCH_BITS:
        cause = (
            "the circuit is too big to simulate: its factors put too many ancillas in superposition"
        )
        raise QsvtcError(cause, f"use fewer factors; {INSTEAD}")
    most = min(_MOST_ROWS, _MOST_ROWS_BY_CODES >> len(header["layout"]["clock"]))
    reached: SparseVector = dict.fromkeys(matrix.telling_columns()[:_COLUMNS_OF_A_WALK], 1)
    for call in range(calls):
        reached = dict.fromkeys(matrix.times_sparse(reached, adjoint=bool(call % 2)), 1)
        if len(reached) > most:
            raise QsvtcError(
                f"the circuit is too big to simulate: its {calls:,} calls spread a few columns "
                f"over more than {most:,} rows",
                f"use a looser `tolerance`, a larger `tau` or a smaller matrix; {INSTEAD}",
            )


def judge_columns(verdict: Judgement, problem: Task, program: Program, header: Header) -> None:
    matrix, operator = problem.matrix, not problem.request.input.prepared
    judge_polynomial(verdict, problem, header, np.array(header["polynomial"]))
    # Those figures were worked out, not simulated.
    verdict.fidelity = verdict.probability = verdict.max_error = verdict.matrix = None
    verdict.columns = (matrix.T if operator else matrix).telling_columns()
    if header["layout"]["clock"]:
        verdict.columns = verdict.columns[:_COLUMNS_OF_A_WALK]
    simulated = sampled_columns(verdict, problem, program, header, verdict.columns)
    inputs: list[SparseVector] = [{column: 1} for column in verdict.columns]
    comparisons = [_compare(problem, header, inputs, simulated)]
    verdict.deviation = comparisons[0].deviation
    comparisons[0].require(verdict, "the sampled columns miss")
    if verdict and (stored := (matrix.T if operator else matrix).data_columns()):
        # The sampled columns may reach only a few of the stored entries.
        weights, total = combined_columns(verdict, problem, program, header, stored)
        comparisons.append(_compare(problem, header, [weights], [total]))
        comparisons[-1].require(verdict, "a sum of all columns that hold data misses")
    clearest = max(comparisons, key=lambda each: each.size / each.allowed)
    if verdict and not any(each.has_input for each in comparisons):
        cause = "the sampled columns of the matrix are all zero, so they would show nothing"
        raise QsvtcError(cause, "check that the matrix is not zero, or verify a smaller size")
    require_shown(verdict, "the sampled columns", clearest.size, clearest.allowed)


class _Comparison(NamedTuple):
    """Norms: of the prediction, of the simulation's distance from it, and the most it may be."""

    size: float
    distance: float
    allowed: float
    has_input: bool

    @property
    def deviation(self) -> float:
        return self.distance / max(self.size, self.allowed)

    def require(self, verdict: Judgement, what_misses: str) -> None:
        failure = f"{what_misses} the prediction by {self.deviation:.2g} of its norm"
        verdict.require(self.distance <= self.allowed, failure)


def _compare(
    problem: Task, header: Header, inputs: list[SparseVector], simulated: list[SparseVector]
) -> _Comparison:
    """Each input is a combination of columns, with weights of size 1."""
    scale, norm = header["encoding"]["scale"] or 1.0, header["encoding"]["norm"] or 1.0
    matrix = problem.matrix
    length, starts = sum(map(len, inputs)) ** 0.5, inputs
    if problem.request.makes_state:
        starts = [matrix.times_sparse(_sum((1 / norm, vector))) for vector in inputs]
        length *= scale / norm
    coefficients = np.array(header["polynomial"])
    pairs = [
        aligned(amplitudes, _applied(coefficients, matrix, scale, start))
        for start, amplitudes in zip(starts, simulated, strict=True)
    ]
    phase = np.exp(-1j * np.angle(sum(np.vdot(wanted, got) for got, wanted in pairs)))
    for (got, wanted), columns in zip(pairs, inputs, strict=True):
        got *= phase
        if wanted.any() and (slack := weight_slack(header, max(columns))):
            change = np.vdot(wanted, got) / np.vdot(wanted, wanted) - 1
            wanted *= 1 + change * min(1, slack / max(abs(change), slack))
    got, wanted = np.hstack(pairs)
    size = float(np.linalg.norm(wanted))
    allowed = AGREEMENT * size + (_NEGLIGIBLE + synthesis_error(header)) * length
    has_input = any(value for vector in starts for value in vector.values())
    return _Comparison(size, float(np.linalg.norm(got - wanted)), allowed, has_input)


def aligned(first: SparseVector, second: SparseVector) -> Array:
    """The two vectors as the rows of an array, over the entries that either has."""
    indices = first.keys() | second.keys()
    return np.array([[side.get(i, 0) for i in indices] for side in (first, second)], complex)


def weight_slack(header: Header, column: int) -> float:
    """The fraction by which approximated rotations may change a column's weight in the Bell pairs.

    Unless the columns are a power of two, rotations split them into ever shorter runs, the last of
    which are the shortest. An error ε changes a run that holds the fraction s by up to ε/√s of
    itself, and a column's run holds at least half of the columns from it on.
    """
    count = header["shape"][1]
    if count.bit_count() == 1 or not claims.starts_from_bell_pairs(header):
        return 0.0
    return 2 * (synthesis_error(header) + _ANGLE_ROUNDING) * math.sqrt(2 * count / (count - column))


def _applied(
    coefficients: Array, matrix: Matrix, scale: float, start: SparseVector
) -> SparseVector:
    """Σ c_j T_j(2 A A† / scale² - 1) times a vector."""

    def step(vector: SparseVector) -> SparseVector:
        halfway = _sum((1 / scale, matrix.times_sparse(vector, adjoint=True)))
        return _sum((2 / scale, matrix.times_sparse(halfway)), (-1, vector))

    previous, current = start, step(start)
    total = _sum((coefficients[0], start))
    for coefficient in coefficients[1:-1].tolist():
        total = _sum((1, total), (coefficient, current))
        previous, current = current, _sum((2, step(current)), (-1, previous))
    return _sum((1, total), (coefficients[-1], current))


def _sum(*terms: tuple[complex, SparseVector]) -> SparseVector:
    total: SparseVector = {}
    for factor, vector in terms:
        for index, value in vector.items():
            total[index] = total.get(index, 0) + factor * value
    return total
