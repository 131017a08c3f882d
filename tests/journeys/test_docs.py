"""The docs' examples run, and the reference misses nothing.

A page's blocks run in order in one folder. A block whose first line is a comment that names a file
is saved as that file; `python` blocks that start with `# In your account` need a vendor's cloud.
The one that starts with `# With Qualtran` is run by `oracles/test_scratch.py`.
"""

import re
import shlex
import shutil

import pytest

import qsvtc
from qsvtc.backend.devices import KNOWN
from qsvtc.backend.targets import TARGETS
from qsvtc.cli import arguments
from qsvtc.frontend import functions
from qsvtc.frontend.readers import Options
from qsvtc.settings import NAMES
from support import PAPER, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MAKEFILE = (ROOT / "Makefile").read_text()


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(path):
    return re.findall(r"^```(\w*)\n(.*?)^```", path.read_text(encoding="utf-8"), re.M | re.S)


def commands(text):
    """The `qsvtc` commands of a block."""
    for line in text.replace("\\\n", " ").splitlines():
        words = shlex.split(line, comments=True)
        if words[:1] == ["qsvtc"]:
            yield words[1:]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "path", [path for path in PAGES if blocks(path)], ids=lambda path: path.name
)
def test_the_examples_run(path, cli, folder):
    shutil.copytree(ROOT / "examples", "examples")
    scope, printed = {}, ""
    for language, text in blocks(path):
        if named := re.match(r"(?:#|//) (\S+\.(?:svt|qasm))\n", text):
            (folder / named.group(1)).write_text(text, encoding="utf-8")
        elif language == "python":
            code = compile(text, path.name, "exec")
            if not text.startswith(("# In your account", "# With Qualtran")):
                exec(code, scope)
        elif language == "output":
            assert set(text.splitlines()) <= set(printed.splitlines())
        elif language == "sh":
            for command in commands(text):
                code, out, err = cli(command)
                assert code == 0, (command, err)
                printed += out + err
        else:
            assert language in ("text", "json"), text


def test_make_demo_is_the_readmes_first_command():
    demo = re.search(r"^DEMO := (.*)", MAKEFILE, re.M).group(1)
    recipe = re.search(r"^demo:.*\n((?:\t.*\n)+)", MAKEFILE, re.M).group(1)
    recipe = recipe.replace("$(BIN)/", "").replace("$(DEMO)", demo).replace("out/", "")
    shell = "".join(text for language, text in blocks(PAGES[0]) if language == "sh")
    assert list(commands(recipe)) == [next(commands(shell))]


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    for link in re.findall(r"\]\((?!https:)([^)#]+)", path.read_text(encoding="utf-8")):
        assert (path.parent / link).exists(), link
    assert path.name == "README.md" or f"docs/{path.name}" in PAGES[0].read_text(encoding="utf-8")


def test_every_setting_function_and_option_is_in_the_reference():
    language = page("language.md")
    assert [name for name in NAMES if f"| `{name}`" not in language] == []
    assert [name for name in functions.NAMES if f"`{name}(" not in language] == []
    assert [name for name in vars(Options()) if f"| `{name}`" not in page("files.md")] == []
    assert [name for name in [*TARGETS, *KNOWN] if f"`{name}`" not in page("hardware.md")] == []


@pytest.mark.parametrize("command", arguments.COMMANDS)
def test_every_flag_is_in_the_reference(command):
    flags = set(re.findall(r"--[a-z-]+", arguments.parser_for(command).format_help()))
    assert flags - set(re.findall(r"`(?:-o, )?(--[a-z-]+)", page("commands.md"))) == set()


def test_every_public_name_and_report_key_is_in_the_reference():
    assert [name for name in qsvtc.__all__ if not re.search(rf"`{name}\b", page("api.md"))] == []
    assert all(getattr(qsvtc, name) for name in qsvtc.__all__)
    report = qsvtc.estimate(PAPER, 0.5)
    keys = [*report, *report["predicted"], *report["resources"], *report["output"]]
    assert [key for key in keys if f"`{key}`" not in page("report.md")] == []
