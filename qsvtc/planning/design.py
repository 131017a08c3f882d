"""The result of a method's search: a circuit's settled choices, and its exact response."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, Self

from qsvtc.arrays import Array
from qsvtc.circuit.ir import Stage
from qsvtc.encodings.encoding import Encoding, Widths, Wires
from qsvtc.encodings.rounded_schmidt import RoundedSchmidt
from qsvtc.passes.arithmetic import Arithmetic
from qsvtc.problem import Problem


class Design(ABC):
    """One way to threshold, with nothing left to choose."""

    @property
    def widths(self) -> Widths:
        return Widths()

    @abstractmethod
    def response(self, sigma: Array) -> Array:
        """The exact amplitude of success for singular values in units of σ₁."""

    def rounded(self, gradient_bits: int) -> Self:
        """With its own angles rounded for a phase gradient, if it has any that are."""
        return self

    def rounded_response(self, encoding: RoundedSchmidt, sigma: Array) -> Array:
        """`response`, where the encoding rounds what the design reads of each singular value."""
        return self.response(encoding.rounded_signal(sigma))

    @abstractmethod
    def sweep(self, trend: Callable[[Array], Array]) -> tuple[Array, Array]:
        """Singular values that cover 0 to σ₁ finely enough to show the worst, and amplitudes.

        A design with very many may keep only those that are furthest from `trend`.
        """

    def spot_check(self, tau: float) -> tuple[Array, Array] | None:
        """If `sweep` is slow: a rough sample of it, by which to reject a design sooner."""
        return None

    @property
    @abstractmethod
    def queries(self) -> int:
        """On a block encoding: how often it is called, not counting any call that prepares the
        input."""

    @abstractmethod
    def polynomial(self) -> Array:
        """On a block encoding: `response` as the coefficients of T₀(x), T₂(x), ..."""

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

    def arithmetic(self) -> Arithmetic:
        """For `Method.has_arithmetic`: the block from clock to y."""
        raise NotImplementedError

    def arithmetic_error(self) -> float:
        """For `Method.has_arithmetic`: that block's worst error in y, over every clock code."""
        raise NotImplementedError

    @property
    def angle_gain(self) -> float | None:
        """If that block gives an angle in place of y: the multiple of y that its sine is."""
        return None
