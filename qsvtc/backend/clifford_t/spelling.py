"""Toffolis and rotations as Clifford and T gates."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from qsvtc.backend.clifford_t.gridsynth import Word
from qsvtc.backend.clifford_t.rotations import in_steps, rounded, split
from qsvtc.backend.targets import Target
from qsvtc.circuit.census import census_of, totals
from qsvtc.circuit.decompositions import computed_and, exact_toffoli, relative_toffoli
from qsvtc.circuit.gate_table import AND, PAIRED, UNDO_AND
from qsvtc.circuit.ir import Block, Circuit, Op, gate, inverse

Forms = Mapping[str, Block]
"""The gates for each kind of Toffoli, on its two controls and its target."""


def _form(name: str, doc: str, ops: Iterable[Op]) -> Block:
    return Block(name, doc, tuple(ops))


EXACT = _form("toffoli", "a Toffoli, in 7 T", exact_toffoli(0, 1, 2))
RELATIVE = _form("relative_toffoli", "a Toffoli up to a sign, in 4 T", relative_toffoli(0, 1, 2))
COMPUTED = _form("compute_and", "an AND onto 0, in 4 T", computed_and(0, 1, 2))
UNCOMPUTED = _form("uncompute_and", "an AND back to 0, in 4 T", inverse(COMPUTED.ops))
MEASURED = _form("measure_and", "an AND back to 0, by measurement", [gate(UNDO_AND, 0, 1, 2)])

_QUARTER_TURNS = ((), ("s",), ("z",))
TO_Z_AXIS = {"rz": (), "rx": ("h",), "ry": ("sdg", "h")}
"""The gates that come before a Z rotation, and inverted after it, to make it each kind."""


def t_count(form: Block) -> int:
    return totals(census_of(form.ops)).t


def toffoli_forms(target: Target, whole: bool) -> Forms:
    """A circuit that is not `whole` does not undo its paired Toffolis, so they stay exact."""
    return {
        "ccx": EXACT,
        PAIRED: RELATIVE if whole else EXACT,
        AND: COMPUTED,
        UNDO_AND: MEASURED if UNDO_AND in target.gates else UNCOMPUTED,
    }


def rotation_gates(name: str, steps: int, words: Mapping[int, Word]) -> list[Op]:
    """A rotation of qubit 0. The opposite angle gets exactly the inverse gates."""

    def spelt(names: Iterable[str]) -> list[Op]:
        return [gate(name, 0) for name in names]

    quarters, rest = split(steps)
    ops = spelt((words.get(abs(rest)) or rounded(abs(rest))).gates)
    ops = spelt(_QUARTER_TURNS[quarters]) + (inverse(ops) if rest < 0 else ops)
    if not ops:
        return []
    change = spelt(TO_Z_AXIS[name])
    return [*change, *(inverse(ops) if steps < 0 else ops), *inverse(change)]


def spell(circuit: Circuit, forms: Forms, words: Mapping[int, Word]) -> Circuit:
    """The circuit with every Toffoli and rotation as a call of a shared block."""
    rotations: dict[tuple[str, int], Block] = {}

    def spelt(op: Op) -> Op:
        if op.angle is None:
            return forms[op.name].on(op.qubits) if op.name in forms else op
        key = op.name, in_steps(op.angle)
        if key not in rotations:
            rotations[key] = _form(op.name, "a rotation", rotation_gates(*key, words))
        return rotations[key].on(op.qubits)

    return rewritten(circuit, spelt)


def rewritten(circuit: Circuit, change: Callable[[Op], Op]) -> Circuit:
    """The circuit with each plain gate changed. A measurement has no inverse, so a block that runs
    backwards becomes a block of its own."""
    blocks: dict[tuple[Block, str, bool], Block] = {}

    def one(op: Op, in_part: bool, backwards: bool = False) -> Op:
        if op.block is None:
            changed = change(op)
            # A Toffoli is its own inverse, but its gates do not read the same both ways.
            mirrored = in_part and backwards and op.name in ("ccx", PAIRED)
            return inverse([changed])[0] if mirrored else changed
        in_part, backwards = in_part or op.block.part, op.name == "inv"
        key = op.block, op.name, in_part
        if key not in blocks:
            body = inverse(op.block.ops) if backwards else op.block.ops
            ops = tuple(one(inner, in_part, backwards) for inner in body)
            blocks[key] = replace(op.block, ops=ops)
        return blocks[key].on(op.qubits)

    # A round of amplification repeats the stages as parts, so the stages must be written alike.
    repeated = any(stage.part for stage in circuit.stages)
    stages = (
        replace(stage, ops=tuple(one(op, repeated) for op in stage.ops)) for stage in circuit.stages
    )
    return replace(circuit, stages=tuple(stages))
