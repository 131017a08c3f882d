"""A table that looks like a list of ids. It stays a table, and the user is told of `form`."""

import re
from collections.abc import Callable, Sequence

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers.list_header import Heading, names_ids, width_of
from qsvtc.frontend.readers.reading import ENTRIES, GRAPH, WARNING, Options, Reading
from qsvtc.frontend.readers.rows import Line

_MOST_COLUMNS = 4
"""Two ids, a value and a time."""
_MANY_LINES = 20
"""From this length on, two columns of whole numbers are suspect even if no id comes twice."""
_FEWEST_LINES = 4
_WHOLE = re.compile(r"\d+(\.\d+(e\+\d\d)?)?")
"""`numpy.savetxt` writes 12 as 1.200e+01."""
_WORD = re.compile(r"[^\W\d_]{2}|^[^\W\d_]")
_UNIX_TIME = re.compile(r"\d{9,13}")


def read_as_table(
    read: Callable[[], Reading], head: Sequence[Line], heading: Heading, options: Options
) -> Reading:
    """What `read` gives. If the `head` looks like a list, a warning or the error says so."""
    body = head[heading.lines :]
    is_decided = options.form or options.columns or options.index
    if is_decided or not _looks_like_ids(body) or _is_named_as_data(heading.names, body[0]):
        return read()
    likely, other = (GRAPH, ENTRIES) if width_of(body) == 2 else (ENTRIES, GRAPH)
    what = {GRAPH: "an edge", ENTRIES: "an entry"}
    advice = (
        f'add `form = "{likely}"` to `load` if each line is {what[likely]}, or '
        f'`form = "{other}"` if it is {what[other]}'
    )
    try:
        values, remarks = read()
    except QsvtcError as error:
        error.hint += f"; or, since the first two columns look like ids, {advice}"
        raise
    warning = (
        f"{WARNING}the first two columns look like ids, but it was read as a table; {advice}; "
        '`form = "table"` says that it is a table'
    )
    return values, [*remarks, warning]


def _is_named_as_data(names: Sequence[str], line: Line) -> bool:
    """Under a header, whole numbers are data unless it calls them ids. Words are never data."""
    is_pair_of_words = all(map(_WORD.search, line.cells[:2])) and width_of([line]) < _MOST_COLUMNS
    return bool(names) and not is_pair_of_words and not any(map(names_ids, names[:2]))


def _looks_like_ids(lines: Sequence[Line]) -> bool:
    width = width_of(lines)
    if not 2 <= width <= _MOST_COLUMNS or any(len(line.cells) < width for line in lines):
        return False
    has_times = width > 2 and all(_UNIX_TIME.fullmatch(line.cells[width - 1]) for line in lines)
    if len(lines) < _FEWEST_LINES or (len(lines) == width and not has_times):
        return False
    pairs = [(line.cells[0], line.cells[1]) for line in lines]
    firsts, seconds = zip(*pairs, strict=True)
    if not all(_is_whole(cell) or _WORD.search(cell) for cell in firsts + seconds):
        return False
    if _WORD.search(firsts[-1]) and _is_whole(seconds[-1]) and len(set(firsts)) == len(firsts):
        # These are the names of a table's rows.
        return False
    has_repeats = len({*firsts, *seconds}) < 2 * len(pairs)
    return 2 * len(set(pairs)) > len(pairs) and (has_repeats or len(pairs) >= _MANY_LINES)


def _is_whole(cell: str) -> bool:
    return bool(_WHOLE.fullmatch(cell)) and float(cell).is_integer()
