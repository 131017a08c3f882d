"""A one-line progress display for long jobs. Silent unless `shown_on` gives it a terminal.

A stage only says what it is doing. A thread keeps the line moving, with a spinner and the time.
"""

import itertools
import os
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from typing import Any, TextIO, TypeVar

T = TypeVar("T")
_CLEAR = "\r\x1b[K"
_TICK = 0.1
"""Seconds between two drawings."""
_STILL = 0.5
"""Seconds for which a job goes without a spinner, so that a quick one does not flicker."""


class _Line:
    """What is on the terminal's last line. With no text it is blank and stays so."""

    def __init__(self, stream: TextIO) -> None:
        self.text = "working"
        self._stream = stream
        self._start = time.monotonic()
        self._spinner = itertools.cycle("|/-\\")
        self._lock = threading.Lock()

    def show(self, text: str) -> None:
        with self._lock:
            # Once blank, the line may hold someone else's words.
            if text or self.text:
                self.text = text
                self._draw()

    def close(self) -> None:
        with self._lock:
            self.text = ""
            self._draw()

    def keep_moving(self, finished: threading.Event) -> None:
        finished.wait(_STILL)
        while not finished.wait(_TICK):
            with self._lock:
                if self.text:
                    self._draw()

    def _draw(self) -> None:
        seconds, shown = time.monotonic() - self._start, self.text
        if shown and seconds > _STILL:
            shown = f"{shown}  {next(self._spinner)} {seconds:.0f} s"
        # A line that wrapped could not be cleared. A terminal may not know its width, or say 0.
        with suppress(OSError, ValueError):
            if columns := os.get_terminal_size(self._stream.fileno()).columns:
                shown = shown[: columns - 1]
        # A terminal that has gone away is no reason to lose the work.
        with suppress(OSError, ValueError):
            self._stream.write(_CLEAR + shown)
            self._stream.flush()


class _GivingWay:
    """A standard stream on the terminal. To read or write it blanks the line first."""

    def __init__(self, stream: TextIO, line: _Line) -> None:
        self._stream, self._line = stream, line

    def __getattr__(self, name: str) -> Any:
        if name.startswith(("read", "write", "buffer")):
            self._line.show("")
        return getattr(self._stream, name)


_line: ContextVar[_Line | None] = ContextVar("line", default=None)


@contextmanager
def shown_on(stream: TextIO) -> Iterator[None]:
    """Show progress while the body runs. It never covers output, warnings or what is typed."""
    if not (stream and stream.isatty()):
        yield
        return
    line, finished = _Line(stream), threading.Event()
    with ExitStack() as stack:
        stack.callback(_line.reset, _line.set(line))
        stack.callback(line.close)
        for name in ("stdin", "stdout", "stderr"):
            standard = getattr(sys, name)
            if standard and standard.isatty():
                stack.callback(setattr, sys, name, standard)
                setattr(sys, name, _GivingWay(standard, line))
        stack.callback(finished.set)
        threading.Thread(target=line.keep_moving, args=(finished,), daemon=True).start()
        yield


def show(text: str) -> None:
    """Say what is being done now. No text blanks the line until the next."""
    if line := _line.get():
        line.show(text)


def track(items: Iterable[T], total: int, label: str) -> Iterable[T]:
    """`items`, with the percentage done shown as they are consumed."""
    line = _line.get()
    return _tracked(items, total, label, line) if line else items


def _tracked(items: Iterable[T], total: int, label: str, line: _Line) -> Iterator[T]:
    due = 0.0
    for done, item in enumerate(items):
        if (now := time.monotonic()) >= due:
            line.show(f"{label}: {100 * done // total}% ({done:,}/{total:,})")
            due = now + _TICK
        yield item
    line.show(label)
