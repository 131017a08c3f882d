"""Files of gates as other tools write them."""

import re
from pathlib import Path

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.circuit import Parameter
from qiskit.circuit.library import GlobalPhaseGate
from qiskit.quantum_info import Operator

from qsvtc.diagnostics import Source
from qsvtc.frontend.gate_functions import FUNCTIONS
from qsvtc.frontend.gates.standard import GATES, QELIB_GATES
from qsvtc.frontend.loaded_files import Files
from qsvtc.qasm_syntax import parse_qasm
from support import ROOT, assert_same_up_to_phase, refusal

TWO = 'OPENQASM 2.0;\ninclude "qelib1.inc";\n'
THREE = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'
STATE = "gate prep r, c { ry(0.9272952180016122) r; cx r, c; }\n"
ORACLE = {"prepare": "prep", "evolve": "ev", "sigma_max": 2.2}
pytestmark = pytest.mark.usefixtures("folder")


def call(function, text, **options):
    """A function of the language on a file with this text: its matrix, and the notes."""

    def held(value):
        if isinstance(value, list):
            return [held(item) for item in value]
        return float(value) if isinstance(value, int) else value

    Path("g.qasm").write_text(text, encoding="utf-8")
    files = Files(Path())
    keywords = {name: held(value) for name, value in options.items()}
    return FUNCTIONS[function](files, "g.qasm", **keywords), files.notes


def block(text, system, scale=1, **options):
    return call("block_encoding", text, system=system, scale=scale, **options)[0].explicit.entries


@pytest.mark.parametrize("call", ["id q[0],q[1];", "id q[2],q[0],q[1];", "id ;", "id q;"])
def test_pennylanes_identity_takes_any_number_of_qubits(call):
    text = f"{TWO}qreg q[3];\n{call}\nx q[0];\n{call}\n{call}\n"
    assert block(text, 1).tolist() == [[0, 1], [1, 0]]


def angle(expression, head=THREE):
    (step,) = call("oracle", f"{head}qreg q[1]; ry({expression}) q;", row_qubits=1)[0].prepare
    return step.angle


def test_all_of_qelib_matches_qiskit():
    shipped = (Path(qasm2.LEGACY_INCLUDE_PATH[0]) / "qelib1.inc").read_text()
    for name in re.findall(r"(?m)^gate (\w+)", shipped):
        gate = (GATES | QELIB_GATES)[name]
        angles = ", ".join(["2", "-1.9", "2.3", "0.4"][: gate.angles])
        qubits = ", ".join(f"q[{i}]" for i in (1, 3, 0, 4, 2)[: gate.qubits])
        text = f"{TWO}qreg q[5]; {name}({angles}) {qubits};"
        circuit = qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
        np.testing.assert_allclose(block(text, 5), Operator(circuit).data, atol=1e-12, err_msg=name)


@pytest.mark.parametrize("expression", ["5/2", "1/2*pi", "-2^2", "3*2^-1+1", "2^3^2", "ln(2)/3"])
def test_openqasm_2_has_only_reals(expression):
    wanted = qasm2.loads(f"{TWO}qreg q[1]; ry({expression}) q;").data[0].params[0]
    assert angle(expression, TWO) == pytest.approx(wanted)
    assert angle(expression, 'include "qelib1.inc";') == pytest.approx(wanted)


@pytest.mark.parametrize(
    ("constants", "expression", "value"),
    [
        ("", "5 / 2", 2),
        ("", "float(5) / 2", 2.5),
        ("", "floor(5.5) / 2 + ceiling(0.2)", 3.5),
        ("", "7 % 4 + mod(5.5, 2)", 4.5),
        ("", "asin(1) + acos(0) + atan(1) + arcsin(1)", 1.75 * np.pi),
        ("const angle a = -pi / 2;", "a / 2", 0.75 * np.pi),
        ("const angle[3] a = 0.8;", "a", np.pi / 4),
        ("const int n = 3; const float w = n;", "w / 2 + n / 2", 2.5),
    ],
)
def test_openqasm_3_expressions(constants, expression, value):
    assert angle(expression, THREE + constants) == pytest.approx(value)


@pytest.mark.parametrize(
    ("powers", "same"),
    [
        ("inv @ pow(0.5) @ z", "sdg"),
        ("pow(3) @ pow(0.25) @ z", "p(3 * pi / 4)"),
        ("inv @ pow(0.5) @ x", "inv @ sx"),
        ("pow(2) @ pow(0.5) @ x", "x"),
    ],
)
def test_whole_powers_of_a_fractional_one(powers, same):
    got, wanted = (block(f"{THREE}qubit q; {gate} q;", 1) for gate in (powers, same))
    np.testing.assert_allclose(got, wanted, atol=1e-12)


def test_registers_broadcasts_and_slices_match_qiskit():
    text = THREE + (
        "qubit[2] a; bit[2] c; qubit lone; qubit[2] b; gate g(t) u, v { ry(t) u; cx u, v; }\n"
        "h a; g(0.4) a, b; cry(0.9) lone, b; barrier a; rx(0.3) b[-1]; cx a[0], b[0:1];\n"
        "gphase(0.2); cz a[{1, 0}], b; ry(0.6) a[0:1]; ctrl @ gphase(0.5) lone;"
    )
    np.testing.assert_allclose(block(text, 5), Operator(qasm3.loads(text)).data, atol=1e-12)


def test_a_long_list_of_calls_that_differ_in_their_numbers():
    random = np.random.default_rng(0)
    lines = ["qubit[3] q;", "ctrl @", "x q[0], q[1];", "x q[2];", "x q[2];", "// a remark", ""]
    for first, second in random.normal(size=(20, 2)) * [1, 1e-7]:
        a, b = random.permutation(3)[:2]
        lines += [f"u2({first}, {second}) q[{a}];", f"cx q[{a}],q[{b}];", f"gphase({first}) ;"]
        lines += [f"ry(pi/{a + 2}) q[{b}];", "barrier q[0];"]
    text = THREE + "\n".join(lines)
    np.testing.assert_allclose(block(text, 3), Operator(qasm3.loads(text)).data, atol=1e-12)
    assert "g.qasm:111:" in refusal(block, text + "\nrz(1.0) q[0];\nrz(1.0e999) q[0];", 3)


def test_system_lists_positions_with_the_least_significant_first():
    body = "ry(0.4) {1}; cry(0.7) {1}, {2}; rx(1.1) {0}; cx {0}, {1}; ry(0.3) {1};"
    listed = block(f"{THREE}gate u a, b, c {{ {body.format(*'cab')} }}", [2, 1], 2.5, gate="u")
    counted = block(THREE + body.format("$0", "$2", "$1"), 2, 2.5)
    circuit = qasm3.loads(THREE + "qubit[3] q;" + body.format("q[0]", "q[2]", "q[1]"))
    for got in (listed, counted):
        np.testing.assert_allclose(got, 2.5 * Operator(circuit).data[:4, :4], atol=1e-12)


def test_openqasm_2_may_use_the_keywords_of_3_as_names():
    text = TWO + "gate box(angle) in { ry(angle) in; } gate end in { box(1) in; } // in ^\n"
    wanted = block(TWO + "qreg q[1]; ry(1) q;", 1)
    np.testing.assert_allclose(block(text + "qreg ctrl[1]; end ctrl;", 1), wanted)
    np.testing.assert_allclose(block(text, 1, gate="end"), wanted)


def test_what_pennylane_exports():
    qml = pytest.importorskip("pennylane")
    terms = qml.dot([0.5, -0.3, 0.2j], [qml.X(0) @ qml.Z(1), qml.Y(1), qml.Z(0)])
    data = np.array([[0.1, -0.5], [0.7, 0.2]])
    amplitudes = np.arange(1, 9) / np.linalg.norm(np.arange(1, 9))

    def exported(wires, operation, **options):
        tape = qml.tape.QuantumScript([operation])
        return qml.to_openqasm(tape, wires=qml.wires.Wires(range(wires)), **options)

    # PennyLane's first wire is the most significant.
    text = exported(4, qml.PrepSelPrep(terms, control=[2, 3]), measure_all=False)
    np.testing.assert_allclose(block(text, [1, 0]), qml.matrix(terms, [0, 1]), atol=1e-12)
    text = exported(3, qml.FABLE(data, wires=range(3)), measure_all=False)
    assert block(text, [2], 2).dtype == float
    np.testing.assert_allclose(block(text, [2], 2), data, atol=1e-12)
    preparation = qml.MottonenStatePreparation(amplitudes, wires=[2, 1, 0])
    state, _ = call("oracle", exported(3, preparation, measure_all=False), row_qubits=1, norm=3)
    assert_same_up_to_phase(state.explicit.entries, 3 * amplitudes.reshape(4, 2).T)
    assert "measure_all=False" in refusal(call, "oracle", exported(3, preparation), row_qubits=1)


def test_what_qrisp_exports():
    text = (ROOT / "tests/data/qrisp_band.qasm").read_text(encoding="utf-8")
    matrix, (note,) = call("block_encoding", text, system=3, scale=3.5)
    shift = np.roll(np.eye(8), 1, axis=0)
    assert_same_up_to_phase(matrix.explicit.entries, 2 * np.eye(8) - shift - 0.5 * shift.T)
    assert "dropped a global phase" in note


def test_what_qiskit_exports_with_its_global_phase_gate_and_constant_phases():
    prep, ev, time = QuantumCircuit(4, name="prep"), QuantumCircuit(2, name="ev"), Parameter("t")
    # A A† = 2.5 + 1.5 YY, and Qiskit's `ryy` comes out with a constant phase.
    prep.ry(2 * np.arctan(0.5), 1)
    prep.h(0)
    prep.cx([0, 1], [2, 3])
    prep.cx(0, 1)
    prep.sx([0, 1])
    ev.append(GlobalPhaseGate(2.5 * time))
    ev.ryy(-3 * time, 0, 1)
    both = QuantumCircuit(4)
    both.append(prep.to_gate(), range(4))
    both.append(ev.to_gate(), range(2))
    matrix, _ = call("oracle", qasm3.dumps(both, disable_constants=True), **ORACLE)
    assert matrix.findings.faults == matrix.findings.assumptions == ()
    np.testing.assert_allclose(np.linalg.svd(matrix.written_out())[1], [2, 2, 1, 1])


def test_the_phase_of_u_is_warned_of_where_it_matters_and_can_be_chosen():
    text = (
        "OPENQASM 3.0;\ngate flip q { U(pi, 0, pi) q; gphase(-pi / 2); }\n"
        "gate prep r, c { U(0.9272952180016122, 0, 0) r; ctrl @ flip r, c; }\n"
        "gate ev(t) q { gphase(4 * t); U(0, 0, -3 * t) q; }"
    )
    (warning,) = call("oracle", text, **ORACLE)[1]
    assert warning.startswith("warning:") and 'phases = "openqasm"' in warning
    for phases, corner in (("openqasm", 1), ("qiskit", -1j)):
        matrix, notes = call("oracle", text, phases=phases, **ORACLE)
        assert_same_up_to_phase(matrix.written_out(), np.diag([2, corner]))
        assert notes == []


@pytest.mark.parametrize(
    ("function", "gates", "warns"),
    [
        ("oracle", STATE + "gate ev(t) q { u3(0, 0, t) q; }", True),
        ("oracle", STATE + "gate ev(t) q { U(1, 2, 3) q; p(t) q; u2(1, 2) q; }", False),
        ("oracle", "gate prep r, c { u3(1, 2, 3) r; } gate ev(t) q { p(t) q; }", False),
        ("oracle", "gate prep r, c { ctrl @ U(1, 0, 0) r, c; } gate ev(t) q { p(t) q; }", False),
        ("block_encoding", "qubit[2] q; U(1, 0, 0) q[1];", True),
        ("block_encoding", "qubit[2] q; U(1, 2, 3) q[1]; cx q[1], q[0]; U(-1, 0, 0) q[1];", False),
        ("block_encoding", "qubit[2] q; ctrl @ U(1, 0, 0) q[0], q[1];", True),
        ("block_encoding", "qubit[2] q; ctrl @ U(1, 0, 0) q[1], q[0];", False),
    ],
)
def test_only_a_phase_that_reaches_the_matrix_is_warned_of(function, gates, warns):
    options = ORACLE if function == "oracle" else {"system": 1, "scale": 1}
    assert len(call(function, THREE + gates, **options)[1]) == warns


@pytest.mark.parametrize("gate", ["rzz", "ryy", "ecr", "cs", "xx", "Sx"])
def test_no_hint_offers_another_gate(gate):
    error = refusal(block, f"{THREE}qubit[2] q; {gate} q[0], q[1];", 1)
    assert "is not defined" in error and "did you mean" not in error
    assert ("add `include" in error) == (gate == "rzz")


FLAT = THREE + "qubit[2] q; qubit[3] r;\n"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (FLAT + "h q;", {"scale": 0}, "`scale` is 0"),
        (FLAT + "h q;", {"scale": 1j}, "real number"),
        (FLAT + "h q;", {"scale": None}, "needs `scale`"),
        (FLAT + "h q;", {"system": None}, "needs `system`"),
        (FLAT + "h q;", {"system": 6}, "only 5 qubits"),
        (FLAT + "h q;", {"system": 0}, "whole number from 1"),
        (FLAT + "h q;", {"system": []}, "empty"),
        (FLAT + "h q;", {"system": [0, 5]}, "lists qubit 5"),
        (FLAT + "h q;", {"system": [1, 1]}, "twice"),
        (FLAT + "h q;", {"system": [0.5]}, "whole number"),
        (FLAT + "h q;", {"gate": "u"}, "leave `gate` out"),
        (FLAT + "h q;", {"phases": "mine"}, '"openqasm"'),
        (THREE + STATE, {}, "it defines `prep`"),
        (FLAT + "reset q;", {}, "cannot `reset`"),
        (FLAT + "h q[2];", {}, "no qubit 2"),
        (FLAT + "h s;", {}, "not a register"),
        (FLAT + "h q[1:0];", {}, "holds no qubit"),
        (FLAT + "h q[0, 1];", {}, "several indices"),
        (FLAT + "cx q, r;", {}, "differ in size"),
        (FLAT + "cx q, q[1];", {}, "twice"),
        (FLAT + "qubit q; h q;", {}, "declared twice"),
        (FLAT + "qubit[1000000000] s; h q;", {}, "at most 4,096"),
        (FLAT + "ry(2 ^ 3) q;", {}, "`**`"),
        (FLAT + "input float t; ry(t) q;", {}, "`t` is not defined"),
        (FLAT + "for int i in [0:1] { h q[i]; }", {}, "cannot be part"),
    ],
)
def test_bad_block_encodings(text, options, message):
    assert message in refusal(call, "block_encoding", text, **{"system": 1, "scale": 1, **options})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "needs `row_qubits`"),
        ({"row_qubits": 3}, "only 2 qubits"),
        ({"row_qubits": 1, "norm": 0}, "`norm` is 0"),
        ({"row_qubits": 1, "sigma_max": 1}, "goes with `evolve`"),
        ({"evolve": "ev"}, "needs `sigma_max`"),
        ({**ORACLE, "norm": 1}, "remove `norm`"),
        ({**ORACLE, "row_qubits": 2}, "takes 1 qubits"),
    ],
)
def test_bad_oracles(options, message):
    text = THREE + STATE + "gate ev(t) q { p(t) q; }"
    assert message in refusal(call, "oracle", text, **{"prepare": "prep", **options})


@pytest.mark.parametrize("part", ["antlr4.PredictionMode", "antlr4.BailErrorStrategy", "changed"])
def test_the_public_parser_stands_in_for_private_parts(part, monkeypatch, capsys):
    sources = [Source("g.qasm", head + STATE) for head in (TWO, THREE)]
    wanted = [parse_qasm(source).statements for source in sources]
    if part == "changed":
        monkeypatch.setattr("antlr4.CommonTokenStream", lambda: None)
    else:
        monkeypatch.delattr(part)
    assert [parse_qasm(source).statements for source in sources] == wanted
    for bad in ("gate g q { x q }", "x ? q;", "gate g q { qubit r; }"):
        assert "g.qasm:3:" in refusal(parse_qasm, Source("g.qasm", THREE + bad))
    assert capsys.readouterr().err == ""
