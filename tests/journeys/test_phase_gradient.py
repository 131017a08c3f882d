"""Circuits that load by lookups, against NumPy, Qiskit's simulator and their own predictions."""

import re

import numpy as np
import pytest
from qiskit import qasm3
from qiskit_aer import AerSimulator
from scipy import sparse

import qsvtc
from changes import SMALL
from qsvtc.matrices.sparse import Sparse
from support import branch, exact, gaussian, overlap, refusal, top

COMPLEX = gaussian(5, 7, dtype=complex)
PICTURE = np.abs(gaussian(16, seed=3)) + 2
LISTED = Sparse.of(sparse.random_array((9, 6), density=0.4, rng=1) * (1 - 2j))
BLOCK = {"method": "qsp", "encoding": "block"}
ROUNDED = {name: SMALL[name] for name in SMALL if not re.match("band$|band, a|product|user", name)}
ROUNDED |= {
    "tall": lambda: (gaussian(11, 3), "50%", {"method": "qsp"}),
    "complex": lambda: (COMPLEX[:3], "50%", {"method": "table", "clock_bits": 4}),
    "relabel": lambda: (np.diag([2.0, 1]), 0.5, {"method": "relabel"}),
    "interpolate": lambda: (gaussian(3), "40%", {"method": "interpolate", "clock_bits": 4}),
    "complex sparse": lambda: (LISTED, "50%", BLOCK | {"degree": 4}),
    "sparse in a sum": lambda: (LISTED + 0.1 * np.ones((9, 6)), "50%", BLOCK | {"degree": 4}),
    "complex terms": lambda: (
        qsvtc.loads('matrix = pauli([["XY", 1+1j], ["ZI", -0.7], ["IX", 0.4-2j]])\ntau = 1.1'),
        None,
        BLOCK | {"degree": 6},
    ),
}


@pytest.mark.parametrize("name", ROUNDED)
def test_the_prediction_is_exact_for_the_rounded_angles(name):
    matrix, tau, settings = ROUNDED[name]()
    target = ["qiskit", "flat", "ionq"][len(name) % 3]
    result = qsvtc.compile(matrix, tau, gradient_bits=6, target=target, **settings)
    verdict, predicted = result.verify("whole"), result.report["predicted"]
    assert verdict.failures == [] and result.verify("parts").failures == []
    assert set(result.report["gradient"]) <= set(result.report["layout"]["work"])
    assert len(result.report["gradient"]) == 6 and predicted["rounding_error"] is None
    if predicted["fidelity"] is not None:
        problem = result.plan.problem
        rows = overlap(verdict.matrix, exact(problem.matrix.written_out(), problem.tau))
        # A rounded basis may put a little into the padding.
        share = np.linalg.norm(verdict.matrix) / predicted["probability"] ** 0.5
        assert rows * share == pytest.approx(predicted["fidelity"], abs=1e-7)


@pytest.mark.parametrize("settings", [{"method": "qsp"}, BLOCK, {"method": "table"}])
def test_a_narrow_register_in_qiskits_own_simulator(settings):
    matrix = np.array([[3, -1], [1, 1.5]])
    result = qsvtc.compile(matrix, 1.5, gradient_bits=4, target="flat", measure=False, **settings)
    circuit = qasm3.loads(result.text)
    circuit.save_statevector()
    got = branch(AerSimulator().run(circuit).result().get_statevector(), result.report)
    predicted = result.report["predicted"]
    assert overlap(got, exact(matrix, 1.5)) == pytest.approx(predicted["fidelity"], abs=1e-7)
    assert np.linalg.norm(got) ** 2 == pytest.approx(predicted["probability"], abs=1e-7)
    wanted = qsvtc.predict(result)
    assert overlap(got, wanted) == pytest.approx(1)


@pytest.mark.parametrize("bits", [2, 40])
def test_any_width_verifies(bits):
    result = qsvtc.compile(gaussian(2) + 3, "30%", gradient_bits=bits, degree=2, **BLOCK)
    assert result.verify().failures == []


@pytest.fixture(scope="module", params=[BLOCK, {"method": "table"}], ids=["block", "schmidt"])
def cheap(request):
    return qsvtc.compile(PICTURE, "5%", cost="t", target="clifford_t", **request.param)


def test_it_pays_and_the_estimate_counts_it(cheap):
    counted, plain = qsvtc.estimate(cheap), qsvtc.estimate(cheap, gradient_bits=0)
    t_count = cheap.report["resources"]["t_count"]
    assert t_count == len(re.findall(r"(?m)^(t|tdg) ", cheap.text))
    assert counted["resources"]["t_count"] == pytest.approx(t_count, rel=0.03)
    assert 3 * t_count < plain["resources"]["t_count"] and plain["gradient"] == []
    assert counted["layout"] == cheap.report["layout"]
    verdict = cheap.verify()
    assert verdict.failures == []
    assert (
        overlap(verdict.matrix, exact(PICTURE, 0.05 * top(PICTURE)))
        >= counted["settings"]["fidelity"]
    )


def _without(text, pattern, which):
    found = list(re.finditer(pattern, text))
    start, end = found[int(which * len(found))].span("gate")
    return text[:start] + text[end:]


@pytest.mark.parametrize("which", [0, 0.4, 0.99])
@pytest.mark.parametrize("part", ["add_to_gradient", "share"])
def test_a_wrong_adder_or_gradient_state_fails(cheap, part, which):
    pattern = r"// begin add_to_gradient\n(?:.*\n){3}(?P<gate>cx .*\n)"
    if part == "share":
        pattern = rf"(?P<gate>\bh q\[{cheap.report['gradient'][int(9 * which)]}\];\n)"
    assert not qsvtc.verify(cheap, _without(cheap.text, pattern, which * (part != "share")))


@pytest.mark.parametrize("settings", [BLOCK, {"method": "table"}])
def test_the_lowest_bit_of_one_word_is_noticed(settings):
    result = qsvtc.compile(PICTURE, "5%", cost="t", **settings)
    # The reading and its undoing share a definition, so the lookup stays clean with another word.
    *_, last = re.finditer(r"gate read_words_\d+ (\w+),[^{]*\{([^}]*)\}", result.text)
    *_, write = re.finditer(rf"cx \w+, {last[1]};", last[2])
    start = last.start(2) + write.start()
    verdict = qsvtc.verify(result, result.text[:start] + result.text[start + len(write[0]) :])
    assert "miss" in verdict.failures[0]


def test_a_small_circuit_runs(cheap):
    small = qsvtc.compile(
        PICTURE[:4, :4], "5%", gradient_bits=12, method=cheap.report["settings"]["method"]
    )
    assert qsvtc.decode(small, small.run(100_000, seed=1)).distance < 0.03


def test_two_qubit_plans_take_no_gradient_unless_it_is_pinned():
    assert qsvtc.estimate(PICTURE, "5%", **BLOCK)["gradient"] == []
    assert "0, or a whole number from 2 to 40" in refusal(qsvtc.load, PICTURE, 1, gradient_bits=1)
    stated = {"gradient_bits": 3, "fidelity": 0.9999}
    assert "`gradient_bits` as set" in refusal(qsvtc.compile, PICTURE, "5%", **stated, **BLOCK)


def test_each_other_budget_costs_what_the_estimate_shows():
    report = qsvtc.estimate(PICTURE, "5%", cost="t", target="clifford_t", **BLOCK)
    counts = [budget["t_count"] for budget in report["budgets"]]
    assert len(counts) > 1 and counts == sorted(counts, reverse=True)
    narrowest = report["budgets"][0]
    limited = qsvtc.compile(
        PICTURE, "5%", cost="t", target="clifford_t", max_qubits=narrowest["qubits"], **BLOCK
    )
    assert limited.report["resources"]["qubits"] <= narrowest["qubits"] and limited.verify()
    assert limited.report["resources"]["t_count"] == pytest.approx(narrowest["t_count"], rel=0.03)


@pytest.mark.parametrize(
    ("method", "cost"),
    [("newton", "two_qubit"), ("interpolate", "t"), ("table", "two_qubit"), ("qsp", "t")],
)
def test_a_budget_that_cannot_be_met_gives_the_least_that_can(method, cost):
    problem = qsvtc.load(gaussian(4), "40%", method=method, cost=cost)
    least = int(re.search(r"max_qubits = (\d+)", refusal(qsvtc.estimate, problem, max_qubits=3))[1])
    report = qsvtc.estimate(problem, max_qubits=least)
    assert report["resources"]["qubits"] == least and report["predicted"]["meets_target"]
    assert f"= {least}`" in refusal(qsvtc.estimate, problem, max_qubits=least - 1)


def test_on_an_unknown_spectrum_the_error_in_y_includes_a_bound():
    data = sparse.random_array((16, 16), density=0.2, rng=2)
    matrix = sparse.coo_array((data.data, (data.row * 2**20, data.col)), (2**40, 2**30))
    result = qsvtc.compile(matrix, 1, method="qsp", cost="t", tolerance=0.05)
    predicted = result.report["predicted"]
    assert predicted["rounding_error"] > 0 and predicted["max_error"] <= 0.05
    assert result.verify().failures == []
    smaller = re.sub(r'("rounding_error":[\s/]*)[\d.e-]+', r"\g<1>1e-9", result.text)
    assert "rounding can change" in qsvtc.verify(result, smaller).failures[0]


def test_alias_sampling_takes_only_the_bits_that_it_needs():
    random = np.random.default_rng(1)
    labels = ["".join(letters) for letters in random.choice(list("IXYZ"), size=(300, 30))]
    terms = ", ".join(f'["{label}", {random.normal():.4f}]' for label in labels)
    problem = qsvtc.loads(f"matrix = pauli([{terms}])\ntau = 150\nmethod = qsp\ncost = t")
    result = qsvtc.compile(problem, gradient_bits=0)
    assert result.report["encoding"]["draw_bits"] < 20 and result.verify().failures == []
    assert result.report["predicted"]["max_error"] <= 0.01
