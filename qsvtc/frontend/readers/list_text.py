"""Text in columns, which is a list of entries or edges if something says so, and else a table."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from qsvtc.diagnostics import Source
from qsvtc.frontend.readers import delimited
from qsvtc.frontend.readers.delimited import DOUBLE_COLON, Content, Numbered
from qsvtc.frontend.readers.entry_list import MAX_ENTRIES
from qsvtc.frontend.readers.list_header import HEAD_LINES, heading_of
from qsvtc.frontend.readers.list_likeness import read_as_table
from qsvtc.frontend.readers.list_lines import ListReader
from qsvtc.frontend.readers.reading import ENTRIES, GRAPH, TABLE, Options, Reading
from qsvtc.frontend.readers.rows import Line

_DELIMITERS = ("\t", ";", ",", "|", DOUBLE_COLON, " ")
_LONGEST_LINE = 2000
"""The layout is judged by this much of each line, so that a wide table is not split twice."""
# An id may hold a `#`, as in `Symphony #5`. A spreadsheet's #N/A or #DIV/0! is a bad cell.
_COMMENT = re.compile(r"^\s*(?:```|[#%](?![A-Z/0]+[!?]|N/A|[,;]))|\s#\s")
_SPACED_NUMBERS = re.compile(r"\s*+(?:[-+]?\d++(?:[.,]\d++)?(?:\s++|$)){2,}")
_DICTIONARY = re.compile(r"""(?<=[\s,;|])"?\{(?:['"].*)?\}"?[\s,;]*$""")
_WEIGHT = re.compile(r"""[{ ]['"]+weight['"]+: *(?:np\.\w+\()?([^,})]*)""")
_KONECT = re.compile(r"% *(?P<kind>sym|asym|bip) +\w*(weighted|positive|signed)\b")
"""The first line of a network in the KONECT collection."""
_UNDIRECTED = re.compile(r"[#%]\s*(undirected (graph|network)|sym )", re.IGNORECASE)


def parse(source: Source, options: Options, by_extension: str | None = None) -> Reading:
    """`by_extension` is the form that the file's name implies. What the file says comes first."""
    if options.form == TABLE:
        return delimited.parse(source, options)
    content = Content(source, options, _COMMENT)
    texts = [(line, text[:_LONGEST_LINE]) for line, text in islice(content, HEAD_LINES)]
    has_dictionaries = bool(texts and _DICTIONARY.search(texts[-1][1]))
    texts = list(_with_weights(texts)) if has_dictionaries else texts
    delimiter = content.delimiter or _delimiter([text for _, text in texts], options.decimal)
    head = list(_lines(texts, delimiter))
    heading = heading_of(head, content.comments, options)
    comments = [text for _, text in content.comments]
    form = options.form or heading.form or _commented_form(comments) or by_extension
    if not form and has_dictionaries:
        form = GRAPH
    if not form and delimiter == DOUBLE_COLON:
        form = ENTRIES
    if not form:
        return read_as_table(partial(delimited.parse, source, options), head, heading, options)

    remarks = []
    if form == GRAPH and options.symmetric is None and any(map(_UNDIRECTED.match, comments)):
        options = replace(options, symmetric=True)
        remarks.append("a comment says that the graph is undirected")
    content = Content(source, options, _COMMENT)
    texts = list(islice(content, MAX_ENTRIES + HEAD_LINES))
    if has_dictionaries:
        texts = list(_with_weights(texts))
        remarks.append("a dictionary stands for its `weight`, or for 1 if it has none")
    decimal = options.decimal or delimited.decimal_mark(texts, delimiter, source)
    values, read = ListReader(form, heading, options, decimal, source).read(
        _lines(texts, delimiter)
    )
    return values, [*read, *remarks, *content.remarks(decimal)]


def _lines(texts: Numbered, delimiter: str) -> Iterator[Line]:
    return (line for line in delimited.lines_of(texts, delimiter) if any(line.cells))


def _commented_form(comments: Sequence[str]) -> str | None:
    konect = _KONECT.match(comments[0]) if comments else None
    if konect is None:
        return None
    return ENTRIES if konect["kind"] == "bip" else GRAPH


def _with_weights(texts: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """networkx ends each line with the edge's attributes, as in `1 2 {'weight': 0.5}`."""
    for line, text in texts:
        if dictionary := _DICTIONARY.search(text):
            weight = _WEIGHT.search(dictionary[0])
            text = text[: dictionary.start()] + (weight[1] if weight else "1")
        yield line, text


def _delimiter(texts: Sequence[str], decimal: str | None) -> str:
    """The separator that divides the most lines alike. A list may hold no number to go by."""

    def lines_alike(mark: str) -> int:
        widths = Counter(len(delimited.split(text, mark)) for text in texts)
        return max((count for width, count in widths.items() if width > 1), default=0)

    present = [mark for mark in _DELIMITERS if any(mark in text for text in texts)]
    best = max((mark for mark in present if mark != decimal), key=lines_alike, default=" ")
    # In `1 2 0,5`, and where both tabs and spaces part numbers, the spaces are not within an id.
    is_spaced = any(" " in cell for text in texts[-1:] for cell in delimited.split(text, best))
    return " " if is_spaced and _SPACED_NUMBERS.fullmatch(texts[-1]) else best
