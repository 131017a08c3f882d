"""The paper's U_{σ,τ}: from a clock code to y = (1 - τ/σ)₊, by Newton's iteration for 1/√x."""

import math
from dataclasses import dataclass
from functools import cached_property

from qsvtc.arithmetic import model
from qsvtc.arithmetic.fixed import Fixed, Tape, top_above
from qsvtc.arithmetic.multiply import constant_digits, digits, negated, product, square
from qsvtc.arithmetic.normalise import clamp, normalise
from qsvtc.arithmetic.seeds import SEEDS, Guess
from qsvtc.arrays import Array
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Block

_GUARD_BITS = 3
"""Bits kept beyond the correct ones, since each row of a product adds a rounding error."""
_LONG_PRODUCT_BITS = 20
"""Beyond this many correct bits a product has so many rows that it needs one more guard bit."""
_OVERLAP_BITS = 2
"""A step doubles the correct bits, so the step before needs only half as many. It keeps this many
more, so that its error hardly shows."""
_LEAST_EARLY_BITS = 4
"""Rounding any coarser before a step would throw away the seed's accuracy."""
_MANTISSA_GUARD_BITS = 3
"""Bits of x beyond the last step's: two are before the point, and one hides the truncation."""
_LARGEST_Z = 1.06
"""1/√x is at most 1, and the seed and the roundings overshoot it by less than 6%."""
_LARGEST_Z_SQUARED = 1.12
_HEADROOM = 1.07
"""τ's factor stays this far below 1, so that factor × z needs no bit before the point."""
_COARSE_BITS = 5
"""With this few bits, rounding can use up the headroom, and the bit before the point is kept."""
_EXTRA_ROUNDINGS = 8
"""A step rounds once for each bit of precision, and up to this many times more at the ends."""
_LARGEST_EXCESS = 0.99
"""x z² is between 0 and 2 from any seed, so x z² - 1 never needs a bit before the point."""
_TIE = 1e-14
"""A code this close to τ², relatively, differs from it only by the rounding of doubles."""
_LEAST_ERROR = 2.0**-60
"""Below the last place of any `value`. It keeps the logarithm of a squared error finite."""
_TAU = "times tau, up to a power of two that the clamp puts back"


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
    """value = 2^d (1 - tau/√(clock - offset))₊, where `tau`² is in clock steps.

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
        return math.floor(self.offset + self.tau**2 * (1 + _TIE)) + 1

    @cached_property
    def block(self) -> Block:
        doc = "value = 1 - tau/sigma for the eigenvalue on the clock, or 0 if sigma <= tau"
        return Block("threshold_arithmetic", doc, tuple(self._taped(named=True).ops))

    @property
    def width(self) -> int:
        return self._draft.pool.end

    def y(self, codes: Array) -> Array:
        """What the gates give for each clock code."""
        gates = Block("", "", self._draft.ops)
        return model.value_of(gates, self.width, self.clock_bits, self.value_bits, codes)

    def round_trip(self, cost: CostModel) -> int:
        """The price of the gates and their inverse."""
        return cost.round_trip(self._draft.ops)

    @cached_property
    def _draft(self) -> Tape:
        """The gates of `block` without their names, since the planner tries hundreds."""
        return self._taped(named=False)

    def _taped(self, named: bool) -> Tape:
        end = self.clock_bits + self.value_bits
        tape = Tape(end, idle=tuple(range(self.clock_bits, end)), ands=self.ands, named=named)
        if self.first_code < 2**self.clock_bits:
            self._record(tape)
        return tape

    def _record(self, tape: Tape) -> None:
        clock, value = tuple(range(self.clock_bits)), tape.idle
        precisions = self._precisions()
        mantissa_bits = precisions[-1] + _MANTISSA_GUARD_BITS
        source = normalise(tape, clock, self.offset, self.first_code, mantissa_bits)
        guess = SEEDS[self.seed].record(tape, source.x, self.value_bits)

        # τ/σ = factor × z × 2^(power + shift), with the factor kept just under 1.
        scale = self.tau * 2.0 ** (-source.exponent / 2)
        power = top_above(scale * _HEADROOM)
        factor = math.ldexp(scale, -power)
        if self.steps:
            for step in range(1, self.steps):
                guess = _step(tape, step, source.x, guess, precisions[step])
            factor = self._centred(factor, precisions[-1])
            tau_z = _step(tape, self.steps, source.x, guess, precisions[-1], factor).z
        else:
            tau_z = _times_tau(tape, "times_tau", guess.z, factor, precisions[0])
        clamp(tape, tau_z.scaled(power), source, value)

    def _centred(self, factor: float, bits: int) -> float:
        """The iteration and the truncations err low, and a larger factor centres them. One half
        stays as it is, since multiplying by it takes no gate."""
        if abs(factor - 0.5) <= 2.0**-bits:
            return factor
        bias = min(self._errors()[-1] / 2, 2.0**-self.value_bits / 4)
        return factor * (1 + bias + 2.0**-bits)

    def _errors(self) -> list[float]:
        """The worst relative error of the seed and after each step, in exact arithmetic."""
        errors = [SEEDS[self.seed].ideal_error]
        for _ in range(self.steps):
            errors.append(max(step_error(errors[-1]), _LEAST_ERROR))
        return errors

    def _precisions(self) -> list[int]:
        """Fraction bits after the seed and each step. None keeps more than the next step needs, or
        than the iteration has made correct."""
        wanted, precisions = self.value_bits, []
        for error in reversed(self._errors()):
            wanted = min(wanted, math.ceil(-math.log2(error)) + 1)
            guard = _GUARD_BITS + 1 if wanted > _LONG_PRODUCT_BITS else _GUARD_BITS
            precisions.append(max(wanted, 2) + guard)
            wanted = max(wanted // 2 + _OVERLAP_BITS, _LEAST_EARLY_BITS)
        return precisions[::-1]


def _step(
    tape: Tape, number: int, x: Fixed, guess: Guess, bits: int, factor: float | None = None
) -> Guess:
    """z + z(1 - xz²)/2 to `bits` places. The last step also multiplies by τ's `factor`."""
    z, error, prefix = guess.z, guess.error, f"step{number}"
    noise = (bits + _EXTRA_ROUNDINGS) * 2.0**-bits / 2
    # xz² is within twice z's error of 1, so its leading bits are known and need no adders.
    top = top_above(min(2 * error + error**2 + 2 * noise, _LARGEST_EXCESS)) + 1
    if factor is None:
        doc = "z = z + z (1 - x z^2)/2, which brings z closer to 1/sqrt(x)"
    else:
        doc = f"tau_z = {factor:.6g} (z + z (1 - x z^2)/2): the last step towards 1/sqrt(x), {_TAU}"

    with tape.section(f"newton_step{number}", doc) as names:
        with tape.section(f"{prefix}_square", "square = z^2") as inner:
            squared = square(tape, z, max(2 * z.low - 2, -bits - 1))
            inner.update(z=z, square=squared)
        excess = _excess(tape, prefix, x, squared, 1 - bits, top)

        if factor is None:
            base, base_name, low, result_top = z, "z", -bits, 1
        else:
            base = _times_tau(tape, f"{prefix}_times_tau", z, factor, bits)
            base_name, low, result_top = "tau_z", -bits - 1, _top_of_tau_z(bits)
        doc = f"change = -{base_name} excess/2, which is {base_name} (1 - x z^2)/2"
        with tape.section(f"{prefix}_multiply_by_z", doc) as inner:
            rows = negated(digits(excess.scaled(-1)))
            change = product(tape, base, min(2.0**base.top, _LARGEST_Z), rows, low, top)
            inner.update({base_name: base, "excess": excess, "change": change})
        with tape.section(f"{prefix}_add", f"{base_name} += change") as inner:
            result = tape.view(base, 1 - bits if factor is None else low, result_top)
            tape.add(change, result)
            inner.update({"change": change, base_name: result})
        names.update(x=x, z=result if factor is None else z, old_z=z, square=squared)
        names.update(excess=excess, change=change, tau_z=result)
    return Guess(result, 1.5 * error**2 + 0.5 * error**3 + noise)


def _excess(tape: Tape, prefix: str, x: Fixed, squared: Fixed, low: int, top: int) -> Fixed:
    """xz² - 1, modulo 2^top."""
    name, doc = f"{prefix}_multiply_by_x", "excess = x square"
    if top <= 0:
        name += "_subtract_1"
        doc += " - 1. The product is near 1, so leaving out its leading bits subtracts the 1"
    with tape.section(name, doc) as names:
        bound = min(2.0**squared.top, _LARGEST_Z_SQUARED)
        excess = tape.view(
            product(tape, squared, bound, digits(x), low, top), low, top, signed=True
        )
        names.update(x=x, square=squared, excess=excess)
    with tape.section(f"{prefix}_subtract_1", "excess -= 1") as names:
        tape.add_constant(-1, excess)
        names.update(excess=excess)
    return excess


def _times_tau(tape: Tape, name: str, z: Fixed, factor: float, bits: int) -> Fixed:
    """factor × z. A power of two takes no gate."""
    rows = constant_digits(factor, -bits)
    if len(rows) == 1:
        return z.scaled(rows[0].shift)
    with tape.section(name, f"tau_z = {factor:.6g} z: z {_TAU}") as names:
        bound = min(2.0**z.top, _LARGEST_Z)
        tau_z = Fixed(
            product(tape, z, bound, rows, -bits - 1, _top_of_tau_z(bits)).qubits, -bits - 1
        )
        names.update(z=z, tau_z=tau_z)
    return tau_z


def _top_of_tau_z(bits: int) -> int:
    return 1 if bits <= _COARSE_BITS else 0
