"""From counts back to a matrix."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from qsvtc.analysis.amplification import amplified, unamplified
from qsvtc.diagnostics import QsvtcError
from qsvtc.ir import Array
from qsvtc.records import Header
from qsvtc.verification.reference import Reference

_Z = 1.959964
_RESAMPLES = 40


@dataclass(frozen=True, eq=False)
class Decoded:
    """`matrix` estimates S in the input's units; unless `signed`, it estimates |S|, and `exact` is
    |S| too. Distances are Frobenius norms relative to that of S. `interval` is Wilson's, at 95%."""

    matrix: Array
    exact: Array
    input: Array
    signed: bool
    shots: int
    successes: int
    interval: tuple[float, float]
    predicted_probability: float | None
    distance: float
    shot_noise_distance: float
    notes: tuple[str, ...]

    @property
    def probability(self) -> float:
        return self.successes / self.shots


def successful(counts: Counter[int], header: Header) -> Array:
    """The successful shots, as a histogram over the padded rows and columns."""
    bits = header["bits"]
    row, col = bits.get("row", []), bits.get("col", [])
    others = ~sum(1 << bit for bit in (*row, *col))
    histogram = np.zeros((2 ** len(row), 2 ** len(col)))
    for outcome, count in counts.items():
        if outcome & others == 1 << bits["flag"][0]:
            i, j = (sum((outcome >> b & 1) << k for k, b in enumerate(part)) for part in (row, col))
            histogram[i, j] += count
    return histogram


def decode_counts(
    reference: Reference, header: Header, counts: Counter[int], signs: Sequence[Counter[int]] | None
) -> Decoded:
    """`signs` holds the counts of the circuits that measure data qubit 0, 1, ... in X."""
    shots, histogram = counts.total(), successful(counts, header)
    successes, predicted = int(histogram.sum()), header["predicted"].get("probability")
    rows, cols = header["shape"]
    factor, rounds = header["predicted"]["success_factor"] or 1, header["settings"]["amplify"]
    size, answer_size = np.linalg.norm(reference.sigma), np.linalg.norm(reference.answer)
    single = min(float(factor * answer_size / size) ** 2, 1.0)
    notes = _order_warning(counts, header, successes, amplified(single, rounds))
    if not successes:
        expected = f", where about {predicted * shots:,.1f} were expected" if predicted else ""
        raise QsvtcError(
            f"there is no successful shot among {shots:,}{expected}",
            notes[0]
            if notes
            else "take more shots, or raise the chance with `amplify = auto`; "
            "`qsvtc run --device` shows whether noise swamps the circuit",
        )

    def magnitudes(hits: Array) -> Array:
        """One attempt succeeds with the chance (factor × |S| / |A|)², which gives the norm."""
        rate = unamplified(hits.sum() / shots, rounds, single)
        return np.asarray(np.sqrt(hits / max(hits.sum(), 1) * rate)[:rows, :cols] * size / factor)

    source, exact = reference.with_values(reference.sigma), np.abs(reference.answer)
    estimate = magnitudes(histogram)
    random, chances = np.random.default_rng(0), (exact / answer_size).ravel() ** 2
    ideal = [
        random.multinomial(kept, chances / chances.sum()).reshape(exact.shape)
        for kept in random.binomial(shots, amplified(single, rounds), _RESAMPLES)
    ]
    noise = math.sqrt(np.mean([np.square(magnitudes(hits) - exact).sum() for hits in ideal]))
    if padding := successes - int(histogram[:rows, :cols].sum()):
        notes.append(
            f"{padding:,} successful shots fell outside the matrix, which only noise can do"
        )
    if signs is not None:
        turned = [successful(part, header) for part in signs]
        found, groups = _signs(histogram, turned, source)
        estimate, exact = estimate * found[:rows, :cols], reference.answer
        if groups > 1:
            notes.append(
                f"the counts leave {groups} groups of sizeable entries unconnected; each group's "
                "overall sign is taken from the input matrix"
            )
    return Decoded(
        matrix=reference.in_units(estimate),
        exact=reference.in_units(exact),
        input=reference.in_units(source),
        signed=signs is not None,
        shots=shots,
        successes=successes,
        interval=wilson(successes, shots),
        predicted_probability=predicted,
        distance=float(np.linalg.norm(estimate - exact) / answer_size),
        shot_noise_distance=float(noise / answer_size),
        notes=tuple(notes),
    )


def wilson(successes: int, shots: int) -> tuple[float, float]:
    centre = successes + _Z**2 / 2
    radius = _Z * math.sqrt(successes * (shots - successes) / shots + _Z**2 / 4)
    return max(centre - radius, 0) / (shots + _Z**2), min((centre + radius) / (shots + _Z**2), 1)


def _order_warning(
    counts: Counter[int], header: Header, successes: int, chance: float
) -> list[str]:
    """If the success rate is far from `chance`, but near it with every bit string reversed."""
    width, shots = sum(map(len, header["bits"].values())), counts.total()
    mirrored = Counter({int(f"{code:0{width}b}"[::-1], 2): n for code, n in counts.items()})
    miss, other = (abs(n - chance * shots) for n in (successes, successful(mirrored, header).sum()))
    if miss < 4 * math.sqrt(shots * chance * (1 - chance)) + 1 or other > miss / 2:
        return []
    return [
        "warning: read the other way round, these bit strings fit the predicted success rate far "
        "better; check --target or --bit-order"
    ]


def _signs(histogram: Array, turned: Sequence[Array], source: Array) -> tuple[Array, int]:
    """Each entry's sign, and the number of groups of sizeable entries that nothing connects.

    With qubit k measured in X, two entries a and b that differ only in that qubit come out as
    (a + b)²/2 and (a - b)²/2, so the difference of the counts has the sign of ab. The most
    significant differences are trusted first, along a spanning forest. No measurement shows an
    overall sign, but S never points away from A.
    """
    size = histogram.size
    index = np.arange(size)
    links = []
    for qubit, hits in enumerate(turned):
        flat, low = hits.ravel(order="F"), index[index >> qubit & 1 == 0]
        plus, minus = flat[low], flat[low | 1 << qubit]
        score = (plus - minus) / np.sqrt(np.maximum(plus + minus, 1))
        strong = np.abs(score) > 3
        links += [
            (s, int(a), int(a) | 1 << qubit)
            for s, a in zip(score[strong], low[strong], strict=True)
        ]
    sign, group = np.ones(size), index.copy()
    members = {int(i): [int(i)] for i in index}
    for score, a, b in sorted(links, key=lambda link: -abs(link[0])):
        if group[a] != group[b]:
            a, b = (a, b) if len(members[group[a]]) >= len(members[group[b]]) else (b, a)
            moved = members.pop(group[b])
            sign[moved] *= np.sign(score) * sign[a] * sign[b]
            group[moved] = group[a]
            members[group[a]] += moved
    weight = histogram.ravel(order="F")
    padded = np.zeros(histogram.shape)
    padded[: source.shape[0], : source.shape[1]] = source
    agreement = np.bincount(group, sign * np.sqrt(weight) * padded.ravel(order="F"), size)
    sign *= np.where(agreement[group] < 0, -1, 1)
    sizeable = np.unique(group[weight > weight.max() / 25])
    return sign.reshape(histogram.shape, order="F"), len(sizeable)
