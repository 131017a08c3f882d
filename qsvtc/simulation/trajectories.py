"""The chance of each outcome under noise, as an average over runs with randomly drawn faults."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array, Qubits
from qsvtc.simulation.faults import PAULIS, NoisyCircuit

_FUSED_QUBITS = 4
"""Neighbouring gates on this many qubits are applied as one matrix."""
_BATCH_AMPLITUDES = 2**20
"""Trajectories run side by side, as many as have this many amplitudes together."""
_OVERHEAD_QUBITS = 8
"""On fewer qubits than this, drawing the faults takes longer than applying the gates."""

Faults = dict[int, list[tuple[int, int]]]
"""For a gate's position, each trajectory in which it fails, and with which Pauli."""


def work(qubits: int, two_qubit_gates: int) -> int:
    """What the time of one trajectory is in proportion to."""
    return max(two_qubit_gates, 1) << max(qubits, _OVERHEAD_QUBITS)


def outcome_chances(
    circuit: NoisyCircuit, trajectories: int, random: np.random.Generator, label: str
) -> Array:
    """Indexed by the outcome, with bit 0 lowest. Each trajectory has at least one fault. The runs
    without any share one simulation, and get their exact weight."""
    groups = list(_groups(circuit))
    faultless = float(np.prod(1 - circuit.fault_chances))
    weights = np.array([faultless])
    if faultless < 1:
        weights = np.append(weights, np.full(trajectories, (1 - faultless) / trajectories))
    size = max(_BATCH_AMPLITUDES >> circuit.width, 1)
    starts, chances = range(0, len(weights), size), np.zeros(2**circuit.width)
    for start in progress.track(starts, len(starts), label):
        part = weights[start : start + size]
        faults = _drawn(circuit, range(start == 0, len(part)), random)
        chances += part @ np.square(np.abs(_final_states(circuit, groups, faults, len(part))))
    chances = chances.reshape(-1, 2 ** len(circuit.readout)).sum(axis=0)
    for bit, error in enumerate(circuit.readout):
        pairs = chances.reshape(-1, 2, 2**bit)
        chances = ((1 - error) * pairs + error * pairs[:, ::-1]).ravel()
    return np.asarray(chances / chances.sum())


def _drawn(circuit: NoisyCircuit, trajectories: range, random: np.random.Generator) -> Faults:
    """The first faults are spread evenly over their distribution, which steadies the average."""
    chances, count = circuit.fault_chances, len(trajectories)
    failed_by = 1 - np.cumprod(1 - chances)
    quantiles = (np.arange(count) + random.random(count)) / count
    faults: Faults = defaultdict(list)
    for trajectory, quantile in zip(trajectories, quantiles, strict=True):
        first = int(np.searchsorted(failed_by, quantile * failed_by[-1], side="right"))
        later = np.flatnonzero(random.random(len(chances)) < chances)
        for position in (first, *later[later > first].tolist()):
            kinds = circuit.gates[position].faults[1:].cumsum()
            pauli = 1 + int(np.searchsorted(kinds, random.random() * kinds[-1]))
            faults[position].append((trajectory, pauli))
    return faults


def _groups(circuit: NoisyCircuit) -> Iterator[tuple[Qubits, list[int]]]:
    """The qubits of each group of gates to fuse, and the gates' positions. A one-qubit gate waits
    for the next two-qubit gate on its qubit."""
    waiting: dict[int, list[int]] = defaultdict(list)
    runs = []
    for position, gate in enumerate(circuit.gates):
        if len(gate.qubits) == 1:
            waiting[gate.qubits[0]].append(position)
        else:
            before = [earlier for qubit in gate.qubits for earlier in waiting.pop(qubit, [])]
            runs.append((gate.qubits, [*before, position]))
    runs += [((qubit,), positions) for qubit, positions in waiting.items()]
    qubits: set[int] = set()
    fused: list[int] = []
    for operands, positions in runs:
        if len(qubits.union(operands)) > _FUSED_QUBITS:
            yield tuple(sorted(qubits)), fused
            qubits, fused = set(), []
        qubits.update(operands)
        fused += positions
    yield tuple(sorted(qubits)), fused


def _final_states(
    circuit: NoisyCircuit, groups: list[tuple[Qubits, list[int]]], faults: Faults, count: int
) -> Array:
    """One row for each trajectory. A fault inside a group is moved to before it, as W† P W, where W
    is the group's gates up to the fault."""
    states = np.zeros((2**circuit.width, count), np.complex64)
    states[0] = 1
    order = list(range(circuit.width))
    for qubits, positions in groups:
        wanted = [qubit for qubit in order if qubit not in qubits] + list(qubits)
        states = _reordered(states, order, wanted).reshape(2 ** len(qubits), -1, count)
        order, product = wanted, np.eye(len(states), dtype=complex)
        for position in positions:
            gate = circuit.gates[position]
            places = [qubits.index(qubit) for qubit in gate.qubits]
            product = _applied(gate.matrix, places, product)
            for trajectory, pauli in faults.get(position, ()):
                moved = product.conj().T @ _applied(PAULIS[len(places)][pauli], places, product)
                states[..., trajectory] = moved @ states[..., trajectory]
        states = product.astype(np.complex64) @ states.reshape(len(states), -1)
    return _reordered(states, order, sorted(order)).reshape(-1, count).T


def _reordered(rows: Array, order: list[int], wanted: list[int]) -> Array:
    """`rows` with the bits of its row index in another order. Both orders start at the lowest."""
    axes = [order[::-1].index(qubit) for qubit in reversed(wanted)]
    return rows.reshape(*[2] * len(order), -1).transpose(*axes, len(order))


def _applied(matrix: Array, places: list[int], product: Array) -> Array:
    """`product`, followed by a gate on some bits of its row index."""
    if len(places) == 1:
        rows = product.reshape(-1, 2, len(product) << places[0])
        return np.asarray(matrix @ rows).reshape(product.shape)
    order = list(range(len(product).bit_length() - 1))
    wanted = [bit for bit in order if bit not in places] + places
    rows = matrix @ _reordered(product, order, wanted).reshape(len(matrix), -1)
    return _reordered(rows, wanted, order).reshape(product.shape)
