"""Polynomials that fit a function of the clock on aligned runs of 2^k codes.

Within a segment the variable is t = (code - start + 1/2) / size - 1/2, so |t| < 1/2. Nothing here
calls BLAS or LAPACK, whose last digits differ between machines and would change the gates.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from qsvtc.arrays import Array

Function = Callable[[Array], Array]

MAX_DEGREE = 6
"""Enough for 40 bits of a smooth function in a few hundred segments."""
_MAX_CANDIDATES = 1 << 14
"""The most segments tried for one degree. A quarter to a half of them could end up in a lookup."""
_SAMPLES_A_SEGMENT = 48
"""A kink between samples then hides only about a sixth of the error that it causes."""
EVERY_CODE_BITS = 12
"""A clock this narrow is fitted on every code, and a wider one on at least as many."""
_PROBES = np.unique(np.arange(16, 32)[:, None] << np.arange(32) >> 4) - 1
"""Distances from the first code, sixteen to an octave. Rules vary on the scale of τ, which evenly
spaced samples of a wide clock can step over."""


@dataclass(frozen=True)
class FitTarget:
    """value is 0 below `first_code`, and from there on within `error` of `function`."""

    function: Function
    clock_bits: int
    first_code: int
    value_bits: int
    error: float

    @property
    def largest_value(self) -> float:
        return 1 - 2.0**-self.value_bits

    def miss(self, value: Array, wanted: Array) -> Array:
        """The error of a value. The largest has none when still more is wanted."""
        saturated = (value == self.largest_value) & (wanted > value)
        return np.where(saturated, 0, np.abs(value - wanted))

    def at(self, codes: Array) -> Array:
        """The function within [0, 1], on codes of any shape from `first_code` on."""
        if self.clock_bits <= EVERY_CODE_BITS:
            return np.asarray(self._table[codes - self.first_code])
        return self._evaluate(codes.ravel()).reshape(codes.shape)

    @cached_property
    def _table(self) -> Array:
        return self._evaluate(np.arange(self.first_code, 1 << self.clock_bits))

    def _evaluate(self, codes: Array) -> Array:
        values = np.asarray(self.function(codes.astype(float)), float)
        return np.asarray(np.clip(np.broadcast_to(values, codes.shape), 0, 1))


class Segments(NamedTuple):
    """One row for each segment. It has 2^`bits` codes from `start`, and the polynomial with
    `coefficients` (constant first) is within `error` of the function there."""

    start: Array
    bits: Array
    coefficients: Array
    error: Array

    def where(self, chosen: Array) -> "Segments":
        return Segments(*(column[chosen] for column in self))


@dataclass(frozen=True)
class Tree:
    """Segments and their halves, to choose from. `parent` is a row, or -1 for the whole clock.

    `needs` has a column for each segment: its error, the `bits` of its t (0 if it is constant),
    and the size of each partial sum of Horner's rule. Each is raised to the largest among the
    segment's parts, so that limits which a segment meets are met by its parts too.
    """

    segments: Segments
    parent: Array
    needs: Array
    unsplit_needs: Array
    """The largest needs among segments whose halves were not tried. No limit can be lower."""

    def within(self, limits: Array) -> Array:
        """Which segments are the largest that meet `limits`. Together they cover the codes."""
        meets = (self.needs <= limits[:, None]).all(axis=0)
        return np.asarray(meets & ~np.append(meets, False)[self.parent])


def partial_sum_bounds(coefficients: Array, reach: Array | float = 0.5) -> Array:
    """For |t| up to `reach`, a bound on c_k + t (c_(k+1) + ...) for each k."""
    bounds = np.abs(coefficients)
    for k in reversed(range(bounds.shape[1] - 1)):
        bounds[:, k] += reach * bounds[:, k + 1]
    return np.asarray(bounds)


def grow(goal: FitTarget, degree: int, loosest: float, tightest: float) -> Tree | None:
    """Halve the clock until the fits are within `tightest`, or give None if that takes too many
    segments. A segment on which a constant is within `tightest` gets that constant."""
    levels: list[Segments] = []
    parents, splits = [np.array([-1])], []
    starts, count = np.zeros(1, np.int64), 0
    parent_error = np.array([np.inf])
    for bits in reversed(range(goal.clock_bits + 1)):
        if count + len(starts) > _MAX_CANDIDATES:
            return None
        level = _fit_level(goal, degree, starts, bits, tightest)
        split = level.error > tightest
        # Halves also have smaller coefficients, which may pay for a longer lookup. A polynomial
        # through very few codes can be exact and yet wild, so those are always halved.
        worth_halving = (parent_error > loosest) | (1 << bits <= 2 * (degree + 1))
        split |= worth_halving & level.coefficients[:, 1:].any(axis=1)
        split &= bits > 0
        levels.append(level)
        splits.append(split)
        if not split.any():
            break
        rows = np.repeat(np.flatnonzero(split), 2)
        halves = starts[rows] + (np.arange(len(rows)) % 2 << bits - 1)
        live = halves + (1 << bits - 1) > goal.first_code
        parents.append(count + rows[live])
        count += len(starts)
        starts, parent_error = halves[live], level.error[rows[live]]

    segments = Segments(*(np.concatenate(column) for column in zip(*levels, strict=True)))
    sloped = segments.coefficients[:, 1:].any(axis=1)
    # Aligning a short segment can move its t by half a code, which the bounds allow for.
    sums = partial_sum_bounds(segments.coefficients, 0.5 + 0.5**segments.bits)
    needs = np.column_stack([segments.error, np.where(sloped, segments.bits, 0), sums[:, 1:]])
    end = len(needs)
    for rows in reversed(parents[1:]):
        np.maximum.at(needs, rows, needs[end - len(rows) : end].copy())
        end -= len(rows)
    unsplit = needs[~np.concatenate(splits)].max(axis=0)
    return Tree(segments, np.concatenate(parents), np.ascontiguousarray(needs.T), unsplit)


def _fit_level(goal: FitTarget, degree: int, starts: Array, bits: int, flat: float) -> Segments:
    """Fits on segments of one size. Only the first can hold codes below `first_code`."""
    samples = max(_SAMPLES_A_SEGMENT, 1 << max(EVERY_CODE_BITS - goal.clock_bits + bits, 0))
    skipped = max(goal.first_code - int(starts[0]), 0)
    coefficients, error = np.zeros((len(starts), degree + 1)), np.full(len(starts), np.inf)
    whole = slice(1 if skipped else 0, None)
    if len(starts[whole]):
        basis = _basis(bits, 0, samples)
        coefficients[whole], error[whole] = _fit(goal, degree, starts[whole], basis, flat)
    # With its lower half all skipped, a segment is no better than its upper half.
    if 0 < 2 * skipped < 1 << bits:
        basis = _basis(bits, skipped, samples)
        coefficients[:1], error[:1] = _fit(goal, degree, starts[:1], basis, flat)
    if samples < 1 << bits:
        error[0] = max(error[0], _probed_error(goal, int(starts[0]), bits, coefficients[0]))
    return Segments(starts, np.full(len(starts), bits), coefficients, error)


def _probed_error(goal: FitTarget, start: int, bits: int, coefficients: Array) -> float:
    codes = goal.first_code + _PROBES
    codes = codes[(codes >= start) & (codes < start + (1 << bits))]
    if not len(codes):
        return 0.0
    t = (codes - start + 0.5) / (1 << bits) - 0.5
    return float(goal.miss(np.polyval(coefficients[::-1], t), goal.at(codes)).max())


class _Basis(NamedTuple):
    """Orthogonal polynomials on the codes `offsets` of a segment, one in each row: their `values`
    there, the `duals` that project a function onto them, and their `coefficients`."""

    offsets: Array
    values: Array
    duals: Array
    coefficients: Array


@lru_cache(maxsize=512)
def _basis(bits: int, skipped: int, samples: int) -> _Basis:
    """With Chebyshev's weight, least squares comes close to the least worst error."""
    codes = (1 << bits) - skipped
    count = min(samples, codes)
    offsets = skipped + np.arange(count) * (codes - 1) // max(count - 1, 1)
    t = (offsets + 0.5) / (1 << bits) - 0.5
    weights = 1 / np.sqrt((np.arange(count) + 0.25) * (count - 0.75 - np.arange(count)))
    rows = min(count, MAX_DEGREE + 1)
    values, duals = np.ones((rows, count)), np.zeros((rows, count))
    coefficients = np.eye(rows, MAX_DEGREE + 1)
    for k in range(rows):
        if k:
            raised = t * values[k - 1]
            overlaps = (duals[:k] * raised).sum(axis=1, keepdims=True)
            values[k] = raised - (overlaps * values[:k]).sum(axis=0)
            coefficients[k, 1:] = coefficients[k - 1, :-1]
            coefficients[k] -= (overlaps * coefficients[:k]).sum(axis=0)
        duals[k] = weights * values[k] / (weights * values[k] * values[k]).sum()
    return _Basis(offsets, values, duals, coefficients)


def _fit(
    goal: FitTarget, degree: int, starts: Array, basis: _Basis, flat: float
) -> tuple[Array, Array]:
    """The coefficients on each segment, and their error."""
    wanted = goal.at(starts[:, None] + basis.offsets)
    if not degree:
        return _nearest_values(goal, wanted)
    sloped = np.ptp(wanted, axis=1, keepdims=True) > 2 * flat
    coefficients = np.zeros((len(starts), degree + 1))
    coefficients[:, 0] = wanted[:, 0]
    rest = wanted - wanted[:, :1]
    for k in range(1, min(degree + 1, len(basis.values))):
        overlap = np.where(sloped, (rest * basis.duals[k]).sum(axis=1, keepdims=True), 0)
        rest -= overlap * basis.values[k]
        coefficients += overlap * basis.coefficients[k, : degree + 1]
    least, most = rest.min(axis=1), rest.max(axis=1)
    coefficients[:, 0] += (most + least) / 2
    return coefficients, (most - least) / 2


def _nearest_values(goal: FitTarget, wanted: Array) -> tuple[Array, Array]:
    """The best constants that `value` can hold exactly, and their error."""
    least, most = wanted.min(axis=1), wanted.max(axis=1)
    nearest = np.round((least + most) / 2 * 2.0**goal.value_bits) / 2.0**goal.value_bits
    nearest = np.minimum(nearest, goal.largest_value)
    return nearest[:, None], np.maximum(goal.miss(nearest, least), goal.miss(nearest, most))
