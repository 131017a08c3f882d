"""The time of `--verify` and `run` on whole pictures and on Clifford+T files."""

import time

import qsvtc
from benchmarks.common import SHARE, Row, camera, command, gaussian, problem_file
from benchmarks.speed import synthesis_time

PICTURE_SHARE = 0.02
# A 512×512 picture is past the 5 MB that Braket takes.
WHOLE_PICTURE_TARGETS = ("qiskit", "flat", "ionq", "qasm2")


def _beside_synthesis(measure, figures, peer):
    seconds, memory = figures
    return Row(
        f"{measure}, whole process",
        f"{seconds:.3g} s, {memory:.0f} MB",
        f"`qs_decomposition` of its two bases {peer:.3g} s",
        f"{seconds / peer:.2f}× the time",
    )


def whole_pictures(folder):
    picture = camera(512)
    problem, peer = problem_file(folder, picture, PICTURE_SHARE), synthesis_time(picture)
    for target in WHOLE_PICTURE_TARGETS:
        figures = command(problem, "--target", target, "-o", folder / "out.qasm", "--verify")
        yield _beside_synthesis(f"`--verify`, 512×512 picture, `{target}`", figures, peer)
    figures = command("run", problem, "--shots", 100_000, "-o", folder / "counts.json")
    yield _beside_synthesis("`run`, 512×512 picture, 100,000 shots", figures, peer)


def smaller_pictures(folder):
    for side, target, *device in ((128, "qiskit"), (128, "braket"), (64, "ibm", "fake_fez")):
        picture = camera(side)
        problem = problem_file(folder, picture, PICTURE_SHARE)
        options = ["--target", target, "--device", *device] if device else ["--target", target]
        figures = command(problem, *options, "-o", folder / "out.qasm", "--verify")
        measure = f"`--verify`, {side}×{side} picture, `{target}`"
        yield _beside_synthesis(measure, figures, synthesis_time(picture))


def clifford_t(folder):
    """Verifying is set beside compiling the same file."""
    settings = {"clock_bits": 8, "value_bits": 8, "newton_steps": 2, "cost": "t"}
    for side in (8, 16):
        start = time.perf_counter()
        result = qsvtc.compile(
            gaussian(side), f"{SHARE} * sigma(1)", target="clifford_t", **settings
        )
        middle = time.perf_counter()
        verdict = result.verify()
        compiling, verifying = middle - start, time.perf_counter() - middle
        assert verdict, verdict.failures
        lines, qubits = result.text.count("\n"), result.report["resources"]["qubits"]
        yield Row(
            f"`verify`, `newton`, {side}×{side}, `clifford_t` ({lines:,} lines, {qubits} qubits)",
            f"{verifying:.3g} s",
            f"compiling it {compiling:.3g} s",
            f"{verifying / compiling:.2f}× the time",
        )


BENCHMARKS = [whole_pictures, smaller_pictures, clifford_t]
