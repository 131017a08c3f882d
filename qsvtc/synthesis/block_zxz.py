"""Large complex unitaries, by the block-ZXZ decomposition (Krol and Al-Ars, arXiv:2403.13692).

It takes as many CX gates as Qiskit's `qs_decomposition`, in a fraction of the time, because it
works on a whole level at once. It leaves degenerate two-qubit blocks to Qiskit: see `unitary`.
"""

import cmath
import math

import numpy as np

from qsvtc.arrays import Array, phase_distance, qubits_for
from qsvtc.circuit.ir import Gates, Op, gate, rotation
from qsvtc.circuit.simulator import apply
from qsvtc.synthesis.batches import Batch, Factor
from qsvtc.synthesis.factors import GENERIC_PHASE, adjoint, cosine_sine, eigenphases
from qsvtc.synthesis.multiplexor import gray_code_batch
from qsvtc.synthesis.shannon import Leaves, Level, shannon

_MAGIC = np.array([[1, 1j, 0, 0], [0, 0, 1j, 1], [0, 0, 1j, -1], [1, -1j, 0, 0]]) / math.sqrt(2)
"""In this basis a pair of one-qubit gates is a real matrix, and XX, YY and ZZ are diagonal."""
_XX, _YY, _ZZ = np.array([[1, -1, 1, -1], [-1, 1, 1, -1], [1, 1, -1, -1]])
_EULER = [rotation(axis, 0, qubit) for qubit in (0, 1) for axis in ("rz", "ry", "rz")]
_HALF_PI = math.pi / 2


def block_zxz(matrix: Array) -> Factor:
    """Gates on qubits 0, 1, ... for a unitary on three or more, up to a global phase."""
    last: list[Array] = []

    def finish(stack: Array) -> Leaves:
        magic = _in_magic_basis(stack)
        leaves, last_leaf = _pass_diagonals(magic)
        last.append(_MAGIC @ last_leaf @ adjoint(_MAGIC))
        return Leaves(_with_two_cx(leaves), _MAGIC @ leaves @ adjoint(_MAGIC))

    ops, _, error = shannon(matrix, _split, finish)
    # The last leaf has no neighbour to take its diagonal, and needs a third CX.
    ending = _with_three_cx(last[0])
    error += phase_distance(apply(ending, np.eye(4)), last[0])
    return Factor(Gates.joined([ops[: -len(_TWO_CX_LEAF)], ending]), matrix, error)


def demultiplex(first: Array, second: Array) -> tuple[Array, Array, Array]:
    """For stacks: V, angles and W with first = V D W and second = V D† W, where D is
    exp(-i angles / 2)."""
    vectors, phases = eigenphases(first @ adjoint(second))
    return vectors, -phases, np.exp(-0.5j * phases)[..., None] * (adjoint(vectors) @ first)


def canonical_gate(a: float, b: float, c: float) -> list[Op]:
    """exp(i(a XX + b YY + c ZZ)), in the three CX of Vatan and Williams (quant-ph/0308006)."""
    return [
        *(rotation("rz", -_HALF_PI, 1), gate("cx", 1, 0)),
        *(rotation("rz", _HALF_PI - 2 * c, 0), rotation("ry", 2 * a - _HALF_PI, 1)),
        *(gate("cx", 0, 1), rotation("ry", _HALF_PI - 2 * b, 1)),
        *(gate("cx", 1, 0), rotation("rz", _HALF_PI, 0)),
    ]


def _split(matrices: Array) -> Level:
    """Between Hadamards on the top qubit, the middle cosine-sine factor is block diagonal like its
    neighbours. It absorbs their inner factors and, as a CZ, the last CX of each multiplexed Rz."""
    half = matrices.shape[1] // 2
    top = qubits_for(half)
    theta, left0, left1, right0, right1 = cosine_sine(matrices)
    inner_right, right_angles, first = demultiplex(right0, -1j * right1)
    fourth, left_angles, inner_left = demultiplex(left0, 1j * left1)
    phases = np.exp(1j * theta)[..., None]
    upper, lower = (inner_left @ (part * inner_right) for part in (phases.conj(), phases))
    lower[:, half // 2 :] *= -1
    lower[:, :, half // 2 :] *= -1
    third, middle_angles, second = demultiplex(upper, lower)

    right, middle, left = (
        gray_code_batch("rz", angles, range(top), top)
        for angles in (right_angles, middle_angles, left_angles)
    )
    between = [
        Batch([*right.kinds, gate("h", top)], right.angles),
        Batch([*middle.kinds, gate("cx", top - 1, top)], middle.angles),
        Batch([gate("h", top), *left.kinds[::-1]], left.angles[:, ::-1]),
    ]
    return Level(np.stack([first, second, third, fourth], axis=1).reshape(-1, half, half), between)


def _in_magic_basis(matrices: Array) -> Array:
    """The matrices in the magic basis, each scaled to determinant 1."""
    scaled = matrices / np.linalg.det(matrices)[:, None, None] ** 0.25
    return np.asarray(adjoint(_MAGIC) @ scaled @ _MAGIC)


def _pass_diagonals(magic: Array) -> tuple[Array, Array]:
    """Leaves that take two CX each, and the exact last leaf, which cannot pass a diagonal on.

    Two CX suffice where M Mᵀ has a real trace (Shende et al., quant-ph/0308033), and some
    exp(iψ ZZ) M has one. The next leaf undoes that diagonal, since the gates between them only use
    these two qubits as controls.
    """
    sums = np.square(magic).reshape(-1, 2, 2, 2, 2).sum(axis=(2, 4))
    doubled = [0.0]
    for (a, b), (c, d) in sums.tolist():
        carry = cmath.exp(1j * doubled[-1])
        doubled.append(-cmath.phase(a / carry + b * carry - (c / carry + d * carry).conjugate()))
    diagonals = np.exp(0.5j * np.outer(doubled, _ZZ))
    corrected = magic * diagonals[:-1, None, :].conj()
    return diagonals[1:, :, None] * corrected, corrected[-1]


def _cartan(magic: Array) -> tuple[Array, Array, Array]:
    """The KAK decomposition of each matrix: the Euler angles of the one-qubit gates before, the
    phases of the diagonal, which rise and sum to 0, and the Euler angles of the gates after."""
    square = magic.mT @ magic
    vectors = np.linalg.eigh((GENERIC_PHASE * square).real)[1]
    phases = np.angle((vectors * (square @ vectors)).sum(axis=1)) / 2
    order = np.argsort(phases, axis=1)
    vectors = np.take_along_axis(vectors, order[:, None, :], axis=2)
    phases = np.take_along_axis(phases, order, axis=1)
    phases[:, -1] -= phases.sum(axis=1)
    vectors[np.linalg.det(vectors) < 0, :, 0] *= -1
    after = (magic @ vectors * np.exp(-1j * phases)[:, None, :]).real
    return _euler_angles(vectors.mT), phases, _euler_angles(after)


def _euler_angles(magic: Array) -> Array:
    """The angles of `_EULER` for pairs of one-qubit gates."""
    pairs = (_MAGIC @ magic @ adjoint(_MAGIC)).reshape(-1, 2, 2, 2, 2)
    # With a row for each entry of the high gate, a Kronecker product has rank one.
    outer = pairs.transpose(0, 1, 3, 2, 4).reshape(-1, 4, 4)
    low = outer[np.arange(len(outer)), np.linalg.norm(outer, axis=2).argmax(axis=1)]
    high = (outer @ low.conj()[..., None])[..., 0]
    angles = []
    for a, b, c, d in (low.T, high.T):
        phase = np.angle(a * d - b * c) / 2
        total, difference = np.angle(d) - phase, np.angle(c) - phase
        angles += [total - difference, 2 * np.arctan2(abs(c), abs(d)), total + difference]
    return np.array(angles).T


_CX = gate("cx", 0, 1)
_TWO_CX_LEAF = [*_EULER, _CX, rotation("ry", 0, 0), rotation("rz", 0, 1), _CX, *_EULER]


def _with_two_cx(magic: Array) -> Batch:
    """The phases come in opposite pairs, so there is no YY. Between two CXs, Rx on the control is
    XX and Rz on the target is ZZ. An Rz(±π/2) on each side makes that Rx an Ry."""
    before, phases, after = _cartan(magic)
    before[:, 2] += _HALF_PI
    after[:, 0] -= _HALF_PI
    angles = np.column_stack([before, -phases @ _XX / 2, -phases @ _ZZ / 2, after])
    return Batch(_TWO_CX_LEAF, angles)


def _with_three_cx(matrix: Array) -> list[Op]:
    before, (phases,), after = _cartan(_in_magic_basis(matrix[None]))
    middle = canonical_gate(*(phases @ axis / 4 for axis in (_XX, _YY, _ZZ)))
    return [*Batch(_EULER, before).circuit(0), *middle, *Batch(_EULER, after).circuit(0)]
