"""What is found out about an oracle before it is compiled."""

import numpy as np
import pytest

from examples.kronecker import oracle_text
from qsvtc.frontend.circuits import oracle
from qsvtc.matrices.matrix import Findings
from support import refusal

STATE = "ry(2 * arctan(0.5)) r0; cx r0, c0; ry(0.8) r0;"
WALK = "ry(-0.8) r0; gphase(2.5 * t); rz(-3 * t) r0; ry(0.8) r0;"
"""A is Ry(0.8) diag(2, 1) on the first row and column qubits."""


def pairs(first, last):
    return " ".join(f"h r{i}; cx r{i}, c{i};" for i in range(first, last))


def chain(gate, qubits, letter="r"):
    return " ".join(f"{gate} {letter}{i}, {letter}{i + 1};" for i in range(qubits - 1))


@pytest.fixture
def read(tmp_path):
    def read(prepare=STATE, evolve=WALK, qubits=1, sigma_max=2.2, more=""):
        rows, cols = (", ".join(f"{letter}{i}" for i in range(qubits)) for letter in "rc")
        text = f"{more} gate a {rows}, {cols} {{ {prepare} }} gate e(t) {rows} {{ {evolve} }}"
        (tmp_path / "g.qasm").write_text(text)
        return oracle(tmp_path / "g.qasm", "e", sigma_max, gate="a")

    return read


@pytest.mark.parametrize("qubits", [1, 3, 30])
@pytest.mark.parametrize("constant", ["", "s r0; h r0; s r0; sx r0;"])
def test_a_right_oracle_is_checked_whole_factor_by_factor(read, qubits, constant):
    matrix = read(STATE + pairs(1, qubits), constant + WALK, qubits)
    assert matrix.findings == Findings() and matrix.rms_sigma == pytest.approx(2.5**0.5)
    if qubits < 8:
        sigma = np.linalg.svd(matrix.written_out())[1]
        np.testing.assert_allclose(sigma, np.repeat([2, 1], len(sigma) // 2))


def test_the_kronecker_example_is_checked_whole(tmp_path):
    (tmp_path / "k.qasm").write_text(oracle_text(20))
    matrix = oracle(tmp_path / "k.qasm", "evolution", 1, gate="matrix_state")
    assert matrix.findings == Findings()
    assert matrix.rms_sigma == pytest.approx(np.sqrt(np.mean(np.square([1, 0.6, 0.3, 0.18]))))


def test_a_multiple_of_a_unitary_needs_only_a_phase(read):
    matrix = read(pairs(0, 2), "gphase(4 * t);", 2)
    assert matrix.findings == Findings() and matrix.rms_sigma == pytest.approx(2)


@pytest.mark.parametrize("qubits", [1, 12])
@pytest.mark.parametrize(
    ("evolve", "cause"),
    [
        (WALK.replace("0.8", "0.7"), "not exp(i A A† t) for any multiple"),
        (WALK.replace("gphase(2.5 * t);", ""), "add `gphase(2.5 * t)`"),
        (WALK.replace("2.5", "3"), "add `gphase(-0.5 * t)`"),
        (WALK.replace("* t", "* -t"), "runs backwards, as exp(-i A A† t);"),
        (WALK.replace("gphase(2.5 * t); rz(-", "rz("), "backwards, as exp(-i A A† t), and its"),
        (WALK + "x r0;", "not the identity at t = 0"),
        ("gphase(2.5 * t); rz(-2.09 * t) r0; rx(-2.15 * t) r0;", "e(t)e(t) is not e(2t)"),
        (WALK.replace("2.5 * t", "2.5 * t * t"), "e(t)e(t) is not e(2t)"),
    ],
)
def test_a_fault_names_its_cause(read, qubits, evolve, cause):
    matrix = read(STATE + pairs(1, qubits), evolve, qubits)
    (fault,) = matrix.findings.faults
    assert fault.startswith("`evolve`") and cause in fault and matrix.rms_sigma is None
    if qubits == 1:
        assert cause.rstrip(";") in refusal(matrix.written_out)


def test_a_bound_below_the_largest_singular_value(read):
    (fault,) = read(sigma_max=1.5).findings.faults
    assert fault.startswith("`sigma_max` = 1.5 is below") and "σ₁ = 2;" in fault
    assert read(sigma_max=2).findings == read(sigma_max=200).findings == Findings()


@pytest.mark.parametrize("rest", ["", "h r1;", "ry(1) r1; cx r1, c1;"])
def test_a_factor_that_evolve_leaves_out(read, rest):
    assert "leaves row qubit 1 alone" in read(STATE + rest, qubits=2).findings.faults[0]


def test_fine_trotter_steps_show_at_the_clocks_long_times(read):
    step = "gate step(t) q { rz(-cos(0.8) * 3 * t) q; rx(-sin(0.8) * 3 * t) q; }"
    matrix = read(evolve="gphase(2.5 * t); pow(300) @ step(t / 300) r0;", more=step)
    assert "Trotter" in matrix.findings.faults[0]


@pytest.mark.parametrize("qubits", [12, 40])
def test_trotter_steps_on_a_long_chain(read, qubits):
    fields = " ".join(f"rx(t / 50) r{i};" for i in range(qubits))
    matrix = read(pairs(0, qubits), chain("cp(t / 50)", qubits) + fields, qubits)
    assert "Trotter" in matrix.findings.faults[0]


def test_what_is_too_large_is_said_to_be_trusted(read):
    entangled = STATE + pairs(1, 30) + chain("cx", 30, "c")
    (assumption,) = read(entangled, qubits=30).findings.assumptions
    assert "for the matrix that `prepare` makes" in assumption
    assert "σ₁ = 2;" in read(entangled, qubits=30, sigma_max=1).findings.faults[0]
    backwards = read(entangled, WALK.replace("* t", "* -t"), qubits=30)
    assert "eigenvalue -4" in backwards.findings.faults[0]
    diagonal = read(entangled, chain("cp(t / 50)", 30), qubits=30)
    assert diagonal.findings.faults == () and diagonal.rms_sigma is None
    assert (
        len(diagonal.findings.assumptions) == 2
        and "`sigma_max`" in diagonal.findings.assumptions[1]
    )
    turns = " ".join(f"h r{i};" for i in range(30))
    spread = read(entangled, turns + chain("cp(t / 50)", 30) + turns, qubits=30).findings
    assert spread.faults == () and "no Trotter steps" in spread.assumptions[0]
