"""The forms that every summary shares."""

import math
from collections.abc import Iterable, Sequence


def labelled(label: str, text: str) -> str:
    return f"{label:13}{text}"


def decimals_near_one(value: float) -> int:
    """Six, or more if that is where a figure differs from 1."""
    return 6 if value > 1 - 1e-12 else max(6, 1 - math.floor(math.log10(1 - value)))


def near_one(value: float) -> str:
    return f"{value:.{decimals_near_one(value)}f}"


def chance_text(value: float) -> str:
    return f"{value:.6f}" if value >= 1e-3 else f"{value:.3e}"


def notes(remarks: Iterable[str]) -> list[str]:
    return [text if text.startswith("warning:") else f"note: {text}" for text in remarks]


def table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
        for first, *rest in rows
    ]
