"""Under `cost = t`, divide the error budget between the design and its approximated rotations.

A search prices the rotations as if they could use all of `synthesis_error`. They get less if the
design uses up the budget, and each halving of their error costs every rotation 3 T. So a design
that is a little more accurate than it need be is often the cheaper one.
"""

import math
from collections.abc import Callable
from dataclasses import replace

from qsvtc.analysis.amplification import amplified
from qsvtc.analysis.spectrum import state_angle
from qsvtc.circuit.cost import T_PER_HALVING
from qsvtc.planning.plan import Plan
from qsvtc.planning.search import rounded

_FRACTIONS = (1, 1 / 4)
"""The fractions of `synthesis_error` that it is worth trying to leave to the rotations. The price
of the rotations changes only as the logarithm, so these two are enough."""
_MOST_LEFT = 1 / 2
"""Leaving more than this fraction of the budget costs the design more than the rotations save."""
_NEGLIGIBLE = 1.01
"""A price that the rotations raise by less than this factor is not worth another search."""


def with_slack(first: Plan, replan: Callable[[float, float], Plan | None]) -> Plan:
    """The cheapest of a plan and more accurate ones, with the rotations priced as they will be.
    `replan(budget, ceiling)` gives a plan with that error and a lower price, if there is one."""
    if not (first.meets_goal and _extra_t(first)):
        return first
    rotations_per_t = first.rotations / max(first.gates, 1)

    def repriced(plan: Plan) -> Plan:
        return replace(plan, price=rounded(plan.price * (1 + rotations_per_t * _extra_t(plan)), 9))

    best = repriced(first)
    for fraction in _FRACTIONS:
        budget = _budget_leaving(first, fraction)
        if budget < first.error and best.price > _NEGLIGIBLE * first.price:
            other = replan(budget, best.price)
            if other and (other := repriced(other)).price < best.price:
                best = other
    return best


def _extra_t(plan: Plan) -> float:
    """The T gates that each rotation takes beyond the price that the search gave it."""
    allowed = plan.problem.settings.synthesis_error
    spare = max(plan.spare_error, math.ulp(allowed))
    return T_PER_HALVING * math.log2(allowed / spare) if spare < allowed else 0.0


def _budget_leaving(plan: Plan, fraction: float) -> float:
    """The error at which a design like this one leaves a fraction of `synthesis_error`."""
    goal, left = plan.goal, fraction * plan.problem.settings.synthesis_error
    if goal.state is None:
        in_y = left / (plan.success_factor * goal.rule.unit)
        return goal.budget - min(in_y, _MOST_LEFT * goal.budget)
    angle = state_angle(goal.budget)
    angle -= min(left / math.sqrt(amplified(plan.chance, plan.rounds)), _MOST_LEFT * angle)
    return 2 * math.sin(angle / 2) ** 2
