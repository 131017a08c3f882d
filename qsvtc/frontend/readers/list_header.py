"""Whether lines of cells list entries or edges, and which columns hold the ids and the values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend.readers.cells import number
from qsvtc.frontend.readers.delimited import Numbered
from qsvtc.frontend.readers.reading import ENTRIES, GRAPH, Options, column_positions, some_names
from qsvtc.frontend.readers.rows import Line

HEAD_LINES = 200
"""How many lines at the top show a list's layout."""
_MOST_TITLES = 8
_PAIRS = (
    (
        GRAPH,
        "(source|src|from)(node|n|vertex)?",
        "(target|tgt|dst|dest|destination|to)(node|n|vertex)?",
    ),
    (GRAPH, "(node|vertex|id)(id)?[1a]", "(node|vertex|id)(id)?[2b]"),
    (ENTRIES, "row(index|idx)?", "col(umn)?(index|idx)?"),
    (
        ENTRIES,
        "user|customer|reviewer",
        "item|movie|film|product|book|isbn|asin|song|track|artist|anime|business|joke",
    ),
)
"""Names of the two columns of ids, in lower case, with no punctuation and no `id` at the end."""
_VALUE = re.compile(r"(book|edge)?(rating|value|val|weight|score|count|data|stars|sign)s?")
_TRIPLETS = (["i", "j", "x"], ["i", "j", "v"])
"""R's and MATLAB's names. Without a value beside them, `i` and `j` could be any columns."""
_NEVER_A_VALUE = re.compile(r"|unnamed\d+|index|(unix)?time(stamp)?|date(time)?|ts|type|label|key")
_ENDS_IN_ID = re.compile(r"(?i:(\b|_)id)$|[a-z]I[dD]$")


@dataclass(frozen=True)
class Heading:
    """What stands above a list's first entry."""

    form: str | None = None
    """The form that the names imply."""
    names: Sequence[str] = ()
    lines: int = 0
    """How many lines it takes up, with any titles."""


def form_of(names: Sequence[str]) -> str | None:
    pair = _id_columns(names)
    return pair[0] if pair else None


def names_ids(name: str) -> bool:
    """Whether one column's name suggests that it holds ids."""
    known = (pattern for _, *patterns in _PAIRS for pattern in patterns)
    return bool(_ENDS_IN_ID.search(name)) or any(re.fullmatch(p, _plain(name)) for p in known)


def heading_of(head: Sequence[Line], comments: Numbered, options: Options) -> Heading:
    """From the first lines, and the comments among them."""
    if not head:
        return Heading()
    titles = 0
    if options.header is not False:
        titles = len(list(takewhile(lambda x: _differs_in_kind(x, head[-1]), head[:_MOST_TITLES])))
        for count, line in enumerate(head[: titles + 1], 1):
            if form := form_of(line.cells):
                return Heading(form, _above(line.cells, head[count:]), count)
    body = head[titles:]
    width = width_of(body)
    for comment in reversed([text for line, text in comments if line < body[0].number]):
        names = _names_in(comment, width)
        # Prose may hold `from` and `to` too, but does not start with both.
        form = form_of(names) if form_of(names[:2]) or form_of(names[:3]) == ENTRIES else None
        if form or set(names) & set(options.columns or ()):
            return Heading(form, names, titles)
    if options.header is False:
        return Heading()
    is_above_numbers = all(any(_numbers_in(line)) for line in body)
    if titles and is_above_numbers and not any(any(_numbers_in(line)) for line in head[:titles]):
        names = _above(head[titles - 1].cells, body)
        return Heading(None, names if width_of([Line(0, names)]) >= width else (), titles)
    if options.header or any(name in head[0].cells for name in options.columns or ()):
        return Heading(None, _above(head[0].cells, head[1:]), 1)
    return Heading()


def _names_in(comment: str, width: int) -> list[str]:
    """A name for each of `width` columns, if the comment has that many. A weight needs none."""
    text = comment.lstrip("#% \t").rpartition(": ")[2]
    for name in r"[^\t,;|]+", r"[^\s,;|]+":
        names = [word.strip("\"' ") for word in re.findall(name, text)]
        if len(names) == width or (len(names), width) == (2, 3):
            return [*names, "weight"][:width]
    return []


def width_of(lines: Sequence[Line]) -> int:
    """The number of columns, without those that trailing separators make."""
    return max((k + 1 for line in lines for k, cell in enumerate(line.cells) if cell), default=0)


def chosen_columns(names: Sequence[str], used: Sequence[int], options: Options) -> list[int]:
    """The positions of the two ids and, if there is one, of the value, among the `used` columns."""
    if options.columns is not None:
        if len(options.columns) not in (2, 3):
            raise QsvtcError(
                f"`columns` lists {len(options.columns)}, but a line has two ids and one value",
                'give two or three, or add `form = "table"` to `load` if this is a plain table',
            )
        return column_positions(options.columns, names, used[-1] + 1)
    if not names:
        return list(used[:3])
    pair = _id_columns(names)
    named = [k for k in used if names[k] and not _plain(names[k]).startswith("unnamed")]
    ids = list(pair[1:]) if pair else (named if len(named) > 1 else list(used))[:2]
    others = [k for k in used if k not in ids and not _NEVER_A_VALUE.fullmatch(_plain(names[k]))]
    values = [k for k in others if _VALUE.fullmatch(_plain(names[k]))] or others
    if len(values) > 1:
        raise QsvtcError(
            f"any of the columns {some_names([names[k] for k in values])} could hold the values",
            f'add `columns = {[*ids, values[0]]}` to `load` for "{brief(names[values[0]])}", or '
            'the like for another; if this is a plain table, add `form = "table"`',
        )
    return [*ids, *values]


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower()).removesuffix("id")


def _id_columns(names: Sequence[str]) -> tuple[str, int, int] | None:
    plain = [_plain(name) for name in names]
    has_value = any(map(_VALUE.fullmatch, plain))
    filled = [name for name in plain if name]
    if filled in _TRIPLETS or (filled[:2] == ["i", "j"] and len(filled) == 3 and has_value):
        return ENTRIES, plain.index("i"), plain.index("j")
    if filled == ["node", "node"]:
        return GRAPH, 0, 1
    for form, *patterns in _PAIRS:
        first, second = (
            next((k for k, name in enumerate(plain) if re.fullmatch(pattern, name)), None)
            for pattern in patterns
        )
        if first is not None and second is not None and (has_value or abs(first - second) == 1):
            return form, first, second
    return None


def _above(names: list[str], body: Sequence[Line]) -> list[str]:
    """R gives its row names no cell in the header, which shifts the names."""
    is_short = bool(body) and all(width_of([line]) == len(names) + 1 for line in body)
    return ["", *names] if is_short and body[0].quoted else names


def _numbers_in(line: Line) -> list[bool]:
    filled = filter(None, line.cells)
    return [number(cell, ".") is not None or number(cell, ",") is not None for cell in filled]


def _differs_in_kind(line: Line, entry: Line) -> bool:
    """Whether it could be a title: it starts with a word, and is not laid out as an entry is."""
    numbers = _numbers_in(line)
    return not any(numbers[:1]) and numbers != _numbers_in(entry)
