"""The parts of a circuit in Schmidt form: its preparation, its two bases, and a frame that gives
each |k> an amplitude. The frame is run on a few k at a time."""

from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array
from qsvtc.simulation import basis_matrices, simulate
from qsvtc.simulation.marked_parts import flattened
from qsvtc.simulation.program import Cleared, Program, Step
from qsvtc.simulation.running import Fused, fuse
from qsvtc.simulation.state import FaultError, State
from qsvtc.verification import schmidt_input
from qsvtc.verification.parts import frame, preparation
from qsvtc.verification.parts.cutting import Pieces, qubits_in
from qsvtc.verification.parts.setting import EXACT, Setting
from qsvtc.verification.reference import Reference


def attempt_block(setting: Setting, pieces: Pieces) -> Array:
    """What an operator does to `row` where it succeeds."""
    row, fused = setting.register("row"), _fused(setting, pieces)
    codes = np.arange(1 << len(row))
    columns = basis_matrices.columns_of(fused.beginning, row, codes)
    kept = _amplitudes(setting, fused, codes)
    return basis_matrices.applied(fused.endings[0], row, kept[:, None] * columns)


def attempt_branch(setting: Setting, pieces: Pieces, reference: Reference) -> list[Array]:
    """The successful amplitudes of one attempt and the bases, as a product of three matrices."""
    data, fused = (setting.register("row"), setting.register("col")), _fused(setting, pieces)
    assert setting.problem.spectrum
    rank = len(setting.problem.spectrum.sigma)
    middle, start = _prepared(setting, pieces.preparation, rank)
    used = np.flatnonzero(np.abs(middle).max(axis=1) > EXACT * EXACT)
    kept = np.zeros(len(middle), complex)
    kept[used] = _amplitudes(setting, fused, used)
    left, right = map(basis_matrices.columns_of, fused.endings, data, map(np.arange, middle.shape))
    sides = [left[:, :rank], right[:, :rank]]
    schmidt_input.check_input(setting.verdict, setting.header, start, data, reference, sides)
    return [left, kept[:, None] * middle, right.T]


def attempt_vector(setting: Setting, pieces: Pieces) -> Array:
    """The successful amplitudes of one attempt that starts from a vector, after its basis."""
    row, fused = setting.register("row"), _fused(setting, pieces)
    start = _prepared(setting, pieces.preparation, 1)[0][:, 0]
    used = np.flatnonzero(np.abs(start) > EXACT * EXACT)
    left = basis_matrices.columns_of(fused.endings[0], row, used)
    return np.asarray(left @ (_amplitudes(setting, fused, used) * start[used]))


def _fused(setting: Setting, pieces: Pieces) -> Fused:
    """The frame, with the bases set apart."""
    data = setting.register("row"), setting.register("col")
    others = basis_matrices.split_ending(flattened(pieces.tail), data)[0]
    if any(type(action) is not Cleared for action, _ in others):
        raise FaultError("the bases after the last round act on more than `row` or `col`")
    if pieces.rounds and any(basis_matrices.split_ending(flattened(pieces.attempt), data)[1]):
        raise FaultError(f"{frame.NAME} changes `row` or `col`")
    steps = flattened([*pieces.attempt, *pieces.tail])
    first = () if setting.problem.request.input.prepared else data[0]
    return fuse(Program(setting.width, steps, {}, setting.error()), first, data)


def occupied(setting: Setting, undone: Sequence[Step]) -> list[int]:
    """The data qubits that can be 1 once the preparation is undone on any Σ aₖ|k>|k>."""
    data, spectrum = (setting.register("row"), setting.register("col")), setting.problem.spectrum
    assert spectrum
    count = len(spectrum.sigma)
    state, fused = (
        State(setting.width, count),
        setting.fused(preparation.NAME, undone, setting.error()),
    )
    for register in data:
        state.write(register, np.arange(count))
    state.amplitudes *= setting.random_phases(count)
    setting.start(fused, state).succeed({})
    return [qubit for register in data for qubit in register if not state.is_zero(qubit)]


def _prepared(setting: Setting, steps: list[Step], rank: int) -> tuple[Array, Fused]:
    row, col = setting.register("row"), setting.register("col")
    if qubits_in(steps) - {*row, *col} - setting.scratch:
        raise FaultError(f"{preparation.NAME} acts on more than `row` and `col`")
    fused, state = setting.fused(preparation.NAME, steps, setting.error()), State(setting.width)
    run = setting.start(fused, state)
    leak = run.succeed(dict.fromkeys(setting.scratch, 0), setting.scratch)
    setting.finish(preparation.NAME, run, fused, leak)
    return schmidt_input.as_matrix(state, row, col, rank), fused


def _amplitudes(setting: Setting, fused: Fused, codes: Array) -> Array:
    row = setting.register("row")
    if qubits_in(fused.steps).intersection(setting.register("col")):
        raise FaultError(f"{frame.NAME} changes `row` or `col`")
    if not all(measure.anded for measure in fused.measurements):
        raise FaultError(
            f"{frame.NAME} has a measurement without the correction that undoes an AND"
        )
    restored = {*setting.register("value"), *setting.scratch}
    wanted = dict.fromkeys([*restored, *setting.register("clock"), *setting.postselected], 0)
    wanted[setting.register("flag")[0]] = 1
    amplitudes = np.zeros(len(codes), complex)
    for batch in frame.batches(setting, len(codes)):
        state, labels = simulate.labelled(Program(setting.width, [], {}), row, codes[batch])
        run = setting.start(fused, state)
        state.capacity = frame.CAPACITY
        setting.finish(frame.NAME, run, fused, run.succeed(wanted, restored) / len(codes[batch]))
        if (state.read(row) != codes[batch][state.read(labels)]).any():
            raise FaultError(f"{frame.NAME} changes `row` or `col`")
        amplitudes[batch][state.read(labels)] = state.amplitudes
    return amplitudes
