"""The vector that a circuit returns, worked out with no circuit."""

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array
from qsvtc.encodings.encoding import BlockEncoded
from qsvtc.matrices.matrix import Matrix
from qsvtc.planning.plan import Plan
from qsvtc.planning.starts import along_left_vectors, operator_for, start_of


def by_polynomial(matrix: Matrix, scale: float, coefficients: Array, start: Array) -> Array:
    """The series in T₀, T₂, ... of the matrix over its scale, times some columns."""
    operator = operator_for(matrix)

    def doubled(vectors: Array) -> Array:
        """T₂(x) = 2x² − 1."""
        return np.asarray(2 * operator.matmat(operator.rmatmat(vectors) / scale) / scale - vectors)

    total, previous, current = coefficients[0] * start, start, doubled(start)
    later = coefficients[1:]
    for coefficient in progress.track(later, len(later), "applying the polynomial"):
        total = total + coefficient * current
        previous, current = current, 2 * doubled(current) - previous
    return np.asarray(total)


def predicted_amplitudes(plan: Plan) -> Array:
    """What one attempt leaves on `row` where it succeeds."""
    task, size = plan.problem, plan.encoding.norm
    assert size
    if plan.mixing:
        return plan.mixing.state(plan.design)[:, 0]
    if task.spectrum is None:
        assert isinstance(plan.encoding, BlockEncoded)
        start, scale = start_of(task)[:, None] / size, plan.encoding.block.scale
        return by_polynomial(task.matrix, scale, plan.design.polynomial(), start)[:, 0]
    left, start, along = along_left_vectors(task)
    *own, rest = plan.design.response(np.r_[task.spectrum.sigma[: len(along)], 0])
    return np.asarray((left @ (along * own) + rest * (start - left @ along)) / size)
