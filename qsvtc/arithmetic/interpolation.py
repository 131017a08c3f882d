"""Any function of the clock as a piecewise polynomial, in the degree and segments that cost least.

`segments.py` fits the polynomials and `piecewise.py` makes their gates. This is the search.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from qsvtc.arithmetic import model, piecewise, reversible
from qsvtc.arithmetic.fixed import top_above
from qsvtc.arithmetic.horner import Formats
from qsvtc.arithmetic.segments import (
    EVERY_CODE_BITS,
    MAX_DEGREE,
    FitTarget,
    Function,
    Segments,
    Tree,
    grow,
)
from qsvtc.arrays import Array
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Block

_LEAST_FIT_FRACTION = 1 / 8
"""The fit gets at least this fraction of the error that rounding to `value` leaves. One more guard
bit is cheaper than the segments that a closer fit would take."""
_GUARD_BITS = range(1, 6)
"""Fraction bits to try, beyond those of the error allowed."""
_MAX_FRACTION_BITS = 50
"""Coefficients are doubles, which hold little more."""
_MARGINS = (1.0, 1.3, 2.0)
"""Factors on the estimated rounding error, tried in turn until the gates pass their check."""
_OPTIMISTIC_MARGINS = (0.4, 0.7)
"""Smaller factors, tried first on a narrow clock. Its few codes seldom hold the worst case, and the
check of every one is quick."""
_LEAST_OPTIMISTIC_ERROR = 2.0**-12
"""Below this error the search is too long to repeat for the few gates that optimism can save."""
_CLOSE_PRICE = 1.25
"""Prices are estimates, so a plain table that seems this much dearer is built and counted too."""
_WORTH_A_DEGREE = 0.96
"""A higher degree takes many more qubits, so it must save more than the estimate can be off by."""
_LARGEST_ERROR = 1 / 8
"""With more error than this allowed, a few constants beat any polynomial."""
_CHECKED_CODES = 1 << 15
"""About how many codes of a wide clock the gates are checked on."""
_FLIPPED_FRACTION = 0.4
"""The fraction of looked-up bits that differ between segments: half, except among leading bits."""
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
    `error` of the function, or saturated at 0 or its largest. That is checked on every code of a
    clock of up to 15 bits, and on samples of a wider one.
    """
    goal = FitTarget(function, clock_bits, max(first_code, 0), value_bits, error)
    if first_code >= 2**clock_bits:
        return Interpolation(
            Block(name, doc, ()), clock_bits + value_bits, clock_bits, value_bits, 0, 0
        )
    search = _Search(goal, cost)
    optimistic = clock_bits <= EVERY_CODE_BITS and error >= _LEAST_OPTIMISTIC_ERROR
    for margin in (*_OPTIMISTIC_MARGINS, *_MARGINS) if optimistic else _MARGINS:
        choices = search.shortlist(margin)
        if not choices:
            return None
        built = [(_built(goal, choice, cost, name, doc), choice) for choice in choices]
        result, choice = min(built, key=lambda pair: cost.round_trip(pair[0].block.ops))
        codes = _codes_to_check(goal, choice.segments)
        if goal.miss(result.y(codes), goal.at(codes)).max() <= error:
            return result
    return None


def _built(
    goal: FitTarget, choice: "_Choice", cost: CostModel, name: str, doc: str
) -> Interpolation:
    segments, formats = choice.segments, choice.formats
    if formats is None:
        tape = piecewise.table(goal, segments, cost.prefers_ands)
    else:
        tape = piecewise.polynomial(goal, segments, formats, cost.prefers_ands)
    return Interpolation(
        block=Block(name, doc, tuple(tape.ops)),
        width=tape.pool.end,
        clock_bits=goal.clock_bits,
        value_bits=goal.value_bits,
        degree=formats.degree if formats else 0,
        segments=len(segments.start),
    )


def _codes_to_check(goal: FitTarget, segments: Segments) -> Array:
    if 1 << goal.clock_bits <= _CHECKED_CODES:
        return np.arange(goal.first_code, 1 << goal.clock_bits)
    first = np.maximum(segments.start, goal.first_code)[:, None]
    last = (segments.start + (1 << segments.bits) - 1)[:, None]
    steps = max(_CHECKED_CODES // len(first), 2)
    return np.asarray(first + (last - first) * np.arange(steps + 1) // steps).ravel()


@dataclass(frozen=True)
class _Choice:
    """The `chosen` segments of a tree, with no `formats` if they are constants."""

    lookup_price: float
    arithmetic_price: float
    tree: Tree
    chosen: Array
    formats: Formats | None

    @property
    def price(self) -> float:
        return self.lookup_price + self.arithmetic_price

    @property
    def segments(self) -> Segments:
        rows = np.flatnonzero(self.chosen)
        return self.tree.segments.where(rows[np.argsort(self.tree.segments.start[rows])])


class _Search:
    def __init__(self, goal: FitTarget, cost: CostModel) -> None:
        self.goal, self.cost = goal, cost
        self._trees: dict[int, Tree | None] = {}
        ands = cost.prefers_ands
        narrow, wide = (
            cost.round_trip(reversible.growing_adder(w, ands).block.ops) for w in (1, 2)
        )
        self._adder_bit, self._first_adder_bit = wide - narrow, narrow
        self._shifted_bit = cost.round_trip(reversible.shift_if(2, 1).block.ops)
        # Without ANDs, neighbouring branches of the lookup share one of their four Toffolis.
        self._branch = 2 * cost.count(ands=1) * (1 if ands else 0.75) + 2 * cost.cx
        self._room = goal.error - 2.0**-goal.value_bits / 2
        """The error that is left after rounding to `value`."""

    def shortlist(self, margin: float) -> list[_Choice]:
        """The cheapest choice by estimate, and a plain table if that comes close."""
        table = self._constants()
        best = self._best_degree(table, margin)
        if best is None:
            return []
        if table and table is not best and table.price < _CLOSE_PRICE * best.price:
            return [table, best]
        return [best]

    def _best_degree(self, best: _Choice | None, margin: float) -> _Choice | None:
        """Raise the degree until that stops paying."""
        if self._room <= 0 or self.goal.error > _LARGEST_ERROR:
            return best
        for degree in range(1, MAX_DEGREE + 1):
            choice = self._polynomials(degree, margin)
            if choice is None:
                continue
            if best is None or choice.price < _WORTH_A_DEGREE * best.price:
                best = choice
            # A higher degree saves only on the lookup, and spends more on arithmetic.
            least_next = choice.arithmetic_price * (degree + 1) / degree
            if least_next >= best.price or (choice is not best and least_next > choice.price / 2):
                break
        return best

    def _tree(self, degree: int) -> Tree | None:
        if degree not in self._trees:
            loosest = self._room if degree else self.goal.error
            tightest = loosest * _LEAST_FIT_FRACTION if degree else loosest
            self._trees[degree] = grow(self.goal, degree, loosest / 2, tightest)
        return self._trees[degree]

    def _constants(self) -> _Choice | None:
        tree = self._tree(0)
        if tree is None or not tree.unsplit_needs[0] <= self.goal.error:
            return None
        chosen = tree.within(np.array([self.goal.error, 0]))
        price = self._lookup_price(int(chosen.sum()), self.goal.value_bits)
        return _Choice(price, 0, tree, chosen, None)

    def _polynomials(self, degree: int, margin: float) -> _Choice | None:
        """Add guard bits until that stops paying."""
        tree, best = self._tree(degree), None
        for guard in _GUARD_BITS:
            bits = guard - top_above(self._room)
            if tree is None or bits > _MAX_FRACTION_BITS:
                break
            # A product by t halves an error, so each sum can do with a bit less than the last.
            tapered = tuple(bits - k for k in range(degree + 1))
            schedules = [tapered, (bits, *tapered[:-1])] if degree > 1 else [tapered]
            choice = _cheapest(self._narrowed(tree, each, margin) for each in schedules)
            if best and _cheapest([best, choice]) is best:
                break
            best = choice
        return best

    def _narrowed(self, tree: Tree, fractions: tuple[int, ...], margin: float) -> _Choice | None:
        """From the narrowest formats that the tree allows, widen while shorter lookups pay."""
        _, span, *bounds = tree.unsplit_needs.tolist()
        best = self._priced(tree, Formats.holding(bounds, fractions, max(int(span), 1)), margin)
        while best and best.formats:
            choice = _cheapest(self._priced(tree, wider, margin) for wider in _wider(best.formats))
            if choice is None or choice.price >= best.price:
                break
            best = choice
        return best

    def _priced(self, tree: Tree, formats: Formats, margin: float) -> _Choice | None:
        goal, bits = self.goal, formats.fractions[0]
        dropped = max(2.0**-goal.value_bits - 2.0**-bits, 0) / 2
        fit_error = goal.error - dropped - margin * formats.likely_noise
        if not tree.unsplit_needs[0] <= fit_error or formats.span > goal.clock_bits:
            return None
        if piecewise.sign_bits(goal, formats) < 1:
            return None
        sums = range(1, formats.degree + 1)
        limits = np.array(
            [fit_error, formats.span, *(formats.reach(k) - formats.worst_noise(k) for k in sums)]
        )
        chosen = tree.within(np.maximum(limits, tree.unsplit_needs))
        spans = tree.needs[1, chosen]
        longest_shift = int(formats.span - spans.min(where=spans > 0, initial=formats.span))
        lookup = self._lookup_price(len(spans), sum(formats.widths))
        return _Choice(
            lookup, self._arithmetic_price(formats, longest_shift), tree, chosen, formats
        )

    def _arithmetic_price(self, formats: Formats, longest_shift: int) -> float:
        price = 0
        for stage in range(longest_shift.bit_length()):
            places = 1 << stage
            price += self._shifted_bit * min(formats.t_bits + places - 1, formats.span - places)
        for rows, sum_bits in zip(formats.rows, formats.widths, strict=False):
            for width in rows[1:]:
                complement = 2 * width * self.cost.cx
                price += self._first_adder_bit + (width - 1) * self._adder_bit + complement
            price += (sum_bits - 1) * self._adder_bit
        return price

    def _lookup_price(self, segments: int, word_bits: int) -> float:
        return segments * (self._branch + 2 * _FLIPPED_FRACTION * word_bits * self.cost.cx)


def _cheapest(choices: Iterable[_Choice | None]) -> _Choice | None:
    return min((choice for choice in choices if choice), key=lambda c: c.price, default=None)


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
