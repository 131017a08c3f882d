"""Fixed-point numbers on qubits, and a tape that records arithmetic on them."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache

from qsvtc.arithmetic import blocks
from qsvtc.ir import Block, Op, Pool, Qubits, each, gate, placed


@dataclass(frozen=True)
class Fixed:
    """A number whose qubit i has the weight 2^(low + i), least significant first.

    A `signed` number is in two's complement, and a `centred` one counts from the middle of its
    range. Sums wrap modulo 2^top, so whoever makes a register makes it wide enough. An addend with
    more fraction bits than its sum is rounded to nearest.
    """

    qubits: Qubits
    low: int
    signed: bool = False
    centred: bool = False

    @property
    def top(self) -> int:
        return self.low + len(self.qubits)

    @property
    def sign_note(self) -> str:
        if self.centred:
            return ", less the middle of its range"
        return ", signed" if self.signed else ""

    def bits(self, low: int, top: int) -> Qubits:
        """Those of the weights 2^low up to, not including, 2^top that this number has."""
        return self.qubits[max(low - self.low, 0) : max(top - self.low, 0)]

    def scaled(self, exponent: int) -> "Fixed":
        """This number times 2^exponent, which takes no gate."""
        return Fixed(self.qubits, self.low + exponent, self.signed)


Registers = dict[str, Fixed | Qubits]


@cache
def _numbered(name: str, count: int) -> tuple[str, ...]:
    return tuple(f"{name}{i}" for i in range(count))


def _named_call(name: str, doc: str, ops: Sequence[Op], registers: Registers) -> Op:
    """`ops` as one call. A qubit in two registers is named for the first, and one in none is
    `spare`: scratch, or garbage that nothing reads again."""
    unnamed = {qubit for op in ops for qubit in op.qubits}
    arguments: dict[int, str] = {}
    formats = []
    for label, register in registers.items():
        qubits = register.qubits if isinstance(register, Fixed) else register
        if isinstance(register, Fixed):
            formats.append(f"{label}[i] is worth 2^(i{register.low:+}){register.sign_note}")
        for qubit, argument in zip(qubits, _numbered(label, len(qubits)), strict=True):
            if qubit in unnamed:
                unnamed.remove(qubit)
                arguments[qubit] = argument
    arguments.update(zip(sorted(unnamed), _numbered("spare", len(unnamed)), strict=True))
    if formats:
        doc = f"{doc}. Formats: {'; '.join(formats)}."
    body = placed(ops, {qubit: index for index, qubit in enumerate(arguments)})
    return Block(name, doc, tuple(body), tuple(arguments.values())).on(arguments)


def top_above(bound: float) -> int:
    """The least `top` of an unsigned number that reaches `bound`."""
    return math.frexp(bound)[1]


class Tape:
    """Collects gates. Results stay behind as garbage; only scratch qubits are reused.

    `idle` qubits are 0 and may serve as scratch, such as an output that is not yet written. With
    `ands`, adders and comparators are the kind that is made of ANDs.
    """

    def __init__(self, first_free: int, idle: Qubits = (), ands: bool = False) -> None:
        self.pool = Pool(first_free)
        self.idle = idle
        self.ands = ands
        self.ops: list[Op] = []

    @contextmanager
    def scratch(self, count: int) -> Iterator[Qubits]:
        idle = self.idle
        self.idle = idle[count:]
        with self.pool.borrow(count - len(idle)) as more:
            yield (*idle[:count], *more)
        self.idle = idle

    @contextmanager
    def section(self, name: str, doc: str) -> Iterator[Registers]:
        """Make the gates recorded inside one named block. Its qubits take their names from the
        registers that are put in the dictionary given, and its comment gives their formats."""
        outer, self.ops = self.ops, []
        registers: Registers = {}
        yield registers
        if self.ops:
            outer.append(_named_call(name, doc, self.ops, registers))
        self.ops = outer

    def call(self, block: blocks.Reversible, *registers: Sequence[int]) -> None:
        with self.scratch(block.scratch) as scratch:
            self.ops.append(block.block.on(q for part in (*registers, scratch) for q in part))

    def flip(self, qubits: Sequence[int]) -> None:
        self.ops += each("x", qubits)

    def zeros(self, low: int, top: int, signed: bool = False) -> Fixed:
        return Fixed(self.pool.take(top - low), low, signed)

    def copy(self, number: Fixed, into: Fixed) -> None:
        """XOR the bits whose weights both have."""
        low, top = max(number.low, into.low), min(number.top, into.top)
        pairs = zip(number.bits(low, top), into.bits(low, top), strict=True)
        self.ops += [gate("cx", source, target) for source, target in pairs]

    def view(self, number: Fixed, low: int, top: int, signed: bool = False) -> Fixed:
        """`number` cut or extended to the weights from 2^low to below 2^top."""
        below = self.pool.take(max(min(number.low, top) - low, 0))
        above = self.pool.take(max(top - max(number.top, low), 0))
        if number.signed:
            self.ops += [gate("cx", number.qubits[-1], qubit) for qubit in above]
        return Fixed((*below, *number.bits(low, top), *above), low, signed)

    def add(self, addend: Fixed, total: Fixed, carry: Qubits = ()) -> None:
        """total += addend + carry. The addend's first bit cut off, if any, replaces `carry`."""
        if addend.signed:
            with self.scratch(max(total.top - addend.top, 0)) as above:
                extend = [gate("cx", addend.qubits[-1], qubit) for qubit in above]
                self.ops += extend
                self.add(Fixed((*addend.qubits, *above), addend.low), total, carry)
                self.ops += extend
            return
        low = max(addend.low, total.low)
        carry = addend.bits(low - 1, low) if addend.low < low else carry
        a, b = addend.bits(low, total.top), total.bits(low, total.top)
        if b and (a or carry):
            self.call(blocks.adder(len(a), len(b), len(carry), self.ands), carry, a, b)

    def add_constant(self, constant: float, total: Fixed) -> None:
        code = round(math.ldexp(abs(constant), -total.low)) % 2 ** len(total.qubits)
        if not code:
            return
        skip = (code & -code).bit_length() - 1
        negate = total.qubits[skip:] if constant < 0 else ()
        with self.scratch(code.bit_length() - skip) as held:
            ones = [qubit for i, qubit in enumerate(held) if code >> (skip + i) & 1]
            self.flip([*ones, *negate])
            self.add(Fixed(held, total.low + skip), total)
            self.flip([*ones, *negate])

    def at_least(self, qubits: Qubits, bound: int) -> int:
        """A new qubit that says whether the register is `bound` or more."""
        result = self.pool.take(1)
        self.call(blocks.at_least(len(qubits), bound, self.ands), qubits, result)
        return result[0]

    def shift_if(self, control: int, qubits: Qubits, places: int) -> None:
        if places < len(qubits):
            self.call(blocks.shift_if(len(qubits), places), (control,), qubits)
