"""The gates of a piecewise polynomial: look up, align t, Horner's steps, and saturate."""

from dataclasses import dataclass, replace

import numpy as np

from qsvtc.arithmetic import horner, model, reversible
from qsvtc.arithmetic.fixed import Fixed, Tape, top_above
from qsvtc.arithmetic.horner import Formats
from qsvtc.arithmetic.segments import FitTarget, Segments, partial_sum_bounds
from qsvtc.arrays import Array, Qubits
from qsvtc.blocks.lookup import look_up_segment


@dataclass(frozen=True)
class _Column:
    """A register that the lookup fills: its code on each segment, and below the first."""

    qubits: Qubits
    codes: Array
    below: int = 0


def table(goal: FitTarget, segments: Segments, ands: bool) -> Tape:
    """Constants need only the lookup."""
    tape = Tape(goal.clock_bits + goal.value_bits, ands=ands)
    clock, value = _clock_and_value(goal)
    codes = np.round(segments.coefficients[:, 0] * 2.0**goal.value_bits).astype(np.int64)
    with tape.section("look_up_value", "value = the constant of the clock's segment") as names:
        _look_up(tape, goal, segments, [_Column(value, codes)])
        names.update(code=clock, y=Fixed(value, -goal.value_bits))
    return tape


def sign_bits(goal: FitTarget, formats: Formats) -> int:
    """How many leading bits of `value` are all alike, as in a sign extension, whenever s_0 is
    outside [0, 1). Saturating needs at least one."""
    furthest_outside = formats.worst_noise() + max(formats.worst_noise(), goal.error)
    return min(-top_above(furthest_outside), formats.fractions[0], goal.value_bits)


def polynomial(goal: FitTarget, segments: Segments, formats: Formats, ands: bool) -> Tape:
    sloped = segments.coefficients[:, 1:].any(axis=1)
    shifts = np.where(sloped, formats.span - segments.bits, 0)
    coefficients, formats = _in_aligned_t(goal, segments, shifts, formats)

    # Dropping the guard bits rounds down, so the sum is raised by half a place of what is kept.
    kept_bits = min(formats.fractions[0], goal.value_bits)
    coefficients[:, 0] += 2.0**-kept_bits / 2
    # Below the first code the sum is always negative, and so saturates at exactly 0.
    below = np.zeros((1, formats.degree + 1))
    below[0, 0] = -formats.worst_noise()
    trailing_bits = kept_bits - max(sign_bits(goal, formats), 1)

    tape = Tape(goal.clock_bits + goal.value_bits, ands=ands)
    clock, value = _clock_and_value(goal)
    trailing, leading = value[-kept_bits:][:trailing_bits], value[-kept_bits:][trailing_bits:]
    low = tape.pool.take(formats.fractions[0] - len(leading))
    outside = tape.pool.take(1)
    sums = [low + leading + outside, *(tape.pool.take(width) for width in formats.widths[1:])]
    shift = tape.pool.take(int(shifts.max()).bit_length())
    tape.idle = value[: -len(leading)]

    doc = (
        f"look up the polynomial c0 + c1 t + ... of the clock's segment, one of {len(shifts)}, over"
        f" which t runs from -1/2 to 1/2. Below the code {goal.first_code}, it is just under 0"
    )
    with tape.section("look_up_segment", doc) as names:
        registers = zip(sums, formats.codes(coefficients), formats.codes(below), strict=True)
        columns = [_Column(qubits, codes, int(zero[0])) for qubits, codes, zero in registers]
        _look_up(tape, goal, segments, [*columns, _Column(shift, shifts)])
        names.update(code=clock, shift=shift)
        names.update({f"c{k}_": qubits for k, qubits in enumerate(sums)})
    doc = "shift the clock left, so that its place t in the segment always lands on the same bits"
    with tape.section("align_t", doc) as names:
        t = _align(tape, clock, shift, formats)
        names.update(shift=shift, t=t, code=clock)
    for k in reversed(range(formats.degree)):
        _step(tape, k, t, sums[k + 1], sums[k], formats)
    with tape.section("saturate", "y = s0 without its guard bits, held within [0, 1)") as names:
        tape.ops += horner.saturate(outside[0], low[len(low) - trailing_bits :], leading, trailing)
        names.update(y=Fixed(value, -goal.value_bits), s0_=Fixed(sums[0], -formats.fractions[0]))
    return tape


def _clock_and_value(goal: FitTarget) -> tuple[Qubits, Qubits]:
    qubits = tuple(range(goal.clock_bits + goal.value_bits))
    return qubits[: goal.clock_bits], qubits[goal.clock_bits :]


def _look_up(tape: Tape, goal: FitTarget, segments: Segments, columns: list[_Column]) -> None:
    """Starting the first segment at `first_code` makes the lookup compare with it exactly."""
    words = [0] * (len(segments.start) + 1)
    output: Qubits = ()
    for column in columns:
        codes = [column.below, *column.codes.tolist()]
        words = [word | code << len(output) for word, code in zip(words, codes, strict=True)]
        output += column.qubits
    starts = [0, *np.maximum(segments.start, goal.first_code).tolist()]
    if goal.first_code <= 0:
        starts, words = starts[1:], words[1:]
    changes = [i for i, word in enumerate(words) if i == 0 or word != words[i - 1]]
    clock, _ = _clock_and_value(goal)
    starts, words = [starts[i] for i in changes], [words[i] for i in changes]
    tape.ops += look_up_segment(starts, words, clock, output, tape.scratch, tape.ands)


def _align(tape: Tape, clock: Qubits, shift: Qubits, formats: Formats) -> Qubits:
    """The qubits of t. Each stage keeps only the bits that later ones could still bring into t."""
    window = clock[: formats.span]
    for stage in reversed(range(len(shift))):
        places = 1 << stage
        window = window[-(formats.t_bits + 2 * places - 1) :]
        tape.shift_if(shift[stage], window, places)
    return window[-formats.t_bits :]


def _in_aligned_t(
    goal: FitTarget, segments: Segments, shifts: Array, formats: Formats
) -> tuple[Array, Formats]:
    """The coefficients for t as the gates give it, and formats in which no sum can wrap.

    The bits that a shift pushes out at the top come back in at the bottom. They are the same all
    over a segment, so they only move its t by a constant.
    """
    clock, _ = _clock_and_value(goal)
    inputs = tuple(range(goal.clock_bits + int(shifts.max()).bit_length()))
    while True:
        tape = Tape(len(inputs))
        t = _align(tape, clock, inputs[len(clock) :], formats)
        codes = segments.start | shifts << len(clock)
        first_t = (model.evaluate(tape.ops, len(inputs), inputs, codes, t) + 0.5) / 2 ** len(t)
        moved = np.where(segments.bits < len(t), first_t - 0.5 / 2.0**segments.bits, 0)
        coefficients = segments.coefficients.copy()
        for done in range(formats.degree):
            for k in reversed(range(done, formats.degree)):
                coefficients[:, k] -= moved * coefficients[:, k + 1]

        bounds = partial_sum_bounds(coefficients).max(axis=0)
        widths = list(formats.widths)
        for k in range(1, formats.degree + 1):
            if bounds[k] + formats.worst_noise(k) >= formats.reach(k):
                widths[k] += 1
        if tuple(widths) == formats.widths:
            return coefficients, formats
        formats = replace(formats, widths=tuple(widths))


def _step(tape: Tape, k: int, t: Qubits, factor: Qubits, total: Qubits, formats: Formats) -> None:
    rows, name = formats.rows[k], f"horner_step{formats.degree - k}"
    place = Fixed(t, -len(t), centred=True)
    inner = Fixed(factor, -formats.fractions[k + 1], centred=True)
    outer = Fixed(total, -formats.fractions[k], centred=k > 0)
    c, s = f"c{k}", f"s{k + 1}"
    doc = f"s{k} = {c} + t {s}, in the place of {c}"
    if k + 1 == formats.degree:
        doc += f", where {s} is c{k + 1}"
    with tape.section(name, doc) as step_names:
        doc = f"product = t {s}, plus a constant that {c} allows for"
        with tape.section(f"{name}_multiply", doc) as names:
            product = Fixed(horner.multiply(tape, t, factor, rows), outer.low)
            names.update({"t": place, f"{s}_": inner, "product": product})
        step_names.update(names)
        with tape.section(f"{name}_add", f"{c} += product") as names:
            if tape.ands and k == 0:
                # Nothing after the last sum needs scratch, so its carries may as well stay.
                addend, carries = product.qubits[: len(total)], tape.pool.take(len(total) - 2)
                tape.call(reversible.untidy_adder(len(addend), len(total)), addend, total, carries)
            else:
                tape.add(product, outer)
            names.update({"product": product, f"{c}_": outer})
        step_names.update(names)
