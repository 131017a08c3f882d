"""Matrices from Qiskit's circuits in Python, against Qiskit's own `Operator`."""

import numpy as np
import pytest
from qiskit import QuantumCircuit, QuantumRegister
from qiskit.circuit import Gate, Parameter, library
from qiskit.quantum_info import Operator, SparsePauliOp, random_clifford, random_unitary

from qsvtc.frontend.circuits import block_encoding, oracle
from support import assert_same_up_to_phase, gaussian, refusal

pytestmark = pytest.mark.filterwarnings(
    "ignore::DeprecationWarning", "ignore::scipy.sparse.SparseEfficiencyWarning"
)


def phased():
    circuit = QuantumCircuit(2, global_phase=0.7)
    circuit.ry(0.3, 0)
    circuit.cx(0, 1)
    circuit.t(1)
    return circuit.to_gate()


def near_special():
    """Qiskit's decomposition would round this to a product."""
    return library.UnitaryGate(library.RXXGate(2e-5).to_matrix())


class MatrixOnly(Gate):
    def __init__(self):
        super().__init__("x", 1, [])

    def __array__(self, dtype=None, copy=None):
        return np.diag([1j, -1])


GATES = {
    "phased": phased,
    "controlled": lambda: phased().control(2, ctrl_state=1, annotated=False),
    "annotated": lambda: phased().inverse(annotated=True).control(2, ctrl_state=2, annotated=True),
    "cubed": lambda: phased().power(-3, annotated=True),
    "root": lambda: phased().power(0.5, annotated=True),
    "root of a rotation": lambda: library.RXGate(0.8).power(0.3, annotated=True),
    "root of an angle above pi": lambda: library.PhaseGate(4).power(0.5, annotated=True),
    "open control": lambda: library.CUGate(0.1, 0.2, 0.3, 0.4, ctrl_state=0),
    "cu": lambda: library.CUGate(0.1, 0.2, 0.3, 0.4).control(1, annotated=False),
    "mcx": lambda: library.MCXGate(4, ctrl_state=5),
    "mcphase": lambda: library.MCPhaseGate(0.3, 3),
    "mcmt": lambda: library.MCMTGate(library.RYGate(0.4), 2, 2),
    "state": lambda: library.StatePreparation(gaussian(8, 1, dtype=complex)[:, 0], normalize=True),
    "unstate": lambda: library.StatePreparation([0.6, 0, 0, -0.8]).inverse(),
    "unitary 1": lambda: library.UnitaryGate(random_unitary(2, seed=1)),
    "unitary 3": lambda: library.UnitaryGate(random_unitary(8, seed=1)),
    "controlled unitary": lambda: library.UnitaryGate(random_unitary(4, seed=1)).control(1),
    "near special": near_special,
    "evolution": lambda: library.PauliEvolutionGate(SparsePauliOp(["II", "XY"], [2, 1]), -0.4),
    "hamiltonian": lambda: library.HamiltonianGate(SparsePauliOp(["IZ", "XY", "XX"]), 0.4),
    "diagonal": lambda: library.DiagonalGate(np.exp(1j * np.arange(4))),
    "multiplexed": lambda: library.UCRYGate([0.1, 0.5, 0.9, -2]),
    "qft": lambda: library.QFTGate(3),
    "permutation": lambda: library.PermutationGate([2, 0, 1]),
    "pauli": lambda: library.PauliGate("XYZ"),
    "a name of Qiskit's": MatrixOnly,
}


@pytest.mark.parametrize("name", GATES)
def test_library_gates_keep_their_global_phase(name):
    gate = GATES[name]()
    got = block_encoding(gate, gate.num_qubits, 1).explicit.entries
    np.testing.assert_allclose(got, Operator(gate).data, atol=1e-9)


def test_every_standard_gate_and_a_clifford():
    for name, gate in library.get_standard_gate_name_mapping().items():
        if isinstance(gate, Gate):
            circuit = QuantumCircuit(4)
            circuit.append(gate, [2, 0, 3, 1][: gate.num_qubits])
            circuit.assign_parameters([0.7, -1.9, 2.3, 0.4][: len(gate.params)], inplace=True)
            got = block_encoding(circuit, 4, 1).explicit.entries
            np.testing.assert_allclose(got, Operator(circuit).data, atol=1e-12, err_msg=name)
    clifford = random_clifford(2, seed=1)
    assert_same_up_to_phase(block_encoding(clifford, 2, 1).explicit.entries, clifford.to_matrix())


def test_a_large_unitary():
    matrix = random_unitary(64, seed=1).data
    got = block_encoding(library.UnitaryGate(matrix), 1, 1).explicit.entries
    np.testing.assert_allclose(got, matrix[:2, :2], atol=1e-9)


def test_the_system_is_a_count_a_list_or_a_register():
    ancilla, data = QuantumRegister(1), QuantumRegister(2)
    circuit = QuantumCircuit(ancilla, data)
    circuit.unitary(random_unitary(8, seed=2), range(3))
    circuit.barrier()
    whole = 2 * Operator(circuit).data
    np.testing.assert_allclose(
        block_encoding(circuit, np.int64(2), 2).explicit.entries, whole[:4, :4]
    )
    for system in ([1, 2], range(1, 3), np.array([1, 2]), data, list(data)):
        got = block_encoding(circuit, system, 2).explicit.entries
        np.testing.assert_allclose(got, whole[::2, ::2])


def test_an_oracle_from_circuits():
    entries, time = gaussian(2, 4), Parameter("t")
    prepare = library.StatePreparation(entries.T.ravel(), normalize=True)
    state = oracle(prepare, row_qubits=1, norm=np.linalg.norm(entries))
    assert state.kind == "state" and state.explicit.entries.dtype == float
    assert_same_up_to_phase(state.explicit.entries, entries)
    whole = oracle(prepare, library.HamiltonianGate(-entries @ entries.T, time), 3)
    assert whole.findings.faults == whole.findings.assumptions == ()
    assert_same_up_to_phase(whole.written_out(), entries)


def test_a_pauli_evolution_keeps_its_sign_and_its_identity_term():
    prepare, evolve = library.StatePreparation([2, 0, 0, 1], normalize=True), QuantumCircuit(1)
    terms = SparsePauliOp(["I", "Z"], [2.5, 1.5])
    evolve.append(library.PauliEvolutionGate(terms, -Parameter("t")), [0])
    nested = QuantumCircuit(1)
    nested.append(evolve.to_gate(), [0])
    nested.assign_parameters([1.0 * Parameter("s")], inplace=True)
    for circuit in (evolve, nested):
        matrix = oracle(prepare, circuit, 2.2)
        circuit.x(0)
        assert_same_up_to_phase(matrix.written_out(), np.diag([2, 1]))


def test_files_and_their_warnings(tmp_path):
    path = tmp_path / "g.qasm"
    path.write_text(
        "gate u a, b { U(1, 0, 0) b; } gate e(t) a { gphase(t); } qubit[2] q; u q[1], q[0];"
    )
    with pytest.warns(UserWarning, match="global phases"):
        matrix = block_encoding(path, 1, 2, gate="u")
    np.testing.assert_allclose(matrix.explicit.entries, 2 * np.cos(0.5) * np.eye(2))
    state = oracle(str(path), row_qubits=1).explicit.entries
    np.testing.assert_allclose(state, [[np.cos(0.5), 0], [np.sin(0.5), 0]])
    assert "does not agree" in oracle(path, "e", 1, gate="u").findings.faults[0]


def holding(method, *arguments):
    circuit = QuantumCircuit(2, 1)
    getattr(circuit, method)(*arguments)
    return circuit


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: block_encoding(holding("measure", 0, 0), 1, 1), "remove_final_measurements"),
        (lambda: block_encoding(holding("reset", 0), 1, 1), "cannot hold `reset`"),
        (lambda: oracle(holding("initialize", [0, 1], 0), row_qubits=1), "prepare_state"),
        (lambda: block_encoding(holding("rx", Parameter("a"), 0), 1, 1), "unbound parameters `a`"),
        (lambda: block_encoding(holding("rx", np.nan, 0), 1, 1), "not a finite"),
        (lambda: block_encoding(Gate("opaque", 1, []), 1, 1), "no definition"),
        (lambda: block_encoding(np.eye(2), 1, 1), "ndarray"),
        (lambda: block_encoding("OPENQASM 3;\n", 1, 1), "save it to a file"),
        (lambda: block_encoding(QuantumCircuit(0), 1, 1), "0 qubits"),
        (lambda: block_encoding(phased(), 1, 0), "`scale` is 0"),
        (lambda: block_encoding(phased(), 1, "2"), "real number"),
        (lambda: block_encoding(phased(), None, 1), "`system` is None"),
        (lambda: block_encoding(phased(), QuantumRegister(1), 1), "not a qubit of the circuit"),
        (lambda: block_encoding(phased(), 1, 1, gate="u"), "only to an OpenQASM file"),
        (lambda: block_encoding(phased().power(10**9, annotated=True), 1, 1), "200,000"),
        (lambda: oracle(phased(), library.RZGate(1), 1), "no unbound parameter"),
        (lambda: oracle(phased(), library.RZGate(1 / Parameter("t")), 1), "not a finite"),
        (lambda: oracle(phased()), "needs `row_qubits`"),
    ],
)
def test_bad_input(action, message):
    assert message in refusal(action)
