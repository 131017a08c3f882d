import ast
import re

import pytest

from qsvtc.planning.methods import METHODS
from support import ROOT

# A module may import from its own layer's package and from the layers before it.
LAYERS = [
    {"diagnostics", "figures", "foreign", "progress", "threads", "arrays", "records"},
    {"circuit"},
    {"blocks"},
    {"analysis", "synthesis", "qasm_syntax"},
    {"arithmetic", "settings", "matrices"},
    {"oracles"},
    {"problem", "encodings"},
    {"frontend", "passes"},
    {"planning"},
    {"backend"},
    {"pipeline", "simulation"},
    {"verification"},
    {"results"},
    {"summary", "plots"},
    {"compilation", "builders"},
    {"inputs"},
    {"api"},
    {"cli"},
    {"__init__", "__main__"},
]
RANK = {name: rank for rank, layer in enumerate(LAYERS) for name in layer}
HOMES = {"lark": {"frontend"}, "matplotlib": {"plots"}, "openqasm3": {"frontend", "qasm_syntax"}}
LATE = {"qiskit", "qiskit_aer", "qiskit_qasm3_import", "matplotlib", "PIL", "openpyxl", "nlft_qsp"}
LATE |= {"tifffile", "qdk"}
FILES = sorted((ROOT / "qsvtc").rglob("*.py"))


def imported(nodes):
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def part_of(path):
    return path.relative_to(ROOT / "qsvtc").parts[0].removesuffix(".py")


def test_imports_run_one_way():
    for path in FILES:
        part, tree = part_of(path), ast.parse(path.read_text(encoding="utf-8"))
        for library, *rest in imported(ast.walk(tree)):
            assert part in HOMES.get(library, {part}), (path, library)
            if library == "qsvtc" and rest[0] not in (part, "__version__"):
                assert RANK[rest[0]] < RANK[part], (path, rest)
                assert rest[0] != "frontend" or RANK[part] >= RANK["builders"], (path, rest)
        assert not LATE & {names[0] for names in imported(tree.body)}, path


def test_methods_passes_and_the_verifier_never_ask_what_kind_a_matrix_is():
    for folder in ("planning/methods", "passes", "verification"):
        for path in (ROOT / "qsvtc" / folder).glob("*.py"):
            for names in imported(ast.walk(ast.parse(path.read_text(encoding="utf-8")))):
                assert names[:2] != ["qsvtc", "matrices"] or names[2] == "matrix", (path, names)


@pytest.mark.parametrize("name", METHODS)
def test_nothing_branches_on_a_methods_name(name):
    comparison = re.compile(rf"""(==|!=| in [(\[{{])\s*["']{name}["']""")
    assert [path for path in FILES if comparison.search(path.read_text(encoding="utf-8"))] == []
