"""Share an error among the rotations of a circuit: which to round off, and what the rest get.

A rotation is a multiple of π/2, which is a Clifford gate, and a remainder of at most π/4 either
way. Rotations with equal or opposite remainders use one approximation.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array
from qsvtc.backend.clifford_t import gridsynth
from qsvtc.backend.clifford_t.gridsynth import Word

QUARTER = 2**47
"""The steps in π/2. Angles are held as whole steps, so that those which differ only by rounding are
the same."""
EIGHTH = QUARTER // 2
_STEP = math.pi / 2 / QUARTER
_TYPICAL_USE = 0.76
"""The mean error of an approximation, as a fraction of the error that it was allowed."""
_T_OFFSET = -2.0
"""The mean T count for the error ε is 3 log₂(1/ε) plus this, as measured from 1e-4 to 1e-12."""
_NEAR_T_OFFSET = -5.0
"""At a small angle δ from a multiple of π/4 it is 2 log₂(1/(ε δ)) plus this, if that is more."""


def in_steps(angle: float) -> int:
    """The angle in whole steps, from −π to π."""
    return round(math.remainder(angle, 2 * math.pi) / _STEP)


def split(steps: int) -> tuple[int, int]:
    """The size of an angle as a multiple of π/2 and a signed remainder."""
    quarters, shifted = divmod(abs(steps) + EIGHTH - 1, QUARTER)
    return quarters, shifted - EIGHTH + 1


def remainder(angle: float) -> int:
    return abs(split(in_steps(angle))[1])


def rounded(size: int) -> Word:
    """The multiple of π/4 that is nearest to a remainder."""
    miss = min(size, EIGHTH - size)
    error = miss * _STEP / 2 + gridsynth.ROUNDING_ERROR if miss else 0.0
    return Word(() if miss == size else ("t",), error)


def typical_t_count(error: Array | float) -> Array:
    return np.asarray(np.maximum(3 * np.log2(1 / error) + _T_OFFSET, 1.0))


@dataclass(frozen=True)
class Allotment:
    """`kept` says how often each remainder that needs approximating occurs. They share `left`,
    and the others are rounded off for the error `spent`."""

    kept: Mapping[int, int]
    unseen: int
    spent: float
    left: float

    @property
    def rotations(self) -> int:
        return sum(self.kept.values()) + self.unseen

    @property
    def per_rotation(self) -> float:
        """The error allowed to each rotation. An even split gives the fewest T gates in all."""
        return self.left / max(self.rotations, 1)

    def error(self, words: Mapping[int, Word]) -> float:
        """A bound on the distance from the exact circuit: the errors of all rotations, added."""
        return self.spent + math.fsum(
            times * words[size].error for size, times in self.kept.items()
        )

    def expected_t_counts(self) -> dict[int, float]:
        """What each kept remainder is likely to take, without synthesising it."""
        if not self.kept:
            return {}
        sizes = np.array(list(self.kept))
        miss = np.minimum(sizes, EIGHTH - sizes) * _STEP
        near = 2 * np.log2(1 / (self.per_rotation * miss)) + _NEAR_T_OFFSET
        counts = np.maximum(typical_t_count(self.per_rotation), near)
        return dict(zip(self.kept, counts.tolist(), strict=True))

    def synthesise(self) -> dict[int, Word]:
        """The gates for each kept remainder. What one leaves of its share goes to the later ones,
        so the most frequent come first."""
        words: dict[int, Word] = {}
        left, waiting = self.left, self.rotations
        order = sorted(self.kept.items(), key=lambda item: -item[1])
        for size, times in progress.track(order, len(order), "approximating rotations"):
            share = left / waiting
            waiting -= times
            # Aim for the share on average, but always leave most of theirs to the others.
            reserved = waiting * max(_TYPICAL_USE * share, gridsynth.FINEST_ERROR / 2)
            allowed = min(share / _TYPICAL_USE, (left - reserved) / times)
            words[size] = gridsynth.approximate(size * _STEP, allowed)
            left -= times * words[size].error
        return words


def allot(remainders: Mapping[int, int], budget: float, unseen: int = 0) -> Allotment:
    """Round off those nearest to a multiple of π/4, as far as that saves T gates: each leaves less
    of the budget to the others. `unseen` counts further rotations, whose angles are not known."""
    sizes = np.array(list(remainders), np.int64)
    times = np.array(list(remainders.values()), float)
    misses = np.minimum(sizes, EIGHTH - sizes)
    errors = np.where(misses, misses * _STEP / 2 + gridsynth.ROUNDING_ERROR, 0.0)
    order = np.argsort(errors, kind="stable")
    spent = np.concatenate([[0.0], np.cumsum((times * errors)[order])])
    waiting = unseen + times.sum() - np.concatenate([[0.0], np.cumsum(times[order])])
    shares = (budget - spent) / np.maximum(waiting, 1)
    totals = waiting * typical_t_count(np.maximum(shares, np.finfo(float).tiny))
    totals[(shares < 0) | (shares == 0) & (waiting > 0)] = np.inf
    cut = max(int(totals.argmin()), int((misses == 0).sum()))
    kept = {size: remainders[size] for size in sizes[np.sort(order[cut:])].tolist()}
    return Allotment(kept, unseen, float(spent[cut]), budget - float(spent[cut]))
