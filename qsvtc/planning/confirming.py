"""Run one method's search, which works on samples, and check its winner exactly."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from qsvtc import progress
from qsvtc.analysis.goal import Goal
from qsvtc.circuit.cost import CostModel
from qsvtc.encodings.encoding import Encoding
from qsvtc.planning import goals, requirements, rounding
from qsvtc.planning.design import Design
from qsvtc.planning.encoding_choice import encode
from qsvtc.planning.methods.method import Method
from qsvtc.planning.plan import Plan
from qsvtc.planning.search import LEAST_PROBABILITY, Offer, Search
from qsvtc.planning.slack import with_slack
from qsvtc.planning.task import Task

NEAR_BEST = 1.1
"""When the goal is out of reach, errors within this factor of the least count as equally good."""
_ATTEMPTS = 6
_RUNNERS_UP = 4
"""Up to this many of the cheapest offers are checked, which is quicker than searching again."""
_NEARLY_AS_CHEAP = 1.05
"""An offer is checked only if its price is within this factor of the best."""
_TIGHTENING = 0.99
"""When every checked offer misses, the budget is multiplied by this before the next search."""
_FURTHER_TIGHTENING = 0.05
"""Each earlier miss lowers `_TIGHTENING` by this, so that the same near miss cannot recur."""
_QUICKLY_CHECKED = 16
"""The widest clock on which checking every code is quicker than the search."""
_SPOT_CHECK_MARGIN = 1.03
"""A spot check sees a few thousandths of the codes, and may underestimate the worst error by about
this factor."""
_DESIGN_SHARES = (0.9, 1.0, 0.5, 0.1)
"""The fractions of the budget that a design may use where rounding follows, in the order in which
they are tried. A bit costs a few percent and quarters an infidelity, so a tenth is plenty, unless
the bits are pinned."""
_CLEARLY_CHEAPER = 0.95
"""A backend merges rotations but not lookups, so rounding must seem to save at least this much."""
_MOST_CORRECTION = 0.5
"""One winner that was badly misjudged shrinks the budget by no more than this factor."""


def accurate_plan(
    problem: Task,
    method: Method,
    ceiling: float = math.inf,
    as_hint: bool = False,
) -> Plan | None:
    """The method's best plan, if it is accurate and its price is below `ceiling`.

    With `as_hint`, every rotation is considered, and a wide clock's exact check is skipped.
    """
    best = None
    for cost in _plain_costs(problem):
        found = _plain_plan(_search(problem, method, as_hint, cost), method, ceiling, as_hint)
        if found:
            best = found
            break
    if problem.budget and _plain_costs(problem) and best is None and ceiling == math.inf:
        return None  # Rounding only adds qubits.
    for search in _rounding_searches(problem, method, as_hint):
        found = _rounded_plan(replace(search, best_price=ceiling), method, as_hint)
        best = _cheaper(best, found, as_hint)
    return best if best and best.price < ceiling else None


def _plain_costs(problem: Task) -> list[CostModel]:
    """The cost models that round nothing, of which the second is tried only if the first is too
    wide."""
    cost = problem.cost
    if problem.settings.gradient_bits and problem.request.whole:
        return []
    if problem.as_earlier or not cost.approximates_rotations:
        return [cost]
    cost = cost.changed(draw_bits=0)
    return [cost, cost.changed(frugal=True)] if problem.budget else [cost]


def _plain_plan(search: Search, method: Method, ceiling: float, as_hint: bool) -> Plan | None:
    search = replace(search, best_price=ceiling)
    found = _confirmed(search, method, as_hint)
    if (
        found is None
        or as_hint
        or not search.cost.approximates_rotations
        or search.goal.ladder_alpha
    ):
        return found

    def replan(budget: float, price: float) -> Plan | None:
        return _confirmed(replace(search.afresh(budget), best_price=price), method)

    return with_slack(found, replan)


def _rounding_searches(problem: Task, method: Method, as_hint: bool) -> Iterator[Search]:
    """Those in which the rounding would be of any use, or is pinned."""
    for cost in rounding.rounding_costs(problem):
        search = _search(problem, method, as_hint, cost)
        for_clock = cost.gradient_bits and not method.polynomial
        if problem.settings.gradient_bits or (
            (search.encoding.is_rounded or for_clock) and search.encoding.can_be_built
        ):
            yield search


def _rounded_plan(search: Search, method: Method, as_hint: bool) -> Plan | None:
    """The design is found as if nothing were rounded, and must leave room for the rounding."""
    problem = search.problem
    if search.goal.ladder_alpha or as_hint:
        found = _confirmed(search, method, as_hint)
        return found and (found if as_hint else _rounded(found))
    for fraction in _DESIGN_SHARES if problem.settings.gradient_bits else _DESIGN_SHARES[:2]:
        found = _confirmed(search.afresh(fraction * search.goal.budget), method)
        if found and (plan := _rounded(found)) and plan.meets_goal:
            return plan
    return None


def _rounded(plan: Plan) -> Plan | None:
    widest = rounding.with_most_lanes(rounding.fewest_bits(plan))
    return widest and rounding.counted(widest)


def _cheaper(best: Plan | None, other: Plan | None, as_hint: bool = False) -> Plan | None:
    if best is None or other is None:
        return best or other
    price = best.price if as_hint else min(best.price, rounding.counted(best).price)
    return other if other.price < _CLEARLY_CHEAPER * price else best


def nearest_plan(problem: Task, method: Method) -> Plan:
    """When no plan is accurate: a cheap one that comes about as close as any."""
    costs = _plain_costs(problem)
    best = _nearest(_search(problem, method, False, costs[0]), method) if costs else None
    if best and problem.budget and not problem.budget.admits(best.width):
        best = _nearest(_search(problem, method, False, costs[-1]), method)
    for search in _rounding_searches(problem, method, False):
        unrounded = _confirmed(search, method) or _nearest(search, method)
        found = _rounded(unrounded)
        if best is None:
            return found or rounding.fewest_bits(unrounded)
        if found and found.error <= NEAR_BEST * best.error:
            best = _cheaper(best, found)
    assert best
    return best


def _nearest(search: Search, method: Method) -> Plan:
    problem = search.problem
    method.search(search)
    if search.closest is None:
        raise problem.error(
            "value_bits" if problem.settings.value_bits else "method",
            f"`method = {method.name}` has no arithmetic of a sane size that is this accurate",
            "use fewer `value_bits`, a looser accuracy, a larger `tau`, or another `method`",
        )
    nearest = _planned(search, method, search.closest)
    reach = max(nearest.judged(search.goal)[0], search.closest.error)
    if reach >= 1:
        return nearest
    relaxed = replace(search.afresh(reach * NEAR_BEST), best_price=math.inf)
    cheaper = _confirmed(relaxed, method) or nearest
    # A stated accuracy is about to be refused, and the message should quote the very best.
    return nearest if nearest.stated and nearest.error < cheaper.error else cheaper


def _search(problem: Task, method: Method, every_rotation: bool, cost: CostModel) -> Search:
    progress.show(f"planning `{method.name}`")
    settings, alpha = problem.settings, goals.pinned_alpha(problem)
    encoding = encode(problem, problem.request.input, method.polynomial, cost)
    goal = goals.working_goal(_goal(problem, encoding), alpha)
    rotations = requirements.rotations(
        settings, method, every_rotation or settings.method == "auto"
    )
    search = Search(problem, encoding, goal, alpha, rotations)
    if budget := problem.budget:
        narrow = encode(
            problem, problem.request.input, method.polynomial, rounding.narrowest(problem, cost)
        )

        def fits(design: Design, rounds: int) -> bool:
            design = design.rounded(narrow.cost.gradient_bits)
            return budget.admits(
                problem.request.circuit(narrow, design, min(rounds, 1), False).width
            )

        search.fits = fits
    return search


def _goal(problem: Task, encoding: Encoding) -> Goal:
    """The stated goal. If the encoding prepares the input with a norm below 1, the goal's state has
    that norm too."""
    goal = problem.goal
    if goal.state is None or encoding.norm is None:
        return goal
    assert problem.weighted
    return replace(goal, state=problem.weighted.start * (problem.sigma_max / encoding.norm))


def _planned(search: Search, method: Method, offer: Offer) -> Plan:
    problem = search.problem
    goal, gates = _goal(problem, search.encoding), search.total(offer.gates, 0)
    made = Plan(problem, method, search.encoding, offer.design(), goal, offer.price, gates)
    if problem.settings.amplify:
        rounds = search.rounds(max(made.judged(goal)[1], LEAST_PROBABILITY))
        return replace(made, rounds=rounds, gates=search.total(offer.gates, rounds))
    return made


def _likely_error(candidate: Plan, goal: Goal) -> float:
    """Where the exact check takes seconds, a quick figure that the error is unlikely to exceed.
    Elsewhere it is 0."""
    sample = candidate.design.spot_check(goal.tau) if goal.continuous else None
    if sample is None:
        return 0.0
    counted = goal.rule.outside_gap(sample[0])
    sigma = np.concatenate([goal.sigma, sample[0][counted]])
    amplitudes = np.concatenate([candidate.design.response(goal.sigma), sample[1][counted]])
    return _SPOT_CHECK_MARGIN * float(replace(goal, sigma=sigma).judge(amplitudes)[0])


def _confirmed(start: Search, method: Method, as_hint: bool = False) -> Plan | None:
    """A winner can miss by a little; the search then runs again with a tighter budget."""
    budget = start.goal.budget
    for attempt in range(_ATTEMPTS):
        search = start.afresh(budget)
        method.search(search)
        if not search.offers:
            return None
        for offer in reversed(search.offers[-_RUNNERS_UP:]):
            if offer.price > _NEARLY_AS_CHEAP * search.best_price:
                break
            candidate = _planned(search, method, offer)
            if as_hint and candidate.design.widths.clock > _QUICKLY_CHECKED:
                return candidate
            error = _likely_error(candidate, start.goal)
            if error <= start.goal.budget:
                error = candidate.judged(start.goal)[0]
            if error <= start.goal.budget:
                return candidate
            budget = min(budget, offer.error * max(start.goal.budget / error, _MOST_CORRECTION))
        budget *= _TIGHTENING - _FURTHER_TIGHTENING * attempt
    return None
