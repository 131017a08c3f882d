"""The report: what was planned, what it will do, and what it costs."""

import math
from typing import cast

from qsvtc.analysis.amplitude_estimation import schedule_for
from qsvtc.backend import resources
from qsvtc.backend.depth import depth
from qsvtc.backend.header import FORMAT, REVISION
from qsvtc.backend.targets import Target
from qsvtc.circuit.census import GENERIC_ANGLE, Census, Kind
from qsvtc.circuit.ir import Circuit, Layout
from qsvtc.passes.assemble import BASIS_STAGES
from qsvtc.planning.details import details
from qsvtc.planning.plan import Plan, error_of_rotations
from qsvtc.records import PerSuccess, Registers, Report, Resources, ScheduleCost, TotalCost

_MOST_SHOTS = 1e250
"""With more, the gates in all would leave floating point."""
_SHOT_DIGITS = 3


def listed(layout: Layout) -> Registers:
    return {name: list(qubits) for name, qubits in layout.items()}


def describe(
    plan: Plan,
    circuit: Circuit,
    target: Target,
    counts: Resources,
    synthesis_error: float | None = None,
) -> Report:
    """`synthesis_error` is given where rotations are approximated."""
    bit = {qubit: index for index, qubit in enumerate(circuit.measured)}
    predicted, source = plan.predicted(), plan.problem.source
    predicted["synthesis_error"] = synthesis_error
    if predicted["max_error"] is not None:
        predicted["max_error"] += error_of_rotations(predicted, plan.goal.rule.unit)
    header = {
        "format": FORMAT,
        "revision": REVISION,
        "output": {"emit": plan.emit, "target": target.name, "matrix": source.matrix.kind},
        "shape": list(source.matrix.shape),
        "tau": plan.problem.tau,
        "settings": plan.settings(),
        "layout": listed(circuit.layout),
        "bits": {
            name: [bit[qubit] for qubit in qubits]
            for name, qubits in circuit.layout.items()
            if qubits and bit
        },
        "gradient": [circuit.layout["work"][place] for place in circuit.gradient],
        "predicted": predicted,
    }
    costs = {"resources": counts, "per_success": _per_success(plan, counts)}
    return cast(
        Report, {**header, **details(plan), **costs, **_totals(plan, counts), "expected": None}
    )


def _totals(plan: Plan, counts: Resources) -> dict[str, object]:
    """What reading the answer costs by plain shots and, for a number, by a schedule."""
    reading = (
        plan.request.reading(plan) if _per_success(plan, counts) or plan.request.is_number else None
    )
    if reading is None or reading.shots > _MOST_SHOTS:
        return {"total": None}
    shots = max(math.ceil(float(f"{reading.shots:.{_SHOT_DIGITS}g}")), 1) * reading.circuits
    total = TotalCost(
        shots=shots,
        circuits=reading.circuits,
        two_qubit_gates=float(shots) * counts["two_qubit_gates"],
        t_count=float(shots) * counts["t_count"],
        entries_unknown=reading.entries_unknown,
    )
    if not plan.request.is_number or plan.rounds:
        return {"total": total}
    schedule = schedule_for(shots, 1 if plan.request.input.marked_half is None else 2)
    cost = ScheduleCost(
        rounds=list(schedule.rounds), shots=schedule.shots, attempts=schedule.attempts
    )
    return {"total": total, "schedule": cost}


def _per_success(plan: Plan, counts: Resources) -> PerSuccess | None:
    chance = plan.probability
    if not chance or plan.problem.matrix.findings.faults:
        return None
    return {
        "two_qubit_gates": counts["two_qubit_gates"] / chance,
        "t_count": counts["t_count"] / chance,
    }


def counted(plan: Plan, circuit: Circuit) -> Resources:
    """The `resources` of a finished circuit. Of a routed one's qubits, those in use count."""
    used = {qubit for stage in circuit.stages for op in stage.ops for qubit in op.qubits}
    error = plan.problem.settings.synthesis_error
    qubits = len(used.union(*circuit.layout.values()))
    counts = resources.summarise(resources.stage_counts(circuit), qubits, error)
    return cast(Resources, {**counts, "depth": depth(circuit)})


def estimated(plan: Plan, skeleton: Circuit) -> Resources:
    """The `resources` of a circuit without its bases, which are added as upper bounds."""
    stages = resources.stage_counts(skeleton)
    bounded: tuple[str, ...] = ()
    encoding = plan.encoding
    if encoding.basis_rotations and plan.request.whole:
        bounded = BASIS_STAGES if not encoding.input.prepared else BASIS_STAGES[1:]
        cx, angles = (n // len(bounded) for n in (encoding.basis_cx, encoding.basis_rotations))
        # A basis has at most one plain one-qubit gate for each CX.
        census = Census({Kind("cx"): cx, Kind("h"): cx, Kind("ry", GENERIC_ANGLE): angles})
        bound = resources.StageCount(census, encoding.row_qubits + encoding.col_qubits)
        stages = dict.fromkeys(bounded[:-1], bound) | stages | {bounded[-1]: bound}
    counts = resources.summarise(stages, skeleton.width, plan.problem.settings.synthesis_error)
    varying = ["gates", "two_qubit_gates", "rotations", "t_count"] if bounded else []
    for name, stage in counts["stages"].items():
        # A stage's T count depends on the number of rotations in the whole circuit.
        stage["upper_bounds"] = ["qubits", *varying] if name in bounded else varying[-1:]
    return cast(Resources, {**counts, "depth": None, "upper_bounds": varying})
