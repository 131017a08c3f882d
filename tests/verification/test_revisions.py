"""`--check` is strict within a revision, and asks only for a right answer across two."""

import re
import shutil

import pytest

import qsvtc
from qsvtc.backend.header import REVISION
from support import ROOT, gaussian

RELEASED = ROOT / "tests" / "released" / "revision1"


@pytest.fixture
def released(folder):
    shutil.copytree(RELEASED, folder, dirs_exist_ok=True)


def test_an_earlier_file_passes_with_one_line_that_has_both_costs(cli, released):
    code, _, err = cli("relabel.svt --check relabel.qasm")
    (line,) = [line for line in err.splitlines() if line.startswith("check")]
    assert code == 0 and "revision 1" in line and "another circuit" in line
    assert "29 two-qubit gates against the stored 29" in line


@pytest.mark.parametrize(
    "change",
    [
        "--set tau=0.51",
        "--set matrix=[[1,1,-sqrt(0.5)],[1,1,sqrt(0.5)]]",
        "--set matrix=[[1,1,0.707],[1,1,-0.707]]",
        "--set method=table",
        "--set fidelity=0.99",
        "--set tolerance=0.02",
        "--set clock_bits=6",
        "--set amplify=2",
        "--set condition=100",
        "--set newton_seed=power_of_two",
        "--set cost=t",
        "--target flat",
        "--no-measure",
    ],
)
def test_a_changed_problem_fails_against_an_earlier_file(cli, released, change):
    code, _, err = cli(f"newton.svt --check newton.qasm {change}")
    assert code == 1 and "DIFFERS" in err


def test_an_earlier_file_that_is_no_longer_right_fails():
    result, stored = qsvtc.compile(RELEASED / "newton.svt"), (RELEASED / "newton.qasm").read_text()
    assert result.differences(stored) == []
    assert result.differences(re.sub(r"\ncry.*", "", stored, count=1))
    assert "cannot be read" in result.differences(stored.replace("\ncry", "\ncry(", 1))[0]


def as_revision(text, revision):
    return text.replace(f"// revision: {REVISION}\n", f"// revision: {revision}\n")


def test_an_earlier_file_that_is_too_big_to_simulate_is_compared_by_its_gates():
    large = RELEASED.parent / "revision2" / "large"
    result = qsvtc.compile(large / "oracle.svt")
    stored = (large / "oracle.qasm").read_text().replace("clock_window", "another_name")
    assert result.check(stored).remark
    assert result.differences(stored.replace("ry(0.8)", "ry(0.81)", 1))
    assert result.differences(re.sub(r'"success_factor":', '"success_factor": 9, "_":', stored))


def test_an_earlier_clifford_t_file_that_is_too_big_fails_with_one_other_gate():
    large = RELEASED.parent / "revision2" / "large"
    result = qsvtc.compile(large / "amplified_t.svt", target="clifford_t")
    stored = (large / "amplified_t.qasm").read_text()
    assert result.differences(stored) == []
    assert result.differences(stored.replace("\nt ", "\ntdg ", 1))


def test_a_long_pauli_sum_that_is_now_prepared_another_way_still_passes():
    result = qsvtc.compile(ROOT / "tests/data/long_sum.svt", target="flat")
    stored = (ROOT / "tests/data/long_sum.qasm").read_text()
    assert result.check(stored).remark
    assert result.differences(re.sub(r"\nccx.*", "", stored, count=1))


def test_within_a_revision_another_right_circuit_fails():
    matrix = gaussian(4)
    wider = qsvtc.compile(matrix, 0.5, method="table", clock_bits=7).text
    result = qsvtc.compile(matrix, 0.5, method="table")
    assert result.report["revision"] == REVISION and result.differences(wider)
    assert result.differences(as_revision(wider, 1)) == []
    assert "after this release" in result.differences(as_revision(result.text, REVISION + 1))[0]


@pytest.mark.parametrize(
    ("pattern", "damage"),
    [
        (r"(gate left_basis .*\n)", r"\1  ry(٠.٠) row0;\n"),
        (r"(gate left_basis .*\n)", r"\1  ry(0.0) col0;\n"),
        (r"(gate left_basis .*\n)", r"\1  ry(0.0) q[0];\n"),
        (r"(gate left_basis .*\n)", r"\1  h(0.0) row0;\n"),
    ],
)
def test_a_file_that_does_not_parse_never_passes(pattern, damage):
    result = qsvtc.compile(gaussian(4), 0.5, method="table")
    assert result.differences(re.sub(pattern, damage, result.text))


def test_the_version_rises_with_the_revision():
    assert qsvtc.__version__.startswith(f"0.{REVISION}.")
