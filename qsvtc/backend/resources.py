"""Count the gates of a lowered circuit, stage by stage."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from qsvtc import progress
from qsvtc.backend.depth import depth
from qsvtc.cost import ROTATION_SHARES, T_PER_HALVING
from qsvtc.ir import AND, TOFFOLIS, UNDO_AND, Array, Block, Circuit, Gates, Op

__all__ = ["COUNTS", "depth", "stage_counts", "summarise", "tally"]

COUNTS = ("gates", "two_qubit_gates", "toffoli", "rotations")
_T_PER_TOFFOLI = 7
_LINKS = {"cp": 2, "cry": 2, "crz": 2} | dict.fromkeys(TOFFOLIS, 6) | {UNDO_AND: 1}
"""The two-qubit gates inside a gate, where that is not one for each control. An AND that is undone
by measurement leaves one CZ."""


def tally(ops: Sequence[Op], known: dict[Block, Counter[str]]) -> Counter[str]:
    """`rotations` are those by other than a multiple of π/4, and `t` those by an odd multiple.

    A Toffoli of any kind is one, but for `UNDO_AND`, which is a measurement where it is kept.
    """
    gates = Gates.of(ops)
    counts: Counter[str] = Counter()
    calls: Counter[tuple[Block, str]] = Counter()
    for (name, qubits, _, block), times in gates.counted():
        if block:
            calls[block, name] += times
        else:
            _count(counts, name, len(qubits), times)
    for (block, name), times in calls.items():
        if block not in known:
            known[block] = tally(block.ops, known)
        inner = _undone(known[block]) if name == "inv" else known[block]
        counts.update({key: times * count for key, count in inner.items()})
    eighths = _angles(gates) / (math.pi / 4)
    whole = np.abs(eighths - eighths.round()) <= 1e-12
    counts["rotations"] += int((~whole).sum())
    counts["t"] += int((eighths[whole].round() % 2).sum())
    return counts


def _count(counts: Counter[str], name: str, width: int, times: int) -> None:
    counts["gates"] += times
    counts["two_qubit_gates"] += times * _LINKS.get(name, width - 1)
    if name in TOFFOLIS and name != UNDO_AND:
        counts["toffoli"] += times
    if name in (AND, UNDO_AND):
        counts[name] += times
    if name in ("t", "tdg"):
        counts["t"] += times


def _undone(counts: Counter[str]) -> Counter[str]:
    """The counts of the inverse, in which ANDs and their undoing change places."""
    result, surplus = counts.copy(), counts[AND] - counts[UNDO_AND]
    if surplus:
        _count(result, AND, 3, -surplus)
        _count(result, UNDO_AND, 3, surplus)
    return result


def _angles(gates: Gates) -> Array:
    """The angle of every one-qubit rotation, those inside other gates included."""
    names = [kind.name for kind in gates.kinds]
    parts = [gates.angles]
    if controlled := ROTATION_SHARES.keys() & names:
        owners = np.array(names)[gates.codes[gates.turning]]
        parts = [gates.angles[~np.isin(owners, list(controlled))]]
        parts += [
            share * gates.angles[owners == name]
            for name in controlled
            for share in ROTATION_SHARES[name]
        ]
    # A routed gate with several angles, such as `u3(0.1, 0.2, 0.3)`, carries them in its name.
    named = [
        float(angle)
        for kind, times in gates.counted()
        if kind.name.endswith(")")
        for angle in kind.name[:-1].partition("(")[2].split(",") * times
    ]
    return np.concatenate([*parts, named])


def stage_counts(circuit: Circuit) -> dict[str, Counter[str]]:
    progress.show("counting gates")
    known: dict[Block, Counter[str]] = {}
    stages = {}
    for stage in circuit.stages:
        stages[stage.name] = tally(stage.ops, known)
        stages[stage.name]["qubits"] = len({qubit for op in stage.ops for qubit in op.qubits})
    return stages


def summarise(stages: dict[str, Counter[str]], qubits: int, error: float) -> dict[str, Any]:
    """The report's `resources`, but for the depth. The rotations share the `error`."""
    total = sum(stages.values(), Counter[str]())
    per_rotation = math.ceil(T_PER_HALVING * math.log2(max(total["rotations"], 1) / error))

    def entry(counts: Counter[str]) -> dict[str, int]:
        t_count = _T_PER_TOFFOLI * counts["toffoli"] + per_rotation * counts["rotations"]
        return {name: counts[name] for name in COUNTS} | {"t_count": t_count + counts["t"]}

    return {
        "qubits": qubits,
        **entry(total),
        "t_count_assumptions": {
            "t_per_toffoli": _T_PER_TOFFOLI,
            "t_per_rotation": per_rotation,
            "total_rotation_error": error,
        },
        "stages": {name: {"qubits": c["qubits"], **entry(c)} for name, c in stages.items()},
    }
