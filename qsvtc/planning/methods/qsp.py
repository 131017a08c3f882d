"""`method = qsp`: an even polynomial near y(σ), applied by quantum signal processing."""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from qsvtc.analysis import polynomial
from qsvtc.analysis.goal import Goal
from qsvtc.analysis.minimax import series_values
from qsvtc.analysis.phase_factors import phase_factors
from qsvtc.analysis.signal import Signal
from qsvtc.arrays import Array
from qsvtc.circuit.ir import Stage
from qsvtc.encodings.encoding import BlockEncoded, Encoding, Wires
from qsvtc.passes.signal_processing import query_cost, signal_processing
from qsvtc.planning.design import Design
from qsvtc.planning.methods.method import Method
from qsvtc.planning.search import Search
from qsvtc.problem import Problem
from qsvtc.settings import MAX_DEGREE

_LEAST_FRACTION = 0.85
"""A fitted polynomial must keep this fraction of the chance that y/y₁ itself would have. Without
that floor a low degree would pass through the singular values only by being tiny on them."""
_KINK_ERROR = 0.14
"""The worst error of a degree d, at a kink at x where the slope jumps by 1, is about this times
√(1 - x²) / d."""
_HOPELESS = 1.2
"""The degree that `_KINK_ERROR` predicts is good to within this factor."""
_GUESSES = 8
"""The error ripples as the degree grows, so guesses can land near both ends of the range for ever.
After this many guesses, the range is halved instead."""
_BROKEN_DOWN = 2
"""A fit that is this many times worse than one of a lower degree has been spoilt by rounding, and
those of higher degrees would be too."""
_SLOW_DEGREE = 4000
"""Above this degree, a fit takes seconds."""
_MOST_FITTED = 4097
"""A polynomial is fitted to a sample of any more singular values, and then checked on all."""
_NEAR_LOWEST = 1.01
"""Where fits are slow, a degree within this factor of the lowest accurate one will do."""


@dataclass(frozen=True, eq=False)
class PolynomialDesign(Design):
    """If `odd`, one more call of the block encoding is merged in, to multiply the input by A."""

    coefficients: Array
    signal: Signal
    odd: bool

    @cached_property
    def phases(self) -> Array:
        return phase_factors(polynomial.chebyshev_series(self.coefficients, self.odd))

    @property
    def queries(self) -> int:
        return 2 * len(self.coefficients) - 2

    def polynomial(self) -> Array:
        return self.coefficients

    def response(self, sigma: Array) -> Array:
        return polynomial.values(self.signal.x(sigma), self.coefficients)

    def sweep(self, trend: Callable[[Array], Array]) -> tuple[Array, Array]:
        points = polynomial.grid_size(len(self.coefficients))
        sigma = self.signal.sigma(polynomial.grid(points))
        return sigma[sigma <= 1], series_values(self.coefficients, points)[sigma <= 1]

    def stages(self, encoding: Encoding, wires: Wires) -> list[Stage]:
        assert isinstance(encoding, BlockEncoded)
        doc = "an odd polynomial near sigma y" if self.odd else "an even polynomial near y"
        ops = signal_processing(encoding, wires, self.phases)
        return [Stage("signal_processing", f"apply {doc}(sigma)", tuple(ops))]

    def settings(self, problem: Problem) -> dict[str, Any]:
        return {"degree": self.queries}


class _Fit(NamedTuple):
    """Polynomials of one degree, one a row, with their errors and their chances."""

    degree: int
    rows: Array
    errors: Array
    chances: Array


class SignalProcessing(Method):
    name = "qsp"
    uses = ("degree",)
    polynomial = True

    def search(self, search: Search) -> None:
        """Find the lowest accurate degree by closing in from both sides."""
        if pinned := search.problem.settings.degree:
            _offer(search, _fit(search, pinned))
            return
        degree, too_low, least_error = _first_guess(search), 0, math.inf
        too_high: int | None = None
        enough: _Fit | None = None
        for fits in itertools.count(1):
            if enough is None and not search.worthwhile(too_low * query_cost(search.block_encoded)):
                return
            fit = _fit(search, degree)
            if _offer(search.afresh(), fit):
                enough, too_high = fit, degree
            elif search.goal.continuous and fit.errors.min() > _BROKEN_DOWN * least_error:
                too_high = degree
            else:
                too_low, least_error = degree, min(least_error, fit.errors.min())
                _offer(search, fit)  # It may be the nearest miss, which a refusal quotes.
            if too_low == MAX_DEGREE or (too_high and _close(too_low, too_high)):
                break
            if too_high and too_low and (fits > _GUESSES or too_high > _SLOW_DEGREE):
                guess = (too_low + too_high) / 2
            else:
                guess = _next_guess(search.goal, fit, too_low, too_high)
            ceiling = too_high - 2 if too_high else MAX_DEGREE
            degree = min(max(2 * round(guess / 2), too_low + 2), ceiling)
        if enough:
            _offer(search, enough)


def _close(too_low: int, too_high: int) -> bool:
    return too_high - too_low <= 2 or _SLOW_DEGREE < too_high <= too_low * _NEAR_LOWEST


def _first_guess(search: Search) -> int:
    goal, encoding = search.goal, search.block_encoded
    if not (goal.continuous and goal.rule.is_soft):
        return 2
    kink = float(encoding.signal.x(np.array(goal.tau)))
    slope = 1 / (kink * encoding.signal.power)
    degree = _KINK_ERROR * slope * math.sqrt(1 - kink**2) / goal.budget
    if degree > _HOPELESS * MAX_DEGREE:
        raise search.problem.error(
            "tau",
            f"this `tau` and `tolerance` need a polynomial of degree about {degree:.2g}, past the "
            f"limit of {MAX_DEGREE:,}",
            "raise `tau` or `tolerance`; the degree is inversely proportional to both",
        )
    return min(2 * math.ceil(degree / 2), MAX_DEGREE)


def _next_guess(goal: Goal, last: _Fit, too_low: int, too_high: int | None) -> float:
    if goal.continuous and goal.rule.is_soft:
        # At a kink, the error is inversely proportional to the degree.
        guess = last.degree * float(last.errors.min()) / goal.budget
        if last.degree > _SLOW_DEGREE:
            # Aim a little past it, so that one more fit closes the bracket.
            guess *= _NEAR_LOWEST ** (0.3 if guess > last.degree else -0.3)
        return guess
    return (too_low + too_high) / 2 if too_high else 2.0 * too_low


def _fit(search: Search, degree: int) -> _Fit:
    encoding, goal = search.block_encoded, search.goal
    signal, odd = encoding.signal, encoding.deferred
    if len(goal.sigma) > _MOST_FITTED:
        goal = goal.sampled(_MOST_FITTED)
    rows = polynomial.candidates(goal, degree, signal, odd)
    if goal.continuous:
        design = PolynomialDesign(rows[0], signal, odd)
        sigma, amplitudes = design.sweep(goal.rule.y)
        if degree > _SLOW_DEGREE or goal.rule.gap:
            # The grid misses the kink and the ends of a gap, where the error is at its worst.
            sigma = np.concatenate([goal.sigma, sigma])
            amplitudes = np.concatenate([design.response(goal.sigma), amplitudes])
        counted = goal.rule.outside_gap(sigma)
        judged = replace(goal, sigma=sigma[counted]).judge(amplitudes[None, counted])
        return _Fit(degree, rows, *judged)
    x = signal.x(goal.sigma)
    errors, chances = goal.judge(rows @ polynomial.basis(x, rows.shape[1]).T)
    peak = (goal.wanted * x if odd else goal.wanted).max()
    usable = chances >= _LEAST_FRACTION * goal.judge(goal.wanted[None] / peak)[1]
    usable[-1] = True  # The last row is the curve's own series, which no fit has shrunk.
    return _Fit(degree, rows[usable], errors[usable], chances[usable])


def _offer(search: Search, fit: _Fit) -> bool:
    encoding = search.block_encoded
    return search.offer(
        fit.degree * query_cost(encoding),
        (fit.errors, fit.chances),
        lambda row: PolynomialDesign(fit.rows[row], encoding.signal, encoding.deferred),
    )
