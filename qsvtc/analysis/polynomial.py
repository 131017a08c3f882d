"""Even polynomials near y(σ), bounded by 1 on [-1, 1], for quantum signal processing.

A polynomial of degree 2m is its m + 1 coefficients of T₀, T₂, ..., so that at x = cos θ it is the
cosine series Σ c_j cos(2jθ).
"""

import numpy as np

from qsvtc.analysis.fitting import corrected
from qsvtc.analysis.goal import Goal
from qsvtc.ir import Array

PEAK = 0.998
"""The largest |p|. Phase factors become hard to find as it nears 1."""


def basis(x: Array, count: int) -> Array:
    return np.asarray(np.cos(2 * np.outer(np.arccos(np.minimum(x, 1)), np.arange(count))))


def grid_values(coefficients: Array, points: int) -> Array:
    """Each row's polynomial on `grid(points)`."""
    return np.fft.rfft(coefficients, 2 * points).real


def grid(points: int) -> Array:
    return np.asarray(np.cos(np.linspace(0, np.pi / 2, points + 1)))


def grid_size(count: int) -> int:
    return max(1024, 1 << (32 * count).bit_length())


def candidates(goal: Goal, degree: int, top: float) -> Array:
    """Polynomials of a degree, one a row, for singular values that lie at x = top × σ/σ₁."""
    count = degree // 2 + 1
    points = grid_size(count)
    sigma = np.minimum(grid(points) / top, 1)
    if goal.continuous:
        rows = _minimax(goal.rule.y(sigma), goal.rule.outside_gap(sigma), count)[None]
    else:
        curve = goal.rule.smoothed(sigma)
        nominal = np.fft.irfft(curve)[:count] * np.where(np.arange(count), 2, 1)
        rows = corrected(nominal, basis(top * goal.sigma, count), goal.wanted, goal)
    peak = np.abs(grid_values(rows, points)).max(axis=1, keepdims=True)
    return np.asarray(rows * PEAK / np.maximum(peak, 1e-300))


def _minimax(curve: Array, counted: Array, count: int) -> Array:
    """The series with the least worst error on the `counted` points of the grid, by Remez's
    exchange."""
    points = len(curve) - 1
    x, curve = grid(points)[counted], curve[counted]
    reference = np.linspace(0, len(x) - 1, count + 1).round().astype(int)
    signs = (-1.0) ** np.arange(count + 1)
    best: tuple[float, Array] = (np.inf, np.zeros(count))
    for _ in range(40):
        system = np.column_stack([basis(x[reference], count), signs])
        *coefficients, level = np.linalg.solve(system, curve[reference])
        miss = curve - grid_values(np.array(coefficients), points)[counted]
        size = np.abs(miss)
        if size.max() < best[0]:
            best = size.max(), np.array(coefficients)
        runs = np.split(np.arange(len(x)), np.flatnonzero(np.diff(miss > 0)) + 1)
        peaks = [int(run[size[run].argmax()]) for run in runs]
        if size.max() <= 1.002 * abs(level) or len(peaks) <= count:
            break
        while len(peaks) > count + 1:
            least = int(size[peaks].argmin())
            if len(peaks) == count + 2 or least in (0, len(peaks) - 1):
                del peaks[0 if size[peaks[0]] < size[peaks[-1]] else -1]
            else:
                least -= int(size[peaks[least - 1]] < size[peaks[least + 1]])
                del peaks[least : least + 2]
        reference = np.array(peaks)
    return best[1]
