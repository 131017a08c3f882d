"""One Z rotation as Clifford and T gates (Ross and Selinger, arXiv:1403.2975), through Qiskit."""

import cmath
import math
import threading
from functools import lru_cache
from typing import NamedTuple

from qsvtc.circuit.gate_table import matrix
from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.foreign import is_failure

FINEST_ERROR = 1e-12
"""Below this, double precision can no longer vouch for the error of one rotation."""
ROUNDING_ERROR = 2e-14
"""Covers the rounding of an angle, and that in multiplying out a few hundred gates."""
_COARSEST_ERROR = 0.05
_ATTEMPTS = 4
_ONE_AT_A_TIME = threading.Lock()
"""gridsynth has one cache and one precision for the whole process."""
_TRY_AGAIN = "no circuit was written; try a slightly different `synthesis_error`"


class Word(NamedTuple):
    """Gates on one qubit in time order, and their distance from the rotation that they replace."""

    gates: tuple[str, ...]
    error: float

    @property
    def t_count(self) -> int:
        return self.gates.count("t") + self.gates.count("tdg")


@lru_cache(maxsize=4096)
def approximate(angle: float, allowed: float) -> Word:
    """Rz(angle) within `allowed`. The error is measured here, and not taken on trust."""
    # Qiskit stays within half of what it is asked for.
    asked = 2 * min(allowed - ROUNDING_ERROR, _COARSEST_ERROR)
    for _ in range(_ATTEMPTS):
        gates = _gridsynth(angle, asked)
        error = distance(gates, angle) + ROUNDING_ERROR
        if error <= allowed:
            return Word(gates, error)
        asked /= 2
    raise QsvtcError(
        f"Qiskit found no gates for a rotation by {angle!r} within {allowed:.1e}",
        _TRY_AGAIN,
    )


def _gridsynth(angle: float, asked: float) -> tuple[str, ...]:
    from qiskit import QuantumCircuit
    from qiskit.converters import circuit_to_dag
    from qiskit.synthesis import gridsynth_rz
    from qiskit.transpiler.passes import SynthesizeRZRotations

    # What gridsynth has cached changes its random choices, so that its answer would depend on
    # earlier calls in the process. This pass empties those caches, if it has a rotation to do.
    any_rotation = QuantumCircuit(1)
    any_rotation.rz(0.3, 0)
    emptying = SynthesizeRZRotations(synthesis_error=0.5, cache_error=0.0)
    try:
        with _ONE_AT_A_TIME:
            emptying.run(circuit_to_dag(any_rotation))
            return tuple(step.name for step in gridsynth_rz(angle, asked).data)
    except BaseException as error:
        if not is_failure(error):
            raise
        cause = f"Qiskit's gridsynth crashed on a rotation by {angle!r}: {brief(error, 160)}"
        raise QsvtcError(cause, f"{_TRY_AGAIN}, in a new process") from error


def distance(gates: tuple[str, ...], angle: float) -> float:
    """The operator norm of the difference from Rz(angle), at the best global phase."""
    a, b, c, d = cmath.exp(0.5j * angle), 0j, 0j, cmath.exp(-0.5j * angle)
    for name in gates:
        p, q, r, s = matrix(name)
        a, b, c, d = p * a + q * c, p * b + q * d, r * a + s * c, r * b + s * d
    # What is left is a rotation, with the eigenvalues exp(±i phase) up to a global phase.
    phase = math.atan2(math.hypot(abs(a - d) / 2, abs(b)), abs(a + d) / 2)
    return 2 * math.sin(phase / 2)
