import numpy as np
import pytest

import qsvtc
from qsvtc.planning.methods import METHODS, qsp
from qsvtc.settings import DOMAINS
from support import PAPER, check, exact, gaussian, overlap, refusal, top, with_spectrum

MATRIX = gaussian(8)
TAU = 0.3 * top(MATRIX)


def test_every_method_can_be_named():
    assert set(DOMAINS["method"].words) == {*METHODS, "auto"}


@pytest.mark.parametrize(
    "pinned",
    [
        {"clock_bits": 7, "window": "sine", "clock_offset": 2},
        {"clock_unit": 0.1, "window": "rectangular"},
        {"clock_offset": 1.3, "value_bits": 9, "newton_steps": 1},
        {"alpha": 0.5, "newton_seed": "power_of_two"},
        {"rotation": "arcsin", "value_bits": 5},
        {"method": "table", "rotation": "ladder"},
        {"method": "qsp", "degree": 20},
    ],
    ids=str,
)
def test_what_the_user_sets_is_kept(pinned):
    result, _ = check(MATRIX, 0.3, **pinned)
    assert result.report["settings"].items() >= pinned.items()
    assert result.report["settings"].keys() == DOMAINS.keys()


@pytest.mark.parametrize("method", ["newton", "table", "qsp"])
def test_a_high_fidelity(method):
    check(MATRIX, 0.3, method=method, fidelity=0.9999999)


def test_a_pinned_table_is_the_textbook_formula():
    """Σ_c p(c) sin(α y(c)), worked out here with an FFT."""
    bits, unit, alpha = 5, 0.9, 1.7
    settings = {"clock_offset": 0, "window": "rectangular", "alpha": alpha, "method": "table"}
    report = qsvtc.estimate(MATRIX, TAU, clock_bits=bits, clock_unit=unit, **settings)
    sigma, codes = np.linalg.svd(MATRIX, compute_uv=False), np.arange(2**bits)
    spread = abs(np.fft.fft(np.exp(2j * np.pi * np.outer(sigma**2 / unit, codes) / 2**bits))) ** 2
    flag = np.sin(alpha * (1 - TAU / np.maximum(np.sqrt(codes * unit), TAU)))
    kept = sigma * (spread @ flag) / 4**bits
    assert report["predicted"]["probability"] == pytest.approx(kept @ kept / (sigma @ sigma))
    assert report["predicted"]["fidelity"] == pytest.approx(
        overlap(kept, np.maximum(sigma - TAU, 0))
    )


@pytest.mark.parametrize(
    ("pinned", "culprit"),
    [
        ({"clock_bits": 2, "newton_steps": 1}, "clock_bits"),
        ({"alpha": "intuitive", "clock_bits": 9}, "alpha"),
        ({"method": "qsp", "degree": 2}, "degree"),
    ],
)
def test_an_unreachable_fidelity(pinned, culprit):
    message = refusal(qsvtc.compile, MATRIX, TAU, fidelity=0.99999, **pinned)
    assert f"with `{culprit}` as set" in message
    best = float(message.split("value found is fidelity ")[1].split()[0])
    assert 0.9 < best < 0.99999
    assert qsvtc.estimate(MATRIX, TAU, fidelity=best - 1e-5, **pinned)["predicted"]["meets_target"]


def test_pinned_settings_may_put_the_default_out_of_reach():
    result = qsvtc.compile(MATRIX, TAU, clock_bits=1)
    assert not result.report["predicted"]["meets_target"]
    assert any("out of reach with `clock_bits`" in note for note in result.notes)
    assert result.verify().passed
    assert "misses the problem's fidelity" in qsvtc.verify(MATRIX, result.text, TAU).failures[0]
    assert qsvtc.verify(MATRIX, result, TAU, clock_bits=1).passed
    assert not qsvtc.verify(MATRIX, result, TAU, clock_bits=12).passed


def test_amplifying_too_far_gets_a_warning():
    result = qsvtc.compile(MATRIX, TAU, method="qsp", amplify=1)
    assert any("overshoots" in note for note in result.notes)


def test_a_wrapping_unit_is_reported():
    result = qsvtc.compile(PAPER, 0.5, clock_bits=2, clock_unit=0.7)
    assert any("wraps around the clock" in note for note in result.notes)
    assert result.verify().passed
    assert "wraps" in refusal(
        qsvtc.compile, [[2]], 0.5, clock_bits=2, clock_unit=1, clock_offset=0, window="rectangular"
    )
    assert not any("wrap" in note for note in qsvtc.compile(PAPER, 0.5, clock_unit=0.07).notes)


def price(report):
    return report["resources"]["two_qubit_gates"] / report["predicted"]["probability"]


@pytest.mark.parametrize("fraction", [0.1, 0.5])
def test_auto_takes_the_cheapest(fraction):
    reports = qsvtc.compare(MATRIX, fraction * top(MATRIX))
    assert "whole multiple" in reports.pop("relabel")
    chosen = qsvtc.estimate(MATRIX, fraction * top(MATRIX), method="auto")
    assert price(chosen) == min(map(price, reports.values()))


def test_the_summary_names_a_method_at_half_the_gates():
    note = qsvtc.compile(MATRIX, TAU).notes[-1]
    method, gates = note.split("`")[1].split()[-1], int(note.split("about ")[1].split()[0])
    cheaper = qsvtc.compile(MATRIX, TAU, method=method)
    assert cheaper.report["resources"]["two_qubit_gates"] == gates
    assert cheaper.notes == []


@pytest.mark.parametrize(("side", "limit"), [(4, 170), (8, 600)])
@pytest.mark.parametrize("seed", range(3))
def test_qsp_takes_the_lowest_degree_and_keeps_its_chance(side, limit, seed):
    matrix, settings = gaussian(side, seed=seed), {"method": "qsp", "fidelity": 0.99998}
    result, verdict = check(matrix, 0.4, **settings)
    assert result.report["resources"]["two_qubit_gates"] <= limit and verdict.probability >= 0.4
    lower = result.report["settings"]["degree"] - 2
    assert "`degree`" in refusal(qsvtc.compile, matrix, 0.4 * top(matrix), degree=lower, **settings)


@pytest.mark.parametrize(
    ("side", "bits", "limit"),
    [(8, 6, 769 / 2.5), (16, 6, 3161 / 5), (32, 8, 17391 / 8), (64, 8, 70645 / 12)],
)
def test_table_stays_far_below_the_textbook_circuit(side, bits, limit):
    result = qsvtc.compile(gaussian(side), "0.4 * sigma(1)", method="table", clock_bits=bits)
    assert result.report["resources"]["two_qubit_gates"] <= limit


def test_low_rank_is_cheap():
    low, full = (
        qsvtc.compile(matrix, "0.4 * sigma(1)").report["resources"]["two_qubit_gates"]
        for matrix in (with_spectrum([1, 0.61], 64, 64), gaussian(64))
    )
    assert 3 * low <= full


@pytest.mark.parametrize("emit", ["circuit", "operator"])
@pytest.mark.parametrize("method", ["newton", "table", "qsp"])
@pytest.mark.parametrize(
    "matrix",
    [gaussian(5, 16), gaussian(8, 3, dtype=complex), gaussian(2)],
    ids=["real", "complex", "2x2"],
)
def test_estimates_are_exact_or_marked_as_bounds(matrix, method, emit):
    options = {
        "method": method,
        "emit": emit,
        "amplify": int(emit == "circuit" and len(matrix) == 2),
    }
    estimate = qsvtc.estimate(matrix, "0.4 * sigma(1)", **options)
    report = qsvtc.compile(matrix, "0.4 * sigma(1)", **options).report
    assert all(estimate[key] == report[key] for key in ("settings", "predicted", "layout", "bits"))
    guess, cost = estimate["resources"], report["resources"]
    for guessed, counted in [
        (guess, cost),
        *((guess["stages"][s], c) for s, c in cost["stages"].items()),
    ]:
        for name in ("qubits", "gates", "two_qubit_gates", "toffoli", "rotations", "t_count"):
            if name in guessed["upper_bounds"]:
                assert counted[name] <= guessed[name]
            else:
                assert counted[name] == guessed[name]


def test_estimate_goes_past_the_limit_for_circuits():
    matrix = gaussian(3600, 300)
    assert qsvtc.estimate(matrix, "0.6 * sigma(1)")["predicted"]["fidelity"] >= 0.999
    assert "1,024" in refusal(qsvtc.compile, matrix, 1)


@pytest.mark.parametrize("method", ["newton", "qsp"])
def test_predict_gives_the_circuits_matrix_in_the_inputs_units(method):
    matrix = 1000 * gaussian(4, 6)
    result, verdict = check(matrix, 0.3, method=method)
    predicted = qsvtc.predict(matrix, 0.3 * top(matrix), method=method)
    scale = np.linalg.norm(matrix) / result.report["predicted"]["success_factor"]
    np.testing.assert_allclose(predicted, verdict.matrix * scale, atol=1e-5)
    assert np.linalg.norm(predicted) == pytest.approx(
        np.linalg.norm(exact(matrix, 0.3 * top(matrix)))
    )


def test_the_search_for_a_degree_halves_its_range_when_guesses_keep_missing(monkeypatch):
    def next_to_an_end(trial, degree, too_low, enough):
        return too_low + 2 if enough else 2000

    degrees, fit = [], qsp._fit
    monkeypatch.setattr(qsp, "_next_guess", next_to_an_end)
    monkeypatch.setattr(qsp, "_first_guess", lambda search: 2)
    monkeypatch.setattr(qsp, "_fit", lambda search, d: degrees.append(d) or fit(search, d))
    report = qsvtc.estimate(qsvtc.laplacian([2**30]), 0.5, method="qsp")
    assert report["predicted"]["meets_target"] and report["settings"]["degree"] > 100
    searches = degrees.count(2)
    assert len(degrees) < 25 * searches
