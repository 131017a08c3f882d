"""Ordinary and hard matrices, under every method that applies, against `numpy.linalg.svd`."""

import numpy as np
import pytest
import skimage
from hypothesis import given, settings
from hypothesis import strategies as st

import qsvtc
from support import (
    GENERAL_METHODS,
    check,
    dense_branch,
    exact,
    gaussian,
    overlap,
    refusal,
    top,
    with_spectrum,
)

ORDINARY = {
    "row": gaussian(1, 5),
    "column": gaussian(6, 1, dtype=complex),
    "3x5": gaussian(3, 5),
    "8x8": gaussian(8),
    "negative determinant": gaussian(8)[[1, 0, *range(2, 8)]],
    "tall": gaussian(11, 4),
    "wide": gaussian(4, 11),
    "complex": gaussian(5, 4, dtype=complex),
    "rank-deficient": with_spectrum([3, 2, 0.5], 8, 8),
    "repeated": with_spectrum([2, 2, 1, 1, 1, 0.2]),
    "picture": skimage.transform.resize(skimage.data.camera(), (16, 16)),
}


@pytest.mark.parametrize("method", GENERAL_METHODS)
@pytest.mark.parametrize("name", ORDINARY)
def test_defaults_meet_the_default_fidelity(name, method):
    result, verdict = check(ORDINARY[name], 0.05 if name == "picture" else 0.3, method=method)
    assert verdict.leak == 0
    assert result.report["predicted"]["meets_target"]


@pytest.mark.parametrize("method", ["table", "qsp", "auto"])
def test_plain_qiskit_gives_the_same_matrix(method):
    matrix = gaussian(3, 4, dtype=complex)
    result, verdict = check(matrix, 0.3, method=method)
    assert overlap(dense_branch(result), exact(matrix, 0.3 * top(matrix))) == pytest.approx(
        verdict.fidelity
    )


def generator(seed):
    return np.random.default_rng(seed)


HARD = {
    "indefinite symmetric": lambda n, s: gaussian(n, seed=s) + gaussian(n, seed=s).T,
    "opposite eigenvalues": lambda n, s: np.kron([[0, 1], [1, 0]], np.diag(np.arange(1, n))),
    "repeated": lambda n, s: with_spectrum(
        [1] * (n - 1) + [0.4], seed=s, dtype=(float, complex)[s % 2]
    ),
    "nearly repeated": lambda n, s: with_spectrum(1 - np.arange(n) * 10.0 ** -(7 + s % 9), seed=s),
    "rank one": lambda n, s: gaussian(n, 1, s) @ gaussian(1, n + 1, s + 1),
    "1x1": lambda n, s: gaussian(1, seed=s, dtype=(float, complex)[n % 2]),
    "diagonal": lambda n, s: np.diag(gaussian(1, n, s, (float, complex)[s % 2])[0]),
    "permutation": lambda n, s: generator(s).permutation(np.eye(n)),
    "zero rows": lambda n, s: np.insert(gaussian(n, seed=s), [0, s % n], 0, axis=0),
    "huge": lambda n, s: gaussian(n, seed=s) * 1e170,
    "tiny": lambda n, s: gaussian(n, seed=s, dtype=complex) * 1e-170,
    "subnormal": lambda n, s: gaussian(n, seed=s) * 1e-312,
    "some subnormal": lambda n, s: np.eye(n) * np.arange(1, n + 1) + gaussian(n, seed=s) * 1e-315j,
    "integer": lambda n, s: generator(s).integers(100, 256, (n, n)).astype(np.uint8),
    "boolean": lambda n, s: (generator(s).random((n, n)) < 0.5) | np.eye(n, dtype=bool),
}


@pytest.mark.parametrize("method", GENERAL_METHODS)
@pytest.mark.parametrize("kind", HARD)
@settings(max_examples=3)
@given(st.integers(2, 6), st.integers(0, 99), st.floats(0.05, 0.9))
def test_hard_matrices(kind, method, side, seed, share):
    check(HARD[kind](side, seed), share, method=method)


@pytest.mark.parametrize("kind", ["opposite eigenvalues", "rank one", "1x1", "permutation"])
@settings(max_examples=4)
@given(st.integers(2, 5), st.integers(0, 99), st.floats(0.05, 0.9))
def test_hard_matrices_under_relabel(kind, side, seed, share):
    check(HARD[kind](side, seed), share, method="relabel")


@pytest.mark.parametrize("method", [*GENERAL_METHODS, "relabel"])
@pytest.mark.parametrize("share", [0.5, 1 - 1e-3, 1 - 1e-7, 1e-9, 1e-200])
@settings(max_examples=2)
@given(st.integers(0, 99))
def test_hard_thresholds(method, share, seed):
    """One half is a singular value itself."""
    matrix = with_spectrum([4, 3, 2, 1], seed=seed)
    if method == "relabel" and 1 - share < 1e-6:
        # y has to show on the clock itself, which is then too wide to simulate.
        assert "rounds to 0" in refusal(
            qsvtc.compile, matrix, 4 * share, method=method, clock_bits=9
        )
    else:
        check(matrix, share, method=method)


def test_eigenvalues_outside_the_range_of_a_float_are_reported_as_text():
    unit = qsvtc.estimate([[2e170]], 1e170, clock_bits=1)["settings"]["clock_unit"]
    assert unit.endswith("e+340")
