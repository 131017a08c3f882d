"""A Pauli sum, term by term: a linear combination of unitaries, and no dense matrix."""

import cmath
import math
from functools import cached_property

import numpy as np

from qsvtc.encodings.base import BlockEncoded, Wires
from qsvtc.ir import PAIRED, Array, Op, cost, each, enclose, gate, inverse, qubits_for, turn
from qsvtc.matrices.pauli import PauliSum
from qsvtc.synthesis.cancellation import cancel
from qsvtc.synthesis.controls import conjunction
from qsvtc.synthesis.multiplexor import prepare_state
from qsvtc.synthesis.permutation import permute

_AS_X = {"X": (), "Y": ("sdg",), "Z": ("h",)}


class PauliTerms(BlockEncoded):
    def __init__(self, matrix: PauliSum, sigma_max: float, operator: bool) -> None:
        super().__init__(matrix.qubits, matrix.qubits, operator)
        self.matrix = matrix
        self.select_qubits = matrix.select_qubits
        self.top = min(1.0, sigma_max / matrix.sigma_max)

    def prepare(self, wires: Wires) -> list[Op]:
        """vec(X^x Z^z) is the product of Bell pairs that H and CX make from |x>|z>. So prepare the
        coefficients on 0, 1, 2, ..., move each to its label, and make the pairs."""
        terms = self.matrix.terms()
        data = wires.row + wires.col
        factors = np.array([factor for _, _, factor in terms]) / self.matrix.sigma_max
        labels = [x | z << self.row_qubits for x, z, _ in terms]
        ops = prepare_state(factors, data[: qubits_for(len(terms))])
        ops += permute(range(len(terms)), labels, data, wires.pool)
        pairs = [gate("cx", *pair) for pair in zip(wires.col, wires.row, strict=True)]
        return [
            *enclose(
                "pauli_labels", "each coefficient on the X and Z bits of its term", cancel(ops)
            ),
            *enclose("bell_pairs", "from labels to vec(P)", each("h", wires.col) + pairs),
        ]

    def signal_processing(self, wires: Wires, phases: Array) -> list[Op]:
        # The block encoding acts as a reflection, which shifts each phase by π/2. The flag holds
        # both signs of the phases in superposition, and their mean is the real part.
        query = self._query(wires)
        shifted = phases - math.pi / 2
        ends = shifted[0] + shifted[-1] + math.pi / 2 * len(phases)
        zeros = each("x", wires.select)
        ops = [gate("h", wires.flag), turn("rz", -2 * ends, wires.flag), *inverse(query)]
        with conjunction(wires.select, wires.pool) as (chain, line):
            doc = "flip the flag if the block encoding's ancillas are all 0"
            mark = enclose("mark_block", doc, [*zeros, *chain, gate("cx", line, wires.flag)])
            for i, phase in enumerate(shifted[-2:0:-1]):
                ops += [*mark, turn("rz", 2 * phase, wires.flag), *inverse(mark)]
                ops += inverse(query) if i % 2 else query
        return [*ops, gate("h", wires.flag), gate("x", wires.flag)]

    @cached_property
    def query_cost(self) -> int:
        return cost(self._query(self.wires())) + 12 * (self.select_qubits - 1) + 2

    def _query(self, wires: Wires) -> list[Op]:
        weights = np.sqrt(np.abs(self.matrix.coefficients) / self.matrix.sigma_max)
        spread = prepare_state(weights, wires.select)
        ops = spread + self._select(wires, 0, self.select_qubits, None) + inverse(spread)
        return enclose("block_encoding", "A over the sum of its |coefficients|", cancel(ops))

    def _select(self, wires: Wires, first: int, bits: int, line: int | None) -> list[Op]:
        """Apply term `first` + k where `line` is set and the low `bits` of `select` hold k
        (the unary iteration of Babbush et al., arXiv:1805.03662)."""
        if not bits:
            assert line is not None
            return self._term(wires, first, line)
        bit, second = wires.select[bits - 1], first + (1 << bits - 1)
        flip = gate("x", bit)
        if line is None:
            ops = [flip, *self._select(wires, first, bits - 1, bit), flip]
            more = second < len(self.matrix.labels)
            return ops + (self._select(wires, second, bits - 1, bit) if more else [])
        if second >= len(self.matrix.labels):
            return self._select(wires, first, bits - 1, line)
        with wires.pool.borrow(1) as (inner,):
            both = gate(PAIRED, line, bit, inner)
            return [
                *(flip, both, flip, *self._select(wires, first, bits - 1, inner)),
                *(gate("cx", line, inner), *self._select(wires, second, bits - 1, inner), both),
            ]

    def _term(self, wires: Wires, index: int, line: int) -> list[Op]:
        phase = cmath.phase(self.matrix.coefficients[index])
        ops = [turn("rz", phase, line)] if phase else []
        for qubit, letter in zip(wires.row, reversed(self.matrix.labels[index]), strict=True):
            if letter != "I":
                change = [gate(name, qubit) for name in _AS_X[letter]]
                ops += [*change, gate("cx", line, qubit), *inverse(change)]
        return ops
