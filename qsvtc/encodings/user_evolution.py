"""A matrix given by the user's gates. They are inlined, so their names cannot clash with ours."""

import math
from functools import cached_property

from qsvtc.analysis.clock import Clock
from qsvtc.circuit.cancellation import cancel
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, gate, rotation
from qsvtc.circuit.primitives import Primitive, moved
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
        ops = [op for step in moved(self.oracle.prepare, data) for op in lower(step, wires.pool)]
        return enclose("oracle_prepare", "the user's gate for vec(A)", cancel(ops))

    def powers(self, wires: Wires, clock: Clock) -> list[Op]:
        evolutions: list[Op] = []
        offsets: list[Op] = []
        for i, qubit in enumerate(wires.clock):
            angle = 2 * math.pi / 2 ** (i + 1)
            time = angle * clock.span / self.oracle.sigma_max**2
            doc = f"the user's evolution for t = {time:.12g}, controlled"
            evolutions += enclose(f"oracle_evolve{i}", doc, self.controlled(wires, qubit, time))
            offsets += [rotation("rz", angle * clock.offset, qubit)] if clock.offset else []
        doc = "an evolution for each bit of the time"
        return enclose("oracle_evolutions", doc, evolutions, part=True) + offsets

    def controlled(self, wires: Wires, control: int, time: float) -> list[Op]:
        """evolve(time/2) if `control` is set, and else evolve(-time/2).

        That takes fewer rotations than a controlled evolve(time), and differs from it only by an
        evolution that undoing the phase estimation undoes. Only what depends on the time needs the
        control. A global phase becomes a rotation of the control, which no reader can drop.
        """
        ops: list[Op] = []
        ends = (moved(self.oracle.evolve(half), wires.row) for half in (-time / 2, time / 2))
        for backwards, step in zip(*ends, strict=True):
            mean, change = (step.angle + backwards.angle) / 2, step.angle - backwards.angle
            if step.kind == "x" or mean:
                ops += lower(step._replace(angle=mean), wires.pool)
            if change and step.target:
                flip = gate("cx", control, *step.target)
                ops += [flip, *lower(step._replace(angle=-change / 2), wires.pool), flip]
            elif change:
                ops += lower(Primitive("rz", step.controls, (control,), change), wires.pool)
        return cancel(ops)

    def powers_cost(self, bits: int) -> int:
        return bits * self._power_cost

    @cached_property
    def _power_cost(self) -> int:
        wires = self.wires(Widths(clock=1))
        return self.cost.of(self.controlled(wires, wires.clock[0], 0.7 / self.oracle.sigma_max**2))


EVOLUTIONS: dict[type[Oracle], type[OracleGates]] = {Oracle: OracleGates}
