"""`method = newton`: the paper's scalable circuit (Section III)."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from qsvtc.analysis.bounds import newton_bounds
from qsvtc.analysis.clock import Clock, Readout
from qsvtc.arithmetic.chain import Chain
from qsvtc.arithmetic.newton_iteration import steps_needed
from qsvtc.arithmetic.seeds import SEEDS, magic_constant
from qsvtc.arrays import Array
from qsvtc.passes.rotation_table import MAX_TABLE_BITS
from qsvtc.passes.threshold_by_newton import newton
from qsvtc.planning.methods import clocks, gains
from qsvtc.planning.methods.clocked import CLOCK_SETTINGS, Computed
from qsvtc.planning.methods.method import Method
from qsvtc.planning.rotation import rotation_cost
from qsvtc.planning.search import Search
from qsvtc.problem import Problem
from qsvtc.settings import MAX_NEWTON_STEPS, MAX_VALUE_BITS

_LEAST_ARITHMETIC = 200
"""No arithmetic and its undoing costs less, in either model."""
_SPARE_BITS = 3
"""Bits beyond the accuracy, after which a wider `value` gains nothing."""
_ACCURATE_FORMATS = 3
"""Past the first accurate width, one or two more bits may still pay, by allowing a larger α."""
_ROUND_TAU_COST = 0.4
"""On a clock where τ has few digits, a format with no Newton step may cost as little as this
fraction of what it costs on other clocks."""
_ROUND_TAU_COST_WITH_STEPS = 0.75
"""With Newton steps, a τ of few digits lowers a format's cost to no less than this fraction."""
_LUCKY_BITS = 4
"""With so few bits, the arithmetic's own errors may well land on better values than rounding."""
_ROUNDING_SLACK = 1.2
"""On an unknown spectrum, a width is given up if exactly rounded y misses by this factor."""
_KNOWN_ROUNDING_SLACK = 6
"""On a known spectrum, a width is given up only if exactly rounded y misses by this factor, since
the arithmetic's errors can cancel the clock's."""


class _Format(NamedTuple):
    value_bits: int
    steps: int


@dataclass(frozen=True, eq=False)
class NewtonDesign(Computed):
    steps: int
    seed: str

    def settings(self, problem: Problem) -> dict[str, Any]:
        return super().settings(problem) | {"newton_steps": self.steps, "newton_seed": self.seed}

    def details(self) -> dict[str, Any]:
        bits = self.block.value_bits
        constant = hex(magic_constant(bits)) if self.seed == "magic" else None
        bounds = newton_bounds(SEEDS[self.seed].paper_error, self.steps, bits)
        if isinstance(self.block, Chain):
            # Converting the angle to σ² adds up to a last place.
            bounds["total"] += 2.0**-bits
        return {"error_bounds": bounds, "magic_constant": constant}

    def remarks(self, problem: Problem) -> list[str]:
        if self.steps or problem.settings.newton_steps is not None:
            return []
        return [
            "the circuit has no Newton step, because the first guess at 1/√x, within "
            f"{SEEDS[self.seed].ideal_error:.1%}, is accurate enough here; set `newton_steps` or "
            "a higher accuracy to iterate"
        ]


class Newton(Method):
    name = "newton"
    uses = (*CLOCK_SETTINGS, "value_bits", "newton_steps", "newton_seed")
    rotations = ("ladder", "compare", "arcsin")
    any_rule = False
    has_arithmetic = True

    def search(self, search: Search) -> None:
        for kind in search.rotations:
            too_wide = (search.problem.settings.value_bits or 0) > _widest_value(kind)
            if not too_wide:
                _Trials(search, kind).run()
            elif len(search.rotations) == 1:
                raise search.problem.error(
                    "value_bits",
                    "`rotation = arcsin` takes 2^value_bits gates under `newton`, so it stops at "
                    f"{MAX_TABLE_BITS} `value_bits`",
                    "use fewer bits, or `rotation = compare`",
                )


class _Trials:
    """The search under one rotation. It remembers what each format has cost on other clocks."""

    def __init__(self, search: Search, kind: str) -> None:
        self.search, self.kind = search, kind
        self.formats = _formats(search, kind)
        self._cheapest: dict[_Format, int] = {}

    def run(self) -> None:
        search, settings = self.search, self.search.problem.settings
        most = clocks.widest(search)
        best_chance = gains.best_chance(search, self.kind)
        # On a known spectrum, rounding errors can cancel a clock's, so more clocks get a try.
        slack, tries = (1, 5) if search.goal.continuous else (2, 8)
        for bits in clocks.clock_widths(search, most, lambda _: _LEAST_ARITHMETIC):
            families = clocks.clock_families(search, bits)
            if not (settings.clock_unit or clocks.walk_of(search)):
                families += _round_tau_clocks(search, families)
            last = bool(settings.clock_bits) or bits == most
            candidates = clocks.shortlist(search, families, 2, None if last else slack)
            for readout, _, chance in candidates[:tries]:
                for options in self.formats:
                    self._try_widths(readout, min(chance, best_chance), options)

    def _try_widths(self, readout: Readout, chance: float, options: list[_Format]) -> None:
        """Widen `value` at one number of steps."""
        search, clock, rule = self.search, readout.clock, self.search.goal.rule
        seed, exact = search.problem.settings.newton_seed, clock.y(readout.codes, rule)
        accurate = 0
        for option in options:
            bits, steps = option
            gates = clocks.clock_cost(search, clock.bits, clock.window)
            gates += rotation_cost(self.kind, bits, search.cost)
            if not search.worthwhile(gates + self._least_cost(option), chance):
                return
            if option != options[-1] and _too_coarse(search, readout, exact, bits):
                continue
            block = newton(clock, rule.tau, bits, steps, seed, search.cost)
            if block is None:
                return
            arithmetic = block.round_trip(search.cost)
            self._cheapest[option] = min(arithmetic, self._cheapest.get(option, arithmetic))
            gates += arithmetic
            if not search.worthwhile(gates, chance):
                return
            make = partial(NewtonDesign, clock, block=block, rule=rule, steps=steps, seed=seed)
            y = block.y(readout.codes)
            accurate += gains.offer_gains(search, readout, y, self.kind, gates, make)
            more_steps_follow = options is not self.formats[-1]
            if accurate == _ACCURATE_FORMATS or (more_steps_follow and bits > _correct_bits(steps)):
                return

    def _least_cost(self, option: _Format) -> int:
        """A lower bound on the arithmetic's cost, from narrower formats on other clocks, so that a
        hopeless one need not be built."""
        known = [
            cost
            for (bits, steps), cost in self._cheapest.items()
            if bits <= option.value_bits and steps <= option.steps
        ]
        fraction = _ROUND_TAU_COST_WITH_STEPS if option.steps else _ROUND_TAU_COST
        return int(fraction * max(known, default=0))


def _widest_value(kind: str) -> int:
    return MAX_TABLE_BITS if kind == "arcsin" else MAX_VALUE_BITS


def _formats(search: Search, kind: str) -> list[list[_Format]]:
    """One list for each number of steps, cheapest first."""
    settings, goal = search.problem.settings, search.goal
    enough = math.ceil(-math.log2(goal.amplitude_error * goal.rule.largest)) + _SPARE_BITS
    widths = list(range(1, min(enough, _widest_value(kind)) + 1))
    if settings.value_bits:
        widths = [settings.value_bits]
    if settings.newton_steps is not None:
        return [[_Format(bits, settings.newton_steps) for bits in widths]]
    seed = settings.newton_seed
    most_steps = min(steps_needed(seed, widths[-1] + 1), MAX_NEWTON_STEPS)
    least_steps = 0
    if goal.continuous:
        # With every σ possible, no lucky rounding can make up for too few steps.
        least_steps = steps_needed(seed, int(-math.log2(goal.budget)) - _SPARE_BITS)
    return [
        [_Format(bits, steps) for bits in widths if steps <= steps_needed(seed, bits + 1)]
        for steps in range(min(least_steps, most_steps), most_steps + 1)
    ]


def _correct_bits(steps: int) -> int:
    """A generous count of y's correct bits after some steps: 8, 14, 20, 44, 104,
    ..."""
    return 8 + (6 * steps << max(steps - 2, 0))


def _too_coarse(search: Search, readout: Readout, exact: Array, bits: int) -> bool:
    """Whether rounding y to `bits` is hopeless, which is quicker to see than to build."""
    if exact.max() * 2**bits < 0.25:
        return True
    y = np.minimum(np.round(exact * 2**bits), 2**bits - 1) / 2**bits
    error = readout.error(np.sin(search.alpha * y) if search.alpha else y)
    if readout.goal.continuous:
        return error > _ROUNDING_SLACK * search.goal.budget
    floor = max(search.goal.budget, search.closest.error if search.closest else 1.0)
    return bits > _LUCKY_BITS and error > _KNOWN_ROUNDING_SLACK * floor


def _round_tau_clocks(search: Search, families: list[list[Clock]]) -> list[list[Clock]]:
    """Clocks on which τ is 1 or 1.5 times a power of two, and so nearly free to multiply by."""
    found = []
    for first, *_ in families:
        room = first.size - 1 - first.offset
        if first.window == "sine":
            room -= max(first.offset, 2)
        if room <= 0:
            continue
        for multiple in (1.0, 1.5):
            span = multiple**2 * first.size / search.goal.tau**2
            span /= 4.0 ** math.ceil(math.log(span / room, 4))
            found.append(Clock(first.bits, span, first.offset, first.window))
    return [found] if found else []
