"""The planner: choose every free setting for the fewest two-qubit gates per success."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from qsvtc import progress
from qsvtc.analysis.amplification import amplified
from qsvtc.analysis.goal import Goal
from qsvtc.diagnostics import QsvtcError
from qsvtc.ir import Array
from qsvtc.passes import requirements
from qsvtc.passes.encodings.base import Encoding
from qsvtc.passes.methods.base import LEAST_PROBABILITY, Design, Method, Offer, Search
from qsvtc.passes.methods.clocked import wrap_warning
from qsvtc.problem import Problem
from qsvtc.settings import DOMAINS

_ATTEMPTS = 6
_NEAR_BEST = 1.1
"""When the goal is out of reach, errors within this factor of the least count as equally good."""


@dataclass(frozen=True, eq=False)
class Plan:
    """A design for a problem, and what it will do. `goal` is the accuracy that was asked for."""

    problem: Problem
    emit: str
    method: Method
    encoding: Encoding
    design: Design
    goal: Goal
    price: float
    two_qubit_gates: int
    """The planner's count, close to the circuit's own."""
    rounds: int = 0
    remarks: tuple[str, ...] = ()

    @cached_property
    def curve(self) -> tuple[Array, Array]:
        """Singular values in units of σ₁, and the exact amplitude of each in one attempt."""
        sigma, amplitudes = self.goal.sigma, self.design.response(self.goal.sigma)
        if self.goal.continuous:
            more, values = self.design.sweep()
            return np.concatenate([sigma, more]), np.concatenate([amplitudes, values])
        return sigma, amplitudes

    def judged(self, goal: Goal) -> tuple[float, float]:
        """The exact error under a goal, and the chance that one attempt succeeds."""
        sigma, amplitudes = self.curve
        error, chance = replace(goal, sigma=sigma).judge(amplitudes)
        return float(error), float(chance)

    @cached_property
    def error(self) -> float:
        return self.judged(self.goal)[0]

    @cached_property
    def chance(self) -> float:
        return self.judged(self.goal)[1]

    @property
    def meets_goal(self) -> bool:
        return self.error <= self.goal.budget

    @property
    def success_factor(self) -> float:
        """The f with amplitude ≈ f × y in one attempt."""
        wanted, state = self.goal.wanted, self.goal.state
        size = wanted.max() if state is None else np.linalg.norm(wanted * state)
        return math.sqrt(self.chance) / float(size)

    def predicted(self) -> dict[str, Any]:
        spectrum = None if self.goal.state is None else self.problem.spectrum
        return {
            "fidelity": 1 - self.error if spectrum else None,
            "probability": amplified(self.chance, self.rounds) if spectrum else None,
            "input_fidelity": spectrum.input_fidelity if spectrum else None,
            "max_error": None if spectrum else self.error,
            "top_probability": None if spectrum else min(self.chance, 1.0),
            "success_factor": self.success_factor,
            "meets_target": self.meets_goal,
        }

    def settings(self) -> dict[str, Any]:
        """Every setting, resolved; None where the method has no use for it."""
        stated, on_state = self.problem.settings, self.goal.state is not None
        return {
            **dict.fromkeys(DOMAINS),
            "method": self.method.name,
            "fidelity": (stated.fidelity or 1 - self.goal.budget) if on_state else None,
            "tolerance": stated.tolerance or requirements.DEFAULT_TOLERANCE,
            "condition": stated.condition,
            "amplify": self.rounds,
            **self.design.settings(self.problem),
        }

    def notes(self) -> list[str]:
        """What the user should know about this plan."""
        problem, notes = self.problem, list(self.remarks)
        if wraps := wrap_warning(problem, self.settings()):
            notes.append(f"warning: {wraps}")
        if not self.meets_goal and self.emit != "arithmetic":
            limits = _listed(_limiting(self)) or f"`method = {self.method.name}`"
            notes.append(
                f"warning: the target {_accuracy(self.goal, self.goal.budget)} is out of reach "
                f"with {limits} as set; this circuit gives {_accuracy(self.goal, self.error)}"
            )
        on_state = self.goal.state is not None
        unused, used = ("tolerance", "fidelity") if on_state else ("fidelity", "tolerance")
        if getattr(problem.settings, unused):
            notes.append(f"`{unused}` does not apply to this output, which is planned by `{used}`")
        if problem.settings.condition and problem.spectrum and problem.matrix.explicit:
            values = problem.matrix.explicit.singular_values[0]
            kept = len(problem.spectrum.sigma)
            lost = int((values[kept:] > values[0] * problem.relative_tau).sum())
            notes.append(
                f"`condition` keeps {kept} of {len(values)} singular values"
                + f"; {lost} of those dropped are above tau, so the answer changes" * bool(lost)
            )
        return notes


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
        raise refusals[-1]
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


def _limiting(chosen: Plan) -> list[str]:
    """The pinned settings that can limit accuracy."""
    alpha = requirements.pinned_alpha(chosen.problem)
    if alpha and requirements.ladder_error(chosen.goal, alpha) > max(
        chosen.goal.budget, chosen.error / 2
    ):
        return ["alpha"]
    return requirements.limiting(chosen.problem.settings)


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
    names = _limiting(chosen)
    culprits = next(([name] for name in names[:4] if _helps(chosen, name)), names)
    hint = f"change {_listed(culprits)} or leave that on auto" if names else "try another `method`"
    if never:
        cause = "with these settings the circuit would never succeed"
    else:
        cause = (
            f"the {_accuracy(chosen.goal, chosen.goal.budget)} cannot be met: the best reachable "
            f"is {_accuracy(chosen.goal, chosen.error)} with "
            + (f"{_listed(culprits)} as set" if names else f"`method = {chosen.method.name}`")
        )
        hint += f", or ask for a looser `{stated}`"
    if wraps := wrap_warning(problem, chosen.settings()):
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


def _listed(names: list[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _accuracy(goal: Goal, error: float) -> str:
    if goal.state is None:
        return f"tolerance {error:.3g}"
    digits = min(15, max(6, 2 - math.floor(math.log10(max(error, 1e-16)))))
    return f"fidelity {1 - error:.{digits}f}"
