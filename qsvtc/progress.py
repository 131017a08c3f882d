"""A one-line progress display for long jobs. Silent unless `shown_on` gives it a terminal."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TextIO, TypeVar

T = TypeVar("T")
_terminal: ContextVar[TextIO | None] = ContextVar("terminal", default=None)
_CLEAR = "\r\x1b[K"


@contextmanager
def shown_on(stream: TextIO) -> Iterator[None]:
    token = _terminal.set(stream if stream and stream.isatty() else None)
    try:
        yield
    finally:
        show("")
        _terminal.reset(token)


def show(text: str) -> None:
    """Replace the progress line."""
    if stream := _terminal.get():
        stream.write(_CLEAR + text)
        stream.flush()


def track(items: Iterable[T], total: int, label: str) -> Iterable[T]:
    """`items`, with the share done shown as they are consumed."""
    return _tracked(items, total, label) if _terminal.get() else items


def _tracked(items: Iterable[T], total: int, label: str) -> Iterator[T]:
    due = 0.0
    for done, item in enumerate(items):
        if (now := time.monotonic()) >= due:
            show(f"{label}: {100 * done // total}% ({done:,}/{total:,})")
            due = now + 0.1
        yield item
    show("")
