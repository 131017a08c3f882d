"""Two jobs side by side. NumPy releases the GIL on large arrays, so threads are enough, and unlike
processes they ask nothing of the program that calls us."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
_abandoned: ContextVar[threading.Event | None] = ContextVar("abandoned", default=None)


def side_by_side(first: Callable[[], T], second: Callable[[], T]) -> tuple[T, T]:
    """Both results. After an error or Ctrl-C in `first`, `second` ends at its next `checkpoint`."""
    abandoned = threading.Event()
    with ThreadPoolExecutor(1, initializer=_abandoned.set, initargs=(abandoned,)) as pool:
        try:
            try:
                other = pool.submit(second)
            except RuntimeError:
                # The system has no thread to spare, or Python is shutting down.
                return first(), second()
            return first(), other.result()
        finally:
            abandoned.set()


def checkpoint() -> None:
    """End this job if its result is no longer wanted."""
    abandoned = _abandoned.get()
    if abandoned and abandoned.is_set():
        raise CancelledError
