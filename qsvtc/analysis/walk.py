"""The clock of phase estimation on a walk, which reads the angle ±2 arcsin x in place of σ²."""

from dataclasses import dataclass

import numpy as np

from qsvtc.analysis.clock import Clock
from qsvtc.analysis.signal import Signal
from qsvtc.arrays import Array


@dataclass(frozen=True)
class WalkClock(Clock):
    """Each singular direction has half its weight at its angle, and half at minus that angle. The
    codes are moved by half a step, so that opposite angles have complementary readings: the top bit
    is the sign, and once it has been XORed into the others they hold the size of the angle.

    Both signs get the same amplitude, so the walk's ancillas come back to 0 with the clock. And
    the clock cannot wrap, since it is mirrored at both ends.
    """

    signal: Signal

    @classmethod
    def of(cls, bits: int, window: str, signal: Signal) -> "WalkClock":
        return cls(bits, 2 ** (bits - 1), -0.5, window, signal)

    @property
    def read_bits(self) -> int:
        return self.bits - 1

    def positions(self, sigma: Array) -> Array:
        return np.asarray(self.size * np.arcsin(self.signal.x(sigma)) / np.pi + self.offset)

    def x(self, positions: Array) -> Array:
        return np.asarray(np.sin(np.pi * (positions - self.offset) / self.size))

    def sigma(self, positions: Array) -> Array:
        return self.signal.sigma(self.x(positions))

    def folded(self, readings: Array) -> Array:
        return np.asarray(np.minimum(readings, self.size - 1 - readings))

    def moved(self, sigma: float, steps: Array) -> Array:
        return np.asarray(self.sigma(self.positions(np.array(sigma)) + steps).clip(0, 1))

    def weights(self, sigma: Array) -> Array:
        positions = self.positions(sigma)[:, None]
        mirrored = self.size - 1 - self.codes
        return np.asarray(self.spread(positions - self.codes) + self.spread(positions - mirrored))

    def polynomial(self, table: Array) -> Array:
        """The exact amplitude as the coefficients of T₀(x), T₂(x), ..., given g(c)."""
        harmonic = np.arange(self.size)
        centred = self._series(table) * np.exp(2j * np.pi * harmonic * self.offset / self.size)
        # cos(2m arcsin x) = (-1)^m T_2m(x).
        return np.asarray(centred.real * (-1.0) ** harmonic)
