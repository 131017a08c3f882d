"""The factorisations of a Shannon decomposition, on whole stacks of orthogonal or unitary matrices.

LAPACK's own routines for them take any input, but one matrix at a time and slowly. NumPy's stacked
SVD, QR and `eigh` give the same factors several times faster unless angles nearly coincide. So a
large stack goes to NumPy first, and only the matrices with large residuals go on to LAPACK.
"""

from collections.abc import Callable

import numpy as np

from qsvtc.arrays import Array
from qsvtc.threads import checkpoint

Factors = list[Array]

_LARGE = 128 * 128
"""From this many entries in a stack, NumPy's routines save time that a user would notice."""
_TOLERANCE = 1e-10
"""The largest residual entry that is accepted from NumPy. It is typically 1e-15, and 1e-12 in the
first split of a smooth picture's basis, whose smallest sines are near 1e-4."""


def adjoint(matrices: Array) -> Array:
    return matrices.conj().mT


def cosine_sine(matrices: Array) -> Factors:
    """θ, L₀, L₁, R₀ and R₁, with each matrix (L₀ ⊕ L₁) [cos θ, -sin θ; sin θ, cos θ] (R₀ ⊕ R₁)."""
    return _factorise(matrices, _stacked_cosine_sine, _lapack_cosine_sine)


def rotation_planes(matrices: Array) -> Factors:
    """V and angles, where each real matrix of determinant +1 rotates column 2k of its V towards
    column 2k + 1 by `angles[k]`."""
    return _factorise(matrices, _stacked_rotation_planes, _lapack_rotation_planes)


def eigenphases(matrices: Array) -> Factors:
    """V and phases, where each unitary is V exp(i phases) V†."""
    return _factorise(matrices, _stacked_eigenphases, _lapack_eigenphases)


def _factorise(
    matrices: Array,
    stacked: Callable[[Array], tuple[Factors, Array]],
    by_lapack: Callable[[Array], Factors],
) -> Factors:
    checkpoint()
    if matrices.size < _LARGE:
        return by_lapack(matrices)
    try:
        factors, residuals = stacked(matrices)
    except np.linalg.LinAlgError:
        return by_lapack(matrices)
    missed = ~(np.abs(residuals).max(axis=(1, 2)) < _TOLERANCE)
    if missed.any():
        for factor, accurate in zip(factors, by_lapack(matrices[missed]), strict=True):
            factor[missed] = accurate
    return factors


def _corners(matrices: Array) -> list[Array]:
    half = matrices.shape[-1] // 2
    sides = slice(half), slice(half, None)
    return [matrices[..., rows, columns] for rows in sides for columns in sides]


def _stacked_cosine_sine(matrices: Array) -> tuple[Factors, Array]:
    a, b, c, d = _corners(matrices)
    left0, cos, right0 = np.linalg.svd(a)
    # The columns of C R₀† are orthogonal. QR keeps the first ones best, so the longest go first.
    left0, cos, right0 = left0[:, :, ::-1].copy(), cos[:, ::-1], right0[:, ::-1].copy()
    left1, triangle = np.linalg.qr(c @ adjoint(right0))
    diagonal = np.diagonal(triangle, 0, 1, 2)
    sin = np.abs(diagonal)
    left1 *= np.where(sin > 0, np.sign(diagonal), 1)[:, None, :]
    right1 = cos[..., None] * (adjoint(left1) @ d) - sin[..., None] * (adjoint(left0) @ b)
    return [np.arctan2(sin, cos), left0, left1, right0, right1], np.triu(triangle, 1)


def _lapack_cosine_sine(matrices: Array) -> Factors:
    from scipy.linalg import cossin, lapack

    half = matrices.shape[1] // 2
    if np.iscomplexobj(matrices):
        parts = (cossin(matrix, p=half, q=half, separate=True) for matrix in matrices)
        results = [(theta, *lefts, *rights) for lefts, theta, rights in parts]
    else:
        # On small matrices `cossin` spends ten times as long on its arguments as LAPACK takes.
        work = int(lapack.dorcsd_lwork(2 * half, half, half)[0])
        results = [lapack.dorcsd(*_corners(matrix), lwork=work)[4:9] for matrix in matrices]
    return [np.array(factor) for factor in zip(*results, strict=True)]


def _stacked_rotation_planes(matrices: Array) -> tuple[Factors, Array]:
    """Each plane is the eigenspace of M + Mᵀ for twice the cosine of its angle."""
    vectors = np.linalg.eigh(matrices + matrices.mT)[1]
    images = matrices @ vectors
    # With each plane's two columns as one complex column, the rotation is a phase.
    before, after = (np.ascontiguousarray(part).view(complex) for part in (vectors, images))
    phases = (before.conj() * after).sum(axis=1) / 2
    return [vectors, -np.angle(phases)], after - before * phases[:, None, :]


def _lapack_rotation_planes(matrices: Array) -> Factors:
    from scipy.linalg import lapack

    results = [lapack.dgees(lambda *_: 0, matrix) for matrix in matrices]
    form, vectors = (np.array([result[part] for result in results]) for part in (0, 4))
    # The real Schur form has 2×2 rotations, and lone entries of ±1 that are paired up by sign.
    below = np.diagonal(form, -1, 1, 2) != 0
    paired = np.pad(below, ((0, 0), (0, 1))) | np.pad(below, ((0, 0), (1, 0)))
    order = np.argsort(np.where(paired, -2, np.sign(np.diagonal(form, 0, 1, 2))), kind="stable")
    each, even, odd = np.arange(len(form))[:, None], order[:, 0::2], order[:, 1::2]
    angles = np.arctan2(form[each, odd, even], form[each, even, even])
    return [np.take_along_axis(vectors, order[:, None, :], axis=2), angles]


GENERIC_PHASE = np.exp(0.7311j)
"""A unitary has the eigenvectors of its Hermitian part, unless two phases have the same cosine.
Opposite phases do, so the unitary is first multiplied by this arbitrary phase."""


def _stacked_eigenphases(matrices: Array) -> tuple[Factors, Array]:
    shifted = GENERIC_PHASE * matrices
    vectors = np.linalg.eigh(shifted + adjoint(shifted))[1]
    images = matrices @ vectors
    values = (vectors.conj() * images).sum(axis=1)
    return [vectors, np.angle(values)], images - vectors * values[:, None, :]


def _lapack_eigenphases(matrices: Array) -> Factors:
    from scipy.linalg import schur

    forms, vectors = zip(*(schur(matrix, output="complex") for matrix in matrices), strict=True)
    return [np.array(vectors), np.angle(np.diagonal(np.array(forms), 0, 1, 2))]
