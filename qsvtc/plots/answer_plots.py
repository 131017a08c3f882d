"""A vector or a number beside what it should be."""

from collections.abc import Mapping

import numpy as np

from qsvtc.arrays import Array
from qsvtc.plots.canvas import figure, saved

_MOST_MARKED = 128
"""More entries than this are drawn as a line."""
_MOST_DRAWN = 20_000


def plot_vectors(exact: Array | None, found: Array, how: str, title: str, name: str) -> bytes:
    """Complex ones are shown by their sizes. Of very many entries, the largest are drawn."""
    drawing = figure(8, 4)
    axes = drawing.subplots()
    is_complex = np.iscomplexobj(found if exact is None else exact)
    part = np.abs if is_complex else np.real
    places = np.sort(np.argsort(-np.abs(found))[:_MOST_DRAWN])
    is_few = len(places) <= _MOST_MARKED
    if exact is not None:
        axes.plot(
            places, part(exact[places]), "o" if is_few else "-", fillstyle="none", label="exact"
        )
    axes.plot(places, part(found[places]), "x" if is_few else "--", color="C3", label=how)
    axes.axhline(0, color="0.7", linewidth=1, zorder=0)
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.set(xlabel="entry", ylabel="size" if is_complex else "value", title=title)
    axes.legend()
    return saved(drawing, name)


def plot_numbers(values: Mapping[str, tuple[float, float, float]], title: str, name: str) -> bytes:
    """Each value comes with the two ends of its interval."""
    drawing = figure(7, 2.4)
    axes = drawing.subplots()
    for place, (value, low, high) in enumerate(values.values()):
        axes.errorbar([value], [place], xerr=[[value - low], [high - value]], fmt="o", capsize=4)
    axes.set_yticks(range(len(values)), list(values))
    axes.set(ylim=(-0.6, len(values) - 0.4), title=title)
    return saved(drawing, name)
