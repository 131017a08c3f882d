"""What phase estimation does to an eigenvalue, exactly and without a circuit.

A direction whose eigenvalue lies at position x on the clock is read as code c with probability
p(x - c). If code c rotates the flag to the amplitude g(c), uncomputing the clock leaves that
direction with the amplitude Σ_c p(x - c) g(c).
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from qsvtc.analysis.goal import Goal
from qsvtc.analysis.shrinkage import Shrinkage
from qsvtc.arrays import Array

_NEAR = 16
"""A search takes every code this near an eigenvalue: 99% of its weight, under either window."""
_BLURRED_STEPS = np.array([0.25, 0.5, 0.75, 1, 1.5, 2.5])
"""The distances from a kink of y, in clock steps, at which a clock's error can peak."""


@dataclass(frozen=True)
class Clock:
    """Code c stands for the eigenvalue (c - offset) / span, in units of σ₁². `bits` is n."""

    bits: int
    span: float
    offset: float
    window: str

    @property
    def size(self) -> int:
        return 1 << self.bits

    @property
    def wraps(self) -> bool:
        return self.span + self.offset > self.size - 1 + 1e-6

    def positions(self, sigma: Array) -> Array:
        return np.asarray(sigma**2 * self.span + self.offset)

    @property
    def read_bits(self) -> int:
        """The low bits of the clock that hold the code, which is all that later stages read."""
        return self.bits

    @property
    def codes(self) -> Array:
        return np.arange(1 << self.read_bits)

    def folded(self, readings: Array) -> Array:
        """The code that each reading of the whole clock stands for."""
        return readings

    def sigma(self, positions: Array) -> Array:
        """The inverse of `positions`."""
        return np.asarray(np.sqrt(np.maximum(positions - self.offset, 0) / self.span))

    def moved(self, sigma: float, steps: Array) -> Array:
        """The singular values that lie some steps of the clock away from one, within 0 to σ₁."""
        return np.asarray(np.sqrt((sigma**2 + steps / self.span).clip(0, 1)))

    def first_above(self, sigma: float) -> int:
        """The lowest code that stands for more than `sigma`, and not by rounding alone."""
        return max(0, math.floor(float(self.positions(np.array(sigma * (1 + 1e-14))))) + 1)

    def y(self, codes: Array, rule: Shrinkage) -> Array:
        """The exact y that each code stands for."""
        return rule.aimed(self.sigma(codes))

    def counted(self, codes: Array, rule: Shrinkage, as_angle: bool) -> Array:
        """A mask of the codes on which the arithmetic must match y. The paper's y can be computed
        on all; an angle, or another rule, only up to σ₁."""
        if rule.is_soft and not as_angle:
            return np.ones(len(codes), bool)
        return np.asarray((self.sigma(codes) <= 1 + 1e-9) | (codes == 0))

    def weights(self, sigma: Array) -> Array:
        """For each singular value, a row of the chance of each code."""
        return self.spread(self.positions(sigma)[:, None] - self.codes)

    def spread(self, distance: Array) -> Array:
        """p(x - c), from the closed form of the window's transform."""
        distance = (distance + self.size / 2) % self.size - self.size / 2

        def dirichlet(u: Array) -> Array:
            return np.asarray(np.sinc(u) / np.sinc(u / self.size))

        if self.window == "rectangular":
            return dirichlet(distance) ** 2
        return np.asarray((dirichlet(distance + 0.5) + dirichlet(distance - 0.5)) ** 2 / 2)

    def _series(self, table: Array) -> Array:
        """The f with amplitude(x) = Re Σ_m f[m] exp(2πi m x / size)."""
        lag = np.arange(self.size) / self.size
        overlap = 1 - lag
        if self.window == "sine":
            edge = self.size * math.sin(math.pi / self.size)
            overlap = overlap * np.cos(np.pi * lag) + np.sin(np.pi * lag) / edge
        overlap[1:] *= 2
        return np.asarray(
            np.fft.fft(table[self.folded(np.arange(self.size))]) * overlap / self.size
        )

    def response(self, table: Array, sigma: Array) -> Array:
        """The exact amplitude of each singular value, given g(c) for every code."""
        inner = 1 << self.bits // 2
        series = self._series(table).reshape(-1, inner)
        phases = self.positions(sigma)[:, None] / self.size

        def waves(steps: Array) -> Array:
            return np.asarray(np.exp(2j * np.pi * (phases * steps % 1)))

        partial = waves(np.arange(inner)) @ series.T
        return np.asarray((partial * waves(inner * np.arange(len(series)))).real.sum(axis=1))

    def sweep(self, table: Array) -> tuple[Array, Array]:
        """Singular values from 0 to σ₁, several to a clock step, and their exact amplitudes."""
        fine = max(2, min(32, 2**22 // self.size))
        amplitudes = np.fft.ifft(self._series(table), fine * self.size).real * fine * self.size
        first, last = self.positions(np.array([0.0, 1.0])) * fine
        steps = np.arange(math.ceil(first), math.floor(last) + 1)
        return self.sigma(steps / fine), amplitudes[steps % len(amplitudes)]


@cache
def _strata(size: int) -> tuple[Array, Array]:
    """Distances from the nearest code, and how many codes each stands for."""
    if size <= 4 * _NEAR:
        return np.arange(size) - size // 2, np.ones(size)
    edges = np.unique(np.round(np.geomspace(_NEAR + 1, size // 2, 17)).astype(int))
    far = np.round(np.sqrt((edges[:-1] - 0.5) * (edges[1:] - 0.5))).astype(int)
    near = np.arange(-_NEAR, _NEAR + 1)
    counts = np.diff(edges)
    return np.concatenate([near, far, -far]), np.concatenate([np.ones(len(near)), counts, counts])


def _with_blurred_places(goal: Goal, clock: Clock) -> Goal:
    """Add samples to a continuous goal where a clock errs most: next to 0, τ and σ₁."""
    if not goal.continuous:
        return goal
    below, above = goal.rule.gap or (goal.tau, goal.tau)
    up, down = _BLURRED_STEPS, -_BLURRED_STEPS
    places = [(0, up), (below, down), (above, up), (1, down)]
    return goal.also_at(np.concatenate([clock.moved(sigma, steps) for sigma, steps in places]))


class Readout:
    """A quick `Clock.response` for searching, whose cost does not grow with the clock.

    It takes every code near each eigenvalue and a sample of the far ones; on a small clock, all.
    """

    def __init__(self, clock: Clock, goal: Goal) -> None:
        self.clock, self.goal = clock, _with_blurred_places(goal, clock)
        distances, counts = _strata(clock.size)
        positions = clock.positions(self.goal.sigma)[:, None]
        codes = np.round(positions).astype(np.int64) + distances
        self._weights = clock.spread(positions - codes) * counts
        self._weights /= self._weights.sum(axis=1, keepdims=True)
        self.codes, index = np.unique(clock.folded(codes % clock.size), return_inverse=True)
        self._index = index.reshape(codes.shape)

    def response(self, tables: Array) -> Array:
        """Amplitudes (one row a table) from tables of g on `codes`."""
        return np.asarray((self._weights[:, None, :] @ tables.T[self._index])[:, 0, :].T)

    def error(self, table: Array) -> float:
        """The goal's error for one table."""
        return float(self.goal.judge(self.response(table[None]))[0][0])


def whole_span(sigma: Array, limit: float) -> int | None:
    """The least span, up to `limit`, that puts every eigenvalue on a code."""
    span = 1
    for eigenvalue in np.unique(sigma**2)[::-1]:
        if abs(eigenvalue * span - round(eigenvalue * span)) > 1e-6:
            multiples = np.arange(span, int(min(limit, 4096)) + 1, span)
            scaled = eigenvalue * multiples
            fits = multiples[np.abs(scaled - np.round(scaled)) <= 1e-6]
            if not len(fits):
                return None
            span = int(fits[0])
    return span if span <= limit else None
