"""References that share no code with the compiler: NumPy's SVD and Qiskit's dense simulation."""

from pathlib import Path

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm3
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Operator, Statevector
from qiskit.transpiler import InstructionProperties, Target

import qsvtc
from qsvtc.answers import task_for
from qsvtc.circuit.gate_table import TOFFOLIS
from qsvtc.circuit.ir import flatten
from qsvtc.planning import planner

ROOT = Path(__file__).parent.parent
PAPER = np.array([[1, 1, 0.5**0.5], [1, 1, -(0.5**0.5)]])
PAPER_SVT = "matrix = [[1, 1, sqrt(0.5)], [1, 1, -sqrt(0.5)]]\ntau = 0.5\n"
SIGNED = np.array([[3, -1, 2, 1], [-2, 2, -1, 1], [1, 1, 2, -2], [2, -2, 1, 2]])
GENERAL_METHODS = ("newton", "table", "qsp")


def gaussian(rows, cols=None, seed=0, dtype=float):
    random = np.random.default_rng(seed)
    matrix = random.normal(size=(rows, cols or rows))
    return matrix + 1j * random.normal(size=matrix.shape) if dtype is complex else matrix


def with_spectrum(sigma, rows=None, cols=None, seed=0, dtype=float):
    left = np.linalg.qr(gaussian(rows or len(sigma), len(sigma), seed, dtype))[0]
    right = np.linalg.qr(gaussian(cols or len(sigma), len(sigma), seed + 1, dtype))[0]
    return left * sigma @ right.conj().T


def top(matrix):
    return np.linalg.norm(matrix, 2)


def exact(matrix, tau):
    left, sigma, right = np.linalg.svd(matrix, full_matrices=False)
    return left * np.maximum(sigma - tau, 0) @ right


def exact_operator(matrix, tau):
    left, sigma, _ = np.linalg.svd(matrix, full_matrices=False)
    return left * (1 - tau / np.maximum(sigma, tau)) @ left.conj().T


def overlap(a, b):
    return abs(np.vdot(a, b)) / np.linalg.norm(a) / np.linalg.norm(b)


def branch(amplitudes, report):
    """The successful amplitudes of a dense state, in the matrix's shape."""
    layout = report["layout"]
    rows, cols = 2 ** len(layout["row"]), 2 ** len(layout["col"])
    start = 1 << layout["flag"][0]
    padded = np.asarray(amplitudes)[start : start + rows * cols].reshape(cols, rows).T
    return padded[: report["shape"][0], : report["shape"][1]]


def dense_branch(result):
    """The successful branch, by plain Qiskit alone."""
    circuit = qasm3.loads(result.text).remove_final_measurements(inplace=False)
    return branch(Statevector(circuit).data, result.report)


def check(matrix, share, **settings):
    """Compile, simulate the text, and hold the result against NumPy and the prediction."""
    matrix = np.asarray(matrix)
    result = qsvtc.compile(matrix, f"{share!r} * sigma(1)", **settings)
    verdict = result.verify()
    assert verdict.failures == []
    unit = matrix.astype(complex if np.iscomplexobj(matrix) else float)
    unit = unit / np.abs(unit).max() if np.abs(unit).max() > 1e-300 else np.ldexp(unit, 1050)
    answer = exact(unit, result.report["tau"] / np.abs(matrix * 1.0).max() * np.abs(unit).max())
    predicted = result.report["predicted"]
    target = settings.get("fidelity", 1 - np.clip((1 - overlap(unit, answer)) / 10, 1e-5, 1e-3))
    assert overlap(verdict.matrix, answer) >= target - 1e-8
    assert overlap(verdict.matrix, answer) == pytest.approx(predicted["fidelity"], abs=1e-6)
    assert np.linalg.norm(verdict.matrix) ** 2 == pytest.approx(predicted["probability"], abs=1e-6)
    return result, verdict


def unitary_of(ops, width):
    circuit = QuantumCircuit(width)
    for name, qubits, angle, _ in flatten(ops):
        getattr(circuit, "ccx" if name in TOFFOLIS else name)(
            *[angle] * (angle is not None), *qubits
        )
    return Operator(circuit).data


def assert_same_up_to_phase(got, wanted, atol=1e-9):
    np.testing.assert_allclose(got * np.exp(1j * np.angle(np.vdot(got, wanted))), wanted, atol=atol)


def refusal(action, *arguments, **keywords):
    with pytest.raises(qsvtc.QsvtcError) as caught:
        action(*arguments, **keywords)
    assert caught.value.hint
    return str(caught.value)


def plan(problem, emit=None):
    return planner.plan(task_for(problem, emit))


def noisy_line(qubits, error, basis=("rz", "sx", "x", "cz")):
    """A device with that error on its two-qubit gates, and 2% on its readout."""
    target, known = Target(num_qubits=qubits), get_standard_gate_name_mapping()
    for name in (*basis, "measure"):
        width = known[name].num_qubits
        rate = {"measure": 0.02, "rz": 0}.get(name, error if width == 2 else error / 20)
        places = [tuple(range(first, first + width)) for first in range(qubits - width + 1)]
        target.add_instruction(
            known[name], dict.fromkeys(places, InstructionProperties(error=rate))
        )
    return target


def notes_on_counts(decoded):
    """Without the hint at signs, which comes from the problem."""
    return tuple(note for note in decoded.notes if "add --signs" not in note)
