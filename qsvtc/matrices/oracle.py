"""A matrix given by gates for its state and its evolution."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from qsvtc.diagnostics import QsvtcError
from qsvtc.ir import Array, Primitive, matrix
from qsvtc.matrices.base import Matrix, MismatchError

MAX_ORACLE_QUBITS = 8


@dataclass(frozen=True, eq=False)
class Oracle(Matrix):
    """The paper's input: gates for vec(A) on row then column qubits, and for exp(i A A† t).

    `evolve(t)` has the same gates for every t; only their angles change.
    """

    row_qubits: int
    col_qubits: int
    prepare: tuple[Primitive, ...]
    evolve: Callable[[float], tuple[Primitive, ...]]
    bound: float
    kind = "oracle"

    @property
    def shape(self) -> tuple[int, int]:
        return 2**self.row_qubits, 2**self.col_qubits

    @property
    def sigma_max(self) -> float:
        return self.bound

    def written_out(self) -> Array:
        return recover(self)


def recover(oracle: Oracle) -> Array:
    """A, with its entries from `prepare` and its norm from `evolve`, if all the parts agree."""
    if oracle.row_qubits > MAX_ORACLE_QUBITS or oracle.col_qubits > MAX_ORACLE_QUBITS + 2:
        raise QsvtcError(
            f"an oracle on {oracle.row_qubits} row and {oracle.col_qubits} column qubits is too "
            "big to write out",
            f"{MAX_ORACLE_QUBITS} row and {MAX_ORACLE_QUBITS + 2} column qubits fit",
        )
    rows, cols = oracle.shape
    state = _apply(oracle.prepare, np.eye(rows * cols, 1)).reshape(cols, rows).T
    weights, vectors = np.linalg.eigh(state @ state.conj().T)

    def evolution(time: float) -> Array:
        return _apply(oracle.evolve(time), np.eye(rows))

    # The top eigenvector's phase gives σ₁²: roughly from a short time, then closely from a longer.
    top, time = vectors[:, -1], 1e-6 / oracle.sigma_max**2
    largest = float(np.angle(top.conj() @ evolution(time) @ top)) / time
    miss = math.inf
    if largest > 1e-8 * oracle.sigma_max**2:
        largest *= float(np.angle(top.conj() @ evolution(1 / largest) @ top))
        eigenvalues = weights / weights[-1] * largest
        miss = max(
            np.abs(evolution(t) - (vectors * np.exp(1j * eigenvalues * t)) @ vectors.conj().T).max()
            for t in np.array([0, 0.7, 2.9, 41.3]) / largest
        )
    if not miss < 1e-5:
        raise MismatchError(
            "`evolve` does not agree with `prepare`: it is not exp(i A A† t) for any multiple A of "
            "the prepared matrix" + f" (off by {miss:.2g})" * math.isfinite(miss),
            "check the sign of t, the order of the qubits, and the global phase (`gphase`)",
        )
    if math.sqrt(largest) > oracle.sigma_max * (1 + 1e-7):
        raise MismatchError(
            f"`sigma_max` = {oracle.sigma_max:.9g} is below the largest singular value, "
            f"{math.sqrt(largest):.9g}",
            "raise `sigma_max`",
        )
    # `prepare` may carry a global phase; a real matrix should come back real.
    phase = np.exp(-0.5j * np.angle(np.sum(state**2)))
    state = (state * phase).real if np.abs((state * phase).imag).max() < 1e-12 else state
    return np.asarray(state * math.sqrt(largest / weights[-1]))


def _apply(steps: Sequence[Primitive], columns: Array) -> Array:
    """Primitives applied to each column, global phase included."""
    columns = columns.astype(complex)
    index = np.arange(len(columns))
    for kind, controls, target, angle in steps:
        mask = sum(1 << control for control in controls)
        active = index[index & mask == mask]
        if not target:
            columns[active] *= np.exp(1j * angle)
            continue
        a, b, c, d = matrix(kind, None if kind == "x" else angle)
        low = active[active >> target[0] & 1 == 0]
        zero, one = columns[low], columns[low | 1 << target[0]]
        columns[low], columns[low | 1 << target[0]] = a * zero + b * one, c * zero + d * one
    return columns
