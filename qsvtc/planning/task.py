"""A problem, together with what is asked of it."""

import sys
from abc import ABC, abstractmethod
from dataclasses import dataclass, field, fields
from typing import ClassVar, Self

from qsvtc.analysis.goal import Goal
from qsvtc.circuit.ir import Circuit
from qsvtc.encodings.encoding import Encoding, Input
from qsvtc.passes.assemble import assemble
from qsvtc.planning.design import Design
from qsvtc.problem import Problem


class Request(ABC):
    """What a circuit is for, as far as planning and writing it need to know. `answers/` has the
    kinds, and adds how each is verified and read out."""

    name: ClassVar[str]
    """Its value of `emit`."""
    purpose: ClassVar[str]
    """The words that start its file, with `{shape}` and `{tau}` to fill in."""
    input: ClassVar[Input]
    whole: ClassVar[bool] = True
    """Whether it is the whole algorithm, which sets a flag on success and undoes its own work."""

    @property
    def makes_state(self) -> bool:
        """Whether it goes from zeros to a state, which has a fidelity and is measured."""
        return self.whole and self.input.prepared

    @property
    def gate_name(self) -> str:
        return f"svt_{self.name}"

    @abstractmethod
    def goal(self, problem: Problem) -> Goal:
        """The accuracy that the user asked for, or the default."""

    def circuit(self, encoding: Encoding, design: Design, rounds: int, bases: bool) -> Circuit:
        return assemble(encoding, design, rounds, bases)


@dataclass
class QubitBudget:
    """The most qubits that a plan may use. It remembers the narrowest that it has refused."""

    limit: int
    least_refused: int = sys.maxsize

    @property
    def has_refused(self) -> bool:
        return self.least_refused < sys.maxsize

    def admits(self, width: int) -> bool:
        if width > self.limit:
            self.least_refused = min(self.least_refused, width)
        return width <= self.limit


@dataclass(frozen=True, eq=False)
class Task(Problem):
    request: Request = field(kw_only=True)
    budget: QubitBudget | None = field(default=None, kw_only=True)

    @classmethod
    def of(cls, problem: Problem, request: Request) -> Self:
        given = (getattr(problem, each.name) for each in fields(Problem))
        return cls(*given, request=request)

    @property
    def goal(self) -> Goal:
        return self.request.goal(self)
