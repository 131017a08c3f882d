"""Header rows below the first: units, and the further levels of a pandas MultiIndex."""

import re
from itertools import pairwise

from qsvtc.frontend.readers.rows import Row, column_values, is_consecutive

_MOST_ROWS = 8
_UNITS = re.compile(r"\W*units?\W*", re.IGNORECASE)


def is_index_names(row: Row, body: Row) -> bool:
    """Whether it is the row in which pandas names the index: `id,,` above `0,1.5,2.5`."""
    return row.is_text and row.start == body.start and row.end < body.end <= len(row.values)


def unnamed_rows(rows: list[Row], left: int) -> int:
    """How many rows at the top leave the column `left` empty, as headers do above an index."""
    top = rows[: _MOST_ROWS + 1]
    return next((count for count, row in enumerate(top) if not row.is_empty(left)), 0)


def is_index(rows: list[Row], left: int) -> bool:
    """Whether the column `left` names the rows, or counts them from 0."""
    if all(row.has_name(left) for row in rows):
        return True
    return len(rows) > 1 and is_consecutive(column_values(rows, left), 0)


def is_set_apart(rows: list[Row]) -> bool:
    """Whether the only blank line follows the first row, as it follows a header in a workbook."""
    gaps = [after.line - before.line > 1 for before, after in pairwise(rows)]
    return len(gaps) > 1 and gaps[0] and not any(gaps[1:])


def groups_columns(header: Row, columns: range) -> bool:
    """Whether it gives several columns one name, as the top level of a MultiIndex does."""
    return len(set(_level(header, columns))) < len(columns)


def has_gaps(row: Row) -> bool:
    """Whether it has empty cells between several names, as merged cells leave."""
    return 2 < row.filled < row.end - row.start


def _level(header: Row, columns: range) -> list[str]:
    """The name that one header gives each column. A merged cell names the empty ones after it."""
    is_merged = has_gaps(header) or header.start > 0
    names: list[str] = []
    for column in columns:
        if not header.is_empty(column):
            names.append(header.cell(column))
        elif is_merged and names and column < len(header.values):
            names.append(names[-1])
        else:
            names.append(f"column {column}")
    return names


class NextRow:
    """The first of `rows`, which may belong to the `headers` above it or to the matrix."""

    def __init__(self, headers: list[Row], rows: list[Row], left: int, right: int) -> None:
        self.headers, self.row, self.below, self.left = headers, rows[0], rows[1:], left
        self.unnamed = unnamed_rows(rows, left)
        body = rows[max(self.unnamed, 1) :]
        self.is_above_index = right - left > 1 and is_index(body, left)
        has_index = self.is_above_index or headers[-1].is_empty(left)
        self.columns = range(left + int(has_index), right)
        self.has_empty_corner = has_index and self.unnamed > 0

    def is_header(self) -> bool:
        """Whether it is surely a header."""
        row = self.row
        if row.is_text or self._is_symbols():
            return True
        further = self.below[:_MOST_ROWS]
        if further[0].is_text or any(is_index_names(other, self.below[-1]) for other in further):
            return self.has_empty_corner or self._tells_columns_apart()
        if self.has_empty_corner:
            has_words = any(column in row.labels for column in self.columns)
            has_no_units = all(row.cell(column) == "-" for column in self.columns)
            if has_words or has_no_units:
                return True
            return self._tells_columns_apart() or self._is_above_count()
        return self._is_above_count() and self._tells_columns_apart()

    def doubt(self) -> str | None:
        """What makes it look like a header, if anything does."""
        row = self.row
        if self.has_empty_corner:
            return f"line {row.line} has no name, unlike the rows below it"
        if self.is_above_index and _UNITS.fullmatch(row.cell(self.left)):
            return f"line {row.line} is named `{row.cell(self.left)}`"
        if self._tells_columns_apart():
            cells = [row.cell(column) for column in self.columns]
            is_whole = not row.fractions and all(other.fractions for other in self.below)
            repeats = cells[: len(cells) // 2] == cells[len(cells) // 2 :]
            if repeats or (is_whole and self.could_be_a_level()):
                return f"line {row.line} tells apart columns that the header names alike"
        return None

    def could_be_a_level(self) -> bool:
        """Whether its values never decrease across columns of one name, as in a MultiIndex level.
        That is a weaker sign of a header than a `doubt`."""
        if not self._tells_columns_apart():
            return False
        names, values = self._names(), self.row.values[self.columns.start : self.columns.stop].real
        pairs = [index for index in range(len(values) - 1) if names[index] == names[index + 1]]
        return bool(pairs) and all(values[index] <= values[index + 1] for index in pairs)

    def _is_symbols(self) -> bool:
        """Units such as `%` and `°` are neither numbers nor words."""
        row = self.row
        texts = [row.others[column] for column in row.labels]
        has_no_number = len(row.others) == len(row.values)
        return has_no_number and bool(texts) and not re.search(r"\d", "".join(texts))

    def _is_above_count(self) -> bool:
        """Whether the rows below are numbered from 0, and this one is not numbered."""
        first = self.below[max(self.unnamed, 1) - 1]
        is_numbered = self.is_above_index and self.left not in first.others
        return is_numbered and self.left in self.row.others

    def _names(self) -> list[tuple[str, ...]]:
        """What the headers call each column."""
        return list(zip(*(_level(header, self.columns) for header in self.headers), strict=True))

    def _tells_columns_apart(self) -> bool:
        """Whether it distinguishes columns of one name: all of them, with the next row's help."""
        names = self._names()
        if len(set(names)) == len(names):
            return False
        cells, further = ([row.cell(c) for c in self.columns] for row in (self.row, self.below[0]))
        is_finer = len(set(zip(names, cells, strict=True))) > len(set(names))
        return is_finer and len(set(zip(names, cells, further, strict=True))) == len(names)
