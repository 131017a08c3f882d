"""Random matrix expressions, each beside the dense matrix that NumPy makes of it."""

from typing import NamedTuple

import numpy as np
from hypothesis import reject
from hypothesis import strategies as st
from qiskit.quantum_info import SparsePauliOp
from scipy import sparse

from qsvtc.matrices import algebra
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix, ZeroMatrixError
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.sparse import Sparse

NUMBERS = st.sampled_from([1, -1, 2, -0.7, 0.4j, 0.2 - 0.5j])


class Pair(NamedTuple):
    matrix: Matrix
    dense: np.ndarray


def band(values, offsets, side, periodic=False):
    dense = sum(
        value * (np.roll(np.eye(side), offset, 1) if periodic else np.eye(side, k=offset))
        for value, offset in zip(values, offsets, strict=True)
    )
    return Pair(algebra.band(values, offsets, side, periodic), dense)


def pauli(terms):
    return Pair(PauliSum.of(terms), SparsePauliOp.from_list(terms).to_matrix())


def explicit(dense):
    return Pair(Explicit.of(np.array(dense)), np.array(dense))


def scattered(dense):
    return Pair(Sparse.of(sparse.coo_array(np.array(dense))), np.array(dense))


def plus(a, b):
    return Pair(a.matrix + b.matrix, a.dense + b.dense)


def times(a, b):
    return Pair(a.matrix @ b.matrix, a.dense @ b.dense)


def kron(a, b):
    return Pair(algebra.kron(a.matrix, b.matrix), np.kron(a.dense, b.dense))


def scaled(a, factor):
    return Pair(factor * a.matrix, factor * a.dense)


def transposed(a):
    return Pair(a.matrix.T, a.dense.T)


def _leaf(draw, rows, cols):
    kinds = ["explicit", "sparse"]
    if rows == cols:
        kinds += ["band", "band", "identity"]
        if rows > 1 and rows.bit_count() == 1:
            kinds += ["periodic", "pauli"]
    kind = draw(st.sampled_from(kinds))
    if kind == "identity":
        return band([1], [0], rows)
    if kind in ("band", "periodic"):
        found = draw(
            st.dictionaries(st.integers(1 - rows, rows - 1), NUMBERS, min_size=1, max_size=4)
        )
        return band(list(found.values()), list(found), rows, kind == "periodic")
    if kind == "pauli":
        labels = st.text("IXYZ", min_size=rows.bit_length() - 1, max_size=rows.bit_length() - 1)
        return pauli(list(draw(st.dictionaries(labels, NUMBERS, min_size=1, max_size=4)).items()))
    places = st.tuples(st.integers(0, rows - 1), st.integers(0, cols - 1))
    dense = np.zeros((rows, cols), complex)
    for place, value in draw(st.dictionaries(places, NUMBERS, min_size=1, max_size=6)).items():
        dense[place] = value
    return explicit(dense) if kind == "explicit" else scattered(dense)


def _grown(draw, rows, cols, depth):
    def part(height=rows, width=cols):
        return _grown(draw, height, width, depth - 1)

    def divisor(side):
        return draw(st.sampled_from([k for k in range(1, side + 1) if side % k == 0]))

    step = draw(st.sampled_from(["+", "+", "@", "kron", "kron", "*", "T", "leaf"]))
    if depth == 0 or step == "leaf":
        return _leaf(draw, rows, cols)
    if step == "+":
        return plus(part(), part())
    if step == "@":
        inner = draw(st.sampled_from([rows, cols, 3]))
        return times(part(rows, inner), part(inner, cols))
    if step == "kron":
        high = divisor(rows)
        wide = high if rows == cols and draw(st.booleans()) else divisor(cols)
        return kron(part(high, wide), part(rows // high, cols // wide))
    return scaled(part(), draw(NUMBERS)) if step == "*" else transposed(part(cols, rows))


@st.composite
def expressions(draw, depth=2):
    rows = draw(st.sampled_from([4, 6, 8, 2, 3, 1]))
    cols = draw(st.sampled_from([rows, rows, 2, 6]))
    try:
        pair = _grown(draw, rows, cols, depth)
    except ZeroMatrixError:
        reject()
    if np.abs(pair.dense).max() < 1e-9:
        reject()
    return pair
