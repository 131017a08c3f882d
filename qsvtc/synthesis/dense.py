"""Apply gates to dense vectors, to check what was synthesised."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from qsvtc.ir import Array, Op, Qubits, flatten, matrix


@lru_cache(maxsize=512)
def _pattern(size: int, qubits: Qubits) -> tuple[Array, Array, Array]:
    """For each index: its partner under the gate, its target bit (2 if idle), and that as ±1."""
    index = np.arange(size)
    mask = sum(1 << control for control in qubits[:-1])
    active = index & mask == mask
    bit = index >> qubits[-1] & 1
    return index ^ active.astype(int) << qubits[-1], np.where(active, bit, 2), 2.0 * bit - 1


def apply(ops: Iterable[Op], state: Array) -> Array:
    """The gates applied to a vector, or to each column of a matrix."""
    state, size = state.T * 1.0, len(state)
    for name, qubits, angle, _ in flatten(ops):
        partner, kind, sign = _pattern(size, qubits)
        other = state.take(partner, -1)
        if name == "cx":
            state = other
        elif name == "ry" and angle is not None:
            other *= sign
            other *= math.sin(angle / 2)
            state *= math.cos(angle / 2)
            state += other
        else:
            a, b, c, d = matrix(name, angle)
            same, cross = np.array([[a, d, 1], [b, c, 0]]).take(kind, axis=1)
            state = same * state + cross * other
    return state.T


def phase_distance(got: Array, wanted: Array) -> float:
    """The distance between two arrays once the best global phase is taken out."""
    return float(np.linalg.norm(got * np.exp(1j * np.angle(np.vdot(got, wanted))) - wanted))
