"""Hold the amplitude that a circuit gives each singular value against its header's promises."""

import numpy as np

from qsvtc.analysis import polynomial
from qsvtc.analysis.amplification import amplified_branch
from qsvtc.analysis.minimax import series_values
from qsvtc.analysis.signal import Signal
from qsvtc.analysis.spectrum import infidelity
from qsvtc.arrays import Array
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, fits
from qsvtc.planning.estimating import SampledState
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.verification import claims
from qsvtc.verification.promises import (
    ROUNDING,
    require_error,
    require_figures,
    require_goal,
    require_scale,
    require_shown,
    require_top,
)
from qsvtc.verification.reference import Reference
from qsvtc.verification.verdict import Judgement

_BETWEEN_GRID_POINTS = 0.02
"""The peak of a polynomial on two fine grids differs by less than this much of its error in y."""
_MEASURABLE = 1e-4
"""After a call that multiplies by σ/λ, y cannot be told for a smaller σ/λ."""


def signal_of(problem: Task, header: Header) -> Signal:
    encoding = header["encoding"]
    top = min(problem.sigma_max / (encoding["scale"] or problem.sigma_max), 1)
    return Signal(top, 2 if encoding["squared"] else 1)


def judge_polynomial(
    verdict: Judgement, problem: Task, header: Header, coefficients: Array
) -> None:
    """The amplitude is the series in T₀, T₂, ... of σ over the block encoding's scale."""
    signal, rule = signal_of(problem, header), problem.rule

    def response(sigma: Array) -> Array:
        return polynomial.values(signal.x(sigma), coefficients)

    if problem.spectrum:
        sigma = np.append(np.unique(problem.spectrum.sigma)[::-1], 0)
        amplitudes = response(sigma)
    else:
        points, ends = (
            polynomial.grid_size(len(coefficients)),
            np.array([1, *(rule.gap or [rule.tau])]),
        )
        sigma = np.concatenate([signal.sigma(polynomial.grid(points)), ends])
        amplitudes = np.concatenate([series_values(coefficients, points), response(ends)])
    if claims.ends_with_a_call(header):
        amplitudes = amplitudes * signal.x(sigma)
    judge_amplitudes(verdict, problem, header, sigma, amplitudes, 0.0, everywhere=True)
    targets = [problem.settings.fidelity or 0, header["settings"]["fidelity"] or 0]
    if any(targets) and problem.request.makes_state and not problem.spectrum:
        sampled = SampledState.of(problem)
        fidelity = sampled.outcome(response).fidelity if sampled else 0
        failure = f"the fidelity is estimated at {fidelity:.9f}, which misses {max(targets):.12g}"
        verdict.require(fidelity >= max(targets), failure)


def judge_amplitudes(
    verdict: Judgement,
    problem: Task,
    header: Header,
    sigma: Array,
    amplitudes: Array,
    noise: float,
    everywhere: bool = False,
) -> None:
    """One attempt keeps each direction with these amplitudes, give or take `noise`. A known
    spectrum's values must all be there, falling. Others may be samples, or cover `everywhere`."""
    predicted, rule, spectrum = header["predicted"], problem.rule, problem.weighted
    if spectrum and predicted["fidelity"] is not None:
        places = np.searchsorted(-sigma, -spectrum.sigma).clip(max=len(sigma) - 1)
        _judge_state(verdict, problem, header, amplitudes[places])
        return
    if spectrum and not problem.request.input.prepared:
        verdict.matrix = _operator(problem, header, sigma, amplitudes)
    counted = (sigma <= 1) & (rule.outside_gap(sigma) | bool(spectrum))
    if spectrum and len(spectrum.sigma) == 1 << len(header["layout"]["row"]):
        counted &= sigma > 0
    sigma, amplitudes = sigma[counted], amplitudes[counted]
    peak, factor = float(np.abs(amplitudes).max()), (predicted["success_factor"] or 1) * rule.unit
    require_shown(verdict, "the largest amplitude", peak, ROUNDING + noise)
    gains = np.full(len(sigma), factor)
    if claims.ends_with_a_call(header):
        gains *= signal_of(problem, header).x(sigma)
    clear = gains > _MEASURABLE * factor
    errors = np.abs(amplitudes[clear] / gains[clear] - rule.y(sigma[clear]))
    slack = noise / factor
    error = float((errors - noise / gains[clear] + slack).max(initial=0))
    require_error(verdict, problem, header, error, slack, attained=everywhere)
    if spectrum or everywhere:
        require_top(
            verdict,
            header,
            peak,
            noise + (0 if spectrum else _BETWEEN_GRID_POINTS * factor * error),
        )


def _operator(problem: Task, header: Header, sigma: Array, amplitudes: Array) -> Array | None:
    """The success block that the amplitudes imply, on the padded `row`."""
    if max(problem.matrix.shape) > CIRCUIT_SIDE:
        return None
    reference, side = Reference.of(problem), 1 << len(header["layout"]["row"])
    left = np.pad(reference.left, ((0, side - len(reference.left)), (0, 0)))
    own = np.interp(-reference.sigma / reference.top, -sigma, amplitudes) - amplitudes[-1]
    return np.asarray(left * own @ left.conj().T + amplitudes[-1] * np.eye(side))


def _judge_state(verdict: Judgement, problem: Task, header: Header, amplitudes: Array) -> None:
    """There is an amplitude for each singular value."""
    spectrum, encoding = problem.weighted, header["encoding"]
    assert spectrum
    start = spectrum.start * problem.sigma_max
    if claims.ends_with_a_call(header):
        start = spectrum.start / spectrum.sigma * (encoding["scale"] or 1)
    kept = start / (encoding["norm"] or 1) * amplitudes
    kept = amplified_branch(kept, header["settings"]["amplify"])
    error, norm = float(infidelity(kept, spectrum.state * spectrum.y)), float(np.linalg.norm(kept))
    verdict.fidelity, verdict.probability = 1 - error, norm**2
    require_figures(verdict, header, 1 - error, norm)
    require_goal(verdict, problem, header, error)
    size = float(np.linalg.norm(spectrum.state * spectrum.y)) * problem.rule.unit
    require_scale(verdict, header, claims.success_range(header, size, 0), norm)
    if fits(problem.matrix.shape, CIRCUIT_SIDE) and not problem.request.input.start:
        reference = Reference.of(problem)
        verdict.matrix = reference.with_values(np.pad(kept, (0, len(reference.sigma) - len(kept))))
