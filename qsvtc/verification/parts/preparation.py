"""Hold the preparation against the state that the rest of the circuit is meant to start from."""

import math

import numpy as np

from qsvtc.arrays import phase_distance
from qsvtc.matrices.matrix import SparseVector
from qsvtc.simulation import simulate
from qsvtc.simulation.column_choice import choose_columns
from qsvtc.simulation.program import Program, Step
from qsvtc.simulation.running import Fused, Run
from qsvtc.simulation.state import FaultError, State, TooSpreadError
from qsvtc.verification import claims
from qsvtc.verification.columns import aligned, weight_slack
from qsvtc.verification.parts import frame
from qsvtc.verification.parts.call import FEWEST_COLUMNS, affordable_columns, probed_columns
from qsvtc.verification.parts.column_sums import ColumnSum
from qsvtc.verification.parts.gate_for_gate import require_same_gates
from qsvtc.verification.parts.setting import EXACT, MOST_AMPLITUDES, Setting
from qsvtc.verification.parts.sketches import SCATTER, Sketch

NAME = "the preparation"
_MOST_COLUMNS = 1 << 10
"""Of Bell pairs, in which a column is one amplitude."""
_STATE_COLUMNS = 40
"""Of any other state. Most are random, and a wrong sign in a term shows on half of those."""
_COLUMN_ERROR = 4
"""One column's error, relative to its size, may be this many times that of the whole state."""
_RANDOM_INPUTS = 8
"""Scratch that is left dirty on half of all inputs then shows, but for a chance of 1 in 256."""


def check_preparation(setting: Setting, steps: list[Step]) -> str:
    """Gives what was shown."""
    matrix, data = setting.problem.matrix, setting.register("row", "col")
    if setting.problem.request.input.start:
        setting.confine(NAME, steps, setting.system + data + setting.state_ancillas)
        return _check_composite(setting, setting.fused(NAME, steps, setting.error()))
    from_bell_pairs = claims.starts_from_bell_pairs(setting.header)
    setting.confine(
        NAME, steps, setting.system + data if from_bell_pairs else data + setting.state_ancillas
    )
    given = matrix.given_gates
    if given and given.prepare is not None and not from_bell_pairs:
        if not claims.same(
            setting.header["encoding"]["norm"] or matrix.sigma_max, matrix.sigma_max
        ):
            raise FaultError(f"{NAME} does not have the norm that the header gives")
        require_same_gates(setting, NAME, steps, given.prepare, data, setting.error())
        return f"{NAME} equals the user's gate for gate"
    fused = setting.fused(NAME, steps, setting.error() if from_bell_pairs else setting.data_error())
    if setting.header["encoding"]["state_ancillas"] is not None:
        return _check_composite(setting, fused)
    if not from_bell_pairs and (stored := matrix.data_columns()):
        _check_whole(setting, fused, stored)
        return f"{NAME} gives every stored entry"
    count = _check_columns(setting, fused, from_bell_pairs)
    return f"{NAME} is right on {count:,} sampled columns"


def check_on_other_inputs(setting: Setting, steps: list[Step]) -> None:
    """Amplification undoes the preparation on other states than its own, so scratch must come back
    to 0 on any. A user's circuit was compared on all inputs already."""
    given = setting.problem.matrix.given_gates
    register = setting.system + setting.register("col") + setting.state_ancillas
    if not (given and given.prepare):
        inputs = setting.random_below(1 << len(register), _RANDOM_INPUTS)
        vector: SparseVector = dict(zip(inputs, setting.random_phases(len(inputs)), strict=True))
        Sketch(setting, register).of_run(
            NAME, setting.fused(NAME, steps, setting.error()), vector, ()
        )


def _check_whole(setting: Setting, fused: Fused, stored: list[int]) -> None:
    """Stored data has no more amplitudes than entries. Its columns are added with random phases."""
    run = _finished(setting, fused, setting.start(fused, State(setting.width)), 1)
    state, norm = run.state, setting.header["encoding"]["norm"] or 1.0
    weights: SparseVector = dict(
        zip(stored, setting.random_phases(len(stored)) / norm, strict=True)
    )
    col = setting.register("col")
    state.amplitudes *= norm * np.array([weights.get(j, 1 / norm) for j in state.read_wide(col)])
    state.forget(col)
    got = dict(
        zip(state.read_wide(setting.register("row")), state.amplitudes.tolist(), strict=True)
    )
    distance = phase_distance(*aligned(got, setting.held.prepared.times_sparse(weights)))
    if distance > EXACT + _COLUMN_ERROR * fused.synthesis_error:
        raise FaultError(f"{NAME} misses the matrix by {distance:.2g} of its norm")


def _check_composite(setting: Setting, fused: Fused) -> str:
    """The columns without data are held apart, since they may be far smaller than those with."""
    matrix = setting.problem.request.input.start or setting.problem.matrix
    stored, side = matrix.data_columns(), 1 << len(setting.register("col"))
    _check_sum_of(setting, fused, stored, frame.CAPACITY)
    most = min(affordable_columns(setting, matrix), _MOST_COLUMNS)
    probed = probed_columns(setting, matrix, most)
    if fused.synthesis_error:
        # An approximated rotation may leak a little of the data onto its neighbouring columns.
        probed = setting.random_below(matrix.shape[1], min(len(probed), _STATE_COLUMNS))
    skipped = set(stored)
    others = [column for column in dict.fromkeys(probed) if column < side and column not in skipped]
    try:
        _check_sum_of(setting, fused, others, MOST_AMPLITUDES)
    except TooSpreadError:
        others = others[:FEWEST_COLUMNS]
        _check_sum_of(setting, fused, others, frame.CAPACITY)
    if matrix.shape[1] == 1 and setting.held.start:
        return f"{NAME} gives the whole vector"
    beside = f", and {len(others):,} sampled columns beside them" if others else ""
    return f"{NAME} gives every stored entry{beside}"


def _check_sum_of(setting: Setting, fused: Fused, columns: list[int], capacity: int) -> None:
    if not columns:
        return
    encoding, register = setting.header["encoding"], setting.register("row")
    matrix, norm = setting.held.start or setting.held.prepared, encoding["norm"] or 1.0
    if setting.held.start:
        register = setting.system
    if setting.problem.request.input.multiplied:
        norm /= encoding["scale"] or 1.0
    sketch, total = Sketch(setting, register, capacity), ColumnSum(setting, columns)
    got = sketch.of_run(NAME, fused, {0: 1}, setting.state_ancillas, total)
    inside = {j: weight / norm for j, weight in total.weights.items() if j < matrix.shape[1]}
    wanted = sketch.of_vector(matrix.times_sparse(inside))
    size = max(float(np.linalg.norm(wanted)), math.sqrt(len(columns) / matrix.shape[1]))
    miss = phase_distance(got, wanted) / size
    if miss > EXACT + _COLUMN_ERROR * SCATTER * fused.synthesis_error:
        raise FaultError(f"{NAME} misses the matrix by {miss:.2g} of the size of some columns")


def _check_columns(setting: Setting, fused: Fused, from_bell_pairs: bool) -> int:
    """Each column is held to its own amplitude, however small that is. Gives their number."""
    matrix, encoding, col = (
        setting.problem.matrix,
        setting.header["encoding"],
        setting.register("col"),
    )
    most = (
        _MOST_COLUMNS
        if from_bell_pairs
        else min(affordable_columns(setting, matrix), _STATE_COLUMNS)
    )
    probed = probed_columns(setting, matrix, most)
    columns = [column for column in probed if column < 1 << len(col)]
    copies = range(setting.width, setting.width + len(col))
    state, labels = simulate.labelled(
        Program(copies.stop, [], {}), copies, np.array(columns, object)
    )
    run = setting.start(fused, state)
    scale = choose_columns(run, fused.steps, dict(zip(col, copies, strict=True)))
    _finished(setting, fused, run, len(columns))
    got: list[SparseVector] = [{} for _ in columns]
    entries = (
        state.read(labels).tolist(),
        state.read_wide(setting.system),
        state.amplitudes.tolist(),
    )
    for label, row, amplitude in zip(*entries, strict=True):
        got[label][row] = amplitude * scale * (encoding["norm"] or 1.0)
    pairs = []
    for column, amplitudes in zip(columns, got, strict=True):
        wanted: SparseVector = {}
        if column < matrix.shape[1]:
            wanted = (
                {column: encoding["scale"] or 1.0}
                if from_bell_pairs
                else matrix.times_sparse({column: 1})
            )
        pairs.append(aligned(amplitudes, wanted))
    phase = np.exp(-1j * np.angle(sum(np.vdot(wanted, found) for found, wanted in pairs)))
    typical = (encoding["norm"] or 1.0) / matrix.shape[1] ** 0.5
    for column, (found, expected) in zip(columns, pairs, strict=True):
        slack = weight_slack(setting.header, min(column, matrix.shape[1] - 1))
        miss = float(np.linalg.norm(phase * found - expected)) / typical
        if miss > EXACT + _COLUMN_ERROR * fused.synthesis_error + slack:
            raise FaultError(f"{NAME} misses column {column:,} by {miss:.2g} of a column's size")
    return len(columns)


def _finished(setting: Setting, fused: Fused, run: Run, weight: float) -> Run:
    leak = run.succeed(dict.fromkeys(setting.scratch, 0), setting.scratch)
    setting.finish(NAME, run, fused, leak / weight)
    return run
