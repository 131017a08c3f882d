"""Estimate a circuit's fidelity and chance of success from samples of the input's spectrum."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from qsvtc.analysis.amplification import amplified
from qsvtc.analysis.sampling import Samples, Total, samples_along
from qsvtc.arrays import Array
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.numbers import norm as norm_of
from qsvtc.matrices.sampled import first_samples, sampler_of
from qsvtc.planning.starts import start_of
from qsvtc.planning.task import Task
from qsvtc.records import Estimate

_REFINED: WeakKeyDictionary[Matrix, dict[object, Samples]] = WeakKeyDictionary()
"""A matrix's samples, as they were refined for a threshold and a rule. That takes seconds, and one
matrix is planned under several methods and settings."""
_ALONG: WeakKeyDictionary[Matrix, dict[object, tuple[Samples | None, float]]] = WeakKeyDictionary()
"""The same from the last vector that was asked about, with that vector's norm."""
_LEAST_ERROR = 1e-3
"""Sums that seem exact are given this relative error, since nothing proves that they are."""
_PRESENT = 1e-4
"""A random vector gives a true singular value less weight than this once in a hundred times."""


class Outcome(NamedTuple):
    """The squared norm of what one attempt keeps, split into the parts `parallel` and `orthogonal`
    to the answer. `orthogonal_in_gap` is the part of `orthogonal` that comes from singular values
    in the rule's gap."""

    parallel: Total
    orthogonal: Total
    orthogonal_in_gap: float

    @property
    def fidelity(self) -> float:
        weight = self.parallel.value + self.orthogonal.value
        return math.sqrt(self.parallel.value / weight) if weight else 0.0


@dataclass(frozen=True, eq=False)
class SampledState:
    """A problem's input state, with singular values in units of the bound on σ₁."""

    problem: Task
    samples: Samples
    size: float | None = None
    """If the input is a vector, its norm in that unit. The samples are those of the unit vector."""

    @classmethod
    def of(cls, problem: Task) -> "SampledState | None":
        """None if applying the matrix to vectors is impossible or would take too long."""
        if problem.request.input.start:
            return cls._of_vector(problem)
        matrix, key = problem.matrix, (problem.tau, problem.settings.shrink)
        known = _REFINED.setdefault(matrix, {})
        if key not in known:
            sampler, first = sampler_of(matrix), first_samples(matrix)
            if sampler is None or first is None:
                return None
            rule = replace(problem, ceiling=None).rule
            known[key] = sampler.refined(
                first, [np.square, lambda sigma: np.square(sigma * rule.y(sigma))]
            )
        if problem.ceiling is None:
            return cls(problem, known[key])
        return cls(problem, known[key].scaled(matrix.sigma_max / problem.sigma_max))

    @classmethod
    def _of_vector(cls, problem: Task) -> "SampledState | None":
        matrix, given = problem.matrix, problem.request.input
        assert given.start
        known, key = _ALONG.setdefault(matrix, {}), (given.start, given.multiplied)
        if key not in known:
            operator = matrix.linear_operator()
            if operator is None or given.start.linear_operator() is None:
                return None
            start = start_of(problem)
            size, work = norm_of(start), matrix.product_work
            known.clear()
            known[key] = samples_along(operator, matrix.sigma_max, work, start / (size or 1)), size
        samples, size = known[key]
        if samples is None:
            return None
        factor = matrix.sigma_max / problem.sigma_max
        samples = replace(samples.scaled(factor), counts=samples.counts / factor**2)
        return cls(problem, samples, size / problem.sigma_max)

    @property
    def sigma_1(self) -> float:
        """In the matrix's own units."""
        return self.samples.largest * self.problem.sigma_max

    @cached_property
    def weight(self) -> Total:
        """The squared Frobenius norm."""
        weight = self.samples.total(self.samples.places**2)
        if not weight.value:
            cause = "the matrix is zero: it takes every sampled vector to zero"
            raise self.problem.error("matrix", cause, "give a matrix with a nonzero entry")
        if self.size is None and (exact := self.problem.matrix.frobenius_norm):
            return Total((exact / self.problem.sigma_max) ** 2, 0.0)
        return weight

    @cached_property
    def _y(self) -> Array:
        return self.problem.rule.y(self.samples.places)

    @cached_property
    def _in_gap(self) -> Array:
        return np.asarray(~self.problem.rule.outside_gap(self.samples.places))

    @cached_property
    def answer(self) -> Total:
        """The squared norm of the answer."""
        return self.samples.total(np.square(self.samples.places * self._y))

    def outcome(self, response: Callable[[Array], Array]) -> Outcome:
        """`response` gives a design's amplitudes. The orthogonal part is summed by itself, since as
        a difference of two estimates it would drown in their errors."""
        sigma, total = self.samples.places, self.samples.total
        amplitudes = response(sigma)

        def orthogonal(factor: float, region: Array) -> Total:
            return total(np.square(sigma * (amplitudes - factor * self._y)) * region, ripples=True)

        above = (self._y > 0) & ~self._in_gap
        factor = min(self._factors(amplitudes), key=lambda f: orthogonal(f, self._y > 0).value)
        in_gap = orthogonal(factor, self._in_gap)
        outside = orthogonal(factor, above).plus(orthogonal(factor, ~above & ~self._in_gap))
        return Outcome(self.answer.times(factor**2), outside.plus(in_gap), in_gap.value)

    def _factors(self, amplitudes: Array) -> list[float]:
        """Two estimates of the multiple of y that is nearest to the amplitudes."""
        products = self.samples.places**2 * self._y
        counts, nodes = self.samples.counts, slice(len(self.samples.counts))
        if not (self.answer.value and products[nodes].any()):
            return [0.0]
        return [
            self.samples.total(products * amplitudes.clip(0)).value / self.answer.value,
            counts @ (products * amplitudes)[nodes] / (counts @ (products * self._y)[nodes]),
        ]

    def start(self, norm: float | None) -> Total:
        """The square of `norm`, where None stands for the Frobenius norm."""
        weight = self.weight  # It refuses a matrix that is zero.
        if not norm:
            return weight
        return Total((norm / self.problem.sigma_max / (self.size or 1)) ** 2, 0.0)

    def estimate(self, outcome: Outcome, norm: float | None, rounds: int) -> Estimate:
        """The circuit starts from A / `norm`."""
        start = self.start(norm)
        chance, error = outcome.parallel.plus(outcome.orthogonal).times(1 / start.value)
        error = math.hypot(error, chance * start.error / start.value, _LEAST_ERROR * chance)
        probability = amplified(chance, rounds)
        nearby = [amplified(max(chance + side * error, 0), rounds) for side in (-1, 1)]
        return {
            "fidelity": outcome.fidelity,
            "input_fidelity": self.outcome(np.ones_like).fidelity,
            "probability": probability,
            "probability_error": max(abs(other - probability) for other in nearby),
            "sigma_1": self.sigma_1,
            "samples": self.samples.vectors_used,
        }

    @cached_property
    def values_in_gap(self) -> Array:
        """The sampled singular values in the gap, the nearest to τ first."""
        samples, rule = self.samples, self.problem.rule
        present = samples.counts * samples.vectors > _PRESENT
        sigma = (
            samples.sigma[present] if samples.spread is None else samples.spread[present].ravel()
        )
        sigma = sigma[~rule.outside_gap(sigma)]
        return np.asarray(sigma[np.argsort(np.abs(sigma - rule.tau))])

    @property
    def size_above_tau(self) -> float:
        """Of a vector, in the matrix's own units."""
        weight = self.samples.total(self.samples.places**2 * (self._y > 0)).value
        return math.sqrt(weight) * (self.size or 0) * self.problem.sigma_max

    @property
    def fraction_in_gap(self) -> float:
        """The weight of the input in the gap, as a fraction of the weight in and above it."""
        sigma = self.samples.places
        inside = self.samples.total(sigma**2 * self._in_gap, ripples=True).value
        above = self.samples.total(sigma**2 * ((self._y > 0) & ~self._in_gap)).value
        return inside and inside / (inside + above)
