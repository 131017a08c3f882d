"""The spectrum and the matrices, before and after thresholding."""

import math

import numpy as np

from qsvtc.analysis.amplification import amplified
from qsvtc.analysis.shrinkage import Shrinkage
from qsvtc.answers import answer_of
from qsvtc.answers.number_answers import NumberAnswer
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.planning.plan import Plan
from qsvtc.planning.starts import exact_vector
from qsvtc.planning.task import Task
from qsvtc.plots.answer_plots import plot_numbers, plot_vectors
from qsvtc.plots.canvas import figure, saved
from qsvtc.plots.heatmaps import show_matrices
from qsvtc.records import AnswerEntry, Header
from qsvtc.verification.reference import Reference


def planned(plan: Plan, name: str, simulation: Array | None = None) -> bytes:
    """Plot a plan's predicted output or, given a `simulation`, what its circuit really gave."""
    task = plan.problem
    if plan.request.is_number and (entry := plan.request.entry(plan))["value"] is not None:
        return _number(task, entry, name)
    if task.request.input.start and not task.request.is_number and (task.spectrum or plan.sampled):
        if simulation is not None:
            return _vector(task, simulation, plan.scale, name)
        exact, predicted = (
            exact_vector(task) if task.spectrum else None,
            answer_of(task).predict(plan),
        )
        return plot_vectors(exact, np.asarray(predicted), "predicted", str(task.answer), name)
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
    if problem.request.is_number and header["answer"]["value"] is not None:
        return _number(problem, header["answer"], name)
    if matrix is None:
        cause = "arithmetic alone, or a few sampled columns, give no matrix to plot"
        raise QsvtcError(cause, "drop --plot; `qsvtc estimate --plot` draws what is predicted")
    if problem.request.input.start:
        return _vector(problem, matrix, header["answer"]["scale"], name)
    reference = Reference.of(problem)
    if not problem.request.input.prepared:
        left, top = reference.left, reference.top
        block = matrix[: len(left), : len(left)] / (header["predicted"]["success_factor"] or 1)
        y = (left.conj() * (block @ left)).sum(axis=0).real
        return _curve(reference.sigma / top, y, reference.rule, name)
    scale = np.linalg.norm(reference.answer) / np.linalg.norm(matrix)
    return _overview(reference, matrix * scale, "simulated", name)


def _number(task: Task, entry: AnswerEntry, name: str) -> bytes:
    request, value, error = task.request, entry["value"] or 0.0, entry["error"] or 0.0
    assert isinstance(request, NumberAnswer)
    values = {"predicted": (value, value - error, value + error)}
    if (exact := request.exact_value(task)) is not None:
        values["exact"] = exact, exact, exact
    return plot_numbers(values, str(task.answer), name)


def _vector(task: Task, simulation: Array, scale: float | None, name: str) -> bytes:
    """Amplification changes the size, so it is taken from the exact vector where that is known."""
    exact = exact_vector(task) if task.spectrum else None
    if exact is not None:
        scale = float(np.linalg.norm(exact) / np.linalg.norm(simulation))
    return plot_vectors(exact, simulation[:, 0] * (scale or 1), "simulated", str(task.answer), name)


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
