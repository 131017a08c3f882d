"""Apply gates to dense vectors, to check what was synthesised."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from qsvtc.ir import Array, Gates, Op, Qubits, flatten, matrix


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


class Factor(NamedTuple):
    """Gates on qubits 0, 1, .... If they have been checked, `matrix` is what they do, up to a
    phase and the `error` that was found."""

    ops: Sequence[Op]
    matrix: Array | None = None
    error: float = 0.0

    def apply(self, state: Array) -> Array:
        if self.matrix is None:
            return apply(self.ops, state)
        return np.asarray(state.reshape(-1, len(self.matrix)) @ self.matrix.T).ravel()


class Batch(NamedTuple):
    """Circuits that differ only in their angles, of which each has a row. `kinds` lists the gates
    of any one in order, with an angle of 0 where they take one."""

    kinds: Sequence[Op]
    angles: Array

    def circuit(self, index: int) -> Gates:
        shared = Gates.of(self.kinds)
        return Gates(shared.kinds, shared.codes, self.angles[index])

    def apply(self, states: Array) -> Array:
        """Each circuit applied to its own row. The only rotations are Ry and Rz."""
        halves = self.angles.T[..., None] / 2
        turns = zip(np.cos(halves), np.sin(halves), strict=True)
        for kind in self.kinds:
            if kind.angle is None:
                states = apply([kind], states.T).T
                continue
            partner, _, sign = _pattern(states.shape[1], kind.qubits)
            cos, sin = next(turns)
            other = states.take(partner, -1) if kind.name == "ry" else 1j * states
            states = cos * states + sin * sign * other
        return states
