"""Apply gates to dense vectors, to check what was synthesised."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from qsvtc.ir import Array, Op, Qubits, flatten, matrix


@lru_cache(maxsize=512)
def _pattern(size: int, qubits: Qubits) -> tuple[Array, Array]:
    """For each index: its partner under the gate, and 0 or 1 for its target bit (2 if idle)."""
    index = np.arange(size)
    mask = sum(1 << control for control in qubits[:-1])
    active = index & mask == mask
    target = qubits[-1]
    return index ^ active.astype(int) << target, np.where(active, index >> target & 1, 2)


def apply(ops: Iterable[Op], state: Array) -> Array:
    """The gates applied to a vector, or to each column of a matrix."""
    state = state.T
    for name, qubits, angle, _ in flatten(ops):
        partner, kind = _pattern(state.shape[-1], qubits)
        other = state.take(partner, axis=-1)
        if name == "cx":
            state = other
        else:
            a, b, c, d = matrix(name, angle)
            same, cross = np.array([[a, d, 1], [b, c, 0]]).take(kind, axis=1)
            state = same * state + cross * other
    return state.T


def phase_distance(got: Array, wanted: Array) -> float:
    """The distance between two arrays once the best global phase is taken out."""
    return float(np.linalg.norm(got * np.exp(1j * np.angle(np.vdot(got, wanted))) - wanted))
