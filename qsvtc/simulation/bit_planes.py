"""The rows of a sparse state: bit planes for the definite qubits, and their amplitudes."""

import cmath
import math
from collections.abc import Iterable, Sequence

import numpy as np

from qsvtc.arrays import Array, Matrix2, from_plane, to_plane
from qsvtc.simulation.program import SMALL

_WORD = 63
"""The bits that one of NumPy's signed integers holds."""
_EIGHTHS = [cmath.exp(0.25j * math.pi * k) for k in range(8)]
_EXACT = 1e-14
"""A phase this close to a multiple of π/4 is one, but for rounding."""
_COUNTER = range(-3, 0)
"""The three planes after the qubits'. They hold each row's pending phase, in units of π/4."""


def eighths(phase: complex) -> int | None:
    """The phase in units of π/4, if it is a whole number of them."""
    count = round(cmath.phase(phase) * 4 / math.pi) % 8
    return count if abs(phase - _EIGHTHS[count]) < _EXACT else None


class Rows:
    """Bit i of a qubit's plane is its value in row i. The phases of Clifford+T gates are counted
    in planes too, and reach `amplitudes` only when rows are added up or read."""

    def __init__(self, width: int, rows: int) -> None:
        self.amplitudes: Array = np.ones(rows, complex)
        self.width = width
        self._planes = [0] * (width + len(_COUNTER))
        self._everywhere = (1 << rows) - 1
        self._common_phase: complex = 1

    @property
    def rows(self) -> int:
        return len(self.amplitudes)

    def write(self, qubits: Sequence[int], codes: Array) -> None:
        """`codes` may hold Python's integers, for a register of any width."""
        for i, qubit in enumerate(qubits):
            self._planes[qubit] = to_plane((codes >> i & 1).astype(np.uint8))

    def read(self, qubits: Sequence[int]) -> Array:
        """A register's value, of up to 63 bits, in each row."""
        codes = np.zeros(self.rows, np.int64)
        for i, qubit in enumerate(qubits):
            if self._planes[qubit]:
                codes |= self._bits(qubit).astype(np.int64) << i
        return codes

    def read_wide(self, qubits: Sequence[int], rows: Array | slice = slice(None)) -> list[int]:
        """The value of a register of any width, in some rows or all."""
        codes = np.zeros(self.rows, np.int8)[rows].astype(object)
        for start in range(0, len(qubits), _WORD):
            codes |= self.read(qubits[start : start + _WORD])[rows].astype(object) << start
        return list(codes)

    def groups(self, qubits: Iterable[int]) -> tuple[Array, Array]:
        """An order of the rows that groups those equal on `qubits`, and where each group starts."""
        distinct = {self._planes[qubit]: qubit for qubit in reversed(list(qubits))}
        varying = [q for plane, q in distinct.items() if plane not in (0, self._everywhere)]
        varying.sort()
        starts = range(0, len(varying) or 1, _WORD)
        words = np.array([self.read(varying[start : start + _WORD]) for start in starts])
        order = np.lexsort(words)
        changes = (np.diff(words[:, order], axis=1) != 0).any(axis=0)
        return order, np.flatnonzero(np.concatenate([[self.rows > 0], changes]))

    def _bits(self, qubit: int) -> Array:
        return from_plane(self._planes[qubit], self.rows)

    def _by_row(self, values: Array) -> Array:
        """One value for each row, shaped to multiply the amplitudes."""
        return values.reshape(-1, *[1] * (self.amplitudes.ndim - 1))

    def _count_phase(self, plane: int, count: int) -> None:
        """Add the phase `count` × π/4 to the rows of `plane`."""
        planes, carry = self._planes, 0
        for bit, index in enumerate(_COUNTER):
            addend = plane if count >> bit & 1 else 0
            if addend or carry:
                old = planes[index]
                planes[index] = old ^ addend ^ carry
                carry = (old & (addend | carry)) | (addend & carry)

    def _apply_pending_phases(self) -> None:
        if any(self._planes[index] for index in _COUNTER):
            phases = self._common_phase * np.array(_EIGHTHS)
            self.amplitudes *= self._by_row(phases[self.read(_COUNTER)])
        elif self._common_phase != 1:
            self.amplitudes *= self._common_phase
        self._common_phase = 1
        for index in _COUNTER:
            self._planes[index] = 0

    def _add_repeats(self) -> None:
        """Add up the rows that agree on every plane."""
        order, starts = self.groups(range(self.width))
        if len(starts) < self.rows:
            self._apply_pending_phases()
            # Most groups have one or two rows, on which `np.add.reduceat` is slow.
            sizes, sums = np.diff(starts, append=self.rows), self.amplitudes[order[starts]]
            for member in range(1, sizes.max()):
                larger = np.flatnonzero(sizes > member)
                sums[larger] += self.amplitudes[order[starts[larger] + member]]
            self._select(order[starts], sums)

    def _mix_rows(self, active: int, target: int, matrix: Matrix2) -> None:
        """Apply a matrix to a qubit in the rows of the plane `active`. A row whose partner is
        missing gets one at the end."""
        planes, count = self._planes, self.rows
        rows = np.flatnonzero(from_plane(active, count))
        within = {index: plane & active for index, plane in enumerate(planes) if plane}
        varying = {
            index: from_plane(plane, count)[rows]
            for index, plane in within.items()
            if plane not in (0, active)
        }

        def bits(index: int) -> Array:
            constant = np.full(len(rows), bool(within.get(index)), np.uint8)
            return varying.pop(index, constant)

        pending = sum(bits(self.width + i) << i for i in range(len(_COUNTER)))
        values, amplitudes = bits(target), self.amplitudes[rows] * np.array(_EIGHTHS)[pending]
        firsts, group = np.zeros(1, int), np.zeros(len(rows), int)
        if varying:
            keys = np.packbits(list(varying.values()), axis=0).T.copy()
            keys = keys.view(f"V{keys.shape[1]}").ravel()
            _, firsts, group = np.unique(keys, return_index=True, return_inverse=True)
        before = np.zeros((2, len(firsts)), complex)
        np.add.at(before, (values, group), amplitudes)
        after = np.reshape(matrix, (2, 2)) @ before
        places = np.full(after.shape, -1)
        places[values, group] = rows
        new_values, new_groups = np.nonzero((places < 0) & (np.abs(after) > SMALL))
        self.amplitudes[rows] = 0
        self.amplitudes[places[places >= 0]] = after[places >= 0]
        self.amplitudes = np.concatenate([self.amplitudes, after[new_values, new_groups]])
        added = (1 << len(new_groups)) - 1 << count
        self._everywhere |= added
        for index, plane in within.items():
            if index >= self.width:
                planes[index] ^= plane
            elif index in varying:
                planes[index] |= to_plane(varying[index][firsts[new_groups]]) << count
            elif plane and index != target:
                planes[index] |= added
        planes[target] |= to_plane(new_values.astype(np.uint8)) << count

    def _select(self, rows: Array, amplitudes: Array | None = None) -> None:
        """Keep the planes of `rows`, with the given amplitudes or else their own."""
        everywhere = (1 << len(rows)) - 1
        selected = {self._everywhere: everywhere, 0: 0}
        for index, plane in enumerate(self._planes):
            if (new := selected.get(plane)) is None:
                new = selected[plane] = to_plane(self._bits(index).take(rows))
            self._planes[index] = new
        self.amplitudes = self.amplitudes[rows] if amplitudes is None else amplitudes
        self._everywhere = everywhere
