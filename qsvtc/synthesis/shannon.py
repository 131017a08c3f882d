"""The recursion of a Shannon decomposition (Shende et al., quant-ph/0406176), a level at a time.

A matrix becomes four on one qubit fewer, with three runs of gates between them. All the matrices of
a level get the same gates and differ only in angles, so a level is a few arrays. Each matrix is
checked against its own factors, which costs far less than running every gate on the whole register.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array, qubits_for
from qsvtc.circuit.ir import Gates, Op
from qsvtc.synthesis.batches import Batch, Factor


class Level(NamedTuple):
    """Matrix k of a stack is, in time order, `quarters[4 * k]`, circuit k of `between[0]`,
    `quarters[4 * k + 1]`, and so on."""

    quarters: Array
    between: Sequence[Batch]


class Leaves(NamedTuple):
    """Circuits on two qubits, and the matrices that they are to equal up to a phase."""

    circuits: Batch
    matrices: Array


def shannon(
    matrix: Array, split: Callable[[Array], Level], finish: Callable[[Array], Leaves]
) -> Factor:
    """Gates for a matrix on two or more qubits. Their error is the sum of every factor's."""
    stack, error = matrix[None], 0.0
    runs: list[Sequence[Batch]] = []
    count = qubits_for(len(matrix)) - 2
    for _ in progress.track(range(count), count, "making the bases"):
        level = split(stack)
        error += _level_error(stack, level)
        stack = level.quarters
        runs.append(level.between)
    leaves = finish(stack)
    error += _error(leaves.circuits.apply(_probes(stack)), leaves.matrices)
    return Factor(_in_order(leaves.circuits, runs[::-1]), matrix, error)


def _probes(stack: Array) -> Array:
    """A fixed random vector for each matrix."""
    count, size, _ = stack.shape
    return np.asarray(np.random.default_rng(1).normal(size=(count, size)) / np.sqrt(size))


def _error(got: Array, stack: Array) -> float:
    """Summed over the stack, each up to its own phase, since no factor is under a control."""
    wanted = (stack @ _probes(stack)[..., None])[..., 0]
    phases = np.angle((got.conj() * wanted).sum(axis=1, keepdims=True))
    return float(np.linalg.norm(got * np.exp(1j * phases) - wanted, axis=1).sum())


def _level_error(stack: Array, level: Level) -> float:
    states = _probes(stack)
    for place in range(4):
        halves = states.reshape(len(stack), 2, -1) @ level.quarters[place::4].mT
        states = halves.reshape(states.shape)
        if place < len(level.between):
            states = level.between[place].apply(states)
    return _error(states, stack)


def _in_order(leaves: Batch, levels: Sequence[Sequence[Batch]]) -> Gates:
    """All the gates, given the runs of each level from the lowest up."""
    index: dict[Op, int] = {}

    def coded(batch: Batch) -> Array:
        return np.array([index.setdefault(kind, len(index)) for kind in batch.kinds], np.int32)

    codes, angles = coded(leaves), leaves.angles
    for between in levels:
        all_codes, all_angles = [codes], [angles[0::4]]
        for place, run in enumerate(between, 1):
            all_codes += [coded(run), codes]
            all_angles += [run.angles, angles[place::4]]
        codes, angles = np.concatenate(all_codes), np.hstack(all_angles)
    return Gates(tuple(index), codes, angles[0])
