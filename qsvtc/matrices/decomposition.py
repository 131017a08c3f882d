"""The singular value decomposition of a table, or of a product of tables from its factors."""

from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from qsvtc.analysis.spectrum import rescaled
from qsvtc.arrays import Array

_GRAM_FLOOR = 1e-6
"""In A A†, rounding hides the singular values below this fraction of the largest."""


class SingularValues(NamedTuple):
    """They are `values` × 2^`exponent`, largest first. Zeros at the end may be left out."""

    values: Array
    exponent: int


class Decomposition(NamedTuple):
    """A = 2^exponent × left diag(sigma) right."""

    left: Array
    sigma: Array
    right: Array
    exponent: int


def of_table(entries: Array) -> Decomposition:
    scaled, exponent = rescaled(entries)
    return Decomposition(*np.linalg.svd(scaled, full_matrices=False), exponent)


def of_product(tall: Array, wide: Array) -> Decomposition:
    """Two QR factorisations leave a core that is as small as the inner side."""
    (tall, first), (wide, second) = rescaled(tall), rescaled(wide)
    (left, upper), (right, lower) = np.linalg.qr(tall), np.linalg.qr(wide.T)
    core = of_table(upper @ lower.T)
    exponent = first + second + core.exponent
    return Decomposition(left @ core.left, core.sigma, core.right @ right.T, exponent)


def of_kron(factors: Sequence[Decomposition]) -> Decomposition:
    lefts, sigmas, rights, exponents = zip(*factors, strict=True)
    left, sigma, right = (reduce(np.kron, each) for each in (lefts, sigmas, rights))
    order = np.argsort(-sigma, kind="stable")
    return Decomposition(left[:, order], sigma[order], right[order], sum(exponents))


def values_of_kron(factors: Sequence[SingularValues]) -> SingularValues:
    values, exponents = zip(*factors, strict=True)
    return SingularValues(np.sort(reduce(np.kron, values))[::-1], sum(exponents))


def by_gram(entries: Array) -> Decomposition:
    """Several times quicker than an SVD, but without the singular values below `_GRAM_FLOOR`."""
    if len(entries) > entries.shape[1]:
        left, sigma, right, exponent = by_gram(entries.T)
        return Decomposition(right.T, sigma, left.T, exponent)
    scaled, exponent = rescaled(entries)
    squares, left = np.linalg.eigh(scaled @ scaled.conj().T)
    kept = np.flatnonzero(squares > _GRAM_FLOOR**2 * squares[-1])[::-1]
    left, sigma = left[:, kept], np.sqrt(squares[kept])
    return Decomposition(left, sigma, left.conj().T @ scaled / sigma[:, None], exponent)


def values_by_gram(table: Any) -> Array:
    """The singular values of a SciPy sparse array, several times quicker than by an SVD. Those
    below `_GRAM_FLOOR` are given as 0."""
    if table.shape[0] < table.shape[1]:
        table = table.T
    squares = np.linalg.eigvalsh((table.conj().T @ table).toarray())[::-1]
    return np.sqrt(np.where(squares > _GRAM_FLOOR**2 * squares[0], squares, 0))
