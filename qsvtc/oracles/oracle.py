"""A matrix given by gates for its state and its evolution."""

import contextlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.primitives import Primitive
from qsvtc.circuit.simulator import SECOND, TooMuchWork, Work
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.matrix import Findings, GivenGates, Matrix, MismatchError
from qsvtc.oracles.agreement import DISAGREES, Sizes, sizes
from qsvtc.oracles.evolution import TOLERANCE, Evolution
from qsvtc.oracles.user_block import prepared

MAX_ORACLE_QUBITS = 8
_CHECK_WORK = 2 * SECOND // 3
"""For each of the two main checks. Few oracles use up both."""
_FALLBACK_WORK = SECOND // 6
"""For each of the partial checks that stand in for them."""
_BOUND_SLACK = 1e-7
"""The fraction by which σ₁ may pass `sigma_max`, which is the accuracy that σ₁ is found to."""

_TRUST_EXACT = (
    "`evolve` is too large to check, so it is taken on trust that it is exact at every time, with "
    "no Trotter steps"
)
_TRUST_AGREEMENT = (
    "the oracle is too large to write out, so it is taken on trust that `evolve` is exp(i A A† t) "
    "for the matrix that `prepare` makes"
)
_TRUST_BOUND = "it is taken on trust that `sigma_max` bounds the singular values"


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

    @property
    def rms_sigma(self) -> float | None:
        found = self._examination.sizes
        if found is None:
            return None
        shorter = min(self.row_qubits, self.col_qubits)
        return found.sigma_1 * found.spread * math.pow(2, -shorter / 2)

    @property
    def findings(self) -> Findings:
        return Findings(tuple(self._examination.faults), tuple(self._examination.assumptions))

    @property
    def given_gates(self) -> GivenGates:
        return GivenGates(prepare=self.prepare, evolve=self.evolve)

    @cached_property
    def _examination(self) -> "_Examination":
        return _Examination(self)

    def written_out(self) -> Array:
        """A, with its entries from `prepare` and its norm from `evolve`, if all the parts agree."""
        if self.row_qubits > MAX_ORACLE_QUBITS or self.col_qubits > MAX_ORACLE_QUBITS + 2:
            raise QsvtcError(
                f"an oracle on {self.row_qubits} row and {self.col_qubits} column qubits is too "
                "big to write out",
                f"{MAX_ORACLE_QUBITS} row and {MAX_ORACLE_QUBITS + 2} column qubits fit",
            )
        evolution, work = Evolution(self.evolve, self.bound), Work(math.inf)
        try:
            found = self._examination.sizes or sizes(self.prepare, evolution, self.row_qubits, work)
        except MismatchError:
            # Trotter steps disagree with `prepare` too, but are the better name for the cause.
            evolution.check_doubling(work)
            raise
        _check_bound(found.sigma_1, self.bound)
        state = prepared(self.prepare, self.row_qubits, self.col_qubits, work)
        return np.asarray(state * found.sigma_1 * found.spread)


class _Examination:
    """The checks of an oracle that fit in about a second. They stop at the first fault."""

    def __init__(self, oracle: Oracle) -> None:
        self.faults: list[str] = []
        self.assumptions: list[str] = []
        self.sizes: Sizes | None = None
        self._oracle, self._evolution = oracle, Evolution(oracle.evolve, oracle.bound)
        try:
            self._check_exact()
            self._check_agreement()
        except QsvtcError as error:
            self.faults.append(f"{error.cause}; {error.hint}")

    def _check_exact(self) -> None:
        try:
            self._evolution.check_doubling(Work(_CHECK_WORK))
        except TooMuchWork:
            with contextlib.suppress(TooMuchWork):
                self._evolution.check_doubling_locally(Work(_FALLBACK_WORK))
            self.assumptions.append(_TRUST_EXACT)

    def _check_agreement(self) -> None:
        oracle = self._oracle
        try:
            found = sizes(oracle.prepare, self._evolution, oracle.row_qubits, Work(_CHECK_WORK))
        except TooMuchWork:
            self.assumptions.append(_TRUST_AGREEMENT)
            self._check_eigenvalues()
        else:
            self.sizes = found
            _check_bound(found.sigma_1, oracle.bound)

    def _check_eigenvalues(self) -> None:
        """Without `prepare`, the generator of `evolve` must still lie between 0 and the bound."""
        try:
            lowest, highest = self._evolution.extreme_eigenvalues(Work(_FALLBACK_WORK))
        except TooMuchWork:
            self.assumptions.append(_TRUST_BOUND)
            return
        if lowest < -TOLERANCE * self._oracle.bound**2:
            raise MismatchError(
                f"{DISAGREES}: it is exp(i H t) for an H with the eigenvalue {lowest:.6g}, but "
                "A A† has none below 0",
                "check the sign of t, and the global phase (`gphase`)",
            )
        _check_bound(math.sqrt(max(highest, 0)), self._oracle.bound)


def _check_bound(sigma_1: float, bound: float) -> None:
    if sigma_1 > bound * (1 + _BOUND_SLACK):
        raise MismatchError(
            f"`sigma_max` = {bound:.9g} is below the largest singular value, σ₁ = {sigma_1:.9g}",
            "raise `sigma_max`",
        )
