"""Toffolis and controlled rotations as CX and one-qubit gates, up to a global phase."""

import math

from qsvtc.circuit.gate_table import GATES
from qsvtc.circuit.ir import Op, gate, rotation


def uncontrolled(op: Op) -> list[Op]:
    """A controlled rotation as two CX and rotations by half its angle."""
    assert op.angle is not None
    (control, target), half, acts = op.qubits, op.angle / 2, GATES[op.name].acts
    axis, cx = "rz" if acts == "p" else acts, gate("cx", control, target)
    ops = [rotation(axis, half, target), cx, rotation(axis, -half, target), cx]
    return [rotation("rz", half, control), *ops] if acts == "p" else ops


def exact_toffoli(a: int, b: int, target: int) -> list[Op]:
    """In 6 CX and 7 T."""
    cx = gate("cx", a, b)
    on_target = _on_target(target, "h", b, "tdg", a, "t", b, "tdg", a, "t", "h")
    return [*on_target, gate("t", b), cx, gate("t", a), gate("tdg", b), cx]


def margolus(a: int, b: int, target: int) -> list[Op]:
    """A Toffoli but for the sign of one basis state, in 3 CX and Ry gates. It is its own inverse,
    and exact as an AND."""
    forth, back = rotation("ry", math.pi / 4, target), rotation("ry", -math.pi / 4, target)
    outer = gate("cx", b, target)
    return [forth, outer, forth, gate("cx", a, target), back, outer, back]


def computed_and(a: int, b: int, target: int) -> list[Op]:
    """An AND onto 0, in 4 T."""
    return _on_target(target, "h", "t", b, "tdg", a, "t", b, "tdg", "h", "sdg")


def relative_toffoli(a: int, b: int, target: int) -> list[Op]:
    """`margolus`, in 4 T."""
    return [gate("s", target), *computed_and(a, b, target)]


def _on_target(target: int, *steps: str | int) -> list[Op]:
    """A number is a CX from that qubit."""
    return [gate("cx", s, target) if isinstance(s, int) else gate(s, target) for s in steps]
