"""A matrix that the circuit knows only through calls of its block encoding.

Where the block encoding has a circuit for vec(A), the circuit starts from that. A sum or a product
that holds data has a preparation that may fail. Otherwise the circuit starts from Bell pairs, which
are vec(I), and one more call at the end turns them into vec(A). An answer may instead
start from a vector of its own, which that call then multiplies.
"""

import math
from functools import cached_property

from qsvtc.analysis.clock import Clock
from qsvtc.analysis.signal import Signal
from qsvtc.arrays import Qubits, qubits_for
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, Stage, enclose, inverse, rotation
from qsvtc.encodings.catalogue import block_encoding
from qsvtc.encodings.encoding import BlockEncoded, Evolving, Input, Wires
from qsvtc.encodings.preparations import BellPairs, Preparation
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.products import Product
from qsvtc.synthesis.many_controls import negate_if


class Queried(Evolving, BlockEncoded):
    """`sigma_max` is σ₁, or the bound on it that the planner works with. A `preparation` takes
    the place of Bell pairs, and gives the input's `start` if it has one."""

    kind = "block"
    unitary = "the walk, for as many steps as the time on the clock"
    reading = "the angles of the walk, which tell the singular values,"

    def __init__(
        self,
        matrix: Matrix,
        sigma_max: float,
        input: Input,
        cost: CostModel,
        preparation: Preparation | None = None,
    ) -> None:
        self.columns = (input.start or matrix).shape[1]
        super().__init__(qubits_for(matrix.shape[0]), qubits_for(self.columns), input, cost)
        self.block = block = block_encoding(matrix, cost)
        # A wide matrix needs more qubits than `row` has. They too are 0 on success.
        self.select_qubits = block.ancillas + block.system - self.row_qubits
        self.signal = self.walk = Signal(
            min(1.0, sigma_max / block.scale), 2 if block.squared else 1
        )
        self.preparation = preparation
        self.deferred = input.multiplied or (
            input.prepared and not (block.has_state or preparation)
        )
        if preparation:
            self.prepares = "the matrix on row and col, where the preparation's ancillas end at 0"
            self.norm, self.state_qubits = preparation.norm, preparation.ancillas
            self.select_qubits += preparation.ancillas
            if input.start:
                self.prepares = "the input, where the preparation's ancillas end at 0"
                self.norm *= block.scale if input.multiplied else 1
        elif self.deferred:
            self.prepares = "the identity matrix on row and col, for A to multiply"
            self.norm = block.scale * math.sqrt(self.columns)
        self.state_error = preparation.error if preparation else block.state_error
        self.is_rounded = bool(block.error or self.state_error)

    @property
    def rounded_state(self) -> Matrix:
        """The matrix that the circuit starts from, as its gates hold it."""
        if self.preparation and self.deferred:
            return Product((self.block.rounded, self.preparation.rounded))
        if self.preparation:
            return self.preparation.rounded
        return self.block.rounded if self.deferred else self.block.rounded_state

    def rounding_error(self, queries: int) -> float:
        """A bound on what rounding changes in an attempt with so many calls after the input."""
        if not self.input.prepared:
            return queries * self.block.error
        return (queries + self.deferred) * self.block.error + self.state_error

    def system(self, wires: Wires) -> Qubits:
        return (wires.row + wires.select[self.block.ancillas :])[: self.block.system]

    def prepare(self, wires: Wires) -> list[Op]:
        if self.preparation:
            own = wires.select[self.select_qubits - self.state_qubits :]
            row = self.system(wires)[: qubits_for(self.preparation.shape[0])]
            return self.preparation.gates(
                row if self.deferred else wires.row, wires.col, own, wires.pool
            )
        if self.deferred:
            pairs = BellPairs(self.columns, self.cost)
            return pairs.gates(self.system(wires), wires.col, (), wires.pool)
        return self.block.state(wires.row, wires.col, wires.pool)

    @cached_property
    def prepare_cost(self) -> int:
        return super().prepare_cost + (self.call_cost if self.deferred else 0)

    def closing(self, wires: Wires) -> list[Stage]:
        if not self.deferred:
            return []
        return [Stage("multiply", "one more call multiplies by A", tuple(self.call(wires)))]

    def call(self, wires: Wires) -> list[Op]:
        ops = self.block.gates(self.system(wires), self.ancillas(wires), wires.pool)
        block = "A A^H over the square of" if self.block.squared else "A over"
        doc = f"{block} {self.block.scale:.12g}, where the ancillas start and end at 0"
        return enclose("block_encoding", doc, ops, part=True)

    @cached_property
    def call_cost(self) -> int:
        return self.cost.round_trip(self.call(self.wires())) // 2

    def powers(self, wires: Wires, clock: Clock) -> list[Op]:
        """A step of the walk is a call, a reflection, the inverse call and a reflection.

        Between two more reflections it runs backwards. So a bit of the time needs no controlled
        call: it runs half its steps, backwards if it is 0 (Babbush et al., arXiv:1805.03662).
        """
        # Bell pairs hold right singular vectors, which a call takes first; a state holds left ones.
        call = self.call(wires) if self.deferred else inverse(self.call(wires))
        lowest, *higher = reversed(wires.clock)
        reflection = self._reflection(wires, {lowest: 1})
        ops = [*call, *reflection, *inverse(call), *reflection]
        reflection = self._reflection(wires, {})
        steps = [*call, *reflection, *inverse(call), *reflection]
        for level, qubit in enumerate(higher):
            steps = enclose(f"walk{2**level}", f"the walk to the power {2**level}", steps)
            reversal = self._reflection(wires, {qubit: 0})
            ops += [*reversal, *steps, *reversal]
            steps = steps * 2
        # The walk's angles are ±2 arccos x. A shift by π makes them ±2 arcsin x.
        offset = clock.size / 2 + clock.offset
        for i, qubit in enumerate(wires.clock):
            ops.append(rotation("rz", 2 * math.pi * (offset / 2 ** (i + 1) % 1), qubit))
        return ops

    def powers_cost(self, bits: int) -> int:
        reflection = self.cost.count(cx=1, ands=max(self.block.ancillas - 1, 0))
        return (1 << bits) * (self.call_cost + reflection) + bits * self.cost.count(rotations=1)

    def _reflection(self, wires: Wires, control: dict[int, int]) -> list[Op]:
        condition = dict.fromkeys(self.ancillas(wires), 0) | control
        if not condition:
            return []
        if control:
            name, doc = "reflect_if", "change the sign of the block, under a bit of the time"
        else:
            name, doc = "reflect", "change the sign where the block encoding's ancillas are all 0"
        return enclose(name, doc, negate_if(condition, wires.pool))
