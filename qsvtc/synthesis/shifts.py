"""Arithmetic on an index, mostly with constants. Every carry is an AND in a clean qubit."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from qsvtc.arrays import Qubits, qubits_for
from qsvtc.circuit.gate_table import AND
from qsvtc.circuit.ir import Op, each, gate, inverse
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.controls import always, conjunction

Addend = Sequence[int | None]
"""A qubit for each bit, or None where it is 0. A qubit may stand for several bits."""


def add(addend: Addend, target: Qubits, pool: Pool, carry: int | None = None) -> list[Op]:
    """Add to the target, modulo its size (after Gidney, arXiv:1709.06648). `carry` is scratch."""
    bit, rest = target[0], target[1:]
    inputs = [qubit for qubit in (*addend[:1], carry) if qubit is not None]
    if not rest:
        return [gate("cx", qubit, bit) for qubit in inputs]
    if not inputs:
        return add(addend[1:], rest, pool)
    with pool.borrow(1) as (onward,):
        higher = add(addend[1:], rest, pool, onward)
    last = inputs[-1]
    if len(inputs) == 1:
        before, compute = [], [gate(AND, last, bit, onward)]
    else:
        # The majority of a, b and c is a + (a + b)(a + c), in bits.
        before = [gate("cx", inputs[0], bit)]
        compute = [gate("cx", inputs[0], last), gate(AND, last, bit, onward)]
        compute.append(gate("cx", inputs[0], onward))
    return [*before, *compute, *higher, *inverse(compute), gate("cx", last, bit)]


def add_constant(value: int, target: Qubits, pool: Pool, control: int | None = None) -> list[Op]:
    with always(control, pool) as (switch, line):
        addend = [line if value >> bit & 1 else None for bit in range(len(target))]
        return [*switch, *add(addend, target, pool), *switch]


@contextmanager
def at_least(bound: int, register: Qubits, pool: Pool) -> Iterator[tuple[list[Op], int]]:
    """Gates that set one qubit where the register holds `bound` or more, and that qubit. Undo them
    after. The bound is positive and fits the register."""
    lowest = (bound & -bound).bit_length() - 1
    ops, line = [], register[lowest]
    with pool.borrow(len(register) - lowest - 1) as links:
        for bit, link in enumerate(links, lowest + 1):
            both = gate(AND, line, register[bit], link)
            if bound >> bit & 1:
                ops.append(both)
            else:
                flips = each("x", (line, register[bit]))
                ops += [*flips, both, *flips, gate("x", link)]
            line = link
        yield ops, line


def divide(divisor: int, register: Qubits, pool: Pool, control: int | None = None) -> list[Op]:
    """Long division in place: the remainder ends on as many low qubits as it needs, and the
    quotient on the rest. Numbers whose quotient would not fit go to the patterns left over."""
    width = qubits_for(divisor)
    if divisor == 1 << width:
        return []
    ops = []
    for low in reversed(range(len(register) - width)):
        window, sign = register[low : low + width], register[low + width]
        ops += inverse(add_constant(divisor, (*window, sign), pool, control))
        with conjunction([sign] if control is None else [sign, control], pool) as (chain, line):
            ops += [*chain, *add_constant(divisor, window, pool, line), *inverse(chain)]
        ops.append(gate("x", sign) if control is None else gate("cx", control, sign))
    return ops
