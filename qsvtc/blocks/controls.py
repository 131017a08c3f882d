"""Put gates under more controls, by ANDs in clean work qubits."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from qsvtc.arrays import Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.gate_table import AND, UNDO_AND
from qsvtc.circuit.ir import Op, each, gate
from qsvtc.circuit.wires import Pool


@contextmanager
def conjunction(controls: Sequence[int], pool: Pool) -> Iterator[tuple[list[Op], int]]:
    """Gates that put the AND of the controls on one qubit, and that qubit. The caller undoes the
    gates."""
    with pool.borrow(len(controls) - 1) as partial_ands:
        chain = [controls[0], *partial_ands]
        steps = zip(chain, controls[1:], partial_ands, strict=False)
        yield [gate(AND, *step) for step in steps], chain[-1]


@contextmanager
def always(control: int | None, pool: Pool) -> Iterator[tuple[list[Op], int]]:
    """Gates and a qubit to control on: `control` itself or, if it is None, a clean qubit that the
    gates set to 1. The caller repeats the gates to undo them."""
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
    """The gates of the best option, or of the first among equals. Only that option takes qubits
    from the pool."""
    if len(options) == 1:
        return options[0](pool)
    return min(options, key=lambda option: cost.round_trip(option(Pool(pool.end, pool.shared))))(
        pool
    )
