"""The noise model: a routed text's gates, each with the Pauli faults that its device predicts.

It is Qiskit Aer's model of a device, depolarisation and relaxation after each gate and a flip at
each readout, with the relaxation averaged over Paulis. Idling and crosstalk are left out.
"""

import math
import re
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np

from qsvtc.arrays import Array, Qubits
from qsvtc.backend.devices import Device
from qsvtc.backend.service import TWO_QUBIT_GATES
from qsvtc.diagnostics import QsvtcError, Source, brief

_ONE_QUBIT = np.array([[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
PAULIS = {1: _ONE_QUBIT, 2: np.array([np.kron(b, a) for b in _ONE_QUBIT for a in _ONE_QUBIT])}
"""By the number of qubits. Each qubit is a digit of the index in base 4, the first lowest, and the
digits stand for I, X, Y and Z."""
_GATE = re.compile(r"(?m)^\s*(\w+) *(?:\((.*)\))? +(\$\d+(?: *, *\$\d+)?) *;")
_MEASUREMENT = re.compile(r"(?m)^\s*c\[(\d+)\] *= *measure +\$(\d+) *;")


class NoisyGate(NamedTuple):
    """`faults` is the chance that each of `PAULIS` follows it, the identity first."""

    matrix: Array
    qubits: Qubits
    faults: Array


@dataclass(frozen=True, eq=False)
class NoisyCircuit:
    """Qubit i is measured into bit i, and misread with the chance `readout[i]`. Any further qubits
    up to `width` only carry swaps."""

    gates: list[NoisyGate]
    width: int
    readout: Array

    @cached_property
    def fault_chances(self) -> Array:
        """For each gate, the chance that it fails."""
        return np.array([gate.faults[1:].sum() for gate in self.gates])

    @property
    def two_qubit_gates(self) -> int:
        return sum(len(gate.qubits) == 2 for gate in self.gates)


def require_rates(device: Device, flag: str) -> None:
    if not device.has_error_rates:
        raise QsvtcError(
            f"`{device.name}` comes with no error rates",
            f'use an IBM snapshot such as fake_fez, add "errors" to a device file, or drop {flag}',
        )


def two_qubit_error(device: Device) -> float:
    """The median of the stated errors."""
    target = device.qiskit_target
    names = TWO_QUBIT_GATES.intersection(target.operation_names)
    errors = [_rates(target, name, place)[0] for name in names for place in target[name]]
    return float(np.median(errors or [0]))


def noisy_circuit(source: Source, device: Device) -> NoisyCircuit:
    """`source` was routed onto the device. The verifier's reader cannot serve here, since it drops
    the names of gates, which the rates go by."""
    target = device.qiskit_target
    measured = sorted((int(bit), int(qubit)) for bit, qubit in _MEASUREMENT.findall(source.text))
    index = {qubit: bit for bit, qubit in measured}
    statements = _GATE.findall(source.text)
    gates, faults = {}, {}
    try:
        for statement in dict.fromkeys(statements):
            name, angles, operands = statement
            name, place = name.lower(), tuple(map(int, re.findall(r"\d+", operands)))
            operation = target.operation_from_name(name)
            if angles:
                operation = operation.base_class(*map(float, angles.split(",")))
            if (name, place) not in faults:
                faults[name, place] = _faults(target, name, place)
            qubits = tuple(index.setdefault(qubit, len(index)) for qubit in place)
            gates[statement] = NoisyGate(operation.to_matrix(), qubits, faults[name, place])
        readout = [_rates(target, "measure", (qubit,))[0] for _, qubit in measured]
    except (KeyError, ValueError, TypeError):
        readout = []
    if not readout:
        cause = f"`{brief(source.name, 120)}` is not in the gates and qubits of `{device.name}`"
        raise QsvtcError(cause, "give the file as qsvtc wrote it, and the device that it was for")
    return NoisyCircuit([gates[each] for each in statements], len(index), np.array(readout))


def _rates(target: Any, name: str, place: Qubits) -> tuple[float, float]:
    """The error and the duration of an instruction. A place of None stands for every qubit."""
    places = target[name] if name != "measure" or name in target else {None: None}
    rates = places[None if None in places else place]
    return (rates.error or 0.0, rates.duration or 0.0) if rates else (0.0, 0.0)


def _faults(target: Any, name: str, place: Qubits) -> Array:
    """Relaxation, and as much depolarisation as brings the gate to its stated error."""
    error, duration = _rates(target, name, place)
    qubits = [target.qubit_properties and target.qubit_properties[qubit] for qubit in place]
    faults = reduce(np.kron, [_relaxation(qubit, duration) for qubit in reversed(qubits)])
    # A stated error is an average over states, which is smaller than the chance of a fault.
    stated = min(error * (1 + 0.5 ** len(place)), 1)
    missing, uniform = stated - (1 - faults[0]), 1 / len(faults)
    if missing <= 0:
        return faults
    depolarised = missing / (faults[0] - uniform)
    return np.asarray((1 - depolarised) * faults + depolarised * uniform).clip(0)


def _relaxation(qubit: Any, duration: float) -> Array:
    t1 = getattr(qubit, "t1", None) or math.inf
    t2 = min(getattr(qubit, "t2", None) or math.inf, 2 * t1)
    flip = -math.expm1(-duration / t1) / 4
    phase = max(-math.expm1(-duration / t2) / 2 - flip, 0)
    return np.array([1 - 2 * flip - phase, flip, flip, phase])
