"""From y to the flag's amplitude: the paper's Ry ladder, or an exact arcsine."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from qsvtc.ir import Array, Op, Qubits, turn
from qsvtc.synthesis.multiplexor import from_zero

MAX_TABLE_BITS = 18
"""The most controls on one multiplexed rotation."""


def amplitude(kind: str, scaled_y: Array) -> Array:
    return np.asarray(np.sin(scaled_y) if kind == "ladder" else np.minimum(scaled_y, 1))


def rotation_cost(kind: str, bits: int) -> int:
    return 2 * bits if kind == "ladder" else (1 << bits) - 1


@dataclass(frozen=True)
class Rotation:
    """The amplitude sin(gain × y) for a `ladder`, whose gain is α, or gain × y for `arcsin`."""

    kind: str
    gain: float

    def amplitude(self, y: Array) -> Array:
        return amplitude(self.kind, self.gain * y)

    def ops(self, value: Qubits, flag: int) -> list[Op]:
        if self.kind == "ladder":
            return ladder(self.gain, value, flag, {})
        size = 2 ** len(value)
        return lookup(self.amplitude(np.arange(size) / size), value, flag)


def ladder(alpha: float, value: Qubits, flag: int, known: Mapping[int, int]) -> list[Op]:
    """Rotations by α, α/2, ... under the bits of y. A qubit of `known` value needs no control."""
    ops = []
    for i, qubit in enumerate(reversed(value)):
        if qubit not in known:
            ops.append(turn("cry", alpha / 2**i, qubit, flag))
        elif known[qubit]:
            ops.append(turn("ry", alpha / 2**i, flag))
    return ops


def lookup(amplitudes: Array, register: Qubits, flag: int) -> list[Op]:
    """Turn the flag to `amplitudes[k]` where the register holds k."""
    return from_zero(2 * np.arcsin(amplitudes), register, flag)
