"""What the methods built on phase estimation share: their stages, and the search for a clock."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

import numpy as np

from qsvtc.analysis.clock import Clock, Readout, whole_span
from qsvtc.encodings.base import Encoding, Evolving, Widths, Wires
from qsvtc.ir import Array, Op, Stage, enclose, inverse
from qsvtc.passes.phase_estimation import phase_estimation, phase_estimation_cost
from qsvtc.planning.methods.base import Design, Search
from qsvtc.planning.rotation import Rotation, amplitude
from qsvtc.problem import Problem

CLOCK_SETTINGS = ("rotation", "alpha", "clock_bits", "clock_unit", "clock_offset", "window")
_OFFSETS: dict[str, tuple[float, ...]] = {"rectangular": (0, 1), "sine": (0, 1, 2)}
_PATIENCE = 2


@dataclass(frozen=True, eq=False)
class Clocked(Design):
    """Phase estimation, a computation on the clock, a rotation of the flag, and the way back."""

    clock: Clock
    rotation: Rotation

    @abstractmethod
    def flag_amplitudes(self) -> Array:
        """g(c) for every code."""

    @abstractmethod
    def compute(self, wires: Wires) -> list[Op]: ...

    @abstractmethod
    def rotate(self, wires: Wires) -> list[Op]: ...

    @property
    def widths(self) -> Widths:
        return Widths(self.clock.bits)

    @cached_property
    def _table(self) -> Array:
        return self.flag_amplitudes()

    def response(self, sigma: Array) -> Array:
        return self.clock.response(self._table, sigma)

    def sweep(self) -> tuple[Array, Array]:
        return self.clock.sweep(self._table)

    def stages(self, encoding: Encoding, wires: Wires) -> list[Stage]:
        assert isinstance(encoding, Evolving)
        doc = "write the eigenvalues sigma^2 of A A^H on the clock"
        estimate = enclose("phase_estimation", doc, phase_estimation(encoding, wires, self.clock))
        compute = self.compute(wires)
        shape = "sin(alpha y)" if self.rotation.kind == "ladder" else "a multiple of y"
        return [
            Stage("phase_estimation", doc, tuple(estimate)),
            Stage("arithmetic", "from sigma^2 to y = max(1 - tau/sigma, 0)", tuple(compute)),
            Stage("rotation", f"turn the flag to the amplitude {shape}", tuple(self.rotate(wires))),
            Stage("uncompute", "undo all but the rotation", tuple(inverse(estimate + compute))),
        ]

    def settings(self, problem: Problem) -> dict[str, Any]:
        # Entries near 1e±170 have eigenvalues outside the range of a float.
        exact = Decimal(problem.sigma_max) ** 2 / Decimal(self.clock.span)
        unit = float(f"{exact:.15e}") if 1e-300 < exact < 1e300 else f"{exact:.15e}"
        return {
            "rotation": self.rotation.kind,
            "alpha": self.rotation.gain if self.rotation.kind == "ladder" else None,
            "clock_bits": self.clock.bits,
            "clock_unit": problem.settings.clock_unit or unit,
            "clock_offset": self.clock.offset,
            "window": self.clock.window,
        }


def pinned_span(problem: Problem) -> float | None:
    """σ₁² in the steps of a pinned `clock_unit`."""
    unit = problem.settings.clock_unit
    if unit is None:
        return None
    ratio = problem.sigma_max / math.sqrt(unit)
    if not 1e-6 < ratio < 1e6:
        raise problem.error(
            "clock_unit",
            f"`clock_unit` = {unit:g} is so far from σ₁² (σ₁ = {problem.sigma_max:.6g}) that the "
            + ("spectrum would wrap around any clock" if ratio > 1 else "clock would not move"),
            "leave it on auto, or choose about σ₁² / 2^clock_bits",
        )
    return ratio**2


def wrap_warning(problem: Problem, design: Design) -> str | None:
    """Says so if a pinned unit puts σ₁² past the last code of the resolved clock."""
    if not (problem.settings.clock_unit and isinstance(design, Clocked) and design.clock.wraps):
        return None
    clock = design.clock
    return (
        f"the spectrum wraps around the clock: with this `clock_unit`, σ₁² falls at code "
        f"{clock.span + clock.offset:.6g} but the last code is {clock.size - 1}"
    )


def rotation_kind(search: Search, default: str) -> str:
    return search.problem.settings.rotation or ("ladder" if search.alpha else default)


def clock_cost(search: Search, bits: int, window: str = "rectangular") -> int:
    """The cost of phase estimation and its inverse."""
    assert isinstance(search.encoding, Evolving)
    return 2 * phase_estimation_cost(search.encoding, bits, window)


def clock_widths(search: Search, most: int, more_gates: Callable[[int], int]) -> Iterator[int]:
    """The widths to try, rising until a wider clock has stopped paying. `more_gates` is a floor
    on what a width costs beyond phase estimation."""
    settings = search.problem.settings
    offset = settings.clock_offset or 0
    widest = settings.clock_bits or most
    if offset >= 2**widest - 1:
        raise search.problem.error(
            "clock_offset",
            f"`clock_offset` = {offset:g} leaves no code of {widest} `clock_bits` for the spectrum",
            "lower the offset, or add clock bits if the method allows more",
        )
    if settings.clock_bits:
        yield settings.clock_bits
        return
    least = math.ceil(offset + (pinned_span(search.problem) or 0.5) - 1e-6).bit_length()
    idle = 0
    for bits in range(min(max(least, 1), most), most + 1):
        if idle >= _PATIENCE or not search.worthwhile(clock_cost(search, bits) + more_gates(bits)):
            return
        before = len(search.offers)
        yield bits
        idle = idle + 1 if len(search.offers) == before > 0 else 0


def clock_families(search: Search, bits: int) -> list[list[Clock]]:
    """Clocks of a width, grouped by window and offset. The first of each is the usual best."""
    settings = search.problem.settings
    pinned = pinned_span(search.problem)
    whole = None if search.goal.continuous else whole_span(search.goal.sigma, 2**bits - 1)
    # The sine window leaks about 0.02/k³ past a distance of k codes. For high accuracy, the
    # spectrum must keep that far from the place where the clock wraps.
    guard = 2 ** math.ceil(math.log2(0.04 / search.goal.amplitude_error) / 3)
    families = []
    for window in [settings.window] if settings.window else list(_OFFSETS)[:bits]:
        guards = [guard] if window == "sine" and 2 < guard < 2**bits / 4 else []
        offsets = [*_OFFSETS[window], *guards]
        offsets = offsets if settings.clock_offset is None else [settings.clock_offset]
        for offset in offsets:
            room = 2**bits - 1 - offset
            margins = [0, 0.5, 1, 2] if window == "rectangular" else [*guards, 2, 1, 0.5, 3]
            spans = [room - margin for margin in margins]
            spans += [round(room * share) for share in (0.9, 0.8, 0.7, 0.6)]
            spans += [room - k / 4 for k in (1, 3, 5, 6)] if bits <= 3 else []
            spans = [whole, *spans] if whole and whole <= room else spans
            if pinned:
                spans = [pinned] if pinned <= room + 1e-6 or offset == offsets[0] else []
            clocks = [Clock(bits, s, offset, window) for s in dict.fromkeys(spans) if s > 0]
            families += [clocks] if clocks else []
    return families


def shortlist(
    search: Search, families: Sequence[Sequence[Clock]], keep: int, slack: float | None
) -> list[tuple[Readout, float]]:
    """Each family's `keep` most accurate clocks, with exact y, and the most that they succeed.

    With `slack`, those that miss the budget by more than that factor are dropped.
    """

    def trial(clock: Clock) -> tuple[float, float, Readout]:
        readout = Readout(clock, search.sample)
        y = clock.y(readout.codes, search.goal.tau)
        flag = np.sin(search.alpha * y) if search.alpha else y
        amplitudes = readout.response(flag[None])
        errors, chances = readout.goal.judge(amplitudes)
        # A ladder's sine lifts small amplitudes by up to π/2, and α may pass a quarter turn.
        most = 3 * chances[0] / max(np.abs(amplitudes).max(), 1e-30) ** 2
        return float(f"{errors[0]:.6e}") if errors[0] > 1e-18 else 0.0, min(most, 1.0), readout

    limit = math.inf if slack is None else slack * search.goal.budget
    leaders = [trial(family[0]) for family in families]
    if len(search.sample.sigma) > 8 and min(error for error, _, _ in leaders) > 10 * limit:
        return []
    kept = []
    for leader, family in zip(leaders, families, strict=True):
        kept += sorted([leader, *map(trial, family[1:])], key=lambda entry: entry[0])[:keep]
    kept.sort(key=lambda entry: entry[0])
    return [(readout, most) for error, most, readout in kept if error <= limit]


def offer_rotations(
    search: Search,
    readout: Readout,
    y: Array,
    kind: str,
    gates: int,
    make: Callable[[Rotation], Design],
) -> bool:
    """Offer a clock whose codes give `y`, with each gain worth trying. True if one is accurate."""

    def offer(gains: Array) -> tuple[bool, Array]:
        tables = amplitude(kind, gains[:, None] * y)
        judged = readout.goal.judge(readout.response(tables))
        met = search.offer(gates, judged, lambda row: make(Rotation(kind, float(gains[row]))))
        return met, judged[0]

    if search.alpha:
        return offer(np.array([search.alpha]))[0]
    linear = readout.response(y[None])
    peak = float(linear.max())
    if peak < 1e-17:
        return offer(np.ones(1))[0]
    nearest = search.closest.error if search.closest and not search.offers else 0.0
    if search.closest and readout.goal.judge(linear)[0][0] > max(4 * search.goal.budget, nearest):
        return False
    if kind == "arcsin":
        return offer(np.array([1, 0.97, 0.93, 0.87, 0.8, 0.65]) / float(f"{peak:.10e}"))[0]

    def tidy(gains: Array) -> Array:
        return np.array([float(f"{gain:.3e}") for gain in gains])

    quietest = min(0.1, math.sqrt(search.goal.budget) * 3)
    gains = tidy(np.geomspace(1.75, quietest, 18) / peak)
    met, errors = offer(gains)
    first = int(np.argmax(errors <= search.goal.budget))
    if met:
        offer(tidy(np.linspace(gains[max(first - 1, 0)], gains[min(first + 1, 17)], 19)))
    return met
