"""The paper's U_{σ,τ} (Section III A): from σ² on the clock to y = (1 - τ/σ)₊ in `value`.

The iteration itself, formula by formula, is `arithmetic/newton.py`.
"""

import math

from qsvtc.analysis.clock import Clock
from qsvtc.arithmetic.newton import Threshold
from qsvtc.cost import CostModel


def newton(
    clock: Clock, tau: float, value_bits: int, steps: int, seed: str, cost: CostModel
) -> Threshold:
    """The arithmetic for a clock whose codes are proportional to σ². `tau` is in units of σ₁."""
    in_steps = tau * math.sqrt(clock.span)
    return Threshold(clock.bits, clock.offset, in_steps, value_bits, steps, seed, cost.prefers_ands)
