"""Singular vectors in a form that does not depend on the machine's BLAS."""

import numpy as np

from qsvtc import progress
from qsvtc.analysis.spectrum import rescaled
from qsvtc.arrays import Array


def singular_vectors(matrix: Array, sigma: Array) -> tuple[Array, Array]:
    """U and V̄ for the leading singular values `sigma`, so that matrix ∝ U diag(sigma) V̄ᵀ.

    LAPACK picks signs, and bases for repeated values, as it likes. They are fixed here by making
    each group of equal values triangular on its first large rows.
    """
    progress.show("singular vectors")
    left, _, right = np.linalg.svd(rescaled(matrix)[0], full_matrices=False)
    left, right = left[:, : len(sigma)], right[: len(sigma)].T
    for group in np.split(np.arange(len(sigma)), np.flatnonzero(np.diff(sigma)) + 1):
        rest = left[:, group]
        axes = []
        for _ in group:
            norms = np.linalg.norm(rest, axis=1)
            pivot = int(np.argmax(norms > 0.7311 * norms.max()))
            axes.append(rest[pivot].conj() / norms[pivot])
            rest = rest - np.outer(rest @ axes[-1], axes[-1].conj())
        rotation = np.array(axes).T
        left[:, group] = left[:, group] @ rotation
        right[:, group] = right[:, group] @ rotation.conj()
    return left, right
