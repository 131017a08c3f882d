"""Merge rotations that act on the same parity, and cancel neighbours that undo each other.

This is phase folding (Amy et al., arXiv:1303.2042), widened to all three axes and to Toffolis. Each
qubit is followed in the eigenbasis of X, Y or Z, where its value is a sum modulo 2 of unknown bits.
A gate that only permutes those bases updates the sums, and any other brings in a new unknown. Two
rotations that see the same sum give each path the same kind of phase, so one can do for both.
"""

import math
import random
from collections import defaultdict
from collections.abc import Sequence

from qsvtc.circuit.cancellation import WIDE, Slots, cancel_in_place
from qsvtc.circuit.gate_table import TOFFOLIS
from qsvtc.circuit.ir import Op

AXES = {"rx": "x", "ry": "y", "rz": "z"}
_T_ANGLES = {"t": math.pi / 4, "tdg": -math.pi / 4}
_CLIFFORDS = {
    "x": {"x": ("x", 0), "y": ("y", 1), "z": ("z", 1)},
    "z": {"x": ("x", 1), "y": ("y", 1), "z": ("z", 0)},
    "h": {"x": ("z", 0), "y": ("y", 1), "z": ("x", 0)},
    "s": {"x": ("y", 0), "y": ("x", 1), "z": ("z", 0)},
    "sdg": {"x": ("y", 1), "y": ("x", 0), "z": ("z", 0)},
}
"""The axis to which each gate takes each axis, and whether it reverses it."""
_UNKNOWN_BITS = 128
"""An unknown is a random word and a sum is their XOR, so that each gate takes constant time. Among
a billion sums, the chance that two different ones get the same word is below 1e-20."""
_ROUNDING = 1e-14
"""What is left of angles that cancel, in floating point."""


def fold(ops: Sequence[Op]) -> Slots:
    """The same operator up to a global phase. All rotations must be on one qubit."""
    slots: Slots = list(ops)
    cancel_in_place(slots)
    _merge(slots)
    while cancel_in_place(slots) and _merge(slots):
        pass
    return slots


class _Values:
    """The axis along which each qubit is followed, and its value there. The lowest bit of a value
    is the constant term of its sum."""

    def __init__(self) -> None:
        self._random = random.Random(0)
        self._axes: dict[int, str] = {}
        self._values: dict[int, int] = {}
        self._products: defaultdict[tuple[int, int], int] = defaultdict(self._unknown)

    def _unknown(self) -> int:
        return self._random.getrandbits(_UNKNOWN_BITS) << 1

    def along(self, axis: str, qubit: int) -> int:
        if self._axes.get(qubit) != axis:
            self._axes[qubit], self._values[qubit] = axis, self._unknown()
        return self._values[qubit]

    def follow(self, name: str, qubits: Sequence[int]) -> None:
        """Take account of a gate that is not a rotation."""
        target = qubits[-1]
        if name == "cx":
            control = self.along("z", qubits[0])
            if self._axes.get(target) != "x":
                self._values[target] = self.along(self._axes.get(target, "z"), target) ^ control
        elif name in _CLIFFORDS:
            if target in self._axes:
                self._axes[target], flip = _CLIFFORDS[name][self._axes[target]]
                self._values[target] ^= flip
        elif name in TOFFOLIS:
            # A product keeps its word, so undoing some arithmetic brings back the earlier values.
            first, second, before = (self.along("z", qubit) for qubit in qubits)
            self._values[target] = before ^ self._products[min(first, second), max(first, second)]
        elif len(qubits) > WIDE:
            self._axes.clear()
        else:
            for qubit in qubits:
                self._axes.pop(qubit, None)


def _merge(slots: Slots) -> bool:
    """Add each rotation to the first on its parity. Returns whether there was any to add."""
    values = _Values()
    parities: defaultdict[int, list[tuple[int, int, float]]] = defaultdict(list)
    for place, op in enumerate(slots):
        if op is None:
            continue
        name, qubits, angle, _ = op
        if angle is None and name not in _T_ANGLES:
            values.follow(name, qubits)
            continue
        value = values.along(AXES.get(name, "z"), qubits[0])
        sign = -1 if value & 1 else 1
        parities[value >> 1].append((place, sign, _T_ANGLES[name] if angle is None else angle))

    shared = [group for group in parities.values() if len(group) > 1]
    for group in shared:
        first, first_sign, _ = group[0]
        kept = slots[first]
        total = first_sign * math.fsum(sign * angle for _, sign, angle in group)
        for place, _, _ in group:
            slots[place] = None
        if kept and abs(total) > _ROUNDING:
            slots[first] = Op(kept.name if kept.name in AXES else "rz", kept.qubits, total)
    return bool(shared)
