import csv
import json
import os
import resource
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

import qsvtc
from qsvtc import pipeline
from qsvtc.backend.header import comment
from qsvtc.cli import arguments, files
from qsvtc.planning.methods import METHODS
from support import PAPER, PAPER_SVT, ROOT, gaussian

QUICK = PAPER_SVT + "method = table\n"
COMMAND = [sys.executable, "-m", "qsvtc"]


def test_the_main_job(cli, folder):
    code, out, err = cli("p.svt -o out.qasm --report r.json --verify", PAPER_SVT)
    assert (code, out) == (0, "")
    for words in (
        "qubits",
        "gates",
        "the input scores 0.989949",
        "probability",
        "(flag) is 1",
        "passed",
    ):
        assert words in err
    text, report = (folder / "out.qasm").read_text(), json.loads((folder / "r.json").read_text())
    assert text == cli("p.svt").out == qsvtc.compile(PAPER, 0.5).text
    assert (report["format"], report["shape"], report["tau"]) == (1, [2, 3], 0.5)
    assert list(report["layout"]) == ["row", "col", "clock", "value", "flag", "work"]
    assert report["resources"].keys() >= {"qubits", "two_qubit_gates", "toffoli", "depth", "stages"}
    assert report["verification"]["fidelity"] == pytest.approx(report["predicted"]["fidelity"])
    assert cli("verify p.svt out.qasm").code == cli("p.svt --check out.qasm").code == 0
    assert "p.svt" not in text and qsvtc.__version__ not in text


def test_set_and_no_measure(cli):
    out = cli(
        ["p.svt", "--no-measure", "--set", "tau=0.1*sigma(2)", "--set", "CLOCK_BITS = 4"], QUICK
    ).out
    assert "// tau: 0.1\n" in out and "qubit[4] clock;" in out and "measure" not in out
    for bad, message in (
        ("tau", "NAME=VALUE"),
        ("tua=1", "did you mean `tau`"),
        ("tau=1+", "--set:1:7"),
    ):
        code, _, err = cli(["p.svt", "--set", bad])
        assert code == 2 and message in err


def test_failed_checks_exit_with_1_and_write_nothing(cli, folder):
    cli("p.svt -o golden.qasm", QUICK)
    code, _, err = cli("p.svt --set tau=0.6 --check golden.qasm -o new.qasm")
    assert code == 1 and "- // tau: 0.5" in err and "+ // tau: 0.6" in err
    assert not (folder / "new.qasm").exists()
    assert cli("verify p.svt golden.qasm --set tau=0.6").code == 1
    assert cli("verify p.svt golden.qasm --target qiskit --emit circuit").code == 0
    for flags in ("--target ionq", "--emit operator", "--device iqm_garnet", "--device nonsense"):
        assert cli(f"verify p.svt golden.qasm {flags}").code == 2


@pytest.mark.parametrize(
    "line",
    [
        "p.svt -o old --set tau=5",
        "p.svt -o old --set tau=0",
        "p.svt -o old --set matrix=random(1025,1024)",
        "p.svt -o old --report old",
        "p.svt -o old --report missing/r.json",
        "p.svt -o old --plot p.doc",
        "p.svt -o old --emit arithmetic",
        "p.svt -o old --emit operator --set amplify=1",
        "p.svt -o old --signs --no-measure",
        "p.svt -o old --check old",
        "p.svt -o old --target nope",
        "p.svt -o p.svt",
        "p.svt -o ./m.csv",
        "p.svt -o link",
        "p.svt -o .",
        "p.svt --signs",
        "p.svt --report -",
        "missing.svt -o old",
        ". -o old",
        "verify p.svt old",
        "run p.svt --shots 0 -o old",
        "decode p.svt old -o old",
        "sweep m.csv -o old",
        "sweep m.csv -o new --tau 1.5",
        "sweep m.csv missing.png -o new",
        "",
    ],
)
def test_refusals_leave_every_file_as_it_was(cli, folder, line):
    (folder / "m.csv").write_text("1,2\n3,4\n")
    (folder / "old").write_text("precious")
    (folder / "link").symlink_to("m.csv")
    (folder / "p.svt").write_text('matrix = load("m.csv") / 2\ntau = 0.5\nmethod = table')
    before = {path: path.read_bytes() for path in folder.iterdir()}
    code, out, err = cli(line)
    assert (code, out) == (2, "") and err.startswith("error: ") and "\nhint: " in err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_replacing_keeps_links_and_permissions(cli, folder):
    (folder / "real").write_text("")
    (folder / "real").chmod(0o640)
    (folder / "link").symlink_to("real")
    assert cli("p.svt -o link", QUICK).code == 0
    assert (folder / "link").is_symlink() and (folder / "real").stat().st_mode & 0o777 == 0o640
    assert "OPENQASM" in (folder / "real").read_text()


@pytest.mark.parametrize(("place", "name"), [(pipeline, "write"), (files.os, "fsync")])
def test_ctrl_c(cli, folder, monkeypatch, place, name):
    def interrupt(*arguments, **keywords):
        raise KeyboardInterrupt

    monkeypatch.setattr(place, name, interrupt)
    assert cli("p.svt -o out.qasm", QUICK) == (130, "", "interrupted\n")
    assert os.listdir(folder) == ["p.svt"]


def test_a_full_disk(folder):
    """A limit on file size makes a write fail half way, as a full disk does."""
    (folder / "p.svt").write_text(QUICK)
    (folder / "out.qasm").write_text("precious")
    result = subprocess.run(
        [*COMMAND, "p.svt", "-o", "out.qasm"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 2 and result.stderr.startswith("error: cannot write `out.qasm`")
    assert sorted(os.listdir(folder)) == ["out.qasm", "p.svt"]
    assert (folder / "out.qasm").read_text() == "precious"


def test_a_closed_pipe_and_standard_input(folder):
    reader, writer = os.pipe()
    os.close(reader)
    arguments = {"input": QUICK, "stderr": subprocess.PIPE, "text": True}
    closed = subprocess.run([*COMMAND, "-", "--report", "r.json"], stdout=writer, **arguments)
    os.close(writer)
    assert (closed.returncode, closed.stderr, os.listdir(folder)) == (141, "", [])
    piped = subprocess.run([*COMMAND, "-"], stdout=subprocess.PIPE, **arguments)
    assert piped.stdout == qsvtc.compile(PAPER, 0.5, method="table").text


def test_refusals_fit_in_4_gb(folder):
    lets = "".join(f"let a{i} = random(1024, 1) @ random(1, 1024)\n" for i in range(220))
    (folder / "p.svt").write_text(lets + PAPER_SVT)
    result = subprocess.run(
        [*COMMAND, "p.svt"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**32, 2**32)),
        capture_output=True,
        text=True,
    )
    assert result.returncode == 2 and "MB of matrices" in result.stderr


def test_help_errors_and_real_matrices_do_not_import_qiskit(folder):
    (folder / "p.svt").write_text(QUICK)
    script = (
        "import sys\nfrom qsvtc.cli.main import main\n"
        "assert main(['p.svt', '--set', 'tau=9']) == 2 and main(['p.svt', '-o', 'o']) == 0\n"
        "sys.exit(' '.join({'qiskit', 'matplotlib', 'PIL', 'openqasm3'} & sys.modules.keys()) or 0)"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("command", ["", *list(arguments.COMMANDS)[1:]])
def test_each_help_has_an_example(cli, command):
    code, out, _ = cli(f"{command} --help")
    assert code == 0 and f"example:\n  qsvtc {command}" in out


def test_version(cli):
    assert cli("--version") == (0, f"qsvtc {qsvtc.__version__}\n", "")


def test_users_text_cannot_end_a_comment(cli, folder):
    assert all(
        line.startswith("// ") and line.isprintable() for line in comment("a\nx q;\r\u2028\x85*/ b")
    )
    device = folder / "d\nx $0;\r.json"
    device.write_bytes((ROOT / "golden" / "line.json").read_bytes())
    code, out, _ = cli(["p.svt", "--device", device, "--verify"], QUICK)
    assert code == 0 and all(
        line.startswith("//") for line in out.split("OPENQASM")[0].splitlines()
    )


def test_progress_shows_only_on_a_terminal(cli, monkeypatch):
    assert "\r" not in cli("p.svt --verify", PAPER_SVT).err
    monkeypatch.setattr(type(sys.stderr), "isatty", lambda self: True, raising=False)
    err = cli("p.svt --verify").err
    assert "\r\x1b[Kplanning" in err and err.endswith("\r\x1b[K")
    assert "sweep: 0%" in cli("sweep p.svt -o results --no-plots").err


def test_estimate(cli, folder):
    code, out, _ = cli("estimate p.svt --report r.json", PAPER_SVT)
    report = json.loads((folder / "r.json").read_text())
    assert code == 0 and report == qsvtc.estimate(PAPER, 0.5)
    assert all(
        word in out for word in (*report["resources"]["stages"], "Toffolis", "T count:", "<=")
    )
    for emit in ("circuit", "operator"):
        rows = cli(f"estimate p.svt --compare --emit {emit}").out.splitlines()
        assert {row.split()[0] for row in rows[1:]} == set(METHODS)
        assert "gates per success" in rows[0]


def test_a_physical_estimate(cli, folder):
    code, out, _ = cli("estimate p.svt --physical --error-rate 1e-5 --report r.json", QUICK)
    report = json.loads((folder / "r.json").read_text())
    assert code == 0 and f"about {report['physical']['qubits']:,} qubits" in out
    assert report["output"]["target"] == "clifford_t" and "1e-05" in report["physical"]["model"]
    assert qsvtc.estimate("p.svt", physical=True, error_rate=1e-5) == report
    for flags in ("--error-rate 0.5", "--error-rate 0", "--physical --compare"):
        assert cli(f"estimate p.svt {flags}").code == 2


@pytest.mark.parametrize(
    "line",
    [
        "p.svt --plot a.png --draw b.png",
        "p.svt --plot a.png --draw b.png --verify --set amplify=1 --set matrix=[[1j,2],[0,1]]",
        "p.svt --plot a.png --draw b.png --emit operator",
        "p.svt --plot a.png --draw b.png --emit arithmetic --set method=newton",
        "estimate p.svt --plot a.png --draw b.png --set method=qsp",
    ],
)
def test_pictures(cli, line):
    assert cli(line, QUICK).code == 0
    for name in ("a.png", "b.png"):
        with Image.open(name) as picture:
            assert picture.width > 300 and np.asarray(picture.convert("L")).std() > 10


@pytest.mark.parametrize("emit", ["circuit", "operator"])
def test_verify_plots(cli, folder, emit):
    cli(f"p.svt -o out.qasm --emit {emit}", QUICK)
    assert cli("verify p.svt out.qasm --plot a.svg --report r.json").code == 0
    assert "<svg" in (folder / "a.svg").read_text()


def test_sweep(cli, folder):
    np.save("=cmd$x$.npy", PAPER)
    np.savetxt("wide.csv", gaussian(6, 9) * np.geomspace(1, 1e-7, 6)[:, None], delimiter=",")
    assert cli("sweep =cmd$x$.npy wide.csv -o results").code == 0
    assert len(list((folder / "results").glob("*.png"))) == 5
    rows = list(csv.DictReader((folder / "results/sweep.csv").read_text().splitlines()))
    assert len(rows) == 2 * 15 * 4 and {row["input"] for row in rows} == {
        "'=cmd$x$.npy",
        "wide.csv",
    }
    assert rows[-1]["rank"] == "3"
    cli("sweep =cmd$x$.npy -o results --no-plots --tau 0.25,0.5 0.7")
    header, first, *rest = csv.reader((folder / "results/sweep.csv").read_text().splitlines())
    assert header == [
        "input",
        "rank",
        "tau",
        "rule",
        "alpha",
        "probability",
        "fidelity",
        "input_fidelity",
        "p1",
    ]
    assert first[1:4] == ["2", "0.25", "intuitive"] and len(rest) == 11
    assert list(map(float, first[4:])) == pytest.approx(
        [2.094395, 0.95, 0.996228, 0.989949, 0.5], abs=1e-6
    )


@pytest.mark.parametrize(
    ("module", "line", "extra"),
    [
        ("matplotlib", "p.svt --plot a.png", "plot"),
        ("matplotlib", "sweep p.svt -o results", "plot"),
        ("openpyxl", 'p.svt --set matrix=load("m.xlsx")', "excel"),
        ("qiskit_ibm_runtime.fake_provider", "p.svt --device fake_fez", "ibm"),
    ],
)
def test_a_missing_extra_is_named(cli, folder, monkeypatch, module, line, extra):
    (folder / "m.xlsx").touch()
    monkeypatch.setitem(sys.modules, module, None)
    code, _, err = cli(line, QUICK)
    library = module.split(".")[0].replace("_", "-")
    assert code == 2 and f"qsvtc[{extra}]" in err and f'pip install "{library}>=' in err
