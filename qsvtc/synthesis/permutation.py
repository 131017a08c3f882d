"""A reversible circuit that takes a few given bit patterns to others, and the rest anywhere."""

from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.ir import Op, each
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.many_controls import flip_if

_Flip = tuple[dict[int, int], int]


def permute(
    sources: Sequence[int], targets: Sequence[int], qubits: Sequence[int], pool: Pool
) -> list[Op]:
    """Take |sources[i]> to |targets[i]>, for distinct sources and distinct targets.

    The patterns move one at a time, a bit at a time, under just enough controls to leave alone
    those that have arrived.
    """
    points, goals = (
        np.array([[code >> bit & 1 for bit in range(len(qubits))] for code in codes], bool)
        for codes in (sources, targets)
    )
    origin = points[0] ^ goals[0]
    points ^= origin
    ops = each("x", (qubits[bit] for bit in np.flatnonzero(origin).tolist()))
    for index in range(1, len(points)):
        while (wrong := np.flatnonzero(points[index] != goals[index])).size:
            for condition, bit in _next_flips(points[:index], points[index], wrong.tolist()):
                holds = (points[:, list(condition)] == list(condition.values())).all(axis=1)
                points[holds, bit] ^= True
                controls = {qubits[control]: value for control, value in condition.items()}
                ops += flip_if(controls, qubits[bit], pool)
    return ops


def _next_flips(settled: Array, point: Array, wrong: list[int]) -> list[_Flip]:
    """Flips that correct at least one bit of `point` and move no settled pattern."""
    options = [flip for bit in wrong if (flip := _isolate(settled, point, bit))]
    if options:
        # In a tie, flip a bit that all settled patterns share: it is then control enough.
        agreed = (settled == point).all(axis=0)
        return [min(options, key=lambda flip: (len(flip[0]), not agreed[flip[1]]))]
    # Every single flip would land on a settled pattern, so exchange the point and its goal.
    pivot, *others = wrong
    spread: list[_Flip] = [({pivot: int(not point[pivot])}, bit) for bit in others]
    moved = settled.copy()
    moved[:, others] ^= (moved[:, pivot] != point[pivot])[:, None]
    exchange = _isolate(moved, point, pivot)
    assert exchange is not None
    return [*spread, exchange, *spread]


def _isolate(settled: Array, point: Array, bit: int) -> _Flip | None:
    """Few controls, `bit` not among them, that `point` meets and no settled pattern does."""
    differs = settled != point
    differs[:, bit] = False
    if not differs.any(axis=1).all():
        return None
    condition = {}
    while len(differs):
        best = int(differs.sum(axis=0).argmax())
        condition[best] = int(point[best])
        differs = differs[~differs[:, best]]
    return condition, bit
