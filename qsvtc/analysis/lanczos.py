"""Lanczos quadrature: z† f(G) z as a weighted sum of f at a few nodes, for any function f.

G is Hermitian with a norm of at most 1, and is known only by its product with some columns.
Orthogonality is not restored: losing it only splits a node's weight among copies of that node.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array

Product = Callable[[Array], Array]

_EXHAUSTED = 1e-13
"""A run has found an invariant subspace when its next vector is this short."""
_DEPENDENT = 1e-7
"""A block's Gram matrix cannot tell a direction this much shorter than the longest from none."""
_ILL_CONDITIONED = 1e3
"""A block whose directions differ in length by more than this is orthonormalised twice."""


class Quadrature(NamedTuple):
    """For one unit vector. An eigenvalue lies within `residuals[i]` of `nodes[i]`."""

    nodes: Array
    weights: Array
    residuals: Array


class BlockQuadrature(NamedTuple):
    """For several vectors: zⱼ† f(G) zₖ is the sum over i of f(nodes[i]) conj(cᵢⱼ) cᵢₖ."""

    nodes: Array
    components: Array


def separate_runs(times: Product, starts: Array, steps: int) -> list[Quadrature]:
    """One run from each column of `starts`, all of which have the norm 1."""
    current, previous = starts, np.zeros_like(starts)
    diagonal, beside = np.zeros((2, steps, starts.shape[1]))
    for step in progress.track(range(steps), steps, "sampling the spectrum"):
        following = times(current) - beside[step - 1] * previous
        diagonal[step] = np.einsum("ij,ij->j", current.conj(), following).real
        following -= diagonal[step] * current
        beside[step] = np.sqrt(np.einsum("ij,ij->j", following.conj(), following).real)
        following /= np.maximum(beside[step], _EXHAUSTED)
        previous, current = current, following
    runs = []
    for own, coupling in zip(diagonal.T, beside.T, strict=True):
        length = min([steps, *(np.flatnonzero(coupling < _EXHAUSTED) + 1)])
        tridiagonal = np.diag(own[:length]) + np.diag(coupling[: length - 1], -1)
        nodes, vectors = np.linalg.eigh(tridiagonal)
        runs.append(Quadrature(nodes, vectors[0] ** 2, coupling[length - 1] * np.abs(vectors[-1])))
    return runs


def block_run(times: Product, starts: Array, stops: list[int]) -> Iterator[BlockQuadrature]:
    """One run from all the columns together, and its quadrature after each number of steps in
    `stops`. A run that exhausts its subspace is exact, and repeats its last quadrature."""
    current, first = _orthonormalised(starts)
    del starts  # At the largest sides a block takes most of a gigabyte.
    previous, coupling = current[:, :0], first[:, :0]
    diagonal: list[Array] = []
    beside: list[Array] = []
    for stop in stops:
        while len(diagonal) < stop and current.shape[1]:
            progress.show(f"finding the leading singular values: step {len(diagonal) + 1}")
            following = times(current)
            following -= previous @ coupling.conj().T
            diagonal.append(current.conj().T @ following)
            following -= current @ diagonal[-1]
            previous = current
            current, coupling = _orthonormalised(following)
            beside.append(coupling)
        nodes, vectors = np.linalg.eigh(_lower_triangle(diagonal, beside))
        yield BlockQuadrature(nodes, vectors[: len(first)].conj().T @ first)


def _orthonormalised(block: Array) -> tuple[Array, Array]:
    """Q and R with `block` = Q R, where Q has lost the directions that are rounding error. On a
    tall block this is many times quicker than Householder's QR."""
    squares, axes = np.linalg.eigh(block.conj().T @ block)
    lengths = np.sqrt(squares.clip(0))
    kept = lengths > max(_EXHAUSTED, _DEPENDENT * lengths[-1])
    lengths, axes = lengths[kept], axes[:, kept]
    basis, factor = block @ (axes / lengths), (axes * lengths).conj().T
    if len(lengths) and lengths[-1] > _ILL_CONDITIONED * lengths[0]:
        basis, correction = _orthonormalised(basis)
        factor = correction @ factor
    return basis, factor


def _lower_triangle(diagonal: list[Array], beside: list[Array]) -> Array:
    """Of the block tridiagonal matrix, which is all that `eigh` reads."""
    starts = np.cumsum([0, *map(len, diagonal)])
    matrix = np.zeros((starts[-1], starts[-1]), diagonal[-1].dtype)
    for i, own in enumerate(diagonal):
        here = slice(starts[i], starts[i + 1])
        matrix[here, here] = own
        if i:
            matrix[here, starts[i - 1] : starts[i]] = beside[i - 1]
    return matrix
