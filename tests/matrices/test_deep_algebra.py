"""Long chains and reused names give the right matrix, or are refused where they are written."""

import numpy as np
import pytest

import qsvtc
from qsvtc import api
from qsvtc.matrices import products
from qsvtc.matrices.size_limits import MAX_DEPTH
from support import PAPER_SVT, refusal

STEPS = {
    "chain": "0.9 * B @ {last} + 0.1 * I",
    "squaring": "{last} @ {last}",
    "recurrence": "0.5 * B @ {last} + 0.5 * {before}",
    "transposes": "0.5 * {last} @ transpose({last}) + 0.5 * I",
}


def text(step, count, side):
    lines = [f"let B = band([0.1, 0.8, 0.1], [-1, 0, 1], {side})", f"let I = identity({side})"]
    lines += ["let M0 = B", "let M1 = B"]
    for k in range(2, count + 2):
        lines.append(f"let M{k} = " + step.format(last=f"M{k - 1}", before=f"M{k - 2}"))
    return "\n".join([*lines, f"matrix = M{count + 1}", "tau = 0.001", "method = qsp"])


def built(step, count, band, identity):
    names = {"B": band, "I": identity, "transpose": lambda matrix: matrix.T}
    last = before = band
    for _ in range(count):
        code = step.format(last="last", before="before")
        last, before = eval(code, names | {"last": last, "before": before}), last
    return last


def ring(side):
    return qsvtc.band([0.1, 0.8, 0.1], [-1, 0, 1], side, periodic=True)


@pytest.mark.parametrize("step", STEPS.values(), ids=STEPS)
def test_a_large_one_is_refused_at_its_line(step):
    message = refusal(qsvtc.loads, text(step, 200, "2^30"))
    assert "the limit of" in message and "| let M" in message
    assert "the limit of" in refusal(built, step, 200, ring(2**30), qsvtc.identity(2**30))


@pytest.mark.parametrize(("name", "count"), list(zip(STEPS, [300, 24, 40, 24], strict=True)))
def test_a_small_one_is_multiplied_out(name, count):
    matrix = built(STEPS[name], count, ring(8), qsvtc.identity(8))
    wanted = built(STEPS[name], count, ring(8).written_out(), np.eye(8))
    np.testing.assert_allclose(matrix.written_out(), wanted, rtol=1e-6, atol=1e-12)


def test_factors_that_are_multiplied_in_pairs_keep_their_order(monkeypatch):
    monkeypatch.setattr(products, "_MOST_SEQUENTIAL_WORK", 0)
    a, b = qsvtc.band([1, 2], [0, 1], 3), qsvtc.band([3, 1], [-1, 0], 3)
    wanted = np.linalg.multi_dot([matrix.written_out() for matrix in (a, b, a, b, b, a, a)])
    np.testing.assert_allclose((a @ b @ a @ b @ b @ a @ a).written_out(), wanted)


def test_the_deepest_chain_is_applied_and_compiled():
    def chain(side):
        return built(STEPS["chain"], MAX_DEPTH // 3, ring(side), qsvtc.identity(side))

    np.testing.assert_allclose(chain(2048).linear_operator().rmatvec(np.ones(2048)), 1)
    result = qsvtc.compile(chain(2**23), 0.5, method="qsp", degree=2)
    outline = qsvtc.estimate(result)
    assert outline["resources"]["qubits"] == result.report["resources"]["qubits"]


def test_the_ancillas_in_superposition_add_up_along_a_product():
    band, shift = ring(2**23), qsvtc.band([1], [1], 2**23)
    assert built(STEPS["squaring"], 5, shift, shift).branching_bits == 0
    assert built(STEPS["squaring"], 4, band, band).branching_bits == 32
    assert (band @ band + band).branching_bits == 5


def test_lists_cannot_double_through_names():
    lines = ["let L0 = [1]", *(f"let L{k + 1} = [L{k}, L{k}]" for k in range(60))]
    problem = "\n".join([*lines, "matrix = laplacian(L60)", "tau = 1"])
    assert "three deep" in refusal(qsvtc.loads, problem)


@pytest.mark.parametrize("error", [RecursionError, type("PanicException", (BaseException,), {})])
def test_check_goes_on_past_a_crash(cli, folder, monkeypatch, error):
    for name in "ab":
        (folder / f"{name}.svt").write_text(PAPER_SVT + "method = table")
    load = api.load

    def crash_on_the_first(path, *arguments, **keywords):
        if str(path).endswith("a.svt"):
            raise error("unforeseen")
        return load(path, *arguments, **keywords)

    monkeypatch.setattr(api, "load", crash_on_the_first)
    outcome = cli("check . --update")
    first, second = outcome.out.splitlines()
    assert outcome.code == 1 and "unforeseen" in first and second.startswith("written")
