"""The search that a method reports its designs to, and that prices them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from qsvtc.analysis.amplification import amplified, best_rounds
from qsvtc.analysis.goal import Goal
from qsvtc.arrays import Array
from qsvtc.circuit.cost import CostModel
from qsvtc.encodings.encoding import BlockEncoded, Encoding, Evolving
from qsvtc.planning.design import Design
from qsvtc.planning.task import Task

SAMPLE = 128
"""The most singular values that a search looks at; the winner is checked on all."""
LEAST_PROBABILITY = 1e-14
"""A chance of success below this is rounding error, and counts as none."""
_CLEARLY_CLOSER = 1 - 1e-6
"""An inaccurate design replaces `closest` only if its error is smaller by this factor, so that
rounding does not decide it differently on another machine."""


def rounded(number: float, digits: int) -> float:
    """To significant digits. Figures that differ only between machines then make a tie."""
    return float(f"{number:.{digits - 1}e}")


@dataclass(frozen=True)
class Offer:
    """`gates` is the design's cost in the search's model, and `make(row)` builds it."""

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

    A design's price is its cost per success. `alpha` is the pinned α, as a number, and `rotations`
    are those to try. Each of `offers` is cheaper than the one before.
    """

    problem: Task
    encoding: Encoding
    goal: Goal
    alpha: float | None
    rotations: tuple[str, ...]
    best_price: float = math.inf
    offers: list[Offer] = field(default_factory=list)
    closest: Offer | None = None
    fits: Callable[[Design, int], bool] | None = None
    """Under a budget of qubits: whether a design with so many rounds can keep to it."""
    too_wide: int = 0
    """How many accurate designs did not."""

    def __post_init__(self) -> None:
        self.sample = self.goal.sampled(SAMPLE)

    def afresh(self, budget: float | None = None) -> "Search":
        """The same search with nothing offered yet, and perhaps another budget."""
        goal = self.goal if budget is None else replace(self.goal, budget=budget)
        return replace(self, goal=goal, offers=[], closest=None, too_wide=0)

    @property
    def cost(self) -> CostModel:
        return self.encoding.cost

    @property
    def block_encoded(self) -> BlockEncoded:
        """The encoding, for a method that applies a polynomial."""
        assert isinstance(self.encoding, BlockEncoded)
        return self.encoding

    @property
    def evolving(self) -> Evolving:
        """The encoding, for a method that estimates a phase."""
        assert isinstance(self.encoding, Evolving)
        return self.encoding

    def rounds(self, probability: float) -> int:
        amplify = self.problem.settings.amplify
        return amplify if isinstance(amplify, int) else best_rounds(probability)

    def total(self, gates: int, rounds: int) -> int:
        """The cost of a whole circuit whose design takes `gates`."""
        return (2 * rounds + 1) * (gates + self.encoding.prepare_cost) + self.encoding.basis_cost

    def price(self, gates: int, probability: float) -> float:
        rounds = self.rounds(probability)
        # Adding one gate lets the chance of success rank even designs that have no gates.
        total = self.total(gates, rounds) + 1
        return rounded(total / max(amplified(probability, rounds), 1e-300), 9)

    def worthwhile(self, gates: int, probability: float = 1.0) -> bool:
        """Whether a design with at least these gates and at most this chance could win."""
        if self.problem.settings.amplify:
            probability = 1.0
        return self.price(gates, probability) < self.best_price

    def offer(self, gates: int, judged: tuple[Array, Array], make: Callable[[int], Design]) -> bool:
        """Take variants of one design, as errors and chances. True if one is within budget."""
        errors, chances = judged
        errors = np.where(chances > LEAST_PROBABILITY, errors, 1.0)
        nearest = int(errors.argmin())
        if self.closest is None or errors[nearest] < self.closest.error * _CLEARLY_CLOSER:
            price = self.price(gates, max(chances[nearest], LEAST_PROBABILITY))
            self.closest = Offer(price, gates, float(errors[nearest]), make, nearest)
        rows = np.flatnonzero((errors <= self.goal.budget) & (chances > LEAST_PROBABILITY))
        offers = [
            Offer(self.price(gates, chances[i]), gates, errors[i], make, int(i)) for i in rows
        ]
        if offers:
            best = min(offers, key=lambda offer: offer.price)
            if best.price >= self.best_price:
                return True
            if self.fits and not self.fits(best.design(), self.rounds(chances[best.row])):
                self.too_wide += 1
                return True
            self.best_price = best.price
            self.offers.append(best)
        return bool(offers)
