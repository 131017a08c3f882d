"""What `cost = t` would save, for a user who asks for Clifford+T gates without it."""

import math
from dataclasses import replace

from qsvtc.analysis.amplification import amplified
from qsvtc.backend.clifford_t.approximation import estimate
from qsvtc.backend.targets import Target
from qsvtc.diagnostics import QsvtcError
from qsvtc.planning import planner
from qsvtc.planning.plan import Plan

_WORTH_SAYING = 0.95
"""A smaller saving is within the error of the estimates."""


def saving_note(chosen: Plan, target: Target) -> list[str]:
    """One line, on a Clifford+T target, on what planning for T gates would save."""
    problem = chosen.problem
    if not target.fault_tolerant or problem.settings.cost == "t":
        return []
    try:
        for_t = replace(problem, settings=replace(problem.settings, cost="t"))
        other = planner.plan(for_t)
        now, then = _per_success(chosen, target), _per_success(other, target)
    except QsvtcError:
        return []
    if not then < _WORTH_SAYING * now < math.inf or (chosen.meets_goal and not other.meets_goal):
        return ["this plan minimises two-qubit gates, but `cost = t` would save few T gates here"]
    return [
        f"`cost = t` would take about {then:,.0f} T gates per success, in place of {now:,.0f}, "
        f"and so save {1 - then / now:.0%}"
    ]


def _per_success(plan: Plan, target: Target) -> float:
    t_count = estimate(plan, target).resources["t_count"]
    if not plan.request.whole:
        return t_count
    chance = plan.probability or amplified(plan.chance, plan.rounds)
    return t_count / chance if chance > 0 else math.inf
