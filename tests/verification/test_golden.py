import json
import os
import re
import subprocess
import sys

import numpy as np
import openqasm3
import pytest

import goldens
import qsvtc
from support import ROOT, gaussian, with_spectrum

CIRCUITS = [problem for problem in goldens.PROBLEMS if not problem.with_suffix(".err").exists()]
ERRORS = [problem for problem in goldens.PROBLEMS if problem not in CIRCUITS]
LINE = str(ROOT / "golden" / "line.json")


@pytest.mark.parametrize("problem", CIRCUITS, ids=lambda path: path.stem)
def test_circuits(problem):
    stored = problem.with_suffix(".qasm")
    code, errors = goldens.run(problem, "--check", stored, "-o", os.devnull)
    assert code == 0 and "matches" in errors, errors
    assert openqasm3.parse(stored.read_text(), ignore_version=True).statements
    expected = json.loads(problem.with_suffix(".json").read_text())
    np.testing.assert_allclose(goldens.amplitudes(problem), expected, atol=1e-8)


@pytest.mark.parametrize("problem", ERRORS, ids=lambda path: path.stem)
def test_errors(problem):
    assert goldens.run(problem) == (2, problem.with_suffix(".err").read_text(encoding="utf-8"))


def test_goldens_pass_with_other_blas_kernels():
    script = (
        "import goldens, os, sys\n"
        "stored = [(p, p.with_suffix('.qasm')) for p in goldens.PROBLEMS]\n"
        "runs = [goldens.run(p, '--check', q, '-o', os.devnull) for p, q in stored if q.exists()]\n"
        "sys.exit(''.join(errors for code, errors in runs if code) or 0)"
    )
    other = os.environ | {"OPENBLAS_CORETYPE": "Nehalem", "PYTHONHASHSEED": "7"}
    result = subprocess.run(
        [sys.executable, "-c", script],
        cwd=ROOT / "tests",
        env=other,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr


def another_svd(real):
    """An SVD with other signs, another basis for the repeated top value, and other last digits."""

    def svd(matrix, *arguments, **keywords):
        result = real(matrix * (1 + 2e-16 * gaussian(*matrix.shape)), *arguments, **keywords)
        if keywords.get("compute_uv") is False or not np.isclose(*result[1][:2], rtol=1e-13):
            return result
        turn = np.diag((-1.0) ** np.arange(len(result[1])))
        turn[:2, :2] = [[0.6, 0.8], [0.8, -0.6]]
        return result[0] @ turn, result[1], turn.T @ result[2]

    return svd


OPTIONS = [{}, {"target": "flat"}, {"target": "braket"}, {"device": LINE}, {"emit": "operator"}]


@pytest.mark.parametrize("options", OPTIONS, ids=lambda options: "-".join(options))
@pytest.mark.parametrize(
    "matrix",
    [
        with_spectrum([2, 2, 1, 0.3], 7, 5),
        with_spectrum([2, 2, 1], 4, 4, dtype=complex),
        np.diag([2, 2, 1, 1]),
    ],
    ids=["real", "complex", "diagonal"],
)
def test_check_survives_another_machine(matrix, options, monkeypatch):
    stored = qsvtc.compile(matrix, 0.5, method="table", **options).text
    monkeypatch.setattr(np.linalg, "svd", another_svd(np.linalg.svd))
    assert qsvtc.compile(matrix, 0.5, method="table", **options).differences(stored) == []


@pytest.mark.parametrize("options", OPTIONS, ids=lambda options: "-".join(options))
def test_check_catches_a_real_change(options):
    matrix = gaussian(4)
    result = qsvtc.compile(matrix, 0.5, method="table", **options)
    text = result.text
    assert result.differences(text.replace("\n", "\r\n")) == []
    assert result.differences(qsvtc.compile(matrix, 0.51, method="table", **options).text)
    assert result.differences(qsvtc.compile(matrix[::-1], 0.5, method="table", **options).text)
    assert result.differences("") and result.differences(text[: len(text) // 2])
    for link in list(re.finditer(r"\n *(cx|cnot|cz) .*", text))[::5]:
        dropped = text[: link.start()] + text[link.end() :]
        harmless = "device" in options and qsvtc.verify(matrix, dropped, 0.5).passed
        assert result.differences(dropped) or harmless, link
    turns = list(re.finditer(r"\((-?\d\.\d+)\)", text))
    # A routed file is compared by its result, on which a leading Rz has no effect.
    turns = [turn for turn in turns if "device" not in options or turn.start() > text.index("cz ")]
    for turn in turns[:: len(turns) // 8]:
        changed = f"{text[: turn.start(1)]}{float(turn.group(1)) + 1e-4}{text[turn.end(1) :]}"
        assert result.differences(changed), turn


def test_check_compares_bases_by_what_they_do():
    result = qsvtc.compile(gaussian(8), 0.5, method="table")
    turned = re.sub(
        r"(gate left_basis .*\n)", r"\1  ry(0.5) row0;\n  ry(-0.5) row0;\n", result.text
    )
    assert result.differences(turned) == []
    padded = re.sub(r"(gate left_basis .*\n)", r"\1" + "  cx row0, row1;\n" * 6, result.text)
    assert "two-qubit gates" in result.differences(padded)[0]
