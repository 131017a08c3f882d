"""Synthesised gates in two forms that are quick to check: with their matrix, and in batches."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.ir import Gates, Op
from qsvtc.circuit.simulator import apply


class Factor(NamedTuple):
    """Gates on qubits 0, 1, .... If they have been checked, `matrix` is what they do, up to a
    phase and the `error` that was found."""

    ops: Sequence[Op]
    matrix: Array | None = None
    error: float = 0.0

    def apply(self, state: Array) -> Array:
        if self.matrix is None:
            return apply(self.ops, state)
        return np.asarray(state.reshape(-1, len(self.matrix)) @ self.matrix.T).ravel()


class Batch(NamedTuple):
    """Circuits that differ only in their angles. `kinds` lists their common gates in order, with
    every angle set to 0, and `angles` has a row for each circuit."""

    kinds: Sequence[Op]
    angles: Array

    def circuit(self, index: int) -> Gates:
        shared = Gates.of(self.kinds)
        return Gates(shared.kinds, shared.codes, self.angles[index])

    def apply(self, states: Array) -> Array:
        """Apply circuit k to row k of `states`. The only rotations are Ry and Rz."""
        angles = iter(self.angles.T)
        ops = [op if op.angle is None else op._replace(angle=next(angles)) for op in self.kinds]
        return apply(ops, states.T).T
