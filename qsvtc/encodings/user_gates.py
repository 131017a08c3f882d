"""Block encodings made from a user's circuit. Its gates are inlined, so no names can clash."""

import math
from functools import cached_property

from qsvtc.arrays import Qubits
from qsvtc.blocks.controls import conjunction
from qsvtc.circuit.cancellation import cancel
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, gate, inverse
from qsvtc.circuit.primitives import (
    Primitive,
    Steps,
    global_phase,
    moved,
    qubits_of,
    without_global_phase,
)
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.block import BlockEncoding
from qsvtc.encodings.mirrors import mirrored
from qsvtc.oracles.user_block import BlockCircuit, PreparedState
from qsvtc.synthesis.many_controls import lower


class UserBlock(BlockEncoding):
    """The user's own block encoding. Its scratch comes from the pool, so nothing tests it."""

    matrix: BlockCircuit

    def __init__(self, matrix: BlockCircuit, cost: CostModel) -> None:
        self.matrix, self.cost = matrix, cost
        self.system, self.scale = matrix.system, matrix.scale
        self.ancillas = matrix.width - matrix.system - len(matrix.scratch)

    @cached_property
    def _steps(self) -> Steps:
        return _with_hadamards(self.matrix.steps)

    @cached_property
    def _mirrored(self) -> set[int]:
        return mirrored(self._steps)

    def gates(
        self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None = None
    ) -> list[Op]:
        with pool.borrow(len(self.matrix.scratch)) as scratch:
            return _plain(self._placed(system + ancillas + scratch, control), pool, self.cost)

    def _placed(self, qubits: Qubits, control: int | None) -> Steps:
        steps = moved(self._steps, qubits)
        if control is not None:
            steps = [
                step if i in self._mirrored else step._replace(controls=(control, *step.controls))
                for i, step in enumerate(steps)
            ]
            steps.append(Primitive("phase", (control,), (), global_phase(self.matrix.steps)))
        return steps


class DensityBlock(BlockEncoding):
    """A A† / norm² from a circuit G for vec(A): prepare a second copy on the ancillas, swap its
    row qubits with the system, and undo G (Low and Chuang, arXiv:1610.06546, Lemma 7)."""

    matrix: PreparedState
    squared = True
    has_state = True

    def __init__(self, matrix: PreparedState, cost: CostModel) -> None:
        self.matrix, self.cost = matrix, cost
        self.system, self.ancillas = matrix.row_qubits, matrix.row_qubits + matrix.col_qubits
        self.scale = matrix.norm

    def state(self, row: Qubits, col: Qubits, pool: Pool) -> list[Op]:
        return self._prepare("oracle_prepare", "the user's gate for vec(A)", row + col, pool)

    def gates(
        self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None = None
    ) -> list[Op]:
        copy = self._prepare("oracle_copy", "a second copy of vec(A)", ancillas, pool)
        swaps: list[Op] = []
        for qubit, twin in zip(system, ancillas[: self.system], strict=True):
            middle = gate("cx", qubit, twin)
            if control is not None:
                middle = gate("ccx", control, qubit, twin)
            swaps += [gate("cx", twin, qubit), middle, gate("cx", twin, qubit)]
        return copy + swaps + inverse(copy)

    def _prepare(self, name: str, doc: str, qubits: Qubits, pool: Pool) -> list[Op]:
        steps = moved(_with_hadamards(self.matrix.prepare), qubits)
        return enclose(name, doc, _plain(steps, pool, self.cost))


def _with_hadamards(steps: Steps) -> Steps:
    """The steps that touch a qubit, with an Ry(π/2) and the X after it as one step of the kind
    `h`. That is one gate in place of two, and is plainly its own inverse."""
    fused: list[Primitive] = []
    for step in without_global_phase(steps):
        ry = Primitive("ry", (), step.target, math.pi / 2)
        is_x = step.kind == "x" and not step.controls
        if is_x and fused[-1:] == [ry]:
            fused[-1] = Primitive("h", (), step.target)
        elif step.kind == "x" or step.angle:
            fused.append(step)
    return fused


def _plain(steps: Steps, pool: Pool, cost: CostModel) -> list[Op]:
    return cancel(op for step in steps for op in _lower(step, pool, cost))


def _lower(step: Primitive, pool: Pool, cost: CostModel) -> list[Op]:
    if step.kind == "h":
        if not step.controls:
            return [gate("h", *step.target)]
        frame = lower(Primitive("ry", (), step.target, math.pi / 4), pool)
        return frame + lower(step._replace(kind="x"), pool) + inverse(frame)
    if step.kind == "x" or len(qubits_of(step)) <= 2 or not cost.approximates_rotations:
        return lower(step, pool)
    # Where rotations are dear, ANDs of the controls beat a rotation for each of their parities.
    with conjunction(step.controls, pool) as (chain, line):
        return chain + lower(step._replace(controls=(line,)), pool) + inverse(chain)
