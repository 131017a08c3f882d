"""Preparations made of others.

A sum's state is a linear combination of its terms' states, a product's is one factor's state with
the others applied to it, and a Kronecker product's is its factors' states side by side.
"""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from qsvtc.arrays import Qubits, qubits_for
from qsvtc.blocks.iteration import select
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, gate, inverse, rotation
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.block import BlockEncoding
from qsvtc.encodings.catalogue import part_encoding
from qsvtc.encodings.composed import Digits, split_index
from qsvtc.encodings.preparations import BellPairs, Preparation
from qsvtc.matrices import merging
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.products import Kron, Product
from qsvtc.matrices.stacked import Stacked
from qsvtc.matrices.sums import Sum
from qsvtc.synthesis.weights import superposition


class Multiplied(Preparation):
    """A matrix times the inner one: one call of its block encoding on `row`."""

    def __init__(self, matrix: Matrix, inner: Preparation, cost: CostModel) -> None:
        block, rows = part_encoding(matrix, cost), matrix.shape[0]
        self.matrix, self.block, self.inner = matrix, block, inner
        self.shape, self.norm = (rows, inner.shape[1]), block.scale * inner.norm
        self.amplitudes = inner.amplitudes
        self._further = block.system - qubits_for(rows)
        self.ancillas = self._further + block.ancillas + inner.ancillas
        self.error = block.error + inner.error

    @property
    def rounded(self) -> Matrix:
        factor = self.block.rounded if self.block.error else self.matrix
        return (
            factor if isinstance(self.inner, BellPairs) else Product((factor, self.inner.rounded))
        )

    def _inner_wires(self, row: Qubits, ancillas: Qubits) -> tuple[Qubits, Qubits]:
        own = self._further + self.block.ancillas
        return (row + ancillas)[: qubits_for(self.inner.shape[0])], ancillas[own:]

    def start(
        self, row: Qubits, col: Qubits, ancillas: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        inner_row, rest = self._inner_wires(row, ancillas)
        return self.inner.start(inner_row, col, rest, pool, control)

    def finish(self, row: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        ops = self.inner.finish(*self._inner_wires(row, ancillas), pool, control)
        return ops + _call(self.block, row + ancillas, pool, control)


class MultipliedOnTheRight(Preparation):
    """The inner matrix times another: one call of that one's transpose on `col`."""

    def __init__(self, inner: Preparation, matrix: Matrix, cost: CostModel) -> None:
        block, columns = part_encoding(merging.transposed(matrix), cost), matrix.shape[1]
        self.matrix, self.block, self.inner = matrix, block, inner
        self.shape, self.norm = (inner.shape[0], columns), block.scale * inner.norm
        self.amplitudes = inner.amplitudes << block.ancillas
        self._own = block.system - qubits_for(columns) + block.ancillas
        self.ancillas = self._own + inner.ancillas
        self.error = block.error + inner.error

    @property
    def rounded(self) -> Matrix:
        factor = merging.transposed(self.block.rounded) if self.block.error else self.matrix
        return Product((self.inner.rounded, factor))

    def start(
        self, row: Qubits, col: Qubits, ancillas: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        inner_col = (col + ancillas)[: qubits_for(self.inner.shape[1])]
        ops = self.inner.start(row, inner_col, ancillas[self._own :], pool, control)
        return ops + _call(self.block, col + ancillas, pool, control)

    def finish(self, row: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        return self.inner.finish(row, ancillas[self._own :], pool, control)


def _call(block: BlockEncoding, qubits: Qubits, pool: Pool, control: int | None) -> list[Op]:
    system, ancillas = qubits[: block.system], qubits[block.system :][: block.ancillas]
    ops = block.gates(system, ancillas, pool, control)
    return enclose("multiply", "multiply the state by a factor", ops)


class SideBySide(Preparation):
    """Each factor has a digit of the row and of the column. Where their sides are not powers of
    two, the digits take more qubits than the index that they then become."""

    def __init__(self, factors: Sequence[Preparation]) -> None:
        self.factors = factors
        self._sides = list(zip(*(factor.shape for factor in factors), strict=True))
        self.shape = math.prod(self._sides[0]), math.prod(self._sides[1])
        self.norm = math.prod(factor.norm for factor in factors)
        self.amplitudes = math.prod(factor.amplitudes for factor in factors)
        self._further = [
            sum(map(qubits_for, sides)) - qubits_for(math.prod(sides)) for sides in self._sides
        ]
        self.ancillas = sum(self._further) + sum(factor.ancillas for factor in factors)
        self.error = sum(factor.error for factor in factors)

    @property
    def rounded(self) -> Matrix:
        return Kron(tuple(factor.rounded for factor in self.factors))

    def _digits(
        self, axis: int, index: Qubits, ancillas: Qubits, pool: Pool, control: int | None
    ) -> Digits:
        further = ancillas[sum(self._further[:axis]) :][: self._further[axis]]
        sides = self._sides[axis]
        return split_index(sides, list(map(qubits_for, sides)), index + further, pool, control)

    def _allot(self, ancillas: Qubits) -> Iterator[Qubits]:
        start = sum(self._further)
        for factor in self.factors:
            yield ancillas[start : start + factor.ancillas]
            start += factor.ancillas

    def start(
        self, row: Qubits, col: Qubits, ancillas: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        rows = self._digits(0, row, ancillas, pool, control)
        cols = self._digits(1, col, ancillas, pool, control)
        ops: list[Op] = []
        for k, own in enumerate(self._allot(ancillas)):
            ops += self.factors[k].start(rows.registers[k], cols.registers[k], own, pool, control)
        return ops + inverse(cols.ops)

    def finish(self, row: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        rows = self._digits(0, row, ancillas, pool, control)
        ops: list[Op] = []
        for k, own in enumerate(self._allot(ancillas)):
            ops += self.factors[k].finish(rows.registers[k], own, pool, control)
        return ops + inverse(rows.ops)


class Superposed(Preparation):
    """The norms add up. Only one term acts at a time, so they share their ancillas."""

    def __init__(self, terms: Sequence[Preparation], cost: CostModel) -> None:
        self.terms, self.cost, self.shape = terms, cost, terms[0].shape
        self.norm = sum(term.norm for term in terms)
        self.amplitudes = sum(term.amplitudes for term in terms)
        self._index_bits = qubits_for(len(terms))
        self.ancillas = self._index_bits + max(term.ancillas for term in terms)
        self.error = max(term.error for term in terms)

    @property
    def rounded(self) -> Matrix:
        return Sum(tuple(term.rounded for term in self.terms))

    def _spread(self, ancillas: Qubits, pool: Pool) -> list[Op]:
        norms = np.array([term.norm for term in self.terms])
        ops = superposition(norms, ancillas[: self._index_bits], pool, self.cost)
        return enclose("weigh_terms", "each term of the sum, by its norm", ops)

    def _select(
        self,
        ancillas: Qubits,
        pool: Pool,
        control: int | None,
        step: Callable[[Preparation, Qubits, int], list[Op]],
    ) -> list[Op]:
        index, shared = ancillas[: self._index_bits], ancillas[self._index_bits :]

        def chosen(k: int, line: int) -> list[Op]:
            return step(self.terms[k], shared[: self.terms[k].ancillas], line)

        return select(len(self.terms), index, pool, control, chosen)

    def start(
        self, row: Qubits, col: Qubits, ancillas: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        return self._spread(ancillas, pool) + self._select(
            ancillas, pool, control, lambda term, own, line: term.start(row, col, own, pool, line)
        )

    def finish(self, row: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        ops = self._select(
            ancillas, pool, control, lambda term, own, line: term.finish(row, own, pool, line)
        )
        return ops + inverse(self._spread(ancillas, pool))


class OneAboveOther(Preparation):
    """The top qubit of `row` chooses between two states, which share their ancillas and any Bell
    pairs. The one with fewer amplitudes starts first, since it must be held whole."""

    def __init__(self, halves: Sequence[Preparation], half: int) -> None:
        self.halves, self.shape = halves, (2 * half, halves[0].shape[1])
        self.norm = math.hypot(*(each.norm for each in halves))
        self.amplitudes = sum(each.amplitudes for each in halves)
        self.ancillas = max(each.ancillas for each in halves)
        self.error = max(each.error for each in halves)

    @property
    def rounded(self) -> Matrix:
        return Stacked(tuple(each.rounded for each in self.halves), self.shape[0] // 2)

    def _in_each(
        self, row: Qubits, ancillas: Qubits, step: Callable[[Preparation, Qubits, Qubits], list[Op]]
    ) -> list[Op]:
        ops: list[Op] = []
        for value, each in sorted(enumerate(self.halves), key=lambda pair: pair[1].amplitudes):
            flip = [] if value else [gate("x", row[-1])]
            own = step(each, row[: qubits_for(each.shape[0])], ancillas[: each.ancillas])
            ops += [*flip, *own, *flip]
        return ops

    def start(
        self, row: Qubits, col: Qubits, ancillas: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        assert control is None, "it is never part of a sum"
        upper, lower = (each.norm for each in self.halves)
        choose = rotation("ry", 2 * math.atan2(lower, upper), row[-1])
        if all(isinstance(getattr(each, "inner", None), BellPairs) for each in self.halves):
            first = self.halves[0]
            rows, own = row[: qubits_for(first.shape[0])], ancillas[: first.ancillas]
            return [choose, *first.start(rows, col, own, pool, None)]
        halves = self._in_each(
            row, ancillas, lambda half, rows, own: half.start(rows, col, own, pool, row[-1])
        )
        return [choose, *halves]

    def finish(self, row: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        return self._in_each(
            row, ancillas, lambda half, rows, own: half.finish(rows, own, pool, row[-1])
        )
