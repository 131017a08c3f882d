"""A problem: a matrix, a threshold, and settings."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from qsvtc.analysis.shrinkage import TIE, Shrinkage, shrinkage_for
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.arrays import Array
from qsvtc.circuit.cost import TWO_QUBIT, CostModel, t_gates
from qsvtc.diagnostics import QsvtcError, Span
from qsvtc.matrices.decomposition import SingularValues
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.size_limits import ESTIMATE_SIDE
from qsvtc.question import WHOLE, Question
from qsvtc.settings import Settings


@dataclass(frozen=True)
class Labels:
    """The names of a matrix's rows and columns, in order, where the input gave them."""

    rows: tuple[str, ...] | None = None
    columns: tuple[str, ...] | None = None
    are_ids: bool = field(default=False, compare=False)
    """Whether they come from a list of entries or edges, where no position has a meaning."""

    def transposed(self) -> "Labels":
        return replace(self, rows=self.columns, columns=self.rows)


@dataclass(frozen=True, eq=False)
class Problem:
    """`places` says where each setting was written, `inputs` which files were read, and `notes`
    what the readers want the user to know."""

    matrix: Matrix
    tau: float
    settings: Settings = field(default_factory=Settings)
    places: Mapping[str, Span] = field(default_factory=dict)
    inputs: tuple[Path, ...] = ()
    notes: tuple[str, ...] = ()
    stated: frozenset[str] = frozenset()
    """The settings that the user gave, even if at their default values."""
    labels: Labels | None = None
    ceiling: float | None = None
    """An estimate that σ₁ is below, which the planner then takes in place of the matrix's bound."""
    as_earlier: bool = False
    """Whether to plan as revisions 1 and 2 did, in order to judge a file that they wrote."""
    answer: Question = WHOLE
    hides_spectrum: bool = False
    """Whether to plan as if the singular values were unknown, since their vectors are."""

    def is_stated(self, setting: str) -> bool:
        return setting in self.stated or setting in self.settings.pinned()

    def error(self, setting: str, cause: str, hint: str) -> QsvtcError:
        return QsvtcError(cause, hint, self.places.get(setting))

    @property
    def cost(self) -> CostModel:
        """What the planner minimises per success."""
        if self.settings.cost == "t":
            return t_gates(self.settings.synthesis_error)
        return TWO_QUBIT

    @property
    def singular_values(self) -> SingularValues | None:
        """Up to revision 2, they were unknown past the side of the largest square table."""
        if self.hides_spectrum:
            return None
        if self.as_earlier and max(self.matrix.shape) > ESTIMATE_SIDE:
            return None
        return self.matrix.singular_values

    @cached_property
    def _relative(self) -> tuple[float, float]:
        """σ₁, or its bound if the spectrum is unknown, and τ in that unit."""
        matrix = self.matrix
        if self.singular_values is None:
            top = self.ceiling or matrix.sigma_max
            return top, self.tau / top
        values, exponent = self.singular_values
        if not values[0]:
            raise self.error("matrix", "the matrix is zero", "no quantum state stands for it")
        mantissa, power = math.frexp(self.tau)
        ratio = math.ldexp(mantissa / values[0], min(power - exponent, 100))
        return matrix.sigma(1), ratio

    def check(self) -> None:
        """Refuse a threshold outside (0, σ₁), and a rule that no circuit can apply."""
        if not (self.tau > 0 or (self.tau == 0 and self.answer.ridge)):
            hint = "it must be above 0"
            if self.answer.kind == "solve":
                hint += ", unless `solve` has a `ridge`"
            raise self.error("tau", f"`tau` is {self.tau:g}", hint)
        top, ratio = self._relative
        if ratio >= 1 - 1e-14:
            name = "the largest singular value σ₁" if self.singular_values else "the bound on σ₁"
            example = "0.1 * sigma(1)" if self.singular_values else f"{top / 10:.3g}"
            raise self.error(
                "tau",
                f"`tau` = {self.tau:.12g} is not below {name} = {top:.12g}, so nothing is left",
                f"choose 0 < tau < σ₁, for example `tau = {example}`",
            )
        assert self.rule.largest > 0

    @cached_property
    def relative_tau(self) -> float:
        """τ/σ₁ as the planner sees it. Below 1e-100, y is 1 to any precision."""
        return self._rounded.tau if self._rounded else max(self._relative[1], 1e-100)

    @cached_property
    def sigma_max(self) -> float:
        """σ₁, or its bound: the unit of `relative_tau`."""
        top, ratio = self._relative
        return self.tau / self.relative_tau if ratio > 1e-100 else top

    @cached_property
    def rule(self) -> Shrinkage:
        return self._rule_on(self._rounded.sigma if self._rounded else None)

    @cached_property
    def rule_everywhere(self) -> Shrinkage:
        """The rule with no regard to the spectrum, for arithmetic that is emitted alone, which is
        held to y inside the gap too."""
        return self._rule_on(None, gap_counts=True)

    def _rule_on(self, sigma: Array | None, gap_counts: bool = False) -> Shrinkage:
        settings = self.settings
        try:
            gap = settings.gap if self.tau else None
            return shrinkage_for(
                settings.shrink, self.relative_tau, self.sigma_max, sigma, gap, gap_counts
            )
        except QsvtcError as error:
            if self.answer.needs_another_rule and "shrink" not in self.stated:
                error.cause = error.cause.replace("`shrink`", f"`{self.answer.kind}`")
                error.hint = (
                    "multiply the matrix and `tau` by a constant, and any ridge by its square"
                )
            raise error.at(self.places.get("shrink") or self.places.get("answer")) from None

    @cached_property
    def spectrum(self) -> Spectrum | None:
        """The input's singular values, after `condition`, if they can be known."""
        return replace(self._rounded, rule=self.rule) if self._rounded else None

    @cached_property
    def _rounded(self) -> Spectrum | None:
        if self.singular_values is None:
            return None
        values, _ = self.singular_values
        ratio = max(self._relative[1], 1e-100)
        return Spectrum.rounded(values / values[0], ratio, self.settings.condition)

    @property
    def kept(self) -> int | None:
        """How many singular values lie above τ, if that is known."""
        if self._rounded is None:
            return None
        return int((self._rounded.sigma > self._rounded.tau + TIE).sum())
