"""A Pauli sum times dense vectors, in as few passes over them as its terms allow."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array
from qsvtc.matrices.numbers import narrowed

Term = tuple[int, int, complex]
"""Bit masks x and z and a factor: factor × X^x Z^z."""
_WINDOW = 5
"""A product with a matrix on this many qubits takes no longer than two flips of the index."""
_TERMS_A_PASS = 16
"""Making a diagonal of this many terms takes about as long as applying it."""
_KEPT_NUMBERS = 1 << 24
"""How many diagonal entries may be kept between products: 256 MB if complex."""


def signs(indices: Array, masks: Array) -> Array:
    """What Z^mask gives each index, with a column for each mask."""
    return np.where(np.bitwise_count(indices[:, None] & masks) & 1, -1.0, 1.0)


def written(terms: Sequence[Term], qubits: int) -> Array:
    columns = np.arange(1 << qubits)
    entries = np.zeros((len(columns), len(columns)), complex)
    for x, z, factor in terms:
        odd = np.bitwise_count(columns & z) & 1
        entries[columns ^ x, columns] += np.where(odd, -factor, factor)
    return entries


class PauliAction:
    """Terms that lie within one window of neighbouring qubits make a small matrix. Of the others,
    those with one mask x make a diagonal and then one flip of the index. An index is split in two
    halves, over which both the signs and the flip factor."""

    def __init__(self, terms: Sequence[Term], qubits: int) -> None:
        self.z = np.array([z for _, z, _ in terms])
        self.factors = narrowed(np.array([factor for _, _, factor in terms]))
        self.low_bits = qubits // 2
        self.low, self.high = np.arange(1 << self.low_bits), np.arange(1 << qubits - self.low_bits)
        self.groups: defaultdict[int, list[int]] = defaultdict(list)
        local: defaultdict[int, list[Term]] = defaultdict(list)
        for index, (x, z, factor) in enumerate(terms):
            start = ((x | z).bit_length() - 1) // _WINDOW * _WINDOW
            if x and not (x | z) % (1 << start):
                local[start].append((x >> start, z >> start, factor))
            else:
                self.groups[x].append(index)
        self.windows = {
            start: narrowed(written(inside, min(_WINDOW, qubits - start)))
            for start, inside in local.items()
        }
        self.kept: dict[int, Array] = {}
        self.room = _KEPT_NUMBERS

    @property
    def passes(self) -> int:
        """About how many multiply-adds each entry of a vector takes, by their time."""
        return 2 * (len(self.groups) + 2 * len(self.windows)) + len(self.z) // _TERMS_A_PASS

    def times(self, vectors: Array, adjoint: bool) -> Array:
        halves = vectors.reshape(len(self.high), len(self.low), -1)
        total = np.zeros(halves.shape, np.result_type(vectors, self.factors))
        for x in self.groups:
            if adjoint:
                total += self._diagonal(x).conj() * self._flipped(halves, x)
            else:
                total += self._flipped(self._diagonal(x) * halves, x)
        for start, table in self.windows.items():
            matrix = table.conj().T if adjoint else table
            lines = halves.reshape(-1, len(matrix), halves.shape[2] << start)
            image = lines[..., 0] @ matrix.T if lines.shape[2] == 1 else matrix @ lines
            total += image.reshape(halves.shape)
        return total.reshape(vectors.shape)

    def _flipped(self, halves: Array, x: int) -> Array:
        high, low = divmod(x, len(self.low))
        if high:
            halves = halves.take(self.high ^ high, axis=0)
        return halves.take(self.low ^ low, axis=1) if low else halves

    def _diagonal(self, x: int) -> Array:
        if x in self.kept:
            return self.kept[x]
        z, factors = self.z[self.groups[x]], self.factors[self.groups[x]]
        if not z.any():
            return factors
        high = signs(self.high, z >> self.low_bits) * factors
        diagonal: Array = (high @ signs(self.low, z).T)[..., None]
        if diagonal.size <= self.room:
            self.kept[x] = diagonal
            self.room -= diagonal.size
        return diagonal
