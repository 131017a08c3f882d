"""A basis as few, long multiplexed rotations, which suits lookups.

The cosine-sine decomposition is repeated with no demultiplexing. A real matrix of side N is then
N − 1 rotations of N/2 angles each, and a complex one also has N tables of phases.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.dense_states import real_state
from qsvtc.synthesis.factors import cosine_sine
from qsvtc.synthesis.gradient import (
    phases_by_lookup,
    rotation_by_lookup,
    rounded_angles,
    rounded_phases,
)
from qsvtc.synthesis.isometry import completed, peeled
from qsvtc.synthesis.multiplexor import Multiplexor
from qsvtc.synthesis.orthogonal import real_cosine_sine


class Layer(NamedTuple):
    """Ry on the `target` by `angles[k]` where the controls hold k; without one, that phase."""

    angles: Array
    controls: Sequence[int]
    target: int | None = None

    def gates(self, qubits: Qubits, pool: Pool, cost: CostModel) -> list[Op]:
        index = tuple(qubits[control] for control in self.controls)
        if self.target is None:
            return phases_by_lookup(self.angles, index, pool, cost)
        return rotation_by_lookup("ry", self.angles, index, qubits[self.target], pool, cost)


def layers_of(columns: Array) -> list[Layer]:
    """They take |k> to `columns[:, k]`. The height is a power of two, and a real square matrix has
    the determinant +1."""
    size, count = columns.shape
    qubits, is_complex = range(qubits_for(size)), np.iscomplexobj(columns)
    if size == 1 or np.array_equal(columns, np.eye(size, count)):
        return []
    if count == 1:
        levels = real_state(np.abs(columns[:, 0]) if is_complex else columns[:, 0], qubits)
        phases = [Layer(np.angle(columns[:, 0]), qubits)] if is_complex else []
        return [Layer(level.angles, level.controls, level.target) for level in levels] + phases
    layers: list[Layer] = []
    for step in peeled(completed(columns, 1 << qubits_for(count))):
        if isinstance(step, Multiplexor):
            layers.append(Layer(step.angles, step.controls, step.target))
        else:
            layers += _multiplexed_square(*step)
    return layers


def _multiplexed_square(matrices: Array, controls: Sequence[int]) -> list[Layer]:
    """`matrices[k]` on qubits 0, 1, ... where the controls hold k. Each round of the loop splits
    every factor so far into two, with a rotation between them."""
    width, is_complex = qubits_for(matrices.shape[-1]), np.iscomplexobj(matrices)
    between: list[Layer] = []
    for top in reversed(range(0 if is_complex else 1, width)):
        theta, left0, left1, right0, right1 = (
            cosine_sine(matrices) if is_complex else real_cosine_sine(matrices)
        )
        factors, others = len(between) + 1, [*range(top), *range(top + 1, width), *controls]
        middles = [Layer(2 * angles, others, top) for angles in theta.reshape(factors, -1)]
        between = _interleaved(middles, between)
        halves = (np.stack(pair, axis=1) for pair in ((right0, right1), (left0, left1)))
        stacks = [half.reshape(factors, -1, 1 << top, 1 << top) for half in halves]
        matrices = np.stack(stacks, axis=1).reshape(-1, 1 << top, 1 << top)
    if is_complex:
        tables, target = np.angle(matrices), None
    else:
        tables, target = 2 * np.arctan2(matrices[:, 1, 0], matrices[:, 0, 0]), 0
    others = [*range(0 if is_complex else 1, width), *controls]
    leaves = [Layer(angles, others, target) for angles in tables.reshape(len(between) + 1, -1)]
    return _interleaved(leaves, between)


def _interleaved(outer: list[Layer], inner: list[Layer]) -> list[Layer]:
    return [*(layer for pair in zip(outer, inner, strict=False) for layer in pair), outer[-1]]


def rounded_columns(layers: Sequence[Layer], shape: tuple[int, ...], bits: int) -> Array:
    """What the layers' gates make of the first basis states, under a gradient of so many bits."""
    is_complex = any(layer.target is None for layer in layers)
    columns: Array = np.eye(shape[0], shape[1], dtype=np.complex128 if is_complex else np.float64)
    rows = np.arange(shape[0])
    for angles, controls, target in layers:
        codes = sum(((rows >> qubit & 1) << i for i, qubit in enumerate(controls)), 0 * rows)
        if target is None:
            columns *= np.exp(1j * rounded_phases(angles, bits))[codes, None]
            continue
        half = rounded_angles(angles, bits)[codes].reshape(-1, 2, 1 << target, 1)[:, 0] / 2
        zero, one = columns.reshape(-1, 2, 1 << target, shape[1]).swapaxes(0, 1)
        crossed = np.sin(half) * zero
        zero *= np.cos(half)
        zero -= np.sin(half) * one
        one *= np.cos(half)
        one += crossed
    return columns
