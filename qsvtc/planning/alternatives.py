"""Plan a problem with the other methods and rotations, to hint at a cheaper or smaller one."""

import math
from collections.abc import Iterator
from dataclasses import replace

from qsvtc.diagnostics import QsvtcError, listed
from qsvtc.planning.confirming import accurate_plan
from qsvtc.planning.methods import METHODS
from qsvtc.planning.methods.method import Method
from qsvtc.planning.plan import Plan
from qsvtc.planning.requirements import for_method, ignored, knows_rule, rotations
from qsvtc.planning.task import Task

_WORTH_A_HINT = 2
"""Another choice is named if it is at least this many times cheaper per success."""


def other_plans(chosen: Plan) -> list[Plan]:
    """The other methods' accurate plans, cheapest first."""
    plans = [
        _tried(for_method(chosen.problem, method), method, math.inf)
        for method in _other_methods(chosen)
    ]
    return sorted(filter(None, plans), key=lambda option: option.price)


def switch_to(chosen: Plan, other: Plan) -> str:
    """The change of settings that leads from one plan to the other."""
    rotation = other.settings()["rotation"]
    if other.method is chosen.method:
        return f"`rotation = {rotation}`"
    change = f"`method = {other.method.name}`"
    if rotation and rotation not in rotations(other.problem.settings, other.method, every=False):
        change += f" with `rotation = {rotation}`"
    if dropped := ignored(chosen.problem.settings, other.method):
        change += f" (without {listed(dropped)})"
    return change


def cheaper_note(chosen: Plan) -> list[str]:
    """One line, if another method or rotation would cost less than half as much per success."""
    ceiling = chosen.price / _WORTH_A_HINT
    if chosen.problem.settings.method == "auto" or not chosen.request.whole:
        return []
    if chosen.encoding.basis_cost >= ceiling:
        return []
    choices = [_cheapest_method(chosen, ceiling), _cheapest_rotation(chosen, ceiling)]
    hints = [
        f"{switch_to(chosen, other)} would take about {other.gates:,} {chosen.problem.cost.unit}, "
        f"{times(chosen.price / other.price)} cheaper per success"
        for other in choices
        if other
    ]
    return ["; ".join(hints)] if hints else []


def times(ratio: float) -> str:
    return f"{ratio:.1f}×" if ratio < 10 else f"{ratio:,.0f}×"


def _other_methods(chosen: Plan) -> Iterator[Method]:
    for method in METHODS.values():
        fits = chosen.request.whole and knows_rule(chosen.problem, method)
        if fits and method is not chosen.method:
            yield method


def _cheapest_method(chosen: Plan, ceiling: float) -> Plan | None:
    best = None
    for method in _other_methods(chosen):
        problem = for_method(chosen.problem, method)
        best = _tried(problem, method, best.price if best else ceiling) or best
    return best


def _cheapest_rotation(chosen: Plan, ceiling: float) -> Plan | None:
    """A rotation does not change what the clock must resolve, so the clock is kept."""
    settings, used = chosen.problem.settings, chosen.settings()
    # No rotation does better than an amplitude of 1 on the largest y, at no cost.
    ideal = float(chosen.goal.judge(chosen.goal.wanted / chosen.goal.wanted.max())[1])
    costly = used["rotation"] == "arcsin" or chosen.chance < ideal / _WORTH_A_HINT
    if settings.alpha or not costly:
        return None
    same_clock = replace(
        settings,
        clock_bits=used["clock_bits"],
        clock_offset=used["clock_offset"],
        window=used["window"],
    )
    best = None
    for rotation in chosen.method.rotations:
        if rotation != used["rotation"]:
            changed = replace(same_clock, rotation=rotation)
            problem = replace(chosen.problem, settings=changed)
            best = _tried(problem, chosen.method, best.price if best else ceiling) or best
    return best


def _tried(problem: Task, method: Method, ceiling: float) -> Plan | None:
    try:
        return accurate_plan(problem, method, ceiling, as_hint=True)
    except QsvtcError:
        return None


def smaller_choice(plan: Plan, needed: int, limit: int, in_qubits: bool) -> str | None:
    """A hint at another method that would fit a limit: on qubits if `in_qubits`, and otherwise on
    the circuit's length."""
    others = other_plans(plan)
    for other in others:
        width = other.width
        scaled = needed * other.two_qubit_gates / max(plan.two_qubit_gates, 1)
        if (width if in_qubits else scaled) <= limit:
            takes = f"{width} qubits and about {other.two_qubit_gates:,} two-qubit gates"
            hint = f"{switch_to(plan, other)} would take {takes}"
            if other is others[0] and other.price < plan.price:
                hint += ", and `method = auto` finds it"
            return hint
    return None
