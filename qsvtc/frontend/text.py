"""From a file's bytes to text, however it was saved. Every reader of text goes through here."""

import codecs
import stat
from pathlib import Path
from typing import BinaryIO

from qsvtc.diagnostics import QsvtcError, Source, brief, suggest

MAX_SOURCE_BYTES = 4 * 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY_MARKS = {
    b"\x93NUMPY": ".npy",
    b"MATLAB 5": ".mat",
    b"\x89PNG": ".png",
    b"\xff\xd8\xff": ".jpg",
}


def decode(data: bytes, name: str) -> Source:
    """Text with `\\n` line ends and plain minus signs.

    Text with no byte order mark that is not valid UTF-8 is read as Windows-1252. Numbers and
    keywords are the same in every such code page, so a wrong guess garbles only labels and
    comments.
    """
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    head = data[:400]
    if encoding is None and head.count(0) * 4 > len(head):
        encoding = "utf-16-le" if head[1::2].count(0) > head[0::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = "\0" if encoding else data.decode("cp1252", "replace")
    if "\0" in text:
        hint = "name a text file, or export this one as plain text from the program that wrote it"
        for mark, suffix in _BINARY_MARKS.items():
            if data.startswith(mark):
                hint = f"it is a {suffix} file; to read a matrix from it, end its name in {suffix}"
        raise QsvtcError(f"{quoted(name)} is not a text file", hint)
    return Source(name, tidy(text))


def tidy(text: str) -> str:
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n")
    return text.replace("\r", "\n").replace("−", "-")


def read_stream(stream: BinaryIO, name: str, limit: int = MAX_SOURCE_BYTES) -> Source:
    data = bytearray()
    while chunk := stream.read(1 << 20):
        data += chunk
        check_size(len(data), name, limit)
    return decode(bytes(data), name)


def read_text(path: Path, limit: int = MAX_SOURCE_BYTES) -> Source:
    check_size(file_size(path), str(path), limit)
    try:
        with path.open("rb") as stream:
            return read_stream(stream, str(path), limit)
    except OSError as error:
        raise unreadable(path, error) from error


def check_size(size: int, name: str, limit: int = MAX_SOURCE_BYTES) -> None:
    if size > limit:
        raise QsvtcError(
            f"{quoted(name)} is larger than the limit of {limit >> 20} MB",
            'keep a large matrix in a binary file of its own, and use `load("matrix.npy")`',
        )


def file_size(path: Path) -> int:
    try:
        status = path.stat()
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from error
    if stat.S_ISDIR(status.st_mode):
        raise QsvtcError(f"{quoted(path)} is a folder", "name a file in it")
    return status.st_size


def unreadable(path: Path, error: Exception) -> QsvtcError:
    hint = "check the name and the file's permissions"
    if isinstance(error, FileNotFoundError):
        hint = "check the name; inside a problem file, a path starts from that file's folder"
        try:
            near = suggest(path.name, (entry.name for entry in path.parent.iterdir()), "")
            hint = near if near.endswith("?") else hint
        except OSError:
            pass
    reason = getattr(error, "strerror", None) or brief(error, 80)
    return QsvtcError(f"cannot read {quoted(path)}: {reason}", hint)


def quoted(path: object) -> str:
    """A path for a message; a long one keeps its end."""
    text = str(path)
    return f"`{brief(text if len(text) <= 120 else '...' + text[-117:], 120)}`"
