"""What each problem in golden/ gives. As a script, it writes the stored files again.

A first line `# flags: ...` holds the problem's command-line flags.
"""

import contextlib
import io
import json
import os
from pathlib import Path

import numpy as np

import qsvtc
from qsvtc.cli.main import main

FOLDER = Path(__file__).parent.parent / "golden"
PROBLEMS = sorted(FOLDER.glob("*.svt"))


def run(problem, *more):
    """The exit code and standard error of compiling a problem, from inside its folder."""
    first = problem.read_text(encoding="utf-8").split("\n")[0]
    flags = first.split()[2:] if first.startswith("# flags:") else []
    with contextlib.chdir(FOLDER), contextlib.redirect_stderr(io.StringIO()) as errors:
        return main([problem.name, *flags, *map(str, more)]), errors.getvalue()


def matches(problem):
    """Whether the stored file is of this revision, and passes `--check`."""
    code, errors = run(problem, "--check", problem.with_suffix(".qasm"), "-o", os.devnull)
    return code == 0 and "matches" in errors


def amplitudes(problem):
    """The successful branch of the stored circuit, simulated, as [real, imaginary] pairs."""
    verdict = qsvtc.verify(problem, problem.with_suffix(".qasm"))
    assert verdict.failures == []
    matrix = np.zeros((0, 0)) if verdict.matrix is None else verdict.matrix
    return (np.stack([matrix.real, matrix.imag], axis=-1).round(10) + 0.0).tolist()


def update(problem):
    stored = problem.with_suffix(".qasm")
    if stored.exists() and matches(problem):
        return
    for suffix in (".qasm", ".json", ".err"):
        problem.with_suffix(suffix).unlink(missing_ok=True)
    code, errors = run(problem, "-o", stored)
    if code:
        problem.with_suffix(".err").write_text(errors, encoding="utf-8")
    else:
        rows = ",\n ".join(map(json.dumps, amplitudes(problem)))
        problem.with_suffix(".json").write_text(f"[{rows}]\n")


if __name__ == "__main__":
    for path in PROBLEMS:
        update(path)
