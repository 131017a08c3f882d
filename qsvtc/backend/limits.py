"""Refuse a circuit that its device or vendor would."""

from collections.abc import Sequence

from qsvtc.backend.devices import KNOWN, Device
from qsvtc.backend.targets import Target
from qsvtc.circuit.census import size, size_of_block
from qsvtc.circuit.ir import Block, Circuit, Op
from qsvtc.diagnostics import QsvtcError
from qsvtc.records import Report

MAX_GATES = 20_000_000
"""The most gate statements in a text, which is then about half a gigabyte."""
MAX_EXPANDED_GATES = 1_000_000_000
"""Where a repeated block is written only once: the most gates once definitions are expanded."""


class OverLimitError(QsvtcError):
    """Whoever can plan may replace the hint with a choice that would fit."""

    def __init__(self, needed: int, limit: int, unit: str, who: str) -> None:
        super().__init__(
            f"the circuit needs {needed:,} {unit}, but {who} at most {limit:,}",
            "use a smaller or lower-rank matrix, a looser `fidelity`, or a larger `tau`",
        )
        self.needed, self.limit, self.unit = needed, limit, unit


def check_skeleton(skeleton: Circuit, target: Target, device: Device | None) -> None:
    """What can be told before the bases are synthesised."""
    ops = [op for stage in skeleton.stages for op in stage.ops]
    if target.named:
        _check(_statements(ops, set()), MAX_GATES, "gates", "qsvtc writes")
        _check(size(ops), MAX_EXPANDED_GATES, "gates", "qsvtc's definitions expand to")
    else:
        _check(size(ops), MAX_GATES, "gates", "qsvtc writes on a flat target")
    if device:
        _check(skeleton.width, device.qubits, "qubits", f"`{device.name}` has")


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


def check_emitted(text: str, report: Report, target: Target, device: Device | None) -> None:
    counts, vendor = report["resources"], f"the `{target.name}` target takes"
    _check(len(text), target.max_bytes, "bytes", vendor)
    _check(counts["two_qubit_gates"], target.max_two_qubit_gates, "two-qubit gates", vendor)
    if device and target.name == device.targets[0]:
        _check(counts["gates"], device.max_gates, "gates", f"`{device.name}` takes")


def width_note(width: int, target: Target, device: Device | None) -> list[str]:
    """A warning, when no device is named, that none of the target's would be wide enough."""
    widest = max((d.qubits for d in KNOWN.values() if target.name in d.targets), default=width)
    if device or width <= widest or "ccx" in target.gates:
        return []
    return [f"warning: {width} qubits; the largest known `{target.name}` device has {widest}"]


def _check(needed: int, limit: int | None, unit: str, who: str) -> None:
    if limit is not None and needed > limit:
        raise OverLimitError(needed, limit, unit, who)
