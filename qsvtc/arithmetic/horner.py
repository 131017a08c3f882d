"""Horner's rule in fixed point: s_k = c_k + t s_(k+1), from the highest k down to the value s_0.

t and the sums after s_0 are centred: a register stands for its code less the middle of its range,
so flipping every bit negates it exactly, and each bit of t is a digit of +1 or -1. A product is
then a sum of rows that are never negative. Their middles add up to a constant, which is subtracted
from c_k in advance.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.arithmetic import reversible
from qsvtc.arithmetic.fixed import Tape
from qsvtc.arrays import Array, Qubits
from qsvtc.circuit.gate_table import AND
from qsvtc.circuit.ir import Op, gate


@dataclass(frozen=True)
class Formats:
    """s_k has `fractions[k]` bits after the point and `widths[k]` in all. s_0 has one bit before
    the point, which says that it left [0, 1). The longest segment with a slope has 2^`span` codes.
    """

    fractions: tuple[int, ...]
    widths: tuple[int, ...]
    span: int

    @staticmethod
    def holding(bounds: list[float], fractions: tuple[int, ...], span: int) -> "Formats":
        """The narrowest formats for sums s_1, s_2, ... within `bounds`, rounding errors aside."""
        widths = [fractions[0] + 1]
        for k, bound in enumerate(bounds, 1):
            one_row = 3 + fractions[k] - fractions[k - 1]
            widths.append(max(math.frexp(bound)[1] + 1 + fractions[k] if bound else 0, one_row))
        return Formats(fractions, tuple(widths), span)

    @property
    def degree(self) -> int:
        return len(self.widths) - 1

    def reach(self, k: int) -> float:
        """The bound on |s_k| that its register allows, for k above 0."""
        return 2.0 ** (self.widths[k] - 1 - self.fractions[k])

    @cached_property
    def rows(self) -> list[range]:
        """The widths of the rows of each product t s_(k+1), whose largest is s_(k+1) / 4."""
        rows = []
        for k in range(self.degree):
            widest = self.widths[k + 1] - 2 + self.fractions[k] - self.fractions[k + 1]
            rows.append(range(max(widest - self.span, 0) + 1, widest + 1))
        return rows

    @property
    def t_bits(self) -> int:
        return max(len(rows) for rows in self.rows)

    @cached_property
    def roundings(self) -> list[float]:
        """A bound on the error that each step adds to its sum.

        The coefficient and the first row are each within half a last place. The other rows round
        one number at successive bits, which costs at most a third each and a ninth more. Bits of
        t that are too small for a row cost one more.
        """
        places = [1 + (len(rows) - 1) / 3 + 1 / 9 + (len(rows) < self.span) for rows in self.rows]
        return [
            count * 2.0**-bits for count, bits in zip([*places, 0.5], self.fractions, strict=True)
        ]

    def worst_noise(self, k: int = 0) -> float:
        """A bound on the rounding error in s_k. Each product by t at least halves an error."""
        return math.fsum(error / 2**i for i, error in enumerate(self.roundings[k:]))

    @property
    def likely_noise(self) -> float:
        """An estimate of the largest rounding error in s_0: the steps seldom peak together."""
        return math.sqrt(math.fsum(error * error / 4**k for k, error in enumerate(self.roundings)))

    def codes(self, coefficients: Array) -> list[Array]:
        """What each register must hold before the steps, for each row of `coefficients`."""
        codes = []
        for k, (bits, width) in enumerate(zip(self.fractions, self.widths, strict=True)):
            # A code stands for the middle of its last place, and the first row is rounded down.
            middle = (2 ** (width - 1) if k else 0) - 0.5
            if k < self.degree:
                middle -= sum(2 ** (row - 1) for row in self.rows[k]) - 0.5
            code = np.round(coefficients[:, k] * 2.0**bits + middle).astype(np.int64)
            codes.append(code % 2**width)
        return codes


def multiply(tape: Tape, t: Qubits, factor: Qubits, rows: range) -> Qubits:
    """t × factor plus the middles of the rows, in new qubits. `factor` is left as garbage.

    Each row adds the leading bits of ±factor, with the next bit as a carry that rounds them.
    """
    total = tape.pool.take(rows[-1] + 1 if len(rows) > 1 else rows[0])
    digits = t[-len(rows) :]
    leading = factor[-rows[0] :]
    tape.flip(factor[-rows[-1] - 1 :])
    tape.complement_if(digits[:1], leading)
    tape.ops += [gate("cx", *pair) for pair in zip(leading, total, strict=False)]
    for width, previous, digit in zip(rows[1:], digits, digits[1:], strict=False):
        # The bits in use carry the previous digit's sign, so they flip where the two differ.
        tape.complement_if((digit, previous), leading)
        tape.ops += [gate("cx", digit, qubit) for qubit in factor[-width - 1 : -len(leading)]]
        leading = factor[-width - 1 :]
        tape.call(reversible.growing_adder(width, tape.ands), leading, total[: width + 1])
    return total


def saturate(outside: int, low: Qubits, high: Qubits, output: Qubits) -> list[Op]:
    """Hold a fraction within [0, 1), given that it is `outside` by less than its `low` bits span.

    Its `high` bits are then all wrong, and are flipped in place. The low ones go to `output`, or
    are replaced there by the top bit.
    """
    ops = [gate("cx", outside, qubit) for qubit in high]
    for bit, out in zip(low, output, strict=True):
        differ = gate("cx", high[-1], bit)
        ops += [differ, gate(AND, outside, bit, out), differ, gate("cx", bit, out)]
    return ops
