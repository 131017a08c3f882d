"""The classical model of a reversible circuit: its own gates, run on many inputs at once.

A plane is one qubit's value in every input, held as the bits of one Python integer.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from qsvtc.arrays import Array, from_plane, to_plane
from qsvtc.circuit.gate_table import AND, UNDO_AND
from qsvtc.circuit.ir import Block, Op

_BATCH = 1 << 18
"""Inputs run at once: enough to hide Python's overhead, and few enough to stay in the cache."""


class BrokenAndError(Exception):
    """On some input an AND's target was not 0, or its undoing did not leave 0."""


def evaluate(
    ops: Sequence[Op],
    width: int,
    inputs: Sequence[int],
    codes: Array,
    outputs: Sequence[int],
    check_ands: bool = False,
) -> Array:
    """The register `outputs` after `ops`, for each of `codes` in `inputs` and 0 elsewhere."""
    result = np.zeros(len(codes), "<i8")
    # Working on one byte of each number at a time moves an eighth of the memory.
    code_bytes = np.ascontiguousarray(codes, "<i8").view(np.uint8).reshape(-1, 8)
    result_bytes = result.view(np.uint8).reshape(-1, 8)
    for start in range(0, len(codes), _BATCH):
        batch = code_bytes[start : start + _BATCH]
        planes = [0] * width
        for first in range(0, len(inputs), 8):
            byte = batch[:, first // 8].copy()
            for bit, qubit in enumerate(inputs[first : first + 8]):
                planes[qubit] = to_plane(byte & (1 << bit))
        _run(ops, planes, (1 << len(batch)) - 1, False, check_ands)
        for first in range(0, len(outputs), 8):
            byte = np.zeros(len(batch), np.uint8)
            for bit, qubit in enumerate(outputs[first : first + 8]):
                byte |= from_plane(planes[qubit], len(batch)) * np.uint8(1 << bit)
            result_bytes[start : start + _BATCH, first // 8] = byte
    return result


def value_of(block: Block, width: int, clock_bits: int, value_bits: int, codes: Array) -> Array:
    """The fraction in `value` for each clock code, after a block on the clock, `value` and work."""
    value = range(clock_bits, clock_bits + value_bits)
    values = evaluate(block.ops, width, range(clock_bits), codes, value, check_ands=True)
    return np.asarray(values / 2.0**value_bits)


def _run(ops: Sequence[Op], planes: list[int], ones: int, backwards: bool, check: bool) -> None:
    order: Iterable[Op] = reversed(ops) if backwards else ops
    starts_at_zero, ends_at_zero = (UNDO_AND, AND) if backwards else (AND, UNDO_AND)
    for name, qubits, _, block in order:
        if block:
            inner = [planes[qubit] for qubit in qubits]
            _run(block.ops, inner, ones, backwards != (name == "inv"), check)
            for qubit, plane in zip(qubits, inner, strict=True):
                planes[qubit] = plane
        elif name == "cx":
            planes[qubits[1]] ^= planes[qubits[0]]
        elif name == "x":
            planes[qubits[0]] ^= ones
        else:
            first, second, target = qubits
            if name == starts_at_zero and check and planes[target]:
                raise BrokenAndError(f"the target of an AND on {qubits} is not 0")
            planes[target] ^= planes[first] & planes[second]
            if name == ends_at_zero and check and planes[target]:
                raise BrokenAndError(f"undoing an AND on {qubits} does not leave 0")
