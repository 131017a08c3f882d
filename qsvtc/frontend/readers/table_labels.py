"""The names that a table's headers and index columns give to its columns and rows."""

from collections.abc import Iterable, Sequence

from qsvtc.frontend.readers.rows import Row


def column_levels(headers: Sequence[Row], right: int) -> list[list[str]]:
    """For each column up to `right`, its name in each header."""
    return [[_above(header, column, right) for header in headers] for column in range(right)]


def _above(header: Row, column: int, right: int) -> str:
    """R and printed tables give the index no cell in the header, which shifts its names."""
    shortfall = max(right - len(header.values), 0)
    return header.text(column - shortfall) if column >= shortfall else ""


def joined(names: Iterable[list[str]]) -> tuple[str, ...] | None:
    """One label for each column or row, or None if they have no names."""
    labels = tuple(" ".join(filter(None, levels)) for levels in names)
    return labels if any(labels) else None
