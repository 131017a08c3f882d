import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit.quantum_info import SparsePauliOp, Statevector

import qsvtc
from qsvtc.analysis import phase_factors
from qsvtc.encodings import schmidt
from support import ROOT, dense_branch, exact, exact_operator, overlap, refusal, top

TERMS = [["XIZ", 0.9], ["ZYI", -0.5j], ["IIX", 0.3 + 0.2j], ["YYY", 0.4], ["III", 0.2]]


def problem(terms=TERMS, tau="0.5 * sigma(1)", **settings):
    return qsvtc.loads(f"matrix = pauli({terms})\ntau = {tau}", **({"method": "qsp"} | settings))


def dense(terms):
    return SparsePauliOp.from_list([tuple(term) for term in terms]).to_matrix()


def test_a_non_hermitian_sum_term_by_term(monkeypatch):
    monkeypatch.setattr(schmidt, "singular_vectors", None)
    result, matrix = qsvtc.compile(problem()), dense(TERMS)
    assert "block_encoding" in result.text and "left_basis" not in result.text
    assert result.verify().passed
    assert overlap(dense_branch(result), exact(matrix, top(matrix) / 2)) >= 0.999


@settings(max_examples=12)
@given(
    st.dictionaries(
        st.text("IXYZ", min_size=2, max_size=2),
        st.sampled_from([1, -0.7, 0.4j, 0.2 - 0.5j]),
        min_size=1,
        max_size=9,
    ),
    st.sampled_from(["qiskit", "ionq"]),
)
def test_any_small_sum(coefficients, target):
    terms = [list(term) for term in coefficients.items()]
    verdict, matrix = qsvtc.compile(problem(terms), target=target).verify(), dense(terms)
    assert verdict.failures == []
    assert overlap(verdict.matrix, exact(matrix, top(matrix) / 2)) >= 0.999 - 1e-9


@pytest.mark.parametrize(
    "settings",
    [
        {"method": "newton"},
        {"method": "table"},
        {"method": "auto"},
        {"amplify": "auto", "tau": "0.9 * sigma(1)"},
    ],
    ids=str,
)
def test_other_methods_and_amplification(settings):
    verdict = qsvtc.compile(problem(**settings)).verify()
    assert verdict.failures == [] and verdict.probability > 0.5


@pytest.mark.parametrize("degree", [None, 22, 24])
def test_the_operator_has_the_right_sign_at_any_degree(degree):
    terms = TERMS[:3]
    result = qsvtc.compile(problem(terms, degree=degree), emit="operator")
    gate, matrix = result.to_gate(), dense(terms)
    column = Statevector.from_int(5, 2**gate.num_qubits).evolve(gate).data[8:16]
    wanted = exact_operator(matrix, top(matrix) / 2)[:, 5]
    assert np.linalg.norm(column / result.report["predicted"]["success_factor"] - wanted) <= 0.01


def test_repeated_terms_are_merged():
    repeated = [["XI", 0.5], ["ZY", 1], ["xi", 0.25], ["ZZ", 1], ["ZZ", -1]]
    assert (
        qsvtc.compile(problem(repeated)).text
        == qsvtc.compile(problem([["XI", 0.75], ["ZY", 1]])).text
    )
    summed = qsvtc.loads('matrix = 2 * pauli([["X", 1]]) - pauli([["X", 1], ["Z", 3]])\ntau = 1')
    np.testing.assert_array_equal(summed.matrix.explicit.entries, [[-3, 1], [1, 3]])


def test_a_qiskit_operator_stays_a_sum():
    large = SparsePauliOp(["X" * 30, "Z" * 30], [0.9, -0.5])
    assert qsvtc.compile(large, 0.5, method="qsp").report["shape"] == [2**30, 2**30]
    assert "degree about" in refusal(qsvtc.compile, large, 1e-4, method="auto")


def test_the_ising_chain():
    result = qsvtc.compile(ROOT / "examples/ising.svt")
    predicted = result.report["predicted"]
    assert result.report["shape"] == [2**24, 2**24] and predicted["fidelity"] is None
    sigma = np.linspace(0, 47, 20_001)
    achieved = result.plan.design.response(sigma / 47) / predicted["success_factor"]
    assert np.abs(achieved - (1 - 9 / np.maximum(sigma, 9))).max() <= 0.01
    assert result.verify().passed and "too big to simulate" in refusal(result.verify, "whole")
    by_default = {"method": "newton", "tolerance": 0.02, "target": "braket"}
    assert "`method = qsp`" in refusal(qsvtc.compile, ROOT / "examples/ising.svt", **by_default)
    assert qsvtc.estimate(ROOT / "examples/ising.svt", method="auto")["settings"]["method"] == "qsp"


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ([["XA", 1]], "not a Pauli label"),
        ([["X", 1], ["XX", 1]], "differ in length"),
        ([["X", 0]], "zero"),
        ([[1, "X"]], "term 1"),
        ([], "list of terms"),
    ],
)
def test_bad_sums(terms, message):
    assert message in refusal(problem, terms)


def test_wrong_phase_factors_are_caught(monkeypatch):
    real = phase_factors.signal_amplitude
    monkeypatch.setattr(phase_factors, "signal_amplitude", lambda phases, x: real(phases + 1e-4, x))
    assert "miss their polynomial" in refusal(qsvtc.compile, problem())
