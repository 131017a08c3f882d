"""What decoded counts are held against."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from qsvtc.analysis.spectrum import times_power_of_two
from qsvtc.arrays import Array
from qsvtc.records import Header
from qsvtc.verification.claims import success_range
from qsvtc.verification.reference import Reference


@dataclass(frozen=True, eq=False)
class ExactAnswer:
    """The `answer`, and the `source` that y multiplies to give it, over 2^`exponent`. One attempt's
    amplitudes are `success_factor` times the answer over `size`. `rates` gives the least and the
    most chance of success that a header allows."""

    answer: Array
    source: Array
    size: float
    rates: Callable[[Header], tuple[float, float]]
    exponent: int = 0

    @classmethod
    def of_matrix(cls, reference: Reference) -> "ExactAnswer":
        source, size = reference.with_values(reference.sigma), np.linalg.norm(reference.sigma)
        return cls(
            reference.answer, source, float(size), reference.success_range, reference.exponent
        )

    @classmethod
    def of_vector(cls, answer: Array, source: Array, header: Header, unit: float) -> "ExactAnswer":
        """`unit` is that of the error in y."""
        predicted = header["predicted"]
        size = (header["answer"]["scale"] or 1) * (predicted["success_factor"] or 1)
        kept, start = (float(np.linalg.norm(each)) / size for each in (answer, source))
        uncertainty = (predicted["max_error"] or 0) * unit * start
        rates = partial(success_range, kept=kept, uncertainty=uncertainty)
        return cls(answer[:, None], source[:, None], size, rates)

    def in_units(self, scaled: Array) -> Array:
        return times_power_of_two(scaled, self.exponent)
