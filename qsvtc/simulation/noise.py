"""Sample a routed circuit under its device's noise, in Qiskit Aer."""

from collections import Counter
from typing import Any

from qsvtc import progress
from qsvtc.backend.devices import Device
from qsvtc.diagnostics import QsvtcError, Source, require
from qsvtc.simulation.reader import load_circuit

MAX_QUBITS = 20
_DENSITY_QUBITS = 11
_MAX_WORK = 1e12


def check_noisy(device: Device, qubits: int) -> None:
    """Refuse at once a device with no noise to simulate, or a circuit too wide for Aer."""
    target = device.qiskit_target
    rates = [] if target is None else [target[name].values() for name in target.operation_names]
    if not any(item and item.error for group in rates for item in group):
        raise QsvtcError(
            f"`{device.name}` comes with no error rates to simulate",
            'use an IBM snapshot such as fake_fez, add "errors" to a device file, or drop --device',
        )
    require("qiskit_aer", "noise", "`run --device`")
    if qubits > MAX_QUBITS:
        raise QsvtcError(
            f"a noisy simulation of {qubits} qubits is too big; {MAX_QUBITS} fit",
            "try `method = auto`, or a smaller matrix",
        )


def sample_noisy(source: Source, device: Device, shots: int, seed: int | None) -> Counter[int]:
    """Counts of outcomes, as integers with classical bit 0 lowest. Gate errors, relaxation during
    gates and readout errors are modelled; idling and crosstalk are not."""
    circuit, target = _in_use(load_circuit(source), device.qiskit_target)
    qubits = circuit.num_qubits
    check_noisy(device, qubits)
    from qiskit_aer import AerSimulator
    from qiskit_aer.noise import NoiseModel
    from qiskit_aer.noise.device import basic_device_gate_errors, basic_device_readout_errors

    exact = qubits <= _DENSITY_QUBITS and shots > 2**qubits
    per_run = 2**qubits * len(circuit.data)
    if not exact and per_run * shots > _MAX_WORK:
        raise QsvtcError(
            f"{shots:,} noisy shots of {qubits} qubits would take too long",
            f"use at most {int(_MAX_WORK / per_run):,} shots, or a smaller circuit",
        )
    progress.show(f"sampling under the noise of {device.name}")
    noise = NoiseModel(basis_gates=list(target.operation_names))
    for name, where, error in basic_device_gate_errors(target=target):
        noise.add_quantum_error(error, name, where)
    for where, error in basic_device_readout_errors(target=target):
        noise.add_readout_error(error, where)
    simulator = AerSimulator(method="density_matrix" if exact else "statevector", noise_model=noise)
    result = simulator.run(circuit, shots=shots, seed_simulator=seed).result()
    return Counter({int(bits, 2): count for bits, count in result.get_counts().items()})


def _in_use(circuit: Any, target: Any) -> tuple[Any, Any]:
    """The circuit and the device, both cut down to the qubits that are used."""
    from qiskit import QuantumCircuit
    from qiskit.transpiler import Target

    used = sorted({circuit.find_bit(qubit).index for step in circuit.data for qubit in step.qubits})
    index = {qubit: i for i, qubit in enumerate(used)}
    small = QuantumCircuit(len(used), circuit.num_clbits)
    for step in circuit.data:
        operation = target.operation_from_name(step.name) if step.name in target else step.operation
        if step.params:
            operation = operation.base_class(*step.params)
        qubits = [index[circuit.find_bit(qubit).index] for qubit in step.qubits]
        small.append(operation, qubits, [circuit.find_bit(bit).index for bit in step.clbits])
    properties = target.qubit_properties and [target.qubit_properties[qubit] for qubit in used]
    reduced = Target(num_qubits=len(used), qubit_properties=properties)
    for name in sorted(small.count_ops().keys() & set(target.operation_names)):
        places = {
            tuple(index[qubit] for qubit in where): rates
            for where, rates in target[name].items()
            if where and set(where) <= index.keys()
        }
        reduced.add_instruction(target.operation_from_name(name), places)
    return small, reduced
