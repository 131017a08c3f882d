"""The classical matrix that a circuit is held against; an oracle's is recovered from its gates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.analysis.spectrum import rescaled, times_power_of_two
from qsvtc.diagnostics import QsvtcError
from qsvtc.ir import Array, Primitive, matrix
from qsvtc.passes.plan import Plan
from qsvtc.problem import Oracle, Problem

MAX_ORACLE_QUBITS = 8


class OracleMismatchError(QsvtcError):
    """An oracle's parts do not describe one matrix."""


@dataclass(frozen=True, eq=False)
class Reference:
    """A = 2^exponent × left diag(sigma) right, straight from `numpy.linalg.svd`. `tau` is on the
    scale of `sigma`."""

    left: Array
    sigma: Array
    right: Array
    tau: float
    exponent: int

    @classmethod
    def of(cls, problem: Problem) -> "Reference":
        if isinstance(problem.matrix, Oracle):
            entries = recover(problem.matrix)
        elif problem.matrix.explicit:
            entries = problem.matrix.explicit.entries
        else:
            hint = "only sums of up to 10 qubits can be written out"
            raise problem.error("matrix", "this Pauli sum is too large to compare with", hint)
        scaled, exponent = rescaled(entries)
        left, sigma, right = np.linalg.svd(scaled, full_matrices=False)
        if problem.spectrum and problem.settings.condition:
            sigma[len(problem.spectrum.sigma) :] = 0
        tau = math.ldexp(problem.tau, -exponent)
        if tau >= sigma[0]:
            cause = f"`tau` is not below the oracle's σ₁ = {math.ldexp(sigma[0], exponent):.9g}"
            raise OracleMismatchError(cause, "lower `tau`", problem.places.get("tau"))
        return cls(left, sigma, right, tau, exponent)

    def with_values(self, values: Array) -> Array:
        return np.asarray((self.left * values) @ self.right)

    def values_in(self, matrix: Array) -> Array:
        """A matrix's weight on each pair of singular vectors."""
        return np.asarray((self.left.conj() * (matrix @ self.right.conj().T)).sum(axis=0).real)

    def predicted(self, plan: Plan) -> Array:
        """The matrix that a plan's circuit returns, on the scale of `sigma`."""
        known = plan.problem.spectrum
        top = self.sigma[0] if known else math.ldexp(plan.problem.sigma_max, -self.exponent)
        amplitudes = plan.design.response(self.sigma / top)
        return self.with_values(self.sigma * amplitudes / plan.success_factor)

    @cached_property
    def answer(self) -> Array:
        return self.with_values(np.maximum(self.sigma - self.tau, 0))

    def in_units(self, scaled: Array) -> Array:
        return times_power_of_two(scaled, self.exponent)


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
        raise OracleMismatchError(
            "`evolve` does not agree with `prepare`: it is not exp(i A A† t) for any multiple A of "
            "the prepared matrix" + f" (off by {miss:.2g})" * math.isfinite(miss),
            "check the sign of t, the order of the qubits, and the global phase (`gphase`)",
        )
    if math.sqrt(largest) > oracle.sigma_max * (1 + 1e-7):
        raise OracleMismatchError(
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
