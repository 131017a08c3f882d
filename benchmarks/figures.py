"""Draw the plots of cost in docs/images: `python -m benchmarks.figures`."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import qsvtc
from benchmarks.common import EXAMPLES, camera

IMAGES = Path(__file__).parent.parent / "docs" / "images"


def growth(path, errors=(0.1, 0.03, 0.01, 0.003, 0.001, 0.0003, 0.0001)):
    """Qubits and gates against the error in y, for an oracle, whose spectrum cannot be fitted."""
    problem = qsvtc.load(EXAMPLES / "kronecker.svt")
    figure = Figure(figsize=(10, 3.8), layout="constrained")
    left, right = figure.subplots(1, 2)
    costs = {}
    for method in ("newton", "table", "interpolate"):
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


def _price(report):
    """Two-qubit gates per success, without the bases, which are the same for every method."""
    stages, predicted = report["resources"]["stages"], report["predicted"]
    gates = sum(cost["two_qubit_gates"] for name, cost in stages.items() if "basis" not in name)
    return gates / (predicted["probability"] or predicted["top_probability"])


def methods(path, shares=(0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8)):
    """Cost against τ/σ₁: on a few singular values, on whole multiples, and on a dense spectrum."""
    cases = {
        "16 values from 1 to 0.002\nfidelity 0.9999": (np.geomspace(1, 0.002, 16), "circuit"),
        "σ² = 30, 12, 5, 1\nfidelity 0.9999": (np.sqrt([30, 12, 5, 1]), "circuit"),
        "256 values from 1 to 0.002\noperator, tolerance 0.01": (
            np.geomspace(1, 0.002, 256),
            "operator",
        ),
    }
    figure = Figure(figsize=(11, 4), layout="constrained")
    panels = figure.subplots(1, 3, sharey=True)
    for axes, (title, (sigma, emit)) in zip(panels, cases.items(), strict=True):
        tables = [
            qsvtc.compare(np.diag(sigma), share * sigma[0], emit=emit, fidelity=0.9999)
            for share in shares
        ]
        for index, method in enumerate(("newton", "table", "qsp", "relabel", "interpolate")):
            points = [
                (share, _price(table[method]))
                for share, table in zip(shares, tables, strict=True)
                if not isinstance(table[method], str) and table[method]["predicted"]["meets_target"]
            ]
            if points:
                axes.loglog(*zip(*points, strict=True), "o-", color=f"C{index}", label=method)
        axes.set(title=title, xlabel="τ / σ₁")
        axes.grid(alpha=0.3)
    panels[0].set(ylabel="two-qubit gates per success, bases aside")
    figure.legend(*panels[1].get_legend_handles_labels(), loc="outside right upper")
    figure.savefig(path, dpi=90)


def budgets(path, limits=(60, 80, 120, 200, 350, 600, 1000, 1800, 3000)):
    """T gates against qubits for one picture, with and without lookups."""
    problem = qsvtc.load(camera(512), "2%", encoding="block", method="qsp", cost="t")
    found = [
        qsvtc.estimate(problem, target="clifford_t", max_qubits=n)["resources"] for n in limits
    ]
    plain = qsvtc.estimate(problem, target="clifford_t", gradient_bits=0)["resources"]
    figure = Figure(figsize=(6, 3.8), layout="constrained")
    axes = figure.subplots()
    axes.loglog(
        *zip(*((c["qubits"], c["t_count"]) for c in found), strict=True), "o-", label="lookups"
    )
    axes.loglog(plain["qubits"], plain["t_count"], "s", label="a rotation for each entry")
    axes.set(xlabel="qubits", ylabel="T gates", title="camera, 512×512, τ = 2%")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    growth(IMAGES / "growth.png")
    methods(IMAGES / "methods.png")
    budgets(IMAGES / "budgets.png")
