"""What rounds of amplitude amplification do to the chance of success (the paper's Theorem 1)."""

import math

import numpy as np

from qsvtc.arrays import Array

MAX_ROUNDS = 1000


def _angle(probability: float) -> float:
    return math.asin(math.sqrt(min(probability, 1.0)))


def amplified(probability: float, rounds: int) -> float:
    return math.sin((2 * rounds + 1) * _angle(probability)) ** 2


def amplified_branch(amplitudes: Array, rounds: int) -> Array:
    """One attempt's successful amplitudes after so many rounds, up to their sign."""
    chance = float(np.linalg.norm(amplitudes)) ** 2
    return amplitudes * math.sqrt(amplified(chance, rounds) / (chance or 1))


def best_rounds(probability: float) -> int:
    """The rounds that bring the probability nearest to its first peak, at 1."""
    return min(round(math.pi / (4 * _angle(probability)) - 0.5 - 1e-9), MAX_ROUNDS)


def unamplified(observed: float, rounds: int, expected: float) -> float:
    """The probability before `rounds` that gives `observed`; of several, the nearest `expected`."""
    attempts = 2 * rounds + 1
    centre = round(attempts * _angle(expected) / math.pi) * math.pi
    side = math.copysign(_angle(observed), attempts * _angle(expected) - centre)
    return math.sin((centre + side) / attempts) ** 2
