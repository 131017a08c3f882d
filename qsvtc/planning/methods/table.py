"""`method = table`: one multiplexed Ry on the clock in place of the arithmetic."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from qsvtc.analysis.clock import Clock
from qsvtc.analysis.fitting import corrected
from qsvtc.analysis.shrinkage import Shrinkage
from qsvtc.arrays import Array
from qsvtc.circuit.ir import enclose
from qsvtc.encodings.encoding import Encoding, Wires
from qsvtc.passes.rotation_table import (
    MAX_TABLE_BITS,
    rotation_table,
    rotation_table_cost,
    rounded_table,
)
from qsvtc.planning.methods import clocks, gains
from qsvtc.planning.methods.clocked import CLOCK_SETTINGS, Clocked, Middle
from qsvtc.planning.methods.method import Method
from qsvtc.planning.rotation import Rotation
from qsvtc.planning.search import SAMPLE, Search

_FITTED_ENTRIES = 1 << 18
"""The largest fit, as singular values times codes, whose SVD takes only milliseconds."""
_SLACK = 3
"""Without a fit, no gain makes up for a clock that misses the budget by more than this factor."""
_LADDER_MISS = 1e-4
"""A table fitted under a pinned α must still be that ladder, to within this in each amplitude."""


@dataclass(frozen=True, eq=False)
class TableDesign(Clocked):
    """The rotation of each code's exact y or, if given, a table `fitted` to the spectrum."""

    rule: Shrinkage
    fitted: Array | None = None

    def flag_amplitudes(self, codes: Array) -> Array:
        if self.fitted is not None:
            return rounded_table(self.fitted[codes], self.gradient_bits)
        exact = self.rotation.amplitude(self.clock.y(codes, self.rule))
        return rounded_table(exact, self.gradient_bits)

    def middle(self, encoding: Encoding, wires: Wires) -> Middle:
        ops = rotation_table(self._table, wires.clock[: self.clock.read_bits], wires, encoding.cost)
        return Middle([], enclose("rotation_table", "one angle for each clock code", ops))


class Table(Method):
    name = "table"
    uses = CLOCK_SETTINGS
    rotations = ("arcsin", "ladder")

    def search(self, search: Search) -> None:
        settings, goal = search.problem.settings, search.goal
        if (settings.clock_bits or 0) > MAX_TABLE_BITS:
            raise search.problem.error(
                "clock_bits",
                f"a table has 2^clock_bits gates, so it stops at {MAX_TABLE_BITS} `clock_bits`",
                "use fewer bits, or `method = interpolate`",
            )
        # A table costs the same whatever it holds, so a ladder's distortion never pays.
        kind = search.rotations[0]
        # With α and the clock both pinned, the table is the paper's formula and nothing else.
        free = kind == "arcsin" or (search.alpha and not settings.clock_bits)
        known = not goal.continuous and len(np.unique(goal.sigma)) <= SAMPLE
        table_cost = partial(rotation_table_cost, cost=search.cost)
        for bits in clocks.clock_widths(search, MAX_TABLE_BITS, lambda bits: table_cost(bits - 1)):
            entries = len(search.sample.sigma) << bits
            fit = free and known and entries <= _FITTED_ENTRIES
            last = settings.clock_bits or bits == MAX_TABLE_BITS
            families = clocks.clock_families(search, bits)
            slack = None if fit or last else _SLACK
            for readout, _, _ in clocks.shortlist(search, families, _clocks_kept(entries), slack):
                clock = readout.clock
                gates = clocks.clock_cost(search, bits, clock.window) + table_cost(clock.read_bits)
                make = partial(TableDesign, clock, rule=goal.rule)
                y = clock.y(readout.codes, goal.rule)
                gains.offer_gains(search, readout, y, kind, gates, make)
                if fit:
                    _offer_fitted(search, clock, kind, gates)


def _clocks_kept(entries: int) -> int:
    """How many clocks of each family to try. A smaller fit is quicker, and gains more from a span
    that happens to suit the spectrum."""
    if entries <= 256:
        return 99
    return 3 if entries <= 4096 else 1


def _offer_fitted(search: Search, clock: Clock, kind: str, gates: int) -> None:
    """Move the table's entries so that they undo the clock's blur on the known singular values."""
    goal, rule = search.sample, search.goal.rule
    rotation = Rotation(kind, search.alpha or 1 / rule.largest)
    wanted = rotation.amplitude(rule.y(goal.sigma))
    response = clock.weights(goal.sigma)
    tables = corrected(rotation.amplitude(clock.y(clock.codes, rule)), response, wanted, goal)
    if search.alpha:
        tables = tables.clip(-1, 1)
        tables = tables[np.abs(tables @ response.T - wanted).max(axis=1) < _LADDER_MISS]
    else:
        # Entries past ±1 are scaled down, clipped, or half of each.
        peak = np.maximum(np.abs(tables).max(axis=1, keepdims=True), 1)
        tables = np.vstack(
            [tables / peak, (tables / np.sqrt(peak)).clip(-1, 1), tables.clip(-1, 1)]
        )
    if len(tables):
        # The arcsine magnifies rounding at ±1, so entries that close are made exact.
        tables = np.where(np.abs(tables) > 1 - 1e-9, np.sign(tables), tables)
        judged = goal.judge(tables @ response.T)
        search.offer(gates, judged, lambda row: TableDesign(clock, rotation, rule, tables[row]))
