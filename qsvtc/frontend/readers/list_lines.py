"""A list of entries or edges: on each line two ids, and perhaps a value."""

import cmath
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.readers import ids
from qsvtc.frontend.readers.cells import number, plain_numbers
from qsvtc.frontend.readers.entry_list import MAX_ENTRIES, Entries
from qsvtc.frontend.readers.list_header import HEAD_LINES, Heading, chosen_columns, width_of
from qsvtc.frontend.readers.reading import (
    GRAPH,
    SET_MISSING,
    WARNING,
    Labelled,
    Options,
    Reading,
    counted,
    filled_in,
    refuse_unused,
)
from qsvtc.frontend.readers.rows import Line
from qsvtc.problem import Labels

_PANDAS_NAMES = (["0", "1", "2"], ["0", "1", "2", "3"])


@dataclass
class ListReader:
    """`form` is entries or a graph. `unit` is what messages call a line."""

    form: str
    heading: Heading
    options: Options
    decimal: str = "."
    source: Source | None = None
    unit: str = "line"

    def read(self, lines: Iterable[Line]) -> Reading:
        """`lines` start with those of the heading."""
        unused = ["index", "qubits"] if self.form == GRAPH else ["index", "qubits", "symmetric"]
        refuse_unused(
            self.options, unused, "a graph" if self.form == GRAPH else "a list of entries"
        )
        rest = islice(lines, self.heading.lines, None)
        head = list(islice(rest, HEAD_LINES))
        self._lay_out(head)
        first_ids: dict[str, int] = {}
        second_ids = first_ids if self.form == GRAPH else {}
        rows, columns, cells, places = [], [], [], []
        first, second, value = self.chosen[0], self.chosen[1], self.chosen[-1]
        for line in self._checked(chain(head, rest)):
            rows.append(first_ids.setdefault(line.cells[first], len(first_ids)))
            columns.append(second_ids.setdefault(line.cells[second], len(second_ids)))
            cells.append(line.cells[value])
            places.append(line.number)
        values, filled = self._values(cells, places)
        row_labels, row_at, row_warnings = ids.in_order(list(first_ids), self.decimal)
        column_labels, column_at, column_warnings = (
            (row_labels, row_at, [])
            if self.form == GRAPH
            else ids.in_order(list(second_ids), self.decimal)
        )
        labels = Labels(row_labels, column_labels, are_ids=True)
        shape = len(row_labels), len(column_labels)
        listed = Entries(shape, row_at[rows], column_at[columns], values)
        entries, repeats = ids.without_repeats(listed, labels)
        remarks = [self._description(len(rows)), *self._skipped(), *filled, *repeats]
        if self.form == GRAPH:
            entries, directions = self._directed(entries, labels)
            remarks += directions
        remarks += [*row_warnings, *column_warnings, *self._header_warning(head[0], listed)]
        return Labelled(entries, labels), remarks

    def _directed(self, edges: Entries, labels: Labels) -> tuple[Entries, list[str]]:
        if self.options.symmetric:
            edges, merged = ids.both_ways(edges, labels)
            return edges, ["each edge runs both ways", *merged]
        if self.options.symmetric is None and not ids.lists_both_ways(edges):
            return edges, ["each edge runs one way, unless you add `symmetric = true` to `load`"]
        return edges, []

    def _lay_out(self, head: Sequence[Line]) -> None:
        """Find the number of columns, their names, and which of them are read."""
        if not head:
            raise QsvtcError("it lists no entry", "write two ids and perhaps a value on each line")
        named = Line(0, list(self.heading.names))
        self.width = width_of([named]) or width_of(head[:1])
        if all(len(line.cells) >= width_of(head) for line in head) and not named.cells:
            self.width = width_of(head)
        self.names = named.cells[: self.width]
        self.used = [
            column
            for column in range(self.width)
            if any(any(line.cells[column : column + 1]) for line in (named, *head))
        ]
        if len(self.used) < 2:
            hint = "write two ids on each line, or set `delimiter` or `skip_rows` in `load`"
            raise self._error(head[0].number, "has only one cell", hint)
        self.chosen = chosen_columns(self.names, self.used, self.options)

    def _checked(self, lines: Iterable[Line]) -> Iterator[Line]:
        width, (first, second) = self.width, self.chosen[:2]
        for count, line in enumerate(lines):
            cells = line.cells
            if len(cells) != width and (len(cells) < width or any(cells[width:])):
                raise self._error(
                    line.number,
                    f"has {counted(len(cells), 'cell')} in place of {width}",
                    "give every line the same cells; if the lines were split wrongly, set "
                    "`delimiter`, and for lines above the list, `skip_rows`",
                )
            if not (cells[first] and cells[second]):
                column = self._name(second if cells[first] else first)
                hint = "fill it in or delete it; if other columns hold the ids, set `columns`"
                raise self._error(line.number, f"has no id in column {column}", hint)
            if count == MAX_ENTRIES:
                cause = f"it lists more than the limit of {MAX_ENTRIES:,} entries"
                raise QsvtcError(cause, "use a part of the list")
            yield line

    def _values(self, cells: list[str], places: list[int]) -> tuple[Array, list[str]]:
        if len(self.chosen) == 2:
            return np.ones(len(cells)), []
        values = plain_numbers(cells, self.decimal)
        if values is not None and np.isfinite(values).all():
            return values, []
        known = {cell: number(cell, self.decimal) for cell in dict.fromkeys(cells)}
        for cell, value in known.items():
            if value is None or cmath.isinf(value):
                hint = (
                    f"correct it, or add `columns = {self.chosen[:2]}` to `load` to count each "
                    f"{self.unit} as 1; a third number in that list chooses the values"
                )
            elif cmath.isnan(value) and self.options.missing is None:
                hint = SET_MISSING
            else:
                continue
            found = f"`{brief(cell)}`, which is not a finite number," if cell else "no value"
            cause = f"has {found} in column {self._name(self.chosen[2])}"
            raise self._error(places[cells.index(cell)], cause, hint)
        return filled_in(np.array([known[cell] for cell in cells]), self.options.missing)

    def _name(self, column: int) -> str:
        """As `columns` would give it."""
        return (
            f'"{brief(self.names[column])}"' if self.names and self.names[column] else str(column)
        )

    def _description(self, count: int) -> str:
        first, second, *value = map(self._name, self.chosen)
        if self.form == GRAPH:
            weights = f"weights from column {value[0]}" if value else "the weight 1"
            edges = counted(count, "edge")
            return f"a graph of {edges} from column {first} to column {second}, with {weights}"
        values = f"values from column {value[0]}" if value else "the value 1"
        entries = "1 entry" if count == 1 else f"{count:,} entries"
        return (
            f"a list of {entries}, with row ids from column {first}, column ids from column "
            f"{second} and {values}"
        )

    def _skipped(self) -> list[str]:
        parts = [f"column {self._name(k)}" for k in self.used if k not in self.chosen]
        if len(parts) > 3:
            parts = [counted(len(parts), "other column")]
        if self.heading.lines:
            parts.append(counted(self.heading.lines, "header line"))
        return [f"skipped {', '.join(parts)}"] if parts else []

    def _header_warning(self, first: Line, listed: Entries) -> list[str]:
        """A header of unknown names above ids that are words looks like any other line."""
        if self.heading.names or self.options.header is not None or self.unit != "line":
            return []
        mentions = [listed.rows == listed.rows[0], listed.columns == listed.columns[0]]
        if self.form == GRAPH:
            mentions += [listed.rows == listed.columns[0], listed.columns == listed.rows[0]]
        is_alone = len(listed.rows) > 1 and not any(where[1:].any() for where in mentions)
        is_words = all(number(cell, self.decimal) is None for cell in first.cells if cell)
        is_csv = self.source is None or ",".join(first.cells) in self.source.text[:20]
        if not ((is_alone and is_words) or (is_csv and first.cells in _PANDAS_NAMES)):
            return []
        return [
            f"{WARNING}line {first.number} was read as data, but could name the columns; add "
            "`header = true` to `load` to skip it, or `header = false` to keep it"
        ]

    def _error(self, line: int, cause: str, hint: str) -> QsvtcError:
        place = self.source.at(line) if self.source else None
        return QsvtcError(f"{self.unit} {line} {cause}", hint, place)
