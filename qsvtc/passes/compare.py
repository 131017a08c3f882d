"""From `value` to an amplitude proportional to it, by an inequality test and with no rotation
(Sanders et al., arXiv:1807.03206)."""

from qsvtc.arithmetic import reversible
from qsvtc.arrays import Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, each
from qsvtc.circuit.wires import Pool


def compare(value: Qubits, test: Qubits, flag: int, pool: Pool, cost: CostModel) -> list[Op]:
    """Of the equally likely numbers in `test`, exactly `value` are below `value`. So where `test`
    is back at 0, the flag is 1 with the amplitude value / 2^bits."""
    below = reversible.less_than(len(value), cost.prefers_ands)
    with pool.borrow(below.scratch) as scratch:
        call = below.block.on((*test, *value, flag, *scratch))
    return [*each("h", test), call, *each("h", test)]


def compare_cost(bits: int, cost: CostModel) -> int:
    return cost.of(reversible.less_than(bits, cost.prefers_ands).block.ops)
