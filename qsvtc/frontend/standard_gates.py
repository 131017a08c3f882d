"""OpenQASM's standard gates as primitives, with Qiskit's global phases."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from qsvtc.ir import Primitive, Qubits

_QUARTER = math.pi / 2
Steps = list[Primitive]


class Gate(NamedTuple):
    """`build` takes the angles, then the qubits."""

    angles: int
    qubits: int
    build: Callable[..., Steps]


def _x(*qubits: int) -> Steps:
    return [Primitive("x", qubits[:-1], qubits[-1:])]


def _phase(angle: float, *qubits: int) -> Steps:
    return [Primitive("phase", qubits, (), angle)]


def _turn(axis: str, angle: float, *qubits: int) -> Steps:
    return [Primitive(axis, qubits[:-1], qubits[-1:], angle)]


def _between(axis: str, angle: float, target: int, steps: Steps) -> Steps:
    """`steps` in a turned frame, which needs none of their controls."""
    return _turn(axis, -angle, target) + steps + _turn(axis, angle, target)


def _rx(angle: float, *qubits: int) -> Steps:
    return _between("rz", -_QUARTER, qubits[-1], _turn("ry", angle, *qubits))


def _u(theta: float, phi: float, lam: float, *qubits: int) -> Steps:
    return _phase(lam, *qubits) + _turn("ry", theta, *qubits) + _phase(phi, *qubits)


def _swap(*qubits: int) -> Steps:
    *controls, a, b = qubits
    return _x(b, a) + _x(*controls, a, b) + _x(b, a)


def _h(*qubits: int) -> Steps:
    if len(qubits) == 1:
        return _turn("ry", _QUARTER, *qubits) + _x(*qubits)
    return _between("ry", -_QUARTER / 2, qubits[-1], _x(*qubits))


def _fixed(angle: float) -> Gate:
    return Gate(0, 1, lambda qubit: _phase(angle, qubit))


_ONE_QUBIT = {
    "x": Gate(0, 1, _x),
    "y": Gate(0, 1, lambda *qubits: _between("rz", _QUARTER, qubits[-1], _x(*qubits))),
    "z": Gate(0, 1, lambda *qubits: _phase(math.pi, *qubits)),
    "h": Gate(0, 1, _h),
    "p": Gate(1, 1, _phase),
    "phase": Gate(1, 1, _phase),
    "rx": Gate(1, 1, _rx),
    "ry": Gate(1, 1, lambda *arguments: _turn("ry", *arguments)),
    "rz": Gate(1, 1, lambda *arguments: _turn("rz", *arguments)),
}
GATES = {
    **_ONE_QUBIT,
    **{f"c{name}": gate._replace(qubits=2) for name, gate in _ONE_QUBIT.items()},
    "s": _fixed(_QUARTER),
    "sdg": _fixed(-_QUARTER),
    "t": _fixed(_QUARTER / 2),
    "tdg": _fixed(-_QUARTER / 2),
    "sx": Gate(0, 1, lambda qubit: _phase(_QUARTER / 2) + _rx(_QUARTER, qubit)),
    "id": Gate(0, 1, lambda qubit: []),
    "u1": Gate(1, 1, _phase),
    "u2": Gate(2, 1, lambda *arguments: _u(_QUARTER, *arguments)),
    "u3": Gate(3, 1, _u),
    "U": Gate(3, 1, _u),
    "cu": Gate(4, 2, lambda a, b, c, gamma, *pair: _phase(gamma, pair[0]) + _u(a, b, c, *pair)),
    "CX": Gate(0, 2, _x),
    "ccx": Gate(0, 3, _x),
    "swap": Gate(0, 2, _swap),
    "cswap": Gate(0, 3, _swap),
    "gphase": Gate(1, 0, _phase),
}
SCALABLE = frozenset(
    {prefix + name for name in ("x", "z", "p", "phase", "ry", "rz") for prefix in ("", "c")}
    | {"s", "sdg", "t", "tdg", "u1", "gphase", "rx", "crx"}
)
"""The gates that `raised` can take to any real power."""


def inverted(steps: Sequence[Primitive]) -> Steps:
    return [step._replace(angle=-step.angle) for step in reversed(steps)]


def controlled(steps: Sequence[Primitive], controls: Qubits, on_zero: bool) -> Steps:
    flips = [step for control in controls if on_zero for step in _x(control)]
    return flips + [step._replace(controls=controls + step.controls) for step in steps] + flips


def raised(steps: Steps, exponent: float) -> Steps:
    """A power of one primitive, which may stand between a change of frame and its inverse."""
    middle = len(steps) // 2
    core = steps[middle]
    powered = [core._replace(angle=core.angle * exponent)]
    if core.kind == "x":
        phase = _phase(math.pi * exponent, *core.controls, *core.target)
        powered = _between("ry", _QUARTER, core.target[0], phase)
    return steps[:middle] + powered + steps[middle + 1 :]
