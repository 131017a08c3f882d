"""The spectrum of a matrix that is too large to diagonalise, from its products with vectors."""

from weakref import WeakKeyDictionary

from qsvtc.analysis.sampling import Sampler, Samples
from qsvtc.matrices.matrix import Matrix

_FIRST: WeakKeyDictionary[Matrix, Samples] = WeakKeyDictionary()
"""Sampling takes seconds, and both a threshold and a plan may need it."""
_DIGITS = 7
"""Machines agree on more digits of the largest node than these, so they make the same circuit."""


def sampler_of(matrix: Matrix) -> Sampler | None:
    """None if applying the matrix to vectors is impossible or would take too long."""
    occupied = matrix.occupied
    operator = occupied.linear_operator()
    sampler = operator and Sampler(operator, matrix.sigma_max, occupied.product_work)
    return sampler if sampler and sampler.affordable else None


def first_samples(matrix: Matrix) -> Samples | None:
    """In units of the matrix's bound on σ₁."""
    if matrix not in _FIRST:
        if (sampler := sampler_of(matrix)) is None:
            return None
        _FIRST[matrix] = sampler.samples()
    return _FIRST[matrix]


def sampled_sigma_1(matrix: Matrix) -> float | None:
    """An estimate, which comes up to σ₁ from below."""
    samples = first_samples(matrix)
    if samples is None:
        return None
    return float(f"{samples.largest * matrix.sigma_max:.{_DIGITS - 1}e}")
