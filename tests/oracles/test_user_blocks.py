"""Users' circuits as matrices and as block encodings, against Qiskit's dense simulation."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.circuit.library import GlobalPhaseGate, RYGate, RZGate, XGate
from qiskit.quantum_info import Operator

from qsvtc.circuit.cost import TWO_QUBIT, t_gates
from qsvtc.circuit.primitives import Primitive, inverted, moved
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.user_gates import DensityBlock, UserBlock
from qsvtc.oracles.user_block import BlockCircuit, PreparedState
from support import assert_same_up_to_phase, unitary_of

QUARTER = np.pi / 2


def x(*qubits):
    return Primitive("x", qubits[:-1], qubits[-1:])


def ry(angle, *qubits):
    return Primitive("ry", qubits[:-1], qubits[-1:], angle)


def phase(angle, *qubits):
    return Primitive("phase", qubits, (), angle)


def h(qubit):
    return [ry(QUARTER, qubit), x(qubit)]


def dense(steps, width):
    circuit = QuantumCircuit(width)
    for kind, controls, target, angle in steps:
        gate = {"x": XGate(), "ry": RYGate(angle), "rz": RZGate(angle)}.get(kind)
        gate = gate or GlobalPhaseGate(angle)
        small = np.eye(2 ** len(controls + target), dtype=complex)
        small[-(2 ** len(target)) :, -(2 ** len(target)) :] = gate.to_matrix()
        if controls + target:
            circuit.unitary(small, target + controls)
        else:
            circuit.global_phase += angle
    return Operator(circuit).data


@st.composite
def circuits(draw, width=3):
    """Few distinct gates and their inverses, so that many pair up."""
    alphabet = []
    for _ in range(draw(st.integers(1, 5))):
        kind = draw(st.sampled_from(["x", "ry", "rz", "phase", "h"]))
        qubits = tuple(draw(st.permutations(range(width))))[: draw(st.integers(1, width))]
        angle = draw(st.sampled_from([np.pi, QUARTER, 0.7]))
        if kind == "h":
            steps = h(qubits[0])
        elif kind == "phase":
            steps = [phase(angle, *qubits[1:])]
        else:
            steps = [Primitive(kind, qubits[1:], qubits[:1], 0.0 if kind == "x" else angle)]
        alphabet += [steps, inverted(steps)]
    words = draw(st.lists(st.sampled_from(alphabet), min_size=1, max_size=14))
    return tuple(step for word in words for step in word)


def called(block, controlled):
    """The unitary of one call, with the pool at 0 and the control as the top qubit."""
    width = block.system + block.ancillas
    pool, qubits = Pool(width + controlled), tuple(range(width))
    control = width if controlled else None
    ops = block.gates(qubits[: block.system], qubits[block.system :], pool, control)
    size = 2 ** (width + controlled)
    return unitary_of(ops, pool.end)[:size, :size]


@settings(max_examples=60, deadline=None, derandomize=True)
@given(circuits(), st.sampled_from([TWO_QUBIT, t_gates()]))
def test_a_users_block_is_its_circuit_with_the_exact_phase_under_control(steps, cost):
    wanted, matrix = dense(steps, 3), BlockCircuit(steps, 3, 2, 2.5)
    np.testing.assert_allclose(matrix.explicit.entries, 2.5 * wanted[:4, :4], atol=1e-12)
    block = UserBlock(matrix, cost)
    assert_same_up_to_phase(called(block, False), wanted)
    both = np.eye(16, dtype=complex)
    both[8:, 8:] = wanted
    assert_same_up_to_phase(called(block, True), both)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(circuits(), st.sampled_from([12, 80]))
def test_the_sparse_simulation_agrees_at_any_width(steps, width):
    matrix = BlockCircuit(tuple(moved(steps, [0, 1, width - 1])), width, 2, 1.0)
    np.testing.assert_allclose(matrix.explicit.entries, dense(steps, 3)[:4, :4], atol=1e-12)


def test_gates_that_mirror_each_other_get_no_control():
    spread = [*h(1), ry(0.3, 2), x(1, 2), ry(0.9, 2), x(1, 2)]
    mark = [x(1), x(1, 2, 3), x(1)]
    steps = [*spread, *mark, x(3, 0), *mark, x(2, 0), *inverted(spread[2:]), *h(1)]
    block = UserBlock(BlockCircuit(tuple(steps), 4, 1, 1.0), TWO_QUBIT)
    free, held = (TWO_QUBIT.of(block.gates((0,), (1, 2, 3), Pool(5), c)) for c in (None, 4))
    assert held - free == 2 * (TWO_QUBIT.toffoli - TWO_QUBIT.cx)


def shift(system):
    """(1 + S) / 2 for the cyclic shift S, with the carries in scratch qubits."""
    lines = range(system, 2 * system)
    carries = [x(lines[i], i, lines[i + 1]) for i in range(system - 1)]
    steps = [*h(system), *carries]
    for i in reversed(range(system)):
        steps += [*carries[i : i + 1], x(lines[i], i)]
    return BlockCircuit((*steps, *h(system)), 2 * system, system, 2.0)


def test_scratch_qubits_that_stay_classical_are_no_obstacle():
    matrix = shift(10)
    assert matrix.explicit.entries.dtype == float and matrix.findings.assumptions == ()
    wanted = np.eye(1024) + np.roll(np.eye(1024), 1, axis=0)
    np.testing.assert_allclose(matrix.explicit.entries, wanted, atol=1e-12)
    assert matrix.rms_sigma == pytest.approx(2**0.5)


def test_a_larger_block_is_applied_to_vectors_and_the_largest_is_trusted():
    matrix, vector = shift(12), np.random.default_rng(1).normal(size=4096)
    assert matrix.explicit is None and "on trust" in matrix.findings.assumptions[0]
    operator = matrix.linear_operator()
    np.testing.assert_allclose(operator.matvec(vector), vector + np.roll(vector, 1), atol=1e-12)
    np.testing.assert_allclose(operator.rmatvec(vector), vector + np.roll(vector, -1), atol=1e-12)
    assert shift(40).linear_operator() is None and shift(40).rms_sigma is None


def test_a_small_block_of_a_circuit_that_cannot_be_simulated_is_trusted():
    steps = tuple(ry(0.3, qubit) for qubit in range(40))
    matrix = BlockCircuit(steps, 40, 2, 1.0)
    assert matrix.explicit is None and matrix.findings.assumptions


@pytest.mark.parametrize("rows", [1, 2, 3])
def test_the_density_block_is_a_times_its_adjoint(rows):
    steps = (*h(0), ry(0.7, 0, 1), phase(0.4, 1), ry(1.1, 2), ry(0.5, 1, 2, 0), phase(0.3))
    matrix = PreparedState(rows, 3 - rows, steps, 3.0)
    state = dense(steps, 3)[:, 0]
    unit = state.reshape(-1, 2**rows).T
    assert_same_up_to_phase(matrix.explicit.entries, 3 * unit)
    sigma = np.linalg.svd(3 * unit, compute_uv=False)
    assert matrix.rms_sigma == pytest.approx(np.sqrt(np.mean(sigma**2)))
    block, side = DensityBlock(matrix, TWO_QUBIT), 2**rows
    assert block.squared and block.scale == 3 and (block.system, block.ancillas) == (rows, 3)
    assert_same_up_to_phase(called(block, False)[:side, :side], unit @ unit.conj().T)
    both = called(block, True)
    np.testing.assert_allclose(both[: 8 * side, : 8 * side], np.eye(8 * side), atol=1e-12)
    corner = both[8 * side :, 8 * side :][:side, :side]
    np.testing.assert_allclose(corner, unit @ unit.conj().T, atol=1e-12)
    ops = block.state((0, 1, 2)[:rows], (0, 1, 2)[rows:], Pool(3))
    assert_same_up_to_phase(unitary_of(ops, 3)[:, 0], state)


def test_a_real_state_comes_back_real_and_a_large_one_is_trusted():
    small = PreparedState(1, 1, (phase(0.9), ry(1.0, 0), x(0, 1)))
    np.testing.assert_allclose(small.explicit.entries, np.diag([np.cos(0.5), np.sin(0.5)]))
    assert small.explicit.entries.dtype == float and not small.findings.assumptions
    large = PreparedState(20, 20, small.prepare)
    assert large.explicit is None and "on trust" in large.findings.assumptions[0]
