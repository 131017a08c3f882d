"""Tall tables, and tables that stay factors."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import qsvtc
from changes import without_a_gate
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.products import Kron, Product
from support import check, exact, gaussian, overlap, refusal

SIDES = st.integers(1, 5)
THIN = "matrix = random(1000, 2, seed = 1) @ random(2, 2000, seed = 2)\ntau = 0.5 * sigma(2)\n"


@given(st.sampled_from([Kron, Product]), SIDES, SIDES, SIDES, st.sampled_from([float, complex]))
def test_factors_give_the_decomposition_of_their_product(form, rows, inner, cols, dtype):
    left, right = 1e150 * gaussian(rows, inner, 0, dtype), 1e-90 * gaussian(inner, cols, 1)
    matrix = form((Explicit.of(left), Explicit.of(right)))
    whole = np.kron(left, right) if form is Kron else left @ right
    u, sigma, v, exponent = matrix.decomposition()
    np.testing.assert_allclose(u * np.ldexp(sigma, exponent) @ v, whole, atol=1e48)
    wanted = np.linalg.svd(whole, compute_uv=False)
    found = [matrix.sigma(k + 1) for k in range(len(wanted))]
    np.testing.assert_allclose(found, wanted, atol=1e48)


@pytest.mark.parametrize("encoding", ["schmidt", "block"])
@pytest.mark.parametrize("shape", [(2050, 1), (3, 1100)])
def test_a_tall_or_wide_table_costs_about_what_its_entries_do(shape, encoding):
    result, _ = check(gaussian(*shape), 0.5, method="qsp", encoding=encoding, fidelity=0.99)
    calls = result.report["encoding"]["queries"] or 0
    # Each side is padded to a power of two, which may nearly double it.
    assert result.report["resources"]["two_qubit_gates"] < 5 * (calls + 1) * np.prod(shape)


def test_a_table_is_limited_by_its_entries_and_its_longest_side():
    assert "1,048,576 entries" in refusal(qsvtc.compile, np.ones((20_000, 100)), 1)
    assert "M[0:10485, 0:100]" in refusal(qsvtc.compile, np.ones((20_000, 100)), 1)
    assert "65,536 a side" in refusal(qsvtc.estimate, np.ones((65_537, 1)), 1)
    assert qsvtc.estimate(np.ones((65_536, 2)), 1, method="qsp")["kept"] == 1


@pytest.mark.parametrize("encoding", ["auto", "block"])
def test_a_thin_product_is_compiled_from_its_factors(encoding):
    problem = qsvtc.loads(THIN, method="qsp", encoding=encoding)
    left, right = (part.entries for part in problem.matrix.parts)
    sigma = np.sqrt(np.sort(np.linalg.eigvals(left.T @ left @ right @ right.T).real))
    assert problem.tau == pytest.approx(0.5 * sigma[0])
    result = qsvtc.compile(problem)
    verdict = result.verify()
    assert verdict.failures == [] and result.report["kept"] == 2
    assert verdict.fidelity == pytest.approx(result.report["predicted"]["fidelity"], abs=1e-8)
    gate = "left_basis" if encoding == "auto" else "columns"
    assert not qsvtc.verify(result, without_a_gate(result.text, gate))


def test_the_prediction_for_factors_agrees_with_numpy():
    left, right = gaussian(1100, 2), gaussian(2, 1000, 1)
    predicted = qsvtc.predict(qsvtc.product(left, right), "50%", method="qsp", fidelity=0.99999)
    wanted = exact(left @ right, np.linalg.norm(left @ right, 2) / 2)
    assert overlap(predicted, wanted) >= 0.99999
    assert np.linalg.norm(predicted) == pytest.approx(np.linalg.norm(wanted), rel=1e-2)


def test_algebra_on_factors_keeps_their_spectrum():
    tall, wide = gaussian(5000, 3), gaussian(3, 6000, 1)
    first, second = qsvtc.product(tall[:, :1], wide[:1]), qsvtc.product(tall[:, 1:], wide[1:])
    combined = (-2 * (first + second)).T
    assert combined.sigma(3) == pytest.approx(2 * qsvtc.product(tall, wide).sigma(3))
    assert combined.sigma(4) == 0
    assert isinstance(combined @ np.ones((5000, 2)), Explicit)


def test_what_could_be_sliced_or_estimated_as_a_table_still_can():
    text = "let K = kron(random(32, 32), random(40, 40))\nmatrix = {}\ntau = sigma(2)"
    assert qsvtc.loads(text.format("K[0:8, 0:8]")).matrix.shape == (8, 8)
    whole = qsvtc.loads(text.format("K"), encoding="schmidt", method="qsp")
    assert qsvtc.estimate(whole)["encoding"]["kind"] == "schmidt"
    assert "encoding = block" in refusal(qsvtc.compile, whole)


def test_a_kronecker_product_starts_from_its_factors_states():
    spectra = "singular_values = [4, 1]"
    factors = ", ".join(f"random({side}, {side}, {spectra})" for side in (32, 64))
    result = qsvtc.compile(qsvtc.loads(f"matrix = kron({factors})\ntau = 6\nmethod = qsp"))
    assert result.plan.problem.matrix.kind == "kron" and result.report["kept"] == 1
    result = qsvtc.compile(result, encoding="block")
    assert result.report["predicted"]["probability"] > 0.5
    assert result.verify().failures == []


def test_a_large_sparse_matrix_has_the_spectrum_of_its_table():
    matrix = sparse.random_array((1100, 1200), density=0.01, rng=1)
    wanted = np.linalg.svd(matrix.toarray(), compute_uv=False)
    found = qsvtc.load(matrix, 1).matrix
    assert [found.sigma(k) for k in (1, 50, 1100)] == pytest.approx(wanted[[0, 49, 1099]], 1e-9)
