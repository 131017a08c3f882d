"""The values of the language, and the checks on their types.

A value is a number (float or complex), a text, a list, a table (a 2-D array), or a `Matrix` that is
not written out. A list of rows becomes a table where one is needed.
"""

import cmath
from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.matrices.matrix import Matrix, size_of
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.size_limits import MAX_SIDE, check_shape
from qsvtc.oracles.oracle import Oracle

Value = Any
_LARGEST_WHOLE = 2 * MAX_SIDE
"""Whole numbers are kept exact far enough to tell a side past the limit from one at it."""


class Whole(float):
    """A whole number that a float would round, such as 2^60 + 1, with its `exact` value."""

    exact: int


def whole(exact: int) -> float:
    if abs(exact) > _LARGEST_WHOLE or float(exact) == exact:
        return float(exact)
    number = Whole(exact)
    number.exact = exact
    return number


def unrounded(value: Value) -> Value:
    """A value, or a list of them, with each `Whole` as its integer."""
    if isinstance(value, list):
        return list(map(unrounded, value))
    return value.exact if isinstance(value, Whole) else value


def is_number(value: Value) -> bool:
    return isinstance(value, float | complex)


def describe(value: Value) -> str:
    if is_number(value):
        return f"the number {value:g}"
    if isinstance(value, np.ndarray):
        return f"a {value.shape[0]}×{value.shape[1]} matrix"
    if isinstance(value, str):
        return f'the text "{brief(value)}"'
    names: dict[type, str] = {list: "a list", Oracle: "an oracle", PauliSum: "a Pauli sum"}
    if isinstance(value, Matrix):
        return names.get(type(value), f"a {size_of(value)} matrix")
    return names.get(type(value), "true or false")


def finite(value: Value) -> Value:
    """`value`, unless it has overflowed. A complex number on the real line becomes real."""
    if is_number(value) and not isinstance(value, Whole):
        if not cmath.isfinite(value):
            raise overflow()
        return float(value.real) if not value.imag else complex(value)
    if isinstance(value, np.ndarray) and not np.isfinite(value).all():
        raise overflow()
    return value


def overflow() -> QsvtcError:
    return QsvtcError("this number overflows", "numbers must stay below 1.8e308")


def as_real(value: Value, what: str) -> float:
    if not isinstance(value, float):
        raise QsvtcError(f"{what} is {describe(value)}", "it must be a real number")
    return value


def as_whole(value: Value, what: str, least: int) -> int:
    if not isinstance(value, float) or value % 1 or value < least:
        raise QsvtcError(f"{what} is {describe(value)}", f"it must be a whole number from {least}")
    return int(value)


def as_text(value: Value, what: str) -> str:
    if not isinstance(value, str):
        raise QsvtcError(f"{what} is {describe(value)}", 'it must be text in quotes, like "this"')
    return value


def as_numbers(value: Value, what: str) -> Array:
    """A flat list of numbers, or a matrix of one row or column."""
    if isinstance(value, np.ndarray) and 1 in value.shape:
        return value.ravel()
    if not isinstance(value, list) or not value or not all(map(is_number, value)):
        raise QsvtcError(
            f"{what} is {describe(value)}", "it must be a list of numbers, like [2, 1]"
        )
    return np.array(value)


def as_matrix(value: Value) -> Array:
    if isinstance(value, np.ndarray):
        return value
    if isinstance(value, Matrix):
        if value.explicit:
            return value.explicit.entries
        which = describe(value) if isinstance(value, Oracle) else f"{describe(value)} this large"
        cause = f"this needs a matrix's entries, which {which} does not have"
        raise QsvtcError(cause, "assign it to `matrix` as it is")
    if not isinstance(value, list):
        raise QsvtcError(
            f"expected a matrix, not {describe(value)}", "write it as [[1, 2], [3, 4]]"
        )
    rows = value if value and isinstance(value[0], list) else [value]
    check_shape((len(rows), len(rows[0])))
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or not set(map(type, row)) <= {float, complex, Whole}:
            hint = "write a matrix as [[1, 2], [3, 4]]"
            raise QsvtcError(f"row {number} of the matrix is not a list of numbers", hint)
        if len(row) != len(rows[0]):
            raise QsvtcError(
                f"the rows are ragged: row {number} has {len(row)} entries but row 1 has "
                f"{len(rows[0])}",
                "give every row the same length",
            )
    return np.array(rows)
