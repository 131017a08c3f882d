"""First guesses at 1/√x for a mantissa x in [1, 4) (Section III A and Appendix A of the paper)."""

from collections.abc import Callable
from dataclasses import dataclass

from qsvtc.arithmetic.fixed import Fixed, Tape
from qsvtc.circuit.ir import gate

SINGLE_MAGIC = 0x5F375A86
DOUBLE_MAGIC = 0x5FE6EC85E7DE30DA
_SINGLE_MANTISSA_BITS = 23
_DOUBLE_MANTISSA_BITS = 52
_MAGIC_ERROR = 0.035
"""The relative error of the fast inverse square root trick, with either constant, rounded up."""
_SINGLE_GUESS_BITS = 7
"""The trick is good to five bits, so more than this would hardly make a better guess."""
_LEAST_GUESS_BITS = 4
"""A borrow moves the bits after the first three, so there must be one."""
_DOUBLE_GUESS_BITS = 12
"""Three or four steps magnify the error of the guess, and a longer guess costs little compared with
them."""


@dataclass(frozen=True)
class Guess:
    """z, which is 1/√x within the relative `error`."""

    z: Fixed
    error: float


@dataclass(frozen=True)
class Seed:
    """`build(tape, x, bits)` gives the guess for a y of `bits` bits.

    `ideal_error` is its worst relative error without rounding, and `paper_error` the paper's bound.
    """

    doc: str
    build: Callable[[Tape, Fixed, int], Guess]
    ideal_error: float
    paper_error: float

    def record(self, tape: Tape, x: Fixed, value_bits: int) -> Guess:
        with tape.section("newton_seed", f"a first guess at 1/sqrt(x): {self.doc}") as names:
            guess = self.build(tape, x, value_bits)
            names.update(x=x, z=guess.z)
        return guess


def magic_constant(value_bits: int) -> int:
    return SINGLE_MAGIC if value_bits <= _SINGLE_MANTISSA_BITS + 1 else DOUBLE_MAGIC


def _magic(tape: Tape, x: Fixed, value_bits: int) -> Guess:
    """R - (X >> 1), on the leading bits of the floating-point pattern X of x.

    All of the exponent but its lowest bit went into normalising x. X >> 1 moves that bit to the
    head of the mantissa, so the pattern is the bit and then what follows the leading one.
    """
    magic = magic_constant(value_bits)
    if magic == SINGLE_MAGIC:
        mantissa_bits = _SINGLE_MANTISSA_BITS
        width = min(_SINGLE_GUESS_BITS, max(value_bits + 1, _LEAST_GUESS_BITS))
    else:
        mantissa_bits, width = _DOUBLE_MANTISSA_BITS, _DOUBLE_GUESS_BITS
    constant = 0.5 + magic % 2**mantissa_bits / 2**mantissa_bits

    doc = "pattern = X >> 1: the lowest bit of x's exponent, then the bits after its leading 1"
    with tape.section("seed_halve_pattern", doc) as names:
        odd = x.qubits[-1]
        pattern = tape.zeros(-width - 1, 0)
        tape.copy(x.scaled(-2), pattern)
        tape.flip([odd])
        tape.shift_if(odd, pattern.qubits, 1)
        tape.ops.append(gate("cx", odd, pattern.qubits[-1]))
        tape.flip([odd])
        names.update(x=x, pattern=pattern)

    doc = f"pattern = R - pattern, on the leading mantissa bits of R = {magic:#x}"
    with tape.section("seed_subtract_from_magic", doc) as names:
        # R - X is R + ~X + 1. Half a last place stands for the bits of X that were cut.
        guess = tape.view(pattern, -width, 1)
        tape.flip(guess.qubits[:-1])
        tape.add_constant(constant + 2.0 ** (-width - 1), guess)
        names.update(pattern=guess)

    doc = (
        "read the pattern as a number z: a borrow lowered its exponent, so move its mantissa right"
    )
    with tape.section("seed_read_pattern", doc) as names:
        # After a borrow it starts 0.111, so only the bits after those change, and a 1 moves in.
        no_borrow, tail = guess.qubits[-1], guess.bits(-width, -3)
        tape.flip([no_borrow])
        tape.shift_if(no_borrow, (*reversed(tail), *tape.pool.take(1)), 1)
        tape.ops.append(gate("cx", no_borrow, tail[-1]))
        tape.flip([no_borrow])
        names.update(z=guess.scaled(-1))
    return Guess(guess.scaled(-1), _MAGIC_ERROR + 2.0**-width)


def _power_of_two(tape: Tape, x: Fixed, value_bits: int) -> Guess:
    """The power of two below 1/√x, which is 1/2 for every normalised x."""
    guess = tape.zeros(-1, 0)
    tape.flip(guess.qubits)
    return Guess(guess, 0.5)


SEEDS = {
    "magic": Seed(
        "z = R - (X >> 1) on the floating-point pattern X of x",
        _magic,
        ideal_error=0.0344,
        paper_error=1 / 8,
    ),
    "power_of_two": Seed(
        "z = the power of two below it", _power_of_two, ideal_error=0.5, paper_error=1 / 2
    ),
}
