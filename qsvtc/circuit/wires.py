"""The qubits that a circuit under construction lends to its parts."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from qsvtc.arrays import Qubits
from qsvtc.circuit.ir import Op


class SharedRegister(NamedTuple):
    """Qubits in a state other than 0, such as a phase gradient. They are prepared once, before all
    else, and undone at the end. Any part may use them, and must leave that state as it is."""

    name: str
    width: int
    prepare: Callable[[Qubits], list[Op]]


class Pool:
    """Hands out qubits in |0>, numbered from `first`, and reuses those that come back clean.
    `shared` says where the shared registers are."""

    def __init__(self, first: int, shared: Mapping[SharedRegister, Qubits] | None = None) -> None:
        self.end = first
        self.shared = dict(shared or {})
        self._clean: list[int] = []

    def take(self, count: int) -> Qubits:
        reused, self._clean = self._clean[:count], self._clean[count:]
        start = self.end
        self.end += count - len(reused)
        return (*reused, *range(start, self.end))

    @contextmanager
    def borrow(self, count: int) -> Iterator[Qubits]:
        qubits = self.take(max(count, 0))
        yield qubits
        self._clean = sorted([*self._clean, *qubits])

    def share(self, register: SharedRegister) -> Qubits:
        """The register's qubits. They are new ones, since it is in use from the very start."""
        if register not in self.shared:
            self.shared[register] = tuple(range(self.end, self.end + register.width))
            self.end += register.width
        return self.shared[register]
