"""The paper's own input model, and the operator."""

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm3
from qiskit.circuit import Parameter
from qiskit.quantum_info import Operator, Statevector, random_statevector

import qsvtc
from examples.kronecker import oracle_problem, oracle_text
from qsvtc.circuit.cost import TWO_QUBIT
from qsvtc.circuit.simulator import apply
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.encoding import USERS_ROW, Widths
from qsvtc.encodings.user_evolution import OracleGates
from qsvtc.frontend.gates.standard import GATES
from qsvtc.synthesis.many_controls import lower
from support import (
    ROOT,
    assert_same_up_to_phase,
    dense_branch,
    exact,
    exact_operator,
    overlap,
    refusal,
    unitary_of,
    with_spectrum,
)

HEAD = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'
STATE = "gate state r, c { ry(2 * arctan(0.5)) r; cx r, c; ry(0.8) r; }\n"
WALK = "gate walk(t) r { ry(-0.8) r; gphase(2.5 * t); rz(-3 * t) r; ry(0.8) r; }\n"
MATRIX = np.array([[np.cos(0.4), -np.sin(0.4)], [np.sin(0.4), np.cos(0.4)]]) * [2, 1]
pytestmark = pytest.mark.usefixtures("folder")


def oracle(gates=STATE + WALK, sigma_max=2.2, tau=0.6, names=("state", "walk"), **settings):
    with open("gates.qasm", "w", encoding="utf-8") as file:
        file.write(HEAD + gates)
    options = f'prepare = "{names[0]}", evolve = "{names[1]}", sigma_max = {sigma_max}'
    return qsvtc.loads(f"matrix = oracle('gates.qasm', {options})\ntau = {tau}", **settings)


@pytest.mark.parametrize("method", ["newton", "table"])
def test_an_oracle_and_its_matrix_give_the_same_state(method):
    result = qsvtc.compile(oracle(method=method))
    verdict, predicted = result.verify(), result.report["predicted"]
    assert verdict.failures == [] and verdict.leak == 0 and verdict.max_error <= 0.01
    assert [predicted[name] for name in ("fidelity", "probability", "input_fidelity")] == [None] * 3
    written = qsvtc.compile(MATRIX, 0.6, method=method, fidelity=0.99999).verify().matrix
    assert_same_up_to_phase(*(m / np.linalg.norm(m) for m in (verdict.matrix, written)), atol=0.01)


def test_plain_qiskit_agrees_on_an_oracle_circuit():
    result = qsvtc.compile(oracle(method="table"))
    scale = np.linalg.norm(MATRIX) / result.report["predicted"]["success_factor"]
    assert_same_up_to_phase(dense_branch(result) * scale, exact(MATRIX, 0.6), atol=0.02)


@pytest.mark.parametrize(
    "options",
    [{"target": t} for t in ("flat", "braket", "ionq", "qasm2")]
    + [{"device": ROOT / "golden/line.json"}, {"amplify": 1}],
    ids=str,
)
def test_the_evolutions_global_phase_survives_on_every_target(options):
    result = qsvtc.compile(oracle(method="table", tolerance=0.03), **options)
    assert "gphase" not in result.text
    assert overlap(result.verify().matrix, exact(MATRIX, 0.6)) > 0.999


def test_an_oracle_exported_by_qiskit():
    state, walk, time = (
        QuantumCircuit(2, name="state"),
        QuantumCircuit(1, name="walk"),
        Parameter("t"),
    )
    state.ry(2 * np.arctan(0.5), 0)
    state.cx(0, 1)
    for eigenvalue in (1, 4):
        walk.p(eigenvalue * time, 0)
        walk.x(0)
    both = QuantumCircuit(2)
    both.append(state.to_gate(), [0, 1])
    both.append(walk.to_gate(), [0])
    gates = qasm3.dumps(both, disable_constants=True).removeprefix(HEAD)
    assert qsvtc.compile(oracle(gates, method="table")).verify().passed


def test_names_that_clash_with_ours_or_qiskits():
    gates = "gate ecr row { ry(0.8) row; }\n" + STATE.replace("ry(0.8)", "ecr") + WALK
    gates = gates.replace("state", "phase_estimation").replace("walk", "clock")
    assert (
        qsvtc.compile(oracle(gates, names=("phase_estimation", "clock"), method="table"))
        .verify()
        .passed
    )
    short = (STATE + WALK).replace("state", "p").replace("walk", "e")
    assert qsvtc.compile(oracle(short, names=("p", "e"), method="table")).verify().passed


def calls():
    for name, gate in GATES.items():
        angles = f"({', '.join(['0.7', '-1.9', '2.3', '0.4'][: gate.angles])})" * bool(gate.angles)
        for modifier, more in (("", 0), ("ctrl @ ", 1), ("inv @ negctrl(2) @ ", 2)):
            # Qiskit 2.3 controls `cu` wrongly.
            if gate.qubits + more and not (more and name == "cu"):
                yield f"{modifier}{name}{angles} {', '.join('bdaec'[: gate.qubits + more])};"
    yield from ("pow(0.3) @ rx(1) a;", "ctrl @ pow(0.5) @ x a, b;", "pow(-2) @ cy a, b;")
    yield from ("pow(0.5) @ pow(2) @ ry(0.8) a;", "inv @ ctrl @ pow(0.3) @ rx(1) a, b;")
    yield "ctrl(4) @ rz(pi / 3 + 2 ** 2) a, b, c, d, e;"


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_every_standard_gate_and_modifier_matches_qiskit():
    for call in calls():
        body = call.replace("2 ** 2", "4")
        text = f"{HEAD}gate g a, b, c, d, e {{ {body} }} qubit[5] q; g q[0],q[1],q[2],q[3],q[4];"
        wanted = Operator(qasm3.loads(text)).data
        steps = oracle(f"gate state a, b, c, d, e {{ {call} }}\n{WALK}").matrix.prepare
        np.testing.assert_allclose(apply(steps, np.eye(32)), wanted, atol=1e-9, err_msg=call)
        pool = Pool(5)
        ops = [op for step in steps for op in lower(step, pool)]
        assert_same_up_to_phase(unitary_of(ops, pool.end)[:32, :32], wanted)


def test_controlling_an_evolution_with_nested_gates_and_powers():
    gates = (
        "const float w = 1.5;\ngate zz(b, a) u, v { cx u, v; rz(b - a) v; cx u, v; gphase(a); }\n"
        "gate state a, b { h a; }\n"
        "gate walk(t) a, b { h a; zz(w * t, t) a, b; pow(t) @ s b; ctrl @ ry(t) b, a; h a; }"
    )
    matrix = oracle(gates).matrix
    encoding = OracleGates(matrix, USERS_ROW, TWO_QUBIT)
    ops = encoding.controlled(encoding.wires(Widths(clock=1)), 2, 0.9)
    wanted = np.eye(8, dtype=complex)
    wanted[:4, :4] = apply(matrix.evolve(-0.45), np.eye(4))
    wanted[4:, 4:] = apply(matrix.evolve(0.45), np.eye(4))
    assert_same_up_to_phase(unitary_of(ops, 3), wanted)


@pytest.mark.parametrize(
    ("gates", "message", "line"),
    [
        (WALK, "no gate `state`", 3),
        (STATE + "gate walk r { x r; }", "one parameter", 4),
        (STATE + "gate walk(t) a, b, c { x a; }", "fewer than the 3 row qubits", 3),
        (STATE + "gate walk(t) r { cx r; }", "it takes 0 and 2", 4),
        (STATE + "gate walk(t) r {\n measure r; }", "cannot `measure`", 5),
        (STATE + "gate walk(t) r { walk(t) r; }", "recursive", 4),
        (STATE + "gate a r { b r; }\ngate b r { a r; }\ngate walk(t) r { a r; }", "recursive", 5),
        ('include "mine.inc";\n' + STATE + WALK, "cannot include `mine.inc`", 3),
        (STATE + "gate walk(t) r { rzz(t) r; }", "`rzz` is not defined", 4),
        (STATE + "gate walk(t) r { rz(0.3) r; }", "does not depend on its time", 4),
        (STATE + "gate walk(t) r { pow(t) @ pow(2) @ z r; }", "ambiguous", 4),
        (STATE + "gate walk(t) r { pow(t) @ h r; }", "changes with the time", 4),
        (STATE + "gate walk(t) r { rz(u) r; }", "`u` is not defined", 4),
        (STATE + "gate walk(t) r { rz(t) q; }", "not a qubit", 4),
        (STATE + "gate walk(t) r { rz(1 / t) r; }", "division by zero", 4),
        (STATE + "gate walk(t) r { rz(t) r }", "syntax error", 4),
        (STATE + "gate walk(t) r { pow(1000000000000) @ h r; }", "more than 200,000", 4),
    ],
)
def test_errors_point_into_the_gate_file(gates, message, line):
    error = refusal(oracle, gates)
    assert message in error and f"gates.qasm:{line}:" in error


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"tau": "0.5 * sigma(1)"}, "too large even to sample"),
        ({"tau": 3}, "bound on σ₁ = 2.2"),
        ({"fidelity": 0.99}, "`tolerance`"),
        ({"alpha": "taylor2"}, "singular values"),
        ({"amplify": "auto"}, "number of rounds"),
        ({"condition": 10}, "singular values"),
        ({"method": "qsp"}, "block encoding"),
        ({"method": "relabel"}, "eigenvalues"),
        ({"tolerance": 0.001, "clock_bits": 3, "method": "table"}, "`clock_bits`"),
    ],
)
def test_what_needs_entries_is_refused(settings, message):
    assert message in refusal(lambda: qsvtc.compile(oracle(**settings)))


def test_intuitive_alpha_comes_from_sigma_max():
    result = qsvtc.compile(oracle(alpha="intuitive", tolerance=0.02, method="table"))
    assert result.report["settings"]["alpha"] == pytest.approx(np.pi / 2 / (1 - 0.6 / 2.2))
    assert any("`alpha`" in note for note in result.notes) and result.verify().passed


@pytest.mark.parametrize(
    ("gates", "sigma_max", "culprit"),
    [
        (STATE + WALK.replace("gphase(2.5 * t); ", ""), 2.2, "`evolve`"),
        (STATE + WALK.replace("0.8", "0.7"), 2.2, "`evolve`"),
        (STATE + WALK.replace("2.5", "-2.5").replace("-3", "3"), 2.2, "`evolve`"),
        (STATE + WALK, 1.5, "`sigma_max`"),
    ],
)
def test_verification_says_which_part_disagrees(gates, sigma_max, culprit):
    (failure,) = qsvtc.compile(oracle(gates, sigma_max, method="table")).verify().failures
    assert failure.startswith(culprit)


def test_the_kronecker_example(folder):
    assert (ROOT / "examples/kronecker.qasm").read_text() == oracle_text(20)
    assert qsvtc.compile(oracle_problem(3, folder), method="table").verify().passed
    small, large = (
        qsvtc.compile(oracle_problem(side, folder), tolerance=0.05) for side in (10, 20)
    )
    assert large.report["shape"] == [2**20, 2**20]
    assert large.report["resources"]["qubits"] - small.report["resources"]["qubits"] == 20
    assert large.verify().passed and "too big to simulate" in refusal(large.verify, "whole")


@pytest.mark.parametrize("method", ["newton", "table", "qsp", "relabel", "auto"])
def test_the_operators_block_on_rank_five(method):
    matrix = with_spectrum(
        np.sqrt([14, 9, 5, 3, 1]) if method == "relabel" else [3, 2.2, 1.4, 0.93, 0.4], 8, 8
    )
    result = qsvtc.compile(matrix, 1.1, emit="operator", method=method)
    verdict, report = result.verify(), result.report
    assert verdict.failures == [] and report["layout"]["col"] == [] and report["bits"] == {}
    block = verdict.matrix / report["predicted"]["success_factor"]
    assert np.linalg.norm(block - exact_operator(matrix, 1.1), 2) <= 0.01
    assert "measure" not in result.text and result.circuit.count_ops() == {"svt_operator": 1}
    assert "// Its qubits, in order: row (3)" in result.text and "success_factor" in result.text
    damaged = result.text.replace("  left_basis", "  // left_basis")
    assert not qsvtc.verify(matrix, damaged, 1.1).passed


@pytest.mark.parametrize("method", ["table", "qsp"])
def test_the_operator_inside_a_larger_circuit_keeps_its_phase(method):
    """On half of an entangled state, whose other half is a spectator."""
    matrix = with_spectrum([2, 1.2, 0.3], 4, 6, dtype=complex)
    result = qsvtc.compile(matrix, 0.7, emit="operator", method=method, tolerance=0.005)
    gate, start = result.to_gate(), random_statevector(8, seed=1)
    circuit = QuantumCircuit(gate.num_qubits + 1)
    circuit.append(gate, range(1, circuit.num_qubits))
    final = Statevector(np.pad(start.data, (0, 2**circuit.num_qubits - 8))).evolve(circuit).data
    kept = final[2 << result.report["layout"]["flag"][0] :][:8]
    wanted = np.kron(exact_operator(matrix, 0.7), np.eye(2)) @ start.data
    assert np.linalg.norm(kept / result.report["predicted"]["success_factor"] - wanted) <= 0.005


@pytest.mark.parametrize(
    "options",
    [{}, {"target": "ionq"}, {"device": ROOT / "golden/line.json"}],
    ids=["qiskit", "ionq", "ibm"],
)
def test_an_oracles_operator(options):
    result = qsvtc.compile(oracle(method="table"), emit="operator", **options)
    block = result.verify().matrix / result.report["predicted"]["success_factor"]
    assert np.linalg.norm(block - exact_operator(MATRIX, 0.6), 2) <= 0.01
