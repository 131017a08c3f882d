"""The reversible blocks. Each keeps its gates beside its meaning on integers.

Every block but `less_than` runs inside a computation that is undone later, so its Toffolis may be
`PAIRED`. With `ands`, a block spends clean qubits so that they are ANDs instead.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

from qsvtc.arrays import Qubits
from qsvtc.blocks.adder import Carry, ripple
from qsvtc.blocks.comparator import comparison_steps, deciding_bits
from qsvtc.circuit.gate_table import AND, PAIRED
from qsvtc.circuit.ir import Block, Op, each, gate, inverse


@dataclass(frozen=True)
class Reversible:
    """A block on registers of the given widths, followed by `scratch` qubits that stay 0.

    `meaning` maps the registers' values before to their values after, or to None for an input
    that the block does not promise to handle.
    """

    block: Block
    widths: tuple[int, ...]
    scratch: int
    meaning: Callable[..., tuple[int, ...] | None]


def _registers(*widths: int) -> list[range]:
    return [range(end - width, end) for width, end in zip(widths, accumulate(widths), strict=True)]


def _define(
    name: str,
    doc: str,
    ops: Sequence[Op],
    meaning: Callable[..., tuple[int, ...] | None],
    **widths: int,
) -> Reversible:
    used = max((max(op.qubits) + 1 for op in ops), default=0)
    scratch = max(0, used - sum(widths.values()))
    sizes = {**widths, "zero": scratch}
    arguments = tuple(f"{register}{i}" for register, size in sizes.items() for i in range(size))
    block = Block(name, doc, tuple(ops), arguments)
    return Reversible(block, tuple(widths.values()), scratch, meaning)


@cache
def adder(addend: int, total: int, carry_in: int, ands: bool = False) -> Reversible:
    """b += a + carry, modulo the size of b. a is no wider than b, and the carry has 0 or 1 bits.
    With `ands` each carry is kept in a clean qubit, and otherwise in a bit of a.
    """
    name, doc = f"add{addend}_into{total}", "b += a"
    if carry_in:
        name, doc = f"{name}_carry", f"{doc} + carry"
    return _define(
        name,
        doc,
        _ripple(addend, total, carry_in, ands),
        lambda c, x, y: (c, x, (x + y + c) % 2**total),
        carry=carry_in,
        a=addend,
        b=total,
    )


@cache
def growing_adder(width: int, ands: bool) -> Reversible:
    """b += a + carry, where b has one bit more than a, and that bit is 0 before."""
    return _define(
        f"add{width}_and_grow",
        "b += a + carry, where the top bit of b is 0 before",
        _ripple(width, width + 1, 1, ands, into_top=AND),
        lambda c, x, y: None if y >> width else (c, x, x + y + c),
        carry=1,
        a=width,
        b=width + 1,
    )


@cache
def untidy_adder(addend: int, total: int) -> Reversible:
    """b += a, leaving the carries in qubits that were 0. With its inverse, it takes half the ANDs
    of an adder that clears them."""

    def meaning(x: int, y: int, carries: int) -> tuple[int, ...] | None:
        kept = ((x + y) ^ x ^ y) % 2 ** (total - 1) >> 1
        return None if carries else (x, (x + y) % 2**total, kept)

    ops = _ripple(addend, total, 0, ands=True, keep_carries=True)
    name, doc = f"add{addend}_into{total}_untidy", "b += a, with the carries left behind"
    return _define(name, doc, ops, meaning, a=addend, b=total, carries=total - 2)


def _ripple(
    addend: int,
    total: int,
    carry_in: int,
    ands: bool,
    into_top: str = PAIRED,
    keep_carries: bool = False,
) -> list[Op]:
    """The gates of an adder on the carry, a, b and scratch. The last carry goes `into_top` of b."""
    carries, a, b, scratch = _registers(carry_in, addend, total, total)
    spare = iter(scratch)

    def place(i: int, inputs: Qubits) -> Carry:
        if i == total - 2:
            return Carry(b[-1], into_top, stays=True)
        if ands:
            return Carry(next(spare), AND, keep_carries)
        return Carry(a[i] if len(inputs) == 2 else next(spare), PAIRED, keep_carries)

    up, down, _ = ripple(a, b[:-1], tuple(carries), place)
    ops = [op for gates in up for op in gates] + down
    top_inputs = [*carries, *a] if total == 1 else a[total - 1 :]
    return ops + [gate("cx", qubit, b[-1]) for qubit in top_inputs]


@cache
def less_than(width: int, ands: bool) -> Reversible:
    """result ^= (a < b), which is the carry out of ~a + b.

    It leaves no relative phase, so it need not be undone: each carry is taken back by the mirror
    image of its gates, and without `ands` the last one is an exact Toffoli.
    """
    a, b, (result,), scratch = _registers(width, width, 1, width)

    def place(i: int, inputs: Qubits) -> Carry:
        if i == width - 1 and not ands:
            return Carry(result, "ccx")
        return Carry(scratch[i]) if ands or len(inputs) == 1 else Carry(a[i], PAIRED)

    up, _, (carry,) = ripple(a, b, (), place)
    ops = [op for gates in up for op in gates]
    chain = each("x", a) + [op for op in ops if result not in op.qubits]
    answer = [gate("cx", carry, result)] if ands else [op for op in ops if result in op.qubits]
    return _define(
        f"less_than{width}",
        "result ^= (a < b)",
        chain + answer + inverse(chain),
        lambda x, y, flag: (x, y, flag ^ (x < y)),
        a=width,
        b=width,
        result=1,
    )


@cache
def complement_if(width: int) -> Reversible:
    """Flip every bit of a under a control. Around an adder, it turns adding into subtracting."""
    return _define(
        f"complement{width}",
        "a = ~a if the control is set",
        [gate("cx", 0, 1 + i) for i in range(width)],
        lambda control, a: (control, a ^ (2**width - 1) * control),
        control=1,
        a=width,
    )


@cache
def shift_if(width: int, places: int) -> Reversible:
    """Shift a left under a control. The bits that would fall off must be 0."""
    ops = []
    for low in range(width - places, 0, -1):
        exchange = gate("cx", low + places, low)
        ops += [exchange, gate(PAIRED, 0, low, low + places), exchange]

    def meaning(control: int, a: int) -> tuple[int, int] | None:
        shifted = a << places * control
        return (control, shifted) if shifted < 2**width else None

    doc = f"a <<= {places} if the control is set"
    return _define(f"shift{width}_by{places}", doc, ops, meaning, control=1, a=width)


@cache
def at_least(width: int, bound: int, ands: bool) -> Reversible:
    """result = (a >= bound), for 0 < bound < 2^width: a chain of ANDs and ORs from below."""
    a, (result,), scratch = _registers(width, 1, width)
    lowest, *higher = deciding_bits(bound, a)
    ops = [gate("cx", lowest, result)]
    if higher:
        outputs = [*scratch[: len(higher) - 1], result]
        *steps, last = comparison_steps(bound, a, outputs, AND if ands else PAIRED)
        chain = [op for step in steps for op in step]
        ops = chain + last + inverse(chain)
    return _define(
        f"compare{width}_with{bound}",
        f"result = (a >= {bound})",
        ops,
        lambda x, flag: None if flag else (x, int(x >= bound)),
        a=width,
        result=1,
    )


@cache
def one_minus(width: int, ands: bool) -> Reversible:
    """y = 1 - u, rounded to nearest and held below 1, or 0 unless `keep` is set.

    u has one bit more than y. The carries of ~u + 1 are formed in y itself; the last one says that
    the sum reached 1, and turns its zeros into ones.
    """
    (keep,), u, y, (full,) = _registers(1, width + 1, width, 1)
    onto_zero = AND if ands else PAIRED
    ops = [*each("x", u), gate(onto_zero, keep, u[0], y[0])]
    for bit, digit, carry in zip(u[1:], y, [*y[1:], full], strict=True):
        ops += [gate(onto_zero, digit, bit, carry), gate(PAIRED, keep, bit, digit)]
    ops += [gate("cx", full, digit) for digit in y] + each("x", u)

    def meaning(kept: int, x: int, out: int, over: int) -> tuple[int, ...] | None:
        rounded = kept * (2**width - (x + 1) // 2)
        return None if out or over else (kept, x, min(rounded, 2**width - 1), rounded >> width)

    doc = (
        f"y = 1 - ratio if keep is set, rounded and held below 1. Bit weights: y0 = 2^-{width};"
        f" ratio0 = 2^-{width + 1}."
    )
    widths = {"keep": 1, "ratio": width + 1, "y": width, "full": 1}
    return _define(f"one_minus{width}", doc, ops, meaning, **widths)
