"""From rows of cells to a matrix: set aside titles, a header, index columns and blank edges.

Labels are skipped. Numbers are never skipped on a guess: where they could be labels or data, the
reader stops and names the option that decides.
"""

import re
from collections.abc import Iterable

import numpy as np

from qsvtc.diagnostics import QsvtcError, Source, Span
from qsvtc.frontend.readers.base import Options, Reading
from qsvtc.frontend.readers.rows import Line, Row
from qsvtc.ir import Array
from qsvtc.matrices.limits import check_shape

_INDEX_NAMES = re.compile(r"unnamed: ?0[.\d]*|index|level_0|idx|id|row|no\.?|nr\.?|#", re.I)


def read_table(
    lines: Iterable[Line], options: Options, decimal: str, source: Source | None
) -> Reading:
    return _Table([Row.read(line, decimal) for line in lines], options, source).matrix()


def _counts(values: Array, start: int | None = None) -> bool:
    """Whether the values go up by one from `start`, or from any whole number."""
    first = values[0] if len(values) else np.nan
    if not np.isfinite(first) or first.imag or first.real % 1 or start not in (None, first):
        return False
    return bool((values == first + np.arange(len(values))).all())


def _counted(count: int, what: str) -> list[str]:
    return [f"{count} {what}" + "s" * (count > 1)] * bool(count)


class _Table:
    """The matrix is the columns `left:right` of `rows`, which shrink as labels are found."""

    def __init__(self, rows: list[Row], options: Options, source: Source | None) -> None:
        self.rows = [row for row in rows if row.filled]
        self.options, self.source = options, source
        self.left = self.right = 0
        self.blanks = len(rows) - len(self.rows)

    def matrix(self) -> Reading:
        titles, header = self._drop_titles()
        self._measure()
        if header is None and self._first_is_header():
            header = self.rows.pop(0)
            self._measure()
        if header and len(header.values) == max(len(row.values) for row in self.rows):
            # A named column that is empty all the way down is missing, not padding.
            self.left, self.right = min(self.left, header.start), max(self.right, header.end)
        indexes = 0
        while self.right - self.left > 1 and self._is_index(header, first=not indexes):
            self.left, indexes = self.left + 1, indexes + 1
        check_shape((len(self.rows), self.right - self.left))
        values = np.array([self._entries(index) for index in range(len(self.rows))])
        skipped = [
            *_counted(titles, "title line"),
            *([f"the header on line {header.line}"] if header else []),
            *_counted(indexes, "index column"),
            *_counted(self.blanks, "empty row"),
            *["trailing separators"] * all(len(row.values) > self.right for row in self.rows),
        ]
        return values, [f"skipped {', '.join(skipped)}"] * bool(skipped)

    def _measure(self) -> None:
        if not self.rows:
            hint = "check its contents, and the `delimiter`, `header` and `skip_rows` of `load`"
            raise QsvtcError("it holds no row of numbers", hint)
        self.left = min(row.start for row in self.rows)
        self.right = max(row.end for row in self.rows)

    def _drop_titles(self) -> tuple[int, Row | None]:
        """Drop the leading lines of text. Gives the number of titles, and the header if any."""
        self._measure()
        last = self.rows[-1]
        width = last.end - last.start
        leading: list[Row] = []
        for row in self.rows:
            # A title may hold a year or two, but is mostly words and not shaped like the data.
            worded = row.start in row.labels and 2 * len(row.labels) >= row.filled
            odd = row.end - row.start != width and last.start not in last.labels
            if not (row.is_text or (worded and odd)):
                break
            leading.append(row)
        del self.rows[: len(leading)]
        headers = [
            row
            for row in leading
            if row.is_text and (row.end >= last.end or row.filled == width - 1 > 1)
        ]
        return len(leading) - bool(headers), headers[-1] if headers else None

    def _column(self, rows: list[Row]) -> Array:
        return np.array([row.values[min(self.left, len(row.values) - 1)] for row in rows])

    def _first_is_header(self) -> bool:
        """Whether a first row with numbers in it is a header."""
        if self.options.header is not None or len(self.rows) == 1:
            return bool(self.options.header)
        first, *body = self.rows
        named = all(row.has_name(self.left) for row in body)
        names = first.values[self.left + 1 : self.right]
        if first.is_empty(self.left):
            return named or _counts(names, 0) or (len(body) > 1 and _counts(self._column(body), 0))
        if first.quoted >= first.filled > 1 and all(row.quoted <= 1 for row in body):
            return True
        if first.fractions:
            return False
        everything = first.values[self.left : self.right]
        if _counts(everything, 0) and len(everything) == body[0].filled - 1:
            return True
        decimals = any(row.fractions for row in body)
        if _counts(everything, 0) and (len(everything) > 2 or decimals):
            raise self._ambiguous(first, "the first row counts 0, 1, ...", "header", "a header")
        if self.left in first.labels:
            if not named and _counts(names, 0):
                return True
            rising = len(names) > 1 and (np.diff(names.real) > 0).all()
            if named and (rising or all(row.fractions for row in body)):
                sign = "the first row's whole numbers look like names of columns"
                raise self._ambiguous(first, sign, "header", "a header")
        return False

    def _is_index(self, header: Row | None, first: bool) -> bool:
        """Whether the leftmost column is an index. `index` speaks of the `first` such column."""
        stated = self.options.index
        if stated is False or (stated and first):
            return stated
        if all(row.has_name(self.left) for row in self.rows):
            return True
        column, whole = (
            self._column(self.rows),
            all(self.left not in r.fractions for r in self.rows),
        )
        if header is None:
            integers = not any(row.fractions for row in self.rows)
            doubt = first and len(column) > 1 + integers and _counts(column, 0)
        elif header.end < self.right:
            # Names that are one short are printed without the index's, or are only a title.
            if first and _counts(header.values[header.start : header.end], 0):
                return True
            doubt = first and len(column) > 1 and _counts(column)
        elif header.is_empty(self.left):
            return True
        else:
            named = bool(_INDEX_NAMES.fullmatch(header.others.get(self.left, "")))
            if named and _counts(column):
                return True
            doubt = named or (_counts(column, None if len(column) > 2 else 0) and len(column) > 1)
        if doubt and whole and stated is None:
            sign = "the first column looks like row numbers"
            raise self._ambiguous(self.rows[0], sign, "index", "an index")
        return False

    def _ambiguous(self, row: Row, sign: str, option: str, role: str) -> QsvtcError:
        return QsvtcError(
            f"{sign}, so it could be {role} or part of the matrix",
            f"add `{option} = true` to `load` to skip it, or `{option} = false` to keep it",
            self._place(row, None),
        )

    def _entries(self, index: int) -> Array:
        row = self.rows[index]
        if len(row.values) < self.right:
            widest = max(self.rows, key=lambda other: other.end)
            raise QsvtcError(
                f"the rows are ragged: row {index + 1} (line {row.line}) has "
                f"{max(len(row.values) - self.left, 0)} entries but line {widest.line} has "
                f"{self.right - self.left}",
                "give every row the same length, or set `header`, `delimiter`, `decimal` or "
                "`skip_rows`",
                self._place(row, None),
            )
        for column, text in row.others.items():
            if self.left <= column < self.right:
                place = f"row {index + 1}, column {column - self.left + 1} (line {row.line})"
                found = f"`{text}`, which is not a finite number" if text else "empty"
                hint = (
                    "every entry must be a finite number; fill in missing ones, for example with 0"
                )
                if column in row.labels:
                    hint = "correct it, or set `header`, `index` or `skip_rows` to skip labels"
                elif (index, column, text) == (0, self.left, ""):
                    hint = "fill it in or, if this row names the columns, add `header = true`"
                raise QsvtcError(f"{place} is {found}", hint, self._place(row, text))
        return row.values[self.left : self.right]

    def _place(self, row: Row, text: str | None) -> Span | None:
        if self.source is None:
            return None
        start = self.source.at(row.line).start
        line = self.source.text[start : start + 2**20].split("\n", 1)[0]
        gap = re.search(r"(?:^|(?<=[,;\t])) *?(?=[,;\t]|$)", line) if text == "" else None
        column = gap.start() if gap else max(line.find(text or ""), 0)
        return Span(self.source, start + column, start + column + len(text or " "))
