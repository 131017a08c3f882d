"""One register's shots, from the arrays in which Qiskit and IBM store them."""

import base64
import io
import math
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, brief

FLIPS = "measurement_flips."
"""With twirling, IBM's Executor flips some bits on purpose, and lists them under this prefix."""
_MAX_UNPACKED_BYTES = 2**28


def register_shots(registers: Mapping[str, Any], name: str) -> list[Any]:
    """Bit strings with bit 0 on the right, or lists that start with bit 0."""
    register = registers[name]
    if hasattr(register, "get_bitstrings"):
        return list(register.get_bitstrings())
    if isinstance(register, Mapping) and "samples" in register:
        samples, width = register["samples"], register.get("num_bits")
        return [f"{int(s, 16):b}".zfill(min(width, 10**5)) for s in samples] if width else samples
    bits = _array(register)
    if FLIPS + name in registers:
        bits = bits ^ _array(registers[FLIPS + name])
    if bits.dtype == bool and bits.ndim > 2:
        # The Executor gives each randomisation's shots a row of their own.
        bits = bits.reshape(-1, bits.shape[-1])
    return list(bits.tolist())


def _array(stored: Any) -> Array:
    if not isinstance(stored, Mapping):
        return np.asarray(stored)
    if "dtype" in stored:
        return _tensor(stored)
    value = stored["__value__"]
    if isinstance(value, str):
        return _saved_array(value)
    # A `BitArray`, which has bit 0 last.
    packed, width = _array(value["array"]), value["num_bits"]
    rows = np.unpackbits(packed, axis=-1)[..., -width:]
    return rows.reshape(packed.shape[-2], width)[:, ::-1]


def _tensor(tensor: Mapping[str, Any]) -> Array:
    """The Executor packs eight bits to a byte, lowest first. From its schema 2.0 it then
    compresses them, which the tensor itself does not say."""
    if tensor["dtype"] != "bool":
        cause = f"this result holds numbers of the type `{brief(tensor['dtype'])}`, not bits"
        raise QsvtcError(cause, "run the circuit with the measurement type `classified`")
    data, size = base64.b64decode(tensor["data"]), math.prod(tensor["shape"])
    data = _decompressed(data) or data
    if size > _MAX_UNPACKED_BYTES or len(data) != math.ceil(size / 8):
        raise ValueError("the data do not fit the shape")
    bits = np.unpackbits(np.frombuffer(data, np.uint8), count=size, bitorder="little")
    return bits.astype(bool).reshape(tensor["shape"])


def _saved_array(text: str) -> Array:
    """`RuntimeEncoder` writes a compressed .npy file. Its own decoder would import whichever
    classes a file names, so it is not used."""
    data = _decompressed(base64.b64decode(text))
    if not data:
        raise ValueError("the array is not compressed")
    return np.asarray(np.load(io.BytesIO(data), allow_pickle=False))


def _decompressed(data: bytes) -> bytes | None:
    """None unless `data` is a whole zlib stream within `_MAX_UNPACKED_BYTES`."""
    stream = zlib.decompressobj()
    try:
        unpacked = stream.decompress(data, _MAX_UNPACKED_BYTES)
    except zlib.error:
        return None
    return unpacked if stream.eof else None
