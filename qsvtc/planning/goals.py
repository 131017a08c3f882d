"""The accuracy to aim at."""

from dataclasses import replace

import numpy as np

from qsvtc.analysis.alpha import RULES
from qsvtc.analysis.goal import Goal
from qsvtc.analysis.shrinkage import Expression, Shrinkage
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.arrays import qubits_for
from qsvtc.planning.task import Task
from qsvtc.problem import Problem

DEFAULT_TOLERANCE = 0.01
_DISTORTION_FRACTION = 1 / 400
"""If the ladder's distortion under a pinned α already misses the goal, the clock and the arithmetic
may add this fraction of its infidelity. That is a twentieth of it in amplitude."""
_LEAST_LADDER_BUDGET = 2e-6
"""The clock and the arithmetic need never come closer than this infidelity to such a ladder."""


def fidelity_goal(problem: Task, rule: Shrinkage) -> Goal | None:
    """The stated or default fidelity, if the state is known."""
    spectrum = problem.weighted
    if spectrum is None:
        return None
    target = problem.settings.fidelity or spectrum.default_fidelity
    return Goal(spectrum.sigma, rule, max(1 - target, 1e-16), spectrum.state)


def tolerance_goal(problem: Problem, rule: Shrinkage) -> Goal:
    """The stated or default error in y, on every singular direction."""
    tolerance = (problem.settings.tolerance or DEFAULT_TOLERANCE) * tolerance_unit(problem, rule)
    # A tolerance as large as y itself would be met by an operator that does nothing.
    tolerance = min(tolerance, rule.largest / 4)
    if problem.spectrum is None:
        return Goal.everywhere(rule, tolerance)
    sigma = problem.spectrum.sigma
    if len(sigma) < 2 ** qubits_for(problem.matrix.shape[0]):
        sigma = np.append(sigma, 0.0)
    return Goal(sigma, rule, tolerance)


def pinned_alpha(problem: Problem) -> float | None:
    alpha = problem.settings.alpha
    if isinstance(alpha, str):
        everywhere = Goal.everywhere(problem.rule, 0).sigma
        return RULES[alpha](
            problem.spectrum or Spectrum(everywhere, problem.relative_tau, problem.rule)
        )
    return alpha


def tolerance_unit(problem: Problem, rule: Shrinkage) -> float:
    """The y of which `tolerance` is a fraction. It is 1, but for an expression it is the largest y:
    that of 1/s has units, and may be small for that reason alone."""
    return (
        rule.largest if isinstance(problem.settings.shrink, Expression) and not rule.is_soft else 1
    )


def ladder_error(goal: Goal, alpha: float) -> float:
    """The error of a pinned α when the clock and the arithmetic are perfect."""
    return float(goal.judge(np.sin(alpha * goal.wanted))[0])


def working_goal(goal: Goal, alpha: float | None) -> Goal:
    """The goal itself, unless a pinned α puts it out of reach.

    Then the aim is that ladder's own ideal result. Rounding errors that happen to cancel the
    ladder's distortion would score better, but would not be the circuit that the user described.
    """
    if alpha is None:
        return goal
    error = ladder_error(goal, alpha)
    if goal.state is None:
        return goal if error < goal.budget / 2 else replace(goal, ladder_alpha=alpha)
    if error < goal.budget:
        return goal
    budget = max(error * _DISTORTION_FRACTION, _LEAST_LADDER_BUDGET)
    return replace(goal, ladder_alpha=alpha, budget=budget)
