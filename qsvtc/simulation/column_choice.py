"""Give `col` one value in each of several runs side by side, while the input is being prepared.

`col` only labels the column, so projecting it commutes with all that follows the preparation.
Each of its qubits is projected as early as the gates allow, and the state is scaled back up each
time. The superposition of all columns is then never held.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from qsvtc.arrays import Matrix2
from qsvtc.simulation.program import (
    IDENTITY,
    SMALL,
    Condition,
    Measure,
    Step,
    X,
    adjoint,
    is_gate,
    keeps_basis,
    times,
)
from qsvtc.simulation.running import Run


@dataclass(frozen=True)
class _Settled:
    """After `position` steps, the qubit's final value is decided: it is what the qubit would read
    after the gate `later`."""

    position: int
    qubit: int
    later: Matrix2


def _settling_points(steps: Sequence[Step], register: Sequence[int]) -> list[_Settled]:
    """For each qubit, in order of time. Going back from the end, a projection passes one-qubit
    gates, which rotate it, and any other step with which it commutes."""
    later = dict.fromkeys(register, IDENTITY)
    points = []
    for position in range(len(steps), 0, -1):
        action, qubits = step = steps[position - 1]
        for qubit in later.keys() & qubits:
            if len(qubits) == 1 and is_gate(action):
                later[qubit] = times(later[qubit], action or X)
            elif not (keeps_basis(later[qubit]) and _keeps_value(step, qubit)):
                points.append(_Settled(position, qubit, later.pop(qubit)))
    points += [_Settled(0, qubit, gate) for qubit, gate in later.items()]
    return points[::-1]


def _keeps_value(step: Step, qubit: int) -> bool:
    action, qubits = step
    if isinstance(action, Condition):
        return all(_keeps_value(inner, qubit) for inner in action.body)
    if isinstance(action, Measure):
        return False
    return qubit != qubits[-1] or (type(action) is tuple and abs(action[1]) < SMALL)


def choose_columns(run: Run, steps: Sequence[Step], copies: dict[int, int]) -> float:
    """Run until `col` is settled, keeping each of its qubits equal to its spare one in `copies`.
    The state keeps its norm, and the true amplitudes are those times the factor returned."""
    state, scale = run.state, 1.0
    whole = state.weight()
    rotation_error = state.rotation_error
    for point in _settling_points(steps, list(copies)):
        run.until(point.position)
        # What was dropped from here on would be scaled up with the rest.
        state.rotation_error = 0.0
        alone, cx = (point.qubit,), (None, (copies[point.qubit], point.qubit))
        state.run([(point.later, alone)])
        state.make_planes(alone)
        state.run([cx])
        state.project(point.qubit, 0)
        state.run([cx, (adjoint(point.later), alone)])
        kept = math.sqrt(state.weight() / whole)
        if kept < SMALL:
            state.amplitudes *= 0
            return 0.0
        state.amplitudes /= kept
        scale *= kept
    state.rotation_error = rotation_error
    return scale
