import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qsvtc.analysis.clock import Clock
from qsvtc.arithmetic.model import evaluate
from qsvtc.arrays import qubits_for
from qsvtc.backend.targets import TARGETS
from qsvtc.circuit import gate_table, ir
from qsvtc.circuit.cancellation import cancel
from qsvtc.circuit.cost import TWO_QUBIT
from qsvtc.circuit.ir import Circuit, Stage, gate, rotation
from qsvtc.circuit.lowering import lower
from qsvtc.circuit.primitives import Primitive
from qsvtc.circuit.simulator import apply
from qsvtc.circuit.wires import Pool
from qsvtc.passes.phase_estimation import sine_window
from qsvtc.synthesis import isometry as module
from qsvtc.synthesis import many_controls, unitary
from qsvtc.synthesis.batches import Factor
from qsvtc.synthesis.dense_states import dense_state
from qsvtc.synthesis.isometry import isometry, isometry_cost
from qsvtc.synthesis.multiplexor import multiplexed
from qsvtc.synthesis.permutation import permute
from support import assert_same_up_to_phase, gaussian, refusal, unitary_of


def basis(qubits, dtype, noise):
    """Random if `noise` is None, and otherwise that near a signed permutation."""
    matrix = gaussian(2**qubits, seed=qubits, dtype=dtype)
    if noise is not None:
        random = np.random.default_rng(qubits)
        signs = random.choice([1, -1, 1j][: 2 + (dtype is complex)], 2**qubits)
        matrix = random.permutation(np.diag(signs)) + noise * matrix
    matrix = np.linalg.qr(matrix)[0].astype(dtype)
    matrix[:, 0] *= np.sign(np.linalg.det(matrix).real) or 1
    return matrix


@pytest.mark.parametrize("noise", [None, 0, 1e-310, 1e-9, 1e-5])
@pytest.mark.parametrize("dtype", [float, complex])
@pytest.mark.parametrize("qubits", [1, 2, 3, 4])
def test_bases_of_every_rank(qubits, dtype, noise):
    matrix = basis(qubits, dtype, noise)
    for count in {1, 2, 3, 4, 7, 8, 16} & set(range(1, 2**qubits + 1)):
        ops = isometry(matrix[:, :count])
        assert_same_up_to_phase(unitary_of(ops, qubits)[:, :count], matrix[:, :count], 1e-7)
        assert TWO_QUBIT.of(ops) <= isometry_cost(qubits, qubits_for(count), dtype is float)


def test_real_bases_take_fewer_gates_than_qiskits():
    assert [TWO_QUBIT.of(isometry(basis(n, float, None))) for n in (3, 4, 5, 6)] == [
        17,
        85,
        373,
        1557,
    ]
    assert [TWO_QUBIT.of(isometry(basis(n, complex, None))) for n in (3, 4, 5)] == [19, 95, 423]


def test_a_failed_synthesis_is_retried(monkeypatch):
    real, calls = unitary._decompose, []

    def spoilt_at_first(matrix):
        calls.append(matrix)
        return real(matrix)[1:] if len(calls) == 1 else real(matrix)

    monkeypatch.setattr(unitary, "_decompose", spoilt_at_first)
    matrix = basis(3, complex, None)
    assert_same_up_to_phase(unitary_of(isometry(matrix), 3), matrix)
    assert len(calls) == 2


def test_a_wrong_basis_is_never_returned(monkeypatch):
    real = module.orthogonal
    monkeypatch.setattr(module, "orthogonal", lambda matrix: Factor(real(matrix).ops[1:], matrix))
    assert "miss it by" in refusal(isometry, basis(3, float, None))


@given(st.lists(st.sampled_from([0, 1, -1, 0.3, 2j, 1e-200]), min_size=2, max_size=8).filter(any))
def test_state_preparation(amplitudes):
    state = np.pad(amplitudes, (0, 8 - len(amplitudes))) / np.abs(amplitudes).max()
    got = unitary_of(
        multiplexed(dense_state(np.array(amplitudes), range(3)), Pool(3), TWO_QUBIT), 3
    )[:, 0]
    assert_same_up_to_phase(got, state / np.linalg.norm(state))


@pytest.mark.parametrize("bits", range(2, 7))
def test_sine_window_and_its_closed_forms(bits):
    size, ops = 2**bits, sine_window(tuple(range(bits)), Pool(bits), TWO_QUBIT)
    window = np.sin(np.pi * (np.arange(size) + 0.5) / size) * (2 / size) ** 0.5
    assert_same_up_to_phase(unitary_of(ops, bits)[:, 0], window)
    assert TWO_QUBIT.of(ops) <= 2 * bits - 3
    clock, table = Clock(bits, size - 2.3, 1, "sine"), gaussian(1, size)[0]
    (position,) = clock.positions(np.array([0.8]))
    spread = abs(np.fft.fft(window * np.exp(2j * np.pi * position * np.arange(size) / size))) ** 2
    np.testing.assert_allclose(clock.spread(position - np.arange(size)), spread / size, atol=1e-12)
    assert clock.response(table, np.array([0.8])) == pytest.approx(spread @ table / size)


@given(st.permutations(range(16)), st.permutations(range(16)), st.integers(1, 16))
def test_partial_permutations(sources, targets, count):
    pool = Pool(4)
    ops = permute(sources[:count], targets[:count], range(4), pool)
    moved = evaluate(ops, pool.end, range(4), np.array(sources[:count]), range(pool.end))
    assert moved.tolist() == targets[:count]


@pytest.mark.parametrize("count", [1, 2, 3, 5, 6])
@pytest.mark.parametrize(
    ("kind", "angle"), [("x", 0), ("ry", 0.7), ("phase", 0.7), ("phase", np.pi)]
)
def test_many_controls(kind, angle, count):
    target = () if kind == "phase" else (count,)
    pool, size = Pool(count + len(target)), 2 ** (count + len(target))
    ops = many_controls.lower(Primitive(kind, tuple(range(count)), target, angle), pool)
    wanted, last = np.eye(size, dtype=complex), [2**count - 1, size - 1]
    matrix = (
        np.reshape(gate_table.matrix(kind, angle or None), (2, 2)) if target else np.exp(1j * angle)
    )
    wanted[np.ix_(last, last)] = matrix
    assert_same_up_to_phase(apply(ops, np.eye(2**pool.end, size))[:size], wanted)


GATES = st.one_of(
    st.builds(gate, st.sampled_from(["x", "h", "s", "sdg"]), st.integers(0, 2)),
    st.builds(
        ir.rotation,
        st.sampled_from(["rx", "ry", "rz"]),
        st.sampled_from([0.4, -0.4]),
        st.integers(0, 2),
    ),
    st.permutations(range(3)).flatmap(
        lambda q: st.sampled_from(
            [
                gate("cx", *q[:2]),
                gate("ccx", *q),
                *(rotation(n, -0.9, *q[:2]) for n in ("cp", "cry", "crz")),
            ]
        )
    ),
)
WITH_ROTATIONS = [target for target in TARGETS.values() if "rz" in target.gates]


@given(st.lists(GATES, max_size=20), st.sampled_from(WITH_ROTATIONS))
def test_lowering_and_cancelling_keep_the_unitary(ops, target):
    (stage,) = lower(Circuit(3, {}, (Stage("", "", tuple(ops)),)), target.gates).stages
    assert {op.name for op in stage.ops} <= target.gates
    assert TWO_QUBIT.of(stage.ops) == TWO_QUBIT.of(ops)
    for same in (stage.ops, cancel(ops)):
        assert_same_up_to_phase(unitary_of(same, 3), unitary_of(ops, 3))
    np.testing.assert_allclose(apply(ops, np.eye(8)), unitary_of(ops, 3), atol=1e-12)
    assert cancel([op for op in [*ops, *ir.inverse(ops)] if op.angle is None]) == []


def test_a_paired_toffoli_takes_three_cx_and_differs_only_in_a_sign():
    paired = Circuit(3, {}, (Stage("", "", (gate(gate_table.PAIRED, 0, 1, 2),)),))
    (stage,) = lower(paired, TARGETS["ionq"].gates).stages
    assert TWO_QUBIT.of(stage.ops) == 3
    toffoli = unitary_of([gate("ccx", 0, 1, 2)], 3)
    np.testing.assert_allclose(np.abs(unitary_of(stage.ops, 3)), toffoli, atol=1e-12)
    assert TWO_QUBIT.of(lower(paired, TARGETS["ionq"].gates, whole=False).stages[0].ops) == 6
