"""The classical matrix that a circuit is held against."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.analysis.shrinkage import Shrinkage, soft
from qsvtc.analysis.spectrum import times_power_of_two
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.matrix import MismatchError
from qsvtc.matrices.size_limits import ESTIMATE_SIDE, fits
from qsvtc.planning.plan import Plan
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.verification.claims import success_range


@dataclass(frozen=True, eq=False)
class Reference:
    """A = 2^exponent × left diag(sigma) right, straight from `numpy.linalg.svd`. `tau` is on the
    scale of `sigma`, and so is `top`: σ₁ or its bound, the unit in which `rule` works."""

    left: Array
    sigma: Array
    right: Array
    tau: float
    exponent: int
    top: float
    rule: Shrinkage
    known: bool
    """Whether the planner knew the singular values."""

    @classmethod
    def of(cls, problem: Problem) -> "Reference":
        try:
            left, sigma, right, exponent = problem.matrix.decomposition()
        except QsvtcError as error:
            raise error.at(problem.places.get("matrix")) from None
        if problem.spectrum and problem.settings.condition:
            sigma = np.where(np.arange(len(sigma)) < len(problem.spectrum.sigma), sigma, 0)
        tau = math.ldexp(problem.tau, -exponent)
        if tau >= sigma[0]:
            cause = f"`tau` is not below the oracle's σ₁ = {math.ldexp(sigma[0], exponent):.9g}"
            raise MismatchError(cause, "lower `tau`", problem.places.get("tau"))
        top = sigma[0] if problem.spectrum else math.ldexp(problem.sigma_max, -exponent)
        return cls(left, sigma, right, tau, exponent, top, problem.rule, bool(problem.spectrum))

    @cached_property
    def y(self) -> Array:
        """The factor on each singular value."""
        if self.rule.is_soft:
            return soft(self.sigma, self.tau)
        return self.rule.y(self.sigma / self.top) * self.rule.unit

    @cached_property
    def promised(self) -> Array:
        """The singular values that an error in y holds for: all but those in the rule's gap."""
        if self.known:
            return np.ones(len(self.sigma), bool)
        return self.rule.outside_gap(self.sigma / self.top)

    def with_values(self, values: Array) -> Array:
        shape = len(self.left), self.right.shape[1]
        if not fits(shape, ESTIMATE_SIDE):
            cause = f"a {shape[0]:,}×{shape[1]:,} matrix is too large to write out"
            raise QsvtcError(cause, "try the same problem at a smaller size")
        return np.asarray((self.left * values) @ self.right)

    def values_in(self, matrix: Array) -> Array:
        """A matrix's weight on each pair of singular vectors."""
        return np.asarray((self.left.conj() * (matrix @ self.right.conj().T)).sum(axis=0).real)

    def predicted(self, plan: Plan) -> Array:
        """The matrix that a plan's circuit returns, on the scale of `sigma`."""
        if plan.mixing:
            size = float(np.linalg.norm(self.sigma))
            return plan.mixing.state(plan.design) * (size / plan.success_factor)
        amplitudes = plan.response(self.sigma / self.top)
        return self.with_values(self.sigma * amplitudes / plan.success_factor)

    @cached_property
    def answer(self) -> Array:
        return self.with_values(self.sigma * self.y)

    def success_range(self, header: Header) -> tuple[float, float]:
        """The least and the most chance of success that a header's figures allow on this matrix."""
        size = np.linalg.norm(self.sigma)
        in_gap = np.linalg.norm(self.sigma[~self.promised]) / size
        uncertainty = ((header["predicted"]["max_error"] or 0.0) + in_gap) * self.rule.unit
        return success_range(header, float(np.linalg.norm(self.answer) / size), float(uncertainty))

    def in_units(self, scaled: Array) -> Array:
        return times_power_of_two(scaled, self.exponent)
