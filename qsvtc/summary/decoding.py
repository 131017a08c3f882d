"""What `decode` found."""

import numpy as np

from qsvtc.results.decode import Decoding
from qsvtc.summary.wording import labelled, notes


def decoded_lines(result: Decoding) -> list[str]:
    shots = "unknown; these are probabilities, so there is no shot noise to report"
    rate = f"{result.probability:.4f}"
    distance = f"{result.distance:.4f}; doing nothing would score {result.input_distance:.4f}"
    if result.noise_distance is not None:
        distance += f", and random bits {result.noise_distance:.4f}"
    if result.interval:
        low, high = result.interval
        shots = f"{result.successes:,} of {result.shots:,} succeeded"
        rate += f" (95% interval {low:.4f} to {high:.4f})"
    if result.shot_noise_distance is not None:
        distance += f"; shot noise alone would give {result.shot_noise_distance:.4f}"
    if result.predicted_probability is not None:
        rate += f"; predicted {result.predicted_probability:.4f}"
    if isinstance(result.answer, float):
        lines = [labelled("shots", shots), labelled("success rate", rate)]
        return [*lines, labelled("answer", _number(result)), *notes(result.notes)]
    what = "x" if result.is_vector else "S"
    unmitigated = []
    if result.raw_distance is not None:
        text = f"{result.raw_distance:.4f} before mitigation, and {result.distance:.4f} after"
        unmitigated = [labelled("raw distance", text)]
    return [
        labelled("shots", shots),
        labelled("success rate", rate),
        labelled(
            "estimate", f"{what}, with signs" if result.signed else f"|{what}|, entry by entry"
        ),
        labelled("distance", f"{distance} (relative to the exact answer)"),
        *unmitigated,
        *notes(result.notes),
    ]


def _number(result: Decoding) -> str:
    text, exact = f"{result.answer:.6g}", float(result.exact[0, 0])
    if result.answer_interval:
        text += " (95%: {:.6g} to {:.6g})".format(*result.answer_interval)
    return text if np.isnan(exact) else f"{text}; the exact value is {exact:.6g}"
