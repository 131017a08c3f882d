"""The shots that it takes to read a matrix or a vector, entry by entry."""

import math

import numpy as np

from qsvtc.analysis.shots import needs_signs, shots_for_entries
from qsvtc.arrays import Array, qubits_for
from qsvtc.planning.plan import Plan
from qsvtc.planning.task import Reading

MOST_WEIGHED_ENTRIES = 1 << 18
"""A larger answer is not worked out just to count its shots."""
_MOST_ENTRIES = 1e200


def reading_of_entries(
    plan: Plan, answer: Array | None = None, start: Array | None = None
) -> Reading | None:
    """`start` is what y multiplies, from which `decode` takes any sign that it cannot measure.
    Without the `answer`, its entries are taken to be of one size and, if real, of both signs."""
    task, single = plan.problem, plan.single_chance
    shape, precision = task.state_shape, task.settings.precision
    if not single or math.prod(shape) > _MOST_ENTRIES:
        return None
    with_signs = 1 + sum(map(qubits_for, shape))
    if answer is None or start is None:
        shots = shots_for_entries(math.prod(shape), None, single, plan.rounds, precision)
        return Reading(shots, with_signs if task.is_real else 1, entries_unknown=True)
    if not (task.is_real and needs_signs(answer.real)):
        return Reading(shots_for_entries(answer, None, single, plan.rounds, precision))
    unlike = np.sign(answer.real) * np.sign(start.real) < 0
    return Reading(shots_for_entries(answer, unlike, single, plan.rounds, precision), with_signs)
