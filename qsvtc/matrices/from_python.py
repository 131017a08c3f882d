"""From a Python object to an array, if the object really is one."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError

_ARRAY_PROTOCOLS = ("__array__", "__array_interface__", "__array_struct__")


def as_array(value: Any) -> Array:
    """NumPy takes whatever has a length and items for a row, such as a graph for the labels of its
    nodes. Here the whole and each row must be an array or a sequence."""
    rows = value if isinstance(value, Sequence) and not isinstance(value, memoryview) else ()
    for item in (value, *rows):
        if hasattr(item, "__len__") and not _is_array(item):
            cause = f"this {type(value).__name__} is not a matrix of numbers"
            if item is not value:
                cause += f": it holds a {type(item).__name__}"
            raise QsvtcError(cause, _conversion(item))
    try:
        return np.asarray(value)
    except ValueError:
        raise QsvtcError("the rows are ragged", "give every row the same length") from None


def _is_array(item: Any) -> bool:
    if isinstance(item, Sequence):
        return not isinstance(item, bytes | bytearray)
    return any(hasattr(item, name) for name in _ARRAY_PROTOCOLS)


def _conversion(item: Any) -> str:
    if hasattr(item, "adjacency") and hasattr(item, "nodes"):
        return "for its adjacency matrix, give `networkx.to_scipy_sparse_array(graph)`"
    if isinstance(item, Mapping):
        return "give an array or, if its values are the rows, `list(mapping.values())`"
    if hasattr(item, "tolist") and not isinstance(item, np.ndarray):
        return "give its rows, as `matrix.tolist()`"
    return (
        "give a list of rows, an array, a SciPy sparse matrix, or the result of a builder such as "
        "`qsvtc.band`"
    )


def axis_labels(axis: Any) -> tuple[str, ...] | None:
    """None for the numbers from 0 that pandas gives to an axis with no labels."""
    if axis is None or list(axis) == list(range(len(axis))):
        return None
    return tuple(" ".join(map(str, key)) if isinstance(key, tuple) else str(key) for key in axis)
