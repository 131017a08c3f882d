"""What a method may ask of a matrix."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

from qsvtc.analysis.clock import Clock
from qsvtc.analysis.signal import Signal
from qsvtc.arrays import Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, Stage
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.block import BlockEncoding
from qsvtc.matrices.matrix import Matrix


class Widths(NamedTuple):
    """The registers that a method asks for. `test` is that of an inequality test."""

    clock: int = 0
    value: int = 0
    test: int = 0


NO_REGISTERS = Widths()


class Input(NamedTuple):
    """The state that a circuit thresholds. It is on `row` and, if it `has_columns`, on `col` too.
    Unless the circuit has `prepared` it, it is the user's, in the computational basis."""

    prepared: bool
    has_columns: bool
    start: Matrix | None = None
    """What is prepared in place of the matrix."""
    multiplied: bool = False
    """Whether the matrix multiplies `start` as well."""
    marked_half: int | None = None
    """If set, the two halves of `row` interfere at the end, and amplification seeks this one."""
    is_diagonal: bool = False
    """Whether the matrix is that of the singular values, and so needs no change of basis."""


MATRIX_STATE = Input(prepared=True, has_columns=True)
USERS_ROW = Input(prepared=False, has_columns=False)


@dataclass(frozen=True)
class Wires:
    """The registers of a circuit under construction.

    `select`, `test` and the pool make up `work`. The first two return to 0 only on success.
    """

    row: Qubits
    col: Qubits
    clock: Qubits
    value: Qubits
    flag: int
    select: Qubits
    test: Qubits
    pool: Pool


class Encoding(ABC):
    """A matrix as gates. Its costs are in the model `cost`."""

    kind: ClassVar[str]
    """Its name in the report."""
    norm: float | None = None
    """If set, the circuit starts from A / norm and not from the normalised matrix, so that it may
    fail for that reason alone."""
    prepares = "the normalised matrix on row and col"
    select_qubits = 0
    """Work qubits that the circuit only returns to 0 when it succeeds."""
    state_qubits = 0
    """The last so many of those belong to the preparation alone."""
    basis_cx = basis_rotations = 0
    """The most CX gates, and rotations, in the changes of basis."""
    is_rounded = False
    """Whether its gates hold the matrix only as far as a gradient's or a draw's bits allow."""
    can_be_built = True
    """False for one that is too large for anything but an estimate."""

    def __init__(self, row_qubits: int, col_qubits: int, input: Input, cost: CostModel) -> None:
        self.row_qubits = row_qubits
        self.col_qubits = col_qubits if input.has_columns else 0
        self.input = input
        self.cost = cost

    def wires(self, widths: Widths = NO_REGISTERS) -> Wires:
        pool = Pool(0)
        row, col = pool.take(self.row_qubits), pool.take(self.col_qubits)
        clock, value = pool.take(widths.clock), pool.take(widths.value)
        (flag,) = pool.take(1)
        select, test = pool.take(self.select_qubits), pool.take(widths.test)
        return Wires(row, col, clock, value, flag, select, test, pool)

    @abstractmethod
    def prepare(self, wires: Wires) -> list[Op]:
        """From zeros to vec(A), but for `bases`."""

    @cached_property
    def prepare_cost(self) -> int:
        return self.cost.of(self.prepare(self.wires())) if self.input.prepared else 0

    @property
    def basis_cost(self) -> int:
        return self.cost.count(cx=self.basis_cx, rotations=self.basis_rotations)

    def occupied(self, wires: Wires) -> Qubits:
        """The data qubits that may be 1 after an attempt is undone."""
        return wires.row + wires.col

    def closing(self, wires: Wires) -> list[Stage]:
        """What is left of preparing the input once its singular values have been weighted."""
        return []

    def bases(self, wires: Wires) -> list[Op]:
        """From the basis in which the circuit works to the computational one."""
        return []


class Evolving(Encoding):
    """A matrix with a unitary whose phases tell its singular values."""

    unitary = "exp(i A A^H t) for the time t on the clock"
    reading = "the eigenvalues sigma^2 of A A^H"
    walk: Signal | None = None
    """Set if that unitary is the walk of a block encoding, and not exp(i A A† t)."""

    @abstractmethod
    def powers(self, wires: Wires, clock: Clock) -> list[Op]:
        """Give time t the phase exp(2πi t x / size), for the eigenvalue at position x.

        The clock is in its window, and holds t with its most significant bit first.
        """

    @abstractmethod
    def powers_cost(self, bits: int) -> int:
        """The most that `powers` costs on a clock of that width."""


class BlockEncoded(Encoding):
    """A matrix that is a block of a unitary, in which each σ shows as `signal` says."""

    block: BlockEncoding
    signal = Signal()
    deferred = False
    """Whether `prepare` leaves out a factor A, which a polynomial then supplies by being odd."""

    def ancillas(self, wires: Wires) -> Qubits:
        return wires.select[: self.block.ancillas]

    @abstractmethod
    def call(self, wires: Wires) -> list[Op]:
        """One use of the block encoding."""

    @contextmanager
    def calling(self, wires: Wires) -> Iterator[tuple[list[Op], list[Op]]]:
        """Gates that come before a run of calls and are undone after it, and one such call."""
        yield [], self.call(wires)

    @property
    @abstractmethod
    def call_cost(self) -> int:
        """The most that a call costs, as the mean of it and its inverse."""
