import numpy as np
import pytest
from PIL import Image

import qsvtc
from benchmarks import signal_peers, textbook
from examples import completion, denoising, facade, robust_pca
from examples.thresholding import Planned, classical, error
from support import ROOT, exact, gaussian, top


def assert_is_a_picture(path):
    with Image.open(path) as picture:
        assert np.asarray(picture.convert("L")).std() > 20


def test_the_demo_cleans_its_picture_as_the_readme_says():
    path = ROOT / "examples" / "facade.png"
    with Image.open(path) as picture:
        np.testing.assert_array_equal(picture, facade.noisy())
    cleaned = qsvtc.predict(path, "auto", shrink="hard")
    before, after = (error(matrix, facade.clean()) for matrix in (facade.noisy(), cleaned))
    assert f"from {before:.0%} down to {after:.0%}" in (ROOT / "README.md").read_text("utf-8")
    assert after < before / 2


def test_denoising(tmp_path):
    errors = denoising.main(tmp_path / "a.png", side=16, noise=0.1)
    assert errors["circuit"] < 0.8 * errors["noisy"]
    assert errors["circuit"] == pytest.approx(errors["classical"], abs=0.02)
    assert_is_a_picture(tmp_path / "a.png")


@pytest.mark.parametrize(
    ("example", "iterations", "reached"), [(completion, 30, 0.15), (robust_pca, 12, 0.05)]
)
def test_iterations_follow_the_classical_ones(tmp_path, example, iterations, reached):
    errors = example.main(tmp_path / "a.png", side=16, iterations=iterations, fidelities=[0.99999])
    assert errors["fidelity 0.99999"] == pytest.approx(errors["classical"], abs=0.01)
    assert errors["fidelity 0.99999"] < reached
    assert_is_a_picture(tmp_path / "a.png")


def test_a_planned_step_is_checked_against_its_gates():
    step, matrix = Planned(0.99999), 50 * gaussian(6)
    np.testing.assert_allclose(step(matrix, 60), classical(matrix, 60), atol=1)
    assert step.gap < 1e-6


@pytest.mark.filterwarnings("ignore")
def test_the_benchmarks_peers_do_threshold():
    from qiskit.quantum_info import Statevector

    matrix = gaussian(4)
    answer = exact(matrix, 0.4 * top(matrix))
    assert signal_peers.outcome(signal_peers.by_hand(matrix, 0.4), answer)[1] > 0.999
    kept = Statevector(textbook.textbook(matrix, 0.4, 6)).data[1 << 10 :][:16]
    assert abs(np.vdot(answer.ravel("F"), kept)) > 0.999 * np.linalg.norm(kept) * np.linalg.norm(
        answer
    )
