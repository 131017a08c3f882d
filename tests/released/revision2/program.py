"""A user's program that touches the API which this release added. Run it in its folder."""

from pathlib import Path

import numpy as np
import scipy.sparse
from qiskit import QuantumCircuit

import qsvtc

matrix = np.array([[3, -1, 2, 1], [-2, 2, -1, 1], [1, 1, 2, -2], [2, -2, 1, 2]])
left, sigma, right = np.linalg.svd(matrix)


def near(got, wanted, share):
    return np.linalg.norm(got - wanted) <= share * np.linalg.norm(wanted)


# Rules, shares of σ₁, and the prediction.
top_two = left[:, :2] * sigma[:2] @ right[:2]
assert near(qsvtc.predict(matrix, tau="sigma(3)", shrink="hard"), top_two, 0.05)
result = qsvtc.compile(matrix, tau="30%", method="qsp", encoding="block")
answer = left * np.maximum(sigma - 0.3 * sigma[0], 0) @ right
assert near(qsvtc.predict(result), answer, 0.05)
assert result.report["revision"] >= 2 and result.report["encoding"]["kind"] == "block"
assert result.report["postselected"] == result.report["encoding"]["ancillas"] == 2

# A compilation stands for its problem and its file.
verdict = qsvtc.verify(result)
assert verdict.passed and verdict.columns is None and "passed" in verdict.summary()
decoded = qsvtc.decode(result, result.run(shots=50_000, seed=1))
assert decoded.distance < 0.1 and "success rate" in decoded.summary()
assert "qsp" in result.summary() and "<table" in result._repr_html_()
check = result.check(result.text)
assert check.passed and check.differences == [] and check.remark is None
assert qsvtc.compile("table_block.svt").check(Path("table_block.qasm").read_text()).passed
result.draw("stages.png")
result.plot(verdict=verdict).save("simulated.svg")
decoded.plot("decoded.png")
assert Path("simulated.svg").exists() and Path("decoded.png").exists()

# Matrices that are never written out.
side = 2**20
step = qsvtc.band([-1, 1], [-1, 1], side, periodic=False)
grid = qsvtc.laplacian([side, side]) + 0.5 * qsvtc.kron(qsvtc.identity(side), step)
assert qsvtc.estimate(grid, tau=3, method="qsp")["shape"] == [2**40, 2**40]
assert (qsvtc.transpose(step) @ step - 2 * step.T / 4).shape == (side, side)
chain = qsvtc.estimate(qsvtc.laplacian([2**12]), tau=3, method="qsp", fidelity=0.9999)
assert chain["predicted"]["fidelity"] is None and chain["estimated"]["fidelity"] >= 0.9999
assert {"input_fidelity", "probability", "sigma_1", "samples"} <= set(chain["estimated"])
assert chain["assumptions"] and chain["predicted"]["max_error"] <= chain["settings"]["tolerance"]
sampled = qsvtc.verify("band.svt", "band.qasm")
assert sampled.passed and sampled.columns and sampled.deviation < 1e-6
entries = scipy.sparse.coo_array(([3.0, -1.0], ([0, 4999], [7, 2])), shape=(5000, 5000))
assert qsvtc.compile(entries, tau=1.5, method="qsp", gap=0.2, shrink="hard").verify().passed

# Users' circuits.
block = QuantumCircuit(2)
block.cry(2.0, 0, 1)
assert qsvtc.compile(qsvtc.block_encoding(block, 1, 2.0), tau=1.5, method="qsp").verify().passed
state = QuantumCircuit(2)
state.ry(0.9, 0)
state.cx(0, 1)
prepared = qsvtc.oracle(state, row_qubits=1, norm=1.0)
assert qsvtc.compile(prepared, tau=0.6, method="qsp").verify().passed

# T gates.
cheap = qsvtc.compile(
    np.diag([2, 1]), 0.5, method="interpolate", cost="t", target="clifford_t", synthesis_error=1e-4
)
assert cheap.report["predicted"]["synthesis_error"] <= 1e-4
assert {"ands", "paired_toffoli", "measurements", "rotation_t_count"} <= set(
    cheap.report["resources"]
)
assert set(cheap.report["interpolation"]) == {"segments", "degree"}
physical = qsvtc.estimate(cheap, physical=True, error_rate=1e-4)["physical"]
assert physical["qubits"] > 0 and physical["seconds"] > 0 and physical["model"]
assert "qsp" in qsvtc.compare(matrix, tau="30%", target="clifford_t", cost="t").summary()
