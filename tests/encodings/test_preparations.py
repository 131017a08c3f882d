"""The states of sums and products that hold data, against the matrices written out by NumPy."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector
from scipy import sparse

import qsvtc
from changes import without_a_gate
from qsvtc.arrays import qubits_for
from qsvtc.circuit.cost import TWO_QUBIT, t_gates
from qsvtc.circuit.gate_table import TOFFOLIS
from qsvtc.circuit.ir import flatten
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.preparation_choice import preparation
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.products import Kron, Product
from qsvtc.matrices.sparse import Sparse
from support import assert_same_up_to_phase, exact, gaussian, overlap


def listed(entries):
    return Sparse.of(sparse.coo_array(entries))


def corner(side, value=5.0):
    return sparse.coo_array(([value] * 4, ([0, 0, 1, 1], [0, 1, 0, 1])), (side, side))


def table(rows, cols, seed=0, dtype=float):
    return Explicit.of(gaussian(rows, cols, seed, dtype))


def prepared(matrix, cost=TWO_QUBIT):
    """The amplitudes where the ancillas end at 0, times the norm."""
    chosen, pool = preparation(matrix, cost), Pool(0)
    row, col = (pool.take(qubits_for(side)) for side in matrix.shape)
    ops = chosen.gates(row, col, pool.take(chosen.ancillas), pool)
    circuit = QuantumCircuit(pool.end)
    for name, qubits, angle, _ in flatten(ops):
        name = "ccx" if name in TOFFOLIS else name
        getattr(circuit, name)(*[angle] * (angle is not None), *qubits)
    amplitudes = Statevector(circuit).data[: 1 << len(row + col)]
    return chosen.norm * amplitudes.reshape(-1, 1 << len(row)).T, chosen


SPIKE = np.diag([3.0, 0, 0, 0, 0])
CASES = {
    "data and a band": lambda: listed(SPIKE) + qsvtc.band([0.1, 0.2j], [0, 1], 5),
    "two kinds of data": lambda: listed(SPIKE[:3, :2]) - table(3, 2, dtype=complex),
    "a thin product": lambda: Product((table(5, 2), table(2, 6, 1, complex))),
    "a wide inner side": lambda: Product((table(2, 5), table(5, 3, 1))),
    "a band on the right": lambda: listed(SPIKE) @ qsvtc.band([1, -2j], [0, 1], 5),
    "a band on the left": lambda: qsvtc.band([1, -2], [0, 1], 5) @ listed(SPIKE) * -2j,
    "uneven factors": lambda: Kron((table(3, 3), table(2, 3, 1))),
    "a band as a factor": lambda: qsvtc.kron(qsvtc.band([1, 2], [0, 1], 3), listed(SPIKE[:2, :2])),
    "a product in a sum": lambda: Product((table(4, 1), table(1, 4, 1))) + 0.1 * qsvtc.identity(4),
    "a kron in a sum": lambda: Kron((table(2, 1), table(1, 3, 1))) + listed(SPIKE[:2, :3]),
}


@pytest.mark.parametrize("name", CASES)
def test_the_state_is_the_matrix_over_its_norm(name):
    matrix = CASES[name]()
    got, _ = prepared(matrix)
    wanted = np.zeros(got.shape, complex)
    wanted[: matrix.shape[0], : matrix.shape[1]] = matrix.written_out()
    assert_same_up_to_phase(got, wanted)


@settings(max_examples=10)
@given(st.integers(1, 6), st.integers(0, 99), st.booleans())
def test_a_sum_with_the_identity_has_the_sum_of_the_norms(side, seed, for_t):
    data = np.outer(*gaussian(2, side, seed)) * (np.arange(side) < 2)
    got, chosen = prepared(
        listed(data) - 0.1 * qsvtc.identity(side), t_gates() if for_t else TWO_QUBIT
    )
    assert chosen.norm <= np.linalg.norm(data) + 0.1 * side**0.5 + 1e-12
    assert_same_up_to_phase(got[:side, :side], data - 0.1 * np.eye(side))


@pytest.mark.parametrize("by", ["whole", "parts"])
@pytest.mark.parametrize("more", [{}, {"amplify": 1}, {"method": "table", "fidelity": 0.99}])
def test_a_circuit_from_its_own_state_agrees_with_numpy(by, more):
    matrix = corner(8) + 0.2 * qsvtc.identity(8)
    result = qsvtc.compile(matrix, 5, **{"method": "qsp", **more})
    verdict = result.verify(by)
    assert verdict.failures == [] and result.report["encoding"]["state_ancillas"]
    predicted = result.report["predicted"]["fidelity"]
    assert overlap(verdict.matrix, exact(matrix.written_out(), 5)) == pytest.approx(predicted)


@pytest.mark.parametrize("name", ["uneven factors", "a band on the right", "a product in a sum"])
def test_each_form_of_state_verifies_by_parts(name):
    result = qsvtc.compile(CASES[name](), "60%", method="qsp", encoding="block", degree=4)
    assert result.report["encoding"]["state_ancillas"] is not None
    assert result.verify("parts").failures == []


def test_decode_has_the_scale_of_a_circuit_from_its_own_state():
    result = qsvtc.compile(corner(8) + 0.2 * qsvtc.identity(8), 5, method="qsp")
    assert qsvtc.decode(result, result.run(200_000, seed=1)).distance < 0.05


@pytest.mark.parametrize("target", ["qiskit", "clifford_t"])
@pytest.mark.parametrize("side", [2**14, 3**20])
def test_data_beside_a_small_identity_succeeds_at_any_side(side, target):
    matrix = corner(side) + qsvtc.identity(side) / side**0.5
    result = qsvtc.compile(matrix, 5, method="qsp", tolerance=0.05, target=target)
    assert result.report["encoding"]["norm"] == pytest.approx(11)
    assert result.verify().failures == []


@pytest.mark.parametrize("gate", ["entries", "bell_pairs", "weigh_terms"])
def test_a_fault_in_any_term_of_the_state_fails(gate):
    matrix = corner(2**30) + qsvtc.identity(2**30) / 2**20
    result = qsvtc.compile(matrix, 5, method="qsp", tolerance=0.05)
    verdict = qsvtc.verify(result, without_a_gate(result.text, gate))
    assert "the preparation" in verdict.failures[0]


def test_a_rare_success_is_warned_of_with_its_cause():
    def warnings(matrix, tau, method="qsp"):
        notes = qsvtc.compile(matrix, tau, method=method).notes
        return [note for note in notes if "only once" in note]

    assert not warnings(corner(64) + qsvtc.identity(64), 5)
    assert "above tau hold only" in warnings(corner(2**16, 1) + 4 * qsvtc.identity(2**16), 5)[0]
    cancelling = listed(corner(2, 5.05)) - np.full((2, 2), 5.0)
    assert "partly cancel" in warnings(cancelling, 0.05, "table")[0]
