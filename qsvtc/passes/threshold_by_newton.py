"""The paper's U_{σ,τ} (Section III A): from σ² on the clock to y = (1 - τ/σ)₊ in `value`.

The iteration itself, formula by formula, is `arithmetic/newton_iteration.py`.
"""

import math
from functools import lru_cache

import numpy as np

from qsvtc.analysis.clock import Clock
from qsvtc.analysis.walk import WalkClock
from qsvtc.arithmetic.chain import Chain
from qsvtc.arithmetic.interpolation import Interpolation, interpolation
from qsvtc.arithmetic.newton_iteration import Threshold
from qsvtc.arrays import Array
from qsvtc.circuit.cost import CostModel
from qsvtc.settings import MAX_VALUE_BITS

_SQUARE_PLACES = 1.5
"""The error allowed in σ², in last places: half of one for rounding, and one for the fit."""


def newton(
    clock: Clock, tau: float, value_bits: int, steps: int, seed: str, cost: CostModel
) -> Threshold | Chain | None:
    """`tau` is in units of σ₁. The angle of a walk is first turned into σ²; the result is None if
    that cannot be done accurately enough."""
    ands = cost.prefers_ands
    if not isinstance(clock, WalkClock):
        in_steps = tau * math.sqrt(clock.span)
        return Threshold(clock.bits, clock.offset, in_steps, value_bits, steps, seed, ands)
    # An error δ in σ² moves y by up to δ / 2τ², which should stay below a last place of y.
    scaled_tau = tau * clock.signal.top
    square_bits = value_bits + math.ceil(-2 * math.log2(scaled_tau))
    square = _square(clock, square_bits, cost) if square_bits <= MAX_VALUE_BITS else None
    if square is None:
        return None
    in_steps = scaled_tau * 2 ** (square_bits / 2)
    return Chain(square, Threshold(square_bits, 0, in_steps, value_bits, steps, seed, ands))


@lru_cache(64)
def _square(clock: WalkClock, bits: int, cost: CostModel) -> Interpolation | None:
    def squared(codes: Array) -> Array:
        return np.asarray((clock.sigma(codes) * clock.signal.top) ** 2)

    doc = "sigma^2 over the square of the block encoding's scale, from the angle of the walk"
    error = _SQUARE_PLACES * 2.0**-bits
    return interpolation(squared, clock.read_bits, 0, bits, error, cost, "angle_to_square", doc)
