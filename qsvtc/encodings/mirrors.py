"""Which gates of a circuit can go without a control when the whole circuit is given one.

Where the control is 0, only the gates without it act. So any set of gates that would cancel if the
others were struck out needs no control, such as the V and V† of V·U·V†.
"""

import math
from collections import defaultdict, deque

from qsvtc.circuit.primitives import Primitive, Steps, qubits_of

Pairs = dict[int, int]
"""The position of each step that undoes an earlier one, with the position of that one."""
_WIDTHS = (3, 2, 1)
"""Wide gates cost most to control, so they are the first to choose their partners."""


def mirrored(steps: Steps) -> set[int]:
    """The positions of steps that cancel in pairs, phase included. Each step touches a qubit."""
    pairs = _outer_pairs(steps)
    for width in _WIDTHS:
        pairs = _inner_pairs(steps, pairs, width)
    return {*pairs, *pairs.values()}


def _form(step: Primitive, sign: int = 1) -> Primitive:
    """One spelling of a step or, with a `sign` of -1, of its inverse."""
    is_z = step.kind == "phase" and abs(step.angle) == math.pi
    angle = math.pi if is_z else sign * step.angle
    return Primitive(step.kind, tuple(sorted(step.controls)), step.target, angle)


def _outer_pairs(steps: Steps) -> Pairs:
    """Peel off steps that come first on all their qubits, and whose inverses come last on them."""
    lines: defaultdict[int, deque[int]] = defaultdict(deque)
    for position, step in enumerate(steps):
        for qubit in qubits_of(step):
            lines[qubit].append(position)
    pairs: Pairs = {}
    waiting = list(lines)
    while waiting:
        line = lines[waiting.pop()]
        if len(line) < 2 or _form(steps[line[0]], -1) != _form(steps[line[-1]]):
            continue
        first, last, qubits = line[0], line[-1], qubits_of(steps[line[0]])
        if all((lines[qubit][0], lines[qubit][-1]) == (first, last) for qubit in qubits):
            pairs[last] = first
            for qubit in qubits:
                lines[qubit].popleft()
                lines[qubit].pop()
            waiting += qubits
    return pairs


def _inner_pairs(steps: Steps, fixed: Pairs, width: int) -> Pairs:
    """`fixed`, and more pairs among steps on at least `width` qubits. Two pairs that share a qubit
    must nest like brackets, so closing one gives up the steps that are still open inside it."""
    pairs, fixed_starts = dict(fixed), set(fixed.values())
    stacks: defaultdict[int, list[int]] = defaultdict(list)
    fixed_stacks: defaultdict[int, list[int]] = defaultdict(lambda: [-1])
    latest: dict[Primitive, int] = {}
    still_open: set[int] = set()

    def close(start: int) -> None:
        for qubit in qubits_of(steps[start]):
            while stacks[qubit] and stacks[qubit][-1] >= start:
                still_open.discard(stacks[qubit].pop())

    for position, step in enumerate(steps):
        qubits = qubits_of(step)
        if position in fixed_starts:
            for qubit in qubits:
                fixed_stacks[qubit].append(position)
        elif position in fixed:
            close(fixed[position])
            for qubit in qubits:
                fixed_stacks[qubit].pop()
        elif len(qubits) >= width:
            start = latest.get(_form(step, -1), -1)
            if start in still_open and all(fixed_stacks[qubit][-1] < start for qubit in qubits):
                pairs[position] = start
                close(start)
            else:
                latest[_form(step)] = position
                still_open.add(position)
                for qubit in qubits:
                    stacks[qubit].append(position)
    return pairs
