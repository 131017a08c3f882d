"""Gates with many controls, built on a chain of ANDs in clean work qubits."""

import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from qsvtc.blocks.controls import conjunction
from qsvtc.circuit.ir import Op, each, gate, inverse, rotation
from qsvtc.circuit.primitives import Primitive
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.dense_states import diagonal
from qsvtc.synthesis.multiplexor import Multiplexor, gray_code

Condition = Mapping[int, int]
"""The value, 0 or 1, that each of some qubits must have."""


def flip_if(condition: Condition, target: int, pool: Pool) -> list[Op]:
    return where(condition, [lower(Primitive("x", tuple(condition), (target,)), pool)])


def negate_if(condition: Condition, pool: Pool) -> list[Op]:
    return where(condition, [lower(Primitive("phase", tuple(condition), (), math.pi), pool)])


def where(condition: Condition, parts: Iterable[Sequence[Op]]) -> list[Op]:
    """`parts` between X gates, so that their controls on 1 act where the condition holds."""
    zeros = each("x", (qubit for qubit, value in condition.items() if not value))
    return [*zeros, *(op for part in parts for op in part), *zeros]


def lower(primitive: Primitive, pool: Pool) -> list[Op]:
    """Plain gates for a primitive, up to a global phase."""
    kind, controls, target, angle = primitive
    if kind == "phase" and abs(angle) == math.pi and (len(controls) == 2 or len(controls) > 5):
        flip = lower(Primitive("x", controls[:-1], controls[-1:]), pool)
        return [gate("h", controls[-1]), *flip, gate("h", controls[-1])]
    if kind == "x":
        if len(controls) <= 2:
            return [gate("c" * len(controls) + "x", *controls, *target)]
        with conjunction(controls[:-1], pool) as (chain, line):
            return [*chain, gate("ccx", line, controls[-1], *target), *inverse(chain)]
    if len(controls) <= 5 - len(target):
        angles = np.zeros(2 ** len(controls))
        angles[-1] = angle
        levels = (
            [Multiplexor(kind, angles, controls, target[0])]
            if target
            else diagonal(angles, controls)
        )
        return [op for level in levels for op in gray_code(level)]
    with conjunction(controls, pool) as (chain, line):
        name = "c" + kind if target else "rz"
        return [*chain, rotation(name, angle, line, *target), *inverse(chain)]
