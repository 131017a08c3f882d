"""`method = interpolate`: piecewise polynomial arithmetic, for any function of the clock."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from qsvtc.arithmetic.interpolation import Interpolation
from qsvtc.passes.threshold_by_interpolation import QUARTER_TURN, interpolate
from qsvtc.planning.methods import clocks, gains
from qsvtc.planning.methods.clocked import CLOCK_SETTINGS, Computed
from qsvtc.planning.methods.method import Method
from qsvtc.planning.rotation import Rotation, rotation_cost
from qsvtc.planning.search import Search, rounded
from qsvtc.problem import Problem
from qsvtc.settings import MAX_VALUE_BITS

_PEAK = 0.97
"""The amplitude of the largest y when the angle is computed. Nearer to 1, the arcsine is so steep
that its segments cost more than the last 6% of the chance are worth."""
_LAST_PLACES = (2, 1)
"""The errors to try, in last places of `value`. Rounding alone takes half of one."""
_AVERAGING = 2
"""Under a tolerance, the first error tried is this many times what the clock leaves of the budget,
because a direction spreads over several codes, whose errors partly cancel."""
_STATE_AVERAGING = 4
"""Under a fidelity, the first error tried is this many times what the clock leaves for y."""
_WIDTHS_TRIED = 4
_LEAST_FRACTION = 1 / 8
"""The arithmetic is given at least this fraction of the budget, even if the clock leaves less."""
_WIDE_CLOCK = 14
"""Fitting takes long on a wider clock, and its spans hardly differ, so only the best is tried."""
_CLOCKS_TRIED = 2
_ANGLE_LADDER = Rotation("ladder", QUARTER_TURN)


@dataclass(frozen=True, eq=False)
class InterpolationDesign(Computed):
    """With a `gain`, `value` is the angle whose sine is that multiple of y, for a ladder."""

    block: Interpolation
    gain: float | None = None

    @property
    def angle_gain(self) -> float | None:
        return self.gain

    @property
    def alpha(self) -> float | None:
        return None if self.gain else super().alpha

    def settings(self, problem: Problem) -> dict[str, Any]:
        rotation = "arcsin" if self.gain else self.rotation.kind
        return super().settings(problem) | {"rotation": rotation}

    def details(self) -> dict[str, Any]:
        return {"interpolation": {"segments": self.block.segments, "degree": self.block.degree}}


class Interpolate(Method):
    name = "interpolate"
    uses = (*CLOCK_SETTINGS, "value_bits")
    rotations = ("arcsin", "compare", "ladder")
    has_arithmetic = True

    def search(self, search: Search) -> None:
        settings = search.problem.settings
        most = clocks.widest(search)
        best_chances = {kind: gains.best_chance(search, kind) for kind in search.rotations}
        for bits in clocks.clock_widths(search, most, lambda _: 0):
            last = bool(settings.clock_bits) or bits == most
            families = clocks.clock_families(search, bits)
            candidates = clocks.shortlist(search, families, 1, None if last else 1)
            for candidate in candidates[: 1 if bits > _WIDE_CLOCK else _CLOCKS_TRIED]:
                for kind, chance in best_chances.items():
                    _try_errors(search, candidate, kind, min(chance, candidate.chance))


def _try_errors(search: Search, candidate: clocks.Candidate, kind: str, chance: float) -> None:
    """Make the arithmetic more accurate until the design is."""
    readout, rule, cost = candidate.readout, search.goal.rule, search.cost
    clock = readout.clock
    gain = rounded(_PEAK / rule.largest, 4) if kind == "arcsin" else None
    for bits, error in _formats(search, candidate, gain):
        gates = clocks.clock_cost(search, clock.bits, clock.window)
        gates += rotation_cost("ladder" if gain else kind, bits, cost)
        if not search.worthwhile(gates, chance):
            return
        block = interpolate(clock, rule, gain, bits, error, cost)
        if block is None:
            return
        gates += cost.round_trip(block.block.ops)
        if not search.worthwhile(gates, chance):
            return
        make = partial(InterpolationDesign, clock, block=block, rule=rule, gain=gain)
        value = block.y(readout.codes)
        if gain is None:
            met = gains.offer_gains(search, readout, value, kind, gates, make)
        else:
            met = gains.offer_one(search, readout, value, _ANGLE_LADDER, gates, make)
        # A ladder can spend spare accuracy on a larger α, so wider formats may still pay.
        if met and (kind != "ladder" or search.alpha):
            return


def _formats(
    search: Search, candidate: clocks.Candidate, gain: float | None
) -> Iterator[tuple[int, float]]:
    """Widths of `value`, each with the error that it may have, loosest first."""
    goal = search.goal
    # An error in the angle, in units of π/2, shows in y at most this much larger.
    magnified = QUARTER_TURN / gain if gain else 1.0
    if bits := search.problem.settings.value_bits:
        yield from ((bits, places * 2.0**-bits / max(magnified, 1)) for places in _LAST_PLACES)
        return
    left = max(goal.budget - candidate.error, _LEAST_FRACTION * max(goal.budget, candidate.error))
    if goal.state is None:
        in_y = _AVERAGING * left
    else:
        # An error δ in every y gives an infidelity of about (δ / the typical y)² / 2.
        in_y = _STATE_AVERAGING * math.sqrt(2 * left) * goal.typical_y
    first = math.ceil(-math.log2(min(in_y, goal.rule.largest / 4) / magnified))
    first = min(max(first, 1), MAX_VALUE_BITS)
    for bits in range(first, min(first + _WIDTHS_TRIED, MAX_VALUE_BITS) + 1):
        yield bits, 2.0**-bits
