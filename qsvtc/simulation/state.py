"""A sparse, bit-sliced state vector for circuits that are wide but mostly classical.

The state is a sum of rows. In each row most qubits have a definite value, and those are held as
planes, one Python integer for each qubit, so that a Toffoli on every row is one AND and one XOR.
The few qubits in superposition are axes of the array of amplitudes.

One-qubit gates are not applied but gathered in a frame for each qubit, in which the next controlled
gate is expressed. A CX that a device spells as H, CZ, H then still acts on planes.

A rotation in Clifford+T is slightly off its axis, and would leave every classical qubit that it
acts on in a faint superposition. That part is dropped, and its size is added to `dropped`.
"""

import math
from collections.abc import Iterable, Sequence
from functools import reduce
from operator import and_

import numpy as np

from qsvtc.arrays import Array, Matrix2, Qubits, from_plane
from qsvtc.simulation.axes import Axes, TooSpreadError, mix
from qsvtc.simulation.bit_planes import eighths
from qsvtc.simulation.program import (
    SMALL,
    Cleared,
    Multiplexed,
    Step,
    X,
    adjoint,
    keeps_basis,
    times,
)

__all__ = ["FaultError", "State", "TooSpreadError"]

_MANY_ROWS = 64
"""On fewer rows, any way of applying a gate is quick."""
_FEW_ROWS_IN = 4
"""A gate meets few rows if it meets at most one in so many."""


class FaultError(Exception):
    """A part of the text is wrong. The message names it, and says how."""


class State(Axes):
    def __init__(self, width: int, rows: int = 1) -> None:
        """`rows` copies of all zeros, each of amplitude 1, for `write` to tell apart."""
        super().__init__(width, rows)
        self.rotation_error = 0.0
        """The largest entry that may be dropped from one gate."""
        self.allowance = 0.0
        """The most that `dropped` may reach."""
        self.dropped = 0.0
        """A bound on the operator-norm distance between the gates given and those applied."""

    def run(self, steps: Iterable[Step]) -> None:
        """Apply gates and multiplexed gates."""
        planes, special = self._planes, self._special
        for action, qubits in steps:
            if action is None and special.isdisjoint(qubits):
                if len(qubits) == 2:
                    planes[qubits[1]] ^= planes[qubits[0]]
                elif len(qubits) == 3:
                    planes[qubits[2]] ^= planes[qubits[0]] & planes[qubits[1]]
                else:
                    planes[qubits[0]] ^= self._everywhere
            elif type(action) is Multiplexed:
                self._multiplexed(action, qubits)
            elif type(action) is Cleared:
                self._require_zero(qubits)
            elif len(qubits) == 1:
                self._gather(action or X, qubits[0])
            else:
                self._controlled(action or X, qubits)

    def project(self, qubit: int, value: int) -> float:
        """Keep only the part where a qubit has a value. Gives the weight of the rest."""
        self._flush(qubit)
        wanted = self._everywhere if value else 0
        if qubit not in self._axes and self._planes[qubit] == wanted:
            return 0.0
        self._merge()
        if qubit in self._axes:
            axis = self._leave(qubit)
            lost = self.amplitudes.take(1 - value, axis)
            self.amplitudes = self.amplitudes.take(value, axis)
            self.overwrite(qubit, value)
        else:
            kept = self._bits(qubit) == value
            lost = self.amplitudes[~kept]
            self._select(np.flatnonzero(kept))
        return _weight(lost)

    def weight(self) -> float:
        """The squared norm."""
        self._merge()
        return _weight(self.amplitudes)

    def weight_of_one(self, qubit: int) -> float:
        """The squared norm of the part in which a qubit is 1."""
        self.make_planes([qubit])
        self._merge()
        return _weight(self.amplitudes[self._bits(qubit) == 1])

    def weight_unlike_and(self, first: int, second: int, target: int) -> float:
        """The squared norm of the part in which `target` is not the AND of the other two."""
        self.make_planes([first, second, target])
        planes = self._planes
        if planes[target] == planes[first] & planes[second]:
            return 0.0
        self._merge()
        unlike = from_plane(planes[target] ^ (planes[first] & planes[second]), self.rows)
        return _weight(self.amplitudes[unlike == 1])

    def overwrite(self, qubit: int, value: int) -> None:
        """Set a qubit to `value` in every basis state, keeping the amplitudes. No two basis states
        may differ in that qubit alone."""
        self._flush(qubit)
        self._planes[qubit] = self._everywhere if value else 0

    def forget(self, qubits: Sequence[int]) -> None:
        """Set qubits to 0, and add up the amplitudes of the basis states that they told apart."""
        self.make_planes(qubits)
        for qubit in qubits:
            self._repeats |= self._planes[qubit] not in (0, self._everywhere)
            self._planes[qubit] = 0
        self._merge()

    def keep_rows(self, kept: Array) -> None:
        """Drop the other rows, and add up those that `write` has made equal."""
        self._select(np.flatnonzero(kept))
        self._repeats = True
        self._merge()

    def record(self, qubit: int, flag: int) -> None:
        """Set `flag` to 1 in each basis state in which `qubit` is 1. It must have no frame."""
        self.make_planes([qubit])
        self._planes[flag] |= self._planes[qubit]

    def is_zero(self, qubit: int) -> bool:
        self.make_planes([qubit])
        return not self._planes[qubit]

    def planes(self, qubits: Sequence[int]) -> list[int]:
        """Each qubit's value in every row of a settled state."""
        return [self._planes[qubit] for qubit in qubits]

    def _require_zero(self, qubits: Qubits) -> None:
        doubtful = [qubit for qubit in qubits if qubit in self._special or self._planes[qubit]]
        if doubtful:
            allowed = self.weight() * (self.allowance + SMALL) ** 2
            if sum(self.project(qubit, 0) for qubit in doubtful) > allowed:
                raise FaultError("a lookup or an addition takes a qubit for scratch that is not 0")

    def settle(self) -> None:
        """Make every row one basis state, all different, so that `read` can be used."""
        for qubit in list(self._frames):
            self._flush(qubit)
        self._flatten_all()
        self._apply_pending_phases()

    def make_planes(self, qubits: Sequence[int]) -> None:
        """Give these qubits a definite value in every row."""
        for qubit in qubits:
            self._flush(qubit)
        for qubit in qubits:
            if qubit in self._axes:
                self._flatten(qubit)

    def _gather(self, matrix: Matrix2, qubit: int) -> None:
        """Add a gate to a qubit's frame. One that only flips a plane or counts a phase is done."""
        if frame := self._frames.get(qubit):
            matrix = times(matrix, frame)
        self._frames[qubit] = matrix
        self._special.add(qubit)
        if qubit in self._axes:
            return
        a, b, c, d = matrix
        flips = abs(a) < abs(b)
        stray, zero, one = (abs(a), c, b) if flips else (abs(b), a, d)
        if stray < SMALL:
            if eighths(one / zero) is not None:
                self._flush(qubit)
        elif self._may_drop(stray, 1):
            zero, one = zero / abs(zero), one / abs(one)
            self._frames[qubit] = (0, one, zero, 0) if flips else (zero, 0, 0, one)
            self._flush(qubit)

    def _may_drop(self, entry: float, gates: int) -> bool:
        """Whether to drop an entry of this size from the product of some gates, and count it."""
        if entry > self.rotation_error * gates:
            return False
        distance = 2 * math.sin(math.asin(min(entry, 1)) / 2)
        if self.dropped + distance > self.allowance:
            return False
        self.dropped += distance
        return True

    def _controlled(self, matrix: Matrix2, qubits: Qubits) -> None:
        frames = self._frames
        # A controlled phase can take either qubit as its control, which must lose its frame.
        if len(qubits) == 2 and matrix[0] == 1 and not keeps_basis(frames.get(qubits[0])):
            first, second = qubits
            if keeps_basis(frames.get(second)) or (
                second in self._axes and first not in self._axes
            ):
                qubits = second, first
        *controls, target = qubits
        for control in controls:
            if (frame := frames.get(control)) and abs(frame[1]) >= SMALL:
                self._flush(control)
        if frame := frames.get(target):
            matrix = times(adjoint(frame), times(matrix, frame))
        self._apply(matrix, controls, target)

    def _multiplexed(self, gate: Multiplexed, qubits: Qubits) -> None:
        for qubit in qubits:
            self._flush(qubit)
        *controls, target = qubits
        stray = float(np.abs(gate.table[1]).max())
        if target not in self._axes:
            if stray < SMALL or self._may_drop(stray, gate.rotations):
                phases = gate.table[[0, 3]].ravel()
                self.amplitudes *= (phases / np.abs(phases))[self._codes(qubits)]
                return
            self._promote(target, controls)
        self._maybe_definite.update(qubit for qubit in qubits if qubit in self._axes)
        before = (slice(None),) * (self._axes.index(target) + 1)
        zero, one = self.amplitudes[(*before, slice(0, 1))], self.amplitudes[(*before, slice(1, 2))]
        a, b, c, d = gate.table[:, self._codes(controls)]
        if stray:
            crossed = c * zero
            zero *= a
            zero += b * one
            one *= d
            one += crossed
        else:
            zero *= a
            one *= d

    def _codes(self, qubits: Iterable[int]) -> Array:
        """A register's value at each amplitude, as an array that broadcasts to them."""
        by_row = np.zeros(self.rows, np.int64)
        by_axis = np.zeros([1] * self.amplitudes.ndim, np.int64)
        for i, qubit in enumerate(qubits):
            if qubit in self._axes:
                later = len(self._axes) - 1 - self._axes.index(qubit)
                by_axis = by_axis + np.array([0, 1 << i]).reshape(2, *[1] * later)
            else:
                by_row |= self._bits(qubit).astype(np.int64) << i
        return np.asarray(self._by_row(by_row) + by_axis)

    def _flush(self, qubit: int) -> None:
        if frame := self._frames.pop(qubit, None):
            self._apply(frame, [], qubit)
        if qubit not in self._axes:
            self._special.discard(qubit)

    def _apply(self, matrix: Matrix2, controls: list[int], target: int) -> None:
        a, b, c, d = matrix
        flips = abs(a) < SMALL
        if target not in self._axes:
            if flips:
                for control in controls:
                    if control in self._axes:
                        self._flatten(control)
            elif abs(b) >= SMALL:
                if self._mixed_in_few_rows(matrix, controls, target):
                    return
                self._promote(target, controls)
        active, axes = self._everywhere, []
        for control in controls:
            if control in self._axes:
                axes.append(control)
            else:
                active &= self._planes[control]
        if not active:
            return
        if target in self._axes:
            self._maybe_definite.update([target, *axes])
            part = self._where_one(axes)
            if active == self._everywhere:
                mix(part, self._axes.index(target) + 1, matrix)
            else:
                chosen = np.flatnonzero(from_plane(active, self.rows))
                block = part[chosen]
                mix(block, self._axes.index(target) + 1, matrix)
                part[chosen] = block
        elif flips:
            self._phase(c, b, target, active, axes)
            self._planes[target] ^= active
        else:
            self._phase(a, d, target, active, axes)

    def _mixed_in_few_rows(self, matrix: Matrix2, controls: list[int], target: int) -> bool:
        """Apply a gate that only a few rows meet to those alone, as at each fork of a sparse
        state's tree. Making its target an axis would go over all the rows."""
        if self._axes or not controls or self.rows < _MANY_ROWS:
            return False
        active = reduce(and_, (self._planes[control] for control in controls))
        if active.bit_count() * _FEW_ROWS_IN > self.rows:
            return False
        if active:
            self._mix_rows(active, target, matrix)
        if self.rows > self.capacity:
            raise TooSpreadError
        return True

    def _phase(self, zero: complex, one: complex, plane: int, active: int, axes: list[int]) -> None:
        """Multiply by `zero` or `one`, as `plane` has it, in `active` rows where `axes` are 1."""
        if not axes:
            if active == self._everywhere:
                self._common_phase *= zero / abs(zero)
                zero, one = 1, one / zero
            base, more = 0 if zero == 1 else eighths(zero), eighths(one / zero)
            if base is not None and more is not None:
                self._count_phase(active, base)
                self._count_phase(active & self._planes[plane], more)
                return
        kind = from_plane(active, self.rows) << self._bits(plane)
        part = self._where_one(axes)
        part *= self._by_row(np.array([1, zero, one])[kind])

    def _where_one(self, axes: list[int]) -> Array:
        """A view of the amplitudes at which these axes are 1."""
        index = [slice(1, 2) if qubit in axes else slice(None) for qubit in self._axes]
        return self.amplitudes[(slice(None), *index)]


def _weight(amplitudes: Array) -> float:
    return float(np.vdot(amplitudes, amplitudes).real)
