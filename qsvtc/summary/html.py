"""A summary's lines as HTML. Every piece of text is escaped, since any may come from a file."""

import re
from collections.abc import Iterable, Sequence
from html import escape

from qsvtc.summary.wording import labelled

_LABEL_WIDTH = len(labelled("", ""))
_LEFT = "text-align:left;vertical-align:top;padding:2px 10px"
_RIGHT = "text-align:right;padding:2px 10px"


def view(title: str, lines: Iterable[str], table: Sequence[str] = ()) -> str:
    """`table` has a line of headings and then its rows; `lines` have labels or are remarks."""
    parts = [f"<p><strong>{escape(title)}</strong></p>"]
    if table:
        parts.append(_table(_columns(line, "td" if i else "th") for i, line in enumerate(table)))
    if rows := [_labelled_row(line) for line in lines if line]:
        parts.append(_table(rows))
    # These classes keep MathJax from typesetting the text between two dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _table(rows: Iterable[str]) -> str:
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<table style="margin-left:0;table-layout:auto">{body}</table>'


def _cell(tag: str, text: str, style: str = _LEFT) -> str:
    return f'<{tag} style="{style}">{escape(text.strip())}</{tag}>'


def _columns(line: str, tag: str) -> str:
    first, *rest = re.split(r" {2,}", line)
    return _cell("th", first) + "".join(_cell(tag, text, _RIGHT) for text in rest)


def _labelled_row(line: str) -> str:
    if line.startswith(("note: ", "warning: ")):
        label, text = line.split(": ", 1)
    elif line[_LABEL_WIDTH - 1 : _LABEL_WIDTH] == " " and not line.startswith(" "):
        label, text = line[:_LABEL_WIDTH], line[_LABEL_WIDTH:]
    else:
        label, text = "", line
    return _cell("th", label, f"{_LEFT};white-space:nowrap") + _cell("td", text)
