"""Whole circuits for matrices that are never written out."""

import json

import numpy as np
import scipy.sparse

from benchmarks.common import Row, command, verified


def chain_file(folder, bits):
    """The band −1, 2, −1 of side 2^bits, at half its scale."""
    path = folder / f"chain{bits}.svt"
    path.write_text(f"matrix = laplacian([2^{bits}])\ntau = 2\nmethod = qsp\n")
    return path


def chain_estimate(folder):
    """The chain's singular values are known in closed form, so the estimate can be checked."""
    problem, report = chain_file(folder, 20), folder / "report.json"
    seconds, _ = command("estimate", problem, "--report", report)
    sampled = json.loads(report.read_text())["estimated"]["probability"]
    sigma = 2 - 2 * np.cos(np.pi * np.arange(1, 2**20 + 1) / (2**20 + 1))
    design = verified(problem).plan.design
    amplitudes = np.concatenate([design.response(part / 4) for part in np.split(sigma, 16)])
    true = np.mean((sigma / 4 * amplitudes) ** 2)
    limit = np.mean(np.maximum(sigma - 2, 0) ** 2) / (4 - 2) ** 2
    yield Row(
        "Probability, `qsp`, band of side 2²⁰ at τ = λ/2",
        f"{true:.4f}",
        f"the limit mean((σ − τ)₊²) / (λ − τ)² {limit:.4f}",
        f"{true / limit:.0%} of the limit",
    )
    yield Row(
        "`estimated` for the same",
        f"{sampled:.4f}, in {seconds:.1f} s",
        f"from its known spectrum {true:.4f}",
        f"{abs(sampled / true - 1):.2%} off",
    )


def chain_growth(folder):
    small, large = (
        verified(chain_file(folder, bits), target="qiskit", degree=28).report["resources"]
        for bits in (10, 40)
    )
    yield Row(
        "Gates, `qsp` of degree 28, band of side 2⁴⁰",
        f"{large['gates']:,}",
        f"side 2¹⁰ {small['gates']:,}",
        f"{large['gates'] / small['gates']:.1f}× as many",
    )
    seconds, _ = command(chain_file(folder, 40), "-o", folder / "out.qasm")
    yield Row("Compile that band", f"{seconds:.1f} s")


def many_terms(folder):
    random, times = np.random.default_rng(1), {}
    for terms, action in ((1024, "compile"), (4096, "compile"), (100_000, "estimate")):
        labels = ["".join(row) for row in random.choice(list("IXYZ"), (terms, 40))]
        weights = random.normal(size=terms)
        rows = (f"{label} {weight}\n" for label, weight in zip(labels, weights, strict=True))
        (folder / "terms.txt").write_text("".join(rows))
        tau = 0.1 * np.abs(weights).sum()
        (folder / "p.svt").write_text(f'matrix = load("terms.txt")\ntau = {tau}\nmethod = qsp\n')
        output = ("-o", folder / "out.qasm") if action == "compile" else ()
        times[terms], _ = command(action, folder / "p.svt", *output)
    measure = "Compile 4,096 Pauli terms on 40 qubits, τ = λ/10"
    ratio = f"{times[4096] / times[1024]:.1f}× the time"
    yield Row(measure, f"{times[4096]:.1f} s", f"1,024 terms {times[1024]:.1f} s", ratio)
    yield Row("`estimate`, 100,000 such terms", f"{times[100_000]:.1f} s")


def many_entries(folder):
    random = np.random.default_rng(1)
    places = random.integers(0, 2**17, (2, 10**6))
    ratings = scipy.sparse.coo_array((random.integers(1, 6, 10**6), places), shape=(2**17, 2**17))
    scipy.sparse.save_npz(folder / "ratings.npz", ratings)
    (folder / "p.svt").write_text('matrix = load("ratings.npz")\ntau = 12\nmethod = qsp\n')
    seconds, megabytes = command("estimate", folder / "p.svt")
    yield Row("`estimate`, a million sparse entries", f"{seconds:.1f} s, {megabytes:,.0f} MB")


BENCHMARKS = [chain_estimate, chain_growth, many_terms, many_entries]
