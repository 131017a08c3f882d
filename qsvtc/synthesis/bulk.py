"""Blocks of millions of gates, which are counted from their data and built only to be written."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from qsvtc.cost import CostModel
from qsvtc.ir import TOFFOLIS, Array, Block, Circuit, Gates, Op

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


class _Prices(dict[Hashable, int]):
    """A block's prices under any cost model, each worked out from its counts when asked for."""

    def __init__(self, counted: Sequence[Op]) -> None:
        self.counted = counted

    def __contains__(self, key: object) -> bool:
        return True

    def __missing__(self, key: tuple[CostModel, bool]) -> int:
        cost, backwards = key
        return cost.of(self.counted, backwards)


def bulk_block(name: str, doc: str, census: Census, build: Callable[[], Sequence[Op]]) -> Block:
    """The block of the gates that `build` gives and `census` counts."""
    if census.total() <= BUILT_AT_ONCE:
        return Block(name, doc, tuple(build()))
    counted = [op for kind, times in census.items() for op in _repeated(kind.example(), times)]
    block = Block(name, doc, Deferred(build, counted))
    # A block works these two out from its gates, unless it finds them filled in.
    vars(block).update(size=census.total(), prices=_Prices(counted))
    return block


def for_counting(circuit: Circuit) -> Circuit:
    """A circuit with as many gates of each kind in each stage, and nothing left to build. It must
    not be simplified, written or run."""

    @cache
    def stand_in(block: Block) -> Block:
        ops = block.ops.counted if isinstance(block.ops, Deferred) else swapped(block.ops)
        return block if ops is block.ops else replace(block, ops=ops)

    def swapped(ops: Sequence[Op]) -> Sequence[Op]:
        kinds = ops.kinds if isinstance(ops, Gates) else ops
        if all(stand_in(op.block) is op.block for op in kinds if op.block):
            return ops
        return tuple(op._replace(block=stand_in(op.block)) if op.block else op for op in ops)

    stages = tuple(replace(stage, ops=tuple(swapped(stage.ops))) for stage in circuit.stages)
    return replace(circuit, stages=stages)


def _repeated(op: Op, times: int) -> list[Op]:
    """By doubling, in as many blocks as `times` has bits."""
    ops = []
    while times:
        if times % 2:
            ops.append(op)
        op, times = Block("twice", "", (op, op)).on(op.qubits), times // 2
    return ops
