"""What `decode` found."""

from qsvtc.results.decode import Decoded
from qsvtc.summary.wording import labelled, notes


def decoded_lines(result: Decoded) -> list[str]:
    low, high = result.interval
    predicted = result.predicted_probability
    rate = f"{result.probability:.4f} (95% interval {low:.4f} to {high:.4f})"
    distance = (
        f"{result.distance:.4f}; shot noise alone would give {result.shot_noise_distance:.4f}"
    )
    return [
        labelled("shots", f"{result.successes:,} of {result.shots:,} succeeded"),
        labelled(
            "success rate", rate + ("" if predicted is None else f"; predicted {predicted:.4f}")
        ),
        labelled("estimate", "S, with signs" if result.signed else "|S|, entry by entry"),
        labelled("distance", f"{distance} (relative to the exact answer)"),
        *notes(result.notes),
    ]
