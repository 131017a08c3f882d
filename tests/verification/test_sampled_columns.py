"""Single columns of a circuit that is too wide to simulate whole."""

import numpy as np
import pytest
from qiskit.quantum_info import Statevector

import qsvtc
from qsvtc.backend.header import read_header
from qsvtc.diagnostics import Source
from qsvtc.simulation.reader import read_program
from qsvtc.verification import branch, sizes
from qsvtc.verification.verdict import Judgement
from support import assert_same_up_to_phase, refusal


def tridiagonal(side, values="-1, 2, -1", **settings):
    text = f"matrix = band([{values}], [-1, 0, 1], {side})\ntau = 2\nencoding = block"
    return qsvtc.loads(text, **{"method": "qsp"} | settings)


def simulated(result, action, *arguments, text=None):
    source, verdict = Source("", text or result.text), Judgement()
    inputs = result.plan.problem, read_program(source), read_header(source)
    return action(verdict, *inputs, *arguments), verdict


def as_matrix(vectors, rows):
    return np.array([[vector.get(row, 0) for vector in vectors] for row in rows])


@pytest.mark.parametrize(
    ("options", "settings"),
    [
        ({"target": "qiskit"}, {}),
        ({"target": "ionq", "emit": "operator"}, {}),
        ({"target": "ibm", "device": "fake_fez"}, {}),
        ({"target": "clifford_t"}, {}),
        ({"target": "flat"}, {"method": "table", "clock_bits": 3}),
    ],
)
def test_columns_are_those_of_the_whole(options, settings):
    result = qsvtc.compile(tridiagonal(7, "-1, 2j, 0.5", fidelity=0.9, **settings), **options)
    whole, verdict = simulated(result, branch.success_branch)
    assert verdict.passed and np.linalg.norm(whole) > 0.01
    columns = [6, 0, 3]
    vectors, verdict = simulated(result, branch.sampled_columns, columns)
    assert verdict.passed
    allowed = 1e-9 + (result.report["predicted"]["synthesis_error"] or 0)
    assert_same_up_to_phase(as_matrix(vectors, range(8)), whole[:, columns], allowed)


def test_the_whole_is_qiskits_statevector():
    result = qsvtc.compile(tridiagonal(3, fidelity=0.9), target="flat", measure=False)
    (flag,) = result.report["layout"]["flag"]
    wanted = Statevector(result.circuit).data[1 << flag :][:16].reshape(4, 4).T
    assert_same_up_to_phase(simulated(result, branch.success_branch)[0], wanted)


@pytest.mark.parametrize(
    ("side", "target"), [(2**40, "clifford_t"), (10**12 + 7, "ionq"), (2**64, "qiskit")]
)
def test_a_huge_band_has_the_answers_columns_on_their_true_scale(side, target):
    """Away from the other end, the last columns are those of a short band."""
    result = qsvtc.compile(tridiagonal(side), target=target)
    problem, header = result.plan.problem, result.report
    assert not sizes.fits_whole(problem, header)
    vectors, verdict = simulated(result, branch.sampled_columns, [side - 2, side - 1])
    assert verdict.passed

    short = 2 * np.eye(100) - np.eye(100, k=1) - np.eye(100, k=-1)
    values, basis = np.linalg.eigh(short)
    answer = basis * np.maximum(values - 2, 0) @ basis.T
    scale = header["predicted"]["success_factor"] / header["encoding"]["norm"]
    got = as_matrix(vectors, range(side - 100, side)) / scale
    assert_same_up_to_phase(got, answer[:, -2:], 4 * header["predicted"]["max_error"])


def test_a_routed_ripple_of_toffolis_stays_sparse(monkeypatch):
    monkeypatch.setattr(branch, "_COLUMN_AMPLITUDES", 1 << 13)
    problem = tridiagonal(2**10, fidelity=0.9)
    results = qsvtc.compile(problem, target="ibm", device="fake_fez"), qsvtc.compile(problem)
    columns = [simulated(result, branch.sampled_columns, [512])[0] for result in results]
    assert_same_up_to_phase(*(as_matrix(vectors, range(2**10)) for vectors in columns))


def test_a_column_that_outgrows_the_simulator_is_refused(monkeypatch):
    monkeypatch.setattr(branch, "_COLUMN_AMPLITUDES", 64)
    result = qsvtc.compile(tridiagonal(2**12))
    assert "too big to simulate" in refusal(simulated, result, branch.sampled_columns, [100])


def test_a_band_that_can_only_be_sampled_is_not_run_or_simulated_whole():
    result = qsvtc.compile(tridiagonal(2**40))
    assert "too big to simulate" in refusal(result.run, 10)
    assert "too big to simulate" in refusal(simulated, result, branch.success_branch)


def test_amplification_is_refused():
    result = qsvtc.compile(tridiagonal(8, amplify=1))
    assert "amplify = 0" in refusal(simulated, result, branch.sampled_columns, [0])


def test_every_correction_in_a_compiled_circuit_is_needed():
    result = qsvtc.compile(tridiagonal(8, fidelity=0.9, cost="t"), target="clifford_t")
    lines = result.text.split("\n")
    corrections = [i for i, line in enumerate(lines) if line.startswith("if")]
    assert len(corrections) > 5
    for index in corrections[:: len(corrections) // 5]:
        first, second, reset = lines[index].replace(", ", "; ").split("; ")[:3]
        wrong = f"{first}, q[{result.report['layout']['col'][0]}]; {reset}; }}"
        assert second not in wrong
        for line in ("", wrong):
            text = "\n".join([*lines[:index], line, *lines[index + 1 :]])
            assert not simulated(result, branch.success_branch, text=text)[1].passed


def test_run_follows_the_measurements():
    result = qsvtc.compile(tridiagonal(4, fidelity=0.9, cost="t"), target="clifford_t")
    assert "if (m[0])" in result.text
    counts, (flag,) = result.run(10**6, seed=1), result.report["layout"]["flag"]
    successes = sum(count for bits, count in counts.items() if int(bits, 2) >> flag == 1)
    assert sum(counts.values()) == 10**6
    assert abs(successes / 10**6 - result.report["predicted"]["probability"]) < 3e-3
