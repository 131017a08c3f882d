"""The paper's U_{σ,τ}: from a clock code to y = (1 - τ/σ)₊, by Newton's iteration for 1/√x."""

import math
from dataclasses import dataclass
from functools import cached_property

from qsvtc.arithmetic import blocks, model
from qsvtc.arithmetic.fixed import Fixed, Tape, top_above
from qsvtc.arithmetic.multiply import constant_digits, digits, negated, product, square
from qsvtc.arithmetic.seeds import SEEDS
from qsvtc.ir import AND, PAIRED, Array, Block, gate

_GUARD_BITS = 3


def step_error(error: float) -> float:
    """The relative error after one exact step, from a guess that is `error` too low."""
    return 1.5 * error**2 - 0.5 * error**3


def steps_needed(seed: str, value_bits: int) -> int:
    """The steps after which the iteration is within half a last place of y."""
    error, steps = SEEDS[seed].ideal_error, 0
    while error > 2.0 ** (-value_bits - 1):
        error, steps = step_error(error), steps + 1
    return steps


@dataclass(frozen=True)
class Threshold:
    """value = 2^d (1 - tau/√(clock - offset))₊, where `tau` is in roots of clock steps.

    The block acts on the clock, which it leaves as garbage, then `value`, then work qubits. With
    `ands` it gives the same y from ANDs, on more qubits.
    """

    clock_bits: int
    offset: float
    tau: float
    value_bits: int
    steps: int
    seed: str
    ands: bool = False

    @property
    def first_code(self) -> int:
        """The lowest code whose σ is above τ. One that equals it up to rounding is not."""
        return math.floor(self.offset + self.tau**2 * (1 + 1e-14)) + 1

    @property
    def block(self) -> Block:
        return self._built[0]

    @property
    def width(self) -> int:
        return self._built[1]

    def y(self, codes: Array) -> Array:
        """What the gates give for each clock code."""
        return model.value_of(self.block, self.width, self.clock_bits, self.value_bits, codes)

    @cached_property
    def _built(self) -> tuple[Block, int]:
        end = self.clock_bits + self.value_bits
        tape = Tape(end, idle=tuple(range(self.clock_bits, end)), ands=self.ands)
        if self.first_code < 2**self.clock_bits:
            self._record(tape)
        doc = "value = 1 - tau/sigma for the eigenvalue on the clock, or 0 if sigma <= tau"
        return Block("threshold_arithmetic", doc, tuple(tape.ops)), tape.pool.end

    def _record(self, tape: Tape) -> None:
        seed = SEEDS[self.seed]
        precisions = self._precisions()
        with tape.section("normalise", "test sigma > tau; shift sigma^2 to a mantissa x in [1, 4)"):
            above = tape.at_least(tuple(range(self.clock_bits)), self.first_code)
            x, exponent, shifts, furthest = self._normalise(tape, precisions[-1] + 3)
        with tape.section("newton_seed", seed.doc):
            z, error = seed.build(tape, x, self.value_bits)

        # τ/σ = factor × z × 2^(power + shift), with the factor kept just under 1.
        scale = self.tau * 2.0 ** (-exponent / 2)
        power = top_above(scale * 1.07)
        factor = math.ldexp(scale, -power)
        if self.steps and abs(factor - 0.5) > 2.0 ** -precisions[-1]:
            # The iteration and the truncations err low. A larger constant centres them.
            bias = min(self._errors()[-1] / 2, 2.0**-self.value_bits / 4)
            factor *= 1 + bias + 2.0 ** -precisions[-1]
        for step, bits in enumerate(precisions[1:], 1):
            last = step == self.steps
            doc = "z = z + z(1 - x z^2)/2" + ", times tau" * last
            with tape.section(f"newton_step{step}", doc):
                z, error = _step(tape, x, z, error, bits, factor if last else None)
        if not self.steps:
            with tape.section("times_tau", "z = tau z"):
                z = _times(tape, z, factor, precisions[0])
        with tape.section("clamp", "shift back; value = 1 - tau z, clamped at 0"):
            self._finish(tape, z.scaled(power), shifts, furthest, above)

    def _errors(self) -> list[float]:
        """The worst relative error of the seed and after each step, in exact arithmetic."""
        errors = [SEEDS[self.seed].ideal_error]
        for _ in range(self.steps):
            errors.append(max(step_error(errors[-1]), 2.0**-60))
        return errors

    def _precisions(self) -> list[int]:
        """Fraction bits after the seed and each step. A step doubles the good bits, so the one
        before it needs only half, and none keeps more than the iteration has made good."""
        wanted, precisions = self.value_bits, []
        for error in reversed(self._errors()):
            wanted = min(wanted, math.ceil(-math.log2(error)) + 1)
            precisions.append(max(wanted, 2) + _GUARD_BITS + (wanted > 20))
            wanted = max(wanted // 2 + 2, 4)
        return precisions[::-1]

    def _normalise(self, tape: Tape, bits: int) -> tuple[Fixed, int, list[int], int]:
        """Write clock - offset as x × 2^exponent / 4^shift. Gives x, the exponent, the qubits of
        the shift (most significant first), and the largest shift that a code above τ can need."""
        least = self.first_code - self.offset
        exact = float(self.offset).as_integer_ratio()[1].bit_length() - 1
        low = -min(exact, bits + max(0, 1 - top_above(least)))
        top = top_above(2**self.clock_bits - 1 - self.offset + 2.0 ** (low - 1))
        x = tape.view(Fixed(tuple(range(self.clock_bits)), 0), low, self.clock_bits)
        tape.add_constant(-self.offset, x)
        least = self.first_code - math.ldexp(round(math.ldexp(self.offset, -low)), low)
        furthest = (top - top_above(least)) // 2
        qubits, shifts = x.bits(low, top), []
        for stage in reversed(range(furthest.bit_length())):
            places = 2 << stage
            qubits = qubits[-(bits + 2 * places) :]
            shifts.append(tape.at_least(qubits[-places:], 1))
            tape.flip(shifts[-1:])
            tape.shift_if(shifts[-1], qubits, places)
        return Fixed(qubits, 2 - len(qubits)), top - 2, shifts, furthest

    def _finish(self, tape: Tape, u: Fixed, shifts: list[int], furthest: int, above: int) -> None:
        low, top = -self.value_bits - 1, min(1, u.top + furthest)
        for index, control in enumerate(shifts):
            places = 1 << (len(shifts) - 1 - index)
            u = tape.view(u, min(max(u.low, low - 2 * places + 1), top), top)
            tape.shift_if(control, u.qubits, places)
        if top == 1:
            u = tape.view(u, low, 1)
            (keep,) = tape.pool.take(1)
            tape.flip(u.qubits[-1:])
            tape.ops.append(gate(AND if self.ands else PAIRED, above, u.qubits[-1], keep))
            above = keep
        value, tape.idle = tape.idle, ()
        fraction = tape.view(u, low, 0).qubits
        tape.call(
            blocks.one_minus(self.value_bits, self.ands),
            (above,),
            fraction,
            value,
            tape.pool.take(1),
        )


def _times(tape: Tape, z: Fixed, factor: float, bits: int) -> Fixed:
    """factor × z, for z at most a little over 1."""
    rows = constant_digits(factor, -bits)
    if len(rows) == 1:
        return z.scaled(rows[0].shift)
    scaled = product(tape, z, min(2.0**z.top, 1.06), rows, -bits - 1, 0 if bits > 5 else 1)
    return Fixed(scaled.qubits, scaled.low)


def _step(
    tape: Tape, x: Fixed, z: Fixed, error: float, bits: int, factor: float | None
) -> tuple[Fixed, float]:
    """z + z(1 - xz²)/2 to `bits` places, times `factor` if given, and a bound on its error.

    The bracket is within 2 × error of 0, so its leading bits are known and need no adders.
    """
    noise = (bits + 8) * 2.0**-bits / 2
    bracket_bound = min(2 * error + error**2 + 2 * noise, 0.99)
    top = top_above(bracket_bound) + 1
    z_squared = square(tape, z, max(2 * z.low - 2, -bits - 1))
    bound = min(2.0**z_squared.top, 1.12)
    low = 1 - bits
    excess = product(tape, z_squared, bound, digits(x), low, top)
    excess = tape.view(excess, low, top, signed=True)
    tape.add_constant(-1, excess)

    base = z if factor is None else _times(tape, z, factor, bits)
    low = -bits - (factor is not None)
    rows = negated(digits(excess.scaled(-1)))
    change = product(tape, base, min(2.0**base.top, 1.06), rows, low, top)
    result = tape.view(base, low + (factor is None), int(factor is None or bits < 6))
    tape.add(change, result)
    return result, 1.5 * error**2 + 0.5 * error**3 + noise
