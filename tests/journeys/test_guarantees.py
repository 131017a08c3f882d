"""Nothing is claimed that has not been earned."""

import re

import numpy as np
import pytest

import qsvtc
from support import PAPER, ROOT, gaussian

ISING = ROOT / "examples/ising.svt"
ORACLE = ROOT / "golden/oracle.svt"


def warnings(result):
    return [note for note in result.notes if note.startswith("warning:")]


def edited(text, key, change):
    def replace(match):
        return f'"{key}": {change(float(match.group(1)))!r}'

    return re.sub(rf'"{key}":(?:\n//  )? ([\d.e-]+)', replace, text, count=1)


@pytest.mark.parametrize("tau", [28, 35])
def test_a_threshold_far_above_the_typical_singular_value_is_warned_of(tau):
    (warning,) = warnings(qsvtc.compile(ISING, tau))
    assert "root-mean-square" in warning and f"{47**0.5:.6g}" in warning


def test_the_top_probability_says_where_it_is_taken():
    result = qsvtc.compile(ISING)
    assert warnings(result) == []
    assert any("bound on σ₁, 47" in text for text in result.report["assumptions"])


@pytest.mark.parametrize("method", ["newton", "table", "qsp"])
@pytest.mark.parametrize("share", [1e-5, 1e-3, 0.02, 0.5])
def test_a_default_circuit_beats_the_input_or_says_that_it_does_not(method, share):
    result = qsvtc.compile(gaussian(4), f"{share} * sigma(1)", method=method)
    predicted = result.report["predicted"]
    warned = any("no better than the untouched input" in text for text in warnings(result))
    assert warned == (predicted["fidelity"] <= predicted["input_fidelity"] + 1e-12)


def test_the_summary_says_why_a_circuit_has_no_newton_step():
    assert any("no Newton step" in note for note in qsvtc.compile(PAPER, 0.5).notes)
    assert not any("Newton" in note for note in qsvtc.compile(PAPER, 0.5, newton_steps=0).notes)


@pytest.mark.parametrize(
    ("problem", "settings"),
    [
        (gaussian(4), {"tau": 0.7}),
        (np.diag([1, 0.9, 0.8, 0.7]), {"tau": 0.85, "amplify": 1}),
        (ORACLE, {}),
        (ORACLE, {"amplify": 1, "tolerance": 0.005}),
    ],
    ids=["plain", "amplified", "oracle", "amplified oracle"],
)
def test_verify_checks_each_number_that_decode_relies_on(problem, settings):
    text = qsvtc.compile(problem, method="table", **settings).text
    assert qsvtc.verify(problem, text, **settings).passed
    for damaged in (
        edited(text, "success_factor", lambda factor: factor / 1.2),
        edited(text, "success_factor", lambda factor: -factor),
        edited(text, "amplify", lambda rounds: int(rounds) + 1),
        text.replace('"target": "qiskit"', '"target": "braket"'),
        text.replace('// bits: {"row": [0', '// bits: {"value": [40], "row": [0'),
        text.replace('"meets_target"', '"probability": 0.123, "meets_target"'),
    ):
        assert damaged != text and not qsvtc.verify(problem, damaged, **settings).passed
