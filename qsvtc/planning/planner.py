"""The planner: choose every free setting for the least cost per success."""

import math
from collections.abc import Iterator
from dataclasses import replace

from qsvtc import progress
from qsvtc.analysis.amplification import best_rounds
from qsvtc.analysis.spectrum import state_angle
from qsvtc.diagnostics import QsvtcError
from qsvtc.planning import refusal, requirements
from qsvtc.planning.confirming import NEAR_BEST, accurate_plan, nearest_plan
from qsvtc.planning.methods import METHODS
from qsvtc.planning.methods.base import Method
from qsvtc.planning.plan import Plan
from qsvtc.planning.search import LEAST_PROBABILITY, rounded
from qsvtc.problem import Problem

_TIGHTENINGS = 6
_UNDERSHOOT = 0.93
"""The stray part is about proportional to the tolerance; aiming a little lower saves a round."""
_ESTIMATE_MARGIN = 0.7
"""An estimated infidelity is typically good to 30%, so it is held to this share of the stated."""


def plan(problem: Problem, emit: str = "circuit") -> Plan:
    """The cheapest plan that meets the accuracy or, if it was not stated, comes closest."""
    problem.check()
    progress.show("planning")
    methods, remarks = _installed(requirements.eligible(problem, emit))
    if problem.spectrum is None and emit == "circuit":
        best = _on_sampled_state(problem, methods)
    else:
        best = _cheapest(problem, emit, methods)
    if emit != "arithmetic":
        refusal.insist(best)
    return replace(best, remarks=remarks) if remarks else best


def _on_sampled_state(problem: Problem, methods: list[Method]) -> Plan:
    """Meet a stated `fidelity`, and `amplify = auto`, by the estimate. No design is fitted to the
    samples: only the tolerance, which holds for every σ, is tightened until they agree."""
    settings = problem.settings
    single = replace(settings, amplify=0) if settings.amplify == "auto" else settings
    chosen = _cheapest(replace(problem, settings=single), "circuit", methods)
    for _ in range(_TIGHTENINGS):
        excess = _excess(chosen)
        if excess <= 1 or excess == math.inf or not chosen.meets_goal:
            break
        tolerance = rounded(chosen.error / excess * _UNDERSHOOT, 2)
        tighter = replace(problem, settings=replace(single, tolerance=tolerance))
        chosen = _cheapest(tighter, "circuit", methods)
    if _excess(chosen) > 1:
        raise refusal.missed_estimate(chosen)
    if settings.amplify == "auto" and chosen.estimate:
        rounds = best_rounds(max(chosen.estimate["probability"], LEAST_PROBABILITY))
        chosen = replace(chosen, rounds=rounds, gates=(2 * rounds + 1) * chosen.gates)
        resolved = replace(chosen.problem.settings, amplify="auto")
        chosen = replace(chosen, problem=replace(chosen.problem, settings=resolved))
    return chosen


def _excess(chosen: Plan) -> float:
    """The estimated stray part of the state over what a stated fidelity allows; 0 without one."""
    target, sampled = chosen.problem.settings.fidelity, chosen.estimate
    if not (target and sampled):
        return 0.0
    if target == 1 or not sampled["fidelity"]:
        return math.inf
    allowed = math.tan(state_angle((1 - target) * _ESTIMATE_MARGIN))
    return math.tan(state_angle(1 - sampled["fidelity"])) / allowed


def _cheapest(problem: Problem, emit: str, methods: list[Method]) -> Plan:
    best: Plan | None = None
    applicable, refusals = [], []
    for method in methods:
        try:
            best = accurate_plan(problem, emit, method, best.price if best else math.inf) or best
            applicable.append(method)
        except QsvtcError as error:
            refusals.append(error)
    if best:
        return best
    nearest = []
    for method in applicable:
        try:
            nearest.append(nearest_plan(problem, emit, method))
        except QsvtcError as error:
            refusals.append(error)
    if not nearest:
        raise refusals[0]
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
