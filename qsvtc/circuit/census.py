"""The census of some gates: how many are of each kind. Every price, limit and report reads it.

A block of millions of gates can be given its census from its data, and is then built only if it is
written.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.gate_table import T_GATES, TOFFOLIS, facts_of
from qsvtc.circuit.ir import Block, Gates, Op

BUILT_AT_ONCE = 1 << 16
"""A block of up to this many gates takes a small part of a second to build."""
_EIGHTH = math.pi / 4
_ROUNDING = 1e-12
"""An angle this near a multiple of π/4, in such multiples, is taken to be one."""
GENERIC_ANGLE = 1.0


class Kind(NamedTuple):
    """Gates that cost the same. Unless the census is exact, the angle is a multiple of π/4, or
    stands for all that are none. Its sign is not kept."""

    name: str
    angle: float | None = None


Census = Counter[Kind]


class Totals(NamedTuple):
    """Of gates that are written exactly with CX and one-qubit gates, but for the Toffolis' T gates.
    `rotations` are those by other than a multiple of π/4, and `t` those by an odd multiple."""

    gates: int = 0
    two_qubit_gates: int = 0
    toffoli: int = 0
    rotations: int = 0
    t: int = 0


class Deferred(Sequence[Op]):
    """Gates that are built when they are first read."""

    def __init__(self, build: Callable[[], Sequence[Op]], census: Census) -> None:
        self._build, self.census = build, census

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
    at_once = census.total() <= BUILT_AT_ONCE
    return Block(name, doc, tuple(build()) if at_once else Deferred(build, census))


def census_of(ops: Iterable[Op], exact: bool = False) -> Census:
    """With every block expanded. An `exact` census keeps the angles apart, in the order in which
    they first occur, but for those of `Gates` and of `Deferred` gates."""
    if isinstance(ops, Deferred):
        return ops.census
    census = Census()
    if isinstance(ops, Gates):
        kinds: Counter[tuple[str, float | None, Block | None]] = Counter()
        for (name, _, angle, block), times in ops.counted():
            if angle is None:
                kinds[name, None, block] += times
        for name, angles in ops.angles_by_name().items():
            census += rotations(name, angles)
    else:
        kinds = Counter(map(attrgetter("name", "angle", "block"), ops))
    for (name, angle, block), times in kinds.items():
        if block:
            inner = _of_block(block, exact)
            for kind, count in (undone(inner) if name == "inv" else inner).items():
                census[kind] += times * count
        elif angle is None or exact:
            census[Kind(name, angle)] += times
        else:
            multiple = _multiple(angle)
            census[Kind(name, GENERIC_ANGLE if multiple is None else multiple * _EIGHTH)] += times
    return census


def _of_block(block: Block, exact: bool) -> Census:
    if exact not in block.memo:
        block.memo[exact] = census_of(block.ops, exact)
    census: Census = block.memo[exact]
    return census


def undone(census: Census) -> Census:
    """The census of the inverse gates, in which ANDs and their undoing change places."""
    return Counter(
        {Kind(facts_of(name).inverse or name, angle): n for (name, angle), n in census.items()}
    )


def size(ops: Iterable[Op]) -> int:
    """Gates, once every block is expanded."""
    return census_of(ops).total()


def size_of_block(block: Block) -> int:
    if "size" not in block.memo:
        block.memo["size"] = _of_block(block, exact=False).total()
    return int(block.memo["size"])


def totals(census: Census) -> Totals:
    two_qubit_gates = toffoli = generic = t = 0
    for (name, angle), times in census.items():
        facts = facts_of(name)
        two_qubit_gates += times * facts.cx_count
        toffoli += times * (name in TOFFOLIS)
        t += times * (name in T_GATES)
        angles = [] if angle is None else [fraction * angle for fraction in facts.fractions]
        if name.endswith(")"):
            # A device's gate with several angles, such as `U(0.1, 0.2, 0.3)`, has them in its name.
            angles = list(map(float, name[:-1].partition("(")[2].split(",")))
        for multiple in map(_multiple, angles):
            if multiple is None:
                generic += times
            elif multiple % 2:
                t += times
    return Totals(census.total(), two_qubit_gates, toffoli, generic, t)


def plain(times: int, *names: str) -> Census:
    """Some gates without an angle, so many times over."""
    return Counter({Kind(name): int(times) * names.count(name) for name in names})


def rotations(name: str, angles: Array) -> Census:
    generic, *whole = np.bincount(eighths(angles) + 1, minlength=9).tolist()
    census = Counter({Kind(name, multiple * _EIGHTH): n for multiple, n in enumerate(whole)})
    return census + Counter({Kind(name, GENERIC_ANGLE): generic})


def eighths(angles: Array) -> Array:
    """Each angle as 0 to 7 times π/4, modulo 2π, or −1 if it is no multiple of π/4."""
    multiples = angles / _EIGHTH
    nearest = np.rint(multiples)
    return np.where(np.abs(multiples - nearest) <= _ROUNDING, nearest % 8, -1).astype(np.int8)


def _multiple(angle: float) -> int | None:
    """`eighths` for one angle, where NumPy would be slow."""
    nearest = round(angle / _EIGHTH)
    return nearest % 8 if abs(angle / _EIGHTH - nearest) <= _ROUNDING else None
