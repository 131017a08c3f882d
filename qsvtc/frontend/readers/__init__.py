"""Matrix files, by their extension."""

import warnings
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend.readers import arrays, delimited, matrix_market, pictures, workbook
from qsvtc.frontend.readers.base import Options, Reading, checked_matrix
from qsvtc.frontend.text import file_size, quoted
from qsvtc.ir import Array

__all__ = ["Options", "read_matrix"]

_LAYOUT = ("header", "index", "decimal", "skip_rows")
_READERS: list[tuple[str, Callable[[Path, Options], Reading], tuple[str, ...]]] = [
    (".csv .tsv .txt .dat .tab .text .prn .out", delimited.read, (*_LAYOUT, "delimiter")),
    (".npy", arrays.read_npy, ()),
    (".npz", arrays.read_npz, ("name",)),
    (".mtx .mm", matrix_market.read, ()),
    (".mat", arrays.read_matlab, ("name",)),
    (".xlsx .xlsm", workbook.read, (*_LAYOUT, "name")),
    (".png .jpg .jpeg .tif .tiff .bmp .gif .webp .pgm", pictures.read, ("size", "name")),
]


def read_matrix(path: Path, options: Options) -> tuple[Array, str]:
    """The matrix in a file, and a line for the summary that says how it was read."""
    file_size(path)
    suffix = path.suffix.lower() or ".txt"
    entry = next((entry for entry in _READERS if suffix in entry[0].split()), None)
    if entry is None:
        known = " ".join(suffixes for suffixes, _, _ in _READERS)
        raise QsvtcError(
            f"cannot read {quoted(path)}: unknown format", f"save it as one of {known}"
        )
    _, reader, accepted = entry
    for option in fields(options):
        if getattr(options, option.name) is not None and option.name not in accepted:
            hint = f"remove it; such a file takes {', '.join(accepted) or 'no option'}"
            raise QsvtcError(f"`{option.name}` does not apply to a {suffix} file", hint)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            values, remarks = reader(path, options)
        matrix = checked_matrix(values)
    except QsvtcError as error:
        if quoted(path) not in error.cause:
            error.cause = f"{quoted(path)}: {error.cause}"
        raise
    except Exception as error:
        # The libraries raise errors of every kind on a damaged file.
        raise QsvtcError(
            f"cannot read {quoted(path)} as a {suffix} file: {brief(error, 160)}",
            "check that the file is whole and that its extension matches its format",
        ) from error
    shape = f"read {matrix.shape[0]}×{matrix.shape[1]} from {quoted(path.name)}"
    return matrix, "; ".join([shape, *remarks])
