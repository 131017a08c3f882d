import numpy as np
import pytest
from hypothesis import given, settings
from scipy import sparse

from expressions import expressions, pauli
from qsvtc.matrices.algebra import add, band, identity, kron, laplacian, product, scaled
from qsvtc.matrices.band import Band
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.sparse import Sparse
from qsvtc.oracles.oracle import Oracle
from support import gaussian, refusal, top


@settings(max_examples=60)
@given(expressions(depth=3))
def test_every_view_of_an_expression_agrees_with_numpy(pair):
    matrix, dense = pair
    assert matrix.shape == dense.shape
    np.testing.assert_allclose(matrix.explicit.entries, dense, atol=1e-12)
    assert matrix.sigma_max >= top(dense) * (1 - 1e-12)
    if matrix.rms_sigma is not None:
        assert matrix.rms_sigma == pytest.approx(np.linalg.norm(dense) / min(dense.shape) ** 0.5)
    operator = matrix.linear_operator()
    for adjoint, table in (False, dense), (True, dense.conj().T):
        vectors = gaussian(table.shape[1], 2, dtype=complex)
        applied = operator.H if adjoint else operator
        np.testing.assert_allclose(applied @ vectors, table @ vectors, atol=1e-11)
        np.testing.assert_allclose(applied @ vectors[:, 0], table @ vectors[:, 0], atol=1e-11)
        image = matrix.times_sparse(dict(enumerate(vectors[:, 0].tolist())), adjoint)
        found = [image.get(index, 0) for index in range(len(table))]
        np.testing.assert_allclose(found, table @ vectors[:, 0], atol=1e-11)
    columns = matrix.telling_columns()
    assert {0, dense.shape[1] - 1} <= set(columns) <= set(range(dense.shape[1]))


@pytest.mark.parametrize(("sides", "periodic"), [([3, 1, 5], False), ([2, 4, 1], True)])
def test_the_laplacian_is_a_kronecker_sum(sides, periodic):
    wanted = np.zeros((1, 1))
    for side in sides:
        step = np.roll(np.eye(side), 1, 1) if periodic else np.eye(side, k=1)
        line = 2 * np.eye(side) - step - step.T
        wanted = np.kron(wanted, np.eye(side)) + np.kron(np.eye(len(wanted)), line)
    grid = laplacian(sides, periodic)
    np.testing.assert_array_equal(grid.explicit.entries, wanted)
    assert grid.rms_sigma == pytest.approx(np.linalg.norm(wanted) / len(wanted) ** 0.5)
    shifted = grid - 3j * identity(len(wanted)) - 3 * identity(len(wanted))
    np.testing.assert_allclose(shifted.explicit.entries, wanted - (3 + 3j) * np.eye(len(wanted)))


def test_a_wide_pauli_sum_times_vectors():
    labels = ["XYIIIII", "IZXIIII", "IIIXIYZ", "ZIIIIIZ", "XIIIIIX", "YIIZIIY", "IXIIIXI"]
    matrix, dense = pauli(list(zip(labels, gaussian(7, 1, dtype=complex)[:, 0], strict=True)))
    operator, vectors = matrix.linear_operator(), gaussian(128, 3)
    np.testing.assert_allclose(operator @ vectors[:, 0], dense @ vectors[:, 0], atol=1e-12)
    np.testing.assert_allclose(operator.H @ vectors, dense.conj().T @ vectors, atol=1e-12)


def test_like_terms_are_merged():
    side = 2**10
    grid, drift = laplacian([side, side]), band([-1, 1], [-1, 1], side)
    flow = grid + 0.5 * kron(identity(side), drift)
    assert len(flow.parts) == 2 and flow.parts[1].parts[1].diagonals == {-1: -1.5, 0: 2, 1: -0.5}
    assert (grid - 4 * identity(side**2)).sigma_max == 4
    assert len((kron(grid, identity(4)) + laplacian([side, side, 4])).parts) == 3
    assert isinstance(sum([drift, drift.T * 2, identity(side)]), Band)
    field = PauliSum.of([("XZ", 1)])
    assert (kron(field, identity(2)) - identity(8)).labels == ("XZI", "III")
    assert isinstance(Explicit.of(gaussian(2)) @ gaussian(2) + gaussian(2), Explicit)
    assert "zero" in refusal(lambda: grid - grid)
    assert "zero" in refusal(lambda: drift @ drift - drift @ drift)


@pytest.mark.parametrize("form", [np.array, sparse.csr_array, sparse.coo_matrix])
def test_operators_take_arrays_on_either_side(form):
    matrix, other = band([1, 2j], [0, 1], 3), gaussian(3)
    dense = matrix.explicit.entries
    for formula in (
        lambda a, b: b + a @ b - (b @ a).T / 2,
        lambda a, b: b - np.float64(3) * -a - b @ a,
    ):
        found = formula(matrix, form(other)).explicit.entries
        np.testing.assert_allclose(found, formula(dense, other), atol=1e-12)


def test_huge_matrices_are_never_written_out():
    last = 2**64 - 1
    ring = laplacian([2**32, 2**32], periodic=True)
    assert repr(ring) == "<sum matrix, 2^64×2^64>"
    assert ring.explicit is None and ring.linear_operator() is None and ring.sigma_max == 8
    neighbours = [last - 1, last - (2**32 - 1), last - 2**32, 2**32 - 1]
    assert ring.times_sparse({last: 1}) == {last: 4} | dict.fromkeys(neighbours, -1)
    far = Sparse.of(sparse.coo_array(([3, 1, 3], ([5, 5, 2**61], [2**60, 2**60, 7])), (2**62,) * 2))
    assert far.times_sparse({2**60: 1}) == {5: 4} and far.sigma_max == pytest.approx(4)
    assert far.occupied.linear_operator().shape == (2, 2) and 2**60 in far.telling_columns()


def test_a_small_product_of_long_factors_is_written_out():
    wide = sparse.random_array((3, 5000), density=0.01, rng=0)
    found = (wide @ identity(5000)) @ band([2], [1], 5000) @ wide.T
    wanted = wide @ sparse.eye_array(5000, k=1) @ wide.T * 2
    np.testing.assert_allclose(found.explicit.entries, wanted.toarray())


def test_the_symbol_bounds_a_band_more_closely_than_its_sum():
    assert band([1, 1, -1], [-1, 0, 1], 2**40).sigma_max == pytest.approx(5**0.5, rel=1e-6)


def test_fingerprints_ignore_rounding_and_nothing_else():
    def digest(value=0.3, offset=1, side=8, periodic=False):
        return kron(identity(2), band([1, value], [0, offset], side, periodic)).fingerprint

    assert digest() == digest(0.1 + 0.2)
    changed = [digest(0.3 + 1e-9), digest(0.3j), digest(offset=2), digest(side=9)]
    assert len({digest(), digest(periodic=True), *changed}) == 6


@pytest.mark.parametrize(
    ("action", "arguments", "message"),
    [
        (band, ([1, 2], [0], 4), "2 items"),
        (band, ([1], [4], 4), "outside"),
        (band, ([1], [10**5000], 4), "outside"),
        (band, ([1], [0.5], 4), "whole number"),
        (band, ([1], [1], 6, True), "power of two"),
        (band, ([1], [1], 4, "yes"), "true or false"),
        (band, ([np.nan], [1], 4), "finite"),
        (band, (["1"], [1], 4), "must be a number"),
        (band, ([1e308, 1e308], [0, 1], 4), "overflow"),
        (band, ([0], [1], 4), "zero"),
        (band, ([], [], 4), "list of numbers"),
        (identity, (0,), "at least 1"),
        (identity, (2**64 + 1,), "2^64"),
        (laplacian, ([2**40, 2**40],), "2^64"),
        (kron, (identity(2**40), identity(2**40)), "2^64"),
        (kron, (band(1e200, 1, 2), band(1e200, 1, 2)), "overflow"),
        (add, (identity(2), identity(3)), "same size"),
        (add, (identity(2), 1), "identity(side)"),
        (add, (identity(2), [[1, 2], [3]]), "ragged"),
        (add, (identity(2), "text"), "not a matrix"),
        (add, (identity(2), Oracle(1, 1, (), None, 1.0)), "stands alone"),
        (product, (identity(2), np.ones((3, 2))), "as many columns"),
        (scaled, (identity(2), 0), "zero"),
        (scaled, (identity(2), identity(2)), "`@`"),
        (Sparse.of, (sparse.coo_array((3, 3)),), "zero"),
        (Sparse.of, (sparse.coo_array([[np.inf]]),), "finite"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_arguments(action, arguments, message):
    assert message in refusal(action, *arguments)
