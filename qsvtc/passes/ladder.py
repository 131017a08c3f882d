"""The paper's Ry ladder (Section III B): from a register that holds y to the amplitude sin(αy)."""

from collections.abc import Mapping

from qsvtc.arrays import Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, rotation


def ladder(
    alpha: float, value: Qubits, flag: int, known: Mapping[int, int] | None = None
) -> list[Op]:
    """Rotations by α, α/2, ... under the bits of y. A qubit of `known` value needs no control."""
    known = known or {}
    ops = []
    for i, qubit in enumerate(reversed(value)):
        if qubit not in known:
            ops.append(rotation("cry", alpha / 2**i, qubit, flag))
        elif known[qubit]:
            ops.append(rotation("ry", alpha / 2**i, flag))
    return ops


def ladder_cost(bits: int, cost: CostModel) -> int:
    """Each rung is two rotations, but the uncontrolled halves of all merge into one."""
    return cost.count(cx=2 * bits, rotations=bits + 1)
