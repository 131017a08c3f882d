"""Count a simplified circuit as Clifford and T gates, without spelling it out."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import cast

from qsvtc.backend.clifford_t import spelling
from qsvtc.backend.clifford_t.rotations import in_steps, remainder, rounded, split
from qsvtc.backend.clifford_t.spelling import Forms
from qsvtc.backend.depth import depth
from qsvtc.backend.resources import StageCount
from qsvtc.circuit.census import Census, census_of, plain, totals
from qsvtc.circuit.gate_table import UNDO_AND
from qsvtc.circuit.ir import Block, Circuit, gate
from qsvtc.records import Counts

KEYS = (
    *("gates", "two_qubit_gates", "ands", "toffoli", "paired_toffoli", "measurements"),
    *("rotations", "rotation_t_count", "t_count"),
)
_KINDS = {
    spelling.EXACT: ("toffoli",),
    spelling.RELATIVE: ("toffoli", "paired_toffoli"),
    spelling.COMPUTED: ("ands",),
    spelling.UNCOMPUTED: ("toffoli", "paired_toffoli"),
    spelling.MEASURED: ("measurements",),
}
"""The counts to which each form of Toffoli adds one."""
_MEASURED_GATES = (gate("h", 2), gate("cz", 0, 1), gate("x", 2))
"""The gates around the measurement that undoes an AND. The corrections count as if always made."""


@dataclass(frozen=True)
class Length:
    """The gates that approximate one rotation, and the T gates among them."""

    gates: float
    t_count: float


def remainders(stages: Iterable[StageCount]) -> Counter[int]:
    """How often each remainder of an angle occurs."""
    found: Counter[int] = Counter()
    for stage in stages:
        for (_, angle), times in stage.census.items():
            if angle is not None:
                found[remainder(angle)] += times
    return found


def counts(
    stage: StageCount, forms: Forms, lengths: Mapping[int, Length], typical: Length
) -> Counts:
    """Remainders without a length are rounded off, and unseen rotations are `typical`."""
    total = dict.fromkeys(KEYS, 0.0)

    def add_plain(census: Census, times: int = 1) -> None:
        found = totals(census)
        total["gates"] += times * found.gates
        total["two_qubit_gates"] += times * found.two_qubit_gates
        total["t_count"] += times * found.t

    def add_approximated(length: Length, times: int) -> None:
        total["rotations"] += times
        total["gates"] += times * length.gates
        total["rotation_t_count"] += times * length.t_count
        total["t_count"] += times * length.t_count

    for (name, angle), times in stage.census.items():
        if name in forms:
            form = forms[name]
            add_plain(census_of(_MEASURED_GATES if form is spelling.MEASURED else form.ops), times)
            for kind in _KINDS[form]:
                total[kind] += times
            continue
        if angle is None:
            add_plain(plain(times, name))
            continue
        quarters, rest = split(in_steps(angle))
        length = lengths.get(abs(rest))
        if length:
            add_approximated(length, times)
        elif rounded(abs(rest)).gates:
            add_plain(plain(times, "t"))
        elif not quarters:
            continue
        total["gates"] += times * (min(quarters, 1) + 2 * len(spelling.TO_Z_AXIS[name]))
    add_approximated(typical, stage.unseen)
    return cast(Counts, {"qubits": stage.qubits} | {key: round(n) for key, n in total.items()})


def spelt_depth(spelt: Circuit) -> int:
    """Layers of gates. Undoing an AND by measurement takes three: H, measure, and correct."""
    waits = (gate("h", 2), gate("measure", 2))
    layers = Block("layers", "stands in for a measurement", (*waits, *spelling.MEASURED.ops))
    return depth(
        spelling.rewritten(spelt, lambda op: layers.on(op.qubits) if op.name == UNDO_AND else op)
    )
