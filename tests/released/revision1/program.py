"""A user's program that touches the whole documented API of this release. Run it in its folder."""

import json
from pathlib import Path

import numpy as np
import scipy.sparse
from qiskit import QuantumCircuit
from qiskit.quantum_info import SparsePauliOp

import qsvtc

matrix = np.array([[3, -1, 2, 1], [-2, 2, -1, 1], [1, 1, 2, -2], [2, -2, 1, 2]])
left, sigma, right = np.linalg.svd(matrix)
tau = 0.3 * sigma[0]
answer = left * np.maximum(sigma - tau, 0) @ right


def near(got, wanted, share):
    return np.linalg.norm(got - wanted) <= share * np.linalg.norm(wanted)


result = qsvtc.compile(
    matrix,
    "0.3 * sigma(1)",
    target="flat",
    device=None,
    emit="circuit",
    measure=True,
    method="table",
)
assert isinstance(result, qsvtc.Compilation) and isinstance(result.circuit, QuantumCircuit)
assert "OPENQASM 3.0;" in result.text and all(isinstance(note, str) for note in result.notes)
assert result.to_gate().num_qubits == result.report["resources"]["qubits"]
assert result.differences(result.text) == [] and result.differences("") != []

problem = result.plan.problem
assert isinstance(problem, qsvtc.Problem) and np.isclose(problem.tau, tau)
assert problem.matrix.shape == (4, 4) and problem.settings.method == "table"

for verdict in (
    result.verify(),
    qsvtc.verify(problem, result),
    qsvtc.verify(matrix, result.text, tau),
):
    assert isinstance(verdict, qsvtc.Verdict) and verdict and verdict.passed
    assert verdict.failures == [] and verdict.leak == 0 and verdict.max_error is None
    assert verdict.fidelity >= 0.999
    assert np.isclose(np.linalg.norm(verdict.matrix) ** 2, verdict.probability)
assert qsvtc.verify("newton.svt", Path("newton.qasm")).passed

counts = result.run(shots=100_000, seed=1)
assert counts == qsvtc.run(matrix, tau, shots=100_000, seed=1, target="flat", method="table")
signs = [circuit.run(100_000, 2) for circuit in result.sign_circuits()]
decoded = qsvtc.decode(problem, counts, signs=signs, circuit=result.text)
assert isinstance(decoded, qsvtc.Decoded) and decoded.signed and decoded.shots == 100_000
assert near(decoded.matrix, answer, 0.1) and near(decoded.exact, answer, 1e-9)
assert near(decoded.input, matrix, 1e-9) and decoded.probability == decoded.successes / 100_000
assert decoded.interval[0] - 0.01 < decoded.predicted_probability < decoded.interval[1] + 0.01
assert 0 < decoded.shot_noise_distance < 0.1 and decoded.distance < 0.1 and not decoded.notes
plain = qsvtc.decode(matrix, counts, tau, target="flat", bit_order="qiskit", method="table")
assert near(plain.matrix, np.abs(answer), 0.1)
assert qsvtc.decode("newton.svt", "newton.counts.json", circuit=Path("newton.qasm")).distance < 0.1

assert near(qsvtc.predict(matrix, tau), answer, 0.05)
estimate = qsvtc.estimate(matrix.tolist(), tau, target="flat", emit="circuit", method="table")
assert (
    estimate["predicted"] == result.report["predicted"] and estimate["resources"]["depth"] is None
)
assert "two_qubit_gates" in estimate["resources"]["upper_bounds"]
compared = qsvtc.compare(scipy.sparse.csr_array(matrix), tau, target="flat", emit="circuit")
assert isinstance(compared["relabel"], str)
assert all(compared[name]["settings"]["method"] == name for name in ("newton", "table", "qsp"))
assert qsvtc.compile(SparsePauliOp(["XI", "ZY"], [0.9, -0.5]), 0.6, method="qsp").verify()
assert qsvtc.compile("table_ibm.svt", device="device.json").report["initial_layout"]
json.dumps(result.report)

swept = qsvtc.sweep({"signed": matrix, "file": "table.csv"}, taus=[0.1, 0.5])
assert len(swept.rows) == 16 and near(swept.spectra["signed"], sigma / sigma[0], 1e-9)
assert len(swept.notes) == 1 and swept.rows[0].rule == "intuitive"

assert qsvtc.load("newton.svt", 0.25, method="table").tau == 0.25
assert qsvtc.loads("matrix = [[2, 0], [0, 1]]\ntau = 0.5", amplify=1).settings.amplify == 1
try:
    qsvtc.loads("matrix = [[2, 0], [0, 1]]\ntau = 3")
except qsvtc.QsvtcError as error:
    assert "tau" in error.cause and error.hint and error.span.line == 2
else:
    raise AssertionError("a threshold above the largest singular value is refused")
