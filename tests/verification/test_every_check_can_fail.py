"""Each tolerance of the verifier against the emptiest wrong circuit, and against false headers."""

import json
import re

import numpy as np
import pytest
import scipy.sparse
from qiskit import QuantumCircuit

import qsvtc
from qsvtc import band, identity, kron, laplacian
from qsvtc.analysis import wide_clock
from qsvtc.analysis.clock import Clock
from qsvtc.backend.header import read_header, write_header
from qsvtc.diagnostics import Source
from qsvtc.simulation.state import State
from support import ROOT, gaussian

QUICK = {"method": "qsp", "tolerance": 0.1}
ORACLE = ROOT / "golden" / "oracle.svt"


def emptied(result, keep_flag=False):
    """The text without the stages after the preparation. With `keep_flag`, it always succeeds."""
    start = re.search(r"// stage (?!prepare)", result.text).start()
    end = result.text.find("// measure every qubit")
    flip = f"x q[{result.report['layout']['flag'][0]}];\n" if keep_flag else ""
    return result.text[:start] + flip + (result.text[end:] if end > 0 else "")


def with_header(text, **changes):
    """Each change is named `entry__field`."""
    header = json.loads(json.dumps(read_header(Source("", text))))
    for name, value in changes.items():
        entry, field = name.split("__")
        header[entry][field] = value(header[entry][field]) if callable(value) else value
    return "\n".join(write_header(header, "")) + "\n" + text[text.index("OPENQASM") :]


PROBLEMS = {
    "state": (gaussian(4), 1, {"method": "qsp"}),
    "rare state": (gaussian(4), 1, {"method": "table", "alpha": 1e-3}),
    "operator": (gaussian(4), 1, QUICK | {"emit": "operator"}),
    "tiny operator": (gaussian(4), 1, QUICK | {"emit": "operator", "shrink": "1e-30 * s"}),
    "oracle": (ORACLE, None, {}),
    "oracle's operator": (ORACLE, None, {"emit": "operator"}),
    "2^64": (laplacian([2**64]), 2, QUICK),
    "2^64 - 1": (laplacian([2**64 - 1]), 2, QUICK),
    "a million": (laplacian([1000, 1000]), 4, QUICK),
    "large operator": (laplacian([2**64 - 1]), 2, QUICK | {"emit": "operator"}),
    "sparse": (scipy.sparse.coo_array(([3, 1], ([0, 9], [7, 10**6])), (10**7,) * 2), 2, QUICK),
}


@pytest.mark.parametrize("target", ["flat", "clifford_t"])
@pytest.mark.parametrize("name", PROBLEMS)
def test_a_circuit_whose_algorithm_was_deleted_fails(name, target):
    matrix, tau, options = PROBLEMS[name]
    result = qsvtc.compile(matrix, tau, target=target, **options)
    assert result.verify().failures == []
    for keep_flag in (False, True):
        assert not qsvtc.verify(result, emptied(result, keep_flag))


@pytest.mark.parametrize("shrink", ["soft", "1e-30 * s"])
def test_emptied_arithmetic_fails(shrink):
    options = {"method": "interpolate", "emit": "arithmetic", "target": "flat", "shrink": shrink}
    result = qsvtc.compile(gaussian(4), 1, **options)
    assert not qsvtc.verify(result, emptied(result))


def test_an_amplitude_that_the_rotations_could_swamp_shows_nothing():
    result = qsvtc.compile(gaussian(4), 1, method="table", alpha=0.05, target="clifford_t")
    loose = with_header(result.text, predicted__synthesis_error=0.01)
    failures = qsvtc.verify(result.plan.problem, loose, synthesis_error=0.01).failures
    assert failures and all(failure.startswith("nothing was shown") for failure in failures)


def test_columns_that_the_rotations_could_swamp_show_nothing():
    result = qsvtc.compile(laplacian([2**30]), 3.9, target="clifford_t", **QUICK)
    loose = with_header(result.text, predicted__synthesis_error=0.1)
    failures = qsvtc.verify(result.plan.problem, loose, synthesis_error=0.1).failures
    assert any(failure.startswith("nothing was shown") for failure in failures)


def spike(place, side=16):
    return np.diag(np.where(np.arange(side) == place, 9.0, 1.0))


def listed(place, side=2**23):
    places = np.arange(12) * 1000 + 77
    return qsvtc.load(
        scipy.sparse.coo_array((spike(place, 12).diagonal(), (places, places)), (side,) * 2), 1
    ).matrix


@pytest.mark.parametrize("emit", ["circuit", "operator"])
@pytest.mark.parametrize(
    "around",
    [
        lambda place: kron(spike(place), identity(128)),
        lambda place: kron(band([1], [1], 2**23), spike(place)),
        lambda place: listed(place) + 0.5 * band([1], [3], 2**23),
        lambda place: listed(place) @ band([1], [5], 2**23),
        lambda place: band([1], [5], 2**23) @ listed(place),
    ],
    ids=["kron", "second factor", "sum", "left factor", "right factor"],
)
def test_data_inside_the_algebra_takes_part(around, emit):
    result = qsvtc.compile(around(3), 4, method="qsp", degree=4, emit=emit)
    assert result.verify().failures == []
    assert not qsvtc.verify(around(6), result.text, 4, method="qsp", degree=4)


STATE = (gaussian(4), 1, {"method": "qsp", "encoding": "block"})
OPERATOR = (gaussian(4), 1, {"method": "qsp", "emit": "operator"})
LARGE = (laplacian([2**30]), 2, {"method": "qsp"})
WALK = (gaussian(2), 0.5, {"method": "table", "encoding": "block"})
ESTIMATED = (laplacian([2**12]), 2, {"method": "qsp", "fidelity": 0.999})


@pytest.mark.parametrize(
    ("problem", "changes"),
    [
        (STATE, {"settings__degree": lambda old: old - 2}),
        (STATE, {"encoding__queries": lambda old: old - 2}),
        (STATE, {"encoding__queries": lambda old: old + 1}),
        (STATE, {"settings__fidelity": 0.9999999}),
        (WALK, {"encoding__queries": lambda old: old // 2}),
        (WALK, {"settings__clock_bits": lambda old: old - 1}),
        (OPERATOR, {"predicted__top_probability": lambda old: old * 1.001}),
        (OPERATOR, {"settings__tolerance": 1e-12}),
        (LARGE, {"settings__degree": 2, "encoding__queries": 3}),
        (LARGE, {"predicted__top_probability": lambda old: old * 1.005}),
        (LARGE, {"predicted__max_error": lambda old: old * 0.9}),
        (LARGE, {"settings__tolerance": 0.001}),
        (ESTIMATED, {"settings__fidelity": 0.999999}),
        ((ORACLE, None, {}), {"predicted__top_probability": 0.3}),
    ],
    ids=lambda value: "-".join(value) if isinstance(value, dict) else "",
)
def test_a_false_figure_in_the_header_fails(problem, changes):
    result = qsvtc.compile(problem[0], problem[1], **problem[2])
    assert qsvtc.verify(result, with_header(result.text)).failures == []
    assert not qsvtc.verify(result, with_header(result.text, **changes))


def test_top_probability_is_the_circuits_own():
    options = {"encoding": "block", "shrink": "garrote", "emit": "operator"} | QUICK
    result = qsvtc.compile(gaussian(3, 2, dtype=complex), "50%", **options)
    largest = np.linalg.norm(result.verify().matrix, 2)
    assert result.report["predicted"]["top_probability"] == pytest.approx(largest**2)


@pytest.mark.parametrize("emit", ["circuit", "operator"])
def test_the_sampled_verdict_on_a_known_spectrum(emit):
    result = qsvtc.compile(laplacian([1000]), 2, method="qsp", emit=emit)
    verdict = result.verify()
    assert verdict.failures == [] and verdict.columns and result.plan.problem.spectrum
    figure = "predicted__probability" if emit == "circuit" else "predicted__max_error"
    assert not qsvtc.verify(result, with_header(result.text, **{figure: lambda old: old * 1.01}))


def test_the_simulator_counts_what_it_drops_and_drops_no_more_than_it_may():
    tilt = 1e-4
    gate = (np.cos(tilt), -np.sin(tilt), np.sin(tilt), np.cos(tilt))
    state = State(5)
    state.rotation_error, state.allowance = 2 * tilt, 3.5 * tilt
    state.run([(gate, (qubit,)) for qubit in range(5)])
    state.settle()
    assert state.dropped == pytest.approx(3 * tilt) and state.rows == 4
    coarse = State(1)
    coarse.rotation_error, coarse.allowance = tilt / 2, 1
    coarse.run([(gate, (0,))])
    assert coarse.weight_of_one(0) == pytest.approx(tilt**2) and not coarse.dropped


def test_the_sweep_of_a_wide_clock_finds_the_worst_code():
    clock, tau = Clock(19, 2**19 - 40, 16, "sine"), 0.3

    def y(sigma):
        return np.maximum(1 - tau / np.maximum(sigma, tau), 0)

    table = y(clock.sigma(clock.codes))
    table[400_003] += 0.01
    sigma, amplitudes = wide_clock.sweep(clock, table.__getitem__, y)
    worst = np.abs(amplitudes - y(sigma)).argmax()
    assert clock.positions(sigma[worst]) == pytest.approx(400_003)
    picks = np.r_[worst, 0 : len(sigma) : 499]
    np.testing.assert_allclose(amplitudes[picks], clock.response(table, sigma[picks]), atol=1e-10)


def test_products_with_a_transposed_circuit():
    circuit = QuantumCircuit(3)
    circuit.h(0)
    circuit.cry(1.1, 0, 2)
    circuit.cp(0.7, 0, 1)
    circuit.rx(0.4, 1)
    block = qsvtc.block_encoding(circuit, 2, 1)
    matrix = block.T @ band([1, 2j], [0, 1], 4)
    wanted = block.explicit.entries.T @ (np.eye(4) + 2j * np.eye(4, k=1))
    operator, vectors = matrix.linear_operator(), gaussian(4, 2, dtype=complex)
    np.testing.assert_allclose(operator.matmat(vectors), wanted @ vectors)
    np.testing.assert_allclose(operator.rmatmat(vectors), wanted.conj().T @ vectors)
    result = qsvtc.compile(matrix, "50%", method="qsp")
    assert result.verify().failures == [] and not qsvtc.verify(matrix.T, result.text, "50%")
