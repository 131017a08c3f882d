"""Results as the contents of files."""

import csv
import io
import json
import os
from collections.abc import Iterable
from typing import Any

import numpy as np

from qsvtc.analysis.sweep import SweepRow
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, printable
from qsvtc.frontend.text import quoted


def as_json(data: Any) -> str:
    return json.dumps(data, indent=2, allow_nan=False) + "\n"


def matrix_format(name: str) -> str:
    suffix = os.path.splitext(name)[1].lower()
    if suffix not in ("", ".csv", ".txt", ".npy"):
        raise QsvtcError(f"cannot write a matrix to {quoted(name)}", "end the name in .csv or .npy")
    return suffix


def as_matrix_file(matrix: Array, name: str) -> str | bytes:
    if matrix_format(name) != ".npy":
        return "".join(
            ",".join(repr(entry + 0.0) for entry in row) + "\n" for row in matrix.tolist()
        )
    buffer = io.BytesIO()
    np.save(buffer, matrix)
    return buffer.getvalue()


def as_sweep_csv(rows: Iterable[SweepRow]) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(SweepRow._fields)
    for row in rows:
        # A spreadsheet would run a cell that starts like a formula; a quote keeps it text.
        name = printable(row.input)
        writer.writerow(["'" * name.lstrip().startswith(("=", "+", "-", "@")) + name, *row[1:]])
    return buffer.getvalue()
