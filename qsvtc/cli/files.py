"""Output files: checked before the work, and replaced together, whole, after it."""

import contextlib
import os
import secrets
import shutil
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.text import quoted

STANDARD = "-"


def _is_special(name: str) -> bool:
    """A device or a pipe, which can be written but not replaced."""
    streams = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")
    return name.startswith(streams) or (os.path.exists(name) and not os.path.isfile(name))


def _same(a: str | Path, b: str | Path) -> bool:
    try:
        return os.path.samefile(a, b)
    except OSError:
        return os.path.realpath(a) == os.path.realpath(b)


def check_outputs(outputs: Iterable[str | None], inputs: Iterable[str | Path | None]) -> None:
    """Refuse an output that cannot be written, or that would destroy an input or another output."""
    read = [name for name in inputs if name and name != STANDARD]
    seen: list[str] = []
    for name in (name for name in outputs if name is not None):
        if name == STANDARD:
            if name in seen:
                raise QsvtcError("two outputs would share standard output", "name a file for one")
        elif not name or os.path.isdir(name) or name.endswith(os.sep):
            raise QsvtcError(f"the output {quoted(name)} is a folder", "name a file")
        elif _is_special(name):
            continue
        elif any(_same(name, other) for other in read):
            raise QsvtcError(f"the output {quoted(name)} is also an input", "choose another name")
        elif any(_same(name, other) for other in seen):
            raise QsvtcError(f"two outputs are both {quoted(name)}", "give each its own name")
        elif not os.path.isdir(os.path.dirname(os.path.realpath(name))):
            raise QsvtcError(f"the folder of {quoted(name)} does not exist", "create it first")
        elif os.path.exists(name) and not os.access(name, os.W_OK):
            raise QsvtcError(f"{quoted(name)} is read-only", "choose another name")
        seen.append(name)


def check_folder(name: str) -> None:
    if not name or (os.path.lexists(name) and not os.path.isdir(name)):
        raise QsvtcError(f"{quoted(name)} is not a folder", "name a folder, new or existing")


def make_folder(name: str) -> None:
    with writing(name):
        os.makedirs(name, exist_ok=True)


@contextlib.contextmanager
def writing(name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        place = "standard output" if name == STANDARD else quoted(name)
        hint = "check the free space and the permissions; no file was left half written"
        raise QsvtcError(f"cannot write {place}: {error.strerror}", hint) from None


def write_all(contents: Mapping[str, str | bytes]) -> None:
    """Write each file beside its place, and move them in only when all are whole."""
    data = {
        name: text.encode(errors="replace") if isinstance(text, str) else text
        for name, text in contents.items()
    }
    streams = [name for name in data if name == STANDARD or _is_special(name)]
    staged: dict[str, Path] = {}
    try:
        for name in [name for name in data if name not in streams]:
            with writing(name):
                staged[name] = Path(os.path.realpath(name)).with_name(
                    f".qsvtc-{secrets.token_hex(6)}"
                )
                with staged[name].open("xb") as stream:
                    stream.write(data[name])
                    stream.flush()
                    os.fsync(stream.fileno())
                if os.path.exists(name):
                    shutil.copymode(name, staged[name])
        for name in streams:
            with writing(name):
                _write_stream(name, data[name])
        for name, temporary in staged.items():
            with writing(name):
                os.replace(temporary, os.path.realpath(name))
    finally:
        for temporary in staged.values():
            with contextlib.suppress(OSError):
                temporary.unlink()


def _write_stream(name: str, data: bytes) -> None:
    if name != STANDARD:
        with open(name, "ab") as stream:
            stream.write(data)
    elif sys.stdout is None:
        raise BrokenPipeError
    elif hasattr(sys.stdout, "buffer"):
        view = memoryview(data)
        while view:
            view = view[sys.stdout.buffer.write(view) :]
        sys.stdout.buffer.flush()
    else:
        sys.stdout.write(data.decode())


def sign_files(name: str | None, count: int) -> list[str]:
    """out.qasm has out.x0.qasm, out.x1.qasm, ... beside it."""
    return _beside(name, "--signs", [f"x{index}" for index in range(count)])


def schedule_files(name: str | None, count: int) -> list[str]:
    """out.qasm has out.a1.qasm, out.a2.qasm, ... beside it."""
    return _beside(name, "--schedule", [f"a{index + 1}" for index in range(count)])


def _beside(name: str | None, flag: str, tags: list[str]) -> list[str]:
    if name is None or name == STANDARD:
        raise QsvtcError(f"{flag} uses several files, named after the main one", "name that file")
    stem, suffix = os.path.splitext(name)
    return [f"{stem}.{tag}{suffix}" for tag in tags]
