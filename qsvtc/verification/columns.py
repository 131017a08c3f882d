"""Judge a circuit that is too big to simulate whole, on a few columns of its matrix.

The header gives the amplitude as a polynomial in the singular value. That polynomial is held
against y, and the simulated columns are held against the polynomial in A A†, which the Chebyshev
recurrence applies to a sparse vector.
"""

from dataclasses import replace

import numpy as np

from qsvtc.analysis import polynomial
from qsvtc.analysis.minimax import series_values
from qsvtc.analysis.spectrum import infidelity
from qsvtc.diagnostics import QsvtcError
from qsvtc.ir import Array
from qsvtc.matrices.base import Matrix, SparseVector
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.simulation.limits import INSTEAD
from qsvtc.simulation.program import H
from qsvtc.simulation.reader import Program, synthesis_error
from qsvtc.verification import claims
from qsvtc.verification.branch import sampled_columns
from qsvtc.verification.promises import AGREEMENT, require_error, require_goal
from qsvtc.verification.verdict import Verdict

_COLUMNS_OF_A_WALK = 3
"""Under a clock a column takes a hundred times as long, and spreads over many neighbours."""
_MOST_ROWS, _MOST_ROWS_BY_CODES = 1 << 15, 1 << 19
"""The rows that three columns may reach, alone and times the codes of a clock. Either takes some
minutes to simulate."""
_NEGLIGIBLE = 1e-9
"""The share of a column's input that the simulator may lose to rounding."""


def check_spread(problem: Problem, header: Header) -> None:
    """Refuse a circuit that mixes its columns, or spreads one too far to follow."""
    if header["settings"]["amplify"]:
        raise problem.error(
            "amplify",
            "amplification mixes the columns, so a matrix of this size cannot be verified with it",
            "verify the same problem with `amplify = 0`, or at a smaller size",
        )
    matrix, calls = problem.matrix, 2 * len(header["polynomial"] or ())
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


def judge_columns(verdict: Verdict, problem: Problem, program: Program, header: Header) -> None:
    matrix, operator = problem.matrix, header["output"]["emit"] == "operator"
    _judge_polynomial(verdict, problem, header)
    verdict.columns = (matrix.T if operator else matrix).telling_columns()
    if header["layout"]["clock"]:
        verdict.columns = verdict.columns[:_COLUMNS_OF_A_WALK]
    simulated = sampled_columns(verdict, problem, program, header, verdict.columns)
    inputs: list[SparseVector] = [{column: 1} for column in verdict.columns]
    verdict.deviation = _compare(verdict, matrix, header, inputs, simulated, "sampled columns miss")
    if verdict and not operator and (occupied := matrix.separate_columns()):
        # After a Hadamard on each qubit of `col`, column 0 is the sum of all. So every entry of
        # sparse data takes part, though the sampled columns may reach only a few.
        col = header["layout"]["col"]
        mixing = replace(program, steps=[*program.steps, *((H, (qubit,)) for qubit in col)])
        (total,) = sampled_columns(verdict, problem, mixing, header, [0])
        rescaled = _sum((2 ** (len(col) / 2), total))
        every: SparseVector = dict.fromkeys(occupied, 1)
        _compare(verdict, matrix, header, [every], [rescaled], "sum of all columns misses")


def _compare(
    verdict: Verdict,
    matrix: Matrix,
    header: Header,
    inputs: list[SparseVector],
    simulated: list[SparseVector],
    what_misses: str,
) -> float:
    """Each input is a combination of columns. Gives the distance, relative to the prediction."""
    scale, norm = header["encoding"]["scale"] or 1.0, header["encoding"]["norm"] or 1.0
    length = sum(map(len, inputs)) ** 0.5
    if header["output"]["emit"] == "circuit":
        inputs = [matrix.times_sparse(_sum((1 / norm, vector))) for vector in inputs]
        length *= scale / norm
        if not any(value for vector in inputs for value in vector.values()):
            cause = "the sampled columns of the matrix are all zero, so they would show nothing"
            raise QsvtcError(cause, "check that the matrix is not zero, or verify a smaller size")
    got, wanted = [], []
    for start, amplitudes in zip(inputs, simulated, strict=True):
        expected = _applied(np.array(header["polynomial"]), matrix, scale, start)
        if _weights_are_approximate(header):
            expected, change = _reweighted(expected, amplitudes)
            failure = f"a column's weight is off by {change:.2g}, more than `synthesis_error`"
            verdict.require(change <= synthesis_error(header), failure)
        for row in expected.keys() | amplitudes.keys():
            got.append(amplitudes.get(row, 0))
            wanted.append(expected.get(row, 0))
    miss = np.array(got) * np.exp(-1j * np.angle(np.vdot(wanted, got))) - wanted
    size, distance = float(np.linalg.norm(wanted)), float(np.linalg.norm(miss))
    deviation = distance / max(size, _NEGLIGIBLE * length)
    verdict.require(
        distance <= AGREEMENT * size + (_NEGLIGIBLE + synthesis_error(header)) * length,
        f"the {what_misses} the prediction by a share of {deviation:.2g}",
    )
    return deviation


def _weights_are_approximate(header: Header) -> bool:
    """Unless the columns are a power of two, rotations give them their weights. Approximating
    those may change a weight by the whole synthesis error, which can be more than it is."""
    is_circuit = header["output"]["emit"] == "circuit"
    return bool(synthesis_error(header)) and is_circuit and header["shape"][1].bit_count() > 1


def _reweighted(expected: SparseVector, got: SparseVector) -> tuple[SparseVector, float]:
    """The multiple of `expected` that is nearest to `got`, and the change in its size."""
    weight = sum(abs(value) ** 2 for value in expected.values())
    if not weight:
        return expected, 0.0
    overlap = sum(value.conjugate() * got.get(row, 0) for row, value in expected.items())
    return _sum((overlap / weight, expected)), abs(abs(overlap) / weight - 1) * weight**0.5


def _judge_polynomial(verdict: Verdict, problem: Problem, header: Header) -> None:
    predicted, rule, spectrum = header["predicted"], problem.rule, problem.spectrum
    coefficients = np.array(header["polynomial"])
    top = problem.sigma_max / (header["encoding"]["scale"] or 1.0)
    if spectrum is None:
        points = polynomial.grid_size(len(coefficients))
        sigma, amplitudes = polynomial.grid(points) / top, series_values(coefficients, points)
        counted = (sigma <= 1) & rule.outside_gap(sigma)
        sigma, amplitudes = sigma[counted], amplitudes[counted]
    else:
        sigma = np.append(spectrum.sigma, 0)
        amplitudes = polynomial.basis(top * sigma, len(coefficients)) @ coefficients
    if spectrum and predicted["fidelity"] is not None:
        state = sigma * problem.sigma_max / (header["encoding"]["norm"] or 1)
        error = float(infidelity(state * amplitudes, state * rule.y(sigma)))
        chance = float(np.square(state * amplitudes).sum())
        kept = float(np.linalg.norm(spectrum.state * spectrum.y)) * rule.unit
        chances = (predicted["probability"] or 0, *claims.success_range(header, kept, 0))
        verdict.require(
            abs(1 - error - predicted["fidelity"]) <= AGREEMENT
            and all(abs(promised - chance) <= AGREEMENT * chance for promised in chances),
            "the header's polynomial does not give its fidelity, probability and `success_factor`",
        )
        require_goal(verdict, problem, header, error)
        return
    if spectrum and len(spectrum.sigma) == 1 << len(header["layout"]["row"]):
        sigma, amplitudes = spectrum.sigma, amplitudes[:-1]
    y = amplitudes / ((predicted["success_factor"] or 1) * rule.unit)
    require_error(verdict, problem, header, float(np.abs(y - rule.y(sigma)).max()))
    verdict.max_error = None  # That figure was worked out, not simulated.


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
