"""The parts that a text marks, by gate definitions or by comments. Each step is in exactly one, and
a text means the same whatever it marks."""

import re
from collections.abc import Sequence

from qsvtc.simulation.conversion import FinalMeasurement, check_length
from qsvtc.simulation.program import Part, Step, inverted, renamed

_MARK = r"(?:(?:begin|end) \w+$|stage \w+(?=:))"
MARKER = re.compile(rf"(?m)^// ({_MARK}).*")
OTHER_COMMENT = re.compile(rf"(?m)(?<=[^\n])//[^\r\n]*|^//(?! {_MARK})[^\r\n]*")
PREPARATION = "preparation"
"""The name that the stage `prepare` gets as a part."""


def placed_parts(steps: list[Step]) -> list[Step]:
    """With each defined part forwards and on the qubits of its call. Equal calls share a `Part`."""
    known: dict[tuple[int, bool, tuple[int, ...]], Step] = {}
    bodies: list[list[Step]] = []  # Keeps alive those whose `id` is a key.

    def placed(step: Step) -> Step:
        part, qubits = step
        if type(part) is not Part:
            return step
        key = id(part.steps), part.backwards, qubits
        if key not in known:
            bodies.append(part.steps)
            inner = renamed(inverted(part.steps) if part.backwards else part.steps, qubits)
            known[key] = Part(part.name, list(map(placed, inner))), ()
        return known[key]

    return list(map(placed, steps))


def nested(runs: Sequence[list[Step]], marks: Sequence[str]) -> list[Step]:
    """`marks` stand between the `runs`. Parts of the same runs are one `Part`. Marks that do not
    pair up, or that enclose a final measurement, are ignored."""
    stack: list[tuple[str, list[list[Step]]]] = [("", [runs[0]])]
    known: dict[tuple[object, ...], list[Step]] = {}

    def close() -> None:
        name, pieces = stack.pop()
        key = name, *map(id, pieces)
        if key not in known:
            steps = [step for piece in pieces for step in piece]
            measures = any(type(action) is FinalMeasurement for action, _ in steps)
            known[key] = steps if measures else [(Part(name, steps), ())]
        stack[-1][1].append(known[key])

    first = 1 if marks[0] == "stage share" else 0
    for position, (mark, run) in enumerate(zip(marks, runs[1:], strict=True)):
        word, name = mark.split()
        if word == "begin":
            stack.append((name, []))
        elif word == "end" and stack[-1][0] == name:
            close()
        elif word == "stage" and position == first and name == "prepare":
            stack.append((PREPARATION, []))
        elif word == "stage" and [each for each, _ in stack] == ["", PREPARATION]:
            close()
        stack[-1][1].append(run)
    return [step for _, pieces in stack for piece in pieces for step in piece]


def flattened(steps: Sequence[Step]) -> list[Step]:
    """The steps with every part opened."""
    known: dict[Part, list[Step]] = {}

    def opened(some: Sequence[Step]) -> list[Step]:
        result: list[Step] = []
        for step in some:
            if type(part := step[0]) is Part:
                if part not in known:
                    known[part] = opened(part.steps) if part.meaning is None else part.meaning
                check_length(len(result) + len(known[part]))
                result += known[part]
            else:
                result.append(step)
        return result

    return opened(steps)
