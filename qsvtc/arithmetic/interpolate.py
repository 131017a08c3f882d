"""Any function of the clock as a piecewise polynomial, in the degree and segments that cost least.

`segments.py` fits the polynomials and `piecewise.py` makes their gates. This is the search.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from qsvtc.arithmetic import blocks, model, piecewise
from qsvtc.arithmetic.horner import Formats
from qsvtc.arithmetic.segments import (
    MAX_DEGREE,
    Function,
    Goal,
    Segments,
    Tree,
    grow,
)
from qsvtc.cost import CostModel
from qsvtc.ir import Array, Block

_LEAST_FIT_SHARE = 1 / 8
"""Of the error that rounding to `value` leaves, the fit gets at least this share. One more guard
bit is cheaper than the segments that a closer fit would take."""
_GUARD_BITS = range(1, 6)
"""Fraction bits to try, beyond those of the error allowed."""
_MAX_FRACTION_BITS = 50
"""Coefficients are doubles, which hold little more."""
_CAUTIONS = (1.0, 1.3, 2.0)
"""Factors on the estimated rounding error, tried in turn until the gates pass their check."""
_CHECKED_CODES = 1 << 15
"""About how many codes of a wide clock the gates are checked on."""
_FLIPPED_SHARE = 0.4
"""The share of the looked-up bits that differ between segments: half, but for the leading ones."""
_DOC = "value = a piecewise polynomial of the clock"


@dataclass(frozen=True, eq=False)
class Interpolation:
    """The block acts on the clock, which it leaves as garbage, then `value`, then work qubits."""

    block: Block
    width: int
    clock_bits: int
    value_bits: int
    degree: int
    segments: int

    def y(self, codes: Array) -> Array:
        """What the gates give for each clock code."""
        return model.value_of(self.block, self.width, self.clock_bits, self.value_bits, codes)


def interpolation(
    function: Function,
    clock_bits: int,
    first_code: int,
    value_bits: int,
    error: float,
    cost: CostModel,
    name: str = "interpolate",
    doc: str = _DOC,
) -> Interpolation | None:
    """Gates for value = 2^value_bits × function(clock), or None if none of a sane size will do.

    value is exactly 0 below `first_code`, where `function` is never called. Elsewhere it is within
    `error` of the function, held between 0 and the largest value. That is checked on every code of
    a clock of up to 15 bits, and on samples of a wider one.
    """
    goal = Goal(function, clock_bits, max(first_code, 0), value_bits, error)
    if first_code >= 2**clock_bits:
        return Interpolation(
            Block(name, doc, ()), clock_bits + value_bits, clock_bits, value_bits, 0, 0
        )
    search = _Search(goal, cost)
    for caution in _CAUTIONS:
        choice = search.cheapest(caution)
        if choice is None:
            return None
        segments = choice.segments
        if choice.formats is None:
            tape = piecewise.table(goal, segments, cost.prefers_ands)
        else:
            tape = piecewise.polynomial(goal, segments, choice.formats, cost.prefers_ands)
        block, degree = Block(name, doc, tuple(tape.ops)), segments.coefficients.shape[1] - 1
        result = Interpolation(
            block, tape.pool.end, clock_bits, value_bits, degree, len(segments.start)
        )
        codes = _codes_to_check(goal, segments)
        if np.abs(result.y(codes) - np.minimum(goal.at(codes), goal.largest_value)).max() <= error:
            return result
    return None


def _codes_to_check(goal: Goal, segments: Segments) -> Array:
    if 1 << goal.clock_bits <= _CHECKED_CODES:
        return np.arange(goal.first_code, 1 << goal.clock_bits)
    first = np.maximum(segments.start, goal.first_code)[:, None]
    last = (segments.start + (1 << segments.bits) - 1)[:, None]
    steps = max(_CHECKED_CODES // len(first), 2)
    return np.asarray(first + (last - first) * np.arange(steps + 1) // steps).ravel()


@dataclass(frozen=True)
class _Choice:
    """The `chosen` segments of a tree, with no `formats` if they are constants."""

    price: float
    tree: Tree
    chosen: Array
    formats: Formats | None

    @property
    def segments(self) -> Segments:
        rows = np.flatnonzero(self.chosen)
        return self.tree.segments.where(rows[np.argsort(self.tree.segments.start[rows])])


class _Search:
    def __init__(self, goal: Goal, cost: CostModel) -> None:
        self.goal, self.cost = goal, cost
        self._trees: dict[int, Tree | None] = {}
        ands = cost.prefers_ands
        narrow, wide = (cost.round_trip(blocks.growing_adder(w, ands).block.ops) for w in (1, 2))
        self._adder_bit, self._first_adder_bit = wide - narrow, narrow
        self._shifted_bit = cost.round_trip(blocks.shift_if(2, 1).block.ops)
        # Without ANDs, neighbouring branches of the lookup share one of their four Toffolis.
        self._branch = 2 * cost.count(ands=1) * (1 if ands else 0.75) + 2 * cost.link
        self._room = goal.error - 2.0**-goal.value_bits / 2
        """The error that is left after rounding to `value`."""

    def cheapest(self, caution: float) -> _Choice | None:
        """Raise the degree until that stops paying."""
        best = self._constants()
        if self._room <= 0 or self.goal.error > 1 / 8:
            return best
        for degree in range(1, MAX_DEGREE + 1):
            choice = min(self._polynomials(degree, caution), key=lambda c: c.price, default=None)
            if choice and (best is None or choice.price < best.price):
                best = choice
            elif best and (choice or degree > 1):
                break
        return best

    def _tree(self, degree: int) -> Tree | None:
        if degree not in self._trees:
            loosest = self._room if degree else self.goal.error
            tightest = loosest * _LEAST_FIT_SHARE if degree else loosest
            self._trees[degree] = grow(self.goal, degree, loosest / 2, tightest)
        return self._trees[degree]

    def _constants(self) -> _Choice | None:
        tree = self._tree(0)
        if tree is None or not tree.unsplit_needs[0] <= self.goal.error:
            return None
        chosen = tree.within(np.array([self.goal.error, 0]))
        return _Choice(
            self._lookup_price(int(chosen.sum()), self.goal.value_bits), tree, chosen, None
        )

    def _polynomials(self, degree: int, caution: float) -> Iterator[_Choice]:
        tree = self._tree(degree)
        if tree is None:
            return
        for guard in _GUARD_BITS:
            bits = guard - math.frexp(self._room)[1]
            if bits > _MAX_FRACTION_BITS:
                break
            # A product by t halves an error, so each sum can do with a bit less than the last.
            tapered = tuple(bits - k for k in range(degree + 1))
            schedules = [tapered, (bits, *tapered[:-1])] if degree > 1 else [tapered]
            for fractions in schedules:
                if choice := self._narrowed(tree, fractions, caution):
                    yield choice

    def _narrowed(self, tree: Tree, fractions: tuple[int, ...], caution: float) -> _Choice | None:
        """From the narrowest formats that the tree allows, widen while shorter lookups pay."""
        _, span, *bounds = tree.unsplit_needs.tolist()
        best = self._priced(tree, Formats.holding(bounds, fractions, max(int(span), 1)), caution)
        while best and best.formats:
            options = (self._priced(tree, wider, caution) for wider in _wider(best.formats))
            choice = min((c for c in options if c), key=lambda c: c.price, default=best)
            if choice.price >= best.price:
                break
            best = choice
        return best

    def _priced(self, tree: Tree, formats: Formats, caution: float) -> _Choice | None:
        goal, bits = self.goal, formats.fractions[0]
        dropped = max(2.0**-goal.value_bits - 2.0**-bits, 0) / 2
        fit_error = goal.error - dropped - caution * formats.likely_noise
        if not tree.unsplit_needs[0] <= fit_error or formats.span > goal.clock_bits:
            return None
        if piecewise.sure_bits(goal, formats) < 1:
            return None
        sums = range(1, formats.degree + 1)
        limits = np.array(
            [fit_error, formats.span, *(formats.reach(k) - formats.worst_noise(k) for k in sums)]
        )
        chosen = tree.within(np.maximum(limits, tree.unsplit_needs))
        spans = tree.needs[1, chosen]
        stages = int(formats.span - spans.min(where=spans > 0, initial=formats.span)).bit_length()
        price = self._lookup_price(len(spans), sum(formats.widths))
        for places in (1 << stage for stage in range(stages)):
            price += self._shifted_bit * min(formats.t_bits + places - 1, formats.span - places)
        for rows, width in zip(formats.rows, formats.widths, strict=False):
            row_bits = sum(rows[1:])
            price += (
                row_bits - len(rows) + width
            ) * self._adder_bit + 2 * row_bits * self.cost.link
            price += (len(rows) - 1) * self._first_adder_bit
        return _Choice(price, tree, chosen, formats)

    def _lookup_price(self, segments: int, word_bits: int) -> float:
        return segments * (self._branch + 2 * _FLIPPED_SHARE * word_bits * self.cost.link)


def _wider(formats: Formats) -> Iterator[Formats]:
    """One more bit in t, in one sum, or in every sum from some k on, with or without one in t."""
    degree = formats.degree
    patterns: set[tuple[int, ...]] = {(k,) for k in range(1, degree + 1)}
    patterns |= {tuple(range(k, degree + 1)) for k in range(1, degree + 2)}
    for pattern in sorted(patterns):
        widths = tuple(width + (k in pattern) for k, width in enumerate(formats.widths))
        if pattern:
            yield Formats(formats.fractions, widths, formats.span)
        yield Formats(formats.fractions, widths, formats.span + 1)
    # Segments twice as long make s_k 2^k times as large.
    doubled = tuple(width + k for k, width in enumerate(formats.widths))
    yield Formats(formats.fractions, doubled, formats.span + 1)
