"""Verification by parts: its time on circuits far too big to simulate, and what it catches."""

import shutil
import time
from collections import Counter
from functools import partial

import numpy as np
import scipy.sparse

import qsvtc
from benchmarks.common import EXAMPLES, Row, camera
from qsvtc import identity, laplacian
from tests import changes

RANDOM_CHANGES = 2000
CHANGED_TARGETS = ("qiskit", "flat", "clifford_t")


def _pauli_sum(folder, other=False):
    random = np.random.default_rng(1)
    labels = ["".join(row) for row in random.choice(list("IXYZ"), (1000, 40))]
    weights = random.normal(size=len(labels))
    tau = 0.1 * np.abs(weights).sum()
    if other:
        # The sum of the sizes stays, so that the header does not give the change away.
        weights[700] *= -1
    lines = (f"{label} {weight}\n" for label, weight in zip(labels, weights, strict=True))
    (folder / "terms.txt").write_text("".join(lines))
    (folder / "p.svt").write_text(f'matrix = load("terms.txt")\ntau = {tau}\nmethod = qsp\n')
    return qsvtc.load(folder / "p.svt")


def _picture(other=False):
    picture = camera(512)
    tau = 0.02 * np.linalg.norm(picture, 2)
    picture[300, 200] *= -1 if other else 1
    return qsvtc.load(picture, tau, encoding="block", method="qsp")


def _ratings(other=False):
    random = np.random.default_rng(1)
    values, places = random.integers(1, 6, 10_000), random.integers(0, 2**14, (2, 10_000))
    values[7000] *= -1 if other else 1
    ratings = qsvtc.load(scipy.sparse.coo_array((values, places), (2**14, 2**14)), 1).matrix
    return qsvtc.load(ratings + 0.5 * identity(2**14), 6, method="qsp")


def _band(other=False):
    matrix = qsvtc.band([-1, 2, 1], [-1, 0, 1], 2**40) if other else laplacian([2**40])
    return qsvtc.load(matrix, 2, method="qsp", amplify=3)


def _ising(other=False):
    text = (EXAMPLES / "ising.svt").read_text()
    return qsvtc.loads(text.replace("ZZ", "ZX", 1) if other else text)


def _kronecker(folder, other=False):
    gates = (EXAMPLES / "kronecker.qasm").read_text()
    (folder / "kronecker.qasm").write_text(gates.replace("h r19;", "x r19;") if other else gates)
    return qsvtc.load(shutil.copy(EXAMPLES / "kronecker.svt", folder))


def _large(folder):
    """A name, a problem that can be made with one `other` entry, and options."""
    for target in CHANGED_TARGETS:
        yield f"`ising.svt`, `{target}`", _ising, {"target": target}
    yield "`kronecker.svt`", partial(_kronecker, folder), {}
    for cost in ("two_qubit", "t"):
        name = f"1,000 Pauli terms on 40 qubits, `cost = {cost}`"
        yield name, partial(_pauli_sum, folder), {"cost": cost}
    yield "Tridiagonal 2⁴⁰, 3 rounds of amplification", _band, {}
    yield "512×512 picture, `encoding = block`, `qsp`", _picture, {}
    yield "10,000 sparse entries plus a multiple of the identity", _ratings, {}


def times_by_parts(folder):
    for name, problem, options in _large(folder):
        start = time.perf_counter()
        result = qsvtc.compile(problem(), **options)
        middle = time.perf_counter()
        verdict = result.verify()
        compiling, verifying = middle - start, time.perf_counter() - middle
        assert verdict and verdict.by == "parts", verdict.failures
        ratio = f"{verifying / compiling:.1f}× the time"
        yield Row(name, f"{verifying:.3g} s", f"compiling it {compiling:.3g} s", ratio)


def large_changes(folder):
    """A gate less in a late call, in a reflection or the frame, and in the preparation."""
    for name, problem, options in _large(folder):
        if options.get("target", "qiskit") != "qiskit":
            continue
        result = qsvtc.compile(problem(), **options)
        text, calls = result.text, result.report["encoding"]["kind"] == "block"
        texts = [
            changes.without_a_gate_late(text, "block_encoding" if calls else "oracle_evolutions"),
            changes.without_a_gate(text, "mark_block" if calls else "inverse_fourier"),
            changes.without_a_gate(text, changes.first_gate_of(text, "prepare")),
        ]
        verdicts = [qsvtc.verify(result, changed) for changed in texts]
        verdicts.append(qsvtc.verify(problem(other=True), text, **options))
        failed = sum(not verdict for verdict in verdicts)
        yield Row(f"Changed files that fail: {name}", f"{failed} of {len(verdicts)}")


def random_changes(folder):
    results = [changes.small(name, target) for name in changes.SMALL for target in CHANGED_TARGETS]
    random = np.random.default_rng(1)
    passes = Counter(
        changes.judged_both_ways(results[i % len(results)], random)[:2]
        for i in range(RANDOM_CHANGES)
    )
    wrong = passes[False, False] + passes[False, True]
    yield Row(
        f"Of {RANDOM_CHANGES:,} random changes, {wrong:,} fail whole; of those, pass by parts",
        str(passes[False, True]),
    )
    yield Row(f"Of the other {RANDOM_CHANGES - wrong}, fail by parts", str(passes[True, False]))


BENCHMARKS = [times_by_parts, large_changes, random_changes]
