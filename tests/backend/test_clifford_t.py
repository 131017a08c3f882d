"""Clifford+T output, held against Qiskit's dense operators, Aer and the QDK."""

import math
import os
import re
import subprocess
import sys
import warnings
from collections import Counter

import numpy as np
import pytest
import qiskit
from hypothesis import given, settings
from hypothesis import strategies as st

import qsvtc
from qsvtc.backend import limits
from qsvtc.backend.clifford_t import counting, gridsynth, rotations, simplify, spelling
from qsvtc.backend.resources import stage_counts
from qsvtc.backend.targets import TARGETS
from qsvtc.circuit import ir
from qsvtc.circuit.census import Kind, bulk_block, plain
from qsvtc.circuit.census import rotations as census_of_rotations
from qsvtc.circuit.cost import TWO_QUBIT
from qsvtc.circuit.folding import fold
from qsvtc.circuit.gate_table import AND, PAIRED, UNDO_AND
from qsvtc.circuit.ir import Block, Circuit, Stage, gate, rotation
from qsvtc.circuit.wires import Pool
from qsvtc.passes.phase_estimation import inverse_fourier
from support import (
    PAPER,
    ROOT,
    assert_same_up_to_phase,
    branch,
    exact,
    gaussian,
    overlap,
    refusal,
    unitary_of,
)

BOTH = ["clifford_t", "clifford_t_unitary"]
UNITARY = spelling.toffoli_forms(TARGETS["clifford_t_unitary"], whole=True)


def circuit_of(*stages, width=4):
    return Circuit(width, {}, tuple(Stage(f"s{i}", "", tuple(ops)) for i, ops in enumerate(stages)))


def gates_of(circuit):
    return list(ir.flatten(op for stage in circuit.stages for op in stage.ops))


def rotations_in(ops):
    return sum(op is not None and op.angle is not None for op in ops)


def distance(got, wanted):
    """The operator norm of the difference, at the best global phase."""
    values = np.linalg.eigvals(wanted.conj().T @ got)
    phases = np.angle(values / values[0])
    return 2 * math.sin(np.ptp(phases) / 4)


def test_each_form_of_toffoli_is_what_it_says():
    toffoli = unitary_of([gate("ccx", 0, 1, 2)], 3)
    got = {name: unitary_of(form.ops, 3) for name, form in UNITARY.items()}
    assert_same_up_to_phase(got["ccx"], toffoli)
    assert_same_up_to_phase(got[AND][:, :4], toffoli[:, :4])
    assert_same_up_to_phase((got[UNDO_AND] @ toffoli)[:, :4], np.eye(8)[:, :4])
    assert_same_up_to_phase(got[PAIRED], toffoli @ np.diag([1, 1, 1, 1, 1, -1, 1, 1]))
    assert [spelling.t_count(UNITARY[name]) for name in ("ccx", PAIRED, AND)] == [7, 4, 4]
    assert spelling.toffoli_forms(TARGETS["clifford_t"], whole=False)[PAIRED] is UNITARY["ccx"]


ANGLES = [0.3, -0.3, 1.1, math.pi / 4, -math.pi / 2, math.pi, 7.0, 3 * math.pi / 4, 1e-7]
ARITY = dict.fromkeys(["x", "z", "h", "s", "sdg", "t", "tdg", "rx", "ry", "rz"], 1)
ARITY |= {"cx": 2, "cp": 2, "cry": 2, "crz": 2, "ccx": 3}
GATES = st.builds(
    lambda name, qubits, angle: ir.Op(
        name, tuple(qubits[: ARITY[name]]), angle if "r" in name or name == "cp" else None
    ),
    st.sampled_from([*ARITY, "cx", "cx"]),
    st.permutations(range(3)),
    st.sampled_from(ANGLES),
)
RUNS = st.lists(GATES, max_size=12)


def conjugated(outer, middle):
    block = Block("outer", "", tuple(outer)).on(range(3))
    return circuit_of([block, *middle], ir.inverse([block]), width=3)


@settings(max_examples=80)
@given(RUNS, RUNS)
def test_simplifying_keeps_the_unitary(outer, middle):
    circuit = conjugated(outer, middle)
    got = unitary_of(gates_of(simplify.simplify(circuit)), 3)
    assert_same_up_to_phase(got, unitary_of(gates_of(circuit), 3))


@settings(max_examples=15)
@given(RUNS, RUNS)
def test_the_gates_are_within_the_bound_and_as_counted(outer, middle):
    circuit = conjugated(outer, middle)
    simple = simplify.simplify(circuit)
    tallies = stage_counts(simple, exact=True)
    allotment = rotations.allot(counting.remainders(tallies.values()), 0.01)
    words = allotment.synthesise()
    ops = gates_of(spelling.spell(simple, UNITARY, words))
    bound = allotment.error(words)
    assert distance(unitary_of(ops, 3), unitary_of(gates_of(circuit), 3)) <= bound + 1e-13
    assert bound <= 0.01 and {op.name for op in ops} <= TARGETS["clifford_t_unitary"].gates
    lengths = {size: counting.Length(len(w.gates), w.t_count) for size, w in words.items()}
    counts = [counting.counts(t, UNITARY, lengths, counting.Length(0, 0)) for t in tallies.values()]
    assert sum(stage["gates"] for stage in counts) == len(ops)
    assert sum(stage["t_count"] for stage in counts) == sum(op.name in ("t", "tdg") for op in ops)


def test_the_halves_of_a_ladder_and_of_a_fourier_transform_merge():
    ladder = [rotation("cry", 1 / 2**i, i, 3) for i in range(3)]
    assert rotations_in(gates_of(simplify.simplify(circuit_of(ladder)))) == 3 + 1
    fourier = simplify.simplify(
        circuit_of(inverse_fourier(tuple(range(6)), Pool(6), TWO_QUBIT), width=6)
    )
    assert rotations_in(gates_of(fourier)) == 15 + 2 * 5


def test_rotations_cancel_through_arithmetic_that_is_undone():
    arithmetic = [gate(PAIRED, 1, 2, 0), gate("cx", 0, 1), gate(AND, 0, 1, 3)]
    ops = [rotation("rz", 0.3, 0), *arithmetic, gate("cx", 3, 4), *ir.inverse(arithmetic)]
    assert rotations_in(fold([*ops, rotation("rz", -0.3, 0)])) == 0
    assert rotations_in(fold([*ops[:2], rotation("rz", -0.3, 0)])) == 2


@pytest.mark.parametrize("width", [2, 1000])
def test_nothing_merges_or_cancels_across_a_call(width):
    call = Block("shared", "", (gate("h", 0), gate("h", 1))).on(range(width))
    ops = [rotation("rz", 0.3, 0), gate("x", 1), call, gate("x", 1), rotation("rz", -0.3, 0)]
    assert fold(ops) == ops


def test_a_repeated_block_stays_shared_and_runs_backwards_with_its_ands_swapped():
    body = (gate(AND, 0, 1, 2), rotation("rz", 0.1, 2), rotation("rz", 0.2, 2))
    call = Block("query", "", body).on(range(3))
    times = simplify.INLINED_GATES // 4
    simple = simplify.simplify(
        circuit_of([call, gate("z", 2), *ir.inverse([call]), gate("h", 0)] * times)
    )
    assert len({op.block for op in simple.stages[0].ops if op.block}) == 1
    (tally,) = stage_counts(simple, exact=True).values()
    assert (tally.census[Kind(AND)], tally.census[Kind(UNDO_AND)]) == (times, times)
    assert counting.remainders([tally]) == {rotations.remainder(0.1 + 0.2): 2 * times}
    allotment = rotations.allot(counting.remainders([tally]), 0.01)
    forms = spelling.toffoli_forms(TARGETS["clifford_t"], whole=True)
    first = spelling.spell(simple, forms, allotment.synthesise()).stages[0].ops[:3]
    assert [op.name for op in ir.flatten(first)].count(UNDO_AND) == 1
    assert list(ir.flatten(first))[-1].name == UNDO_AND


def test_a_deferred_block_is_counted_without_being_built():
    census = plain(10**6, "cx", AND, UNDO_AND) + census_of_rotations("ry", np.array([0.3, 0.4, 0]))
    table = bulk_block("table", "", census, lambda: pytest.fail("it was built"))
    call = Block("query", "", (table.on(range(3)), gate("h", 0))).on(range(3))
    (tally,) = stage_counts(
        simplify.simplify(circuit_of([call] * 5), to_count=True), exact=True
    ).values()
    assert tally.census[Kind(AND)] == 5 * 10**6
    assert rotations.allot(counting.remainders([tally]), 1e-3).rotations == 10


@pytest.mark.parametrize("angle", [0.3, 1.2, 2.0, 3.0, math.pi / 4, 3 * math.pi / 4])
def test_the_opposite_angle_gets_the_inverse_gates(angle):
    words = rotations.allot({rotations.remainder(angle): 2}, 1e-4).synthesise()
    forth, back = (
        spelling.rotation_gates("ry", rotations.in_steps(a), words) for a in (angle, -angle)
    )
    assert back == ir.inverse(forth)
    assert distance(unitary_of(forth, 1), unitary_of([rotation("ry", angle, 0)], 1)) <= 5e-5


def test_small_remainders_are_rounded_off_and_charged():
    angles = [1e-6, math.pi / 4 + 2e-6, math.pi / 2, 0.3]
    allotment = rotations.allot(Counter(map(rotations.remainder, angles)), 1e-4)
    assert list(allotment.kept) == [rotations.remainder(0.3)]
    assert allotment.spent == pytest.approx(1.5e-6)


def compiled(target="clifford_t_unitary", matrix=PAPER, tau=0.5, **keywords):
    return qsvtc.compile(matrix, tau, target=target, **keywords)


def without_measurements(text):
    with warnings.catch_warnings(action="ignore"):
        return qiskit.qasm3.loads_experimental(re.sub(r".*measure.*", "", text))


@pytest.mark.parametrize("method", ["table", "qsp"])
def test_the_text_is_within_its_reported_error_of_the_exact_circuit(method):
    ours, flat = (
        compiled(target, method=method, measure=False, synthesis_error=3e-4)
        for target in ("clifford_t_unitary", "flat")
    )
    got, wanted = (
        qiskit.quantum_info.Operator(without_measurements(r.text)).data for r in (ours, flat)
    )
    bound = ours.report["predicted"]["synthesis_error"]
    assert 0 < distance(got, wanted) <= bound <= 3e-4
    assert flat.report["predicted"]["synthesis_error"] is None


def test_a_stated_fidelity_holds_for_the_gates_however_loose_the_synthesis():
    matrix = gaussian(2, 4, dtype=complex)
    tau = 0.5 * np.linalg.norm(matrix, 2)
    result = compiled(matrix=matrix, tau=tau, method="qsp", fidelity=0.99999, synthesis_error=0.1)
    state = qiskit.quantum_info.Statevector(without_measurements(result.text)).data
    assert overlap(branch(state, result.report), exact(matrix, tau)) >= 0.99999
    assert result.report["predicted"]["synthesis_error"] <= result.plan.spare_error < 0.1


@pytest.mark.parametrize("target", BOTH)
@pytest.mark.parametrize("emit", ["circuit", "operator", "arithmetic"])
def test_the_report_counts_the_text(target, emit):
    pinned = {"clock_bits": 4, "value_bits": 4, "newton_steps": 1}
    result = compiled(target, emit=emit, method="newton", cost="t", **pinned)
    code = re.sub("//.*", "", result.text)
    names = Counter(re.findall(r"\b([a-z]+) q\[", code))
    measurements = code.count("m[0] = measure")
    del names["measure"]
    cost = result.report["resources"]
    assert set(names) <= TARGETS[target].gates and "(" not in code.replace("if (m[0])", "")
    assert cost["t_count"] == names["t"] + names["tdg"] > 0
    assert cost["two_qubit_gates"] == names["cx"] + names["cz"]
    assert (cost["gates"], cost["measurements"]) == (names.total(), measurements)
    assert cost["t_count"] == sum(stage["t_count"] for stage in cost["stages"].values())
    assert ("// stage basis:" in result.text) == (emit != "arithmetic")
    if target == "clifford_t_unitary":
        assert not measurements and cost["depth"] == without_measurements(result.text).depth()


def test_the_budget_is_used_and_the_bytes_repeat_in_another_process(tmp_path):
    np.save(tmp_path / "a.npy", gaussian(4))
    problem = tmp_path / "a.svt"
    problem.write_text('matrix = load("a.npy")\ntau = 1\nmethod = qsp\nsynthesis_error = 1e-5\n')
    result = qsvtc.compile(problem, target="clifford_t")
    assert 0.9e-5 < result.report["predicted"]["synthesis_error"] <= 1e-5
    other = subprocess.run(
        [sys.executable, "-m", "qsvtc", problem, "--target", "clifford_t", "-o", "-"],
        capture_output=True,
        check=True,
        cwd=ROOT,
        env=os.environ | {"PYTHONHASHSEED": "1"},
    )
    assert other.stdout.decode() == result.text


def test_what_cannot_be_synthesised_is_refused(monkeypatch):
    message = refusal(compiled, matrix=gaussian(8), tau=2, method="qsp", synthesis_error=1e-10)
    assert "cannot be approximated within 1.0e-10" in message and "`synthesis_error` to" in message
    monkeypatch.setattr(qsvtc.planning.plan.Plan, "spare_error", 0.0)
    assert "loosen `fidelity`" in refusal(compiled)
    monkeypatch.undo()
    monkeypatch.setattr(limits, "MAX_GATES", 200)
    assert "`qsvtc estimate` gives its costs" in refusal(compiled, method="relabel")


def test_an_approximation_that_misses_is_not_trusted(monkeypatch):
    monkeypatch.setattr("qiskit.synthesis.gridsynth_rz", lambda *_: qiskit.QuantumCircuit(1))
    assert "no gates for a rotation" in refusal(gridsynth.approximate, 0.123456, 1e-5)


def test_a_rare_success_is_not_swamped_even_if_the_goal_is_missed():
    result = compiled(clock_bits=4, value_bits=3, alpha=0.002, synthesis_error=0.01)
    predicted = result.report["predicted"]
    assert predicted["synthesis_error"] <= 0.03 * math.sqrt(predicted["probability"])
    assert result.verify().fidelity == pytest.approx(predicted["fidelity"], abs=0.01)
    assert "a fidelity of at least" in result.summary()


def test_the_error_in_y_includes_the_rotations():
    result = compiled(emit="operator", method="qsp", synthesis_error=0.01)
    flat = compiled("flat", emit="operator", method="qsp").report["predicted"]["max_error"]
    verdict = result.verify()
    assert (
        verdict and max(flat, verdict.max_error) < result.report["predicted"]["max_error"] <= 0.01
    )


def test_a_gate_from_outside_the_target_fails():
    result = compiled(method="qsp")
    edited = re.sub(r"(?m)^t q", "rz(0.7853981633974483) q", result.text, count=1)
    assert "has the gate `rz`" in qsvtc.verify(result, edited).failures[0]


def test_a_compilation_is_estimated_in_its_own_gates():
    assert "ands" in qsvtc.estimate(compiled(method="qsp"))["resources"]
