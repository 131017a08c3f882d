"""The size of what is emitted, counted in the flat text."""

import numpy as np

from benchmarks import signal_peers
from benchmarks.common import PAPER, SHARE, Row, answer, count, gaussian, two_qubit_gates, verified
from benchmarks.textbook import textbook
from examples.kronecker import oracle_problem

TAU = f"{SHARE} * sigma(1)"
# Häner, Roetteler and Svore (arXiv:1805.12445) publish a formula, not a circuit to build.
HANER = {8: (1102, "1,102 Toffolis"), 16: (6612, "6,612 Toffolis, 96 qubits")}


def against_textbook(folder):
    for side, bits in ((8, 6), (16, 6), (32, 8), (64, 8)):
        matrix = gaussian(side)
        ours = two_qubit_gates(verified(matrix, TAU, method="table", clock_bits=bits).text)
        peer = textbook(matrix, SHARE, bits).count_ops()["cx"]
        measure = f"CX, `table`, {side}×{side}, {bits} clock bits"
        yield Row(measure, f"{ours:,}", f"textbook {peer:,}", f"{peer / ours:.1f}× fewer")


def paper_example(folder):
    for method in ("relabel", "auto"):
        ours = verified(PAPER, 0.5, method=method, alpha="intuitive")
        yield Row(f"CX, the paper's example, `{method}`", str(two_qubit_gates(ours.text)))


def arithmetic(folder):
    """The worst of 24 thresholds, since the cost of multiplying by τ depends on its digits."""
    for bits, steps in ((8, 1), (16, 2)):
        top, worst = (2**bits - 1) ** 0.5, np.zeros(3)
        for share in np.geomspace(0.002, 0.97, 24):
            settings = {"clock_bits": bits, "value_bits": bits, "newton_steps": steps}
            ours = verified([[top]], share * top, emit="arithmetic", clock_unit=1, **settings)
            error = ours.report["predicted"]["max_error"] * 2**bits
            figures = count(ours.text, "ccx"), ours.report["resources"]["qubits"], error
            worst = np.maximum(worst, figures)
        yield Row(
            f"Arithmetic, {bits} bits, {steps} step" + "s" * (steps > 1),
            f"{worst[0]:,.0f} Toffolis, {worst[1]:.0f} qubits, {worst[2]:.2f} last places",
            f"Häner et al. {HANER[bits][1]}",
            f"{HANER[bits][0] / worst[0]:.1f}× fewer Toffolis",
        )


def low_rank(folder):
    low = gaussian(64)[:, :2] @ gaussian(64, 2)[:2]
    for method in ("newton", "table"):
        ours, full = (
            two_qubit_gates(verified(matrix, TAU, method=method).text)
            for matrix in (low, gaussian(64))
        )
        measure = f"CX, `{method}`, 64×64 of rank 2"
        yield Row(measure, f"{ours:,}", f"full rank {full:,}", f"{full / ours:.1f}× fewer")


def signal_processing(folder):
    for side in (4, 8):
        results = [
            verified(gaussian(side, seed), TAU, method="qsp", fidelity=0.99998)
            for seed in range(1, 21)
        ]
        ours = max(two_qubit_gates(result.text) for result in results)
        chance = min(result.report["predicted"]["probability"] for result in results)
        summary = f"{ours:,}, P = {chance:.2f}"
        measure = f"CX, `qsp`, {side}×{side}, fidelity 0.99998, worst of 20"
        for name, build in (
            ("by hand", signal_peers.by_hand),
            ("PennyLane", signal_peers.pennylane),
        ):
            peer = build(gaussian(side), SHARE)
            if isinstance(peer, str):
                yield Row(measure, summary, peer)
                continue
            gates = peer.count_ops()["cx"]
            p, f = signal_peers.outcome(peer, answer(gaussian(side), SHARE))
            shown = f"{name} {gates:,}, P = {p:.2f}, F = {f:.5f}"
            yield Row(measure, summary, shown, f"{gates / ours:.1f}× fewer")


def oracle_growth(folder):
    sides = (4, 8, 12, 16, 20)
    costs = [verified(oracle_problem(side, folder)).report["resources"] for side in sides]
    yield Row(
        "Qubits, `newton`, oracle with log₂(pq) = " + ", ".join(str(2 * side) for side in sides),
        ", ".join(str(cost["qubits"]) for cost in costs),
    )


BENCHMARKS = [
    against_textbook,
    paper_example,
    arithmetic,
    low_rank,
    signal_processing,
    oracle_growth,
]
