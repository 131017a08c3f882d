"""Singular vectors in a form that does not depend on the machine's BLAS."""

import numpy as np

from qsvtc.arrays import Array


def singular_vectors(left: Array, right: Array, sigma: Array) -> tuple[Array, Array]:
    """From an SVD's factors, U and V̄ for its leading singular values `sigma`.

    LAPACK picks signs, and bases for repeated values, as it likes. They are fixed here by making
    each group of equal values triangular on its first large rows.
    """
    left, right = left.copy("K")[:, : len(sigma)], right.copy("K")[: len(sigma)].T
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
