"""Whether a file gives the same matrix under two conventions for its gates' global phases."""

import cmath

import numpy as np

from qsvtc.arrays import phase_distance
from qsvtc.circuit.primitives import Steps, global_phase, inverted, without_global_phase
from qsvtc.circuit.simulator import SECOND, TooMuchWork, Work, block_times, from_zeros
from qsvtc.matrices.matrix import MAX_VECTOR_SIDE, Matrix
from qsvtc.oracles.evolution import departure
from qsvtc.oracles.oracle import Oracle
from qsvtc.oracles.user_block import BlockCircuit, PreparedState

_ROUNDING = 1e-9


def same_matrix(first: Matrix, second: Matrix) -> bool | None:
    """Whether they are equal, or None if finding out would take too long."""
    work = Work(SECOND // 2)
    try:
        if isinstance(first, BlockCircuit) and isinstance(second, BlockCircuit):
            return _same_block(first, second, work)
        if isinstance(first, Oracle) and isinstance(second, Oracle):
            time = 0.7 / first.sigma_max**2
            ahead = [*inverted(first.evolve(0.0)), *first.evolve(time)]
            if not _same_unitary(
                ahead, [*inverted(second.evolve(0.0)), *second.evolve(time)], work
            ):
                return False
        assert isinstance(first, Oracle | PreparedState)
        assert isinstance(second, Oracle | PreparedState)
        return _same_state(first.prepare, second.prepare, first.row_qubits + first.col_qubits, work)
    except TooMuchWork:
        return None


def _phase_between(first: Steps, second: Steps) -> float | None:
    """The global phase by which two circuits differ, if they differ in nothing else."""
    if without_global_phase(first) != without_global_phase(second):
        return None
    return global_phase(first) - global_phase(second)


def _is_multiple_of_2pi(phase: float) -> bool:
    return abs(cmath.exp(1j * phase) - 1) < _ROUNDING


def _same_unitary(first: Steps, second: Steps, work: Work) -> bool:
    if (phase := _phase_between(first, second)) is not None:
        return _is_multiple_of_2pi(phase)
    distance, phase = departure([*first, *inverted(second)], work)
    return distance < _ROUNDING and _is_multiple_of_2pi(phase)


def _same_state(first: Steps, second: Steps, width: int, work: Work) -> bool:
    if _phase_between(first, second) is not None:
        return True
    states = from_zeros(first, width, work), from_zeros(second, width, work)
    return phase_distance(*states) < _ROUNDING


def _same_block(first: BlockCircuit, second: BlockCircuit, work: Work) -> bool:
    if (phase := _phase_between(first.steps, second.steps)) is not None:
        return _is_multiple_of_2pi(phase)
    if first.shape[0] > MAX_VECTOR_SIDE:
        raise TooMuchWork
    probe = np.random.default_rng(0).normal(size=(first.shape[0], 1))
    one, other = (block_times(m.steps, m.width, m.system, probe, work) for m in (first, second))
    return bool(np.abs(one - other).max() < _ROUNDING)
