"""`method = newton`: the paper's scalable circuit (Section III)."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from qsvtc.analysis.bounds import newton_bounds
from qsvtc.analysis.clock import Clock, Readout
from qsvtc.analysis.spectrum import shrinkage
from qsvtc.arithmetic.newton import Threshold, steps_needed
from qsvtc.arithmetic.seeds import SEEDS, magic_constant
from qsvtc.encodings.base import Widths, Wires
from qsvtc.ir import Array, Block, Op
from qsvtc.passes.lookup import MAX_TABLE_BITS
from qsvtc.passes.newton import newton
from qsvtc.planning.methods import clocked
from qsvtc.planning.methods.base import Method, Search
from qsvtc.planning.rotation import rotation_cost
from qsvtc.problem import Problem
from qsvtc.settings import MAX_CLOCK_BITS, MAX_VALUE_BITS

_LEAST_ARITHMETIC = 200
_WIDEST_AUTO_CLOCK = 22


@dataclass(frozen=True, eq=False)
class NewtonDesign(clocked.Clocked):
    threshold: Threshold

    @property
    def widths(self) -> Widths:
        return Widths(self.clock.bits, self.threshold.value_bits)

    def flag_amplitudes(self) -> Array:
        return self.rotation.amplitude(self.threshold.y(np.arange(self.clock.size)))

    def compute(self, wires: Wires) -> list[Op]:
        return newton(self.threshold, wires)

    def rotate(self, wires: Wires) -> list[Op]:
        return self.rotation.ops(wires.value, wires.flag)

    def settings(self, problem: Problem) -> dict[str, Any]:
        return super().settings(problem) | {
            "value_bits": self.threshold.value_bits,
            "newton_steps": self.threshold.steps,
            "newton_seed": self.threshold.seed,
        }

    def details(self) -> dict[str, Any]:
        spec = self.threshold
        bounds = newton_bounds(SEEDS[spec.seed].paper_error, spec.steps, spec.value_bits)
        constant = hex(magic_constant(spec.value_bits)) if spec.seed == "magic" else None
        return {"error_bounds": bounds, "magic_constant": constant}

    def remarks(self, problem: Problem) -> list[str]:
        if self.threshold.steps or problem.settings.newton_steps is not None:
            return []
        error = SEEDS[self.threshold.seed].ideal_error
        return [
            f"the circuit has no Newton step, because the first guess at 1/√x, within {error:.1%}, "
            "is already accurate enough; set `newton_steps` or a higher accuracy to iterate"
        ]

    def arithmetic(self) -> tuple[Block, int]:
        return self.threshold.block, self.threshold.width

    def arithmetic_error(self) -> float:
        spec, codes = self.threshold, np.arange(self.clock.size)
        exact = shrinkage(np.sqrt(np.maximum(codes - spec.offset, 0)), spec.tau)
        return float(np.abs(spec.y(codes) - exact).max())


class Newton(Method):
    name = "newton"
    uses = (*clocked.CLOCK_SETTINGS, "value_bits", "newton_steps", "newton_seed")
    has_arithmetic = True

    def search(self, search: Search) -> None:
        settings = search.problem.settings
        kind = clocked.rotation_kind(search, "ladder")
        formats = _formats(search, kind)
        most = MAX_CLOCK_BITS if settings.clock_unit else _WIDEST_AUTO_CLOCK
        best_chance = _best_chance(search, kind)
        # On a known spectrum, rounding errors can cancel a clock's, so more clocks get a try.
        slack, tries = (1, 5) if search.goal.continuous else (2, 8)
        for bits in clocked.clock_widths(search, most, lambda _: _LEAST_ARITHMETIC):
            families = clocked.clock_families(search, bits)
            if not settings.clock_unit:
                families += _round_tau_clocks(search, families)
            last = bool(settings.clock_bits) or bits == most
            readouts = clocked.shortlist(search, families, 2, None if last else slack)
            for readout, chance in readouts[:tries]:
                _try_formats(search, readout, min(chance, best_chance), kind, formats)


def _best_chance(search: Search, kind: str) -> float:
    """The chance of success at which the ladder's bend alone uses up a continuous goal's budget."""
    if kind != "ladder" or search.alpha or not search.goal.continuous:
        return 1.0
    wanted = search.goal.wanted
    errors, chances = search.goal.judge(
        np.sin(np.geomspace(1e-6, 2, 200)[:, None] * wanted / wanted.max())
    )
    return min(1.0, float(chances[errors <= search.goal.budget].max(initial=1e-12)))


def _formats(search: Search, kind: str) -> list[list[tuple[int, int]]]:
    """Pairs of value bits and steps: one list for each number of steps, cheapest first."""
    settings = search.problem.settings
    most = MAX_VALUE_BITS if kind == "ladder" else MAX_TABLE_BITS
    if settings.value_bits and settings.value_bits > most:
        raise search.problem.error(
            "value_bits",
            f"`rotation = arcsin` takes 2^value_bits gates, so it stops at {most} `value_bits`",
            "use fewer bits, or `rotation = ladder`",
        )
    goal = search.goal
    enough = min(math.ceil(-math.log2(goal.amplitude_error * (1 - goal.tau))) + 3, most)
    widths = [settings.value_bits] if settings.value_bits else range(1, enough + 1)
    if settings.newton_steps is not None:
        return [[(bits, settings.newton_steps) for bits in widths]]
    seed = settings.newton_seed
    most_steps = min(steps_needed(seed, widths[-1] + 1), 8)
    # With every σ possible, no lucky rounding can make up for too few steps.
    least_steps = steps_needed(seed, int(-math.log2(goal.budget)) - 3) if goal.continuous else 0
    return [
        [(bits, steps) for bits in widths if steps <= steps_needed(seed, bits + 1)]
        for steps in range(min(least_steps, most_steps), most_steps + 1)
    ]


def _try_formats(
    search: Search, readout: Readout, chance: float, kind: str, formats: list[list[tuple[int, int]]]
) -> None:
    clock = readout.clock
    tau = search.goal.tau * math.sqrt(clock.span)
    exact = clock.y(readout.codes, search.goal.tau)
    for options in formats:
        met = 0
        for index, (bits, steps) in enumerate(options):
            if index < len(options) - 1 and _too_coarse(search, readout, exact, bits):
                continue
            seed = search.problem.settings.newton_seed
            threshold = Threshold(clock.bits, clock.offset, tau, bits, steps, seed)
            gates = clocked.clock_cost(search, clock.bits, clock.window)
            gates += search.cost.round_trip(threshold.block.ops)
            gates += rotation_cost(kind, bits, search.cost)
            if met == 3 or not search.worthwhile(gates, chance):
                break
            make = partial(NewtonDesign, clock, threshold=threshold)
            y = threshold.y(readout.codes)
            met += clocked.offer_rotations(search, readout, y, kind, gates, make)
            if bits > 8 + 6 * steps * 2 ** max(steps - 2, 0) and options is not formats[-1]:
                break


def _too_coarse(search: Search, readout: Readout, exact: Array, bits: int) -> bool:
    """Whether rounding y to `bits` is hopeless, which is quicker to see than to build. With very
    few bits, the arithmetic's own errors may well land on better values."""
    if exact.max() * 2**bits < 0.25:
        return True
    rounded = np.minimum(np.round(exact * 2**bits), 2**bits - 1) / 2**bits
    flag = np.sin(search.alpha * rounded) if search.alpha else rounded
    floor = max(search.goal.budget, search.closest.error if search.closest else 1.0)
    if readout.goal.continuous:
        return readout.error(flag) > 1.2 * search.goal.budget
    return bits > 4 and readout.error(flag) > 6 * floor


def _round_tau_clocks(search: Search, families: list[list[Clock]]) -> list[list[Clock]]:
    """Clocks on which τ is 1 or 3 times a power of two, and so nearly free to multiply by."""
    clocks = []
    for first, *_ in families:
        room = first.size - 1 - first.offset - max(first.offset, 2) * (first.window == "sine")
        for square in (1.0, 2.25) if room > 0 else ():
            span = square * first.size / search.goal.tau**2
            span /= 4.0 ** math.ceil(math.log(span / room, 4))
            clocks.append(Clock(first.bits, span, first.offset, first.window))
    return [clocks] if clocks else []
