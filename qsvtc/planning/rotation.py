"""The ways from `value` to the flag's amplitude, among which a method chooses."""

from dataclasses import dataclass

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op
from qsvtc.encodings.encoding import Wires
from qsvtc.passes.compare import compare, compare_cost
from qsvtc.passes.ladder import ladder, ladder_cost, rounded_ladder
from qsvtc.passes.rotation_table import rotation_table, rotation_table_cost, rounded_table

_COSTS = {"ladder": ladder_cost, "arcsin": rotation_table_cost, "compare": compare_cost}


def amplitude(kind: str, scaled_y: Array) -> Array:
    if kind == "ladder":
        return np.asarray(np.sin(scaled_y))
    if kind == "compare":
        return np.asarray(scaled_y % 1)
    return np.asarray(np.minimum(scaled_y, 1))


def rotation_cost(kind: str, bits: int, cost: CostModel) -> int:
    return _COSTS[kind](bits, cost)


@dataclass(frozen=True)
class Rotation:
    """The amplitude sin(gain × y) for a `ladder`, whose gain is α, and otherwise gain × y.

    Under `compare` the gain is a power of two: the test leaves out leading bits that are 0.
    """

    kind: str
    gain: float

    def amplitude(self, y: Array, gradient_bits: int = 0) -> Array:
        if gradient_bits and self.kind == "ladder":
            return rounded_ladder(self.gain, y, gradient_bits)
        exact = amplitude(self.kind, self.gain * y)
        return exact if self.kind == "compare" else rounded_table(exact, gradient_bits)

    def test_bits(self, value_bits: int) -> int:
        if self.kind != "compare":
            return 0
        return value_bits - (int(self.gain).bit_length() - 1)

    def ops(self, wires: Wires, cost: CostModel) -> list[Op]:
        if self.kind == "ladder":
            return ladder(self.gain, wires.value, wires, cost)
        if self.kind == "compare":
            tested = wires.value[: len(wires.test)]
            return compare(tested, wires.test, wires.flag, wires.pool, cost)
        size = 2 ** len(wires.value)
        return rotation_table(self.amplitude(np.arange(size) / size), wires.value, wires, cost)
