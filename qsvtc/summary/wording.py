"""The forms that every summary shares."""

import math
from collections.abc import Iterable, Sequence

from qsvtc.records import Estimate

_DAY = 24 * 3600
_SECONDS_IN = {
    "years": 365.25 * _DAY,
    "days": _DAY,
    "h": 3600,
    "min": 60,
    "s": 1,
    "ms": 1e-3,
    "µs": 1e-6,
    "ns": 1e-9,
}


def labelled(label: str, text: str) -> str:
    return f"{label:13}{text}"


def decimals_near_one(value: float) -> int:
    """Six, or more if that is where a figure differs from 1."""
    return 6 if value > 1 - 1e-12 else max(6, 1 - math.floor(math.log10(1 - value)))


def near_one(value: float) -> str:
    return f"{value:.{decimals_near_one(value)}f}"


def chance_text(value: float) -> str:
    return f"{value:.6f}" if value >= 1e-3 else f"{value:.3e}"


def duration(seconds: float) -> str:
    """A time in the largest unit that it fills, such as `41 min` or `7.2 ms`."""
    filled = (unit for unit, size in _SECONDS_IN.items() if round(seconds / size, 2) >= 1)
    unit = next(filled, "ns")
    count = seconds / _SECONDS_IN[unit]
    if round(count, 1) < 10:
        return f"{count:.1f} {unit}"
    return f"{math.floor(count + 0.5):,} {unit}"


def notes(remarks: Iterable[str]) -> list[str]:
    return [text if text.startswith("warning:") else f"note: {text}" for text in remarks]


def table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
        for first, *rest in rows
    ]


def give_or_take(sampled: Estimate) -> str:
    """The sampling error of an estimated chance, in whole percent."""
    percent = math.ceil(100 * sampled["probability_error"] / (sampled["probability"] or 1))
    return f"give or take {max(percent, 1)}%"
