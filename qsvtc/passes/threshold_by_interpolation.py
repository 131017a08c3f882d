"""From the clock to `value` by piecewise polynomials, for any rule and any clock."""

import math

import numpy as np

from qsvtc.analysis.clock import Clock
from qsvtc.analysis.shrinkage import Shrinkage
from qsvtc.arithmetic.interpolation import Interpolation, interpolation
from qsvtc.arrays import Array
from qsvtc.circuit.cost import CostModel

QUARTER_TURN = math.pi / 2
"""The α of the ladder that reads an angle: `value` is the angle in units of π/2."""
_STEEPEST = 0.99
"""The arcsine is held here, short of its infinite slope. Only codes beyond σ₁ reach it."""


def interpolate(
    clock: Clock,
    rule: Shrinkage,
    angle_gain: float | None,
    value_bits: int,
    error: float,
    cost: CostModel,
) -> Interpolation | None:
    """`value` within `error` of y or, with an `angle_gain`, of the angle whose sine is that
    multiple of y. None if no arithmetic of a sane size is that accurate."""

    def function(codes: Array) -> Array:
        y = clock.y(codes, rule)
        if angle_gain is None:
            return y
        return np.asarray(np.arcsin(np.minimum(angle_gain * y, _STEEPEST)) / QUARTER_TURN)

    result = "y" if angle_gain is None else f"arcsin({angle_gain:.6g} y) / (pi/2)"
    doc = f"value = {result} for the singular value on the clock, or 0 below the threshold"
    first = clock.first_above(rule.edge) if rule.edge >= 0 else 0
    return interpolation(
        function, clock.read_bits, first, value_bits, error, cost, "threshold_arithmetic", doc
    )
