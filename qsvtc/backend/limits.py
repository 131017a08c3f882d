"""Refuse a circuit that its device or vendor would, and say what would fit."""

from collections.abc import Sequence

from qsvtc.backend.devices import KNOWN, Device
from qsvtc.backend.targets import Target
from qsvtc.circuit.census import size, size_of_block
from qsvtc.circuit.ir import Block, Circuit, Op
from qsvtc.diagnostics import QsvtcError
from qsvtc.planning.alternatives import other_plans, switch_to
from qsvtc.planning.plan import Plan
from qsvtc.records import Report

MAX_GATES = 20_000_000
"""The most gate statements in a text, which is then about half a gigabyte."""
MAX_EXPANDED_GATES = 1_000_000_000
"""Where a repeated block is written only once: the most gates once definitions are expanded."""


def check_skeleton(plan: Plan, skeleton: Circuit, target: Target, device: Device | None) -> None:
    """What can be told before the bases are synthesised."""
    ops = [op for stage in skeleton.stages for op in stage.ops]
    if target.named:
        _check(plan, _statements(ops, set()), MAX_GATES, "gates", "qsvtc writes")
        _check(plan, size(ops), MAX_EXPANDED_GATES, "gates", "qsvtc's definitions expand to")
    else:
        _check(plan, size(ops), MAX_GATES, "gates", "qsvtc writes on a flat target")
    if device:
        _check(plan, skeleton.width, device.qubits, "qubits", f"`{device.name}` has")


def _statements(ops: Sequence[Op], defined: set[Block]) -> int:
    """The gates in a text that defines each block once."""
    total = len(ops)
    for block in {op.block for op in ops if op.block}:
        if block not in defined:
            defined.add(block)
            # A block that is too long for a tuple may not be built yet, but it knows its size.
            total += (
                _statements(block.ops, defined)
                if isinstance(block.ops, tuple)
                else size_of_block(block)
            )
    return total


def check_clifford_t(expected: int) -> None:
    """Refuse a Clifford+T circuit that would be too long, before its rotations are synthesised."""
    if expected > MAX_GATES:
        raise QsvtcError(
            f"the circuit needs about {expected:,} Clifford and T gates, "
            f"but qsvtc writes at most {MAX_GATES:,}",
            "`qsvtc estimate` gives its costs without writing it; or use a smaller or lower-rank "
            "matrix, a looser `fidelity`, or a larger `tau`",
        )


def check_emitted(
    plan: Plan, text: str, report: Report, target: Target, device: Device | None
) -> None:
    counts, vendor = report["resources"], f"the `{target.name}` target takes"
    _check(plan, len(text), target.max_bytes, "bytes", vendor)
    _check(plan, counts["two_qubit_gates"], target.max_two_qubit_gates, "two-qubit gates", vendor)
    if device and target.name == device.targets[0]:
        _check(plan, counts["gates"], device.max_gates, "gates", f"`{device.name}` takes")


def width_note(width: int, target: Target, device: Device | None) -> list[str]:
    """A warning, when no device is named, that none of the target's would be wide enough."""
    widest = max((d.qubits for d in KNOWN.values() if target.name in d.targets), default=width)
    if device or width <= widest or "ccx" in target.gates:
        return []
    return [f"warning: {width} qubits; the largest known `{target.name}` device has {widest}"]


def _check(plan: Plan, needed: int, limit: int | None, unit: str, who: str) -> None:
    if limit is None or needed <= limit:
        return
    hint = "use a smaller or lower-rank matrix, a looser `fidelity`, or a larger `tau`"
    usable = other_plans(plan)
    for other in usable:
        width = other.circuit(bases=False).width
        scaled = needed * other.two_qubit_gates / max(plan.two_qubit_gates, 1)
        if (width if unit == "qubits" else scaled) <= limit:
            takes = f"{width} qubits and about {other.two_qubit_gates:,} two-qubit gates"
            hint = f"{switch_to(plan, other)} would take {takes}"
            if other is usable[0] and other.price < plan.price:
                hint += ", and `method = auto` finds it"
            break
    raise QsvtcError(f"the circuit needs {needed:,} {unit}, but {who} at most {limit:,}", hint)
