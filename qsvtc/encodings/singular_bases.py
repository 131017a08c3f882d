"""The two changes of basis that end a circuit in Schmidt form."""

from typing import NamedTuple

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.circuit.ir import Block, Op
from qsvtc.encodings.encoding import Wires
from qsvtc.synthesis.isometry import isometry
from qsvtc.threads import side_by_side

_WORTH_A_THREAD = 256 * 256
"""With fewer entries than this, most of a basis's time is Python's, which threads cannot share."""


class _Side(NamedTuple):
    name: str
    doc: str
    register: str
    qubits: Qubits
    columns: Array

    def calls(self) -> list[Op]:
        """One call of the basis, or none if it is the identity."""
        padding = 2 ** len(self.qubits) - len(self.columns)
        ops = isometry(np.pad(self.columns, ((0, padding), (0, 0))))
        if not ops:
            return []
        arguments = tuple(f"{self.register}{i}" for i in range(len(self.qubits)))
        return [Block(self.name, self.doc, ops, arguments).on(self.qubits)]


def basis_calls(left: Array, right: Array, wires: Wires, with_columns: bool) -> list[Op]:
    """U on `row` and, `with_columns`, V̄ on `col`. The signs of last columns may change."""
    progress.show("making the bases")
    if not np.iscomplexobj(left):
        _orient(left, right)
    rows = _Side("left_basis", "U: |k> to the k-th left singular vector", "row", wires.row, left)
    if not with_columns:
        return rows.calls()
    doc = "conj(V): |k> to the conjugate of the k-th right singular vector"
    cols = _Side("right_basis", doc, "col", wires.col, right)
    if min(left.size, right.size) < _WORTH_A_THREAD:
        return rows.calls() + cols.calls()
    first, second = side_by_side(rows.calls, cols.calls)
    return first + second


def _orient(left: Array, right: Array) -> None:
    """Give a real basis that fills its register the determinant +1, as Ry and CX need. The other
    makes up for the sign, unless it is full too: then the last Schmidt coefficient does."""
    rank = left.shape[1]
    if rank != 1 << qubits_for(rank):
        return
    if len(left) == rank:
        sign = np.linalg.slogdet(left)[0]
        left[:, -1] *= sign
        right[:, -1] *= sign
    if len(right) == rank:
        sign = np.linalg.slogdet(right)[0]
        right[:, -1] *= sign
        if len(left) > rank:
            left[:, -1] *= sign
