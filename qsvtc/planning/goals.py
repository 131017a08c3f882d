"""The accuracy to aim at."""

from dataclasses import replace

import numpy as np

from qsvtc.analysis.alpha import RULES
from qsvtc.analysis.goal import Goal
from qsvtc.analysis.shrinkage import Expression, Shrinkage
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.arrays import qubits_for
from qsvtc.problem import Problem

DEFAULT_TOLERANCE = 0.01
_BEND_SHARE, _LEAST_BENT_BUDGET = 1 / 400, 2e-6
"""Under a pinned α that bends y too far, the registers may add this share of the bend's infidelity,
which is a twentieth of it in amplitude, but need not beat the second figure."""


def fidelity_goal(problem: Problem, rule: Shrinkage) -> Goal | None:
    """The stated or default fidelity, if the state is known."""
    spectrum = problem.spectrum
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
    """The y of an expression such as 1/s has units, so it may be small for no other reason. Its
    `tolerance` is a share of its largest value."""
    return (
        rule.largest if isinstance(problem.settings.shrink, Expression) and not rule.is_soft else 1
    )


def ladder_error(goal: Goal, alpha: float) -> float:
    """The error of a pinned α when the clock and the arithmetic are perfect."""
    return float(goal.judge(np.sin(alpha * goal.wanted))[0])


def working_goal(goal: Goal, alpha: float | None) -> Goal:
    """The goal itself, unless a pinned α puts it out of reach.

    Then the aim is that ladder's own ideal result. Rounding errors that happen to cancel the
    ladder's bend would score better, but would not be the circuit that the user described.
    """
    if alpha is None:
        return goal
    error = ladder_error(goal, alpha)
    if goal.state is None:
        return goal if error < goal.budget / 2 else replace(goal, bend=alpha)
    if error < goal.budget:
        return goal
    return replace(goal, bend=alpha, budget=max(error * _BEND_SHARE, _LEAST_BENT_BUDGET))
