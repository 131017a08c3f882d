"""`decode --mitigate`."""

import json
import shutil

import numpy as np
import pytest

import qsvtc
from support import PAPER_SVT, ROOT, SIGNED, gaussian, noisy_line, refusal

pytestmark = [pytest.mark.filterwarnings("ignore"), pytest.mark.usefixtures("few_trajectories")]


def test_mitigation_comes_nearer_and_keeps_the_raw_distance():
    result = qsvtc.compile(
        gaussian(7, 5, seed=9), "40%", method="table", device=noisy_line(12, 0.004)
    )
    counts = result.run(10**5, seed=1)
    raw, mitigated = qsvtc.decode(result, counts), qsvtc.decode(result, counts, mitigate=True)
    assert mitigated.raw_distance == raw.distance and raw.raw_distance is None
    assert mitigated.distance < 0.7 * raw.distance


def test_readout_errors_alone_are_undone():
    result = qsvtc.compile(SIGNED, 2, method="qsp", device=noisy_line(6, 0))
    decoded = qsvtc.decode(result, result.run(10**9, seed=1), mitigate=True)
    np.testing.assert_allclose(decoded.matrix**2, qsvtc.predict(result) ** 2, atol=0.05)


def test_nothing_of_the_answer_enters():
    result = qsvtc.compile(SIGNED, 2, method="qsp", device=noisy_line(6, 0.01))
    uniform = {f"{code:05b}": 1000 for code in range(32)}
    assert np.ptp(qsvtc.decode(result, uniform, mitigate=True).matrix) < 1e-6


def test_the_command_finds_the_device_by_the_header(cli, folder):
    shutil.copy(ROOT / "golden/line.json", folder)
    problem = PAPER_SVT + "method = auto\n"
    assert cli("p.svt --device line.json -o out.qasm", problem)[0] == 0
    assert cli("run p.svt --device line.json --seed 1 -o counts.json")[0] == 0
    results = [
        cli(f"decode p.svt counts.json {flag} --mitigate --report r.json")
        for flag in ("--circuit out.qasm", "--device line.json")
    ]
    assert results[0] == results[1] and "before mitigation" in results[0][2]
    figures = json.loads((folder / "r.json").read_text())
    assert figures["distance"] < figures["raw_distance"]


def test_what_cannot_be_mitigated():
    for device, cause in ((None, "needs the error rates"), ("iqm_garnet", "no error rates")):
        result = qsvtc.compile(SIGNED, 2, method="qsp", device=device)
        assert cause in refusal(qsvtc.decode, result, {"11111": 9}, mitigate=True)
    swamped = qsvtc.compile(SIGNED, 2, method="qsp", device=noisy_line(6, 0.7))
    assert "noise alone" in refusal(qsvtc.decode, swamped, {"11111": 9}, mitigate=True)
    other = {"device": ROOT / "golden/line.json", "mitigate": True}
    assert "the file's device is" in refusal(qsvtc.decode, swamped, {"11111": 9}, **other)
