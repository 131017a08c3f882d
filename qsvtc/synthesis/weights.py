"""PREPARE: a superposition of the terms of a sum, with probabilities in proportion to weights, and
the phases of those terms. No angle is rounded."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from qsvtc.arrays import Array, Qubits, qubits_for
from qsvtc.blocks.comparator import at_least
from qsvtc.blocks.controls import cheapest, conjunction
from qsvtc.blocks.iteration import select
from qsvtc.circuit.cancellation import cancel
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, each, inverse
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.dense_states import dense_state, diagonal
from qsvtc.synthesis.loading import SparseStates, bit_rows
from qsvtc.synthesis.multiplexor import multiplexed
from qsvtc.synthesis.phases import Phases, phase

_ROUNDING = 1e-14
"""Weights that differ by no more than this fraction count as equal."""


def all_equal(first: Array, second: Array) -> bool:
    return bool(np.allclose(first, second, rtol=_ROUNDING, atol=0))


def superposition(weights: Array, index: Qubits, pool: Pool, cost: CostModel) -> list[Op]:
    """From zeros to the square roots of the weights, normalised, up to a global phase."""
    if not index:
        return []
    table = np.pad(weights / weights.max(), (0, 2 ** len(index) - len(weights)))
    for bit, qubit in enumerate(index):
        halves = table.reshape(-1, 2, 1 << bit)
        if all_equal(halves[:, 0], halves[:, 1]):
            others = index[:bit] + index[bit + 1 :]
            return each("h", [qubit]) + superposition(halves[:, 0].ravel(), others, pool, cost)
    roots, used = np.sqrt(table), np.flatnonzero(table)
    dense = partial(multiplexed, dense_state(roots, index), cost=cost.exact)
    if not cost.approximates_rotations:
        return dense(pool)
    doc = "the roots of the weights, one fork at a time"
    tree = SparseStates("weights", doc, bit_rows(used, len(index)), len(index), roots[used])
    options: list[Callable[[Pool], list[Op]]] = [dense, partial(tree.gates, index)]
    if len(used) > 2 and all_equal(table[: len(used)], table[:1]):
        options.append(partial(_uniform, len(used), index[: qubits_for(len(used))]))
    return cheapest(options, pool, cost)


def _uniform(count: int, index: Qubits, pool: Pool) -> list[Op]:
    """An equal superposition of the first `count` values, with only two rotations. They must be
    over half of the values, but not all. It is one round of amplitude amplification whose phases
    make it exact (Long, quant-ph/0106071)."""
    angle = 2 * math.asin(math.sqrt(2 ** len(index) / count) / 2)
    spread, flips = each("h", index), each("x", index)
    with at_least(count, index, pool) as (chain, line):
        mark = [*chain, *phase(-angle, line), *inverse(chain)]
    with conjunction(index, pool) as (chain, line):
        reflect = [*flips, *chain, *phase(angle, line), *inverse(chain), *flips]
    return [*spread, *mark, *spread, *reflect, *spread]


def phase_table(
    angles: Array, index: Qubits, pool: Pool, control: int | None, cost: CostModel
) -> list[Op]:
    """The phase `angles[k]` where the index holds k and the control is set."""
    if not index:
        return [] if control is None else phase(angles[0], control)

    def by_parities(scratch: Pool) -> list[Op]:
        table = np.pad(angles, (0, 2 ** len(index) - len(angles)), "edge")
        if control is None:
            return multiplexed(diagonal(table, index), scratch, cost.exact)
        return multiplexed(
            diagonal(np.r_[0 * table, table], (*index, control)), scratch, cost.exact
        )

    def one_by_one(scratch: Pool) -> list[Op]:
        return cancel(select(len(angles), index, scratch, control, Phases(angles).on))

    return cheapest([by_parities, one_by_one], pool, cost)
