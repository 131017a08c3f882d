"""A rotation whose angle depends on a register. The cost model chooses its gates."""

import math
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

import numpy as np

from qsvtc.arrays import Array, qubits_for
from qsvtc.circuit import census
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Gates, Op, gate, rotation
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.batches import Batch
from qsvtc.synthesis.gradient import addition_cost, lookup_cost, rotation_by_lookup

_NEGLIGIBLE = 1e-14


class Freedom(Enum):
    """A promise about the target qubit that saves gates."""

    NONE = auto()
    STARTS_AT_ZERO = auto()
    STARTS_AT_PLUS = auto()
    """It starts in |+>, or in any other state that X leaves unchanged."""
    ENDS_AT_PLUS = auto()
    """Only the part of the result in which it is |+> matters."""


class Multiplexor(NamedTuple):
    """Rotate `target` about an axis by `angles[k]` where the controls hold k.

    One that is `full` keeps even the rotations by 0, so that its gates follow from its size alone.
    One that `may_wait` is not built until it is written, if it is large.
    """

    axis: str
    angles: Array
    controls: Sequence[int]
    target: int
    freedom: Freedom = Freedom.NONE
    full: bool = False
    may_wait: bool = False

    def under(self, control: int | None) -> "Multiplexor":
        """With one more control on top, where every angle is 0 unless it is set."""
        if control is None:
            return self
        angles = np.pad(self.angles, (1 << len(self.controls), 0))
        return Multiplexor(self.axis, angles, (*self.controls, control), self.target)


def multiplexed(multiplexors: Iterable[Multiplexor], pool: Pool, cost: CostModel) -> list[Op]:
    """The gates of the multiplexors in order. Under a phase gradient their angles are rounded."""
    ops: list[Op] = []
    for each in multiplexors:
        if cost.gradient_bits:
            axis, angles, controls, target, *_ = each
            ops += rotation_by_lookup(axis, angles, tuple(controls), target, pool, cost)
        else:
            ops += _by_gray_code(each)
    return ops


def multiplexor_cost(angles: int, cost: CostModel) -> int:
    """The most that a multiplexor with so many angles costs, under any `Freedom` but `NONE`."""
    if cost.gradient_bits:
        return lookup_cost(angles, cost) + addition_cost(cost)
    return cost.count(cx=angles - 1, rotations=angles)


def gray_code(multiplexor: Multiplexor) -> Gates:
    """The target visits the parities of the controls in Gray order, with a rotation at each
    (Möttönen et al., quant-ph/0407010). It takes no other qubit. Qiskit's version cannot leave out
    the final CX gates, which restore the target. Most of the savings here rest on that."""
    if multiplexor.freedom is Freedom.STARTS_AT_ZERO:
        return _from_zero(multiplexor)
    axis, angles, controls, target, freedom, full, _ = multiplexor
    terms = _walsh(angles)
    visited = np.arange(len(terms)) if full else np.flatnonzero(np.abs(terms) > _NEGLIGIBLE)
    parities = np.concatenate([[0], visited ^ visited >> 1])
    cx = [gate("cx", control, target) for control in controls]
    # A step takes a CX for each control whose part in the parity changes, and then the rotation.
    steps = (parities[:-1] ^ parities[1:] | 1 << len(cx)).astype("<u8")
    octets = steps[:, None].view(np.uint8)
    present = np.unpackbits(octets, axis=1, count=len(cx) + 1, bitorder="little")
    gates = Gates.chosen([*cx, rotation(axis, 0, target)], np.nonzero(present)[1], terms[visited])
    if freedom is Freedom.NONE:
        return Gates.joined([gates, [op for i, op in enumerate(cx) if parities[-1] >> i & 1]])
    # The closing CX gates do nothing to |+>, and backwards they come first.
    return gates[::-1] if freedom is Freedom.STARTS_AT_PLUS else gates


def _from_zero(multiplexor: Multiplexor) -> Gates:
    """For a target at 0. An Ry(π/2) takes it to |+>, and merges with the first rotation."""
    angles = np.asarray(multiplexor.angles) - math.pi / 2
    gates = gray_code(multiplexor._replace(angles=angles, freedom=Freedom.STARTS_AT_PLUS))
    if not gates:
        return Gates.of([rotation("ry", math.pi / 2, multiplexor.target)])
    gates.angles[0] += math.pi / 2
    return gates if abs(gates.angles[0]) > _NEGLIGIBLE else gates[1:]


def _by_gray_code(multiplexor: Multiplexor) -> list[Op]:
    axis, angles, controls, target, *_rest = multiplexor
    if not multiplexor.may_wait or 2 * len(angles) <= census.BUILT_AT_ONCE:
        return list(gray_code(multiplexor))
    local = Multiplexor(axis, angles, range(1, len(controls) + 1), 0, full=True)
    counts = census.rotations(axis, _walsh(angles)) + census.plain(len(angles), "cx")
    doc = "a rotation for each value of the rest"
    block = census.bulk_block(f"{axis}_table", doc, counts, partial(gray_code, local))
    return [block.on((target, *controls))]


def gray_code_batch(axis: str, angles: Array, controls: Sequence[int], target: int) -> Batch:
    """For each row of angles, the `gray_code` of a full multiplexor. The caller adds or absorbs its
    final gate, a CX from the last control."""
    cx = [gate("cx", control, target) for control in controls]
    kinds = [rotation(axis, 0, target)] * (2 * angles.shape[1] - 1)
    kinds[1::2] = [cx[(step & -step).bit_length() - 1] for step in range(1, angles.shape[1])]
    return Batch(kinds, _walsh(angles))


def _walsh(angles: Array) -> Array:
    """The rotation for each parity of the controls, in Gray order along the last axis."""
    values = np.asarray(angles, float)
    for _ in range(qubits_for(values.shape[-1])):
        even, odd = values[..., 0::2], values[..., 1::2]
        values = np.concatenate([even + odd, even - odd], axis=-1)
    index = np.arange(values.shape[-1])
    return np.asarray(values[..., index ^ index >> 1] / len(index))
