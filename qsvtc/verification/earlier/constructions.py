"""How earlier revisions built what is now built another way."""

from collections.abc import Iterable
from dataclasses import fields, replace
from functools import cache
from itertools import zip_longest

from qsvtc.analysis.clock import Clock
from qsvtc.circuit.cancellation import cancel
from qsvtc.circuit.ir import Block, Circuit, Op, body, placed
from qsvtc.circuit.primitives import moved
from qsvtc.encodings.catalogue import BLOCK_ENCODINGS
from qsvtc.encodings.encoding import Wires
from qsvtc.encodings.pauli_select import PauliTerms
from qsvtc.encodings.user_evolution import EVOLUTIONS, OracleGates
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.pauli import PauliSum
from qsvtc.oracles.oracle import Oracle
from qsvtc.synthesis.many_controls import lower


class _FirstRevisionSum(PauliSum):
    pass


class _AlwaysPermuted(PauliTerms):
    """Revision 1 permuted the labels of every Pauli sum."""

    def _permutes(self) -> bool:
        return True


class _EarlierOracle(Oracle):
    pass


class _ForwardsOnly(OracleGates):
    """Up to revision 2, a bit of the clock at 0 did not evolve backwards."""

    def powers(self, wires: Wires, clock: Clock) -> list[Op]:
        evolutions, *offsets = super().powers(wires, clock)
        calls = placed(body(evolutions), evolutions.qubits)
        return [op for pair in zip_longest(calls, offsets) for op in pair if op]

    def controlled(self, wires: Wires, control: int, time: float) -> list[Op]:
        ops: list[Op] = []
        ends = (moved(self.oracle.evolve(each), wires.row) for each in (0.0, time))
        for step, later in zip(*ends, strict=True):
            if step.kind == "x" or step.angle:
                ops += lower(step, wires.pool)
            if change := later.angle - step.angle:
                controls = (*step.controls, control)
                ops += lower(step._replace(controls=controls, angle=change), wires.pool)
        return cancel(ops)


def as_of_revision(matrix: Matrix, revision: int) -> Matrix:
    """The same matrix, of a type that the compiler encodes as that revision did."""
    if revision == 1 and isinstance(matrix, PauliSum):
        BLOCK_ENCODINGS.setdefault(_FirstRevisionSum, _AlwaysPermuted)
        return _FirstRevisionSum(matrix.labels, matrix.coefficients)
    if revision <= 2 and isinstance(matrix, Oracle):
        EVOLUTIONS.setdefault(_EarlierOracle, _ForwardsOnly)
        return _EarlierOracle(*(getattr(matrix, field.name) for field in fields(matrix)))
    return matrix


def without_parts(circuit: Circuit) -> Circuit:
    """Up to revision 2, rotations were merged across every part, and an attempt was no block."""

    @cache
    def plain(block: Block) -> Block:
        ops = opened(block.ops) if isinstance(block.ops, tuple) else block.ops
        return replace(block, ops=ops, part=False)

    def opened(ops: Iterable[Op]) -> tuple[Op, ...]:
        result: list[Op] = []
        for op in ops:
            if op.block and op.block.name in ("preparation", "thresholding"):
                result += opened(placed(body(op), op.qubits))
            else:
                result.append(op._replace(block=op.block and plain(op.block)))
        return tuple(result)

    stages = (replace(stage, ops=opened(stage.ops), part=False) for stage in circuit.stages)
    return replace(circuit, stages=tuple(stages))
