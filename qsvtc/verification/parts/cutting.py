"""Cut a program into its preparation, its calls, its frame and its rounds of amplification.

Names and comments only say where to cut. Every gate is in one piece, and a piece that is not judged
by itself must equal one that is, or be its exact inverse.
"""

import cmath
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain

from qsvtc.simulation.gradient_additions import ADDITION, LOOKUP
from qsvtc.simulation.marked_parts import PREPARATION, flattened
from qsvtc.simulation.program import Condition, H, Measure, Part, Step, X, Z, adjoint, is_gate
from qsvtc.simulation.state import FaultError

CALL, EVOLUTIONS, ALIAS_SAMPLING = "block_encoding", "oracle_evolutions", "prepare_terms"
SIGNALS = ("signal", "signal_mirrored")
"""The calls of the Schmidt form."""
_ROUND = (
    "reflect_success",
    "thresholding",
    PREPARATION,
    "reflect_start",
    PREPARATION,
    "thresholding",
)
PART_NAMES = re.compile(
    "|".join([CALL, EVOLUTIONS, ALIAS_SAMPLING, ADDITION, LOOKUP, *SIGNALS, *_ROUND])
)

_SAME_ENTRY = 1e-13
"""A target that writes no negative angle adds 4π, which changes the last digits."""
_T = (1, 0, 0, cmath.exp(0.25j * cmath.pi))
_S = (1, 0, 0, 1j)


@dataclass(frozen=True)
class Pieces:
    """`attempt` is what follows the preparation in the first attempt, with its calls as parts.
    Unless there are `rounds` of amplification, it runs to the end, and there is no `tail`."""

    preparation: list[Step]
    attempt: list[Step]
    rounds: int = 0
    reflect_success: Sequence[Step] = ()
    reflect_start: Sequence[Step] = ()
    undone_preparation: Sequence[Step] = ()
    tail: Sequence[Step] = ()


def name_of(step: Step) -> str | None:
    return step[0].name if type(step[0]) is Part else None


def cut(steps: list[Step]) -> Pieces:
    preparation: list[Step] = []
    if steps and name_of(steps[0]) == PREPARATION:
        preparation, steps = steps[0][0].steps, steps[1:]
    start = next((i for i, step in enumerate(steps) if name_of(step) in _ROUND), len(steps))
    attempt, rest = steps[:start], steps[start:]
    # A part with no gates is not written.
    names = [name for name in _ROUND if preparation or name != PREPARATION]
    rounds: list[list[Part]] = []
    while list(map(name_of, rest[len(rounds) * len(names) :][: len(names)])) == names:
        rounds.append([part for part, _ in rest[len(rounds) * len(names) :][: len(names)]])
    tail = rest[len(rounds) * len(names) :]
    if set(map(name_of, tail)) - {None, LOOKUP} or (rest and not rounds):
        raise FaultError(f"round {len(rounds) + 1} of amplification does not have its usual parts")
    if not rounds:
        return Pieces(preparation, attempt)
    first = rounds[0]
    originals = {PREPARATION: preparation, "thresholding": attempt}
    middle, copies = names.index("reflect_start"), Copies()
    for number, parts in enumerate(rounds, 1):
        for place, part in enumerate(parts):
            original = originals.get(part.name, first[place].steps)
            backwards = part.name in originals and place < middle
            if not copies.agree(part.steps, original, backwards):
                relation = "the inverse of" if backwards else "the same as"
                raise FaultError(
                    f"`{part.name}` in round {number} of amplification is not {relation} the first"
                )
    undone = first[middle - 1].steps if preparation else []
    return Pieces(
        preparation, attempt, len(rounds), first[0].steps, first[middle].steps, undone, tail
    )


def count_calls(steps: Sequence[Step]) -> int:
    """Of a block encoding, in all attempts."""

    @cache
    def inside(part: Part) -> int:
        return 1 if part.name in (CALL, *SIGNALS) else count(part.steps)

    def count(some: Sequence[Step]) -> int:
        return sum(inside(action) for action, _ in some if type(action) is Part)

    return count(steps)


def qubits_in(steps: Sequence[Step]) -> set[int]:
    return set(chain.from_iterable({qubits for _, qubits in flattened(steps)}))


class Copies:
    """Compares lists of steps gate for gate, and each pair of lists only once."""

    def __init__(self) -> None:
        self._known: dict[tuple[int, int, bool], bool] = {}

    def agree(self, copy: list[Step], original: list[Step], backwards: bool) -> bool:
        """Whether `copy` is the original or, if `backwards`, its inverse."""
        key = id(copy), id(original), backwards
        if key not in self._known:
            if backwards:
                copy, original = _without_measurements(copy), _without_measurements(original)[::-1]
            pairs = {(id(a), id(b)): (a, b) for a, b in zip(copy, original, strict=False)}
            self._known[key] = len(copy) == len(original) and all(
                self._same_step(a, b, backwards) for a, b in pairs.values()
            )
        return self._known[key]

    def _same_step(self, copy: Step, original: Step, backwards: bool) -> bool:
        (ours, qubits), (theirs, their_qubits) = copy, original
        if type(ours) is Part and type(theirs) is Part:
            return ours.name == theirs.name and self.agree(ours.steps, theirs.steps, backwards)
        if qubits != their_qubits or not (is_gate(ours) and is_gate(theirs)):
            return copy == original and not backwards
        wanted = adjoint(theirs or X) if backwards else theirs or X
        return all(abs(a - b) <= _SAME_ENTRY for a, b in zip(ours or X, wanted, strict=True))


def _without_measurements(steps: list[Step]) -> list[Step]:
    """Each AND that is undone by a measurement is undone by gates instead, which do the same
    wherever the qubit holds that AND. Simulating the text as it stands shows that it does."""
    result: list[Step] = []
    for step in steps:
        result.append(step)
        if type(step[0]) is Condition and (undoing := _as_gates(tuple(result[-3:]))):
            result[-3:] = undoing
    return result


def _as_gates(steps: tuple[Step, ...]) -> list[Step] | None:
    if len(steps) < 3 or type(steps[1][0]) is not Measure or len(steps[2][0].body) != 2:
        return None
    (hadamard, turned), (measure, target), (condition, _) = steps
    (phase, pair), reset = condition.body
    is_hadamard = type(hadamard) is tuple and all(map(cmath.isclose, hadamard, H))
    corrects = (condition.bit, condition.value, phase, reset) == (measure.bit, 1, Z, (None, target))
    if not (is_hadamard and turned == target and corrects and len(pair) == 2):
        return None
    a, b = ((None, (control, *target)) for control in pair)
    t, tdg, h = ((gate, target) for gate in (_T, adjoint(_T), H))
    return [(_S, target), h, t, b, tdg, a, t, b, tdg, h]
