"""Count the gates of a lowered circuit, stage by stage."""

import math
from typing import Any, NamedTuple

from qsvtc import progress
from qsvtc.circuit.census import Census, census_of, totals
from qsvtc.circuit.cost import T_PER_HALVING, t_gates
from qsvtc.circuit.ir import Circuit

_REPORTED = ("gates", "two_qubit_gates", "toffoli", "rotations")


class StageCount(NamedTuple):
    """`unseen` are further rotations, whose angles are not known."""

    census: Census
    qubits: int
    unseen: int = 0


def stage_counts(circuit: Circuit, exact: bool = False) -> dict[str, StageCount]:
    progress.show("counting gates")
    counts = {}
    for stage in circuit.stages:
        used = set[int]().union(*{op.qubits for op in stage.ops})
        counts[stage.name] = StageCount(census_of(stage.ops, exact), len(used))
    return counts


def summarise(stages: dict[str, StageCount], qubits: int, error: float) -> dict[str, Any]:
    """The report's `resources`, but for the depth. The rotations share the `error`."""
    whole = sum((stage.census for stage in stages.values()), Census())
    per_rotation = math.ceil(T_PER_HALVING * math.log2(max(totals(whole).rotations, 1) / error))
    per_toffoli = t_gates().toffoli

    def entry(census: Census, qubits: int) -> dict[str, int]:
        counts = totals(census)
        t_count = per_toffoli * counts.toffoli + per_rotation * counts.rotations + counts.t
        reported = {name: getattr(counts, name) for name in _REPORTED}
        return {"qubits": qubits, **reported, "t_count": t_count}

    return {
        **entry(whole, qubits),
        "t_count_assumptions": {
            "t_per_toffoli": per_toffoli,
            "t_per_rotation": per_rotation,
            "total_rotation_error": error,
        },
        "stages": {name: entry(stage.census, stage.qubits) for name, stage in stages.items()},
    }
