"""The paper's Ry ladder (Section III B): from a register that holds y to the amplitude sin(αy)."""

import math
from collections.abc import Mapping

import numpy as np

from qsvtc.arrays import Array, Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, rotation
from qsvtc.encodings.encoding import Wires
from qsvtc.synthesis.gradient import rotation_by_lookup, rounded_angles
from qsvtc.synthesis.multiplexor import multiplexor_cost

_MOST_RUNGS_AT_ONCE = 6
"""A lookup on more bits costs more than a second addition would."""


def ladder(
    alpha: float,
    value: Qubits,
    wires: Wires,
    cost: CostModel,
    known: Mapping[int, int] | None = None,
) -> list[Op]:
    """Rotations by α, α/2, ... under the bits of y. A qubit of `known` value needs no control."""
    known = known or {}
    rungs = {qubit: alpha / 2**i for i, qubit in enumerate(reversed(value))}
    if cost.gradient_bits:
        return _by_lookups(rungs, known, wires, cost)
    ops = []
    for qubit, angle in rungs.items():
        if qubit not in known:
            ops.append(rotation("cry", angle, qubit, wires.flag))
        elif known[qubit]:
            ops.append(rotation("ry", angle, wires.flag))
    return ops


def _by_lookups(
    rungs: Mapping[int, float], known: Mapping[int, int], wires: Wires, cost: CostModel
) -> list[Op]:
    """Each rung's angle is rounded, and a few rungs share one lookup of their sum."""
    rounded = rounded_angles(np.array(list(rungs.values())), cost.gradient_bits)
    angle_of = dict(zip(rungs, rounded, strict=True))
    free = [qubit for qubit in rungs if qubit not in known]
    constant, size = (
        sum(angle_of[qubit] for qubit in rungs if known.get(qubit)),
        _group(len(free), cost),
    )
    ops = []
    for start in range(0, max(len(free), 1), size):
        group, angles = tuple(free[start : start + size]), np.array([0.0 if start else constant])
        for qubit in group:
            angles = np.r_[angles, angles + angle_of[qubit]]
        ops += rotation_by_lookup("ry", angles, group, wires.flag, wires.pool, cost)
    return ops


def rounded_ladder(alpha: float, y: Array, bits: int) -> Array:
    """The amplitude for fractions y, under a phase gradient of so many bits."""
    angle = np.zeros(np.shape(y))
    for i in range(bits + max(math.frexp(alpha)[1], 0)):
        angle += np.floor(y * 2.0 ** (i + 1)) % 2 * rounded_angles(np.array(alpha / 2**i), bits)
    return np.asarray(np.sin(angle / 2))


def _cost_in_groups(size: int, rungs: int, cost: CostModel) -> int:
    return -(-rungs // size) * multiplexor_cost(2**size, cost)


def _group(rungs: int, cost: CostModel) -> int:
    sizes = range(1, _MOST_RUNGS_AT_ONCE + 1)
    return min(sizes, key=lambda size: _cost_in_groups(size, rungs, cost))


def ladder_cost(bits: int, cost: CostModel) -> int:
    """Each rung is two rotations, but the uncontrolled halves of all merge into one."""
    if cost.gradient_bits:
        return _cost_in_groups(_group(bits, cost), bits, cost)
    return cost.count(cx=2 * bits, rotations=bits + 1)
