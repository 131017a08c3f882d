"""The dialects, each a profile over the one lowering and the one writer."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from qsvtc.circuit.gate_table import UNDO_AND
from qsvtc.diagnostics import QsvtcError, brief, suggest

EMITS = ("circuit", "operator", "arithmetic")
_PLAIN = frozenset({"x", "h", "s", "sdg", "t", "tdg", "ry", "rz", "cx"})
_CLIFFORD_T = frozenset({"x", "z", "h", "s", "sdg", "t", "tdg", "cx", "cz"})


@dataclass(frozen=True)
class Target:
    """`gates` are kept, under `spelling` where that differs; all others are lowered."""

    name: str
    gates: frozenset[str] = _PLAIN
    spelling: Mapping[str, str] = field(default_factory=dict)
    version: int = 3
    include: str | None = "stdgates.inc"
    named: bool = False
    """Named registers and gate definitions, where the others have one register and plain gates."""
    routed: bool = False
    """Physical qubits and the gates of a device."""
    unsigned_angles: bool = False
    """No sign or exponent in an angle."""
    first_bit_left: bool = False
    """Whether the vendor's counts have classical bit 0 on the left."""
    register_bits: int | None = None
    max_bytes: int | None = None
    max_two_qubit_gates: int | None = None

    @property
    def fault_tolerant(self) -> bool:
        """Whether it has only Clifford and T gates, so that rotations must be approximated."""
        return "rz" not in self.gates


TARGETS: Mapping[str, Target] = {
    target.name: target
    for target in (
        Target("qiskit", _PLAIN | {"rx", "cp", "cry", "crz", "ccx"}, named=True),
        Target("flat", _PLAIN | {"ccx"}),
        Target(
            "braket",
            _PLAIN | {"rx"},
            {"cx": "cnot", "sdg": "si", "tdg": "ti"},
            include=None,
            first_bit_left=True,
            max_bytes=5_000_000,
        ),
        Target("ionq", unsigned_angles=True),
        Target("ibm", _PLAIN | {"rx"}, routed=True, max_two_qubit_gates=5_000_000),
        Target("qasm2", _PLAIN | {"rx"}, version=2, include="qelib1.inc", register_bits=32),
        Target("clifford_t", _CLIFFORD_T | {UNDO_AND}),
        Target("clifford_t_unitary", _CLIFFORD_T),
    )
}


def find_target(name: str) -> Target:
    if name not in TARGETS:
        hint = suggest(name, TARGETS, "the targets are")
        raise QsvtcError(f"there is no target `{brief(name)}`", hint)
    return TARGETS[name]
