"""Labels that stand among a table's numbers, and what to tell the user about them."""

from collections.abc import Sequence

from qsvtc.frontend.readers.reading import FILL_IN, SET_MISSING, WARNING, Options
from qsvtc.frontend.readers.rows import Row


def words_on_the_right(headers: Sequence[Row], rows: Sequence[Row], left: int, right: int) -> int:
    """How many of the last columns hold nothing but words. In a lone row, a word may be a typo."""
    end = right
    while end - left > 1 and all(row.has_name(end - 1) for row in rows):
        end -= 1
    return right - end if headers or len(rows) > 1 else 0


def ids_warning(
    headers: Sequence[Row], rows: Sequence[Row], corner: int, left: int, options: Options
) -> list[str]:
    """A pivot table has a word in its corner, and ids both beside it and below it. One option
    alone leaves the other ids in the matrix, which starts at the column `left`."""
    top = (headers or rows)[0]
    if top.labels != {corner} or top.is_text or corner in rows[-1].labels:
        return []
    whole = not any(corner in row.fractions for row in rows)
    if headers and left == corner and whole and options.index is None:
        line, option = "column", "index"
    elif not headers and options.header is None and len(rows) > 1:
        line, option = "row", "header"
    else:
        return []
    return [
        f"{WARNING}the first {line} was read as data, but `{top.cell(corner)}` in the corner "
        f"suggests that it holds ids; if so, add `{option} = true` to `load`"
    ]


def bad_cell_hint(
    rows: Sequence[Row], row: Row, column: int, could_be_header: bool, could_be_index: bool
) -> str:
    """For a cell that holds no number. An option is named only where it would skip that cell."""
    is_label = column in row.labels
    in_corner = could_be_header and could_be_index
    if in_corner and row.is_empty(column):
        return "fill it in or, if this row names the columns, add `header = true` to `load`"
    if in_corner and row.labels == {column}:
        return (
            "if the first row and the first column both hold labels, add "
            "`header = true, index = true` to `load`; otherwise put a number in this cell"
        )
    if not is_label:
        # The message for an empty cell is held fixed by a golden file.
        return SET_MISSING if row.is_missing(column) and not row.is_empty(column) else FILL_IN
    if could_be_index and not could_be_header and not row.is_text:
        return "correct it or, if this column names the rows, add `index = true` to `load`"
    if len(rows) > 1 and all(column in other.labels for other in rows):
        return "no cell of this column is a number; delete the column, or set `columns` in `load`"
    if could_be_header:
        return "correct it or, if this row names the columns, add `header = true` to `load`"
    return "correct it, or delete its line if that is not part of the matrix"
