"""The ripple-carry adder: that of Cuccaro et al. (quant-ph/0410184) if each carry is kept in a bit
of the addend, and Gidney's (arXiv:1709.06648) if it is an AND in a clean qubit."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from qsvtc.arrays import Qubits, qubits_for
from qsvtc.blocks.controls import always, conjunction
from qsvtc.circuit.gate_table import AND
from qsvtc.circuit.ir import Op, gate, inverse
from qsvtc.circuit.wires import Pool

Addend = Sequence[int | None]
"""A qubit for each bit, or None where it is 0. A qubit may stand for several bits."""


class Carry(NamedTuple):
    """Where a carry is XORed, and by which kind of Toffoli. Unless it `stays`, it is undone."""

    qubit: int
    toffoli: str = AND
    stays: bool = False


class Ripple(NamedTuple):
    """`up` has the gates that form each place's carry, and `down` those that then leave the bits of
    the sum, from the top down. Between the two, `carry` holds the carry out, if there can be
    one."""

    up: list[list[Op]]
    down: list[Op]
    carry: Qubits


def ripple(
    addend: Addend, target: Sequence[int], carry: Qubits, place: Callable[[int, Qubits], Carry]
) -> Ripple:
    """`carry` is the carry in, of no qubit or one. `place(i, inputs)` says where the carry out of
    place i goes, given the one or two qubits that are added there."""
    ups, downs = [], []
    for i, bit in enumerate(target):
        inputs = (*carry, *(qubit for qubit in addend[i : i + 1] if qubit is not None))
        if not inputs:
            continue
        out, toffoli, stays = place(i, inputs)
        other, pivot = inputs[0], inputs[-1]
        before, compute, after = [], [gate(toffoli, other, bit, out)], [gate("cx", other, bit)]
        if len(inputs) == 2:
            # The majority of a, b and c is a + (a + b)(a + c), in bits.
            before = [gate("cx", pivot, bit), gate("cx", pivot, other)]
            after.insert(0, gate("cx", pivot, other))
            if out != pivot:
                compute.append(gate("cx", pivot, out))
        ups.append(before + compute)
        downs.append(after if stays else inverse(compute) + after)
        carry = (out,)
    return Ripple(ups, [op for down in reversed(downs) for op in down], carry)


def add(addend: Addend, target: Qubits, pool: Pool) -> list[Op]:
    """Add to the target, modulo its size, with every carry in a clean qubit."""
    lowest = next((i for i, qubit in enumerate(addend) if qubit is not None), len(target))
    top = len(target) - 1
    with pool.borrow(top - lowest) as carries:
        up, down, carry = ripple(addend, target[:top], (), lambda i, _: Carry(carries[i - lowest]))
    into_top = [qubit for qubit in (*addend[top : top + 1], *carry) if qubit is not None]
    forward = [op for place in up for op in place]
    return [*forward, *(gate("cx", qubit, target[top]) for qubit in into_top), *down]


def add_constant(value: int, target: Qubits, pool: Pool, control: int | None) -> list[Op]:
    with always(control, pool) as (switch, line):
        addend = [line if value >> bit & 1 else None for bit in range(len(target))]
        return [*switch, *add(addend, target, pool), *switch]


def divide(divisor: int, register: Qubits, pool: Pool, control: int | None) -> list[Op]:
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
