"""What the other methods would make of a problem."""

import contextlib
import math
from collections.abc import Iterator

from qsvtc.diagnostics import QsvtcError, listed
from qsvtc.planning.methods import METHODS
from qsvtc.planning.plan import Plan
from qsvtc.planning.planner import accurate_plan, plan
from qsvtc.planning.requirements import for_method, ignored
from qsvtc.problem import Problem


def every_method(problem: Problem, emit: str) -> Iterator[tuple[str, Plan | QsvtcError]]:
    """Each method's plan, without the settings that it ignores, or why it has none."""
    for name, method in METHODS.items():
        try:
            yield name, plan(for_method(problem, method), emit)
        except QsvtcError as error:
            yield name, error


def other_plans(chosen: Plan, ceiling: float = math.inf) -> list[Plan]:
    """The other methods' accurate plans with a price below `ceiling`, cheapest first."""
    plans = []
    for method in METHODS.values():
        if method is not chosen.method and chosen.emit != "arithmetic":
            with contextlib.suppress(QsvtcError):
                problem = for_method(chosen.problem, method)
                plans.append(accurate_plan(problem, chosen.emit, method, ceiling))
    return sorted(filter(None, plans), key=lambda option: option.price)


def switch_to(chosen: Plan, other: Plan) -> str:
    """The change of settings that leads from one plan to the other."""
    dropped = listed(ignored(chosen.problem.settings, other.method))
    return f"`method = {other.method.name}`" + f" (without {dropped})" * bool(dropped)


def cheaper_note(chosen: Plan) -> list[str]:
    """One line, if another method would take less than half the two-qubit gates."""
    half = chosen.two_qubit_gates / 2
    if chosen.problem.settings.method == "auto" or chosen.encoding.basis_cost >= half:
        return []
    other = next((o for o in other_plans(chosen, chosen.price) if o.two_qubit_gates < half), None)
    if other is None:
        return []
    gates = f"about {other.two_qubit_gates:,} two-qubit gates"
    return [f"{switch_to(chosen, other)} would take {gates}, less than half as many"]
