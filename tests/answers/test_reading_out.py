"""From counts to vectors and numbers, and what that costs."""

import json

import numpy as np
import pytest

import qsvtc
from qsvtc import answers
from qsvtc.analysis.amplitude_estimation import Trial, likeliest_chance, schedule_for
from support import ROOT, gaussian, refusal

MATRIX = gaussian(6, 8)


@pytest.mark.parametrize("answer", ["whole", "row(2)", "rank", answers.overlap(-MATRIX)], ids=str)
def test_the_shots_of_the_total_give_the_precision(answer):
    result = qsvtc.compile(MATRIX, "50%", answer=answer, method="qsp", precision=0.1)
    total, predicted = result.report["total"], qsvtc.predict(result)
    circuits = [result, *(result.sign_circuits() if np.ndim(predicted) else [])]
    assert total["circuits"] == len(circuits)
    assert (
        total["two_qubit_gates"] == total["shots"] * result.report["resources"]["two_qubit_gates"]
    )
    exact, random, squares = (
        [each.run(10**12, 0) for each in circuits],
        np.random.default_rng(0),
        [],
    )

    def drawn(counts):
        chances = np.array(list(counts.values())) / 10**12
        return dict(
            zip(counts, random.multinomial(total["shots"] // len(exact), chances), strict=True)
        )

    for _ in range(40):
        main, *signs = map(drawn, exact)
        found = qsvtc.decode(result, main, signs=signs or None).answer
        squares.append(np.linalg.norm(found - predicted) ** 2)
    assert np.sqrt(np.mean(squares)) / np.linalg.norm(predicted) == pytest.approx(0.1, rel=0.25)


@pytest.mark.parametrize("chance", [0.008, 0.0121, 0.5])
def test_a_schedule_reaches_its_precision_with_an_honest_interval(chance):
    plain = (1 - chance) / chance / 0.005**2
    schedule, random, angle = schedule_for(plain), np.random.default_rng(0), np.arcsin(chance**0.5)

    def trial(rounds):
        hits = random.binomial(schedule.shots, np.sin((2 * rounds + 1) * angle) ** 2)
        return Trial(rounds, hits, schedule.shots)

    fits = [likeliest_chance(list(map(trial, (0, *schedule.rounds)))) for _ in range(60)]
    best, low, high = np.transpose(fits)
    assert np.sqrt(np.mean((best / chance - 1) ** 2)) < 0.0065
    assert np.mean((low <= chance) & (chance <= high)) >= 0.88
    assert schedule.attempts < plain / (50 if chance < 0.1 else 5)


@pytest.mark.parametrize("encoding", ["schmidt", "block"])
def test_a_signed_number_by_a_schedule_from_the_command_line(encoding, cli, folder):
    text = "matrix = [[3, 1], [-1, 2]]\ntau = 2.5\nanswer = overlap([[-1, 0], [1, 1]])\n"
    text += f"method = qsp\nprecision = 0.04\nencoding = {encoding}"
    code, _, err = cli("p.svt -o out.qasm --schedule --verify --report r.json --plot p.png", text)
    schedule = json.loads((folder / "r.json").read_text())["schedule"]
    assert code == 0 and "schedule " in err
    assert len(list(folder.glob("out.a*.qasm"))) == len(schedule["rounds"]) > 2
    assert cli(f"run p.svt --schedule --shots {schedule['shots']} --seed 1 -o c.json").code == 0
    code, out, err = cli("decode p.svt c.json --schedule --report d.json --plot d.png")
    low, high = json.loads((folder / "d.json").read_text())["answer_interval"]
    assert code == 0 and low < qsvtc.predict("p.svt") < high < 0 and low < float(out) < high
    assert (
        "one of the circuits of a schedule" in cli("decode p.svt c.json --circuit out.a1.qasm").err
    )
    marked = (folder / "out.a1.qasm").read_text().replace('"half": 0', '"half": 1')
    assert "reflect_success" in qsvtc.verify("p.svt", marked).failures[0]


def test_a_row_is_decoded_under_its_labels(cli):
    problem = [ROOT / "examples/ratings.csv", "--load", "form=entries", "--tau", "30%"]
    problem += ["--answer", 'row("17")', "--set", "method=qsp"]
    assert cli(["run", *problem, "--seed", 1, "-o", "c.json", "--report", "r.json"]).code == 0
    code, out, _ = cli(["decode", problem[0], "c.json", *problem[1:], "--plot", "row.png"])
    assert code == 0 and [line[:6] for line in out.split()[:3]] == [",row", "film01", "film02"]


def test_sizes_alone_come_with_a_hint_at_signs():
    result = qsvtc.compile(MATRIX, "50%", answer="column(0)", method="qsp")
    decoded = qsvtc.decode(result, result.run(1000, 1))
    assert decoded.answer.shape == (6,) and any("--signs" in note for note in decoded.notes)
    assert "column" in result._repr_html_() and "|x|" in decoded._repr_html_()
    assert "reads a number" in refusal(result.schedule_circuits)
    assert "is a number" in refusal(qsvtc.compile(MATRIX, "50%", answer="rank").sign_circuits)


@pytest.mark.parametrize(("answer", "exact"), [("rank", 2), ("nuclear_norm", 1.4)])
def test_the_interval_on_an_unknown_spectrum_allows_for_the_error_in_y(answer, exact):
    """The oracle has the singular values 2 and 1, and tau is 0.8."""
    result = qsvtc.compile(ROOT / "golden/oracle.svt", answer=answer)
    low, high = qsvtc.decode(result, result.run(10**7, 1)).answer_interval
    assert 0.8 * exact < low < exact < high < 1.2 * exact


def test_the_summary_says_what_its_figures_leave_out():
    number = qsvtc.compile(MATRIX[:2], "90%", answer="rank", method="qsp", target="clifford_t")
    assert "before its rotations are approximated" in number.summary()
    large = qsvtc.compile(qsvtc.laplacian([2**11]), 2, answer="row(0)", method="qsp")
    assert large.report["total"]["entries_unknown"] and "of about one size" in large.summary()
