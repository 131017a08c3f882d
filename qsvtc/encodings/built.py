"""Block encodings that build their gates once, however often and wherever they are placed."""

from abc import abstractmethod
from collections.abc import Callable
from functools import cached_property

from qsvtc.arrays import Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, placed
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.block import BlockEncoding


class Template:
    """Gates on the qubits below `width`, and on the scratch and shared ones that `build` takes."""

    def __init__(self, width: int, build: Callable[[Qubits, Pool], list[Op]]) -> None:
        pool = Pool(width)
        self.ops = build(tuple(range(width)), pool)
        self.shared = pool.shared
        self.further = range(width, pool.end)
        self.placements: dict[Qubits, list[Op]] = {}

    def on(self, qubits: Qubits, pool: Pool) -> list[Op]:
        places = {
            own: theirs
            for register, ours in self.shared.items()
            for own, theirs in zip(ours, pool.share(register), strict=True)
        }
        with pool.borrow(len(self.further) - len(places)) as scratch:
            unused = iter(scratch)
            qubits += tuple(places[own] if own in places else next(unused) for own in self.further)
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
            self._states[widths] = Template(sum(widths), build)
        return self._states[widths].on(row + col, pool)

    @cached_property
    def _states(self) -> dict[tuple[int, int], Template]:
        return {}

    @cached_property
    def _plain(self) -> Template:
        def build(qubits: Qubits, pool: Pool) -> list[Op]:
            return self._gates(qubits[: self.system], qubits[self.system :], pool, None)

        return Template(self.system + self.ancillas, build)

    @cached_property
    def _controlled(self) -> Template:
        def build(qubits: Qubits, pool: Pool) -> list[Op]:
            return self._gates(qubits[: self.system], qubits[self.system : -1], pool, qubits[-1])

        return Template(self.system + self.ancillas + 1, build)
