"""The paper's example and its rules, against their reference values."""

import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector

import qsvtc
from benchmarks import claims
from qsvtc.analysis import alpha
from qsvtc.analysis.spectrum import Spectrum
from support import (
    PAPER,
    ROOT,
    check,
    dense_branch,
    exact,
    gaussian,
    overlap,
    refusal,
    with_spectrum,
)

CLOCK = {"clock_bits": 3, "clock_unit": 1}


@pytest.mark.parametrize("method", ["newton", "relabel", "table"])
@pytest.mark.parametrize(
    ("rule", "value", "probability", "fidelity"),
    [
        ("intuitive", 2.094395, 0.950000, 0.996228),
        ("taylor2", 1.940285, 0.925474, 0.997421),
        ("taylor4", 2.197587, 0.953873, 0.995170),
        ("optimal", 2.163992, 0.953724, 0.995541),
    ],
)
def test_each_rule_for_alpha(method, rule, value, probability, fidelity):
    result = qsvtc.compile(PAPER, 0.5, method=method, alpha=rule, **CLOCK)
    verdict = result.verify()
    assert verdict.passed and verdict.leak == 0
    got = result.report["settings"]["alpha"], verdict.probability, verdict.fidelity
    assert got == pytest.approx((value, probability, fidelity), abs=1e-6)
    assert result.report["predicted"]["input_fidelity"] == pytest.approx(0.989949, abs=1e-6)
    assert any("out of reach with `alpha`" in note for note in result.notes)


@pytest.mark.parametrize("method", ["newton", "table"])
def test_arcsin_is_exact(method):
    verdict = qsvtc.compile(PAPER, 0.5, method=method, rotation="arcsin", **CLOCK).verify()
    assert (verdict.probability, verdict.fidelity) == pytest.approx((8 / 9, 1))


@pytest.mark.parametrize(
    "settings", [{"newton_steps": 2, "value_bits": 8}, {"newton_seed": "power_of_two"}]
)
def test_the_example_through_newton_steps(settings):
    result = qsvtc.compile(PAPER, 0.5, alpha="intuitive", **CLOCK, **settings)
    verdict = result.verify()
    assert "gate newton_step1" in result.text
    assert (verdict.probability, verdict.fidelity) == pytest.approx((0.95, 0.996228), abs=1e-6)
    assert result.report["error_bounds"]["total"] > 0


def test_wide_registers_use_the_double_precision_constant():
    constants = [
        qsvtc.estimate(PAPER, 0.5, value_bits=bits, **CLOCK)["magic_constant"] for bits in (8, 40)
    ]
    assert constants == ["0x5f375a86", "0x5fe6ec85e7de30da"]


def test_the_small_circuit_in_plain_qiskit():
    result = qsvtc.compile(ROOT / "examples" / "paper.svt")
    cost = result.report["resources"]
    assert (cost["qubits"], result.report["layout"]["value"]) == (7, [])
    assert cost["two_qubit_gates"] <= 30
    kept = dense_branch(result)
    assert np.linalg.norm(kept) ** 2 == pytest.approx(0.95)
    assert overlap(kept, exact(PAPER, 0.5)) == pytest.approx(0.996228, abs=1e-6)

    prefix, clocks = QuantumCircuit(7), {}
    for step in result.circuit.remove_final_measurements(inplace=False).data:
        prefix.append(step.operation, [result.circuit.find_bit(q).index for q in step.qubits])
        clocks[step.name] = Statevector(prefix).probabilities_dict([3, 4, 5], decimals=9)
    assert clocks["phase_estimation"] == {"100": 0.8, "001": 0.2}
    assert clocks["relabel"] == {"110": 0.8, "100": 0.2}
    assert clocks["phase_estimation_dg"] == {"000": 1}


def test_the_smallest_forms():
    square = qsvtc.compile(with_spectrum([2, 1]), 0.5, method="relabel", alpha="intuitive")
    assert square.report["resources"]["qubits"] == 6
    for settings in ({}, {"alpha": "intuitive"}):
        result = qsvtc.compile(PAPER, 0.5, method="auto", **settings)
        assert result.report["resources"]["two_qubit_gates"] <= 12
        assert result.verify().passed


@pytest.mark.parametrize(
    "squares", [[1], [9, 4, 1], [7, 5, 3, 2, 1], [6, 6, 2, 0], [30, 12, 11, 5, 3, 2, 1]]
)
@pytest.mark.parametrize("share", [0.1, 0.7])
def test_relabel_takes_any_whole_spectrum(squares, share):
    result, _ = check(0.37 * with_spectrum(np.sqrt(squares)), share, method="relabel")
    assert result.report["layout"]["value"] == []


def test_relabel_says_why_not():
    assert "method = table" in refusal(qsvtc.compile, gaussian(4), 0.5, method="relabel")
    assert "on a code" in refusal(qsvtc.compile, PAPER, 0.5, method="relabel", clock_unit=0.7)
    assert "needs 3" in refusal(qsvtc.compile, PAPER, 0.5, method="relabel", clock_bits=2)
    crowded = np.diag(np.sqrt([4, 2, 1]))
    assert "share a y" in refusal(
        qsvtc.compile, crowded, 1.5, method="relabel", value_bits=3, **CLOCK
    )


def test_taylor4_survives_a_negative_discriminant():
    spectrum = Spectrum(np.array([1] + [0.56] * 400), 0.5)
    a, b, c = ((spectrum.sigma**2 * spectrum.y**p).sum() / d for p, d in ((6, 24), (4, 2), (2, 1)))
    assert b * b < 4 * a * c
    assert alpha.taylor4(spectrum) == pytest.approx((b / 2 / a) ** 0.5)


@pytest.mark.parametrize("method", ["newton", "table", "qsp"])
def test_amplification(method):
    matrix = with_spectrum(np.linspace(1, 0.65, 8))
    _, before = check(matrix, 0.93, method=method)
    result, after = check(matrix, 0.93, method=method, amplify="auto")
    assert 0.15 < before.probability < 0.22 and after.probability > 0.8
    assert result.report["settings"]["amplify"] >= 1
    assert check(matrix, 0.93, method=method, amplify=3)[0].report["settings"]["amplify"] == 3


def test_condition_drops_small_singular_values_from_the_input():
    result = qsvtc.compile(with_spectrum([1, 0.5, 0.05, 0.01]), 0.02, condition=100)
    verdict = result.verify()
    assert verdict.passed
    assert np.linalg.matrix_rank(verdict.matrix, 1e-9) == 2
    assert any("1 of those dropped are above tau" in note for note in result.notes)


def test_the_claims_script():
    assert "1.751e-03, 4.597e-06" in next(claims.seed())
    lines = list(claims.pictures())
    assert "0.3774 (hubble_deep_field" in lines[0] and "0.9917 (hubble_deep_field" in lines[1]
    rise, slack = (float(part.split()[-1]) for part in lines[-1].split(";"))
    assert rise < 1e-12 and slack > -1e-12
