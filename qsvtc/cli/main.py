"""The entry point: exit 0 when done, 1 when a check fails, and 2 on bad input."""

import gc
import os
import signal
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


def main(argv: Sequence[str] | None = None) -> int:
    try:
        if argv is None:
            # Being told to stop cleans up as Ctrl-C does.
            signal.signal(signal.SIGTERM, signal.default_int_handler)
        with _collecting_seldom():
            return _run(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        return _fail("interrupted", 130)
    except BrokenPipeError:
        return _fail("", 141)


def _run(argv: Sequence[str]) -> int:
    """The imports are here so that Ctrl-C during them is caught, and `--help` skips most."""
    from qsvtc import progress
    from qsvtc.cli.arguments import parse
    from qsvtc.diagnostics import QsvtcError

    try:
        arguments = parse(argv)
        from qsvtc.cli.commands import COMMANDS

        with _libraries_quiet(), progress.shown_on(sys.stderr):
            return COMMANDS[arguments.command](arguments)
    except QsvtcError as error:
        return _fail(str(error), 2)
    except MemoryError:
        return _fail(str(QsvtcError("out of memory", "use a smaller matrix or fewer bits")), 2)


@contextmanager
def _libraries_quiet() -> Iterator[None]:
    """Libraries remark on each oddity of a file, and on a letter that a font lacks. The summary
    says what matters. Only the command line may silence them, since the process is its own."""
    import logging

    logger, silence = logging.getLogger("tifffile"), logging.NullHandler()
    logger.addHandler(silence)
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            warnings.filterwarnings("ignore", module=r"PIL\.")
            yield
    finally:
        logger.removeHandler(silence)


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """Gates hold no cycles, and searching millions of them for some doubles the time."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def _fail(message: str, code: int) -> int:
    for stream, text in ((sys.stderr, message and message + "\n"), (sys.stdout, "")):
        try:
            if stream:
                stream.write(text)
                stream.flush()
        except OSError:
            # Python flushes again as it exits, and would complain of the same stream.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return code
