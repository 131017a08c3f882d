"""The two changes of basis that end a circuit in Schmidt form."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.circuit.ir import Block, Op
from qsvtc.synthesis.isometry import isometry
from qsvtc.threads import side_by_side

_WORTH_A_THREAD = 256 * 256
"""With fewer entries than this, most of a basis's time is Python's, which threads cannot share."""


class Side(NamedTuple):
    """The `columns` are padded to fill the register."""

    name: str
    doc: str
    register: str
    columns: Array

    @property
    def width(self) -> int:
        return qubits_for(len(self.columns))

    def calls(self, qubits: Qubits) -> list[Op]:
        """One call of the basis, or none if it is the identity."""
        ops = isometry(self.columns)
        if not ops:
            return []
        arguments = tuple(f"{self.register}{i}" for i in range(self.width))
        return [Block(self.name, self.doc, ops, arguments).on(qubits)]


def sides_of(left: Array, right: Array) -> list[Side]:
    """U for `row`, and V̄ for `col`. The signs of last columns may change."""
    if not np.iscomplexobj(left):
        _orient(left, right)
    left, right = (
        np.pad(side, ((0, 2 ** qubits_for(len(side)) - len(side)), (0, 0)))
        for side in (left, right)
    )
    doc = "conj(V): |k> to the conjugate of the k-th right singular vector"
    return [
        Side("left_basis", "U: |k> to the k-th left singular vector", "row", left),
        Side("right_basis", doc, "col", right),
    ]


def basis_calls(sides: Sequence[Side], registers: Sequence[Qubits]) -> list[Op]:
    progress.show("making the bases")
    jobs = [partial(side.calls, qubits) for side, qubits in zip(sides, registers, strict=False)]
    if len(jobs) < 2 or min(side.columns.size for side in sides) < _WORTH_A_THREAD:
        return [op for job in jobs for op in job()]
    first, second = side_by_side(*jobs)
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
