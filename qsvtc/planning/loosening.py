"""When a device's noise, and not the default accuracy, decides the plan, and how far it may."""

from dataclasses import replace

from qsvtc.planning.search import rounded
from qsvtc.planning.task import Task
from qsvtc.records import Header

_SAME_BUDGET = 1e-6
"""A header rounds the default fidelity, which changes its infidelity by less than this fraction."""


def is_left_open(problem: Task) -> bool:
    """Whether the user left both the method and the accuracy to the compiler."""
    settings = problem.settings
    stated = settings.fidelity or settings.tolerance
    return (
        settings.method == "auto"
        and not stated
        and problem.request.makes_state
        and not problem.request.is_number
    )


def loosest_budget(problem: Task) -> float:
    """About half the infidelity of the untouched input, or the default if that is looser."""
    goal = problem.goal
    return max(rounded(max(goal.input_error / 2, goal.budget), 1), goal.budget)


def is_for_device(problem: Task, header: Header) -> bool:
    """Whether a file's fidelity may have been chosen for its device."""
    return "initial_layout" in header and is_left_open(problem) and problem.goal.state is not None


def as_loosened(problem: Task, header: Header) -> Task:
    """The problem with the fidelity that was chosen for a file's device. No header can lower it
    past `loosest_budget`, or lower one that the user stated."""
    fidelity = header["settings"]["fidelity"]
    if not (is_for_device(problem, header) and isinstance(fidelity, float)):
        return problem
    if not 1 - fidelity > problem.goal.budget * (1 + _SAME_BUDGET):
        return problem
    fidelity = max(fidelity, 1 - loosest_budget(problem))
    return replace(problem, settings=replace(problem.settings, fidelity=fidelity))
