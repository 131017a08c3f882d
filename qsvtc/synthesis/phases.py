"""Phases on a qubit, without a rotation where the angle allows."""

from collections import Counter

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.census import Census, eighths, plain, rotations
from qsvtc.circuit.ir import Op, gate, rotation

_BY_EIGHTHS = ((), ("t",), ("s",), ("s", "t"), ("s", "s"), ("sdg", "tdg"), ("sdg",), ("tdg",))


class Phases:
    """A phase gate for each angle, up to a global phase. Multiples of π/4 take only S and T."""

    def __init__(self, angles: Array) -> None:
        self.angles, self.eighths = angles, eighths(angles)

    def on(self, index: int, qubit: int) -> list[Op]:
        if self.eighths[index] < 0:
            return [rotation("rz", self.angles[index], qubit)]
        return [gate(name, qubit) for name in _BY_EIGHTHS[self.eighths[index]]]

    def census(self) -> Census:
        census = rotations("rz", self.angles[self.eighths < 0])
        for multiple, times in Counter(self.eighths[self.eighths >= 0].tolist()).items():
            census += plain(times, *_BY_EIGHTHS[multiple])
        return census


def phase(angle: float, qubit: int) -> list[Op]:
    return Phases(np.array([angle])).on(0, qubit)
