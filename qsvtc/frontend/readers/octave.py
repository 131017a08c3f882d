"""Octave's text format, which its `save` writes by default.

A file is a run of blocks. Each starts with `# name:` and `# type:`, and has more such keywords and
then its numbers. The blocks of a struct's fields or a cell's items follow the container's own.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.readers.entry_list import Entries, check_sparse
from qsvtc.frontend.readers.reading import Options, Reading, check_header
from qsvtc.frontend.readers.variables import Variable, read_variable

_START = re.compile(r"^[#%] ?name: *(\S+)[ \t]*\n+[#%] ?type: *(?:global )?(.*)\n", re.MULTILINE)
_KEYWORD = re.compile(r"\s*[#%] ?([^:\n]*):? *(.*)")
_NUMERIC = re.compile(
    r"(sparse )?(float |u?int\d+ )?(complex |bool )?(diagonal |permutation )?(matrix|scalar)"
    r"|bool|(double_)?range"
)
_OPAQUE = ("class", "function handle", "inline function")
_HEAD_CHARACTERS = 4096
_RANGE_SLACK = 3 * np.finfo(float).eps
"""A range reaches its limit if only rounding keeps it short, as in 0:0.1:0.3."""


def recognises(source: Source) -> bool:
    """Whether a block comes first, after any comments. Other tools use these keywords too."""
    start = _START.search(source.text, 0, _HEAD_CHARACTERS)
    if start is None or re.search(r"^[ \t]*[^#%\s]", source.text[: start.start()], re.MULTILINE):
        return False
    kind = start[2].strip()
    others = ("cell", "struct", "scalar struct", "string", "sq_string", *_OPAQUE)
    return bool(_NUMERIC.fullmatch(kind)) or kind in others or "Created by Octave" in source.text


def is_one_table(source: Source) -> bool:
    """Whether the file is also a table under comments: one real matrix, row by row."""
    first, *others = islice(_blocks(source), 2)
    return not others and first.kind == "matrix" and "rows" in first.keywords


def parse(source: Source, options: Options) -> Reading:
    blocks = _blocks(source)
    variables = [variable for block in blocks for variable in _contents(block.name, block, blocks)]
    return read_variable(variables, options.name)


@dataclass(frozen=True)
class _Block:
    source: Source
    start: int
    name: str
    kind: str
    keywords: dict[str, str]
    body: str

    def damaged(self, what: str) -> QsvtcError:
        line = self.source.text.count("\n", 0, self.start) + 1
        cause = f'its variable "{brief(self.name)}" {what}'
        return QsvtcError(cause, "save it again from Octave", self.source.at(line))

    def whole(self, keyword: str) -> int:
        if not self.keywords.get(keyword, "").isdecimal():
            raise self.damaged(f"has no whole number for `{keyword}`")
        return int(self.keywords[keyword])

    @cached_property
    def shape(self) -> tuple[int, ...]:
        if "ndims" in self.keywords:
            return tuple(
                map(int, self.body.split(None, self.whole("ndims"))[: self.whole("ndims")])
            )
        if self.kind == "permutation matrix":
            return self.whole("size"), self.whole("size")
        if self.kind.endswith("range"):
            return 1, self._range_length()
        if self.kind.endswith(("matrix", "cell")):
            return self.whole("rows"), self.whole("columns")
        return 1, 1

    def load(self) -> Any:
        if self.kind.startswith("sparse") or "diagonal" in self.kind or "permutation" in self.kind:
            return self._entries()
        check_header(self.shape, np.dtype(float))
        if self.kind.endswith("range"):
            base, limit, step = self._range()
            values = base + step * np.arange(self.shape[1])
            return values.clip(min(base, limit), max(base, limit)) if step else values
        if "ndims" in self.keywords:
            values = self._values(self._words()[len(self.shape) :], math.prod(self.shape))
            return values.reshape(self.shape, order="F")
        return self._values(self._words(), math.prod(self.shape)).reshape(self.shape)

    def _entries(self) -> Entries:
        shape = self.shape[0], self.shape[1]
        count = self.whole("nnz") if self.kind.startswith("sparse") else min(shape)
        check_sparse(shape, count)
        words = self._words()
        if "diagonal" in self.kind:
            values = self._values(words, count)
            return Entries(shape, np.arange(count), np.arange(count), values)
        if "permutation" in self.kind:
            moved, fixed = self._values(words, count).astype(np.int64) - 1, np.arange(count)
            rows, columns = (moved, fixed) if self.keywords["orient"] == "c" else (fixed, moved)
            return Entries(shape, rows, columns, np.ones(count))
        width = 4 if "complex" in self.kind else 3
        if len(words) != width * count:
            raise self.damaged(f"does not have the {count:,} entries that it declares")
        rows, columns = (np.array(words[first::width], np.int64) - 1 for first in (0, 1))
        del words[::width], words[:: width - 1]
        return Entries(shape, rows, columns, self._values(words, count))

    def _words(self) -> list[str]:
        """The body's numbers as text. A complex one is written `(1,2)`, and gives two."""
        text = self.body.replace("NA", "NaN")
        if "#" in text or "%" in text:
            text = re.sub(r"[#%].*", "", text)
        return (re.sub(r"[(),]", " ", text) if "complex" in self.kind else text).split()

    def _values(self, words: list[str], count: int) -> Array:
        is_complex = "complex" in self.kind
        if len(words) != (2 * count if is_complex else count):
            raise self.damaged(f"does not have the {count:,} entries that it declares")
        try:
            values = np.array(words, float)
        except ValueError as error:
            raise self.damaged(f"has an entry that is not a number: {brief(error, 80)}") from None
        if "float" in self.kind:
            # Single precision is printed with just enough digits to round back to.
            values = values.astype(np.float32).astype(float)
        return values.view(complex) if is_complex else values

    def _range(self) -> list[float]:
        """The first value, the limit and the step. With a step of 0, the limit is the length."""
        return [float(value) for value in self._values(self._words()[:3], 3)]

    def _range_length(self) -> int:
        base, limit, step = self._range()
        steps = (limit - base) / step if step else limit - 1
        if not math.isfinite(steps):
            return 0
        nearest = round(steps)
        reached = abs(base + nearest * step - limit) <= _RANGE_SLACK * max(abs(base), abs(limit))
        return max(0, 1 + (nearest if reached else math.floor(steps)))


def _blocks(source: Source) -> Iterator[_Block]:
    text = source.text
    start = _START.search(text)
    while start:
        following = _START.search(text, start.end())
        end = following.start() if following else len(text)
        keywords, position = {}, start.end()
        while keyword := _KEYWORD.match(text, position, end):
            keywords[keyword[1]], position = keyword[2].strip(), keyword.end()
        body = text[position:end]
        # A struct gives its number of fields after its shape, and a function after its text.
        if length := re.search(r"length: *(\d+)", body):
            keywords["length"] = length[1]
        yield _Block(source, start.start(), start[1], start[2].strip(), keywords, body)
        start = following


def _members(block: _Block, count: int, rest: Iterator[_Block]) -> Iterator[_Block]:
    for _ in range(count):
        member = next(rest, None)
        if member is None:
            raise block.damaged("is cut short")
        yield member


def _contents(name: str, block: _Block, rest: Iterator[_Block]) -> Iterator[Variable]:
    """The arrays of numbers in a block. The blocks of its members are taken from `rest`."""
    if _NUMERIC.fullmatch(block.kind):
        yield Variable(name, block.shape, block.load)
    elif block.kind == "lazy_index":
        # What `find` returns is wrapped around an ordinary matrix.
        yield from _contents(name, next(_members(block, 1, rest)), rest)
    elif block.kind == "cell":
        for number, item in enumerate(_members(block, math.prod(block.shape), rest), 1):
            yield from _contents(f"{name}{{{number}}}", item, rest)
    elif block.kind in ("struct", "scalar struct"):
        for field in _members(block, block.whole("length"), rest):
            if block.kind == "struct" and field.kind == "cell":
                # An array of structs keeps each field as a cell, with an item for each struct.
                count = math.prod(field.shape)
                for number, item in enumerate(_members(field, count, rest), 1):
                    owner = name if count == 1 else f"{name}({number})"
                    yield from _contents(f"{owner}.{field.name}", item, rest)
            else:
                yield from _contents(f"{name}.{field.name}", field, rest)
    elif block.kind in _OPAQUE:
        # An object's fields and a function's captured values are not the user's variables.
        for member in _members(block, int(block.keywords.get("length", 0)), rest):
            list(_contents(name, member, rest))
