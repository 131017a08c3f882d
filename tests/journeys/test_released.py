"""What users stored with an earlier release, and the programs they wrote against it, still work."""

import json
import os
import runpy
import shutil

import numpy as np
import pytest

import qsvtc
from support import ROOT

RELEASED = ROOT / "tests" / "released"
PROBLEMS = sorted(RELEASED.glob("*/*.svt"))
LARGE = sorted(RELEASED.glob("*/large/*.svt"))
SAMPLED = [problem for problem in PROBLEMS if problem.with_suffix(".counts.json").exists()]


def label(path):
    return f"{path.parent.name}-{path.stem}"


def enter(problem, folder):
    """Copy a release's files to the current folder, and give the problem's flags."""
    shutil.copytree(problem.parent, folder, dirs_exist_ok=True)
    return problem.read_text().split("\n")[0].split()[2:]


def key_paths(report):
    """Every key of a report, but for the names of stages, which follow the circuit."""
    for key, value in report.items():
        yield (key,)
        if isinstance(value, dict) and key != "stages":
            yield from ((key, *path) for path in key_paths(value))


@pytest.mark.parametrize("problem", PROBLEMS, ids=label)
def test_a_stored_circuit_verifies_with_its_stored_figures(problem, cli, folder):
    enter(problem, folder)
    code, _, err = cli(["verify", problem.name, f"{problem.stem}.qasm", "--report", "now.json"])
    assert code == 0, err
    stored = json.loads(problem.with_suffix(".report.json").read_text())["verification"]
    now = json.loads((folder / "now.json").read_text())["verification"]
    for name, figure in stored.items():
        assert now[name] == pytest.approx(figure, abs=1e-8), name


@pytest.mark.parametrize("problem", PROBLEMS, ids=label)
def test_a_stored_circuit_passes_the_check_and_the_report_keeps_its_keys(problem, cli, folder):
    flags = [*enter(problem, folder), "-o", os.devnull, "--verify", "--report", "now.json"]
    code, _, err = cli([problem.name, *flags, "--check", f"{problem.stem}.qasm"])
    assert code == 0, err
    stored = json.loads(problem.with_suffix(".report.json").read_text())
    now = json.loads((folder / "now.json").read_text())
    assert set(key_paths(stored)) <= set(key_paths(now))
    assert now["shape"] == stored["shape"] and now["tau"] == pytest.approx(stored["tau"])


@pytest.mark.parametrize("problem", LARGE, ids=label)
def test_a_stored_circuit_that_was_too_large_to_simulate_passes_the_check(problem, cli, folder):
    flags = [*enter(problem, folder), "-o", os.devnull, "--report", "now.json"]
    code, _, err = cli([problem.name, *flags, "--check", f"{problem.stem}.qasm"])
    assert code == 0, err
    stored = json.loads(problem.with_suffix(".report.json").read_text())
    assert set(key_paths(stored)) <= set(key_paths(json.loads((folder / "now.json").read_text())))


@pytest.mark.parametrize("problem", SAMPLED, ids=label)
def test_stored_counts_decode_to_the_stored_matrix(problem, cli, folder):
    flags = enter(problem, folder)
    stored = np.loadtxt(problem.with_suffix(".decoded.csv"), delimiter=",")
    command = ["decode", problem.name, f"{problem.stem}.counts.json", "-o", "now.npy"]
    if problem.with_suffix(".counts.x0.json").exists():
        command.append("--signs")
    # Without the emitted file, the counts must still meet the circuit that gave them.
    for more in (["--circuit", f"{problem.stem}.qasm"], flags):
        code, _, err = cli(command + more)
        assert code == 0, err
        np.testing.assert_allclose(np.load("now.npy"), stored, atol=1e-8)


def test_names_that_were_free_keep_their_meaning():
    problem = qsvtc.load(RELEASED / "revision1" / "names.svt")
    np.testing.assert_allclose(problem.matrix.explicit.entries, [[4, 2], [4, -4]])
    assert (problem.tau, problem.settings.fidelity, problem.settings.clock_bits) == (1.5, 0.999, 3)


@pytest.mark.parametrize("program", sorted(RELEASED.glob("*/program.py")), ids=label)
def test_a_program_written_against_the_release_runs(program, folder):
    shutil.copytree(program.parent, folder, dirs_exist_ok=True)
    assert runpy.run_path(str(program))["result"].report["format"] == 1
