"""Check a phase gradient and each use of it, and put the phases that they give in their place.

The gradient has 2^b amplitudes, which need not be held. Its qubits are prepared one by one, so
their state is checked by itself. Each addition is run on random values of the register: if it adds
a word that depends only on other qubits, it gives those a phase and leaves the gradient as it was.
A lookup around an addition is then run on every value of its index, and becomes a table of phases.

The marks of those parts are only hints. A gate on the gradient that is in no addition is a fault.
"""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Qubits, phase_distance
from qsvtc.simulation.capacity import MAX_BRANCH_BITS
from qsvtc.simulation.marked_parts import flattened
from qsvtc.simulation.program import (
    IDENTITY,
    Cleared,
    Multiplexed,
    Part,
    Program,
    Step,
    X,
    is_gate,
    keeps_basis,
    times,
)
from qsvtc.simulation.running import Fused, Run, fuse
from qsvtc.simulation.state import FaultError, State

ADDITION, LOOKUP = "add_to_gradient", "phase_by_lookup"
GRADIENT_PARTS = re.compile(f"{ADDITION}|{LOOKUP}")
_RANDOM_INPUTS = 4096
"""Each gate of an adder matters on at least one random input in eight."""
_MOST_ADDEND_BITS = 64
_BATCH_BITS = 17
"""So many values of an index are run at once, which keeps thousands of lanes within memory."""
_EXACT = 1e-9
_SEED = 1812


def without_gradient(program: Program, gradient: Sequence[int]) -> Program:
    """The same program, in which the gradient's qubits stay at 0. Raises a `FaultError` if it does
    not use them as a phase gradient."""
    if not gradient:
        return program
    lifting, own = _Lifting(program.width, gradient), set(gradient)
    steps: list[Step] = []
    before, after = dict.fromkeys(gradient, IDENTITY), dict.fromkeys(gradient, IDENTITY)
    for step in progress.track(program.steps, len(program.steps), "checking the lookups"):
        action, qubits = step
        if len(qubits) == 1 and qubits[0] in own and is_gate(action):
            gates = after if qubits[0] in lifting.used else before
            gates[qubits[0]] = times(action or X, gates[qubits[0]])
            lifting.undone.update(lifting.used.intersection(qubits))
        else:
            steps.append(lifting.lifted(step))
    errors = 0.0
    for bit, qubit in enumerate(gradient):
        state = np.reshape(before[qubit], (2, 2))[:, 0]
        if qubit in lifting.used:
            ideal = np.array([1, np.exp(2j * math.pi * 2.0 ** (bit - len(gradient)))]) / 2**0.5
            errors, state = errors + phase_distance(state, ideal), ideal
        errors += phase_distance(np.reshape(after[qubit], (2, 2)) @ state, np.array([1, 0]))
    if errors > _EXACT + program.synthesis_error:
        raise FaultError(f"the phase gradient is prepared or undone {errors:.2g} off its state")
    return replace(program, steps=steps)


class _Lifting:
    """`used` are the gradient's qubits that an addition has met, and `undone` those of them that a
    gate has met since."""

    def __init__(self, width: int, gradient: Sequence[int]) -> None:
        self.width, self.gradient = width, gradient
        self.used: set[int] = set()
        self.undone: set[int] = set()
        self._known: dict[Part, tuple[Step, frozenset[int]]] = {}
        self._random = np.random.default_rng(_SEED)

    def lifted(self, step: Step) -> Step:
        result, touched = self._lifted(step)
        if not touched.isdisjoint(self.undone):
            raise FaultError("the phase gradient is changed between two of its uses")
        self.used |= touched
        return result

    def _lifted(self, step: Step) -> tuple[Step, frozenset[int]]:
        """Also gives the gradient's qubits that it meets."""
        part, qubits = step
        if type(part) is not Part:
            if not set(qubits).isdisjoint(self.gradient):
                raise FaultError("a gate acts on the phase gradient outside any addition")
            return step, frozenset()
        if part not in self._known:
            self._known[part] = self._lifted_part(part)
        return self._known[part]

    def _lifted_part(self, part: Part) -> tuple[Step, frozenset[int]]:
        if part.name == ADDITION:
            fused = self._fused(part.steps)
            touched = frozenset(q for _, qubits in fused.steps for q in qubits) & {*self.gradient}
            return (replace(part, meaning=self._addition(fused)), ()), touched
        distinct = {id(step): step for step in part.steps}
        found = {key: self._lifted(step) for key, step in distinct.items()}
        touched = frozenset[int]().union(*(own for _, own in found.values()))
        if not touched:
            return (part, ()), touched
        steps = [found[id(step)][0] for step in part.steps]
        meaning = self._lookup(self._fused(steps)) if part.name == LOOKUP else None
        return (replace(part, steps=steps, meaning=meaning), ()), touched

    def _fused(self, steps: list[Step]) -> Fused:
        return fuse(Program(self.width, flattened(steps), {}))

    def _roles(self, fused: Fused) -> tuple[list[int], list[int]]:
        """The qubits that the gates only read, and their scratch, which is all that they write.
        A qubit that is only set and cleared again holds a constant 1."""
        flips = Counter(
            qubits[0] for action, qubits in fused.steps if not action and len(qubits) == 1
        )
        read, written = set[int](), {qubit for qubit, count in flips.items() if count == 2}
        for action, qubits in {id(step): step for step in fused.steps}.values():
            read.update(qubits)
            if type(action) is Cleared:
                written.update(qubits)
            elif is_gate(action) and (
                not keeps_basis(action) or _is_controlled_flip(action, qubits)
            ):
                written.add(qubits[-1])
        return sorted(read - written - {*self.gradient}), sorted(written - {*self.gradient})

    def _run(
        self, name: str, fused: Fused, state: State, inputs: list[int], dirty: list[int]
    ) -> None:
        """Each row must keep its inputs and come back with its scratch at 0."""
        count, planes = state.rows, state.planes(inputs)
        run = Run(fused, state, self._random.random)
        run.succeed({})
        undoes_ands = all(measure.anded for measure in fused.measurements) and not run.unlike_and
        if state.rows != count or state.planes(inputs) != planes or not undoes_ands:
            raise FaultError(f"{name} changes the qubits that it reads, or fails to undo an AND")
        if any(state.planes(dirty)):
            raise FaultError(f"{name} leaves `work` at other than 0")

    def _addition(self, fused: Fused) -> list[Step]:
        """A word, with or without a sign, is a sum over single qubits and pairs. Those terms are
        read off the simplest inputs, and must then hold on random ones."""
        name, (inputs, carries) = "an addition to the phase gradient", self._roles(fused)
        if len(inputs) > _MOST_ADDEND_BITS:
            raise FaultError(f"{name} reads too many qubits")
        size, singles = 1 << len(self.gradient), np.eye(len(inputs), dtype=np.int64)
        pairs = list(combinations(range(len(inputs)), 2))
        simple = [0 * singles.sum(axis=0), *singles, *(singles[i] + singles[j] for i, j in pairs)]
        bits = np.vstack([simple, self._random.integers(0, 2, (_RANDOM_INPUTS, len(inputs)))])
        starts, state = self._random.integers(0, size, len(bits)), State(self.width, len(bits))
        state.write(self.gradient, starts)
        for qubit, column in zip(inputs, bits.T, strict=True):
            state.write([qubit], column)
        self._run(name, fused, state, inputs, carries)
        words = state.read(self.gradient) - starts
        linear = words[1 : len(inputs) + 1] - words[0]
        crossed = np.zeros((len(inputs), len(inputs)), np.int64)
        for (i, j), word in zip(pairs, words[len(inputs) + 1 :], strict=False):
            crossed[i, j] = (word - words[0] - linear[i] - linear[j]) % size
        model = words[0] + bits @ linear + (bits @ crossed * bits).sum(axis=1)
        has_own_phase = np.abs(state.amplitudes - state.amplitudes[0]).max() > _EXACT
        if ((model - words) % size).any() or has_own_phase:
            raise FaultError(f"{name} does not add the same word to every value of the register")
        terms: list[tuple[Qubits, int]] = [
            ((qubit,), word) for qubit, word in zip(inputs, linear, strict=True)
        ]
        terms += [((inputs[i], inputs[j]), crossed[i, j]) for i, j in pairs]
        phases = [
            ((1, 0, 0, complex(np.exp(-2j * math.pi * (word % size) / size))), qubits)
            for qubits, word in terms
            if word % size
        ]
        return [(Cleared(), tuple(carries)), *phases] if carries else list(phases)

    def _lookup(self, fused: Fused) -> list[Step] | None:
        """None if it reads no qubit, and so is left as it is."""
        name, (inputs, scratch) = "a lookup for the phase gradient", self._roles(fused)
        if len(inputs) > MAX_BRANCH_BITS:
            raise FaultError(f"{name} reads too many qubits")
        if not inputs:
            return None
        table, batch = np.zeros(1 << len(inputs), complex), 1 << min(len(inputs), _BATCH_BITS)
        for start in range(0, len(table), batch):
            # A row that every batch has gives the phase that measurements leave on all the others.
            codes = np.r_[0, np.arange(start, start + batch)]
            state = State(self.width, len(codes))
            state.write(inputs, codes)
            self._run(name, fused, state, inputs, scratch)
            table[start : start + batch] = state.amplitudes[1:] / state.amplitudes[0]
        zero, one = table.reshape(2, -1)
        diagonal = Multiplexed(np.array([zero, 0 * zero, 0 * zero, one]), 0), tuple(inputs)
        return [(Cleared(), tuple(scratch)), diagonal] if scratch else [diagonal]


def _is_controlled_flip(gate: object, qubits: Sequence[int]) -> bool:
    return len(qubits) > 1 and (gate is None or (type(gate) is tuple and abs(gate[0]) < _EXACT))
