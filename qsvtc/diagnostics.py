"""Errors as data: a cause, the place where it is, and a fix."""

import difflib
import importlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from types import ModuleType

_EXCERPT = 100


@dataclass(frozen=True)
class Source:
    """A named text with `\\n` line ends."""

    name: str
    text: str = field(repr=False)

    def at(self, line: int, column: int = 0, length: int = 1) -> "Span":
        """The span at a line (from 1) and a column (from 0)."""
        before = self.text.split("\n", line)[: line - 1]
        start = sum(len(text) + 1 for text in before) + column
        return Span(self, start, start + length)


@dataclass(frozen=True)
class Span:
    """The characters `start:end` of a source."""

    source: Source
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.source.text.count("\n", 0, self.start) + 1

    def render(self) -> str:
        """File, line and column, then the line itself (cut to fit a screen) with a marker."""
        text = self.source.text
        first = text.rfind("\n", 0, self.start) + 1
        last = text.find("\n", self.start)
        last = len(text) if last < 0 else last
        left = first if last - first <= _EXCERPT else max(first, self.start - _EXCERPT // 2)
        right = min(last, left + _EXCERPT)
        lead = "..." if left > first else ""
        trail = "..." if right < last else ""
        marker = "^" * max(1, min(self.end, right) - self.start)
        number = str(self.line)
        gutter = " " * len(number)
        return (
            f"{gutter}--> {printable(self.source.name)}:{number}:{self.start - first + 1}\n"
            f"{number} | {lead}{printable(text[left:right])}{trail}\n"
            f"{gutter} | {' ' * (len(lead) + self.start - left)}{marker}"
        )


class QsvtcError(Exception):
    """Bad input. The command line prints it and exits with 2."""

    def __init__(self, cause: str, hint: str, span: Span | None = None) -> None:
        super().__init__(cause, hint)
        self.cause, self.hint, self.span = cause, hint, span

    def at(self, span: Span | None) -> "QsvtcError":
        """This error, placed at `span` unless it already has a place."""
        self.span = self.span or span
        return self

    def __str__(self) -> str:
        place = [self.span.render()] if self.span else []
        cause, hint = brief(self.cause, 600), brief(self.hint, 600)
        return "\n".join([f"error: {cause}", *place, f"hint: {hint}"])


def printable(text: str) -> str:
    """`text` with line breaks and terminal controls as spaces, one character for one."""
    return "".join(char if char.isprintable() else " " for char in text)


def brief(value: object, limit: int = 40) -> str:
    """A user's text, made safe and short enough for a message."""
    text = str(value)
    return printable(text if len(text) <= limit else text[: limit - 3] + "...")


def listed(names: list[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def suggest(word: str, known: Iterable[str], what: str) -> str:
    """A hint with the nearest known word, or else all of them."""
    words = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word[:60].lower(), words, n=1)
    if close:
        return f"did you mean `{words[close[0]]}`?"
    return f"{what}: {', '.join(brief(name) for name in list(words.values())[:24])}"


def require(module: str, extra: str, feature: str) -> ModuleType:
    """Import an optional library, or name the extra that brings it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise QsvtcError(
            f"{feature} needs the `{extra}` extra (qsvtc[{extra}]), which is not installed",
            f"run `pip install {' '.join(_libraries(extra, module))}`",
        ) from error


def _libraries(extra: str, module: str) -> list[str]:
    """An extra's requirements, quoted for a shell. qsvtc is on no package index, so installing
    `qsvtc[extra]` by name would not work."""
    from importlib import metadata

    try:
        requirements = metadata.requires("qsvtc") or []
    except metadata.PackageNotFoundError:
        requirements = []
    names = [text.split(";")[0].strip() for text in requirements if f'extra == "{extra}"' in text]
    return [f'"{name}"' for name in names or [module.split(".")[0].replace("_", "-")]]
