"""What is left of the answer under the noise of IBM's snapshots, before and after mitigation."""

import numpy as np

import qsvtc
from benchmarks.common import Row, camera, gaussian, timed

SHOTS = 200_000


def picture(name, side):
    from skimage import data, transform

    return transform.resize(getattr(data, name)(), (side, side), anti_aliasing=True)


def problems():
    """The first two guided the design of the mitigation, and the others did not."""
    random = np.random.default_rng(7)
    low_rank = random.normal(size=(16, 2)) @ random.normal(size=(2, 16)) + gaussian(16, 8)
    yield "Gaussian 16×16, τ = 40%", gaussian(16), "40%"
    yield "`camera` 16×16, τ = 10%", camera(16), "10%"
    yield "Another Gaussian 16×16, τ = 50%", gaussian(16, 5), "50%"
    yield "Rank 2 plus noise, 16×16, τ = 35%", low_rank, "35%"
    yield "`coins` 16×16, τ = 10%", picture("coins", 16), "10%"
    yield "Complex Gaussian 8×8, τ = 50%", gaussian(8, 2) + 1j * gaussian(8, 3), "50%"
    yield (
        "Second differences, 8×8, τ = 50%",
        2 * np.eye(8) - np.eye(8, k=1) - np.eye(8, k=-1),
        "50%",
    )


def under_noise(folder):
    for device in ("fake_kingston", "fake_fez"):
        for name, matrix, tau in problems():
            fidelity = qsvtc.estimate(matrix, tau, method="auto")["settings"]["fidelity"]
            usual = qsvtc.compile(matrix, tau, method="auto", fidelity=fidelity, device=device)
            chosen = qsvtc.compile(matrix, tau, method="auto", device=device)
            assert chosen.verify()
            before = qsvtc.decode(usual, usual.run(SHOTS, seed=1))
            after = qsvtc.decode(chosen, chosen.run(SHOTS, seed=1), mitigate=True)
            yield Row(
                f"{name}, on `{device}`",
                f"expected {chosen.report['expected']['distance']:.3f}, "
                f"raw {after.raw_distance:.3f}, mitigated {after.distance:.3f}",
                f"the default fidelity {before.distance:.3f}; the input {after.input_distance:.3f}",
                f"{after.distance / after.input_distance:.2f} of the input's",
            )


def noisy_sampling(folder):
    result = qsvtc.compile(camera(16), "10%", method="table", device="fake_kingston")
    cost = result.report["resources"]
    yield Row(
        f"10,000 noisy shots of {cost['two_qubit_gates']} gates on {cost['qubits']} qubits",
        f"{timed(lambda: result.run(10_000, seed=1)):.1f} s",
    )


BENCHMARKS = [under_noise, noisy_sampling]
