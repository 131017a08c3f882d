"""The figures of the paper's Appendix C."""

import os
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from qsvtc.analysis.sweep import Sweep, SweepRow
from qsvtc.diagnostics import brief
from qsvtc.plots.canvas import figure, saved

_MEASURES = {"probability": "probability P", "fidelity": "fidelity F"}
_MOST_LABELLED_INPUTS = 12


def _rows(sweep: Sweep, **wanted: object) -> list[SweepRow]:
    wanted = {"rule": "intuitive", **wanted}
    return [row for row in sweep.rows if all(getattr(row, k) == v for k, v in wanted.items())]


def _label(name: str) -> str:
    """Matplotlib reads `$` as mathematics, and hides a label that starts with `_`."""
    return " " + brief(name, 28).replace("$", r"\$")


def _legend_of_inputs(drawing: Any, axes: Any, sweep: Sweep) -> None:
    if len(sweep.spectra) <= _MOST_LABELLED_INPUTS:
        drawing.legend(axes.lines, map(_label, sweep.spectra), loc="outside right upper")


def _style(index: int) -> dict[str, Any]:
    return {"color": f"C{index % 10}", "linestyle": ("-", "--", ":")[index // 10 % 3]}


def _spectra(drawing: Any, sweep: Sweep) -> None:
    axes = drawing.subplots()
    for index, sigma in enumerate(sweep.spectra.values()):
        axes.semilogy(
            np.arange(1, len(sigma) + 1), sigma, marker="." * (len(sigma) < 40), **_style(index)
        )
    axes.set(xlabel="k", ylabel="σₖ / σ₁", title="Singular values above σ₁ / 1000")
    _legend_of_inputs(drawing, axes, sweep)


def _rules(drawing: Any, sweep: Sweep) -> None:
    tau = min({row.tau for row in sweep.rows}, key=lambda tau: abs(np.log(tau / 0.05)))
    marks = {"intuitive": "r+", "taylor2": "b.--", "taylor4": "c.:", "optimal": "kx"}
    for axes, (measure, label) in zip(drawing.subplots(1, 2), _MEASURES.items(), strict=True):
        for rule, mark in marks.items():
            values = [getattr(row, measure) for row in _rows(sweep, rule=rule, tau=tau)]
            axes.plot(values, mark, label=rule, linewidth=0.8, markersize=8)
        axes.set(ylabel=label, xlabel="input" * (len(sweep.spectra) > _MOST_LABELLED_INPUTS))
        if len(sweep.spectra) <= _MOST_LABELLED_INPUTS:
            axes.set_xticks(
                range(len(sweep.spectra)), map(_label, sweep.spectra), rotation=40, ha="right"
            )
    axes.legend()
    drawing.suptitle(f"The rules for α at τ = {tau:g} σ₁")


def _rank(drawing: Any, sweep: Sweep) -> None:
    taus = sorted({row.tau for row in sweep.rows})
    for axes, (measure, label) in zip(drawing.subplots(1, 2), _MEASURES.items(), strict=True):
        for index, tau in enumerate(taus[:: -(-len(taus) // 5)]):
            rows = _rows(sweep, tau=tau)
            ranks, values = [row.rank for row in rows], [getattr(row, measure) for row in rows]
            axes.plot(ranks, values, "o", color=f"C{index}", markersize=4, label=f"τ = {tau:g}")
            if len(set(ranks)) >= 20:
                axes.plot(
                    *np.polynomial.Polynomial.fit(ranks, values, 3).linspace(), color=f"C{index}"
                )
        axes.set(xlabel="rank", ylabel=label)
    drawing.legend(*axes.get_legend_handles_labels(), loc="outside right upper")
    drawing.suptitle("Against the rank, with the intuitive α")


def _against_tau(axes: Any, sweep: Sweep, label: str, value: Callable[[SweepRow], float]) -> None:
    for index, name in enumerate(sweep.spectra):
        rows = _rows(sweep, input=name)
        axes.semilogx(
            [row.tau for row in rows], list(map(value, rows)), marker=".", **_style(index)
        )
    axes.set(xlabel="τ / σ₁", ylabel=label)


def _tau(drawing: Any, sweep: Sweep) -> None:
    left, right = drawing.subplots(1, 2)
    _against_tau(left, sweep, _MEASURES["probability"], lambda row: row.probability)
    _against_tau(right, sweep, _MEASURES["fidelity"], lambda row: row.fidelity)
    _legend_of_inputs(drawing, right, sweep)
    drawing.suptitle("Against the threshold, with the intuitive α")


def _gain(drawing: Any, sweep: Sweep) -> None:
    axes = drawing.subplots()
    _against_tau(axes, sweep, "P − P₁", lambda row: row.probability - row.p1)
    axes.set(title="What the intuitive α gains over an amplitude of y itself")
    _legend_of_inputs(drawing, axes, sweep)


_FIGURES: Mapping[str, Callable[[Any, Sweep], None]] = {
    "spectra.png": _spectra,
    "alpha_rules.png": _rules,
    "against_rank.png": _rank,
    "against_tau.png": _tau,
    "probability_gain.png": _gain,
}
_ACROSS_INPUTS = (_rules, _rank)
"""These have the inputs along an axis, so one input would give them a single point."""


def sweep_names(inputs: int) -> list[str]:
    """The files that a sweep of so many inputs draws."""
    return [name for name, draw in _FIGURES.items() if inputs > 1 or draw not in _ACROSS_INPUTS]


def swept(sweep: Sweep, name: str) -> bytes:
    """The figure whose file name `name` ends in."""
    drawing = figure(11, 4.4)
    _FIGURES[os.path.basename(name)](drawing, sweep)
    return saved(drawing, name)
