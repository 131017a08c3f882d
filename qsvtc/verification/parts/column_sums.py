"""Add up some columns of a state while it is being prepared, so that it is never held whole."""

import math
from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array
from qsvtc.matrices.matrix import SparseVector
from qsvtc.simulation.state import State
from qsvtc.verification.parts.setting import Setting


class ColumnSum:
    """Each qubit of `col` gives its columns a random phase once its last gate has passed. Columns
    that are not wanted are then dropped, and those that the later qubits treat alike are added.

    The state is scaled back up each time, and its true amplitudes are those times `scale`.
    """

    def __init__(self, setting: Setting, columns: Sequence[int]) -> None:
        self.qubits = setting.register("col")
        self.scale = 1.0
        self._phases = setting.random_phases(len(self.qubits))
        self._columns = np.array(columns, np.uint64)
        self._settled: list[int] = []
        weights = np.ones(len(columns), complex)
        for bit, phase in enumerate(self._phases):
            weights[self._columns >> bit & 1 == 1] *= phase
        self.weights: SparseVector = dict(zip(columns, weights.tolist(), strict=True))

    def settle(self, state: State, qubit: int) -> None:
        bit = self.qubits.index(qubit)
        self._settled.append(bit)
        state.run([((1, 0, 0, self._phases[bit]), (qubit,))])
        qubits = [self.qubits[each] for each in self._settled]
        state.make_planes(qubits)
        before, codes = state.weight(), np.zeros(state.rows, np.uint64)
        for each, own in zip(self._settled, qubits, strict=True):
            codes |= state.read([own]).astype(np.uint64) << each
        known, standing_for = self._merged()
        places = np.searchsorted(known, codes).clip(max=len(known) - 1)
        for each, own in zip(self._settled, qubits, strict=True):
            state.write([own], standing_for[places] >> each)
        state.keep_rows(known[places] == codes)
        if kept := math.sqrt(state.weight() / (before or 1)):
            state.amplitudes /= kept
            self.scale *= kept

    def _merged(self) -> tuple[Array, Array]:
        """The wanted values of the settled qubits, in order, and for each the first that is wanted
        with the same values of the other qubits."""
        mask = sum(1 << bit for bit in self._settled)
        endings: dict[int, set[int]] = {}
        for column in self._columns.tolist():
            endings.setdefault(column & mask, set()).add(column & ~mask)
        firsts: dict[frozenset[int], int] = {}
        known = sorted(endings)
        standing_for = [firsts.setdefault(frozenset(endings[each]), each) for each in known]
        columns = [first | rest for rests, first in firsts.items() for rest in rests]
        self._columns = np.array(columns, np.uint64)
        return np.array(known, np.uint64), np.array(standing_for, np.uint64)
