"""A chance, from circuits with ever more rounds of amplification, fitted together by maximum
likelihood (Suzuki et al., arXiv:1904.10246)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qsvtc.analysis.amplification import MAX_ROUNDS

_GROWTH = 1.3
"""Each circuit has about this many times the rounds of the last. A circuit cannot tell a chance
from its mirror image, which only one of a similar depth rules out; doubling gives errors up to
seven times those planned."""
_FEWEST_SHOTS = 20
_MARGIN = 1.25
"""So few shots of each circuit fall short of their Fisher information by about this factor."""
_LIKELIHOOD_DROP = 1.9207
"""Half the 95% point of χ² with one degree of freedom."""
_POINTS = 4001
_HOPELESS_DROP = 40


class Schedule(NamedTuple):
    """`shots` of the plain circuit, and of one with each number of `rounds`."""

    rounds: tuple[int, ...]
    shots: int

    @property
    def attempts(self) -> int:
        return self.shots * sum(2 * rounds + 1 for rounds in (0, *self.rounds))


class Trial(NamedTuple):
    rounds: int
    hits: float
    shots: float


def rounds_at(level: int) -> int:
    """Of a schedule's circuits, counted from 0 after the plain one."""
    rounds = 1
    for _ in range(level):
        rounds = max(rounds + 1, round(_GROWTH * rounds))
    return rounds


def schedule_for(plain_shots: float, copies: int = 1) -> Schedule:
    """It reads a chance as well as so many plain shots would. A shot with m rounds tells as much as
    (2m + 1)² of those. Each depth has so many `copies`, one for each chance that is read."""
    rounds = [rounds_at(0)]
    while True:
        shots = _MARGIN * plain_shots / sum((2 * each + 1) ** 2 for each in (0, *rounds))
        deeper = rounds_at(len(rounds))
        if shots <= _FEWEST_SHOTS * _GROWTH**2 or deeper > MAX_ROUNDS:
            each_copy = tuple(each for each in rounds for _ in range(copies))
            return Schedule(each_copy, max(math.ceil(shots), _FEWEST_SHOTS))
        rounds.append(deeper)


def likeliest_chance(trials: Sequence[Trial]) -> tuple[float, float, float]:
    """The estimate, and the ends of its 95% interval: the span of all the chances that the
    likelihood-ratio test does not reject. The grid closes in as deeper circuits are added."""
    from scipy.special import xlogy

    low, high = 0.0, math.pi / 2
    ordered = sorted(trials)
    for count in (*range(1, len(ordered) + 1), len(ordered)):
        angles, fit = np.linspace(low, high, _POINTS), np.zeros(_POINTS)
        for rounds, hits, shots in ordered[:count]:
            chances = np.sin((2 * rounds + 1) * angles) ** 2
            fit += xlogy(hits, chances) + xlogy(shots - hits, 1 - chances)
        possible = np.flatnonzero(fit >= fit.max() - _HOPELESS_DROP)
        low, high = angles[max(possible[0] - 1, 0)], angles[min(possible[-1] + 1, _POINTS - 1)]
    accepted = angles[fit >= fit.max() - _LIKELIHOOD_DROP]
    best, least, most = np.sin([angles[fit.argmax()], accepted[0], accepted[-1]]) ** 2
    return float(best), float(least), float(most)
