"""Appendix C of the paper: probability and fidelity of the ideal ladder, over τ and the α rules."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from qsvtc.analysis.alpha import RULES
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.arrays import Array

PAPER_CONDITION = 1e6
PAPER_TAUS = (
    0.001,
    0.002,
    0.005,
    0.007,
    0.009,
    0.01,
    0.02,
    0.05,
    0.07,
    0.09,
    0.1,
    0.2,
    0.3,
    0.4,
    0.5,
)


class SweepRow(NamedTuple):
    """`tau` is in units of σ₁. `p1` is the paper's P₁: the chance of success if each amplitude were
    exactly y."""

    input: str
    rank: int
    tau: float
    rule: str
    alpha: float
    probability: float
    fidelity: float
    input_fidelity: float
    p1: float


class Sweep(NamedTuple):
    """The rows, each input's singular values over σ₁, and remarks on how files were read."""

    rows: list[SweepRow]
    spectra: dict[str, Array]
    notes: list[str]


def sweep_rows(name: str, sigma: Array, taus: Sequence[float]) -> Iterator[SweepRow]:
    """`sigma` is scaled to σ₁ = 1 and cut at the paper's condition number already."""
    for tau in taus:
        spectrum = Spectrum(sigma, tau)
        for rule, choose in RULES.items():
            alpha = choose(spectrum)
            amplitudes = np.sin(alpha * spectrum.y)
            yield SweepRow(
                *(name, len(sigma), tau, rule, alpha),
                probability=spectrum.probability(amplitudes),
                fidelity=spectrum.fidelity(amplitudes),
                input_fidelity=spectrum.input_fidelity,
                p1=spectrum.probability(spectrum.y),
            )
