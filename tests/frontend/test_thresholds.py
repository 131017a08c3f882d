"""Thresholds that come from the matrix."""

import re

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import svds

import qsvtc
from qsvtc.analysis.denoising import median_factor
from support import exact, gaussian, refusal, with_spectrum


def graph(side, used=100):
    random = np.random.default_rng(2)
    ends = (used * random.random((2, 600)) ** 1.5).astype(int)
    return sparse.coo_array((np.ones(600), tuple(ends)), (side, side))


def test_the_factors_are_those_of_gavish_and_donoho():
    assert median_factor((9, 9), hard=False) == pytest.approx(2.475, abs=1e-3)
    assert median_factor((9, 9), hard=True) == pytest.approx(2.858, abs=1e-3)
    # Their Table IV, at a ratio of 0.25.
    assert median_factor((100, 25), hard=True) == pytest.approx(1.8368, abs=1e-3)


@pytest.mark.parametrize("shrink", ["soft", "hard"])
def test_auto_keeps_the_signal_and_drops_the_noise(shrink):
    clean = with_spectrum([60, 45, 35], 120, 60)
    noisy = clean + gaussian(120, 60, seed=9)
    problem = qsvtc.load(noisy, "auto", shrink=shrink)
    median = np.median(np.linalg.svd(noisy, compute_uv=False))
    assert problem.tau == pytest.approx(median * median_factor((120, 60), shrink == "hard"))
    assert problem.kept == 3 and "white noise" in problem.notes[0]
    assert np.linalg.norm(exact(noisy, problem.tau) - clean) < np.linalg.norm(noisy - clean) / 2


def test_the_summary_says_how_many_are_kept():
    result = qsvtc.compile(np.diag([4.0, 3, 1]), 2, method="qsp")
    assert "2 of 3 singular values" in result.summary()


def test_auto_says_why_it_cannot_choose():
    assert "no noise" in refusal(qsvtc.load, np.ones((5, 5)), "auto")
    assert "stands out" in refusal(qsvtc.load, gaussian(40), "auto", shrink="hard")
    assert "median" in refusal(qsvtc.load, qsvtc.laplacian(2**20), "auto")


def test_a_value_that_is_named_auto_is_still_that_value():
    assert qsvtc.loads("let auto = 0.5\nmatrix = [[1]]\ntau = auto").tau == 0.5


def test_a_percentage_works_wherever_sigma_1_can_be_sampled():
    problem = qsvtc.load(graph(10**9), "90%")
    assert problem.tau == pytest.approx(0.9 * svds(graph(100), 1)[1][0], rel=1e-6)
    assert "estimate" in problem.notes[0]
    assert "only σ₁" in refusal(qsvtc.load, graph(10**9), "sigma(2)")
    assert "too large even to sample" in refusal(qsvtc.load, qsvtc.laplacian(2**40), "90%")


def test_one_more_row_is_no_cliff():
    known, sampled = (
        qsvtc.estimate(graph(side), "80%", method="qsp", fidelity=0.999) for side in (4096, 4097)
    )
    assert sampled["encoding"]["ceiling"] < sampled["encoding"]["scale"]
    assert any(
        "estimate" in assumed and "σ₁ is below" in assumed for assumed in sampled["assumptions"]
    )
    costs = [report["per_success"]["two_qubit_gates"] for report in (known, sampled)]
    assert costs[1] < 5 * costs[0]


def test_a_file_is_held_to_its_ceiling():
    signs = np.kron(*[np.kron(*[[[1, 1], [1, -1]]] * 2)] * 2)
    matrix = sparse.block_diag([[[9]], [[6]], signs, sparse.coo_array((5000, 5000))])
    result = qsvtc.compile(matrix, 5, method="qsp", fidelity=0.99)
    ceiling = result.report["encoding"]["ceiling"]
    assert 9 < ceiling < 10 and result.verify().failures == []
    for wrong in ("7.0", "12.0"):
        assert not qsvtc.verify(result, re.sub(rf"(?<= ){ceiling}\b", wrong, result.text))
