"""A decoded matrix beside what it should be."""

from qsvtc.plots.canvas import figure, saved
from qsvtc.plots.heatmaps import show_matrices
from qsvtc.results.decode import Decoding


def decoded(result: Decoding, name: str) -> bytes:
    """Plain counts give only magnitudes, so the input is then shown by its magnitudes too."""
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
