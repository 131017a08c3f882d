"""The two changes of basis that end a circuit in Schmidt form."""

import numpy as np

from qsvtc import progress
from qsvtc.encodings.base import Wires
from qsvtc.ir import Array, Block, Op, qubits_for
from qsvtc.synthesis.isometry import isometry


def basis_calls(left: Array, right: Array, wires: Wires, operator: bool) -> list[Op]:
    real = not np.iscomplexobj(left)
    rank = left.shape[1]
    for side in (left, right):
        if real and len(side) == rank == 1 << qubits_for(rank):
            sign = np.linalg.slogdet(side)[0]
            side[:, -1] *= sign
            if side is left:
                right[:, -1] *= sign
            elif len(left) > rank:
                left[:, -1] *= sign
    sides = [("left_basis", "U: |k> to the k-th left singular vector", "row", wires.row, left)]
    if not operator:
        doc = "conj(V): |k> to the conjugate of the k-th right singular vector"
        sides.append(("right_basis", doc, "col", wires.col, right))
    calls = []
    for name, doc, register, qubits, columns in sides:
        progress.show(name.replace("_", " "))
        ops = isometry(np.pad(columns, ((0, 2 ** len(qubits) - len(columns)), (0, 0))))
        arguments = tuple(f"{register}{i}" for i in range(len(qubits)))
        if ops:
            calls.append(Block(name, doc, ops, arguments).on(qubits))
    return calls
