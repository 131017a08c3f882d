"""Gather each long run of gates with one target into one step.

A multiplexed rotation is thousands of rotations of a qubit with CXs onto it between them. Worked
out as a table, it goes over the state once.
"""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array
from qsvtc.simulation.program import IDENTITY, Multiplexed, Step, X, is_gate, keeps_basis

_MIN_ROTATIONS = 4
"""Fewer one-qubit gates than this are as quick one by one."""
_ENTRIES_PER_ROTATION = 16
"""A table longer than this for each gate, as for a ladder on many bits, would not pay."""
_MAX_PRODUCTS = 1 << 26
"""The most 2×2 products for one table of gates that do not commute: a few seconds' work."""
_EXACT = 1e-15
"""A gate whose entries are this close to those of an Rz or an Ry is one, but for rounding."""


def gather_multiplexors(steps: Sequence[Step]) -> list[Step]:
    result: list[Step] = []
    known: dict[tuple[int, ...], list[Step]] = {}
    for target, group in groupby(progress.track(steps, len(steps), "gathering rotations"), _target):
        run = list(group)
        if target is not None and len(run) > _MIN_ROTATIONS:
            key = tuple(map(id, run))
            if key not in known:
                known[key] = _gathered(run, target)
            run = known[key]
        result += run
    return result


def _target(step: Step) -> int | None:
    """The target of a one-qubit gate or of a CX."""
    action, qubits = step
    if len(qubits) == 1 and is_gate(action):
        return qubits[0]
    return qubits[1] if action is None and len(qubits) == 2 else None


def _gathered(run: list[Step], target: int) -> list[Step]:
    """Every CX is moved to the end. A gate that it passes is turned into X·gate·X where an odd
    number of the controls so far are 1."""
    controls: dict[int, int] = {}
    gates, masks = [], []
    mask = 0
    for gate, qubits in run:
        if len(qubits) == 2:
            mask ^= 1 << controls.setdefault(qubits[0], len(controls))
        else:
            gates.append(gate or X)
            masks.append(mask)
    size = 1 << len(controls)
    if len(gates) < _MIN_ROTATIONS or size > _ENTRIES_PER_ROTATION * len(gates):
        return run
    if X in gates and all(map(keeps_basis, gates)):
        # A table would take a classical target for a superposition.
        return run
    table = _table(np.array(gates, complex).T, np.array(masks), size)
    if table is None:
        return run
    closing = [(None, (control, target)) for control, i in controls.items() if mask >> i & 1]
    return [(Multiplexed(table, len(gates)), (*controls, target)), *closing]


def _table(gates: Array, masks: Array, size: int) -> Array | None:
    """`gates` has a row for each of the four entries. X reverses an Rz or an Ry, so the angles of
    those only need adding up."""
    a, b, c, d = gates
    if np.abs([b, c]).max() < _EXACT:
        common, half = (np.angle(a) + np.angle(d)) / 2, (np.angle(d) - np.angle(a)) / 2
        phase, zeros = np.exp(1j * _signed_sums(half, masks, size)), np.zeros(size)
        return np.asarray(np.exp(1j * common.sum()) * np.array([phase.conj(), zeros, zeros, phase]))
    if np.abs([a - d, b + c, a.imag, c.imag]).max() < _EXACT:
        half = _signed_sums(np.arctan2(c.real, a.real), masks, size)
        return np.array([np.cos(half), -np.sin(half), np.sin(half), np.cos(half)])
    if size * len(masks) > _MAX_PRODUCTS:
        return None
    codes, table = np.arange(size), np.outer(IDENTITY, np.ones(size, complex))
    for gate, mask in zip(gates.T, masks, strict=True):
        a, b, c, d = np.where(np.bitwise_count(codes & mask) & 1, gate[::-1, None], gate[:, None])
        table = np.concatenate([a * table[:2] + b * table[2:], c * table[:2] + d * table[2:]])
    return table


def _signed_sums(angles: Array, masks: Array, size: int) -> Array:
    """For each code, the sum of the angles, negated where code and mask share an odd number of
    bits: a Walsh transform."""
    sums = np.bincount(masks, angles, size)
    for _ in range(size.bit_length() - 1):
        even, odd = sums[0::2], sums[1::2]
        sums = np.concatenate([even + odd, even - odd])
    return sums
