"""A Shannon decomposition for real matrices that never leaves the reals: only Ry and CX.

It takes 2, 17, 85, 373 and 1,557 CX on 2 to 6 qubits, where Qiskit's `qs_decomposition`, which
treats the matrix as complex, takes 19, 95, 423 and 1,783 on 3 to 6.
"""

import math

import numpy as np
from scipy.linalg import lapack

from qsvtc import progress
from qsvtc.ir import Array, Op, gate, qubits_for, turn
from qsvtc.synthesis.multiplexor import full_walks


def orthogonal_cost(qubits: int) -> int:
    if qubits <= 3:
        return (0, 0, 2, 17)[qubits]
    return 4 * orthogonal_cost(qubits - 1) + (1 << qubits) + 1


def orthogonal(matrix: Array) -> list[Op]:
    """Gates on qubits 0, 1, ... for a real orthogonal matrix of determinant +1."""
    qubits = qubits_for(len(matrix))
    if qubits == 1:
        return [turn("ry", 2 * math.atan2(matrix[1, 0], matrix[0, 0]), 0)]
    blocks = matrix[None]
    between: list[list[Op]] = [[]]
    for _ in progress.track(range(qubits - 2), qubits - 2, "splitting a basis"):
        blocks, inner = _quarters(blocks)
        between = [ops for group in zip(*inner, between, strict=True) for ops in group]
    leaves = zip(_two_qubit(blocks), between, strict=True)
    return [op for leaf, after in leaves for op in (*leaf, *after)]


def demultiplex(first: Array, second: Array, sign: float = 1.0) -> tuple[Array, Array, Array]:
    """For stacks of matrices: V, angles and W with first = V D W and second = V Dᵀ W.

    D is Ry(angles[k]) on qubit 0 where the other qubits hold k, and det V is `sign`. Each pair's
    determinants must be equal.
    """
    results = [lapack.dgees(lambda *_: 0, product) for product in first @ second.mT]
    form, vectors = (np.array([result[part] for result in results]) for part in (0, 4))
    # The real Schur form has 2×2 rotations, and lone entries of ±1 that are paired up by sign.
    below = np.diagonal(form, -1, 1, 2) != 0
    paired = np.pad(below, ((0, 0), (0, 1))) | np.pad(below, ((0, 0), (1, 0)))
    order = np.argsort(np.where(paired, -2, np.sign(np.diagonal(form, 0, 1, 2))), kind="stable")
    left = np.take_along_axis(vectors, order[:, None, :], axis=2)
    each, even, odd = np.arange(len(form))[:, None], order[:, 0::2], order[:, 1::2]
    angles = np.arctan2(form[each, odd, even], form[each, even, even])
    wrong = np.linalg.det(left) * sign < 0
    left[wrong, :, 0] *= -1
    angles[wrong, 0] *= -1
    cos, sin = np.cos(angles / 2)[..., None], np.sin(angles / 2)[..., None]
    turned = left.mT @ first
    right = np.empty_like(turned)
    right[:, 0::2] = cos * turned[:, 0::2] + sin * turned[:, 1::2]
    right[:, 1::2] = cos * turned[:, 1::2] - sin * turned[:, 0::2]
    return left, angles, right


def _cosine_sine(matrices: Array) -> list[Array]:
    """θ, L₀, L₁, R₀ and R₁ of each matrix. Thousands are small, so this calls LAPACK directly:
    `scipy.linalg.cossin` spends ten times as long on its arguments."""
    half = matrices.shape[1] // 2
    work = int(lapack.dorcsd_lwork(2 * half, half, half)[0])
    results = [
        lapack.dorcsd(
            m[:half, :half], m[:half, half:], m[half:, :half], m[half:, half:], lwork=work
        )
        for m in matrices
    ]
    return [np.array([result[part] for result in results]) for part in range(4, 9)]


def _quarters(matrices: Array) -> tuple[Array, list[list[list[Op]]]]:
    """Each matrix as four on one qubit fewer, in time order, and the three lists of the gates that
    come after each one's first, second and third."""
    half = matrices.shape[1] // 2
    top = qubits_for(half)
    theta, left0, left1, right0, right1 = _cosine_sine(matrices)

    # Each half will absorb a CX, whose determinant is -1 on two qubits and +1 on more. Changing
    # signs in pairs, with the first angle, gives all four factors the determinant that suits.
    sign = -1.0 if top == 2 else 1.0
    for factor, offset, slope in ((left1.mT, math.pi, 1), (right1, math.pi, -1), (right0, 0, -1)):
        wrong = np.linalg.det(factor) * sign < 0
        factor[wrong, 0] *= -1
        left0[wrong, :, 0] *= -1
        theta[wrong, 0] = offset + slope * theta[wrong, 0]

    # Between Ry(π/2) and Ry(-π/2) the walk's CXs are CZs, and the closing one is a sign in L₁.
    # Those two rotations join the walk's first and last, whose parities are none and the top bit.
    shifted = 2 * theta
    shifted[:, half // 2 :] += math.pi
    left1[:, :, half // 2 :] *= -1

    columns = np.arange(half)
    absorbed = columns ^ (columns >> (top - 1))
    blocks, sides, link = [], [], gate("cx", top, 0)
    for first, second in ((right0, right1), (left0, left1)):
        after, angles, before = demultiplex(first, second, sign)
        blocks += [before, after[:, :, absorbed]]
        sides.append([[link, *ops, link] for ops in full_walks("ry", angles, range(1, top), 0)])
    middle = full_walks("ry", shifted, range(top), top)
    return np.stack(blocks, axis=1).reshape(-1, half, half), [sides[0], middle, sides[1]]


def _two_qubit(matrices: Array) -> list[list[Op]]:
    """Each SO(4) matrix as Ry⊗Ry, CX, Ry⊗Ry, CX, Ry⊗Ry.

    SO(4) is a product of two commuting groups of unit quaternions, generated by (YI, ZY) and by
    (IY, YX). The outer layers turn about the first axes; between the CXs, about the second.
    """
    one, x, z = np.eye(2), np.array([[0.0, 1], [1, 0]]), np.diag([1.0, -1])
    y = x @ z
    high, low = (
        np.array([np.eye(4), i, j, i @ j])
        for i, j in ((np.kron(y, one), np.kron(z, y)), (np.kron(one, y), np.kron(y, x)))
    )
    outer = np.einsum("ijab,nab->nij", high[:, None] @ low[None, :], matrices)
    column = np.square(outer).sum(axis=1).argmax(axis=1)
    first = outer[np.arange(len(outer)), :, column]
    second = np.einsum("ni,nij->nj", first, outer)
    angles = []
    for w, i, j, k in (first.T, second.T):
        total, difference = np.arctan2(i, w), np.arctan2(k, j)
        tilt = 2 * np.arctan2(np.hypot(j, k), np.hypot(w, i))
        angles += [total - difference, tilt, total + difference]
    link, top, bottom = gate("cx", 1, 0), (1,), (0,)
    return [
        [
            *(Op("ry", top, a), Op("ry", bottom, d), link),
            *(Op("ry", bottom, b), Op("ry", top, e), link),
            *(Op("ry", top, c), Op("ry", bottom, f)),
        ]
        for a, b, c, d, e, f in np.array(angles).T.tolist()
    ]
