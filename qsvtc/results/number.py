"""From counts back to a number, with its 95% interval."""

import math
from collections.abc import Sequence

import numpy as np

from qsvtc.analysis.amplification import unamplified
from qsvtc.analysis.amplitude_estimation import Trial, likeliest_chance, rounds_at
from qsvtc.diagnostics import QsvtcError
from qsvtc.records import Header
from qsvtc.results.counts import Outcomes
from qsvtc.results.decode import DEVIATIONS_AT_95, Decoding, left_out_notes, no_success, wilson
from qsvtc.results.histogram import successful

_IMPLAUSIBLE = 2
"""An exact value further off than this many half-widths of the interval gets a warning."""


def _hits(outcomes: Outcomes, header: Header) -> tuple[list[float], float]:
    """The successes with the top qubit of `row` at 0 and at 1, if that counts, and the shots."""
    hits, is_signed = [0.0, 0.0], header["answer"]["half"] is not None
    successes, shots = successful(outcomes, header)
    for code, weight in successes.items():
        hits[code >> header["bits"]["row"][-1] & 1 if is_signed else 0] += weight
    return hits, shots


def decode_number(
    header: Header, outcomes: Sequence[Outcomes], exact: float | None, root_error: float | None
) -> Decoding:
    """The plain circuit's outcomes come first, and then those of any schedule. The interval is
    widened by the circuit's own error or, failing that, by `root_error`, which bounds that of the
    number's square root."""
    entry, rounds = header["answer"], header["settings"]["amplify"]
    (hits, shots), *deeper = (_hits(each, header) for each in outcomes)
    counted, successes = outcomes[0].shots is not None, sum(hits)
    predicted = header["predicted"]["probability"]
    if not successes and not deeper:
        raise no_success(outcomes[0].shots, predicted, [])
    if entry["half"] is None and not deeper:
        expected = (entry["value"] or 0) / (entry["scale"] or 1)
        rates = successes / shots, *wilson(round(successes), round(shots))
        value, *ends = (unamplified(rate, rounds, expected) for rate in rates)
        low, high = _amplified_ends(value, shots, rounds) if rounds else ends
    elif not deeper:
        value = (hits[0] - hits[1]) / shots
        radius = DEVIATIONS_AT_95 * math.sqrt(max(successes / shots - value**2, 1 / shots) / shots)
        low, high = value - radius, value + radius
    else:
        value, low, high = _by_schedule([(hits, shots), *deeper], entry["half"] is not None)
    scale, own = entry["scale"] or 1.0, entry["error"] or 0.0
    if entry["error"] is None and root_error:
        own = root_error * (2 * math.sqrt(scale * high) + root_error)
    own += 2 * scale * math.sqrt(successes / shots) * (header["predicted"]["synthesis_error"] or 0)
    value, low, high = scale * value, scale * low - own, scale * high + own
    notes = [note for each in outcomes for note in left_out_notes(each, "")]
    if entry["error"] is None and root_error and header["settings"]["gap"]:
        notes.append("the interval assumes that no singular value lies in the `gap` around tau")
    elif entry["error"] is None and not root_error:
        notes.append("the circuit's own error is not known here, and is not in the interval")
    if counted and exact is not None and abs(value - exact) > _IMPLAUSIBLE * (high - low) / 2:
        notes.append(
            f"warning: {value:.6g} is further from the exact {exact:.6g} than shot noise explains; "
            "check the device's noise, the bit order, and that the counts are this circuit's"
        )
    truth = np.full((1, 1), math.nan if exact is None else exact)
    return Decoding(
        matrix=np.full((1, 1), value),
        exact=truth,
        input=np.full((1, 1), math.nan),
        signed=True,
        shots=outcomes[0].shots,
        successes=round(successes) if counted else None,
        probability=successes / shots,
        interval=wilson(round(successes), round(shots)) if counted else None,
        predicted_probability=predicted,
        distance=abs(value / exact - 1) if exact else math.nan,
        input_distance=math.nan,
        shot_noise_distance=None,
        notes=tuple(notes),
        answer=value,
        answer_interval=(low, high) if counted else None,
    )


def _amplified_ends(chance: float, shots: float, rounds: int) -> tuple[float, float]:
    """Whatever the rate, its angle has the standard deviation 1 / 2√shots."""
    angle = math.asin(math.sqrt(chance))
    radius = DEVIATIONS_AT_95 / (2 * math.sqrt(shots) * (2 * rounds + 1))
    return math.sin(max(angle - radius, 0)) ** 2, math.sin(min(angle + radius, math.pi / 2)) ** 2


def _by_schedule(
    found: list[tuple[list[float], float]], is_signed: bool
) -> tuple[float, float, float]:
    """A signed number has two circuits at each depth, one for each value of the top qubit."""
    (plain, shots), *deeper = found
    halves = 2 if is_signed else 1
    if len(deeper) % halves:
        raise QsvtcError("the schedule lacks a circuit", "give the counts of all of them, in order")
    fits = []
    for half in range(halves):
        own = enumerate(deeper[half::halves])
        trials = [Trial(rounds_at(level), hits[half], count) for level, (hits, count) in own]
        fits.append(likeliest_chance([Trial(0, plain[half], shots), *trials]))
    if not is_signed:
        return fits[0]
    (up, up_low, up_high), (down, down_low, down_high) = fits
    below, above = (
        math.hypot(up - up_low, down_high - down),
        math.hypot(up_high - up, down - down_low),
    )
    return up - down, up - down - below, up - down + above
