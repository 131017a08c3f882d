"""The interface that every kind of answer implements."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, Source
from qsvtc.planning.plan import Plan
from qsvtc.planning.task import Request, Task
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.results.counts import Outcomes
from qsvtc.results.decode import Decoding
from qsvtc.results.mitigation import Mitigation
from qsvtc.simulation.program import Program
from qsvtc.verification import claims
from qsvtc.verification.verdict import Judgement
from qsvtc.verification.verify import verify_text


class Measured(NamedTuple):
    """The outcomes of a circuit, and of those that recover signs or make up a schedule."""

    outcomes: Outcomes
    signs: Sequence[Outcomes] | None = None
    schedule: Sequence[Outcomes] = ()
    mitigation: Mitigation | None = None


class Answer(Request):
    def task(self, problem: Problem) -> Task:
        return Task.of(problem, self)

    def verify(
        self, task: Task, source: Source, header: Header, by: str | None = None
    ) -> Judgement:
        verdict = verify_text(task, source, header, self.judge, by)
        if verdict and self.source:
            self.judge_entry(verdict, task, header)
        return verdict

    @abstractmethod
    def judge(self, verdict: Judgement, task: Task, program: Program, header: Header) -> None:
        """Simulate the whole program, and hold it against the classical answer."""

    def judge_entry(self, verdict: Judgement, task: Task, header: Header) -> None:
        """The state has been verified. The header's `answer` must follow from it."""
        is_right = claims.close(header["answer"]["scale"], claims.state_scale(task, header))
        verdict.require(is_right, claims.WRONG_SCALE)

    def predict(self, plan: Plan) -> Array | float:
        """What the planned circuit returns, in the input's units."""
        raise NotImplementedError

    def amplitudes(self, plan: Plan) -> Array:
        """The successful ones of one attempt, by `row` and `col`."""
        raise NotImplementedError

    def decode(self, task: Task, header: Header, readout: Measured) -> Decoding:
        cause = f"a file that was emitted as `{self.name}` measures nothing"
        raise QsvtcError(cause, "compile the problem without --emit, and run that")
