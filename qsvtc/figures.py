"""Bounds as text, rounded to the side on which they still hold."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal

_TRUE_DIGITS = 15
"""Later digits of a float are rounding error, which must not turn 0.01 into 0.0101."""


def at_most(value: float, digits: int = 3) -> str:
    """An upper bound, to significant digits."""
    rounded = Context(digits, ROUND_CEILING).create_decimal(_true(value))
    return f"{float(rounded):.{digits}g}"


def at_least(value: float, decimals: int) -> str:
    """A lower bound, to decimal places."""
    return f"{_true(value).quantize(Decimal(f'1e-{decimals}'), ROUND_FLOOR, Context(40)):f}"


def _true(value: float) -> Decimal:
    return Decimal(f"{value:.{_TRUE_DIGITS}g}")
