"""PREPARE with no rotation, by alias sampling (Babbush et al., arXiv:1805.03662).

Every index starts with the same weight and hands part of it to one other, its alias. The parts and
aliases are read from a table. What is left entangled with the index does no harm, as long as the
inverse comes before anything changes the index.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.blocks.adder import add
from qsvtc.blocks.controls import toffoli
from qsvtc.blocks.lookup import look_up_in_lanes
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, each
from qsvtc.circuit.wires import Pool

PRECISION = 37
"""The bits of a part. The probabilities then err by 2^-37 in all, which is below 1e-11."""


class AliasSampling:
    """It takes the index and `precision` more ancillas, which hold a uniform draw."""

    def __init__(self, weights: Array, cost: CostModel) -> None:
        self.weights, self.cost, self.precision = weights, cost, PRECISION
        self.index_bits = qubits_for(len(weights))
        self.word_bits = self.precision + 1 + self.index_bits
        self.lane_bits = min(range(self.index_bits), key=self._lookup_ands)

    @property
    def error(self) -> float:
        """A bound on the sum of the errors in the probabilities."""
        return 2.0**-self.precision

    @property
    def price(self) -> int:
        """Of the gates and their inverse, and of the draw's share of a reflection."""
        ands = self._lookup_ands(self.lane_bits) + self.precision + self.index_bits
        return self.cost.count(ands=2 * ands + self.precision)

    @contextmanager
    def prepared(self, index: Qubits, draw: Qubits, pool: Pool) -> Iterator[list[Op]]:
        """Gates that leave scratch qubits in use. Undo them before leaving the context."""
        with pool.borrow(self.word_bits << self.lane_bits) as lanes:
            part, change = lanes[: self.precision + 1], lanes[self.precision + 1 : self.word_bits]
            ops = each("h", index + draw) + self._lookup(index, lanes, pool) + add(draw, part, pool)
            for source, target in zip(change, index, strict=True):
                ops += toffoli(part[-1], source, target, pool, self.cost)
            yield ops

    def _lookup_ands(self, lane_bits: int) -> int:
        return (1 << self.index_bits - lane_bits) + self.word_bits * ((1 << lane_bits) - 1)

    def _lookup(self, index: Qubits, qubits: Qubits, pool: Pool) -> list[Op]:
        lanes = [qubits[i : i + self.word_bits] for i in range(0, len(qubits), self.word_bits)]
        doc = "read each index's part and alias"
        return look_up_in_lanes("alias_table", doc, self._words(), index, lanes, pool, self.cost)

    def _words(self) -> list[int]:
        """For each index the part that it hands on, and above that the bits in which its alias
        differs from it (Walker's method, in whole numbers)."""
        full, slots = 1 << self.precision, 1 << self.index_bits
        shares = np.pad(self.weights / self.weights.sum(), (0, slots - len(self.weights)))
        held = np.rint(shares * (full * slots)).astype(np.int64).tolist()
        held[int(shares.argmax())] += full * slots - sum(held)
        poor = [i for i in range(slots) if held[i] < full]
        rich = [i for i in range(slots) if held[i] > full]
        words = [0] * slots
        while poor:
            slot, alias = poor.pop(), rich[-1]
            words[slot] = full - held[slot] | (slot ^ alias) << self.precision + 1
            held[alias] -= full - held[slot]
            if held[alias] <= full:
                rich.pop()
            if held[alias] < full:
                poor.append(alias)
        return words
