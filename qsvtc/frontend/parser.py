"""From the text of a problem file to its statements."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from qsvtc.diagnostics import QsvtcError, Source, Span, brief
from qsvtc.matrices.size_limits import LONGEST_SIDE
from qsvtc.settings import canonical_name

MAX_NESTING = 100
_MAX_LISTS = 2 * LONGEST_SIDE
"""A list with more rows than this is refused before parsing, which would take long."""
Node = Tree[Token]

_CLOSERS = {"(": ")", "[": "]"}
_EXPECTED = {
    "NUMBER": "a value",
    "EQUAL": "`=`",
    "COLON": "`:` (a slice is `M[0:8, 0:8]`)",
    "COMMA": "`,`",
    "TIMES": "an operator",
    "_NL": "the end of the line",
}
_HINTS = {
    ";": "write one statement a line, and a matrix as `[[1, 2], [3, 4]]`",
    "{": "lists and matrices take square brackets",
    ":": "a statement is `name = value`",
    "%": "a comment starts with `#`, and 5% of σ₁ is `0.05 * sigma(1)`",
    **dict.fromkeys("\"'“”‘’", "close the quotation on the same line"),
}


@dataclass(frozen=True)
class Statement:
    """`name = value`, or with `is_let`, `let name = value`."""

    name: str
    is_let: bool
    value: Node
    span: Span

    def locate(self, node: Node | Token) -> Span:
        place: Any = node if isinstance(node, Token) else node.meta
        if getattr(place, "start_pos", None) is None:
            return self.span
        return Span(self.span.source, place.start_pos, place.end_pos)


def inside_out(root: Node, enters: Callable[[Node], bool] = lambda node: True) -> Iterator[Node]:
    """The nodes in post-order, skipping the children of those that `enters` rejects. It does not
    recurse, since `MAX_NESTING` brackets would pass Python's limit."""
    waiting = [(root, False)]
    while waiting:
        node, entered = waiting.pop()
        if entered or not enters(node):
            yield node
        else:
            waiting.append((node, True))
            waiting += [(item, False) for item in node.children[::-1] if isinstance(item, Tree)]


@cache
def _parser() -> Lark:
    return Lark.open("grammar.lark", __file__, parser="lalr", propagate_positions=True)


def parse(source: Source) -> list[Statement]:
    try:
        tree = _parser().parse(_blanked(source))
    except UnexpectedCharacters as error:
        start = error.pos_in_stream or 0
        hint = _HINTS.get(error.char, "remove it, or put it in quotes or after `#`")
        shown = f"`{error.char}`" if error.char.isprintable() else f"U+{ord(error.char):04X}"
        span = Span(source, start, start + 1)
        raise QsvtcError(f"unexpected character {shown}", hint, span) from None
    except UnexpectedToken as error:
        raise _unexpected(source, error) from None
    return [_statement(source, node) for node in tree.children if isinstance(node, Tree)]


def _statement(source: Source, node: Any) -> Statement:
    *words, value = node.children
    span = Span(source, words[-1].start_pos, node.meta.end_pos)
    if len(words) == 2:
        if words[0].lower() != "let":
            first = Span(source, words[0].start_pos, words[1].end_pos)
            hint = "a statement is `name = value` or `let name = value`; names have no spaces"
            raise QsvtcError(f"unexpected `{brief(words[0])}`", hint, first)
        return Statement(str(words[1]), True, value, span)
    try:
        return Statement(canonical_name(words[0]), False, value, span)
    except QsvtcError as error:
        raise error.at(Span(source, words[0].start_pos, words[0].end_pos)) from None


def _unexpected(source: Source, error: UnexpectedToken) -> QsvtcError:
    token = error.token
    start, end = token.start_pos or 0, token.end_pos or 0
    found = f"`{brief(token)}`"
    if token.type in ("$END", "_NL"):
        start = end if token.type == "$END" else start
        found, end = "the end of the line", start + 1
    wanted = [text for name, text in _EXPECTED.items() if name in error.accepts]
    hint = f"expected {' or '.join(wanted)}" if wanted else "a statement is `name = value`"
    if source.text[max(start - 1, 0) : start + 1] == "**":
        hint = "a power is written `a ^ b`"
    elif token == "," and "_NL" in error.accepts:
        hint = "decimals take a point, and lists take square brackets"
    elif token in ("i", "I") and source.text[start - 1 : start].isdigit():
        hint = "an imaginary number is written `2j`"
    return QsvtcError(f"unexpected {found.removeprefix('the ')}", hint, Span(source, start, end))


def _blanked(source: Source) -> str:
    """The text with comments, and line breaks inside brackets, as spaces of the same length."""
    opened: list[re.Match[str]] = []
    lists = [0] * (MAX_NESTING + 2)

    def fail(cause: str, hint: str, match: re.Match[str]) -> QsvtcError:
        return QsvtcError(cause, hint, Span(source, match.start(), match.end()))

    def visit(match: re.Match[str]) -> str:
        text = match.group()
        if text in _CLOSERS:
            lists[len(opened)] += text == "[" and bool(opened)
            if lists[len(opened)] > _MAX_LISTS:
                cause = f"this list has far more rows than the limit of {LONGEST_SIDE:,}"
                raise fail(cause, "use a smaller matrix", opened[-1])
            opened.append(match)
            lists[len(opened)] = 0
            if len(opened) > MAX_NESTING:
                cause = f"brackets nest deeper than the limit of {MAX_NESTING}"
                raise fail(cause, "name the inner parts with `let`", match)
        elif text in (")", "]"):
            if not opened:
                raise fail(f"`{text}` closes nothing", "remove it, or open it earlier", match)
            if text != (closer := _CLOSERS[opened.pop().group()]):
                raise fail(f"`{text}` does not match its bracket", f"expected `{closer}`", match)
        elif text[0] == "#" or (text == "\n" and opened):
            return " " * len(text)
        return text

    string = _parser().get_terminal("STRING").pattern.value
    text = re.sub(rf"{string}|#[^\n]*|[\[\]()\n]", visit, source.text)
    if opened:
        bracket = opened[-1].group()
        raise fail(f"`{bracket}` is never closed", f"add `{_CLOSERS[bracket]}`", opened[-1])
    return text
