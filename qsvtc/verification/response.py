"""Hold the amplitude that a circuit gives each singular value against its header's promises."""

import numpy as np

from qsvtc.analysis import polynomial
from qsvtc.analysis.minimax import series_values
from qsvtc.analysis.spectrum import infidelity
from qsvtc.arrays import Array
from qsvtc.planning.estimating import SampledState
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.verification import claims
from qsvtc.verification.promises import AGREEMENT, require_error, require_goal, require_top
from qsvtc.verification.verdict import Judgement

_BETWEEN_GRID_POINTS = 0.02
"""The peak of a polynomial on two fine grids differs by less than this share of its error in y."""


def judge_polynomial(
    verdict: Judgement, problem: Task, header: Header, coefficients: Array
) -> None:
    """The amplitude is the series in T₀, T₂, ... of σ over the block encoding's scale."""
    predicted, rule, spectrum = header["predicted"], problem.rule, problem.spectrum
    top = problem.sigma_max / (header["encoding"]["scale"] or 1.0)

    def response(sigma: Array) -> Array:
        return np.asarray(polynomial.basis(top * sigma, len(coefficients)) @ coefficients)

    if spectrum is None:
        points = polynomial.grid_size(len(coefficients))
        ends = np.array([1, *(rule.gap or [rule.tau])])
        sigma = np.concatenate([polynomial.grid(points) / top, ends])
        amplitudes = np.concatenate([series_values(coefficients, points), response(ends)])
        counted = (sigma <= 1) & rule.outside_gap(sigma)
        sigma, amplitudes = sigma[counted], amplitudes[counted]
    else:
        sigma = np.append(spectrum.sigma, 0)
        amplitudes = response(sigma)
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
    factor = (predicted["success_factor"] or 1) * rule.unit
    error = float(np.abs(amplitudes / factor - rule.y(sigma)).max())
    require_error(verdict, problem, header, error)
    verdict.max_error = None  # That figure was worked out, not simulated.
    if claims.starts_from_bell_pairs(header):
        amplitudes = amplitudes * top * sigma
    peak = float(np.abs(amplitudes).max())
    require_top(verdict, header, peak, 0 if spectrum else _BETWEEN_GRID_POINTS * factor * error)
    targets = [problem.settings.fidelity or 0, header["settings"]["fidelity"] or 0]
    if any(targets) and problem.request.makes_state:
        sampled = SampledState.of(problem)
        fidelity = sampled.outcome(response).fidelity if sampled else 0
        failure = f"the fidelity is estimated at {fidelity:.9f}, which misses {max(targets):.12g}"
        verdict.require(fidelity >= max(targets), failure)
