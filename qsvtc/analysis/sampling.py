"""Sums over the singular values of a matrix that can only be applied to vectors.

Separate Lanczos runs from a few random vectors estimate such a sum well if many singular values
contribute to it (Ubaru, Chen and Saad, 2017). On low-rank data a few values carry it all, and a
random vector weighs each very unevenly. A block of vectors then finds those values one by one, and
samples only the rest (the XNysTrace of Epperly, Tropp and Webber, 2024). Every sum comes with its
error. The work is bounded by operation counts, not by time, so the result is
repeatable.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from qsvtc.analysis.lanczos import Quadrature, block_run, separate_runs
from qsvtc.arrays import Array

Function = Callable[[Array], Array]

_BUDGET = 1.5e9
"""Multiply-adds for the separate runs, which then take a few seconds."""
_BLOCK_BUDGET = 6e10
"""Multiply-adds for one block, which then takes about a minute. Few need a tenth of it."""
_LEAST_STEPS = 40
"""Fewer nodes cannot follow the kink of y."""
_MOST_STEPS = 100
"""More nodes gain less than another vector would."""
_MOST_OWN_STEPS = 600
"""A run from the input's own vector has no other to share the budget with."""
_SMALLEST_NODE = 1e-9
_MOST_OVERRUN = 4
"""The factor by which the budget may be exceeded to reach `_LEAST_STEPS`."""
_VECTOR_PASSES = 6
"""Passes over a vector in one step, beside the two products."""
_COMPLEX_WORK = 2.5
_MOST_VECTORS = 24
"""On a band with a side of a few thousand, so many give the probability to about 1%."""
_SMALL_SIDE = 256
"""Up to here, diagonalising is quicker than sampling. A sparse matrix may have this few nonzero
rows or columns."""
_LONG_SIDE = 1 << 17
"""From here on, a block's vectors are multiplied one by one, to spare memory."""
_ACCURATE = 0.03
"""A sum with this relative error is within 10% by more than three standard deviations."""
_CORRELATED = 2
"""A block's estimates share vectors, so their mean scatters about this many times more than that of
independent ones."""
_BLOCKS = (8, 24, 64)
"""The vectors in a block, tried in turn. With p of them the relative error is at most 0.7/p, and is
0 if fewer than p singular values contribute."""
_MOST_BLOCK_ENTRIES = 24 << 22
"""A run holds four blocks, which then take 3 GB."""
_MOST_BLOCK_NODES = 1600
"""Diagonalising for more would take seconds."""
_STOPS = (4, 6, 9, 13, 19, 28, 42, 63, 94)
"""The steps after which a block's sums are compared with those at the previous stop."""
_SETTLED = 0.01
"""A block has run long enough when its sums change by less than this fraction between two stops."""
_SPURIOUS = 1e-3
"""Random vectors meet a true singular vector with a weight of about 1 each. A direction with less
than this in all is a copy of a node, which rounding made."""
_SEED = 1711


class Total(NamedTuple):
    """An estimate, and its error as one standard deviation."""

    value: float
    error: float

    def plus(self, other: "Total") -> "Total":
        return Total(self.value + other.value, math.hypot(self.error, other.error))

    def times(self, factor: float) -> "Total":
        return Total(factor * self.value, factor * self.error)


@dataclass(frozen=True, eq=False)
class _Block:
    """`drift` is the relative change in a block run's sums between the last two
    stops."""

    sigma: Array
    components: Array
    drift: float = 0.0

    def total(self, values: Array) -> Total:
        """The mean of the leave-one-out estimates. In each, the span of the other vectors is summed
        exactly, and the vector that is left out samples its orthogonal complement."""
        basis, vectors = np.linalg.qr(np.sqrt(values)[:, None] * self.components)
        weighted = basis.conj().T * values @ basis
        estimates = []
        for j, left_out in enumerate(vectors.T):
            axes, lengths, _ = np.linalg.svd(np.delete(vectors, j, 1), full_matrices=False)
            counted = np.einsum("ij,ij->j", axes.conj(), weighted @ axes).real
            true = lengths**2 > _SPURIOUS * counted
            rest = left_out - axes[:, true] @ (axes[:, true].conj().T @ left_out)
            estimates.append(counted[true].sum() + np.vdot(rest, rest).real)
        value = float(np.mean(estimates))
        scatter = _CORRELATED * np.std(estimates, ddof=1) / math.sqrt(len(estimates))
        return Total(value, math.hypot(scatter, self.drift * value))


@dataclass(frozen=True, eq=False)
class Samples:
    """Nodes `sigma`, each of which stands for about `counts` singular values.

    A node that has not converged stands for values all around it. `spread` has a row for each
    node, of places across that range; it is None where the nodes are the singular values.
    """

    sigma: Array
    counts: Array
    vectors: int
    spread: Array | None = None
    block: _Block | None = None

    @classmethod
    def exact(cls, sigma: Array) -> "Samples":
        return cls(sigma, np.ones(len(sigma)), len(sigma))

    def scaled(self, factor: float) -> "Samples":
        """The same in another unit."""
        return replace(
            self,
            sigma=factor * self.sigma,
            spread=None if self.spread is None else factor * self.spread,
            block=self.block and replace(self.block, sigma=factor * self.block.sigma),
        )

    @property
    def largest(self) -> float:
        return float(max(self.sigma.max(), self.block.sigma.max() if self.block else 0))

    @property
    def vectors_used(self) -> int:
        return self.vectors + (self.block.components.shape[1] if self.block else 0)

    @cached_property
    def places(self) -> Array:
        """Where `total` needs the values of a function."""
        parts = [self.sigma]
        if self.spread is not None:
            parts.append(self.spread.ravel())
        if self.block:
            parts.append(self.block.sigma)
        return np.concatenate(parts)

    def total(self, values: Array, ripples: bool = False) -> Total:
        """The sum over all singular values of a function that is nowhere negative, from its values
        at `places`. One that `ripples` varies faster than the nodes can follow, so it is averaged
        over each node's range."""
        if self.spread is None:
            return Total(float(self.counts @ values), 0.0)
        at_nodes, across, at_block = np.split(
            values, np.cumsum([len(self.sigma), self.spread.size])
        )
        plain = float(self.counts @ at_nodes)
        averaged = float(self.counts @ across.reshape(self.spread.shape).mean(axis=1))
        error = math.hypot(self._scatter(at_nodes), plain - averaged)
        options = [Total(averaged if ripples else plain, error)]
        if self.block and not (ripples and self._scatter(at_nodes) <= _ACCURATE * plain):
            options.append(self.block.total(at_block))
        return min(options, key=lambda option: option.error)

    def _scatter(self, values: Array) -> float:
        """The standard deviation of a sum. A random vector may all but miss an isolated singular
        value, so the variance is at least that of the largest single term."""
        squares = self.counts @ values**2 - (self.counts @ values) ** 2 / self.counts.sum()
        return math.sqrt(2 * max(squares, values.max() ** 2) / self.vectors)

    def is_accurate(self, function: Function) -> bool:
        """Whether more vectors would add little to the sum of a function."""
        if self.spread is None:
            return True
        if self.block:
            value, error = self.block.total(function(self.block.sigma))
        else:
            values = function(self.sigma)
            value, error = float(self.counts @ values), self._scatter(values)
        return error <= _ACCURATE * value


class Sampler:
    """Samples the singular values of a SciPy `LinearOperator`, in units of a `bound` on σ₁."""

    def __init__(self, operator: Any, bound: float, product_work: int) -> None:
        self._step_work: float = 2 * product_work + _VECTOR_PASSES * max(operator.shape)
        if operator.dtype.kind == "c":
            self._step_work *= _COMPLEX_WORK
        self._operator = operator.H if operator.shape[0] < operator.shape[1] else operator
        self._side, self._bound = min(operator.shape), bound

    @property
    def affordable(self) -> bool:
        return _LEAST_STEPS * self._step_work <= _MOST_OVERRUN * _BUDGET

    def refined(self, samples: Samples, functions: Sequence[Function]) -> Samples:
        """Add block runs until the sums of some functions of σ are accurate, or the budget ends."""
        # A sum that the separate runs found to be 0 has no relative change that could settle.
        functions = [function for function in functions if function(samples.sigma).any()]
        for vectors in _BLOCKS:
            stops = self._stops(vectors)
            if len(stops) < 2 or all(map(samples.is_accurate, functions)):
                break
            if vectors >= samples.vectors:
                samples = replace(samples, block=self._block(vectors, stops, functions))
        return samples

    def _gram(self, vectors: Array) -> Array:
        if self._side >= _LONG_SIDE and vectors.shape[1] > 1:
            images = np.empty(vectors.shape, np.result_type(vectors, self._operator.dtype), "F")
            for j in range(vectors.shape[1]):
                images[:, j : j + 1] = self._gram(vectors[:, j : j + 1].copy())
            return images
        halfway = self._operator.matmat(vectors) / self._bound
        return np.asarray(self._operator.rmatmat(halfway) / self._bound)

    def _starts(self, vectors: int) -> Array:
        """Entries of ±1 would miss a singular vector such as (1, -1, 0, ...) half the time."""
        return np.random.default_rng([_SEED, vectors]).normal(size=(self._side, vectors))

    def samples(self) -> Samples:
        """The first samples, from separate Lanczos runs."""
        affordable = int(_BUDGET / self._step_work)
        if self._side <= min(_SMALL_SIDE, affordable):
            return Samples.exact(_root(np.linalg.eigvalsh(self._gram(np.eye(self._side)))))
        steps = min(max(affordable, _LEAST_STEPS), _MOST_STEPS)
        vectors = min(max(affordable // steps, 1), _MOST_VECTORS)
        starts = self._starts(vectors)
        runs = separate_runs(self._gram, starts / np.linalg.norm(starts, axis=0), steps)
        # The runs have much the same nodes, so each takes other places across their ranges.
        each = math.ceil(_MOST_VECTORS / vectors)
        offsets = np.linspace(-1, 1, 2 * each * vectors + 1)[1::2].reshape(each, vectors).T
        spread = [_across(run, own) for run, own in zip(runs, offsets, strict=True)]
        nodes = np.concatenate([run.nodes for run in runs])
        counts = np.concatenate([run.weights for run in runs]) * self._side / vectors
        return Samples(_root(nodes), counts, vectors, _root(np.concatenate(spread)))

    def _stops(self, vectors: int) -> list[int]:
        if vectors * self._side > _MOST_BLOCK_ENTRIES:
            return []
        most = min(_BLOCK_BUDGET / self._step_work, _MOST_BLOCK_NODES) / vectors
        return [steps for steps in _STOPS if steps <= most]

    def _block(self, vectors: int, stops: list[int], functions: Sequence[Function]) -> _Block:
        before = np.zeros(len(functions))
        for quadrature in block_run(self._gram, self._starts(vectors), stops):
            block = _Block(_root(quadrature.nodes), quadrature.components)
            sums = np.array([block.total(function(block.sigma)).value for function in functions])
            drift = float(np.abs(1 - before / sums).max()) if sums.all() else 1.0
            if drift < _SETTLED:
                break
            before = sums
        return replace(block, drift=drift)


def samples_along(operator: Any, bound: float, product_work: int, start: Array) -> Samples | None:
    """One run from a unit vector, if that is affordable. The sum of σ² f(σ) is then its own
    quadrature of f, and no longer a sum over all the singular values."""
    steps = int(_BUDGET / (2 * product_work + _VECTOR_PASSES * max(operator.shape)))
    if _MOST_OVERRUN * steps < _LEAST_STEPS:
        return None

    def gram(vectors: Array) -> Array:
        return np.asarray(operator.matmat(operator.rmatmat(vectors) / bound) / bound)

    start = start.astype(np.result_type(start, operator.dtype))
    (run,) = separate_runs(gram, start[:, None], min(max(steps, _LEAST_STEPS), _MOST_OWN_STEPS))
    sigma = np.maximum(_root(run.nodes), _SMALLEST_NODE)
    return Samples(sigma, run.weights / sigma**2, 1)


def _across(run: Quadrature, offsets: Array) -> Array:
    """Places from -1 to 1 across each node's range, which ends halfway to the nearest other."""
    apart = np.diff(run.nodes, prepend=-np.inf, append=np.inf)
    reach = np.minimum(run.residuals, np.minimum(apart[:-1], apart[1:]) / 2)
    return np.asarray(run.nodes[:, None] + reach[:, None] * offsets)


def _root(squares: Array) -> Array:
    return np.asarray(np.sqrt(squares.clip(0, 1)))
