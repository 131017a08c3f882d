"""Each answer, from the text that Qiskit reads, against NumPy."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qiskit import qasm2
from qiskit.quantum_info import Statevector
from scipy import sparse

import qsvtc
from qsvtc import answers
from support import gaussian, refusal

KINDS = ["row", "column", "times", "solve", "project", "rank", "nuclear_norm", "overlap"]
MATRIX = gaussian(5, 7, dtype=complex)


def asked(kind, matrix, tau=None):
    """The threshold, the question and its exact answer."""
    left, sigma, right = np.linalg.svd(matrix, full_matrices=False)
    tau = tau or sigma[len(sigma) // 2 - 1 :][:2].mean()
    kept, shrunk, back = sigma > tau, np.maximum(sigma - tau, 0), right.conj().T
    whole, other = left * shrunk @ right, gaussian(*matrix.shape, 1, matrix.dtype.type) - matrix
    x, b = other[0], other[:, 0]
    return tau, *{
        "row": (answers.row(1), whole[1]),
        "column": (answers.column(2), whole[:, 2]),
        "times": (answers.times(x), whole @ x),
        "solve": (
            answers.solve(b, 0.3),
            back @ (kept * sigma / (sigma**2 + 0.3) * (b @ left.conj())),
        ),
        "project": (answers.project(x), back @ (kept * (right @ x))),
        "rank": (answers.rank(), kept.sum()),
        "nuclear_norm": (answers.nuclear_norm(), shrunk.sum()),
        "overlap": (answers.overlap(other), np.vdot(other, whole).real),
    }[kind]


def by_qiskit(result, exact):
    circuit = qasm2.loads(result.text).remove_final_measurements(inplace=False)
    layout, entry = result.report["layout"], result.report["answer"]
    rows, cols = (2 ** len(layout[name]) for name in ("row", "col"))
    found = Statevector(circuit).data[1 << layout["flag"][0] :][: rows * cols].reshape(cols, rows)
    if np.ndim(exact):
        found = found[0, : len(exact)]
        return entry["scale"] * found * np.exp(-1j * np.angle(np.vdot(exact, found)))
    chances = np.square(np.abs(found)).sum(axis=0)
    if entry["half"] is not None:
        chances[rows // 2 :] *= -1
    return entry["scale"] * chances.sum()


def assert_as_promised(result, exact):
    report, error = result.report, np.linalg.norm(qsvtc.predict(result) - exact)
    if np.ndim(exact):
        promised = np.sqrt(2 - 2 * report["predicted"]["fidelity"]) * np.linalg.norm(exact)
    else:
        promised = report["answer"]["error"]
    assert error <= promised + 1e-6 * np.linalg.norm(exact) <= 0.046 * np.linalg.norm(exact)


@pytest.mark.parametrize("encoding", ["schmidt", "block"])
@pytest.mark.parametrize("kind", KINDS)
def test_qiskit_finds_the_predicted_answer_with_its_scale(kind, encoding):
    tau, question, exact = asked(kind, MATRIX)
    settings = {"method": "qsp", "encoding": encoding, "target": "qasm2"}
    result = qsvtc.compile(MATRIX, tau, answer=question, **settings)
    assert_as_promised(result, exact)
    np.testing.assert_allclose(by_qiskit(result, exact), qsvtc.predict(result), atol=1e-5)
    assert result.verify("whole").failures == result.verify("parts").failures == []
    assert bool(result.report["layout"]["col"]) == (encoding == "block" and not np.ndim(exact))


@pytest.mark.parametrize(
    ("kind", "settings"),
    [
        ("row", {"method": "newton"}),
        ("overlap", {"method": "newton", "target": "braket"}),
        ("solve", {"method": "interpolate", "target": "qasm2"}),
        ("rank", {"method": "table", "encoding": "block", "target": "ionq"}),
        ("times", {"method": "table", "encoding": "block", "amplify": "auto"}),
        ("project", {"method": "qsp", "cost": "t", "target": "clifford_t", "gradient_bits": 10}),
        ("column", {"method": "qsp", "encoding": "block", "gradient_bits": 10}),
        ("nuclear_norm", {"method": "qsp", "gradient_bits": 10}),
    ],
)
def test_other_methods_and_targets(kind, settings):
    tau, question, exact = asked(kind, MATRIX.real.T)
    result = qsvtc.compile(MATRIX.real.T, tau, answer=question, **settings)
    assert_as_promised(result, exact)
    assert result.verify().failures == []


@given(st.sampled_from(KINDS[:-1]), st.integers(3, 6), st.integers(3, 6), st.integers(2, 99))
def test_any_small_matrix(kind, rows, cols, seed):
    matrix = gaussian(rows, cols, seed)
    tau, question, exact = asked(kind, matrix)
    result = qsvtc.compile(matrix, tau, answer=question, method="table")
    assert_as_promised(result, exact)
    assert result.verify().failures == []


def test_a_ridge_needs_no_threshold_even_on_a_matrix_that_is_never_written_out():
    side, ridge = 2**12, 1.0
    matrix = sparse.diags_array([-1, 2j, 0.5], offsets=[-1, 0, 1], shape=(side, side)).tocsc()
    b = sparse.coo_array(([1.0, -2.0], ([5, 3000], [0, 0])), (side, 1))
    band = qsvtc.band([-1, 2j, 0.5], [-1, 0, 1], side)
    result = qsvtc.compile(band, answer=answers.solve(b, ridge), fidelity=0.9999)
    normal = matrix.conj().T @ matrix + ridge * sparse.eye_array(side)
    exact = sparse.linalg.spsolve(normal.tocsc(), matrix.conj().T @ b.toarray())
    error = np.linalg.norm(qsvtc.predict(result) - exact) / np.linalg.norm(exact)
    estimate = np.tan(np.arccos(result.report["estimated"]["fidelity"]))
    assert estimate * 0.9 < error < 0.02 and result.verify("parts").failures == []


@pytest.mark.parametrize("by", ["whole", "parts"])
@pytest.mark.parametrize("encoding", ["schmidt", "block"])
@pytest.mark.parametrize("kind", ["solve", "rank", "overlap"])
def test_a_wrong_scale_gate_or_operand_fails(kind, encoding, by):
    tau, question, _ = asked(kind, MATRIX)
    result = qsvtc.compile(
        MATRIX, tau, answer=question, method="qsp", encoding=encoding, target="flat"
    )
    scale = json.dumps(float(f"{result.report['answer']['scale']:.11e}"))
    assert not qsvtc.verify(result, result.text.replace(scale, "1.5"), by=by)
    assert not qsvtc.verify(result, re.sub(r"(?m)^ry.*\n", "", result.text, count=1), by=by)
    if question.operand:
        other = getattr(answers, kind)(question.operand.written_out().conj())
        assert not qsvtc.verify(result, answer=other, by=by)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("times([1, 2])", "has 2 entries, but the matrix is 3×3"),
        ("project([0, 0, 1])", "wholly in the directions below `tau`"),
        ("row(2)", "wholly in the directions below `tau`"),
        ("row(3)", "there is no row 3"),
        ('column("x")', 'no column has the label "x"'),
        ('solve("missing.csv")', "cannot read `missing.csv`"),
        ("times([0, 0, 0])", "is zero"),
        ("overlap([[1, 2]])", "X is 1×2"),
        ("solve([1, 2, 3], ridge = -1)", "`ridge` is -1"),
        ("rank(2)", "write `rank`"),
        ("rnak", "did you mean `rank`?"),
        ("rank\nshrink = hard", "has its own rule"),
        ("rank\nmethod = newton", "`rank` needs another"),
    ],
)
def test_bad_answers(answer, words, cli):
    text = f"matrix = [[3, 0, 0], [0, 2, 0], [0, 0, 0.5]]\ntau = 1\nanswer = {answer}\n"
    code, _, err = cli("p.svt", text)
    assert code == 2 and words in err and "p.svt:" in err


def test_the_outermost_name_is_the_form_even_if_a_let_has_it():
    problem = qsvtc.loads("let row = 1\nmatrix = [[3, 0], [0, 2]]\ntau = 1\nanswer = row(row)")
    np.testing.assert_allclose(qsvtc.predict(problem), [0, 1], atol=0.05)
    assert "has no `answer`" in refusal(qsvtc.compile, problem, emit="operator")
    assert "`ridge`" in refusal(qsvtc.load, [[1]], 0, answer="solve([1])")


def test_entries_are_matched_by_label(cli, folder):
    (folder / "a.csv").write_text(",x,y\np,3,1\nq,0,2\nr,1,1\n")
    (folder / "b.csv").write_text(",b\nr,1\np,2\nq,-3\n")
    exact = np.linalg.lstsq([[3, 1], [0, 2], [1, 1]], [2, -3, 1])[0]
    for answer in ('solve("b.csv")', answers.solve(pd.Series({"q": -3, "r": 1, "p": 2}))):
        np.testing.assert_allclose(qsvtc.predict("a.csv", 0.1, answer=answer), exact, atol=0.1)
    other = answers.times(pd.Series({"x": 1, "z": 2}))
    assert 'the label "z"' in refusal(qsvtc.predict, "a.csv", 0.1, answer=other)


@pytest.mark.parametrize("encoding", ["schmidt", "block"])
def test_interpolation_with_no_threshold(encoding):
    _, question, exact = asked("solve", MATRIX.real, 1e-9)
    result = qsvtc.compile(MATRIX.real, answer=question, method="interpolate", encoding=encoding)
    assert_as_promised(result, exact)
    assert result.verify().failures == []


def test_an_overlap_of_matrices_that_are_never_written_out():
    side = 2**40
    question = answers.overlap(qsvtc.identity(side))
    assert qsvtc.compile(qsvtc.laplacian([side]), 2, answer=question, method="qsp").verify()


def test_a_sampled_number_is_held_to_its_samples():
    result = qsvtc.compile(
        qsvtc.laplacian([2048]), 3, answer="nuclear_norm", method="qsp", precision=0.1
    )
    exact = np.maximum(-1 - 2 * np.cos(np.pi * np.arange(1, 2049) / 2049), 0).sum()
    assert qsvtc.predict(result) == pytest.approx(exact, rel=0.03) and result.verify("parts")
    assert re.search(r"estimated at [\d.]+, give or take", result.summary())
    for key, wrong in (("value", 600), ("value", -1), ("error", 0)):
        text = re.sub(rf'(?<="{key}":)(\s|//)+[\d.e-]+', f" {wrong}", result.text)
        assert not qsvtc.verify(result, text, by="parts")


def test_sizes_that_would_leave_floating_point_are_refused():
    assert "too far from 1" in refusal(answers.solve, [1e-200, 0])
    error = refusal(qsvtc.predict, 1e-30 * np.eye(2), 1e-31, answer="solve([1, 2])")
    assert "`solve` multiplies" in error and "shrink" not in error
