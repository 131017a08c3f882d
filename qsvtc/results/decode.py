"""From counts back to a matrix or a vector."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from qsvtc.analysis.amplification import amplified, unamplified
from qsvtc.analysis.shots import needs_signs
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.problem import Labels
from qsvtc.records import Header
from qsvtc.results.counts import Outcomes
from qsvtc.results.exact_answer import ExactAnswer
from qsvtc.results.histogram import Histogram, order_warning
from qsvtc.results.mitigation import Mitigation
from qsvtc.results.plausibility import could_be_random, rate_warning
from qsvtc.results.signs import recover_signs

DEVIATIONS_AT_95 = 1.959964
"""The standard deviations on each side of a 95% confidence interval."""
_RESAMPLES = 40
_ROUNDING = 1e-9
"""A simulator's exact probabilities leave less than this where there should be nothing."""
_CLEARLY_NEARER = 0.9
"""A distance must be below this fraction of that of random bits to count as better than theirs."""


@dataclass(frozen=True, eq=False)
class Decoding:
    """`matrix` estimates S in the input's units; unless `signed`, it estimates |S|, and `exact` is
    |S| too. Distances are Frobenius norms relative to that of S. `input_distance` is what the
    untouched input would score at its best scale, and `noise_distance` what uniformly random bits
    would. `interval` is Wilson's, at 95%. Probabilities come without shots, so the figures that
    need them are None. `labels` are the problem's. After mitigation, `raw_distance` is the distance
    without it. `answer` is the matrix, vector or number, which `matrix` has as a table, and
    `answer_interval` is a number's, at 95%."""

    matrix: Array
    exact: Array
    input: Array
    signed: bool
    shots: int | None
    successes: int | None
    probability: float
    interval: tuple[float, float] | None
    predicted_probability: float | None
    distance: float
    input_distance: float
    shot_noise_distance: float | None
    notes: tuple[str, ...]
    noise_distance: float | None = None
    labels: Labels | None = None
    raw_distance: float | None = None
    answer: Array | float | None = None
    answer_interval: tuple[float, float] | None = None

    @property
    def is_vector(self) -> bool:
        return isinstance(self.answer, np.ndarray) and self.answer.ndim == 1


def decode_counts(
    reference: ExactAnswer,
    header: Header,
    outcomes: Outcomes,
    signs: Sequence[Outcomes] | None,
    mitigation: Mitigation | None = None,
) -> Decoding:
    """`signs` holds the outcomes of the circuits that measure data qubit 0, 1, ... in X."""
    shots, histogram = outcomes.shots, Histogram.of(outcomes, header)
    rows, cols = reference.answer.shape
    factor, rounds = header["predicted"]["success_factor"] or 1, header["settings"]["amplify"]
    size, answer_size = reference.size, np.linalg.norm(reference.answer)
    attempt_chance = min(float(factor * answer_size / size) ** 2, 1.0)
    chance, predicted = amplified(attempt_chance, rounds), header["predicted"].get("probability")
    notes = order_warning(outcomes, header, chance, reference.answer)
    if not histogram.rate:
        raise no_success(shots, predicted, notes)
    expected = chance if predicted is None else predicted
    notes += rate_warning(outcomes, histogram.rate, expected, header, reference)
    notes += left_out_notes(outcomes, "")

    def magnitudes(hits: Array) -> Array:
        """One attempt succeeds with the chance (factor × |S| / |A|)², which gives the norm."""
        rate = unamplified(hits.sum() / histogram.shots, rounds, attempt_chance)
        fractions = hits / (hits.sum() or 1)
        return np.asarray(np.sqrt(fractions * rate)[:rows, :cols] * size / factor)

    source = reference.source
    estimate, exact, untouched = magnitudes(histogram.hits), abs(reference.answer), abs(source)
    raw = estimate
    if mitigation:
        estimate = magnitudes(mitigation(histogram).hits)
    random_bits = histogram.of_random_bits(header)
    from_noise = magnitudes(random_bits.hits)
    successes, interval, noise = None, None, None
    if shots is not None:
        successes = int(histogram.hits.sum())
        interval, noise = wilson(successes, shots), _shot_noise(exact, shots, chance, magnitudes)
    notes += _padding_note(histogram.hits, rows, cols, counted=shots is not None)
    if signs is not None:
        in_x = [Histogram.of(part, header).hits for part in signs]
        found, groups = recover_signs(histogram.hits, in_x, source)
        estimate, exact, untouched = estimate * found[:rows, :cols], reference.answer, source
        raw = raw * found[:rows, :cols]
        # Random bits connect no entries, so each would take its sign from the input.
        from_noise = np.where(source < 0, -from_noise, from_noise)
        for qubit, part in enumerate(signs):
            notes += left_out_notes(part, f" of sign circuit {qubit}")
        if groups > 1:
            notes.append(
                f"the counts leave {groups} groups of sizeable entries unconnected; each group's "
                "overall sign is taken from the input matrix"
            )
    elif np.isrealobj(reference.answer) and needs_signs(reference.answer):
        notes.append("the answer has negative entries, and counts give only sizes; add --signs")
    best_scale = np.vdot(untouched, exact) / np.vdot(untouched, untouched)
    distance, input_distance, noise_distance = (
        float(np.linalg.norm(guess - exact) / answer_size)
        for guess in (estimate, best_scale * untouched, from_noise)
    )
    only_beats_input = _CLEARLY_NEARER * noise_distance < distance < input_distance
    if only_beats_input or could_be_random(histogram, random_bits):
        notes.append(
            "warning: random bits could score as well as these counts, so the distance does not "
            "show that the circuit worked"
        )
    return Decoding(
        matrix=reference.in_units(estimate),
        exact=reference.in_units(exact),
        input=reference.in_units(source),
        signed=signs is not None,
        shots=shots,
        successes=successes,
        probability=histogram.rate,
        interval=interval,
        predicted_probability=predicted,
        distance=distance,
        input_distance=input_distance,
        shot_noise_distance=noise,
        notes=tuple(notes),
        noise_distance=noise_distance,
        raw_distance=float(np.linalg.norm(raw - exact) / answer_size) if mitigation else None,
    )


def wilson(successes: int, shots: int) -> tuple[float, float]:
    centre = successes + DEVIATIONS_AT_95**2 / 2
    radius = DEVIATIONS_AT_95 * math.sqrt(
        successes * (shots - successes) / shots + DEVIATIONS_AT_95**2 / 4
    )
    return max(centre - radius, 0) / (shots + DEVIATIONS_AT_95**2), min(
        (centre + radius) / (shots + DEVIATIONS_AT_95**2), 1
    )


def _shot_noise(
    exact: Array, shots: int, chance: float, magnitudes: Callable[[Array], Array]
) -> float:
    """The root-mean-square distance that a perfect circuit would give with as many shots."""
    random, size = np.random.default_rng(0), np.linalg.norm(exact)
    fractions = (exact / size).ravel() ** 2
    ideal = (
        random.multinomial(kept, fractions / fractions.sum()).reshape(exact.shape)
        for kept in random.binomial(shots, chance, _RESAMPLES)
    )
    squares = [np.square(magnitudes(hits) - exact).sum() for hits in ideal]
    return float(math.sqrt(np.mean(squares)) / size)


def no_success(shots: int | None, predicted: float | None, warnings: list[str]) -> QsvtcError:
    cause = "no successful outcome has any probability"
    if shots is not None:
        cause = f"there is no successful shot among {shots:,}"
        if predicted:
            cause += f", where about {predicted * shots:,.1f} were expected"
    advice = (
        "take more shots, or raise the chance with `amplify = auto`; `qsvtc run --device` shows "
        "whether noise swamps the circuit"
    )
    return QsvtcError(cause, warnings[0] if warnings else advice)


def left_out_notes(outcomes: Outcomes, whose: str) -> list[str]:
    notes = []
    for reason, weight in outcomes.left_out.items():
        if outcomes.shots is None:
            amount = f"{100 * weight:.3g}% of the shots"
        else:
            amount = f"{weight:,} of the {outcomes.shots + sum(outcomes.left_out.values()):,} shots"
        notes.append(f"left out {amount}{whose}, in which {reason}")
    return notes


def _padding_note(hits: Array, rows: int, cols: int, counted: bool) -> list[str]:
    outside = hits[rows:].sum() + hits[:rows, cols:].sum()
    if counted and outside:
        amount = f"{int(outside):,} successful shots"
    elif (fraction := outside / hits.sum()) > _ROUNDING:
        amount = f"{100 * fraction:.2g}% of the successes"
    else:
        return []
    return [f"{amount} fell outside the matrix, which only noise can do"]
