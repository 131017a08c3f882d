"""The planner: choose every free setting for the least cost per success."""

import math
from collections.abc import Iterator
from dataclasses import replace

from qsvtc import progress
from qsvtc.analysis.amplification import best_rounds
from qsvtc.analysis.spectrum import state_angle
from qsvtc.diagnostics import QsvtcError
from qsvtc.planning import goals, refusal, requirements
from qsvtc.planning.confirming import NEAR_BEST, accurate_plan, nearest_plan
from qsvtc.planning.estimating import SampledState
from qsvtc.planning.methods import METHODS
from qsvtc.planning.methods.method import Method
from qsvtc.planning.narrowing import narrowed, within
from qsvtc.planning.plan import Plan
from qsvtc.planning.search import LEAST_PROBABILITY, rounded
from qsvtc.planning.task import QubitBudget, Task
from qsvtc.settings import Settings

_TIGHTENINGS = 6
_LEAST_TIGHTENING, _MOST_TIGHTENING = 0.7, 0.1
"""The range of one step's factor on the budget."""
_UNDERSHOOT = 0.93
"""The amplitude orthogonal to the answer is about proportional to the tolerance. Aiming lower by
this factor saves a round of tightening."""
_ESTIMATE_MARGIN = 0.7
"""An estimated infidelity is typically good to 30%, so it must be within this fraction of the
stated one."""
_CLEARANCE = 0.75
"""A narrowed gap reaches this fraction of the way to the nearest singular value."""
_NARROWEST_GAP = 1e-3
"""In a dense spectrum the samples lie about this far apart, and a narrower gap would seem empty."""
_HEADROOM = 1.05
"""The sampled σ₁ may be a little low, so a design holds for this many times its distance from τ."""
_CEILING_DIGITS = 6
_LOOSE_BOUND = 0.9
"""A bound on σ₁ is kept unless the estimate is below this fraction of it."""


def plan(problem: Task, device_qubits: int | None = None) -> Plan:
    """The cheapest plan that meets the accuracy or, if it was not stated, comes closest. It fits
    the device if any does; otherwise the backend will refuse it."""
    if problem.ceiling:
        problem = replace(problem, ceiling=None)
    problem.check()
    limit = problem.settings.max_qubits
    free = _planned(replace(problem, budget=None))
    best = narrowed(free, problem, limit, _planned) if limit else free
    if device_qubits and best.width > device_qubits:
        return within(free, problem, QubitBudget(device_qubits), _planned) or best
    return best


def _planned(problem: Task) -> Plan:
    """A default accuracy is tightened until the circuit's own error in the answer is small."""
    best = _accurate(problem)
    if problem.settings.fidelity or problem.settings.tolerance:
        return best
    for _ in range(_TIGHTENINGS):
        excess = problem.request.excess_error(best)
        if excess <= 1:
            break
        factor = max(min(1 / excess, _LEAST_TIGHTENING), _MOST_TIGHTENING)
        problem = replace(problem, tightening=rounded(problem.tightening * factor, 1))
        if best.goal.continuous and best.goal.rule.gap and not problem.is_stated("gap"):
            gap = rounded(problem.settings.gap * math.sqrt(factor), 2)
            problem = replace(problem, settings=replace(problem.settings, gap=gap))
        try:
            tighter = _accurate(problem)
        except QsvtcError:
            break
        if not tighter.meets_goal:
            break
        best = tighter
    return best


def _accurate(problem: Task) -> Plan:
    progress.show("planning")
    methods = requirements.eligible(problem)
    if problem.spectrum is None and problem.request.makes_state:
        best = _on_sampled_state(problem, methods)
    else:
        best = _cheapest(problem, methods)
    if problem.request.whole:
        refusal.check_usable(best)
    return best


def _on_sampled_state(problem: Task, methods: list[Method]) -> Plan:
    """Meet a stated `fidelity`, and `amplify = auto`, by the estimate. No design is fitted to the
    samples: only the tolerance and the gap, which hold for every σ, are tightened until they agree.
    """
    asked = problem.settings.amplify
    problem = _with_ceiling(requirements.released(problem, "amplify"))
    tried = [_cheapest(problem, methods)]
    while len(tried) <= _TIGHTENINGS and (
        settings := _tightened(tried[-1], problem.is_stated("gap"))
    ):
        try:
            tried.append(_cheapest(replace(problem, settings=settings), methods))
        except QsvtcError:
            break
    chosen = min(tried, key=_excess)
    if _excess(chosen) > 1:
        raise refusal.missed_estimate(chosen)
    rounds = asked
    if isinstance(rounds, str):
        rounds = best_rounds(max(chosen.single_chance or 0, LEAST_PROBABILITY))
    if not asked:
        return chosen
    settings = replace(chosen.problem.settings, amplify=asked)
    return replace(chosen.amplified(rounds), problem=replace(chosen.problem, settings=settings))


def _with_ceiling(problem: Task) -> Task:
    """A stated fidelity rests on the samples anyway, so their σ₁ may replace a loose bound. The
    amplitude then reaches 1 near σ₁, and nothing is spent on values that do not occur."""
    state = SampledState.of(problem) if problem.settings.fidelity else None
    if state is None:
        return problem
    ceiling = rounded(problem.tau + _HEADROOM * (state.sigma_1 - problem.tau), _CEILING_DIGITS)
    is_useful = problem.tau < state.sigma_1 < ceiling < _LOOSE_BOUND * problem.sigma_max
    return replace(problem, ceiling=ceiling) if is_useful else problem


def _allowed_orthogonal(chosen: Plan) -> float:
    """The weight that a stated fidelity allows orthogonal to the answer."""
    target, outcome = chosen.problem.settings.fidelity, chosen.outcome
    assert target and outcome
    return outcome.parallel.value * math.tan(state_angle((1 - target) * _ESTIMATE_MARGIN)) ** 2


def _excess(chosen: Plan) -> float:
    """The estimated weight orthogonal to the answer, divided by what a stated fidelity allows. It
    is 0 if none is stated."""
    if not (chosen.problem.settings.fidelity and chosen.outcome):
        return 0.0
    allowed = _allowed_orthogonal(chosen)
    orthogonal = chosen.outcome.orthogonal.value
    if chosen.problem.settings.gradient_bits:
        # A width that the planner chose has left room for its rounding already.
        assert chosen.sampled
        start = chosen.sampled.start(chosen.encoding.norm).value
        orthogonal = (math.sqrt(orthogonal) + chosen.rounding_error * math.sqrt(start)) ** 2
    return orthogonal / allowed if allowed else math.inf


def _tightened(chosen: Plan, gap_is_stated: bool) -> Settings | None:
    """The settings to try next, if the fidelity is missed and any could help."""
    if not (1 < _excess(chosen) < math.inf and chosen.meets_goal):
        return None
    assert chosen.outcome and chosen.sampled
    settings, allowed = chosen.problem.settings, _allowed_orthogonal(chosen)
    in_gap = chosen.outcome.orthogonal_in_gap
    outside = chosen.outcome.orthogonal.value - in_gap
    if in_gap > allowed / 2 and not gap_is_stated and settings.gap > _NARROWEST_GAP:
        # Leave out the value that is nearest to τ or, in a dense spectrum, enough of them.
        inside, tau = chosen.sampled.values_in_gap, chosen.goal.tau
        clear = _CLEARANCE * abs(inside[0] / tau - 1) if len(inside) else 0.0
        gap = max(clear, settings.gap * _UNDERSHOOT * allowed / 2 / in_gap, _NARROWEST_GAP)
        settings, in_gap = replace(settings, gap=rounded(gap, 2)), allowed / 2
    if in_gap >= allowed:
        return None
    if outside > allowed - in_gap:
        error = chosen.error * math.sqrt((allowed - in_gap) / outside) * _UNDERSHOOT
        tolerance = error / goals.tolerance_unit(chosen.problem, chosen.goal.rule)
        settings = replace(settings, tolerance=rounded(tolerance, 2))
    return settings


def _cheapest(problem: Task, methods: list[Method]) -> Plan:
    best: Plan | None = None
    applicable, refusals = [], []
    for method in methods:
        try:
            best = accurate_plan(problem, method, best.price if best else math.inf) or best
            applicable.append(method)
        except QsvtcError as error:
            refusals.append(error)
    if best:
        return best
    if problem.budget and problem.budget.has_refused:
        raise problem.error("max_qubits", "no accurate circuit has so few qubits", "allow more")
    nearest = []
    for method in applicable:
        try:
            nearest.append(nearest_plan(problem, method))
        except QsvtcError as error:
            refusals.append(error)
    if not nearest:
        raise refusals[0]
    least = min(option.error for option in nearest)
    good = [option for option in nearest if option.error <= least * NEAR_BEST]
    return min(good, key=lambda option: option.price)


def every_method(problem: Task) -> Iterator[tuple[str, Plan | QsvtcError]]:
    """Each method's plan, without the settings that it ignores, or why it has none."""
    for name, method in METHODS.items():
        try:
            yield name, plan(requirements.for_method(problem, method))
        except QsvtcError as error:
            yield name, error
