"""Unary iteration (Babbush et al., arXiv:1805.03662): one qubit, the line, is set for each of some
keys in turn, where a register holds that key.

Only the bits that tell the keys apart are tested, so each key past the first takes one AND. A
register that holds none of the keys is taken for one of them.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from qsvtc.arrays import Qubits, qubits_for
from qsvtc.circuit.census import Census, plain
from qsvtc.circuit.gate_table import AND, UNDO_AND
from qsvtc.circuit.ir import Op, gate
from qsvtc.circuit.wires import Pool


class Node(NamedTuple):
    """A run of keys that starts at `first`. Those from `upper` on have a 1 at `bit`, the highest on
    which they differ. A leaf has one key and the bit −1. `shared` holds the bits that they all have
    between this one and the one that was tested last."""

    first: int
    upper: int
    bit: int
    shared: int


def walk(
    keys: Sequence[int],
    register: Qubits,
    pool: Pool,
    control: int | None,
    visit: Callable[[Node, int | None], Iterable[Op]],
) -> list[Op]:
    """The gates of `visit(node, line)` for each node of the tree of some rising keys. They may
    change the bits that are yet to be tested. Only the root can be without a line."""
    ops: list[Op] = []

    def descend(first: int, end: int, above: int, line: int | None) -> None:
        bit = (keys[first] ^ keys[end - 1]).bit_length() - 1
        shared = (keys[first] & (1 << above) - 1) >> bit + 1 << bit + 1
        upper = end if bit < 0 else bisect_left(keys, keys[end - 1] >> bit << bit, first, end)
        ops.extend(visit(Node(first, upper, bit, shared), line))
        if bit < 0:
            return
        tested = register[bit]
        flip = gate("x", tested)
        if line is None:
            ops.append(flip)
            descend(first, upper, bit, tested)
            ops.append(flip)
            descend(upper, end, bit, tested)
            return
        with pool.borrow(1) as (inner,):
            ops.extend((flip, gate(AND, line, tested, inner), flip))
            descend(first, upper, bit, inner)
            ops.append(gate("cx", line, inner))
            descend(upper, end, bit, inner)
            ops.append(gate(UNDO_AND, line, tested, inner))

    descend(0, len(keys), len(register), control)
    return ops


def select(
    count: int,
    index: Qubits,
    pool: Pool,
    control: int | None,
    term: Callable[[int, int], Iterable[Op]],
) -> list[Op]:
    """`term(k, line)` for each k below `count`. A lone term needs a control to be its line."""

    def visit(node: Node, line: int | None) -> Iterable[Op]:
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
