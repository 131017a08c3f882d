"""Draw the plots of cost in docs/images: `python -m benchmarks.figures`."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import qsvtc
from benchmarks.common import gaussian

IMAGES = Path(__file__).parent.parent / "docs" / "images"
EXAMPLES = Path(__file__).parent.parent / "examples"


def growth(path, errors=(0.1, 0.03, 0.01, 0.003, 0.001, 0.0003, 0.0001)):
    """Qubits and gates against the error in y, for an oracle, whose spectrum cannot be fitted."""
    problem = qsvtc.load(EXAMPLES / "kronecker.svt")
    figure = Figure(figsize=(10, 3.8), layout="constrained")
    left, right = figure.subplots(1, 2)
    costs = {}
    for method in ("newton", "table"):
        found = [qsvtc.estimate(problem, method=method, tolerance=e)["resources"] for e in errors]
        left.semilogx(errors, [cost["qubits"] for cost in found], "o-", label=method)
        right.semilogx(errors, [cost["two_qubit_gates"] for cost in found], "o-", label=method)
        costs[method] = found
    bits = -np.log2(errors)
    fit = np.polyfit(bits**2, [cost["two_qubit_gates"] for cost in costs["newton"]], 1)
    right.plot(errors, np.polyval(fit, bits**2), "k:", label="a + b log²(1/ε)")
    for axes, label in ((left, "qubits"), (right, "two-qubit gates")):
        axes.set(xlabel="ε, the largest error in y", ylabel=label, ylim=(0, None))
        axes.invert_xaxis()
        axes.legend()
    figure.suptitle("A 2²⁰ × 2²⁰ oracle at τ = σ₁/4")
    figure.savefig(path, dpi=90)
    return costs


def methods(path, shares=(0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8)):
    """Gates per success against τ/σ₁, for a graded spectrum and for one that `relabel` can take."""
    left, _, right = np.linalg.svd(gaussian(16))
    spectra = {
        "16×16, σ from 1 to 0.002 in equal ratios": np.geomspace(1, 0.002, 16),
        "16×16 of rank 4, σ² = 30, 12, 5, 1": np.sqrt([30, 12, 5, 1] + [0] * 12),
    }
    figure = Figure(figsize=(10, 4), layout="constrained")
    for axes, (title, sigma) in zip(
        figure.subplots(1, 2, sharey=True), spectra.items(), strict=True
    ):
        tables = [
            qsvtc.compare(left * sigma @ right, share * sigma[0], fidelity=0.99999)
            for share in shares
        ]
        for index, method in enumerate(("newton", "table", "qsp", "relabel")):
            points = [
                (share, report["resources"]["two_qubit_gates"] / report["predicted"]["probability"])
                for share, table in zip(shares, tables, strict=True)
                if not isinstance(report := table[method], str)
            ]
            if points:
                axes.loglog(*zip(*points, strict=True), "o-", color=f"C{index}", label=method)
        axes.set(title=title, xlabel="τ / σ₁")
        axes.grid(alpha=0.3)
    figure.axes[0].set(ylabel="two-qubit gates per success")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside right upper")
    figure.suptitle("Cost at fidelity 0.99999")
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    growth(IMAGES / "growth.png")
    methods(IMAGES / "methods.png")
