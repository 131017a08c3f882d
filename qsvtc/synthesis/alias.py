"""PREPARE with no rotation, by alias sampling (Babbush et al., arXiv:1805.03662).

The index starts in an equal superposition. A table gives each value an alias, and the probability
of moving to it. The qubits that stay entangled with the index do no harm, as long as the inverse
comes before anything changes the index.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.blocks.adder import add
from qsvtc.blocks.controls import toffoli
from qsvtc.blocks.lookup import look_up_in_lanes
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, each
from qsvtc.circuit.wires import Pool


class AliasSampling:
    """It takes the index and `precision` more ancillas, which hold a uniform random number."""

    def __init__(self, weights: Array, cost: CostModel) -> None:
        self.weights, self.cost, self.precision = weights, cost, cost.draw_bits
        self.index_bits = qubits_for(len(weights))
        self.word_bits = self.precision + 1 + self.index_bits
        widths = range(self.index_bits)
        fitting = [bits for bits in widths if self.word_bits << bits <= cost.lookup_qubits]
        self.lane_bits = min(fitting or [0], key=self._lookup_ands)

    @property
    def error(self) -> float:
        """PREPARE and its inverse give the block of ones that are this far from exact."""
        exact = self.weights / self.weights.sum()
        return 2 * float(np.linalg.norm(np.sqrt(self.probabilities) - np.sqrt(exact)))

    @property
    def probabilities(self) -> Array:
        return self._held[: len(self.weights)] / 2.0 ** (self.precision + self.index_bits)

    @cached_property
    def _held(self) -> Array:
        """Each term's whole share of all the values of the index and the draw."""
        slots = 1 << self.index_bits
        fractions = np.pad(self.weights / self.weights.sum(), (0, slots - len(self.weights)))
        held = np.rint(fractions * (slots << self.precision)).astype(np.int64)
        held[fractions.argmax()] += (slots << self.precision) - held.sum()
        return np.asarray(held)

    @property
    def price(self) -> int:
        """The cost of PREPARE and its inverse, plus what the extra ancillas add to a reflection."""
        ands = (
            min(map(self._lookup_ands, range(self.index_bits))) + self.precision + self.index_bits
        )
        return self.cost.count(ands=2 * ands + self.precision)

    @contextmanager
    def prepared(self, index: Qubits, draw: Qubits, pool: Pool) -> Iterator[list[Op]]:
        """Gates that leave scratch qubits in use. Undo them before leaving the context."""
        with pool.borrow(self.word_bits << self.lane_bits) as lanes:
            move, change = lanes[: self.precision + 1], lanes[self.precision + 1 : self.word_bits]
            ops = each("h", index + draw) + self._lookup(index, lanes, pool) + add(draw, move, pool)
            for source, target in zip(change, index, strict=True):
                ops += toffoli(move[-1], source, target, pool, self.cost)
            yield ops

    def _lookup_ands(self, lane_bits: int) -> int:
        return (1 << self.index_bits - lane_bits) + self.word_bits * ((1 << lane_bits) - 1)

    def _lookup(self, index: Qubits, qubits: Qubits, pool: Pool) -> list[Op]:
        lanes = [qubits[i : i + self.word_bits] for i in range(0, len(qubits), self.word_bits)]
        doc = "read each index's part and alias"
        return look_up_in_lanes("alias_table", doc, self._words(), index, lanes, pool, self.cost)

    def _words(self) -> list[int]:
        """Each index's table entry, by Walker's method in whole numbers. The low bits are the
        probability of moving to the alias, and the high bits are the index XOR its alias."""
        full, slots = 1 << self.precision, 1 << self.index_bits
        held = self._held.tolist()
        underfull = [i for i in range(slots) if held[i] < full]
        overfull = [i for i in range(slots) if held[i] > full]
        words = [0] * slots
        while underfull:
            slot, alias = underfull.pop(), overfull[-1]
            words[slot] = full - held[slot] | (slot ^ alias) << self.precision + 1
            held[alias] -= full - held[slot]
            if held[alias] <= full:
                overfull.pop()
            if held[alias] < full:
                underfull.append(alias)
        return words
