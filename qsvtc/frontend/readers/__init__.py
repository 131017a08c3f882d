"""Matrix files, by their extension."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend.readers import arrays, delimited, matrix_market, pictures, workbook
from qsvtc.frontend.readers.base import Options, Reading, checked_matrix
from qsvtc.frontend.text import file_size, quoted
from qsvtc.ir import Array

__all__ = ["Loaded", "Options", "is_matrix_file", "read_file", "read_matrix"]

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


@dataclass(frozen=True)
class Loaded:
    """What a matrix file holds."""

    values: Any
    """A finite float64 or complex128 array in two dimensions; or a `scipy.sparse.coo_array` of
    such numbers, for a sparse file with a side above `CIRCUIT_SIDE`; or a `PauliSum`."""
    notes: list[str]
    """For the summary: a line that says how the file was read, and then each warning."""


def is_matrix_file(path: Path | str) -> bool:
    """Whether the name ends in an extension that has a reader, with or without `.gz`."""
    suffix = Path(Path(path).name.lower().removesuffix(".gz")).suffix
    return any(suffix in suffixes.split() for suffixes, _, _ in _READERS)


def read_matrix(path: Path, options: Options) -> tuple[Array, str]:
    """`read_file`, with its notes on one line."""
    loaded = read_file(path, options)
    return loaded.values, "; ".join(loaded.notes)


def read_file(path: Path, options: Options) -> Loaded:
    """The matrix in a file, and what the user should know about how it was read."""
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
    return Loaded(matrix, ["; ".join([shape, *remarks])])
