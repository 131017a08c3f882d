"""Each vendor's own result decodes to the same matrix as plain counts do."""

import json
from collections import Counter

import numpy as np
import pytest

import qsvtc
from qsvtc.results.counts import BitFormat, read_outcomes
from support import notes_on_counts, refusal

pytestmark = pytest.mark.filterwarnings("ignore")

SVT = "matrix = [[1, -2], [0.5, 1.5]]\ntau = 0.8\nmethod = table\n"
COUNTS = {"1010": 12, "1011": 5, "1000": 1, "0001": 2}
SHOTS = list(Counter(COUNTS).elements())
LISTS = [[int(bit) for bit in reversed(shot)] for shot in SHOTS]
LEFT = {bits[::-1]: count for bits, count in COUNTS.items()}
DECIMAL = {str(int(bits, 2)): count for bits, count in COUNTS.items()}


def fractions(counts):
    return {key: count / 20 for key, count in counts.items()}


COUNTED = {
    "text and floats": {"1010": "12", "1011": 5.0, "1000": "1.0", "0001": 2},
    "ionq 1": DECIMAL,
    "ionq 1 shots": [str(int(shot, 2)) for shot in SHOTS],
    "ionq 1 shots as numbers": {"shots": [int(shot, 2) for shot in SHOTS]},
    "ionq 2": {"histogram": {"registers": {"output_all": LEFT}}},
    "ionq 2 shots": {"shots": [{"registers": {"c": shot}} for shot in LISTS]},
    "ibm rest": {
        "results": [{"data": {"c": {"samples": [hex(int(s, 2)) for s in SHOTS], "num_bits": 4}}}]
    },
    "azure 2": {
        "DataFormat": "microsoft.quantum-results.v2",
        "Results": [
            {"Histogram": [{"Outcome": list(map(int, b)), "Count": n} for b, n in LEFT.items()]}
        ],
    },
    "quantinuum": {"c": SHOTS, "access_token": "none"},
    "quantinuum in parts": {"c01": [s[0] for s in SHOTS], "c00": [s[1:] for s in SHOTS]},
    "with a scratch register": {"m": ["1"] * 20, "c": SHOTS},
    "braket local": {
        "measurements": [list(map(str, shot)) for shot in LISTS],
        "measuredQubits": [0, 1, 2, 3],
    },
    "braket": {"measurementProbabilities": fractions(LEFT), "taskMetadata": {"shots": 20}},
}
UNCOUNTED = {
    "bit strings": fractions(COUNTS),
    "ionq 1": fractions(DECIMAL),
    "ionq 1 by job": {"a0b1c2d3-0000-4000-8000-0123456789ab": fractions(DECIMAL)},
    "ionq through azure": {"histogram": fractions(DECIMAL)},
    "ionq 2": {"probabilities": {"registers": {"output_all": fractions(LEFT)}}},
    "azure 1": {"Histogram": [x for b, p in fractions(LEFT).items() for x in (str(list(b)), p)]},
}


@pytest.fixture(scope="module")
def result():
    return qsvtc.compile(qsvtc.loads(SVT))


@pytest.mark.parametrize("name", COUNTED)
def test_results_with_shots(result, name):
    got = qsvtc.decode(result, json.loads(json.dumps(COUNTED[name])))
    assert (got.shots, got.successes, notes_on_counts(got)) == (20, 18, ())
    np.testing.assert_array_equal(got.matrix, qsvtc.decode(result, COUNTS).matrix)


@pytest.mark.parametrize("name", UNCOUNTED)
def test_probabilities_have_no_shot_noise(result, name):
    got = qsvtc.decode(result, UNCOUNTED[name])
    assert (got.shots, got.successes, got.interval, got.shot_noise_distance) == (None,) * 4
    assert got.probability == pytest.approx(0.9)
    np.testing.assert_allclose(got.matrix, qsvtc.decode(result, COUNTS).matrix)


def test_probabilities_on_the_command_line(cli, folder):
    (folder / "c.json").write_text(json.dumps(fractions(DECIMAL)))
    code, _, err = cli("decode p.svt c.json --report r.json --plot a.png", SVT)
    assert code == 0 and "probabilities" in err and "interval" not in err
    assert json.loads((folder / "r.json").read_text())["shot_noise_distance"] is None


def test_signs_from_probabilities(result):
    def sampled(circuit):
        return {bits: count / 10**6 for bits, count in circuit.run(10**6, seed=1).items()}

    got = qsvtc.decode(result, sampled(result), signs=list(map(sampled, result.sign_circuits())))
    assert got.signed and got.distance < 0.05 and got.matrix.min() < 0


def test_results_that_the_vendors_libraries_write():
    """Eleven bits take two bytes, whose order the two libraries choose differently."""
    from pytket import Bit
    from pytket.backends.backendresult import BackendResult
    from pytket.utils.outcomearray import OutcomeArray
    from qiskit.primitives import BitArray, DataBin, PrimitiveResult, SamplerPubResult
    from qiskit_ibm_runtime import RuntimeEncoder

    codes, order = [1, 1, 0b10000000110, 0b01100000000], [3, 0, 10, 9, 1, 2, 8, 4, 5, 7, 6]
    array = BitArray.from_samples(codes, 11)
    ibm = PrimitiveResult([SamplerPubResult(DataBin(c=array))])
    readouts = OutcomeArray.from_readouts([[code >> i & 1 for i in order] for code in codes])
    bits = [Bit("c", i) for i in order]
    for data in (
        array,
        ibm,
        ibm[0],
        ibm[0].data,
        json.loads(json.dumps(ibm, cls=RuntimeEncoder)),
        json.loads(json.dumps(BackendResult(c_bits=bits, shots=readouts).to_dict())),
        BackendResult(c_bits=bits, counts=readouts.counts()),
    ):
        assert read_outcomes(data, BitFormat(11, first_bit_left=False)).weights == Counter(codes)


def assert_like_plain_counts(result, data, *notes):
    got = qsvtc.decode(result, data)
    assert (got.shots, got.successes, set(notes_on_counts(got))) == (20, 18, set(notes))
    np.testing.assert_array_equal(got.matrix, qsvtc.decode(result, COUNTS).matrix)


def as_saved(data, **how):
    return json.loads(json.dumps(data, **how))


def test_ionqs_results_and_leaked_shots(result):
    from ionq_core.models import IonqResultShotsJsonV2, ShotRegisters, ShotResult

    model = IonqResultShotsJsonV2([ShotResult(ShotRegisters.from_dict({"c": s})) for s in LISTS])
    assert_like_plain_counts(result, model)
    # The model has no field for leakage.
    sound = [{**shot, "leakage_bits": [0, 0, 0, 0]} for shot in model.to_dict()["shots"]]
    leaked = {**sound[0], "leakage_bits": [0, 0, 1, 0]}
    sound[1]["leakage_bits"] = None
    note = "left out 2 of the 22 shots, in which a qubit leaked"
    assert_like_plain_counts(result, {"shots": [leaked, *sound, leaked]}, note)


def test_quantinuums_leaked_shots(result):
    from pytket import Bit
    from pytket.backends.backendresult import BackendResult
    from pytket.utils.outcomearray import OutcomeArray

    bits = [Bit("leakage_detection_bit", 0), *(Bit("c", i) for i in range(4))]
    rows = OutcomeArray.from_readouts([[0, *shot] for shot in LISTS] + [[1, *LISTS[0]]] * 2)
    for data in (
        BackendResult(c_bits=bits, shots=rows),
        BackendResult(c_bits=bits, counts=rows.counts()),
        {"c": SHOTS + SHOTS[:2], "leakage_detection_bit": ["00"] * 20 + ["01", "10"]},
    ):
        note = "left out 2 of the 22 shots, in which a qubit leaked"
        assert_like_plain_counts(result, data, note)


def azure_job(shots):
    """Azure's own `Job`, which is handed its result in place of downloading it."""
    from azure.quantum import Job, JobDetails

    form = "microsoft.quantum-results.v2"
    histogram = [
        {"Outcome": json.loads(text), "Display": text, "Count": count}
        for text, count in Counter(map(json.dumps, shots)).items()
    ]
    stored = {"DataFormat": form, "Results": [{"Histogram": histogram, "Shots": shots}]}
    job = Job(None, JobDetails({"id": "job", "status": "Succeeded", "outputDataFormat": form}))
    job.download_data = lambda uri: json.dumps(stored).encode()
    return job


@pytest.mark.parametrize("lost", ["-", 2, "Loss"])
@pytest.mark.parametrize("in_parts", [False, True])
def test_azures_calls_with_lost_qubits_and_failed_shots(result, lost, in_parts):
    shots = [*LISTS, *[[0, lost, 0, 1]] * 3]
    if in_parts:
        shots = [{"Item1": shot[:3], "Item2": shot[3:]} for shot in shots]
    job = azure_job([{"Error": {"Code": 1}}, {"Error": {"Code": 2}}, *shots])
    notes = (
        "left out 2 of the 25 shots, in which the vendor reported an error",
        "left out 3 of the 25 shots, in which a qubit was lost",
    )
    for data in (json.loads(job.download_data("")), job.get_results_histogram()):
        assert_like_plain_counts(result, data, *notes)
        assert_like_plain_counts(result, as_saved(data), *notes)
    assert_like_plain_counts(result, job.get_results_shots(), *notes)
    got = qsvtc.decode(result, azure_job(LISTS + [[0, lost, 0, 1]] * 5).get_results())
    assert notes_on_counts(got) == ("left out 20% of the shots, in which a qubit was lost",)
    np.testing.assert_allclose(got.matrix, qsvtc.decode(result, COUNTS).matrix)


def test_lost_qubits_in_the_qdks_shots_and_in_bit_strings(result):
    from qdk import Result

    shots = [[(Result.Zero, Result.One)[bit] for bit in shot] for shot in LISTS]
    shots.append([Result.Loss, *shots[0][1:]])
    for data in (shots, {**COUNTS, "10-0": 1}, {**COUNTS, "1020": 1}):
        note = "left out 1 of the 21 shots, in which a qubit was lost"
        assert_like_plain_counts(result, data, note)
    assert read_outcomes({"2": 1, "12": 1}, BitFormat(4, False)).weights == {2: 1, 12: 1}


def test_shots_left_out_of_a_sign_circuit_are_told(result):
    counts, signs = result.run(500, 1), [part.run(500, 1) for part in result.sign_circuits()]
    got = qsvtc.decode(result, counts, signs=[signs[0], {**signs[1], "1-10": 7}])
    assert "left out 7 of the 507 shots of sign circuit 1, in which a qubit" in got.summary()
    np.testing.assert_array_equal(got.matrix, qsvtc.decode(result, counts, signs=signs).matrix)


@pytest.mark.parametrize("twirled", [False, True])
def test_ibms_executor(result, twirled):
    from ibm_quantum_schemas.common import CompressedTensorModel, TensorModel
    from ibm_quantum_schemas.executor import version_0_2, version_2_0
    from qiskit_ibm_runtime import RuntimeEncoder
    from qiskit_ibm_runtime.results import QuantumProgramResult

    arrays = {"c": np.array(LISTS, bool)}
    if twirled:
        flips = np.random.default_rng(0).random((5, 1, 4)) < 0.5
        arrays = {"c": arrays["c"].reshape(5, 4, 4) ^ flips, "measurement_flips.c": flips}
    for schema, tensor in ((version_0_2, TensorModel), (version_2_0, CompressedTensorModel)):
        tensors = {name: tensor.from_numpy(array) for name, array in arrays.items()}
        model = schema.QuantumProgramResultModel(
            data=[{"results": tensors, "metadata": {}}], metadata={"chunk_timing": []}
        )
        assert_like_plain_counts(result, model)
        assert_like_plain_counts(result, json.loads(model.model_dump_json()))
    whole = QuantumProgramResult([arrays])
    for data in (whole, whole[0], as_saved(dict(whole[0]), cls=RuntimeEncoder)):
        assert_like_plain_counts(result, data)
    assert "2 circuits" in refusal(qsvtc.decode, result, QuantumProgramResult([arrays] * 2))


def test_the_order_of_bit_strings(result):
    ionq = qsvtc.compile(result, target="ionq")
    assert ionq.run(100, seed=1) == result.run(100, seed=1)
    assert qsvtc.decode(ionq, COUNTS).successes == 18
    backwards = {"histogram": {"registers": {"output_all": COUNTS}}}
    assert qsvtc.decode(ionq, backwards, bit_order="qiskit").successes == 18
    assert qsvtc.decode(result, DECIMAL, target="braket").successes == 18


def test_ones_and_zeros_are_decimal_only_where_they_cannot_be_bits():
    def codes(data, width, **known):
        return set(read_outcomes(data, BitFormat(width, False, **known)).weights)

    assert codes({"10": 1, "11": 2}, 2) == {2, 3} and codes({"10": 1, "11": 2}, 4) == {10, 11}
    assert "has 4 bits" in refusal(codes, {"1010": 1, "1011": 2}, 11)
    assert codes({"1010": 1, "1011": 2}, 11, decimal_expected=True) == {1010, 1011}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"1010": "many"}, "is many, not a whole number"),
        ({"1010": 0.5, "1011": 0.25}, "add up to 0.75"),
        ({"1010": float("nan")}, "is nan"),
        ({"17": 3}, "has 5 bits"),
        ({"results": [{"counts": COUNTS}] * 2}, "2 circuits"),
        ({"a": SHOTS, "b": SHOTS}, "the register `c`"),
        ({"c00": SHOTS, "c01": SHOTS[1:]}, "damaged"),
        ({"c": {"__value__": {"array": {"__value__": "AAAA"}, "num_bits": 4}}}, "damaged"),
        ({"bits": [["c", [0]]], "shots": {"array": [[256]]}}, "damaged"),
        ({"1": 0.5, "2": 0.5}, "no successful outcome"),
        ({"10-0": 3, "Error": 1}, "no shot can be used"),
        ([{"registers": {"c": [0, 1, 0, 1]}, "leakage_bits": [1, 0, 0, 0]}], "a qubit leaked"),
        ({"1010": 3, "1-0": 1}, "not a string of bits"),
        ({"c": {"data": "AAAA", "shape": [20, 4], "dtype": "bool"}}, "damaged"),
        ({"c_iq": {"data": "AAAA", "shape": [20, 4], "dtype": "c128"}}, "`classified`"),
    ],
)
def test_what_cannot_be_read_is_refused(result, data, message):
    assert message in refusal(qsvtc.decode, result, data)


def test_mirrored_counts_with_the_right_success_rate_are_noticed():
    result = qsvtc.compile([[0.1, -0.1], [0.6, 0.1]], "60%", method="table", target="braket")
    for seed in range(10):
        counts = result.run(1000, seed)
        mirrored = qsvtc.decode(result, counts, bit_order="qiskit")
        assert mirrored.probability == pytest.approx(mirrored.predicted_probability, abs=0.1)
        assert "exact answer far better" in mirrored.notes[0]
        assert notes_on_counts(qsvtc.decode(result, counts)) == ()


def test_the_scratch_bit_of_clifford_t_is_ignored(result):
    """The keys are Aer's and the QDK's own, from a short circuit with the same registers."""
    from qdk import openqasm
    from qiskit import qasm3
    from qiskit_aer import AerSimulator

    text = (
        'OPENQASM 3.0; include "stdgates.inc"; qubit[4] q; bit[4] c; bit[1] m; h q[0]; '
        "m[0] = measure q[0]; if (m[0]) { x q[0]; } x q[1]; x q[3]; c = measure q;"
    )
    aer = AerSimulator().run(qasm3.loads(text), shots=12, seed_simulator=1).result()
    assert aer.get_counts().keys() == {"0 1010", "1 1010"}
    wanted = qsvtc.decode(result, {"1010": 12}).matrix
    for data in (aer.get_counts(), aer, openqasm.run(text, shots=12)):
        np.testing.assert_array_equal(
            qsvtc.decode(result, data, target="clifford_t").matrix, wanted
        )
    assert "has 5 bits" in refusal(qsvtc.decode, result, aer.get_counts())
