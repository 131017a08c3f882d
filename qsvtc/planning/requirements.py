"""What the settings ask for: which of them can go together, and the accuracy to aim at."""

from dataclasses import replace

import numpy as np

from qsvtc.analysis.alpha import RULES
from qsvtc.analysis.goal import Goal
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.diagnostics import listed
from qsvtc.ir import qubits_for
from qsvtc.planning.methods import METHODS
from qsvtc.planning.methods.base import Method
from qsvtc.problem import Problem
from qsvtc.settings import Settings

DEFAULT_TOLERANCE = 0.01
_COMMON = ("method", "fidelity", "tolerance", "condition", "amplify", "cost", "synthesis_error")


def limiting(settings: Settings) -> list[str]:
    """The pinned settings that can hold accuracy back."""
    return [name for name in settings.pinned() if name not in _COMMON]


def ignored(settings: Settings, method: Method) -> list[str]:
    return [name for name in limiting(settings) if name not in method.uses]


def released(problem: Problem, *names: str) -> Problem:
    """The problem with those settings back at their defaults."""
    defaults = {name: getattr(Settings(), name) for name in names}
    return replace(problem, settings=replace(problem.settings, **defaults))


def for_method(problem: Problem, method: Method) -> Problem:
    """The problem under another method, without the settings which that method ignores."""
    settings = released(problem, *ignored(problem.settings, method)).settings
    return replace(problem, settings=replace(settings, method=method.name))


def eligible(problem: Problem, emit: str) -> list[Method]:
    """The methods that honour every setting. Raises if settings contradict each other."""
    settings = problem.settings
    _check_combination(problem, emit)
    methods = list(METHODS.values()) if settings.method == "auto" else [METHODS[settings.method]]
    if emit == "arithmetic":
        methods = [method for method in methods if method.has_arithmetic]
        if not methods:
            cause = f"`method = {settings.method}` has no arithmetic to emit"
            raise problem.error("method", cause, "use `method = newton`")
    if usable := [method for method in methods if not ignored(settings, method)]:
        return usable
    if len(methods) > 1:
        names = limiting(settings)
        cause = f"no method uses all of {listed(names)}"
        raise problem.error(names[-1], cause, "remove some of them")
    name = ignored(settings, methods[0])[0]
    users = " or ".join(f"`method = {m.name}`" for m in METHODS.values() if name in m.uses)
    cause = f"`{name}` has no effect under `method = {methods[0].name}`"
    raise problem.error(name, cause, f"remove it, or use {users}")


def _check_combination(problem: Problem, emit: str) -> None:
    settings = problem.settings
    if settings.rotation == "arcsin" and settings.alpha:
        cause = "`alpha` belongs to the ladder, but `rotation` is arcsin"
        raise problem.error("alpha", cause, "remove one of the two")
    if emit == "operator" and settings.amplify:
        cause = "`amplify` repeats the state preparation, which an operator leaves out"
        raise problem.error("amplify", cause, "remove it, or use `--emit circuit`")
    if problem.spectrum is None:
        needs_spectrum = {
            "fidelity": (settings.fidelity, "state a `tolerance` on y instead"),
            "condition": (settings.condition, "remove it"),
            "amplify": (settings.amplify == "auto", "give the number of rounds"),
            "alpha": (
                isinstance(settings.alpha, str) and settings.alpha != "intuitive",
                "use auto, intuitive or a number",
            ),
        }
        for name, (given, hint) in needs_spectrum.items():
            if given:
                cause = (
                    f"this `{name}` needs the singular values, which are unknown for this matrix"
                )
                raise problem.error(name, cause, hint)


def pinned_alpha(problem: Problem) -> float | None:
    alpha = problem.settings.alpha
    if isinstance(alpha, str):
        return RULES[alpha](problem.spectrum or Spectrum(np.ones(1), problem.relative_tau))
    return alpha


def stated_goal(problem: Problem, emit: str) -> Goal:
    """The accuracy that the user asked for, or the default."""
    spectrum, tau, settings = problem.spectrum, problem.relative_tau, problem.settings
    if spectrum and emit != "operator":
        target = settings.fidelity or spectrum.default_fidelity
        return Goal(spectrum.sigma, tau, max(1 - target, 1e-16), spectrum.state)
    # A tolerance as large as y itself would be met by an operator that does nothing.
    tolerance = min(settings.tolerance or DEFAULT_TOLERANCE, (1 - tau) / 4)
    if spectrum is None:
        return Goal.everywhere(tau, tolerance)
    null = len(spectrum.sigma) < 2 ** qubits_for(problem.matrix.shape[0])
    return Goal(np.append(spectrum.sigma, [0.0] * null), tau, tolerance)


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
    return goal if error < goal.budget else replace(goal, bend=alpha, budget=max(error / 400, 2e-6))
