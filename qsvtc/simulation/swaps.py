"""Find the swaps in a routed program, and carry them out by renaming qubits.

A device spells a swap as three entangling gates. Simulated one by one, they would drag qubits that
are classical through superpositions, and the state would not stay sparse.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Matrix2
from qsvtc.simulation.conversion import unsupported
from qsvtc.simulation.ordering import in_sparse_order
from qsvtc.simulation.program import (
    H,
    Program,
    Step,
    X,
    Z,
    is_gate,
    renamed,
    times,
)

_CZS_IN_A_SWAP = 3
_SWAPPED = [0, 2, 1, 3]
"""The rows of a matrix on two qubits, once they are exchanged."""
_EXACT = 1e-13
"""A second singular value below this is rounding error."""


def without_swaps(program: Program) -> tuple[Program, list[int]]:
    """An equivalent program that ends on the same qubits, and where each qubit's input now goes."""
    wire = list(range(program.width))
    record = _Record(program.width)
    for gate, qubits in progress.track(program.steps, len(program.steps), "finding swaps"):
        if not is_gate(gate):
            raise unsupported("a measurement or a condition among its routed gates")
        wires = [wire[qubit] for qubit in qubits]
        if len(wires) != 2 or gate not in (None, Z):
            record.add(gate, *wires)
            continue
        # A CZ has no direction, so writing each CX as one lets the simulator choose its control.
        if gate is None:
            record.add(H, wires[1])
        record.add(Z, *wires)
        if record.take_out_swap(*wires):
            wire[qubits[0]], wire[qubits[1]] = wires[1], wires[0]
        if gate is None:
            record.add(H, wire[qubits[1]])
    final = np.argsort(wire).tolist()
    steps = renamed(in_sparse_order([step for step in record.steps if step]), final)
    return replace(program, steps=steps), final


class _Record:
    """The steps so far, with None where one was taken out. One-qubit gates in a row are joined."""

    def __init__(self, width: int) -> None:
        self.steps: list[Step | None] = []
        self._on_wire: list[list[int]] = [[] for _ in range(width)]
        self._entangling: list[list[int]] = [[] for _ in range(width)]

    def add(self, gate: Matrix2 | None, *wires: int) -> None:
        history = self._on_wire[wires[0]]
        if len(wires) == 1 and history and self._step(history[-1])[1] == wires:
            self.steps[history[-1]] = times(gate or X, self._step(history[-1])[0] or X), wires
            return
        for wire in wires:
            self._on_wire[wire].append(len(self.steps))
            if len(wires) > 1:
                self._entangling[wire].append(len(self.steps))
        self.steps.append((gate, wires))

    def take_out_swap(self, first: int, second: int) -> bool:
        """If the steps on two wires end in a swap, leave only its one-qubit gates."""
        wires = first, second
        last = self._entangling[first][-_CZS_IN_A_SWAP:]
        if len(last) < _CZS_IN_A_SWAP or last != self._entangling[second][-_CZS_IN_A_SWAP:]:
            return False
        if any(self._step(cz)[0] != Z or len(self._step(cz)[1]) != 2 for cz in last):
            return False
        # CZs and joined one-qubit gates alternate, so no more than these follow the first CZ.
        recent = (self._on_wire[wire][-2 * _CZS_IN_A_SWAP :] for wire in wires)
        run = sorted({index for part in recent for index in part if index >= last[0]})
        steps = map(self._step, run)
        factors = _before_a_swap(tuple((gate, tuple(map(wires.index, on))) for gate, on in steps))
        if factors is None:
            return False
        for index in reversed(run):
            for wire in self._step(index)[1]:
                self._on_wire[wire].pop()
            self.steps[index] = None
        for factor, wire in zip(factors, wires, strict=True):
            del self._entangling[wire][-_CZS_IN_A_SWAP:]
            self.add(factor, wire)
        return True

    def _step(self, index: int) -> Step:
        step = self.steps[index]
        assert step is not None, "a step that is taken out leaves its wires' histories"
        return step


@lru_cache(maxsize=4096)
def _before_a_swap(steps: tuple[Step, ...]) -> tuple[Matrix2, Matrix2] | None:
    """One-qubit gates on wires 0 and 1 that, followed by a swap, do what the steps do."""
    product = np.eye(4, dtype=complex)
    for gate, wires in steps:
        if len(wires) == 2:
            product[3] *= -1
        else:
            shape = (2, 8) if wires == (0,) else (2, 2, 4)
            product = (np.reshape(gate or X, (2, 2)) @ product.reshape(shape)).reshape(4, 4)
    regrouped = product[_SWAPPED].reshape(2, 2, 2, 2).swapaxes(1, 2).reshape(4, 4)
    left, strengths, right = np.linalg.svd(regrouped)
    if strengths[1] > _EXACT:
        return None
    return tuple((left[:, 0] * 2**0.5).tolist()), tuple((right[0] * 2**0.5).tolist())
