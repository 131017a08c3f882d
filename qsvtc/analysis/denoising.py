"""The threshold that best removes white noise from a matrix of low rank, when the size of the noise
is unknown (Gavish and Donoho, arXiv:1305.5870)."""

import math

import numpy as np

from qsvtc.arrays import Array

_STEPS = 1 << 14
"""Of the midpoint rule for the Marchenko–Pastur law, whose median is then good to seven digits."""


def median_factor(shape: tuple[int, int], hard: bool) -> float:
    """τ over the median singular value. The soft rule's τ is where the spectrum of noise ends."""
    ratio = min(shape) / max(shape)
    edge = 1 + math.sqrt(ratio)
    if hard:
        root = math.sqrt(ratio**2 + 14 * ratio + 1)
        edge = math.sqrt(2 * (ratio + 1) + 8 * ratio / (ratio + 1 + root))
    return edge / math.sqrt(_marchenko_pastur_median(ratio))


def _marchenko_pastur_median(ratio: float) -> float:
    """With x = 1 + β − 2√β cos θ, the density in θ is smooth, and in proportion to sin²θ / x."""

    def eigenvalue(angle: Array | float) -> Array:
        return np.asarray(1 + ratio - 2 * math.sqrt(ratio) * np.cos(angle))

    ends = np.linspace(0, math.pi, _STEPS + 1)
    middles = (ends[:-1] + ends[1:]) / 2
    mass = np.cumsum(np.sin(middles) ** 2 / eigenvalue(middles))
    return float(eigenvalue(np.interp(mass[-1] / 2, mass, ends[1:])))
