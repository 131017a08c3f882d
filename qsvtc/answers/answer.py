"""The interface that every kind of answer implements."""

from abc import abstractmethod
from collections.abc import Sequence

from qsvtc.diagnostics import QsvtcError, Source
from qsvtc.planning.task import Request, Task
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.results.counts import Outcomes
from qsvtc.results.decode import Decoding
from qsvtc.results.mitigation import Mitigation
from qsvtc.simulation.program import Program
from qsvtc.verification.verdict import Judgement
from qsvtc.verification.verify import verify_text


class Answer(Request):
    def task(self, problem: Problem) -> Task:
        return Task.of(problem, self)

    def verify(
        self, problem: Problem, source: Source, header: Header, by: str | None = None
    ) -> Judgement:
        return verify_text(self.task(problem), source, header, self.judge, by)

    @abstractmethod
    def judge(self, verdict: Judgement, task: Task, program: Program, header: Header) -> None:
        """Simulate the whole program, and hold it against the classical answer."""

    def decode(
        self,
        problem: Problem,
        header: Header,
        outcomes: Outcomes,
        signs: Sequence[Outcomes] | None,
        mitigation: Mitigation | None = None,
    ) -> Decoding:
        cause = f"a file that was emitted as `{self.name}` measures nothing"
        raise QsvtcError(cause, "compile the problem without --emit, and run that")
