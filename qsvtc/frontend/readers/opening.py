"""A matrix file, open for reading and unpacked if gzip packed it."""

import gzip
import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.readers.reading import MAX_BYTES, check_unpacked
from qsvtc.frontend.text import check_size, read_stream, unreadable

_GZIP_MARK = b"\x1f\x8b"
_CHUNK_BYTES = 2**20


@dataclass(frozen=True)
class File:
    name: str
    stream: BinaryIO
    size: int

    def text(self) -> Source:
        check_size(self.size, self.name, MAX_BYTES)
        return read_stream(self.stream, self.name, MAX_BYTES)

    def head(self, count: int) -> bytes:
        """The first bytes, which say what format the file has."""
        self.stream.seek(0)
        head = self.stream.read(count)
        self.stream.seek(0)
        return head


@contextmanager
def opened(path: Path) -> Iterator[File]:
    """The contents decide whether a file is packed. Octave packs without adding `.gz`, and a
    browser may unpack without removing it."""
    try:
        stream = path.open("rb")
    except OSError as error:
        raise unreadable(path, error) from error
    with stream:
        if stream.peek(len(_GZIP_MARK)).startswith(_GZIP_MARK):
            yield _unpacked(stream, str(path))
        else:
            yield File(str(path), stream, path.stat().st_size)


def _unpacked(stream: BinaryIO, name: str) -> File:
    contents = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=stream) as packed:
            while chunk := packed.read(_CHUNK_BYTES):
                contents.write(chunk)
                check_unpacked(contents.tell())
    except (OSError, EOFError, zlib.error) as error:
        cause = f"its gzip packing is damaged: {brief(error, 120)}"
        raise QsvtcError(cause, "copy or pack the file again") from error
    size = contents.tell()
    contents.seek(0)
    return File(name, contents, size)
