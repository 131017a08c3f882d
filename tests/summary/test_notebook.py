"""Results at a prompt and in a notebook."""

import json
import shutil
from html.parser import HTMLParser

import numpy as np
import pytest

import qsvtc
from support import PAPER, PAPER_SVT, ROOT, refusal


class Page(HTMLParser):
    def __init__(self, shown):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(shown._repr_html_())

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += f"{data} "


@pytest.fixture(scope="module")
def result():
    return qsvtc.compile(PAPER, 0.5, method="table")


def test_each_result_has_a_short_repr_and_a_view(result):
    for shown, kind, word in (
        (result, qsvtc.Compilation, "two-qubit gates"),
        (result.verify(), qsvtc.Verdict, "passed"),
        (qsvtc.decode(result, result.run(1000, seed=1)), qsvtc.Decoded, "doing nothing"),
        (qsvtc.compare(PAPER, 0.5), dict, "gates per success"),
    ):
        assert isinstance(shown, kind) and len(repr(shown)) < 100 and "\n" not in repr(shown)
        assert word in Page(shown).text and word in shown.summary()
    assert json.loads(json.dumps(shown))["table"] == qsvtc.estimate(PAPER, 0.5, method="table")


def test_users_text_stays_text(folder):
    name = "<img src=x onerror=f()>&amp;.csv"
    np.savetxt(name, PAPER, delimiter=",")
    result = qsvtc.compile(name, 0.5, method="table")
    verdict, comparison = result.verify(), qsvtc.compare(result, method="table")
    verdict.failures.append(name)
    comparison["qsp"] = name
    for shown in (result, verdict, comparison):
        assert "img" not in Page(shown).tags and name in Page(shown).text


def test_the_summary_and_the_pictures_are_the_command_lines(result, cli, folder):
    err = cli("p.svt --plot a.png --draw b.png", PAPER_SVT + "method = table").err
    assert result.summary() + "\n" == err
    assert result.plot()._repr_png_() == (folder / "a.png").read_bytes()
    result.draw(folder / "c.png").save("c.svg")
    assert (folder / "c.png").read_bytes() == (folder / "b.png").read_bytes()
    assert "<svg" in (folder / "c.svg").read_text()
    assert ".png" in refusal(result.plot, "a.doc")
    assert "cannot write" in refusal(result.draw, "missing/a.png")


def test_a_compilation_stands_for_its_problem_and_its_circuit():
    result = qsvtc.compile(PAPER, 0.5, method="qsp", target="braket")
    counts = result.run(5000, seed=1)
    wanted = qsvtc.decode(PAPER, counts, 0.5, circuit=result.text).matrix
    np.testing.assert_array_equal(qsvtc.decode(result, counts).matrix, wanted)
    np.testing.assert_array_equal(qsvtc.predict(result), qsvtc.predict(PAPER, 0.5, method="qsp"))
    assert qsvtc.verify(result) and qsvtc.verify(result, result.text)
    assert not qsvtc.verify(result, tau=0.6)
    assert "emitted file" in refusal(qsvtc.verify, PAPER, tau=0.5)


@pytest.mark.filterwarnings("ignore")
def test_the_notebook_runs(folder):
    import nbformat
    from nbclient import NotebookClient

    shutil.copy(ROOT / "examples" / "house.png", folder)
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
    last = "assert verdict and decoded.distance < decoded.input_distance / 2"
    notebook.cells.append(nbformat.v4.new_code_cell(last))
    NotebookClient(notebook, timeout=300, startup_timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert all(output.output_type == "execute_result" for output in outputs)
    assert sum("text/html" in output.data for output in outputs) == 4
    assert sum("image/png" in output.data for output in outputs) == 3


def test_the_notebook_is_shipped_with_its_outputs():
    text = (ROOT / "examples" / "tour.ipynb").read_text(encoding="utf-8")
    cells = [cell for cell in json.loads(text)["cells"] if cell["cell_type"] == "code"]
    kinds = [[output["output_type"] for output in cell["outputs"]] for cell in cells]
    assert kinds == [["execute_result"]] * 7
