"""Measurements in the middle of a circuit, and rotations that are only approximate."""

import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.quantum_info import Operator, Statevector
from qiskit.synthesis import gridsynth_rz

from qsvtc.diagnostics import Source
from qsvtc.simulation import reader, simulate
from qsvtc.simulation.program import Program
from qsvtc.simulation.running import Run, fuse
from qsvtc.simulation.state import State
from qsvtc.verification import feed_forward
from qsvtc.verification.branch import arithmetic_outputs
from qsvtc.verification.verdict import Verdict
from support import assert_same_up_to_phase, refusal

HEADER = {"layout": {"clock": [0, 1, 2], "value": [3]}, "predicted": {}}


def program_of(lines, width=6):
    opening = f'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[{width}] q;\nbit[2] c;\nbit[1] m;\n'
    return reader.read_program(Source("", opening + "\n".join(lines)))


def compute(a, b, target):
    steps = ["h", "t", b, "tdg", a, "t", b, "tdg", "h", "sdg"]
    return [f"cx q[{s}], q[{target}];" if s in (a, b) else f"{s} q[{target}];" for s in steps]


def undo(a, b, target):
    correction = f"if (m[0]) {{ cz q[{a}], q[{b}]; x q[{target}]; }}"
    return [f"h q[{target}];", f"m[0] = measure q[{target}];", correction]


ALL_THREE = [*compute(0, 1, 4), *compute(4, 2, 5), "cx q[5], q[3];", *undo(4, 2, 5), *undo(0, 1, 4)]


def dense(state, width):
    amplitudes = np.zeros(2**width, complex)
    amplitudes[state.read(range(width))] = state.amplitudes
    return amplitudes


def test_ands_that_are_undone_by_measurement_pass():
    verdict = Verdict()
    assert arithmetic_outputs(verdict, program_of(ALL_THREE), HEADER).tolist() == [0] * 7 + [1]
    assert verdict.passed


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("cz q[4], q[2]; ", ""),
        ("cz q[0], q[1]; ", ""),
        ("cz q[4], q[2];", "cz q[0], q[2];"),
        ("cz q[0], q[1];", "cx q[0], q[1];"),
        (" x q[4];", ""),
        ("if (m[0]) { cz q[0], q[1]; x q[4]; }", ""),
        ("if (m[0]) { cz q[0]", "if (!m[0]) { cz q[0]"),
        ("m[0] = measure q[4];", ""),
        ("h q[4];\nm[0]", "m[0]"),
    ],
)
@pytest.mark.parametrize("seed", range(3))
def test_a_wrong_correction_fails_whatever_the_pattern(monkeypatch, old, new, seed):
    monkeypatch.setattr(feed_forward, "_SEED", seed)
    text, verdict = "\n".join(ALL_THREE), Verdict()
    assert old in text
    arithmetic_outputs(verdict, program_of([text.replace(old, new)]), HEADER)
    assert not verdict.passed
    if old.startswith("cz"):
        assert any("depends on the outcomes" in failure for failure in verdict.failures)


@pytest.mark.parametrize("outcome", [0, 1])
@pytest.mark.parametrize("body", ["cz q[0], q[1]; x q[2];", "h q[1];"])
def test_a_measurement_projects_and_renormalises(outcome, body):
    before = ["ry(0.7) q[0];", "h q[1];", "cry(1.9) q[0], q[2];", "cx q[1], q[2];", "ry(0.4) q[2];"]
    wanted = Statevector(circuit_of(before)).data * (np.arange(8) >> 2 == outcome)
    wanted = Statevector(wanted / np.linalg.norm(wanted)).evolve(circuit_of([body] * outcome))
    state = State(3)
    program = program_of([*before, "m[0] = measure q[2];", f"if (m[0]) {{ {body} }}"], 3)
    Run(fuse(program), state, lambda: 1 - outcome).succeed({})
    assert_same_up_to_phase(dense(state, 3), wanted.data)


def circuit_of(lines):
    text = 'OPENQASM 3.0; include "stdgates.inc"; qubit[3] q;' + "".join(lines)
    return reader.load_circuit(Source("", text))


def test_outcomes_are_drawn_with_their_own_chances():
    program = program_of(["ry(1.0) q[0];", "m[0] = measure q[0];", "if (m[0]) { x q[1]; }"], 2)
    layout = {"row": [0], "col": [1]}
    outcomes = [next(iter(simulate.sample(program, layout, 1, seed))) for seed in range(300)]
    assert set(outcomes) == {0b00, 0b11}
    assert abs(outcomes.count(0b11) / 300 - np.sin(0.5) ** 2) < 0.07


def test_only_register_c_counts_as_measured():
    assert program_of([*ALL_THREE, "c[1] = measure q[3];"]).measured == {1: 3}


@pytest.mark.parametrize(
    "line", ["if (c[0]) { x q[0]; }", "if (m[0]) { x q[0]; } else { x q[1]; }", "reset q[0];"]
)
def test_other_feed_forward_is_refused(line):
    assert "cannot be simulated" in refusal(program_of, [line])


def approximately_turned(width, error):
    rotation = gridsynth_rz(0.3, error)
    circuit = QuantumCircuit(width)
    circuit.h(0)
    for qubit in range(1, width):
        circuit.cx(0, qubit)
        circuit.compose(rotation, [qubit], inplace=True)
    program = reader.flatten_circuit(circuit)
    return circuit, Program(width, program.steps, {}, error * width), Operator(rotation).data


def test_approximate_rotations_leave_a_wide_state_sparse():
    _, program, rotation = approximately_turned(100, 1e-5)
    state = State(100)
    simulate.succeed(program, state, {}, ())
    assert state.rows == 2
    assert state.dropped == pytest.approx(99 * abs(rotation[0, 1]))


@pytest.mark.parametrize("allowed", [0, 1e-4, 6e-3])
def test_what_is_dropped_bounds_the_distance_and_stays_within_the_allowance(allowed):
    circuit, program, _ = approximately_turned(6, 1e-3)
    state = State(6)
    simulate.succeed(Program(6, program.steps, {}, allowed), state, {}, ())
    assert state.dropped <= allowed
    assert_same_up_to_phase(dense(state, 6), Statevector(circuit).data, state.dropped + 1e-9)
