"""`method = relabel`: the paper's small circuit (Section IV).

When every eigenvalue sits on a clock code, a permutation takes those codes to the codes of y.
"""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from qsvtc.analysis.clock import Clock, Readout, whole_span
from qsvtc.arithmetic.model import evaluate
from qsvtc.arrays import Array
from qsvtc.circuit.ir import enclose
from qsvtc.circuit.wires import Pool
from qsvtc.diagnostics import QsvtcError
from qsvtc.encodings.encoding import Encoding, Wires
from qsvtc.passes.clock_permutation import Relabelling
from qsvtc.passes.ladder import ladder, ladder_cost
from qsvtc.planning.methods import clocks, gains
from qsvtc.planning.methods.clocked import CLOCK_SETTINGS, Clocked, Middle
from qsvtc.planning.methods.method import Method
from qsvtc.planning.search import Search
from qsvtc.problem import Problem
from qsvtc.settings import MAX_CLOCK_BITS

_WIDEST_AUTO_CLOCK = 16
"""Past this, the permutation takes long to find and costs more than arithmetic."""
_OTHERS = "`method = table` or `method = newton`, which take any spectrum"


@dataclass(frozen=True, eq=False)
class RelabelDesign(Clocked):
    labels: Relabelling

    def flag_amplitudes(self, codes: Array) -> Array:
        clock, pool = tuple(range(self.clock.bits)), Pool(self.clock.bits)
        ops = self.labels.ops(clock, pool)
        relabelled = evaluate(ops, pool.end, clock, codes, clock)
        return self.rotation.amplitude(self.labels.y(relabelled), self.gradient_bits)

    def middle(self, encoding: Encoding, wires: Wires) -> Middle:
        labels, doc = self.labels, "each eigenvalue's code to the code of its y"
        known = {wires.clock[bit]: value for bit, value in labels.constant_bits().items()}
        return Middle(
            enclose("relabel", doc, labels.ops(wires.clock, wires.pool)),
            ladder(
                self.rotation.gain, wires.clock[-labels.value_bits :], wires, encoding.cost, known
            ),
        )

    def settings(self, problem: Problem) -> dict[str, Any]:
        return super().settings(problem) | {"value_bits": self.labels.value_bits}


class Relabel(Method):
    name = "relabel"
    uses = (*CLOCK_SETTINGS, "value_bits")
    rotations = ("ladder",)
    any_rule = False

    def search(self, search: Search) -> None:
        problem, settings = search.problem, search.problem.settings
        span, offset = _whole_span(search), settings.clock_offset or 0
        least = max(round(span + offset).bit_length(), settings.value_bits or 1)
        if least > (settings.clock_bits or MAX_CLOCK_BITS):
            raise problem.error(
                "clock_bits",
                f"`method = relabel` needs {least} `clock_bits` here, so that the spectrum does "
                "not wrap and y fits on the clock",
                "raise `clock_bits` or leave it on auto",
            )
        visible = math.ceil(-math.log2(1 - search.goal.tau) - 1)
        if visible > (settings.clock_bits or MAX_CLOCK_BITS):
            raise problem.error(
                "tau",
                f"τ is so near σ₁ that y rounds to 0 on fewer than {visible} `clock_bits`",
                f"use {_OTHERS}",
            )
        least = max(least, visible)
        widths = range(least, min(max(least + 2, _WIDEST_AUTO_CLOCK), MAX_CLOCK_BITS) + 1)
        for bits in [settings.clock_bits] if settings.clock_bits else widths:
            if not search.worthwhile(clocks.clock_cost(search, bits)):
                return
            readout = Readout(Clock(bits, span, offset, "rectangular"), search.sample)
            for value_bits in [settings.value_bits] if settings.value_bits else range(bits, 0, -1):
                _offer(search, readout, value_bits)
        if search.closest is None:
            raise problem.error(
                "clock_bits",
                "different eigenvalues share a y, and the clock has no bit left to keep them apart",
                f"add `clock_bits`, lower `value_bits`, or use {_OTHERS}",
            )


def _whole_span(search: Search) -> float:
    """The span that puts every eigenvalue on a code, or the reason why there is none."""
    problem, settings = search.problem, search.problem.settings

    def refuse(setting: str, cause: str) -> QsvtcError:
        hint = (
            f"use {_OTHERS}"
            if setting == "method"
            else f"remove `{setting}`, or use `method = table`"
        )
        return problem.error(setting, f"`method = relabel` {cause}", hint)

    if search.goal.continuous:
        raise refuse("method", "needs the eigenvalues, which this matrix does not show")
    if clocks.walk_of(search):
        raise refuse("method", "needs σ² on the clock, where a block encoding gives an angle")
    if settings.window == "sine":
        raise refuse("window", "needs sharp codes, which `window = sine` would blur")
    if (settings.clock_offset or 0) % 1:
        raise refuse("clock_offset", "needs a whole `clock_offset`")
    span = clocks.pinned_span(problem)
    if span is None:
        if whole := whole_span(search.goal.sigma, 4096):
            return whole
        raise refuse(
            "method",
            "needs every σ² to be a whole multiple of one unit, up to 4,096; these are not",
        )
    codes = search.goal.sigma**2 * span
    worst = codes[np.abs(codes - np.round(codes)).argmax()]
    if abs(worst - round(worst)) > 1e-6:
        raise refuse(
            "clock_unit", f"needs every σ² on a code, but one is {worst:.7g} `clock_unit`s"
        )
    return span


def _offer(search: Search, readout: Readout, value_bits: int) -> None:
    clock, goal = readout.clock, search.goal
    sources = np.unique(np.round(clock.positions(goal.sigma)).astype(np.int64))[::-1]
    values = np.minimum(np.round(clock.y(sources, goal.rule) * 2**value_bits), 2**value_bits - 1)
    # y falls with the code, so equal values are neighbours.
    tags = np.arange(len(values)) - np.searchsorted(-values, -values)
    if not values.any() or tags.max() >> clock.bits - value_bits:
        return
    targets = values.astype(np.int64) << clock.bits - value_bits | tags
    labels = Relabelling(clock.bits, value_bits, tuple(sources.tolist()), tuple(targets.tolist()))
    y = np.interp(readout.codes, sources[::-1], labels.y(targets)[::-1])
    make = partial(RelabelDesign, clock, labels=labels)
    gates = clocks.clock_cost(search, clock.bits)
    gates += ladder_cost(value_bits - len(labels.constant_bits()), search.cost)
    # Finding the permutation is the slow part, so see first whether the design is accurate.
    trial = search.afresh()
    gains.offer_gains(trial, readout, y, "ladder", gates, make)
    if trial.offers:
        gates += search.cost.round_trip(labels.ops(tuple(range(clock.bits)), Pool(clock.bits)))
    if trial.offers or not search.offers:
        gains.offer_gains(search, readout, y, "ladder", gates, make)
