"""What can be checked of a user's `evolve` alone: that it is exp(i H t), and how large H is.

Qubits that no gate joins are simulated apart, and those that no gate touches not at all.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.primitives import Steps, global_phase, groups, inverted, qubits_of, within
from qsvtc.circuit.simulator import TooMuchWork, Work, apply, dense_work, run
from qsvtc.matrices.matrix import MismatchError

TOLERANCE = 1e-4
"""The distance between two unit vectors that counts as a difference. It passes angles that were
written to six digits, and lies below any error that the circuit is planned for."""
INSTANT = 1e-6
"""A time, in units of 1 / `sigma_max`², in which no phase wraps even if the bound is far out."""
_DOUBLED_TIMES = (757.1, 2.9)
"""In the same units. A clock's bits evolve for about 2π, 4π, 8π and so on, so these are near the
times of its ninth bit, where fine Trotter steps show too, and of its first."""
_EXPANSION_WORK = 3000
"""For working out one step of `evolve` at a new time."""
_SORTING_WORK = 100
"""For finding whether one step is on a group of qubits."""
_DENSE_QUBITS = 20
_CONE_QUBITS = 14
_BASIS_STATES = 8
_GENERATOR_QUBITS = 8


@dataclass(frozen=True, eq=False)
class Evolution:
    """The gates for each time, and the bound on σ₁ that sets the times of the clock.

    The circuit controls only what changes with the time, so a constant phase does no harm.
    """

    steps: Callable[[float], Steps]
    bound: float

    @cached_property
    def groups(self) -> list[list[int]]:
        return groups(self.steps(0.0))

    def at(self, time: float, work: Work) -> Steps:
        work.spend(_EXPANSION_WORK * len(self.steps(0.0)))
        return self.steps(time)

    def constant_phase(self, work: Work) -> float:
        """The φ for which e(0) is exp(iφ) times the identity. Raises if there is none."""
        distance, phase = departure(self.steps(0.0), work)
        if distance > TOLERANCE:
            raise MismatchError(
                f"`evolve` is not the identity at t = 0 (off by {distance:.2g})",
                "undo every change of basis that it makes",
            )
        return phase

    def check_doubling(self, work: Work) -> None:
        """Raises unless e(t)e(t) is e(2t), on a few states."""
        constant = self.constant_phase(work)
        for time in _DOUBLED_TIMES:
            repeated, doubled = self._both_ways(time, work)
            distance, phase = departure([*repeated, *inverted(doubled)], work)
            self._judge(distance + abs(cmath.exp(1j * (phase - constant)) - 1), time)

    def check_doubling_locally(self, work: Work) -> None:
        """The same test on what single qubits see of it, from both ends inwards. It can find a
        fault in a shallow circuit of any width, but cannot show that there is none."""
        time = _DOUBLED_TIMES[0]
        circuits = self._both_ways(time, work)
        touched = sorted(qubit for group in self.groups for qubit in group)
        for i in range(len(touched)):
            qubit = touched[-1 - i // 2 if i % 2 else i // 2]
            work.spend(_SORTING_WORK * sum(map(len, circuits)))
            cones = [_light_cone(steps, qubit) for steps in circuits]
            others = {other for cone in cones for step in cone for other in qubits_of(step)}
            qubits = [qubit, *sorted(others - {qubit})]
            if len(qubits) <= _CONE_QUBITS:
                work.spend(sum(dense_work(cone, 1 << len(qubits)) for cone in cones))
                start = random_states(1 << len(qubits), 1)
                one, other = (_first_qubit(apply(within(cone, qubits), start)) for cone in cones)
                self._judge(float(np.linalg.norm(one - other)), time)

    def _both_ways(self, time: float, work: Work) -> tuple[Steps, Steps]:
        """e(t)e(t) and e(2t)."""
        once, twice = (self.at(factor * time / self.bound**2, work) for factor in (1, 2))
        return [*once, *once], twice

    def _judge(self, miss: float, time: float) -> None:
        if miss > TOLERANCE:
            raise MismatchError(
                f"`evolve` is not an exact evolution: e(t)e(t) is not e(2t) (off by {miss:.2g} at "
                f"t = {time / self.bound**2:.3g}), as happens with Trotter steps",
                "give a circuit that is exact at every t, or a block encoding, or `prepare` alone",
            )

    def extreme_eigenvalues(self, work: Work) -> tuple[float, float]:
        """The lowest and highest eigenvalue of H."""
        time = INSTANT / self.bound**2
        steps = [*inverted(self.steps(0.0)), *self.at(time, work)]
        ends = np.full(2, global_phase(steps))
        for group in self.groups:
            if len(group) > _GENERATOR_QUBITS:
                raise TooMuchWork
            side, inner = 1 << len(group), part(steps, group, work)
            work.spend(dense_work(inner, side**2) + side**3)
            change = apply(inner, np.eye(side))
            ends += np.linalg.eigvalsh((change - change.conj().T) / 2j)[[0, -1]]
        return float(ends[0]) / time, float(ends[1]) / time


def departure(steps: Steps, work: Work) -> tuple[float, float]:
    """How far a circuit is from a multiple of the identity, and the phase of that multiple.

    It is tried on a random state or, if that is too much work, on a sum of a few basis states.
    """
    distance, phase = 0.0, global_phase(steps)
    for group in groups(steps):
        inner, size = part(steps, group, work), 1 << len(group)
        if len(group) <= _DENSE_QUBITS and dense_work(inner, size) <= work.left:
            work.spend(dense_work(inner, size))
            before = random_states(size, 1)
            after = apply(inner, before)
        else:
            before, after = _on_basis_states(inner, len(group), work)
        angle = float(np.angle(np.vdot(before, after)))
        distance = math.hypot(distance, np.linalg.norm(after - cmath.exp(1j * angle) * before))
        phase += angle
    return distance, phase


def part(steps: Steps, qubits: list[int], work: Work) -> Steps:
    """The steps `within` some qubits, with the search charged to `work`."""
    work.spend(_SORTING_WORK * len(steps))
    return within(steps, qubits)


def random_states(size: int, count: int) -> Array:
    """Unit columns, the same in every run."""
    real, imaginary = np.random.default_rng(0).normal(size=(2, size, count))
    states = real + 1j * imaginary
    return np.asarray(states / np.linalg.norm(states, axis=0))


def _on_basis_states(steps: Steps, width: int, work: Work) -> tuple[Array, Array]:
    """A state before and after the steps, over the same entries. The last holds the norm of all
    that has moved elsewhere."""
    bits = np.random.default_rng(0).integers(2, size=(_BASIS_STATES, width))
    starts = sorted({int("".join(map(str, row)), 2) for row in bits})
    before = random_states(len(starts), 1)[:, 0]
    keys, values = run(steps, np.array(starts, object), before, width, work)
    found = [keys == start for start in starts]
    strayed = np.linalg.norm(values[~np.any(found, axis=0)])
    return np.append(before, 0), np.array([*(values[where].sum() for where in found), strayed])


def _light_cone(steps: Steps, qubit: int) -> Steps:
    """The steps that can change what a qubit ends as."""
    cone, reached = [], {qubit}
    for step in reversed(steps):
        if not reached.isdisjoint(qubits_of(step)):
            cone.append(step)
            reached.update(qubits_of(step))
    return cone[::-1]


def _first_qubit(state: Array) -> Array:
    """Its density matrix."""
    pairs = state.reshape(-1, 2)
    return np.asarray(pairs.T @ pairs.conj())
