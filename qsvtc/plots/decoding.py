"""A decoded matrix beside what it should be."""

from qsvtc.plots.canvas import figure, saved
from qsvtc.plots.matrices import show_matrices
from qsvtc.results.decode import Decoded


def decoded(result: Decoded, name: str) -> bytes:
    drawing = figure(11, 3.7)
    answer = "S" if result.signed else "|S|"
    matrices = {
        "input": result.input,
        f"exact {answer}": result.exact,
        f"measured {answer}": result.matrix,
    }
    show_matrices(drawing, drawing.subplots(1, 3), matrices)
    drawing.suptitle(
        f"{result.successes:,} successful shots: distance {result.distance:.3f}, "
        f"shot noise alone {result.shot_noise_distance:.3f}"
    )
    return saved(drawing, name)
