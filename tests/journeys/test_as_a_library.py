"""A call leaves its host alone, and its result does not depend on what else the host does."""

import array
import collections
import os
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import networkx
import numpy as np
import pytest

import qsvtc
from qsvtc.backend.clifford_t import gridsynth
from support import PAPER, ROOT, gaussian, refusal


def host_state():
    return (
        id(warnings.filters),
        len(warnings.filters),
        sys.getrecursionlimit(),
        sys.stdout,
        sys.stderr,
    )


def test_nothing_changes_even_while_a_call_runs(folder):
    np.savetxt("m.csv", PAPER, delimiter=",")

    def work():
        problem = qsvtc.loads('matrix = load("m.csv")\ntau = 0.5\nmethod = table')
        qsvtc.load(ROOT / "examples" / "house.png", 1, size=(4, 4))
        assert qsvtc.compile(problem, target="flat").verify()

    work()  # Some libraries add a filter as they are imported.
    seen, before = set(), (dict(os.environ), np.geterr(), np.random.get_state()[1].tolist())

    def watch(frame, event, argument):
        if event == "call" and "qsvtc" in frame.f_code.co_filename:
            seen.add(host_state())

    sys.setprofile(watch)
    try:
        work()
    finally:
        sys.setprofile(None)
    assert seen == {host_state()}
    assert before == (dict(os.environ), np.geterr(), np.random.get_state()[1].tolist())


def test_the_switch_for_the_qdks_telemetry_is_put_back():
    script = """
import os, sys
from qsvtc.backend import physical
physical.require = lambda *_: print(os.environ["QDK_PYTHON_TELEMETRY"])
physical._import_without_telemetry()
print(os.environ["QDK_PYTHON_TELEMETRY"])
"""
    environment = os.environ | {"QDK_PYTHON_TELEMETRY": "disabled"}
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, env=environment)
    assert printed.split() == [b"none", b"disabled"]


def test_threads_and_earlier_calls_do_not_change_the_bytes():
    def text(seed):
        settings = {"method": "qsp", "degree": 2, "target": "clifford_t"}
        return qsvtc.compile(gaussian(2, seed=seed), "30%", **settings).text

    alone = [text(seed) for seed in range(4)]
    gridsynth.approximate.cache_clear()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(text, range(4)[::-1])) == alone[::-1]
    finally:
        sys.setswitchinterval(interval)


def test_a_panic_in_gridsynth_is_an_error_and_an_interrupt_is_not(monkeypatch):
    raised = [KeyboardInterrupt(), type("PanicException", (BaseException,), {})("no root")]

    def crash(*_):
        raise raised.pop()

    monkeypatch.setattr("qiskit.synthesis.gridsynth_rz", crash)
    assert "no root" in refusal(gridsynth.approximate, 0.7654321, 1e-5)
    with pytest.raises(KeyboardInterrupt):
        gridsynth.approximate(0.7654321, 1e-5)


def test_the_deepest_brackets_need_no_more_of_pythons_stack():
    number, rule = "1", "s"
    for _ in range(100):
        number, rule = f"0 + 1 * --max({number}, 0) ^ 1", f"0 + 1 * --max({rule}, 0) ^ 1"
    problem = qsvtc.loads(f"matrix = [[3]]\ntau = {number}\nshrink = {rule} - tau")
    assert problem.tau == 1


class Shelf:
    def __len__(self):
        return 2

    def __getitem__(self, index):
        return [4, 7][index]


GRAPH = networkx.path_graph([4, 7])


@pytest.mark.parametrize(
    "thing",
    [
        *(GRAPH.nodes, GRAPH.edges, GRAPH.degree, [GRAPH, GRAPH]),
        *({0: 4, 1: 7}, collections.UserDict({0: 4, 1: 7}), {4, 7}, bytearray(b"ab")),
        *(Shelf(), [Shelf(), Shelf()]),
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_what_is_no_matrix_is_not_taken_for_one(thing):
    assert "not a matrix" in refusal(qsvtc.load, thing, 0.1)
    assert "not a matrix" in refusal(qsvtc.kron, qsvtc.identity(2), thing)
    assert "not a matrix" in refusal(qsvtc.sweep, {"thing": thing})


@pytest.mark.parametrize(
    "row",
    [(4, 7), range(4, 8, 3), collections.deque([4, 7]), array.array("d", [4, 7])],
    ids=lambda row: type(row).__name__,
)
def test_any_sequence_is_still_a_row(row):
    for matrix in row, [row]:
        assert qsvtc.load(matrix, 0.1).matrix.entries.tolist() == [[4, 7]]
