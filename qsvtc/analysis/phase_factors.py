"""Phase factors from `nlft-qsp`, checked by multiplying out the 2×2 matrices."""

import numpy as np

from qsvtc import progress
from qsvtc.analysis.minimax import series_values
from qsvtc.analysis.polynomial import grid
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError


def signal_amplitude(phases: Array, x: Array) -> Array:
    """<+|U|+> for U = e^{iφ₀Z} W e^{iφ₁Z} ... W e^{iφ_d Z}, with W = e^{i arccos(x) X}."""
    cross = 1j * np.sqrt(1 - x**2)
    factors = np.exp(1j * phases)
    up, down = np.full(len(x), factors[0]), np.full(len(x), factors[0].conj())
    for factor in factors[1:]:
        up, down = (x * up + cross * down) * factor, (cross * up + x * down) * factor.conj()
    return np.asarray((up + down) / 2)


def phase_factors(series: Array) -> Array:
    """Phases for which `signal_amplitude` is a Chebyshev series, with no imaginary part."""
    import nlft_qsp as solver  # Slow to import.

    progress.show(f"finding {len(series):,} phase factors")
    series = series.copy()
    # The solver drops trailing zeros, which would shorten the sequence.
    series[-1] = series[-1] if abs(series[-1]) > 1e-12 else 1e-12
    expansion = solver.ChebyshevTExpansion(series.tolist())
    phases = np.array(solver.ChebyshevQSPPhaseFactors.solve(expansion).phi, float)
    x = grid(len(series))
    wanted = series_values(series, 2 * len(series))[: len(x)]
    miss = np.abs(signal_amplitude(phases, x) - wanted).max()
    if len(phases) != len(series) or not miss < 1e-7:
        raise QsvtcError(
            f"the phase factors of degree {len(series) - 1} miss their polynomial by {miss:.1e}",
            "no circuit was written; pin another `degree`, or use `method = table`",
        )
    return phases
