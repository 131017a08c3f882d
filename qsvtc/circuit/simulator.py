"""The compiler's own small simulator, which checks users' circuits and synthesised bases. It keeps
the global phase. The verifier has another, so that the two can share no fault.

A state is held as its entries that are not zero for as long as they are few, so scratch qubits
that stay classical cost nothing. Work is counted and not timed, so that every run agrees on what
can be simulated.
"""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.circuit.gate_table import GATES, matrix
from qsvtc.circuit.ir import Op
from qsvtc.circuit.primitives import Primitive, Steps, moved, qubits_of

_REAL = frozenset({"x", "z", "h", "ry"})
SECOND = 300_000_000
"""About a second of work. Its unit is roughly one sum or product in a NumPy array."""
_STEP_WORK = 4000
"""What NumPy takes to start on a step, however small the state."""
_DENSE_WORK = {"phase": 2, "rz": 2, "x": 3, "ry": 5}
"""The work of each kind of step on one amplitude of a dense state."""
_SPARSE_WORK = {"phase": 2, "rz": 4, "x": 2, "ry": 40}
"""The work on one amplitude of a sparse state, where `ry` sorts the entries to find partners."""
_KEY_BITS = 62
_LONG_KEY_FACTOR = 12
"""Past `_KEY_BITS` an index is a Python integer, which is this much slower."""
_MAX_ENTRIES = 1 << 22
"""The most amplitudes held at once: 64 MB."""
_MAX_SPARSE_ENTRIES = 1 << 20
"""Fewer, since a sparse step makes several copies and may double the entries."""
_DENSE_ONE_IN = 16
"""A state is quicker to hold densely once one amplitude in this many is set."""
ROUNDING = 1e-13
"""An amplitude below this is what rounding leaves where two paths cancel."""


class TooMuchWork(Exception):
    """The simulation does not fit in the work, or the memory, that it was allowed."""


@dataclass
class Work:
    """The work that is left."""

    left: float

    def spend(self, amount: float) -> None:
        if amount > self.left:
            raise TooMuchWork
        self.left -= amount


def apply(steps: Iterable[Primitive | Op], columns: Array) -> Array:
    """The steps applied to a dense vector, or to each column of a matrix. The angle of `ry` or
    `rz` may be an array, with one for each column. A real state stays real if it can."""
    primitives = [step if isinstance(step, Primitive) else _as_primitive(step) for step in steps]
    is_real = all(step.kind in _REAL for step in primitives)
    state = np.array(columns, np.result_type(columns, float if is_real else complex), order="C")
    width = qubits_for(len(columns))
    tensor = state.reshape((2,) * width + (-1,))
    for kind, controls, target, angle in primitives:
        if kind == "phase":
            tensor[_where(width, controls, (), 0)] *= cmath.exp(1j * angle)
            continue
        zero, one = (tensor[_where(width, controls, target, value)] for value in (0, 1))
        if kind == "x":
            zero[...], one[...] = one, zero.copy()
        elif kind == "rz":
            phase = np.exp(0.5j * angle)
            zero *= phase.conj()
            one *= phase
        else:
            if kind == "ry":
                cos, sin = np.cos(angle / 2), np.sin(angle / 2)
                a, b, c, d = cos, -sin, sin, cos
            else:
                a, b, c, d = matrix(kind, angle)
            gained = c * zero
            zero *= a
            zero += b * one
            one *= d
            one += gained
    return state


def _as_primitive(op: Op) -> Primitive:
    angle: Any = op.angle
    return Primitive(GATES[op.name].acts, op.qubits[:-1], op.qubits[-1:], angle)


@lru_cache(4096)
def _where(width: int, controls: Qubits, target: Qubits, value: int) -> tuple[int | slice, ...]:
    """The index of the amplitudes at which the controls are 1 and the target has a value."""
    fixed = dict.fromkeys(controls, 1) | dict.fromkeys(target, value)
    return tuple(fixed.get(qubit, slice(None)) for qubit in reversed(range(width)))


def dense_work(steps: Steps, entries: int) -> int:
    """What `apply` takes on so many amplitudes."""
    return sum(_STEP_WORK + (_DENSE_WORK[s.kind] * entries >> len(s.controls)) for s in steps)


def run(steps: Steps, keys: Array, values: Array, bits: int, work: Work) -> tuple[Array, Array]:
    """The steps applied to a state of so many `bits`, with the amplitude `values[k]` at `keys[k]`.
    The result has the same form."""
    keys, values = keys.astype(object if bits > _KEY_BITS else np.int64), values.astype(complex)
    slowness = _LONG_KEY_FACTOR if bits > _KEY_BITS else 1
    size = 1 << bits
    for done, step in enumerate(steps):
        if size <= min(_MAX_ENTRIES, _DENSE_ONE_IN * len(keys)):
            work.spend(dense_work(steps[done:], size))
            state = np.zeros(size, complex)
            state[keys] = values
            state = apply(steps[done:], state)
            keys = np.flatnonzero(np.abs(state) > ROUNDING)
            return keys, state[keys]
        if len(keys) > _MAX_SPARSE_ENTRIES:
            raise TooMuchWork
        work.spend(_SPARSE_WORK[step.kind] * (slowness * len(keys) + _STEP_WORK // 8) + _STEP_WORK)
        keys, values = _sparse_step(step, keys, values)
    return keys, values


def from_zeros(steps: Steps, width: int, work: Work) -> Array:
    """The dense state that the steps prepare."""
    if 1 << width > _MAX_ENTRIES:
        raise TooMuchWork
    keys, values = run(steps, np.zeros(1, int), np.ones(1), width, work)
    state = np.zeros(1 << width, complex)
    state[keys] = values
    return state


def block_times(steps: Steps, width: int, system: int, columns: Array, work: Work) -> Array:
    """The block on the first `system` qubits, where the others start and end at 0, times a matrix.

    The number of a column rides in the low bits of the index, as if on idle qubits.
    """
    low = qubits_for(columns.shape[1])
    rows, cols = np.nonzero(columns)
    raised = moved(steps, range(low, low + width))
    keys, values = run(raised, rows << low | cols, columns[rows, cols], low + width, work)
    kept = keys < 1 << low + system
    keys, result = keys[kept].astype(np.int64), np.zeros(columns.shape, complex)
    result[keys >> low, keys & (1 << low) - 1] = values[kept]
    return result


def _sparse_step(step: Primitive, keys: Array, values: Array) -> tuple[Array, Array]:
    """It may change its arguments."""
    mask = sum(1 << control for control in step.controls)
    active = keys & mask == mask
    if step.kind == "phase":
        values[active] *= cmath.exp(1j * step.angle)
        return keys, values
    bit = 1 << qubits_of(step)[-1]
    if step.kind == "x":
        keys[active] ^= bit
        return keys, values
    is_one = (keys[active] & bit != 0).astype(int)
    if step.kind == "rz":
        values[active] *= np.exp([-0.5j * step.angle, 0.5j * step.angle])[is_one]
        return keys, values
    lower, pair = np.unique(keys[active] & ~bit, return_inverse=True)
    halves = np.zeros((2, len(lower)), complex)
    halves[is_one, pair] = values[active]
    cos, sin = math.cos(step.angle / 2), math.sin(step.angle / 2)
    keys = np.concatenate([keys[~active], lower, lower | bit])
    rotated = cos * halves[0] - sin * halves[1], sin * halves[0] + cos * halves[1]
    values = np.concatenate([values[~active], *rotated])
    kept = np.abs(values) > ROUNDING
    return keys[kept], values[kept]
