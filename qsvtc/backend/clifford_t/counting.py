"""Count a simplified circuit as Clifford and T gates, without spelling it out."""

import itertools
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from operator import attrgetter
from typing import cast

from qsvtc.backend import resources
from qsvtc.backend.clifford_t import spelling
from qsvtc.backend.clifford_t.rotations import in_steps, remainder, rounded, split
from qsvtc.backend.clifford_t.spelling import Forms
from qsvtc.ir import AND, UNDO_AND, Block, Circuit, Op, gate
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


@dataclass
class Tally:
    """Gates by name; rotations by name and angle; and rotations whose angles are not known."""

    gates: Counter[str] = field(default_factory=Counter)
    rotations: Counter[tuple[str, float]] = field(default_factory=Counter)
    unseen: int = 0
    qubits: int = 0


@dataclass(frozen=True)
class Length:
    """The gates that approximate one rotation, and the T gates among them."""

    gates: float
    t_count: float


def tallies(circuit: Circuit) -> dict[str, Tally]:
    known: dict[Block, Tally] = {}
    stages = {}
    for stage in circuit.stages:
        stages[stage.name] = _tally(stage.ops, known)
        used = itertools.chain.from_iterable(map(attrgetter("qubits"), stage.ops))
        stages[stage.name].qubits = len(set(used))
    return stages


def _tally(ops: Iterable[Op], known: dict[Block, Tally]) -> Tally:
    tally = Tally()
    kinds = Counter(map(attrgetter("name", "angle", "block"), ops))
    for (name, angle, block), times in kinds.items():
        if block:
            if block not in known:
                known[block] = _tally(block.ops, known)
            # An inverse costs the same, but that it makes the ANDs which the block undoes.
            swapped = {AND: UNDO_AND, UNDO_AND: AND} if name == "inv" else {}
            for inner, count in known[block].gates.items():
                tally.gates[swapped.get(inner, inner)] += times * count
            for rotation, count in known[block].rotations.items():
                tally.rotations[rotation] += times * count
        elif angle is None:
            tally.gates[name] += times
        else:
            tally.rotations[name, angle] += times
    return tally


def remainders(stages: Iterable[Tally]) -> Counter[int]:
    """How often each remainder of an angle occurs."""
    found: Counter[int] = Counter()
    for stage in stages:
        for (_, angle), times in stage.rotations.items():
            found[remainder(angle)] += times
    return found


def counts(tally: Tally, forms: Forms, lengths: Mapping[int, Length], typical: Length) -> Counts:
    """Remainders without a length are rounded off, and unseen rotations are `typical`."""
    total = dict.fromkeys(KEYS, 0.0)

    def add_plain(name: str, times: int) -> None:
        total["gates"] += times
        if name in ("cx", "cz"):
            total["two_qubit_gates"] += times
        elif name in ("t", "tdg"):
            total["t_count"] += times

    def add_approximated(length: Length, times: int) -> None:
        total["rotations"] += times
        total["gates"] += times * length.gates
        total["rotation_t_count"] += times * length.t_count
        total["t_count"] += times * length.t_count

    for name, times in tally.gates.items():
        if name not in forms:
            add_plain(name, times)
            continue
        for op in _MEASURED_GATES if forms[name] is spelling.MEASURED else forms[name].ops:
            add_plain(op.name, times)
        for kind in _KINDS[forms[name]]:
            total[kind] += times
    for (name, angle), times in tally.rotations.items():
        quarters, rest = split(in_steps(angle))
        length = lengths.get(abs(rest))
        if length:
            add_approximated(length, times)
        elif rounded(abs(rest)).gates:
            add_plain("t", times)
        elif not quarters:
            continue
        total["gates"] += times * (min(quarters, 1) + 2 * len(spelling.TO_Z_AXIS[name]))
    add_approximated(typical, tally.unseen)
    return cast(Counts, {"qubits": tally.qubits} | {key: round(n) for key, n in total.items()})


def depth(spelt: Circuit) -> int:
    """Layers of gates. Undoing an AND by measurement takes three: H, measure, and correct."""
    waits = (gate("h", 2), gate("measure", 2))
    layers = Block("layers", "stands in for a measurement", (*waits, *spelling.MEASURED.ops))
    return resources.depth(
        spelling.rewritten(spelt, lambda op: layers.on(op.qubits) if op.name == UNDO_AND else op)
    )
