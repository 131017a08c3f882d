"""The reversible blocks. Each keeps its gates beside its meaning on integers.

Every block runs inside a computation that is undone later, so its Toffolis are `PAIRED`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

from qsvtc.ir import PAIRED, Block, Op, each, gate, inverse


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
def adder(addend: int, total: int, carry_in: int) -> Reversible:
    """b += a + carry, modulo the size of b: the ripple of Cuccaro et al. (quant-ph/0410184).

    `carry_in` is the width of the carry, 0 or 1. a is no wider than b.
    """
    carries, a, b, scratch = _registers(carry_in, addend, total, total)
    spare = iter(scratch)
    ops: list[Op] = []
    unwind: list[Op] = []
    carry = list(carries)
    for i in range(total - 1):
        last = i == total - 2
        inputs = [*carry, *a[i : i + 1]]
        if len(inputs) == 2:
            c, x = inputs
            majority = gate(PAIRED, c, b[i], b[-1] if last else x)
            ops += [gate("cx", x, b[i]), gate("cx", x, c), majority]
            ops += [gate("cx", x, b[-1])] * last
            finish = [gate("cx", x, c), gate("cx", c, b[i])]
        else:
            majority = gate(PAIRED, inputs[0], b[i], b[-1] if last else next(spare))
            ops.append(majority)
            finish = [gate("cx", inputs[0], b[i])]
        unwind = [majority] * (not last) + finish + unwind
        carry = [majority.qubits[-1]]
    top = [*(carries if total == 1 else ()), *a[total - 1 :]]
    return _define(
        f"add{addend}_into{total}" + "_carry" * carry_in,
        "b += a" + " + carry" * carry_in,
        ops + unwind + [gate("cx", qubit, b[-1]) for qubit in top],
        lambda c, x, y: (c, x, (x + y + c) % 2**total),
        carry=carry_in,
        a=addend,
        b=total,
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
def at_least(width: int, bound: int) -> Reversible:
    """result ^= (a >= bound), for 0 < bound < 2^width: a chain of ANDs and ORs from below."""
    a, (result,), scratch = _registers(width, 1, width)
    first = (bound & -bound).bit_length() - 1
    links: list[list[Op]] = []
    so_far = a[first]
    for i, out in zip(a[first + 1 :], scratch, strict=False):
        out = result if i == width - 1 else out
        de_morgan = [] if bound >> i & 1 else each("x", (so_far, i))
        flip = [gate("x", out)] if de_morgan else []
        links.append([*de_morgan, gate(PAIRED, so_far, i, out), *de_morgan, *flip])
        so_far = out
    chain = [op for link in links[:-1] for op in link]
    return _define(
        f"compare{width}_with{bound}",
        f"result ^= (a >= {bound})",
        chain + links[-1] + inverse(chain) if links else [gate("cx", so_far, result)],
        lambda x, flag: (x, flag ^ (x >= bound)),
        a=width,
        result=1,
    )


@cache
def one_minus(width: int) -> Reversible:
    """y = 1 - u, rounded to nearest and held below 1, or 0 unless `keep` is set.

    u has one bit more than y. The carries of ~u + 1 are formed in y itself; the last one says that
    the sum reached 1, and turns its zeros into ones.
    """
    (keep,), u, y, (full,) = _registers(1, width + 1, width, 1)
    ops = [*each("x", u), gate(PAIRED, keep, u[0], y[0])]
    for bit, digit, carry in zip(u[1:], y, [*y[1:], full], strict=True):
        ops += [gate(PAIRED, digit, bit, carry), gate(PAIRED, keep, bit, digit)]
    ops += [gate("cx", full, digit) for digit in y] + each("x", u)

    def meaning(kept: int, x: int, out: int, over: int) -> tuple[int, ...] | None:
        rounded = kept * (2**width - (x + 1) // 2)
        return None if out or over else (kept, x, min(rounded, 2**width - 1), rounded >> width)

    doc = "y = 1 - u, rounded, if keep is set"
    return _define(f"one_minus{width}", doc, ops, meaning, keep=1, u=width + 1, y=width, full=1)
