"""A Pauli sum, term by term: a linear combination of unitaries, and no dense matrix."""

import cmath
from collections import Counter
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property, partial

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.blocks.iteration import select, select_scratch, walk_census
from qsvtc.circuit.cancellation import cancel
from qsvtc.circuit.census import Census, bulk_block, eighths, plain, rotations
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, each, enclose, gate, inverse, rotation
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.built import BuiltOnce
from qsvtc.matrices.matrix import MAX_VECTOR_SIDE
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.size_limits import CIRCUIT_SIDE
from qsvtc.synthesis.alias import AliasSampling
from qsvtc.synthesis.dense_states import DenseState, dense_state
from qsvtc.synthesis.gradient import phases_by_lookup, rounded_phases, rounding_error
from qsvtc.synthesis.loading import SparseStates
from qsvtc.synthesis.multiplexor import multiplexed
from qsvtc.synthesis.permutation import permute
from qsvtc.synthesis.phases import Phases
from qsvtc.synthesis.weights import all_equal, superposition

_AS_X = {"X": (), "Y": ("sdg",), "Z": ("h",)}
_FLAT_TERMS = 4096
"""Where rotations are free, sums of up to this many terms are one run of gates. Their neighbours
cancel, and stored circuits have that form."""
_PERMUTED_TERMS = 64
"""`permute` prepares any sum of up to this many terms. Stored counts depend on the few qubits that
it takes, but its time is quadratic."""
_PERMUTED_LETTERS = 4096
"""`permute` also prepares a sum that can be written out, if it has at most this many letters."""
_SAMPLED_TERMS = 200
"""No simulator holds the draw of alias sampling. Below this many terms, it is kept for sums that
are too wide to simulate anyway."""
_LABELS = "pauli_labels", "each coefficient on the X and Z bits of its term"


class PauliTerms(BuiltOnce):
    matrix: PauliSum
    has_state = True

    def __init__(self, matrix: PauliSum, cost: CostModel) -> None:
        self.matrix, self.cost, self.count = matrix, cost, len(matrix.labels)
        self.system, self.scale = matrix.qubits, matrix.sigma_max
        self.weights = np.abs(matrix.coefficients)
        self.sampling = self._sampling()
        self.ancillas = matrix.select_qubits + (self.sampling.precision if self.sampling else 0)
        self._letters: dict[tuple[str, int, int], list[Op]] = {}
        self.error = self.sampling.error if self.sampling else 0.0
        angles = np.array([cmath.phase(value) for value in matrix.coefficients])
        self._tree: DenseState | None = None
        self._looked_up_phases: Array | None = None
        if cost.gradient_bits and not all_equal(self.weights, self.weights[:1]):
            self._tree = DenseState(np.sqrt(self.weights / self.scale), cost)
            self.error += 2 * self._tree.error
        if cost.gradient_bits and self.count > 1 and (eighths(angles) < 0).any():
            self._looked_up_phases, angles = angles, np.zeros(self.count)
            self.error += rounding_error(cost.gradient_bits)
        self._phases = Phases(angles)

    @cached_property
    def rounded(self) -> PauliSum:
        weights, angles = self.weights, self._phases.angles
        if self.sampling:
            weights = self.scale * self.sampling.probabilities
        if self._tree:
            weights = self.scale * self._tree.rounded()[: self.count] ** 2
        if self._looked_up_phases is not None:
            angles = rounded_phases(self._looked_up_phases, self.cost.gradient_bits)
        return PauliSum(self.matrix.labels, weights * np.exp(1j * angles))

    def _sampling(self) -> AliasSampling | None:
        few = self.count < _SAMPLED_TERMS and self.matrix.shape[0] <= MAX_VECTOR_SIDE
        allowed = self.cost.draw_bits and not self.cost.gradient_bits
        if few or not allowed or all_equal(self.weights, self.weights[:1]):
            return None
        sampling = AliasSampling(self.weights, self.cost)
        tree = self.cost.count(rotations=2 * (2**self.matrix.select_qubits - 1))
        return sampling if sampling.price < tree else None

    def _state(self, row: Qubits, col: Qubits, pool: Pool) -> list[Op]:
        """vec(X^x Z^z) is the product of Bell pairs that H and CX make from |x>|z>. So prepare each
        coefficient on its label, and make the pairs."""
        terms = self.matrix.terms()
        factors = np.array([factor for _, _, factor in terms]) / self.scale
        labels = [x | z << self.system for x, z, _ in terms]
        if self._permutes():
            ops = _by_permuting(labels, factors, row + col, pool, self.cost.exact)
        else:
            ops = _by_forks(labels, factors, row + col, pool)
        pairs = [gate("cx", *pair) for pair in zip(col, row, strict=True)]
        return ops + enclose("bell_pairs", "from labels to vec(P)", each("h", col) + pairs)

    def _permutes(self) -> bool:
        letters = self.count * self.system
        small = self.matrix.shape[0] <= CIRCUIT_SIDE and letters <= _PERMUTED_LETTERS
        return not self.cost.approximates_rotations and (small or self.count <= _PERMUTED_TERMS)

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        is_flat = self.count <= _FLAT_TERMS and not self.error
        if is_flat and not self.cost.approximates_rotations:
            levels = dense_state(np.sqrt(self.weights / self.scale), ancillas)
            spread = multiplexed(levels, pool, self.cost.exact)
            terms = self._terms(system, ancillas, pool, control)
            return cancel(spread + terms + inverse(spread))
        index, draw = ancillas[: self.matrix.select_qubits], ancillas[self.matrix.select_qubits :]
        with self._prepared(index, draw, pool) as spread:
            doc = "each term, by the size of its coefficient"
            prepare = enclose("prepare_terms", doc, spread, part=self.sampling is not None)
            terms = self._select(system, index, pool, control)
            if self._looked_up_phases is not None:
                terms += phases_by_lookup(self._looked_up_phases, index, pool, self.cost, control)
            return prepare + terms + inverse(prepare)

    def _prepared(
        self, index: Qubits, draw: Qubits, pool: Pool
    ) -> AbstractContextManager[list[Op]]:
        if self.sampling:
            return self.sampling.prepared(index, draw, pool)
        if self._tree:
            return nullcontext(self._tree.gates(index, pool))
        return nullcontext(superposition(self.weights, index, pool, self.cost))

    def _select(self, system: Qubits, index: Qubits, pool: Pool, control: int | None) -> list[Op]:
        """The terms as one block, which is not built until it is written."""
        wires = system + index + (() if control is None else (control,))

        def build() -> list[Op]:
            local, end = tuple(range(len(wires))), len(system + index)
            line = None if control is None else end
            return self._terms(
                local[: len(system)], local[len(system) : end], Pool(len(wires)), line
            )

        census = walk_census(self.count, control is not None) + self._term_census()
        block = bulk_block("select", "apply the chosen Pauli string", census, build)
        with pool.borrow(select_scratch(self.count, control is not None)) as scratch:
            return [block.on(wires + scratch)]

    def _term_census(self) -> Census:
        letters = Counter("".join(self.matrix.labels))
        census = plain(letters["X"], "cx") + plain(letters["Y"], "sdg", "cx", "s")
        census += plain(letters["Z"], "h", "cx", "h")
        if self.cost.approximates_rotations:
            return census + self._phases.census()
        return census + rotations("rz", self._phases.angles[self._phases.angles != 0])

    def _terms(self, system: Qubits, index: Qubits, pool: Pool, control: int | None) -> list[Op]:
        if self.count == 1 and control is None:
            return [*each("x", index), *self._term(system, 0, index[0]), *each("x", index)]
        return select(self.count, index, pool, control, partial(self._term, system))

    def _term(self, system: Qubits, k: int, line: int) -> list[Op]:
        if self.cost.approximates_rotations:
            ops = self._phases.on(k, line)
        else:
            ops = [rotation("rz", angle, line)] if (angle := self._phases.angles[k]) else []
        for qubit, letter in zip(system, reversed(self.matrix.labels[k]), strict=True):
            if letter != "I":
                ops += self._letter(letter, line, qubit)
        return ops

    def _letter(self, letter: str, line: int, qubit: int) -> list[Op]:
        """The same few gates come back in term after term, so they are kept."""
        if (letter, line, qubit) not in self._letters:
            change = [gate(name, qubit) for name in _AS_X[letter]]
            self._letters[letter, line, qubit] = [
                *change,
                gate("cx", line, qubit),
                *inverse(change),
            ]
        return self._letters[letter, line, qubit]


def _by_permuting(
    labels: list[int], factors: Array, data: Qubits, pool: Pool, cost: CostModel
) -> list[Op]:
    """Prepare the coefficients on 0, 1, 2, ..., and move each to its label."""
    ops = multiplexed(dense_state(factors, data[: qubits_for(len(labels))]), pool, cost)
    return enclose(*_LABELS, cancel(ops + permute(range(len(labels)), labels, data, pool)))


def _by_forks(labels: list[int], factors: Array, data: Qubits, pool: Pool) -> list[Op]:
    packed = b"".join(label.to_bytes(len(data) // 8 + 1, "little") for label in labels)
    table = np.frombuffer(packed, np.uint8).reshape(len(labels), -1)
    bits = np.unpackbits(table, axis=1, count=len(data), bitorder="little").astype(bool)
    return SparseStates(*_LABELS, list(bits.T), len(data), factors).gates(data, pool)
