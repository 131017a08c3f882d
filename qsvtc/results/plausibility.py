"""Whether counts look like the output of their circuit, or like random bits."""

import math

import numpy as np

from qsvtc.records import Header
from qsvtc.results.counts import Outcomes
from qsvtc.results.exact_answer import ExactAnswer
from qsvtc.results.histogram import ASSUMED_SHOTS, Histogram

_SIGNIFICANCE = 3e-5
"""The p-value below which a result is not put down to chance: about four standard deviations."""
_FEWEST_SHOTS = 100
"""Probabilities are taken to come from at least this many shots."""


def rate_warning(
    outcomes: Outcomes, rate: float, expected: float, header: Header, reference: ExactAnswer
) -> list[str]:
    """A warning if neither shot noise nor the circuit's stated error explains the success rate."""
    low, high = _possible_rates(header, reference)
    shots = outcomes.shots or _shots_behind(outcomes)
    if not _is_beyond(rate, shots, low, high):
        return []
    return [
        f"warning: the success rate is {rate:.4g} where about {expected:.4g} was predicted, which "
        "neither shot noise nor the circuit's own error explains; the estimate takes its size from "
        "that rate, so check the device's noise, and that these counts are this circuit's"
    ]


def could_be_random(histogram: Histogram, noise: Histogram) -> bool:
    """Whether the number of successes, and their spread by Pearson's test, both fit `noise`."""
    from scipy.special import chdtrc

    if _is_beyond(histogram.rate, histogram.shots, noise.rate, noise.rate):
        return False
    mean, freedom = histogram.hits.mean(), histogram.hits.size - 1
    spread = np.square(histogram.hits - mean).sum() / mean
    return not freedom or bool(chdtrc(freedom, spread) > _SIGNIFICANCE)


def _possible_rates(header: Header, reference: ExactAnswer) -> tuple[float, float]:
    """The least and the most chance of success that the circuit's stated error allows."""
    predicted = header["predicted"]
    low = high = predicted.get("probability")
    if low is None or high is None:
        low, high = reference.rates(header)
    # Approximated rotations move the successful amplitude by at most their error.
    slack = (predicted.get("synthesis_error") or 0.0) + (predicted.get("rounding_error") or 0.0)
    return max(math.sqrt(low) - slack, 0) ** 2, min(math.sqrt(high) + slack, 1) ** 2


def _shots_behind(outcomes: Outcomes) -> int:
    """A cautious number of shots for probabilities, as if the rarest outcome was seen once."""
    rarest = min(weight for weight in outcomes.weights.values() if weight)
    return round(min(max(1 / rarest, _FEWEST_SHOTS), ASSUMED_SHOTS))


def _is_beyond(rate: float, shots: int, low: float, high: float) -> bool:
    """Whether no chance from `low` to `high` would give this rate. The binomial tails are exact,
    since a normal curve misjudges rare successes, and rare failures."""
    from scipy.special import betainc

    successes, failures = rate * shots, (1 - rate) * shots
    if rate < low:
        return bool(betainc(failures, successes + 1, 1 - low) < _SIGNIFICANCE)
    if rate > high:
        return bool(betainc(successes, failures + 1, high) < _SIGNIFICANCE)
    return False
