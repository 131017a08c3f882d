"""The successful outcomes as a histogram, and whether their bits were read the right way round."""

import math
from dataclasses import dataclass

import numpy as np

from qsvtc.arrays import Array
from qsvtc.records import Header
from qsvtc.results.counts import Outcomes

ASSUMED_SHOTS = 10_000
"""Probabilities count as this many shots when a difference is tested for significance, and when
mitigation chooses its rounds."""
_DEVIATIONS = 4
"""A success rate this many standard deviations from its prediction is significant."""
_SIGNIFICANT_DISTANCE = 0.05
"""A smaller distance between two matrices of norm 1 may be the circuit's own error."""


@dataclass(frozen=True, eq=False)
class Histogram:
    """`hits` counts the successes among `shots`, over the padded rows and columns."""

    hits: Array
    shots: int

    @classmethod
    def of(cls, outcomes: Outcomes, header: Header) -> "Histogram":
        bits = header["bits"]
        row, col = bits.get("row", []), bits.get("col", [])
        hits = np.zeros((2 ** len(row), 2 ** len(col)))
        successes, shots = successful(outcomes, header)
        for code, weight in successes.items():
            i, j = (sum((code >> b & 1) << k for k, b in enumerate(p)) for p in (row, col))
            hits[i, j] += weight
        return cls(hits, shots)

    def of_random_bits(self, header: Header) -> "Histogram":
        """What as many shots of uniformly random bits would give on average."""
        return Histogram(np.full(self.hits.shape, self.shots * 0.5 ** _width(header)), self.shots)

    @property
    def rate(self) -> float:
        return float(self.hits.sum() / self.shots)


def successful(outcomes: Outcomes, header: Header) -> tuple[dict[int, float], int]:
    """The count of each outcome that is a success, and the number of shots."""
    bits = header["bits"]
    others = ~sum(1 << bit for bit in (*bits.get("row", []), *bits.get("col", [])))
    success = 1 << bits["flag"][0]
    found = {code: weight for code, weight in outcomes.weights.items() if code & others == success}
    if outcomes.shots is None:
        return {code: weight * ASSUMED_SHOTS for code, weight in found.items()}, ASSUMED_SHOTS
    return found, outcomes.shots


def order_warning(outcomes: Outcomes, header: Header, chance: float, answer: Array) -> list[str]:
    """A warning if the outcomes, with their bits reversed, fit the prediction far better.

    Noise moves the success rate more than it moves the matrix, so the matrix decides first.
    """
    width = _width(header)
    weights = {int(f"{code:0{width}b}"[::-1], 2): n for code, n in outcomes.weights.items()}
    given = Histogram.of(outcomes, header)
    mirrored = Histogram.of(Outcomes(weights, outcomes.shots), header)
    if _nearer_answer(mirrored, given, answer):
        what = "exact answer"
    elif _nearer_rate(mirrored, given, chance) and not _nearer_answer(given, mirrored, answer):
        what = "predicted success rate"
    else:
        return []
    return [
        f"warning: read the other way round, these bit strings fit the {what} far better; check "
        "--target or --bit-order"
    ]


def _width(header: Header) -> int:
    return sum(map(len, header["bits"].values()))


def _nearer_rate(one: Histogram, other: Histogram, chance: float) -> bool:
    deviation = math.sqrt(chance * (1 - chance) / other.shots)
    miss = abs(other.rate - chance)
    return miss >= _DEVIATIONS * deviation + 1 / other.shots and abs(one.rate - chance) <= miss / 2


def _nearer_answer(one: Histogram, other: Histogram, answer: Array) -> bool:
    """Whether `one` is at most half as far from the answer, by more than shot noise explains."""
    if not (one.rate and other.rate):
        return False
    distance, noise = _distance(one, answer)
    other_distance, other_noise = _distance(other, answer)
    return other_distance - other_noise > max(2 * distance, distance + noise, _SIGNIFICANT_DISTANCE)


def _distance(histogram: Histogram, answer: Array) -> tuple[float, float]:
    """The distance from |answer|, with both at norm 1, and about how much shot noise adds to it."""
    successes = histogram.hits.sum()
    difference = np.sqrt(histogram.hits / successes)
    difference[: answer.shape[0], : answer.shape[1]] -= np.abs(answer) / np.linalg.norm(answer)
    # The square root of a count has a variance of about 1/4.
    return float(np.linalg.norm(difference)), math.sqrt(answer.size / (4 * successes))
