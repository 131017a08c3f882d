"""A Clifford+T file with mid-circuit measurements, run by Aer and by the QDK."""

import re

import numpy as np
import pytest
from qiskit import qasm3
from qiskit.quantum_info import SparsePauliOp
from qiskit_aer import AerSimulator

import qsvtc
from support import branch, exact, overlap

TERMS = SparsePauliOp(["XI", "ZZ", "IY", "YX"], [1, 0.7, 0.4, -0.6])
TAU = 1.2
ANSWER = exact(TERMS.to_matrix(), TAU)


@pytest.fixture(scope="module")
def result():
    settings = {"method": "qsp", "degree": 4, "cost": "t", "synthesis_error": 0.02}
    compiled = qsvtc.compile(TERMS, TAU, target="clifford_t", measure=False, **settings)
    assert compiled.text.count("if (m[0])") == compiled.report["resources"]["measurements"] > 10
    return compiled


def agrees(state, report):
    """Whether the successful branch is as predicted, to within the error of the rotations."""
    kept, predicted = branch(state, report), report["predicted"]
    size, error = predicted["probability"] ** 0.5, predicted["synthesis_error"]
    turn = np.arccos(overlap(kept, ANSWER)) - np.arccos(predicted["fidelity"])
    return abs(np.linalg.norm(kept) - size) <= error and abs(turn) <= np.arcsin(error / size)


def imported(text):
    """By Qiskit's importer, which is slow, so each distinct line is read once."""
    lines = [line for line in re.sub("//.*", "", text).split("\n") if line]
    start = lines.index("bit[1] m;") + 1
    head = "".join(lines[:start])
    read = {line: qasm3.loads(head + line) for line in set(lines[start:])}
    circuit = qasm3.loads(head)
    for line in lines[start:]:
        circuit.compose(read[line], inplace=True)
    return circuit


def test_aer_gets_the_answer_on_every_branch(result):
    circuit = imported(result.text)
    circuit.save_statevector(pershot=True)
    run = AerSimulator(method="statevector").run(circuit, shots=4, seed_simulator=1).result()
    assert all(agrees(state, result.report) for state in run.data()["statevector"])


def by_the_qdk(text, seed):
    import qdk
    from qdk import openqasm, qsharp

    qdk.init(target_profile=qdk.TargetProfile.Unrestricted)
    qsharp.set_quantum_seed(seed)
    openqasm.import_openqasm(text, program_type=openqasm.ProgramType.Fragments)
    dump = qsharp.dump_machine()
    # The QDK has qubit 0 as the most significant.
    return np.reshape(dump.as_dense_state(), [2] * dump.qubit_count).transpose().ravel()


def test_the_qdk_gets_the_answer_and_only_with_the_corrections(result):
    assert all(agrees(by_the_qdk(result.text, seed), result.report) for seed in range(2))
    uncorrected = result.text.replace("{ cz", "{ cx")
    assert not agrees(by_the_qdk(uncorrected, 0), result.report)


def test_the_qdk_compiles_it_for_its_adaptive_profile():
    import qdk
    from qdk import openqasm

    pinned = {"clock_bits": 3, "value_bits": 3, "newton_steps": 0, "synthesis_error": 0.1}
    text = qsvtc.compile([[2, 1], [1, 3]], 2, target="clifford_t", cost="t", **pinned).text
    program = str(openqasm.compile(text, target_profile=qdk.TargetProfile.Adaptive_RI))
    assert program.count("br i1") == text.count("if (m[0])") > 0
