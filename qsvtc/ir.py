"""The circuit representation: immutable gates, named blocks of them, and stages.

Qubits are integers and every register lists its least significant qubit first. Every plain gate
is a one-qubit matrix on its last qubit, controlled by the others.
"""

import cmath
import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from numpy.typing import NDArray

Array = NDArray[Any]
Qubits = tuple[int, ...]
Layout = Mapping[str, Qubits]
Matrix2 = tuple[complex, complex, complex, complex]

REGISTERS = ("row", "col", "clock", "value", "flag", "work")
PAIRED = "ccx_paired"
"""A Toffoli that is later undone by its mirror image, so that a relative phase would cancel."""
AND = "and"
"""A Toffoli whose target is known to be 0."""
UNDO_AND = "undo_and"
"""A Toffoli that is known to leave its target at 0, which a measurement can do in its place."""
TOFFOLIS = frozenset({"ccx", PAIRED, AND, UNDO_AND})


class Op(NamedTuple):
    """A gate, or with `block` set, a call of that block (`call`) or of its inverse (`inv`)."""

    name: str
    qubits: Qubits
    angle: float | None = None
    block: "Block | None" = None


@dataclass(frozen=True, eq=False)
class Block:
    """A named gate on qubits 0, 1, .... Without `arguments` it takes its caller's names."""

    name: str
    doc: str
    ops: tuple[Op, ...]
    arguments: tuple[str, ...] = ()

    def on(self, qubits: Iterable[int]) -> Op:
        return Op("call", tuple(qubits), None, self)

    @cached_property
    def prices(self) -> dict[Hashable, int]:
        """Where cost models keep what they have worked out for this block."""
        return {}

    @cached_property
    def size(self) -> int:
        return size(self.ops)


@dataclass(frozen=True)
class Stage:
    name: str
    doc: str
    ops: tuple[Op, ...]


@dataclass(frozen=True)
class Circuit:
    """Stages over `width` qubits. `measured[i]` is read into classical bit i at the end."""

    width: int
    layout: Layout
    stages: tuple[Stage, ...]
    measured: Qubits = ()


class Primitive(NamedTuple):
    """A gate with any number of controls: `x`, `ry`, `rz`, or a `phase`, which has no target."""

    kind: str
    controls: Qubits
    target: Qubits
    angle: float = 0.0


class Pool:
    """Hands out qubits in |0>, numbered from `first`, and reuses those that come back clean."""

    def __init__(self, first: int) -> None:
        self.end = first
        self._clean: list[int] = []

    def take(self, count: int) -> Qubits:
        reused, self._clean = self._clean[:count], self._clean[count:]
        start = self.end
        self.end += count - len(reused)
        return (*reused, *range(start, self.end))

    @contextmanager
    def borrow(self, count: int) -> Iterator[Qubits]:
        qubits = self.take(max(count, 0))
        yield qubits
        self._clean = sorted([*self._clean, *qubits])


def gate(name: str, *qubits: int) -> Op:
    return Op(name, qubits)


def turn(name: str, angle: float, *qubits: int) -> Op:
    return Op(name, qubits, float(angle))


def each(name: str, qubits: Iterable[int]) -> list[Op]:
    return [Op(name, (qubit,)) for qubit in qubits]


_INVERSE = {"s": "sdg", "sdg": "s", "t": "tdg", "tdg": "t", "call": "inv", "inv": "call"}
_INVERSE |= {AND: UNDO_AND, UNDO_AND: AND}


def inverse(ops: Sequence[Op]) -> list[Op]:
    return [
        Op(_INVERSE.get(name, name), qubits, None if angle is None else -angle, block)
        for name, qubits, angle, block in reversed(ops)
    ]


def size(ops: Iterable[Op]) -> int:
    """Gates, once every block is expanded."""
    return sum(op.block.size if op.block else 1 for op in ops)


def placed(ops: Iterable[Op], qubits: Sequence[int] | Mapping[int, int]) -> list[Op]:
    """`ops` with qubit i renamed to `qubits[i]`."""
    rename = qubits.__getitem__
    return [Op(name, tuple(map(rename, old)), angle, block) for name, old, angle, block in ops]


def enclose(name: str, doc: str, ops: Sequence[Op]) -> list[Op]:
    """`ops` as one call of a new block, or nothing if there are none."""
    if not ops:
        return []
    used = sorted({qubit for op in ops for qubit in op.qubits})
    body = placed(ops, {qubit: index for index, qubit in enumerate(used)})
    return [Block(name, doc, tuple(body)).on(used)]


def flatten(ops: Iterable[Op]) -> Iterator[Op]:
    """The plain gates, with every block expanded."""
    for op in ops:
        if op.block is None:
            yield op
        else:
            body = inverse(op.block.ops) if op.name == "inv" else op.block.ops
            yield from flatten(placed(body, op.qubits))


_HALF = math.sqrt(0.5)
_FIXED: dict[str, Matrix2] = {
    "x": (0, 1, 1, 0),
    "z": (1, 0, 0, -1),
    "h": (_HALF, _HALF, _HALF, -_HALF),
    "s": (1, 0, 0, 1j),
    "sdg": (1, 0, 0, -1j),
    "t": (1, 0, 0, _HALF + _HALF * 1j),
    "tdg": (1, 0, 0, _HALF - _HALF * 1j),
}


def matrix(name: str, angle: float | None = None) -> Matrix2:
    """The matrix, row by row, that a gate applies to its target."""
    base = "x" if name in TOFFOLIS else name.lstrip("c")
    if angle is None:
        return _FIXED[base]
    cos, sin = math.cos(angle / 2), math.sin(angle / 2)
    if base == "ry":
        return cos, -sin, sin, cos
    if base == "rx":
        return cos, -1j * sin, -1j * sin, cos
    if base == "rz":
        return cos - 1j * sin, 0, 0, cos + 1j * sin
    return 1, 0, 0, cmath.exp(1j * angle)


def qubits_for(count: int) -> int:
    """The qubits that index `count` things."""
    return (count - 1).bit_length()
