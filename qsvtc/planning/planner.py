"""The planner: choose every free setting for the fewest two-qubit gates per success."""

import math
from dataclasses import replace

from qsvtc import progress
from qsvtc.analysis.amplification import amplified
from qsvtc.diagnostics import QsvtcError, listed
from qsvtc.planning import requirements
from qsvtc.planning.methods.base import LEAST_PROBABILITY, Method, Offer, Search
from qsvtc.planning.methods.clocked import wrap_warning
from qsvtc.planning.plan import Plan, accuracy, limits
from qsvtc.problem import Problem

_ATTEMPTS = 6
_NEAR_BEST = 1.1
"""When the goal is out of reach, errors within this factor of the least count as equally good."""


def plan(problem: Problem, emit: str = "circuit") -> Plan:
    """The cheapest plan that meets the accuracy or, if it was not stated, comes closest."""
    problem.check()
    progress.show("planning")
    methods, remarks = _installed(requirements.eligible(problem, emit))
    best: Plan | None = None
    refusals = []
    for method in list(methods):
        try:
            best = accurate_plan(problem, emit, method, best.price if best else math.inf) or best
        except QsvtcError as refusal:
            refusals.append(refusal)
            methods.remove(method)
    if not methods:
        raise refusals[0]
    if best is None:
        nearest = [_nearest_plan(problem, emit, method) for method in methods]
        least = min(option.error for option in nearest)
        best = min(nearest, key=lambda option: (option.error > least * _NEAR_BEST, option.price))
    if emit != "arithmetic":
        _insist(best)
    return replace(best, remarks=remarks) if remarks else best


def _installed(methods: list[Method]) -> tuple[list[Method], tuple[str, ...]]:
    """Under `auto`, leave out a method whose extra is missing, and say so."""
    missing = {
        method: f"`auto` left out `{method.name}`, which needs the `{method.needs[1]}` extra"
        for method in methods
        if len(methods) > 1 and method.needs and not method.installed
    }
    return [method for method in methods if method not in missing], tuple(missing.values())


def _search(problem: Problem, emit: str, method: Method) -> Search:
    alpha = requirements.pinned_alpha(problem)
    goal = requirements.working_goal(requirements.stated_goal(problem, emit), alpha)
    return Search(problem, method.encode(problem, emit == "operator"), goal, alpha)


def _planned(search: Search, emit: str, method: Method, offer: Offer) -> Plan:
    goal = requirements.stated_goal(search.problem, emit)
    gates = search.total(offer.gates, 0)
    design = offer.design()
    made = Plan(search.problem, emit, method, search.encoding, design, goal, offer.price, gates)
    if rounds := search.rounds(max(made.chance, LEAST_PROBABILITY)):
        return replace(made, rounds=rounds, two_qubit_gates=search.total(offer.gates, rounds))
    return made


def _confirmed(start: Search, emit: str, method: Method) -> Plan | None:
    """Search, then check the winner exactly. A search works on samples, so a winner can miss by a
    little; the search then runs again with a tighter budget."""
    budget = start.goal.budget
    for attempt in range(_ATTEMPTS):
        search = replace(start, goal=replace(start.goal, budget=budget), offers=[], closest=None)
        method.search(search)
        if not search.offers:
            return None
        for offer in search.offers[:-5:-1]:
            if offer.price <= 1.05 * search.best_price:
                candidate = _planned(search, emit, method, offer)
                error = candidate.judged(start.goal)[0]
                if error <= start.goal.budget:
                    return candidate
                budget = min(budget, offer.error * max(start.goal.budget / error, 0.5))
        budget *= 0.99 - 0.05 * attempt
    return None


def accurate_plan(problem: Problem, emit: str, method: Method, ceiling: float) -> Plan | None:
    """The method's best plan, if it is accurate and its price is below `ceiling`."""
    return _confirmed(replace(_search(problem, emit, method), best_price=ceiling), emit, method)


def _nearest_plan(problem: Problem, emit: str, method: Method) -> Plan:
    search = _search(problem, emit, method)
    method.search(search)
    assert search.closest is not None
    nearest = _planned(search, emit, method, search.closest)
    reach = max(nearest.judged(search.goal)[0], search.closest.error)
    if reach >= 1:
        return nearest
    goal = replace(search.goal, budget=reach * _NEAR_BEST)
    relaxed = Search(problem, search.encoding, goal, search.alpha)
    cheaper = _confirmed(relaxed, emit, method) or nearest
    # A stated accuracy is about to be refused, and the message should quote the very best.
    return nearest if _stated(nearest) and nearest.error < cheaper.error else cheaper


def _stated(chosen: Plan) -> str | None:
    """The accuracy setting that the user wrote and that governs this plan, if any."""
    name = "tolerance" if chosen.goal.state is None else "fidelity"
    return name if getattr(chosen.problem.settings, name) else None


def _insist(chosen: Plan) -> None:
    """Refuse a plan that never succeeds, or that misses an accuracy which the user stated."""
    problem, stated = chosen.problem, _stated(chosen)
    never = min(chosen.chance, amplified(chosen.chance, chosen.rounds)) <= LEAST_PROBABILITY
    alpha = requirements.pinned_alpha(problem)
    aim = requirements.working_goal(chosen.goal, alpha)
    # Under a pinned α, `tolerance` sizes the registers, and the ladder's bend is only reported.
    sized = stated == "tolerance" and chosen.judged(aim)[0] <= aim.budget
    if not never and (chosen.meets_goal or not stated or sized):
        return
    names = limits(chosen)
    culprits = next(([name] for name in names[:4] if _helps(chosen, name)), names)
    hint = f"change {listed(culprits)} or leave that on auto" if names else "try another `method`"
    if never:
        cause = "with these settings the circuit would never succeed"
    else:
        cause = (
            f"the {accuracy(chosen.goal, chosen.goal.budget)} cannot be met: the best reachable "
            f"value found is {accuracy(chosen.goal, chosen.error)} with "
            + (f"{listed(culprits)} as set" if names else f"`method = {chosen.method.name}`")
        )
        hint += f", or ask for a looser `{stated}`"
    if wraps := wrap_warning(problem, chosen.design):
        cause += f"; {wraps}"
    raise problem.error(culprits[0] if names else stated or "tau", cause, hint)


def _helps(chosen: Plan, name: str) -> bool:
    """Whether leaving one setting on auto would be enough."""
    try:
        freed = requirements.released(chosen.problem, name)
        option = accurate_plan(freed, chosen.emit, chosen.method, math.inf)
    except QsvtcError:
        return False
    return option is not None and option.meets_goal
