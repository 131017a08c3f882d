"""A Pauli sum, term by term: a linear combination of unitaries, and no dense matrix."""

import cmath
from functools import partial

import numpy as np

from qsvtc.cost import CostModel
from qsvtc.encodings.block import BlockEncoding
from qsvtc.ir import PAIRED, Op, Pool, Qubits, each, enclose, gate, inverse, qubits_for, turn
from qsvtc.matrices.pauli import PauliSum
from qsvtc.synthesis.cancellation import cancel
from qsvtc.synthesis.multiplexor import prepare_state
from qsvtc.synthesis.permutation import permute

_AS_X = {"X": (), "Y": ("sdg",), "Z": ("h",)}


class PauliTerms(BlockEncoding):
    has_state = True

    def __init__(self, matrix: PauliSum, cost: CostModel) -> None:
        self.matrix = matrix
        self.system, self.ancillas = matrix.qubits, matrix.select_qubits
        self.scale = matrix.sigma_max

    def state(self, row: Qubits, col: Qubits, pool: Pool) -> list[Op]:
        """vec(X^x Z^z) is the product of Bell pairs that H and CX make from |x>|z>. So prepare the
        coefficients on 0, 1, 2, ..., move each to its label, and make the pairs."""
        terms = self.matrix.terms()
        data = row + col
        factors = np.array([factor for _, _, factor in terms]) / self.scale
        labels = [x | z << self.system for x, z, _ in terms]
        ops = prepare_state(factors, data[: qubits_for(len(terms))])
        ops += permute(range(len(terms)), labels, data, pool)
        pairs = [gate("cx", *pair) for pair in zip(col, row, strict=True)]
        doc = "each coefficient on the X and Z bits of its term"
        return [
            *enclose("pauli_labels", doc, cancel(ops)),
            *enclose("bell_pairs", "from labels to vec(P)", each("h", col) + pairs),
        ]

    def gates(
        self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None = None
    ) -> list[Op]:
        spread = prepare_state(np.sqrt(np.abs(self.matrix.coefficients) / self.scale), ancillas)
        return cancel(spread + self._select(system, ancillas, pool, 0, control) + inverse(spread))

    def _select(
        self, system: Qubits, index: Qubits, pool: Pool, first: int, line: int | None
    ) -> list[Op]:
        """Apply term `first` + k where `line` is set and `index` holds k (the unary iteration of
        Babbush et al., arXiv:1805.03662)."""
        if not index:
            assert line is not None
            return self._term(system, first, line)
        bit, second = index[-1], first + (1 << len(index) - 1)
        half = partial(self._select, system, index[:-1], pool)
        flip = gate("x", bit)
        if line is None:
            ops = [flip, *half(first, bit), flip]
            return ops + (half(second, bit) if second < len(self.matrix.labels) else [])
        if second >= len(self.matrix.labels):
            return half(first, line)
        with pool.borrow(1) as (inner,):
            both = gate(PAIRED, line, bit, inner)
            return [
                *(flip, both, flip, *half(first, inner)),
                *(gate("cx", line, inner), *half(second, inner), both),
            ]

    def _term(self, system: Qubits, index: int, line: int) -> list[Op]:
        phase = cmath.phase(self.matrix.coefficients[index])
        ops = [turn("rz", phase, line)] if phase else []
        for qubit, letter in zip(system, reversed(self.matrix.labels[index]), strict=True):
            if letter != "I":
                change = [gate(name, qubit) for name in _AS_X[letter]]
                ops += [*change, gate("cx", line, qubit), *inverse(change)]
        return ops
