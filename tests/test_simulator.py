import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.quantum_info import Statevector

import qsvtc
from qsvtc.diagnostics import Source
from qsvtc.simulation import reader, simulate
from qsvtc.simulation.state import State
from qsvtc.simulation.swaps import without_swaps
from support import assert_same_up_to_phase, gaussian

WIDTH = 6
ARITY = {"x": 1, "h": 1, "t": 1, "sx": 1, "ry": 1, "rz": 1, "cx": 2, "cz": 2, "cp": 2, "cry": 2}
ARITY |= {"swap": 2, "ecr": 2, "ch": 2, "ccx": 3, "rccx": 3}
STEPS = st.lists(
    st.tuples(
        st.sampled_from([*ARITY, "h", "cx", "ccx"]),
        st.permutations(range(WIDTH)),
        st.sampled_from([0.3, -2.1, np.pi, np.pi / 2]),
    ),
    min_size=10,
    max_size=60,
)


def circuit_of(steps):
    circuit = QuantumCircuit(WIDTH)
    for name, qubits, angle in steps:
        getattr(circuit, name)(
            *[angle] * (name in ("ry", "rz", "cp", "cry")), *qubits[: ARITY[name]]
        )
    return circuit


def amplitudes(circuit, wanted=None):
    state = State(circuit.num_qubits)
    simulate.succeed(reader.flatten_circuit(circuit), state, wanted or {}, ())
    dense = np.zeros(2**circuit.num_qubits, complex)
    dense[state.read(range(circuit.num_qubits))] = state.amplitudes
    return dense


@settings(max_examples=150)
@given(STEPS)
def test_agrees_with_qiskits_statevector(steps):
    circuit = circuit_of(steps)
    assert_same_up_to_phase(amplitudes(circuit), Statevector(circuit).data)


@given(STEPS)
def test_agrees_in_a_devices_gates_and_when_undone(steps):
    circuit = transpile(circuit_of(steps), basis_gates=["rz", "sx", "cz"], optimization_level=1)
    assert_same_up_to_phase(amplitudes(circuit), Statevector(circuit).data)
    assert_same_up_to_phase(amplitudes(circuit.compose(circuit.inverse())), np.eye(2**WIDTH)[0])


@settings(max_examples=60)
@given(STEPS)
def test_projecting_early_is_projecting_at_the_end(steps):
    circuit = circuit_of(steps)
    wanted = Statevector(circuit).data * (np.arange(2**WIDTH) >> 4 == 0b01)
    assert_same_up_to_phase(amplitudes(circuit, {4: 1, 5: 0}), wanted)


@given(STEPS, st.sampled_from(["cz", "cx", "ecr"]))
def test_renaming_qubits_in_place_of_swaps(steps, link):
    line = [[i, i + 1] for i in range(WIDTH - 1)]
    circuit = transpile(
        circuit_of(steps),
        basis_gates=["rz", "sx", "x", link],
        coupling_map=line,
        optimization_level=1,
        seed_transpiler=1,
    )
    program, start = without_swaps(reader.flatten_circuit(circuit))
    state, dense = State(WIDTH), np.zeros(2**WIDTH, complex)
    state.write(start, np.array([0b001011]))
    simulate.succeed(program, state, {}, ())
    dense[state.read(range(WIDTH))] = state.amplitudes
    assert_same_up_to_phase(dense, Statevector.from_int(0b001011, 2**WIDTH).evolve(circuit).data)


def test_a_wide_classical_circuit_stays_sparse():
    circuit = QuantumCircuit(200)
    circuit.h([0, 1])
    for qubit in range(198):
        circuit.rccx(qubit, qubit + 1, qubit + 2)
    state = State(200)
    simulate.succeed(reader.flatten_circuit(circuit), state, {}, ())
    assert sorted(zip(state.read([0, 1]), state.read([199]), strict=True)) == [
        (0, 0),
        (1, 0),
        (2, 0),
        (3, 1),
    ]


def test_samples_follow_the_whole_distribution_failures_included():
    result = qsvtc.compile(gaussian(3, 4), "0.4 * sigma(1)", method="table", clock_bits=3)
    chances = Statevector(result.circuit.remove_final_measurements(inplace=False)).probabilities()
    counts = result.run(10**8, seed=1)
    rates = np.bincount([int(bits, 2) for bits in counts], list(counts.values()), len(chances))
    np.testing.assert_allclose(rates / 10**8, chances, atol=2e-4)
    assert counts == result.run(10**8, seed=1)


@pytest.mark.parametrize("target", ["qiskit", "flat"])
def test_our_readers_give_the_circuit_of_qiskits_own(target):
    text = qsvtc.compile(gaussian(4), 0.3, target=target).text
    ours, theirs = reader.read_program(Source("", text)), reader.flatten_circuit(qasm3.loads(text))
    assert len(ours.steps) > 300
    assert ours == theirs
