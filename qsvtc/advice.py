"""Everything that the summary has to remark on, for one plan and one form of output."""

from dataclasses import replace

from qsvtc import pipeline
from qsvtc.backend.limits import width_note
from qsvtc.backend.targets import find_target
from qsvtc.diagnostics import QsvtcError
from qsvtc.planning import planner
from qsvtc.planning.notes import plan_notes
from qsvtc.planning.plan import Plan
from qsvtc.records import Report

_NOTICEABLE = 0.99
"""A T count above this share of the present one is within the noise of an estimate."""


def notes(plan: Plan, report: Report, output: pipeline.Output | None = None) -> list[str]:
    """Without an `output`, the report is an estimate."""
    remarks = [*plan_notes(plan), *_t_savings(plan, report)]
    if output:
        remarks += width_note(report["resources"]["qubits"], output.target, output.device)
    return remarks


def _t_savings(plan: Plan, report: Report) -> list[str]:
    """On a Clifford+T target, what planning for T gates would save."""
    target, problem = find_target(report["output"]["target"]), plan.problem
    if not target.fault_tolerant or problem.cost.prefers_ands:
        return []
    try:
        other = planner.plan(
            replace(problem, settings=replace(problem.settings, cost="t")), plan.emit
        )
        outline = pipeline.outline(other, pipeline.Output(target))
    except QsvtcError:
        return []
    now, then = (_t_per_success(each) for each in (report, outline))
    count, qubits = outline["resources"]["t_count"], outline["resources"]["qubits"]
    if then > _NOTICEABLE * now:
        return [
            "this plan minimises two-qubit gates; `cost = t` would save next to no T gates here"
        ]
    return [
        f"this plan minimises two-qubit gates; `cost = t` would take about {count:,} T gates on "
        f"{qubits:,} qubits, and save {1 - then / now:.0%} of them per success"
    ]


def _t_per_success(report: Report) -> float:
    predicted, sampled = report["predicted"], report["estimated"]
    chance = sampled["probability"] if sampled else predicted["probability"]
    return max(report["resources"]["t_count"], 1) / (chance or predicted["top_probability"] or 1)
