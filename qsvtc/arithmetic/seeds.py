"""First guesses at 1/√x for a mantissa x in [1, 4) (Section III A and Appendix A of the paper)."""

from collections.abc import Callable
from dataclasses import dataclass

from qsvtc.arithmetic.fixed import Fixed, Tape
from qsvtc.ir import gate

SINGLE_MAGIC = 0x5F375A86
DOUBLE_MAGIC = 0x5FE6EC85E7DE30DA
_SINGLE_DIGITS = 24


@dataclass(frozen=True)
class Seed:
    """`build(tape, x, bits)` gives the guess, and its relative error, for a y of `bits` bits."""

    doc: str
    build: Callable[[Tape, Fixed, int], tuple[Fixed, float]]
    ideal_error: float
    paper_error: float


def magic_constant(value_bits: int) -> int:
    return SINGLE_MAGIC if value_bits <= _SINGLE_DIGITS else DOUBLE_MAGIC


def _magic(tape: Tape, x: Fixed, value_bits: int) -> tuple[Fixed, float]:
    """R - (X >> 1), on the leading bits of the floating-point pattern X of x.

    All of the exponent but its lowest bit went into normalising x. X >> 1 moves that bit to the
    head of the mantissa, so the pattern is the bit and then what follows the leading one.
    """
    single = magic_constant(value_bits) == SINGLE_MAGIC
    mantissa_bits = 23 if single else 52
    constant = 0.5 + magic_constant(value_bits) % 2**mantissa_bits / 2**mantissa_bits
    width = min(7, max(value_bits + 1, 4)) if single else 12

    odd = x.qubits[-1]
    pattern = tape.zeros(-width - 1, 0)
    tape.copy(x.scaled(-2), pattern)
    tape.flip([odd])
    tape.shift_if(odd, pattern.qubits, 1)
    tape.ops.append(gate("cx", odd, pattern.qubits[-1]))
    tape.flip([odd])

    # R - X is R + ~X + 1. Half a last place stands for the bits of X that were cut.
    guess = tape.view(pattern, -width, 1)
    tape.flip(guess.qubits[:-1])
    tape.add_constant(constant + 2.0 ** (-width - 1), guess)

    # A borrow lowers the exponent, which moves the mantissa right. It starts 0.111 then, so
    # only the bits after those change, and a 1 moves in.
    no_borrow, tail = guess.qubits[-1], guess.bits(-width, -3)
    tape.flip([no_borrow])
    tape.shift_if(no_borrow, (*reversed(tail), *tape.pool.take(1)), 1)
    tape.ops.append(gate("cx", no_borrow, tail[-1]))
    tape.flip([no_borrow])
    return guess.scaled(-1), 0.035 + 2.0**-width


def _power_of_two(tape: Tape, x: Fixed, value_bits: int) -> tuple[Fixed, float]:
    """The power of two below 1/√x, which is 1/2 for every normalised x."""
    guess = tape.zeros(-1, 0)
    tape.flip(guess.qubits)
    return guess, 0.5


SEEDS = {
    "magic": Seed("z = R - (X >> 1) on the floating-point pattern X of x", _magic, 0.0344, 1 / 8),
    "power_of_two": Seed("z = the power of two below 1/sqrt(x)", _power_of_two, 0.5, 1 / 2),
}
