"""How a singular value shows in a block encoding."""

from dataclasses import dataclass

import numpy as np

from qsvtc.arrays import Array


@dataclass(frozen=True)
class Signal:
    """σ, in units of σ₁, shows as x = (top × σ)^power. The power is 2 for a block of A A†."""

    top: float = 1.0
    power: int = 1

    def x(self, sigma: Array) -> Array:
        return np.asarray(np.minimum(self.top * sigma, 1) ** self.power)

    def sigma(self, x: Array) -> Array:
        return np.asarray(np.abs(x) ** (1 / self.power) / self.top)
