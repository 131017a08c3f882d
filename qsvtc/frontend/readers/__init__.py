"""Matrix files, by their extension."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend.readers import (
    entry_list,
    harwell_boeing,
    matlab,
    matrix_market,
    numpy_files,
    pauli_terms,
    pictures,
    plain_text,
    workbook,
)
from qsvtc.frontend.readers.opening import File, opened
from qsvtc.frontend.readers.reading import (
    EXPORT,
    FORM_OPTIONS,
    LAYOUT_OPTIONS,
    PAULI,
    WARNING,
    Labelled,
    Options,
    Reading,
    checked_matrix,
    counted,
    filled_in,
    refuse_others,
)
from qsvtc.frontend.text import file_size, quoted
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.size_limits import TooLargeError
from qsvtc.problem import Labels

__all__ = [
    "RESIZE",
    "Loaded",
    "Options",
    "checked_reading",
    "is_matrix_file",
    "offer_resizing",
    "read_file",
]

RESIZE = "shrink the picture: add `size = [256, 256]`, or another size, to `load`"
_ARCHIVES = (".tar", ".tgz", ".zip", ".bz2", ".xz", ".zst", ".7z", ".rar")


@dataclass(frozen=True)
class Loaded:
    """What a matrix file holds."""

    values: Any
    """A finite float64 or complex128 array in two dimensions; or a `scipy.sparse.coo_array` of
    such numbers, for a sparse file with a side above `CIRCUIT_SIDE`; or a `PauliSum`."""
    notes: list[str]
    """For the summary: a line that says how the file was read, and then each warning."""
    labels: Labels | None = None


@dataclass(frozen=True)
class _Format:
    suffixes: str
    read: Callable[[File, Options], Reading]
    options: tuple[str, ...] = ()


_TEXT_OPTIONS = (*LAYOUT_OPTIONS, "delimiter", "name", *FORM_OPTIONS, "qubits")
_TEXT = _Format(".csv .tsv .txt .dat .data .tab .text .prn .out", plain_text.read, _TEXT_OPTIONS)
_READERS = [
    _TEXT,
    _Format(".edges .edgelist .edge .el .ncol", plain_text.read_edges, _TEXT_OPTIONS),
    _Format(".npy", numpy_files.read_npy, ("missing",)),
    _Format(".npz", numpy_files.read_npz, ("name", "missing")),
    _Format(".mtx .mm", matrix_market.read, ("missing",)),
    _Format(".mat", matlab.read, ("name", "missing")),
    _Format(".xlsx .xlsm", workbook.read, (*LAYOUT_OPTIONS, "name", *FORM_OPTIONS)),
    _Format(
        ".png .jpg .jpeg .tif .tiff .bmp .gif .webp .pgm .ppm .pbm .pnm",
        pictures.read,
        ("size", "name", "missing"),
    ),
    _Format(".pauli", pauli_terms.read, ("header", "decimal", "skip_rows", "delimiter", "qubits")),
    _Format(".hb .rb", harwell_boeing.read, ("missing",)),
]


def is_matrix_file(path: Path | str) -> bool:
    """Whether the name ends in an extension that has a reader, with or without `.gz`."""
    return _format(_suffix(Path(path))) is not None


def offer_resizing(error: QsvtcError, paths: Iterable[Path]) -> None:
    """Only a picture can be given another size."""
    forms = filter(None, (_format(_suffix(path)) for path in paths))
    if isinstance(error, TooLargeError) and any("size" in form.options for form in forms):
        error.hint = RESIZE


def read_file(path: Path, options: Options) -> Loaded:
    """The matrix in a file, and what the user should know about how it was read."""
    file_size(path)
    suffix = _suffix(path) or ".txt"
    form = _format(suffix)
    if options.form and (suffix == f".{PAULI}" or (form is None and suffix not in _ARCHIVES)):
        form = _TEXT
    if form is None:
        known = " ".join(form.suffixes for form in _READERS)
        hint = (
            f"{EXPORT}; the known formats are {known}, and a problem file ends in .svt; text under "
            "another name is read if you set `form` in `load`"
        )
        if suffix in _ARCHIVES:
            hint = "unpack the archive, and name the matrix file in it"
        raise QsvtcError(f"cannot read {quoted(path)}: unknown format", hint)
    refuse_others(options, form.options, f"a {suffix} file")
    try:
        with np.errstate(all="ignore"), opened(path) as file:
            return checked_reading(form.read(file, options), quoted(path.name), options.missing)
    except QsvtcError as error:
        offer_resizing(error, [path])
        if quoted(path) not in error.cause:
            error.cause = f"{quoted(path)}: {error.cause}"
        raise
    except Warning as error:
        raise QsvtcError(
            f"reading {quoted(path)} gave a warning: {brief(error, 160)}",
            f"this program turns warnings into errors; let it ignore `{type(error).__name__}`",
        ) from error
    except Exception as error:
        # The libraries raise errors of every kind on a damaged file.
        raise QsvtcError(
            f"cannot read {quoted(path)} as a {suffix} file: {brief(error, 160)}",
            "check that the file is whole and that its extension matches its format",
        ) from error


def _suffix(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix


def _format(suffix: str) -> _Format | None:
    if harwell_boeing.TYPE.fullmatch(suffix[1:]):
        # These files are named after their type, as in `bcsstk01.rsa`.
        suffix = ".hb"
    return next((form for form in _READERS if suffix in form.suffixes.split()), None)


def checked_reading(reading: Reading, name: str, missing: float | None = None) -> Loaded:
    """Check what a reader returned, and put its remarks into lines."""
    values, remarks = reading
    labels = None
    if isinstance(values, Labelled):
        values, labels = values.values, values.labels
    if isinstance(values, PauliSum):
        what = f"{counted(len(values.labels), 'Pauli term')} on {counted(values.qubits, 'qubit')}"
    else:
        if isinstance(values, entry_list.Entries):
            numbers, filled = filled_in(values.values, missing)
            values, more = replace(values, values=numbers).assembled()
            remarks = [*remarks, *filled, *more]
        else:
            values, filled = filled_in(values, missing)
            values, remarks = checked_matrix(values), [*remarks, *filled]
        what = f"{values.shape[0]}×{values.shape[1]}"
    plain = [text for text in remarks if not text.startswith(WARNING)]
    warned = [text.removeprefix(WARNING) for text in remarks if text.startswith(WARNING)]
    note = "; ".join([f"read {what} from {name}", *plain])
    return Loaded(values, [note, *(f"{WARNING}in {name}, {text}" for text in warned)], labels)
