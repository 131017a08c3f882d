"""A wide clock's amplitudes, worked out piece by piece so that no array has the clock's size.

The sine window leaks so little to far codes that each amplitude needs only the codes around it.
"""

import math
from collections.abc import Callable

import numpy as np

from qsvtc import progress
from qsvtc.analysis.clock import Clock
from qsvtc.arrays import Array
from qsvtc.threads import checkpoint, side_by_side

Function = Callable[[Array], Array]

_WIDE_BITS = 19
"""From here on, transforming the whole clock takes seconds and hundreds of megabytes."""
_REACH = 2048
"""The codes further than this from an eigenvalue hold 5e-12 of its weight, and are left out."""
_PIECE = 1 << 18
_TRANSFORM = 1 << 14
_SPOT_CHECKS = 1 << 15
"""The most singular values that a spot check samples."""
_NEIGHBOURS = 6
"""A spot check takes each amplitude from this many codes on either side."""
_RUN = 256
"""Of this many neighbouring amplitudes, only those furthest above and below the trend are kept."""


def is_quicker(clock: Clock, values: int) -> bool:
    """Whether this module beats transforming the whole clock, for this many singular values."""
    wide = clock.bits >= _WIDE_BITS and clock.window == "sine"
    return wide and values * 2 * _REACH <= clock.size


def response(clock: Clock, flag: Function, sigma: Array) -> Array:
    """As `Clock.response`, where `flag` gives g(c) for some codes."""
    positions = clock.positions(sigma)[:, None]
    readings = np.round(positions).astype(np.int64) + np.arange(-_REACH, _REACH + 1)
    table = flag(clock.folded(readings.ravel() % clock.size)).reshape(readings.shape)
    return np.asarray((clock.spread(positions - readings) * table).sum(axis=1))


def spot_check(clock: Clock, flag: Function, tau: float) -> tuple[Array, Array]:
    """Many singular values above τ, each with the amplitude that its nearest codes give. This
    shows the arithmetic's worst errors far sooner than `sweep`, but proves nothing."""
    first, last = clock.positions(np.array([tau, 1.0]))
    if last - first <= 1:
        return np.zeros(0), np.zeros(0)
    centres = np.unique((first + np.geomspace(1, last - first, _SPOT_CHECKS)).astype(np.int64) - 1)
    offsets = np.arange(1 - _NEIGHBOURS, _NEIGHBOURS + 1)
    weights = clock.spread(0.5 - offsets)
    readings = (centres[:, None] + offsets) % clock.size
    table = flag(clock.folded(readings.ravel())).reshape(readings.shape)
    return clock.sigma(centres + 0.5), table @ weights / weights.sum()


def sweep(clock: Clock, flag: Function, trend: Function) -> tuple[Array, Array]:
    """As `Clock.sweep`, at every half step. It keeps only the places where the amplitude is
    furthest from `trend`, a function of σ that it roughly follows."""
    first, last = clock.positions(np.array([0.0, 1.0]))
    stride = _TRANSFORM - 2 * _REACH
    distances = np.arange(-_REACH, _REACH + 1)
    kernels = {half: np.fft.rfft(clock.spread(distances + half), _TRANSFORM) for half in (0, 0.5)}
    length = _PIECE // stride * stride
    starts = range(math.floor(first), math.ceil(last), length)

    def pieces(part: range) -> list[Array]:
        kept = []
        for start in progress.track(part, len(part), "checking every clock code"):
            checkpoint()
            readings = np.arange(start - _REACH, start + length + _REACH)
            table = flag(clock.folded(readings & (clock.size - 1)))
            windows = np.lib.stride_tricks.sliding_window_view(table, _TRANSFORM)[::stride]
            transformed = np.fft.rfft(windows)
            for half, kernel in kernels.items():
                amplitudes = np.fft.irfft(transformed * kernel)[:, 2 * _REACH :].ravel()
                positions = readings[_REACH:-_REACH] + half
                if start < first or start + length > last:
                    inside = np.flatnonzero((first <= positions) & (positions <= last))
                    if not len(inside):
                        continue
                    # A place outside the range repeats the nearest one inside.
                    index = np.arange(length).clip(inside[0], inside[-1])
                    positions, amplitudes = positions[index], amplitudes[index]
                kept.append(_extremes(clock.sigma(positions), amplitudes, trend))
        return kept

    middle = (len(starts) + 1) // 2
    low, high = side_by_side(lambda: pieces(starts[:middle]), lambda: pieces(starts[middle:]))
    sigma, amplitudes = np.hstack(low + high)
    return sigma, amplitudes


def _extremes(sigma: Array, amplitudes: Array, trend: Function) -> Array:
    runs = (amplitudes - trend(sigma)).reshape(-1, _RUN)
    starts = np.arange(0, len(sigma), _RUN)
    picks = np.concatenate([starts + runs.argmin(axis=1), starts + runs.argmax(axis=1)])
    return np.array([sigma[picks], amplitudes[picks]])
