"""The operators of the language."""

import operator
from collections.abc import Callable, Mapping

import numpy as np

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.values import (
    Value,
    as_matrix,
    describe,
    finite,
    is_number,
    overflow,
    unrounded,
    whole,
)
from qsvtc.matrices import algebra
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.merging import stay_factors
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.size_limits import MAX_SIDE

_EXACT: Mapping[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "^": operator.pow,
}
_OF_MATRICES = {"+": algebra.add, "-": algebra.subtract, "@": algebra.product}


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
    if (exact := _exactly(symbol, left, right)) is not None:
        return whole(exact)
    if symbol in "*/" and numbers[1] and isinstance(left, PauliSum):
        factor = _operate(symbol, 1.0, right)
        return PauliSum.of(zip(left.labels, finite(left.coefficients * factor), strict=True))
    if symbol == "*" and numbers[0] and isinstance(right, PauliSum):
        return _operate(symbol, right, left)
    if symbol in "+-" and isinstance(left, PauliSum) and isinstance(right, PauliSum):
        signed = right.coefficients * (1 if symbol == "+" else -1)
        terms = zip(left.labels + right.labels, [*left.coefficients, *signed], strict=True)
        return PauliSum.of(terms)
    if stays_implicit(left, right):
        result = _in_algebra(symbol, left, right)
    else:
        left, right = (side if is_number(side) else as_matrix(side) for side in (left, right))
        result = _on_tables(symbol, left, right)
    if result is not None:
        return as_value(result)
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


def _exactly(symbol: str, left: Value, right: Value) -> int | None:
    """The exact result of +, -, * or ^ on whole numbers of up to about 2^64; otherwise None."""
    operands = left, right
    if symbol not in _EXACT or not all(isinstance(side, float) for side in operands):
        return None
    if not all(side.is_integer() and 0 < abs(side) <= MAX_SIDE for side in operands):
        return None
    if symbol == "^" and not 0 < right <= MAX_SIDE.bit_length():
        return None
    return int(_EXACT[symbol](int(unrounded(left)), int(unrounded(right))))


def _on_tables(symbol: str, left: Value, right: Value) -> Value | None:
    """For numbers and tables. None if the operator does not take these."""
    numbers = is_number(left), is_number(right)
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
        return (
            algebra.product(left, right) if stay_factors(left.shape, right.shape) else left @ right
        )
    return None


def _in_algebra(symbol: str, left: Value, right: Value) -> Matrix | None:
    """Where one side is a matrix that is not written out. None if the operator does not take it."""
    if symbol == "*" and is_number(left):
        return algebra.scaled(as_operand(right), left)
    if symbol in "*/" and is_number(right):
        return (algebra.scaled if symbol == "*" else algebra.divided)(as_operand(left), right)
    if symbol in _OF_MATRICES and not (is_number(left) or is_number(right)):
        return _OF_MATRICES[symbol](as_operand(left), as_operand(right))
    return None


def stays_implicit(*operands: Value) -> bool:
    """Whether an operation on these must work without their entries. That holds if any of them is
    not written out, except for a Pauli sum that is small enough to be written out on demand."""
    return any(
        isinstance(side, Matrix) and not (isinstance(side, PauliSum) and side.explicit)
        for side in operands
    )


def as_operand(value: Value) -> Matrix:
    return algebra.operand(value if isinstance(value, Matrix) else as_matrix(value))


def as_value(result: Value) -> Value:
    return result.entries if isinstance(result, Explicit) else result
