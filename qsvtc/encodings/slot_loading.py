"""Sparse data by lookups, whose ANDs grow as the root of the number of entries.

A lookup needs a dense index, so each entry gets a slot in a list by columns, and one in a list by
rows. One circuit takes |j> to the entries of column j, each as its two slots, and another does that
for row i. As in `sparse_loading.py`, their overlap is an entry over the scale of the `Split`.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.blocks.controls import exchange
from qsvtc.blocks.lanes import best_lanes, xor_by_lookup
from qsvtc.blocks.lookup import look_up_keys
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, inverse
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.built import BuiltOnce
from qsvtc.encodings.sparse_loading import missing_amplitudes
from qsvtc.matrices.matrix import MAX_VECTOR_SIDE
from qsvtc.matrices.sparse import Lines, Sparse
from qsvtc.synthesis.dense_states import real_state
from qsvtc.synthesis.gradient import (
    phases_by_lookup,
    rounded_angles,
    rounded_phases,
    rounding_error,
)
from qsvtc.synthesis.multiplexor import multiplexed

_WIDEST_INTEGER = 63


def joined_words(low: Array, high: Array, low_bits: int, high_bits: int) -> Array:
    """Two lists of numbers as one of words, in Python's integers if NumPy's are too narrow."""
    kind = np.int64 if low_bits + high_bits <= _WIDEST_INTEGER else object
    return np.asarray(low.astype(kind) | high.astype(kind) << low_bits)


class _Slots:
    """Each line has a run of slots whose length is a power of two, the longest first. A run is then
    a subtree of the slots' binary tree, and one tree of rotations serves all the lines."""

    def __init__(self, lines: Lines, amplitudes: Array) -> None:
        self.lines, rest = lines, missing_amplitudes(lines, np.abs(amplitudes))
        ranks = np.r_[lines.ranks, np.flatnonzero(rest)]
        counts = np.bincount(ranks)
        lengths = 1 << np.ceil(np.log2(counts)).astype(np.int64)
        order = np.argsort(-lengths, kind="stable")
        self.starts = np.empty_like(lengths)
        self.starts[order] = np.cumsum(lengths[order]) - lengths[order]
        self.owners = np.repeat(order, lengths[order])
        """For each slot, the rank of its line."""
        by_line, slots = np.argsort(ranks, kind="stable"), np.empty_like(ranks)
        slots[by_line] = np.arange(len(ranks)) + np.repeat(
            self.starts - np.cumsum(counts) + counts, counts
        )
        self.of_entries, self.bits = slots[: len(amplitudes)], qubits_for(len(self.owners))
        values = np.zeros(1 << self.bits, complex)
        values[slots] = np.r_[amplitudes, rest[rest > 0]]
        self.phases = np.angle(values[: len(self.owners)])
        # The nodes that lie within a run come first, and the others rotate by nothing.
        self._inner_nodes = [
            int(lengths[lengths > 1 << i].sum()) >> i + 1 for i in range(self.bits)
        ]
        self._levels = real_state(np.abs(values), range(self.bits))

    def _angles(self) -> list[tuple[int, Array]]:
        """Each level's target from the top, and the angles of its nodes that lie within a run."""
        levels = ((level.target, level.angles) for level in self._levels)
        return [(i, angles[:nodes]) for i, angles in levels if (nodes := self._inner_nodes[i])]

    @property
    def lookups(self) -> int:
        return len(self._angles()) + 1

    def rounded(self, bits: int) -> Array:
        """Each entry's amplitude, as the gates give it."""
        result = np.exp(1j * rounded_phases(self.phases, bits))
        for target, angles in self._angles():
            half = rounded_angles(angles, bits) / 2
            factors = np.repeat(np.column_stack([np.cos(half), np.sin(half)]), 1 << target)
            result[: len(factors)] *= factors
        return np.asarray(result[self.of_entries])

    def spread(self, slot: Qubits, pool: Pool, cost: CostModel, control: int | None) -> list[Op]:
        """From the first slot of a run to all its amplitudes."""
        levels = []
        for target, angles in self._angles():
            nodes = -(-len(self.owners) >> target + 1)
            level = self._levels[-1 - target]._replace(
                angles=np.pad(angles, (0, nodes - len(angles))),
                controls=slot[target + 1 :],
                target=slot[target],
            )
            levels.append(level.under(control))
        ops = multiplexed(levels, pool, cost)
        return ops + phases_by_lookup(self.phases, slot, pool, cost, control)


class SlotLoading(BuiltOnce):
    """The ancillas are a second index, and an entry's two slots. An empty column is taken for some
    other, so its index is not erased, and the second index shows that."""

    matrix: Sparse

    def __init__(self, matrix: Sparse, cost: CostModel) -> None:
        self.matrix, self.cost = matrix, cost
        self.system, self.scale = qubits_for(max(matrix.shape)), matrix.split.scale
        phases = np.exp(1j * np.angle(matrix.values))
        self._columns = _Slots(matrix.col_lines, matrix.split.down * phases)
        self._rows = _Slots(matrix.row_lines, matrix.split.across)
        self.ancillas = self.system + self._columns.bits + self._rows.bits
        self.error = (self._columns.lookups + self._rows.lookups) * rounding_error(
            cost.gradient_bits
        )

    @cached_property
    def rounded(self) -> Sparse:
        down, across = (
            side.rounded(self.cost.gradient_bits) for side in (self._columns, self._rows)
        )
        values = self.scale * down * across.conj()
        return replace(self.matrix, values=values if self.matrix.is_complex else values.real)

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        twin, slots = ancillas[: self.system], ancillas[self.system :]
        by_column, by_row = slots[: self._columns.bits], slots[self._columns.bits :]

        def entries(noun: str, own: _Slots, other: _Slots, slot: Qubits, more: Qubits) -> list[Op]:
            partners = np.zeros(len(own.owners), np.int64)
            partners[own.of_entries] = other.of_entries
            words = joined_words(own.lines.occupied[own.owners], partners, len(system), len(more))
            ops = self._first_slot(own, system, slot, pool, control)
            ops += own.spread(slot, pool, self.cost, control)
            ops += xor_by_lookup(words, slot, system + more, pool, self.cost, control)
            doc = f"from a {noun}'s index to the two slots of each of its entries"
            return enclose(f"{noun}_entries", doc, ops)

        return [
            *entries("column", self._columns, self._rows, by_column, by_row),
            *exchange(system, twin, pool, control, self.cost),
            *inverse(entries("row", self._rows, self._columns, by_row, by_column)),
        ]

    def _first_slot(
        self, slots: _Slots, system: Qubits, slot: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        """By a lookup over every index if that is cheaper than a walk over those with entries."""
        keys, side = slots.lines.occupied, 1 << self.system
        if side > MAX_VECTOR_SIDE or best_lanes(
            side, len(slot), self.cost.lookup_qubits
        ).ands >= len(keys):
            return look_up_keys(keys, slots.starts, system, slot, pool, control)
        words = np.zeros(side, np.int64)
        words[keys] = slots.starts
        return xor_by_lookup(words, system, slot, pool, self.cost, control)
