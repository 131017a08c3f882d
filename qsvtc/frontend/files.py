"""The files that a problem names."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from qsvtc.frontend.values import Value, as_text


@dataclass
class Files:
    """Finds files from `folder`. It keeps those that were read, and the readers' remarks."""

    folder: Path
    inputs: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def path(self, file: Value) -> Path:
        name = as_text(file, "the file name")
        path = self.folder / name
        if "\\" in name and not os.path.exists(path):
            path = self.folder / name.replace("\\", "/")
        self.inputs.append(path)
        return path
