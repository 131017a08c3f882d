"""The parts of a circuit in Schmidt form: its preparation, its two bases, and a frame that gives
each |k> an amplitude. The frame is run on a few k at a time."""

from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array
from qsvtc.simulation import basis_matrices, simulate
from qsvtc.simulation.marked_parts import flattened
from qsvtc.simulation.program import Program, Step
from qsvtc.simulation.running import Fused, fuse
from qsvtc.simulation.state import State
from qsvtc.verification import schmidt_input
from qsvtc.verification.parts import frame, preparation
from qsvtc.verification.parts.cutting import PartError, Pieces, qubits_in
from qsvtc.verification.parts.setting import EXACT, Setting


def attempt_branch(setting: Setting, pieces: Pieces) -> Array:
    """The successful amplitudes of one attempt and the bases; for an operator, its block."""
    row = setting.register("row")
    data = row, setting.register("col")
    prepared = setting.problem.request.input.prepared
    if basis_matrices.split_ending(pieces.tail, data)[0]:
        raise PartError("the bases after the last round act on more than `row` or `col`")
    steps = flattened([*pieces.attempt, *pieces.tail])
    fused = fuse(Program(setting.width, steps, {}, setting.error()), () if prepared else row, data)
    if pieces.rounds and any(basis_matrices.split_ending(flattened(pieces.attempt), data)[1]):
        raise PartError(f"{frame.NAME} changes `row` or `col`")
    middle = np.eye(1 << len(row))
    if prepared:
        middle, start = _prepared(setting, pieces.preparation)
    used = np.flatnonzero(np.abs(middle).max(axis=1) > EXACT * EXACT)
    kept = np.zeros(len(middle), complex)
    kept[used] = _amplitudes(setting, fused, used)
    if not prepared:
        columns = basis_matrices.columns_of(fused.beginning, row, used)
        return basis_matrices.applied(fused.endings[0], row, kept[:, None] * columns)
    spectrum, explicit = setting.problem.spectrum, setting.problem.matrix.explicit
    assert spectrum and explicit
    rank = len(spectrum.sigma)
    counts = [max(rank, codes.max(initial=0) + 1) for codes in np.nonzero(middle)]
    left, right = map(basis_matrices.columns_of, fused.endings, data, map(np.arange, counts))
    schmidt_input.check_input(
        setting.verdict, start, data, explicit.entries, [left[:, :rank], right[:, :rank]]
    )
    return np.asarray(left @ (kept[:, None] * middle)[: counts[0], : counts[1]] @ right.T)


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


def _prepared(setting: Setting, steps: list[Step]) -> tuple[Array, Fused]:
    row, col = setting.register("row"), setting.register("col")
    if qubits_in(steps) - {*row, *col}:
        raise PartError(f"{preparation.NAME} acts on more than `row` and `col`")
    fused, state = setting.fused(preparation.NAME, steps, setting.error()), State(setting.width)
    setting.start(fused, state).succeed({})
    middle = np.zeros((1 << len(row), 1 << len(col)), complex)
    middle[state.read(row), state.read(col)] = state.amplitudes
    return middle, fused


def _amplitudes(setting: Setting, fused: Fused, codes: Array) -> Array:
    row = setting.register("row")
    moved = {step[1][-1] for step in fused.steps}.intersection(row)
    if moved or qubits_in(fused.steps).intersection(setting.register("col")):
        raise PartError(f"{frame.NAME} changes `row` or `col`")
    if not all(measure.anded for measure in fused.measurements):
        raise PartError(f"{frame.NAME} has a measurement without the correction that undoes an AND")
    restored = {*setting.register("value"), *setting.scratch}
    wanted = dict.fromkeys([*restored, *setting.register("clock"), *setting.postselected], 0)
    wanted[setting.register("flag")[0]] = 1
    amplitudes = np.zeros(len(codes), complex)
    for batch in frame.batches(setting, len(codes)):
        state, labels = simulate.labelled(Program(setting.width, [], {}), row, codes[batch])
        run = setting.start(fused, state)
        state.capacity = frame.CAPACITY
        setting.finish(frame.NAME, run, fused, run.succeed(wanted, restored) / len(codes[batch]))
        amplitudes[batch][state.read(labels)] = state.amplitudes
    return amplitudes
