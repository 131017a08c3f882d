"""Rotations whose angle depends on a register (Möttönen et al., quant-ph/0407010).

Qiskit's versions cannot leave out the closing CX, on which most of the savings here rest.
"""

import math
from collections.abc import Sequence

import numpy as np

from qsvtc.ir import Array, Op, gate, qubits_for, turn

_NEGLIGIBLE = 1e-14


def _walsh(angles: Array) -> Array:
    """The rotation for each parity of the controls, in Gray order along the last axis."""
    values = np.asarray(angles, float)
    for _ in range(qubits_for(values.shape[-1])):
        even, odd = values[..., 0::2], values[..., 1::2]
        values = np.concatenate([even + odd, even - odd], axis=-1)
    index = np.arange(values.shape[-1])
    return np.asarray(values[..., index ^ index >> 1] / len(index))


def full_walks(axis: str, angles: Array, controls: Sequence[int], target: int) -> list[list[Op]]:
    """For each row of angles, the gates of a `walk` that is not sparse. It closes with one CX from
    the last control, which is left to the caller."""
    links = [gate("cx", control, target) for control in controls]
    between = [links[(step & -step).bit_length() - 1] for step in range(1, angles.shape[1])]
    walks, qubits = [], (target,)
    for terms in _walsh(angles).tolist():
        ops = [Op(axis, qubits, terms[0])] * (2 * len(terms) - 1)
        ops[0::2], ops[1::2] = [Op(axis, qubits, term) for term in terms], between
        walks.append(ops)
    return walks


def walk(
    axis: str, angles: Array, controls: Sequence[int], target: int, *, sparse: bool = True
) -> tuple[list[Op], list[Op]]:
    """Rotate `target` by `angles[k]` where the controls hold k: the gates, and the closing CXs.

    The target visits the parities of the controls in Gray order. A `sparse` walk skips those that
    need no rotation; a full one always closes with one CX from the last control.
    """
    links = [gate("cx", control, target) for control in controls]
    if not sparse:
        return full_walks(axis, angles[None], controls, target)[0], links[-1:]

    def step(change: int) -> list[Op]:
        return [link for i, link in enumerate(links) if change >> i & 1]

    ops: list[Op] = []
    parity = 0
    for index, term in enumerate(_walsh(angles).tolist()):
        if abs(term) > _NEGLIGIBLE:
            gray = index ^ index >> 1
            ops += step(parity ^ gray)
            ops.append(Op(axis, (target,), term))
            parity = gray
    return ops, step(parity)


def multiplexed(
    axis: str, angles: Array, controls: Sequence[int], target: int, *, sparse: bool = True
) -> list[Op]:
    ops, closing = walk(axis, angles, controls, target, sparse=sparse)
    return ops + closing


def onto_plus(
    axis: str, angles: Array, controls: Sequence[int], target: int, *, sparse: bool = True
) -> list[Op]:
    """`multiplexed` for a target that X leaves unchanged: backwards, the closing CXs do nothing."""
    return walk(axis, angles, controls, target, sparse=sparse)[0][::-1]


def from_zero(angles: Array, controls: Sequence[int], target: int, sparse: bool = True) -> list[Op]:
    """A multiplexed Ry on a target in |0>."""
    ops = onto_plus("ry", np.asarray(angles) - math.pi / 2, controls, target, sparse=sparse)
    first = math.pi / 2 + ((ops[0].angle or 0.0) if ops else 0.0)
    return [turn("ry", first, target)] * (abs(first) > _NEGLIGIBLE) + ops[1:]


def diagonal(phases: Array, qubits: Sequence[int]) -> list[Op]:
    """Multiply |k> by exp(i phases[k]), up to a global phase."""
    ops: list[Op] = []
    for i, target in enumerate(qubits):
        even, odd = phases[0::2], phases[1::2]
        ops += multiplexed("rz", odd - even, qubits[i + 1 :], target)
        phases = (even + odd) / 2
    return ops


def prepare_state(amplitudes: Array, qubits: Sequence[int], sparse: bool = True) -> list[Op]:
    """From zeros to `amplitudes`, padded and normalised, up to a global phase."""
    state = np.zeros(2 ** len(qubits), amplitudes.dtype)
    state[: len(amplitudes)] = amplitudes
    real = not np.iscomplexobj(state) or not state.imag.any()
    ops = [] if real else diagonal(np.angle(state), qubits)
    level = state.real if real else np.abs(state)
    for i, target in enumerate(qubits):
        even, odd = level[0::2], level[1::2]
        ops = from_zero(2 * np.arctan2(odd, even), qubits[i + 1 :], target, sparse) + ops
        level = np.hypot(even, odd)
    return ops


def state_cost(qubits: int, real: bool = True) -> int:
    """The most CX gates that `prepare_state` takes."""
    size = 1 << qubits
    return size - qubits - 1 + (0 if real else max(size - 2, 0))
