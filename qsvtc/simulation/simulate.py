"""Run a program: the branch in which it succeeds, or samples of everything that it can give."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from qsvtc import progress
from qsvtc.diagnostics import QsvtcError
from qsvtc.ir import Array, qubits_for
from qsvtc.simulation.reader import Program, Step
from qsvtc.simulation.state import State

Registers = Mapping[str, Sequence[int]]

MAX_BRANCH_BITS = 23
MAX_SIDE = 128
_MAX_WORK = 6e10
_INSTEAD = "`qsvtc estimate` needs no simulation"


def check_size(layout: Registers, emit: str, rank: int | None, select: int, turns: int = 0) -> None:
    """Refuse what is too big to simulate. `rank` is known if the circuit works in Schmidt form;
    `select` counts work qubits in superposition, and `turns` the rotations outside the bases."""
    row, col, clock = (len(layout[name]) for name in ("row", "col", "clock"))
    index = row + col if rank is None else qubits_for(rank)
    data = {"circuit": index, "operator": 2 * row, "arithmetic": -1}[emit]
    bits = data + clock + select + 1
    basis = row + col + max(row, col) + index if rank and emit == "circuit" else 0
    if basis > 4 * qubits_for(MAX_SIDE) + 1 or data > MAX_BRANCH_BITS - 2:
        side = MAX_SIDE if emit == "circuit" else MAX_SIDE // 2
        raise QsvtcError(
            f"a matrix on {row} row and {col} column qubits is too big to simulate",
            f"matrices up to {side}×{side} fit; {_INSTEAD}",
        )
    excess = bits - MAX_BRANCH_BITS
    while 2.0 ** (bits - max(excess, 0)) * turns > _MAX_WORK:
        excess = max(excess, 0) + 1
    if excess > 0:
        fits = [f"`clock_bits` = {clock - excess} or fewer"] * (clock > excess)
        left = row - (excess + 1) // (2 if data > row else 1)
        fits += [f"a matrix of side {2**left}"] if left > 0 else []
        raise QsvtcError(
            f"the circuit is too big to simulate: 2^{bits} amplitudes, where 2^{bits - excess} fit",
            f"use {', or '.join(fits) or 'a smaller problem'}; {_INSTEAD}",
        )


def _run(state: State, steps: Sequence[Step], start: int, stop: int) -> None:
    if stop - start < 500:
        state.run(steps[start:stop])
        return
    for first in progress.track(range(start, stop, 250), -((start - stop) // 250), "simulating"):
        state.run(steps[first : min(first + 250, stop)])


def succeed(
    program: Program, state: State, wanted: Mapping[int, int], restored: Collection[int]
) -> float:
    """Run, keeping the branch in which each qubit has its `wanted` value. Gives the weight, over
    all branches, of those in which a `restored` qubit does not come back.

    A qubit is projected right after its last gate, so the dense bases at the end meet one branch.
    """
    last = dict.fromkeys(wanted, 0)
    for position, (_, qubits) in enumerate(program.steps, 1):
        for qubit in qubits:
            last[qubit] = position
    clean = max((last[qubit] for qubit in restored), default=0)
    order = sorted(wanted, key=lambda qubit: (max(last[qubit], clean), qubit not in restored))
    position, leak = 0, 0.0
    for qubit in order:
        stop = max(last[qubit], clean)
        _run(state, program.steps, position, stop)
        position = stop
        lost = state.project(qubit, wanted[qubit])
        leak += lost if qubit in restored else 0.0
    _run(state, program.steps, position, len(program.steps))
    state.settle()
    return leak


def sample(program: Program, layout: Registers, shots: int, seed: int | None) -> Counter[int]:
    """Counts of outcomes, as integers with qubit 0 lowest. Row, then col, are the lowest qubits.

    The ancillas are drawn first. What follows their last gate acts on `row` and on `col` apart, so
    it is two matrices, applied only to the outcomes that were drawn.
    """
    random = np.random.default_rng(seed)
    row, col = layout["row"], layout["col"]
    data = len(row) + len(col)
    ends = [
        i
        for i, (_, qs) in enumerate(program.steps, 1)
        if not (max(qs) < len(row) or len(row) <= min(qs) <= max(qs) < data)
    ]
    split = max(ends, default=0)
    state = State(program.width)
    _run(state, program.steps, 0, split)
    state.settle()
    rows, cols = state.read(row), state.read(col)
    (left, rows), (right, cols) = (
        _columns(program, program.steps[split:], qubits, codes)
        for qubits, codes in ((row, rows), (col, cols))
    )
    ancillas = range(data, program.width)
    order, starts = state.groups(ancillas)
    weights = np.add.reduceat(np.abs(state.amplitudes[order]) ** 2, starts)
    words = [state.read(ancillas[i : i + 63]) for i in range(0, len(ancillas), 63)]
    counts: Counter[int] = Counter()
    drawn = random.multinomial(shots, weights / weights.sum())
    for group, times in zip(np.split(order, starts[1:]), drawn, strict=True):
        if times:
            middle = np.zeros((left.shape[1], right.shape[1]), complex)
            middle[rows[group], cols[group]] = state.amplitudes[group]
            chances = np.abs(left @ middle @ right.T).ravel(order="F") ** 2
            hits = random.multinomial(times, chances / chances.sum())
            high = sum(int(word[group[0]]) << 63 * i for i, word in enumerate(words)) << data
            counts.update({high | int(code): int(hits[code]) for code in np.flatnonzero(hits)})
    return counts


def _columns(
    program: Program, steps: Sequence[Step], qubits: Sequence[int], codes: Array
) -> tuple[Array, Array]:
    """What the steps on `qubits` make of each distinct code, as columns, and each code's column."""
    distinct, column = np.unique(codes, return_inverse=True)
    own = Program(program.width, [step for step in steps if step[1][0] in qubits], {})
    state, labels = labelled(own, qubits, distinct)
    state.run(own.steps)
    state.settle()
    matrix = np.zeros((2 ** len(qubits), len(distinct)), complex)
    matrix[state.read(qubits), state.read(labels)] = state.amplitudes
    return matrix, column


def labelled(program: Program, qubits: Sequence[int], codes: Array) -> tuple[State, range]:
    """A state that runs several inputs side by side, and the extra qubits that number them."""
    labels = range(program.width, program.width + qubits_for(len(codes)))
    state = State(labels.stop, len(codes))
    state.write(qubits, codes)
    state.write(labels, np.arange(len(codes)))
    return state, labels
