"""Matrix Market files. SciPy's reader passes over most damage in silence, so it is not used."""

import io
import re
from dataclasses import dataclass

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.readers.entry_list import (
    GENERAL,
    HERMITIAN,
    SKEW,
    SYMMETRIC,
    Entries,
    check_sparse,
)
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.reading import Options, Reading, filled_lines
from qsvtc.matrices.size_limits import check_shape

BANNER = re.compile(r"\s*%%? ?matrixmarket\s", re.IGNORECASE)
_NUMBERS_IN_A_VALUE = {
    "real": 1,
    "double": 1,
    "integer": 1,
    "unsigned-integer": 1,
    "complex": 2,
    "pattern": 0,
}
_BANNER_WORDS = (
    ("matrix",),
    ("coordinate", "array"),
    tuple(_NUMBERS_IN_A_VALUE),
    (GENERAL, SYMMETRIC, SKEW, HERMITIAN),
)
_WHOLE = re.compile(r"\+?[0-9]{1,19}")
_REAL = re.compile(r"[-+]?(([0-9]+(\.[0-9]*)?|\.[0-9]+)([ed][-+]?[0-9]+)?|nan|inf(inity)?)", re.I)


@dataclass(frozen=True)
class _Header:
    shape: tuple[int, int]
    count: int
    """The lines of entries that follow."""
    is_sparse: bool
    parts: int
    """The numbers in each value: none in a pattern, and two if it is complex."""
    symmetry: str
    last_line: int


def read(file: File, options: Options) -> Reading:
    return parse(file.text())


def parse(source: Source) -> Reading:
    header = _header(source)
    table = _table(source, header)
    if header.parts == 2:
        values = table["value"][:, 0] + 1j * table["value"][:, 1]
    else:
        values = table["value"][:, 0] if header.parts else np.ones(len(table))
    if header.is_sparse:
        rows, columns = table["place"].T - 1
        return Entries(header.shape, rows, columns, values, header.symmetry), []
    if header.symmetry == GENERAL:
        return np.ascontiguousarray(values.reshape(header.shape, order="F")), []
    # The lower triangle, column by column.
    columns, rows = np.triu_indices(header.shape[0], int(header.symmetry == SKEW))
    return Entries(header.shape, rows, columns, values, header.symmetry).written_out(), []


def _header(source: Source) -> _Header:
    lines = filled_lines(source.text)
    line, banner = next(lines, (1, ""))
    start = BANNER.match(banner)
    words = banner[start.end() :].lower().split()[: len(_BANNER_WORDS)] if start else []
    if len(words) < len(_BANNER_WORDS):
        hint = "its first line is like `%%MatrixMarket matrix coordinate real general`"
        raise QsvtcError("it has no whole Matrix Market header", hint, source.at(line))
    for word, known in zip(words, _BANNER_WORDS, strict=True):
        if word not in known:
            hint = f"that word is {' or '.join(known)}"
            raise QsvtcError(f"its header says `{brief(word)}`", hint, source.at(line))
    _, layout, field, symmetry = words
    is_sparse = layout == "coordinate"
    if field == "pattern" and (not is_sparse or symmetry == SKEW):
        cause = f"a pattern has no values, so it cannot be {SKEW if is_sparse else 'an array'}"
        raise QsvtcError(cause, "correct the header", source.at(line))

    line, text = next((pair for pair in lines if pair[1].lstrip()[0] != "%"), (line, ""))
    sizes = text.split("%")[0].split()
    if len(sizes) != (3 if is_sparse else 2) or not all(map(_WHOLE.fullmatch, sizes)):
        wanted = "rows, columns and entries" if is_sparse else "rows and columns"
        hint = f"the line after the header and its comments gives the numbers of {wanted}"
        raise QsvtcError("its size is missing or damaged", hint, source.at(line))
    rows, columns = int(sizes[0]), int(sizes[1])
    if is_sparse:
        count = int(sizes[2])
    else:
        check_shape((rows, columns))
        diagonal = 0 if symmetry == SKEW else rows
        count = rows * columns if symmetry == GENERAL else rows * (rows - 1) // 2 + diagonal
    check_sparse((rows, columns), count if is_sparse else 0, symmetry)
    return _Header((rows, columns), count, is_sparse, _NUMBERS_IN_A_VALUE[field], symmetry, line)


def _table(source: Source, header: _Header) -> Array:
    """A record for each line. Places are read as integers, since a float would round large ones."""
    indices = 2 if header.is_sparse else 0
    record = np.dtype([("place", np.int64, (indices,)), ("value", float, (header.parts,))])
    # Fortran writes exponents with a D.
    text = source.text.replace("D", "e").replace("d", "e").replace("\xa0", " ")
    lines = io.BytesIO(text.encode("ascii", "replace"))
    try:
        table = np.loadtxt(lines, record, comments="%", skiprows=header.last_line, ndmin=1)
    except ValueError as error:
        raise _damage(source, header, indices, error) from None
    if len(table) != header.count:
        cause = f"its header declares {header.count:,} lines of entries, but it has {len(table):,}"
        raise QsvtcError(cause, "correct the header, or save it again")
    return table


def _damage(source: Source, header: _Header, indices: int, error: ValueError) -> QsvtcError:
    """The error for the first line that is not an entry."""
    forms = [_WHOLE] * indices + [_REAL] * header.parts
    hint = "each line holds one entry, as plain numbers with a decimal point"
    for line, text in filled_lines(source.text):
        words = text.split("%")[0].split()
        if line <= header.last_line or not words:
            continue
        if len(words) != len(forms):
            cause = f"line {line} has {len(words)} numbers in place of {len(forms)}"
            return QsvtcError(cause, hint, source.at(line))
        for word, form in zip(words, forms, strict=True):
            if not form.fullmatch(word):
                wanted = "a row or column number" if form is _WHOLE else "a number"
                cause = f"`{brief(word)}` on line {line} is not {wanted}"
                return QsvtcError(cause, hint, source.at(line, text.find(word), len(word)))
    return QsvtcError(f"its entries are damaged: {brief(error, 120)}", hint)
