"""The exact depth of a circuit, without expanding every call.

A qubit's level is the layer of its latest gate. A block raises levels by a matrix of delays: qubit
i leaves at the largest `delays[i, j]` plus the level at which qubit j came in. Its inverse has the
transpose. Finding that matrix costs several walks through the block, so a block is walked until it
has been called often enough to pay for one.
"""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array
from qsvtc.circuit.census import size_of_block
from qsvtc.circuit.ir import Block, Circuit, Gates, Op

_WALKS_PER_MATRIX = 8
"""A gate takes about this many times as long on rows of delays as on plain levels."""
_WIDTH_PER_WALK = 100
"""And once more as long for every so many qubits, since the rows are that long."""
_ENTRIES_PER_GATE = 50
"""NumPy applies about this many delays in the time that Python walks one gate."""
_FEW_GATES = 40
"""A block this small is walked in less time than NumPy takes to start."""


def depth(circuit: Circuit) -> int:
    """Layers of the target's gates, with blocks expanded and measurements left out."""
    progress.show("measuring the depth")
    levels, layers = [0] * circuit.width, _Layers()
    for stage in circuit.stages:
        layers.advance(stage.ops, levels, backwards=False)
    return max(levels)


def _in_order(ops: Sequence[Op], backwards: bool) -> Iterable[Op]:
    """The gates, though perhaps without their angles."""
    if isinstance(ops, Gates):
        codes = ops.codes[::-1] if backwards else ops.codes
        return map(ops.kinds.__getitem__, codes.tolist())
    return reversed(ops) if backwards else ops


class _Layers:
    def __init__(self) -> None:
        self._walks: Counter[Block] = Counter()
        self._delays: dict[Block, Array] = {}

    def advance(self, ops: Sequence[Op], levels: list[int], backwards: bool) -> None:
        for op in _in_order(ops, backwards):
            qubits, block = op.qubits, op.block
            if len(qubits) == 1:
                levels[qubits[0]] += size_of_block(block) if block else 1
            elif block:
                inner = [levels[qubit] for qubit in qubits]
                inner = self._call(block, inner, backwards != (op.name == "inv"))
                for qubit, level in zip(qubits, inner, strict=True):
                    levels[qubit] = level
            elif len(qubits) == 2:
                a, b = qubits
                first, second = levels[a], levels[b]
                levels[a] = levels[b] = first + 1 if first > second else second + 1
            else:
                level = max([levels[qubit] for qubit in qubits]) + 1
                for qubit in qubits:
                    levels[qubit] = level

    def _call(self, block: Block, levels: list[int], backwards: bool) -> list[int]:
        width = len(levels)
        small = size_of_block(block) < _FEW_GATES + width * width // _ENTRIES_PER_GATE
        is_rare = self._walks[block] < _WALKS_PER_MATRIX + width // _WIDTH_PER_WALK
        if small or (block not in self._delays and is_rare):
            self._walks[block] += 1
            self.advance(block.ops, levels, backwards)
            return levels
        delays = self._matrix(block, width, backwards)
        return list(map(int, (delays + np.array(levels, float)).max(axis=1).tolist()))

    def _matrix(self, block: Block, width: int, backwards: bool) -> Array:
        """The delays, with -inf where there is no path. Floats hold them exactly up to 2^53."""
        if block not in self._delays:
            rows = _Rows(width)
            self._follow(block.ops, range(width), rows, backwards=False)
            self._delays[block] = rows.of(range(width))
        return self._delays[block].T if backwards else self._delays[block]

    def _follow(
        self, ops: Sequence[Op], places: Sequence[int], rows: "_Rows", backwards: bool
    ) -> None:
        """A wide block with few gates is quicker to follow than to multiply by."""
        for name, own, _, inner in _in_order(ops, backwards):
            qubits, is_undone = [places[qubit] for qubit in own], backwards != (name == "inv")
            if len(qubits) == 1:
                rows.waits[qubits[0]] += size_of_block(inner) if inner else 1
            elif inner is None:
                rows.meet(qubits)
            elif len(qubits) > _WIDTH_PER_WALK and size_of_block(inner) < len(qubits) ** 2:
                self._follow(inner.ops, qubits, rows, is_undone)
            else:
                rows.call(qubits, self._matrix(inner, len(qubits), is_undone))


class _Rows:
    """A matrix of delays in the making, whose row q is `shared[q] + waits[q]`. Qubits that have
    just met share one array, so that most gates need no arithmetic on arrays."""

    def __init__(self, width: int) -> None:
        self.shared: list[Array] = list(np.where(np.eye(width), 0.0, -np.inf))
        self.waits = [0] * width

    def of(self, qubits: Iterable[int]) -> Array:
        return np.array([self.shared[qubit] + self.waits[qubit] for qubit in qubits])

    def meet(self, qubits: Sequence[int]) -> None:
        row, wait = self.shared[qubits[0]], self.waits[qubits[0]]
        for qubit in qubits[1:]:
            if self.shared[qubit] is row:
                wait = max(wait, self.waits[qubit])
            else:
                row = np.maximum(row, self.shared[qubit] + float(self.waits[qubit] - wait))
        for qubit in qubits:
            self.shared[qubit], self.waits[qubit] = row, wait + 1

    def call(self, qubits: Sequence[int], delays: Array) -> None:
        before = self.of(qubits)
        for qubit, row in zip(qubits, delays, strict=True):
            self.shared[qubit], self.waits[qubit] = (row[:, None] + before).max(axis=0), 0
