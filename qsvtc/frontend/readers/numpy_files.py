"""NumPy and SciPy files. Each header is checked before anything is allocated."""

import zipfile
from typing import IO

from numpy.lib import format as npy

from qsvtc.arrays import Array
from qsvtc.frontend.readers.entry_list import Entries
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.reading import Options, Reading, check_header, check_unpacked, choose


def _read_array(stream: IO[bytes]) -> Array:
    first = npy.read_magic(stream) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if first else npy.read_array_header_2_0)(stream)
    check_header(shape, dtype)
    stream.seek(0)
    return npy.read_array(stream, allow_pickle=False)


def read_npy(file: File, options: Options) -> Reading:
    return _read_array(file.stream), []


def read_npz(file: File, options: Options) -> Reading:
    with zipfile.ZipFile(file.stream) as archive:
        names = [name.removesuffix(".npy") for name in archive.namelist() if name.endswith(".npy")]
        if options.name is None and {"format", "shape", "data"} <= set(names):
            check_unpacked(sum(member.file_size for member in archive.infolist()))
            return _read_sparse(file), []
        name = choose(names, options.name, "array")
        with archive.open(f"{name}.npy") as stream:
            return _read_array(stream), []


def _read_sparse(file: File) -> Entries:
    """What `scipy.sparse.save_npz` writes."""
    from scipy.sparse import load_npz

    file.stream.seek(0)
    return Entries.of(load_npz(file.stream))
