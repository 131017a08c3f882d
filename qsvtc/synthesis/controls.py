"""Gates with many controls, built on a chain of ANDs in clean work qubits."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

import numpy as np

from qsvtc.arrays import Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.gate_table import AND, UNDO_AND
from qsvtc.circuit.ir import Op, each, gate, inverse, rotation
from qsvtc.circuit.primitives import Primitive
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.multiplexor import diagonal, multiplexed

Condition = Mapping[int, int]
"""The value, 0 or 1, that each of some qubits must have."""


@contextmanager
def conjunction(controls: Sequence[int], pool: Pool) -> Iterator[tuple[list[Op], int]]:
    """Gates that put the AND of the controls on one qubit, and that qubit. Invert them after."""
    with pool.borrow(len(controls) - 1) as links:
        chain = [controls[0], *links]
        steps = zip(chain, controls[1:], links, strict=False)
        yield [gate(AND, *step) for step in steps], chain[-1]


@contextmanager
def always(control: int | None, pool: Pool) -> Iterator[tuple[list[Op], int]]:
    """The control or, for want of one, a qubit that some gates set. Repeat them after."""
    with pool.borrow(1 if control is None else 0) as spare:
        yield each("x", spare), spare[0] if control is None else control


def toffoli(control: int | None, source: int, target: int, pool: Pool, cost: CostModel) -> list[Op]:
    """A CX under one more control, by way of a clean qubit where that is cheaper."""
    if control is None:
        return [gate("cx", source, target)]
    if cost.count(cx=1, ands=1) >= cost.toffoli:
        return [gate("ccx", control, source, target)]
    with pool.borrow(1) as (both,):
        trio = control, source, both
        return [gate(AND, *trio), gate("cx", both, target), gate(UNDO_AND, *trio)]


def exchange(
    first: Qubits, second: Qubits, pool: Pool, control: int | None, cost: CostModel
) -> list[Op]:
    """Swap two registers, where the control is set."""
    ops = []
    for a, b in zip(first, second, strict=True):
        ops += [gate("cx", b, a), *toffoli(control, a, b, pool, cost), gate("cx", b, a)]
    return ops


def cheapest(
    options: Sequence[Callable[[Pool], list[Op]]], pool: Pool, cost: CostModel
) -> list[Op]:
    """The gates of the best option, or of the first among equals. Only it draws on the pool."""
    return min(options, key=lambda option: cost.round_trip(option(Pool(pool.end))))(pool)


def flip_if(condition: Condition, target: int, pool: Pool) -> list[Op]:
    return where(condition, [lower(Primitive("x", tuple(condition), (target,)), pool)])


def negate_if(condition: Condition, pool: Pool) -> list[Op]:
    return where(condition, [lower(Primitive("phase", tuple(condition), (), math.pi), pool)])


def where(condition: Condition, parts: Iterable[Sequence[Op]]) -> list[Op]:
    """`parts` between the X gates that make every qubit of a true condition 1."""
    zeros = each("x", (qubit for qubit, value in condition.items() if not value))
    return [*zeros, *(op for part in parts for op in part), *zeros]


def lower(primitive: Primitive, pool: Pool) -> list[Op]:
    """Plain gates for a primitive, up to a global phase."""
    kind, controls, target, angle = primitive
    if kind == "phase" and abs(angle) == math.pi and (len(controls) == 2 or len(controls) > 5):
        flip = lower(Primitive("x", controls[:-1], controls[-1:]), pool)
        return [gate("h", controls[-1]), *flip, gate("h", controls[-1])]
    if kind == "x":
        if len(controls) <= 2:
            return [gate("c" * len(controls) + "x", *controls, *target)]
        with conjunction(controls[:-1], pool) as (chain, line):
            return [*chain, gate("ccx", line, controls[-1], *target), *inverse(chain)]
    if len(controls) <= 5 - len(target):
        angles = np.zeros(2 ** len(controls))
        angles[-1] = angle
        return (
            multiplexed(kind, angles, controls, *target) if target else diagonal(angles, controls)
        )
    with conjunction(controls, pool) as (chain, line):
        name = "c" + kind if target else "rz"
        return [*chain, rotation(name, angle, line, *target), *inverse(chain)]
