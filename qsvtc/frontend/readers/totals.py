"""Rows and columns of totals. They stay in the matrix, since they could be data, with a warning."""

import re

import numpy as np

from qsvtc.arrays import Array
from qsvtc.frontend.readers.reading import WARNING

_SUMMARY_NAME = re.compile(
    r"\W*((grand|sub|row|col|column)[ _-]?)?"
    r"(totals?|sums?|all|overall|mean|average|summe|gesamt|insgesamt|somme|suma|totale|totaal)\W*",
    re.IGNORECASE,
)
_ROUNDING = 0.005
"""How far, as a fraction of itself, a total may be from the sum of entries that were rounded."""


def totals(values: Array, row_names: list[list[str]], column_names: list[list[str]]) -> list[str]:
    """Each row and column comes with the labels that the table gives it."""
    return [*_totals(values, row_names, "row"), *_totals(values.T, column_names, "column")]


def _totals(lines: Array, names: list[list[str]], what: str) -> list[str]:
    if len(lines) < 2:
        return []
    named = {
        index: name
        for index, labels in enumerate(names)
        for name in labels
        if _SUMMARY_NAME.fullmatch(name)
    }
    last = len(lines) - 1
    warnings = []
    if _ends_in_sums(lines, is_named=last in named):
        named.pop(last, None)
        kept = f"0:{last}, :" if what == "row" else f":, 0:{last}"
        warnings.append(
            f"{WARNING}the last {what} holds the sums of the others and was read as data; if "
            f"they are totals, leave it out with `load(...)[{kept}]`"
        )
    if named:
        index, name = next(iter(named.items()))
        others = f", with {len(named) - 1} more like it" if len(named) > 1 else ""
        warnings.append(
            f"{WARNING}{what} {index + 1} is named `{name}` and was read as data{others}; if it "
            f"holds totals or means of other {what}s, delete it or slice the matrix"
        )
    return warnings


def _ends_in_sums(lines: Array, is_named: bool) -> bool:
    last, others = lines[-1], lines[:-1]
    is_rounded = bool((lines != lines.round()).any())
    if not np.allclose(others.sum(axis=0), last, _ROUNDING if is_rounded else 0, atol=0):
        return False
    # With no name to go by, it takes more than a repeated line or one lucky sum.
    addends = np.count_nonzero(others[:, last != 0], axis=0)
    return is_named or addends[addends > 1].sum() >= 3
