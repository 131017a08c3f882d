"""Quantum signal processing: a polynomial in the singular values, on any block encoding."""

import math

from qsvtc.arrays import Array
from qsvtc.blocks.controls import conjunction
from qsvtc.circuit.ir import Op, each, enclose, gate, inverse, rotation
from qsvtc.encodings.encoding import BlockEncoded, Wires


def signal_processing(encoding: BlockEncoded, wires: Wires, phases: Array) -> list[Op]:
    """Apply the polynomial of `phases` to `row`, in the branch where `flag` becomes 1."""
    if encoding.block.rotates_flag:
        with encoding.calling(wires) as (before, call):
            return before + _on_the_flag(call, wires, phases) + inverse(before)
    return _between_reflections(encoding, wires, phases)


def query_cost(encoding: BlockEncoded) -> int:
    """The most that one degree of the polynomial costs: a call and a phase."""
    if encoding.block.rotates_flag:
        return encoding.call_cost + encoding.cost.count(rotations=1)
    ands = max(encoding.block.ancillas - 1, 0)
    return encoding.call_cost + encoding.cost.count(cx=2, rotations=1, ands=ands)


def _on_the_flag(call: list[Op], wires: Wires, phases: Array) -> list[Op]:
    """With the flag as the one ancilla, the phases are X rotations of it and the real part comes
    free. Every second call is mirrored, so that the CX which would close one call and the CX which
    would open the next cancel."""
    doc = "the block encoding of A: turn the flag by arccos(sigma_k)"
    queries = (
        enclose("signal", doc, call, part=True),
        enclose("signal_mirrored", doc, call[::-1], part=True),
    )
    ops = [rotation("rx", -2 * phases[-1], wires.flag)]
    for i, phase in enumerate(phases[-2::-1]):
        ops += [*queries[i % 2], rotation("rx", -2 * phase, wires.flag)]
    return [*ops, gate("x", wires.flag)]


def _between_reflections(encoding: BlockEncoded, wires: Wires, phases: Array) -> list[Op]:
    """Calls alternate with their inverses and end on a call. Each acts as a reflection, which
    shifts each phase by π/2. The flag holds both signs of the phases in superposition, and their
    mean is the real part."""
    call = encoding.call(wires)
    calls = call, inverse(call)
    degree = len(phases) - 1
    shifted = phases - math.pi / 2
    ends = shifted[0] + shifted[-1] + math.pi / 2 * len(phases)
    ops = [gate("h", wires.flag), rotation("rz", -2 * ends, wires.flag), *calls[(degree - 1) % 2]]
    mark = _mark_block(encoding, wires)
    for remaining in reversed(range(degree - 1)):
        ops += [*mark, rotation("rz", 2 * shifted[remaining + 1], wires.flag), *inverse(mark)]
        ops += calls[remaining % 2]
    return [*ops, gate("h", wires.flag), gate("x", wires.flag)]


def _mark_block(encoding: BlockEncoded, wires: Wires) -> list[Op]:
    ancillas = encoding.ancillas(wires)
    if not ancillas:
        return [gate("x", wires.flag)]
    with conjunction(ancillas, wires.pool) as (chain, line):
        ops = [*each("x", ancillas), *chain, gate("cx", line, wires.flag)]
    return enclose("mark_block", "flip the flag if the block encoding's ancillas are all 0", ops)
