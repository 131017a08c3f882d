"""`method = qsp`: an even polynomial near y(σ), applied by quantum signal processing."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from qsvtc.analysis import polynomial
from qsvtc.analysis.phase_factors import phase_factors
from qsvtc.ir import Array, Stage
from qsvtc.passes.encodings.base import BlockEncoded, Encoding, Wires
from qsvtc.passes.encodings.pauli import PauliTerms
from qsvtc.passes.methods.base import Design, Method, Search
from qsvtc.problem import Oracle, PauliSum, Problem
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
        ops = encoding.signal_processing(wires, self.phases)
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
            return PauliTerms(problem.matrix, problem.sigma_max, operator)
        return super().encode(problem, operator)

    def search(self, search: Search) -> None:
        """Find the lowest accurate degree by doubling, then halving the gap."""
        assert isinstance(search.encoding, BlockEncoded)
        if degree := search.problem.settings.degree:
            _offer(search, degree)
            return

        def accurate(degree: int) -> bool:
            return _offer(replace(search, offers=[], closest=None), degree)

        low, high = 0, 2
        while not accurate(high):
            if not search.worthwhile(high * search.encoding.query_cost):
                return
            if high == MAX_DEGREE:
                low = high
                break
            low, high = high, min(2 * high, MAX_DEGREE)
        while high - low > 2:
            middle = (low + high) // 4 * 2
            low, high = (low, middle) if accurate(middle) else (middle, high)
        _offer(search, high)


def _offer(search: Search, degree: int) -> bool:
    encoding, goal = search.encoding, search.goal
    assert isinstance(encoding, BlockEncoded)
    rows = polynomial.candidates(goal, degree, encoding.top)
    if goal.continuous:
        sigma, amplitudes = PolynomialDesign(rows[0], encoding.top).sweep()
        errors, chances = replace(goal, sigma=sigma).judge(amplitudes[None])
    else:
        errors, chances = goal.judge(
            rows @ polynomial.basis(encoding.top * goal.sigma, len(rows.T)).T
        )
        ideal = goal.judge(goal.wanted[None] / goal.wanted.max())[1]
        usable = chances >= _LEAST_SHARE * ideal
        usable[-1] = True
        rows, errors, chances = rows[usable], errors[usable], chances[usable]
    gates = degree * encoding.query_cost
    return search.offer(gates, (errors, chances), lambda i: PolynomialDesign(rows[i], encoding.top))
