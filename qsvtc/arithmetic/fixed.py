"""Fixed-point numbers on qubits, and a tape that records arithmetic on them."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import chain
from typing import NamedTuple

from qsvtc.arithmetic import reversible
from qsvtc.arrays import Qubits
from qsvtc.circuit.ir import Block, Op, each, gate
from qsvtc.circuit.wires import Pool


class Fixed(NamedTuple):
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

    def bits(self, low: int, top: int) -> Qubits:
        """The number's qubits whose weights are from 2^low up to, but not including, 2^top."""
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
        used = [i for i, qubit in enumerate(qubits) if qubit in unnamed]
        labels = _numbered(label, len(qubits))
        arguments.update({qubits[i]: labels[i] for i in used})
        unnamed.difference_update(qubits)
        if used and isinstance(register, Fixed):
            formats.append(_format(label, register, used[0], used[-1]))
    arguments.update(zip(sorted(unnamed), _numbered("spare", len(unnamed)), strict=True))
    if formats:
        doc = f"{doc}. Bit weights: {'; '.join(formats)}."
    # Few of these gates recur, so the cache in `ir.placed` would only slow the planner down.
    place = {qubit: index for index, qubit in enumerate(arguments)}.__getitem__
    body = [Op(kind, tuple(map(place, qubits)), None, block) for kind, qubits, _, block in ops]
    return Block(name, doc, tuple(body), tuple(arguments.values())).on(arguments)


def _format(label: str, number: Fixed, first: int, last: int) -> str:
    text = f"{label}{first}..{label}{last} = 2^{number.low + first}..2^{number.low + last}"
    if first == last:
        text = f"{label}{first} = 2^{number.low + first}"
    if number.signed:
        return f"{text}, in two's complement"
    if number.centred:
        return f"{text}, counted from the middle of its range"
    return text


def top_above(bound: float) -> int:
    """The least `top` of an unsigned number that reaches `bound`."""
    return math.frexp(bound)[1]


class Tape:
    """Collects gates. Results stay behind as garbage; only scratch qubits are reused.

    `idle` qubits are 0 and may serve as scratch, such as an output that is not yet written. With
    `ands`, adders and comparators are the kind that is made of ANDs. Unless `named`, sections are
    not made into blocks, which gives the same gates sooner.
    """

    def __init__(
        self, first_free: int, idle: Qubits = (), ands: bool = False, named: bool = True
    ) -> None:
        self.pool = Pool(first_free)
        self.idle = idle
        self.ands = ands
        self.named = named
        self.ops: list[Op] = []

    @contextmanager
    def scratch(self, count: int) -> Iterator[Qubits]:
        idle = self.idle
        self.idle = idle[count:]
        if count <= len(idle):
            yield idle[:count]
        else:
            with self.pool.borrow(count - len(idle)) as more:
                yield (*idle, *more)
        self.idle = idle

    @contextmanager
    def section(self, name: str, doc: str) -> Iterator[Registers]:
        """Make the gates recorded inside one named block. Its qubits take their names from the
        registers that are put in the dictionary given, and its comment gives their formats."""
        outer, self.ops = self.ops, []
        registers: Registers = {}
        yield registers
        if self.ops and self.named:
            outer.append(_named_call(name, doc, self.ops, registers))
        else:
            outer += self.ops
        self.ops = outer

    def call(self, block: reversible.Reversible, *registers: Sequence[int]) -> None:
        if block.scratch:
            with self.scratch(block.scratch) as scratch:
                self.ops.append(block.block.on(chain(*registers, scratch)))
        else:
            self.ops.append(block.block.on(chain(*registers)))

    def flip(self, qubits: Sequence[int]) -> None:
        self.ops += each("x", qubits)

    def complement_if(self, controls: Qubits, qubits: Qubits) -> None:
        """Flip `qubits` if exactly one of up to two `controls` is set."""
        if not controls or not qubits:
            return
        parity = [gate("cx", *controls)] if len(controls) == 2 else []
        self.ops += parity
        self.call(reversible.complement_if(len(qubits)), controls[-1:], qubits)
        self.ops += parity

    def zeros(self, low: int, top: int, signed: bool = False) -> Fixed:
        return Fixed(self.pool.take(top - low), low, signed)

    def copy(self, number: Fixed, into: Fixed) -> None:
        """XOR `number` into `into`, on the bit weights that both have."""
        low, top = max(number.low, into.low), min(number.top, into.top)
        pairs = zip(number.bits(low, top), into.bits(low, top), strict=True)
        self.ops += [gate("cx", source, target) for source, target in pairs]

    def view(self, number: Fixed, low: int, top: int, signed: bool = False) -> Fixed:
        """`number` cut or extended to the weights from 2^low to below 2^top."""
        if (low, top, signed) == (number.low, number.top, number.signed):
            return number
        below = self.pool.take(max(min(number.low, top) - low, 0))
        above = self.pool.take(max(top - max(number.top, low), 0))
        if number.signed:
            self.ops += [gate("cx", number.qubits[-1], qubit) for qubit in above]
        return Fixed((*below, *number.bits(low, top), *above), low, signed)

    def add(self, addend: Fixed, total: Fixed, carry: Qubits = ()) -> None:
        """total += addend + carry. If the addend has bits below the total's last place, the highest
        of them replaces `carry`, which rounds the sum."""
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
            self.call(reversible.adder(len(a), len(b), len(carry), self.ands), carry, a, b)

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
        self.call(reversible.at_least(len(qubits), bound, self.ands), qubits, result)
        return result[0]

    def shift_if(self, control: int, qubits: Qubits, places: int) -> None:
        if places < len(qubits):
            self.call(reversible.shift_if(len(qubits), places), (control,), qubits)
