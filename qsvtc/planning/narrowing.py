"""Keep a plan within `max_qubits`, or say how few qubits can be had."""

from collections.abc import Callable
from dataclasses import replace

from qsvtc.diagnostics import QsvtcError
from qsvtc.planning.confirming import NEAR_BEST
from qsvtc.planning.plan import Plan
from qsvtc.planning.task import QubitBudget, Task


def within(
    free: Plan, problem: Task, budget: QubitBudget, planner: Callable[[Task], Plan]
) -> Plan | None:
    """`free` is the plan with no regard to width. A narrower one must be as accurate."""
    if free.width <= budget.limit:
        return replace(free, problem=replace(free.problem, budget=budget))
    try:
        found = planner(replace(problem, budget=budget))
    except QsvtcError:
        return None
    is_accurate = found.meets_goal or (
        not free.meets_goal and found.error <= NEAR_BEST * free.error
    )
    return found if is_accurate and budget.admits(found.width) else None


def narrowed(free: Plan, problem: Task, limit: int, planner: Callable[[Task], Plan]) -> Plan:
    budget = QubitBudget(limit)
    if found := within(free, problem, budget, planner):
        return found
    while budget.least_refused < free.width:
        budget = QubitBudget(budget.least_refused)
        if within(free, problem, budget, planner):
            break
    else:
        budget = QubitBudget(free.width)
    others = "" if problem.settings.method == "auto" else ", try `method = auto`"
    raise problem.error(
        "max_qubits",
        f"no circuit that is this accurate fits {limit:,} qubits; the least that can be met is "
        f"`max_qubits = {budget.limit}`",
        f"allow that many{others}, or ask for less accuracy",
    )
