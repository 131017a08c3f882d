"""The classical model of a reversible circuit: its own gates, run on many inputs at once.

A plane is one qubit's value in every input, held as the bits of one Python integer.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from qsvtc.ir import Array, Op

_BATCH = 1 << 18


def to_plane(bits: Array) -> int:
    return int.from_bytes(np.packbits(bits, bitorder="little").tobytes(), "little")


def from_plane(plane: int, count: int) -> Array:
    packed = np.frombuffer(plane.to_bytes((count + 7) // 8, "little"), np.uint8)
    return np.unpackbits(packed, count=count, bitorder="little")


def evaluate(
    ops: Sequence[Op], width: int, inputs: Sequence[int], codes: Array, outputs: Sequence[int]
) -> Array:
    """The register `outputs` after `ops`, for each of `codes` in `inputs` and 0 elsewhere."""
    result = np.zeros(len(codes), np.int64)
    for start in range(0, len(codes), _BATCH):
        batch = codes[start : start + _BATCH]
        planes = [0] * width
        for i, qubit in enumerate(inputs):
            planes[qubit] = to_plane((batch >> i & 1).astype(np.uint8))
        _run(ops, planes, (1 << len(batch)) - 1, False)
        for i, qubit in enumerate(outputs):
            bits = from_plane(planes[qubit], len(batch))
            result[start : start + _BATCH] |= bits.astype(np.int64) << i
    return result


def _run(ops: Sequence[Op], planes: list[int], ones: int, backwards: bool) -> None:
    order: Iterable[Op] = reversed(ops) if backwards else ops
    for name, qubits, _, block in order:
        if block:
            inner = [planes[qubit] for qubit in qubits]
            _run(block.ops, inner, ones, backwards != (name == "inv"))
            for qubit, plane in zip(qubits, inner, strict=True):
                planes[qubit] = plane
        elif name == "cx":
            planes[qubits[1]] ^= planes[qubits[0]]
        elif name == "x":
            planes[qubits[0]] ^= ones
        else:
            planes[qubits[2]] ^= planes[qubits[0]] & planes[qubits[1]]
