"""The outcome of a verification."""

from dataclasses import dataclass, field

from qsvtc.arrays import Array


@dataclass
class Judgement:
    """What the simulation measured, and every way in which it fell short.

    `matrix` is the successful branch in the input's shape, so its squared norm is `probability`;
    for an operator it is the success block. `leak` is the weight of the branches in which `value`
    or `work` does not return to 0. If only some columns were simulated, `columns` lists them and
    `deviation` is their distance from the prediction, relative to its size.
    `by` is `whole`, `parts` or `columns`, and by parts `shown` says what was checked.
    `answer` is the number that the gates give, if one was asked for and could be found.
    """

    failures: list[str] = field(default_factory=list)
    fidelity: float | None = None
    probability: float | None = None
    max_error: float | None = None
    leak: float = 0.0
    matrix: Array | None = None
    columns: list[int] | None = None
    deviation: float | None = None
    by: str = "whole"
    shown: str | None = None
    answer: float | None = None

    @property
    def passed(self) -> bool:
        return not self.failures

    def __bool__(self) -> bool:
        return self.passed

    def require(self, condition: object, failure: str) -> None:
        """A fault is listed once, however many branches of the simulation show it."""
        if not condition and failure not in self.failures:
            self.failures.append(failure)
