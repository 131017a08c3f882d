"""Check that a circuit in Schmidt form starts from the whole matrix.

Thresholding removes most singular directions of a picture, so its result cannot show a fault that
touches only those. The preparation and the two bases alone must give the matrix back.
"""

import math
from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array
from qsvtc.records import Header
from qsvtc.simulation.capacity import MAX_BRANCH_BITS
from qsvtc.simulation.program import Condition, Measure, Step
from qsvtc.simulation.running import Fused
from qsvtc.simulation.state import State, TooSpreadError
from qsvtc.verification.reference import Reference
from qsvtc.verification.verdict import Judgement

_AGREEMENT = 2e-6
"""The fraction of its norm by which the input may be missed. The result is held to the same."""
_EXACT = 1e-10
_OFF_DIAGONAL = 1e-3
"""A state with a larger fraction of its norm off the diagonal is not in Schmidt form."""


def is_diagonal(middle: Array) -> bool:
    """Whether the state before the bases is Σ aₖ|k>|k>, as it is unless gates were moved."""
    off = np.triu(middle, 1) + np.tril(middle, -1)
    return bool(np.linalg.norm(off) <= _OFF_DIAGONAL * np.linalg.norm(middle))


def check_input(
    verdict: Judgement,
    header: Header,
    fused: Fused,
    data: Sequence[list[int]],
    reference: Reference,
    sides: list[Array],
) -> None:
    """`sides` are the columns of the two bases, one for each singular value. Only sizes are
    compared, since a phase may have been moved into the gates between."""
    left = sides[0][: len(reference.left)].conj().T @ reference.left
    right = reference.right @ sides[1][: reference.right.shape[1]].conj()
    wanted = np.abs(left * reference.sigma @ right)
    wanted /= np.linalg.norm(wanted) or 1
    row, col = data
    rounding = header["predicted"]["input_rounding"] if header["gradient"] else None
    state = State(max(qubit for register in header["layout"].values() for qubit in register) + 1)
    state.run(_preparation(fused.steps, {*row, *col}) if rounding is None else fused.steps)
    state.settle()
    prepared = np.abs(as_matrix(state, row, col, len(wanted)))
    prepared[: len(wanted), : len(wanted)] -= wanted
    distance = np.linalg.norm(prepared)
    failure = f"the preparation and the bases miss the input matrix by {distance:.2g} of its norm"
    if rounding is None:
        verdict.require(distance <= _AGREEMENT + 2 * fused.synthesis_error, failure)
    else:
        # Lookups have no approximation, so any other word shows as another distance.
        verdict.require(abs(distance - rounding) <= _EXACT, f"{failure}, and not by its rounding")


def as_matrix(state: State, row: list[int], col: list[int], side: int) -> Array:
    """A settled state's amplitudes, up to the last row and column in use and at least to `side`."""
    places = state.read(row), state.read(col)
    shape = [max(side, int(codes.max(initial=0)) + 1) for codes in places]
    if math.prod(shape) > 1 << MAX_BRANCH_BITS:
        raise TooSpreadError
    matrix = np.zeros(shape, complex)
    matrix[places] = state.amplitudes
    return matrix


def _preparation(steps: Sequence[Step], data: set[int]) -> list[Step]:
    """The gates on `data` that come before any other qubit has met theirs."""
    gates = []
    for action, qubits in steps:
        if data.issuperset(qubits) and not isinstance(action, Measure | Condition):
            gates.append((action, qubits))
        else:
            data.difference_update(qubits)
        if not data:
            break
    return gates
