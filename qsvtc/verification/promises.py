"""Hold a measured accuracy against the header's prediction, and against the problem's target."""

import math

from qsvtc.planning.plan import error_of_rotations
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.verification import claims
from qsvtc.verification.verdict import Judgement

AGREEMENT = 1e-6
"""How closely simulation and prediction must agree, where the gates are exact."""
_BETWEEN_GRID_POINTS = 1.01
"""On an unknown spectrum the prediction is the worst on a fine grid, and may be this far short."""
_ROUNDING = 1e-9
_CLEAR = 10
"""A figure must be this many times the error that is allowed in it, or almost any would pass."""
_LEAST_MARGIN = 1e-7
"""Of the largest y. The planner's rounding of the singular values can move y by nearly so much."""


def require_shown(verdict: Judgement, what: str, size: float, allowed: float) -> bool:
    """Fail where the error that is `allowed` could swamp an amplitude of this `size`."""
    shown = size > _CLEAR * allowed
    if not shown:
        cause = "is lost in the error of the rotations; lower `synthesis_error` or `tau`"
        verdict.failures.append(
            f"nothing was shown: the size of {what}, {size:.3g}, "
            + (cause if allowed > _CLEAR * _ROUNDING and size else "is next to nothing")
        )
    return shown


def require_error(
    verdict: Judgement, problem: Task, header: Header, error: float, slack: float = 0.0
) -> None:
    """`error` is the largest in y, of which approximated rotations may account for `slack`."""
    verdict.max_error = error
    promised, largest = header["predicted"]["max_error"] or 0.0, problem.rule.largest
    predicted = promised - error_of_rotations(header["predicted"], problem.rule.unit)
    low, high = (
        (predicted, predicted) if problem.spectrum else (0, _BETWEEN_GRID_POINTS * predicted)
    )
    margin = max(min(_CLEAR * AGREEMENT * largest, promised / _CLEAR), _LEAST_MARGIN * largest)
    failure = f"the largest error in y is {error:.6g}, but {promised:.6g} was predicted"
    verdict.require(low - margin - slack <= error <= high + margin + slack, failure)
    require_goal(verdict, problem, header, min(error, predicted + slack))


def require_top(verdict: Judgement, header: Header, amplitude: float, slack: float) -> None:
    """`amplitude` is the largest that any direction is kept with, give or take `slack`."""
    promised = header["predicted"]["top_probability"]
    if promised is not None:
        verdict.require(
            abs(math.sqrt(max(promised, 0)) - min(amplitude, 1)) <= AGREEMENT * amplitude + slack,
            f"`top_probability` is {amplitude**2:.6g}, but {promised:.6g} was predicted",
        )


def require_goal(verdict: Judgement, problem: Task, header: Header, error: float) -> None:
    """The problem's accuracy must be met, unless its own pinned settings put that out of reach."""
    goal = problem.goal
    on_state = goal.state is not None
    excused = header["predicted"]["meets_target"] is False and claims.follows_pins(problem, header)
    if excused and not (on_state and problem.settings.fidelity):
        return
    wanted = f"fidelity {1 - goal.budget:.6f}" if on_state else f"tolerance {goal.budget:g}"
    rounding = _ROUNDING * goal.rule.largest
    if on_state:
        # Near 1, a fidelity changes far less than the state does.
        rounding = min(_ROUNDING, AGREEMENT * (math.sqrt(2 * goal.budget) + AGREEMENT))
    verdict.require(error <= goal.budget + rounding, f"the circuit misses the problem's {wanted}")
