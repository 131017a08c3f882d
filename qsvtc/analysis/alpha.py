"""The rules for the ladder's α (Section III D and Appendix B of the paper)."""

import math
from collections.abc import Callable

import numpy as np

from qsvtc.analysis.spectrum import Spectrum


def intuitive(spectrum: Spectrum) -> float:
    """Rotates the largest y by π/2. It is the only rule that needs no other singular value."""
    return math.pi / (2 * float(spectrum.y.max()))


def _moment(spectrum: Spectrum, power: int) -> float:
    return float(np.sum(spectrum.sigma**2 * spectrum.y**power))


def taylor2(spectrum: Spectrum) -> float:
    return math.sqrt(2 * _moment(spectrum, 2) / _moment(spectrum, 4))


def taylor4(spectrum: Spectrum) -> float:
    """The first root of the fourth-order series or, if it has none, where it comes nearest."""
    a, b, c = _moment(spectrum, 6) / 24, _moment(spectrum, 4) / 2, _moment(spectrum, 2)
    return math.sqrt((b - math.sqrt(max(b * b - 4 * a * c, 0.0))) / (2 * a))


def optimal(spectrum: Spectrum) -> float:
    """The best maximum of the paper's G = √P·F among those that keep sin(αy₁) positive."""
    y, weight = spectrum.y, spectrum.sigma**2 * spectrum.y
    grid = np.linspace(0, math.pi / y.max(), 65)
    best = int((np.sin(np.outer(grid, y)) @ weight).argmax())
    low, high = grid[best - 1], grid[min(best + 1, len(grid) - 1)]
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if np.cos(middle * y) @ (weight * y) > 0 else (low, middle)
    return float(low)


RULES: dict[str, Callable[[Spectrum], float]] = {
    "intuitive": intuitive,
    "taylor2": taylor2,
    "taylor4": taylor4,
    "optimal": optimal,
}
