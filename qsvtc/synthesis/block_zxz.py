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
from qsvtc.synthesis.factors import SKEW, adjoint, cosine_sine, eigenphases
from qsvtc.synthesis.multiplexor import full_walks
from qsvtc.synthesis.shannon import Leaves, Level, shannon

_MAGIC = np.array([[1, 1j, 0, 0], [0, 0, 1j, 1], [0, 0, 1j, -1], [1, -1j, 0, 0]]) / math.sqrt(2)
"""In this basis a pair of one-qubit gates is a real matrix, and XX, YY and ZZ are diagonal."""
_XX, _YY, _ZZ = np.array([[1, -1, 1, -1], [-1, 1, 1, -1], [1, 1, -1, -1]])
_EULER = [rotation(axis, 0, qubit) for qubit in (0, 1) for axis in ("rz", "ry", "rz")]
_QUARTER = math.pi / 2


def block_zxz(matrix: Array) -> Factor:
    """Gates on qubits 0, 1, ... for a unitary on three or more, up to a global phase."""
    last: list[Array] = []

    def finish(stack: Array) -> Leaves:
        magic = _in_magic_basis(stack)
        leaves, owed = _pass_diagonals(magic)
        last.append(_MAGIC @ owed @ adjoint(_MAGIC))
        return Leaves(_two_links(leaves), _MAGIC @ leaves @ adjoint(_MAGIC))

    ops, _, error = shannon(matrix, _split, finish)
    # The last leaf has no neighbour to take its diagonal, and needs a third CX.
    ending = _three_links(last[0])
    error += phase_distance(apply(ending, np.eye(4)), last[0])
    return Factor(Gates.joined([ops[: -len(_TWO_LINKS)], ending]), matrix, error)


def demultiplex(first: Array, second: Array) -> tuple[Array, Array, Array]:
    """For stacks: V, angles and W with first = V D W and second = V D† W, where D is
    exp(-i angles / 2)."""
    vectors, phases = eigenphases(first @ adjoint(second))
    return vectors, -phases, np.exp(-0.5j * phases)[..., None] * (adjoint(vectors) @ first)


def core(a: float, b: float, c: float) -> list[Op]:
    """exp(i(a XX + b YY + c ZZ)), in the three CX of Vatan and Williams (quant-ph/0308006)."""
    return [
        *(rotation("rz", -_QUARTER, 1), gate("cx", 1, 0)),
        *(rotation("rz", _QUARTER - 2 * c, 0), rotation("ry", 2 * a - _QUARTER, 1)),
        *(gate("cx", 0, 1), rotation("ry", _QUARTER - 2 * b, 1)),
        *(gate("cx", 1, 0), rotation("rz", _QUARTER, 0)),
    ]


def _split(matrices: Array) -> Level:
    """Between Hadamards on the top qubit, the cosine-sine core is block diagonal like its
    neighbours. It takes in their inner factors, and as CZs the CXs that would close their walks."""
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
        full_walks("rz", angles, range(top), top)
        for angles in (right_angles, middle_angles, left_angles)
    )
    between = [
        Batch([*right.kinds, gate("h", top)], right.angles),
        Batch([*middle.kinds, gate("cx", top - 1, top)], middle.angles),
        Batch([gate("h", top), *left.kinds[::-1]], left.angles[:, ::-1]),
    ]
    return Level(np.stack([first, second, third, fourth], axis=1).reshape(-1, half, half), between)


def _in_magic_basis(matrices: Array) -> Array:
    """Each also scaled to determinant 1."""
    scaled = matrices / np.linalg.det(matrices)[:, None, None] ** 0.25
    return np.asarray(adjoint(_MAGIC) @ scaled @ _MAGIC)


def _pass_diagonals(magic: Array) -> tuple[Array, Array]:
    """Leaves that take two CX each, and what the last must be in place of its own.

    Two CX suffice where M Mᵀ has a real trace (Shende et al., quant-ph/0308033), and some
    exp(iψ ZZ) M has one. The next leaf undoes that diagonal, since the gates between them only use
    these two qubits as controls.
    """
    sums = np.square(magic).reshape(-1, 2, 2, 2, 2).sum(axis=(2, 4))
    doubled = [0.0]
    for (a, b), (c, d) in sums.tolist():
        owed = cmath.exp(1j * doubled[-1])
        doubled.append(-cmath.phase(a / owed + b * owed - (c / owed + d * owed).conjugate()))
    diagonals = np.exp(0.5j * np.outer(doubled, _ZZ))
    repaid = magic * diagonals[:-1, None, :].conj()
    return diagonals[1:, :, None] * repaid, repaid[-1]


def _cartan(magic: Array) -> tuple[Array, Array, Array]:
    """Each as one-qubit gates, a diagonal and one-qubit gates: Euler angles, phases that rise and
    sum to 0, and Euler angles."""
    square = magic.mT @ magic
    vectors = np.linalg.eigh((SKEW * square).real)[1]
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


_LINK = gate("cx", 0, 1)
_TWO_LINKS = [*_EULER, _LINK, rotation("ry", 0, 0), rotation("rz", 0, 1), _LINK, *_EULER]


def _two_links(magic: Array) -> Batch:
    """The phases come in opposite pairs, so there is no YY. Between two CXs, Rx on the control is
    XX and Rz on the target is ZZ. A quarter turn on each side makes that Rx an Ry."""
    before, phases, after = _cartan(magic)
    before[:, 2] += _QUARTER
    after[:, 0] -= _QUARTER
    return Batch(_TWO_LINKS, np.column_stack([before, -phases @ _XX / 2, -phases @ _ZZ / 2, after]))


def _three_links(matrix: Array) -> list[Op]:
    before, (phases,), after = _cartan(_in_magic_basis(matrix[None]))
    middle = core(*(phases @ axis / 4 for axis in (_XX, _YY, _ZZ)))
    return [*Batch(_EULER, before).circuit(0), *middle, *Batch(_EULER, after).circuit(0)]
