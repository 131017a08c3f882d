"""Hold a measured accuracy against the header's prediction, and against the problem's target."""

import math

from qsvtc.analysis.spectrum import state_angle
from qsvtc.planning.plan import error_of_rotations
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.reader import synthesis_error
from qsvtc.verification import claims
from qsvtc.verification.verdict import Judgement

AGREEMENT = 1e-6
"""How closely simulation and prediction must agree, where the gates are exact."""
_BETWEEN_GRID_POINTS = 1.01
"""On an unknown spectrum the prediction is the worst on a fine grid, and may be this far short."""
ROUNDING = 1e-9
"""What rounding may leave in a state of the norm 1."""
_RARE = 100
"""A figure below 1 / `_RARE` must agree relatively, so that it cannot pass by being small."""
_CLEAR = 10
"""A figure must be this many times the error that is allowed in it, or almost any would pass."""
_LEAST_MARGIN = 1e-7
"""The least disagreement that is allowed in y, as a fraction of the largest y. The planner's
rounding of the singular values can move y by nearly so much."""


def require_shown(verdict: Judgement, what: str, size: float, allowed: float) -> bool:
    """Fail where the error that is `allowed` could swamp an amplitude of this `size`."""
    shown = size > _CLEAR * allowed
    if not shown:
        cause = "is lost in the error of the rotations; lower `synthesis_error` or `tau`"
        verdict.failures.append(
            f"nothing was shown: the size of {what}, {size:.3g}, "
            + (cause if allowed > _CLEAR * ROUNDING and size else "is next to nothing")
        )
    return shown


def require_error(
    verdict: Judgement,
    problem: Task,
    header: Header,
    error: float,
    slack: float = 0.0,
    attained: bool = False,
) -> None:
    """`error` is the largest in y, of which approximated rotations may account for `slack`. On an
    unknown spectrum it must reach the prediction only where it is `attained`: every σ was tried.
    """
    verdict.max_error = error
    promised, largest = header["predicted"]["max_error"] or 0.0, problem.rule.largest
    predicted = promised - error_of_rotations(header["predicted"], problem.rule.unit)
    low = high = predicted
    if not problem.spectrum:
        low, high = attained * predicted / _BETWEEN_GRID_POINTS, _BETWEEN_GRID_POINTS * predicted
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
    rounding = ROUNDING * goal.rule.largest
    if on_state:
        # Near 1, a fidelity changes far less than the state does.
        rounding = min(ROUNDING, AGREEMENT * (math.sqrt(2 * goal.budget) + AGREEMENT))
    verdict.require(error <= goal.budget + rounding, f"the circuit misses the problem's {wanted}")


def _chance_slack(header: Header, chance: float) -> float:
    error = synthesis_error(header)
    return AGREEMENT * min(1, _RARE * chance) + 2 * error * math.sqrt(chance) + error**2


def require_figures(verdict: Judgement, header: Header, fidelity: float, norm: float) -> None:
    """`norm` is that of the successful branch."""
    require_shown(verdict, "the successful branch", norm, ROUNDING + synthesis_error(header))
    promised = header["predicted"]["fidelity"] or 0.0
    angle = state_angle(min(max(1 - promised, 0), 1))
    drift = math.asin(min(synthesis_error(header) / norm, 1)) if norm else 0.0
    slack = AGREEMENT * min(1, _RARE * promised)
    verdict.require(
        min(promised, math.cos(angle + drift)) - slack
        <= fidelity
        <= math.cos(max(angle - drift, 0)) + slack
        and promised <= 1,
        f"the fidelity is {fidelity:.9f}, but {promised:.9f} was predicted",
    )
    promised = header["predicted"]["probability"] or 0.0
    verdict.require(
        abs(norm**2 - promised) <= _chance_slack(header, abs(promised)),
        f"the probability is {norm**2:.9f}, but {promised:.9f} was predicted",
    )


def require_scale(
    verdict: Judgement, header: Header, chances: tuple[float, float], norm: float
) -> None:
    """`decode` gets the size of the answer from `success_factor` and `amplify`, which allow
    this range of `chances`."""
    low, high = chances
    slack = _chance_slack(header, norm**2)
    verdict.require(
        low - slack <= norm**2 <= high + slack,
        f"`success_factor` and `amplify` do not give the simulated probability, {norm**2:.9f}, so "
        "`decode` would get the scale wrong",
    )
