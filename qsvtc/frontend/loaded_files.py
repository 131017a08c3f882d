"""The files that a problem names."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from qsvtc.frontend.values import Value, as_text
from qsvtc.problem import Labels

_FILE_NAME = re.compile(
    r"""(?P<before>\(\s*|\bfile\s*=\s*|^\s*let\s+\w+\s*=\s*)["'“”„‘’](?P<name>[^"'“”‘’]+)["'“”‘’]"""
)
"""A text that may name a file: a call's first argument, `file = ...`, or the value of a `let`."""


@dataclass
class Files:
    """Finds files from `folder`. It keeps those that were read, with their remarks and labels."""

    folder: Path
    inputs: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    _labelled: dict[int, tuple[Value, Labels]] = field(default_factory=dict)
    """By the `id` of a matrix, which is held so that no other value can take that `id`."""

    def labelled(self, matrix: Value, labels: Labels | None) -> Value:
        """`matrix`, which from now on has these labels. What is computed from it has none."""
        if labels:
            self._labelled[id(matrix)] = matrix, labels
        return matrix

    def labels_of(self, value: Value) -> Labels | None:
        return self._labelled[id(value)][1] if id(value) in self._labelled else None

    def path(self, file: Value) -> Path:
        name = as_text(file, "the file name")
        path = self.folder / name
        if "\\" in name and not os.path.exists(path):
            path = self.folder / name.replace("\\", "/")
        self.inputs.append(path)
        return path


def found_from_here(override: str, folder: Path) -> str:
    """Make the shell's relative paths work in a `--set` override: each file that is in the current
    folder, and not in the problem's `folder`, gets its full path."""

    def full_path(match: re.Match[str]) -> str:
        name = match["name"]
        if os.path.exists(folder / name) or not os.path.isfile(name):
            return match[0]
        return f'{match["before"]}"{Path.cwd() / name}"'

    return _FILE_NAME.sub(full_path, override)
