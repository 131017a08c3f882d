"""What a device's noise does to the successful outcomes, and how to undo it.

Only the gates and the device's rates enter. The matrix and its answer are never seen, and no state
is simulated.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.records import Header
from qsvtc.results.histogram import Histogram
from qsvtc.simulation.faults import NoisyCircuit
from qsvtc.simulation.pauli_frames import FRAMES, flipped_bits

Mitigation = Callable[[Histogram], Histogram]

_LEAST_CONTRAST = 0.02
"""A success must be this much likelier than a failure to be read as a success. With less, the
sampling error of the two chances would decide the size of the answer."""
_ROUNDS = (2, 32)
"""The fewest and the most rounds of unfolding. Later ones fit the error of the noise model."""
_TINY = 1e-12
"""The Walsh transform leaves about this much rounding in a chance."""


@dataclass(frozen=True, eq=False)
class Confusion:
    """`moves[i, j]` is the chance that a success is still read as one, with the bits i of its row
    and j of its column flipped. `false_success` is the chance that a failure is read as a success,
    which may then land anywhere."""

    moves: Array
    false_success: float

    @classmethod
    def of(cls, circuit: NoisyCircuit, header: Header) -> "Confusion":
        flipped, bits = flipped_bits(circuit), header["bits"]
        row, col, work = (bits.get(name, []) for name in ("row", "col", "work"))
        # A failure of the ideal circuit shows in these bits, as any of their other values.
        tested = bits["flag"] + work[: header["postselected"] or 0]
        unnoticed = ~np.delete(flipped, row + col + tested, axis=0).any(axis=0)
        changed = flipped[tested].any(axis=0)
        places = [(1 << np.arange(len(part))) @ flipped[part] for part in (row, col)]
        moves = np.zeros((2 ** len(row), 2 ** len(col)))
        np.add.at(moves, tuple(places), (unnoticed & ~changed) / FRAMES)
        return cls(moves, float((unnoticed & changed).mean()) / (2 ** len(tested) - 1))

    def noisy(self, chances: Array) -> Array:
        """The chance of each successful outcome under noise, from those without."""
        return self.moved(chances) + self.false_success * max(1 - chances.sum(), 0) / chances.size

    def moved(self, weights: Array) -> Array:
        """Flipping bits is a convolution, which the Walsh transform makes a product."""
        product = _walsh(weights) * self._spectrum
        return (_walsh(product) / weights.size).clip(0)

    @cached_property
    def _spectrum(self) -> Array:
        return _walsh(self.moves)


def mitigated(histogram: Histogram, header: Header, circuit: NoisyCircuit) -> Histogram:
    """What the shots would have given without noise, by Richardson and Lucy's unfolding, which
    keeps every count positive."""
    confusion = Confusion.of(circuit, header)
    contrast = confusion.moves.sum() - confusion.false_success
    if contrast < _LEAST_CONTRAST or histogram.rate <= confusion.false_success:
        raise QsvtcError(
            "the device's noise alone would give about as many successes, so none can be recovered",
            "drop --mitigate, or run a smaller circuit; `method = auto` finds one",
        )
    rate = min((histogram.rate - confusion.false_success) / contrast, 1)
    seen = histogram.hits / histogram.shots
    chances = seen * rate / seen.sum()
    # Each round magnifies shot noise, which falls as the square root of the counts.
    for _ in range(round(np.clip(math.sqrt(histogram.hits.mean()) / 2, *_ROUNDS))):
        chances = chances * confusion.moved(seen / (confusion.noisy(chances) + _TINY))
        chances *= rate / chances.sum()
    return Histogram(chances * histogram.shots, histogram.shots)


def _walsh(table: Array) -> Array:
    """The Fourier transform with an axis for each bit."""
    bits = table.reshape(1, *[2] * (table.size.bit_length() - 1))
    return np.asarray(np.fft.fftn(bits).real.reshape(table.shape))
