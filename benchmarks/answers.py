"""Vectors and numbers: their accuracy, their cost beside Qrisp, and what reading them takes."""

import itertools
import time
import warnings

import numpy as np
import scipy.sparse
import scipy.sparse.linalg
from qiskit import qasm3
from qiskit.quantum_info import Statevector

import qsvtc
from benchmarks.common import Row, camera, gaussian
from qsvtc import answers

SEEDS = 200


def questions(matrix, tau, random):
    """Each answer, with its value by NumPy."""

    def like_the_matrix(*shape):
        real, imaginary = random.normal(size=(2, *shape))
        return real + 1j * imaginary if np.iscomplexobj(matrix) else real

    left, sigma, right = np.linalg.svd(matrix, full_matrices=False)
    kept, shrunk = sigma > tau, np.maximum(sigma - tau, 0)
    whole, back = left * shrunk @ right, right.conj().T
    x, b = like_the_matrix(matrix.shape[1]), like_the_matrix(matrix.shape[0])
    other = matrix + like_the_matrix(*matrix.shape)
    return [
        (answers.row(1), whole[1]),
        (answers.column(2), whole[:, 2]),
        (answers.times(x), whole @ x),
        (answers.solve(b, 0.3), back @ (kept * sigma / (sigma**2 + 0.3) * (left.conj().T @ b))),
        (answers.project(x), back @ (kept * (right @ x))),
        (answers.rank(), kept.sum()),
        (answers.nuclear_norm(), shrunk.sum()),
        (answers.overlap(other), np.vdot(other, whole).real),
    ]


def successes(result):
    """The amplitudes by `col` and `row` where the text succeeds, as Qiskit reads and runs it."""
    circuit = qasm3.loads(result.text).remove_final_measurements(inplace=False)
    layout = result.report["layout"]
    rows, cols = (2 ** len(layout[name]) for name in ("row", "col"))
    return Statevector(circuit).data[1 << layout["flag"][0] :][: rows * cols].reshape(cols, rows)


def error_and_promise(result, exact):
    """Both relative to the exact answer. A vector's global phase cannot be observed."""
    entry, found = result.report["answer"], successes(result)
    if np.ndim(exact):
        found = entry["scale"] * found[0]
        exact = np.pad(exact, (0, len(found) - len(exact)))
        found = found * np.exp(-1j * np.angle(np.vdot(exact, found)))
        promise = np.sqrt(2 * (1 - result.report["predicted"]["fidelity"]))
        return np.linalg.norm(found - exact) / np.linalg.norm(exact), promise
    chances = np.square(np.abs(found)).sum(axis=0)
    if entry["half"] is not None:
        chances[len(chances) // 2 :] *= -1
    return abs(entry["scale"] * chances.sum() / exact - 1), entry["error"] / abs(exact)


def every_answer(folder):
    matrix = gaussian(7, 1)[:5] + 1j * gaussian(7, 2)[:5]
    tau = np.linalg.svd(matrix, compute_uv=False)[2:4].mean()
    for question, exact in questions(matrix, tau, np.random.default_rng(0)):
        cells = []
        for encoding in ("schmidt", "block"):
            result = qsvtc.compile(matrix, tau, answer=question, method="qsp", encoding=encoding)
            error, promise = error_and_promise(result, exact)
            assert error <= promise + 1e-7 and result.verify()
            cells.append(f"`{encoding}` {error:.4f}, predicted {promise:.4f}")
        yield Row(f"Error of `{question.kind}`, complex 5×7", "; ".join(cells))


def by_qrisp(x, b_parts, most_error):
    """The fewest calls per success over its settings, with its polynomial scaled to reach 1. `x`
    holds the singular values over the block encoding's scale."""
    from qrisp.algorithms.gqsp.pseudo_inversion import _pseudo_inversion_cheb

    exact, options = b_parts / x, []
    for eps, theta, delta in itertools.product(
        (0.3, 0.1, 0.03, 0.01, 3e-3, 1e-3), (0.7, 0.85, 1, 1.2), (0.125, 0.25, 0.4)
    ):
        theta *= x.min()
        with warnings.catch_warnings(action="ignore"):  # Its tightest settings do not converge.
            series = np.polynomial.Chebyshev(_pseudo_inversion_cheb(theta, delta * theta, eps))
        found = series(x) * b_parts
        if np.linalg.norm(found - exact) <= most_error * np.linalg.norm(exact):
            peak = np.abs(series(np.linspace(0, 1, 20_001))).max()
            chance = np.square(found / peak).sum() / np.square(b_parts).sum()
            options.append((series.degree() / chance, series.degree(), chance))
    return min(options)


def solve_against_qrisp(folder):
    """Both call a block encoding with the same scale."""
    (left, _), (right, _) = np.linalg.qr(gaussian(16, 1)), np.linalg.qr(gaussian(16, 2))
    sigma, b = np.geomspace(1, 1 / 20, 16), gaussian(16, 3)[0]
    matrix, settings = left * sigma @ right.T, {"method": "qsp", "encoding": "block"}
    result = qsvtc.compile(matrix, sigma[-1] / 2, answer=answers.solve(b), **settings)
    error, _ = error_and_promise(result, np.linalg.solve(matrix, b))
    encoding, chance = result.report["encoding"], result.report["predicted"]["probability"]
    ours = encoding["queries"] / chance
    theirs, calls, their_chance = by_qrisp(sigma / encoding["scale"], left.T @ b, error)
    yield Row(
        f"Calls per success, `solve` on 16×16 with κ = 20, error {error:.3f}",
        f"{ours:,.0f}: {encoding['queries']} calls, P = {chance:.2f}",
        f"Qrisp {theirs:,.0f}: {calls} calls, P = {their_chance:.2f}",
        f"{theirs / ours:.1f}× fewer",
    )


def solve_on_a_grid(folder, side=1024, ridge=0.5):
    places = np.random.default_rng(0).choice(side**2, 8, replace=False)
    b = scipy.sparse.coo_array((np.arange(1.0, 9), (places, 0 * places)), (side**2, 1))
    start = time.perf_counter()
    result = qsvtc.compile(qsvtc.laplacian([side, side]), answer=answers.solve(b, ridge))
    compiled = time.perf_counter()
    assert result.verify()
    verified = time.perf_counter()
    line = scipy.sparse.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(side, side))
    matrix = scipy.sparse.kronsum(line, line).tocsr()
    exact = scipy.sparse.linalg.lsqr(matrix, b.toarray()[:, 0], ridge**0.5, 1e-10, 1e-10)[0]
    error = np.linalg.norm(qsvtc.predict(result) - exact) / np.linalg.norm(exact)
    report = result.report
    bound = report["predicted"]["max_error"] / ridge * np.linalg.norm(matrix @ b.toarray())
    estimate = np.tan(np.arccos(report["estimated"]["fidelity"]))
    name = f"`solve` with a ridge of {ridge} on the {side}×{side} grid"
    yield Row(
        name, f"compiled in {compiled - start:.1f} s, verified in {verified - compiled:.1f} s"
    )
    stated = f"estimated {estimate:.4f}, at most {bound / np.linalg.norm(exact):.4f}"
    yield Row("Error of its `predict`, against SciPy's `lsqr`", f"{error:.4f}; {stated}")


def sampler(result):
    """Counts for any seed, from one simulation."""
    exact = result.run(10**12, seed=0)
    strings, chances = list(exact), np.array(list(exact.values())) / 10**12

    def counts(shots, random):
        drawn = random.multinomial(shots, chances / chances.sum())
        return {string: int(n) for string, n in zip(strings, drawn, strict=True) if n}

    return counts


def read_out_error(result):
    """The root-mean-square distance from the prediction, at the shots of `total`."""
    total, predicted = result.report["total"], qsvtc.predict(result)
    main = sampler(result)
    others = list(map(sampler, result.sign_circuits())) if total["circuits"] > 1 else []
    shots, squares = total["shots"] // total["circuits"], []
    for seed in range(SEEDS):
        random = np.random.default_rng(seed)
        signs = [counts(shots, random) for counts in others] or None
        found = qsvtc.decode(result, main(shots, random), signs=signs).answer
        wanted = predicted if signs or not np.ndim(found) else np.abs(predicted)
        squares.append(np.square(np.linalg.norm(found - wanted) / np.linalg.norm(wanted)))
    return np.sqrt(np.mean(squares))


def shots_in_total(folder):
    matrix = gaussian(16)[:12]
    tau = 0.6 * np.linalg.norm(matrix, 2)
    cases = [("`camera` 16×16", camera(16), "5%", "whole"), ("12×16", matrix, tau, "whole")]
    for question, _ in questions(matrix, tau, np.random.default_rng(0)):
        cases.append(("12×16", matrix, tau, question))
    for name, data, threshold, question in cases:
        result = qsvtc.compile(data, threshold, answer=question, method="qsp")
        kind, total = result.report["answer"]["kind"], result.report["total"]
        error = f"{read_out_error(result):.4f} at {total['shots']:,} shots"
        yield Row(f"Read-out error of `{kind}`, {name}, for a `precision` of 0.05", error)


def number_by_schedule(folder):
    """Each attempt has the same calls, so attempts are counted."""
    sigma = np.r_[1, np.full(127, 0.8)]
    result = qsvtc.compile(np.diag(sigma), 0.9, answer="rank", method="qsp", precision=0.005)
    main, *deeper = map(sampler, [result, *result.schedule_circuits()])
    schedule, found, covered = result.report["schedule"], [], 0
    for seed in range(SEEDS):
        random = np.random.default_rng(seed)
        counts = [each(schedule["shots"], random) for each in (main, *deeper)]
        decoded = qsvtc.decode(result, counts[0], schedule=counts[1:])
        found.append(decoded.answer)
        covered += decoded.answer_interval[0] <= 1 <= decoded.answer_interval[1]
    plain, chance = result.report["total"]["shots"], result.report["predicted"]["probability"]
    yield Row(
        f"Attempts to read a rank to 0.5%, P = {chance:.4f}",
        f"{schedule['attempts']:,} by the schedule",
        f"plain shots {plain:,}",
        f"{plain / schedule['attempts']:.0f}× fewer",
    )
    error = np.sqrt(np.mean(np.square(np.array(found) - 1)))
    yield Row(
        "Its error, and the intervals that hold the truth", f"{error:.2%}; {covered / SEEDS:.1%}"
    )


BENCHMARKS = [
    every_answer,
    solve_against_qrisp,
    solve_on_a_grid,
    shots_in_total,
    number_by_schedule,
]
