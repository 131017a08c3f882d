"""Which few columns to simulate, when there are too many to try them all."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from qsvtc.arrays import qubits_for

MOST_COLUMNS = 8


def boundary_columns(count: int) -> list[int]:
    """The two ends, the two columns between which a carry runs through every bit, and the two
    whose bits alternate."""
    half = (1 << (count - 1).bit_length()) // 2
    alternating = 2 * half // 3
    return chosen(count, [half - 1, half, alternating, alternating >> 1])


def chosen(count: int, candidates: Iterable[int]) -> list[int]:
    """The first and last of `count` columns, and then the earliest candidates that exist."""
    columns = dict.fromkeys([0, count - 1, *candidates])
    return [column for column in columns if 0 <= column < count][:MOST_COLUMNS]


def interleaved(lists: Iterable[Sequence[int]]) -> list[int]:
    """The first of each list, then the second of each, and so on."""
    return [column for rank in zip_longest(*lists) for column in rank if column is not None]


def carrying_columns(count: int, bound: int) -> list[int]:
    """On the bits that number `count` columns: for each bit, those in which a carry or a borrow
    stops there, and those that first differ there from `bound`, or from the column before it."""
    full = (1 << qubits_for(count)) - 1
    columns = [bound]
    for i in range(full.bit_length()):
        bit, below = 1 << i, (1 << i) - 1
        columns += [bit, below, full ^ bit, full ^ below]
        for edge in (bound & full, bound - 1):
            columns += [edge ^ bit, (edge ^ bit) | below, (edge ^ bit) & ~below]
    return [column for column in dict.fromkeys(columns) if column <= full]
