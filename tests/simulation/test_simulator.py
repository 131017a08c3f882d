import functools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.quantum_info import Operator, Statevector

import qsvtc
from qsvtc.diagnostics import Source
from qsvtc.simulation import basis_matrices, fusion, reader, running, simulate, statements
from qsvtc.simulation.conversion import flatten_circuit
from qsvtc.simulation.program import Multiplexed
from qsvtc.simulation.reader import read_program
from qsvtc.simulation.state import State
from qsvtc.simulation.swaps import without_swaps
from support import assert_same_up_to_phase, gaussian, refusal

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
        angles = [angle] if name in ("ry", "rz", "cp", "cry") else []
        getattr(circuit, name)(*angles, *qubits[: ARITY[name]])
    return circuit


def amplitudes(circuit, wanted=None):
    state = State(circuit.num_qubits)
    running.Run(running.fuse(flatten_circuit(circuit)), state).succeed(wanted or {})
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
    program, start = without_swaps(flatten_circuit(circuit))
    state, dense = State(WIDTH), np.zeros(2**WIDTH, complex)
    state.write(start, np.array([0b001011]))
    running.Run(running.fuse(program), state).succeed({})
    dense[state.read(range(WIDTH))] = state.amplitudes
    assert_same_up_to_phase(dense, Statevector.from_int(0b001011, 2**WIDTH).evolve(circuit).data)


def test_a_wide_classical_circuit_stays_sparse():
    circuit = QuantumCircuit(200)
    circuit.h([0, 1])
    for qubit in range(198):
        circuit.rccx(qubit, qubit + 1, qubit + 2)
    state = State(200)
    running.Run(running.fuse(flatten_circuit(circuit)), state).succeed({})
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


def test_samples_of_a_large_matrix_follow_its_entries(monkeypatch):
    monkeypatch.setattr(simulate, "_FEW_ENTRIES", 0)
    test_samples_follow_the_whole_distribution_failures_included()


def test_samples_of_registers_too_wide_for_a_matrix(monkeypatch):
    monkeypatch.setattr(basis_matrices, "MAX_QUBITS", 0)
    test_samples_follow_the_whole_distribution_failures_included()


@given(STEPS)
def test_lowered_toffolis_are_restored(steps):
    circuit = circuit_of(steps).decompose(["ccx", "rccx"])
    assert_same_up_to_phase(amplitudes(circuit), Statevector(circuit).data)


@pytest.mark.parametrize("target", ["ionq", "clifford_t_unitary"])
def test_emitted_arithmetic_is_classical_once_restored(target):
    text = qsvtc.compile(gaussian(4), 0.3, emit="arithmetic", target=target).text
    steps = fusion.restore_toffolis(reader.read_program(Source("", text)).steps)
    assert all(gate is None or gate[1] == 0 for gate, _ in steps)


@given(
    st.sampled_from([["rz"], ["ry"], ["ry", "rz", "h", "x"]]),
    st.lists(st.integers(0, 3), min_size=20, max_size=40),
    st.booleans(),
)
def test_a_multiplexor_is_one_step(names, controls, spread):
    circuit = QuantumCircuit(WIDTH)
    circuit.h([0, 1, 2, 5] if spread else [0, 1, 2])
    circuit.cx(2, 3)
    for i, control in enumerate(controls):
        name = names[i % len(names)]
        getattr(circuit, name)(*([0.1 + 0.37 * i] if name in ("ry", "rz") else []), 5)
        circuit.cx(control, 5)
    fused = running.fuse(flatten_circuit(circuit))
    assert sum(isinstance(action, Multiplexed) for action, _ in fused.steps) == 1
    assert_same_up_to_phase(amplitudes(circuit), Statevector(circuit).data)


@given(STEPS)
def test_gates_as_a_matrix_are_qiskits_operator(steps):
    circuit = QuantumCircuit(WIDTH + 2).compose(circuit_of(steps), range(2, WIDTH + 2))
    circuit.compose(circuit_of(steps[::-1]), range(WIDTH), inplace=True)
    steps, register = flatten_circuit(circuit).steps, range(WIDTH + 2)
    wanted = Operator(circuit).data
    for codes in (np.arange(len(wanted)), np.array([3, 200])):
        assert_same_up_to_phase(basis_matrices.columns_of(steps, register, codes), wanted[:, codes])


@functools.cache
def emitted(target, emit="circuit"):
    device = "fake_fez" if target == "ibm" else None
    options = {"target": target, "device": device, "emit": emit, "clock_bits": 3}
    method = "newton" if target == "qiskit" else "table"
    return Source("", qsvtc.compile(gaussian(4), 0.3, method=method, **options).text)


@pytest.mark.parametrize(
    ("target", "emit"),
    [
        ("qiskit", "operator"),
        *((t, "circuit") for t in ("qiskit", "flat", "braket", "qasm2", "ibm")),
    ],
)
def test_statement_by_statement_is_what_qiskit_reads_whole(monkeypatch, target, emit):
    source = emitted(target, emit)
    monkeypatch.setattr(reader, "_LONG_FILE", 0)
    whole = reader.load_circuit(source)
    if target == "flat":
        assert whole == qasm3.loads(source.text)
    monkeypatch.setattr(reader, "parse", None)
    monkeypatch.setattr(statements, "_BATCH", 50)
    monkeypatch.setattr(statements, "_BLOCK", 2000)
    assert reader.read_program(source) == flatten_circuit(whole)


@pytest.mark.parametrize("change", ["missing", "signature", "result", "meaning"])
def test_the_public_importer_stands_in_for_the_native_reader(monkeypatch, change):
    monkeypatch.setattr(reader, "_LONG_FILE", 0)
    source = emitted("flat")
    program, circuit = reader.read_program(source), reader.load_circuit(source)
    native = qasm3.loads_experimental
    changed = {
        "signature": lambda text, options: native(text),
        "result": lambda text: text,
        "meaning": lambda text: native(text.replace("(-", "(")),
    }
    monkeypatch.delattr(qasm3, "loads_experimental")
    if change in changed:
        monkeypatch.setattr(qasm3, "loads_experimental", changed[change], raising=False)
    assert reader.read_program(source) == program
    assert reader.load_circuit(source) == circuit


def test_a_text_in_another_layout_is_read_whole():
    source = emitted("flat")
    relaid = source.text.replace(";\ncx", "; /* a link */ cx")
    assert reader.read_program(Source("", relaid)) == reader.read_program(source)


@pytest.mark.parametrize("line", ["cx q[1], q[1];", "x q[999];", "x p[0];", "cx q[0];", "x q[0]"])
def test_a_faulty_statement_is_refused_alike_in_a_long_file(monkeypatch, line):
    text = emitted("flat").text.replace("\ncx", f"\n{line}\ncx", 1)
    message = refusal(reader.read_program, Source("f.qasm", text))
    assert "f.qasm" in message
    monkeypatch.setattr(reader, "_SLOW_FILE", 0)
    monkeypatch.setattr(reader, "flatten_circuit", None)
    assert refusal(reader.read_program, Source("f.qasm", text)).split("\n")[0] in message


def test_an_argument_may_have_the_name_of_a_standard_gate(capfd):
    text = 'OPENQASM 3.0;\ninclude "stdgates.inc";\ngate g u1, h {\n  h h;\n  cx h, u1;\n}\n'
    program = read_program(Source("", text + "qubit[2] q;\ng q[0], q[1];\n"))
    assert [qubits for _, qubits in program.steps] == [(1,), (1, 0)]
    assert capfd.readouterr() == ("", "")
