"""From rows of cells to a matrix: set aside titles, headers, index columns and blank edges.

Labels are skipped. Numbers are never skipped on a guess: where they could be labels or data, the
reader stops and names the option that decides.
"""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, Source, Span
from qsvtc.frontend.readers.headers import (
    NextRow,
    groups_columns,
    has_gaps,
    is_index,
    is_index_names,
    is_set_apart,
    unnamed_rows,
)
from qsvtc.frontend.readers.labels import bad_cell_hint, ids_warning, words_on_the_right
from qsvtc.frontend.readers.reading import (
    WARNING,
    Labelled,
    Options,
    Reading,
    column_positions,
    counted,
    filled_in,
    refuse_unused,
)
from qsvtc.frontend.readers.rows import Line, Row, column_values, is_consecutive
from qsvtc.frontend.readers.table_labels import column_levels, joined
from qsvtc.frontend.readers.totals import totals
from qsvtc.matrices.size_limits import check_shape
from qsvtc.problem import Labels

_INDEX_NAMES = re.compile(r"unnamed: ?0[.\d]*|index|level_0|idx|id|row|no\.?|nr\.?|#", re.I)
_TOP_ROWS = 64
"""So many rows keep the text of every cell, in case they are headers."""


def read_table(
    lines: Iterable[Line], options: Options, decimal: str, source: Source | None
) -> Reading:
    refuse_unused(options, ["symmetric", "qubits"], "a table")
    rows = [Row.read(line, decimal, index < _TOP_ROWS) for index, line in enumerate(lines)]
    return _Table(rows, options, source).matrix()


class _Table:
    """The matrix is the columns `left:right` of `rows`, which shrink as labels are found."""

    def __init__(self, rows: list[Row], options: Options, source: Source | None) -> None:
        self.rows = [row for row in rows if row.filled]
        self.options, self.source = options, source
        self.left = self.right = 0
        self.blanks = len(rows) - len(self.rows)
        self.titles = 0
        self.headers: list[Row] = []
        self.index_names: Row | None = None
        """The row below a pandas MultiIndex's levels that names the index."""
        self.warnings: list[str] = []

    def matrix(self) -> Reading:
        self._drop_titles()
        self._measure()
        if not self.headers and self._first_is_header():
            self._take_header()
        self._take_further_headers()
        width = max(len(row.values) for row in self.rows)
        for named in self.headers:
            if len(named.values) == width:
                # A named column that is empty all the way down is missing, not padding.
                self.left, self.right = min(self.left, named.start), max(self.right, named.end)
        levels = column_levels(self.headers, self.right)
        index, columns, words = self._columns(joined(levels) or ())
        check_shape((len(self.rows), len(columns)))
        values = np.array([self._entries(row, columns) for row in range(len(self.rows))])
        values, filled = filled_in(values, self.options.missing)
        if self.options.missing is not None and (self.blanks or (self.source and index.start)):
            self.warnings.append(f"{WARNING}an empty row or column was skipped, not filled in")
        row_names = [[row.text(column) for column in index] for row in self.rows]
        column_names = [levels[column] for column in columns]
        remarks = [*self._skipped(len(index), words), *filled, *self.warnings]
        remarks += totals(values, row_names, column_names)
        labels = Labels(joined(row_names), joined(column_names))
        return Labelled(values, labels) if labels.rows or labels.columns else values, remarks

    def _columns(self, names: Sequence[str]) -> tuple[range, Sequence[int], int]:
        """The index columns, those of the matrix, and how many of words are left on the right."""
        first = self.left
        if self.options.columns is not None:
            chosen = column_positions(self.options.columns, names, self.right)
            has_index = self.options.index
            if has_index is None:
                is_unnamed = bool(names) and not names[first]
                has_index = is_unnamed or all(row.has_name(first) for row in self.rows)
            return range(first, first + (has_index and first not in chosen)), chosen, 0
        header = self.headers[-1] if self.headers else None
        while self.right - self.left > 1 and self._is_index(header, first=self.left == first):
            self.left += 1
        self.warnings += ids_warning(self.headers, self.rows, first, self.left, self.options)
        words = words_on_the_right(self.headers, self.rows, self.left, self.right)
        return range(first, self.left), range(self.left, self.right - words), words

    def _skipped(self, indexes: int, words: int) -> list[str]:
        parts = [counted(self.titles, "title line")] if self.titles else []
        lines = [row.line for row in (*self.headers, self.index_names) if row]
        if len(lines) == 1:
            parts.append(f"the header on line {lines[0]}")
        elif lines:
            parts.append(f"the header on lines {lines[0]} to {lines[-1]}")
        if indexes:
            parts.append(counted(indexes, "index column"))
        if words:
            parts.append(f"{counted(words, 'column')} of words on the right")
        if self.blanks:
            parts.append(counted(self.blanks, "empty row"))
        if all(len(row.values) > self.right for row in self.rows):
            parts.append("trailing separators")
        return [f"skipped {', '.join(parts)}"] if parts else []

    def _take_header(self) -> None:
        self.headers.append(self.rows.pop(0))
        self._measure()

    def _take_further_headers(self) -> None:
        while self.headers and len(self.rows) > 1 and not self.index_names:
            if len(self.headers) == 1 and self._is_all_missing(self.rows[0]):
                break
            if is_index_names(self.rows[0], self.rows[-1]):
                self.index_names = self.rows.pop(0)
            elif self._next_is_header():
                self._take_header()
            else:
                break
        if (self.headers or self.titles) and is_set_apart(self.rows):
            self._warn_of_header("a blank line sets it apart")

    def _next_is_header(self) -> bool:
        """Whether the header goes on into the first row that is left."""
        candidate = NextRow(self.headers, self.rows, self.left, self.right)
        if candidate.row.is_text or (self.options.header is not False and candidate.is_header()):
            return True
        if sign := candidate.doubt():
            if self.options.header is None:
                raise self._ambiguous(candidate.row, sign, "header", "a header")
            return self.options.header
        if candidate.could_be_a_level():
            self._warn_of_header("the header names some columns alike")
        return False

    def _warn_of_header(self, sign: str) -> None:
        if self.options.header is None and not self.warnings:
            self.warnings.append(
                f"{WARNING}line {self.rows[0].line} was read as data, but {sign}; if it is part "
                "of the header, leave it out with `load(...)[1:, :]`"
            )

    def _measure(self) -> None:
        if not self.rows:
            hint = "check its contents, and the `delimiter`, `header` and `skip_rows` of `load`"
            raise QsvtcError("it holds no row of numbers", hint)
        self.left = min(row.start for row in self.rows)
        self.right = max(row.end for row in self.rows)

    def _drop_titles(self) -> None:
        """Drop the leading lines of text. Those as wide as the table are its headers."""
        self._measure()
        last = self.rows[-1]
        width = last.end - last.start
        leading: list[Row] = []
        for row in self.rows:
            # A title may hold a year or two, but is mostly words and not shaped like the data.
            worded = row.start in row.labels and 2 * len(row.labels) >= row.filled
            odd = row.end - row.start != width and last.start not in last.labels
            below_one_header = sum(other.filled > 1 for other in leading) == 1
            if not (row.is_text or (worded and odd)) or (
                below_one_header and self._is_all_missing(row)
            ):
                break
            leading.append(row)
        del self.rows[: len(leading)]
        if len(leading) > 2 and is_index_names(leading[-1], last):
            self.index_names = leading.pop()
        for row in leading:
            is_wide = row.end >= last.end or row.filled == width - 1 > 1
            if row.is_text and (is_wide or self._has_merged_cells(row, last)):
                self.headers.append(row)
        self.titles = len(leading) - len(self.headers)
        if self.index_names and len(self.headers) < 2:
            self.index_names, self.titles = None, self.titles + 1

    def _is_all_missing(self, row: Row) -> bool:
        """Whether it is a name and then only cells that `missing` fills, which makes it data."""
        is_named = row.labels == {self.left} and self.rows[-1].has_name(self.left)
        is_wide = len(row.values) >= self.right
        return self.options.missing is not None and row.is_text and is_named and is_wide

    def _has_merged_cells(self, row: Row, last: Row) -> bool:
        """Whether a short line of text is a header whose names each span several columns."""
        if len(row.values) < last.end or not self.rows:
            return False
        return has_gaps(row) or (row.start > last.start and unnamed_rows(self.rows, last.start) > 0)

    def _first_is_header(self) -> bool:
        """Whether a first row with numbers in it is a header."""
        if self.options.header is not None or len(self.rows) == 1:
            return bool(self.options.header)
        first, *body = self.rows
        named = all(row.has_name(self.left) for row in body)
        names = first.values[self.left + 1 : self.right]
        if first.is_empty(self.left):
            below = self.rows[max(unnamed_rows(self.rows, self.left), 1) :]
            has_more_names = (body[0].is_text and body[0].is_empty(self.left)) or (
                len(below) < len(body) and is_index_names(below[0], below[-1])
            )
            return is_consecutive(names, 0) or has_more_names or is_index(below, self.left)
        if first.quoted >= first.filled > 1 and all(row.quoted <= 1 for row in body):
            return True
        if first.fractions:
            return False
        everything = first.values[self.left : self.right]
        if is_consecutive(everything, 0) and len(everything) == body[0].filled - 1:
            return True
        decimals = any(row.fractions for row in body)
        if is_consecutive(everything, 0) and (len(everything) > 2 or decimals):
            raise self._ambiguous(first, "the first row counts 0, 1, ...", "header", "a header")
        if self.left in first.labels:
            if not named and is_consecutive(names, 0):
                return True
            rising = len(names) > 1 and (np.diff(names.real) > 0).all()
            if named and (rising or all(row.fractions for row in body)):
                sign = "the first row's whole numbers look like names of columns"
                raise self._ambiguous(first, sign, "header", "a header")
        return False

    def _is_index(self, header: Row | None, first: bool) -> bool:
        """Whether the leftmost column is an index. The option `index` decides only the `first`."""
        stated = self.options.index
        if stated is False or (stated and first):
            return stated
        if all(row.has_name(self.left) for row in self.rows):
            return True
        column = column_values(self.rows, self.left)
        whole = all(self.left not in row.fractions for row in self.rows)
        if header is None:
            integers = not any(row.fractions for row in self.rows)
            doubt = first and len(column) > 1 + integers and is_consecutive(column, 0)
        elif self.index_names and self.left < self.index_names.end and len(self.headers) > 1:
            # A line like `id,,` names the index below a MultiIndex, but may only head a section.
            if groups_columns(self.headers[0], range(self.index_names.end, self.right)):
                return True
            doubt = True
        elif header.end < self.right:
            # A header that is one cell short either leaves the index unnamed or is only a title.
            if first and is_consecutive(header.values[header.start : header.end], 0):
                return True
            doubt = first and len(column) > 1 and is_consecutive(column)
        elif header.is_empty(self.left):
            if all(row.is_empty(self.left) for row in self.headers):
                return True
            # The column has a name, and may only lack a unit.
            doubt = first
        else:
            named = bool(_INDEX_NAMES.fullmatch(header.others.get(self.left, "")))
            names_a_level = len(self.headers) > 1 and header.labels == {self.left}
            if (named and is_consecutive(column)) or (names_a_level and is_consecutive(column, 0)):
                return True
            start = None if len(column) > 2 else 0
            doubt = named or (is_consecutive(column, start) and len(column) > 1)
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

    def _entries(self, index: int, columns: Sequence[int]) -> Array:
        row = self.rows[index]
        if len(row.values) < self.right:
            widest = max(self.rows, key=lambda other: other.end)
            raise QsvtcError(
                f"the rows are ragged: row {index + 1} (line {row.line}) has "
                f"{max(len(row.values) - self.left, 0)} entries but line {widest.line} has "
                f"{self.right - self.left}",
                "give every row the same length; if the lines were split wrongly, set `delimiter` "
                "or `decimal`, and for lines above the table, `skip_rows`",
                self._place(row, None),
            )
        for column, text in row.others.items():
            is_filled_in = self.options.missing is not None and row.is_missing(column)
            if not is_filled_in and column in columns:
                place = f"row {index + 1}, column {column - self.left + 1} (line {row.line})"
                found = f"`{text}`, which is not a finite number" if text else "empty"
                could_be_header = index == 0 and not self.headers
                could_be_index = column == self.left == min(other.start for other in self.rows)
                hint = bad_cell_hint(self.rows, row, column, could_be_header, could_be_index)
                raise QsvtcError(f"{place} is {found}", hint, self._place(row, text))
        if isinstance(columns, range):
            return row.values[columns.start : columns.stop]
        return row.values.take(columns)

    def _place(self, row: Row, text: str | None) -> Span | None:
        if self.source is None:
            return None
        start = self.source.at(row.line).start
        line = self.source.text[start : start + 2**20].split("\n", 1)[0]
        gap = re.search(r"(?:^|(?<=[,;\t])) *?(?=[,;\t]|$)", line) if text == "" else None
        column = gap.start() if gap else max(line.find(text or ""), 0)
        return Span(self.source, start + column, start + column + len(text or " "))
