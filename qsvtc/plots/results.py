"""The spectrum and the matrices, before and after thresholding."""

import math

import numpy as np

from qsvtc.analysis.amplification import amplified
from qsvtc.analysis.shrinkage import Shrinkage
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.planning.plan import Plan
from qsvtc.planning.task import Task
from qsvtc.plots.canvas import figure, saved
from qsvtc.plots.heatmaps import show_matrices
from qsvtc.records import Header
from qsvtc.verification.reference import Reference


def planned(plan: Plan, name: str, simulation: Array | None = None) -> bytes:
    """Plot a plan's predicted output or, given a `simulation`, what its circuit really gave."""
    if plan.goal.state is None or not plan.request.makes_state:
        sigma, amplitudes = plan.curve
        return _curve(sigma, amplitudes / plan.success_factor, plan.problem.rule, name)
    reference = Reference.of(plan.problem)
    if simulation is None:
        return _overview(reference, reference.predicted(plan), "predicted", name)
    scale = math.sqrt(plan.chance / amplified(plan.chance, plan.rounds)) / plan.success_factor
    return _overview(
        reference, simulation * scale * np.linalg.norm(reference.sigma), "simulated", name
    )


def simulated(problem: Task, header: Header, matrix: Array | None, name: str) -> bytes:
    """Plot the matrix that simulating a file gave, scaled to the norm of the exact answer."""
    if matrix is None:
        cause = "arithmetic alone, or a few sampled columns, give no matrix to plot"
        raise QsvtcError(cause, "drop --plot; `qsvtc estimate --plot` draws what is predicted")
    reference = Reference.of(problem)
    if not problem.request.input.prepared:
        left, top = reference.left, reference.top
        block = matrix[: len(left), : len(left)] / (header["predicted"]["success_factor"] or 1)
        y = (left.conj() * (block @ left)).sum(axis=0).real
        return _curve(reference.sigma / top, y, reference.rule, name)
    scale = np.linalg.norm(reference.answer) / np.linalg.norm(matrix)
    return _overview(reference, matrix * scale, "simulated", name)


def _overview(reference: Reference, output: Array, how: str, name: str) -> bytes:
    """`output` is on the scale of `reference.sigma`."""
    drawing = figure(10, 6.4)
    top, bottom = drawing.subfigures(2, 1)
    axes = top.subplots()
    sigma, tau = reference.sigma / reference.sigma[0], reference.tau / reference.sigma[0]
    shown = min(len(sigma), max(16, 2 * int((sigma > tau).sum())))
    index = np.arange(1, shown + 1)
    achieved = reference.values_in(output) / reference.sigma[0]
    axes.plot(index, sigma[:shown], "o-", color="0.6", markersize=4, label="input σ")
    axes.plot(
        index,
        (sigma * reference.y)[:shown],
        "o",
        markersize=8,
        fillstyle="none",
        label="exact (σ − τ)₊" if reference.rule.is_soft else "exact",
    )
    axes.plot(index, achieved[:shown], "x", color="C3", label=f"circuit, {how}")
    axes.axhline(tau, color="k", linestyle="--", linewidth=1, label=f"τ = {tau:.3g} σ₁")
    if tau < 0.2:
        axes.set_yscale("symlog", linthresh=10 ** math.floor(math.log10(max(tau, 1e-6))))
        axes.set_ylim(min(achieved.min(), 0) - tau / 20, 2 * max(achieved.max(), 1))
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.set(xlabel=f"singular value (first {shown} of {len(sigma)})", ylabel="in units of σ₁")
    axes.legend(loc="upper right", ncols=2)
    matrices = {
        "input": reference.with_values(reference.sigma),
        "exact": reference.answer,
        f"circuit, {how}": output,
    }
    if abs(reference.exponent) < 300:
        matrices = {title: reference.in_units(matrix) for title, matrix in matrices.items()}
    show_matrices(bottom, bottom.subplots(1, 3), matrices)
    return saved(drawing, name)


def _curve(sigma: Array, y: Array, rule: Shrinkage, name: str) -> bytes:
    drawing = figure(7, 4)
    axes = drawing.subplots()
    grid, order = np.linspace(0, 1, 1000), np.argsort(sigma)[:: 1 + len(sigma) // 5000]
    label = "exact y = (1 − τ/σ)₊" if rule.is_soft else "exact y"
    axes.plot(grid, rule.y(grid) * rule.unit, color="C0", label=label)
    axes.plot(
        sigma[order],
        y[order],
        "x" if len(sigma) < 70 else "-",
        color="C3",
        linewidth=1,
        label="circuit",
    )
    axes.axvline(rule.tau, color="k", linestyle="--", linewidth=1, label="τ")
    axes.set(xlabel="σ, as a fraction of the largest", ylabel="y")
    axes.legend()
    return saved(drawing, name)
