"""Singular values in a form that does not depend on the machine's BLAS."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from qsvtc.analysis.shrinkage import Shrinkage, soft
from qsvtc.arrays import Array

_BITS = 36


def rescaled(matrix: Array) -> tuple[Array, int]:
    """matrix / 2^e with its largest entry near 1, and e. Exact even for subnormal entries."""
    largest = max(np.abs(matrix.real).max(), np.abs(matrix.imag).max())
    exponent = math.frexp(largest)[1]
    return times_power_of_two(matrix, -exponent), exponent


def times_power_of_two(matrix: Array, exponent: int) -> Array:
    if np.iscomplexobj(matrix):
        return np.asarray(np.ldexp(matrix.real, exponent) + 1j * np.ldexp(matrix.imag, exponent))
    return np.asarray(np.ldexp(matrix, exponent))


def infidelity(got: Array, wanted: Array) -> Array:
    """1 - |<wanted|got>| along the last axis, accurate when small. 1 where `got` is zero."""
    norm = np.linalg.norm(got, axis=-1, keepdims=True)
    unit = wanted / np.linalg.norm(wanted)
    got = got / np.where(norm > 0, norm, 1) * np.where((got @ unit)[..., None] < 0, -1, 1)
    return np.where(norm[..., 0] > 0, np.square(got - unit).sum(axis=-1) / 2, 1.0)


def state_angle(error: float) -> float:
    """The angle between two states whose fidelity is 1 - `error`, accurate when small."""
    return 2 * math.asin(math.sqrt(error / 2))


@dataclass(frozen=True, eq=False)
class Spectrum:
    """The nonzero singular values `sigma`, largest first, and `tau`, in units of σ₁.

    They are thresholded by the paper's soft rule, unless another `rule` is given. `sizes` are those
    of the input along each, if it is not the matrix itself.
    """

    sigma: Array
    tau: float
    rule: Shrinkage | None = None
    sizes: Array | None = None

    @classmethod
    def rounded(cls, sigma: Array, tau: float, condition: float | None) -> "Spectrum":
        """Both rounded to about 11 digits (more when τ is close to σ₁), so that planning sees
        the same numbers on every machine. Values below 1/√condition are dropped."""
        step = 2.0 ** (math.frexp(1 - tau)[1] - _BITS)
        tau_step = step * 2.0 ** math.frexp(tau)[1]
        sigma = np.round(sigma / step) * step
        floor = 0.0 if condition is None else (1 - 1e-10) / math.sqrt(condition)
        return cls(sigma[sigma > max(floor, 1e-14)], round(tau / tau_step) * tau_step)

    @cached_property
    def y(self) -> Array:
        return self.rule.y(self.sigma) if self.rule else soft(self.sigma, self.tau)

    def weighted(self, sizes: Array) -> "Spectrum":
        """For another input. One more size than there are values belongs to σ = 0."""
        step = 2.0 ** (math.frexp(sizes.max())[1] - _BITS)
        sigma = np.pad(self.sigma, (0, len(sizes) - len(self.sigma)))
        return replace(self, sigma=sigma, sizes=np.round(sizes / step) * step)

    @property
    def start(self) -> Array:
        return self.sigma if self.sizes is None else self.sizes

    @cached_property
    def state(self) -> Array:
        """The normalised `start`, which for vec(A) holds its Schmidt coefficients."""
        return np.asarray(self.start / np.linalg.norm(self.start))

    def fidelity(self, amplitudes: Array) -> float:
        """The overlap with the exact answer when direction k is kept with `amplitudes[k]`."""
        return 1 - float(infidelity(self.state * amplitudes, self.state * self.y))

    def probability(self, amplitudes: Array) -> float:
        return min(1.0, float(np.square(self.state * amplitudes).sum()))

    @property
    def input_fidelity(self) -> float:
        return self.fidelity(np.ones_like(self.sigma))

    @property
    def default_fidelity(self) -> float:
        """Nine tenths of the way from the untouched input to the answer, within limits."""
        return 1 - min(max((1 - self.input_fidelity) / 10, 1e-5), 1e-3)
