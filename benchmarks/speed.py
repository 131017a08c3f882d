"""Time and memory, beside a peer in the same run."""

import os
from pathlib import Path

import numpy as np
from PIL import Image
from qiskit.synthesis import qs_decomposition

import qsvtc
from benchmarks import textbook
from benchmarks.common import SHARE, Row, camera, command, gaussian, problem_file, process, timed
from qsvtc.diagnostics import Source
from qsvtc.simulation import reader, simulate

EXAMPLES = Path(__file__).parent.parent / "examples"


def _faster(measure, ours, name, peer):
    ratio = f"{peer / ours:.1f}× faster" if ours < peer else f"{ours / peer:.1f}× slower"
    return Row(measure, f"{ours:.3g} s", f"{name} {peer:.3g} s", ratio)


def compile_time(folder):
    problem = problem_file(folder, gaussian(64), SHARE, method="table", clock_bits=8)
    ours = timed(lambda: process("-m", "qsvtc", problem, "-o", folder / "ours.qasm"), 3)
    arguments = textbook.__file__, folder / "matrix.npy", SHARE, 8, folder / "peer.qasm"
    peer = timed(lambda: process(*arguments), 3)
    yield _faster("Whole process, 64×64, `table`, 8 clock bits", ours, "textbook script", peer)


def _mosaic():
    """A 1024×1024 picture of full rank, from four that scikit-image ships."""
    from skimage import data

    return np.block([[data.camera(), data.brick()], [data.grass(), data.gravel()]]) / 255


def synthesis_time(matrix):
    """What Qiskit takes for the two singular bases alone."""
    left, _, right = np.linalg.svd(matrix)
    return timed(lambda: [qs_decomposition(basis.astype(complex)) for basis in (left, right.T)])


def _against_qiskit(folder, name, matrix, targets=("qiskit",)):
    """A row for each target, and the time, memory and bytes of the first."""
    problem, output = problem_file(folder, matrix, 0.02), folder / "out.qasm"
    peer = synthesis_time(matrix)
    rows, figures = [], []
    for target in targets:
        seconds, memory = command(problem, "--target", target, "-o", output)
        figures.append([seconds, memory, output.stat().st_size])
        rows.append(
            Row(
                f"Whole process, {name}, defaults, `{target}`",
                f"{seconds:.3g} s, {memory:.0f} MB",
                f"`qs_decomposition` of its two bases {peer:.3g} s",
                f"{seconds / peer:.2f}× the time",
            )
        )
    return rows, np.array(figures[0])


def whole_picture(folder):
    """Braket takes no file as long as these."""
    targets = ("qiskit", "flat", "ionq", "qasm2")
    rows, small = _against_qiskit(folder, "512×512 picture", camera(512), targets)
    yield from rows
    rows, large = _against_qiskit(folder, "1024×1024 picture", _mosaic(), targets)
    yield from rows
    time, memory, size = large / small
    growth = f"time ×{time:.1f}, memory ×{memory:.1f}"
    yield Row("From 512×512 to 1024×1024", growth, f"output ×{size:.1f}")


def complex_picture(folder):
    picture = camera(256)
    yield from _against_qiskit(folder, "complex 256×256", picture + 1j * np.rot90(picture))[0]


def simulation(folder):
    """One shot needs the whole state from both. The QDK's circuit is compiled beforehand."""
    os.environ["QDK_PYTHON_TELEMETRY"] = "none"
    import qdk
    from qdk import openqasm

    cases = {
        "defaults": {},
        "8 clock bits, 2 steps": {"clock_bits": 8, "value_bits": 8, "newton_steps": 2},
    }
    for name, settings in cases.items():
        ours = qsvtc.compile(gaussian(8), f"{SHARE} * sigma(1)", target="flat", **settings)
        source, header = Source("flat", ours.text), ours.report
        program = reader.read_program(source)
        qdk.init()
        openqasm.import_openqasm(ours.text, name="Flat", program_type=openqasm.ProgramType.File)
        measure = f"Simulating `newton`, 8×8, {name} ({program.width} qubits)"
        yield _faster(
            measure,
            timed(lambda p=program, q=header: simulate.sample(p, q, 1, 1), 5),
            "QDK sparse",
            timed(lambda: openqasm.run(qdk.code.qasm_import.Flat, shots=1), 5),
        )
        yield _faster(
            "The same, from the text",
            timed(lambda s=source, q=header: simulate.sample(reader.read_program(s), q, 1, 1), 5),
            "QDK sparse",
            timed(lambda text=ours.text: openqasm.run(text, shots=1), 5),
        )


def verification(folder):
    Image.fromarray((255 * camera(32)).astype(np.uint8)).save(folder / "camera.png")
    for share in (0.05, 0.01):
        problem = folder / "picture.svt"
        problem.write_text(f'matrix = load("camera.png")\ntau = {share} * sigma(1)')
        seconds, _ = command(problem, "-o", folder / "out.qasm", "--verify")
        yield Row(f"`--verify`, 32×32 picture, τ = {share}σ₁, whole process", f"{seconds:.3g} s")


def estimation(folder):
    matrix = gaussian(4096)
    seconds, _ = command("estimate", problem_file(folder, matrix, 0.1))
    peer = timed(lambda: np.linalg.svd(matrix, compute_uv=False))
    shown = f"its singular values {peer:.3g} s"
    yield Row(
        "`estimate`, 4096×4096, whole process",
        f"{seconds:.3g} s",
        shown,
        f"{seconds / peer:.2f}× the time",
    )


def reading(folder):
    def load(kind, side):
        matrix = np.random.default_rng(1).integers(10, size=(side, side))
        np.savetxt(folder / "matrix.csv", matrix / 7, delimiter=",")
        value = matrix.tolist() if kind == "a literal" else 'load("matrix.csv")'
        # The slice keeps the singular values out of the time.
        (folder / "read.svt").write_text(f"let a = {value}\nmatrix = a[0:4, 0:4]\ntau = 0.01")
        return timed(lambda: qsvtc.load(folder / "read.svt"), 3)

    for kind in ("CSV", "a literal"):
        small, large = load(kind, 100), load(kind, 1000)
        shown = f"{small:.2g} s, {large:.2g} s"
        yield Row(
            f"Reading {kind}, 100×100 and 1000×1000",
            shown,
            "entries ×100",
            f"time ×{large / small:.0f}",
        )


def structured(folder):
    for name, what in (("kronecker", "2²⁰×2²⁰ oracle"), ("ising", "24-qubit Ising chain, `qsp`")):
        seconds, _ = command(EXAMPLES / f"{name}.svt", "-o", folder / "out.qasm")
        yield Row(f"Whole process, {what}", f"{seconds:.3g} s")
    seconds = timed(lambda: process("-m", "qsvtc", "--help"), 3)
    peer = timed(lambda: process("-c", "import qiskit"), 3)
    yield _faster("`qsvtc --help`", seconds, "importing Qiskit", peer)


BENCHMARKS = [
    compile_time,
    whole_picture,
    complex_picture,
    simulation,
    verification,
    estimation,
    reading,
    structured,
]
