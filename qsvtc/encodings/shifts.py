"""A band as a sum of shifts, with the scale Σ|values|. One adder serves them all."""

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.blocks.adder import add, add_constant
from qsvtc.blocks.comparator import at_least
from qsvtc.blocks.controls import conjunction, toffoli
from qsvtc.blocks.lookup import look_up
from qsvtc.circuit.cancellation import cancel
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, gate, inverse
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.built import BuiltOnce
from qsvtc.matrices.band import Band
from qsvtc.synthesis.weights import phase_table, superposition


class Shifts(BuiltOnce):
    """The ancillas, in order, are a direction if the band has diagonals on both sides; the rank of
    a distance from the main diagonal; a top bit that catches what would wrap; and, if the side does
    not fill its qubits, marks for a column and for a row that lie outside."""

    matrix: Band

    def __init__(self, matrix: Band, cost: CostModel) -> None:
        self.matrix, self.cost = matrix, cost
        self.system, self.scale = qubits_for(matrix.side), matrix.weight
        self.distances = sorted({abs(offset) for offset in matrix.offsets})
        moves = self.distances != [0]
        self.direction_bits = int(matrix.offsets[0] < 0 < matrix.offsets[-1])
        self.index_bits = self.direction_bits + qubits_for(len(self.distances))
        self.top_bits = int(moves and not matrix.periodic)
        marks = 0 if matrix.side == 1 << self.system else 2 if moves else 1
        self.ancillas = self.index_bits + self.top_bits + marks

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        index, rest = ancillas[: self.index_bits], ancillas[self.index_bits :]
        top, marks = rest[: self.top_bits], rest[self.top_bits :]
        values = self._values()
        spread = superposition(np.abs(values).ravel(), index, pool, self.cost)
        prepare = enclose("prepare_diagonals", "each diagonal, by the size of its value", spread)
        # A diagonal that is absent takes its mirror's phase, which often needs no gate.
        angles = np.angle(np.where(values != 0, values, values[:, ::-1]) + 0j).ravel()
        phases = phase_table(angles, index, pool, control, self.cost)
        shift = self._shift(system + top, index, pool, control)
        return [
            *self._mark_outside(system, marks[:1], pool, control),
            *prepare,
            *enclose("diagonal_phases", "the sign or phase of each diagonal's value", phases),
            *enclose("shift", "from a column to the row in which the diagonal meets it", shift),
            *inverse(prepare),
            *self._mark_outside(system, marks[1:], pool, control),
        ]

    def _values(self) -> Array:
        """By distance and direction. The main diagonal goes both ways, in the proportion of the
        others, which for three diagonals makes the two qubits independent."""
        diagonals = self.matrix.diagonals
        if not self.direction_bits:
            return np.array([[diagonals.get(k, diagonals.get(-k))] for k in self.distances])
        values = np.array([[diagonals.get(-k, 0), diagonals.get(k, 0)] for k in self.distances])
        if 0 in diagonals:
            others = np.abs(values[1:]).sum(axis=0)
            values[0] *= others / others.sum()
        return values

    def _shift(self, register: Qubits, index: Qubits, pool: Pool, control: int | None) -> list[Op]:
        """Subtracting is adding between two complements."""
        if self.distances == [0]:
            return []
        forward = self._advance(register, index[self.direction_bits :], pool, control)
        if not self.direction_bits:
            return forward if self.matrix.offsets[0] < 0 else inverse(forward)
        complement = [gate("cx", index[0], qubit) for qubit in register]
        return complement + forward + complement

    def _advance(self, register: Qubits, rank: Qubits, pool: Pool, control: int | None) -> list[Op]:
        """Add the distance of that rank."""
        distances = self.distances
        if len(distances) == 1:
            return add_constant(distances[0], register, pool, control)
        if distances[:-1] == [0]:
            with conjunction([*rank] if control is None else [*rank, control], pool) as (ops, line):
                return ops + add_constant(distances[1], register, pool, line) + inverse(ops)
        # Bits that are equal in every distance share a qubit.
        patterns = [tuple(d >> bit & 1 for d in distances) for bit in range(len(register))]
        distinct = [pattern for pattern in dict.fromkeys(patterns) if any(pattern)]
        with pool.borrow(len(distinct)) as word:
            holders = dict(zip(distinct, word, strict=True))
            words = [sum(p[k] << i for i, p in enumerate(distinct)) for k in range(len(distances))]
            lookup = cancel(look_up(words, rank, word, pool, control))
            load = enclose("distance", "look up how far the diagonal is from the main one", lookup)
            return load + add([holders.get(p) for p in patterns], register, pool) + inverse(load)

    def _mark_outside(
        self, system: Qubits, marks: Qubits, pool: Pool, control: int | None
    ) -> list[Op]:
        if not marks:
            return []
        with at_least(self.matrix.side, system, pool) as (chain, line):
            flip = toffoli(control, line, marks[0], pool, self.cost)
        doc = "mark an index that is past the matrix's side"
        return enclose("mark_outside", doc, chain + flip + inverse(chain))
