"""Counting, depth and writing take short cuts, which must agree with the expanded circuit."""

import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qsvtc.backend import depth as depth_module
from qsvtc.backend.depth import depth
from qsvtc.backend.targets import TARGETS
from qsvtc.backend.writer import write
from qsvtc.circuit import gate_table, ir
from qsvtc.circuit.census import census_of, size, totals
from qsvtc.circuit.cost import TWO_QUBIT
from qsvtc.circuit.ir import Block, Circuit, Gates, Op, Stage, gate, rotation
from qsvtc.circuit.lowering import lower
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.dense_states import dense_state, state_cost
from qsvtc.synthesis.multiplexor import multiplexed

WIDTH = 6


def random_ops(random, width, count, blocks=()):
    menu = [
        ("h", 1),
        ("t", 1),
        ("ry", 1),
        ("rx", 1),
        ("cx", 2),
        ("cp", 2),
        ("ccx", 3),
        (gate_table.AND, 3),
    ]
    ops = []
    for _ in range(count):
        if blocks and random.random() < 0.4:
            block, needs = blocks[random.integers(len(blocks))]
            name = ("call", "inv")[random.integers(2)]
        else:
            block, (name, needs) = None, menu[random.integers(len(menu))]
        angle = (0.0, math.pi / 4, random.normal())[random.integers(3)]
        if needs <= width:
            qubits = tuple(random.permutation(width)[:needs].tolist())
            ops.append(Op(name, qubits, angle if name in ("ry", "rx", "cp") else None, block))
    return ops


def nested(seed):
    """Calls of blocks of growing width, some held as arrays, that call the narrower ones."""
    random, blocks = np.random.default_rng(seed), []
    for width in (1, 3, 4, WIDTH):
        ops = random_ops(random, width, random.integers(7), blocks)
        held = Gates.of(ops) if random.random() < 0.5 else tuple(ops)
        blocks.append((Block(f"block{width}", "", held), width))
    return random_ops(random, WIDTH, 12, blocks)


def expanded(ops):
    plain = []
    for op in ops:
        if op.block is None:
            plain.append(op)
            continue
        inner = expanded(op.block.ops)
        inner = ir.inverse(inner) if op.name == "inv" else inner
        plain += [o._replace(qubits=tuple(op.qubits[q] for q in o.qubits)) for o in inner]
    return plain


def circuit(ops):
    return Circuit(WIDTH, {"row": tuple(range(WIDTH))}, (Stage("all", "", tuple(ops)),))


def layers(plain):
    levels = Counter()
    for op in plain:
        reached = max(levels[qubit] for qubit in op.qubits) + 1
        for qubit in op.qubits:
            levels[qubit] = reached
    return max(levels.values(), default=0)


SEEDS = st.integers(0, 10**6)


@given(SEEDS, st.slices(20))
def test_gates_are_a_sequence_of_ops(seed, part):
    ops = random_ops(np.random.default_rng(seed), 3, 20)
    gates = Gates.joined([ops[:7], [], Gates.of(ops[7:])])
    assert list(gates) == [gates[i] for i in range(-len(gates), 0)] == ops
    assert list(gates[part]) == ops[part]
    assert list(reversed(gates)) == ops[::-1]
    assert totals(census_of(gates[part])) == totals(census_of(ops[part]))
    moved = ir.placed(gates, [7, 2, 4])
    assert list(ir.flatten(ir.enclose("name", "", Gates.of(moved)))) == moved


@given(SEEDS)
def test_blocks_count_and_read_as_their_expansion(seed):
    ops = nested(seed)
    plain = expanded(ops)
    assert list(ir.flatten(ops)) == plain
    assert size(ops) == len(plain)
    assert totals(census_of(ops)) == totals(census_of(plain))
    for target in (TARGETS["flat"], TARGETS["ionq"]):
        lowered = lower(circuit(ops), target.gates)
        flat = circuit(expanded(lowered.stages[0].ops))
        assert write(lowered, target, []) == write(flat, target, [])


@pytest.mark.parametrize("walks", [0, 2])
@settings(max_examples=60)
@given(seed=SEEDS)
def test_depth_by_delays_is_the_depth_gate_by_gate(seed, walks):
    ops = nested(seed)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(depth_module, "_FEW_GATES", 0)
        patch.setattr(depth_module, "_WALKS_PER_MATRIX", walks)
        assert depth(circuit(ops)) == layers(expanded(ops))


def test_a_trillion_nested_calls_are_counted_and_measured():
    block = Block("step", "", (gate("h", 0), gate("cx", 0, 1), gate("cx", 1, 2), gate("cx", 2, 0)))
    for _ in range(40):
        block = Block("twice", "", (block.on(range(3)),) * 2)
    ops = [block.on(range(3)), *ir.inverse([block.on(range(3))])]
    assert depth(circuit(ops)) == totals(census_of(ops)).gates == 8 * 2**40


def test_a_long_state_is_enclosed_as_arrays():
    amplitudes, qubits = np.random.default_rng(0).normal(size=2**15), range(2, 17)
    ops = multiplexed(dense_state(amplitudes, qubits), Pool(15), TWO_QUBIT)
    (call,) = ir.enclose("state", "", ops)
    assert isinstance(call.block.ops, Gates)
    assert list(ir.flatten([call])) == ops
    assert totals(census_of([call])).two_qubit_gates == state_cost(15)


@pytest.mark.parametrize(
    ("target", "wanted"),
    [
        ("flat", ["1.0e-05", "-0.5", "0.0"]),
        ("ionq", ["0.00001", repr(4 * math.pi - 0.5), "0.0"]),
    ],
)
def test_angles_beside_a_call_keep_their_places(target, wanted):
    (call,) = ir.enclose("inner", "", [rotation("ry", -0.5, 1)])
    text = write(
        circuit([rotation("ry", 1e-5, 1), call, rotation("ry", 0, 1)]), TARGETS[target], []
    )
    assert text.splitlines()[-3:] == [f"ry({angle}) q[1];" for angle in wanted]


def test_each_angle_of_a_routed_gate_is_counted():
    eighth = repr(math.pi / 4)
    names = ["u3(0.1, 0.2, 1.0e-05)", f"U(0.0, {eighth}, -0.3)", f"u2({eighth}, {math.pi!r})"]
    counts = totals(
        census_of([Op(name, (0,)) for name in [*names, names[0]]] + [rotation("rz", 0.5, 0)])
    )
    assert (counts.gates, counts.rotations, counts.t) == (5, 8, 2)


@pytest.mark.parametrize("name", sorted(gate_table.TOFFOLIS))
def test_each_kind_of_toffoli(name):
    counts = totals(census_of([gate(name, 0, 1, 2)]))
    assert (counts.toffoli, counts.two_qubit_gates) == (1, 6)
