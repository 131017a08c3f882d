"""A matrix whose singular vectors are known, in Schmidt form.

The circuit works on Σ σₖ|k>|k>, where A A† and the block encoding of A are diagonal. Every U that
would surround them cancels against its neighbour, which leaves one U and one V̄ at the end.
"""

from functools import lru_cache

import numpy as np

from qsvtc import progress
from qsvtc.analysis.clock import Clock
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.analysis.vectors import singular_vectors
from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, gate
from qsvtc.circuit.wires import Pool
from qsvtc.diagnostics import QsvtcError
from qsvtc.encodings.block import BlockEncoding
from qsvtc.encodings.encoding import BlockEncoded, Evolving, Input, Wires
from qsvtc.encodings.singular_bases import Side, basis_calls, sides_of
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, fits
from qsvtc.synthesis.dense_states import DenseState
from qsvtc.synthesis.isometry import isometry_cost
from qsvtc.synthesis.multiplexor import Freedom, Multiplexor, multiplexed, multiplexor_cost


def schmidt_coefficients(matrix: Matrix, spectrum: Spectrum) -> Array:
    """The normalised σ, but with the sign of det A on the last if both bases are real and fill
    their registers: Ry and CX only make bases of determinant +1."""
    signed = spectrum.state.copy()
    full = 1 << qubits_for(len(signed))
    if not matrix.is_complex and matrix.shape == (full, full) == (len(signed),) * 2:
        assert matrix.explicit
        signed[-1] *= matrix.explicit.orientation
    return signed


def has_small_bases(matrix: Matrix, spectrum: Spectrum) -> bool:
    """Whether the singular vectors are no more than those of a table that can be compiled."""
    return fits((max(matrix.shape), len(spectrum.sigma)), CIRCUIT_SIDE)


@lru_cache(1)
def _sides(matrix: Matrix, sigma: bytes) -> list[Side]:
    progress.show("singular vectors")
    svd = matrix.decomposition()
    return sides_of(*singular_vectors(svd.left, svd.right, np.frombuffer(sigma)))


class DiagonalSignal(BlockEncoding):
    """diag(σ) over σ₁, as one multiplexed rotation."""

    ancillas = 1
    rotates_flag = True

    def __init__(self, sigma: Array, scale: float, cost: CostModel) -> None:
        self.sigma, self.scale, self.cost = sigma, scale, cost
        self.system = qubits_for(len(sigma))

    def gates(
        self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None = None
    ) -> list[Op]:
        assert control is None, "the Schmidt form is never part of a sum"
        angles = -2 * np.arccos(self.sigma)
        signal = Multiplexor("rz", angles, system, ancillas[0], Freedom.ENDS_AT_PLUS)
        return multiplexed([signal], pool, self.cost)


class Schmidt(Evolving, BlockEncoded):
    kind = "schmidt"

    def __init__(self, matrix: Matrix, spectrum: Spectrum, input: Input, cost: CostModel) -> None:
        super().__init__(qubits_for(matrix.shape[0]), qubits_for(matrix.shape[1]), input, cost)
        self.matrix, self.spectrum = matrix, spectrum
        rank, self.can_be_built = (
            len(spectrum.sigma),
            input.is_diagonal or has_small_bases(matrix, spectrum),
        )
        self.real = not matrix.is_complex
        self.index_qubits = qubits_for(rank) if input.prepared else self.row_qubits
        self.sigma = np.pad(spectrum.sigma, (0, 2**self.index_qubits - rank))
        self.block = DiagonalSignal(self.sigma, matrix.sigma_max, cost)
        sides = [self.row_qubits, self.col_qubits if input.has_columns else self.row_qubits]
        if input.start:
            sides, self.norm = [] if input.is_diagonal else sides[:1], input.start.frobenius_norm
            self.prepares = "the input vector, by its part along each singular vector"
        self.basis_cx = sum(isometry_cost(side, qubits_for(rank), self.real) for side in sides)
        per_cx, per_qubit = (2, 2) if self.real else (4, 9)
        self.basis_rotations = per_cx * self.basis_cx + per_qubit * sum(sides)

    def occupied(self, wires: Wires) -> Qubits:
        return wires.row[: self.index_qubits]

    @property
    def coefficients(self) -> DenseState:
        """A `start` lies in the span of the left basis. Where that basis cannot be built, the
        coefficients serve only to count gates."""
        start = self.input.start
        if start is None or not self.can_be_built:
            return DenseState(schmidt_coefficients(self.matrix, self.spectrum), self.cost)
        vector = start.written_out()[:, 0]
        if not self.input.is_diagonal:
            vector = self.sides()[0].columns[: len(vector)].conj().T @ vector
        return DenseState(vector / self.norm, self.cost)

    def prepare(self, wires: Wires) -> list[Op]:
        index = self.occupied(wires)
        state = self.coefficients.gates(index, wires.pool)
        copy = [gate("cx", *pair) for pair in zip(index, wires.col, strict=False)]
        doc = f"the {'coefficient k' if self.input.start else 'amplitude sigma_k'} on each |k>"
        return enclose("schmidt_coefficients", doc, state) + copy

    def bases(self, wires: Wires) -> list[Op]:
        return basis_calls(self.sides(), (wires.row, wires.col))

    def sides(self) -> list[Side]:
        """The left basis and, if the input has columns, the right one."""
        if self.input.is_diagonal:
            return []
        if not self.can_be_built:
            cause = "the singular vectors of this matrix have too many entries to be made by gates"
            raise QsvtcError(cause, "use `encoding = block`, or leave it on auto")
        both = _sides(self.matrix, self.spectrum.sigma.tobytes())
        return both[: 2 if self.input.has_columns else 1]

    def powers(self, wires: Wires, clock: Clock) -> list[Op]:
        # Flipping one qubit leaves the rectangular window as it is, and flipping all leaves the
        # sine window, so the multiplexors can do without their closing CX.
        full, index = clock.window != "rectangular", self.occupied(wires)
        positions = clock.positions(self.sigma)
        ops: list[Op] = []
        for i, qubit in enumerate(wires.clock):
            angles = 2 * np.pi * (positions / 2 ** (i + 1) % 1)
            power = Multiplexor("rz", angles, index, qubit, Freedom.STARTS_AT_PLUS, full)
            ops += multiplexed([power], wires.pool, self.cost)
        return ops

    def powers_cost(self, bits: int) -> int:
        return bits * self.call_cost

    def call(self, wires: Wires) -> list[Op]:
        return self.block.gates(self.occupied(wires), (wires.flag,), wires.pool)

    @property
    def call_cost(self) -> int:
        return multiplexor_cost(len(self.sigma), self.cost)
