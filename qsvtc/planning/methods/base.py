"""The interface that every method implements, and the search that it reports to."""

import importlib.util
import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np

from qsvtc.analysis.amplification import amplified, best_rounds
from qsvtc.analysis.goal import Goal
from qsvtc.cost import CostModel
from qsvtc.encodings.base import Encoding, Widths, Wires
from qsvtc.encodings.oracle import OracleGates
from qsvtc.encodings.schmidt import Schmidt
from qsvtc.ir import Array, Block, Stage
from qsvtc.matrices.limits import CIRCUIT_SIDE
from qsvtc.matrices.oracle import Oracle
from qsvtc.problem import Problem

SAMPLE = 128
"""The most singular values that a search looks at; the winner is checked on all."""
LEAST_PROBABILITY = 1e-14


class Design(ABC):
    """One way to threshold, with nothing left to choose."""

    @property
    def widths(self) -> Widths:
        return Widths()

    @abstractmethod
    def response(self, sigma: Array) -> Array:
        """The exact amplitude of success for singular values in units of σ₁."""

    @abstractmethod
    def sweep(self) -> tuple[Array, Array]:
        """Singular values that cover 0 to σ₁ finely enough to show the worst, and amplitudes."""

    @abstractmethod
    def stages(self, encoding: Encoding, wires: Wires) -> list[Stage]:
        """Everything between preparing the input and changing its basis."""

    @abstractmethod
    def settings(self, problem: Problem) -> dict[str, Any]:
        """The values that it gives to its method's settings."""

    def details(self) -> dict[str, Any]:
        """Further entries for the report."""
        return {}

    def remarks(self, problem: Problem) -> list[str]:
        """What a user might not expect of this design."""
        return []

    def arithmetic(self) -> tuple[Block, int]:
        """For `Method.has_arithmetic`: the block from clock to y, and its width."""
        raise NotImplementedError

    def arithmetic_error(self) -> float:
        """For `Method.has_arithmetic`: that block's worst error in y, over every clock code."""
        raise NotImplementedError


@dataclass(frozen=True)
class Offer:
    price: float
    gates: int
    error: float
    make: Callable[[int], Design]
    row: int

    def design(self) -> Design:
        return self.make(self.row)


@dataclass
class Search:
    """Collects a method's designs: those within the goal's budget, and the nearest miss.

    A design's price is its cost per success. `alpha` is the pinned α, as a number.
    """

    problem: Problem
    encoding: Encoding
    goal: Goal
    alpha: float | None
    best_price: float = math.inf
    offers: list[Offer] = field(default_factory=list)
    closest: Offer | None = None

    def __post_init__(self) -> None:
        self.sample = self.goal.sampled(SAMPLE)

    @property
    def cost(self) -> CostModel:
        return self.encoding.cost

    def rounds(self, probability: float) -> int:
        amplify = self.problem.settings.amplify
        return amplify if isinstance(amplify, int) else best_rounds(probability)

    def total(self, gates: int, rounds: int) -> int:
        """The cost of a whole circuit whose design takes `gates`."""
        return (2 * rounds + 1) * (gates + self.encoding.prepare_cost) + self.encoding.basis_cost

    def price(self, gates: int, probability: float) -> float:
        rounds = self.rounds(probability)
        total = self.total(gates, rounds)
        # One more gate keeps the chance of success in play when there are no others. Rounding
        # makes prices that differ only in their last digits a tie, which the first offer wins.
        return float(f"{(total + 1) / max(amplified(probability, rounds), 1e-300):.8e}")

    def worthwhile(self, gates: int, probability: float = 1.0) -> bool:
        """Whether a design with at least these gates and at most this chance could win."""
        return self.price(gates, 1.0 if self.problem.settings.amplify else probability) < (
            self.best_price
        )

    def offer(self, gates: int, judged: tuple[Array, Array], make: Callable[[int], Design]) -> bool:
        """Take variants of one design, as errors and chances. True if one is within budget."""
        errors, chances = judged
        errors = np.where(chances > LEAST_PROBABILITY, errors, 1.0)
        nearest = int(errors.argmin())
        if self.closest is None or errors[nearest] < self.closest.error * (1 - 1e-6):
            price = self.price(gates, max(chances[nearest], LEAST_PROBABILITY))
            self.closest = Offer(price, gates, float(errors[nearest]), make, nearest)
        rows = np.flatnonzero((errors <= self.goal.budget) & (chances > LEAST_PROBABILITY))
        offers = [
            Offer(self.price(gates, chances[i]), gates, errors[i], make, int(i)) for i in rows
        ]
        if offers:
            best = min(offers, key=lambda offer: offer.price)
            if best.price < self.best_price:
                self.best_price = best.price
                self.offers.append(best)
        return bool(offers)


class Method(ABC):
    """A way from singular value to amplitude. `uses` lists the settings that it reads."""

    name: ClassVar[str]
    uses: ClassVar[tuple[str, ...]]
    has_arithmetic: ClassVar[bool] = False
    needs: ClassVar[tuple[str, str] | None] = None
    """The optional module that building its circuit imports, and the extra that brings it."""

    @property
    def installed(self) -> bool:
        return self.needs is None or importlib.util.find_spec(self.needs[0]) is not None

    @abstractmethod
    def search(self, search: Search) -> None:
        """Offer designs that keep the pinned settings, or raise if the method does not apply."""

    def encode(self, problem: Problem, operator: bool) -> Encoding:
        matrix = problem.matrix
        if isinstance(matrix, Oracle):
            return OracleGates(matrix, operator, problem.cost)
        if matrix.explicit is None or problem.spectrum is None:
            raise problem.error(
                "method",
                f"`method = {self.name}` writes a Pauli sum out in full, which stops at a side "
                f"of {CIRCUIT_SIDE:,}; this one has {matrix.shape[0].bit_length() - 1} qubits",
                "use `method = qsp`, which works term by term",
            )
        return Schmidt(matrix.explicit, problem.spectrum, operator, problem.cost)
