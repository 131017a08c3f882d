"""The expected distance, the plan that has the least, and the hint when that still loses."""

import re

import numpy as np
import pytest
from PIL import Image

import qsvtc
from qsvtc.hardware import expectation
from support import ROOT, SIGNED, gaussian, noisy_line

pytestmark = [pytest.mark.filterwarnings("ignore"), pytest.mark.usefixtures("few_trajectories")]

MATRIX, LINE = gaussian(8, seed=4), noisy_line(12, 0.004)


@pytest.fixture(scope="module")
def chosen():
    return qsvtc.compile(MATRIX, "40%", method="auto", device=LINE)


@pytest.mark.parametrize("quick_work", [0, 1e12], ids=["without the state", "with it"])
@pytest.mark.parametrize(
    ("matrix", "settings"),
    [
        (gaussian(3, 6), {"method": "table"}),
        (SIGNED, {"method": "qsp", "amplify": 1, "shrink": "hard"}),
        (np.diag([4.0, 3, 2, 1]), {"method": "qsp", "encoding": "block", "fidelity": 0.99}),
    ],
)
def test_the_expected_distance_is_near_the_decoded_one(monkeypatch, quick_work, matrix, settings):
    monkeypatch.setattr(expectation, "_QUICK_WORK", quick_work)
    result = qsvtc.compile(matrix, "60%", device=LINE, **settings)
    decoded, expected = qsvtc.decode(result, result.run(10**6, seed=1)), result.report["expected"]
    assert 1 / 1.5 < expected["distance"] / decoded.distance < 1.5
    assert expected["input_distance"] == pytest.approx(decoded.input_distance)


def test_nothing_is_expected_without_rates_or_an_answer_to_write_out():
    assert qsvtc.compile(SIGNED, 2, method="qsp", device="iqm_garnet").report["expected"] is None
    problem = qsvtc.loads("matrix = band([1, 2], [0, 1], 2^13)\ntau = 1\nmethod = qsp\ndegree = 2")
    result = qsvtc.compile(problem, device=noisy_line(60, 0.004))
    assert result.report["expected"] is None and "includes the noise" in result.notes[-1]


def test_a_looser_plan_is_chosen_where_it_does_better(chosen):
    usual = qsvtc.compile(MATRIX, "40%", method="auto", fidelity=0.999, device=LINE)
    assert chosen.report["predicted"]["fidelity"] < 0.999 <= usual.report["predicted"]["fidelity"]
    assert chosen.report["expected"]["distance"] < 0.9 * usual.report["expected"]["distance"]
    assert "estimated from its error rates" in str(chosen.summary())
    assert not any(note.startswith("warning") for note in chosen.notes)


def test_a_header_excuses_only_what_the_user_left_open(chosen):
    assert qsvtc.verify(MATRIX, chosen.text, "40%", method="auto")
    for stated in ({"method": "auto", "fidelity": 0.999}, {"method": "qsp"}):
        assert "misses the problem's" in qsvtc.verify(MATRIX, chosen, "40%", **stated).failures[0]
    poor = qsvtc.compile(MATRIX, "20%", method="qsp", shrink="hard", fidelity=0.5, device=LINE)
    predicted = poor.report["predicted"]
    assert 1 - predicted["fidelity"] > 0.9 * (1 - predicted["input_fidelity"])
    verdict = qsvtc.verify(MATRIX, poor, "20%", method="auto", shrink="hard")
    assert "misses the problem's" in verdict.failures[0]


def test_decode_plans_the_same_circuit(chosen):
    counts = chosen.run(500, seed=1)
    again = qsvtc.decode(MATRIX, counts, "40%", method="auto", device=LINE)
    assert again.distance == qsvtc.decode(chosen, counts).distance


@pytest.mark.parametrize("is_picture", [False, True])
def test_the_hint_wins_when_it_is_followed(folder, is_picture):
    Image.open(ROOT / "examples/house.png").resize((4, 4)).save("p.png")
    device, problem = noisy_line(7, 0.01), "p.png" if is_picture else MATRIX[:4]
    warning = qsvtc.compile(problem, "5%", method="qsp", fidelity=0.9, device=device).notes[-1]
    assert "lose to doing nothing" in warning and "`method = auto`" in warning
    rows, cols, tau = re.search(r"(\d+)×(\d+).*--tau (\S+%)", warning).groups()
    size = int(rows), int(cols)
    problem, options = (
        ("p.png", {"size": size}) if is_picture else (MATRIX[: size[0], : size[1]], {})
    )
    result = qsvtc.compile(problem, tau, method="auto", device=device, **options)
    decoded = qsvtc.decode(result, result.run(5_000, seed=1))
    assert decoded.distance < decoded.input_distance


def test_a_device_implies_its_own_max_qubits():
    matrix, settings = np.random.default_rng(1).normal(size=(32, 32)), {"method": "qsp"}
    settings |= {"encoding": "block", "cost": "t", "target": "clifford_t", "gradient_bits": 12}
    free = qsvtc.estimate(matrix, "50%", **settings)["resources"]["qubits"]
    fitted = qsvtc.compile(matrix, "50%", device="quantinuum_helios", **settings)
    assert fitted.report["resources"]["qubits"] <= 98 < free
