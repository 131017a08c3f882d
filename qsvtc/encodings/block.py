"""The one interface of every block encoding."""

from abc import ABC, abstractmethod

from qsvtc.arrays import Qubits
from qsvtc.circuit.ir import Op
from qsvtc.circuit.wires import Pool
from qsvtc.matrices.matrix import Matrix


class BlockEncoding(ABC):
    """A unitary whose block, where its ancillas start and end at 0, is A / `scale`.

    It acts on `system` qubits, enough for the longer side of A; A is padded with zeros to that
    square. Unlike scratch qubits from the pool, the ancillas need not come back to 0.
    """

    matrix: Matrix
    system: int
    ancillas: int
    scale: float
    error = 0.0
    """Rounding leaves it within this operator-norm distance of a block encoding of A itself."""
    state_error = 0.0
    """The same for `state`."""
    squared = False
    """Whether the block is A A† / scale² in place of A / scale. Such an encoding has a `state`."""
    has_state = False
    """Whether `state` is there to use."""
    rotates_flag = False
    """Whether its one ancilla is the circuit's flag, which it rotates about Z, seen from |+>."""

    @property
    def rounded(self) -> Matrix:
        """The matrix that its gates hold exactly."""
        return self.matrix

    @property
    def rounded_state(self) -> Matrix:
        """The matrix that `state` prepares exactly."""
        return self.matrix

    @abstractmethod
    def gates(
        self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None = None
    ) -> list[Op]:
        """One call, up to a global phase. With a `control`, it is the identity where that qubit is
        0, and the phase between the two branches is exact."""

    def state(self, row: Qubits, col: Qubits, pool: Pool) -> list[Op]:
        """From zeros to the normalised vec(A), with certainty."""
        raise NotImplementedError
