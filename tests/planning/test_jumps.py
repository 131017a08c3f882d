"""Rules that jump at τ, on a spectrum that the planner does not know."""

import re

import numpy as np
import pytest
import scipy.sparse

import qsvtc
from support import overlap, plan, refusal

CHAIN = qsvtc.laplacian([2**30])


def diagonal(*values):
    places = range(len(values))
    return scipy.sparse.coo_array((values, (places, places)), shape=(5000, 5000))


def y_of(chosen, sigma):
    return chosen.design.response(sigma / chosen.problem.sigma_max) / chosen.success_factor


@pytest.mark.parametrize(
    ("tau", "tolerance", "most"),
    [(2, 1e-4, 140), (2, 1e-9, 340), (0.3, 1e-3, 720), (3.9, 1e-6, 32)],
)
def test_the_search_finds_a_degree_that_exists(tau, tolerance, most):
    chosen = plan(qsvtc.load(CHAIN, tau, shrink="hard", method="qsp", tolerance=tolerance))
    sigma = np.r_[np.linspace(0, 0.9 * tau, 999), np.linspace(min(1.1 * tau, 4), 4, 999)]
    assert chosen.design.queries <= most
    assert np.abs(y_of(chosen, sigma) - (sigma > tau)).max() <= 1.02 * tolerance


def test_a_refusal_quotes_a_tolerance_that_can_then_be_met():
    options = {"shrink": "hard", "method": "qsp", "gap": 0.5}
    message = refusal(qsvtc.estimate, CHAIN, 2, tolerance=1e-16, **options)
    best = float(re.search(r"found is tolerance (\S+)", message)[1])
    assert best < 1e-11 and plan(qsvtc.load(CHAIN, 2, tolerance=2 * best, **options)).meets_goal


@pytest.mark.parametrize("method", ["qsp", "table"])
@pytest.mark.parametrize("factor", [1, 1e12])
def test_the_tolerance_is_a_fraction_of_the_largest_y_outside_the_gap(method, factor):
    chosen = plan(qsvtc.load(CHAIN, 3, shrink=f"{factor} * exp(-8 * s)", method=method))
    sigma = np.r_[np.linspace(0.01, 2.7, 500), np.linspace(3.3, 4, 500)]
    wanted = factor * np.exp(-8 * sigma) / sigma * (sigma > 3)
    assert np.abs(y_of(chosen, sigma) - wanted).max() <= 0.0102 * wanted.max()


def test_a_rule_that_keeps_only_values_in_the_gap_is_refused():
    assert "narrow `gap`" in refusal(qsvtc.estimate, CHAIN, 2, shrink="max(2.1 - s, 0)")


def test_a_stated_fidelity_narrows_a_gap_that_was_not_pinned():
    sigma = np.array([10, 5.2, 4.8, 1])
    options = {"shrink": "hard", "method": "qsp", "fidelity": 0.999}
    chosen = plan(qsvtc.load(diagonal(*sigma), 5, **options))
    assert chosen.settings()["gap"] == 0.03
    assert overlap(sigma * y_of(chosen, sigma), sigma * (sigma > 5)) > 0.9999
    pinned = qsvtc.load(diagonal(*sigma), 5, gap=0.1, **options)
    for message in refusal(qsvtc.estimate, pinned), refusal(qsvtc.estimate, pinned, amplify=0):
        assert "the best estimate found is 0.9899" in message and "narrow `gap`" in message
        assert re.search(r"a singular value lies at about (5\.2|4\.8)", message)


def test_a_gap_in_a_dense_spectrum_narrows_and_the_file_is_held_to_it():
    problem = qsvtc.load(qsvtc.laplacian([4096]), 2, shrink="hard", method="qsp", fidelity=0.998)
    result, sigma = qsvtc.compile(problem), 2 - 2 * np.cos(np.pi * np.arange(1, 4097) / 4097)
    assert result.report["settings"]["gap"] < 0.1
    assert overlap(sigma * y_of(result.plan, sigma), sigma * (sigma > 2)) >= 0.998
    assert qsvtc.verify(problem, result.text).failures == []
    narrower = re.sub(r'("gap":\s+(//\s+)?)[\d.]+', r"\g<1>0.001", result.text)
    assert "largest error in y" in qsvtc.verify(problem, narrower).failures[0]


@pytest.mark.parametrize("emit", ["circuit", "operator"])
def test_a_sampled_value_in_the_gap_is_named(emit):
    options = {"shrink": "hard", "method": "qsp", "emit": emit}
    notes = qsvtc.compile(diagonal(10, 9, 8, 5.3), 5, **options).notes
    (note,) = [note for note in notes if "gap" in note]
    assert "about 5.3 lies in the gap" in note and note.startswith("warning") == (
        emit == "operator"
    )
    assert not any("gap" in note for note in qsvtc.compile(diagonal(10, 6), 5, **options).notes)


def test_much_weight_in_the_gap_is_warned_of():
    matrix = qsvtc.kron(qsvtc.identity(2**12), np.diag([1.5, 2.0]))
    (note,) = qsvtc.compile(matrix, 1.5, shrink="hard", method="qsp", amplify=0).notes[:1]
    assert note.startswith("warning: a singular value of about 1.5") and "36%" in note
