"""Warn of a circuit that noise will make worse than doing nothing, and find one that would win."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array, qubits_for
from qsvtc.diagnostics import QsvtcError, listed
from qsvtc.frontend import matrix_file
from qsvtc.frontend.loader import python_value
from qsvtc.hardware.device_choice import translate
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.size_limits import CIRCUIT_SIDE
from qsvtc.pipeline import Output
from qsvtc.planning import loosening, planner, requirements
from qsvtc.planning.plan import Plan
from qsvtc.planning.task import Task
from qsvtc.records import Report
from qsvtc.simulation.faults import two_qubit_error

_CLEAR_WIN = 0.8
"""A hint must have at most this fraction of its input's distance, which leaves room for the error
of the estimate and for shot noise."""
_MOST_FAULTS = 2
"""A plan is not worth routing if its two-qubit gates already fail this often in an average run."""
_PERCENTAGES = (30, 50, 80)
"""The larger thresholds to try. They take the answer further from the input."""
_OF_THE_ANSWER = ("shrink", "gap", "condition")
"""The settings that a hint keeps, since they say what is wanted and not how."""


def device_notes(plan: Plan, output: Output, report: Report) -> list[str]:
    device, found = output.device, report["expected"]
    if not (device and device.has_error_rates and plan.request.makes_state):
        return []
    if found is None:
        reason = "answer is a number" if plan.request.is_number else "matrix is too large"
        return [f"no figure here includes the noise of {device.name}, as the {reason}"]
    notes = []
    if loosening.is_left_open(plan.problem) and plan.goal.budget > plan.problem.goal.budget:
        notes.append(
            f"the fidelity is below the default, because this shorter circuit does better on "
            f"{device.name}; state a `fidelity` to choose it yourself"
        )
    if found["distance"] >= found["input_distance"]:
        notes.append(
            f"warning: on {device.name}, this circuit is expected to lose to doing nothing; "
            + (_winner(plan.problem, output) or "no size or tau that was tried would clearly win")
        )
    return notes


def _winner(problem: Task, output: Output) -> str | None:
    """The first change that wins when it is compiled, keeping the size as large as possible."""
    assert output.device
    if problem.request.input.start:
        return "try a smaller matrix, with `method = auto`"
    dropped = [name for name in problem.settings.pinned() if name not in _OF_THE_ANSWER]
    plain = requirements.released(problem, *dropped)
    plain = replace(plain, settings=replace(plain.settings, method="auto"))
    method = ""
    if plain.settings != problem.settings:
        without = [name for name in dropped if name != "method"]
        method = "`method = auto`" + (f" (without {listed(without)})" if without else "") + " and "
    error = two_qubit_error(output.device)
    for size, matrix in _sizes(problem):
        top = float(np.linalg.norm(matrix.written_out(), 2))
        for percentage in _thresholds(problem):
            progress.show("looking for a size or a tau that would win")
            trial = replace(plain, matrix=matrix, tau=percentage / 100 * top)
            with suppress(QsvtcError):
                if not top or planner.plan(trial).two_qubit_gates * error > _MOST_FAULTS:
                    continue
                found = translate(trial, output).report["expected"]
                if found and found["distance"] < _CLEAR_WIN * found["input_distance"]:
                    return (
                        f"{size} would win with {method}`--tau {percentage:g}%`, by about "
                        f"{found['distance']:.2g} against {found['input_distance']:.2g}"
                    )
    return None


def _thresholds(problem: Task) -> list[float]:
    now = float(f"{100 * problem.relative_tau:.2g}")
    return [now, *(percentage for percentage in _PERCENTAGES if percentage > now)]


def _sizes(problem: Task) -> Iterator[tuple[str, Matrix]]:
    """The matrix and ever smaller ones, each with the words for how to get it."""
    entries = problem.matrix.written_out()
    rows, cols = entries.shape
    if problem.spectrum:
        yield f"the same {rows}×{cols} matrix", problem.matrix
    is_picture = _is_picture(problem, entries)
    for qubits in reversed(range(1, qubits_for(max(rows, cols)))):
        rows, cols = min(rows, 2**qubits), min(cols, 2**qubits)
        if is_picture:
            words = f"the picture at {rows}×{cols} (`--size {rows} {cols}`, or `size` in `load`)"
            smaller = _resized(problem, (rows, cols))
        else:
            words, smaller = (
                f"its {rows}×{cols} corner `[0:{rows}, 0:{cols}]`",
                entries[:rows, :cols],
            )
        yield words, python_value("matrix", smaller, CIRCUIT_SIDE)


def _resized(problem: Task, shape: tuple[int, ...]) -> Array:
    return np.asarray(matrix_file.read(problem.inputs[-1], {"size": list(shape)}).values)


def _is_picture(problem: Task, entries: Array) -> bool:
    """Whether the matrix is a multiple of a picture file. No other file can be given a size."""
    if not problem.inputs:
        return False
    try:
        picture = _resized(problem, entries.shape)
    except QsvtcError:
        return False
    return np.allclose(picture * np.abs(entries).max(), entries * picture.max(), atol=0)
