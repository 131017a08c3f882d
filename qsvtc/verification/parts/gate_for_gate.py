"""Compare a part with the user's own circuit, at any width and with no state.

Gates are taken from both in step. What remains of the emitted ones times the inverse of the user's
is held as small matrices on a few qubits each, and must come to the identity (after Burgholzer and
Wille, arXiv:2004.08420). So gates may have been lowered, merged, cancelled or approximated.
"""

import cmath
import math
from collections import defaultdict, deque
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import groupby

import numpy as np

from qsvtc.arrays import Array, Matrix2, Qubits
from qsvtc.circuit.primitives import Steps
from qsvtc.simulation.fusion import join_runs, restore_toffolis
from qsvtc.simulation.marked_parts import flattened
from qsvtc.simulation.program import SMALL, Condition, H, Measure, Step, X, adjoint, times
from qsvtc.simulation.state import FaultError
from qsvtc.verification.parts.setting import EXACT, Setting

Gate = tuple[Matrix2, Qubits]

_MOST_QUBITS = 8
"""In one matrix of what remains. It grows past this only where the two circuits differ."""
_MOST_CONTROLS = 5
"""More controls than this are held as one qubit, their AND."""


class _DifferentError(Exception):
    pass


def require_same_gates(
    setting: Setting,
    name: str,
    steps: Sequence[Step],
    given: Steps,
    qubits: Sequence[int],
    error: float,
) -> None:
    """Qubit i of the user's circuit is `qubits[i]`. The two may differ by a global phase, and by an
    `error` in all."""
    theirs = _merged(_users_gates(given, qubits))
    remainder, done = _Remainder(EXACT + error), 0
    try:
        fused, _ = join_runs(restore_toffolis(flattened(steps)))
        emitted = _without_scratch(fused, setting.scratch - set(qubits), EXACT + error)
        ours = _Queue(_merged(_phases_together(emitted)))
        for done, gate in enumerate(theirs):  # noqa: B007
            joined = remainder.take(gate, is_users=True)
            while ready := ours.next_within(joined, gate):
                remainder.take(ready, is_users=False)
            remainder.split(gate[1])
        for gate in ours.rest():
            remainder.take(gate, is_users=False)
            remainder.split(gate[1])
        if remainder.distance() > 2 * (EXACT + error):
            raise _DifferentError
    except _DifferentError:
        raise FaultError(
            f"{name} and the user's circuit differ, at or before gate {done + 1:,} of the latter"
        ) from None


def _users_gates(steps: Steps, qubits: Sequence[int]) -> Iterator[Gate]:
    for kind, controls, target, angle in steps:
        cos, sin = math.cos(angle / 2), math.sin(angle / 2)
        matrices: dict[str, Matrix2] = {
            "x": X,
            "ry": (cos, -sin, sin, cos),
            "rz": (cos - 1j * sin, 0, 0, cos + 1j * sin),
            "phase": (1, 0, 0, cmath.exp(1j * angle)),
        }
        if controls + target:
            if max(controls + target) >= len(qubits):
                raise FaultError("the header gives fewer qubits than the user's circuit has")
            yield matrices[kind], tuple(qubits[i] for i in controls + target)


def _ordered_as(gate: Gate, other: Gate) -> Gate:
    """A gate with its qubits in the order of another's, if that does not change it. Controls can be
    listed in any order, and any qubit of a phase can be its target."""
    matrix, qubits = gate
    if set(qubits) == set(other[1]) and (_is_phase(gate) or qubits[-1] == other[1][-1]):
        return matrix, other[1]
    return gate


def _is_phase(gate: Gate) -> bool:
    a, b, _, _ = gate[0]
    return abs(a - 1) + abs(b) < SMALL


def _phases_together(gates: Iterable[Gate]) -> Iterator[Gate]:
    """Phases commute, so in a run of them those on the same qubits can be neighbours."""
    for are_phases, run in groupby(gates, _is_phase):
        ordered = list(run)
        if are_phases:
            ordered.sort(key=lambda gate: sorted(gate[1]))
        yield from ordered


def _merged(gates: Iterable[Gate]) -> list[Gate]:
    """Neighbours on the same qubits as one gate, and without those that do nothing."""
    kept: list[Gate | None] = []
    history: defaultdict[int, list[int]] = defaultdict(lambda: [-1])
    for matrix, qubits in gates:
        latest = history[qubits[0]][-1]
        before = kept[latest] if latest >= 0 else None
        if before:
            matrix, qubits = _ordered_as((matrix, qubits), before)
        if before and before[1] == qubits and all(history[q][-1] == latest for q in qubits):
            matrix, kept[latest] = times(matrix, before[0]), None
            for qubit in qubits:
                history[qubit].pop()
        phase = matrix[0] if len(qubits) == 1 else 1
        if max(abs(matrix[0] - phase), abs(matrix[1]), abs(matrix[3] - phase)) > SMALL:
            for qubit in qubits:
                history[qubit].append(len(kept))
            kept.append((matrix, qubits))
    return list(filter(None, kept))


def _without_scratch(steps: list[Step], scratch: set[int], error: float) -> Iterator[Gate]:
    """Scratch may only hold ANDs of other qubits, and a gate under it is one under all of those."""
    held: dict[int, Qubits] = {}
    for position, (action, qubits) in enumerate(steps):
        if position + 1 < len(steps) and type(steps[position + 1][0]) is Measure:
            # The Hadamard before a measurement may have been joined with phases before it.
            if type(action) is not tuple or qubits != steps[position + 1][1]:
                raise _DifferentError
            action = times(H, action)
        elif type(action) is Condition and position and type(steps[position - 1][0]) is Measure:
            continue
        elif type(action) is Measure and action.anded:
            qubits = (*action.anded, *qubits)
            action = None
        elif not (action is None or type(action) is tuple):
            raise _DifferentError
        *named, target = qubits
        if any(qubit in scratch and qubit not in held for qubit in named):
            continue  # A control is 0.
        controls = tuple(dict.fromkeys(q for qubit in named for q in held.get(qubit, (qubit,))))
        _, b, _, d = matrix = action or X
        if target not in scratch:
            if abs(b) > SMALL and any(target in anded for anded in held.values()):
                raise _DifferentError
            if target in controls:
                yield (1, 0, 0, d), controls
            else:
                yield matrix, (*controls, target)
        elif action is None and controls and target not in held:
            held[target] = controls
        elif action is None and set(held.pop(target, [target])) != set(controls):
            raise _DifferentError
        elif action is not None:
            if abs(b) > error:
                raise _DifferentError
            yield from _phases_on_scratch(matrix, controls, held.get(target))
    if held:
        raise _DifferentError


def _phases_on_scratch(matrix: Matrix2, controls: Qubits, anded: Qubits | None) -> Iterator[Gate]:
    """A diagonal gate on scratch that holds the AND of some qubits, or else 0."""
    a, _, _, d = matrix
    if controls:
        yield (1, 0, 0, a / abs(a)), controls
    if anded:
        yield (1, 0, 0, d / abs(d) / (a / abs(a))), tuple(dict.fromkeys((*anded, *controls)))


class _Queue:
    """The emitted gates. One is ready when no earlier gate on its qubits is left."""

    def __init__(self, gates: list[Gate]) -> None:
        self._gates, self._taken = gates, set[int]()
        self._waiting: defaultdict[int, deque[int]] = defaultdict(deque)
        for position, (_, qubits) in enumerate(gates):
            for qubit in qubits:
                self._waiting[qubit].append(position)

    def next_within(self, wires: set[Hashable], users: Gate) -> Gate | None:
        for qubit in (users[1][-1], *(wire for wire in wires if isinstance(wire, int))):
            if not self._waiting[qubit]:
                continue
            position = self._waiting[qubit][0]
            gate = _ordered_as(self._gates[position], users)
            if wires.issuperset(_wires(gate[1])) and all(
                self._waiting[q][0] == position for q in gate[1]
            ):
                for each in gate[1]:
                    self._waiting[each].popleft()
                self._taken.add(position)
                return gate
        return None

    def rest(self) -> list[Gate]:
        return [gate for position, gate in enumerate(self._gates) if position not in self._taken]


def _wires(qubits: Qubits) -> tuple[Hashable, ...]:
    return qubits if len(qubits) <= _MOST_CONTROLS + 1 else (frozenset(qubits[:-1]), qubits[-1])


class _Remainder:
    """A product of matrices on separate wires. `spent` is what splitting them has neglected."""

    def __init__(self, tolerance: float) -> None:
        self.tolerance, self.spent = tolerance, 0.0
        self._group: dict[Hashable, tuple[Hashable, ...]] = {}
        self._matrices: dict[tuple[Hashable, ...], Array] = {}

    def take(self, gate: Gate, is_users: bool) -> set[Hashable]:
        """Multiply a gate in, and give the wires of the matrix that it is now in."""
        matrix, wires = gate[0], _wires(gate[1])
        self._require_commuting(matrix, wires)
        groups = list(dict.fromkeys(self._group.get(wire, (wire,)) for wire in wires))
        joined = sum(groups, ())
        if len(joined) > _MOST_QUBITS:
            raise _DifferentError
        product = reduce(np.kron, (self._matrices.pop(group, np.eye(2)) for group in groups))
        # The user's inverse multiplies from the right, which is its conjugate on the columns.
        tensor = product.astype(complex).reshape((2,) * 2 * len(joined))
        index: list[int | slice] = [slice(None)] * tensor.ndim
        *controls, target = (joined.index(wire) + len(joined) * is_users for wire in wires)
        for axis in controls:
            index[axis] = slice(1, 2)
        view = np.moveaxis(tensor[tuple(index)], target, -1)
        view[...] = view @ np.reshape(adjoint(matrix) if is_users else matrix, (2, 2)).swapaxes(
            0, 1 - is_users
        )
        self._keep(joined, tensor.reshape(product.shape))
        return set(joined)

    def _require_commuting(self, matrix: Matrix2, wires: Sequence[Hashable]) -> None:
        """The AND of many controls is like a qubit of its own only while none of them is moved."""
        ands = [wire for wire in (*wires, *self._ands) if isinstance(wire, frozenset)]
        if abs(matrix[1]) > self.tolerance and any(wires[-1] in controls for controls in ands):
            raise _DifferentError
        for qubit in wires[0] if isinstance(wires[0], frozenset) else ():
            if group := self._group.get(qubit):
                own = self._matrices[group]
                if np.abs(own - np.diag(own.diagonal())).max() > self.tolerance:
                    raise _DifferentError

    @property
    def _ands(self) -> list[Hashable]:
        return [wire for wire in self._group if isinstance(wire, frozenset)]

    def split(self, qubits: Qubits) -> None:
        """Give each wire near these a matrix of its own if it can have one, or none if it is 1."""
        group = self._group.get(qubits[-1], ())
        for wire in group:
            rest = self._group[wire]
            matrix = self._matrices[rest]
            if len(rest) > 1:
                tensor, axis = matrix.reshape((2,) * 2 * len(rest)), rest.index(wire)
                lines = np.moveaxis(tensor, (axis, axis + len(rest)), (0, 1)).reshape(4, -1)
                left, weights, right = np.linalg.svd(lines, full_matrices=False)
                neglected = math.hypot(*weights[1:]) / weights[0]
                if neglected > self.tolerance:
                    continue
                self.spent += neglected
                side = len(matrix) // 2
                del self._matrices[rest]
                self._keep(
                    rest[:axis] + rest[axis + 1 :], right[0].reshape(side, side) * math.sqrt(side)
                )
                matrix = left[:, 0].reshape(2, 2) * math.sqrt(2)
                self._keep((wire,), matrix)
            if (distance := _from_identity(matrix)) <= self.tolerance:
                self.spent += distance
                del self._matrices[(wire,)], self._group[wire]

    def distance(self) -> float:
        return self.spent + sum(map(_from_identity, self._matrices.values()))

    def _keep(self, wires: tuple[Hashable, ...], matrix: Array) -> None:
        self._matrices[wires] = matrix
        self._group.update(dict.fromkeys(wires, wires))


def _from_identity(matrix: Array) -> float:
    """The root-mean-square distance on a basis, up to a phase."""
    phase = cmath.exp(1j * cmath.phase(matrix.trace()))
    return float(np.linalg.norm(matrix - phase * np.eye(len(matrix))) / math.sqrt(len(matrix)))
