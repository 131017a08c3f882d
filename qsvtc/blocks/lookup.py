"""XOR a word that depends on a register into some output qubits, by unary iteration."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qsvtc.arrays import Array, Qubits
from qsvtc.blocks.controls import always, exchange
from qsvtc.blocks.iteration import (
    Borrow,
    Iteration,
    Keys,
    ones,
    select,
    select_scratch,
    walk,
    walk_census,
)
from qsvtc.circuit.census import Deferred, bulk_block, plain
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Block, Op, gate
from qsvtc.circuit.wires import Pool


def look_up(
    words: Sequence[int], index: Qubits, output: Qubits, pool: Pool, control: int | None = None
) -> list[Op]:
    """output ^= words[k] where the index holds k."""
    return select(len(words), index, pool, control, lambda k, line: _write(words[k], line, output))


def look_up_keys(
    keys: Array, words: Array, index: Qubits, output: Qubits, pool: Pool, control: int | None
) -> list[Op]:
    """output ^= words[k] where the index holds keys[k], in an AND for each of those sorted keys.
    Any other index gets the word of one of them."""
    if not words.any():
        return []
    wires = len(index + output)

    def build() -> list[Op]:
        local, listed = tuple(range(wires)), words.tolist()

        def write(node: Keys, line: int | None) -> list[Op]:
            return [] if node.bit >= 0 else _write(listed[node.first], line, local[len(index) :])

        return walk(keys.tolist(), local[: len(index)], Pool(wires + 1), wires, write)

    census = walk_census(len(keys), controlled=True) + plain(np.bitwise_count(words).sum(), "cx")
    doc = "XOR a word that is chosen by a sparse index"
    block = Block("read_keys", doc, Deferred(build, census), numbered=True)
    depth = min(len(index), len(keys) - 1)
    with always(control, pool) as (switch, line), pool.borrow(depth) as scratch:
        return [*switch, block.on((*index, *output, line, *scratch)), *switch]


def look_up_in_lanes(
    name: str,
    doc: str,
    words: Sequence[int],
    index: Qubits,
    lanes: Sequence[Qubits],
    pool: Pool,
    cost: CostModel,
) -> list[Op]:
    """Read one word into each of 2^n clean registers, the lanes, and then swap the right one into
    the first. The others are left as garbage. This takes about √N ANDs for the best number of lanes
    (Low, Kliuchnikov and Schaeffer, arXiv:1812.00954). The reading is one block, with that name."""
    width, lane_bits, output = len(lanes[0]), len(lanes).bit_length() - 1, sum(lanes, ())
    rows = [
        sum(word << lane * width for lane, word in enumerate(words[i : i + len(lanes)]))
        for i in range(0, len(words), len(lanes))
    ]
    high = index[lane_bits:]

    def build() -> list[Op]:
        local = tuple(range(len(high + output)))
        return look_up(rows, local[: len(high)], local[len(high) :], Pool(len(local)))

    census = walk_census(len(rows), controlled=False) + plain(sum(map(int.bit_count, rows)), "cx")
    with pool.borrow(select_scratch(len(rows), controlled=False)) as scratch:
        ops = [bulk_block(name, doc, census, build).on(high + output + scratch)]
    for bit in reversed(range(lane_bits)):
        half = width << bit
        ops += exchange(output[:half], output[half : 2 * half], pool, index[bit], cost)
    return ops


class _Codes(NamedTuple):
    """2^`bits` codes from `start`, as a node that forks if a segment starts after its first."""

    starts: Sequence[int]
    start: int
    bits: int

    @property
    def bit(self) -> int:
        end = self.start + (1 << self.bits)
        forks = bisect_right(self.starts, self.start) < bisect_left(self.starts, end)
        return self.bits - 1 if forks else -1

    def halves(self) -> tuple["_Codes", "_Codes"]:
        lower = self._replace(bits=self.bits - 1)
        return lower, lower._replace(start=self.start + (1 << lower.bits))


def look_up_segment(
    starts: Sequence[int],
    words: Sequence[int],
    register: Qubits,
    output: Qubits,
    borrow: Borrow,
    ands: bool,
) -> list[Op]:
    """output ^= words[i], for the last i whose start is not above the register. starts[0] is 0."""

    def word_at(code: int) -> int:
        return words[bisect_right(starts, code) - 1]

    def write(node: _Codes, line: int | None) -> list[Op]:
        """The output already holds the word of the parent's first code."""
        if line is None:
            return _write(words[0], None, output)
        return _write(word_at(node.start) ^ word_at(node.start & ~(1 << node.bits)), line, output)

    iteration = Iteration(register, borrow, write, upper_first=True, sharing=not ands)
    return iteration.enter(_Codes(starts, 0, len(register)), None)


def _write(word: int, line: int | None, output: Qubits) -> list[Op]:
    if line is None:
        return [gate("x", output[bit]) for bit in ones(word)]
    return [gate("cx", line, output[bit]) for bit in ones(word)]
