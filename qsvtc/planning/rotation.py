"""The ways from y to the flag's amplitude, among which a method chooses."""

from dataclasses import dataclass

import numpy as np

from qsvtc.cost import CostModel
from qsvtc.ir import Array, Op, Qubits
from qsvtc.passes.ladder import ladder, ladder_cost
from qsvtc.passes.lookup import lookup, lookup_cost


def amplitude(kind: str, scaled_y: Array) -> Array:
    return np.asarray(np.sin(scaled_y) if kind == "ladder" else np.minimum(scaled_y, 1))


def rotation_cost(kind: str, bits: int, cost: CostModel) -> int:
    return ladder_cost(bits, cost) if kind == "ladder" else lookup_cost(bits, cost)


@dataclass(frozen=True)
class Rotation:
    """The amplitude sin(gain × y) for a `ladder`, whose gain is α, or gain × y for `arcsin`."""

    kind: str
    gain: float

    def amplitude(self, y: Array) -> Array:
        return amplitude(self.kind, self.gain * y)

    def ops(self, value: Qubits, flag: int) -> list[Op]:
        if self.kind == "ladder":
            return ladder(self.gain, value, flag)
        size = 2 ** len(value)
        return lookup(self.amplitude(np.arange(size) / size), value, flag)
