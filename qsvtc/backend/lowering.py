"""Rewrite gates that a target lacks, exactly up to a global phase."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial

from qsvtc.ir import AND, PAIRED, TOFFOLIS, UNDO_AND, Block, Circuit, Gates, Op, gate, turn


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
    lowering = _Lowering(gates, whole)
    stages = (replace(stage, ops=tuple(lowering.rewrite(stage.ops))) for stage in circuit.stages)
    return replace(circuit, stages=tuple(stages))


class _Lowering:
    """Rewrites each block once, and each gate without an angle once."""

    def __init__(self, gates: Collection[str], whole: bool) -> None:
        self.gates, self.whole = gates, whole
        self._kept = set(gates)
        if "ccx" in gates:
            self._kept -= TOFFOLIS - {"ccx"}
        if not whole:
            self._kept.discard(PAIRED)
        self._blocks: dict[Block, Block] = {}
        self._rewritten: dict[Op, list[Op]] = {}

    def rewrite(self, ops: Sequence[Op]) -> Sequence[Op]:
        kept = self._kept
        if isinstance(ops, Gates) and all(kind.name in kept for kind in ops.kinds):
            return ops
        result: list[Op] = []
        for op in ops:
            if op.name in kept:
                result.append(op)
            elif op.angle is not None:
                result += _RULES[op.name](op.angle, *op.qubits)
            else:
                if op not in self._rewritten:
                    self._rewritten[op] = self._fixed(op)
                result += self._rewritten[op]
        return tuple(result)

    def _fixed(self, op: Op) -> list[Op]:
        if op.block:
            if op.block not in self._blocks:
                self._blocks[op.block] = replace(op.block, ops=self.rewrite(op.block.ops))
            return [op._replace(block=self._blocks[op.block])]
        if op.name in TOFFOLIS and "ccx" in self.gates:
            return [op._replace(name="ccx")]
        exact = op.name == PAIRED and not self.whole
        return _RULES["ccx" if exact else op.name](*op.qubits)
