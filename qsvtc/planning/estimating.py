"""What a circuit will make of a state whose spectrum is only sampled."""

from collections.abc import Callable
from weakref import WeakKeyDictionary

import numpy as np

from qsvtc.analysis.amplification import amplified
from qsvtc.analysis.sampling import Samples, sample_spectrum
from qsvtc.analysis.spectrum import infidelity
from qsvtc.ir import Array
from qsvtc.matrices.base import Matrix
from qsvtc.problem import Problem
from qsvtc.records import Estimate

_SAMPLED: WeakKeyDictionary[Matrix, Samples | None] = WeakKeyDictionary()
"""Sampling takes seconds, and one matrix is planned under several methods and settings."""


def samples_of(matrix: Matrix) -> Samples | None:
    """In units of the matrix's bound on σ₁; None if it cannot be applied to a vector in time."""
    if matrix not in _SAMPLED:
        operator = matrix.linear_operator()
        _SAMPLED[matrix] = operator and sample_spectrum(
            operator, matrix.sigma_max, matrix.product_work
        )
    return _SAMPLED[matrix]


def estimate(
    problem: Problem,
    samples: Samples,
    response: Callable[[Array], Array],
    norm: float | None,
    rounds: int,
) -> Estimate:
    """`response` gives a design's amplitudes. The circuit starts from A / `norm`, where None
    stands for the Frobenius norm."""
    matrix = problem.matrix
    sigma = np.minimum(samples.sigma * (matrix.sigma_max / problem.sigma_max), 1)
    state = sigma * np.sqrt(samples.counts)
    size = float(np.linalg.norm(state))
    if not size:
        cause = "the matrix is zero: it takes every sampled vector to zero"
        raise problem.error("matrix", cause, "give a matrix with a nonzero entry")
    state /= size
    frobenius = size * problem.sigma_max
    if matrix.rms_sigma:
        frobenius = matrix.rms_sigma * min(matrix.shape) ** 0.5
    kept, answer = state * response(sigma), state * problem.rule.y(sigma)
    chance = float(np.square(kept).sum()) * (frobenius / (norm or frobenius)) ** 2

    def fidelity(got: Array) -> float:
        return 1 - float(infidelity(got, answer)) if answer.any() else 0.0

    return {
        "fidelity": fidelity(kept),
        "input_fidelity": fidelity(state),
        "probability": amplified(chance, rounds),
        "sigma_1": float(sigma.max() * problem.sigma_max),
        "samples": samples.vectors,
    }
