"""Even polynomials near y(σ), bounded by 1 on [-1, 1], for quantum signal processing.

A polynomial of degree 2m is its m + 1 coefficients of T₀, T₂, ..., so that at x = cos θ it is the
cosine series Σ c_j cos(2jθ).
"""

import numpy as np

from qsvtc.analysis.fitting import corrected
from qsvtc.analysis.goal import Goal
from qsvtc.analysis.minimax import minimax, series_values
from qsvtc.analysis.signal import Signal
from qsvtc.arrays import Array

PEAK = 0.998
"""The largest |p|. Phase factors become hard to find as it nears 1."""
_MOST_TERMS_AT_ONCE = 1 << 22


def basis(x: Array, count: int) -> Array:
    return np.asarray(np.cos(2 * np.outer(np.arccos(np.minimum(x, 1)), np.arange(count))))


def values(x: Array, coefficients: Array) -> Array:
    """The polynomial at each x. Very many are taken a part at a time, to spare memory."""
    parts = np.array_split(x, len(x) * len(coefficients) // _MOST_TERMS_AT_ONCE + 1)
    return np.concatenate([basis(part, len(coefficients)) @ coefficients for part in parts])


def grid(points: int) -> Array:
    return np.asarray(np.cos(np.linspace(0, np.pi / 2, points + 1)))


def grid_size(count: int) -> int:
    """At least 32 points for each term, between which the error grows by under 1%."""
    return max(1024, 1 << (32 * count).bit_length())


def candidates(goal: Goal, degree: int, signal: Signal, odd: bool) -> Array:
    """Polynomials of a degree, one a row. If `odd`, the circuit applies x times the polynomial,
    and it is that product which is bounded."""
    count = degree // 2 + 1
    points = grid_size(count)
    x = grid(points)
    sigma = np.minimum(signal.sigma(x), 1)
    curve = goal.rule.y(sigma) if goal.continuous else goal.rule.smoothed(sigma)
    if odd:
        # Beyond σ₁ the product is held constant, so that its peak lies within the spectrum.
        curve *= signal.top / np.maximum(x, signal.top)
    if goal.continuous:
        rows = minimax(curve, goal.rule.outside_gap(sigma), count)[None]
    else:
        nominal = np.fft.irfft(curve)[:count] * np.where(np.arange(count), 2, 1)
        rows = corrected(nominal, basis(signal.x(goal.sigma), count), goal.wanted, goal)
    applied = series_values(rows, points) * (x if odd else 1)
    return np.asarray(rows * PEAK / np.maximum(np.abs(applied).max(axis=1, keepdims=True), 1e-300))


def chebyshev_series(coefficients: Array, odd: bool) -> Array:
    """The coefficients of T₀, T₁, T₂, ... in the polynomial, or if `odd` in x times it."""
    series = np.zeros(2 * len(coefficients) - 1)
    series[::2] = coefficients
    if not odd:
        return series
    # x T₀ = T₁, and x Tₙ = (Tₙ₋₁ + Tₙ₊₁) / 2.
    product = np.convolve(series, [0.5, 0, 0.5])[1:]
    product[1] += series[0] / 2
    return product
