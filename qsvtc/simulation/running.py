"""Take a state through a program's steps, along one branch of its measurements."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from qsvtc import progress
from qsvtc.simulation import basis_matrices
from qsvtc.simulation.fusion import join_runs, restore_toffolis
from qsvtc.simulation.multiplexors import gather_multiplexors
from qsvtc.simulation.program import Condition, H, Measure, Program, Step, Z
from qsvtc.simulation.state import State

Draw = Callable[[], float]
"""Gives a number between 0 and 1 for each measurement, which reads 1 if its chance is greater."""

_UNEVEN = 4
"""One rotation's error may be this many times the mean over all the rotations."""
_IMPOSSIBLE = 1e-12
"""An outcome with less chance than this is rounding error, and is never taken."""


@dataclass(frozen=True)
class Fused:
    """A program in the form that runs quickest: `beginning`, `steps`, then each of `endings`.

    `rotation_error` is the most that one approximated rotation is taken to be off its axis.
    """

    steps: list[Step]
    synthesis_error: float
    rotation_error: float
    beginning: list[Step] = field(default_factory=list)
    endings: list[list[Step]] = field(default_factory=list)

    @property
    def measurements(self) -> list[Measure]:
        return [action for action, _ in self.steps if type(action) is Measure]


def fuse(program: Program, first: Sequence[int] = (), last: Sequence[Sequence[int]] = ()) -> Fused:
    """The gates at the start on the register `first` alone are set apart, as are those at the end
    on each register of `last`."""
    steps, endings = basis_matrices.split_ending(program.steps, last)
    beginning, steps = basis_matrices.split_beginning(steps, first)
    joined = [join_runs(part) for part in (restore_toffolis(steps), beginning, *endings)]
    steps, beginning, *endings = (part for part, _ in joined)
    approximations = sum(count for _, count in joined)
    rotation_error = _UNEVEN * program.synthesis_error / max(approximations, _UNEVEN)
    steps = gather_multiplexors(steps)
    return Fused(steps, program.synthesis_error, rotation_error, beginning, endings)


class Run:
    """`unlike_and` is the largest fraction of the norm, at any measurement that undoes an AND,
    in which the qubit did not hold that AND."""

    def __init__(self, fused: Fused, state: State, draw: Draw | None = None) -> None:
        state.rotation_error, state.allowance = fused.rotation_error, fused.synthesis_error
        self.state, self.unlike_and = state, 0.0
        self._steps, self._position = fused.steps, 0
        self._waiting = iter(progress.track(fused.steps, len(fused.steps), "simulating"))
        self._draw = draw or np.random.default_rng(0).random
        self._bits: dict[int, int] = {}

    def until(self, stop: int) -> None:
        """Go on until so many steps are done."""
        if stop > self._position:
            self.state.run(self._gates(stop - self._position))
            self._position = stop

    def succeed(self, wanted: Mapping[int, int], restored: Collection[int] = ()) -> float:
        """Run to the end, keeping the part in which each qubit has its `wanted` value. Gives the
        weight, over all parts, of those in which a `restored` qubit does not come back.

        Once the restored qubits are done with, each qubit is projected right after its last gate.
        """
        last = dict.fromkeys(wanted, 0)
        for position, (_, qubits) in enumerate(self._steps, 1):
            for qubit in qubits:
                last[qubit] = position
        clean = max((last[qubit] for qubit in restored), default=0)
        leak = 0.0
        for qubit in sorted(wanted, key=lambda q: (max(last[q], clean), q not in restored)):
            self.until(max(last[qubit], clean))
            lost = self.state.project(qubit, wanted[qubit])
            if qubit in restored:
                leak += lost
        self.until(len(self._steps))
        self.state.settle()
        return leak

    def _gates(self, count: int) -> Iterator[Step]:
        """The gates among the next steps. A measurement is made when it is reached."""
        for step in islice(self._waiting, count):
            action = step[0]
            if type(action) is Measure:
                self._bits[action.bit] = self._measure(step[1][0], action.anded)
            elif type(action) is not Condition:
                yield step
            elif self._bits.get(action.bit, 0) == action.value:
                yield from action.body

    def _measure(self, qubit: int, anded: Sequence[int]) -> int:
        """Project on an outcome, and restore the norm."""
        state, drawn = self.state, self._draw()
        if anded:
            # Look behind the Hadamard. If the qubit is a function of two others there, no rows
            # interfere: each outcome has the chance 1/2, and 1 leaves a sign where the qubit was 1.
            state.run([(H, (qubit,))])
            unlike = state.weight_unlike_and(anded[0], anded[1], qubit)
            if not unlike:
                outcome = int(drawn < 0.5)
                if outcome:
                    state.run([(Z, (qubit,))])
                state.overwrite(qubit, outcome)
                return outcome
            self.unlike_and = max(self.unlike_and, math.sqrt(unlike / state.weight()))
            state.run([(H, (qubit,))])
        one, whole = state.weight_of_one(qubit), state.weight()
        if not whole:
            return 0
        outcome = int(min(max(drawn, _IMPOSSIBLE), 1 - _IMPOSSIBLE) < one / whole)
        state.project(qubit, outcome)
        state.amplitudes *= math.sqrt(whole / state.weight())
        return outcome
