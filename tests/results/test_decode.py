import json

import numpy as np
import pytest
from scipy.stats import binomtest

import qsvtc
from support import (
    PAPER,
    PAPER_SVT,
    ROOT,
    SIGNED,
    exact,
    gaussian,
    notes_on_counts,
    overlap,
    refusal,
    top,
)

TAU = 0.3 * top(SIGNED)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"method": "table"},
        {"method": "qsp", "target": "braket"},
        {"newton_steps": 2, "value_bits": 8},
        {"amplify": 1},
    ],
    ids=str,
)
def test_counts_come_back_in_the_inputs_units_and_shape(settings):
    matrix = 1e3 * gaussian(3, 5)
    tau = (0.9 if "amplify" in settings else 0.3) * top(matrix)
    counts = qsvtc.run(matrix, tau, shots=400_000, seed=1, fidelity=0.9999, **settings)
    result, wanted = (
        qsvtc.decode(matrix, counts, tau, fidelity=0.9999, **settings),
        np.abs(exact(matrix, tau)),
    )
    assert result.distance == pytest.approx(
        np.linalg.norm(result.matrix - wanted) / np.linalg.norm(wanted)
    )
    assert result.distance < 0.03 and result.shots == 400_000
    assert result.probability == pytest.approx(result.predicted_probability, abs=0.004)


def test_the_interval_and_the_shot_noise_are_calibrated():
    compiled = qsvtc.compile(SIGNED, TAU, method="table", fidelity=0.9999999)
    results = [
        qsvtc.decode(SIGNED, compiled.run(2000, seed), TAU, circuit=compiled.text)
        for seed in range(20)
    ]
    typical = np.sqrt(np.mean([result.distance**2 for result in results]))
    assert typical == pytest.approx(results[0].shot_noise_distance, rel=0.2)
    wilson = binomtest(results[0].successes, 2000).proportion_ci(method="wilson")
    assert results[0].interval == pytest.approx(tuple(wilson))


def width_of(compiled):
    return sum(map(len, compiled.report["bits"].values()))


def even_counts(compiled, each):
    return {hex(code): each for code in range(2 ** width_of(compiled))}


@pytest.mark.parametrize("signed", [False, True])
def test_the_baselines_are_the_input_at_its_best_scale_and_random_bits(signed):
    matrix = SIGNED[:3]
    compiled = qsvtc.compile(matrix, TAU, method="table")
    signs = [part.run(5000, 1) for part in compiled.sign_circuits()] if signed else None
    got = qsvtc.decode(compiled, compiled.run(5000, 1), signs=signs)
    form = np.asarray if signed else np.abs
    wanted = np.sqrt(1 - overlap(form(matrix), form(exact(matrix, TAU))) ** 2)
    assert got.input_distance == pytest.approx(wanted)
    even = even_counts(compiled, 50)
    noise = qsvtc.decode(compiled, even, signs=[even] * 4 if signed else None).distance
    assert got.noise_distance == pytest.approx(noise) and notes_on_counts(got) == ()
    assert f"doing nothing would score {wanted:.4f}, and random bits {noise:.4f}" in got.summary()


@pytest.mark.parametrize("shots", [300, 100_000])
def test_coin_flips_are_named_even_where_they_are_nearer_than_the_input(shots):
    """The answer is flat, and this circuit succeeds about as often as random bits do."""
    matrix = 0.5 + 2 * np.eye(4)
    compiled = qsvtc.compile(matrix, 2.5, method="qsp")
    outcomes = 2 ** width_of(compiled)
    flips = np.random.default_rng(0).integers(outcomes, size=shots)
    got = qsvtc.decode(compiled, {hex(code): n for code, n in enumerate(np.bincount(flips))})
    assert got.distance < got.input_distance
    assert "random bits could score as well" in got.notes[-1]


@pytest.mark.parametrize(
    "settings",
    [
        {"method": "qsp"},
        {"method": "qsp", "amplify": 1},
        {"method": "qsp", "encoding": "block"},
        {"method": "qsp", "encoding": "block", "shrink": "hard", "gap": 0.3},
    ],
    ids=str,
)
def test_a_success_rate_far_from_its_prediction_is_warned_of(settings):
    compiled = qsvtc.compile(SIGNED, TAU, **settings)
    counts = compiled.run(10**6, seed=1)
    assert notes_on_counts(qsvtc.decode(compiled, counts)) == ()
    assert notes_on_counts(qsvtc.decode(compiled, compiled.run(200, seed=1))) == ()
    failure = "0" * width_of(compiled)
    counts[failure] = counts.get(failure, 0) + 9 * 10**6
    for data in (counts, {bits: count / 10**7 for bits, count in counts.items()}):
        assert "warning: the success rate is" in qsvtc.decode(compiled, data).summary()


def test_every_saved_form_gives_the_same_matrix():
    compiled = qsvtc.compile(PAPER, 0.5, method="relabel")
    counts = compiled.run(500, seed=1)
    mirrored = {bits[::-1]: count for bits, count in counts.items()}
    shots = [list(map(int, bits)) for bits, count in mirrored.items() for _ in range(count)]
    forms = [
        ({f"{bits[0]} {bits[1:4]} {bits[4:]}": count for bits, count in counts.items()}, None),
        ({"results": [{"data": {"counts": {hex(int(b, 2)): n for b, n in counts.items()}}}]}, None),
        ({"counts": counts, "shots": 500}, "ibm"),
        (mirrored, "braket"),
        ({"measurementCounts": mirrored}, "braket"),
        (
            {"measurements": [s[::-1] for s in shots], "measuredQubits": [6, 5, 4, 3, 2, 1, 0]},
            "braket",
        ),
        ({"measurements": shots, "measuredQubits": list(range(7))}, "braket"),
        (
            {
                "measurementProbabilities": {b: n / 500 for b, n in mirrored.items()},
                "taskMetadata": {"shots": 500},
            },
            "braket",
        ),
        ({tuple(map(int, bits)): count for bits, count in mirrored.items()}, "qasm2"),
        ([str([("Zero", "One")[bit] for bit in shot]).replace("'", "") for shot in shots], "flat"),
    ]
    wanted = qsvtc.decode(PAPER, counts, 0.5, circuit=compiled.text).matrix
    for data, target in forms:
        got = qsvtc.decode(PAPER, data, 0.5, circuit=compiled.text, target=target).matrix
        np.testing.assert_array_equal(got, wanted)


@pytest.mark.parametrize(
    ("counts", "message"),
    [
        ('{"0101": 3}', "has 4 bits, but the circuit measures 7"),
        ('{"0x80": 3}', "has 8 bits"),
        ('{"0000000": 90}', "no successful shot among 90"),
        ('{"0000001": 90}', "--bit-order"),
        ('{"1000000": 0.5}', "whole number"),
        ('{"1000000": -1}', "whole number"),
        ('{"10000x0": 1}', "not a string of bits"),
        ("{}", "no shot"),
        ("7", "not measurement counts"),
        ('{"1000000": 1,\n oops', "c.json:2:2"),
    ],
)
def test_bad_counts(cli, folder, counts, message):
    (folder / "c.json").write_text(counts)
    code, out, err = cli("decode p.svt c.json", PAPER_SVT + "method = relabel")
    assert (code, out) == (2, "") and message in err


@pytest.mark.parametrize("seed", range(4))
def test_signs_of_random_matrices(seed):
    matrix = gaussian(4, seed=seed)
    tau = 0.3 * top(matrix)
    compiled = qsvtc.compile(matrix, tau, method="table")
    circuits = compiled.sign_circuits()
    assert len(circuits) == 4 and circuits[3].verify().passed
    signs = [circuit.run(20_000, seed=i) for i, circuit in enumerate(circuits)]
    result = qsvtc.decode(matrix, compiled.run(20_000, seed=9), tau, signs=signs, method="table")
    wanted = exact(matrix, tau)
    sizeable = np.abs(wanted) > 0.1 * np.abs(wanted).max()
    assert (np.sign(result.matrix) == np.sign(wanted))[sizeable].all()
    assert result.distance < 0.08 and notes_on_counts(result) == ()


def test_signs_that_the_counts_cannot_connect_are_said_to_come_from_the_input():
    matrix = np.diag([2, -1.5])
    compiled = qsvtc.compile(matrix, 0.5, method="table")
    signs = [circuit.run(5000, seed=1) for circuit in compiled.sign_circuits()]
    result = qsvtc.decode(matrix, compiled.run(5000, seed=1), 0.5, signs=signs, method="table")
    assert "2 groups" in result.notes[0] and result.matrix[1, 1] < 0
    assert "real matrices" in refusal(qsvtc.compile([[1j, 1]], 0.5).sign_circuits)


def test_the_command_line_from_problem_to_signed_matrix(cli, folder):
    problem = ROOT / "examples" / "signed.svt"
    assert (
        cli(
            [
                "run",
                problem,
                *[
                    "--shots",
                    "50000",
                    "--seed",
                    "1",
                    "-o",
                    "c.json",
                    "--signs",
                    "--target",
                    "braket",
                ],
            ]
        ).code
        == 0
    )
    assert sum(json.loads((folder / "c.x3.json").read_text()).values()) == 50_000
    decode = ["decode", problem, "c.json", "--signs", "--target", "braket"]
    code, _, err = cli([*decode, "-o", "s.npy", "--plot", "s.png", "--report", "r.json"])
    assert code == 0 and "95% interval" in err and "shot noise" in err
    np.testing.assert_allclose(np.load("s.npy"), exact(SIGNED, TAU), atol=0.15)
    np.testing.assert_array_equal(
        np.loadtxt(cli(decode).out.split(), delimiter=","), np.load("s.npy")
    )
    assert json.loads((folder / "r.json").read_text())["signed"]
    assert (folder / "s.png").read_bytes().startswith(b"\x89PNG")
    assert cli([*decode, "-o", "c.x1.json"]).code == 2


def test_an_oracles_counts_decode():
    problem = ROOT / "golden" / "oracle.svt"
    counts = qsvtc.run(problem, shots=200_000, seed=1)
    result = qsvtc.decode(problem, counts)
    assert (
        result.predicted_probability is None
        and result.distance < 0.05
        and notes_on_counts(result) == ()
    )
    failure = "0" * len(next(iter(counts)))
    counts[failure] = counts.get(failure, 0) + 100_000
    assert "the success rate is" in qsvtc.decode(problem, counts).notes[0]


def test_the_wrong_bit_order_is_noticed_and_the_right_one_is_not():
    for settings in ({"method": "auto"}, {"method": "qsp", "amplify": 1}):
        counts = qsvtc.run(SIGNED, TAU, shots=10_000, seed=1, target="braket", **settings)
        assert notes_on_counts(qsvtc.decode(SIGNED, counts, TAU, target="braket", **settings)) == ()
        assert "--bit-order" in qsvtc.decode(SIGNED, counts, TAU, **settings).notes[0]


def test_the_circuit_must_be_the_main_one_of_this_problem():
    compiled = qsvtc.compile(SIGNED, TAU, method="qsp")
    counts, sign_circuit = compiled.run(100), compiled.sign_circuits()[0]
    assert "singular values" in refusal(qsvtc.decode, SIGNED + 1, counts, TAU, circuit=compiled)
    assert "sign recovery" in refusal(qsvtc.decode, SIGNED, counts, TAU, circuit=sign_circuit)


def test_the_sign_of_a_single_entry():
    counts = qsvtc.run([[-3]], 1, shots=1000, seed=1, method="table")
    assert qsvtc.decode([[-3]], counts, 1, signs=[], method="table").matrix == pytest.approx(-2)


def test_arguments_of_the_wrong_kind():
    compiled = qsvtc.compile(PAPER, 0.5, method="qsp")
    assert "whole number" in refusal(compiled.run, "100") and "seed" in refusal(
        compiled.run, 9, 1.5
    )
    assert "not an emitted file" in refusal(qsvtc.verify, PAPER, compiled.circuit, 0.5)
    assert "mapping" in refusal(qsvtc.sweep, [PAPER])
    for counts, options in (
        ({"1000": 10**400}, {}),
        ({"measurementProbabilities": {"1000": 1}, "taskMetadata": 3}, {}),
        ({"1000": 1}, {"signs": True}),
        ({"1000": 1}, {"bit_order": "little"}),
    ):
        assert refusal(qsvtc.decode, PAPER, counts, 0.5, circuit=compiled, **options)
    assert qsvtc.decode(PAPER, np.array([[0, 0, 0, 1]] * 5), 0.5, circuit=compiled).successes == 5
