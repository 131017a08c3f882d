"""Find the swaps in a routed program, and carry them out by renaming qubits.

A device spells a swap as three entangling gates. Simulated one by one, they would drag qubits that
are classical through superpositions, and the state would not stay sparse.
"""

from collections import defaultdict
from functools import lru_cache

import numpy as np

from qsvtc.ir import Matrix2, matrix
from qsvtc.simulation.reader import Program, Step

_H, _X, _Z = matrix("h"), matrix("x"), matrix("z")
_SWAPPED = [0, 2, 1, 3]


def without_swaps(program: Program) -> tuple[Program, list[int]]:
    """An equivalent program that ends on the same qubits, and where each qubit's input now goes."""
    wire = list(range(program.width))
    kept: dict[int, Step] = {}
    history: defaultdict[int, list[int]] = defaultdict(list)
    count = 0

    def add(gate: Matrix2 | None, *wires: int) -> None:
        nonlocal count
        count += 1
        kept[count] = gate, wires
        for each in wires:
            history[each].append(count)

    for gate, qubits in program.steps:
        wires = [wire[qubit] for qubit in qubits]
        if len(wires) != 2 or gate not in (None, _Z):
            add(gate, *wires)
            continue
        # As a CZ, a link has no direction, so the simulator can choose its control.
        turned = wires[1:] * (gate is None)
        for each in turned:
            add(_H, each)
        add(_Z, *wires)
        run = _last_three(kept, history[wires[0]], history[wires[1]])
        steps = tuple((kept[i][0], tuple(map(wires.index, kept[i][1]))) for i in run)
        if run and (factors := _before_a_swap(steps)):
            for index in reversed(run):
                for each in kept.pop(index)[1]:
                    history[each].pop()
            for factor, each in zip(factors, wires, strict=True):
                add(factor, each)
            wire[qubits[0]], wire[qubits[1]] = wires[1], wires[0]
        for _ in turned:
            add(_H, wire[qubits[1]])
    final = np.argsort(wire).tolist()
    renamed = [(gate, tuple(final[each] for each in wires)) for gate, wires in kept.values()]
    return Program(program.width, renamed, program.measured), final


def _last_three(kept: dict[int, Step], first: list[int], second: list[int]) -> list[int]:
    """The steps on two wires from their third-last link on, if those links all join the two."""
    tails, links = set[int](), []
    for history in (first, second):
        found = []
        for index in reversed(history):
            tails.add(index)
            found += [index] * (len(kept[index][1]) > 1)
            if len(found) == 3:
                break
        links.append(found)
    joined = links[0] == links[1] and len(links[0]) == 3
    return sorted(tails) if joined and all(kept[index][0] == _Z for index in links[0]) else []


@lru_cache(maxsize=4096)
def _before_a_swap(steps: tuple[Step, ...]) -> tuple[Matrix2, Matrix2] | None:
    """One-qubit gates on wires 0 and 1 that, followed by a swap, do what the steps do."""
    product = np.eye(4, dtype=complex)
    for gate, wires in steps:
        pair = [np.eye(2), np.eye(2)]
        pair[wires[0]] = np.reshape(gate or _X, (2, 2))
        product = (np.diag([1, 1, 1, -1]) if len(wires) == 2 else np.kron(*pair)) @ product
    regrouped = product[_SWAPPED].reshape(2, 2, 2, 2).swapaxes(1, 2).reshape(4, 4)
    left, strengths, right = np.linalg.svd(regrouped)
    if strengths[1] > 1e-13:
        return None
    return tuple((left[:, 0] * 2**0.5).tolist()), tuple((right[0] * 2**0.5).tolist())
