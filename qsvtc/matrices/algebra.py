"""Structured matrices and their algebra, with every argument checked. Nothing is written out.

Wherever a `Matrix` is taken, so is a NumPy array, a list of rows or a SciPy sparse matrix.
"""

import cmath
import math
from numbers import Integral, Number, Real
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.matrices import merging
from qsvtc.matrices.band import Band
from qsvtc.matrices.composite import Composite
from qsvtc.matrices.foreign_paulis import foreign_sum
from qsvtc.matrices.from_python import as_array
from qsvtc.matrices.matrix import Findings, Matrix, size_of
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.size_limits import (
    CIRCUIT_SIDE,
    MAX_DEPTH,
    MAX_LEAVES,
    MAX_MAGNITUDE,
    MAX_SIDE,
    check_shape,
)
from qsvtc.matrices.sparse import Sparse

_SECOND_DIFFERENCE = ((-1, -1), (0, 2), (1, -1))


def band(values: Any, offsets: Any, side: Any, periodic: Any = False) -> Matrix:
    """`values[k]` wherever col − row is `offsets[k]`. A periodic band wraps round."""
    wraps = _truth(periodic)
    length = _side(side, wraps)
    numbers = [_number(value, "a band's value") for value in _items(values, "values")]
    steps = [_whole(offset, "an offset") for offset in _items(offsets, "offsets")]
    if len(numbers) != len(steps):
        cause = f"`values` has {len(numbers):,} items, but `offsets` has {len(steps):,}"
        raise QsvtcError(cause, "give one value for each offset")
    for step in steps:
        if abs(step) >= length:
            cause = f"the offset {_shown(step)} lies outside a matrix of side {length:,}"
            raise QsvtcError(cause, f"offsets run from {1 - length:,} to {length - 1:,}")
    return Band.of(zip(steps, numbers, strict=True), length, wraps)


def identity(side: Any) -> Matrix:
    return merging.identity(_side(side))


def laplacian(sides: Any, periodic: Any = False) -> Matrix:
    """The Kronecker sum of the band −1, 2, −1 over the axes, the first most significant."""
    wraps = _truth(periodic)
    lengths = [_side(side, wraps) for side in _items(sides, "sides")]
    _check_side(math.prod(lengths))
    terms = []
    for axis, length in enumerate(lengths):
        if length > 1 or not wraps:  # On a ring of one point, the differences are 0.
            above, below = math.prod(lengths[:axis]), math.prod(lengths[axis + 1 :])
            line = merging.kron(identity(above), Band.of(_SECOND_DIFFERENCE, length, wraps))
            terms.append(merging.kron(line, identity(below)))
    return merging.total(terms)


def add(a: Any, b: Any) -> Matrix:
    a, b = operand(a), operand(b)
    if a.shape != b.shape:
        cause = f"a {size_of(a)} matrix and a {size_of(b)} one cannot be added or subtracted"
        raise QsvtcError(cause, "give both the same size")
    return _within_limits(merging.total([a, b]))


def subtract(a: Any, b: Any) -> Matrix:
    return add(a, scaled(b, -1))


def scaled(a: Any, factor: Any) -> Matrix:
    if len(getattr(factor, "shape", ())) == 2:
        raise QsvtcError("`*` takes a matrix and a number", "multiply two matrices with `@`")
    number = _number(factor, "a factor")
    if not number:
        raise QsvtcError("a factor of 0 makes the matrix zero", "leave the term out")
    return _within_limits(merging.scaled(operand(a), number))


def divided(a: Any, divisor: Any) -> Matrix:
    number = _number(divisor, "a divisor")
    if not number:
        raise QsvtcError("division by zero", "divide by another number")
    return scaled(a, 1 / number)


def product(a: Any, b: Any) -> Matrix:
    """a @ b. A tall table and a wide one stay factors if their product is large."""
    a, b = operand(a), operand(b)
    if a.shape[1] != b.shape[0]:
        cause = f"a {size_of(a)} matrix cannot multiply a {size_of(b)} one"
        raise QsvtcError(cause, "the left needs as many columns as the right has rows")
    return _within_limits(merging.product(a, b))


def kron(a: Any, b: Any) -> Matrix:
    """The Kronecker product, in which `a` is the more significant."""
    result = merging.kron(operand(a), operand(b))
    if not isinstance(result, PauliSum):
        _check_side(max(result.shape))
    return _within_limits(result)


def transpose(a: Any) -> Matrix:
    return merging.transposed(operand(a))


def operand(item: Any) -> Matrix:
    """Whatever can stand in a sum or a product, as a `Matrix`."""
    if isinstance(item, Matrix):
        if not item.combines and item.kind != "block_encoding":
            cause = "an oracle stands alone: it cannot be scaled, transposed, added or multiplied"
            raise QsvtcError(cause, "give the circuit as a `block_encoding`, which can")
        return item
    if hamiltonian := foreign_sum(item):
        return hamiltonian
    if hasattr(item, "tocoo"):
        return Sparse.of(item)
    if isinstance(item, Number):
        cause = f"the number {_shown(item)} stands where a matrix is needed"
        raise QsvtcError(cause, "for a multiple of the identity, write it times `identity(side)`")
    entries = as_array(item)
    if entries.ndim != 2 or entries.dtype.kind not in "biufc":
        cause = f"this {type(item).__name__} is not a matrix"
        raise QsvtcError(cause, "give rows and columns of numbers")
    check_shape(entries.shape)
    return merging.table(entries)


def _within_limits(matrix: Matrix) -> Matrix:
    """Parts that are each within the limits may make a whole that is not. One that is too long or
    too deep becomes a table if it can, unless that would drop a check on a user's circuit."""
    if not isinstance(matrix, Composite):
        return matrix
    if not 0 < matrix.sigma_max < MAX_MAGNITUDE:
        raise QsvtcError("the matrix's values overflow or vanish", "scale its parts nearer to 1")
    if matrix.leaves <= MAX_LEAVES and matrix.depth <= MAX_DEPTH:
        return matrix
    if matrix.explicit and matrix.findings == Findings():
        return matrix.explicit
    cause = f"this nests deeper than the limit of {MAX_DEPTH} levels, of which a sum takes two"
    if matrix.leaves > MAX_LEAVES:
        cause = (
            f"with every name spelt out, this holds {matrix.leaves:,} matrices, past the limit of "
            f"{MAX_LEAVES:,}; each use has gates of its own"
        )
    hint = (
        "take fewer steps, or multiply it out and give the result, as one `band` or a sparse "
        f"matrix; up to a side of {CIRCUIT_SIDE:,} that is done for you"
    )
    raise QsvtcError(cause, hint)


def _items(given: Any, name: str) -> list[Any]:
    """A lone number counts as a list of one."""
    if isinstance(given, np.ndarray):
        given = given.tolist()
    if isinstance(given, Number):
        return [given]
    if not isinstance(given, list | tuple | range) or not given:
        cause = f"`{name}` must be a list of numbers, not `{_shown(given)}`"
        raise QsvtcError(cause, "give at least one, in square brackets")
    return list(given)


def _number(given: Any, what: str) -> complex:
    if isinstance(given, np.ndarray) and given.ndim == 0:
        given = given.item()
    if isinstance(given, bool) or not isinstance(given, Number):
        raise QsvtcError(f"{what} must be a number, not `{_shown(given)}`", "give a plain number")
    try:
        number = complex(given)  # type: ignore[call-overload]
    except OverflowError:
        number = math.inf
    if not cmath.isfinite(number):
        raise QsvtcError(f"{what} must be finite, not {_shown(given)}", "give a finite number")
    return complex(number)


def _whole(given: Any, what: str) -> int:
    if isinstance(given, Integral) and not isinstance(given, bool):
        return int(given)
    if isinstance(given, Real) and not isinstance(given, bool) and float(given).is_integer():
        return int(float(given))
    raise QsvtcError(f"{what} must be a whole number, not `{_shown(given)}`", "round it")


def _truth(given: Any) -> bool:
    if not isinstance(given, bool | np.bool):
        cause = f"`periodic` must be true or false, not `{_shown(given)}`"
        raise QsvtcError(cause, "leave it out for a matrix with open ends")
    return bool(given)


def _side(given: Any, periodic: bool = False) -> int:
    side = _whole(given, "a side")
    if side < 1:
        raise QsvtcError(f"a side must be at least 1, not {_shown(side)}", "give a positive side")
    _check_side(side)
    if periodic and side.bit_count() != 1:
        above = 1 << side.bit_length()
        cause = f"a periodic side must be a power of two, not {side:,}"
        raise QsvtcError(cause, f"use {above // 2:,} or {above:,}, or leave the ends open")
    return side


def _check_side(side: int) -> None:
    if side > MAX_SIDE:
        cause = f"a side of about 2^{math.log2(side):.4g} is past the limit of 2^64"
        raise QsvtcError(cause, "use a smaller matrix")


def _shown(given: Any) -> str:
    if isinstance(given, int) and abs(given) > MAX_SIDE:  # Python will not print the longest.
        return f"about {'-' if given < 0 else ''}2^{math.log2(abs(given)):.4g}"
    return brief(given)
