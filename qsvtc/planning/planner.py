"""The planner: choose every free setting for the least cost per success."""

import math
from collections.abc import Iterator
from dataclasses import replace

from qsvtc import progress
from qsvtc.diagnostics import QsvtcError
from qsvtc.planning import refusal, requirements
from qsvtc.planning.confirming import NEAR_BEST, accurate_plan, nearest_plan
from qsvtc.planning.methods import METHODS
from qsvtc.planning.methods.base import Method
from qsvtc.planning.plan import Plan
from qsvtc.problem import Problem


def plan(problem: Problem, emit: str = "circuit") -> Plan:
    """The cheapest plan that meets the accuracy or, if it was not stated, comes closest."""
    problem.check()
    progress.show("planning")
    methods, remarks = _installed(requirements.eligible(problem, emit))
    best = _cheapest(problem, emit, methods)
    if emit != "arithmetic":
        refusal.insist(best)
    return replace(best, remarks=remarks) if remarks else best


def _cheapest(problem: Problem, emit: str, methods: list[Method]) -> Plan:
    best: Plan | None = None
    applicable, refusals = [], []
    for method in methods:
        try:
            best = accurate_plan(problem, emit, method, best.price if best else math.inf) or best
            applicable.append(method)
        except QsvtcError as error:
            refusals.append(error)
    if not applicable:
        raise refusals[0]
    if best:
        return best
    nearest = [nearest_plan(problem, emit, method) for method in applicable]
    least = min(option.error for option in nearest)
    good = [option for option in nearest if option.error <= least * NEAR_BEST]
    return min(good, key=lambda option: option.price)


def _installed(methods: list[Method]) -> tuple[list[Method], tuple[str, ...]]:
    """Under `auto`, leave out a method whose extra is missing, and say so."""
    missing = {
        method: f"`auto` left out `{method.name}`, which needs the `{method.needs[1]}` extra"
        for method in methods
        if len(methods) > 1 and method.needs and not method.installed
    }
    return [method for method in methods if method not in missing], tuple(missing.values())


def every_method(problem: Problem, emit: str) -> Iterator[tuple[str, Plan | QsvtcError]]:
    """Each method's plan, without the settings that it ignores, or why it has none."""
    for name, method in METHODS.items():
        try:
            yield name, plan(requirements.for_method(problem, method), emit)
        except QsvtcError as error:
            yield name, error
