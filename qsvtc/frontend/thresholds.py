"""The thresholds that come from the matrix itself: `sigma(k)` and `tau = auto`."""

import math

import numpy as np

from qsvtc.analysis.denoising import median_factor
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.sampled import sampled_sigma_1

_NO_NOISE = 1e-12
"""A median singular value below this fraction of σ₁ is rounding error."""
_GIVE_A_NUMBER = "give `tau` as a number, in the matrix's own units"


def sigma(matrix: Matrix, k: int, notes: list[str]) -> float:
    count = min(matrix.shape)
    if k > count:
        cause = f"the matrix has only {count} singular {'values' if count > 1 else 'value'}"
        raise QsvtcError(cause, f"use an index from 1 to {count}")
    if matrix.singular_values:
        return matrix.sigma(k)
    estimate = sampled_sigma_1(matrix)
    if estimate is None:
        cause = "`sigma` needs the singular values, and this matrix is too large even to sample"
        raise QsvtcError(cause, _GIVE_A_NUMBER)
    if k > 1:
        cause = f"`sigma({k})` needs the matrix written out; of this one only σ₁ can be estimated"
        raise QsvtcError(cause, "give `tau` as a number, or as a fraction of `sigma(1)`")
    notes.append(f"`sigma(1)` is an estimate from random vectors, {estimate:.7g}")
    return estimate


def denoising_threshold(matrix: Matrix, hard: bool, notes: list[str]) -> float:
    if matrix.singular_values is None:
        cause = "`tau = auto` needs the median singular value, and this matrix is too large for it"
        raise QsvtcError(cause, f"{_GIVE_A_NUMBER}, or as a fraction of `sigma(1)`")
    values, exponent = matrix.singular_values
    median = float(np.median(np.pad(values, (0, min(matrix.shape) - len(values)))))
    if median <= _NO_NOISE * values[0]:
        cause = "`tau = auto` finds no noise to remove: most of the singular values are 0"
        raise QsvtcError(cause, "choose `tau` yourself, as in `tau = 0.1 * sigma(1)`")
    factor = median_factor(matrix.shape, hard)
    tau = math.ldexp(factor * median, exponent)
    if factor * median >= values[0]:
        raise QsvtcError(
            f"`tau = auto` is {tau:.6g}, which is not below σ₁ = {matrix.sigma(1):.6g}: nothing in "
            "this matrix stands out from white noise",
            "choose `tau` yourself, as in `tau = 0.5 * sigma(1)`",
        )
    notes.append(
        f"`tau = auto` is {tau:.6g}, {factor:.4g} times the median singular value; it assumes a "
        "low rank, and white noise of one size on every entry"
    )
    return tau
