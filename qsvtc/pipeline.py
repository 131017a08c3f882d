"""The whole compiler: a problem, a plan, a circuit, a text and its report."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import NamedTuple

from qsvtc.backend import limits, report
from qsvtc.backend.clifford_t import approximation as clifford_t
from qsvtc.backend.devices import Device
from qsvtc.backend.header import write_header
from qsvtc.backend.routing import route
from qsvtc.backend.targets import Target
from qsvtc.backend.writer import write
from qsvtc.circuit.ir import Circuit
from qsvtc.circuit.lowering import lower
from qsvtc.diagnostics import QsvtcError
from qsvtc.passes.assemble import measure
from qsvtc.planning import planner
from qsvtc.planning.alternatives import smaller_choice
from qsvtc.planning.plan import Plan
from qsvtc.planning.rounding import other_widths
from qsvtc.planning.task import Task
from qsvtc.records import Budget, Report


@dataclass(frozen=True)
class Output:
    """The form of the text. `x_basis` is a data qubit to measure in X, for recovering signs."""

    target: Target
    device: Device | None = None
    measured: bool = True
    x_basis: int | None = None


class Translation(NamedTuple):
    """`stages` is the circuit before it was lowered for the target."""

    text: str
    report: Report
    plan: Plan
    output: Output
    stages: Circuit


def translate(
    problem: Task, output: Output, vet: Callable[[Report], object] | None = None
) -> Translation:
    """From a problem to its text. `vet` sees the outline, and may refuse before the slow part."""
    plan = planned(problem, output)
    if vet:
        vet(outline(plan, output))
    return finish(plan, synthesise(plan, output), output)


def planned(problem: Task, output: Output) -> Plan:
    """A routed text has no T gates to save, and hides the parts by which a gradient is verified."""
    if output.target.routed and problem.settings.gradient_bits is None:
        problem = replace(problem, settings=replace(problem.settings, gradient_bits=0))
    return planner.plan(problem, output.device.qubits if output.device else None)


def synthesise(plan: Plan, output: Output) -> Circuit:
    """Run the passes, unless it is plain beforehand that the circuit will not fit."""
    with _naming_what_fits(plan):
        limits.check_skeleton(plan.circuit(bases=False), output.target, output.device)
    return plan.circuit()


def finish(plan: Plan, stages: Circuit, output: Output) -> Translation:
    """Lower, route, count and write."""
    circuit, target = _measured(plan, stages, output), output.target
    start = error = None
    if target.fault_tolerant:
        circuit, counts, error = clifford_t.lower(plan, circuit, target)
    else:
        circuit = lower(circuit, target.gates, whole=plan.request.whole)
        if target.routed and output.device:
            circuit, start = route(circuit, output.device)
        counts = report.counted(plan, circuit)
    result = report.describe(plan, circuit, target, counts, error)
    result["output"]["device"] = output.device.name if output.device else None
    result["output"]["x_basis"] = output.x_basis
    if start:
        result["initial_layout"] = report.listed(start)
    header = write_header(result, plan.request.purpose)
    text = write(
        circuit, target, header, None if plan.request.input.prepared else plan.request.gate_name
    )
    with _naming_what_fits(plan):
        limits.check_emitted(text, result, target, output.device)
    return Translation(text, result, plan, output, stages)


def outline(plan: Plan, output: Output) -> Report:
    """The report that `finish` would give, before routing and without the slow syntheses."""
    target = output.target
    if target.fault_tolerant:
        circuit, counts, error = clifford_t.estimate(plan, target)
        return report.describe(plan, _measured(plan, circuit, output), target, counts, error)
    skeleton = _measured(plan, plan.circuit(bases=False), output)
    skeleton = lower(skeleton, target.gates, whole=plan.request.whole)
    return report.describe(plan, skeleton, target, report.estimated(plan, skeleton))


def budgets(plan: Plan, output: Output) -> list[Budget]:
    """What the same design costs with more or fewer qubits for its lookups."""

    def t_count(other: Plan) -> int:
        if output.target.fault_tolerant:
            return clifford_t.estimate(other, output.target).resources["t_count"]
        skeleton = lower(other.circuit(bases=False), output.target.gates)
        return report.estimated(other, skeleton)["t_count"]

    return [{"qubits": other.width, "t_count": t_count(other)} for other in other_widths(plan)]


def _measured(plan: Plan, circuit: Circuit, output: Output) -> Circuit:
    if output.measured and plan.request.makes_state:
        return measure(circuit, output.x_basis)
    return circuit


@contextmanager
def _naming_what_fits(plan: Plan) -> Iterator[None]:
    try:
        yield
    except limits.OverLimitError as error:
        choice = smaller_choice(plan, error.needed, error.limit, error.unit == "qubits")
        raise QsvtcError(error.cause, choice or error.hint) from None
