"""Compare two outputs of one revision, in a way that survives another machine's BLAS.

Outside the singular bases every line must match, with numbers equal to 1e-8. The bases have many
equally right circuits, so if their lines differ they are compared by what they do.
"""

import math
import re
from collections.abc import Iterator

import numpy as np

from qsvtc.arrays import Array, phase_distance
from qsvtc.backend.header import read_header
from qsvtc.backend.targets import TARGETS
from qsvtc.circuit.ir import Op
from qsvtc.circuit.simulator import apply
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.encodings.schmidt import schmidt_coefficients
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.reader import read_program
from qsvtc.simulation.state import TooSpreadError
from qsvtc.verification.branch import check_wiring, success_branch
from qsvtc.verification.sections import split_bases
from qsvtc.verification.sizes import check_whole
from qsvtc.verification.verdict import Judgement

_FLOAT = re.compile(r"(-?\d+\.\d+(?:e[-+]?\d+)?|-?\d+e[-+]?\d+)")
_GATE = re.compile(r"(\w+)(?:\((.*)\))? (.*);")
_SHOWN = 6
SAME_NUMBER = 1e-8
"""Two machines' angles agree far better than this, and any real change is far larger."""
_SAME_SMALL_FIGURE = 1e-10
"""In a header, a smaller error or chance is rounding. That does not hold for τ, which has units."""
SAME_ACTION = 1e-6
"""How closely two circuits for the same bases must agree in what they do."""
_SAME_COST = 0.05
"""The fraction by which two circuits for the same bases may differ in two-qubit gates. Routed
circuits may differ four times as much."""


def differences(problem: Task, stored: Source, fresh: Source, header: Header) -> list[str]:
    """What differs, as lines to show. Empty if the two are the same circuit."""
    if stored.text == fresh.text:
        return []
    (old, old_bases), (new, new_bases) = split_bases(stored.text), split_bases(fresh.text)
    changed = list(changed_lines(old, new))
    if not changed and not any(changed_lines(old_bases, new_bases)):
        return []
    routed = "initial_layout" in header
    if changed and not (routed and _same_plan(stored, fresh)):
        shown = [line for pair in changed[:_SHOWN] for line in pair]
        if len(changed) > _SHOWN:
            shown.append(f"and {len(changed) - _SHOWN:,} more lines")
        return shown
    before, after = (
        sum(", " in line.rpartition(")")[2] for line in lines)
        for lines in (
            (stored.text.split("\n"), fresh.text.split("\n")) if routed else (old_bases, new_bases)
        )
    )
    if abs(before - after) > _SAME_COST * after * (4 if routed else 1):
        return [f"the stored file has {before:,} two-qubit gates where the new one has {after:,}"]
    try:
        if routed or problem.request.input.start or not problem.request.makes_state:
            distance = _simulated_distance(problem, stored, fresh, header)
        else:
            distance = phase_distance(
                *(probe_bases(problem, b, header) for b in (old_bases, new_bases))
            )
    except (KeyError, ValueError, IndexError, AttributeError, TooSpreadError):
        distance = math.inf
    if distance < SAME_ACTION:
        return []
    first = next(changed_lines(stored.text.split("\n"), fresh.text.split("\n")))
    return [f"the circuits give different results (distance {distance:.2g}); first change:", *first]


def changed_lines(old: list[str], new: list[str]) -> Iterator[tuple[str, str]]:
    """Pairs of lines that differ, blank ones aside. After an added or lost line, that pair only."""
    ours, theirs = ([(n, line) for n, line in enumerate(lines, 1) if line] for lines in (old, new))
    end = [(len(old), "(end of file)")]
    for (number, a), (_, b) in zip(ours + end, theirs + end, strict=False):
        if a != b and not _same_line(a, b):
            yield f"line {number}: - {brief(a, 110)}", f"line {number}: + {brief(b, 110)}"
            if len(ours) != len(theirs) and not a.startswith("//"):
                return


def _same_line(a: str, b: str) -> bool:
    ours, theirs = _FLOAT.split(a), _FLOAT.split(b)
    floor = _SAME_SMALL_FIGURE if a.startswith("//") else SAME_NUMBER
    if a.startswith("// tau:"):
        floor = 0.0
    return ours[0::2] == theirs[0::2] and all(
        math.isclose(float(x), float(y), rel_tol=SAME_NUMBER, abs_tol=floor)
        for x, y in zip(ours[1::2], theirs[1::2], strict=True)
    )


def _same_plan(stored: Source, fresh: Source) -> bool:
    """Whether two routed files agree up to their layouts, which follow from the bases."""
    old, new = (source.text.partition("// layout:")[0].split("\n") for source in (stored, fresh))
    return not any(changed_lines(old, new))


def _simulated_distance(problem: Task, stored: Source, fresh: Source, header: Header) -> float:
    check_whole(problem, header, fresh.text)
    try:
        old_header, old = read_header(stored), read_program(stored)
    except QsvtcError:
        return math.inf
    new = read_program(fresh)
    if old_header is None or len(old.measured) != len(new.measured):
        return math.inf
    verdict = Judgement()
    check_wiring(verdict, problem, old, old_header)
    pairs = ((old, old_header), (new, header))
    branches = [success_branch(verdict, problem, *pair) for pair in pairs] if verdict else []
    if not verdict:
        return math.inf
    return phase_distance(*branches) / (float(np.linalg.norm(branches[1])) or 1)


def probe_bases(problem: Task, lines: list[str], header: Header) -> Array:
    """Xᵀ U Σ V̄ᵀ Y for fixed random X and Y, with U and V̄ the gates in `lines`."""
    if problem.spectrum is None:
        raise ValueError("this problem has no singular bases")
    layout = header["layout"]
    usual = {name: standard for t in TARGETS.values() for standard, name in t.spelling.items()}
    place = {
        spelling: (name, i)
        for name in ("row", "col")
        for i, qubit in enumerate(layout[name])
        for spelling in (f"{name}{i}", f"q[{qubit}]")
    }
    transposed: dict[str, list[Op]] = {"row": [], "col": []}
    for line in reversed(lines):
        name, angle, operands = _GATE.fullmatch(line).groups()  # type: ignore[union-attr]
        registers, qubits = zip(*(place[operand] for operand in operands.split(", ")), strict=True)
        transposed_angle = None if angle is None else float(angle) * (-1 if name == "ry" else 1)
        (register,) = set(registers)
        transposed[register].append(Op(usual.get(name, name), qubits, transposed_angle))
    random, weights = (
        np.random.default_rng(0),
        schmidt_coefficients(problem.matrix, problem.spectrum),
    )
    left, right = (
        apply(ops, random.normal(size=(2 ** len(layout[name]), 3)))[: len(weights)]
        for name, ops in transposed.items()
    )
    return np.asarray(left.T * weights @ right / 3)
