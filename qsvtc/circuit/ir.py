"""The circuit representation: immutable gates, named blocks of them, and stages.

Qubits are integers, and every register lists its least significant qubit first.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Any, NamedTuple, overload

import numpy as np

from qsvtc.arrays import Array, Qubits
from qsvtc.circuit.gate_table import GATES

Layout = Mapping[str, Qubits]
REGISTERS = ("row", "col", "clock", "value", "flag", "work")


class Op(NamedTuple):
    """A gate, or with `block` set, a call of that block (`call`) or of its inverse (`inv`)."""

    name: str
    qubits: Qubits
    angle: float | None = None
    block: "Block | None" = None


@dataclass(frozen=True, eq=False, repr=False)
class Gates(Sequence[Op]):
    """A long sequence of `Op`s, held as arrays.

    Gate i is `kinds[codes[i]]`. A kind's angle only says, by not being None, that it takes one, and
    `angles` lists those of the gates that do. Every kind is in use.
    """

    kinds: tuple[Op, ...]
    codes: Array
    angles: Array

    @classmethod
    def of(cls, ops: Sequence[Op]) -> "Gates":
        if isinstance(ops, Gates):
            return ops
        index: dict[tuple[str, Qubits, float | None, Block | None], int] = {}
        codes = [
            index.setdefault((name, qubits, None if angle is None else 0.0, block), len(index))
            for name, qubits, angle, block in ops
        ]
        angles = np.array([op.angle for op in ops if op.angle is not None], float)
        return cls(tuple(map(Op._make, index)), np.array(codes, np.int32), angles)

    @classmethod
    def joined(cls, parts: Iterable[Sequence[Op]]) -> "Gates":
        index: dict[Op, int] = {}
        codes, angles = [np.zeros(0, np.int32)], [np.zeros(0)]
        for part in map(cls.of, parts):
            renumbered = [index.setdefault(kind, len(index)) for kind in part.kinds]
            codes.append(np.array(renumbered, np.int32)[part.codes])
            angles.append(part.angles)
        return cls(tuple(index), np.concatenate(codes), np.concatenate(angles))

    @classmethod
    def chosen(cls, kinds: Sequence[Op], codes: Array, angles: Array) -> "Gates":
        """Gates of which some `kinds` may not be in use."""
        used = np.bincount(codes, minlength=len(kinds)) > 0
        renumbered = (np.cumsum(used) - 1).astype(np.int32)
        return cls(tuple(compress(kinds, used)), renumbered[codes], angles)

    @property
    def has_angle(self) -> Array:
        """For each gate, whether it takes an angle."""
        return np.array([kind.angle is not None for kind in self.kinds], bool).take(self.codes)

    def counted(self) -> Iterator[tuple[Op, int]]:
        """Each kind, and how many gates are of it."""
        return zip(self.kinds, np.bincount(self.codes).tolist(), strict=True)

    def angles_by_name(self) -> dict[str, Array]:
        names = sorted({kind.name for kind in self.kinds if kind.angle is not None})
        number = [-1 if kind.angle is None else names.index(kind.name) for kind in self.kinds]
        owners = np.array(number, np.int8)[self.codes]
        return {name: self.angles[owners[owners >= 0] == i] for i, name in enumerate(names)}

    def __len__(self) -> int:
        return len(self.codes)

    def __iter__(self) -> Iterator[Op]:
        angles = iter(self.angles.tolist())
        for kind in map(self.kinds.__getitem__, self.codes.tolist()):
            yield kind if kind.angle is None else Op(kind.name, kind.qubits, next(angles))

    def __reversed__(self) -> Iterator[Op]:
        return iter(self[::-1])

    @overload
    def __getitem__(self, index: int) -> Op: ...
    @overload
    def __getitem__(self, index: slice) -> "Gates": ...
    def __getitem__(self, index: int | slice) -> "Op | Gates":
        if isinstance(index, slice):
            angles = self.angles[self._angle_places[index][self.has_angle[index]]]
            return Gates.chosen(self.kinds, self.codes[index], angles)
        kind: Op = self.kinds[self.codes[index]]
        if kind.angle is None:
            return kind
        return kind._replace(angle=float(self.angles[self._angle_places[index]]))

    @cached_property
    def _angle_places(self) -> Array:
        return np.cumsum(self.has_angle, dtype=np.int32) - 1


@dataclass(frozen=True, eq=False)
class Block:
    """A named gate on qubits 0, 1, .... Without `arguments` it takes its caller's names."""

    name: str
    doc: str
    ops: Sequence[Op]
    """A tuple, or `Gates`."""
    arguments: tuple[str, ...] = ()
    part: bool = False
    """Whether the verifier checks it by itself. No gate then moves into or out of it, its inverse
    is its own gates backwards, and a text without definitions marks it with comments."""
    numbered: bool = False
    """Whether a circuit may have so many blocks of this name that a text tells them by numbers."""

    def on(self, qubits: Iterable[int]) -> Op:
        return Op("call", tuple(qubits), None, self)

    @cached_property
    def memo(self) -> dict[Hashable, Any]:
        """Where the census keeps what it has worked out for this block."""
        return {}


@dataclass(frozen=True)
class Stage:
    name: str
    doc: str
    ops: tuple[Op, ...]
    part: bool = False
    """Whether no gate may move into or out of it."""


@dataclass(frozen=True)
class Circuit:
    """Stages over `width` qubits. `measured[i]` is read into classical bit i at the end.
    `gradient` has the positions in `work` of the phase gradient."""

    width: int
    layout: Layout
    stages: tuple[Stage, ...]
    measured: Qubits = ()
    gradient: Qubits = ()


def gate(name: str, *qubits: int) -> Op:
    return Op(name, qubits)


def rotation(name: str, angle: float, *qubits: int) -> Op:
    return Op(name, qubits, float(angle))


def each(name: str, qubits: Iterable[int]) -> list[Op]:
    return [Op(name, (qubit,)) for qubit in qubits]


_INVERSE = {name: facts.inverse for name, facts in GATES.items() if facts.inverse}
_INVERSE |= {"call": "inv", "inv": "call"}


def inverse(ops: Sequence[Op]) -> list[Op]:
    """The gates that undo `ops`. Most are their own inverse, and are not copied."""
    return [op if op.angle is None and op.name not in _INVERSE else _undo(op) for op in ops[::-1]]


def _undo(op: Op) -> Op:
    name, qubits, angle, block = op
    return Op(_INVERSE.get(name, name), qubits, None if angle is None else -angle, block)


def transposed(ops: Iterable[Op]) -> list[Op]:
    return [op if GATES[op.name].symmetric else _undo(op) for op in flatten(ops)][::-1]


def body(call: Op) -> Sequence[Op]:
    """What a call or an inverse call runs, on the block's own qubits."""
    assert call.block
    ops = call.block.ops
    if call.name != "inv":
        return ops
    if isinstance(ops, Gates):
        return Gates(tuple(map(_undo, ops.kinds)), ops.codes[::-1], -ops.angles[::-1])
    return inverse(ops)


def placed(ops: Iterable[Op], qubits: Sequence[int] | Mapping[int, int]) -> list[Op]:
    """`ops` with qubit i renamed to `qubits[i]`."""
    rename = qubits.__getitem__
    return [Op(name, tuple(map(rename, old)), angle, block) for name, old, angle, block in ops]


_LONG = 50_000
"""From this length, a block is held as arrays: every later pass is then spared a loop."""


def enclose(
    name: str, doc: str, ops: Sequence[Op], part: bool = False, numbered: bool = False
) -> list[Op]:
    """`ops` as one call of a new block, or nothing if there are none."""
    if not ops:
        return []
    if len(ops) >= _LONG:
        ops = Gates.of(ops)
    kinds = ops.kinds if isinstance(ops, Gates) else ops
    used = sorted(set[int]().union(*{op.qubits for op in kinds}))
    if used != list(range(len(used))):
        kinds = placed(kinds, {qubit: index for index, qubit in enumerate(used)})
    inner = Gates(tuple(kinds), ops.codes, ops.angles) if isinstance(ops, Gates) else tuple(kinds)
    return [Block(name, doc, inner, part=part, numbered=numbered).on(used)]


def flatten(ops: Iterable[Op]) -> Iterator[Op]:
    """The plain gates, with every block expanded. A call that recurs is placed only once."""
    bodies: dict[Op, list[Op]] = {}
    unfinished = [iter(ops)]
    while unfinished:
        for op in unfinished[-1]:
            if op.block is None:
                yield op
                continue
            if op not in bodies:
                bodies[op] = placed(body(op), op.qubits)
            unfinished.append(iter(bodies[op]))
            break
        else:
            unfinished.pop()
