"""Lookups that spend qubits to save ANDs (Low, Kliuchnikov and Schaeffer, arXiv:1812.00954).

The high bits of the index read one word into each of several registers, the lanes, and the low bits
pick a lane. All of it is garbage until the caller undoes the gates.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import cycle
from typing import NamedTuple

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.blocks.controls import exchange, toffoli
from qsvtc.blocks.iteration import ones, select_scratch, walk_census
from qsvtc.blocks.lookup import look_up
from qsvtc.circuit.census import Census, Deferred, plain
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.gate_table import AND
from qsvtc.circuit.ir import Block, Op, each, gate, inverse
from qsvtc.circuit.wires import Pool

_READING = "read_words", "XOR a word into each lane, chosen by the high bits of the index"


class Lanes(NamedTuple):
    """How to look up so many `words` of `width` bits, in 2^`lane_bits` lanes.

    If `stored`, every AND keeps a qubit of its own, so that undoing it is free: the words are read
    off products of the high bits, and picked by a tree of ANDs. Otherwise they are read by unary
    iteration and picked by swaps, on far fewer qubits, and undoing costs as much again.
    """

    words: int
    width: int
    lane_bits: int
    stored: bool

    @property
    def rows(self) -> int:
        return -(-self.words >> self.lane_bits)

    @property
    def ands(self) -> int:
        """Of the lookup and its undoing."""
        picking = self.width * ((1 << self.lane_bits) - 1)
        if self.stored:
            return self.rows - 1 - qubits_for(self.rows) + picking
        return 2 * (self.rows - 2 + picking)

    @property
    def qubits(self) -> int:
        lanes = self.width << self.lane_bits
        return lanes + (self.ands if self.stored else select_scratch(self.rows, controlled=False))


@cache
def best_lanes(count: int, width: int, qubits: float = math.inf) -> Lanes:
    """The fewest ANDs on so many qubits or, if nothing fits them, the fewest qubits."""
    options = [
        Lanes(count, width, lane_bits, stored)
        for lane_bits in range(max(qubits_for(count), 1))
        for stored in (True, False)
        if stored or count > 1
    ]
    if fitting := [option for option in options if option.qubits <= qubits]:
        return min(fitting, key=lambda option: (option.ands, option.qubits))
    return min(options, key=lambda option: (option.qubits, option.ands))


@contextmanager
def looked_up(
    words: Array, index: Qubits, pool: Pool, cost: CostModel
) -> Iterator[tuple[list[Op], list[int | None]]]:
    """Gates that find `words[k]` where the index holds k, and a qubit for each bit of that word, or
    None for a bit that is always 0. Undo the gates before leaving the context."""
    words, index = _on_deciding_bits(words, index)
    anywhere, everywhere = (int(op.reduce(words)) for op in (np.bitwise_or, np.bitwise_and))
    varying = list(ones(anywhere ^ everywhere))
    packed = np.zeros_like(words)
    for place, bit in enumerate(varying):
        packed |= (words >> bit & 1) << place
    lanes = best_lanes(len(words), len(varying), cost.lookup_qubits)
    with (
        pool.borrow(1 if everywhere else 0) as one,
        pool.borrow(lanes.width << lanes.lane_bits) as output,
        pool.borrow(lanes.ands if lanes.stored and varying else 0) as stored,
    ):
        ops = each("x", one)
        if lanes.stored and varying:
            ops += _by_stored_ands(lanes, packed, index, output, iter(stored))
        elif varying:
            ops += _by_iteration(lanes, packed, index, output, pool, cost)
        places = dict(zip(ones(everywhere), cycle(one)))
        places.update(zip(varying, output, strict=False))
        yield ops, [places.get(bit) for bit in range(anywhere.bit_length())]


def _on_deciding_bits(words: Array, index: Qubits) -> tuple[Array, Qubits]:
    """Without the bits of the index on which no word depends."""
    index = index[: qubits_for(len(words))]
    for bit in reversed(range(len(index) if len(words) == 1 << len(index) else 0)):
        halves = words.reshape(-1, 2, 1 << bit)
        if np.array_equal(halves[:, 0], halves[:, 1]):
            words, index = halves[:, 0].ravel(), index[:bit] + index[bit + 1 :]
    return words, index


def _by_stored_ands(
    lanes: Lanes, words: Array, index: Qubits, output: Qubits, clean: Iterator[int]
) -> list[Op]:
    """Each word is a XOR of coefficients, one for each product of bits that is 1 at its index."""
    coefficients = np.concatenate([words, np.zeros((1 << len(index)) - len(words), words.dtype)])
    for bit in range(len(index)):
        halves = coefficients.reshape(-1, 2, 1 << bit)
        halves[:, 1] ^= halves[:, 0]
    table = coefficients.reshape(-1, 1 << lanes.lane_bits)[: lanes.rows]
    ops, products = [], dict[int, int]()
    for row in range(1, lanes.rows):
        top = row.bit_length() - 1
        products[row], rest = index[lanes.lane_bits + top], row - (1 << top)
        if rest:
            ops.append(gate(AND, products[rest], products[row], product := next(clean)))
            products[row] = product

    def read() -> list[Op]:
        """On the lanes, and then the products."""
        first, *others = (list(ones(joined)) for joined in _joined(table, lanes.width))
        reads = (
            Op("cx", (len(output) + row, bit)) for row, bits in enumerate(others) for bit in bits
        )
        return [*each("x", first), *reads]

    census = plain(_ones_in(table[:1]), "x") + plain(_ones_in(table[1:]), "cx")
    ops.append(_reading(Deferred(read, census)).on((*output, *products.values())))
    (ever_set,) = _joined(np.bitwise_or.reduce(table, keepdims=True), lanes.width)
    for bit in reversed(range(lanes.lane_bits)):
        half = lanes.width << bit
        for place in ones(ever_set >> half):
            both = next(clean)
            ops += [
                gate(AND, index[bit], output[half + place], both),
                gate("cx", both, output[place]),
            ]
        ever_set = (ever_set | ever_set >> half) % (1 << half)
    return ops


def _by_iteration(
    lanes: Lanes, words: Array, index: Qubits, output: Qubits, pool: Pool, cost: CostModel
) -> list[Op]:
    padding = np.zeros((lanes.rows << lanes.lane_bits) - len(words), words.dtype)
    table = np.concatenate([words, padding]).reshape(lanes.rows, -1)
    high = index[lanes.lane_bits :]

    def read() -> list[Op]:
        local = tuple(range(len(high + output)))
        rows = _joined(table, lanes.width)
        return look_up(rows, local[: len(high)], local[len(high) :], Pool(len(local)))

    census: Census = walk_census(lanes.rows, controlled=False) + plain(_ones_in(table), "cx")
    with pool.borrow(select_scratch(lanes.rows, controlled=False)) as scratch:
        ops = [_reading(Deferred(read, census)).on(high + output + scratch)]
    for bit in reversed(range(lanes.lane_bits)):
        half = lanes.width << bit
        ops += exchange(output[:half], output[half : 2 * half], pool, index[bit], cost)
    return ops


def _reading(ops: Sequence[Op]) -> Block:
    return Block(*_READING, ops, numbered=True)


def _joined(table: Array, width: int) -> list[int]:
    """Each row's words side by side, as one number."""
    return [sum(word << lane * width for lane, word in enumerate(row)) for row in table.tolist()]


def _ones_in(words: Array) -> int:
    return int(np.bitwise_count(words).sum())


def xor_by_lookup(
    words: Array, index: Qubits, output: Qubits, pool: Pool, cost: CostModel, control: int | None
) -> list[Op]:
    """output ^= words[k] where the index holds k, leaving no garbage."""
    with looked_up(words, index, pool, cost) as (finding, word):
        pairs = [(bit, qubit) for bit, qubit in zip(word, output, strict=False) if bit is not None]
        copying = [op for pair in pairs for op in toffoli(control, *pair, pool, cost)]
    return finding + copying + inverse(finding)
