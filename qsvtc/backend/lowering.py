"""Rewrite gates that a target lacks, exactly up to a global phase."""

import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import partial

from qsvtc.ir import AND, PAIRED, TOFFOLIS, UNDO_AND, Block, Circuit, Op, gate, turn


def _controlled(axis: str, angle: float, control: int, target: int) -> list[Op]:
    link = gate("cx", control, target)
    return [turn(axis, angle / 2, target), link, turn(axis, -angle / 2, target), link]


def _rx(angle: float, qubit: int) -> list[Op]:
    return [gate("h", qubit), turn("rz", angle, qubit), gate("h", qubit)]


def _cp(angle: float, control: int, target: int) -> list[Op]:
    return [turn("rz", angle / 2, control), *_controlled("rz", angle, control, target)]


def _toffoli(a: int, b: int, target: int) -> list[Op]:
    ops = [gate("h", target)]
    for control, phase in ((b, "tdg"), (a, "t"), (b, "tdg"), (a, "t")):
        ops += [gate("cx", control, target), gate(phase, target)]
    link = gate("cx", a, b)
    return [*ops, gate("h", target), gate("t", b), link, gate("t", a), gate("tdg", b), link]


def _margolus(a: int, b: int, target: int) -> list[Op]:
    """A Toffoli but for the sign of one basis state, with three CX. It is its own inverse, and
    exact as an AND."""
    forth, back = turn("ry", math.pi / 4, target), turn("ry", -math.pi / 4, target)
    outer = gate("cx", b, target)
    return [forth, outer, forth, gate("cx", a, target), back, outer, back]


_RULES: dict[str, Callable[..., list[Op]]] = {
    "rx": _rx,
    "cry": partial(_controlled, "ry"),
    "crz": partial(_controlled, "rz"),
    "cp": _cp,
    "ccx": _toffoli,
    PAIRED: _margolus,
    AND: _margolus,
    UNDO_AND: _margolus,
}


def lower(circuit: Circuit, gates: Collection[str], whole: bool = True) -> Circuit:
    """The circuit with `gates` only. Blocks stay blocks.

    A circuit that is not `whole` does not undo its paired Toffolis, so they stay exact.
    """
    blocks: dict[Block, Block] = {}

    def rewrite(ops: Iterable[Op]) -> tuple[Op, ...]:
        result: list[Op] = []
        for op in ops:
            if op.name in TOFFOLIS and ("ccx" in gates or (op.name == PAIRED and not whole)):
                op = op._replace(name="ccx")
            if op.name in gates:
                result.append(op)
            elif op.block:
                if op.block not in blocks:
                    blocks[op.block] = replace(op.block, ops=rewrite(op.block.ops))
                result.append(op._replace(block=blocks[op.block]))
            else:
                result += _RULES[op.name](*(() if op.angle is None else (op.angle,)), *op.qubits)
        return tuple(result)

    return replace(circuit, stages=tuple(replace(s, ops=rewrite(s.ops)) for s in circuit.stages))
