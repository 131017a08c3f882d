"""The search for a rotation's gain: a larger one raises the chance of success, but also the
ladder's distortion, which is how far sin(αy) is from a multiple of y."""

import math
from collections.abc import Callable

import numpy as np

from qsvtc.analysis.clock import Readout
from qsvtc.arrays import Array
from qsvtc.planning.design import Design
from qsvtc.planning.rotation import Rotation, amplitude
from qsvtc.planning.search import Search, rounded

_ARCSIN_PEAKS = np.array([1, 0.97, 0.93, 0.87, 0.8, 0.65])
"""The largest amplitude under `arcsin`. Codes above it are clipped, which a lower peak eases."""
_LARGEST_ANGLE = 1.75
"""The largest αy. An angle a little past π/2 still raises the other directions' chance."""
_COARSE_GAINS = 18
"""The values of α in the first grid, which covers its whole range."""
_FINE_GAINS = 19
"""The values of α that are then tried around the largest accurate one."""
_ALPHA_DIGITS = 4
_HOPELESS = 4
"""No gain makes up for a y that misses the budget by more than this factor."""


def offer_gains(
    search: Search,
    readout: Readout,
    y: Array,
    kind: str,
    gates: int,
    make: Callable[[Rotation], Design],
) -> bool:
    """Offer a clock whose codes give `y`, with each gain worth trying. True if one is accurate."""

    def offer(gains: Array) -> tuple[bool, Array]:
        tables = amplitude(kind, gains[:, None] * y)
        judged = readout.goal.judge(readout.response(tables))
        met = search.offer(gates, judged, lambda row: make(Rotation(kind, float(gains[row]))))
        return met, judged[0]

    if search.alpha:
        return offer_one(search, readout, y, Rotation(kind, search.alpha), gates, make)
    linear = readout.response(y[None])
    peak = float(linear.max())
    if peak < 1e-17:
        return offer_one(search, readout, y, Rotation(kind, 1.0), gates, make)
    if search.closest:
        nearest = 0.0 if search.offers else search.closest.error
        if readout.goal.judge(linear)[0][0] > max(_HOPELESS * search.goal.budget, nearest):
            return False
    if kind == "arcsin":
        return offer(_ARCSIN_PEAKS / rounded(peak, 11))[0]
    if kind == "compare":
        # Each leading bit of `value` that stays 0 doubles the gain. One bit must remain.
        unused_bits = max(-math.frexp(max(peak, y[y > 0].min()))[1], 0)
        return offer(2.0 ** np.arange(unused_bits + 1))[0]

    # The relative distortion of sin(αy) is about (αy)²/6, so this α is well inside any budget.
    least_angle = min(0.1, math.sqrt(search.goal.budget) * 3)
    gains = _rounded_gains(np.geomspace(_LARGEST_ANGLE, least_angle, _COARSE_GAINS) / peak)
    met, errors = offer(gains)
    if met:
        first = int(np.argmax(errors <= search.goal.budget))
        larger, smaller = gains[max(first - 1, 0)], gains[min(first + 1, _COARSE_GAINS - 1)]
        offer(_rounded_gains(np.linspace(larger, smaller, _FINE_GAINS)))
    return met


def offer_one(
    search: Search,
    readout: Readout,
    value: Array,
    rotation: Rotation,
    gates: int,
    make: Callable[[Rotation], Design],
) -> bool:
    """Offer a clock whose codes give `value`, under a rotation that leaves no choice."""
    judged = readout.goal.judge(readout.response(rotation.amplitude(value)[None]))
    return search.offer(gates, judged, lambda _: make(rotation))


def best_chance(search: Search, kind: str) -> float:
    """The chance of success at which the ladder's distortion uses up a continuous goal's budget."""
    if kind != "ladder" or search.alpha or not search.goal.continuous:
        return 1.0
    wanted = search.goal.wanted
    peaks = np.geomspace(1e-6, 2, 200)
    errors, chances = search.goal.judge(np.sin(peaks[:, None] * wanted / wanted.max()))
    return min(1.0, float(chances[errors <= search.goal.budget].max(initial=1e-12)))


def _rounded_gains(gains: Array) -> Array:
    return np.array([rounded(gain, _ALPHA_DIGITS) for gain in gains])
