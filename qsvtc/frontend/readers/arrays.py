"""NumPy and MATLAB files. Each header is checked before anything is allocated."""

import zipfile
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers.base import MAX_TEXT_BYTES, Options, Reading, check_header, choose
from qsvtc.ir import Array
from qsvtc.matrices.limits import check_shape

_NOT_NUMERIC = ("char", "cell", "struct", "object", "function", "opaque", "unknown")


def _read_array(stream: IO[bytes]) -> Array:
    first = npy.read_magic(stream) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if first else npy.read_array_header_2_0)(stream)
    check_header(shape, dtype)
    stream.seek(0)
    return npy.read_array(stream, allow_pickle=False)


def read_npy(path: Path, options: Options) -> Reading:
    with path.open("rb") as stream:
        return _read_array(stream), []


def read_npz(path: Path, options: Options) -> Reading:
    with zipfile.ZipFile(path) as archive:
        names = [name.removesuffix(".npy") for name in archive.namelist() if name.endswith(".npy")]
        if options.name is None and {"format", "shape", "data"} <= set(names):
            return _read_sparse(path, archive), []
        name = choose(names, options.name, "array")
        with archive.open(f"{name}.npy") as stream:
            return _read_array(stream), []


def _read_sparse(path: Path, archive: zipfile.ZipFile) -> Array:
    """What `scipy.sparse.save_npz` writes."""
    from scipy.sparse import load_npz

    with archive.open("shape.npy") as stream:
        check_shape(tuple(_read_array(stream).tolist()))
    if sum(member.file_size for member in archive.infolist()) > MAX_TEXT_BYTES:
        raise QsvtcError("its entries unpack to more than its shape can hold", "save it again")
    return _dense(load_npz(path))


def _dense(matrix: Any) -> Array:
    """Compressed formats do not check their indices unless asked."""
    if hasattr(matrix, "check_format"):
        matrix.check_format()
    return np.asarray(matrix.toarray() if hasattr(matrix, "toarray") else matrix)


def read_matlab(path: Path, options: Options) -> Reading:
    from scipy.io import loadmat, whosmat

    try:
        listing = whosmat(path)
    except NotImplementedError:
        hint = "in MATLAB, save it again with save(file, '-v7')"
        raise QsvtcError("version 7.3 files (HDF5) cannot be read", hint) from None
    shapes = {name: shape for name, shape, kind in listing if kind not in _NOT_NUMERIC}
    name = choose(list(shapes), options.name, "array")
    check_header(shapes[name], np.dtype(float))
    return _dense(loadmat(path, variable_names=[name])[name]), []
