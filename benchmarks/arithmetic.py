"""The arithmetic for y = 1 - τ/σ by `interpolate` beside `newton`, in circuits that verify."""

from typing import NamedTuple

import numpy as np

import qsvtc
from benchmarks.common import Row, count
from qsvtc.circuit.cost import t_gates

# The cost depends on τ, so each figure is the worst over these shares of the largest σ.
SHARES = np.geomspace(0.002, 0.97, 24)
# Verifying two million codes is slow, so the widest clock takes only small ones, which cost most.
FEW_SHARES = SHARES[:16:4]


class Size(NamedTuple):
    clock_bits: int
    value_bits: int
    newton_steps: int
    shares: np.ndarray

    def __str__(self):
        return f"{self.clock_bits} clock bits to {self.value_bits} value bits"


SIZES = [
    Size(8, 7, 1, SHARES[::2]),
    Size(10, 8, 1, SHARES[::2]),
    Size(16, 16, 2, SHARES),
    Size(21, 23, 3, FEW_SHARES),
]


class Worst(NamedTuple):
    gates: float
    qubits: float
    last_places: float

    def shown(self, unit):
        return (
            f"{self.gates:,.0f} {unit}, {self.qubits:.0f} qubits,"
            f" {self.last_places:.2f} last places"
        )


def worst(size, counter, **settings):
    top, figures = (2**size.clock_bits - 1) ** 0.5, []
    settings |= {"clock_bits": size.clock_bits, "value_bits": size.value_bits, "clock_unit": 1}
    for share in size.shares:
        result = qsvtc.compile([[top]], share * top, emit="arithmetic", target="flat", **settings)
        verdict = result.verify()
        assert verdict, verdict.failures
        qubits = result.report["resources"]["qubits"]
        figures.append((counter(result), qubits, verdict.max_error * 2**size.value_bits))
    return Worst(*np.max(figures, axis=0))


def beside_newton(measure, unit, counter, **settings):
    for size in SIZES:
        ours = worst(size, counter, method="interpolate", rotation="ladder", **settings)
        peer = worst(size, counter, method="newton", newton_steps=size.newton_steps, **settings)
        yield Row(
            f"{measure}, `interpolate`, {size}",
            ours.shown(unit),
            f"`newton` {peer.shown(unit)}",
            f"{peer.gates / ours.gates:.1f}× fewer {unit}",
        )


def arithmetic_toffolis(folder):
    """Counted in the text."""
    yield from beside_newton("Forward", "Toffolis", lambda result: count(result.text, "ccx"))


def arithmetic_t_gates(folder):
    """The text holds only the way forward, so the cost model counts its gates there and back."""

    def round_trip(result):
        return t_gates().round_trip(result.plan.design.arithmetic().block.ops)

    yield from beside_newton("With its undoing, by the cost model", "T gates", round_trip, cost="t")


BENCHMARKS = [arithmetic_toffolis, arithmetic_t_gates]
