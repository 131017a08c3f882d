"""OpenQASM's standard gates as primitives, with Qiskit's global phases."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from qsvtc.arrays import Qubits
from qsvtc.circuit.primitives import Primitive, inverted

_HALF_PI = math.pi / 2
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


def _rotation(axis: str, angle: float, *qubits: int) -> Steps:
    return [Primitive(axis, qubits[:-1], qubits[-1:], angle)]


def _conjugated(axis: str, angle: float, target: int, steps: Steps) -> Steps:
    """`steps` between a rotation's inverse and the rotation, which need none of their controls."""
    return _rotation(axis, -angle, target) + steps + _rotation(axis, angle, target)


def _rx(angle: float, *qubits: int) -> Steps:
    return _conjugated("rz", -_HALF_PI, qubits[-1], _rotation("ry", angle, *qubits))


def _u(theta: float, phi: float, lam: float, *qubits: int) -> Steps:
    return _phase(lam, *qubits) + _rotation("ry", theta, *qubits) + _phase(phi, *qubits)


def _swap(*qubits: int) -> Steps:
    *controls, a, b = qubits
    return _x(b, a) + _x(*controls, a, b) + _x(b, a)


def _h(*qubits: int) -> Steps:
    if len(qubits) == 1:
        return _rotation("ry", _HALF_PI, *qubits) + _x(*qubits)
    return _conjugated("ry", -_HALF_PI / 2, qubits[-1], _x(*qubits))


def _sqrt_x(*qubits: int) -> Steps:
    return raised(_x(*qubits), 0.5)


def _rzz(angle: float, first: int, second: int) -> Steps:
    return _x(first, second) + _rotation("rz", angle, second) + _x(first, second)


def _rxx(angle: float, first: int, second: int) -> Steps:
    return _x(first, second) + _rx(angle, first) + _x(first, second)


def _rccx(a: int, b: int, target: int) -> Steps:
    """A Toffoli up to phases: Y on the target if `a` and `b` are set, and Z if only `a` is."""
    t, tdg = _phase(_HALF_PI / 2, target), _phase(-_HALF_PI / 2, target)
    half = _h(target) + t + _x(b, target) + tdg
    return half + _x(a, target) + inverted(half)


def _rc3x(a: int, b: int, c: int, target: int) -> Steps:
    """An X with three controls, up to phases (Maslov, arXiv:1508.03273)."""
    t, tdg = _phase(_HALF_PI / 2, target), _phase(-_HALF_PI / 2, target)
    outer = _h(target) + t + _x(c, target) + tdg + _h(target)
    return outer + (_x(a, target) + t + _x(b, target) + tdg) * 2 + outer


def _fixed_phase(angle: float) -> Gate:
    return Gate(0, 1, lambda qubit: _phase(angle, qubit))


_ONE_QUBIT = {
    "x": Gate(0, 1, _x),
    "y": Gate(0, 1, lambda *qubits: _conjugated("rz", _HALF_PI, qubits[-1], _x(*qubits))),
    "z": Gate(0, 1, lambda *qubits: _phase(math.pi, *qubits)),
    "h": Gate(0, 1, _h),
    "p": Gate(1, 1, _phase),
    "phase": Gate(1, 1, _phase),
    "rx": Gate(1, 1, _rx),
    "ry": Gate(1, 1, lambda *arguments: _rotation("ry", *arguments)),
    "rz": Gate(1, 1, lambda *arguments: _rotation("rz", *arguments)),
}
GATES = {
    **_ONE_QUBIT,
    **{f"c{name}": gate._replace(qubits=2) for name, gate in _ONE_QUBIT.items()},
    "s": _fixed_phase(_HALF_PI),
    "sdg": _fixed_phase(-_HALF_PI),
    "t": _fixed_phase(_HALF_PI / 2),
    "tdg": _fixed_phase(-_HALF_PI / 2),
    "sx": Gate(0, 1, lambda qubit: _phase(_HALF_PI / 2) + _rx(_HALF_PI, qubit)),
    "id": Gate(0, 1, lambda *qubits: []),
    "u1": Gate(1, 1, _phase),
    "u2": Gate(2, 1, lambda *arguments: _u(_HALF_PI, *arguments)),
    "u3": Gate(3, 1, _u),
    "U": Gate(3, 1, _u),
    "cu": Gate(4, 2, lambda a, b, c, gamma, *pair: _phase(gamma, pair[0]) + _u(a, b, c, *pair)),
    "CX": Gate(0, 2, _x),
    "ccx": Gate(0, 3, _x),
    "swap": Gate(0, 2, _swap),
    "cswap": Gate(0, 3, _swap),
    "gphase": Gate(1, 0, _phase),
}
"""The gates of stdgates.inc, and those that the language itself has."""
QELIB_GATES = {
    "u": GATES["U"],
    "u0": Gate(1, 1, lambda duration, qubit: []),
    "sxdg": Gate(0, 1, lambda qubit: inverted(GATES["sx"].build(qubit))),
    "cu1": GATES["cp"],
    "cu3": Gate(3, 2, _u),
    "csx": Gate(0, 2, _sqrt_x),
    "c3sqrtx": Gate(0, 4, _sqrt_x),
    "c3x": Gate(0, 4, _x),
    "c4x": Gate(0, 5, _x),
    "rxx": Gate(1, 2, _rxx),
    "rzz": Gate(1, 2, _rzz),
    "rccx": Gate(0, 3, _rccx),
    "rc3x": Gate(0, 4, _rc3x),
}
"""What qelib1.inc adds, in the version that Qiskit ships."""
SCALABLE = frozenset(
    {prefix + name for name in ("x", "z", "p", "phase", "ry", "rz") for prefix in ("", "c")}
    | {"s", "sdg", "t", "tdg", "u1", "gphase", "rx", "crx", "cu1", "rxx", "rzz"}
)
"""The gates that `raised` can take to any real power."""


def specified(version: int) -> Mapping[str, Gate]:
    """The gates to which a version of the specification gives another global phase than Qiskit."""

    def u3(theta: float, phi: float, lam: float, qubit: int) -> Steps:
        return _phase(-(phi + lam) / 2) + _u(theta, phi, lam, qubit)

    def built_in(theta: float, phi: float, lam: float, qubit: int) -> Steps:
        return _phase(theta / 2) + _u(theta, phi, lam, qubit)

    general = Gate(3, 1, u3 if version == 2 else built_in)
    u2 = Gate(2, 1, lambda *arguments: u3(_HALF_PI, *arguments))
    return {"U": general, "u": general, "u2": u2, "u3": Gate(3, 1, u3)}


def controlled(steps: Sequence[Primitive], controls: Qubits, on_zero: Qubits) -> Steps:
    """`steps` under more controls. Those in `on_zero` must be 0, and the others 1."""
    flips = [step for control in on_zero for step in _x(control)]
    return flips + [step._replace(controls=controls + step.controls) for step in steps] + flips


def raised(steps: Steps, exponent: float) -> Steps:
    """A power of one primitive, which may stand between a change of basis and its inverse."""
    middle = len(steps) // 2
    core = steps[middle]
    powered = [core._replace(angle=core.angle * exponent)]
    if core.kind == "x":
        phase = _phase(math.pi * exponent, *core.controls, *core.target)
        powered = _conjugated("ry", _HALF_PI, core.target[0], phase)
    return steps[:middle] + powered + steps[middle + 1 :]
