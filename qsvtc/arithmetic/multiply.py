"""Truncated products, built from rows that add or subtract a shifted operand.

A bit b is the digit 2b - 1 up to a constant, so a row never needs a controlled adder: it always
adds, between two complements of the sum. Rows run from the smallest up, so that the sum grows only
as wide as it must, and each is rounded to the precision of the result.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from qsvtc.arithmetic.fixed import Fixed, Tape, top_above
from qsvtc.arrays import Qubits


class PartialProduct(NamedTuple):
    """The term ±2^shift. It is negative if `negative` differs from the control qubit (or 0)."""

    shift: int
    negative: bool
    control: Qubits = ()


def digits(number: Fixed) -> list[PartialProduct]:
    """Rows that sum to `number`; for a signed one, to the middle of its last place."""
    rows = [
        PartialProduct(number.low + i - 1, True, (qubit,)) for i, qubit in enumerate(number.qubits)
    ]
    if number.signed:
        return [*rows[:-1], rows[-1]._replace(negative=False)]
    return [PartialProduct(number.low - 1, True), *rows, PartialProduct(number.top - 1, False)]


def constant_digits(constant: float, low: int) -> list[PartialProduct]:
    """The fewest rows that sum to a positive constant rounded to 2^low (non-adjacent form)."""
    code = round(math.ldexp(constant, -low))
    rows = []
    while code:
        if code & 1:
            rows.append(PartialProduct(low, code & 2 != 0))
            code += 1 if code & 2 else -1
        code >>= 1
        low += 1
    return rows


def negated(rows: Sequence[PartialProduct]) -> list[PartialProduct]:
    return [row._replace(negative=not row.negative) for row in rows]


def product(
    tape: Tape, a: Fixed, bound: float, rows: Sequence[PartialProduct], low: int, top: int
) -> Fixed:
    """a × the sum of `rows`, modulo 2^top, as a signed number with last place 2^low.

    a is unsigned and at most `bound`. The error is within half a last place a row, plus two.
    """
    rows = [
        row
        for row in rows
        if a.low + row.shift < top and math.ldexp(bound, row.shift + 1) > 2.0**low
    ]
    total = Fixed((), low)
    reach = 0.0
    previous = PartialProduct(0, False)
    for row in rows:
        term = a.scaled(row.shift)
        reach += math.ldexp(bound, row.shift) + 2.0 ** (low - 1)
        first = not total.qubits
        total = tape.view(total, low, min(top, top_above(reach) + 1), signed=True)
        if first:
            tape.copy(term, total)
        else:
            _complement_between(tape, total, previous, row)
            tape.add(term, total)
        previous = row
    _complement_between(tape, total, previous, PartialProduct(0, False))
    return total if total.qubits else tape.zeros(low, low + 1, signed=True)


def _complement_between(tape: Tape, total: Fixed, old: PartialProduct, new: PartialProduct) -> None:
    """End one row's complement and start the next row's, with one CX a bit for both."""
    if old.negative != new.negative:
        tape.flip(total.qubits)
    tape.complement_if((*old.control, *new.control), total.qubits)


def square(tape: Tape, z: Fixed, low: int) -> Fixed:
    """z², less one last place, with half the rows of a product. z is unsigned and above 0.

    For a w-bit integer, z² = 2^w z - Σ 2^i T_i, where T_i is the number L below bit i if that bit
    is 0, and 2^i - L if it is 1.
    """
    total = Fixed((), low)
    for i, bit in enumerate(z.qubits):
        weight = z.low + i
        if 2 * weight < low:
            continue
        lower = Fixed(z.qubits[:i], z.low + weight)
        used = lower.bits(low - 1, lower.top)
        total = tape.view(total, low, min(2 * weight + 2, 2 * z.top))
        tape.complement_if((bit,), used)
        tape.add(lower, total, carry=(bit,))
        tape.complement_if((bit,), used)
    total = tape.view(total, low, 2 * z.top)
    tape.flip(total.qubits)
    tape.add(z.scaled(z.top), total)
    return total
