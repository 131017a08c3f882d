"""How many shots it takes to read the sizes of a state's entries."""

import math
from functools import cache

import numpy as np

from qsvtc.analysis.amplification import amplified
from qsvtc.arrays import Array, qubits_for

_ROOT_VARIANCE = 1 / 4
"""Of the square root of a large count."""
_MEANS = np.geomspace(1e-4, 200, 120)
_SIGN_THRESHOLD = 3
"""The standard deviations by which a sign circuit must show a sign for `decode` to trust it."""
_SCORES = np.linspace(0, 2 * _SIGN_THRESHOLD + 2, 81)
_MISSED = np.array([math.erfc((mean - _SIGN_THRESHOLD) / math.sqrt(2)) / 2 for mean in _SCORES])
"""The chance that a score with each of those means falls short of that."""
_NOTABLE_SIGNS = 0.02
"""Wrong signs on this fraction of the norm cost less than the default precision."""
_BISECTIONS = 40


def needs_signs(values: Array) -> bool:
    """Whether reading only the sizes of some real entries would lose much."""
    values = values / np.abs(values).max()
    return bool(np.linalg.norm(values[values < 0]) > _NOTABLE_SIGNS * np.linalg.norm(values))


@cache
def _root_errors() -> Array:
    """The mean of (√n − √μ)² for a Poisson count n, at each of `_MEANS`."""
    counts = np.arange(2 * int(_MEANS[-1]))
    log_factorials = np.r_[0, np.cumsum(np.log(counts[1:]))]
    chances = np.exp(np.outer(np.log(_MEANS), counts) - _MEANS[:, None] - log_factorials)
    return np.asarray((chances * (np.sqrt(counts) - np.sqrt(_MEANS)[:, None]) ** 2).sum(axis=1))


def shots_for_entries(
    entries: Array | int, unlike_input: Array | None, single: float, rounds: int, precision: float
) -> float:
    """For a root-mean-square relative error of `precision`, the norm's included. `entries` are the
    answer's, or only their number, which takes each to be sizeable. With signs, `unlike_input`
    marks those whose sign would be guessed wrongly if their counts were too few to show it."""
    chance = amplified(single, rounds)
    of_norm = chance * (1 - single) / (4 * single * (2 * rounds + 1) ** 2)
    if isinstance(entries, int):
        return (_ROOT_VARIANCE * (entries - 1) + of_norm) / precision**2 / chance
    shares = np.abs(entries.ravel() / np.abs(entries).max()) ** 2
    shares /= shares.sum()
    doubtful = np.zeros(0) if unlike_input is None else shares[unlike_input.ravel()]
    # Entries of about one size are taken together, which keeps a large matrix quick.
    sizes, repeats = np.unique(shares.astype(np.float32).view(np.int32) >> 18, return_counts=True)
    shares = (sizes << 18 | 1 << 17).view(np.float32).astype(float)

    def squared_error(successes: float) -> float:
        means = successes * shares
        roots = np.where(means < _MEANS[0], means, np.interp(means, _MEANS, _root_errors()))
        # Each sign circuit is one more chance to see a sign.
        missed = np.interp(2 * np.sqrt(successes * doubtful), _SCORES, _MISSED)
        hidden = successes * doubtful * missed ** qubits_for(entries.size)
        return float(repeats @ roots - _ROOT_VARIANCE + of_norm + 4 * hidden.sum()) / successes

    low, high = 1.0, (10 * entries.size + of_norm) / precision**2
    for _ in range(_BISECTIONS):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if squared_error(middle) > precision**2 else (low, middle)
    return high / chance
