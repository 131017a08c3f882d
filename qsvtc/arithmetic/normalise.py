"""The two ends of Newton's arithmetic: from the clock to a mantissa, and from τ/σ to y."""

import math
from dataclasses import dataclass

from qsvtc.arithmetic import reversible
from qsvtc.arithmetic.fixed import Fixed, Tape, top_above
from qsvtc.arrays import Qubits
from qsvtc.circuit.gate_table import AND, PAIRED
from qsvtc.circuit.ir import gate


@dataclass(frozen=True)
class Normalised:
    """σ² = clock - offset = x × 2^exponent / 4^shift, where x is in [1, 4) if σ is `above` τ.

    `furthest` is the largest shift that such a σ can need.
    """

    x: Fixed
    exponent: int
    shift: Qubits
    furthest: int
    above: Qubits


def normalise(tape: Tape, clock: Qubits, offset: float, first_code: int, bits: int) -> Normalised:
    """Convert the clock, in place, to a mantissa with at least `bits` correct bits."""
    # The offset needs fraction bits only as far as it has them and they matter to the least σ².
    offset_bits = float(offset).as_integer_ratio()[1].bit_length() - 1
    low = -min(offset_bits, bits + max(0, 1 - top_above(first_code - offset)))
    top = top_above(2 ** len(clock) - 1 - offset + 2.0 ** (low - 1))
    least = first_code - math.ldexp(round(math.ldexp(offset, -low)), low)
    furthest = (top - top_above(least)) // 2

    doc = "test sigma > tau, then shift sigma^2 in place to a mantissa x in [1, 4)"
    with tape.section("normalise", doc) as names:
        with tape.section("compare_with_tau", f"above = (code >= {first_code})") as inner:
            above = (tape.at_least(clock, first_code),)
            inner.update(code=clock, above=above)
        with tape.section("subtract_offset", f"code -= {offset:.6g}, which gives sigma^2") as inner:
            squared = tape.view(Fixed(clock, 0), low, len(clock))
            tape.add_constant(-offset, squared)
            inner.update(code=squared)
        doc = "x *= 4^shift, for the shift that brings a 1 into its top two bits"
        with tape.section("shift_to_mantissa", doc) as inner:
            x = Fixed(squared.bits(low, top), low + 2 - top)
            leading, shift = _shift_up(tape, x.qubits, furthest, bits)
            inner.update(x=x, shift=shift)
        names.update(x=x, code=clock, above=above, shift=shift)
    return Normalised(Fixed(leading, 2 - len(leading)), top - 2, shift, furthest, above)


def _shift_up(tape: Tape, qubits: Qubits, furthest: int, bits: int) -> tuple[Qubits, Qubits]:
    """Shift out pairs of leading zeros. Gives the leading qubits, and the number of pairs."""
    shift: Qubits = ()
    for stage in reversed(range(furthest.bit_length())):
        places = 2 << stage
        qubits = qubits[-(bits + 2 * places) :]
        all_zero = tape.at_least(qubits[-places:], 1)
        tape.flip([all_zero])
        tape.shift_if(all_zero, qubits, places)
        shift = (all_zero, *shift)
    return qubits, shift


def clamp(tape: Tape, ratio: Fixed, source: Normalised, value: Qubits) -> None:
    """value = 1 - ratio × 2^shift, or 0 if σ is not above τ or rounding made that negative."""
    low, top = -len(value) - 1, min(1, ratio.top + source.furthest)
    y = Fixed(value, -len(value))
    doc = "y = 1 - tau/sigma, where tau/sigma = ratio 2^shift, or 0 unless sigma is above tau"
    with tape.section("clamp", doc) as names:
        with tape.section("shift_back", "ratio *= 2^shift, which gives tau/sigma") as inner:
            shifted = ratio
            for stage, control in reversed(list(enumerate(source.shift))):
                places = 1 << stage
                lowest_needed = max(shifted.low, low - 2 * places + 1)
                shifted = tape.view(shifted, min(lowest_needed, top), top)
                tape.shift_if(control, shifted.qubits, places)
            inner.update(shift=source.shift, ratio=shifted, low=ratio)
        keep = source.above
        if top == 1:
            with tape.section("test_below_one", "keep = above and ratio < 1") as inner:
                shifted, keep = tape.view(shifted, low, 1), tape.pool.take(1)
                tape.flip(shifted.qubits[-1:])
                toffoli = AND if tape.ands else PAIRED
                tape.ops.append(gate(toffoli, *source.above, shifted.qubits[-1], *keep))
                inner.update(above=source.above, ratio=shifted, keep=keep)
        tape.idle = ()
        fraction = tape.view(shifted, low, 0)
        one_minus = reversible.one_minus(len(value), tape.ands)
        tape.call(one_minus, keep, fraction.qubits, value, tape.pool.take(1))
        names.update(above=source.above, shift=source.shift, keep=keep)
        names.update(ratio=fraction, low=ratio, y=y)
