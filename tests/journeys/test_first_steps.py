"""A matrix file in place of a problem, a folder of stored outputs, and the shipped examples."""

import json
import re
import shutil

import numpy as np
import pytest

import qsvtc
from support import PAPER, PAPER_SVT, ROOT, refusal, top

QUICK = PAPER_SVT + "method = table\n"
TABLE = "--set method=table"


@pytest.fixture
def data(folder):
    np.savetxt("data.csv", PAPER, delimiter=",")


def tau_of(cli, folder, line):
    code, _, err = cli(f"estimate {line} --report r.json")
    assert code == 0, err
    return json.loads((folder / "r.json").read_text())["tau"]


def test_every_command_takes_a_matrix_file(cli, folder, data):
    for line in ("data.csv -o o.qasm", "verify data.csv o.qasm", "run data.csv -o c.json"):
        code, _, err = cli(f"{line} --tau 0.5 {TABLE}")
        assert code == 0 and "read 2×3 from `data.csv`" in err
    assert cli(f"decode data.csv c.json --tau 0.5 {TABLE}").code == 0
    assert (folder / "o.qasm").read_text() == qsvtc.compile("data.csv", 0.5, method="table").text
    assert "also an input" in cli("data.csv --tau 0.5 -o data.csv").err


def test_tau_overrides_and_may_be_a_percentage(cli, folder, data):
    (folder / "p.svt").write_text(QUICK)
    assert tau_of(cli, folder, "p.svt --tau 0.7") == 0.7
    assert tau_of(cli, folder, "data.csv --set tau=0.7") == 0.7
    wanted = qsvtc.load(PAPER, "0.07 * sigma(1)").tau
    assert tau_of(cli, folder, "p.svt --tau 7%") == qsvtc.load(PAPER, " 7 %").tau == wanted
    assert wanted == pytest.approx(0.07 * top(PAPER))


def test_a_picture_is_resized(cli, folder):
    house = ROOT / "examples" / "house.png"
    tau = tau_of(cli, folder, f"{house} --tau 5% --size 8 6 {TABLE}")
    problem = qsvtc.load(house, "5%", size=(8, 6))
    assert problem.matrix.shape == (8, 6) and problem.tau == tau
    assert cli(f"sweep {house} --size 4 4 -o out --no-plots --tau 5%,0.1 7%").code == 0
    rows = [row.split(",") for row in (folder / "out/sweep.csv").read_text().split()[1:]]
    assert {row[2] for row in rows} == {"0.05", "0.07", "0.1"} and int(rows[0][1]) <= 4
    assert "two whole numbers" in refusal(qsvtc.load, house, 1, size=8)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("data.csv", "--tau"),
        ("data.csv --tau 100%", "nothing is left"),
        ("data.csv --tau x%", "percentage"),
        ("data.csv --tau 1 --size 2 2", "does not apply"),
        ("data.csv --tau 1 --set matrix=[[3]]", "already the matrix"),
        ("p.svt --size 2 2", "problem file"),
        ("dat.csv --tau 1", "did you mean `data.csv`"),
        ("sweep data.csv -o out --tau 150%", "0 < tau < 1"),
    ],
)
def test_refusals(cli, data, line, message):
    code, _, err = cli(line, QUICK)
    assert code == 2 and message in err


def test_a_problem_in_a_txt_file_is_still_a_problem(cli, folder):
    (folder / "p.txt").write_text("# Mine\n" + QUICK)
    (folder / "m.txt").write_text("# tau = 3\n1 2\n3 4\n")
    assert tau_of(cli, folder, "p.txt") == 0.5 and tau_of(cli, folder, "m.txt --tau 1") == 1


def test_a_file_in_set_is_found_beside_the_problem_and_then_here(cli, folder, data):
    (folder / "sub").mkdir()
    (folder / "sub/p.svt").write_text('matrix = load("data.csv")\ntau = 0.5\nmethod = table')
    assert cli("estimate sub/p.svt").code == 2
    line = 'estimate sub/p.svt --set matrix=2*load("data.csv")'
    assert "2×3" in cli(line).err
    assert qsvtc.load("sub/p.svt", matrix="load('data.csv')").matrix.shape == (2, 3)
    (folder / "sub/data.csv").write_text("1,2\n3,4\n")
    assert "2×2" in cli(line).err


def test_a_sweep_of_one_input_leaves_out_the_plots_across_inputs(cli, folder, data):
    assert cli("sweep data.csv -o out --tau 0.1 0.5").code == 0
    names = {path.stem for path in (folder / "out").glob("*.png")}
    assert names == {"spectra", "against_tau", "probability_gain"}


def statuses(outcome):
    return [line.split()[0] for line in outcome.out.splitlines()]


def test_checking_a_folder(cli, folder):
    (folder / "g").mkdir()
    shutil.copy(ROOT / "golden" / "line.json", "g")
    flags = {
        "a": "--target braket --no-measure",
        "b": "--device g/line.json",
        "c": "--emit operator",
    }
    for name in "abcd":
        (folder / f"g/{name}.svt").write_text(QUICK)
        if name in flags:
            assert cli(f"g/{name}.svt -o g/{name}.qasm {flags[name]}").code == 0
    missing = cli("check g")
    assert (missing.code, statuses(missing)) == (1, ["ok", "ok", "ok", "FAILED"])

    (folder / "g/a.svt").write_text(QUICK.replace("tau = 0.5", "tau = 0.6"))
    stored = (folder / "g/a.qasm").read_text()
    changed = cli("check g/a.svt")
    assert changed.code == 1 and "+ // tau: 0.6" in changed.err
    assert (folder / "g/a.qasm").read_text() == stored
    updated = cli("check g --update")
    assert (updated.code, statuses(updated)) == (0, ["updated", "ok", "ok", "written"])
    assert (folder / "g/a.qasm").read_text() == cli(f"g/a.svt {flags['a']}").out

    (folder / "g/b.svt").write_text("matrix = [[1 2]]")
    broken = cli("check g --update")
    assert (broken.code, statuses(broken)) == (1, ["ok", "FAILED", "ok", "ok"])
    assert cli("check .").code == cli("check nowhere").code == 2


def test_an_earlier_revision_passes_until_it_is_updated(cli, folder):
    for suffix in (".svt", ".qasm"):
        shutil.copy(ROOT / "tests/released/revision1" / f"amplified{suffix}", folder)
    code, out, _ = cli("check .")
    assert code == 0 and "revision 1 and still right" in out and out.count("\n") == 1
    assert statuses(cli("check . --update")) == ["updated"] and "matches" in cli("check .").out


def test_a_damaged_file_fails_and_is_replaced(cli, folder):
    cli("p.svt -o p.qasm", QUICK)
    right = (folder / "p.qasm").read_text()
    for damaged in ("nonsense", re.sub("// layout: .*", "// layout: [", right), "\0"):
        (folder / "p.qasm").write_text(damaged)
        assert cli("check .").code == 1 and cli("check . --update").code == 0
        assert (folder / "p.qasm").read_text() == right


def test_an_oracle_is_never_taken_for_a_stored_output(cli, folder):
    for name in ("kronecker.svt", "kronecker.qasm"):
        shutil.copy(ROOT / "examples" / name, folder)
    assert statuses(cli("check . --update")) == ["skipped"]
    (folder / "kronecker.svt").rename("user.svt")
    (folder / "kronecker.svt").write_text(QUICK)
    assert statuses(cli("check kronecker.svt --update")) == ["skipped"]
    assert (folder / "kronecker.qasm").read_text() == (ROOT / "examples/kronecker.qasm").read_text()


def test_examples_are_copied_but_never_over_a_users_changes(cli, folder):
    assert cli("examples my/examples").code == cli("examples my/examples").code == 0
    copied = {path.name for path in (folder / "my/examples").iterdir()}
    assert copied == {path.name for path in (ROOT / "examples").iterdir() if path.is_file()}
    (folder / "my/examples/paper.svt").write_text("mine")
    assert cli("examples my/examples").code == cli("examples my/examples/paper.svt").code == 2
    assert (folder / "my/examples/paper.svt").read_text() == "mine"


def test_the_builders_are_public():
    shift = qsvtc.band([1], [1], 4)
    built = qsvtc.laplacian([4]) + qsvtc.transpose(shift) - qsvtc.kron(qsvtc.identity(2), np.eye(2))
    np.testing.assert_array_equal(
        qsvtc.load(built, 0.5).matrix.written_out(), np.eye(4) - np.eye(4, k=1)
    )


def test_the_threshold_is_given_once_in_either_way(cli, data):
    assert cli(f"estimate data.csv --set tau=20% {TABLE}") == cli(
        f"estimate data.csv --tau 20% {TABLE}"
    )
    code, _, err = cli("estimate data.csv --tau 1 --set tau=0.5")
    assert code == 2 and "given twice" in err


def test_files_in_the_wrong_place_are_named(cli, data):
    assert cli("p.svt -o p.qasm --target braket", QUICK).code == 0
    assert "is an OpenQASM circuit" in cli("verify p.qasm p.svt").err
    assert "is not a .svt file" in cli("check data.csv").err
    assert "add --target braket" in cli("p.svt --check p.qasm").err
