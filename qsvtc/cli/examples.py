"""`qsvtc examples`: copy the files that the documentation uses."""

import os
from pathlib import Path

from qsvtc.cli import files
from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.text import quoted

_PACKAGE = Path(__file__).parent.parent
_PLACES = (_PACKAGE / "examples", _PACKAGE.parent / "examples")
"""A wheel has the folder inside the package, and a checkout has it beside the package."""


def shipped() -> list[Path]:
    for place in _PLACES:
        if (place / "paper.svt").is_file():
            return sorted(p for p in place.iterdir() if p.is_file() and p.name[0] != ".")
    raise QsvtcError("this installation has no examples", "install qsvtc again")


def copy_to(folder: str) -> int:
    """Give the number of files. One that the user has changed is never replaced."""
    files.check_folder(folder)
    contents = {os.path.join(folder, path.name): path.read_bytes() for path in shipped()}
    for name, data in contents.items():
        with files.writing(name):
            if os.path.lexists(name) and Path(name).read_bytes() != data:
                cause = f"{quoted(name)} exists, and differs from the example of that name"
                raise QsvtcError(cause, "move it away, or name another folder")
    files.make_folder(folder)
    files.write_all({name: data for name, data in contents.items() if not os.path.exists(name)})
    return len(contents)
