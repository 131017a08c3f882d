"""Block encodings that build their gates once, however often and wherever they are placed."""

from abc import abstractmethod
from collections.abc import Callable
from functools import cached_property

from qsvtc.arrays import Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, placed
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.block import BlockEncoding


class _Template:
    """Gates on the qubits below `width` and on the scratch that `build` takes after them."""

    def __init__(self, width: int, build: Callable[[Qubits, Pool], list[Op]]) -> None:
        pool = Pool(width)
        self.ops = build(tuple(range(width)), pool)
        self.scratch = pool.end - width
        self.placements: dict[Qubits, list[Op]] = {}

    def on(self, qubits: Qubits, pool: Pool) -> list[Op]:
        with pool.borrow(self.scratch) as scratch:
            qubits += scratch
        if qubits not in self.placements:
            self.placements[qubits] = placed(self.ops, qubits)
        return list(self.placements[qubits])


class BuiltOnce(BlockEncoding):
    """Its `_gates` and `_state` are called once, on qubits numbered from 0."""

    cost: CostModel

    @abstractmethod
    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        """As `gates`."""

    def _state(self, row: Qubits, col: Qubits, pool: Pool) -> list[Op]:
        """As `state`."""
        raise NotImplementedError

    def gates(
        self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None = None
    ) -> list[Op]:
        assert (len(system), len(ancillas)) == (self.system, self.ancillas)
        if control is None:
            return self._plain.on(system + ancillas, pool)
        return self._controlled.on((*system, *ancillas, control), pool)

    def state(self, row: Qubits, col: Qubits, pool: Pool) -> list[Op]:
        def build(qubits: Qubits, scratch: Pool) -> list[Op]:
            return self._state(qubits[: len(row)], qubits[len(row) :], scratch)

        widths = len(row), len(col)
        if widths not in self._states:
            self._states[widths] = _Template(sum(widths), build)
        return self._states[widths].on(row + col, pool)

    @cached_property
    def _states(self) -> dict[tuple[int, int], _Template]:
        return {}

    @cached_property
    def _plain(self) -> _Template:
        def build(qubits: Qubits, pool: Pool) -> list[Op]:
            return self._gates(qubits[: self.system], qubits[self.system :], pool, None)

        return _Template(self.system + self.ancillas, build)

    @cached_property
    def _controlled(self) -> _Template:
        def build(qubits: Qubits, pool: Pool) -> list[Op]:
            return self._gates(qubits[: self.system], qubits[self.system : -1], pool, qubits[-1])

        return _Template(self.system + self.ancillas + 1, build)
