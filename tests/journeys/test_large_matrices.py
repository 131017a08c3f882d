"""Matrices that are never written out: the language, the estimate, and sampled verification."""

import re

import numpy as np
import pandas
import pytest
import scipy.io
import scipy.sparse
from qiskit import QuantumCircuit
from qiskit.quantum_info import SparsePauliOp
from scipy.sparse.linalg import aslinearoperator

import qsvtc
from qsvtc import band, laplacian
from support import gaussian, overlap, refusal

SIDE = 4096
CHAIN = band([-1, 2, -1], [-1, 0, 1], SIDE)
CHAIN_SIGMA = 2 - 2 * np.cos(np.pi * np.arange(1, SIDE + 1) / (SIDE + 1))


def matrix_of(text):
    return qsvtc.loads(f"matrix = {text}\ntau = 1e-3").matrix


def test_the_language_builds_what_scipy_does():
    text = "laplacian([2, 4]) + 0.5 * kron(identity(2), band([-1, 1j], [-1, 1], 4)) / 2"
    lines = [2 * np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1) for n in (2, 4)]
    wanted = np.kron(lines[0], np.eye(4)) + np.kron(np.eye(2), lines[1])
    wanted = wanted + 0.25 * np.kron(np.eye(2), 1j * np.eye(4, k=1) - np.eye(4, k=-1))
    np.testing.assert_allclose(matrix_of(text).explicit.entries, wanted)
    product = matrix_of(f"-transpose({text}) @ random(8, 2)").explicit.entries
    np.testing.assert_allclose(product, -wanted.T @ gaussian(8, 2, seed=1))
    problem = qsvtc.loads(f"matrix = {text}\ntau = sigma(2)")
    assert problem.tau == pytest.approx(np.linalg.svd(wanted, compute_uv=False)[1])


@pytest.mark.parametrize(
    ("text", "side"),
    [
        ("identity(2^60 + 1)", 2**60 + 1),
        ("laplacian([18446744073709551615,])", 2**64 - 1),
        ("band([1], [2^63 + 1], 2^64)", 2**64),
        ('kron(pauli([["XXXXXXXX", 1]]), pauli([["ZZZZZZZZ", 1]]))', 2**16),
    ],
)
def test_large_sides_are_exact(text, side):
    assert matrix_of(text).shape == (side, side)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("identity(2^20) + identity(2^21)", "cannot be added"),
        ("identity(2^20) @ identity(8)", "cannot multiply"),
        ("band([1], [8], 8)", "outside"),
        ("band([1, 2], [0], 8)", "one value for each offset"),
        ("band([1], [0], 6, periodic = true)", "power of two"),
        ("identity(2^64 + 1)", "2^64"),
        ("0 * identity(2^20)", "zero"),
        ("identity(2^20) + 1", "cannot combine"),
        ("identity(2^20) * identity(2^20)", "`@`"),
        ("identity(2^20)[0:2, 0:2]", "entries"),
    ],
)
def test_bad_algebra_is_refused_in_place(text, message):
    error = refusal(matrix_of, text)
    assert message in error and "<text>:1:" in error


@pytest.mark.parametrize("method", ["qsp", "table"])
def test_the_estimate_agrees_with_the_known_spectrum(method):
    result = qsvtc.compile(CHAIN, 2, method=method)
    sampled, answer = result.report["estimated"], np.maximum(CHAIN_SIGMA - 2, 0)
    kept = CHAIN_SIGMA / 4 * result.plan.design.response(CHAIN_SIGMA / 4)
    assert result.report["predicted"]["fidelity"] is None
    assert sampled["probability"] == pytest.approx(np.mean(kept**2), rel=0.02)
    assert sampled["probability"] >= 0.7 * np.mean(answer**2) / (4 - 2) ** 2
    assert 1 - sampled["fidelity"] == pytest.approx(1 - overlap(kept, answer), rel=0.5)
    assert sampled["input_fidelity"] == pytest.approx(overlap(CHAIN_SIGMA, answer), abs=0.005)
    assert sampled["sigma_1"] == pytest.approx(4, rel=1e-3)


def test_a_stated_fidelity_is_planned_for_and_marked_as_estimated(cli):
    result = qsvtc.compile(CHAIN, 3, method="qsp", fidelity=0.9999)
    kept = CHAIN_SIGMA * result.plan.design.response(CHAIN_SIGMA / 4)
    assert overlap(kept, np.maximum(CHAIN_SIGMA - 3, 0)) >= 0.9999
    assert result.report["settings"]["fidelity"] == 0.9999 and result.verify().passed
    text = "matrix = laplacian([2^12])\ntau = 2\nmethod = qsp\nfidelity = 0.999\namplify = auto"
    code, out, _ = cli("estimate p.svt", text)
    assert code == 0 and "estimated from" in out and "1 amplification round" in out
    assert "`tolerance`" in refusal(qsvtc.compile, laplacian([2**40]), 2, fidelity=0.99)


def test_a_poor_fidelity_is_warned_of():
    field = SparsePauliOp.from_sparse_list([("Z", [i], 1) for i in range(11)], 11)
    (warning,) = qsvtc.compile(field, 10, method="qsp").notes
    assert warning.startswith("warning: the estimated fidelity is only")
    tilted = SparsePauliOp(["X" + "I" * 10, "Z" + "I" * 10])
    assert "nothing seems to lie above" in qsvtc.compile(tilted, 1.7, method="qsp").notes[0]
    assert "nothing seems" in refusal(qsvtc.compile, tilted, 1.7, method="qsp", fidelity=0.9)


@pytest.mark.parametrize(
    ("matrix", "options"),
    [
        (laplacian([2**40 + 5]), {}),
        (laplacian([2**64], periodic=True), {"emit": "operator", "target": "ionq"}),
        (laplacian([2**12, 2**12]), {"tolerance": 0.05}),
        (laplacian([2**24]), {"method": "interpolate", "tolerance": 0.1}),
        (laplacian([2**30 + 1]), {"target": "clifford_t", "degree": 4}),
        (laplacian([2**30]), {"shrink": "hard", "gap": 0.3}),
    ],
    ids=["2^40", "2^64", "grid", "walk", "clifford_t", "hard"],
)
def test_a_large_problem_is_verified_on_sampled_columns(matrix, options):
    verdict = qsvtc.compile(matrix, matrix.sigma_max / 2, **({"method": "qsp"} | options)).verify()
    assert verdict.failures == [] and verdict.deviation < (0.01 if "degree" in options else 1e-8)
    assert {0, matrix.shape[1] - 1} <= set(verdict.columns)


def dropped_gates(text, definition):
    """The text without each line of one gate's definition in turn."""
    body = re.search(rf"gate {definition} [^{{]*{{\n(.*?)}}", text, re.DOTALL)
    for line in re.finditer(r"[^;]*;\n", body.group(1)):
        yield text[: body.start(1) + line.start()] + text[body.start(1) + line.end() :]


def test_any_dropped_gate_of_a_bands_block_encoding_fails():
    result = qsvtc.compile(laplacian([2**23]), 2, method="qsp", degree=4)
    damaged = list(dropped_gates(result.text, "shift"))
    assert result.verify().passed and len(damaged) > 100
    assert not any(qsvtc.verify(result, text).passed for text in damaged[::9])


def test_a_fault_in_an_entry_that_no_sampled_column_meets_fails():
    values, places = np.linspace(1, 2, 24), np.arange(24) * 2**16 + 5
    matrix = scipy.sparse.coo_array((values, (places, places)), shape=(2**21, 2**21))
    result = qsvtc.compile(matrix, 1.2, method="qsp", degree=4)
    unsampled = next(i for i in range(24) if places[i] not in result.verify().columns)
    matrix.row[unsampled] += 1
    (failure,) = qsvtc.verify(matrix, result.text, 1.2, method="qsp", degree=4).failures
    assert "misses the matrix" in failure


def test_sampled_verification_holds_the_header_to_account(cli):
    code, _, err = cli(
        "p.svt -o out.qasm --verify", "matrix = laplacian([2^30])\ntau = 2\nmethod = qsp"
    )
    assert code == 0 and "sampled columns" in err
    with open("out.qasm") as file:
        text = file.read()
    for pattern in (r'"success_factor":(?:\n//  )? \d', r"polynomial: \[0.\d", r'"scale": \d'):
        damaged = re.sub(pattern, lambda match: match.group()[:-1] + "7", text)
        assert damaged != text and not qsvtc.verify("p.svt", damaged).passed
    assert not qsvtc.verify(1.001 * laplacian([2**30]), text, 2).passed
    assert "passed by parts" in cli("p.svt --verify --set amplify=1").err


def test_a_sparse_file_stays_sparse(cli):
    random = np.random.default_rng(0)
    places = random.integers(0, 12, (2, 20)) * 2**15
    ratings = scipy.sparse.coo_array((random.integers(1, 6, 20), places), shape=(2**21, 2**21))
    scipy.io.mmwrite("ratings.mtx", ratings)
    text = 'matrix = load("ratings.mtx") / 5\ntau = 1.2\nmethod = qsp\ntolerance = 0.1'
    code, _, err = cli("p.svt -o out.qasm --verify", text)
    small = scipy.sparse.coo_array((ratings.data / 5, places // 2**15)).toarray()
    assert code == 0 and f"σ₁ is about {np.linalg.norm(small, 2):.4g}" in err


def test_python_takes_what_users_hold():
    matrix = gaussian(3)
    for held in (aslinearoperator(matrix), pandas.DataFrame(matrix, columns=list("abc"))):
        np.testing.assert_allclose(qsvtc.load(held, 0.1).matrix.explicit.entries, matrix)
    refused = {
        "QuantumCircuit": (QuantumCircuit(2), "qsvtc.block_encoding"),
        "LinearOperator": (aslinearoperator(scipy.sparse.eye_array(10**5)), "sparse"),
        "DataFrame": (pandas.DataFrame({"name": ["a"], "x": [1.0]}), "select_dtypes"),
        "dict": ({"a": 1}, "array"),
    }
    for name, (held, advice) in refused.items():
        error = refusal(qsvtc.compile, held, 0.1)
        assert name in error and advice in error


def test_a_product_that_is_zero_is_refused_or_warned_of():
    def zero(bits):
        corner = f"band([1], [2^{bits - 1}], 2^{bits})"
        return qsvtc.loads(f"matrix = {corner} @ {corner}\ntau = 0.5\nmethod = qsp")

    assert "the matrix is zero" in refusal(qsvtc.compile, zero(12))
    assert "the matrix is zero" in refusal(qsvtc.estimate, zero(12), amplify="auto")
    result = qsvtc.compile(zero(30))
    assert any("not known whether anything lies above tau" in note for note in result.notes)
    assert result.verify().failures[0].startswith("nothing was shown")


def test_masked_entries_are_refused():
    assert "1 of the entries" in refusal(qsvtc.load, np.ma.masked_equal([[1, 2], [3, 4]], 4), 1)
