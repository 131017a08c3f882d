"""Two functions of a register, one after the other."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.arithmetic.interpolation import Interpolation
from qsvtc.arithmetic.newton_iteration import Threshold
from qsvtc.arrays import Array
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Block
from qsvtc.circuit.wires import Pool


@dataclass(frozen=True, eq=False)
class Chain:
    """`second` reads what `first` computes. Like them, the block acts on the clock, then `value`,
    then work qubits."""

    first: Interpolation
    second: Threshold

    @property
    def clock_bits(self) -> int:
        return self.first.clock_bits

    @property
    def value_bits(self) -> int:
        return self.second.value_bits

    @property
    def width(self) -> int:
        return self.first.width + self.second.width - self.second.clock_bits

    @cached_property
    def block(self) -> Block:
        pool = Pool(0)
        clock, value = pool.take(self.clock_bits), pool.take(self.value_bits)
        between = pool.take(self.first.value_bits)
        calls = [
            part.block.on(registers + pool.take(part.width - len(registers)))
            for part, registers in ((self.first, clock + between), (self.second, between + value))
        ]
        return Block("walk_arithmetic", "from the walk's angle to sigma^2, then to y", tuple(calls))

    def round_trip(self, cost: CostModel) -> int:
        return cost.round_trip(self.first.block.ops) + self.second.round_trip(cost)

    def y(self, codes: Array) -> Array:
        between = np.rint(self.first.y(codes) * 2.0**self.first.value_bits)
        return self.second.y(between.astype(np.int64))
