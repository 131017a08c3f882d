"""What the simulator runs: a flat list of steps, each an action and the qubits that it acts on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from qsvtc.arrays import Array, Matrix2, Qubits

_HALF = math.sqrt(0.5)
H: Matrix2 = (_HALF, _HALF, _HALF, -_HALF)
X: Matrix2 = (0, 1, 1, 0)
Z: Matrix2 = (1, 0, 0, -1)
IDENTITY: Matrix2 = (1, 0, 0, 1)
SMALL = 1e-11
"""Matrix entries and amplitudes below this are rounding error."""

Step = tuple[Any, Qubits]
"""A gate is a `Matrix2`, or None for X, on the last qubit and controlled by the others. Any other
step has one of the classes below in the matrix's place. There are millions of steps, so they are
plain tuples, and equal ones are usually one object."""


@dataclass(frozen=True)
class Measure:
    """Measure the qubit into a scratch bit. `anded` are the two qubits whose AND it should hold,
    if the next step is the correction that undoes such an AND."""

    bit: int
    anded: Qubits = ()


@dataclass(frozen=True)
class Condition:
    """Run `body` if a scratch bit has `value`."""

    bit: int
    value: int
    body: tuple[Step, ...]


@dataclass(frozen=True)
class Cleared:
    """The qubits must be 0 here, as the steps that follow were worked out on that condition."""


class Multiplexed(NamedTuple):
    """The matrix `table[:, k]` on the last qubit where the others hold k. It stands for as many
    one-qubit gates as `rotations`, and the CXs between them."""

    table: Array
    rotations: int


@dataclass(frozen=True, eq=False)
class Part:
    """Steps that the text defines as a gate, or marks with comments, under a name that is only a
    hint. While a definition is being read they are on its own qubits, and may be `backwards`.
    A `meaning` has been shown to do the same, and is simulated in their place."""

    name: str
    steps: list[Step]
    backwards: bool = False
    meaning: list[Step] | None = None


@dataclass(frozen=True)
class Program:
    """`measured` maps each classical bit to the qubit that is read into it at the end.
    `synthesis_error` bounds the operator-norm error of approximated rotations."""

    width: int
    steps: list[Step]
    measured: dict[int, int]
    synthesis_error: float = 0.0


def is_gate(action: object) -> bool:
    return action is None or type(action) is tuple


def times(m: Matrix2, n: Matrix2) -> Matrix2:
    a, b, c, d = m
    e, f, g, h = n
    return a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h


def adjoint(m: Matrix2) -> Matrix2:
    a, b, c, d = m
    return a.conjugate(), c.conjugate(), b.conjugate(), d.conjugate()


def keeps_basis(m: Matrix2 | None) -> bool:
    """Whether a gate takes each basis state to a basis state."""
    return m is None or abs(m[1]) < SMALL or abs(m[0]) < SMALL


def renamed(steps: Sequence[Step], names: Sequence[int]) -> list[Step]:
    """Gates with qubit i renamed to `names[i]`. Those that were one object still are."""
    distinct = {id(step): step for step in steps}
    places = {old: tuple(names[q] for q in old) for old in {step[1] for step in distinct.values()}}
    moved = {key: (gate, places[qubits]) for key, (gate, qubits) in distinct.items()}
    return [moved[id(step)] for step in steps]


def inverted(steps: Sequence[Step]) -> list[Step]:
    """The inverse of some gates. Those that were one object still are."""
    distinct = {id(step): step for step in steps}
    undone = {key: (_undone(gate), qubits) for key, (gate, qubits) in distinct.items()}
    return [undone[id(step)] for step in reversed(steps)]


def _undone(action: Any) -> Any:
    if isinstance(action, Part):
        return replace(action, backwards=not action.backwards)
    return action and adjoint(action)
