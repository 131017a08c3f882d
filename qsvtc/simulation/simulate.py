"""Run a program: the branch in which it succeeds, or samples of everything that it can give."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array, qubits_for
from qsvtc.diagnostics import QsvtcError
from qsvtc.records import Header
from qsvtc.simulation import basis_matrices
from qsvtc.simulation.capacity import INSTEAD, check_data
from qsvtc.simulation.program import Program
from qsvtc.simulation.running import Fused, Run, fuse
from qsvtc.simulation.state import State, TooSpreadError

_BRANCHES = 2
"""The random branches of a circuit's measurements among which its shots are divided. Its
corrections make them all end in one state, as `verify` checks."""
_FEW_ENTRIES = 1 << 14
"""Up to so many entries are drawn at once. Of more, the rows are drawn first."""


def labelled(program: Program, qubits: Sequence[int], codes: Array) -> tuple[State, range]:
    """A state that runs several inputs side by side, and the extra qubits that number them."""
    labels = range(program.width, program.width + qubits_for(len(codes)))
    state = State(labels.stop, len(codes))
    state.write(qubits, codes)
    state.write(labels, np.arange(len(codes)))
    return state, labels


def sample(program: Program, header: Header, shots: int, seed: int | None) -> Counter[int]:
    """Counts of outcomes, as integers with qubit 0 lowest. Row, then col, are the lowest qubits."""
    random = np.random.default_rng(seed)
    data = [header["layout"]["row"], header["layout"]["col"]]
    check_data(*map(len, data))
    narrow = basis_matrices.narrow_registers(header) == data
    fused = fuse(program, last=data if narrow else [])
    branches = min(_BRANCHES, shots) if fused.measurements else 1
    counts: Counter[int] = Counter()
    for branch in range(branches):
        state = State(program.width)
        try:
            Run(fused, state, random.random).succeed({})
        except TooSpreadError:
            cause = f"the circuit is too big to simulate: it passes {state.capacity:,} amplitudes"
            raise QsvtcError(cause, f"use a smaller problem; {INSTEAD}") from None
        portion = (shots + branch) // branches
        if narrow:
            counts.update(dict(_through_bases(fused, state, data, program.width, portion, random)))
        else:
            hits = _drawn(portion, np.abs(state.amplitudes) ** 2, random)
            codes = state.read_wide(range(program.width), np.flatnonzero(hits))
            counts.update(dict(zip(codes, hits[hits > 0].tolist(), strict=True)))
    return counts


def _through_bases(
    fused: Fused,
    state: State,
    data: Sequence[Sequence[int]],
    width: int,
    shots: int,
    random: np.random.Generator,
) -> Iterator[tuple[int, int]]:
    """Outcomes and their counts. The ancillas are drawn first, so the endings on `row` and `col`,
    which are two matrices, meet only those values of them that came up."""
    from scipy.sparse import csr_array

    matrices, places = [], []
    for ending, register in zip(fused.endings, data, strict=True):
        codes, place = np.unique(state.read(register), return_inverse=True)
        matrices.append(basis_matrices.columns_of(ending, register, codes))
        places.append(place)
    (left, right), (rows, cols) = matrices, places
    inner = left.shape[1], right.shape[1]
    ancillas = range(sum(map(len, data)), width)
    order, starts = state.groups(ancillas)
    ends = np.append(starts[1:], state.rows)
    drawn = _drawn(shots, np.add.reduceat(np.abs(state.amplitudes[order]) ** 2, starts), random)
    chosen = np.flatnonzero(drawn)
    groups = zip(chosen, state.read_wide(ancillas, order[starts[chosen]]), strict=True)
    for index, high in progress.track(groups, len(chosen), "sampling"):
        group = order[starts[index] : ends[index]]
        middle = csr_array((state.amplitudes[group], (rows[group], cols[group])), inner)
        hits = _entries(left @ middle, right, drawn[index], random)
        for code in np.flatnonzero(hits).tolist():
            yield high << ancillas.start | code, int(hits[code])


def _entries(left: Array, right: Array, shots: int, random: np.random.Generator) -> Array:
    """Counts of the entries of left · rightᵀ, column after column. `right` keeps norms."""
    if len(left) * len(right) <= _FEW_ENTRIES:
        return _drawn(shots, np.abs(left @ right.T).ravel(order="F") ** 2, random)
    by_row = _drawn(shots, (np.abs(left) ** 2).sum(axis=1), random)
    chosen = np.flatnonzero(by_row)
    hits = np.zeros((len(left), len(right)), np.int64, order="F")
    hits[chosen] = _drawn(by_row[chosen], np.abs(left[chosen] @ right.T) ** 2, random)
    return hits.ravel(order="F")


def _drawn(shots: int | Array, weights: Array, random: np.random.Generator) -> Array:
    return random.multinomial(shots, weights / weights.sum(axis=-1, keepdims=True))
