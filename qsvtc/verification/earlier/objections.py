"""Whether a file of an earlier revision is still a right answer to the same problem."""

import contextlib
import itertools
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from qsvtc import pipeline
from qsvtc.arrays import phase_distance
from qsvtc.backend.header import read_header
from qsvtc.backend.targets import find_target
from qsvtc.circuit.census import Census, Kind, totals
from qsvtc.diagnostics import QsvtcError, Source
from qsvtc.planning import planner, requirements
from qsvtc.planning.methods.clocked import CLOCK_SETTINGS
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.settings import checked
from qsvtc.simulation.program import Program, Z
from qsvtc.simulation.reader import load_circuit, read_program
from qsvtc.verification import claims, lines
from qsvtc.verification.earlier.constructions import as_of_revision, without_parts
from qsvtc.verification.earlier.migration import as_promised, migrated
from qsvtc.verification.sections import split_bases
from qsvtc.verification.verify import Judge, verify_text

_SAME_PREDICTION = 1e-3
"""Revisions may look for the worst error on different grids."""
_SAME_UNIT = 1e-10
"""A header keeps 12 digits of `clock_unit`, and long evolutions are in proportion to it."""
_CHOICES = ("method", *CLOCK_SETTINGS, "value_bits", "newton_steps", "degree", "amplify")
_FORM = ("emit", "target", "device", "x_basis")


def objections(
    problem: Task, stored: Source, old: Header, fresh: Source, new: Header, judge: Judge
) -> list[str]:
    """Why it is not; nothing, if it is."""
    changes = [
        f"its {name} is {old['output'].get(name)}, not {new['output'].get(name)}"
        for name in _FORM
        if old["output"].get(name) != new["output"].get(name)
    ]
    if bool(old["bits"]) != bool(new["bits"]) or _measures(stored) != _measures(fresh):
        changes.append("one of the two files measures its qubits, and the other does not")
    changes += claims.other_settings(problem, migrated(problem, old), new)
    if changes:
        return changes
    try:
        return verify_text(problem, stored, old, judge).failures
    except QsvtcError:
        pass
    if _same_figures(migrated(problem, old), new) and _same_gates(problem, stored, fresh):
        return []
    # A header keeps 12 digits of each choice, and a fitted table can magnify that rounding. So the
    # planner is first left to make the same choices again.
    for choices in ((), _CHOICES):
        with contextlib.suppress(QsvtcError):
            replay = _replayed(problem, old, choices)
            if _same_figures(migrated(problem, old), replay.report) and _same_gates(
                problem, stored, Source("", replay.text)
            ):
                return []
    return ["it is too big to simulate, and its own settings do not give its gates and figures"]


def _replayed(problem: Task, old: Header, names: tuple[str, ...]) -> pipeline.Translation:
    """The problem compiled again as it was then, with some of the earlier planner's choices."""
    resolved: Mapping[str, Any] = old["settings"]
    problem = as_promised(problem, old)
    if problem.spectrum is None and problem.settings.fidelity:
        # They were tightened until an estimate, which has since changed, met the fidelity.
        names += ("tolerance", "gap")
        problem = requirements.released(problem, "fidelity")
    chosen = {name: resolved[name] for name in names if resolved[name] is not None}
    settings = replace(problem.settings, **{name: checked(name, chosen[name]) for name in chosen})
    output = pipeline.Output(
        find_target(old["output"]["target"]), None, bool(old["bits"]), old["output"].get("x_basis")
    )
    then = replace(
        problem, matrix=as_of_revision(problem.matrix, old["revision"]), settings=settings
    )
    plan = planner.plan(then)
    return pipeline.finish(plan, without_parts(pipeline.synthesise(plan, output)), output)


def two_qubit_gates(program: Program) -> int:
    """As the report counts them: the CX gates once all is written with CX and one-qubit gates."""
    census = Census()
    for (action, qubits), times in Counter(program.steps).items():
        if len(qubits) == 3:
            census[Kind("ccx")] += times
        elif len(qubits) == 2:
            census[Kind("cx" if action in (None, Z) else "cry")] += times
    return totals(census).two_qubit_gates


def _measures(source: Source) -> bool:
    return any(word in source.text for word in ("= measure ", "\nmeasure "))


def _same_figures(old: Header, new: Header) -> bool:
    then: Mapping[str, Any] = old["predicted"]
    now: Mapping[str, Any] = new["predicted"]
    return old["layout"] == new["layout"] and all(
        np.isclose(figure, now.get(name) or 0, rtol=_SAME_PREDICTION, atol=0)
        for name, figure in then.items()
        if figure is not None
    )


def _same_gates(problem: Task, stored: Source, fresh: Source) -> bool:
    """Whether the gates are the same once definitions are expanded, and the bases do the same."""
    header = read_header(fresh)
    assert header is not None
    (old, old_bases), (new, new_bases) = split_bases(stored.text), split_bases(fresh.text)
    if any(lines.changed_lines(old_bases, new_bases)):
        try:
            probes = [lines.probe_bases(problem, part, header) for part in (old_bases, new_bases)]
        except (KeyError, ValueError, IndexError, AttributeError):
            return False
        if not phase_distance(*probes) < lines.SAME_ACTION:
            return False
    sources = [Source(stored.name, "\n".join(text)) for text in (old, new)]
    if find_target(header["output"]["target"]).fault_tolerant:
        # Clifford+T has no angles to compare, and Qiskit takes minutes to read it all at once.
        then, now = map(read_program, sources)
        return (then.steps, then.measured) == (now.steps, now.measured)
    circuits = list(map(load_circuit, sources))
    expanded = [_expanded(circuit, range(circuit.num_qubits)) for circuit in circuits]
    for (place, angles), (new_place, new_angles) in itertools.zip_longest(
        *expanded, fillvalue=(None, ())
    ):
        if place != new_place:
            return False
        if angles != new_angles and not np.allclose(
            angles, new_angles, _SAME_UNIT, lines.SAME_NUMBER
        ):
            return False
    return True


def _expanded(circuit: Any, qubits: Any) -> Iterator[tuple[Any, tuple[float, ...]]]:
    """Each standard gate or measurement, as its name and operands, and its angles."""
    place = dict(zip(circuit.qubits, qubits, strict=True))
    for step in circuit.data:
        operands = [place[qubit] for qubit in step.qubits]
        if step.is_standard_gate() or step.operation.definition is None:
            bits = [circuit.find_bit(bit).index for bit in step.clbits]
            yield (step.name, operands, bits), tuple(step.params)
        else:
            yield from _expanded(step.operation.definition, operands)
