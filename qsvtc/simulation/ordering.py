"""Give a routed program back the order and the directions that keep its state sparse.

A router starts every Toffoli as early as it can, which leaves all the targets of a chain in
superposition at once. And a CZ does not say which of its qubits was the control. Both are guessed
here from the gates around. A wrong guess costs time, and never changes the result.
"""

import math
from collections.abc import Sequence

from qsvtc.simulation.program import H, Step, Z, keeps_basis


class _Wires:
    """For each step and each of its wires: the wire's next CZ, and how many more CZs it has
    before it leaves the Z basis. One-qubit gates in a row must have been joined."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self.next_cz: dict[tuple[int, int], int] = {}
        self.steady: dict[tuple[int, int], float] = {}
        next_cz: dict[int, int] = {}
        steady: dict[int, float] = {}
        for index in reversed(range(len(steps))):
            gate, wires = steps[index]
            for wire in wires:
                self.next_cz[index, wire] = next_cz.get(wire, len(steps))
                if len(wires) > 1:
                    self.steady[index, wire] = steady.get(wire, math.inf)
                    next_cz[wire], steady[wire] = index, self.steady[index, wire] + 1
                elif not keeps_basis(gate):
                    steady[wire] = 0


def in_sparse_order(steps: Sequence[Step]) -> list[Step]:
    """Equivalent steps. The three CZs of each Toffoli are together, and are CXs again."""
    wires = _Wires(steps)
    middles, targets = _toffolis(steps, wires)

    def place(index: int) -> int:
        """A one-qubit gate goes with the next CZ on its wire."""
        qubits = steps[index][1]
        cz = index if len(qubits) > 1 else wires.next_cz[index, qubits[0]]
        return middles.get(cz, cz)

    result: list[Step] = []
    for index in sorted(range(len(steps)), key=place):
        gate, qubits = step = steps[index]
        if index in targets:
            target = targets[index]
            (control,) = set(qubits) - {target}
            result += [(H, (target,)), (None, (control, target)), (H, (target,))]
        elif _is_cz(step) and wires.steady[index, qubits[0]] < wires.steady[index, qubits[1]]:
            # A target is soon rotated back by a Hadamard, and a control is not.
            result.append((gate, qubits[::-1]))
        else:
            result.append(step)
    return result


def _toffolis(steps: Sequence[Step], wires: _Wires) -> tuple[dict[int, int], dict[int, int]]:
    """Find the CZs b-t, a-t, b-t, with t rotated after the first and no other CZ on b or t
    between. Gives each of them the position of the second, and the target t."""
    middles: dict[int, int] = {}
    targets: dict[int, int] = {}
    for first, step in enumerate(steps):
        if not _is_cz(step) or first in middles:
            continue
        (second, target), (third, _) = sorted((wires.next_cz[first, w], w) for w in step[1])
        if not second < third < len(steps) or wires.next_cz[second, target] != third:
            continue
        free = all(_is_cz(steps[cz]) and cz not in middles for cz in (second, third))
        if free and wires.steady[first, target] == 0:
            middles.update(dict.fromkeys((first, second, third), second))
            targets.update(dict.fromkeys((first, second, third), target))
    return middles, targets


def _is_cz(step: Step) -> bool:
    return bool(len(step[1]) == 2 and step[0] == Z)
