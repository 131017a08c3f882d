"""Blocks of millions of gates, which are counted from their data and built only to be written."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from qsvtc.ir import TOFFOLIS, Array, Block, Op

BUILT_AT_ONCE = 1 << 16
"""A block of up to this many gates takes a small part of a second to build."""
_EIGHTH = math.pi / 4
_ROUNDING = 1e-12
"""Cost models take an angle this near a multiple of π/4, in such multiples, to be one."""
_GENERIC_ANGLE = 1.0


class Kind(NamedTuple):
    """Gates that cost the same. The angle stands for all those of its sort."""

    name: str
    angle: float | None = None

    def example(self) -> Op:
        width = 3 if self.name in TOFFOLIS else 2 if self.name == "cx" else 1
        return Op(self.name, tuple(range(width)), self.angle)


Census = Counter[Kind]


def plain(times: int, *names: str) -> Census:
    """Some gates without an angle, so many times over."""
    return Counter({Kind(name): int(times) * names.count(name) for name in names})


def eighths(angles: Array) -> Array:
    """Each angle as 0 to 7 eighths of a turn, or −1 if it is no whole number of them."""
    multiples = angles / _EIGHTH
    nearest = np.rint(multiples)
    return np.where(np.abs(multiples - nearest) <= _ROUNDING, nearest % 8, -1).astype(np.int8)


def rotations(axis: str, angles: Array) -> Census:
    generic, *whole = np.bincount(eighths(angles) + 1, minlength=9).tolist()
    census = Counter({Kind(axis, turn * _EIGHTH): times for turn, times in enumerate(whole)})
    return census + Counter({Kind(axis, _GENERIC_ANGLE): generic})


class Deferred(Sequence[Op]):
    """Gates that are built when they are first read. `counted` holds as many of each kind, on other
    qubits and in a few nested blocks: it is for counting and pricing, never for running."""

    def __init__(self, build: Callable[[], Sequence[Op]], counted: Sequence[Op]) -> None:
        self._build, self.counted = build, counted

    def rewritten(self, rewrite: Callable[[Sequence[Op]], Sequence[Op]]) -> "Deferred":
        """After a rewriting of each gate that goes by its kind alone."""
        return Deferred(lambda: rewrite(self._ops), rewrite(self.counted))

    @cached_property
    def _ops(self) -> Sequence[Op]:
        return self._build()

    def __len__(self) -> int:
        return len(self._ops)

    def __iter__(self) -> Iterator[Op]:
        return iter(self._ops)

    def __reversed__(self) -> Iterator[Op]:
        return reversed(self._ops)

    def __getitem__(self, index: Any) -> Any:
        return self._ops[index]


def bulk_block(name: str, doc: str, census: Census, build: Callable[[], Sequence[Op]]) -> Block:
    """The block of the gates that `build` gives and `census` counts."""
    if census.total() <= BUILT_AT_ONCE:
        return Block(name, doc, tuple(build()))
    counted = [op for kind, times in census.items() for op in _repeated(kind.example(), times)]
    return Block(name, doc, Deferred(build, counted))


def _repeated(op: Op, times: int) -> list[Op]:
    """By doubling, in as many blocks as `times` has bits."""
    ops = []
    while times:
        if times % 2:
            ops.append(op)
        op, times = Block("twice", "", (op, op)).on(op.qubits), times // 2
    return ops
