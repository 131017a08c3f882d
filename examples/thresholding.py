"""What the application examples share: a low-rank picture, and thresholding by circuit."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import qsvtc

FIDELITIES = (0.99, 0.999, 0.99999)


def picture(side):
    """A tartan of rank 3, with grey levels from 0 to 1."""
    x = (np.arange(side) + 0.5) / side
    wide, narrow = (x * 4 % 1 < 0.5) * 1.0, (np.abs(x - 0.5) < 0.25) * 1.0
    return 0.15 + 0.3 * np.add.outer(wide, wide) + 0.25 * np.outer(narrow, narrow)


def classical(matrix, tau):
    left, sigma, right = np.linalg.svd(matrix, full_matrices=False)
    return left * np.maximum(sigma - tau, 0) @ right


def simulated(matrix, tau, **settings):
    """S from the gates: the successful branch of the emitted text, back in the input's units."""
    result = qsvtc.compile(matrix, tau, **settings)
    verdict = result.verify()
    if not verdict:
        raise RuntimeError("; ".join(verdict.failures))
    factor = result.report["predicted"]["success_factor"]
    return verdict.matrix.real * np.linalg.norm(matrix) / factor


class Planned:
    """Thresholding as the planned circuit would do it. The first call also simulates its gates."""

    def __init__(self, fidelity):
        self.settings = {"method": "table", "fidelity": fidelity}
        self.gap = None

    def __call__(self, matrix, tau):
        if tau >= np.linalg.norm(matrix, 2):
            return np.zeros_like(matrix)
        predicted = qsvtc.predict(matrix, tau, **self.settings)
        if self.gap is None:
            self.gap = np.abs(simulated(matrix, tau, **self.settings) - predicted).max()
            if self.gap > 1e-6:
                raise RuntimeError(f"prediction and simulation differ by {self.gap:.1e}")
        return predicted


def error(estimate, truth):
    return np.linalg.norm(estimate - truth) / np.linalg.norm(truth)


def show(panels, pictures):
    for axes, (title, matrix) in zip(panels, pictures.items(), strict=True):
        axes.imshow(matrix, cmap="gray", vmin=0, vmax=1)
        axes.set(title=title, xticks=[], yticks=[])


def save(figure, path):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=90)


def output_path(default):
    return sys.argv[1] if len(sys.argv) > 1 else f"out/{default}"


def compare_accuracies(iterate, truth, observed, path, fidelities):
    """Run `iterate(threshold)` with each kind of thresholding, plot, and give the last errors."""
    steps = {"classical": classical} | {f"fidelity {f}": Planned(f) for f in fidelities}
    runs = {name: list(iterate(step)) for name, step in steps.items()}
    figure = Figure(figsize=(10, 6.2), layout="constrained")
    top, bottom = figure.subfigures(2, 1, height_ratios=[3, 2])
    axes = top.subplots()
    for name, run in runs.items():
        errors = [error(estimate, truth) for estimate in run]
        axes.semilogy(
            range(1, len(run) + 1), errors, "k--" if name == "classical" else "-", label=name
        )
    axes.set(xlabel="iteration", ylabel="relative error")
    axes.legend()
    pictures = {"observed": observed} | {name: run[-1] for name, run in runs.items()}
    show(bottom.subplots(1, len(pictures)), pictures)
    save(figure, path)
    return {name: error(run[-1], truth) for name, run in runs.items()}
