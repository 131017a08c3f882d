"""A sparse, bit-sliced state vector for circuits that are wide but mostly classical.

The state is a sum of rows. In each row most qubits have a definite value, and those are held as
planes, one Python integer for each qubit, so that a Toffoli on every row is one AND and one XOR.
The few qubits in superposition are axes of the array of amplitudes. A qubit becomes an axis when a
gate needs it to, and a plane again as soon as it is definite.

One-qubit gates are not applied but gathered in a frame for each qubit, in which the next controlled
gate is expressed. A CX that a device spells as H, CZ, H then still acts on planes.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from qsvtc.arithmetic.model import from_plane, to_plane
from qsvtc.ir import Array, Matrix2, Qubits
from qsvtc.simulation.reader import Step

MAX_AMPLITUDES = 1 << 26
_X: Matrix2 = (0, 1, 1, 0)
_SMALL = 1e-11
"""Matrix entries and amplitudes below this are rounding error."""


class TooSpreadError(Exception):
    """The state has more amplitudes than memory should hold."""


def _times(m: Matrix2, n: Matrix2) -> Matrix2:
    a, b, c, d = m
    e, f, g, h = n
    return a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h


def _keeps_basis(m: Matrix2 | None) -> bool:
    return m is None or abs(m[1]) < _SMALL or abs(m[0]) < _SMALL


class State:
    def __init__(self, width: int, rows: int = 1) -> None:
        """`rows` copies of all zeros, each of amplitude 1, for `write` to tell apart."""
        self.amplitudes: Array = np.ones(rows, complex)
        self._planes = [0] * width
        self._axes: list[int] = []
        self._frames: dict[int, Matrix2] = {}
        self._special: set[int] = set()
        """Qubits that are an axis or have a frame."""
        self._stirred: set[int] = set()
        """Axes that may have become definite."""
        self._unmerged: set[int] = set()
        """Axes that were made without joining the rows that differed only in them."""
        self._repeats = False

    @property
    def rows(self) -> int:
        return len(self.amplitudes)

    def write(self, qubits: Sequence[int], codes: Array) -> None:
        for i, qubit in enumerate(qubits):
            self._planes[qubit] = to_plane((codes >> i & 1).astype(np.uint8))

    def run(self, steps: Iterable[Step]) -> None:
        planes, special, frames = self._planes, self._special, self._frames
        for matrix, qubits in steps:
            if matrix is None and special.isdisjoint(qubits):
                if len(qubits) == 2:
                    planes[qubits[1]] ^= planes[qubits[0]]
                elif len(qubits) == 3:
                    planes[qubits[2]] ^= planes[qubits[0]] & planes[qubits[1]]
                else:
                    planes[qubits[0]] ^= (1 << self.rows) - 1
            elif len(qubits) == 1:
                frame = frames.get(qubits[0])
                frames[qubits[0]] = _times(matrix or _X, frame) if frame else matrix or _X
                special.add(qubits[0])
            else:
                self._controlled(matrix or _X, qubits)

    def project(self, qubit: int, value: int) -> float:
        """Keep only the part where a qubit has a value. Gives the weight of the rest."""
        self._flush(qubit)
        if qubit in self._axes:
            self._merge()
            axis = self._leave(qubit)
            lost = self.amplitudes.take(1 - value, axis)
            self.amplitudes = self.amplitudes.take(value, axis)
            self._planes[qubit] = ((1 << self.rows) - 1) * value
        elif self._planes[qubit] == ((1 << self.rows) - 1) * value:
            return 0.0
        else:
            self._merge()
            kept = self._bits(qubit) == value
            lost = self.amplitudes[~kept]
            self._select(np.flatnonzero(kept))
        return float(np.vdot(lost, lost).real)

    def settle(self) -> None:
        """Make every row one basis state, all different, so that `read` can be used."""
        for qubit in list(self._frames):
            self._flush(qubit)
        self._flatten_all()

    def read(self, qubits: Sequence[int]) -> Array:
        """A register's value, of up to 63 bits, in each row."""
        codes = np.zeros(self.rows, np.int64)
        for i, qubit in enumerate(qubits):
            if self._planes[qubit]:
                codes |= self._bits(qubit).astype(np.int64) << i
        return codes

    def groups(self, qubits: Iterable[int]) -> tuple[Array, Array]:
        """An order of the rows that groups those equal on `qubits`, and where each group starts."""
        varying = [q for q in qubits if self._planes[q] not in (0, (1 << self.rows) - 1)]
        words = np.array([self.read(varying[i : i + 63]) for i in range(0, len(varying) or 1, 63)])
        order = np.lexsort(words)
        changes = (np.diff(words[:, order], axis=1) != 0).any(axis=0)
        return order, np.flatnonzero(np.concatenate([[self.rows > 0], changes]))

    def _controlled(self, matrix: Matrix2, qubits: Qubits) -> None:
        frames = self._frames
        symmetric = len(qubits) == 2 and matrix[0] == 1 and not _keeps_basis(frames.get(qubits[0]))
        if symmetric and (_keeps_basis(frames.get(qubits[1])) or qubits[0] not in self._axes):
            qubits = qubits[::-1]
        *controls, target = qubits
        for control in controls:
            if (frame := frames.get(control)) and abs(frame[1]) >= _SMALL:
                self._flush(control)
        if frame := frames.get(target):
            a, b, c, d = (entry.conjugate() for entry in frame)
            matrix = _times((a, c, b, d), _times(matrix, frame))
        self._apply(matrix, controls, target)

    def _flush(self, qubit: int) -> None:
        if frame := self._frames.pop(qubit, None):
            self._apply(frame, [], qubit)
        if qubit not in self._axes:
            self._special.discard(qubit)

    def _apply(self, matrix: Matrix2, controls: list[int], target: int) -> None:
        a, b, c, d = matrix
        flips = abs(a) < _SMALL
        if target not in self._axes:
            if flips:
                for control in controls:
                    if control in self._axes:
                        self._flatten(control)
            elif abs(b) >= _SMALL:
                self._promote(target, controls)
        everywhere = active = (1 << self.rows) - 1
        index: list[int | slice] = [slice(None)] * self.amplitudes.ndim
        for control in controls:
            if control in self._axes:
                index[self._axes.index(control) + 1] = slice(1, 2)
            else:
                active &= self._planes[control]
        if not active:
            return
        part = self.amplitudes[tuple(index)]
        if target in self._axes:
            self._stirred.update(qubit for qubit in (target, *controls) if qubit in self._axes)
            chosen = None if active == everywhere else np.flatnonzero(from_plane(active, self.rows))
            block = part if chosen is None else part[chosen]
            _mix(block, self._axes.index(target) + 1, matrix)
            if chosen is not None:
                part[chosen] = block
            return
        zero, one = (c, b) if flips else (a, d)
        if abs(zero - 1) + abs(one - 1) > 1e-15:
            kind = from_plane(active, self.rows) << self._bits(target)
            part *= np.array([1, zero, one])[kind].reshape(-1, *[1] * len(self._axes))
        if flips:
            self._planes[target] ^= active

    def _bits(self, qubit: int) -> Array:
        return from_plane(self._planes[qubit], self.rows)

    def _promote(self, qubit: int, controls: list[int]) -> None:
        """Make a qubit an axis. Merging rows takes a sort, so it waits: in a lowered Toffoli the
        qubit is definite again a few gates later."""
        for other in sorted(self._stirred):
            # Only a controlled gate may change other frames; after a flush they must stay empty.
            free = bool(controls) and other not in controls
            if not self._demote(other) and free and self._realign(other):
                self._demote(other)
        if (
            len(self._axes) > 3
            and 4 * (np.abs(self.amplitudes) > _SMALL).sum() <= self.amplitudes.size
        ):
            # Some axes are functions of the others, which only shows row by row.
            self._flatten_all()
        if len(self._unmerged) > (1 if self.amplitudes.size < 1 << 19 else 0):
            self._merge()
        if 2 * self.amplitudes.size > MAX_AMPLITUDES:
            raise TooSpreadError
        if self._planes[qubit] not in (0, (1 << self.rows) - 1):
            self._unmerged.add(qubit)
            self._repeats = True
        wider = np.zeros((self.rows, 2, *self.amplitudes.shape[1:]), complex)
        wider[np.arange(self.rows), self._bits(qubit)] = self.amplitudes
        self.amplitudes, self._planes[qubit] = wider, 0
        self._axes.insert(0, qubit)
        self._special.add(qubit)

    def _demote(self, qubit: int) -> bool:
        """Make an axis a plane, if it is definite in every row."""
        self._stirred.discard(qubit)
        halves = np.moveaxis(self.amplitudes, self._axes.index(qubit) + 1, 1)
        present = _present(halves)
        if (present[:, 0] & present[:, 1]).any():
            return False
        self._leave(qubit)
        self.amplitudes = halves[np.arange(self.rows), present[:, 1].astype(np.uint8)]
        self._planes[qubit] = to_plane(present[:, 1])
        return True

    def _realign(self, qubit: int) -> bool:
        """If an axis is definite in some other basis, move that change of basis into its frame."""
        axis = self._axes.index(qubit) + 1
        first = np.moveaxis(self.amplitudes[:8], axis, 1).reshape(-1, 2, 2 ** (len(self._axes) - 1))
        row, _, rest = np.unravel_index(np.abs(first).argmax(), first.shape)
        size = np.linalg.norm(first[row, :, rest])
        if size < 1e4 * _SMALL:
            return False
        zero, one = (first[row, :, rest] / size).tolist()
        turn = zero.conjugate(), one.conjugate(), -one, zero
        trial = first.copy()
        _mix(trial, 1, turn)
        if _present(trial).all(axis=1).any():
            return False
        _mix(self.amplitudes, axis, turn)
        back = zero, -one.conjugate(), one, zero.conjugate()
        self._frames[qubit] = _times(self._frames.get(qubit, (1, 0, 0, 1)), back)
        return True

    def _flatten(self, qubit: int) -> None:
        """Make an axis a plane, splitting the rows in which it is not definite."""
        if self._demote(qubit):
            return
        self._merge()
        halves = np.moveaxis(self.amplitudes, self._leave(qubit), 1)
        rows, bits = np.nonzero(_present(halves))
        self._select(rows, halves[rows, bits])
        self._planes[qubit] = to_plane(bits.astype(np.uint8))
        self._stirred.update(self._axes)

    def _flatten_all(self) -> None:
        self._merge()
        rows, *bits = np.nonzero(np.abs(self.amplitudes) > _SMALL)
        self._select(rows, self.amplitudes[(rows, *bits)])
        for qubit, values in zip(list(self._axes), bits, strict=True):
            self._leave(qubit)
            self._planes[qubit] = to_plane(values.astype(np.uint8))

    def _leave(self, qubit: int) -> int:
        """Stop counting a qubit as an axis. Gives the axis that it had."""
        axis = self._axes.index(qubit) + 1
        self._axes.remove(qubit)
        self._stirred.discard(qubit)
        self._unmerged.discard(qubit)
        if qubit not in self._frames:
            self._special.discard(qubit)
        return axis

    def _merge(self) -> None:
        """Add up the rows that agree on every plane."""
        if self._repeats and self.rows:
            order, starts = self.groups(range(len(self._planes)))
            if len(starts) < self.rows:
                self._select(order[starts], np.add.reduceat(self.amplitudes[order], starts))
        self._repeats = False
        self._unmerged.clear()

    def _select(self, rows: Array, amplitudes: Array | None = None) -> None:
        """Keep the planes of `rows`, with the given amplitudes or else their own."""
        everywhere = (1 << self.rows) - 1
        for qubit, plane in enumerate(self._planes):
            if plane == everywhere:
                self._planes[qubit] = (1 << len(rows)) - 1
            elif plane:
                self._planes[qubit] = to_plane(self._bits(qubit)[rows])
        self.amplitudes = self.amplitudes[rows] if amplitudes is None else amplitudes


def _present(halves: Array) -> Array:
    """For each row, whether the qubit on axis 1 can be 0, and whether it can be 1."""
    return np.asarray((np.abs(halves) > _SMALL).any(axis=tuple(range(2, halves.ndim))))


def _mix(block: Array, axis: int, matrix: Matrix2) -> None:
    """Apply a matrix along one axis, in place."""
    a, b, c, d = matrix
    zero, one = block.swapaxes(0, axis)
    if abs(b) < _SMALL:
        if a != 1:
            zero *= a
        one *= d
    elif abs(a) < _SMALL:
        zero[...], one[...] = b * one, c * zero
    else:
        zero[...], one[...] = a * zero + b * one, c * zero + d * one
