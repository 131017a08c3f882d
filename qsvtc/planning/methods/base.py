"""The interface that every method implements."""

import importlib.util
from abc import ABC, abstractmethod
from typing import ClassVar

from qsvtc.encodings.base import Encoding
from qsvtc.encodings.oracle import OracleGates
from qsvtc.encodings.schmidt import Schmidt
from qsvtc.matrices.limits import CIRCUIT_SIDE
from qsvtc.matrices.oracle import Oracle
from qsvtc.planning.search import Search
from qsvtc.problem import Problem


class Method(ABC):
    """A way from singular value to amplitude. `uses` lists the settings that it reads."""

    name: ClassVar[str]
    uses: ClassVar[tuple[str, ...]]
    rotations: ClassVar[tuple[str, ...]] = ()
    """The values of `rotation` that it can take, its default first."""
    any_rule: ClassVar[bool] = True
    """Whether it can apply every `shrink`, and not only the paper's."""
    has_arithmetic: ClassVar[bool] = False
    needs: ClassVar[tuple[str, str] | None] = None
    """The optional module that building its circuit imports, and the extra that brings it."""

    @property
    def installed(self) -> bool:
        return self.needs is None or importlib.util.find_spec(self.needs[0]) is not None

    @abstractmethod
    def search(self, search: Search) -> None:
        """Offer designs that keep the pinned settings, or raise if the method does not apply."""

    def encode(self, problem: Problem, operator: bool) -> Encoding:
        matrix = problem.matrix
        if isinstance(matrix, Oracle):
            return OracleGates(matrix, operator, problem.cost)
        if matrix.explicit is None or problem.spectrum is None:
            raise problem.error(
                "method",
                f"`method = {self.name}` writes a Pauli sum out in full, which stops at a side "
                f"of {CIRCUIT_SIDE:,}; this one has {matrix.shape[0].bit_length() - 1} qubits",
                "use `method = qsp`, which works term by term",
            )
        return Schmidt(matrix.explicit, problem.spectrum, operator, problem.cost)
