"""Rewrite a program as fewer steps that do the same, up to a global phase.

Each rewriting multiplies out the gates that it replaces, so a wrong gate stays wrong.
"""

import math
from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import groupby
from operator import itemgetter

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array, Matrix2, Qubits
from qsvtc.simulation.program import (
    IDENTITY,
    SMALL,
    Condition,
    Measure,
    Step,
    X,
    Z,
    is_gate,
    keeps_basis,
    renamed,
    times,
)

_WINDOW = 16
"""The most gates in a lowered Toffoli."""
_LEAD = 3
"""How far before its first CX a lowered Toffoli may begin."""
_OPENERS = (math.sqrt(0.5), math.cos(math.pi / 8))
"""The size of the first entry of H and of Ry(±π/4), with one of which each lowering begins."""
_EXACT = 1e-14
"""Entries of a product of a few gates that are below this are rounding error."""
_APPROXIMATION = 8
"""More one-qubit gates in a row than this are taken for a rotation in Clifford+T."""


def restore_toffolis(steps: Sequence[Step]) -> list[Step]:
    """Replace each lowered Toffoli by the flips and phases that it comes to. Its target then never
    leaves the basis states, which is many times quicker to simulate."""
    result: list[Step] = []
    known: dict[tuple[int, ...], tuple[int, list[Step]]] = {}
    done = 0
    cx_places = [i for i, (gate, qubits) in enumerate(steps) if gate is None and len(qubits) == 2]
    for cx in progress.track(cx_places, len(cx_places), "finding Toffolis"):
        start = _opening(steps, cx, done)
        if start is None:
            continue
        window = steps[start : start + _WINDOW]
        key = tuple(map(id, window))
        if key not in known:
            known[key] = _restored(window)
        length, replacement = known[key]
        if length:
            result += steps[done:start]
            result += replacement
            done = start + length
    result += steps[done:]
    return result


def _opening(steps: Sequence[Step], cx: int, earliest: int) -> int | None:
    """Where a Toffoli would begin, if the CX at `cx` is its first."""
    target = steps[cx][1][1:]
    for position in range(cx - 1, max(cx - _LEAD, earliest) - 1, -1):
        gate, qubits = steps[position]
        if qubits != target or not is_gate(gate):
            return None
        if not keeps_basis(gate):
            return position if _is_opener(gate) else None
    return None


def _is_opener(gate: Matrix2) -> bool:
    return any(abs(abs(gate[0]) - size) < SMALL for size in _OPENERS)


def _restored(window: Sequence[Step]) -> tuple[int, list[Step]]:
    """How many of the steps make a Toffoli, which may be none, and what they come to."""
    places: dict[int, int] = {}
    local: list[Step] = []
    for gate, qubits in window:
        belongs = is_gate(gate) and (keeps_basis(gate) or _is_opener(gate))
        if not belongs or len(places.keys() | qubits) > 3:
            break
        local.append((gate, tuple(places.setdefault(qubit, len(places)) for qubit in qubits)))
    if len(places) < 3:
        return 0, []
    length, replacement = _classical_prefix(tuple(local))
    return length, renamed(replacement, list(places))


@lru_cache(maxsize=4096)
def _classical_prefix(steps: tuple[Step, ...]) -> tuple[int, list[Step]]:
    """The longest start of some gates on three qubits that only flips qubit 0 and adds phases."""
    index = np.arange(8)
    product = np.eye(8, dtype=complex)
    length, best = 0, product
    for count, (gate, qubits) in enumerate(steps, 1):
        if length and not keeps_basis(gate):
            break
        product = _embedded(gate or X, qubits) @ product
        present = np.abs(product) > _EXACT
        if present.sum() == len(index) and (present.argmax(axis=1) >> 1 == index >> 1).all():
            length, best = count, product
    return length, _flips_and_phases(best)


@lru_cache(maxsize=1024)
def _embedded(gate: Matrix2, qubits: Qubits) -> Array:
    full = np.eye(8, dtype=complex)
    controls, target = sum(1 << qubit for qubit in qubits[:-1]), 1 << qubits[-1]
    for low in range(8):
        if low & controls == controls and not low & target:
            full[np.ix_([low, low | target], [low, low | target])] = np.reshape(gate, (2, 2))
    return full


def _flips_and_phases(product: Array) -> list[Step]:
    """A flip or a phase for each set of qubits, where all of the set are 1. The smaller sets come
    first, and each larger one makes up what they leave."""
    sources = np.abs(product).argmax(axis=1)
    flipped, phases = sources != np.arange(8), product[np.arange(8), sources]
    flips: list[Step] = []
    phase_gates: list[Step] = []
    for members in range(8):
        qubits = tuple(qubit for qubit in range(3) if members >> qubit & 1)
        supersets = np.arange(8) & members == members
        if flipped[members]:
            flips.append((None, (*qubits, 0)))
            flipped ^= supersets
        phase = complex(phases[members])
        phases[supersets] /= phase
        if qubits and abs(phase - 1) > _EXACT:
            phase_gates.append(((1, 0, 0, phase), qubits))
    return flips + phase_gates


def join_runs(steps: Sequence[Step]) -> tuple[list[Step], int]:
    """Multiply out each run of one-qubit gates on one qubit, and tell each measurement of the AND
    that it undoes. Also gives the number of runs that approximate a rotation."""
    result: list[Step] = []
    known: dict[tuple[int, ...], list[Step]] = {}
    approximations = 0
    for qubits, group in groupby(progress.track(steps, len(steps), "joining gates"), itemgetter(1)):
        run = list(group)
        if len(qubits) == 1 and len(run) > 1:
            approximations += len(run) > _APPROXIMATION
            key = tuple(map(id, run))
            if key not in known:
                known[key] = _joined(run)
            run = known[key]
        elif type(run[0][0]) is Condition and result:
            result[-1] = _with_its_and(result[-1], run[0][0])
        result += run
    return result, approximations


def _joined(run: list[Step]) -> list[Step]:
    result: list[Step] = []
    for gates, group in groupby(run, lambda step: is_gate(step[0])):
        part = list(group)
        if gates and len(part) > 1:
            product = reduce(lambda so_far, step: times(step[0] or X, so_far), part, IDENTITY)
            part = [(product, part[0][1])]
        result += part
    return result


def _with_its_and(step: Step, condition: Condition) -> Step:
    """A measurement with `anded` set, if `condition` is a CZ of two other qubits and its reset."""
    measure, qubits = step
    if not isinstance(measure, Measure) or (condition.bit, condition.value) != (measure.bit, 1):
        return step
    others = [each for each in condition.body if each != (None, qubits)]
    if len(condition.body) != 2 or len(others) != 1:
        return step
    gate, pair = others[0]
    if gate != Z or len(pair) != 2 or qubits[0] in pair:
        return step
    return Measure(measure.bit, pair), qubits
