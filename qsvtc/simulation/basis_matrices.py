"""The gates at either end of a circuit that act on one small register alone, as a matrix.

The singular bases are most of a file: a quarter of a million gates each at 512×512. Neighbouring
gates on a few qubits are multiplied out as a small matrix, those as a larger one, and so on up, so
that only a few dozen products are of the full size.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array, Qubits
from qsvtc.records import Header
from qsvtc.simulation.program import Multiplexed, Step, X, is_gate

MAX_QUBITS = 11
"""The widest register whose gates are taken as a matrix, which then has 64 MB."""
_LEAF_QUBITS = 5
"""Up to this width, a gate costs little more than the call of NumPy."""
_NARROWER = 2
"""How many qubits fewer each level has. A Shannon decomposition has 16 parts of that width."""


def narrow_registers(header: Header) -> list[list[int]]:
    """`row` and `col`, or nothing in the place of one whose last gates are too wide for a matrix.
    In Schmidt form they meet only as many columns as the rank, so a longer side does no harm."""
    registers = [header["layout"]["row"], header["layout"]["col"]]
    if header["encoding"]["kind"] == "schmidt":
        return registers
    return [register if len(register) <= MAX_QUBITS else [] for register in registers]


def split_ending(
    steps: Sequence[Step], registers: Sequence[Sequence[int]]
) -> tuple[list[Step], list[list[Step]]]:
    """The steps that must come first, and for each register the gates that act on it alone and can
    wait until the end."""
    endings: list[list[Step]] = [[] for _ in registers]
    owner = {
        qubit: ending
        for register, ending in zip(registers, endings, strict=True)
        for qubit in register
    }
    if not owner:
        return list(steps), endings
    others: list[Step] = []
    homes: dict[Qubits, list[Step]] = {}
    for step in reversed(steps):
        action, qubits = step
        home = homes.get(qubits)
        is_unitary = is_gate(action) or type(action) is Multiplexed
        if home is None or not is_unitary:
            home = owner.get(qubits[0], others) if qubits and is_unitary else others
            if any(owner.get(qubit) is not home for qubit in qubits):
                home = others
            if home is others and not owner.keys().isdisjoint(qubits):
                # Nothing earlier on these qubits can wait any more.
                owner = {qubit: ending for qubit, ending in owner.items() if qubit not in qubits}
                homes.clear()
            homes[qubits] = home
        home.append(step)
    return others[::-1], [ending[::-1] for ending in endings]


def split_beginning(
    steps: Sequence[Step], register: Sequence[int]
) -> tuple[list[Step], list[Step]]:
    """The gates that act on a register alone and can come first, and the other steps."""
    others, (beginning,) = split_ending(steps[::-1], [register])
    return beginning[::-1], others[::-1]


def applied(steps: Sequence[Step], register: Sequence[int], matrix: Array) -> Array:
    """The gates times a matrix whose rows the register numbers."""
    used = np.flatnonzero(matrix.any(axis=1))
    if not steps or not len(used):
        return matrix
    return np.asarray(columns_of(steps, register, used) @ matrix[used])


def columns_of(steps: Sequence[Step], register: Sequence[int], codes: Array) -> Array:
    """What the gates make of each of the register's `codes`, as the columns of a matrix. Any table
    among them is one of phases."""
    columns = np.zeros((1 << len(register), len(codes)))
    columns[codes, np.arange(len(codes))] = 1
    for is_table, run in groupby(steps, lambda step: type(step[0]) is Multiplexed):
        if not is_table:
            columns = _product(list(run), tuple(register), columns, shown=True)
            continue
        for phases, qubits in run:
            rows = np.arange(len(columns))
            places = enumerate(map(register.index, qubits))
            codes = np.sum([(rows >> place & 1) << i for i, place in places], axis=0)
            columns = columns * phases.table[[0, 3]].ravel()[codes, None]
    return columns


def _product(steps: Sequence[Step], qubits: Qubits, matrix: Array, shown: bool = False) -> Array:
    """The gates times a matrix whose rows `qubits` number."""
    if len(qubits) <= _LEAF_QUBITS:
        return _gate_by_gate(steps, qubits, matrix)
    # With few columns, a wide part would cost more to build than it saves.
    balanced = matrix.size.bit_length() // 2
    width = max(min(len(qubits), balanced) - _NARROWER, _LEAF_QUBITS)
    parts = list(_parts(steps, width))
    for support, part in progress.track(parts, len(parts), "applying a basis") if shown else parts:
        product = _product(part, support, np.eye(1 << len(support)))
        matrix = _times(product, [qubits.index(qubit) for qubit in support], matrix)
    return matrix


def _parts(steps: Sequence[Step], width: int) -> Iterator[tuple[Qubits, Sequence[Step]]]:
    """Runs of gates on at most `width` qubits, each after those qubits."""
    support: set[int] = set()
    start = 0
    for position, (_, qubits) in enumerate(steps):
        if not support.issuperset(qubits):
            if len(support.union(qubits)) > width:
                yield tuple(sorted(support)), steps[start:position]
                support, start = set(), position
            support.update(qubits)
    if support:
        yield tuple(sorted(support)), steps[start:]


def _times(small: Array, bits: list[int], matrix: Array) -> Array:
    """`small` on the given bits of the row index, times `matrix`."""
    width = len(matrix).bit_length() - 1
    axes = [width - 1 - bit for bit in reversed(bits)]
    axes += [axis for axis in range(width) if axis not in axes]
    order = np.arange(len(matrix)).reshape([2] * width).transpose(axes).ravel()
    product = small @ matrix[order].reshape(len(small), -1)
    return np.asarray(product.reshape(matrix.shape)[np.argsort(order)])


def _gate_by_gate(steps: Sequence[Step], qubits: Qubits, matrix: Array) -> Array:
    """Real gates keep the matrix real, which makes every product above four times as quick."""
    gates = np.array([gate or X for gate, _ in steps], complex).reshape(-1, 2, 2)
    if not gates.imag.any():
        gates = gates.real.copy()
    shape = matrix.shape
    for gate, (action, operands) in zip(gates, steps, strict=True):
        below, flipped, active = _pattern(qubits, operands)
        if action is None:
            matrix = matrix.take(flipped, axis=0)
            continue
        product = (gate @ matrix.reshape(-1, 2, below * shape[1])).reshape(shape)
        matrix = product if len(operands) == 1 else np.where(active, product, matrix)
    return matrix


@lru_cache(maxsize=1 << 14)
def _pattern(qubits: Qubits, operands: Qubits) -> tuple[int, Array, Array]:
    """The value of a gate's target bit, each row's partner under a flip, and where it acts."""
    *controls, target = (1 << qubits.index(operand) for operand in operands)
    rows = np.arange(1 << len(qubits))
    active = rows & sum(controls) == sum(controls)
    return target, np.where(active, rows ^ target, rows), active[:, None]
