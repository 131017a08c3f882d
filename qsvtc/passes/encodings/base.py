"""What a method may ask of a matrix."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

from qsvtc.analysis.clock import Clock
from qsvtc.ir import Array, Op, Pool, Qubits, cost


@dataclass(frozen=True)
class Wires:
    """The registers of a circuit under construction. `select` and the pool make up `work`."""

    row: Qubits
    col: Qubits
    clock: Qubits
    value: Qubits
    flag: int
    select: Qubits
    pool: Pool


class Encoding(ABC):
    """A matrix as gates. For an `operator` there is no state to prepare, and no `col`."""

    select_qubits = 0
    """Work qubits that the circuit only returns to 0 when it succeeds."""
    basis_cost = basis_rotations = 0
    """The most CX gates, and rotations, in the changes of basis."""

    def __init__(self, row_qubits: int, col_qubits: int, operator: bool) -> None:
        self.row_qubits = row_qubits
        self.col_qubits = 0 if operator else col_qubits
        self.operator = operator

    def wires(self, clock_bits: int, value_bits: int) -> Wires:
        pool = Pool(0)
        sizes = (self.row_qubits, self.col_qubits, clock_bits, value_bits, 1, self.select_qubits)
        row, col, clock, value, (flag,), select = map(pool.take, sizes)
        return Wires(row, col, clock, value, flag, select, pool)

    @abstractmethod
    def prepare(self, wires: Wires) -> list[Op]:
        """From zeros to vec(A), but for `bases`."""

    @cached_property
    def prepare_cost(self) -> int:
        return 0 if self.operator else cost(self.prepare(self.wires(0, 0)))

    def occupied(self, wires: Wires) -> Qubits:
        """The data qubits that may be 1 after an attempt is undone."""
        return wires.row + wires.col

    def bases(self, wires: Wires) -> list[Op]:
        """From the basis in which the circuit works to the computational one."""
        return []


class Evolving(Encoding):
    """A matrix with a circuit for exp(i A A† t)."""

    @abstractmethod
    def powers(self, wires: Wires, clock: Clock) -> list[Op]:
        """Give time t the phase exp(2πi t x / size), for the eigenvalue at position x.

        The clock is in its window, and holds t with its most significant bit first.
        """

    @property
    @abstractmethod
    def power_cost(self) -> int:
        """The most CX gates for one clock bit."""


class BlockEncoded(Encoding):
    """A matrix that is a block of a unitary, in which σ₁ has the size `top`."""

    top = 1.0

    @abstractmethod
    def signal_processing(self, wires: Wires, phases: Array) -> list[Op]:
        """Apply the polynomial of `phases` to `row`, in the branch where `flag` becomes 1."""

    @property
    @abstractmethod
    def query_cost(self) -> int:
        """The most CX gates for one degree of the polynomial."""
