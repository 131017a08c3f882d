"""Estimates of the T count, their tables, and physical costs."""

import math
import os
import subprocess
import sys

import numpy as np
import pytest

import qsvtc
from qsvtc import summary
from qsvtc.advice import saving_note
from qsvtc.backend.clifford_t import basis_model, gridsynth
from qsvtc.backend.physical import physical_cost
from qsvtc.backend.targets import TARGETS
from support import PAPER, ROOT, gaussian, plan, refusal, with_spectrum

MATRICES = {
    "real": gaussian(4),
    "diagonal": np.diag([1.0, 3, 2, 5, 4, 8, 7, 6]),
    "low rank": with_spectrum([3, 2], 16, 8),
    "complex": gaussian(4, dtype=complex),
}
EXACT = ("qubits", "two_qubit_gates", "ands", "toffoli", "measurements", "rotations")


def estimate(matrix=PAPER, target="clifford_t", **keywords):
    return qsvtc.estimate(matrix, "0.4 * sigma(1)", target=target, **keywords)


@pytest.mark.parametrize("kind", MATRICES)
def test_an_estimate_is_within_five_percent_and_synthesises_nothing(kind, monkeypatch):
    keywords = {"target": "clifford_t", "method": "qsp", "cost": "t"}
    counted = qsvtc.compile(MATRICES[kind], "0.4 * sigma(1)", **keywords).report["resources"]
    monkeypatch.delattr(gridsynth, "approximate")
    guess = estimate(MATRICES[kind], **keywords)["resources"]
    assert guess["t_count"] == pytest.approx(counted["t_count"], rel=0.05)
    assert guess["gates"] == pytest.approx(counted["gates"], rel=0.05)
    assert "t_count" in guess["estimates"] and guess["upper_bounds"] == []
    assert list(guess["stages"]) == list(counted["stages"])
    for name, stage in guess["stages"].items():
        assert [stage[key] for key in EXACT] == [counted["stages"][name][key] for key in EXACT]


@pytest.mark.parametrize(
    ("matrix", "emit"),
    [
        (gaussian(64, 128), "circuit"),
        (gaussian(64, dtype=complex), "operator"),
        (with_spectrum(np.linspace(3, 1, 12), 256, 16), "circuit"),
        (with_spectrum(np.linspace(3, 1, 8), 256, 8, dtype=complex), "circuit"),
    ],
    ids=["real", "complex", "low rank", "complex of low rank"],
)
def test_large_bases_are_modelled_closely(matrix, emit, monkeypatch):
    built = estimate(matrix, method="qsp", emit=emit)["resources"]["stages"]
    monkeypatch.setattr(basis_model, "QUICK_CX", 0)
    modelled = estimate(matrix, method="qsp", emit=emit)["resources"]["stages"]
    assert list(modelled) == list(built)
    assert modelled["basis"]["t_count"] == pytest.approx(built["basis"]["t_count"], rel=0.04)
    assert "rotations" in modelled["basis"]["estimates"]
    assert "rotations" not in built["basis"]["estimates"]


def test_a_large_diagonal_matrix_is_not_charged_for_bases_that_it_lacks():
    report = estimate(np.diag(np.linspace(2, 1, 512)), method="qsp", degree=2)
    assert "basis" not in report["resources"]["stages"]


def test_ands_and_rotations_stand_apart():
    measured, unitary = (
        estimate(gaussian(4), target, method="interpolate", cost="t")
        for target in ("clifford_t", "clifford_t_unitary")
    )
    cost, undone = measured["resources"], unitary["resources"]
    assert cost["ands"] == cost["measurements"] == undone["ands"] > 0
    assert undone["t_count"] == cost["t_count"] + 4 * cost["ands"]
    assert {"t_per_toffoli", "t_per_rotation", "total_rotation_error"} <= set(
        cost["t_count_assumptions"]
    )
    lines = summary.estimated(measured)
    total = next(line for line in lines if line.startswith("total")).split()
    assert (total[2], total[-1]) == (f"{cost['ands']:,}", f"~{cost['t_count']:,}")
    assert "An AND takes 4 T, and a measurement undoes it." in lines


def test_the_note_says_what_planning_for_t_gates_would_save():
    default, for_t = (estimate(gaussian(4), cost=cost) for cost in ("two_qubit", "t"))
    now, then = (
        r["resources"]["t_count"] / r["predicted"]["probability"] for r in (default, for_t)
    )
    chosen = plan(qsvtc.load(gaussian(4), "0.4 * sigma(1)"))
    (note,) = saving_note(chosen, TARGETS["clifford_t"])
    assert f"about {then:,.0f} T gates per success, in place of {now:,.0f}" in note
    assert saving_note(chosen, TARGETS["flat"]) == []


def test_a_comparison_is_in_t_gates_where_those_matter():
    report = estimate(method="qsp")
    price = report["resources"]["t_count"] / report["predicted"]["probability"]
    head, row, *_ = summary.compared({"qsp": report})
    assert head.endswith("T per success") and row.endswith(f"~{price:,.0f}")
    by_formula = summary.compared({"qsp": estimate(target="flat", method="qsp", cost="t")})
    assert by_formula[0].endswith("T per success") and "a formula" in by_formula[-1]
    assert summary.compared({"qsp": estimate(target="flat")})[0].endswith("gates per success")


def test_a_comparison_marks_what_is_sampled_or_unknown():
    report = estimate(target="flat", method="qsp")
    report["predicted"] = dict.fromkeys(report["predicted"])
    assert summary.compared({"qsp": report})[1].split()[-3:] == ["unknown"] * 3
    report["estimated"] = {"probability": 0.5, "fidelity": 0.9}
    price = 2 * report["resources"]["two_qubit_gates"]
    lines = summary.compared({"qsp": report, "table": "it is too large"})
    assert lines[1].split()[-3:] == ["~0.500000", "~0.900000", f"~{price}"]
    assert lines[-2:] == ["table does not apply: it is too large", "~ marks an estimate"]


def test_physical_costs_follow_the_surface_code():
    report = estimate(gaussian(4), method="qsp")
    noisy, quiet = physical_cost(report), physical_cost(report, 1e-4)
    assert report["resources"]["qubits"] * 2 * 3**2 < quiet["qubits"] < noisy["qubits"]
    # Each T gate or measurement takes d cycles of 350 ns, for an odd code distance d.
    steps = report["resources"]["t_count"] + report["resources"]["qubits"]
    assert round(noisy["options"][-1]["seconds"] / steps / 350e-9, 6) in range(7, 31, 2)
    qubits, seconds = ([each[key] for each in noisy["options"]] for key in ("qubits", "seconds"))
    assert qubits == sorted(set(qubits)) and seconds == sorted(set(seconds), reverse=True)
    assert (noisy["qubits"], noisy["seconds"]) == (qubits[0], seconds[0])
    assert 2 * qubits[0] < qubits[-1], "at full speed, the factories are most of the qubits"
    assert "0.0001" in quiet["model"] and "formula" not in quiet["model"]
    assert "formula" in physical_cost(estimate(target="flat"))["model"]
    printed = "\n".join(summary.estimated({**report, "physical": noisy}))
    assert f"about {noisy['qubits']:,} qubits" in printed and "surface code" in printed


@pytest.mark.parametrize("rate", [0, -1e-3, 0.002, 1, math.nan, math.inf, "1e-3", None, True])
def test_a_bad_error_rate_is_refused(rate):
    assert "error rate" in refusal(physical_cost, estimate(method="qsp"), rate)


def test_a_circuit_that_no_code_protects_is_refused_quietly(capsys):
    report = estimate(method="qsp")
    report["resources"]["t_count"] = 10**14
    assert "finds no surface code" in refusal(physical_cost, report)
    assert capsys.readouterr() == ("", "")


def test_the_qdk_leaves_no_files_and_has_its_telemetry_off(tmp_path):
    script = """
import os, sys, qsvtc
from qsvtc.backend.physical import physical_cost

class Watch:
    def find_spec(self, name, path=None, target=None):
        assert name != "qdk" or os.environ.get("QDK_PYTHON_TELEMETRY") == "none"

sys.meta_path.insert(0, Watch())
physical_cost(qsvtc.estimate([[2, 1], [1, 3]], 2, method="table", target="clifford_t"))
assert not sys.modules["qdk.telemetry"].TELEMETRY_ENABLED
"""
    environment = os.environ | {"HOME": str(tmp_path)}
    environment.pop("QDK_PYTHON_TELEMETRY", None)
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT, env=environment)
    # Where Cirq is installed the QDK imports it, and with it Matplotlib, which keeps a font list.
    assert [path for path in tmp_path.glob("*/*") if path.name != "matplotlib"] == []


def test_the_t_formula_follows_the_synthesis_error():
    costs = [
        qsvtc.estimate(gaussian(4), 0.5, method="qsp", synthesis_error=error)["resources"]
        for error in (2**-10, 2**-20)
    ]
    assert costs[1]["t_count_assumptions"]["total_rotation_error"] == 2**-20
    assert costs[1]["t_count"] - costs[0]["t_count"] == 3 * 10 * costs[0]["rotations"]


@pytest.mark.parametrize("seed", [3, 6, 8])
def test_the_plan_leaves_the_rotations_their_slack(seed):
    pins = {"clock_bits": 8, "value_bits": 8, "newton_steps": 2, "cost": "t"}
    report = qsvtc.estimate(gaussian(8, seed=seed), "40%", target="clifford_t", **pins)
    assert report["predicted"]["synthesis_error"] > 5e-4 and report["resources"]["t_count"] < 16_500
