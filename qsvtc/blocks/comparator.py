"""Compare a register with a constant. Two registers are compared by the adder's carry out."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from qsvtc.arrays import Qubits
from qsvtc.circuit.gate_table import AND
from qsvtc.circuit.ir import Op, each, gate
from qsvtc.circuit.wires import Pool


def deciding_bits(bound: int, register: Sequence[int]) -> Sequence[int]:
    """The qubits that affect the comparison: those from the bound's lowest 1 up. The bound is
    positive and fits the register."""
    return register[(bound & -bound).bit_length() - 1 :]


def comparison_steps(
    bound: int, register: Sequence[int], outputs: Sequence[int], toffoli: str = AND
) -> list[list[Op]]:
    """A chain of ANDs and ORs from below, with a clean output for each deciding bit but the first.
    The last output, or else that one bit, says whether the register holds `bound` or more."""
    so_far, *higher = deciding_bits(bound, register)
    steps = []
    for bit, (qubit, out) in enumerate(
        zip(higher, outputs, strict=True), len(register) - len(higher)
    ):
        step = [gate(toffoli, so_far, qubit, out)]
        if not bound >> bit & 1:
            de_morgan = each("x", (so_far, qubit))
            step = [*de_morgan, *step, *de_morgan, gate("x", out)]
        steps.append(step)
        so_far = out
    return steps


@contextmanager
def at_least(bound: int, register: Qubits, pool: Pool) -> Iterator[tuple[list[Op], int]]:
    """Gates that set one qubit where the register holds `bound` or more, and that qubit. The caller
    undoes the gates."""
    deciding = deciding_bits(bound, register)
    with pool.borrow(len(deciding) - 1) as outputs:
        steps = comparison_steps(bound, register, outputs)
        yield [op for step in steps for op in step], (deciding[0], *outputs)[-1]
