"""The singular bases in an estimate: synthesised if that is quick, and otherwise modelled."""

import math
from collections import Counter

import numpy as np

from qsvtc.arrays import qubits_for
from qsvtc.backend.clifford_t.rotations import EIGHTH, remainder
from qsvtc.backend.resources import StageCount
from qsvtc.circuit.census import Census, Kind
from qsvtc.circuit.folding import fold
from qsvtc.matrices.size_limits import CIRCUIT_SIDE
from qsvtc.passes.assemble import BASIS_STAGES
from qsvtc.planning.plan import Plan
from qsvtc.synthesis.isometry import isometry, isometry_cost

QUICK_CX = 60_000
"""Bases with up to this many CX gates take a few seconds: those of a 256×256 matrix. A file with
many more would be too long to write."""
QUICK_RANK = 4
"""So few columns are quick at any height, and their rotations merge in no regular way."""
_SPARSE_FRACTION = 0.01
"""If at most this fraction of the entries is nonzero, as in a diagonal matrix, many angles of a
basis may need no T gate."""
_MODEL_INPUTS = 6
_MODEL_QUBITS = 7
"""From this size on, bases are made in the same way."""


def quick(plan: Plan) -> bool:
    """Whether an estimate synthesises the bases: if they are small, or far from any model."""
    if not plan.request.whole or plan.encoding.basis_cx <= QUICK_CX:
        return True
    spectrum, matrix = plan.problem.spectrum, plan.problem.matrix
    assert spectrum
    if len(spectrum.sigma) <= QUICK_RANK:
        return True
    if max(matrix.shape) > CIRCUIT_SIDE:
        return False
    return int(np.count_nonzero(matrix.written_out())) <= _SPARSE_FRACTION * math.prod(matrix.shape)


def modelled(plan: Plan) -> dict[str, StageCount]:
    """The stages of the bases, as they are for a matrix of this shape and rank with no pattern."""
    encoding, problem = plan.encoding, plan.problem
    assert problem.spectrum
    inputs = qubits_for(len(problem.spectrum.sigma))
    real = not problem.matrix.is_complex
    left = _generic(encoding.row_qubits, inputs, real)
    if not encoding.input.prepared:
        return dict.fromkeys(BASIS_STAGES, left)
    right = _generic(encoding.col_qubits, inputs, real)
    both = StageCount(
        left.census + right.census, left.qubits + right.qubits, left.unseen + right.unseen
    )
    return {BASIS_STAGES[1]: both}


def around(stages: dict[str, StageCount], bases: dict[str, StageCount]) -> dict[str, StageCount]:
    """All the stages, in order."""
    first = {name: tally for name, tally in bases.items() if name == BASIS_STAGES[0]}
    return first | stages | bases


def _generic(qubits: int, inputs: int, real: bool) -> StageCount:
    """The gates of a small random basis, scaled up.

    The CX gates are known. Multiplexors have a rotation for each, and the two-qubit blocks between
    them have a surplus, which grows with their number.
    """
    few_inputs = min(inputs, _MODEL_INPUTS)
    few_qubits = few_inputs if qubits == inputs else min(qubits, _MODEL_QUBITS)
    parts = np.random.default_rng(0).normal(size=(2, 2**few_qubits, 2**few_inputs))
    columns = np.linalg.qr(parts[0] if real else parts[0] + 1j * parts[1])[0]
    if real and few_qubits == few_inputs:
        columns[:, 0] *= np.sign(np.linalg.det(columns))
    ops = list(filter(None, fold(isometry(columns))))
    gates = Counter(op.name for op in ops if op.angle is None)
    generic = sum(op.angle is not None and remainder(op.angle) % EIGHTH != 0 for op in ops)

    growth = _blocks(qubits, inputs) / _blocks(few_qubits, few_inputs)
    scaled = Census({Kind(name): round(growth * count) for name, count in gates.items()})
    scaled[Kind("cx")] = isometry_cost(qubits, inputs, real)
    rotations = scaled[Kind("cx")] + round(growth * (generic - gates["cx"]))
    return StageCount(scaled, qubits, rotations)


def _blocks(qubits: int, inputs: int) -> int:
    """In proportion to the two-qubit blocks of a basis. Each output beyond the inputs doubles the
    square matrices on the inputs, and each input makes four blocks of one."""
    squares = (2 << qubits - inputs) - 1
    return squares << 2 * inputs
