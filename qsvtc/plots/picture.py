"""A plot as a Python object, which a notebook shows and a script saves."""

import os
from collections.abc import Callable
from pathlib import Path

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.plots.canvas import check_name

FileName = str | os.PathLike[str]


class Picture:
    """`draw` gives the bytes of a file with the given name. The picture is drawn at once, into
    `file` if there is one, so that a refusal comes from the call that asked for it."""

    def __init__(self, draw: Callable[[str], bytes], file: FileName | None = None) -> None:
        self._draw = draw
        self._drawn: dict[str, bytes] = {}
        if file is None:
            self._repr_png_()
        else:
            self.save(file)

    def __repr__(self) -> str:
        return "<Picture: a notebook shows it, and save(file) writes it>"

    def _repr_png_(self) -> bytes:
        return self._bytes("picture.png")

    def save(self, file: FileName) -> None:
        """Write a .png, .svg, .pdf or .jpg file."""
        if not isinstance(file, str | os.PathLike):
            raise QsvtcError(f"a {type(file).__name__} is not a file name", 'give one, as "a.png"')
        data = self._bytes(os.fspath(file))
        try:
            Path(file).write_bytes(data)
        except OSError as error:
            cause = f"cannot write `{brief(file, 120)}`: {error.strerror}"
            raise QsvtcError(cause, "check the folder and its permissions") from None

    def _bytes(self, name: str) -> bytes:
        kind = check_name(name)
        if kind not in self._drawn:
            self._drawn[kind] = self._draw(name)
        return self._drawn[kind]
