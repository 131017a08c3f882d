"""Every method on a block encoding, at sizes that are simulated whole."""

import numpy as np
import pytest
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st
from qiskit import QuantumCircuit

import qsvtc
from qsvtc import band, block_encoding, oracle
from qsvtc.circuit.simulator import apply
from qsvtc.synthesis.uniform import uniform
from support import ROOT, dense_branch, exact, exact_operator, gaussian, overlap, refusal, top

BAND = band([1, -2j, 0.5], [-1, 0, 2], 6)
DENSE_BAND = scipy.sparse.diags([1, -2j, 0.5], [-1, 0, 2], (6, 6), dtype=complex).toarray()


def state_circuit():
    circuit = QuantumCircuit(2)
    circuit.ry(0.9, 0)
    circuit.cx(0, 1)
    circuit.ry(0.3, 0)
    return circuit


def rotation(angle):
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


def block_circuit():
    circuit = QuantumCircuit(2)
    circuit.cry(2 * np.arccos(0.6), 0, 1)
    circuit.ry(0.8, 0)
    return circuit


MATRICES = {
    "band": (BAND, DENSE_BAND),
    "wide": (gaussian(2, 4), gaussian(2, 4)),
    "tall": (gaussian(3, 2, dtype=complex), gaussian(3, 2, dtype=complex)),
    "state": (oracle(state_circuit(), row_qubits=1), rotation(0.15) * [np.cos(0.45), np.sin(0.45)]),
    "circuit": (block_encoding(block_circuit(), 1, 2.5), 2.5 * rotation(0.4) * [1, 0.6]),
}


@pytest.mark.parametrize("method", ["qsp", "table", "interpolate", "newton"])
@pytest.mark.parametrize("name", MATRICES)
def test_each_method_with_no_singular_vector(name, method):
    matrix, dense = MATRICES[name]
    result = qsvtc.compile(matrix, 0.4 * top(dense), method=method, encoding="block")
    verdict, encoding = result.verify(), result.report["encoding"]
    assert verdict.failures == [] and "basis" not in result.text
    assert overlap(verdict.matrix, exact(dense, 0.4 * top(dense))) >= 0.999
    assert encoding["kind"] == "block" and encoding["scale"] >= top(dense) * (1 - 1e-12)
    assert result.report["estimated"] is None


@pytest.mark.parametrize("method", ["qsp", "table"])
@pytest.mark.parametrize("name", MATRICES)
def test_the_operator(name, method):
    matrix, dense = MATRICES[name]
    tau = 0.4 * top(dense)
    result = qsvtc.compile(matrix, tau, method=method, encoding="block", emit="operator")
    verdict, rows = result.verify(), len(dense)
    block = verdict.matrix[:rows, :rows] / result.report["predicted"]["success_factor"]
    assert verdict.passed and np.linalg.norm(block - exact_operator(dense, tau), 2) <= 0.01


@pytest.mark.parametrize("method", ["qsp", "table"])
def test_plain_qiskit_gets_the_answer_at_its_true_scale_and_the_calls_are_counted(method):
    matrix, dense = MATRICES["circuit"]
    result = qsvtc.compile(matrix, 1, method=method, fidelity=0.99999)
    scale = np.linalg.norm(dense) / result.report["predicted"]["success_factor"]
    np.testing.assert_allclose(abs(dense_branch(result)) * scale, abs(exact(dense, 1)), atol=0.01)
    np.testing.assert_allclose(qsvtc.predict(result.plan.problem), exact(dense, 1), atol=0.01)

    def calls(ops):
        return sum(
            1 if op.block.name == "block_encoding" else calls(op.block.ops)
            for op in ops
            if op.block
        )

    made = sum(calls(stage.ops) for stage in result.stages.stages)
    assert made == result.report["encoding"]["queries"]


@pytest.mark.parametrize(
    "options",
    [
        {"amplify": "auto"},
        {"amplify": 1, "method": "table", "encoding": "block"},
        {"shrink": "hard"},
        {"shrink": "1 / s"},
        {"method": "interpolate", "encoding": "block", "rotation": "compare"},
        {"method": "newton", "encoding": "block", "emit": "arithmetic"},
        {"cost": "t"},
        *({"target": target} for target in ("flat", "braket", "ionq", "qasm2")),
        {"device": ROOT / "golden/line.json"},
    ],
    ids=str,
)
def test_settings_and_targets(options):
    result = qsvtc.compile(band([-1, 2, -1], [-1, 0, 1], 4), 2, **({"method": "qsp"} | options))
    assert result.verify().failures == []


def test_auto_keeps_the_released_choices():
    def kind(matrix, **settings):
        return qsvtc.estimate(matrix, 0.5, **settings)["encoding"]["kind"]

    assert kind(gaussian(4), method="qsp") == kind(BAND, method="table") == "schmidt"
    assert kind(BAND, method="qsp", encoding="schmidt") == "schmidt"
    assert kind(BAND, method="qsp") == kind(MATRICES["circuit"][0], method="table") == "block"
    assert kind(2 * MATRICES["circuit"][0] + np.eye(2), method="table") == "block"


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"clock_unit": 0.1}, "reads an angle"),
        ({"clock_offset": 0}, "reads an angle"),
        ({"clock_bits": 1}, "at least 2"),
        ({"condition": 10}, "`encoding = schmidt`"),
        ({"method": "relabel"}, "`method = table`"),
    ],
    ids=str,
)
def test_what_a_block_encoding_cannot_take(settings, message):
    assert message in refusal(qsvtc.compile, BAND, 1, encoding="block", **settings)


@given(st.integers(1, 300))
def test_the_superposition_of_the_columns_is_even(count):
    qubits = tuple(range((count - 1).bit_length()))
    steps = list(uniform(count, qubits))
    state = apply([op for step in steps for op in step], np.eye(2 ** len(qubits))[0])
    np.testing.assert_allclose(state, (np.arange(len(state)) < count) / count**0.5, atol=1e-12)
    assert len(steps) == len(qubits)
    assert all(min(op.qubits) >= i for i, step in enumerate(steps) for op in step)
