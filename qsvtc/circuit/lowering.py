"""Rewrite gates that a target lacks, exactly up to a global phase."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from qsvtc.circuit.census import Census, Deferred, census_of
from qsvtc.circuit.decompositions import exact_toffoli, margolus, uncontrolled
from qsvtc.circuit.gate_table import GATES, PAIRED, TOFFOLIS
from qsvtc.circuit.ir import Block, Circuit, Gates, Op, gate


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
        if isinstance(ops, Deferred):
            return Deferred(lambda: self.rewrite(tuple(ops)), self._census(ops.census))
        if isinstance(ops, Gates) and all(kind.name in kept for kind in ops.kinds):
            return ops
        result: list[Op] = []
        for op in ops:
            if op.name in kept:
                result.append(op)
            elif op.angle is not None:
                result += _without_rx(op) if op.name == "rx" else uncontrolled(op)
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
        exact = op.name == "ccx" or (op.name == PAIRED and not self.whole)
        return exact_toffoli(*op.qubits) if exact else margolus(*op.qubits)

    def _census(self, before: Census) -> Census:
        after = Census()
        for (name, angle), times in before.items():
            example = Op(name, tuple(range(GATES[name].controls + 1)), angle)
            for kind, count in census_of(self.rewrite([example])).items():
                after[kind] += times * count
        return after


def _without_rx(op: Op) -> list[Op]:
    hadamard = gate("h", *op.qubits)
    return [hadamard, op._replace(name="rz"), hadamard]
