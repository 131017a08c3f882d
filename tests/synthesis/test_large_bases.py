"""Bases large enough to be made by stacked factorisations and checked factor by factor."""

import numpy as np
import pytest
from scipy.linalg import block_diag, dft, hadamard

import qsvtc
from qsvtc.arrays import phase_distance, qubits_for
from qsvtc.circuit.cost import TWO_QUBIT
from qsvtc.circuit.simulator import apply
from qsvtc.encodings import singular_bases
from qsvtc.synthesis import orthogonal, unitary
from qsvtc.synthesis.block_zxz import block_zxz
from qsvtc.synthesis.isometry import isometry, isometry_cost
from support import assert_same_up_to_phase, gaussian, refusal, unitary_of


def special(matrix):
    if not np.iscomplexobj(matrix):
        matrix[:, 0] *= np.sign(np.linalg.det(matrix))
    return matrix


def haar(size, dtype=float):
    return special(np.linalg.qr(gaussian(size, seed=size, dtype=dtype))[0])


def near_permutation(size, noise):
    shuffled = np.random.default_rng(0).permutation(np.eye(size))
    return special(np.linalg.qr(shuffled + noise * gaussian(size))[0])


BASES = {
    "real": lambda: haar(128),
    "padded": lambda: block_diag(haar(75), np.eye(53)),
    "hadamard": lambda: special(hadamard(128) / 128**0.5),
    "near a permutation": lambda: near_permutation(128, 1e-7),
    "half the rank": lambda: haar(128)[:, :40],
    "complex": lambda: haar(128, complex),
    "complex and padded": lambda: block_diag(haar(40, complex), np.eye(24)),
    "complex, half the rank": lambda: haar(128, complex)[:, :40],
    "fourier": lambda: dft(64, "sqrtn"),
}


@pytest.mark.parametrize("name", BASES)
def test_every_gate_in_turn_gives_the_basis(name):
    columns = BASES[name]()
    size, count = columns.shape
    gates, probe = isometry(columns), gaussian(1, count)[0] / count**0.5
    assert phase_distance(apply(gates, np.pad(probe, (0, size - count))), columns @ probe) < 1e-7
    most = isometry_cost(qubits_for(size), qubits_for(count), not np.iscomplexobj(columns))
    assert TWO_QUBIT.of(gates) <= most


@pytest.mark.parametrize(("qubits", "cx_count"), [(3, 19), (4, 95), (5, 423)])
def test_block_zxz_takes_as_many_cx_as_qiskit(qubits, cx_count):
    matrix = haar(2**qubits, complex)
    found = block_zxz(matrix)
    assert found.error < 1e-10
    assert_same_up_to_phase(unitary_of(found.ops, qubits), matrix)
    assert TWO_QUBIT.of(found.ops) == cx_count


def test_a_complex_basis_that_misses_goes_to_qiskit(monkeypatch):
    matrix = haar(64, complex)
    monkeypatch.setattr(unitary, "block_zxz", lambda m: block_zxz(m)._replace(ops=[], error=1e-6))
    probe = gaussian(1, 64)[0] / 8
    assert phase_distance(apply(isometry(matrix), probe), matrix @ probe) < 1e-7


@pytest.mark.parametrize("size", [128, 16, 4])
def test_one_wrong_angle_at_any_level_is_caught(size, monkeypatch):
    split, finish = orthogonal._split, orthogonal._two_qubit

    def spoilt_split(stack):
        level = split(stack)
        if stack.shape[1] == size:
            level.between[1].angles[-1, -1] += 1e-4
        return level

    def spoilt_finish(stack):
        leaves = finish(stack)
        if size == 4:
            leaves.circuits.angles[700, 2] += 1e-4
        return leaves

    monkeypatch.setattr(orthogonal, "_split", spoilt_split)
    monkeypatch.setattr(orthogonal, "_two_qubit", spoilt_finish)
    assert "miss it by" in refusal(isometry, haar(128))


def test_two_threads_write_the_same_text_as_one(monkeypatch):
    def text(entries):
        monkeypatch.setattr(singular_bases, "_WORTH_A_THREAD", entries)
        return qsvtc.compile(gaussian(128), "0.4 * sigma(1)", method="table", clock_bits=4).text

    assert text(0) == text(np.inf)
