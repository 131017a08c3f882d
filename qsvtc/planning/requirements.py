"""What the settings ask for: which of them can go together, and the accuracy to aim at."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from qsvtc.analysis.alpha import RULES
from qsvtc.analysis.goal import Goal
from qsvtc.analysis.shrinkage import Expression, Shrinkage
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.arrays import qubits_for
from qsvtc.diagnostics import listed
from qsvtc.planning.estimating import can_be_sampled
from qsvtc.planning.methods import METHODS
from qsvtc.planning.methods.method import Method
from qsvtc.problem import Problem
from qsvtc.settings import Settings

DEFAULT_TOLERANCE = 0.01
_BEND_SHARE, _LEAST_BENT_BUDGET = 1 / 400, 2e-6
"""Under a pinned α that bends y too far, the registers may add this share of the bend's infidelity,
which is a twentieth of it in amplitude, but need not beat the second figure."""
_OF_THE_ANSWER = ("method", "fidelity", "tolerance", "condition", "amplify", "shrink", "gap")
_COMMON = (*_OF_THE_ANSWER, "encoding", "cost", "synthesis_error")
"""The settings that every method reads."""


def limiting(settings: Settings) -> list[str]:
    """The pinned settings that can hold accuracy back."""
    return [name for name in settings.pinned() if name not in _COMMON]


def ignored(settings: Settings, method: Method) -> list[str]:
    names = [name for name in limiting(settings) if name not in method.uses]
    if method.rotations and settings.rotation not in (None, *method.rotations):
        names.append("rotation")
    return names


def rotations(settings: Settings, method: Method, every: bool) -> tuple[str, ...]:
    """Those that a search should try: the pinned one, or else the method's default or `every`."""
    if settings.rotation:
        return (settings.rotation,)
    if settings.alpha:
        return ("ladder",)
    return method.rotations if every else method.rotations[:1]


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
            hint = _either(m for m in METHODS.values() if m.has_arithmetic)
            raise problem.error("method", cause, f"use {hint}")
    methods = [method for method in methods if knows_rule(problem, method)]
    if not methods:
        cause = f"`method = {settings.method}` computes only `shrink = soft`, the paper's rule"
        hint = _either(m for m in METHODS.values() if m.any_rule)
        raise problem.error("method", cause, f"remove `method`, or use {hint}")
    if usable := [method for method in methods if not ignored(settings, method)]:
        return usable
    if len(methods) > 1:
        names = limiting(settings)
        cause = f"no method uses all of {listed(names)}"
        raise problem.error(names[-1], cause, "remove some of them")
    name = ignored(settings, methods[0])[0]
    users = _either(m for m in METHODS.values() if name not in ignored(settings, m))
    cause = f"`{name}` has no effect under `method = {methods[0].name}`"
    if name in methods[0].uses:
        cause = f"`method = {methods[0].name}` cannot take `{name} = {getattr(settings, name)}`"
    raise problem.error(name, cause, f"remove it, or use {users}")


def knows_rule(problem: Problem, method: Method) -> bool:
    return method.any_rule or problem.rule.is_soft


def _either(methods: Iterable[Method]) -> str:
    return " or ".join(f"`method = {method.name}`" for method in methods)


def _check_combination(problem: Problem, emit: str) -> None:
    settings = problem.settings
    if settings.rotation not in (None, "ladder") and settings.alpha:
        cause = f"`alpha` belongs to the ladder, but `rotation` is {settings.rotation}"
        raise problem.error("alpha", cause, "remove one of the two")
    if emit == "operator" and settings.amplify:
        cause = "`amplify` repeats the state preparation, which an operator leaves out"
        raise problem.error("amplify", cause, "remove it, or use `--emit circuit`")
    if problem.spectrum is None:
        on_state = settings.fidelity or settings.amplify == "auto"
        sampled = on_state and emit == "circuit" and can_be_sampled(problem.matrix)
        needs_spectrum = {
            "fidelity": (settings.fidelity and not sampled, "state a `tolerance` on y instead"),
            "condition": (settings.condition, "remove it"),
            "amplify": (settings.amplify == "auto" and not sampled, "give the number of rounds"),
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
        everywhere = Goal.everywhere(problem.rule, 0).sigma
        return RULES[alpha](
            problem.spectrum or Spectrum(everywhere, problem.relative_tau, problem.rule)
        )
    return alpha


def stated_goal(problem: Problem, emit: str) -> Goal:
    """The accuracy that the user asked for, or the default."""
    spectrum, settings = problem.spectrum, problem.settings
    rule = problem.rule_everywhere if emit == "arithmetic" else problem.rule
    if spectrum and emit != "operator":
        target = settings.fidelity or spectrum.default_fidelity
        return Goal(spectrum.sigma, rule, max(1 - target, 1e-16), spectrum.state)
    tolerance = (settings.tolerance or DEFAULT_TOLERANCE) * tolerance_unit(problem, rule)
    # A tolerance as large as y itself would be met by an operator that does nothing.
    tolerance = min(tolerance, rule.largest / 4)
    if spectrum is None:
        return Goal.everywhere(rule, tolerance)
    sigma = spectrum.sigma
    if len(sigma) < 2 ** qubits_for(problem.matrix.shape[0]):
        sigma = np.append(sigma, 0.0)
    return Goal(sigma, rule, tolerance)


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
