"""Results as the contents of files."""

import csv
import io
import json
import os
import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from qsvtc.analysis.sweep import SweepRow
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, printable
from qsvtc.frontend.text import quoted
from qsvtc.problem import Labels


def as_json(data: Any) -> str:
    return json.dumps(data, indent=2, allow_nan=False) + "\n"


def matrix_format(name: str) -> str:
    suffix = os.path.splitext(name)[1].lower()
    if suffix not in ("", ".csv", ".txt", ".npy"):
        raise QsvtcError(f"cannot write a matrix to {quoted(name)}", "end the name in .csv or .npy")
    return suffix


def as_matrix_file(matrix: Array, name: str, labels: Labels | None = None) -> str | bytes:
    """The ids of a list of entries or edges become a header and an index, as pandas writes them."""
    if matrix_format(name) == ".npy":
        buffer = io.BytesIO()
        np.save(buffer, matrix)
        return buffer.getvalue()
    table = matrix if matrix.ndim == 2 else matrix.reshape(-1, 1)
    rows = [[repr(entry + 0.0) for entry in row] for row in table.tolist()]
    if labels and labels.are_ids and labels.rows and labels.columns:
        named = ([_as_text(label), *row] for label, row in zip(labels.rows, rows, strict=True))
        rows = [["", *map(_as_text, labels.columns)], *named]
    return _as_csv(rows)


def as_sweep_csv(rows: Iterable[SweepRow]) -> str:
    return _as_csv([SweepRow._fields, *([_as_text(row.input), *row[1:]] for row in rows)])


def _as_csv(rows: Iterable[Iterable[Any]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def _as_text(name: str) -> str:
    """A spreadsheet would run a cell that starts like a formula; a quote keeps it text."""
    name = printable(name)
    is_formula = name.lstrip().startswith(("=", "+", "-", "@")) and not re.fullmatch(r"-\d+", name)
    return f"'{name}" if is_formula else name
