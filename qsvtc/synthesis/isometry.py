"""A basis: gates that take |k> to column k of a matrix, for as many columns as the rank needs.

With few columns, the cosine-sine decomposition peels off one output qubit at a time. Each level is
a small unitary on the input qubits, multiplexed by the qubits already peeled, and one Ry.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from qsvtc.arrays import Array, phase_distance, qubits_for
from qsvtc.circuit.ir import Gates, gate
from qsvtc.diagnostics import QsvtcError
from qsvtc.synthesis import block_zxz
from qsvtc.synthesis.batches import Factor
from qsvtc.synthesis.dense_states import dense_state, state_cost
from qsvtc.synthesis.factors import cosine_sine
from qsvtc.synthesis.multiplexor import Freedom, Multiplexor, gray_code
from qsvtc.synthesis.orthogonal import demultiplex, orthogonal, orthogonal_cost
from qsvtc.synthesis.unitary import unitary, unitary_cost

_MOST_SIMULATED_GATES = 5000
"""Up to this many gates, a basis is checked by running them all, which takes a few hundredths of a
second. In a longer one, each square factor has been checked already and acts as its matrix."""


def isometry_cost(qubits: int, inputs: int, real: bool) -> int:
    """The most CX gates for a basis of 2^inputs columns on `qubits` qubits."""
    if not inputs:
        return state_cost(qubits, real)
    return min(_square_cost(qubits, real), _peeled_cost(qubits, inputs, real))


def isometry(columns: Array) -> Gates:
    """Gates that take |k> to `columns[:, k]`, up to one global phase, checked on a random vector.

    The height is a power of two. A real square matrix must have determinant +1.
    """
    size, count = columns.shape
    qubits, inputs, real = qubits_for(size), qubits_for(count), not np.iscomplexobj(columns)
    if size == 1 or np.abs(columns - np.eye(size, count)).max() < 1e-13:
        return Gates.of([])
    if count == 1:
        levels = dense_state(columns[:, 0], range(qubits))
        full = (level._replace(full=level.axis == "ry") for level in levels)
        factors = [Factor(Gates.joined(map(gray_code, full)))]
    elif _peeled_cost(qubits, inputs, real) < _square_cost(qubits, real):
        factors = _peel(completed(columns, 2**inputs))
    else:
        factors = [_square(completed(columns, size))]
    gates = Gates.joined(factor.ops for factor in factors)
    error = _error([Factor(gates)] if len(gates) <= _MOST_SIMULATED_GATES else factors, columns)
    if not error < (1e-6 if qubits <= 8 else 1e-4):
        raise QsvtcError(
            f"the gates found for a {qubits}-qubit singular basis miss it by {error:.1e}",
            "no circuit was written; adding noise of 1e-9 to the matrix avoids the degeneracy",
        )
    return gates


def _error(factors: Sequence[Factor], columns: Array) -> float:
    size, count = columns.shape
    probe = np.random.default_rng(1).normal(size=count) / np.sqrt(count)
    state = np.pad(probe, (0, size - count))
    for factor in factors:
        state = factor.apply(state)
    return phase_distance(state, columns @ probe) + sum(factor.error for factor in factors)


def _square(matrix: Array) -> Factor:
    return unitary(matrix) if np.iscomplexobj(matrix) else orthogonal(matrix)


def _square_cost(qubits: int, real: bool) -> int:
    return orthogonal_cost(qubits) if real else unitary_cost(qubits)


def completed(columns: Array, count: int) -> Array:
    """`count` orthonormal columns that begin with the given ones."""
    size, given = columns.shape
    if given == count:
        return columns
    full = np.linalg.qr(np.hstack([columns, np.zeros((size, count - given))]))[0]
    full[:, :given] = columns
    if count == size and not np.iscomplexobj(full):
        full[:, -1] *= np.linalg.slogdet(full)[0]
    return full


def _peel(columns: Array) -> list[Factor]:
    factors: list[Factor] = []
    for step in peeled(columns):
        if isinstance(step, Multiplexor):
            factors.append(Factor(gray_code(step)))
        else:
            factors += _multiplexed_square(*step)
    return factors


def peeled(columns: Array) -> Iterator[Multiplexor | tuple[Array, list[int]]]:
    """In order of time: square matrices on the input qubits with the qubits that choose among them,
    and between each two such steps a rotation of one more output qubit."""
    size, count = columns.shape
    inputs, real = qubits_for(count), not np.iscomplexobj(columns)
    branches, done = [columns], list[int]()
    for target in reversed(range(inputs, qubits_for(size))):
        rights, thetas, uppers, lowers = zip(*(_split(b, real) for b in branches), strict=True)
        yield np.array(rights), done
        angles, controls = 2 * np.concatenate(thetas), [*range(inputs), *done]
        yield Multiplexor("ry", angles, controls, target, Freedom.STARTS_AT_ZERO, full=True)
        branches, done = [*uppers, *lowers], [*done, target]
    yield np.array(branches), done


def _split(branch: Array, real: bool) -> tuple[Array, Array, Array, Array]:
    """R, θ, L₀ and L₁ with branch = [L₀ cos θ R; L₁ sin θ R]. Real squares get determinant +1."""
    count = branch.shape[1]
    (upper, top), (lower, bottom) = (np.linalg.qr(half) for half in np.split(branch, 2))
    core = completed(np.vstack([top, bottom]), 2 * count)
    theta, left0, left1, right, _ = (factor[0] for factor in cosine_sine(core[None]))
    upper, lower = upper @ left0, lower @ left1
    if real and np.linalg.det(right) < 0:
        right[0] *= -1
        theta[0] += np.pi
    if real and len(upper) == count:
        if np.linalg.det(upper) < 0:
            upper[:, 0] *= -1
            theta[0] = np.pi - theta[0]
        if np.linalg.det(lower) < 0:
            lower[:, 0] *= -1
            theta[0] *= -1
    return right, theta, upper, lower


def _multiplexed_square(matrices: Array, controls: Sequence[int]) -> list[Factor]:
    """`matrices[k]` on qubits 0, 1, ... where the controls hold k."""
    if not controls:
        return [_square(matrices[0])]
    inputs, real = qubits_for(len(matrices[0])), not np.iscomplexobj(matrices[0])
    if real and inputs == 1:
        angles = 2 * np.arctan2(matrices[:, 1, 0], matrices[:, 0, 0])
        return [Factor(gray_code(Multiplexor("ry", angles, controls, 0, full=True)))]
    *others, top = controls
    half = len(matrices) // 2
    if real:
        after, angles, before = demultiplex(matrices[:half], matrices[half:])
        cx = gate("cx", top, 0)
        rotations = gray_code(
            Multiplexor("ry", angles.ravel(), [*range(1, inputs), *others], 0, full=True)
        )
        middle = [cx, *rotations, cx]
    else:
        after, angles, before = block_zxz.demultiplex(matrices[:half], matrices[half:])
        middle = list(
            gray_code(Multiplexor("rz", angles.ravel(), [*range(inputs), *others], top, full=True))
        )
    first, last = _multiplexed_square(before, others), _multiplexed_square(after, others)
    return [*first, Factor(middle), *last]


def _peeled_cost(qubits: int, inputs: int, real: bool) -> int:
    total, level = 0, _square_cost(inputs, real)
    for controls in range(qubits - inputs):
        angles = 1 << (inputs + controls)
        total += level + angles - 1
        if real:
            level = angles if inputs == 1 else 2 * level + angles // 2 + 2
        else:
            level = 2 * level + angles
    return total + level
