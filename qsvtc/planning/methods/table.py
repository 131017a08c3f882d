"""`method = table`: one multiplexed Ry on the clock in place of the arithmetic."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from qsvtc.analysis.clock import Clock
from qsvtc.analysis.fitting import corrected
from qsvtc.analysis.spectrum import shrinkage
from qsvtc.encodings.base import Wires
from qsvtc.ir import Array, Op, enclose
from qsvtc.passes.lookup import MAX_TABLE_BITS, lookup, lookup_cost
from qsvtc.planning.methods import clocked
from qsvtc.planning.methods.base import SAMPLE, Method, Search
from qsvtc.planning.rotation import Rotation

_FITTED_ENTRIES = 1 << 18


@dataclass(frozen=True, eq=False)
class TableDesign(clocked.Clocked):
    """The rotation of each code's exact y or, if given, a table `fitted` to the spectrum."""

    tau: float
    fitted: Array | None = None

    def flag_amplitudes(self) -> Array:
        if self.fitted is not None:
            return self.fitted
        return self.rotation.amplitude(self.clock.y(np.arange(self.clock.size), self.tau))

    def compute(self, wires: Wires) -> list[Op]:
        return []

    def rotate(self, wires: Wires) -> list[Op]:
        ops = lookup(self._table, wires.clock, wires.flag)
        return enclose("rotation_table", "one angle for each clock code", ops)


class Table(Method):
    name = "table"
    uses = clocked.CLOCK_SETTINGS

    def search(self, search: Search) -> None:
        settings, goal = search.problem.settings, search.goal
        if (settings.clock_bits or 0) > MAX_TABLE_BITS:
            raise search.problem.error(
                "clock_bits",
                f"a table has 2^clock_bits gates, so it stops at {MAX_TABLE_BITS} `clock_bits`",
                "use fewer bits, or `method = newton`",
            )
        kind = clocked.rotation_kind(search, "arcsin")
        # With α and the clock both pinned, the table is the paper's formula and nothing else.
        free = kind == "arcsin" or (search.alpha and not settings.clock_bits)
        known = not goal.continuous and len(np.unique(goal.sigma)) <= SAMPLE
        for bits in clocked.clock_widths(
            search, MAX_TABLE_BITS, partial(lookup_cost, cost=search.cost)
        ):
            entries = len(search.sample.sigma) << bits
            fit = free and known and entries <= _FITTED_ENTRIES
            last = settings.clock_bits or bits == MAX_TABLE_BITS
            families = clocked.clock_families(search, bits)
            keep = 99 if entries <= 256 else 3 if entries <= 4096 else 1
            for readout, _ in clocked.shortlist(search, families, keep, None if fit or last else 3):
                clock = readout.clock
                gates = clocked.clock_cost(search, bits, clock.window) + lookup_cost(
                    bits, search.cost
                )
                make = partial(TableDesign, clock, tau=goal.tau)
                y = clock.y(readout.codes, goal.tau)
                clocked.offer_rotations(search, readout, y, kind, gates, make)
                if fit:
                    _offer_fitted(search, clock, kind, gates)


def _offer_fitted(search: Search, clock: Clock, kind: str, gates: int) -> None:
    """Move the table's entries so that they undo the clock's blur on the known singular values."""
    goal, codes = search.sample, np.arange(clock.size)
    rotation = Rotation(kind, search.alpha or 1 / (1 - goal.tau))
    wanted = rotation.amplitude(shrinkage(goal.sigma, goal.tau))
    response = clock.spread(clock.positions(goal.sigma)[:, None] - codes)
    tables = corrected(rotation.amplitude(clock.y(codes, goal.tau)), response, wanted, goal)
    if search.alpha:
        tables = tables.clip(-1, 1)
        tables = tables[np.abs(tables @ response.T - wanted).max(axis=1) < 1e-4]
    else:
        peak = np.maximum(np.abs(tables).max(axis=1, keepdims=True), 1)
        tables = np.vstack(
            [tables / peak, (tables / np.sqrt(peak)).clip(-1, 1), tables.clip(-1, 1)]
        )
    if len(tables):
        # The arcsine magnifies rounding at ±1, so entries that close are made exact.
        tables = np.where(np.abs(tables) > 1 - 1e-9, np.sign(tables), tables)
        judged = goal.judge(tables @ response.T)
        search.offer(gates, judged, lambda row: TableDesign(clock, rotation, goal.tau, tables[row]))
