"""The equal superposition of the first n numbers, with no other qubit (Shukla and Vedula,
arXiv:2306.11747)."""

import math
from collections.abc import Iterator
from itertools import pairwise

from qsvtc.arrays import Qubits
from qsvtc.circuit.ir import Op, gate, rotation


def uniform(count: int, qubits: Qubits) -> Iterator[list[Op]]:
    """The gates in groups, one for each qubit from the lowest. No later group touches that qubit.

    The numbers below `count` fall into one run for each 1 in its binary form. The shortest run,
    which is the last, is made first; each further 1 then splits off the weight of all longer runs.
    """
    ones = [bit for bit in range(count.bit_length()) if count >> bit & 1]
    for qubit in qubits[: ones[0]]:
        yield [gate("h", qubit)]
    for low, high in pairwise(ones):
        # Where `high` stays 1, the number lies in the run of `low` or in a shorter one.
        angle = -2 * math.acos(math.sqrt(2**low / (count >> low << low)))
        split = [rotation("ry", angle, qubits[high])]
        if low != ones[0]:
            split = _unless(qubits[low], angle, qubits[high])
        ops = [gate("x", qubits[high]), *split]
        for qubit in qubits[low:high]:
            yield ops + _unless(qubits[high], math.pi / 2, qubit)
            ops = []
    if len(ones) > 1:
        yield []


def _unless(control: int, angle: float, target: int) -> list[Op]:
    return [gate("x", control), rotation("cry", angle, control, target), gate("x", control)]
