"""The problem as a file's header promises to solve it."""

from dataclasses import fields, replace
from functools import cached_property

from qsvtc.analysis.shrinkage import Shrinkage
from qsvtc.planning.requirements import DEFAULT_TOLERANCE
from qsvtc.problem import Problem
from qsvtc.records import Header

_MOST_TOLERANCE = 1 / 4
"""A tolerance of a larger share of y could be met by a circuit that does nothing."""


class _ScaledInTheGap(Problem):
    """Up to revision 2, errors were shares of the largest y, even if that lay in the gap."""

    @cached_property
    def rule(self) -> Shrinkage:
        now, then = self._rule_on(None), self.rule_everywhere
        inflation = then.largest * then.unit / (now.largest * now.unit)
        tolerance = self.settings.tolerance or DEFAULT_TOLERANCE
        return then if inflation * tolerance <= _MOST_TOLERANCE else now


def as_promised(problem: Problem, header: Header) -> Problem:
    """A file may promise a narrower gap than its problem's, and is then held to that."""
    gap = header["settings"]["gap"]
    if isinstance(gap, float) and 0 < gap < problem.settings.gap:
        problem = replace(problem, settings=replace(problem.settings, gap=gap))
    if header["revision"] <= 2 and problem.spectrum is None and problem.rule.gap:
        return _ScaledInTheGap(*(getattr(problem, field.name) for field in fields(problem)))
    return problem
