"""Sparse states, in gates proportional to their entries.

The circuit walks the binary tree of the entries' indices. At each fork it first rotates the qubit
that it is about to test, so that both sides get their weight (Grover and Rudolph,
quant-ph/0208112). No more amplitudes than entries are ever in superposition.
"""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from qsvtc.arrays import Array, Qubits
from qsvtc.blocks.controls import always
from qsvtc.blocks.iteration import Keys, ones, walk, walk_census
from qsvtc.circuit.census import Census, bulk_block, plain, rotations
from qsvtc.circuit.ir import Block, Op, gate, rotation
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.phases import Phases


def bit_rows(codes: Array, width: int) -> list[Array]:
    """For each of the low bits, least significant first, its value in every code."""
    return [(codes >> bit & 1).astype(bool) for bit in range(width)]


class SparseStates:
    """Prepares a sparse state on the lowest `made` qubits, which depends on the qubits above them.

    `bits[b][k]` is bit b of entry k's index, over all the qubits. Each state is normalised. A value
    of the upper qubits that has no entry gets the state of another value.
    """

    def __init__(self, name: str, doc: str, bits: Sequence[Array], made: int, values: Array):
        self.name, self.doc, self.width, self.made = name, doc, len(bits), made
        table = np.array([*bits, np.zeros(len(values), bool)])  # The spare row keeps it 2-D.
        packed = np.packbits(table, axis=0, bitorder="little")
        order = np.lexsort(packed)
        self.packed, values = packed[:, order], values[order]
        self.phases = Phases(np.angle(values))
        self.angles = np.zeros(len(values))
        """For the fork just before each entry, the angle of its two rotations."""
        self.is_rotated = np.zeros(len(values), bool)
        self.shared_ones = 0
        """How many bits are 1 in a whole subtree, and so take a CX and no rotation."""
        self.depth = 0
        self._survey(np.square(np.abs(values) / np.abs(values).max()))

    def gates(self, qubits: Qubits, pool: Pool, control: int | None = None) -> list[Op]:
        with always(control, pool) as (switch, line), pool.borrow(self.depth) as scratch:
            if not self._census.total():
                return []
            return [*switch, self._block.on((*qubits, line, *scratch)), *switch]

    def _survey(self, weights: Array) -> None:
        """Find the tree's angles, gate counts and depth, a level at a time, building no gate."""
        starts_run = np.arange(len(weights)) == 0
        depths = np.zeros(1, int)
        for bit in reversed(range(self.width)):
            values = (self.packed[bit // 8] >> bit % 8 & 1).astype(bool)
            forks = np.r_[False, values[1:] > values[:-1]] & ~starts_run
            if bit < self.made:
                self.shared_ones += int(np.count_nonzero(values & starts_run))
            if not forks.any():
                continue
            starts_run |= forks
            starts = np.flatnonzero(starts_run)
            is_upper = forks[starts]
            depths = depths[np.cumsum(~is_upper) - 1] + (is_upper | np.roll(is_upper, -1))
            if bit < self.made:
                norms, upper = np.sqrt(np.add.reduceat(weights, starts)), np.flatnonzero(is_upper)
                self.angles[forks] = math.pi / 2 - np.arctan2(norms[upper], norms[upper - 1])
                self.is_rotated |= forks
        self.depth = int(depths.max())

    @cached_property
    def _census(self) -> Census:
        angles = self.angles[self.is_rotated]
        census = walk_census(len(self.angles), controlled=True) + self.phases.census()
        census += plain(self.shared_ones + len(angles), "cx")
        return census + rotations("ry", np.r_[angles, -angles])

    @cached_property
    def _block(self) -> Block:
        return bulk_block(self.name, self.doc, self._census, self._build)

    def _build(self) -> list[Op]:
        def visit(node: Keys, line: int | None) -> list[Op]:
            assert line is not None
            ops = [gate("cx", line, bit) for bit in ones(node.shared & (1 << self.made) - 1)]
            if node.bit < 0:
                ops += self.phases.on(node.first, line)
            elif node.bit < self.made:
                # An X between a rotation and its inverse can take |0> to any real state.
                angle = self.angles[node.upper]
                ops += [rotation("ry", angle, node.bit), gate("cx", line, node.bit)]
                ops.append(rotation("ry", -angle, node.bit))
            return ops

        keys = [int.from_bytes(index.tobytes(), "little") for index in self.packed.T]
        return walk(keys, tuple(range(self.width)), Pool(self.width + 1), self.width, visit)
