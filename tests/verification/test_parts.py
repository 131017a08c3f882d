"""Verification by parts agrees with whole simulation, reaches any size, and names what is wrong."""

import json
import re

import numpy as np
import pytest
import scipy.sparse
from qiskit import QuantumCircuit

import changes
import qsvtc
from qsvtc import identity, kron, laplacian
from support import PAPER_SVT, ROOT, assert_same_up_to_phase, gaussian, refusal

QUICK = {"method": "qsp", "tolerance": 0.2}
OTHER_TARGETS = ("flat", "clifford_t", "braket", "ionq", "qasm2", "clifford_t_unitary")
SMALL = [(name, "qiskit") for name in changes.SMALL]
SMALL += [(name, OTHER_TARGETS[i % len(OTHER_TARGETS)]) for i, name in enumerate(changes.SMALL)]


@pytest.mark.parametrize(("name", "target"), SMALL)
def test_both_ways_agree_on_a_file_and_on_changes_to_it(name, target):
    result = changes.small(name, target)
    whole, parts = result.verify("whole"), result.verify("parts")
    assert (whole.failures, parts.failures, whole.by, parts.by) == ([], [], "whole", "parts")
    if result.plan.problem.spectrum:
        error = 1e-6 + 4 * (result.report["predicted"]["synthesis_error"] or 0)
        assert_same_up_to_phase(parts.matrix, whole.matrix, atol=error)
    random = np.random.default_rng(0)
    for _ in range(3):
        passes_whole, passes_by_parts, change = changes.judged_both_ways(result, random)
        assert passes_whole or not passes_by_parts, change


def wide_circuit(angle=0.3):
    random, circuit = np.random.default_rng(0), QuantumCircuit(30)
    for layer in range(2):
        for qubit in range(30):
            circuit.ry(random.normal(), qubit)
        circuit.cx(range(layer, 29, 2), range(layer + 1, 30, 2))
        circuit.cp(angle, 3, 17)
    circuit.mcx(list(range(9)), 20)
    circuit.mcp(0.7, list(range(7)), 25)
    return qsvtc.block_encoding(circuit, 24, 1)


def pauli_sum(sign=1):
    random = np.random.default_rng(0)
    terms = [["".join(random.choice(list("IXYZ"), 30)), random.normal()] for _ in range(300)]
    terms[200][1] *= sign
    return qsvtc.loads(f"matrix = pauli({json.dumps(terms)})\ntau = 100").matrix


def shifted_ratings(sign=1):
    random = np.random.default_rng(0)
    values, places = random.integers(1, 6, 150), random.integers(0, 2**24, (2, 150))
    values[100] *= sign
    ratings = qsvtc.load(scipy.sparse.coo_array((values, places), (2**24, 2**24)), 1).matrix
    return ratings + 0.5 * identity(2**24)


LARGE = {
    "band": (lambda sign=1: qsvtc.band([-1, 2, -sign], [-1, 0, 1], 2**40 - 3), 2, {"amplify": 2}),
    "kron": (lambda sign=1: kron(np.array([[1, 2], [sign, -1]]), laplacian([2**30])), 5, {}),
    "alias sampling": (pauli_sum, 100, {"cost": "t"}),
    "sparse sum": (shifted_ratings, 3, {}),
    "user's circuit": (lambda sign=1: wide_circuit(0.3 * sign), 0.5, {}),
}


@pytest.mark.parametrize("name", LARGE)
def test_a_large_file_passes_and_a_failure_names_its_part(name):
    matrix, tau, options = LARGE[name]
    result = qsvtc.compile(matrix(), tau, **QUICK | options)
    verdict, text = result.verify(), result.text
    assert verdict.failures == [] and verdict.by == "parts" and "one call" in verdict.shown
    damaged = {
        r"call \d+ is not": changes.without_a_gate_late(text),
        "the frame": changes.without_a_gate(text, "mark_block"),
        "the preparation": changes.without_a_gate(text, changes.first_gate_of(text, "prepare")),
        "the block encoding": changes.without_a_gate(text, "block_encoding"),
    }
    if options.get("amplify"):
        damaged["`thresholding` in round 1|call"] = damaged.pop(r"call \d+ is not")
        damaged["`reflect_start`"] = changes.without_a_gate(text, "reflect_start")
        damaged["`reflect_success`"] = changes.without_a_gate(text, "reflect_success")
    for part, changed in damaged.items():
        assert re.match(part, qsvtc.verify(result, changed).failures[-1])
    assert not qsvtc.verify(matrix(-1), text, tau, **QUICK | options)


@pytest.mark.parametrize("target", ["clifford_t", "clifford_t_unitary"])
def test_clifford_t_at_a_size_beyond_simulation(target):
    options = {"target": target, "tolerance": 0.3, "cost": "t"}
    for result in (
        qsvtc.compile(wide_circuit(), 0.5, method="qsp", **options),
        qsvtc.compile(laplacian([2**24]), 2, method="interpolate", amplify=1, **options),
        qsvtc.compile(ROOT / "examples/kronecker.svt", **options),
    ):
        assert result.verify().failures == []


def test_an_evolution_is_held_against_the_users_gates():
    result = qsvtc.compile(ROOT / "examples/kronecker.svt", tolerance=0.2)
    (failure,) = qsvtc.verify(
        result, changes.without_a_gate(result.text, "oracle_evolve1")
    ).failures
    assert failure.startswith("the evolutions and the user's circuit differ")


def test_a_fault_on_one_pattern_of_the_ancillas_shows_with_few_singular_values():
    result = changes.small("user's state", "qiskit")
    second = list(re.finditer(r"(?m)^mark_block (.*)(work\[3\]), (work\[4\]);", result.text))[1]
    swapped = second.expand(r"mark_block \1\3, \2;")
    text = result.text[: second.start()] + swapped + result.text[second.end() :]
    assert qsvtc.verify(result, text, by="parts").failures[0].startswith("the frame after call 2")


def test_a_marker_cannot_hide_a_gate():
    result = qsvtc.compile(laplacian([2**24]), 2, target="flat", **QUICK)
    for hidden in ("x q[3];\n", "// begin block_encoding\nx q[3];\n// end block_encoding\n"):
        for marker in ("// begin block_encoding", "// end block_encoding", "// stage signal"):
            assert not qsvtc.verify(result, result.text.replace(marker, hidden + marker, 1))


def test_the_command_line_says_how_it_verified(cli):
    code, _, err = cli("p.svt -o out.qasm --by parts --report r.json", PAPER_SVT)
    with open("r.json") as file:
        assert json.load(file)["verification"]["by"] == "parts"
    assert code == 0 and "passed by parts" in err and "on every singular value" in err
    assert "passed: simulated" in cli("verify p.svt out.qasm").err


def test_what_cannot_be_cut_is_refused():
    routed = qsvtc.compile(gaussian(2), 0.5, method="qsp", device=ROOT / "golden/line.json")
    assert "routing" in refusal(routed.verify, "parts")
    assert "whole or parts" in refusal(routed.verify, "columns")
    result = qsvtc.compile(gaussian(2), 0.5, method="qsp")
    assert "stripped" in refusal(
        qsvtc.verify, result, re.sub(r"// stage.*", "", result.text), by="parts"
    )
