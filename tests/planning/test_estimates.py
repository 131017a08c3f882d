"""Estimates from a sampled spectrum, held against spectra that are known by construction."""

import numpy as np
import pytest
import scipy.sparse

import qsvtc
from qsvtc.analysis import sampling
from qsvtc.planning.notes import plan_notes
from support import overlap, plan

SIDE = 6000
BLOCK = 6


def low_rank(rank, noise, seed=0):
    """Rank-one blocks on a diagonal of noise, and the eigenvalues."""
    random = np.random.default_rng(seed)
    leading, rest = random.uniform(4, 10, rank), noise * random.uniform(-1, 1, SIDE - BLOCK * rank)
    units = random.normal(size=(rank, BLOCK))
    blocks = [value * np.outer(u, u) / (u @ u) for value, u in zip(leading, units, strict=True)]
    matrix = scipy.sparse.block_diag([*blocks, scipy.sparse.diags_array(rest)], "coo")
    return qsvtc.load(matrix, 1).matrix, np.r_[leading, np.zeros((BLOCK - 1) * rank), rest]


def truth(chosen, sigma):
    """The probability of one attempt, the fidelity, and that of the input."""
    kept = sigma * chosen.design.response(sigma / chosen.problem.sigma_max)
    answer = sigma * chosen.problem.rule.y(sigma / chosen.problem.sigma_max)
    start = chosen.encoding.norm or np.linalg.norm(sigma)
    return kept @ kept / start**2, overlap(kept, answer), overlap(sigma, answer)


@pytest.fixture
def one_vector(monkeypatch):
    """The budget of the largest sides, which allows the separate runs a single vector."""
    monkeypatch.setattr(sampling, "_BUDGET", 4e6)


@pytest.mark.parametrize("rank", [1, 5, 30, 200])
@pytest.mark.parametrize(("noise", "shift"), [(1, 0), (0, 0.01), (2, 0.2)])
def test_low_rank_data_is_estimated_within_a_tenth(one_vector, rank, noise, shift):
    matrix, values = low_rank(rank, noise, seed=rank)
    matrix = matrix + shift * qsvtc.identity(SIDE) if shift else matrix
    chosen, sigma = plan(qsvtc.load(matrix, 3, method="qsp")), np.abs(values + shift)
    probability, fidelity, untouched = truth(chosen, sigma)
    sampled = chosen.estimate
    assert sampled["probability"] == pytest.approx(probability, rel=0.1)
    assert abs(sampled["probability"] - probability) < 4 * sampled["probability_error"]
    assert 1 - sampled["fidelity"] == pytest.approx(1 - fidelity, rel=0.3)
    assert sampled["input_fidelity"] == pytest.approx(untouched, rel=0.05)
    assert sampled["sigma_1"] == pytest.approx(sigma.max(), rel=1e-3)


def test_a_value_that_signs_would_miss_is_found_and_amplified_rightly(one_vector):
    pair = scipy.sparse.coo_array(([5, -5, -5, 5], ([0, 0, 1, 1], [0, 1, 0, 1])), (SIDE, SIDE))
    matrix = qsvtc.load(pair, 1).matrix + 0.5 * qsvtc.identity(SIDE)
    chosen = plan(qsvtc.load(matrix, 5, method="qsp", amplify="auto"))
    single = truth(chosen, np.r_[10.5, np.full(SIDE - 1, 0.5)])[0]
    real = np.sin((2 * chosen.rounds + 1) * np.arcsin(np.sqrt(single))) ** 2
    assert chosen.estimate["sigma_1"] == pytest.approx(10.5)
    assert real > 0.98 and chosen.estimate["probability"] == pytest.approx(real, abs=1e-3)


def test_a_repeated_complex_value_is_counted_as_often_as_it_occurs(one_vector):
    top = scipy.sparse.coo_array(([6j] * 5, (range(5), range(1, 6))), (SIDE, SIDE))
    matrix = qsvtc.load(top, 1).matrix @ qsvtc.band([1j], [0], SIDE) @ qsvtc.band([1], [1], SIDE)
    chosen = plan(qsvtc.load(matrix, 3, method="qsp"))
    assert chosen.estimate["probability"] == pytest.approx(truth(chosen, np.full(5, 6.0))[0], 1e-3)


def test_an_estimate_that_cannot_be_refined_says_that_it_is_unsure(one_vector, monkeypatch):
    monkeypatch.setattr(sampling, "_BLOCK_BUDGET", 0)
    notes = plan_notes(plan(qsvtc.load(low_rank(3, 1)[0], 3, method="qsp")))
    assert any(note.startswith("warning: the estimate is unsure") for note in notes)


def test_the_cost_per_success_is_predicted_estimated_or_absent():
    small = qsvtc.estimate(np.diag([3, 1]), 2, method="qsp")
    large = qsvtc.estimate(qsvtc.laplacian([2**12]), 3, method="qsp", amplify=1)
    for report, kind in ((small, "predicted"), (large, "estimated")):
        for key in ("two_qubit_gates", "t_count"):
            wanted = report["resources"][key] / report[kind]["probability"]
            assert report["per_success"][key] == pytest.approx(wanted)
    assert qsvtc.estimate(qsvtc.laplacian([2**40]), 3, method="qsp")["per_success"] is None
    assert qsvtc.estimate(np.diag([3, 1]), 2, emit="operator")["per_success"] is None


@pytest.mark.parametrize("side", [64, 2**12])
def test_following_the_hint_at_amplification_saves_what_it_says(side):
    plain = qsvtc.compile(qsvtc.laplacian([side]), 3.5, encoding="block", method="qsp")
    (note,) = [note for note in plain.notes if note.startswith("`amplify = 1`")]
    amplified = qsvtc.compile(plain, amplify=1)
    costs = [result.report["per_success"]["two_qubit_gates"] for result in (plain, amplified)]
    assert costs[0] / costs[1] == pytest.approx(float(note.split("about ")[1][:3]), rel=0.1)
    assert not any("amplify" in note for note in amplified.notes)


def test_amplification_is_not_hinted_at_where_it_does_not_pay():
    assert not any("amplify" in note for note in qsvtc.compile(np.diag([3, 1]), 0.5).notes)
