"""Verification must pass what is right and fail what is not."""

import re

import numpy as np
import pytest

import qsvtc
from qsvtc import pipeline
from qsvtc.answers import task_for
from qsvtc.verification import promises
from qsvtc.verification.verdict import Judgement
from support import PAPER, PAPER_SVT, gaussian, refusal

MATRIX = gaussian(4, seed=3)
TAU = 0.7


@pytest.fixture(scope="module", params=["qiskit", "flat"])
def text(request):
    return qsvtc.compile(MATRIX, TAU, target=request.param).text


def lines_of_stage(lines, stage):
    start = next(i for i, line in enumerate(lines) if line.startswith(f"// stage {stage}:"))
    end = lines.index("", start)
    return [i for i in range(start, end) if re.match(r"[a-z].*;", lines[i])]


def test_the_untouched_text_passes(text):
    assert qsvtc.verify(MATRIX, text, TAU).passed


@pytest.mark.parametrize("stage", ["prepare", "phase_estimation", "rotation", "basis"])
def test_one_dropped_gate_fails(text, stage):
    lines = text.split("\n")
    del lines[lines_of_stage(lines, stage)[-1]]
    assert not qsvtc.verify(MATRIX, "\n".join(lines), TAU).passed


def test_a_toffoli_that_is_not_undone_leaves_work_dirty():
    lines = qsvtc.compile(MATRIX, TAU, target="flat").text.split("\n")
    toffolis = [i for i in lines_of_stage(lines, "uncompute") if lines[i].startswith("ccx")]
    broken = ["\n".join(lines[:index] + lines[index + 1 :]) for index in toffolis[:6]]
    verdicts = [qsvtc.verify(MATRIX, text, TAU) for text in broken]
    assert any(verdict.leak > 1e-3 and not verdict.passed for verdict in verdicts)


def test_one_changed_angle_fails(text):
    angles = list(re.finditer(r"ry\((-?[\d.]+)\)", text))
    for match in angles[:: len(angles) // 6]:
        changed = f"{text[: match.start(1)]}{float(match.group(1)) + 0.01}{text[match.end(1) :]}"
        assert not qsvtc.verify(MATRIX, changed, TAU).passed, match


def test_exchanged_measurements_fail(text):
    swapped = text.replace("c[0] =", "c[x] =").replace("c[1] =", "c[0] =").replace("c[x]", "c[1]")
    assert qsvtc.verify(MATRIX, swapped, TAU).failures == ["the measurements do not match `bits`"]


def test_another_problem_fails(text):
    assert "tau" in qsvtc.verify(MATRIX, text, 0.8).failures[0]
    assert "shape" in qsvtc.verify(MATRIX[:3], text, TAU).failures[0]
    assert not qsvtc.verify(MATRIX.T, text, TAU).passed
    assert not qsvtc.verify(MATRIX, text, TAU, fidelity=0.99999999).passed


def test_a_file_without_its_comments_is_held_against_a_new_plan(text):
    assert qsvtc.verify(MATRIX, re.sub("//.*", "", text), TAU).passed


def test_a_file_verifies_whatever_method_made_it():
    assert qsvtc.verify(MATRIX, qsvtc.compile(MATRIX, TAU, method="qsp").text, TAU).passed


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("// format: 1", "// format: 2", "upgrade"),
        ('// layout: {"row": [0, 1]', '// layout: {"row": "a"', "damaged"),
        ("cx ", "cx ; ", "<text>:"),
        ("cx ", "nonesuch ", "nonesuch"),
        ("bit[", "bit[99999999", "more than"),
    ],
)
def test_a_damaged_file_is_bad_input(text, old, new, message):
    assert message in refusal(qsvtc.verify, MATRIX, text.replace(old, new, 1), TAU)


@pytest.mark.parametrize(
    ("settings", "fits"),
    [
        ("matrix = random(1024, 1024)\ntau = 20\nclock_bits = 13", "a matrix of side 512"),
        (PAPER_SVT + "clock_bits = 22\nvalue_bits = 3\nnewton_steps = 0", "`clock_bits` = 21"),
    ],
)
def test_what_is_too_big_is_refused_before_synthesis(cli, monkeypatch, settings, fits):
    monkeypatch.setattr(pipeline, "synthesise", None)
    code, _, err = cli("p.svt --verify --by whole", settings)
    assert code == 2 and "too big to simulate" in err and fits in err


def test_arithmetic_alone():
    settings = {"clock_bits": 6, "value_bits": 6, "newton_steps": 2, "clock_unit": 0.1}
    result = qsvtc.compile(PAPER, 0.5, emit="arithmetic", target="flat", **settings)
    assert [name for name, qubits in result.report["layout"].items() if qubits] == [
        "clock",
        "value",
        "work",
    ]
    assert set(result.circuit.count_ops()) == {"x", "cx", "ccx"}
    assert 0 < result.verify().max_error <= 2 / 64
    assert not qsvtc.verify(PAPER, re.sub(r"\nccx.*", "", result.text, count=12), 0.5).passed
    assert np.isclose(
        qsvtc.compile(PAPER, 0.5, emit="arithmetic", target="ionq", **settings).verify().max_error,
        result.verify().max_error,
    )


def test_an_amplified_circuit_with_repeated_singular_values_passes():
    matrix = "random(4, 4, seed = 1, singular_values = [3, 3, 0.5, 0.5])"
    assert qsvtc.compile(qsvtc.loads(f"matrix = {matrix}\ntau = 1\namplify = 1")).verify()


@pytest.mark.parametrize("target", ["braket", "clifford_t"])
def test_a_file_without_its_header_verifies_on_its_target(target):
    text = qsvtc.compile(PAPER, 0.5, method="qsp", target=target).text
    stripped = re.sub("//.*", "", text)
    assert qsvtc.verify(PAPER, stripped, 0.5, method="qsp", target=target)
    assert bool(qsvtc.verify(PAPER, stripped, 0.5, method="qsp")) == (target == "braket")


def test_a_fidelity_very_near_one_is_held_to_its_last_digits():
    result = qsvtc.compile(MATRIX, TAU, method="table", fidelity=1 - 1e-9)
    reached = 1 - result.report["predicted"]["fidelity"]
    header, verdict = result.report, Judgement()
    stricter = qsvtc.load(MATRIX, TAU, method="table", fidelity=1 - reached / 2)
    promises.require_goal(verdict, task_for(result.plan.problem), header, reached)
    assert verdict.passed
    promises.require_goal(verdict, task_for(stricter), header, reached)
    assert not verdict.passed
