"""What is known about each gate. Every one is a one-qubit gate on its last qubit, controlled by the
others."""

import cmath
import math
from collections.abc import Mapping
from typing import NamedTuple

from qsvtc.arrays import Matrix2

PAIRED = "ccx_paired"
"""A Toffoli that is later undone by its mirror image, so that a relative phase would cancel."""
AND = "and"
"""A Toffoli whose target is known to be 0."""
UNDO_AND = "undo_and"
"""A Toffoli that is known to leave its target at 0, which a measurement can do in its place."""


class Facts(NamedTuple):
    """`acts` is the gate on the target. Written exactly with CX and one-qubit gates, it has
    `cx_count` of the first. A gate with an angle has a rotation by each of the `fractions` of it.
    """

    acts: str
    controls: int = 0
    cx_count: int = 0
    fractions: tuple[float, ...] = (1.0,)
    inverse: str | None = None
    """The name of its inverse, if that is another. An angle is negated."""
    symmetric: bool = True
    """Whether it is its own transpose. Any other has its inverse for that."""


GATES: Mapping[str, Facts] = {
    "x": Facts("x"),
    "z": Facts("z"),
    "h": Facts("h"),
    "s": Facts("s", inverse="sdg"),
    "sdg": Facts("sdg", inverse="s"),
    "t": Facts("t", inverse="tdg"),
    "tdg": Facts("tdg", inverse="t"),
    "rx": Facts("rx"),
    "ry": Facts("ry", symmetric=False),
    "rz": Facts("rz"),
    "cx": Facts("x", 1, 1),
    "cz": Facts("z", 1, 1),
    "cry": Facts("ry", 1, 2, (0.5, 0.5), symmetric=False),
    "crz": Facts("rz", 1, 2, (0.5, 0.5)),
    "cp": Facts("p", 1, 2, (0.5, 0.5, 0.5)),
    "ccx": Facts("x", 2, 6),
    PAIRED: Facts("x", 2, 6),
    AND: Facts("x", 2, 6, inverse=UNDO_AND, symmetric=False),
    UNDO_AND: Facts("x", 2, 6, inverse=AND, symmetric=False),
}
TOFFOLIS = frozenset(name for name, facts in GATES.items() if facts.controls == 2)
T_GATES = frozenset({"t", "tdg"})

_HALF = math.sqrt(0.5)
_FIXED: Mapping[str, Matrix2] = {
    "x": (0, 1, 1, 0),
    "z": (1, 0, 0, -1),
    "h": (_HALF, _HALF, _HALF, -_HALF),
    "s": (1, 0, 0, 1j),
    "sdg": (1, 0, 0, -1j),
    "t": (1, 0, 0, _HALF + _HALF * 1j),
    "tdg": (1, 0, 0, _HALF - _HALF * 1j),
}


def facts_of(name: str) -> Facts:
    """A routed circuit also has its device's own gates, of which only `ecr` is on two qubits."""
    return GATES.get(name) or Facts(name, cx_count=int(name == "ecr"))


def matrix(name: str, angle: float | None = None) -> Matrix2:
    """The matrix that a gate applies to its target."""
    acts = facts_of(name).acts
    if angle is None:
        return _FIXED[acts]
    cos, sin = math.cos(angle / 2), math.sin(angle / 2)
    if acts == "ry":
        return cos, -sin, sin, cos
    if acts == "rx":
        return cos, -1j * sin, -1j * sin, cos
    if acts == "rz":
        return cos - 1j * sin, 0, 0, cos + 1j * sin
    if acts == "p":
        return 1, 0, 0, cmath.exp(1j * angle)
    raise ValueError(f"`{name}` takes no angle")
