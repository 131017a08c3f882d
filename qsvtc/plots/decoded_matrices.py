"""A decoded matrix beside what it should be."""

import numpy as np

from qsvtc.plots.answer_plots import plot_numbers, plot_vectors
from qsvtc.plots.canvas import figure, saved
from qsvtc.plots.heatmaps import show_matrices
from qsvtc.results.decode import Decoding


def decoded(result: Decoding, name: str) -> bytes:
    """Plain counts give only magnitudes, so the input is then shown by its magnitudes too."""
    if isinstance(result.answer, float):
        low, high = result.answer_interval or (result.answer, result.answer)
        values, exact = {"measured (95%)": (result.answer, low, high)}, float(result.exact[0, 0])
        if not np.isnan(exact):
            values["exact"] = exact, exact, exact
        return plot_numbers(values, "the answer", name)
    if result.is_vector:
        how, title = "measured" + " size" * (not result.signed), f"distance {result.distance:.3f}"
        return plot_vectors(result.exact[:, 0], result.matrix[:, 0], how, title, name)
    drawing = figure(11, 3.7)
    if result.signed:
        matrices = {"input A": result.input, "exact S": result.exact, "measured S": result.matrix}
    else:
        matrices = {
            "input |A|": abs(result.input),
            "exact |S|": result.exact,
            "measured |S|": result.matrix,
        }
    show_matrices(drawing, drawing.subplots(1, 3), matrices)
    title = f"distance {result.distance:.3f}, doing nothing {result.input_distance:.3f}"
    if result.noise_distance is not None:
        title += f", random bits {result.noise_distance:.3f}"
    if result.shots is not None:
        noise = f"shot noise alone {result.shot_noise_distance:.3f}"
        title = f"{result.successes:,} successful shots: {title}, {noise}"
    drawing.suptitle(title)
    return saved(drawing, name)
