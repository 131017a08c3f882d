"""`method = qsp`: an even polynomial near y(σ), applied by quantum signal processing."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from qsvtc.analysis import polynomial
from qsvtc.analysis.phase_factors import phase_factors
from qsvtc.encodings.base import BlockEncoded, Encoding, Wires
from qsvtc.encodings.queried import Queried
from qsvtc.ir import Array, Stage
from qsvtc.matrices.oracle import Oracle
from qsvtc.matrices.pauli import PauliSum
from qsvtc.passes.signal_processing import query_cost, signal_processing
from qsvtc.planning.design import Design
from qsvtc.planning.methods.base import Method
from qsvtc.planning.search import Search
from qsvtc.problem import Problem
from qsvtc.settings import MAX_DEGREE

_LEAST_SHARE = 0.85
"""A fitted polynomial must keep this share of the chance that y/y₁ itself would have. Without
that floor a low degree would pass through the singular values only by being tiny on them."""


@dataclass(frozen=True, eq=False)
class PolynomialDesign(Design):
    coefficients: Array
    top: float

    @cached_property
    def phases(self) -> Array:
        return phase_factors(self.coefficients)

    def response(self, sigma: Array) -> Array:
        return polynomial.basis(self.top * sigma, len(self.coefficients)) @ self.coefficients

    def sweep(self) -> tuple[Array, Array]:
        points = polynomial.grid_size(len(self.coefficients))
        sigma = polynomial.grid(points) / self.top
        return sigma[sigma <= 1], polynomial.grid_values(self.coefficients, points)[sigma <= 1]

    def stages(self, encoding: Encoding, wires: Wires) -> list[Stage]:
        assert isinstance(encoding, BlockEncoded)
        ops = signal_processing(encoding, wires, self.phases)
        return [Stage("signal_processing", "apply an even polynomial near y(sigma)", tuple(ops))]

    def settings(self, problem: Problem) -> dict[str, Any]:
        return {"degree": 2 * len(self.coefficients) - 2}


class SignalProcessing(Method):
    name = "qsp"
    uses = ("degree",)
    needs = ("nlft_qsp", "qsp")

    def encode(self, problem: Problem, operator: bool) -> Encoding:
        if isinstance(problem.matrix, Oracle):
            raise problem.error(
                "method",
                "`method = qsp` needs a block encoding of A, which an oracle does not give",
                "use `method = newton` or `method = table`",
            )
        if isinstance(problem.matrix, PauliSum):
            if problem.settings.condition:
                raise problem.error(
                    "condition",
                    "`condition` cannot change a Pauli sum that is prepared term by term",
                    "remove it, or use `method = table`",
                )
            return Queried(problem.matrix, problem.sigma_max, operator, problem.cost)
        return super().encode(problem, operator)

    def search(self, search: Search) -> None:
        """Find the lowest accurate degree by closing in from both sides."""
        assert isinstance(search.encoding, BlockEncoded)
        if pinned := search.problem.settings.degree:
            _offer(search, pinned)
            return

        goal, low, high = search.goal, 0, None
        degree = _first_guess(search)
        while high is None or high - low > 2:
            trial = search.afresh()
            low, high = (low, degree) if _offer(trial, degree) else (degree, high)
            if high is None and not search.worthwhile(low * query_cost(search.encoding)):
                return
            if low == MAX_DEGREE:
                break
            guess = 2.0 * low if high is None else (low + high) / 2
            if goal.continuous and trial.closest and goal.rule.gap is None:
                guess = degree * trial.closest.error / goal.budget
            degree = min(max(2 * round(guess / 2), low + 2), high - 2 if high else MAX_DEGREE)
        _offer(search, high or MAX_DEGREE)


def _first_guess(search: Search) -> int:
    """The worst error of a degree d at the kink of y is about 0.14 √(1 - τ²) / (τ d)."""
    goal = search.goal
    if not goal.continuous or not goal.rule.is_soft:
        return 2
    degree = 0.14 * math.sqrt(1 - goal.tau**2) / (goal.tau * goal.budget)
    if degree > 1.2 * MAX_DEGREE:
        raise search.problem.error(
            "tau",
            f"this `tau` and `tolerance` need a polynomial of degree about {degree:.2g}, past the "
            f"limit of {MAX_DEGREE:,}",
            "raise `tau` or `tolerance`; the degree is inversely proportional to both",
        )
    return min(2 * math.ceil(degree / 2), MAX_DEGREE)


def _offer(search: Search, degree: int) -> bool:
    encoding, goal = search.encoding, search.goal
    assert isinstance(encoding, BlockEncoded)
    rows = polynomial.candidates(goal, degree, encoding.top)
    if goal.continuous:
        sigma, amplitudes = PolynomialDesign(rows[0], encoding.top).sweep()
        counted = goal.rule.outside_gap(sigma)
        errors, chances = replace(goal, sigma=sigma[counted]).judge(amplitudes[None, counted])
    else:
        errors, chances = goal.judge(
            rows @ polynomial.basis(encoding.top * goal.sigma, len(rows.T)).T
        )
        ideal = goal.judge(goal.wanted[None] / goal.wanted.max())[1]
        usable = chances >= _LEAST_SHARE * ideal
        usable[-1] = True
        rows, errors, chances = rows[usable], errors[usable], chances[usable]
    gates = degree * query_cost(encoding)
    return search.offer(gates, (errors, chances), lambda i: PolynomialDesign(rows[i], encoding.top))
