"""Device files, and routing around what is out of service."""

import json
import math
import re

import pytest
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.transpiler import CouplingMap, InstructionProperties, Target

import qsvtc
from qsvtc.backend.devices import KNOWN
from support import ROOT, SIGNED, refusal

pytestmark = pytest.mark.filterwarnings("ignore")

RING = [[i, (i + 1) % 8] for i in range(8)]
BASIS = ["rz", "sx", "x", "cz"]
DEAD = InstructionProperties(error=1.0)


def routed(device):
    return qsvtc.compile(SIGNED, 2, method="qsp", device=device)


def places(result):
    """The qubits of every gate and measurement in the text."""
    lines = re.sub("//.*", "", result.text).split("\n")
    return {frozenset(map(int, re.findall(r"\$(\d+)", line))) for line in lines} - {frozenset()}


def device_file(folder, **entries):
    (folder / "d.json").write_text(
        json.dumps({"basis_gates": BASIS, "coupling_map": RING} | entries)
    )
    return "d.json"


def test_a_snapshots_dead_couplers_carry_no_gate():
    from qiskit_ibm_runtime.fake_provider import FakeFez

    dead = {frozenset(pair) for pair, rates in FakeFez().target["cz"].items() if rates.error >= 1}
    result = qsvtc.compile(ROOT / "examples/amplify.svt", method="newton", device="fake_fez")
    assert dead and not dead & places(result)


@pytest.mark.parametrize("name", ["cz", "sx", "measure"])
def test_a_backends_dead_part_is_left_alone(name):
    coupling = CouplingMap.from_ring(8)
    backend = GenericBackendV2(8, list(BASIS), coupling_map=coupling, seed=1)
    # Without error rates the router has no reason of its own to avoid the part.
    for gate in [*BASIS, "measure"]:
        for place in backend.target[gate]:
            backend.target.update_instruction_properties(gate, place, None)
    size = 2 if name == "cz" else 1
    part = min(sorted(place) for place in places(routed(backend)) if len(place) == size)
    backend.target.update_instruction_properties(name, tuple(part), DEAD)
    result = routed(backend)
    assert not any(place.issuperset(part) for place in places(result))
    assert result.verify().passed


def test_a_device_file_names_what_is_out_of_service(folder):
    result = routed(device_file(folder, out_of_service=[1, [0, 7]], errors={"cz": 0.001}))
    assert set().union(*places(result)) <= {2, 3, 4, 5, 6, 7} and result.verify().passed
    assert qsvtc.decode(SIGNED, result.run(4000, seed=1), 2, circuit=result).distance < 0.3
    assert "at most 3" in refusal(routed, device_file(folder, out_of_service=[0, 4]))
    assert "neither a qubit" in refusal(routed, device_file(folder, out_of_service=[[0, 2]]))


def test_a_device_that_couples_every_pair():
    target = Target(num_qubits=8)
    for name in [*BASIS, "measure"]:
        target.add_instruction(get_standard_gate_name_mapping()[name])
    assert routed(target).verify().passed


@pytest.mark.parametrize("gate", ["u", "u3"])
def test_rotations_are_counted_in_gates_with_several_angles(folder, gate):
    result = routed(device_file(folder, basis_gates=[gate, "cx"]))
    angles = [float(angle) for step in result.circuit.data for angle in step.params]
    wanted = sum(abs(math.remainder(angle, math.pi / 4)) > 1e-9 for angle in angles)
    assert result.report["resources"]["rotations"] == wanted > 0


def test_numbers_written_as_text_or_floats(folder):
    plain = routed(device_file(folder, num_qubits=8, errors={"cz": 0.01})).text
    pairs = [[str(a), float(b)] for a, b in RING]
    for qubits in (8.0, "8"):
        other = device_file(folder, num_qubits=qubits, coupling_map=pairs, errors={"cz": "0.01"})
        assert routed(other).text == plain
    assert "`8.5` is not one" in refusal(routed, device_file(folder, num_qubits=8.5))
    assert '`"many"` is not a number' in refusal(routed, device_file(folder, num_qubits="many"))


@pytest.mark.parametrize("target", KNOWN["quantinuum_helios"].targets)
def test_helios_validator_accepts_the_qir(target):
    import qir_qis
    from qdk import TargetProfile, openqasm

    problem = qsvtc.loads("matrix = laplacian([4])\ntau = 2\nmethod = qsp\ndegree = 2")
    result = qsvtc.compile(problem, device="quantinuum_helios", target=target)
    qir = str(openqasm.compile(result.text, target_profile=TargetProfile.Adaptive_RI))
    qir_qis.validate_qir(qir_qis.qir_ll_to_bc(qir))
    assert qir.count("__quantum__qis__m") > result.report["resources"]["qubits"]
    with pytest.raises(qir_qis.ValidationError):
        qir_qis.validate_qir(qir_qis.qir_ll_to_bc(qir.replace("qis__h__", "qis__unknown__")))
