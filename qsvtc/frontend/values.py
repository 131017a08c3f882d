"""The values of the language and its operators.

A value is a number (float or complex), a text, a list, a matrix (a 2-D array), or a matrix that is
too large to write down (`Oracle`, `PauliSum`). A list of rows becomes a matrix where one is needed.
"""

import cmath
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.ir import Array
from qsvtc.matrices.limits import check_shape
from qsvtc.matrices.oracle import Oracle
from qsvtc.matrices.pauli import PauliSum

Value = Any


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
    return names.get(type(value), "true or false")


def finite(value: Value) -> Value:
    """`value`, unless it has overflowed. A complex number on the real line becomes real."""
    if is_number(value):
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
    if isinstance(value, PauliSum) and value.explicit:
        return value.explicit.entries
    if isinstance(value, Oracle | PauliSum):
        raise QsvtcError(
            f"this needs a matrix's entries, which {describe(value)}"
            + " this large" * isinstance(value, PauliSum)
            + " does not have",
            "assign it to `matrix` as it is",
        )
    if not isinstance(value, list):
        raise QsvtcError(
            f"expected a matrix, not {describe(value)}", "write it as [[1, 2], [3, 4]]"
        )
    rows = value if value and isinstance(value[0], list) else [value]
    check_shape((len(rows), len(rows[0])))
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or not set(map(type, row)) <= {float, complex}:
            hint = "write a matrix as [[1, 2], [3, 4]]"
            raise QsvtcError(f"row {number} of the matrix is not a list of numbers", hint)
        if len(row) != len(rows[0]):
            raise QsvtcError(
                f"the rows are ragged: row {number} has {len(row)} entries but row 1 has "
                f"{len(rows[0])}",
                "give every row the same length",
            )
    return np.array(rows)


def operate(symbol: str, left: Value, right: Value) -> Value:
    try:
        with np.errstate(all="ignore"):
            return finite(_operate(symbol, left, right))
    except OverflowError:
        raise overflow() from None
    except ZeroDivisionError:
        raise QsvtcError("division by zero", "change the divisor") from None


def _operate(symbol: str, left: Value, right: Value) -> Value:
    numbers = is_number(left), is_number(right)
    if symbol in "*/" and numbers[1] and isinstance(left, PauliSum):
        factor = _operate(symbol, 1.0, right)
        return PauliSum.of(zip(left.labels, finite(left.coefficients * factor), strict=True))
    if symbol == "*" and numbers[0] and isinstance(right, PauliSum):
        return _operate(symbol, right, left)
    if symbol in "+-" and isinstance(left, PauliSum) and isinstance(right, PauliSum):
        signed = right.coefficients * (1 if symbol == "+" else -1)
        terms = zip(left.labels + right.labels, [*left.coefficients, *signed], strict=True)
        return PauliSum.of(terms)
    left, right = (side if is_number(side) else as_matrix(side) for side in (left, right))
    if symbol == "/" and numbers[1]:
        if not right:
            raise ZeroDivisionError
        return left / right
    if symbol == "*" and any(numbers):
        return left * right
    if symbol == "^" and all(numbers):
        return left**right
    if symbol in "+-" and np.shape(left) == np.shape(right):
        return left + right if symbol == "+" else left - right
    if symbol == "@" and not any(numbers) and left.shape[1] == right.shape[0]:
        return left @ right
    hints = {
        "*": "`*` scales by a number; the matrix product is `@`",
        "/": "only a number can divide",
        "^": "`^` takes two numbers; the matrix product is `@`",
        "@": "`@` takes two matrices, the first with as many columns as the second has rows",
    }
    raise QsvtcError(
        f"`{symbol}` cannot combine {describe(left)} with {describe(right)}",
        hints.get(symbol, "both must be numbers, or matrices of one shape"),
    )
