"""The whole compiler: a problem, a plan, a circuit, a text and its report."""

from dataclasses import dataclass

from qsvtc.backend import limits, report
from qsvtc.backend.devices import Device
from qsvtc.backend.header import write_header
from qsvtc.backend.lowering import lower
from qsvtc.backend.report import Report
from qsvtc.backend.routing import route
from qsvtc.backend.targets import Target
from qsvtc.backend.writer import write
from qsvtc.ir import Circuit
from qsvtc.passes.assemble import measure
from qsvtc.planning.plan import Plan


@dataclass(frozen=True)
class Output:
    """The form of the text. `x_basis` is a data qubit to measure in X, for recovering signs."""

    target: Target
    device: Device | None = None
    measured: bool = True
    x_basis: int | None = None


def synthesise(plan: Plan, output: Output) -> Circuit:
    """The plan's circuit, unless it is plain beforehand that it will not fit."""
    limits.check_skeleton(plan, plan.circuit(bases=False), output.device)
    return plan.circuit()


def emit(plan: Plan, circuit: Circuit, output: Output) -> tuple[str, Report]:
    circuit = _lowered(plan, circuit, output)
    start = None
    if output.target.routed and output.device:
        circuit, start = route(circuit, output.device)
    result = report.describe(plan, circuit, output.target)
    result["output"] |= {"device": output.device and output.device.name, "x_basis": output.x_basis}
    result |= {"initial_layout": report.listed(start)} if start else {}
    text = write(circuit, output.target, write_header(result), as_gate=plan.emit == "operator")
    result["resources"] = report.counted(circuit)
    limits.check_emitted(plan, text, result, output.target, output.device)
    return text, result


def outline(plan: Plan, output: Output) -> Report:
    """The report that `emit` would give, before routing, with no basis synthesised."""
    skeleton = _lowered(plan, plan.circuit(bases=False), output)
    result = report.describe(plan, skeleton, output.target)
    return result | {"resources": report.estimated(plan, skeleton)}


def _lowered(plan: Plan, circuit: Circuit, output: Output) -> Circuit:
    if output.measured and plan.emit == "circuit":
        circuit = measure(circuit, output.x_basis)
    return lower(circuit, output.target.gates, whole=plan.emit != "arithmetic")
