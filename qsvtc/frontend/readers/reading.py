"""What every reader takes, and the checks on what it returns."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, brief, suggest
from qsvtc.matrices.size_limits import ESTIMATE_SIDE, check_shape
from qsvtc.problem import Labels

MAX_BYTES = 512 * 2**20
"""The most that a text file may hold, or that anything packed may unpack to."""
LAYOUT_OPTIONS = ("header", "index", "decimal", "skip_rows")
FORM_OPTIONS = ("form", "columns", "symmetric", "missing")
TABLE, ENTRIES, GRAPH, PAULI = FORMS = ("table", "entries", "graph", "pauli")
FILL_IN = "every entry must be a finite number; fill in missing ones, for example with 0"
SET_MISSING = f"{FILL_IN}, or add `missing = 0` to `load`"
EXPORT = "open it in the program that wrote it, and export the matrix as .npy or .csv"
WARNING = "warning: "
NUMERIC_KINDS = "biufc"
"""NumPy's codes for Booleans, integers, and real and complex numbers."""
_NAMES_SHOWN = 12

Reading = tuple[Any, list[str]]
"""An array, sparse `Entries` or a `PauliSum`, perhaps `Labelled`, and remarks on what was skipped
or converted. A remark that starts with `WARNING` gets its own line in the summary."""


@dataclass(frozen=True)
class Labelled:
    values: Any
    labels: Labels


@dataclass(frozen=True)
class Options:
    """The options of `load`. None leaves the choice to the reader."""

    size: tuple[int, int] | None = None
    name: str | None = None
    header: bool | None = None
    index: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    skip_rows: int | None = None
    form: str | None = None
    columns: tuple[int | str, ...] | None = None
    symmetric: bool | None = None
    missing: float | None = None
    qubits: int | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            cause = f'"{brief(self.decimal)}" cannot be a `decimal` mark'
            raise QsvtcError(cause, 'it is "." or ","')
        if self.form not in (None, *FORMS):
            hint = suggest(str(self.form), FORMS, "the forms are")
            raise QsvtcError(f'"{brief(self.form)}" is not a `form`', hint)


def refuse_unused(options: Options, unused: Collection[str], what: str) -> None:
    """An option that would have no effect on `what` shows that the user expects something else."""
    for name in unused:
        if getattr(options, name) is not None:
            hint = "remove it"
            if name == "symmetric":
                hint += ', or add `form = "graph"` to `load` if each line is an edge'
            elif name == "index":
                hint += ', or add `form = "table"` to `load` if this is a plain table'
            raise QsvtcError(f"`{name}` does not apply to {what}", hint)


def refuse_others(options: Options, allowed: Sequence[str], what: str) -> None:
    for name, value in vars(options).items():
        if value is not None and name not in allowed:
            hint = f"remove it; {what} takes {', '.join(allowed) or 'no option'}"
            raise QsvtcError(f"`{name}` does not apply to {what}", hint)


def column_positions(wanted: Sequence[int | str], names: Sequence[str], width: int) -> list[int]:
    """Where the `columns` of `load` stand, among `width` columns that may have `names`."""
    positions = []
    for column in wanted:
        if isinstance(column, int):
            if column >= width:
                cause = f"it has {counted(width, 'column')}, so none at position {column:,}"
                raise QsvtcError(cause, f"`columns` counts from 0, here to {width - 1}")
        elif not names:
            hint = "give positions from 0, or add `header = true` to `load` if there is a header"
            raise QsvtcError(f'no header names a column "{brief(column)}"', hint)
        elif column not in names:
            cause = f'it has no column "{brief(column)}", only {some_names(names)}'
            raise QsvtcError(cause, suggest(column, names, "`columns` may name"))
        elif names.count(column) > 1:
            cause = f'several columns are named "{brief(column)}"'
            raise QsvtcError(cause, "give its position from 0 in `columns`")
        positions.append(column if isinstance(column, int) else names.index(column))
    if len(set(positions)) < len(positions):
        raise QsvtcError("`columns` lists a column twice", "list each once")
    return positions


def filled_in(values: Array, missing: float | None) -> tuple[Array, list[str]]:
    """The values with `missing`, if it is given, in place of each NaN, and a remark on that."""
    if missing is None or values.dtype.kind not in "fc" or not (gaps := np.isnan(values)).any():
        return values, []
    remark = f"took {missing:g} for {counted(int(gaps.sum()), 'missing value')}"
    return np.where(gaps, np.float64(missing), values), [remark]


def counted(count: int, what: str) -> str:
    return f"1 {what}" if count == 1 else f"{count:,} {what}s"


def some_names(names: Sequence[str]) -> str:
    shown = ", ".join(f'"{brief(name)}"' for name in names[:_NAMES_SHOWN])
    return f"{shown}, ..." if len(names) > _NAMES_SHOWN else shown


def filled_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, with its number."""
    line, position = 1, 0
    for match in re.finditer(r"[^\n]+", text):
        line += match.start() - position
        position = match.end()
        if not match.group().isspace():
            yield line, match.group()


def check_unpacked(size: int) -> None:
    if size > MAX_BYTES:
        cause = f"it unpacks to more than the limit of {MAX_BYTES >> 20} MB"
        raise QsvtcError(cause, "save the matrix alone, or a smaller part of it")


def choose(names: Sequence[str], wanted: str | None, what: str) -> str:
    """One of a file's arrays, sheets or frames."""
    if not names:
        raise QsvtcError(f"it has no {what} of numbers", "save the matrix into it")
    listed = some_names(names)
    if wanted is None and len(names) > 1:
        hint = f'add `name = "{brief(names[0])}"`, or another, to `load`'
        raise QsvtcError(f"it has {len(names)} {what}s: {listed}", hint)
    if wanted is not None and wanted not in names:
        cause = f'it has no {what} "{brief(wanted)}", only {listed}'
        raise QsvtcError(cause, suggest(wanted, names, "set `name` to one of"))
    return names[0] if wanted is None else wanted


def check_header(shape: tuple[int, ...], dtype: np.dtype, side: int = ESTIMATE_SIDE) -> None:
    """Refuse, from its description alone, an array that cannot be a matrix."""
    if dtype.kind not in NUMERIC_KINDS:
        held = "Python objects, which are never unpickled" if dtype.hasobject else "text or records"
        raise QsvtcError(f"the array holds {held}", "save it as a plain array of numbers")
    if len(shape) > 2:
        cause = f"the array has {len(shape)} dimensions ({brief('×'.join(map(str, shape)))})"
        raise QsvtcError(cause, "a matrix has two; save one plane of it")
    check_shape((1, 1, *shape)[-2:], side)


def checked_matrix(values: Array, side: int = ESTIMATE_SIDE) -> Array:
    """Finite float64 or complex128 numbers in two dimensions. A vector becomes one row."""
    check_header(values.shape, values.dtype, side)
    with np.errstate(all="ignore"):
        matrix = np.atleast_2d(np.asarray(values, complex if values.dtype.kind == "c" else float))
    finite = np.isfinite(matrix)
    if not finite.all():
        row, column = np.unravel_index(finite.argmin(), matrix.shape)
        raise not_finite(complex(matrix[row, column]), int(row), int(column))
    return matrix


def not_finite(value: complex, row: int, column: int) -> QsvtcError:
    name = "NaN" if np.isnan(value) else "infinity"
    return QsvtcError(
        f"the matrix has {name} in row {row + 1}, column {column + 1}",
        SET_MISSING if name == "NaN" else FILL_IN,
    )
