"""The noise model and its sampling, held against Qiskit Aer."""

import re

import numpy as np
import pytest
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Chi
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel
from qiskit_aer.noise.device import basic_device_gate_errors

import qsvtc
from qsvtc.diagnostics import Source
from qsvtc.simulation import noise
from qsvtc.simulation.faults import noisy_circuit
from support import SIGNED, noisy_line, refusal

pytestmark = pytest.mark.filterwarnings("ignore")


@pytest.mark.parametrize("pair_gate", ["cz", "ecr"])
def test_the_faults_are_aers_averaged_over_paulis(pair_gate):
    backend = GenericBackendV2(2, ["rz", "sx", "x", pair_gate], seed=3)
    device = qsvtc.compile([[1.0, 2.0]], 1, method="qsp", device=backend).output.device
    errors = basic_device_gate_errors(target=backend.target)
    gates = [error for error in errors if error[0] in ("sx", pair_gate)]
    assert len(gates) >= 3
    for name, place, error in gates:
        text = f"{name} {', '.join(f'${qubit}' for qubit in place)};\nc[0] = measure $0;\n"
        (gate,) = noisy_circuit(Source("", text), device).gates
        wanted = np.diag(Chi(error.to_quantumchannel()).data).real / 2 ** len(place)
        np.testing.assert_allclose(gate.faults, wanted, atol=1e-9)


@pytest.mark.parametrize("basis", [["rz", "sx", "x", "ecr"], ["u", "cx"]])
def test_counts_agree_with_aers_density_matrix(basis):
    target = noisy_line(6, 0.02, basis)
    result = qsvtc.compile(SIGNED, 2, method="qsp", fidelity=0.99, device=target)
    model = NoiseModel(basis_gates=basis)
    for name, place, error in basic_device_gate_errors(target=target):
        model.add_quantum_error(error, name, place)
    model.add_all_qubit_readout_error([[0.98, 0.02], [0.02, 0.98]])
    circuit = result.circuit.copy_empty_like()
    for step in result.circuit.data:
        # The text defines `ecr` itself, and Aer knows only Qiskit's.
        known = target.operation_from_name("ecr") if step.name == "ecr" else step.operation
        circuit.append(known, step.qubits, step.clbits)
    simulator = AerSimulator(method="density_matrix", noise_model=model)
    theirs = simulator.run(circuit, shots=100_000, seed_simulator=1).result().get_counts()
    ours = result.run(100_000, seed=1)
    assert ours == result.run(100_000, seed=1)
    assert sum(abs(ours.get(key, 0) - theirs.get(key, 0)) for key in {*ours, *theirs}) < 3_000


def test_a_long_simulation_is_refused_before_it_starts(monkeypatch):
    result = qsvtc.compile(SIGNED, 2, method="qsp", device=noisy_line(6, 0.01))
    monkeypatch.setattr(noise, "_MAX_WORK", 10**6)
    shots = int(re.search(r"too long.*at most (\d+) shots", refusal(result.run, 10_000), re.S)[1])
    assert sum(result.run(shots).values()) == shots
