"""Whether a user's `evolve` is exp(i A A† t) for a multiple A of the matrix that `prepare` makes.

The two circuits split the qubits into groups that no gate joins, and A into a Kronecker product
over those. The groups that `evolve` touches are checked together. On each of the others, A A† must
be a multiple of the identity. So a large matrix can be checked whole if its factors are small.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.primitives import Steps, global_phase, groups
from qsvtc.circuit.simulator import Work, apply, dense_work
from qsvtc.matrices.matrix import MismatchError
from qsvtc.oracles.evolution import INSTANT, TOLERANCE, Evolution, part, random_states
from qsvtc.oracles.user_block import prepared

DISAGREES = "`evolve` does not agree with `prepare`"
_TIMES = (0.7, 2.9, 41.3)
"""In units of 1 / σ₁². They share no period, so a wrong eigenvalue cannot hide at all of them."""
_RANDOM_PROBES = 2
_SMALLEST_RATE = 1e-8
"""The least eigenvalue that a very short evolution tells from 0, as a fraction of `sigma_max`²."""


@dataclass(frozen=True)
class Sizes:
    """The largest singular value of A, and its Frobenius norm over that."""

    sigma_1: float
    spread: float


def sizes(prepare: Steps, evolution: Evolution, row_qubits: int, work: Work) -> Sizes:
    """Raises `MismatchError` if the circuits disagree, and `TooMuchWork`."""
    touched = {qubit for group in evolution.groups for qubit in group}
    factors = groups([*prepare, *evolution.steps(0.0)])
    active = sorted(qubit for group in factors if not touched.isdisjoint(group) for qubit in group)
    rows = [qubit for qubit in active if qubit < row_qubits]

    def factor(qubits: list[int]) -> Array:
        count = sum(qubit < row_qubits for qubit in qubits)
        state = prepared(part(prepare, qubits, work), count, len(qubits) - count, work)
        work.spend(state.size * min(state.shape))
        return state

    basis, sigma, _ = np.linalg.svd(factor(active), full_matrices=False)
    top = _Comparison(evolution, rows, basis, (sigma / sigma[0]) ** 2, work).top_eigenvalue()

    unused = set(range(row_qubits)).difference(*factors)
    idle = [group for group in factors if touched.isdisjoint(group) and group[0] < row_qubits]
    for group in [*([qubit] for qubit in sorted(unused)), *idle]:
        if not _is_flat(factor(group)):
            raise MismatchError(
                f"{DISAGREES}: it leaves row qubit {group[0]} alone, where A A† is not a multiple "
                "of the identity",
                "check the order of the qubits: `prepare` takes the rows first",
            )
    return Sizes(math.sqrt(top), math.pow(2, (row_qubits - len(rows)) / 2) / float(sigma[0]))


def _is_flat(state: Array) -> bool:
    """Whether a matrix of norm 1 has orthogonal rows of one length."""
    rows, cols = state.shape
    if rows > cols:
        return False
    return bool(np.abs(rows * state @ state.conj().T - np.eye(rows)).max() < TOLERANCE)


@dataclass
class _Comparison:
    """`evolve` on the qubits `rows`, beside the eigenvectors `basis` of A A†, whose eigenvalues are
    in the ratios `weights`, from 1 down. The first probe is the top eigenvector."""

    evolution: Evolution
    rows: list[int]
    basis: Array
    weights: Array
    work: Work

    @cached_property
    def _probes(self) -> Array:
        return np.hstack([self.basis[:, :1], random_states(len(self.basis), _RANDOM_PROBES)])

    @cached_property
    def _constant(self) -> float:
        return self.evolution.constant_phase(self.work)

    def top_eigenvalue(self) -> float:
        """σ₁², from the top eigenvector's phase: roughly at a short time, closely at a longer."""
        unit = self.evolution.bound**2
        rates = self._phases(INSTANT / unit) * unit / INSTANT
        top, detail = float(rates[0]), ""
        if top > _SMALLEST_RATE * unit:
            top *= float(self._phases(1 / top)[0])
            miss = max(self._miss(time / top, top, 0.0) for time in _TIMES) if top > 0 else 2.0
            if miss <= TOLERANCE:
                return top
            detail = f" (off by {miss:.2g})"
        raise self._diagnosis(rates) or MismatchError(
            f"{DISAGREES}: it is not exp(i A A† t) for any multiple A of the prepared matrix"
            + detail,
            "check the sign of t, the order of the qubits, and the global phase (`gphase`)",
        )

    def _diagnosis(self, rates: Array) -> MismatchError | None:
        """The error for the usual slips, after which the generator is slope × A A† + shift."""
        mean = float(self.weights @ np.abs(self.basis.conj().T @ self._probes[:, 1]) ** 2)
        slope = float(rates[0] - rates[1]) / max(1 - mean, TOLERANCE)
        shift = float(rates[0]) - slope
        if abs(slope) < TOLERANCE * self.evolution.bound**2:
            return None
        if self._miss(_TIMES[1] / abs(slope), slope, shift) > TOLERANCE:
            return None
        is_shifted = abs(shift) * _TIMES[-1] > TOLERANCE * abs(slope)
        if slope < 0:
            return MismatchError(
                f"{DISAGREES}: it runs backwards, as exp(-i A A† t)"
                + (", and its global phase is wrong too" if is_shifted else ""),
                "change the sign of t; Qiskit's exporter applies the sign of a "
                "`PauliEvolutionGate`'s time twice, and drops its identity term",
            )
        if not is_shifted:
            return None
        return MismatchError(
            f"{DISAGREES}: its global phase is wrong, which shifts every eigenvalue of A A† by "
            f"{shift:.6g}",
            f"add `gphase({-shift:.8g} * t)` to it; exporters drop a circuit's global phase",
        )

    def _evolved(self, time: float) -> Array:
        steps = self.evolution.at(time, self.work)
        inner = part(steps, self.rows, self.work)
        self.work.spend(dense_work(inner, self._probes.size))
        return apply(inner, self._probes) * cmath.exp(1j * (global_phase(steps) - self._constant))

    def _phases(self, time: float) -> Array:
        return np.asarray(np.angle(np.sum(self._probes.conj() * self._evolved(time), axis=0)))

    def _miss(self, time: float, slope: float, shift: float) -> float:
        """The distance of `evolve` from the evolution under slope × `weights` + shift."""
        change = np.expm1(1j * slope * time * self.weights)[:, None]
        wanted = self._probes + self.basis @ (change * (self.basis.conj().T @ self._probes))
        difference = self._evolved(time) - cmath.exp(1j * shift * time) * wanted
        return float(np.linalg.norm(difference, axis=0).max())
