"""The spectrum of a matrix that can only be applied to vectors, by Lanczos quadrature.

A run from one vector gives a few nodes and weights, whose weighted sums of a function are close to
that vector's expectation of it. Summed over random vectors, they estimate the function's trace
(Ubaru, Chen and Saad, 2017). The work is bounded by counts, so the result is repeatable.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from qsvtc import progress
from qsvtc.ir import Array

_BUDGET = 1.5e9
"""Multiply-adds in all, which take a few seconds."""
_LEAST_STEPS, _MOST_STEPS = 40, 100
"""Fewer nodes than the first cannot follow the kink of y. More than the second gain less than
another vector would."""
_OVERDRAFT = 4
"""The factor by which the budget may be passed to reach the least steps."""
_VECTOR_PASSES = 6
"""Passes over a vector in one step, beside the two products."""
_COMPLEX_WORK = 2.5
_MOST_VECTORS = 24
"""On a side of a few thousand, so many give the probability to about 1%."""
_POWER_STEPS = 6
"""Enough to find the singular vectors that stand clear of the rest."""
_SMALL_SIDE = 256
"""Up to here, diagonalising is quicker than sampling. A sparse matrix may occupy so few lines."""
_EXHAUSTED = 1e-10
"""A run has found an invariant subspace when the next vector is this short."""
_SEED = 1711


@dataclass(frozen=True, eq=False)
class Samples:
    """Nodes `sigma`, each of which stands for about `counts` singular values."""

    sigma: Array
    counts: Array
    vectors: int


def sample_spectrum(operator: Any, bound: float, product_work: int) -> Samples | None:
    """For a SciPy `LinearOperator`, in units of a `bound` on σ₁. None if that would take long."""
    step_work = 2 * product_work + _VECTOR_PASSES * max(operator.shape)
    if operator.dtype.kind == "c":
        step_work *= _COMPLEX_WORK
    affordable = int(_BUDGET / step_work)
    if affordable * _OVERDRAFT < _LEAST_STEPS:
        return None
    if operator.shape[0] < operator.shape[1]:
        operator = operator.H
    side = operator.shape[1]

    def gram(vectors: Array) -> Array:
        return np.asarray(operator.rmatmat(operator.matmat(vectors) / bound) / bound)

    if side <= min(_SMALL_SIDE, affordable):
        squares = np.linalg.eigvalsh(gram(np.eye(side)))
        return Samples(np.sqrt(squares.clip(0, 1)), np.ones(side), side)
    steps = min(max(affordable, _LEAST_STEPS), _MOST_STEPS)
    starts, weights = _starts(gram, side, min(max(affordable // steps, 1), _MOST_VECTORS))
    nodes, shares = _quadrature(gram, starts, steps)
    counts = [share * weight for share, weight in zip(shares, weights, strict=True)]
    return Samples(np.sqrt(np.concatenate(nodes).clip(0, 1)), np.concatenate(counts), len(weights))


def _starts(gram: Callable[[Array], Array], side: int, vectors: int) -> tuple[Array, Array]:
    """Unit vectors to start from, and how many directions each stands for.

    A random vector weighs a lone large singular value very unevenly. So half the vectors, if there
    are several, span the leading directions exactly, and the others sample only the rest.
    """
    random = np.random.default_rng(_SEED)
    leading = vectors // 2 if vectors >= 4 else 0
    starts = random.choice([-1.0, 1.0], size=(side, vectors - leading))
    basis = random.normal(size=(side, leading))
    if leading:
        for _ in range(_POWER_STEPS):
            basis = np.linalg.qr(gram(basis))[0]
        starts = starts - basis @ (basis.conj().T @ starts)
    norms = np.linalg.norm(starts, axis=0)
    weights = np.concatenate([np.ones(leading), norms**2 / len(norms)])
    return np.hstack([basis, starts / norms]), weights


def _quadrature(
    gram: Callable[[Array], Array], starts: Array, steps: int
) -> tuple[list[Array], list[Array]]:
    """Each start's nodes and weights. Lost orthogonality only splits a node, so it is left."""
    current, previous = starts, np.zeros_like(starts)
    diagonal, beside = np.zeros((2, steps, starts.shape[1]))
    for step in progress.track(range(steps), steps, "sampling the spectrum"):
        following = gram(current) - beside[step - 1] * previous
        diagonal[step] = np.einsum("ij,ij->j", current.conj(), following).real
        following -= diagonal[step] * current
        beside[step] = np.sqrt(np.einsum("ij,ij->j", following.conj(), following).real)
        following /= np.maximum(beside[step], _EXHAUSTED)
        previous, current = current, following
    nodes, weights = [], []
    for own, links in zip(diagonal.T, beside.T, strict=True):
        length = min([steps, *(np.flatnonzero(links < _EXHAUSTED) + 1)])
        values, vectors = np.linalg.eigh(np.diag(own[:length]) + np.diag(links[: length - 1], -1))
        nodes.append(values)
        weights.append(vectors[0] ** 2)
    return nodes, weights
