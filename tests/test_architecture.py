import ast
import graphlib
import re
from collections import Counter

import pytest

from qsvtc.answers import ANSWERS
from qsvtc.planning.methods import METHODS
from support import ROOT

# A module may import from its own layer's package and from the layers before it.
LAYERS = [
    {"diagnostics", "figures", "foreign", "progress", "threads", "arrays", "records"},
    {"circuit"},
    {"blocks"},
    {"analysis", "synthesis", "qasm_syntax"},
    {"arithmetic", "settings", "matrices"},
    {"oracles", "question"},
    {"problem", "encodings"},
    {"frontend", "passes"},
    {"planning"},
    {"backend"},
    {"pipeline", "simulation", "advice"},
    {"verification"},
    {"results"},
    {"answers"},
    {"summary", "plots"},
    {"builders"},
    {"hardware"},
    {"compilation"},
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
        for path in (ROOT / "qsvtc" / folder).rglob("*.py"):
            if path.parent.name == "earlier":
                continue
            for names in imported(ast.walk(ast.parse(path.read_text(encoding="utf-8")))):
                assert names[:2] != ["qsvtc", "matrices"] or names[2] in (
                    "matrix",
                    "size_limits",
                    "telling_columns",
                ), (path, names)


@pytest.mark.parametrize("name", [*METHODS, *ANSWERS])
def test_nothing_branches_on_the_name_of_a_method_or_an_answer(name):
    comparison = re.compile(rf"""(==|!=| in [(\[{{])\s*["']{name}["']""")
    assert [path for path in FILES if comparison.search(path.read_text(encoding="utf-8"))] == []


def module_of(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def tree_of(path):
    return ast.parse(path.read_text(encoding="utf-8"))


def modules_used(path):
    """Our own modules that one imports when it runs, at its top or later."""
    known, tree = set(map(module_of, FILES)), tree_of(path)
    tree.body = [
        n for n in tree.body if "TYPE_CHECKING" not in ast.dump(getattr(n, "test", n))[:40]
    ]
    for names in imported(ast.walk(tree)):
        whole, parent = ".".join(names), ".".join(names[:-1])
        yield from [whole] if whole in known else [parent] if parent in known else []


def test_no_modules_import_one_another_in_a_circle():
    graph = {module_of(path): set(modules_used(path)) for path in FILES}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(FILES)


@pytest.mark.parametrize(
    ("user", "used", "allowed"),
    [
        ("simulation", "circuit", set()),
        ("backend", "planning", {"qsvtc.planning.plan", "qsvtc.planning.details"}),
    ],
)
def test_packages_keep_their_distance(user, used, allowed):
    """The verifier's simulator is a check only while it is apart, and the backend never plans."""
    found = {name for path in FILES if part_of(path) == user for name in modules_used(path)}
    assert {name for name in found if name.startswith(f"qsvtc.{used}")} <= allowed


def test_modules_and_classes_have_names_of_their_own():
    names = [path.name for path in FILES if path.name != "__init__.py"]
    classes = [n for path in FILES for n in tree_of(path).body if isinstance(n, ast.ClassDef)]
    names += [node.name for node in classes if not node.name.startswith("_")]
    assert [name for name, count in Counter(names).items() if count > 1] == []


def test_only_one_package_asks_for_a_files_revision():
    asks = re.compile(r"""revision["'\]]* *[<>=]=? *\d""")
    found = {path.parent.name for path in FILES if asks.search(path.read_text(encoding="utf-8"))}
    assert found == {"earlier"}


def test_each_folder_of_tests_is_a_package_or_the_journeys():
    folders = {path.parent.name for path in (ROOT / "tests").rglob("test_*.py")}
    assert folders <= {part_of(path) for path in FILES} | {"journeys", "tests"}
