"""What counts as accurate: a fidelity on a known state, or a tolerance on every direction."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from qsvtc.analysis.shrinkage import Shrinkage
from qsvtc.analysis.spectrum import infidelity
from qsvtc.arrays import Array

_QUICK_HALVINGS = 14
"""Bisection steps that find the best scale well enough to rank many rows of amplitudes."""
_EXACT_HALVINGS = 44
"""Bisection steps that find the best scale well enough to report the error of one row."""
_TIGHT_BUDGET = 1e-4
"""Below this budget, the error of the quick bisection alone would use it up."""
_SPARE_HALVINGS = 7
"""Under a tight budget, the bisection takes this many steps more than the budget has bits."""
_CURVE_SAMPLES = 65
"""A user's rule may have a kink anywhere, so it is also sampled at this many evenly spaced σ."""


@dataclass(frozen=True, eq=False)
class Goal:
    """Amplitudes at the singular values `sigma` (largest first, in units of σ₁) should be
    proportional to `wanted`, with an error of at most `budget`.

    With `state`, the input's coefficients, the error is 1 - fidelity. Without, it is the largest
    error in y; if `continuous`, `sigma` only samples the range from 0 to σ₁. With `ladder_alpha`,
    the α that the user pinned, the aim is the ladder's own sin(αy) and not y.
    """

    sigma: Array
    rule: Shrinkage
    budget: float
    state: Array | None = None
    continuous: bool = False
    ladder_alpha: float | None = None

    @classmethod
    def everywhere(cls, rule: Shrinkage, budget: float) -> "Goal":
        """For an unknown spectrum, sampled most closely above τ, where y is steep."""
        above = rule.tau * (1 + np.geomspace(0.01, 1.5, 24))
        parts = [above, np.linspace(0, 1, 9), np.geomspace(rule.tau, 1, 12)]
        if not rule.is_soft:
            parts += [np.linspace(0, 1, _CURVE_SAMPLES), np.array(rule.gap or ())]
        return cls(np.zeros(0), rule, budget, continuous=True).also_at(np.concatenate(parts))

    @property
    def tau(self) -> float:
        return self.rule.tau

    def also_at(self, sigma: Array) -> "Goal":
        """A continuous goal with more samples. Those above σ₁ or in the rule's gap are left out."""
        sigma = sigma[(sigma <= 1) & self.rule.outside_gap(sigma)]
        return replace(self, sigma=np.union1d(self.sigma, sigma)[::-1])

    @cached_property
    def wanted(self) -> Array:
        y = self.rule.y(self.sigma)
        return y if self.ladder_alpha is None else np.sin(self.ladder_alpha * y) / self.ladder_alpha

    @property
    def typical_y(self) -> float:
        """The root-mean-square of `wanted` on the state or, without one, its largest value."""
        if self.state is None:
            return float(self.wanted.max())
        return float(np.linalg.norm(self.wanted * self.state) / np.linalg.norm(self.state))

    @property
    def input_error(self) -> float:
        """The error of doing nothing."""
        return float(self.judge(np.ones_like(self.sigma))[0])

    @property
    def amplitude_error(self) -> float:
        """Roughly the error in one amplitude that would use up the budget."""
        return self.budget if self.state is None else self.budget**0.5

    def judge(self, amplitudes: Array) -> tuple[Array, Array]:
        """The error and the chance of success for each row of amplitudes.

        Without a state, the chance is that of the direction with the largest y.
        """
        if self.state is not None:
            kept = amplitudes * self.state
            return infidelity(kept, self.wanted * self.state), np.square(kept).sum(axis=-1)
        scale = self.scale(amplitudes)
        error = np.abs(scale[..., None] * amplitudes - self.wanted).max(axis=-1)
        return error, np.square(self.wanted.max() / scale)

    def scale(self, amplitudes: Array) -> Array:
        """The factor on each row that brings its worst entry nearest to `wanted`."""
        wanted = self.wanted
        low = np.asarray(wanted.max() / np.maximum(amplitudes.max(axis=-1), 1e-30) / 2)
        high = 4 * low
        rows = np.atleast_2d(amplitudes)
        index = np.arange(len(rows))
        for _ in range(self._quick_halvings if amplitudes.ndim > 1 else _EXACT_HALVINGS):
            middle = (low + high) / 2
            miss = middle[..., None] * rows - wanted
            worst = np.abs(miss).argmax(axis=-1)
            over = (miss[index, worst] * rows[index, worst] > 0).reshape(low.shape)
            low, high = np.where(over, low, middle), np.where(over, middle, high)
        return np.asarray((low + high) / 2)

    @property
    def _quick_halvings(self) -> int:
        if not 0 < self.budget < _TIGHT_BUDGET:
            return _QUICK_HALVINGS
        return min(math.ceil(-math.log2(self.budget)) + _SPARE_HALVINGS, _EXACT_HALVINGS)

    def sampled(self, limit: int) -> "Goal":
        """A stand-in with at most `limit` singular values, for searching."""
        sigma, starts = np.unique(-self.sigma, return_index=True)
        if len(sigma) > limit:
            # Keep those at the top and around τ one by one, and merge runs of the rest.
            kink = int(np.searchsorted(sigma, -self.tau))
            picks = [
                np.arange(limit // 4),
                kink + np.arange(-limit // 8, limit // 8),
                np.geomspace(limit // 4, len(sigma), limit // 2).astype(int),
            ]
            starts = starts[np.unique(np.concatenate(picks).clip(0, len(sigma) - 1))]
        if self.state is None:
            return replace(self, sigma=self.sigma[starts])
        weight = np.add.reduceat(self.state**2, starts)
        middle = (starts + np.append(starts[1:], len(self.sigma)) - 1) // 2
        return replace(self, sigma=self.sigma[middle], state=np.sqrt(weight))
