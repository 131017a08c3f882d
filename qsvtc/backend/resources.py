"""Count the gates of a lowered circuit, stage by stage."""

import math
from collections import Counter
from collections.abc import Sequence
from operator import itemgetter
from typing import Any

import numpy as np

from qsvtc.cost import ROTATION_SHARES
from qsvtc.ir import Block, Circuit, Op

COUNTS = ("gates", "two_qubit_gates", "toffoli", "rotations")
SYNTHESIS_ERROR = 1e-3
_T_PER_TOFFOLI = 7
_LINKS = {"cp": 2, "cry": 2, "crz": 2, "ccx": 6}
"""The CX gates inside those gates that have more than one."""


def tally(ops: Sequence[Op], known: dict[Block, Counter[str]]) -> Counter[str]:
    """`rotations` are those by other than a multiple of π/4, and `t` those by an odd multiple."""
    counts: Counter[str] = Counter()
    for (name, qubits, block), times in Counter(map(itemgetter(0, 1, 3), ops)).items():
        if block:
            if block not in known:
                known[block] = tally(block.ops, known)
            counts.update({key: times * count for key, count in known[block].items()})
        else:
            counts["gates"] += times
            counts["two_qubit_gates"] += times * _LINKS.get(name, len(qubits) - 1)
            counts["toffoli"] += times * (name == "ccx")
            counts["t"] += times * (name in ("t", "tdg"))
    angles = [
        share * angle
        for name, _, angle, _ in ops
        if angle
        for share in ROTATION_SHARES.get(name, (1.0,))
    ]
    eighths = np.array(angles) / (math.pi / 4)
    whole = np.abs(eighths - eighths.round()) <= 1e-12
    counts["rotations"] += int((~whole).sum())
    counts["t"] += int((eighths[whole].round() % 2).sum())
    return counts


def stage_counts(circuit: Circuit) -> dict[str, Counter[str]]:
    known: dict[Block, Counter[str]] = {}
    stages = {}
    for stage in circuit.stages:
        stages[stage.name] = tally(stage.ops, known)
        stages[stage.name]["qubits"] = len({qubit for op in stage.ops for qubit in op.qubits})
    return stages


def summarise(stages: dict[str, Counter[str]], qubits: int) -> dict[str, Any]:
    """The report's `resources`, but for the depth."""
    total = sum(stages.values(), Counter[str]())
    # Ross and Selinger (arXiv:1403.2975): about 3 log2(1/ε) T gates for a rotation within ε.
    per_rotation = math.ceil(3 * math.log2(max(total["rotations"], 1) / SYNTHESIS_ERROR))

    def entry(counts: Counter[str]) -> dict[str, int]:
        t_count = _T_PER_TOFFOLI * counts["toffoli"] + per_rotation * counts["rotations"]
        return {name: counts[name] for name in COUNTS} | {"t_count": t_count + counts["t"]}

    return {
        "qubits": qubits,
        **entry(total),
        "t_count_assumptions": {
            "t_per_toffoli": _T_PER_TOFFOLI,
            "t_per_rotation": per_rotation,
            "total_rotation_error": SYNTHESIS_ERROR,
        },
        "stages": {name: {"qubits": c["qubits"], **entry(c)} for name, c in stages.items()},
    }


def depth(circuit: Circuit) -> int:
    """Layers of the target's gates, with blocks expanded and measurements left out."""
    levels = [0] * circuit.width
    for stage in circuit.stages:
        _advance(stage.ops, levels, False)
    return max(levels)


def _advance(ops: Sequence[Op], levels: list[int], backwards: bool) -> None:
    for name, qubits, _, block in reversed(ops) if backwards else ops:
        if block:
            inner = [levels[qubit] for qubit in qubits]
            _advance(block.ops, inner, backwards != (name == "inv"))
            for qubit, level in zip(qubits, inner, strict=True):
                levels[qubit] = level
        elif len(qubits) == 1:
            levels[qubits[0]] += 1
        else:
            level = max([levels[qubit] for qubit in qubits]) + 1
            for qubit in qubits:
                levels[qubit] = level
