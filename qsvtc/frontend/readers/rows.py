"""One line of a table: its numbers, and what its other cells look like."""

import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend.readers.cells import number, plain_numbers
from qsvtc.matrices.size_limits import ESTIMATE_SIDE, LONGEST_SIDE, fits

_MARGIN = 64
_INDEX_LEVELS = 8
"""The most index columns whose texts are kept for labels."""
_WORD = re.compile(r"[^\W\d_]{2}|^\D*[^\W\d_]")
_DATE = re.compile(r"\d+([-/.])\d+\1\d+|\d\d:\d\d|\d{4}-\d\d|\d{4}Q\d")
_QUANTITY = re.compile(r"[-+]?[\d.,]+ ?[^\W\d_]{1,3}")


class Line(NamedTuple):
    """`quoted` counts the cells that stood in quotes, if the first did."""

    number: int
    cells: list[str]
    quoted: int = 0


def check_extent(rows: int, columns: int) -> None:
    """Stop as soon as a table is past the limit even without its labels."""
    if not fits((max(rows - _MARGIN, 1), max(columns - _MARGIN, 1)), ESTIMATE_SIDE):
        what, limit = "rows" if rows > columns else "columns", LONGEST_SIDE
        if max(rows, columns) <= LONGEST_SIDE:
            what, limit = "entries", ESTIMATE_SIDE**2
        cause = f"it has more {what} than the limit of {limit:,}"
        raise QsvtcError(cause, "use a smaller part of it")


def is_consecutive(values: Array, start: int | None = None) -> bool:
    """Whether the values go up by one from `start`, or from any whole number."""
    first = values[0] if len(values) else np.nan
    if not np.isfinite(first) or first.imag or first.real % 1 or start not in (None, first):
        return False
    return bool((values == first + np.arange(len(values))).all())


@dataclass(frozen=True)
class Row:
    """`values` is NaN where a cell has no finite number, and `others` has those cells' text by
    column. `labels` has the columns whose text is neither a number nor a mark for a missing one."""

    line: int
    values: Array
    others: dict[int, str]
    labels: set[int]
    fractions: set[int]
    """The columns whose numbers are written with more than digits and a sign."""
    quoted: int
    texts: list[str]
    """The cells as they are written: all of them near the top, and below that the first few."""

    @classmethod
    def read(cls, line: Line, decimal: str, is_near_top: bool) -> "Row":
        cells = line.cells
        check_extent(1, len(cells))
        end = len(cells)
        while end > 1 and not cells[end - 1]:
            end -= 1
        middle = plain_numbers(cells[1:end], decimal)
        slow = range(len(cells)) if middle is None else [0, *range(end, len(cells))]
        parsed = {column: number(cells[column], decimal) for column in slow}
        is_complex = any(isinstance(value, complex) for value in parsed.values())
        values = np.full(len(cells), np.nan, complex if is_complex else float)
        if middle is not None:
            values[1:end] = middle
        for column, value in parsed.items():
            values[column] = np.nan if value is None else value
        others = {int(c): brief(cells[c]) for c in np.flatnonzero(~np.isfinite(values))}
        labels = {column for column, value in parsed.items() if value is None}
        leading = enumerate(cells[:_MARGIN])
        fractions = {c for c, cell in leading if c not in others and not cell.lstrip("-").isdigit()}
        texts = cells if is_near_top else cells[:_INDEX_LEVELS]
        return cls(line.number, values, others, labels, fractions, line.quoted, texts)

    def cell(self, column: int) -> str:
        """A cell's text, or its number as text."""
        if column >= len(self.values):
            return ""
        return self.others[column] if column in self.others else str(self.values[column])

    def text(self, column: int) -> str:
        """A cell as a label."""
        return self.texts[column] if column < len(self.texts) else self.cell(column)

    def is_empty(self, column: int) -> bool:
        return column >= len(self.values) or self.others.get(column) == ""

    def is_missing(self, column: int) -> bool:
        """Whether a cell is empty, NaN or a mark such as `NA`."""
        return column not in self.labels and bool(np.isnan(self.values[column]))

    @property
    def filled(self) -> int:
        return len(self.values) - sum(not text for text in self.others.values())

    @property
    def start(self) -> int:
        return next(c for c in range(len(self.values)) if not self.is_empty(c))

    @property
    def end(self) -> int:
        return 1 + next(c for c in reversed(range(len(self.values))) if not self.is_empty(c))

    @property
    def is_text(self) -> bool:
        """No number, and words rather than misspelt numbers."""
        words = (self.others[column] for column in self.labels)
        return len(self.others) == len(self.values) and any(map(_WORD.search, words))

    def has_name(self, column: int) -> bool:
        """Whether a cell is a row's name: a word, a date, or the one quoted cell that R writes."""
        if column not in self.labels:
            return column == 0 and self.quoted == 1 < self.filled and not self.fractions & {0}
        text = self.others[column]
        return bool(_DATE.match(text) or (_WORD.search(text) and not _QUANTITY.fullmatch(text)))


def column_values(rows: list[Row], column: int) -> Array:
    """A row that is too short gives its last value."""
    return np.array([row.values[min(column, len(row.values) - 1)] for row in rows])
