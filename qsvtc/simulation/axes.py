"""The qubits in superposition, as axes of the amplitudes, and how a qubit changes between the two.

A qubit becomes an axis when a gate needs it to, and a plane again as soon as it is definite.
"""

import math

import numpy as np

from qsvtc.arrays import Array, Matrix2, to_plane
from qsvtc.simulation.bit_planes import Rows
from qsvtc.simulation.program import IDENTITY, SMALL, times

MAX_AMPLITUDES = 1 << 26
_FEW_AXES = 3
"""So few axes waste little, however empty they are."""
_SPARSE_FRACTION = 0.25
"""If at most this fraction of the amplitudes is nonzero, rows hold them better than axes."""
_SAMPLED = 1 << 12
"""About how many amplitudes are sampled to estimate the fraction that is nonzero."""
_LARGE = 1 << 19
"""From so many amplitudes on, carrying repeated rows costs more than sorting them."""
_CACHED = 1 << 14
"""Amplitudes mixed at once."""
_TRIAL_ROWS = 8
"""A test is tried on so many rows before it is made on all."""
_CLEAR_AMPLITUDE = 1e4 * SMALL
"""An amplitude must be this large for its direction not to be rounding error."""


class TooSpreadError(Exception):
    """The state has more amplitudes than memory should hold."""


class Axes(Rows):
    def __init__(self, width: int, rows: int) -> None:
        super().__init__(width, rows)
        self.capacity = MAX_AMPLITUDES
        self._axes: list[int] = []
        self._frames: dict[int, Matrix2] = {}
        self._special: set[int] = set()
        """Qubits that are an axis or have a frame."""
        self._maybe_definite: set[int] = set()
        """Axes that may have become definite."""
        self._unmerged: set[int] = set()
        """Axes that were made without joining the rows that differed only in them."""
        self._repeats = False

    def _promote(self, qubit: int, controls: list[int]) -> None:
        """Make a qubit an axis. Merging rows takes a sort, so it waits: in a lowered Toffoli the
        qubit is definite again a few gates later."""
        for other in sorted(self._maybe_definite):
            # Only a controlled gate may change other frames; after a flush they must stay empty.
            free = bool(controls) and other not in controls
            if not self._demote(other) and free and self._realign(other):
                self._demote(other)
        if len(self._axes) > _FEW_AXES and _nonzero_fraction(self.amplitudes) <= _SPARSE_FRACTION:
            # Some axes are functions of the others, which only shows row by row.
            self._flatten_all()
        if len(self._unmerged) > (1 if self.amplitudes.size < _LARGE else 0):
            self._merge()
        if 2 * self.amplitudes.size > self.capacity:
            raise TooSpreadError
        if self._planes[qubit] not in (0, self._everywhere):
            self._unmerged.add(qubit)
            self._repeats = True
        wider = np.zeros((self.rows, 2, *self.amplitudes.shape[1:]), complex)
        wider[np.arange(self.rows), self._bits(qubit)] = self.amplitudes
        self.amplitudes, self._planes[qubit] = wider, 0
        self._axes.insert(0, qubit)
        self._special.add(qubit)

    def _demote(self, qubit: int) -> bool:
        """Make an axis a plane, if it is definite in every row."""
        self._maybe_definite.discard(qubit)
        axis = self._axes.index(qubit) + 1
        # A few rows usually show that it is not.
        for stride in (self.rows // _TRIAL_ROWS, 1):
            present = _present(self.amplitudes[:: max(stride, 1)], axis)
            if present.all(axis=1).any():
                return False
        halves = np.moveaxis(self.amplitudes, self._leave(qubit), 1)
        self.amplitudes = halves[np.arange(self.rows), present[:, 1].astype(np.uint8)]
        self._planes[qubit] = to_plane(present[:, 1])
        return True

    def _realign(self, qubit: int) -> bool:
        """If an axis is definite in some other basis, move that change of basis into its frame."""
        axis = self._axes.index(qubit) + 1
        first = np.moveaxis(self.amplitudes[:_TRIAL_ROWS], axis, 1).reshape(
            -1, 2, 2 ** (len(self._axes) - 1)
        )
        row, _, rest = np.unravel_index(np.abs(first).argmax(), first.shape)
        size = np.linalg.norm(first[row, :, rest])
        if size < _CLEAR_AMPLITUDE:
            return False
        zero, one = (first[row, :, rest] / size).tolist()
        change = zero.conjugate(), one.conjugate(), -one, zero
        trial = first.copy()
        mix(trial, 1, change)
        if _present(trial, 1).all(axis=1).any():
            return False
        mix(self.amplitudes, axis, change)
        back = zero, -one.conjugate(), one, zero.conjugate()
        self._frames[qubit] = times(self._frames.get(qubit, IDENTITY), back)
        return True

    def _flatten(self, qubit: int) -> None:
        """Make an axis a plane, splitting the rows in which it is not definite."""
        if self._demote(qubit):
            return
        self._merge()
        axis = self._leave(qubit)
        rows, bits = np.nonzero(_present(self.amplitudes, axis))
        self._select(rows, np.moveaxis(self.amplitudes, axis, 1)[rows, bits])
        self._planes[qubit] = to_plane(bits.astype(np.uint8))
        self._maybe_definite.update(self._axes)

    def _flatten_all(self) -> None:
        self._merge()
        rows, *bits = np.nonzero(np.abs(self.amplitudes) > SMALL)
        self._select(rows, self.amplitudes[(rows, *bits)])
        for qubit, values in zip(list(self._axes), bits, strict=True):
            self._leave(qubit)
            self._planes[qubit] = to_plane(values.astype(np.uint8))

    def _leave(self, qubit: int) -> int:
        """Stop counting a qubit as an axis. Gives the axis that it had."""
        axis = self._axes.index(qubit) + 1
        self._axes.remove(qubit)
        self._maybe_definite.discard(qubit)
        self._unmerged.discard(qubit)
        if qubit not in self._frames:
            self._special.discard(qubit)
        return axis

    def _merge(self) -> None:
        if self._repeats and self.rows:
            self._add_repeats()
        self._repeats = False
        self._unmerged.clear()


def _nonzero_fraction(amplitudes: Array) -> float:
    # An odd stride meets every value of every axis.
    sample = amplitudes.ravel(order="K")[:: amplitudes.size // _SAMPLED | 1]
    return np.count_nonzero(np.abs(sample) > SMALL) / max(len(sample), 1)


def _present(amplitudes: Array, axis: int) -> Array:
    """For each row, whether the qubit on an axis can be 0, and whether it can be 1."""
    before, after = math.prod(amplitudes.shape[1:axis]), math.prod(amplitudes.shape[axis + 1 :])
    parts = np.ascontiguousarray(amplitudes).view(float).reshape(-1, before, 2, 2 * after)
    return np.asarray(np.einsum("rbia,rbia->ri", parts, parts) > SMALL**2)


def mix(block: Array, axis: int, matrix: Matrix2) -> None:
    """Apply a matrix along one axis, in place."""
    a, b, c, d = matrix
    # Pieces that stay in the processor's cache are several times quicker than the whole.
    rows = max(_CACHED * len(block) // max(block.size, 1), 1)
    for start in range(0, len(block), rows):
        zero, one = block[start : start + rows].swapaxes(0, axis)
        if abs(b) < SMALL:
            if a != 1:
                zero *= a
            one *= d
        elif abs(a) < SMALL:
            flipped = c * zero
            np.multiply(one, b, out=zero)
            one[...] = flipped
        else:
            crossed = c * zero
            zero *= a
            zero += b * one
            one *= d
            one += crossed
