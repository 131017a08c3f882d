"""The settings of a problem file, and the values that each may take."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from numbers import Real
from typing import Any

from qsvtc.analysis.alpha import RULES
from qsvtc.analysis.amplification import MAX_ROUNDS
from qsvtc.analysis.shrinkage import NAMED_RULES, Expression
from qsvtc.diagnostics import QsvtcError, brief, suggest

MAX_CLOCK_BITS = 24
MAX_VALUE_BITS = 52
MAX_NEWTON_STEPS = 8
MAX_DEGREE = 10_000
MIN_GRADIENT_BITS = 2
MAX_GRADIENT_BITS = 40


@dataclass(frozen=True)
class Settings:
    """Everything but `matrix`, `tau` and `answer`. None is `auto`, `none` or not stated."""

    method: str = "newton"
    fidelity: float | None = None
    tolerance: float | None = None
    rotation: str | None = None
    alpha: str | float | None = None
    clock_bits: int | None = None
    clock_unit: float | None = None
    clock_offset: float | None = None
    window: str | None = None
    value_bits: int | None = None
    newton_steps: int | None = None
    newton_seed: str = "magic"
    condition: float | None = None
    amplify: int | str = 0
    degree: int | None = None
    encoding: str | None = None
    shrink: str | Expression = "soft"
    gap: float = 0.1
    cost: str = "two_qubit"
    synthesis_error: float = 1e-3
    gradient_bits: int | None = None
    max_qubits: int | None = None
    precision: float = 0.05

    def pinned(self) -> list[str]:
        """The names of the settings that differ from their defaults."""
        return [item.name for item in fields(self) if getattr(self, item.name) != item.default]


@dataclass(frozen=True)
class Domain:
    """Keywords, and optionally the numbers from `low` to `high`, in `step`s if that is set."""

    words: tuple[str, ...] = ()
    numbers: str = ""
    low: float = 0.0
    high: float = math.inf
    step: int = 0
    others: str = ""
    takes_zero: bool = False

    def __str__(self) -> str:
        return " or ".join(filter(None, [", ".join(self.words), self.numbers, self.others]))


def _whole(low: int, high: int) -> Domain:
    return Domain(("auto",), f"a whole number from {low} to {high}", low, high, 1)


_TINY = math.ulp(0.0)
DOMAINS: Mapping[str, Domain] = {
    "method": Domain(("newton", "interpolate", "table", "relabel", "qsp", "auto")),
    "fidelity": Domain(("auto",), "a number above 0 and at most 1", _TINY, 1),
    "tolerance": Domain(("auto",), "a number above 0 and below 1", _TINY, 1 - 1e-16),
    "rotation": Domain(("auto", "ladder", "arcsin", "compare")),
    "alpha": Domain(("auto", *RULES), "a number from 1e-6 to 1e9", 1e-6, 1e9),
    "clock_bits": _whole(1, MAX_CLOCK_BITS),
    "clock_unit": Domain(("auto",), "a number above 0", _TINY),
    "clock_offset": Domain(("auto",), "a number from 0 to 2^24 - 2", 0, 2**MAX_CLOCK_BITS - 2),
    "window": Domain(("auto", "rectangular", "sine")),
    "value_bits": _whole(1, MAX_VALUE_BITS),
    "newton_steps": _whole(0, MAX_NEWTON_STEPS),
    "newton_seed": Domain(("magic", "power_of_two")),
    "condition": Domain(("none",), "a number of at least 1", 1),
    "amplify": _whole(0, MAX_ROUNDS),
    "degree": Domain(("auto",), f"an even number from 2 to {MAX_DEGREE}", 2, MAX_DEGREE, 2),
    "encoding": Domain(("auto", "schmidt", "block")),
    "shrink": Domain(tuple(NAMED_RULES), others="an expression in `s`"),
    "gap": Domain((), "a number above 0 and below 1", _TINY, 1 - 1e-16),
    "cost": Domain(("two_qubit", "t")),
    "synthesis_error": Domain((), "a number from 1e-10 to 0.1", 1e-10, 0.1),
    "gradient_bits": Domain(
        ("auto",),
        f"0, or a whole number from {MIN_GRADIENT_BITS} to {MAX_GRADIENT_BITS}",
        MIN_GRADIENT_BITS,
        MAX_GRADIENT_BITS,
        1,
        takes_zero=True,
    ),
    "max_qubits": Domain(("none",), "a whole number of at least 1", 1, step=1),
    "precision": Domain((), "a number from 1e-6 to 0.5", 1e-6, 0.5),
}
NAMES = ("matrix", "tau", "answer", *DOMAINS)


def canonical_name(name: str) -> str:
    """A setting's name as typed (any case, or τ) in its usual spelling."""
    usual = {"τ": "tau", "α": "alpha"}.get(name.lower(), name.lower())
    if usual not in NAMES:
        hint = suggest(usual, NAMES, "name a value with `let`; the settings are")
        raise QsvtcError(f"there is no setting `{brief(name)}`", hint)
    return usual


def checked(name: str, value: object) -> Any:
    """`value`, a keyword or a number, as `Settings` holds it."""
    domain = DOMAINS[name]
    if isinstance(value, Expression) and domain.others:
        return value
    if isinstance(value, str):
        word = value.lower()
        if word not in domain.words:
            hint = suggest(word, domain.words, "") if domain.words else ""
            raise QsvtcError(
                f"`{name}` cannot be `{brief(value)}`",
                f"{hint} It takes {domain}" if hint.endswith("?") else f"it takes {domain}",
            )
        return None if word in ("auto", "none") and name not in ("method", "amplify") else word
    if isinstance(value, Real) and not isinstance(value, bool) and domain.numbers:
        number = float(value)
        fits = math.isfinite(number) and domain.low <= number <= domain.high
        fits |= domain.takes_zero and number == 0
        if fits and not (domain.step and number % domain.step):
            return int(number) if domain.step else number
    shown = (
        f"{float(value):.12g}"
        if type(value) is not bool and isinstance(value, Real)
        else "this value"
    )
    raise QsvtcError(f"`{name}` cannot be {shown}", f"it takes {domain}")
