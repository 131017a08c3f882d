"""Lookups on all their inputs, and rotations by a phase gradient against Qiskit's own gates."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.circuit.library import UCRYGate, UCRZGate
from qiskit.quantum_info import Statevector, random_statevector

from qsvtc.arithmetic.model import evaluate
from qsvtc.arrays import qubits_for
from qsvtc.blocks.lanes import best_lanes, xor_by_lookup
from qsvtc.circuit.census import Deferred, census_of
from qsvtc.circuit.cost import t_gates
from qsvtc.circuit.gate_table import TOFFOLIS
from qsvtc.circuit.ir import flatten, inverse
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.dense_states import DenseState
from qsvtc.synthesis.gradient import rotation_by_lookup, rounded_angles
from support import assert_same_up_to_phase, gaussian

BUDGETS = st.sampled_from([0, 12, 25, np.inf])


def run(ops, pool, start):
    """The state of the first qubits, if every other one ends at 0."""
    shared = [op for each, qubits in pool.shared.items() for op in each.prepare(qubits)]
    circuit = QuantumCircuit(pool.end)
    for name, qubits, angle, _ in flatten([*shared, *ops, *inverse(shared)]):
        name = "ccx" if name in TOFFOLIS else name
        getattr(circuit, name)(*[angle] * (angle is not None), *qubits)
    padded = np.pad(start, (0, 2**pool.end - len(start)))
    return Statevector(padded).evolve(circuit).data[: len(start)]


@settings(max_examples=60)
@given(st.integers(1, 70), st.integers(1, 6), BUDGETS, st.integers(0, 99))
def test_a_lookup_gives_every_word_and_leaves_no_garbage(count, width, budget, seed):
    words = np.random.default_rng(seed).integers(0, 2**width, count)
    cost, pool = t_gates().changed(lookup_qubits=budget), Pool(0)
    index, output = pool.take(qubits_for(count)), pool.take(width)
    ops = xor_by_lookup(words, index, output, pool, cost, None)
    others = range(len(index), pool.end)
    found = evaluate(list(flatten(ops)), pool.end, index, np.arange(count), output)
    assert found.tolist() == words.tolist()
    for qubit in others[width:]:
        assert not evaluate(list(flatten(ops)), pool.end, index, np.arange(count), [qubit]).any()
    assert cost.of(ops) <= 4 * best_lanes(count, width, budget).ands or budget < np.inf
    for op in ops:
        if op.block and isinstance(op.block.ops, Deferred):
            assert op.block.ops.census == census_of(list(op.block.ops))


def test_more_qubits_never_take_more_ands():
    budgets = [30, 100, 300, 1000, 3000, np.inf]
    ands = [best_lanes(2**17, 12, budget).ands for budget in budgets]
    assert ands == sorted(ands, reverse=True) and ands[-1] < 2.1 * (12 * 2**17) ** 0.5
    assert all(best_lanes(2**17, 12, budget).qubits <= budget for budget in budgets)


@pytest.mark.parametrize(("axis", "peer"), [("ry", UCRYGate), ("rz", UCRZGate)])
@pytest.mark.parametrize(("controls", "bits"), [(0, 4), (1, 2), (2, 4), (3, 3)])
def test_a_rotation_by_lookup_is_qiskits_on_the_rounded_angles(axis, peer, controls, bits):
    angles = np.random.default_rng(bits).uniform(-7, 7, 2**controls)
    rounded = rounded_angles(angles, bits)
    assert np.abs(np.exp(0.5j * rounded) - np.exp(0.5j * angles)).max() <= np.pi / 2**bits
    pool, cost = Pool(controls + 1), t_gates().changed(gradient_bits=bits)
    ops = rotation_by_lookup(axis, angles, tuple(range(1, controls + 1)), 0, pool, cost)
    start = random_statevector(2 ** (controls + 1), seed=1)
    assert_same_up_to_phase(run(ops, pool, start.data), start.evolve(peer(list(rounded))).data)


@pytest.mark.parametrize("dtype", [float, complex])
def test_a_rounded_state_is_the_one_that_its_gates_give(dtype):
    amplitudes = gaussian(1, 6, dtype=dtype)[0]
    state, pool = DenseState(amplitudes, t_gates().changed(gradient_bits=4)), Pool(3)
    got = run(state.gates((0, 1, 2), pool), pool, np.eye(8)[0])
    assert_same_up_to_phase(got, state.rounded())
    assert (
        np.linalg.norm(state.rounded()[:6] - amplitudes / np.linalg.norm(amplitudes)) < state.error
    )
