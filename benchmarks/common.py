"""What the benchmarks share."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

import qsvtc

EXAMPLES = Path(__file__).parent.parent / "examples"
SHARE = 0.4
PAPER = [[1, 1, 0.5**0.5], [1, 1, -(0.5**0.5)]]


class Row(NamedTuple):
    measure: str
    ours: str
    peer: str = ""
    ratio: str = ""


def gaussian(side, seed=1):
    return np.random.default_rng(seed).normal(size=(side, side))


def camera(side):
    from skimage import data, transform

    return transform.downscale_local_mean(data.camera(), 512 // side) / 255


def answer(matrix, share):
    left, sigma, right = np.linalg.svd(matrix, full_matrices=False)
    return left * np.maximum(sigma - share * sigma[0], 0) @ right


def count(text, gate):
    return len(re.findall(rf"^{gate} ", text, re.MULTILINE))


def two_qubit_gates(text):
    return count(text, "cx") + 6 * count(text, "ccx")


def verified(matrix, tau=None, target="flat", **settings):
    """A circuit that has passed verification."""
    result = qsvtc.compile(matrix, tau, target=target, **settings)
    verdict = result.verify()
    assert verdict, verdict.failures
    return result


def timed(work, repeats=1):
    """The least of some wall times."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


_WITH_PEAK = """
import atexit, os, re, runpy, sys
peak = lambda: re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read()).group(1)
atexit.register(lambda: os.write(int(os.environ["PEAK_FD"]), peak().encode()))
runpy.run_module("qsvtc", run_name="__main__")
"""


def process(*arguments):
    """Run Python with these arguments, quietly."""
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)


def command(*arguments):
    """The wall time and, on Linux, the peak memory in MB of one `qsvtc` process."""
    reader, writer = os.pipe()
    seconds = timed(
        lambda: subprocess.run(
            [sys.executable, "-c", _WITH_PEAK, *map(str, arguments)],
            check=True,
            capture_output=True,
            pass_fds=[writer],
            env=os.environ | {"PEAK_FD": str(writer)},
        )
    )
    os.close(writer)
    with os.fdopen(reader) as peak:
        return seconds, int(peak.read() or 0) / 1024


def problem_file(folder, matrix, share, **settings):
    np.save(folder / "matrix.npy", matrix)
    lines = ['matrix = load("matrix.npy")', f"tau = {share} * sigma(1)"]
    lines += [f"{name} = {value}" for name, value in settings.items()]
    (folder / "problem.svt").write_text("\n".join(lines))
    return folder / "problem.svt"
