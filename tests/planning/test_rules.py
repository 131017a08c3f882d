"""Other rules than the paper's, other rotations, and `method = interpolate`."""

import numpy as np
import pytest

import qsvtc
from support import ROOT, dense_branch, gaussian, overlap, refusal, top, with_spectrum

SIGMA = np.array([3, 2.2, 1.4, 0.5])
MATRIX = with_spectrum(SIGMA, 4, 6)
TAU = 1.0
ORACLE = ROOT / "golden/oracle.svt"
RULES = {
    "hard": lambda s: s,
    "garrote": lambda s: s - TAU**2 / s,
    "1 / s": lambda s: 1 / s,
    "min(s, 2) * exp(-tau / s)": lambda s: np.minimum(s, 2) * np.exp(-TAU / s),
}


def shrunk(matrix, rule, tau=TAU):
    left, sigma, right = np.linalg.svd(matrix, full_matrices=False)
    return left * np.where(sigma > tau * (1 + 1e-9), rule(sigma), 0) @ right


@pytest.mark.parametrize("method", ["interpolate", "table", "qsp"])
@pytest.mark.parametrize("rule", RULES)
def test_each_rule_under_each_method(rule, method):
    result = qsvtc.compile(MATRIX, TAU, shrink=rule, method=method)
    verdict, answer = result.verify(), shrunk(MATRIX, RULES[rule])
    assert verdict.failures == [] and overlap(verdict.matrix, answer) >= 0.999
    factor = result.report["predicted"]["success_factor"]
    scaled = verdict.matrix * np.linalg.norm(MATRIX) / factor
    assert np.linalg.norm(scaled - answer) <= 0.05 * np.linalg.norm(answer)


def test_plain_qiskit_predict_and_decode_agree_on_a_rule():
    result = qsvtc.compile(MATRIX / 10, TAU / 10, shrink="1 / s", method="table")
    answer = shrunk(MATRIX / 10, RULES["1 / s"], TAU / 10)
    assert overlap(dense_branch(result), answer) >= 0.999
    assert np.allclose(qsvtc.predict(result.plan.problem), answer, atol=0.05 * top(answer))
    decoded = qsvtc.decode(result.plan.problem, result.run(200_000, 1), circuit=result.text)
    assert np.allclose(decoded.exact, abs(answer)) and decoded.distance < 0.08


@pytest.mark.parametrize("k", [1, 2, 3])
def test_a_threshold_on_a_singular_value_drops_it(k):
    result = qsvtc.compile(MATRIX, f"sigma({k + 1})", shrink="hard")
    assert result.plan.problem.settings.method == "auto"
    assert overlap(result.verify().matrix, shrunk(MATRIX, RULES["hard"], SIGMA[k])) >= 0.999


@pytest.mark.parametrize("scale", [0.01, 1000])
def test_the_tolerance_of_an_inverse_is_relative_to_its_largest_y(scale):
    result = qsvtc.compile(scale * MATRIX, scale * TAU, shrink="1 / s", emit="operator")
    verdict, (left, sigma, _) = result.verify(), np.linalg.svd(scale * MATRIX)
    y = np.where(sigma > scale * TAU, sigma**-2, 0)
    block = verdict.matrix / result.report["predicted"]["success_factor"]
    assert verdict.passed and np.linalg.norm(block - left * y @ left.T, 2) <= 0.01 * y.max()


@pytest.mark.parametrize("method", ["interpolate", "table", "qsp"])
def test_on_an_unknown_spectrum_a_jump_is_right_outside_its_gap(method):
    problem = ROOT / "examples/ising.svt" if method == "qsp" else ORACLE
    result = qsvtc.compile(problem, shrink="hard", gap=0.2, method=method, tolerance=0.01)
    tau, bound = result.report["tau"], result.plan.problem.sigma_max
    sigma = np.linspace(0, bound, 4001)
    y = result.plan.design.response(sigma / bound) / result.report["predicted"]["success_factor"]
    assert np.abs(y - (sigma > tau))[np.abs(sigma / tau - 1) >= 0.2].max() <= 0.0101
    assert result.report["settings"]["gap"] == 0.2 and "`gap`" in result.report["assumptions"][-1]
    assert method == "qsp" or result.verify().passed


def test_the_header_records_the_rule_with_its_numbers():
    text = "matrix = diag([3, 2, 1])\ntau = 1.5\nlet s = 7\nlet k = {}\nshrink = -(-s)^2/-(k + s)"
    result = qsvtc.compile(qsvtc.loads(text.format(2)))
    assert result.report["settings"]["shrink"] == "(-((-s)^2)) / (-(2 + s))"
    assert any("`let`" in note for note in result.notes) and result.verify().passed
    assert "`shrink" in qsvtc.verify(qsvtc.loads(text.format(3)), result).failures[0]
    assert "`shrink" in qsvtc.verify(np.diag([3, 2, 1]), result, 1.5).failures[0]


def test_an_expression_follows_a_changed_tau():
    problem = qsvtc.load(MATRIX, 2.0, shrink="s - tau^2 / s")
    answer = shrunk(MATRIX, RULES["garrote"])
    assert overlap(qsvtc.predict(problem, TAU), answer) >= 0.999


def test_newton_takes_the_papers_rule_however_it_is_written():
    assert qsvtc.compile(MATRIX, TAU, shrink="s - tau", method="newton").verify().passed


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"shrink": "s - 2"}, "negative at s = 1"),
        ({"shrink": "sqrt(2 - s)"}, "not a finite real number"),
        ({"shrink": "1 / (s - tau)"}, "not a finite real number"),
        ({"shrink": "exp(1000 * s)"}, "not a finite real number"),
        ({"shrink": "0 * s"}, "zero"),
        ({"shrink": "0"}, "zero"),
        ({"shrink": "hardd"}, "`hard`"),
        ({"shrink": "s * 2j"}, "real number"),
        ({"shrink": "[s]"}, "numbers alone"),
        ({"shrink": "sin(s)"}, "no function `sin`"),
        ({"shrink": "__import__('os')"}, "no function"),
        ({"shrink": "exp(s, s)"}, "takes one"),
        ({"shrink": abs}, "an expression in `s`"),
        ({"shrink": "hard", "method": "newton"}, "`method = interpolate`"),
        ({"shrink": "hard", "method": "relabel"}, "only `shrink = soft`"),
        ({"shrink": "hard", "gap": 1}, "`gap`"),
        ({"rotation": "compare", "method": "table"}, "`method = newton`"),
        ({"rotation": "compare", "alpha": 1}, "belongs to the ladder"),
    ],
    ids=str,
)
def test_bad_rules(settings, message):
    assert message in refusal(qsvtc.compile, MATRIX, TAU, **settings)


@pytest.mark.parametrize(
    ("method", "rotation", "target"),
    [
        ("newton", "compare", "qiskit"),
        ("newton", "compare", "ionq"),
        ("interpolate", "compare", "flat"),
        ("interpolate", "ladder", "braket"),
        ("interpolate", None, "qiskit"),
    ],
)
@pytest.mark.parametrize("fraction", [0.3, 0.9])
def test_rotations(method, rotation, target, fraction):
    options = {"method": method, "rotation": rotation, "target": target}
    result = qsvtc.compile(MATRIX, 3 * fraction, amplify=int(fraction > 0.5), **options)
    verdict = result.verify()
    assert verdict.failures == [] and verdict.leak < 1e-20
    wanted = shrunk(MATRIX, lambda s: s - 3 * fraction, 3 * fraction)
    assert overlap(verdict.matrix, wanted) >= 0.999
    assert result.report["settings"]["rotation"] == (rotation or "arcsin")


@pytest.mark.parametrize("settings", [{"rotation": "ladder"}, {}, {"shrink": "1 / s"}], ids=str)
def test_interpolation_alone_is_within_two_last_places(settings):
    options = {"clock_bits": 9, "value_bits": 10, "emit": "arithmetic", "target": "flat"}
    result = qsvtc.compile(MATRIX, TAU, method="interpolate", **options, **settings)
    verdict = result.verify()
    assert verdict.passed and 0 < verdict.max_error <= 2 * 2.0**-10
    assert set(result.circuit.count_ops()) == {"x", "cx", "ccx"}
    damaged = result.text.replace("\nccx", "\n// ccx", 12)
    assert not qsvtc.verify(result.plan.problem, damaged).passed


def test_high_accuracy_keeps_its_chance_of_success():
    matrix = gaussian(32)
    sigma = np.linalg.svd(matrix, compute_uv=False)
    y = np.maximum(1 - 0.4 * sigma[0] / sigma, 0)
    report = qsvtc.estimate(matrix, "0.4 * sigma(1)", method="interpolate", fidelity=1 - 1e-9)
    ideal = np.sum((sigma * y / y[0]) ** 2) / np.sum(sigma**2)
    assert report["predicted"]["probability"] >= 0.8 * ideal and report["predicted"]["meets_target"]


def test_the_hint_names_a_cheaper_rotation():
    hint = qsvtc.compile(MATRIX, TAU, fidelity=1 - 1e-6).notes[-1]
    assert "`method = " in hint and "`rotation = " in hint and "cheaper per success" in hint


@pytest.mark.parametrize("factor", ["1e300", "1e-300", "1e-80"])
def test_a_rule_of_an_extreme_scale_is_refused(factor):
    assert "too far from 1" in refusal(qsvtc.compile, MATRIX, TAU, shrink=f"s * {factor}")


@pytest.mark.parametrize("factor", ["1e45", "1e-45"])
def test_a_constant_factor_in_a_rule_does_not_change_the_state(factor):
    verdict = qsvtc.compile(MATRIX, TAU, shrink=f"{factor} / s", method="table").verify()
    assert verdict and overlap(verdict.matrix, shrunk(MATRIX, RULES["1 / s"])) > 0.999
