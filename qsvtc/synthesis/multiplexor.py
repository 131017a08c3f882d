"""Rotations whose angle depends on a register (Möttönen et al., quant-ph/0407010).

Qiskit's versions cannot leave out the closing CX, on which most of the savings here rest.
"""

import math
from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array, qubits_for
from qsvtc.circuit.ir import Gates, Op, gate, rotation
from qsvtc.synthesis.batches import Batch

_NEGLIGIBLE = 1e-14


def _walsh(angles: Array) -> Array:
    """The rotation for each parity of the controls, in Gray order along the last axis."""
    values = np.asarray(angles, float)
    for _ in range(qubits_for(values.shape[-1])):
        even, odd = values[..., 0::2], values[..., 1::2]
        values = np.concatenate([even + odd, even - odd], axis=-1)
    index = np.arange(values.shape[-1])
    return np.asarray(values[..., index ^ index >> 1] / len(index))


def full_walks(axis: str, angles: Array, controls: Sequence[int], target: int) -> Batch:
    """For each row of angles, the gates of a `walk` that is not sparse. It closes with one CX from
    the last control, which is left to the caller."""
    links = [gate("cx", control, target) for control in controls]
    kinds = [rotation(axis, 0, target)] * (2 * angles.shape[1] - 1)
    kinds[1::2] = [links[(step & -step).bit_length() - 1] for step in range(1, angles.shape[1])]
    return Batch(kinds, _walsh(angles))


def _walk(
    axis: str, angles: Array, controls: Sequence[int], target: int, sparse: bool
) -> tuple[Gates, list[Op]]:
    terms = _walsh(angles)
    visited = np.flatnonzero(np.abs(terms) > _NEGLIGIBLE) if sparse else np.arange(len(terms))
    parities = np.concatenate([[0], visited ^ visited >> 1])
    links = [gate("cx", control, target) for control in controls]
    # A step takes a CX for each control whose part in the parity changes, and then the rotation.
    steps = (parities[:-1] ^ parities[1:] | 1 << len(links)).astype("<u8")
    octets = steps[:, None].view(np.uint8)
    present = np.unpackbits(octets, axis=1, count=len(links) + 1, bitorder="little")
    gates = Gates.chosen(
        [*links, rotation(axis, 0, target)], np.nonzero(present)[1], terms[visited]
    )
    return gates, [link for i, link in enumerate(links) if parities[-1] >> i & 1]


def walk(
    axis: str, angles: Array, controls: Sequence[int], target: int, *, sparse: bool = True
) -> tuple[list[Op], list[Op]]:
    """Rotate `target` by `angles[k]` where the controls hold k: the gates, and the closing CXs.

    The target visits the parities of the controls in Gray order. A `sparse` walk skips those that
    need no rotation; a full one always closes with one CX from the last control.
    """
    gates, closing = _walk(axis, angles, controls, target, sparse)
    return list(gates), closing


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
    return list(_from_zero(angles, controls, target, sparse))


def _from_zero(angles: Array, controls: Sequence[int], target: int, sparse: bool) -> Gates:
    """Ry(π/2) makes the |+> for `onto_plus`, and joins its first rotation."""
    gates = _walk("ry", np.asarray(angles) - math.pi / 2, controls, target, sparse)[0][::-1]
    if not gates:
        return Gates.of([rotation("ry", math.pi / 2, target)])
    gates.angles[0] += math.pi / 2
    return gates if abs(gates.angles[0]) > _NEGLIGIBLE else gates[1:]


def diagonal(phases: Array, qubits: Sequence[int]) -> list[Op]:
    """Multiply |k> by exp(i phases[k]), up to a global phase."""
    return list(_diagonal(phases, qubits))


def _diagonal(phases: Array, qubits: Sequence[int]) -> Gates:
    parts: list[Sequence[Op]] = []
    for i, target in enumerate(qubits):
        even, odd = phases[0::2], phases[1::2]
        parts += _walk("rz", odd - even, qubits[i + 1 :], target, sparse=True)
        phases = (even + odd) / 2
    return Gates.joined(parts)


def prepare_state(amplitudes: Array, qubits: Sequence[int], sparse: bool = True) -> list[Op]:
    """From zeros to `amplitudes`, padded and normalised, up to a global phase."""
    return list(state_gates(amplitudes, qubits, sparse))


def state_gates(amplitudes: Array, qubits: Sequence[int], sparse: bool = True) -> Gates:
    """`prepare_state` as arrays, which a large state should stay: `enclose` keeps them so."""
    state = np.zeros(2 ** len(qubits), amplitudes.dtype)
    state[: len(amplitudes)] = amplitudes
    real = not np.iscomplexobj(state) or not state.imag.any()
    last_first = [] if real else [_diagonal(np.angle(state), qubits)]
    level = state.real if real else np.abs(state)
    for i, target in enumerate(qubits):
        even, odd = level[0::2], level[1::2]
        last_first.append(_from_zero(2 * np.arctan2(odd, even), qubits[i + 1 :], target, sparse))
        level = np.hypot(even, odd)
    return Gates.joined(reversed(last_first))


def state_cost(qubits: int, real: bool = True) -> int:
    """The most CX gates that `prepare_state` takes."""
    size = 1 << qubits
    return size - qubits - 1 + (0 if real else max(size - 2, 0))
