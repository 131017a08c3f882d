"""Hold a measured accuracy against the header's prediction, and against the problem's target."""

import math

from qsvtc.planning import requirements
from qsvtc.planning.plan import error_of_rotations
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.verification import claims
from qsvtc.verification.verdict import Verdict

AGREEMENT = 1e-6
"""How closely simulation and prediction must agree, where the gates are exact."""
_BETWEEN_GRID_POINTS = 1.01
"""On an unknown spectrum the prediction is the worst on a fine grid, and may be this far short."""
_ROUNDING = 1e-9


def require_error(
    verdict: Verdict, problem: Problem, header: Header, error: float, slack: float = 0.0
) -> None:
    """`error` is the largest in y, of which approximated rotations may account for `slack`."""
    verdict.max_error = error
    promised = header["predicted"]["max_error"] or 0.0
    predicted = promised - error_of_rotations(header["predicted"], problem.rule.unit)
    low, high = (
        (predicted, predicted) if problem.spectrum else (0, _BETWEEN_GRID_POINTS * predicted)
    )
    margin = 10 * AGREEMENT + slack
    failure = f"the largest error in y is {error:.6g}, but {promised:.6g} was predicted"
    verdict.require(low - margin <= error <= high + margin, failure)
    require_goal(verdict, problem, header, min(error, predicted + slack))


def require_goal(verdict: Verdict, problem: Problem, header: Header, error: float) -> None:
    """The problem's accuracy must be met, unless its own pinned settings put that out of reach."""
    goal = requirements.stated_goal(problem, header["output"]["emit"])
    on_state = goal.state is not None
    excused = header["predicted"]["meets_target"] is False and claims.follows_pins(problem, header)
    if excused and not (on_state and problem.settings.fidelity):
        return
    wanted = f"fidelity {1 - goal.budget:.6f}" if on_state else f"tolerance {goal.budget:g}"
    rounding = _ROUNDING
    if on_state:
        # Near 1, a fidelity changes far less than the state does.
        rounding = min(rounding, AGREEMENT * (math.sqrt(2 * goal.budget) + AGREEMENT))
    verdict.require(error <= goal.budget + rounding, f"the circuit misses the problem's {wanted}")
