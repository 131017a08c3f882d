"""Sums and products in their simplest form, which has the smallest scale and the fewest gates.

Sums and products are flat, numbers stand outside products, and like terms are one term. Operands
have been checked. A result that is zero raises `ZeroMatrixError`.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from qsvtc.arrays import Array, qubits_for
from qsvtc.matrices.band import Band, multiple_of_identity
from qsvtc.matrices.composite import Composite, Scaled, Transposed, of_tables
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix, ZeroMatrixError, zero_matrix
from qsvtc.matrices.numbers import check_finite, check_magnitude
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.products import Kron, Product
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, fits
from qsvtc.matrices.sparse import MAX_ENTRIES, Sparse
from qsvtc.matrices.sums import Sum, along_axis


def identity(side: int) -> Band:
    return Band.of([(0, 1)], side, False)


def table(entries: Array) -> Explicit:
    check_finite(entries)
    if not entries.any():
        raise zero_matrix()
    return Explicit.of(entries)


@np.errstate(over="ignore", invalid="ignore")
def scaled(matrix: Matrix, factor: complex) -> Matrix:
    factor = factor if factor.imag else factor.real
    if factor == 1:
        return matrix
    match matrix:
        case Explicit():
            return table(matrix.entries * factor)
        case Band():
            diagonals = [(offset, value * factor) for offset, value in matrix.diagonals.items()]
            return Band.of(diagonals, matrix.side, matrix.periodic)
        case PauliSum():
            return PauliSum.of(zip(matrix.labels, matrix.coefficients * factor, strict=True))
        case Sparse():
            values = matrix.values * factor
            return Sparse.from_entries(matrix.rows, matrix.cols, values, matrix.shape)
        case Sum():
            return Sum(tuple(scaled(term, factor) for term in matrix.parts))
        case Scaled():
            return scaled(matrix.parts[0], matrix.factor * factor)
        case Product() | Kron() if matrix.of_tables:
            return replace(matrix, parts=(scaled(matrix.parts[0], factor), *matrix.parts[1:]))
    if not factor:
        raise zero_matrix()
    check_magnitude(np.array([factor]))
    return Scaled((matrix,), factor)


def transposed(matrix: Matrix) -> Matrix:
    match matrix:
        case Explicit():
            return Explicit.of(matrix.entries.T)
        case Band():
            return matrix.mirrored
        case PauliSum():
            signs = _signs_of_transposing(matrix)
            return PauliSum.of(zip(matrix.labels, matrix.coefficients * signs, strict=True))
        case Sparse():
            return Sparse.from_entries(matrix.cols, matrix.rows, matrix.values, matrix.shape[::-1])
        case Transposed():
            return matrix.parts[0]
        case Composite():
            parts = tuple(map(transposed, matrix.parts))
            return replace(matrix, parts=parts[::-1] if isinstance(matrix, Product) else parts)
    return Transposed((matrix,))


def _signs_of_transposing(matrix: PauliSum) -> Array:
    """They are also those of conjugating, since each string is Hermitian."""
    return np.array([(-1) ** label.count("Y") for label in matrix.labels])


def conjugated(matrix: Matrix) -> Matrix:
    match matrix:
        case Explicit():
            return Explicit.of(matrix.entries.conj()) if matrix.is_complex else matrix
        case Band() | Sparse():
            return replace(matrix, values=matrix.values.conj())
        case PauliSum():
            signs = _signs_of_transposing(matrix)
            return replace(matrix, coefficients=matrix.coefficients.conj() * signs)
        case Scaled():
            return Scaled((conjugated(matrix.parts[0]),), matrix.factor.conjugate())
        case Composite():
            return replace(matrix, parts=tuple(map(conjugated, matrix.parts)))
    return matrix.conjugate()


def product(left: Matrix, right: Matrix) -> Matrix:
    for one, other in (left, right), (right, left):
        if factor := multiple_of_identity(one):
            return scaled(other, factor)
    return _chained(Product, left, right, _one_product)


def kron(left: Matrix, right: Matrix) -> Matrix:
    for one, other in (left, right), (right, left):
        if one.shape == (1, 1) and isinstance(one, Band | Explicit):
            return scaled(other, complex(one.written_out()[0, 0]))
    if isinstance(left, Sum) and multiple_of_identity(right):
        return total(kron(term, right) for term in left.parts)
    if isinstance(right, Sum) and multiple_of_identity(left):
        return total(kron(left, term) for term in right.parts)
    return _chained(Kron, left, right, _one_kron)


def total(matrices: Iterable[Matrix]) -> Matrix:
    terms: list[Matrix] = []
    given: list[Matrix] = []
    for matrix in matrices:
        parts = matrix.parts if isinstance(matrix, Sum) else (matrix,)
        given += parts
        if not terms and isinstance(matrix, Sum) and matrix.unlike:
            terms += parts  # A sum that grows term by term is not searched again each time.
        else:
            for term in parts:
                _include(terms, term)
    terms = _with_one_diagonal(terms)
    if not terms:
        raise zero_matrix()
    return terms[0] if len(terms) == 1 else Sum(tuple(terms), unlike=terms == given)


def _opened(matrix: Matrix, form: type[Composite]) -> tuple[complex, tuple[Matrix, ...]]:
    """A matrix as a number and the factors of a product of that form."""
    if factor := multiple_of_identity(matrix):
        return factor, (identity(matrix.shape[0]),)
    factor = 1
    if isinstance(matrix, Scaled):
        factor, matrix = matrix.factor, matrix.parts[0]
    return factor, matrix.parts if isinstance(matrix, form) else (matrix,)


def _chained(
    form: type[Product | Kron],
    left: Matrix,
    right: Matrix,
    fuse: Callable[[Matrix, Matrix], Matrix | None],
) -> Matrix:
    """The factors of both in a row. Two that meet become one if they can."""
    (first, before), (second, after) = _opened(left, form), _opened(right, form)
    parts = list(before)
    for part in after:
        while parts and (fused := fuse(parts[-1], part)) is not None:
            part = fused
            parts.pop()
        parts.append(part)
    return scaled(parts[0] if len(parts) == 1 else form(tuple(parts)), first * second)


def stay_factors(left: tuple[int, ...], right: tuple[int, ...]) -> bool:
    """Whether the product of tables of these shapes is too large for a circuit, and is larger than
    they are."""
    shape = left[0], right[1]
    return not fits(shape, CIRCUIT_SIDE) and math.prod(shape) > math.prod(left) + math.prod(right)


@np.errstate(over="ignore", invalid="ignore")
def _one_product(left: Matrix, right: Matrix) -> Matrix | None:
    if not (isinstance(left, Explicit) and isinstance(right, Explicit)):
        return None
    return None if stay_factors(left.shape, right.shape) else table(left.entries @ right.entries)


@np.errstate(over="ignore", invalid="ignore")
def _one_kron(left: Matrix, right: Matrix) -> Matrix | None:
    rows, cols = Kron((left, right)).shape
    if multiple_of_identity(left) and multiple_of_identity(right):
        return identity(rows)
    if isinstance(left, Explicit) and isinstance(right, Explicit):
        small = fits((rows, cols), CIRCUIT_SIDE)
        return table(np.kron(left.entries, right.entries)) if small else None
    high, low = _pauli_terms(left), _pauli_terms(right)
    if min(len(high), len(low)) == 1:
        return PauliSum.of((a + b, x * y) for a, x in high for b, y in low)
    return None


def _pauli_terms(matrix: Matrix) -> list[tuple[str, complex]]:
    """Empty unless it is a Pauli sum, or a multiple of the identity on some qubits."""
    if isinstance(matrix, PauliSum):
        return list(zip(matrix.labels, matrix.coefficients.tolist(), strict=True))
    factor, side = multiple_of_identity(matrix), matrix.shape[0]
    return [("I" * qubits_for(side), factor)] if factor and side.bit_count() == 1 else []


def _include(terms: list[Matrix], term: Matrix) -> None:
    for position, other in enumerate(terms):
        try:
            merged = _one_sum(other, term)
        except ZeroMatrixError:
            del terms[position]
            return
        if merged is not None:
            terms[position] = merged
            return
    terms.append(term)


@np.errstate(over="ignore", invalid="ignore")
def _one_sum(a: Matrix, b: Matrix) -> Matrix | None:
    """a + b, if they are like terms."""
    for one, other in (a, b), (b, a):
        if isinstance(one, Explicit) and of_tables(other):
            return table(a.written_out() + b.written_out())
    if isinstance(a, Product) and isinstance(b, Product) and a.thin and b.thin:
        talls, wides = ([each.parts[i].written_out() for each in (a, b)] for i in (0, 1))
        return product(table(np.hstack(talls)), table(np.vstack(wides)))
    if isinstance(a, Band) and isinstance(b, Band):
        if a.periodic != b.periodic and (0,) not in (a.offsets, b.offsets):
            return None
        diagonals = [*a.diagonals.items(), *b.diagonals.items()]
        return Band.of(diagonals, a.side, a.periodic or b.periodic)
    if isinstance(a, Sparse) and isinstance(b, Sparse):
        if len(a.values) + len(b.values) > MAX_ENTRIES:
            return None
        rows, cols, values = np.r_[a.rows, b.rows], np.r_[a.cols, b.cols], np.r_[a.values, b.values]
        return Sparse.from_entries(rows, cols, values, a.shape)
    if (first := _pauli_terms(a)) and (second := _pauli_terms(b)):
        return PauliSum.of(first + second)
    return _along_one_axis(a, b)


def _along_one_axis(a: Matrix, b: Matrix) -> Matrix | None:
    """a + b, if as Kronecker products they differ in no factor, or in one that adds up."""
    (x, first), (y, second) = _opened(a, Kron), _opened(b, Kron)
    if multiple_of_identity(a) and _all_square(second):
        first = tuple(identity(part.shape[0]) for part in second)
    if multiple_of_identity(b) and _all_square(first):
        second = tuple(identity(part.shape[0]) for part in first)
    if [part.shape for part in first] != [part.shape for part in second]:
        return None
    axes = [i for i, pair in enumerate(zip(first, second, strict=True)) if not _same(*pair)]
    if not axes:
        return scaled(_kron_of(first), x + y)
    if len(axes) > 1 or len(first) == 1:
        return None
    (axis,) = axes
    merged = _one_sum(scaled(first[axis], x), scaled(second[axis], y))
    return None if merged is None else _kron_of([*first[:axis], merged, *first[axis + 1 :]])


def _all_square(parts: Sequence[Matrix]) -> bool:
    return all(part.shape[0] == part.shape[1] for part in parts)


def _same(a: Matrix, b: Matrix) -> bool:
    if a is b:
        return True
    return type(a) is type(b) and a.fingerprint is not None and a.fingerprint == b.fingerprint


def _kron_of(parts: Sequence[Matrix]) -> Matrix:
    return parts[0] if len(parts) == 1 else kron(_kron_of(parts[:-1]), parts[-1])


def _with_one_diagonal(terms: list[Matrix]) -> list[Matrix]:
    """Bands along different axes share the main diagonal. Where their parts of it partly cancel,
    the first band takes what is left, which lowers the scale."""
    axes = [along_axis(term) for term in terms]
    centres = [axis.centre for axis in axes if axis]
    if math.isclose(abs(sum(centres)), sum(map(abs, centres))):
        return terms
    result, left_over = [], sum(centres)
    for term, axis in zip(terms, axes, strict=True):
        if not axis or not axis.centre:
            result.append(term)
            continue
        factor, band, stride = axis
        diagonals = {k: factor * value for k, value in band.diagonals.items()} | {0: left_over}
        with suppress(ZeroMatrixError):
            changed = Band.of(diagonals.items(), band.side, band.periodic)
            above = term.shape[0] // (band.side * stride)
            result.append(_kron_of([identity(above), changed, identity(stride)]))
        left_over = 0
    return result
