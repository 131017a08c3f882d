"""From rows of cells to a matrix: set aside titles, a header, an index column and blank edges.

Labels are skipped. Numbers are never skipped on a guess: where they could be labels or data, the
reader stops and names the option that decides.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from qsvtc.diagnostics import QsvtcError, Source, Span, brief
from qsvtc.frontend.readers.base import Options, Reading
from qsvtc.frontend.readers.cells import number, plain_numbers
from qsvtc.ir import Array
from qsvtc.problem import ESTIMATE_SIDE, check_shape

_MARGIN = 64
_MISSPELT = re.compile(r"[-+$€£]?[\d.,]+%?")
_INDEX_NAMES = re.compile(r"|unnamed: ?0|index|idx|id|row|no\.?|nr\.?|#", re.IGNORECASE)


class Line(NamedTuple):
    number: int
    cells: list[str]


def check_extent(rows: int, columns: int) -> None:
    """Stop as soon as a table is past the limit even without its labels."""
    if max(rows, columns) > ESTIMATE_SIDE + _MARGIN:
        what = "rows" if rows > columns else "columns"
        raise QsvtcError(
            f"it has more {what} than the limit of {ESTIMATE_SIDE:,}", "use a smaller part of it"
        )


@dataclass
class _Row:
    """A line's numbers, NaN where there is none, and the text of those cells and of the first."""

    line: int
    values: Array
    others: dict[int, str]
    labels: set[int]
    first: str
    whole: bool

    @classmethod
    def read(cls, line: Line, decimal: str) -> "_Row":
        cells = line.cells
        check_extent(1, len(cells))
        whole = all(cell.isdigit() for cell in cells[1:] if cell) and not re.search(
            r"\d[.,]", cells[0]
        )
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
        others = {int(c): brief(cells[c]) for c in np.flatnonzero(~np.isfinite(values))[: 2**13]}
        labels = {column for column, value in parsed.items() if value is None}
        return cls(line.number, values, others, labels, cells[0], whole)

    @property
    def filled(self) -> list[int]:
        return [column for column in range(len(self.values)) if self.others.get(column) != ""]

    @property
    def start(self) -> int:
        return next(c for c in range(len(self.values)) if self.others.get(c) != "")

    @property
    def end(self) -> int:
        return 1 + next(c for c in reversed(range(len(self.values))) if self.others.get(c) != "")

    @property
    def is_blank(self) -> bool:
        return len(self.others) == len(self.values) and not any(self.others.values())

    @property
    def is_text(self) -> bool:
        """No number, and words rather than misspelt numbers."""
        words = [self.others[column] for column in self.labels]
        return len(self.others) == len(self.values) and any(
            re.search(r"[^\W\d_]{2}|^[^\d]*[^\W\d_]", word) for word in words
        )


def _counts(values: Array, starts: tuple[int, ...] | None = None) -> bool:
    """Whether the values go up by one from a whole number, which must be in `starts` if given."""
    first = values[0] if len(values) else np.nan
    if not np.isfinite(first) or first.imag or first.real % 1 or (starts and first not in starts):
        return False
    return bool((values == first + np.arange(len(values))).all())


def read_table(
    lines: Iterable[Line], options: Options, decimal: str, source: Source | None
) -> Reading:
    return _Table([_Row.read(line, decimal) for line in lines], options, source).matrix()


class _Table:
    def __init__(self, rows: list[_Row], options: Options, source: Source | None) -> None:
        self.rows = [row for row in rows if not row.is_blank]
        self.options, self.source = options, source
        self.skipped: list[str] = []

    def matrix(self) -> Reading:
        header = self._drop_titles()
        self.left = min(row.start for row in ([header] if header else []) + self.rows)
        self.right = max(row.end for row in self.rows)
        labelled = all(self.left in row.labels for row in self.rows[1:] or self.rows)
        if header is None and self._first_is_header(labelled):
            header = self.rows.pop(0)
            self._need_rows()
            self.left = min(self.left, *(row.start for row in self.rows))
            self.right = max(row.end for row in self.rows)
        if header:
            self.skipped.append(f"the header on line {header.line}")
        if self._has_index(header):
            self.skipped.append("the index column")
            self.left += 1
        elif header and len(header.values) == max(len(row.values) for row in self.rows):
            # A named column that is empty all the way down is missing, not a trailing separator.
            self.right = max(self.right, header.end)
        if all(len(row.values) > self.right for row in self.rows):
            self.skipped.append("trailing separators")
        if gaps := self.rows[-1].line - self.rows[0].line + 1 - len(self.rows):
            self.skipped.append(f"{gaps} line" + "s" * (gaps > 1) + " without numbers between rows")
        check_shape((len(self.rows), self.right - self.left))
        values = np.array([self._entries(index) for index in range(len(self.rows))])
        return values, [f"skipped {', '.join(self.skipped)}"] * bool(self.skipped)

    def _need_rows(self) -> None:
        if not self.rows:
            hint = "check its contents, and the `delimiter`, `header` and `skip_rows` of `load`"
            raise QsvtcError("it holds no row of numbers", hint)

    def _drop_titles(self) -> _Row | None:
        """Drop the leading lines of text, and return the last if it is a header."""
        self._need_rows()
        width = self.rows[-1].end - self.rows[-1].start
        labelled = self.rows[-1].start in self.rows[-1].labels
        leading: list[_Row] = []
        for row in self.rows:
            # A title may hold a year or two, but is mostly words and not shaped like the data.
            worded = row.start in row.labels and 2 * len(row.labels) >= len(row.filled)
            if not (row.is_text or (worded and not labelled and row.end - row.start != width)):
                break
            leading.append(row)
        del self.rows[: len(leading)]
        self._need_rows()
        wide = [row for row in leading if len(row.filled) >= max(width - 1, min(width, 2))]
        header = wide[-1] if wide and wide[-1].is_text else None
        if titles := len(leading) - bool(header):
            self.skipped.append(f"{titles} title line" + "s" * (titles > 1))
        return header

    def _first_is_header(self, labelled: bool) -> bool:
        """Whether a first row with numbers in it is a header."""
        if self.options.header is not None or len(self.rows) == 1:
            return bool(self.options.header)
        first, *body = self.rows
        names = first.values[self.left + 1 : self.right]
        corner = first.others.get(self.left)
        if corner == "" and (labelled or _counts(names, (0,))):
            return True
        if corner and self.left in first.labels and not labelled and _counts(names, (0,)):
            return True
        everything = first.values[self.left : self.right]
        if first.whole and _counts(everything, (0,)):
            if len(everything) == len(body[0].filled) - 1:
                return True
            if len(everything) > 2 or not all(row.whole for row in body):
                raise self._ambiguous(first, "the first row counts 0, 1, ...", "header", "a header")
        if labelled and first.whole and len(names) > 1 and _counts(names):
            raise self._ambiguous(first, "the first row counts up by one", "header", "a header")
        return False

    def _has_index(self, header: _Row | None) -> bool:
        if self.options.index is not None or self.right - self.left < 2:
            return bool(self.options.index)
        cells = [row.others[self.left] for row in self.rows if self.left in row.labels]
        if len(cells) == len(self.rows) and not any(map(_MISSPELT.fullmatch, cells)):
            return True
        column = np.array([row.values[min(self.left, len(row.values) - 1)] for row in self.rows])
        if header is None:
            doubt = len(column) > 1 + all(row.whole for row in self.rows) and _counts(column, (0,))
        else:
            # pandas leaves the index's name empty, and R leaves it out.
            if header.end - header.start == self.right - self.left - 1:
                return True
            named = bool(_INDEX_NAMES.fullmatch(header.others.get(self.left, "0")))
            if named and _counts(column):
                return True
            doubt = named or (len(column) > 1 and _counts(column, (0, 1)[: len(column) - 1]))
        if doubt and all(row.first.isdigit() or self.left for row in self.rows):
            sign = "the first column looks like row numbers"
            raise self._ambiguous(self.rows[0], sign, "index", "an index")
        return False

    def _ambiguous(self, row: _Row, sign: str, option: str, role: str) -> QsvtcError:
        return QsvtcError(
            f"{sign}, so it could be {role} or part of the matrix",
            f"add `{option} = true` to `load` to skip it, or `{option} = false` to keep it",
            self._place(row, None),
        )

    def _entries(self, index: int) -> Array:
        row = self.rows[index]
        usual = self.rows[0] if index else self.rows[-1]
        if len(row.values) < self.right:
            widest = usual if usual.end == self.right else max(self.rows, key=lambda r: r.end)
            raise QsvtcError(
                f"the rows are ragged: row {index + 1} (line {row.line}) has "
                f"{max(len(row.values) - self.left, 0)} entries but line {widest.line} has "
                f"{self.right - self.left}",
                "give every row the same length, or set `delimiter`, `decimal` or `skip_rows`",
                self._place(row, None),
            )
        for column, text in row.others.items():
            if self.left <= column < self.right:
                place = f"row {index + 1}, column {column - self.left + 1} (line {row.line})"
                hint = (
                    "every entry must be a finite number; fill in missing ones, for example with 0"
                )
                if column in row.labels:
                    hint = "correct it, or set `header`, `index` or `skip_rows` to skip labels"
                found = f"`{text}`, which is not a finite number" if text else "empty"
                raise QsvtcError(f"{place} is {found}", hint, self._place(row, text))
        return row.values[self.left : self.right]

    def _place(self, row: _Row, text: str | None) -> Span | None:
        if self.source is None:
            return None
        start = self.source.at(row.line).start
        line = self.source.text[start : start + 2**20].split("\n", 1)[0]
        gap = re.search(r"(?<=[,;\t])\s*?(?=[,;\t]|$)", line) if text == "" else None
        column = gap.start() if gap else max(line.find(text or ""), 0)
        return Span(self.source, start + column, start + column + len(text or " "))
