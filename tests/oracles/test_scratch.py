"""Qubits of a user's block encoding that are declared to come back to 0."""

import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit, qasm2
from qiskit.quantum_info import Operator

import qsvtc
from support import ROOT, exact, overlap, refusal

pytestmark = pytest.mark.usefixtures("folder")
EVERY_INPUT = "`scratch` was checked: it comes back to 0 on every input"
QUALTRAN_BAND = 0.5 * sum(np.roll(np.eye(8), shift, axis=0) for shift in (-1, 0, 1))


def mixture(ending="ccx"):
    """Terms picked by qubits 3 and 4, with their AND in qubit 2. Qubit 5 is idle."""
    circuit = QuantumCircuit(6)
    circuit.ry(0.9, 3)
    circuit.ry(1.3, 4)
    circuit.ccx(3, 4, 2)
    circuit.cx(2, 0)
    circuit.cry(0.7, 2, 1)
    circuit.mcx([0, 2, 3], 1)
    if ending:
        getattr(circuit, ending)(3, 4, 2)
    circuit.cz(3, 1)
    circuit.ry(-0.9, 3)
    circuit.ry(-1.3, 4)
    return circuit


@pytest.mark.parametrize("by", ["whole", "parts"])
@pytest.mark.parametrize(
    "options",
    [
        {"method": "qsp"},
        {"method": "qsp", "target": "clifford_t", "fidelity": 0.99},
        {"method": "qsp", "target": "flat", "amplify": 1},
        {"method": "table", "fidelity": 0.99},
    ],
    ids=str,
)
def test_circuits_with_scratch_verify(options, by):
    matrix = qsvtc.block_encoding(mixture(), 2, 1, scratch=[5, 2])
    result = qsvtc.compile(matrix, 0.7, **options)
    verdict = result.verify(by=by)
    assert verdict.failures == [] and EVERY_INPUT in result.notes
    if by == "whole":
        assert overlap(verdict.matrix, exact(Operator(mixture()).data[:4, :4], 0.7)) > 0.99


@pytest.mark.parametrize("by", ["whole", "parts"])
def test_scratch_survives_a_sum_and_a_transpose(by):
    block = qsvtc.block_encoding(mixture(), 2, 1, scratch={2})
    for matrix in (block.T, 2 * block, block + qsvtc.identity(4)):
        result = qsvtc.compile(matrix, "70%", method="qsp", fidelity=0.99)
        assert result.verify(by=by).failures == [] and EVERY_INPUT in result.notes


def test_scratch_makes_the_circuit_cheaper():
    plain, declared = (
        qsvtc.estimate(qsvtc.block_encoding(mixture(), 2, 1, scratch=scratch), 0.7, method="qsp")
        for scratch in (None, [2, 5])
    )
    assert declared["resources"]["two_qubit_gates"] < plain["resources"]["two_qubit_gates"]


def dirty_only_from_other_ancillas():
    circuit = QuantumCircuit(6)
    circuit.cx(5, 2)
    return circuit.compose(mixture())


@pytest.mark.parametrize("by", ["whole", "parts"])
@pytest.mark.parametrize("circuit", [mixture(None), dirty_only_from_other_ancillas()])
def test_scratch_that_does_not_come_back_is_named_and_fails(cli, circuit, by):
    qasm2.dump(circuit, "u.qasm")
    svt = 'matrix = block_encoding("u.qasm", system = 2, scale = 1, scratch = [2])\n'
    _, out, err = cli("p.svt -o out.qasm", svt + "tau = 0.6\nmethod = qsp")
    assert "no accuracy can be promised" in out + err and "take `2` out" in out + err
    code, out, err = cli(f"verify p.svt out.qasm --by {by}")
    assert code == 1 and "take `2` out" in out + err


@st.composite
def nearly_mirrored(draw):
    """Some gates, one more, and the first ones undone."""
    circuit, sizes = QuantumCircuit(4), {"x": 1, "h": 1, "t": 1, "cx": 2, "cz": 2, "ccx": 3}
    parts = [circuit.copy(), circuit.copy()]
    for part, most in zip(parts, (5, 2), strict=True):
        for name in draw(st.lists(st.sampled_from(list(sizes)), min_size=1, max_size=most)):
            getattr(part, name)(*draw(st.permutations(range(4)))[: sizes[name]])
    return parts[0].compose(parts[1]).compose(parts[0].inverse())


@settings(max_examples=200)
@given(nearly_mirrored())
def test_the_check_agrees_with_the_unitary(circuit):
    circuit.ry(0.3, 0)
    leaks = np.abs(Operator(circuit).data[8:, :8]).max() > 1e-9
    found = qsvtc.block_encoding(circuit, 3, 1, scratch=[3]).findings
    assert (bool(found.faults), bool(found.remarks)) == (leaks, not leaks)


def ladder(toffoli, side=40, undone=None):
    """A phase on the AND of a wide system, under a spread ancilla, by a chain through scratch."""
    circuit = QuantumCircuit(2 * side + 1)
    chain = [(i, side + i, side + i + 1) for i in range(side)]
    circuit.h(range(side + 1))
    for qubits in chain:
        getattr(circuit, toffoli)(*qubits)
    circuit.z(2 * side)
    for qubits in chain[:undone][::-1]:
        getattr(circuit, toffoli)(*qubits)
    circuit.h(range(side + 1))
    return qsvtc.block_encoding(circuit, side, 1, scratch=circuit.qubits[side + 1 :]).findings


def test_a_wide_circuit_is_proved_if_classical_and_otherwise_sampled():
    assert ladder("ccx").remarks == (EVERY_INPUT,)
    sampled = ladder("rccx", 24)
    assert not sampled.faults + sampled.remarks and "sampled inputs" in sampled.assumptions[-1]
    # The last link is set on one input in 2⁴¹.
    assert "take `80` out" in ladder("ccx", undone=-1).faults[0]


def test_a_circuit_that_cannot_be_simulated_is_trusted(monkeypatch):
    monkeypatch.setattr("qsvtc.oracles.scratch._WORK", 1000)
    found = ladder("rccx", 24)
    assert not found.faults + found.remarks and "too large to simulate" in found.assumptions[-1]


@pytest.mark.parametrize(
    ("scratch", "message"),
    [
        ([1], "in both `system` and `scratch`"),
        ([6], "`scratch` lists qubit 6"),
        ([2, 2], "twice"),
        ([-1], "a position in `scratch`"),
        (2, "give a list of positions"),
        ("2", "give a list of qubits"),
    ],
)
def test_bad_lists_are_refused(scratch, message):
    assert message in refusal(qsvtc.block_encoding, mixture(), 2, 1, scratch=scratch)


def test_the_file_that_the_qualtran_recipe_exported():
    path = ROOT / "tests" / "data" / "qualtran_band.qasm"
    width = int(re.search(r"qreg q\[(\d+)\]", path.read_text())[1])
    matrix = qsvtc.block_encoding(path, 3, 3, phases="qiskit", scratch=range(7, width))
    np.testing.assert_allclose(matrix.explicit.entries, QUALTRAN_BAND, atol=1e-12)
    result = qsvtc.compile(matrix, 0.8, method="qsp", fidelity=0.99)
    assert result.verify(by="parts").failures == [] and EVERY_INPUT in result.notes


@pytest.mark.filterwarnings("ignore")
def test_the_qualtran_recipe():
    pytest.importorskip("qualtran")
    page = (ROOT / "docs" / "oracles.md").read_text(encoding="utf-8")
    scope = {"qsvtc": qsvtc, "Path": Path}
    exec(re.search(r"^# With Qualtran\n(.*?)^```", page, re.M | re.S)[1], scope)
    np.testing.assert_allclose(scope["matrix"].explicit.entries, QUALTRAN_BAND, atol=1e-12)
