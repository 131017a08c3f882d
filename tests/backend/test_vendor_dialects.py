"""Each target through its vendor's own offline code, against the classical answer."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from qiskit import qasm3
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Statevector

import qsvtc
from qsvtc.backend import targets
from support import (
    PAPER,
    ROOT,
    SIGNED,
    branch,
    exact,
    gaussian,
    overlap,
    refusal,
    top,
    with_spectrum,
)

# Other people's libraries warn about one another.
pytestmark = pytest.mark.filterwarnings("ignore")

MATRIX = with_spectrum(np.sqrt([7, 3, 1]), 3, 4)
TAU = 1.2
ANSWER = exact(MATRIX, TAU)
NARROW = ["table", "qsp", "relabel"]
LINE = ROOT / "golden" / "line.json"


def compiled(target, method, **options):
    return qsvtc.compile(MATRIX, TAU, target=target, method=method, **options)


def assert_right(first_qubit_highest, result):
    width = result.report["resources"]["qubits"]
    state = np.reshape(first_qubit_highest, [2] * width).transpose().ravel()
    kept, predicted = branch(state, result.report), result.report["predicted"]
    assert overlap(kept, ANSWER) == pytest.approx(predicted["fidelity"], abs=1e-6)
    assert np.linalg.norm(kept) ** 2 == pytest.approx(predicted["probability"], abs=1e-6)
    assert predicted["fidelity"] >= 0.999


def statements(text):
    return [line for line in re.sub("//.*", "", text).split("\n") if line]


@pytest.mark.parametrize("method", ["newton", *NARROW])
@pytest.mark.parametrize("target", targets.TARGETS)
def test_every_target_verifies_and_counts_its_own_text(target, method):
    result = compiled(target, method, device="fake_fez" if target == "ibm" else None)
    assert result.text.startswith("//") and result.text.isascii()
    assert overlap(result.verify().matrix, ANSWER) >= 0.999 and result.verify().passed
    if target != "qiskit" and not targets.TARGETS[target].fault_tolerant:
        names = Counter(re.match(r"\w+", line).group() for line in statements(result.text))
        links = names["cx"] + names["cnot"] + names["cz"] + 6 * names["ccx"]
        cost = result.report["resources"]
        assert (cost["two_qubit_gates"], cost["toffoli"]) == (links, names["ccx"])
        assert cost["depth"] == result.circuit.remove_final_measurements(inplace=False).depth()


def test_named_and_flat_text_cost_the_same_and_pairs_take_three_cx():
    named, flat, ionq = (
        compiled(t, "newton").report["resources"] for t in ("qiskit", "flat", "ionq")
    )
    assert (named["two_qubit_gates"], named["toffoli"]) == (
        flat["two_qubit_gates"],
        flat["toffoli"],
    )
    assert ionq["two_qubit_gates"] == flat["two_qubit_gates"] - 3 * flat["toffoli"] > 0


ANGLE = r"-?\d+\.\d+(e-\d+)?"
SUBSETS = {
    "flat": (r'include "stdgates.inc";', rf"(x|h|s|sdg|t|tdg|r[yz]\({ANGLE}\)|cx|ccx)"),
    "ionq": (r'include "stdgates.inc";', r"(x|h|s|sdg|t|tdg|r[yz]\(\d+\.\d+\)|cx)"),
    "braket": ("(?!)", rf"(x|y|z|h|s|si|t|ti|r[xyz]\({ANGLE}\)|cnot|swap)"),
}


@pytest.mark.parametrize("method", ["newton", *NARROW])
@pytest.mark.parametrize("target", SUBSETS)
def test_the_devices_stricter_subsets(target, method):
    include, gate = SUBSETS[target]
    allowed = re.compile(
        rf"OPENQASM 3\.0;|{include}|qubit\[\d+\] q;|bit\[\d+\] c;|c\[\d+\] = measure q\[\d+\];"
        rf"|{gate} q\[\d+\](, q\[\d+\])*;"
    )
    lines = statements(compiled(target, method, amplify=1).text)
    assert [line for line in lines if not allowed.fullmatch(line)] == []


def test_tiny_angles_keep_their_digits_on_every_target():
    settings = {"clock_bits": 2, "value_bits": 40, "newton_steps": 0, "alpha": 1}
    for target, smallest in (
        ("flat", "9.094947017729282e-13"),
        ("ionq", "0.0000000000009094947017729282"),
    ):
        assert f"ry({smallest})" in compiled(target, "newton", **settings).text


@pytest.mark.parametrize("method", NARROW)
def test_braket_local_simulator(method):
    from braket.devices import LocalSimulator
    from braket.ir.openqasm import Program

    result = compiled("braket", method, measure=False)
    source = result.text + "#pragma braket result state_vector\n"
    assert_right(LocalSimulator().run(Program(source=source), shots=0).result().values[0], result)


def test_brakets_counts_decode():
    from braket.devices import LocalSimulator
    from braket.ir.openqasm import Program

    text = compiled("braket", "table").text
    counts = LocalSimulator().run(Program(source=text), shots=20_000).result().measurement_counts
    assert qsvtc.decode(MATRIX, counts, TAU, circuit=text).distance < 0.1


@pytest.mark.parametrize("method", NARROW)
def test_pytket(method):
    from pytket.qasm import circuit_from_qasm_str

    result = compiled("qasm2", method, measure=False)
    assert_right(circuit_from_qasm_str(result.text).get_statevector(), result)


def test_pytket_takes_a_wide_newton_circuit():
    from pytket.qasm import circuit_from_qasm_str

    result = compiled("qasm2", "newton", newton_steps=1, value_bits=6)
    circuit, cost = circuit_from_qasm_str(result.text), result.report["resources"]
    assert (
        circuit.n_bits
        == cost["qubits"]
        > 32
        == max(len(register) for register in circuit.c_registers)
    )
    assert circuit.n_2qb_gates() == cost["two_qubit_gates"]
    assert result.verify().passed


@pytest.mark.parametrize("method", NARROW)
@pytest.mark.parametrize("target", ["flat", "ionq", "qasm2"])
def test_cirq(target, method):
    import cirq
    from cirq.contrib.qasm_import import circuit_from_qasm

    result = compiled(target, method)
    circuit = cirq.drop_terminal_measurements(circuit_from_qasm(result.text))
    assert_right(circuit.final_state_vector(dtype=np.complex128), result)


@pytest.mark.parametrize(
    ("target", "method"),
    [
        ("flat", "newton"),
        ("ionq", "newton"),
        ("flat", "table"),
        ("flat", "qsp"),
        ("flat", "relabel"),
    ],
)
def test_the_qdks_sparse_simulator(target, method):
    """The outside check of a whole Newton circuit, with a Newton step in it."""
    import qdk
    from qdk import openqasm, qsharp

    steps = {"newton_steps": 1, "value_bits": 6} if method == "newton" else {}
    assert "define" in str(
        openqasm.compile(compiled(target, method).text, target_profile=qdk.TargetProfile.Base)
    )
    result = compiled(target, method, measure=False, **steps)
    qdk.init()
    openqasm.import_openqasm(result.text, program_type=openqasm.ProgramType.Fragments)
    dump, layout = qsharp.dump_machine(), result.report["layout"]
    width, kept = dump.qubit_count, np.zeros((4, 4), complex)
    for index in dump:
        ones = {qubit for qubit in range(width) if index >> width - 1 - qubit & 1}
        assert abs(dump[index]) < 1e-9 or ones.isdisjoint(layout["value"] + layout["work"])
        if ones - set(range(4)) == set(layout["flag"]):
            kept[(0 in ones) + 2 * (1 in ones), (2 in ones) + 2 * (3 in ones)] = dump[index]
    predicted = result.report["predicted"]
    assert overlap(kept[:3], ANSWER) == pytest.approx(predicted["fidelity"], abs=1e-6)
    assert np.linalg.norm(kept) ** 2 == pytest.approx(predicted["probability"], abs=1e-6)


@pytest.mark.parametrize(
    ("device", "method"),
    [
        ("FakeFez", "newton"),
        ("FakeFez", "table"),
        ("FakeKingston", "qsp"),
        ("FakeSherbrooke", "relabel"),
    ],
)
def test_ibms_isa_check(device, method):
    from qiskit_ibm_runtime import fake_provider
    from qiskit_ibm_runtime.utils.utils import is_isa_circuit

    backend = getattr(fake_provider, device)()
    result = compiled("ibm", method, device=backend.name)
    assert is_isa_circuit(result.circuit, backend.target) == ""
    assert result.verify().passed and "$" in result.text and "gphase" not in result.text
    if method == "table":
        assert result.text == compiled("ibm", method, device=backend).text


def test_a_routed_newton_step_stays_sparse_and_routed_arithmetic_verifies():
    pins = {"clock_bits": 5, "value_bits": 3, "device": "fake_sherbrooke"}
    result = compiled("ibm", "newton", newton_steps=1, **pins)
    assert result.report["resources"]["qubits"] >= 50 and result.verify().failures == []
    assert compiled("ibm", "newton", emit="arithmetic", **pins).verify().failures == []


def test_layout_and_bits_are_right_after_routing():
    result = compiled(None, "table", device=LINE)
    layout, bits = result.report["layout"], result.report["bits"]
    assert layout != result.report["initial_layout"]
    measured = {int(b): int(q) for b, q in re.findall(r"c\[(\d+)\] = measure \$(\d+)", result.text)}
    assert {name: [measured[bit] for bit in bits[name]] for name in bits} == {
        n: q for n, q in layout.items() if q
    }
    state = Statevector(qasm3.loads(result.text).remove_final_measurements(inplace=False)).data

    def index(i, j):
        pairs = [*enumerate(layout["row"] + layout["col"])]
        return sum(((i + 4 * j) >> k & 1) << qubit for k, qubit in pairs) + (1 << layout["flag"][0])

    assert (
        overlap(np.array([[state[index(i, j)] for j in range(4)] for i in range(3)]), ANSWER)
        >= 0.999
    )


def test_routing_keeps_small_rotations():
    settings = {"clock_bits": 3, "clock_unit": 1, "value_bits": 2, "newton_steps": 0}
    result = qsvtc.compile(PAPER, 0.5, device=GenericBackendV2(30, seed=1), alpha=2e-5, **settings)
    assert result.verify().probability == pytest.approx(0.5 * 2e-5**2, rel=1e-4)


@pytest.mark.parametrize(
    "basis",
    [["u", "cx"], ["rx", "rz", "ecr"], ["rz", "sx", "cz", "rzz"]],
    ids="-".join,
)
def test_other_gate_sets_and_one_way_couplings(folder, basis):
    (folder / "d.json").write_text(
        str({"basis_gates": basis, "coupling_map": [[i, i + 1] for i in range(7)]}).replace(
            "'", '"'
        )
    )
    result = compiled("ibm", "qsp", device="d.json")
    assert result.verify().passed
    assert set(result.circuit.count_ops()) <= {*basis, "measure"}


@pytest.mark.parametrize(
    "text",
    [
        "{",
        "[]",
        '{"basis_gates": ["cx"], "coupling_map": [[0, 1]], "errors": {"readout": 0.1}}',
        '{"basis_gates": ["cx"]}',
        '{"basis_gates": ["cx", "nope"], "coupling_map": [[0, 1]]}',
        '{"basis_gates": ["cx"], "coupling_map": [[0, -1]]}',
    ],
)
def test_bad_device_files(folder, text):
    (folder / "d.json").write_text(text)
    assert "d.json:1" in refusal(compiled, "ibm", "qsp", device="d.json")


def test_a_circuit_past_a_devices_qubits():
    width = compiled("braket", "newton").report["resources"]["qubits"]
    error = refusal(compiled, None, "newton", device="aqt_ibex")
    assert f"needs {width} qubits" in error and "at most 12" in error and "`method = auto`" in error
    assert compiled(None, "auto", device="aqt_ibex").report["output"]["target"] == "braket"


def test_a_method_that_fits_is_found_or_named_even_if_it_is_not_the_cheapest():
    on_device = {"problem": ROOT / "examples/picture.svt", "device": "aqt_ibex"}
    assert qsvtc.compile(**on_device, method="auto").report["resources"]["qubits"] <= 12
    assert "`method = qsp` would take 11 qubits" in refusal(qsvtc.compile, **on_device)


def test_a_circuit_past_a_vendors_limit(monkeypatch):
    error = refusal(qsvtc.compile, gaussian(64), 5, method="table", device="ionq_forte")
    assert re.search(r"needs [\d,]+ gates.* at most 2,000", error)
    assert qsvtc.compile(gaussian(64), 5, method="table", device="ionq_forte", target="ionq").text
    small = replace(targets.TARGETS["braket"], max_bytes=9000)
    monkeypatch.setitem(targets.TARGETS, "braket", small)
    assert "at most 9,000" in refusal(compiled, "braket", "newton")


@pytest.mark.parametrize(
    ("target", "device", "message"),
    [
        ("ibm", None, "needs a device"),
        ("flat", "fake_fez", "--target ibm"),
        (None, "ibm_fez", "`fake_fez`"),
        (None, "ionq_fort", "`ionq_forte`"),
        ("brakket", None, "`braket`"),
    ],
)
def test_targets_and_devices_that_do_not_go_together(target, device, message):
    assert message in refusal(compiled, target, "table", device=device)


def test_noise_lowers_the_success_rate_but_the_result_survives():
    tau = 0.3 * top(SIGNED)
    counts = qsvtc.run(SIGNED, tau, shots=20_000, seed=1, device="fake_fez", method="auto")
    noisy = qsvtc.decode(SIGNED, counts, tau, method="auto")
    assert noisy.interval[1] < noisy.predicted_probability
    assert 1.5 * noisy.shot_noise_distance < noisy.distance < 0.4
    assert "no error rates" in refusal(qsvtc.run, SIGNED, tau, shots=9, device="iqm_emerald")
    assert "too big" in refusal(qsvtc.run, SIGNED, tau, shots=9, device="fake_fez", newton_steps=1)
