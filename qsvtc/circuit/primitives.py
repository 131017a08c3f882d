"""A user's circuit is a sequence of primitives. These are the ways of rearranging one."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from qsvtc.arrays import Qubits


class Primitive(NamedTuple):
    """A gate with any number of controls: `x`, `ry`, `rz`, or a `phase`, which has no target."""

    kind: str
    controls: Qubits
    target: Qubits
    angle: float = 0.0


Steps = Sequence[Primitive]


def qubits_of(step: Primitive) -> Qubits:
    return step.controls + step.target


def inverted(steps: Steps) -> list[Primitive]:
    return [step._replace(angle=-step.angle) for step in reversed(steps)]


def moved(steps: Steps, qubits: Sequence[int] | Mapping[int, int]) -> list[Primitive]:
    """`steps` with qubit i renamed to `qubits[i]`."""
    rename = qubits.__getitem__
    return [
        Primitive(kind, tuple(map(rename, controls)), tuple(map(rename, target)), angle)
        for kind, controls, target, angle in steps
    ]


def global_phase(steps: Steps) -> float:
    """The sum of the phases that touch no qubit."""
    return math.fsum(step.angle for step in steps if not qubits_of(step))


def without_global_phase(steps: Steps) -> list[Primitive]:
    return [step for step in steps if qubits_of(step)]


def within(steps: Steps, qubits: Sequence[int]) -> list[Primitive]:
    """The steps on some of the `groups`, whose `qubits` are numbered afresh from 0."""
    index = {qubit: i for i, qubit in enumerate(qubits)}
    return moved([s for s in without_global_phase(steps) if qubits_of(s)[0] in index], index)


def groups(steps: Iterable[Primitive]) -> list[list[int]]:
    """The qubits that the steps touch, in the smallest sets that no step joins."""
    group_of: dict[int, list[int]] = {}
    for qubits in dict.fromkeys(map(qubits_of, steps)):
        parts = [group_of.setdefault(qubit, [qubit]) for qubit in qubits]
        largest = max(parts, key=len, default=[])
        for qubit in qubits:
            if (part := group_of[qubit]) is not largest:
                largest += part
                group_of.update(dict.fromkeys(part, largest))
    return sorted(sorted(group) for qubit, group in group_of.items() if group[0] == qubit)
