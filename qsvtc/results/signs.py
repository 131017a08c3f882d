"""The signs of a real matrix, from circuits that each measure one data qubit in X."""

from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array


def recover_signs(histogram: Array, in_x: Sequence[Array], source: Array) -> tuple[Array, int]:
    """Each entry's sign, and the number of groups of sizeable entries that nothing connects.

    With qubit k measured in X, two entries a and b that differ only in that qubit come out as
    (a + b)²/2 and (a - b)²/2, so the difference of the counts has the sign of ab. The most
    significant differences are trusted first, along a spanning forest. No measurement shows a
    group's overall sign, so it is chosen to agree with A, whose overlap with S is never negative.
    """
    size = histogram.size
    index = np.arange(size)
    edges = []
    for qubit, hits in enumerate(in_x):
        flat, low = hits.ravel(order="F"), index[index >> qubit & 1 == 0]
        plus, minus = flat[low], flat[low | 1 << qubit]
        score = (plus - minus) / np.sqrt(np.maximum(plus + minus, 1))
        strong = np.abs(score) > 3
        edges += [
            (s, int(a), int(a) | 1 << qubit)
            for s, a in zip(score[strong], low[strong], strict=True)
        ]
    sign, group = np.ones(size), index.copy()
    members = {int(i): [int(i)] for i in index}
    for score, a, b in sorted(edges, key=lambda edge: -abs(edge[0])):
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
