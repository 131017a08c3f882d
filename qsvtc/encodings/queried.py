"""A matrix that the circuit knows only through calls of its block encoding."""

from functools import cached_property

from qsvtc.cost import CostModel
from qsvtc.encodings.base import BlockEncoded, Wires
from qsvtc.encodings.catalogue import block_encoding
from qsvtc.ir import Op, enclose, qubits_for
from qsvtc.matrices.base import Matrix


class Queried(BlockEncoded):
    """`sigma_max` is σ₁, or the bound on it that the planner works with."""

    def __init__(self, matrix: Matrix, sigma_max: float, operator: bool, cost: CostModel) -> None:
        super().__init__(qubits_for(matrix.shape[0]), qubits_for(matrix.shape[1]), operator, cost)
        self.block = block_encoding(matrix, cost)
        self.select_qubits = self.block.ancillas
        self.top = min(1.0, sigma_max / self.block.scale)

    def prepare(self, wires: Wires) -> list[Op]:
        return self.block.state(wires.row, wires.col, wires.pool)

    def call(self, wires: Wires) -> list[Op]:
        ops = self.block.gates(wires.row, self.ancillas(wires), wires.pool)
        return enclose("block_encoding", "A over the sum of its |coefficients|", ops)

    @cached_property
    def call_cost(self) -> int:
        return self.cost.round_trip(self.call(self.wires())) // 2
