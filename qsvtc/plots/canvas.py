"""Make a figure, and turn it into the bytes of a file."""

import io
import os
from typing import Any

from qsvtc.diagnostics import QsvtcError, brief, require

_UNDATED = {
    "png": {"Software": None},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
    "jpg": None,
}
"""For each format, the metadata to leave out so that the same plot gives the same bytes."""


def check_name(name: str) -> str:
    """The format that a file name asks for, if it can be drawn."""
    kind = os.path.splitext(name)[1].lower().lstrip(".").replace("jpeg", "jpg")
    if kind not in _UNDATED:
        cause = f"cannot draw into `{brief(name, 120)}`"
        raise QsvtcError(cause, "end the name in .png, .svg, .pdf or .jpg")
    require("matplotlib", "plot", "drawing")
    return kind


def figure(width: float, height: float) -> Any:
    module = require("matplotlib.figure", "plot", "drawing")
    return module.Figure(figsize=(width, height), layout="constrained")


def saved(drawing: Any, name: str) -> bytes:
    kind, buffer = check_name(name), io.BytesIO()
    drawing.savefig(buffer, format=kind, dpi=110, metadata=_UNDATED[kind])
    return buffer.getvalue()
