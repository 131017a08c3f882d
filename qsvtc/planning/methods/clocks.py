"""The search for a clock: its width, its window, and where the spectrum lies on it."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from qsvtc.analysis.clock import Clock, Readout, whole_span
from qsvtc.analysis.signal import Signal
from qsvtc.analysis.walk import WalkClock
from qsvtc.passes.phase_estimation import phase_estimation_cost
from qsvtc.planning.search import Search, rounded
from qsvtc.problem import Problem
from qsvtc.settings import MAX_CLOCK_BITS

_WIDEST_ON_SPECTRUM = 22
"""Checking a design on thousands of singular values takes arrays of the clock's size."""
_WIDEST_AUTO_WALK = 18
"""A walk takes 2^bits calls, so no wider one could be written."""
_PATIENCE = 2
"""The search stops after this many widths in a row have brought nothing cheaper."""
_OFFSETS: dict[str, tuple[float, ...]] = {"rectangular": (0, 1), "sine": (0, 1, 2)}
"""Codes left below σ = 0. The sine window's main lobe is one code wider."""
_MARGINS: dict[str, tuple[float, ...]] = {"rectangular": (0, 0.5, 1, 2), "sine": (2, 1, 0.5, 3)}
"""Codes left above σ₁, the usual best first."""
_SPAN_FRACTIONS = (0.9, 0.8, 0.7, 0.6)
"""Shorter spans, as fractions of the longest. They may happen to put a known spectrum nearer to
whole codes."""
_TINY_CLOCK = 3
"""On a clock of up to this many bits, a quarter of a code matters."""
_QUARTER_MARGINS = (0.25, 0.75, 1.25, 1.5)
"""Further margins above σ₁ to try on a tiny clock, in codes."""
_SINE_LEAK = 0.04
"""The sine window leaks about this over k³ past a distance of k codes, on its two sides."""
_BLUR = 0.16
"""A clock's error at the kink of y is about this fraction of y's rise in one clock step."""
_LEAST_BLUR = 0.02
"""A clock's error at the kink of y is always well above this fraction of y's rise in one step."""
_LADDER_LIFT = 3
"""A ladder's sine lifts small amplitudes by up to π/2, and its angle may pass π/2. So a chance
can be up to this many times that of an amplitude proportional to y."""
_FEW_VALUES = 8
"""Up to this many singular values, another span may happen to put them all near whole codes."""
_HOPELESS = 10
"""With more than a few singular values, no span helps where the usual best one misses the budget by
more than this factor."""
_WIDE = 14
"""On a wider clock the span hardly matters, so a hopeless first clock rules out its family."""


class Candidate(NamedTuple):
    """A clock, its error if y were exact, and an upper bound on its chance of success."""

    readout: Readout
    error: float
    chance: float


def walk_of(search: Search) -> Signal | None:
    return search.evolving.walk


def widest(search: Search) -> int:
    """The most clock bits that a search tries by itself."""
    if walk_of(search):
        return _WIDEST_AUTO_WALK
    if search.goal.continuous or search.problem.settings.clock_unit:
        return MAX_CLOCK_BITS
    return _WIDEST_ON_SPECTRUM


def _check_walk(search: Search, most: int) -> None:
    problem = search.problem
    if (
        not problem.settings.clock_bits
        and _BLUR * _rise_per_step(search, most) > search.goal.budget
    ):
        raise problem.error(
            "tau",
            f"this `tau` and `tolerance` need a walk of more than {most} clock bits, which is "
            f"{2 << most:,} calls of the block encoding",
            "raise `tau` or `tolerance`; the calls are inversely proportional to both",
        )
    for name in ("clock_unit", "clock_offset"):
        if getattr(problem.settings, name) is not None:
            cause = f"`{name}` has no effect on a block encoding, whose clock reads an angle"
            raise problem.error(name, cause, "remove it, or set `encoding = schmidt`")
    if problem.settings.clock_bits == 1:
        cause = "the angle of a walk has a sign, which leaves nothing of 1 clock bit"
        raise problem.error("clock_bits", cause, "use at least 2, or leave it on auto")


def pinned_span(problem: Problem) -> float | None:
    """σ₁² in the steps of a pinned `clock_unit`."""
    unit = problem.settings.clock_unit
    if unit is None:
        return None
    ratio = problem.sigma_max / math.sqrt(unit)
    if not 1e-6 < ratio < 1e6:
        effect = "spectrum would wrap around any clock" if ratio > 1 else "clock would not move"
        raise problem.error(
            "clock_unit",
            f"`clock_unit` = {unit:g} is so far from σ₁² (σ₁ = {problem.sigma_max:.6g}) that the "
            + effect,
            "leave it on auto, or choose about σ₁² / 2^clock_bits",
        )
    return ratio**2


def clock_cost(search: Search, bits: int, window: str = "rectangular") -> int:
    """The cost of phase estimation and its inverse."""
    return 2 * phase_estimation_cost(search.evolving, bits, window)


def clock_widths(search: Search, most: int, more_gates: Callable[[int], int]) -> Iterator[int]:
    """The widths to try, rising until a wider clock has stopped paying. `more_gates` is a floor
    on what a width costs beyond phase estimation."""
    settings = search.problem.settings
    if walk_of(search):
        _check_walk(search, most)
    offset = settings.clock_offset or 0
    available = settings.clock_bits or most
    if offset >= 2**available - 1:
        raise search.problem.error(
            "clock_offset",
            f"`clock_offset` = {offset:g} leaves no code of {available} `clock_bits` for the "
            "spectrum",
            "lower the offset, or add clock bits if the method allows more",
        )
    if settings.clock_bits:
        yield settings.clock_bits
        return
    least = math.ceil(offset + (pinned_span(search.problem) or 0.5) - 1e-6).bit_length()
    idle = 0
    for bits in range(min(max(least, 2 if walk_of(search) else 1), most), most + 1):
        if idle >= _PATIENCE or not search.worthwhile(clock_cost(search, bits) + more_gates(bits)):
            return
        if bits < most and _blurs_the_kink(search, bits):
            continue
        before = len(search.offers)
        yield bits
        if (search.offers or search.too_wide) and len(search.offers) == before:
            idle += 1
        else:
            idle = 0


def _blurs_the_kink(search: Search, bits: int) -> bool:
    """Whether a clock is plainly too narrow for the paper's y on an unknown spectrum."""
    return _LEAST_BLUR * _rise_per_step(search, bits) > search.goal.budget


def _rise_per_step(search: Search, bits: int) -> float:
    """How far y rises in the first step above τ. It is 0 where that says nothing of the error."""
    goal = search.goal
    if not (goal.continuous and goal.rule.is_soft):
        return 0.0
    slope = 1 / (2 * goal.tau**2)
    if signal := walk_of(search):
        kink = max(float(signal.x(np.array(goal.tau))), 1e-300)
        slope = math.pi * math.sqrt(1 - kink**2) / (kink * signal.power)
    return min(slope / (1 << bits), goal.rule.largest)


def clock_families(search: Search, bits: int) -> list[list[Clock]]:
    """Clocks of a width, grouped by window and offset. The first of each is the usual best."""
    if signal := walk_of(search):
        return [[WalkClock.of(bits, window, signal)] for window in _windows(search, bits)]
    settings = search.problem.settings
    pinned = pinned_span(search.problem)
    whole = None if search.goal.continuous else whole_span(search.goal.sigma, 2**bits - 1)
    families = []
    for window in _windows(search, bits):
        guards = _guards(search, bits) if window == "sine" else []
        offsets = [*_OFFSETS[window], *guards]
        if settings.clock_offset is not None:
            offsets = [settings.clock_offset]
        for offset in offsets:
            room = 2**bits - 1 - offset
            if not pinned:
                spans = _spans(bits, room, [*guards, *_MARGINS[window]], whole)
            elif pinned <= room + 1e-6 or offset == offsets[0]:
                spans = [pinned]
            else:
                spans = []
            if spans:
                families.append([Clock(bits, span, offset, window) for span in spans])
    return families


def _windows(search: Search, bits: int) -> list[str]:
    if pinned := search.problem.settings.window:
        return [pinned]
    # On one bit, the two windows are the same.
    return ["rectangular", "sine"] if bits > 1 else ["rectangular"]


def _guards(search: Search, bits: int) -> list[float]:
    """For high accuracy, the codes that the spectrum must keep from where the clock wraps."""
    guard = 2 ** math.ceil(math.log2(_SINE_LEAK / search.goal.amplitude_error) / 3)
    return [guard] if max(_OFFSETS["sine"]) < guard < 2**bits / 4 else []


def _spans(bits: int, room: float, margins: list[float], whole: int | None) -> list[float]:
    spans: list[float] = [whole] if whole and whole <= room else []
    spans += [room - margin for margin in margins]
    spans += [round(room * fraction) for fraction in _SPAN_FRACTIONS]
    if bits <= _TINY_CLOCK:
        spans += [room - margin for margin in _QUARTER_MARGINS]
    return [span for span in dict.fromkeys(spans) if span > 0]


def shortlist(
    search: Search, families: Sequence[Sequence[Clock]], keep: int, slack: float | None
) -> list[Candidate]:
    """Each family's `keep` most accurate clocks, the best first.

    With `slack`, those that miss the budget by more than that factor are dropped.
    """
    limit = math.inf if slack is None else slack * search.goal.budget
    leaders = [_tried(search, family[0]) for family in families]
    least = min(leader.error for leader in leaders)
    if len(search.sample.sigma) > _FEW_VALUES and least > _HOPELESS * limit:
        return []
    kept = []
    for leader, family in zip(leaders, families, strict=True):
        if search.goal.continuous and family[0].bits > _WIDE and leader.error > _HOPELESS * limit:
            continue
        tried = [leader, *(_tried(search, clock) for clock in family[1:])]
        kept += sorted(tried, key=lambda candidate: candidate.error)[:keep]
    kept.sort(key=lambda candidate: candidate.error)
    return [candidate for candidate in kept if candidate.error <= limit]


def _tried(search: Search, clock: Clock) -> Candidate:
    readout = Readout(clock, search.sample)
    y = clock.y(readout.codes, search.goal.rule)
    amplitudes = readout.response((np.sin(search.alpha * y) if search.alpha else y)[None])
    errors, chances = readout.goal.judge(amplitudes)
    most = _LADDER_LIFT * chances[0] / max(np.abs(amplitudes).max(), 1e-30) ** 2
    error = rounded(errors[0], 7) if errors[0] > 1e-18 else 0.0
    return Candidate(readout, error, min(most, 1.0))
