"""Rotations with no approximation, by adding to a phase gradient (Gidney, arXiv:1709.06648).

The register of b qubits holds every g with the phase exp(2πi g / 2^b). Adding w to it leaves that
state as it is, but for the phase exp(−2πi w / 2^b). So it is prepared once, and every angle that is
rounded to such a word costs only an addition.
"""

import math
from functools import lru_cache

import numpy as np

from qsvtc.arrays import Array, Qubits
from qsvtc.blocks.adder import Addend, add
from qsvtc.blocks.lanes import best_lanes, looked_up
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Block, Op, each, enclose, gate, inverse
from qsvtc.circuit.wires import Pool, SharedRegister
from qsvtc.synthesis.phases import Phases

_TIE = 2.0**-12
"""Round angles lie exactly halfway between two words. This bias, in last places, decides them the
same way on every machine."""


def gradient_register(bits: int) -> SharedRegister:
    return SharedRegister("gradient", bits, _prepare)


def _prepare(qubits: Qubits) -> list[Op]:
    phases = Phases(2 * math.pi * 2.0 ** (np.arange(len(qubits)) - len(qubits)))
    return each("h", qubits) + [op for i, qubit in enumerate(qubits) for op in phases.on(i, qubit)]


def words_of(turns: Array, bits: int) -> Array:
    """Fractions of a whole turn, as the nearest words."""
    return np.asarray(np.floor(turns % 1 * 2.0**bits + 0.5 + _TIE).astype(np.int64) % (1 << bits))


def rounded_phases(phases: Array, bits: int) -> Array:
    """What `phases_by_lookup` makes of them."""
    return np.asarray(-2 * math.pi / 2**bits * words_of(-phases / (2 * math.pi), bits))


def rounded_angles(angles: Array, bits: int) -> Array:
    """What `rotation_by_lookup` makes of them. A rotation gives the phases of half its angle."""
    return -2 * rounded_phases(-np.asarray(angles) / 2, bits)


def rounding_error(bits: int) -> float:
    """The most by which one multiplexed rotation, or one table of phases, moves a state."""
    return 2 * math.pi / (1 << bits) * (0.5 + _TIE)


def add_to_gradient(addend: Addend, sign: int | None, pool: Pool, bits: int) -> list[Op]:
    """The phase exp(−2πi w / 2^bits) for the word w, or its opposite where the `sign` qubit is 1.
    On that qubit it is Rz(4π w / 2^bits)."""
    sources = list(dict.fromkeys(qubit for qubit in addend[:bits] if qubit is not None))
    if not sources:
        return []
    pattern = [None if qubit is None else sources.index(qubit) for qubit in addend[:bits]]
    lowest = pattern.index(0)
    block, carries = _addition(tuple(pattern[lowest:]), bits - lowest, sign is not None)
    register = pool.share(gradient_register(bits))[lowest:]
    with pool.borrow(carries) as scratch:
        return [block.on((*sources, *(() if sign is None else (sign,)), *register, *scratch))]


@lru_cache(1024)
def _addition(addend: tuple[int | None, ...], width: int, signed: bool) -> tuple[Block, int]:
    """On the addend's qubits, the sign, the top qubits of the gradient, and so many carries."""
    pool = Pool(len({*addend} - {None}))
    sign, register = pool.take(signed), pool.take(width)
    # Complementing a register before and after an addition turns it into a subtraction.
    flips = [gate("cx", *sign, qubit) for qubit in register if signed]
    ops = (*flips, *add(addend, register, pool), *flips)
    doc = "add a word to the phase gradient" + (", or subtract it where the sign is 1" * signed)
    return Block("add_to_gradient", doc, ops, part=True, numbered=True), pool.end - register[-1] - 1


def rotation_by_lookup(
    axis: str, angles: Array, index: Qubits, target: int, pool: Pool, cost: CostModel
) -> list[Op]:
    """Ry or Rz by `angles[k]`, rounded, where the index holds k."""
    ops = _looked_up_phase(angles / (4 * math.pi), index, target, pool, cost)
    if axis == "rz" or not ops:
        return ops
    y_to_z = [gate("sdg", target), gate("h", target)]
    return [*y_to_z, *ops, *inverse(y_to_z)]


def phases_by_lookup(
    phases: Array, index: Qubits, pool: Pool, cost: CostModel, control: int | None = None
) -> list[Op]:
    """The phase `phases[k]`, rounded, where the index holds k and the control is set."""
    if control is not None:
        phases, index = np.pad(phases, (1 << len(index), 0)), (*index, control)
    return _looked_up_phase(-phases / (2 * math.pi), index, None, pool, cost)


def _looked_up_phase(
    turns: Array, index: Qubits, sign: int | None, pool: Pool, cost: CostModel
) -> list[Op]:
    words = words_of(turns, cost.gradient_bits)
    with looked_up(words, index, pool, cost) as (finding, word):
        adding = add_to_gradient(word, sign, pool, cost.gradient_bits)
    doc = "look a word up, add it to the phase gradient, and undo the lookup"
    ops = finding + adding + inverse(finding)
    return enclose("phase_by_lookup", doc, ops, part=True, numbered=True)


def addition_cost(cost: CostModel, bits: int | None = None) -> int:
    """Of adding a word that has so many bits, by default all of the gradient's."""
    bits = bits or cost.gradient_bits
    return cost.count(cx=8 * bits, ands=bits - 1)


def lookup_cost(count: int, cost: CostModel) -> int:
    """The most that finding one of so many words, and undoing that, costs."""
    lanes = best_lanes(count, cost.gradient_bits, cost.lookup_qubits)
    return cost.count(cx=count * cost.gradient_bits, ands=lanes.ands)
