"""T gates of circuits that load data, beside Qualtran's lookups for as many calls."""

import time

import numpy as np
import scipy.sparse

import qsvtc
from benchmarks.common import SHARE, Row, camera, gaussian, verified
from benchmarks.fault_tolerant import t_count

FOR_T = {"cost": "t", "target": "clifford_t"}
BLOCK = {"encoding": "block", "method": "qsp"}


def ratings(count=94_000, users=943, films=1682):
    """Stars from a model of rank 4, of which a few users and films have most."""
    random = np.random.default_rng(0)
    chances = np.outer(random.pareto(1.5, users) + 1, (np.arange(films) + 8.0) ** -0.8).ravel()
    user, film = np.divmod(
        random.choice(users * films, count, False, chances / chances.sum()), films
    )
    tastes = random.normal(size=(users, 4))[user] * random.normal(size=(films, 4))[film]
    stars = np.clip(np.rint(3.5 + tastes.sum(axis=1) / 2), 1, 5)
    return scipy.sparse.coo_array((stars, (user, film)), (users, films))


def by_qualtran(shape, report):
    """Its `QROAMClean`, the adjoint and an adder for each level of a table's tree, with our width
    of words, at 4 T a Toffoli. Its adjoint needs measurements that our text does not make."""
    from qualtran.bloqs.data_loading.qroam_clean import QROAMClean
    from qualtran.resource_counting import QECGatesCost, get_cost_value

    bits, toffolis = len(report["gradient"]), 0
    for level in range(sum((side - 1).bit_length() for side in shape)):
        toffolis += bits - 1
        if level > 1:
            lookup = QROAMClean.build_from_bitsize((2**level,), (bits,))
            for bloq in (lookup, lookup.adjoint()):
                counts = get_cost_value(bloq, QECGatesCost()).total_t_and_ccz_count(
                    ts_per_rotation=0
                )
                toffolis += int(counts["n_ccz"])
    return 4 * toffolis * (report["encoding"]["queries"] + 1)


def _row(measure, report, seconds, shape=None):
    cost = report["resources"]
    ours = f"{cost['t_count']:,} on {cost['qubits']:,} qubits, {seconds:.0f} s"
    if shape is None:
        return Row(measure, ours)
    peer = by_qualtran(shape, report)
    return Row(measure, ours, f"Qualtran {peer:,}", f"{cost['t_count'] / peer:.2f}× as many")


def _written(matrix, tau, **settings):
    start = time.perf_counter()
    result = qsvtc.compile(matrix, tau, **FOR_T, **settings)
    seconds, verdict = time.perf_counter() - start, result.verify()
    assert verdict and t_count(result.text) == result.report["resources"]["t_count"], (
        verdict.failures
    )
    estimate = qsvtc.estimate(result)["resources"]["t_count"]
    assert abs(estimate / t_count(result.text) - 1) < 0.03
    return result.report, seconds


def _estimated(matrix, tau, **settings):
    start = time.perf_counter()
    return qsvtc.estimate(matrix, tau, **FOR_T, **settings), time.perf_counter() - start


def t_count_of_a_picture(folder):
    picture, name = camera(64), "`camera` 64×64, τ = 2%"
    yield _row(f"{name}, block, `qsp`", *_written(picture, "2%", **BLOCK), picture.shape)
    yield _row("The same, `max_qubits = 100`", *_written(picture, "2%", max_qubits=100, **BLOCK))
    yield _row(f"{name}, `auto`, with its bases", *_written(picture, "2%", method="auto"))


def t_count_of_large_data(folder):
    picture, stars = camera(512), ratings()
    yield _row("512×512, estimated", *_estimated(picture, "2%", **BLOCK), picture.shape)
    yield _row("The same, `max_qubits = 300`", *_estimated(picture, "2%", max_qubits=300, **BLOCK))
    name = "94,000 ratings in 943×1,682, τ = 20%, `qsp`, estimated"
    yield _row(name, *_estimated(stars, "20%", method="qsp"), stars.shape)


def large_data_verified(folder):
    """These are too long for Clifford+T, but the `qiskit` target writes each lookup once."""
    for name, matrix, tau, settings in (
        ("512×512", camera(512), "2%", {}),
        ("512×512, `max_qubits = 300`", camera(512), "2%", {"max_qubits": 300}),
        ("The ratings", ratings(), "20%", {}),
    ):
        start = time.perf_counter()
        verified(matrix, tau, "qiskit", cost="t", **BLOCK, **settings)
        yield Row(
            f"{name}, written for `qiskit` and verified", f"{time.perf_counter() - start:.0f} s"
        )


def t_count_of_newton_by_seed(folder):
    settings = {"method": "newton", "clock_bits": 8, "value_bits": 8, "newton_steps": 2}
    runs = [_written(gaussian(8, seed), f"{SHARE} * sigma(1)", **settings) for seed in range(1, 9)]
    worst = max(runs, key=lambda run: run[0]["resources"]["t_count"])
    yield _row("The 8×8 Newton circuit, worst of seeds 1 to 8", *worst)


BENCHMARKS = [
    t_count_of_a_picture,
    t_count_of_large_data,
    large_data_verified,
    t_count_of_newton_by_seed,
]
