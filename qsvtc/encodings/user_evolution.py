"""A matrix given by the user's gates. They are inlined, so their names cannot clash with ours."""

import math
from functools import cached_property

from qsvtc.analysis.clock import Clock
from qsvtc.arrays import Qubits
from qsvtc.circuit.cancellation import cancel
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, rotation
from qsvtc.circuit.primitives import Primitive
from qsvtc.encodings.encoding import Evolving, Input, Widths, Wires
from qsvtc.oracles.oracle import Oracle
from qsvtc.synthesis.many_controls import lower


class OracleGates(Evolving):
    kind = "evolution"

    def __init__(self, oracle: Oracle, input: Input, cost: CostModel) -> None:
        super().__init__(oracle.row_qubits, oracle.col_qubits, input, cost)
        self.oracle = oracle

    def prepare(self, wires: Wires) -> list[Op]:
        data = wires.row + wires.col
        ops = [op for step in self.oracle.prepare for op in lower(_on(step, data), wires.pool)]
        return enclose("oracle_prepare", "the user's gate for vec(A)", cancel(ops))

    def powers(self, wires: Wires, clock: Clock) -> list[Op]:
        ops: list[Op] = []
        for i, qubit in enumerate(wires.clock):
            turns = 2 * math.pi / 2 ** (i + 1)
            time = turns * clock.span / self.oracle.sigma_max**2
            doc = f"the user's evolution for t = {time:.12g}, controlled"
            ops += enclose(f"oracle_evolve{i}", doc, self.controlled(wires, qubit, time))
            ops += [rotation("rz", turns * clock.offset, qubit)] if clock.offset else []
        return ops

    def controlled(self, wires: Wires, control: int, time: float) -> list[Op]:
        """evolve(time) if `control` is set, else evolve(0), which is the identity.

        So only what depends on the time needs the control. A global phase of the evolution becomes
        a rotation of the control, which no reader can drop.
        """
        ops: list[Op] = []
        for rest, moved in zip(self.oracle.evolve(0.0), self.oracle.evolve(time), strict=True):
            step = _on(rest, wires.row)
            if step.kind == "x" or step.angle:
                ops += lower(step, wires.pool)
            if change := moved.angle - rest.angle:
                controls = (*step.controls, control)
                ops += lower(step._replace(controls=controls, angle=change), wires.pool)
        return cancel(ops)

    def powers_cost(self, bits: int) -> int:
        return bits * self._power_cost

    @cached_property
    def _power_cost(self) -> int:
        wires = self.wires(Widths(clock=1))
        return self.cost.of(self.controlled(wires, wires.clock[0], 0.7 / self.oracle.sigma_max**2))


def _on(step: Primitive, qubits: Qubits) -> Primitive:
    controls, target = (tuple(qubits[i] for i in part) for part in (step.controls, step.target))
    return step._replace(controls=controls, target=target)
