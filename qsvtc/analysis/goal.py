"""What counts as accurate: a fidelity on a known state, or a tolerance on every direction."""

from dataclasses import dataclass, replace

import numpy as np

from qsvtc.analysis.spectrum import infidelity, shrinkage
from qsvtc.ir import Array


@dataclass(frozen=True, eq=False)
class Goal:
    """Amplitudes at the singular values `sigma` (largest first, in units of σ₁) should be
    proportional to `wanted`, with an error of at most `budget`.

    With `state`, the input's coefficients, the error is 1 - fidelity. Without, it is the largest
    error in y; if `continuous`, `sigma` only samples the range from 0 to σ₁. With `bend`, the α
    that the user pinned, the aim is the ladder's own sin(αy) and not y.
    """

    sigma: Array
    tau: float
    budget: float
    state: Array | None = None
    continuous: bool = False
    bend: float | None = None

    @classmethod
    def everywhere(cls, tau: float, budget: float) -> "Goal":
        """For an unknown spectrum, sampled most closely at the kink and the two ends."""
        near = np.geomspace(1e-4, 0.6, 18)
        parts = [tau * (1 - near), tau * (1 + near), 1 - near[::2] / 4, np.linspace(0, 1, 25)]
        sigma = np.concatenate([*parts, [tau], np.geomspace(tau, 1, 8)])
        return cls(np.unique(sigma[sigma <= 1])[::-1], tau, budget, continuous=True)

    @property
    def wanted(self) -> Array:
        y = shrinkage(self.sigma, self.tau)
        return y if self.bend is None else np.sin(self.bend * y) / self.bend

    def judge(self, amplitudes: Array) -> tuple[Array, Array]:
        """The error and the chance of success for each row of amplitudes.

        Without a state, the chance is that of the direction of σ₁.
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
        for _ in range(14 if amplitudes.ndim > 1 else 44):
            middle = (low + high) / 2
            miss = middle[..., None] * rows - wanted
            worst = np.abs(miss).argmax(axis=-1)
            over = (miss[index, worst] * rows[index, worst] > 0).reshape(low.shape)
            low, high = np.where(over, low, middle), np.where(over, middle, high)
        return np.asarray((low + high) / 2)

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
