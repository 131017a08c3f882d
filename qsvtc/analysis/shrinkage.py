"""The thresholding rule: the factor y by which each singular value is multiplied."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError

TIE = 2.0**-33
"""Where y jumps at τ, a singular value within this fraction of σ₁ counts as equal to τ. It is a few
times the planner's rounding, so that `tau = sigma(3)` drops the third on every machine."""
_NEGLIGIBLE = 1e-9
"""Anything below this fraction of the largest y counts as rounding error."""
_HEADROOM = 1.1
"""Between and beyond the singular values, a design follows an expression up to this multiple of
the largest y that occurs. Any higher would only take range from the values that matter."""
_EXTREME = 1e50
"""Past this factor either way, the squares of y and of its errors leave floating point."""
_PROBES = 2049


@dataclass(frozen=True)
class Expression:
    """A user's rule: `shrunk(s, tau)` is what the singular values s become, in A's units."""

    text: str
    shrunk: Callable[[Array, float], Array] = field(compare=False, repr=False)

    def __str__(self) -> str:
        return self.text


NAMED_RULES: Mapping[str, Callable[[Array, float], Array]] = {
    "soft": lambda s, tau: s - tau,
    "hard": lambda s, tau: s,
    "garrote": lambda s, tau: s - tau * (tau / s),
}


def soft(sigma: Array, tau: float) -> Array:
    """The paper's y = (1 - τ/σ)₊."""
    return np.asarray(np.maximum(sigma - tau, 0) / np.maximum(sigma, tau))


@dataclass(frozen=True, eq=False)
class Shrinkage:
    """y(σ), with σ and `tau` in units of σ₁ or of its bound.

    `factor` gives y above τ, and is None for the paper's soft rule. Where y can exceed 1, it is
    divided by its largest value, `unit`, which is otherwise 1. `largest` is the largest y after
    that. If y jumps at τ, `gap` is the range around τ in which no accuracy is asked for, and `edge`
    is where in it a design should jump. A rule with no threshold has its `edge` below 0.
    """

    tau: float
    factor: Callable[[Array], Array] | None = None
    unit: float = 1.0
    largest: float = 1.0
    ceiling: float = 1.0
    gap: tuple[float, float] | None = None
    edge: float = 0.0

    @classmethod
    def soft(cls, tau: float) -> "Shrinkage":
        return cls(tau, largest=1 - tau, edge=tau)

    @property
    def is_soft(self) -> bool:
        return self.factor is None

    def y(self, sigma: Array) -> Array:
        """The exact rule, divided by `unit`."""
        if self.factor is None:
            return soft(sigma, self.tau)
        return np.where((sigma > self.tau + TIE) | (self.edge < 0), self._above(sigma), 0.0)

    def aimed(self, sigma: Array) -> Array:
        """What a design should compute for any σ. It is y on every singular value that counts."""
        if self.factor is None:
            return soft(sigma, self.tau)
        return np.where(sigma > self.edge, self._above(sigma).clip(0, self.ceiling), 0.0)

    def smoothed(self, sigma: Array) -> Array:
        """`aimed`, with a gentle rise across the gap in place of the jump."""
        if self.gap is None:
            return self.aimed(sigma)
        low, high = self.gap
        rise = np.sin(np.pi / 2 * ((sigma - low) / (high - low)).clip(0, 1)) ** 2
        return np.asarray(rise * self._above(sigma).clip(0, self.ceiling))

    def outside_gap(self, sigma: Array) -> Array:
        if self.gap is None:
            return np.ones(sigma.shape, bool)
        return np.asarray((sigma <= self.gap[0]) | (sigma >= self.gap[1]))

    def _above(self, sigma: Array) -> Array:
        """The formula for σ above τ, held constant below τ. A clock has codes beyond σ₁, where
        nothing was checked; where the formula fails there, it is held at its last value."""
        assert self.factor is not None
        values = self.factor(np.maximum(sigma, self.tau + TIE))
        return np.where(np.isfinite(values), values, self.factor(np.ones(1))) / self.unit


def shrinkage_for(
    rule: str | Expression,
    tau: float,
    scale: float,
    sigma: Array | None,
    gap: float | None,
    gap_counts: bool = False,
) -> Shrinkage:
    """The rule for a threshold `tau` and the singular values `sigma`, if they are known. Both are
    in units of `scale`. Raises if no circuit could apply it.

    No accuracy is asked for inside the gap, so a large y there does not set the scale of errors,
    unless `gap_counts` is set. With no `gap` there is no threshold, and y holds down to σ = 0.
    """
    if rule == "soft":
        return Shrinkage.soft(tau)
    factor = _factor(rule, tau, scale)
    first = min(tau + TIE, 1.0)
    probes = np.union1d(np.linspace(first, 1, _PROBES), np.geomspace(first, 1, _PROBES))
    kept = probes if sigma is None else sigma[sigma > tau + TIE]
    _check(factor, np.union1d(probes, kept), kept, tau, scale)
    if np.allclose(factor(probes), soft(probes, tau), rtol=0, atol=1e-14):
        return Shrinkage.soft(tau)
    edge, around = tau + TIE, None
    if gap is None:
        edge = -1.0
    elif _jumps(factor, probes, tau):
        if sigma is None:
            around = tau * (1 - gap), min(tau * (1 + gap), 1.0)
            if not gap_counts:
                kept = np.append(probes[probes > around[1]], around[1])
        else:
            # No singular value lies between these, so the jump may go where a clock sees it best.
            around = float(sigma[sigma <= tau + TIE].max(initial=0)), float(kept.min())
            edge = float(np.hypot(*around) / np.sqrt(2))
    peak = float(factor(kept).max())
    if not peak > 0:
        cause = "`shrink` makes every singular value zero that lies outside the `gap` around `tau`"
        raise QsvtcError(cause, "narrow `gap`, or give a rule that keeps more")
    if not 1 / _EXTREME < peak < _EXTREME:
        raise QsvtcError(
            f"`shrink` multiplies the singular values by up to {peak:.3g}, which is too far from 1",
            "multiply the rule by a constant; that changes only the scale of the answer",
        )
    unit = peak if peak > 1 + _NEGLIGIBLE else 1.0
    ceiling = min(1.0, _HEADROOM * peak / unit) if isinstance(rule, Expression) else 1.0
    return Shrinkage(tau, factor, unit, peak / unit, ceiling, around, edge)


def _factor(rule: str | Expression, tau: float, scale: float) -> Callable[[Array], Array]:
    def factor(sigma: Array) -> Array:
        with np.errstate(all="ignore"):
            if isinstance(rule, Expression):
                return np.asarray(rule.shrunk(sigma * scale, tau * scale) / (sigma * scale))
            return np.asarray(NAMED_RULES[rule](sigma, tau) / sigma)

    return factor


def _jumps(factor: Callable[[Array], Array], probes: Array, tau: float) -> bool:
    """Unless y jumps at τ, it is far smaller at τ + `TIE` than at τ + 1000 `TIE`."""
    start, later = factor(np.minimum(tau + TIE * np.array([1, 1000]), 1))
    return bool(start > later / 2 and start > _NEGLIGIBLE * factor(probes).max())


def _check(
    factor: Callable[[Array], Array], probes: Array, kept: Array, tau: float, scale: float
) -> None:
    values = factor(probes)
    span = f"for every s from tau = {tau * scale:.6g} to {scale:.6g}"
    broken = [*probes[~np.isfinite(values)]]
    if np.isinf(factor(np.array([tau]))).any():
        broken.append(tau)
    if broken:
        cause = f"`shrink` is not a finite real number at s = {min(broken) * scale:.6g}"
        raise QsvtcError(cause, f"it must be one {span}; bound it with `min` or `max`")
    if values.min() < -_NEGLIGIBLE * np.abs(values).max():
        cause = f"`shrink` is negative at s = {probes[values.argmin()] * scale:.6g}"
        raise QsvtcError(cause, f"it must be 0 or more {span}; write `max(..., 0)`")
    if not len(kept) or not factor(kept).max() > 0:
        cause = "`shrink` makes every singular value zero, so nothing is left"
        raise QsvtcError(cause, "give a rule that keeps some, or lower `tau`")
