"""What high accuracy does to the chance of success, and how long it takes to plan."""

import json

import numpy as np

import qsvtc
from benchmarks.common import EXAMPLES, SHARE, Row, command, gaussian, verified

KRONECKER = EXAMPLES / "kronecker.svt"


def success_factor(folder):
    def factor(**settings):
        predicted = qsvtc.estimate(KRONECKER, tolerance=1e-4, **settings)["predicted"]
        assert predicted["meets_target"]
        return predicted["success_factor"]

    ladder = factor()
    for name, value in (("rotation", "compare"), ("method", "interpolate")):
        ours = factor(**{name: value})
        yield Row(
            f"Success factor, `kronecker.svt` at tolerance 1e-4, `{name} = {value}`",
            f"{ours:.3f}",
            f"`newton` with the ladder {ladder:.3f}",
            f"{(ours / ladder) ** 2:.0f}× the chance",
        )


def success_probability(folder):
    matrix, tau, fidelity = gaussian(32), f"{SHARE} * sigma(1)", 1 - 1e-9
    sigma = np.linalg.svd(matrix, compute_uv=False)
    y = np.maximum(1 - SHARE * sigma[0] / sigma, 0)
    ideal = np.sum((sigma * y / y[0]) ** 2) / np.sum(sigma**2)
    ours = verified(matrix, tau, method="interpolate", fidelity=fidelity).report["predicted"]
    ladder = qsvtc.estimate(matrix, tau, fidelity=fidelity)["predicted"]["probability"]
    yield Row(
        "Probability, 32×32 at fidelity 1 − 1e-9, `interpolate`",
        f"{ours['probability']:.3f}",
        f"an exact y/y₁ {ideal:.3f}; `newton` {ladder:.2g}",
        f"{ours['probability'] / ideal:.0%} of the exact",
    )


def tight_plans(folder):
    report = folder / "report.json"
    cases = [
        ("kronecker", "tolerance=1e-6"),
        ("kronecker", "tau=1e-3"),
        ("ising", "tolerance=1e-4"),
    ]
    for name, setting in cases:
        problem = EXAMPLES / f"{name}.svt"
        usual, _ = command(problem, "-o", folder / "out.qasm")
        arguments = ("--set", setting, "-o", folder / "out.qasm", "--report", report)
        seconds, megabytes = command(problem, *arguments)
        assert json.loads(report.read_text())["predicted"]["meets_target"]
        yield Row(
            f"Compile `{name}.svt` at {setting.replace('=', ' ')}",
            f"{seconds:.1f} s, {megabytes:.0f} MB",
            f"at its defaults {usual:.1f} s",
            f"{seconds / usual:.1f}× the time",
        )


BENCHMARKS = [success_factor, success_probability, tight_plans]
