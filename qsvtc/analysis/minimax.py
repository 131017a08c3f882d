"""The cosine series nearest to a curve in the worst case, by the Remez exchange algorithm."""

from typing import NamedTuple

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array

_EXCHANGES = 40
_CONVERGED = 1.002
"""The exchange stops when the worst error is within this factor of a lower bound on it."""
_SOLVED_TERMS = 256
"""Up to so many terms each exchange solves a linear system. Beyond, where that would take seconds,
it interpolates."""
_BATCH = 512


def series_values(coefficients: Array, points: int) -> Array:
    """Each row's series Σ c_j cos(jφ), at `points` + 1 angles from 0 to π."""
    return np.fft.rfft(coefficients, 2 * points).real


def minimax(curve: Array, counted: Array, terms: int) -> Array:
    """The coefficients for a curve that is given at evenly spaced angles from 0 to π. Only the
    `counted` angles matter, and the others must form one unbroken gap."""
    even = np.linspace(0, counted.sum() - 1, terms + 1).round().astype(int)
    fit = _exchanged(curve, counted, even)
    if fit.converged or counted.all():
        return fit.coefficients
    # At a high degree, evenly spaced points are too far from those that a gap calls for.
    other = _exchanged(curve, counted, _crowded_at_the_gap(counted, terms + 1))
    return min(fit, other, key=lambda option: option.error).coefficients


class _Fit(NamedTuple):
    coefficients: Array
    error: float
    converged: bool


def _exchanged(curve: Array, counted: Array, reference: Array) -> _Fit:
    """Run the exchange from `reference`, the indices of the counted angles at which the error is
    first made to alternate."""
    points, terms = len(curve) - 1, len(reference) - 1
    angles, curve = np.linspace(0, np.pi, points + 1)[counted], curve[counted]
    level_on = _solved if terms <= _SOLVED_TERMS else _interpolated
    best = _Fit(np.zeros(terms), np.inf, False)
    for exchange in range(_EXCHANGES):
        progress.show(f"fitting a polynomial of degree {2 * terms - 2:,}: round {exchange + 1}")
        coefficients, level = level_on(angles[reference], curve[reference])
        miss = curve - series_values(coefficients, points)[counted]
        size = np.abs(miss)
        if size.max() < best.error:
            best = _Fit(coefficients, size.max(), False)
        if size.max() <= _CONVERGED * abs(level):
            return best._replace(converged=True)
        runs = np.split(np.arange(len(angles)), np.flatnonzero(np.diff(miss > 0)) + 1)
        peaks = [int(run[size[run].argmax()]) for run in runs]
        if len(peaks) <= terms:
            break
        reference = np.array(_largest_alternating(peaks, size, terms + 1))
    return best


def _crowded_at_the_gap(counted: Array, count: int) -> Array:
    """Points spread by the equilibrium measure of the two intervals, which is where the errors of
    a best fit peak as its degree grows. Interpolating on them is well conditioned."""
    step = np.pi / (len(counted) - 1)
    x, gap = np.cos(step * np.arange(len(counted))), np.flatnonzero(~counted)
    low, high = np.cos(step * np.array([gap[-1] + 0.5, gap[0] - 0.5]))
    weight = 1 / np.sqrt(np.abs((x - low) * (x - high)).clip(np.finfo(float).tiny))
    centre = np.average(x[gap], weights=weight[gap])
    mass = np.cumsum((np.abs(x - centre) * weight)[counted])
    picks = np.searchsorted(mass, np.linspace(mass[0], mass[-1], count))
    # Where they would crowd more closely than the grid, they are moved apart.
    order = np.arange(count)
    return np.asarray(np.maximum.accumulate(picks - order).clip(max=len(mass) - count) + order)


def _solved(angles: Array, values: Array) -> tuple[Array, float]:
    """The series that misses the values by one amount, with alternating signs, and that amount."""
    signs = (-1.0) ** np.arange(len(angles))
    system = np.column_stack([np.cos(np.outer(angles, np.arange(len(angles) - 1))), signs])
    solution = np.linalg.solve(system, values)
    return solution[:-1], float(solution[-1])


def _interpolated(angles: Array, values: Array) -> tuple[Array, float]:
    """As `_solved`, by the barycentric formula in cos φ, which takes n² steps and not n³."""
    from scipy.fft import dct

    nodes, terms = np.cos(angles), len(angles) - 1
    signs = (-1.0) ** np.arange(len(nodes))
    logs = np.zeros(len(nodes))
    for start in range(0, len(nodes), _BATCH):
        distances = np.abs(nodes[start : start + _BATCH, None] - nodes)
        logs[start : start + _BATCH] = np.log(np.where(distances > 0, distances, 1)).sum(axis=1)
    weights = signs * np.exp(logs.min() - logs)
    level = float(weights @ values / (weights @ signs))
    levelled = values - level * signs
    places, samples = np.cos(np.pi * (np.arange(terms) + 0.5) / terms), np.zeros(terms)
    for start in range(0, terms, _BATCH):
        distances = places[start : start + _BATCH, None] - nodes
        ratios = weights / np.where(distances == 0, 1e-100, distances)
        samples[start : start + _BATCH] = ratios @ levelled / ratios.sum(axis=1)
    coefficients = dct(samples) / terms
    coefficients[0] /= 2
    return coefficients, level


def _largest_alternating(peaks: list[int], size: Array, count: int) -> list[int]:
    """Drop the smallest peaks, at an end singly and elsewhere in pairs, so that signs alternate."""
    while len(peaks) > count:
        least = int(size[peaks].argmin())
        if len(peaks) == count + 1 or least in (0, len(peaks) - 1):
            del peaks[0 if size[peaks[0]] < size[peaks[-1]] else -1]
            continue
        if size[peaks[least - 1]] < size[peaks[least + 1]]:
            least -= 1
        del peaks[least : least + 2]
    return peaks
