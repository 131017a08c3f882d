"""Compile for a device: try a few plans, route each, and keep the one nearest to the answer."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from qsvtc import pipeline
from qsvtc.diagnostics import QsvtcError
from qsvtc.hardware.expectation import can_expect, expected
from qsvtc.pipeline import Output, Translation
from qsvtc.planning import loosening, planner, requirements
from qsvtc.planning.plan import Plan
from qsvtc.planning.search import rounded
from qsvtc.planning.task import Task
from qsvtc.records import Report

_MOST_GATES = 3_000
"""Only plans with up to this many two-qubit gates are compared, since each must be routed. No
device of today runs a longer one."""
_STEP = 3
"""Each infidelity that is tried is this many times smaller than the last one reached."""
_MOST_STEPS = 6
_NEGLIGIBLE = 1 / 5
"""A circuit's own distance adds to the noise's in squares, so this fraction of it adds only 2%."""


def translate(
    problem: Task, output: Output, vet: Callable[[Report], object] | None = None
) -> Translation:
    """As `pipeline.translate`, with regard to the device's error rates if it has any."""
    if not (output.device and output.device.has_error_rates and can_expect(problem)):
        return pipeline.translate(problem, output, vet)
    plan, measured, best = pipeline.planned(problem, output), replace(output, measured=True), None
    if loosening.is_left_open(problem):
        best = _least_distance(plan, measured)
    if vet:
        vet(pipeline.outline(best.plan if best else plan, output))
    best = best or _routed(plan, measured)
    if output.measured:
        return best
    unmeasured = pipeline.finish(best.plan, best.stages, output)
    unmeasured.report["expected"] = best.report["expected"]
    return unmeasured


def _routed(plan: Plan, output: Output) -> Translation:
    routed = pipeline.finish(plan, pipeline.synthesise(plan, output), output)
    routed.report["expected"] = expected(routed)
    return routed


def _distance(routed: Translation) -> float:
    found = routed.report["expected"]
    return found["distance"] if found else math.inf


def _least_distance(usual: Plan, output: Output) -> Translation | None:
    """Each method goes from a loose fidelity to tighter ones, until its own error is lost in the
    noise. None if no plan fits the device and is short enough to compare."""
    problem = usual.problem
    tried: list[Translation] = []

    def consider(plan: Plan) -> None:
        is_new = all(_design(plan) != _design(other.plan) for other in tried)
        if is_new and plan.two_qubit_gates <= _MOST_GATES:
            with suppress(QsvtcError):
                tried.append(_routed(plan, output))

    if usual.encoding.basis_cx > _MOST_GATES:
        return None
    consider(usual)
    methods = requirements.eligible(problem)
    # Arithmetic takes more qubits and gates than the table that it stands for, at these sizes.
    for method in [method for method in methods if not method.has_arithmetic] or methods:
        budget = None if usual.goal.state is None else loosening.loosest_budget(problem)
        for _ in range(_MOST_STEPS):
            plan = _planned(problem, method.name, budget)
            if plan is None or plan.two_qubit_gates > _MOST_GATES:
                break
            consider(plan)
            least = min(map(_distance, tried), default=math.inf)
            if budget is None or math.sqrt(2 * plan.error) <= _NEGLIGIBLE * least:
                break
            budget = rounded(plan.error / _STEP, 1)
    return min(tried, key=_distance, default=None)


def _design(plan: Plan) -> tuple[object, ...]:
    return plan.method, plan.gates, plan.error, plan.chance


def _planned(problem: Task, method: str, budget: float | None) -> Plan | None:
    """The plan keeps the user's own settings, since they stated neither of these two."""
    settings = replace(problem.settings, method=method, fidelity=budget and 1 - budget)
    try:
        plan = planner.plan(replace(problem, settings=settings))
    except QsvtcError:
        return None
    return replace(plan, problem=problem)
