"""Unary iteration (Babbush et al., arXiv:1805.03662): walk a binary tree on the bits of a register,
and set one qubit, the line, for each node in turn where the register's value lies below that node.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, Protocol, Self, TypeVar

from qsvtc.arrays import Qubits, qubits_for
from qsvtc.circuit.census import Census, plain
from qsvtc.circuit.gate_table import AND, PAIRED, UNDO_AND
from qsvtc.circuit.ir import Op, gate
from qsvtc.circuit.wires import Pool

Borrow = Callable[[int], AbstractContextManager[Qubits]]
"""Lends the given number of clean qubits."""


class Node(Protocol):
    @property
    def bit(self) -> int:
        """The bit on which it forks, or −1 for a leaf."""

    def halves(self) -> tuple[Self, Self]:
        """The nodes where that bit is 0 and 1."""


N = TypeVar("N", bound=Node)


@dataclass
class Iteration(Generic[N]):
    """Gathers the gates of `visit(node, line)`, which may change the bits not yet tested.
    Only the root can be without a line. Each fork below the first takes one AND.

    With `upper_first`, a lower half is entered only if it forks. With `sharing` as well, two
    neighbouring forks share a Toffoli, which pays where undoing an AND is not free.
    """

    register: Qubits
    borrow: Borrow
    visit: Callable[[N, int | None], Iterable[Op]]
    upper_first: bool = False
    sharing: bool = False
    ops: list[Op] = field(default_factory=list)

    def enter(self, node: N, line: int | None) -> list[Op]:
        self.ops += self.visit(node, line)
        if node.bit < 0:
            return self.ops
        tested = self.register[node.bit]
        if line is None:
            self._halves(node, None, tested)
            return self.ops
        with self.borrow(1) as (inner,):
            test, flip = gate(AND, line, tested, inner), gate("x", tested)
            self.ops += [test] if self.upper_first else [flip, test, flip]
            self._halves(node, line, inner)
            self.ops.append(gate(UNDO_AND, line, tested, inner))
        return self.ops

    def _halves(self, node: N, line: int | None, inner: int) -> None:
        """`inner` is the line of the half that comes first, and ends as that of the upper one."""
        lower, upper = node.halves()
        switch = gate("x", inner) if line is None else gate("cx", line, inner)
        if not self.upper_first:
            self.ops += [switch] if line is None else []
            self.enter(lower, inner)
            self.ops.append(switch)
            self.enter(upper, inner)
        elif self.sharing and lower.bit == upper.bit >= 0:
            # One Toffoli moves `quarter` from one half to the other, where undoing it and making
            # it again would take two.
            tested = self.register[upper.bit]
            self.ops += self.visit(upper, inner)
            with self.borrow(1) as (quarter,):
                self.ops.append(gate(AND, inner, tested, quarter))
                self._halves(upper, inner, quarter)
                move = (
                    gate("cx", tested, quarter)
                    if line is None
                    else gate(PAIRED, line, tested, quarter)
                )
                self.ops += [move, switch]
                self._halves(lower, inner, quarter)
                self.ops += [gate(UNDO_AND, inner, tested, quarter), switch]
        else:
            self.enter(upper, inner)
            if lower.bit >= 0:
                self.ops.append(switch)
                self.enter(lower, inner)
                self.ops.append(switch)


class Keys(NamedTuple):
    """The slice `keys[first:end]` of some sorted keys, as a node. Only the bits that tell them
    apart are tested, so a register that holds none of the keys is treated as if it held one.

    The keys from `upper` on have a 1 at `bit`. `shared` holds the bits that all the keys have in
    common between `bit` and the bit that was tested last.
    """

    keys: Sequence[int]
    first: int
    upper: int
    end: int
    bit: int
    shared: int

    @classmethod
    def of(cls, keys: Sequence[int], first: int, end: int, last_tested: int) -> "Keys":
        bit = (keys[first] ^ keys[end - 1]).bit_length() - 1
        shared = (keys[first] & (1 << last_tested) - 1) >> bit + 1 << bit + 1
        upper = end if bit < 0 else bisect_left(keys, keys[end - 1] >> bit << bit, first, end)
        return cls(keys, first, upper, end, bit, shared)

    def halves(self) -> tuple["Keys", "Keys"]:
        keys, first, upper, end, bit, _ = self
        return Keys.of(keys, first, upper, bit), Keys.of(keys, upper, end, bit)


def walk(
    keys: Sequence[int],
    register: Qubits,
    pool: Pool,
    control: int | None,
    visit: Callable[[Keys, int | None], Iterable[Op]],
) -> list[Op]:
    root = Keys.of(keys, 0, len(keys), len(register))
    return Iteration(register, pool.borrow, visit).enter(root, control)


def select(
    count: int,
    index: Qubits,
    pool: Pool,
    control: int | None,
    term: Callable[[int, int], Iterable[Op]],
) -> list[Op]:
    """`term(k, line)` for each k below `count`. If `count` is 1, `control` is needed, as the
    line."""

    def visit(node: Keys, line: int | None) -> Iterable[Op]:
        if node.bit >= 0:
            return ()
        assert line is not None
        return term(node.first, line)

    return walk(range(count), index, pool, control, visit)


def select_scratch(count: int, controlled: bool) -> int:
    return qubits_for(count) if controlled else qubits_for(count) - 1


def walk_census(count: int, controlled: bool) -> Census:
    """The gates that a walk over `count` keys adds to those of its visits."""
    return plain(count - 1, "x", "x") + plain(count - (1 if controlled else 2), AND, "cx", UNDO_AND)


def ones(word: int) -> Iterable[int]:
    """The positions of the bits that are set."""
    while word:
        yield (word & -word).bit_length() - 1
        word &= word - 1
