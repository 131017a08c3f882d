"""Files named `.mat`: MATLAB's versions 4 to 7.2, and the text that Octave and `-ascii` write."""

import codecs
import zlib
from collections.abc import Iterator
from functools import partial
from typing import Any, BinaryIO, Literal

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend.readers import delimited, octave
from qsvtc.frontend.readers.entry_list import Entries
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.reading import (
    NUMERIC_KINDS,
    Options,
    Reading,
    check_header,
    check_unpacked,
)
from qsvtc.frontend.readers.variables import Variable, read_variable

_HEADER_BYTES, _TAG_BYTES = 128, 8
_COMPRESSED = 15
_OPAQUE_CLASS = 17
"""A `string`, `table` or other object, whose header has no shape."""
_HDF5_MARK = b"\x89HDF"
_CONTAINERS = ("struct", "cell")
_NOT_NUMERIC = ("char", "object", "function", "opaque", "unknown")
_UNKNOWN_SHAPE = (2, 2)
"""A container that cannot be opened may hold a matrix, so it counts as one."""
_SAVE_AGAIN = "in MATLAB or Octave, save it again with save(file, '-v7')"


def read(file: File, options: Options) -> Reading:
    from scipy.io.matlab import matfile_version, varmats_from_mat

    head = file.head(_HEADER_BYTES)
    if head.startswith(b"Octave-1-"):
        raise QsvtcError("Octave's own binary format cannot be read", _SAVE_AGAIN)
    if head.startswith(_HDF5_MARK):
        raise QsvtcError("files in the HDF5 format cannot be read", _SAVE_AGAIN)
    # The header of every binary version has a zero byte.
    if 0 not in head or head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return _read_text(file, options)
    major, _ = matfile_version(file.stream)
    if major > 1:
        raise QsvtcError("version 7.3 files (HDF5) cannot be read", _SAVE_AGAIN)
    if major == 0:
        return read_variable(list(_variables(file.stream)), options.name)
    # SciPy cannot list a file that holds an opaque object, so each variable is listed alone.
    # MATLAB's block of such objects' data has no name.
    parts = [part for name, part in varmats_from_mat(file.stream) if name and not _is_opaque(part)]
    variables = [variable for part in parts for variable in _variables(part)]
    return read_variable(variables, options.name)


def _read_text(file: File, options: Options) -> Reading:
    source = file.text()
    if octave.recognises(source):
        return octave.parse(source, options)
    if options.name is not None:
        raise QsvtcError("it was saved with -ascii, which keeps no names", "remove `name`")
    return delimited.parse(
        source, Options(header=False, index=False, decimal=".", missing=options.missing)
    )


def _variables(stream: BinaryIO) -> Iterator[Variable]:
    from scipy.io import whosmat

    for name, shape, kind in whosmat(stream):
        if kind in _CONTAINERS:
            try:
                yield from _contents(name, _load(stream, name))
            except Exception as error:
                # It need not stop us from reading a matrix beside it.
                yield Variable(
                    name, _UNKNOWN_SHAPE, partial(_refuse, name, error), is_unopened=True
                )
        elif kind not in _NOT_NUMERIC:
            yield Variable(name, shape, partial(_load_array, stream, name, shape, kind))


def _refuse(name: str, error: Exception) -> None:
    if isinstance(error, QsvtcError):
        raise error
    cause = f'its variable "{brief(name)}" cannot be read: {brief(error, 120)}'
    raise QsvtcError(cause, "save the matrix as a variable of its own")


def _load_array(stream: BinaryIO, name: str, shape: tuple[int, ...], kind: str) -> Any:
    # SciPy lists a sparse array of Booleans as logical.
    if kind not in ("sparse", "logical"):
        check_header(shape, np.dtype(float))
    return _numbers(_load(stream, name))


def _load(stream: BinaryIO, name: str) -> Any:
    from scipy.io import loadmat

    check_unpacked(_unpacked_size(stream))
    value = loadmat(stream, variable_names=[name], spmatrix=False)[name]
    if isinstance(value, str):
        # SciPy returns its error message in the variable's place.
        raise ValueError(value)
    return value


def _first_variable(stream: BinaryIO) -> tuple[bytes, Literal["little", "big"], bool]:
    """The first variable's tag and array flags, their byte order, and whether it is compressed.
    Version 4 has no tags, so there the bytes are empty."""
    stream.seek(0)
    header, start = stream.read(_HEADER_BYTES), stream.read(2**12)
    order: Literal["little", "big"] = "little" if header.endswith(b"IM") else "big"
    if not header.endswith((b"IM", b"MI")):
        return b"", order, False
    is_compressed = int.from_bytes(start[:4], order) == _COMPRESSED
    if is_compressed:
        start = zlib.decompressobj().decompress(start[_TAG_BYTES:], 3 * _TAG_BYTES)
    return start, order, is_compressed


def _unpacked_size(stream: BinaryIO) -> int:
    """The size that a file's first variable declares, if it is compressed."""
    start, order, is_compressed = _first_variable(stream)
    return int.from_bytes(start[4:_TAG_BYTES], order) if is_compressed else 0


def _is_opaque(stream: BinaryIO) -> bool:
    """The class is the lowest byte of the flags, which follow the variable's tag and their own."""
    start, order, _ = _first_variable(stream)
    return int.from_bytes(start[2 * _TAG_BYTES :][:4], order) & 0xFF == _OPAQUE_CLASS


def _numbers(value: Any) -> Any:
    return value if isinstance(value, np.ndarray) else Entries.of(value)


def _contents(name: str, value: Any) -> Iterator[Variable]:
    """The arrays of numbers in a value, through any depth of structs and cells."""
    from scipy.sparse import issparse

    # Objects and function handles come as subclasses of an array.
    is_plain = type(value) is np.ndarray
    if issparse(value) or (is_plain and value.dtype.kind in NUMERIC_KINDS):
        yield Variable(name, value.shape, partial(_numbers, value))
    elif is_plain and value.dtype.names:
        for number, record in enumerate(value.ravel("F"), 1):
            owner = name if value.size == 1 else f"{name}({number})"
            for field in value.dtype.names:
                yield from _contents(f"{owner}.{field}", record[field])
    elif is_plain and value.dtype.hasobject:
        for number, item in enumerate(value.ravel("F"), 1):
            yield from _contents(f"{name}{{{number}}}", item)
