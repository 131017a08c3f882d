"""A problem, together with what is asked of it."""

import sys
from abc import ABC, abstractmethod
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar, NamedTuple, Self

from qsvtc.analysis.goal import Goal
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.arrays import Array
from qsvtc.circuit.ir import Circuit
from qsvtc.encodings.encoding import Encoding, Input
from qsvtc.passes.assemble import assemble
from qsvtc.planning.design import Design
from qsvtc.problem import Problem
from qsvtc.records import AnswerEntry, Header

if TYPE_CHECKING:
    from qsvtc.planning.plan import Plan


class Reading(NamedTuple):
    """So many `shots` of each of some `circuits`."""

    shots: float
    circuits: int = 1
    entries_unknown: bool = False


class Request(ABC):
    """What a circuit is for, as far as planning and writing it need to know. `answers/` has the
    kinds, and adds how each is verified and read out."""

    name: ClassVar[str]
    """Its value of `emit`."""
    purpose: str
    """The words that start its file, with `{shape}` and `{tau}` to fill in."""
    input: Input
    kind = "whole"
    """Its value of `answer`."""
    source: Problem | None = None
    """The user's problem, if the circuit thresholds another matrix or follows another rule."""
    is_number: ClassVar[bool] = False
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
    def goal(self, problem: "Task") -> Goal:
        """The accuracy that the user asked for, or the default."""

    def sizes(self, task: "Task") -> Array | None:
        """Of the input's `start` along each singular value's direction, where they are known."""
        return None

    def input_fidelity(self, weighted: Spectrum) -> float:
        return weighted.input_fidelity

    def excess_error(self, plan: "Plan") -> float:
        """The circuit's own error in the answer, over what it may be by default."""
        return 0.0

    def entry(self, plan: "Plan") -> AnswerEntry:
        return AnswerEntry(
            kind=self.kind,
            scale=plan.scale,
            value=None,
            error=None,
            half=None,
            schedule_qubits=None,
        )

    def reading(self, plan: "Plan") -> Reading | None:
        """What it takes to read the answer to `precision`, if the chance of success is known."""
        return None

    def remarks(self, plan: "Plan") -> list[str]:
        return []

    def needs_parts(self, task: "Task", header: Header) -> bool:
        """Whether its file can be verified only by parts."""
        return False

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
    tightening: float = field(default=1.0, kw_only=True)
    """The factor on a default accuracy's budget."""

    @classmethod
    def of(cls, problem: Problem, request: Request) -> Self:
        given = (getattr(problem, each.name) for each in fields(Problem))
        return cls(*given, request=request)

    @property
    def goal(self) -> Goal:
        return self.request.goal(self)

    @property
    def source(self) -> Problem:
        """The problem as the user gave it."""
        return self.request.source or self

    @property
    def state_shape(self) -> tuple[int, int]:
        return self.matrix.shape[0], (self.request.input.start or self.matrix).shape[1]

    @property
    def is_real(self) -> bool:
        """Whether nothing in the answer is known to be complex."""
        operand = self.answer.operand
        return not (self.matrix.is_complex or (operand and operand.is_complex))

    @cached_property
    def weighted(self) -> Spectrum | None:
        """The spectrum, with the weights of this input."""
        sizes = self.request.sizes(self)
        if self.spectrum is None or sizes is None:
            return self.spectrum
        return self.spectrum.weighted(sizes / self.sigma_max)
