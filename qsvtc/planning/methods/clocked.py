"""The designs that are built on phase estimation."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from qsvtc.analysis import wide_clock
from qsvtc.analysis.clock import Clock
from qsvtc.analysis.shrinkage import Shrinkage
from qsvtc.analysis.walk import WalkClock
from qsvtc.arrays import Array
from qsvtc.circuit.ir import Op, Stage, enclose, inverse
from qsvtc.encodings.encoding import Encoding, Evolving, Widths, Wires
from qsvtc.encodings.rounded_schmidt import RoundedSchmidt
from qsvtc.passes.arithmetic import Arithmetic, computed
from qsvtc.passes.phase_estimation import phase_estimation
from qsvtc.planning.design import Design
from qsvtc.planning.rotation import Rotation
from qsvtc.problem import Problem

CLOCK_SETTINGS = ("rotation", "alpha", "clock_bits", "clock_unit", "clock_offset", "window")


class Middle(NamedTuple):
    """The gates between phase estimation and its undoing. `compute` is undone too."""

    compute: list[Op]
    rotate: list[Op]


@dataclass(frozen=True, eq=False)
class Clocked(Design):
    """Phase estimation, a computation on the clock, a rotation of the flag, and the way back."""

    clock: Clock
    rotation: Rotation
    gradient_bits: int = field(default=0, kw_only=True)

    @abstractmethod
    def flag_amplitudes(self, codes: Array) -> Array:
        """g(c) for some codes."""

    @abstractmethod
    def middle(self, encoding: Encoding, wires: Wires) -> Middle: ...

    @property
    def widths(self) -> Widths:
        return Widths(self.clock.bits)

    @property
    def alpha(self) -> float | None:
        """The α of an amplitude sin(αy)."""
        return self.rotation.gain if self.rotation.kind == "ladder" else None

    @cached_property
    def _table(self) -> Array:
        return self.flag_amplitudes(self.clock.codes)

    def rounded(self, gradient_bits: int) -> Self:
        return replace(self, gradient_bits=gradient_bits)

    def response(self, sigma: Array) -> Array:
        return self._response(self.clock, sigma)

    def rounded_response(self, encoding: RoundedSchmidt, sigma: Array) -> Array:
        # A rounded position may fall below the offset, where no singular value would.
        from_zero = replace(self.clock, offset=0.0)
        positions = encoding.rounded_positions(self.clock, sigma)
        return self._response(from_zero, from_zero.sigma(positions))

    def _response(self, clock: Clock, sigma: Array) -> Array:
        if wide_clock.is_quicker(clock, len(sigma)):
            return wide_clock.response(clock, self.flag_amplitudes, sigma)
        return clock.response(self._table, sigma)

    def sweep(self, trend: Callable[[Array], Array]) -> tuple[Array, Array]:
        if wide_clock.is_quicker(self.clock, 0):
            return wide_clock.sweep(self.clock, self.flag_amplitudes, trend)
        return self.clock.sweep(self._table)

    def spot_check(self, tau: float) -> tuple[Array, Array] | None:
        if wide_clock.is_quicker(self.clock, 0):
            return wide_clock.spot_check(self.clock, self.flag_amplitudes, tau)
        return None

    @property
    def queries(self) -> int:
        return 2 * self.clock.size

    def polynomial(self) -> Array:
        assert isinstance(self.clock, WalkClock)
        return self.clock.polynomial(self._table)

    def stages(self, encoding: Encoding, wires: Wires) -> list[Stage]:
        assert isinstance(encoding, Evolving)
        doc = f"write {encoding.reading} on the clock"
        estimate = enclose("phase_estimation", doc, phase_estimation(encoding, wires, self.clock))
        compute, rotate = self.middle(encoding, wires)
        shape = "sin(alpha y)" if self.alpha else "a multiple of y"
        return [
            Stage("phase_estimation", doc, tuple(estimate)),
            Stage("arithmetic", "from the clock to y, the factor on sigma", tuple(compute)),
            Stage("rotation", f"turn the flag to the amplitude {shape}", tuple(rotate)),
            Stage("uncompute", "undo all but the rotation", tuple(inverse(estimate + compute))),
            *encoding.closing(wires),
        ]

    def settings(self, problem: Problem) -> dict[str, Any]:
        resolved = {
            "rotation": self.rotation.kind,
            "alpha": self.alpha,
            "clock_bits": self.clock.bits,
            "window": self.clock.window,
        }
        if isinstance(self.clock, WalkClock):
            return resolved
        # Entries near 1e±170 have eigenvalues outside the range of a float.
        exact = Decimal(problem.sigma_max) ** 2 / Decimal(self.clock.span)
        unit = float(f"{exact:.15e}") if 1e-300 < exact < 1e300 else f"{exact:.15e}"
        unit = problem.settings.clock_unit or unit
        return resolved | {"clock_unit": unit, "clock_offset": self.clock.offset}


@dataclass(frozen=True, eq=False)
class Computed(Clocked):
    """Arithmetic fills `value` from the clock, and the rotation reads `value`."""

    block: Arithmetic
    rule: Shrinkage

    @property
    def widths(self) -> Widths:
        value_bits = self.block.value_bits
        return Widths(self.clock.bits, value_bits, self.rotation.test_bits(value_bits))

    def flag_amplitudes(self, codes: Array) -> Array:
        return self.rotation.amplitude(self.block.y(codes), self.gradient_bits)

    def middle(self, encoding: Encoding, wires: Wires) -> Middle:
        with computed(self.block, wires) as compute:
            return Middle(compute, self.rotation.ops(wires, encoding.cost))

    def settings(self, problem: Problem) -> dict[str, Any]:
        return super().settings(problem) | {"value_bits": self.block.value_bits}

    def arithmetic(self) -> Arithmetic:
        return self.block

    def arithmetic_error(self) -> float:
        codes = self.clock.codes
        got = self._table / self.angle_gain if self.angle_gain else self.block.y(codes)
        counted = self.clock.counted(codes, self.rule, bool(self.angle_gain))
        return float(np.abs(got - self.clock.y(codes, self.rule))[counted].max())


def wrap_warning(problem: Problem, design: Design) -> str | None:
    """Says so if a pinned unit puts σ₁² past the last code of the resolved clock."""
    if not (problem.settings.clock_unit and isinstance(design, Clocked) and design.clock.wraps):
        return None
    clock = design.clock
    return (
        f"the spectrum wraps around the clock: with this `clock_unit`, σ₁² falls at code "
        f"{clock.span + clock.offset:.6g} but the last code is {clock.size - 1}"
    )
