"""Put a reversible function of the clock on the circuit's wires."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from qsvtc.arrays import Array
from qsvtc.circuit.ir import Block, Op
from qsvtc.encodings.encoding import Wires


class Arithmetic(Protocol):
    """A block on the low `clock_bits` of the clock, then `value`, then work qubits."""

    @property
    def block(self) -> Block: ...

    @property
    def width(self) -> int: ...

    @property
    def clock_bits(self) -> int: ...

    @property
    def value_bits(self) -> int: ...

    def y(self, codes: Array) -> Array:
        """The fraction that the gates leave in `value` for each code."""


@contextmanager
def computed(arithmetic: Arithmetic, wires: Wires) -> Iterator[list[Op]]:
    """The gates, while their garbage stands. Once they are undone, its qubits are free again."""
    registers = wires.clock[: arithmetic.clock_bits] + wires.value
    with wires.pool.borrow(arithmetic.width - len(registers)) as work:
        yield [arithmetic.block.on(registers + work)]
