import contextlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qsvtc
from support import PAPER, PAPER_SVT, refusal


def matrix_of(expression):
    return qsvtc.loads(f"matrix = {expression}\ntau = 1e-9").matrix.entries


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("1 + 2 * 3 - 4 / 8", 6.5),
        ("1/2*pi", np.pi / 2),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-1^2", 0.5),
        ("8 / 4 / 2 - 1 - 2", -2),
        ("--3", 3),
        ("1e-3 + .5 + 2.", 2.501),
        ("(1 + 2j) * 2J", -4 + 2j),
        ("sqrt(-4)", 2j),
        ("SQRT(Pi^2)", np.pi),
        ("−1.5", -1.5),
        ("(" * 98 + "7" + ")" * 98, 7),
        ("-(1+" * 98 + "7" + ")" * 98, 7),
        pytest.param("1+" * 5000 + "1", 5001, id="long sum"),
    ],
)
def test_numbers(expression, value):
    assert matrix_of(f"[[{expression}]]")[0, 0] == pytest.approx(value)


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("[1, 2, 3]", [[1, 2, 3]]),
        ("[1 - 2j, -3j, 2^2, 1 + 2, - 4, 1+0j, 5]", [[1 - 2j, -3j, 4, 3, -4, 1, 5]]),
        ("[[1, -2,], # comment ]\n [+3, 4e0],\n]", [[1, -2], [3, 4]]),
        ("[[1, 2]] + 2 * [[1, 0]] - [[0, 4]] / 4", [[3, 1]]),
        ("-[[1], [2]] @ [[3, 4]]", [[-3, -4], [-6, -8]]),
        ("transpose([[1, 2j]])", [[1], [2j]]),
        ("kron(diag([1, 2]), [[1, 1]])", [[1, 1, 0, 0], [0, 0, 2, 2]]),
        ("diag([1, 2, 3])[1:3, :2]", [[0, 2], [0, 0]]),
        ("[[1, 2], [3, 4]][:, 1:][1:2, :]", [[4]]),
        ('pauli([["ZX", 2]])[0:2, 0:2]', [[0, 2], [2, 0]]),
    ],
)
def test_matrices(expression, value):
    np.testing.assert_array_equal(matrix_of(expression), value)


def test_random_is_seeded_and_takes_a_spectrum():
    np.testing.assert_array_equal(matrix_of("random(2, 3)"), matrix_of("random(2, 3, seed = 1)"))
    assert (matrix_of("random(2, 3, seed = 2)") != matrix_of("random(2, 3)")).all()
    sigma = np.linalg.svd(matrix_of("random(4, 3, singular_values = [1, 3])"), compute_uv=False)
    np.testing.assert_allclose(sigma, [3, 1, 0], atol=1e-14)


def test_statements_come_in_any_order():
    problem = qsvtc.loads(
        "clock_unit = tau^2\ntau = share * sigma(2)\nmatrix = table\nmethod = table\n"
        "let table = diag([4, 2])\nlet share = 0.25"
    )
    assert (problem.tau, problem.settings.clock_unit, problem.settings.method) == (
        0.5,
        0.25,
        "table",
    )


def test_a_long_chain_of_names():
    chain = "".join(f"let a{i} = a{i + 1} + 1\n" for i in range(3000))
    assert (
        qsvtc.loads(f"matrix = [[a0]]\ntau = 1\n{chain}let a3000 = 0").matrix.entries[0, 0] == 3000
    )


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_line_ends_case_and_curly_quotes(folder, encoding, newline):
    np.save(folder / "é.npy", PAPER)
    text = "# café\nLET m = Load(“é.npy”)\nMatrix\xa0= m\nTau = 0.5\nMETHOD = Relabel\n"
    (folder / "p.svt").write_bytes(text.replace("\n", newline).encode(encoding))
    problem = qsvtc.load("p.svt")
    np.testing.assert_array_equal(problem.matrix.entries, PAPER)
    assert (problem.tau, problem.settings.method) == (0.5, "relabel")


def test_greek_tau_and_overrides():
    problem = qsvtc.loads(
        "matrix = [[2]]\nτ = 1\nclock_bits = 3", tau="sigma(1) / 8", clock_bits="auto"
    )
    assert (problem.tau, problem.settings.clock_bits) == (0.25, None)
    assert "already set" in refusal(qsvtc.loads, "matrix = [[2]]\nτ = 1\ntau = 1")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("tau = 1", "does not set `matrix`"),
        ("matrix = [[1]]\ntau = 0", "above 0"),
        ("matrix = [[1]]\ntau = -1", "above 0"),
        ("matrix = [[2]]\ntau = sigma(1)", "σ₁ = 2"),
        ("matrix = [[2]]\ntau = 1j", "real number"),
        ("matrix = [[0, 0]]\ntau = 1", "zero"),
        ("matrix = [[]]\ntau = 1", "empty"),
        ("matrix = 3\ntau = 1", "expected a matrix"),
        ('matrix = [[1, "a"]]\ntau = 1', "row 1"),
        ("matrix = [[1e999]]\ntau = 1", "overflows"),
        ("matrix = [[1e308]] * 10\ntau = 1", "overflows"),
        ("matrix = [[1.7e308, 1.7e308]]\ntau = 1", "overflows"),
        ("matrix = [[1/0]]\ntau = 1", "division by zero"),
        ("matrix = [[2**3]]\ntau = 1", "a ^ b"),
        ("matrix = [[1, 2; 3, 4]]\ntau = 1", "[[1, 2], [3, 4]]"),
        ("matrix = [[1]]\ntau = 0,5", "decimals take a point"),
        ("matrix = [[1]] * [[1]]\ntau = 1", "`@`"),
        ("matrix = [[sigma(1)]]\ntau = 1", "depends on itself"),
        ("matrix = [[2]]\ntau = sigma(2)", "only 1 singular value"),
        ("let photo = [[1]]\nmatrix = phto\ntau = 1", "did you mean `photo`"),
        ("matrix = transpos([[1]])\ntau = 1", "did you mean `transpose`"),
        ("matrix = random(2, 2, sed = 1)\ntau = 1", "did you mean `seed`"),
        ("matrix = random(2)\ntau = 1", "cols"),
        ("matrix = [[1, 2]][0:1, 0:3]\ntau = 1", "does not fit 2 columns"),
        ("matrix = random(1e9, 1e9)\ntau = 1", "limit of 65,536"),
        ("matrix = random(5000, 5000)\ntau = 1", "limit of 16,777,216 entries"),
        ("let tau = 1\nmatrix = [[2]]\ntau = 1", "already has a meaning"),
        pytest.param("matrix = " + "(" * 101 + "1" + ")" * 101, "limit of 100", id="deep"),
        pytest.param("matrix = [" + "[1]," * 10**6 + "]", "limit of 65,536", id="tall"),
        pytest.param("matrix = [" + "1," * 10**6 + "]\ntau = 1", "limit of 65,536", id="wide"),
        pytest.param("#" * (4 * 2**20 + 1), "limit of 4 MB", id="long"),
    ],
)
def test_bad_problems(text, message):
    assert message in refusal(qsvtc.loads, text)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("clock_bits = 25", "1 to 24"),
        ("clock_bits = 2.5", "whole number"),
        ("value_bits = 0", "1 to 52"),
        ("fidelity = 1.5", "at most 1"),
        ("method = qsp\ndegree = 7", "even"),
        ("rotation = arcsin\nalpha = 2", "arcsin"),
        ("method = table\nvalue_bits = 4", "no effect"),
        ("method = qsp\nclock_bits = 4", "no effect"),
        ("degree = 4", "method = qsp"),
        ("method = auto\ndegree = 4\nwindow = sine", "no method uses all"),
        ("method = relabel\nwindow = sine", "blur"),
        ("method = table\nclock_bits = 24", "stops at 18"),
        ("rotation = arcsin\nvalue_bits = 40", "stops at 18"),
        ("clock_bits = 2\nclock_offset = 3", "leaves no code"),
        ("method = table\nclock_offset = 1e6", "leaves no code"),
        ("clock_unit = 1e-300", "wrap"),
    ],
)
def test_bad_settings(lines, message):
    error = refusal(lambda: qsvtc.compile(qsvtc.loads(PAPER_SVT + lines)))
    assert message in error and "--> <text>:" in error


def test_a_huge_line_gives_a_short_message():
    error = refusal(qsvtc.loads, "matrix = [[" + "1, " * 300_000 + "$, " + "1, " * 300_000 + "]]")
    assert len(error) < 400 and ":1:900012" in error
    source, marker = error.split("\n")[2:4]
    assert source[marker.index("^")] == "$"
    assert len(refusal(qsvtc.loads, "x" * 10**6 + " = 1")) < 1000


WORDS = [
    *"[](),:=+-*/^@#\n\"'.",
    " ",
    "\n",
    "[[1, 2], [3, 4]]",
    "[1, 2]",
    "0",
    "1",
    "2",
    "0.5",
    "1e308",
]
WORDS += ["2j", "let ", "a", "matrix", "tau", "pi", "true", '"XI"', "auto", "seed", "clock_bits"]
FUNCTIONS = ["sqrt", "sigma", "transpose", "kron", "diag", "random", "load", "oracle", "pauli"]
EXPRESSIONS = st.recursive(
    st.sampled_from(
        [
            "0",
            "1",
            "-2",
            "0.5",
            "1e308",
            "2j",
            "true",
            '"X"',
            "[[1, 2], [3, 4]]",
            "[]",
            "matrix",
            'pauli([["X", 1]])',
        ]
    ),
    lambda inner: st.one_of(
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*/^@"), inner),
        st.builds("-{}".format, inner),
        st.builds("{}[{}:{}, :]".format, inner, inner, inner),
        st.builds("[{}]".format, st.lists(inner, max_size=3).map(", ".join)),
        st.builds(
            "{}({})".format, st.sampled_from(FUNCTIONS), st.lists(inner, max_size=4).map(", ".join)
        ),
    ),
    max_leaves=6,
)


@settings(max_examples=600)
@given(
    st.one_of(
        st.text(max_size=40),
        st.lists(st.sampled_from(WORDS + FUNCTIONS), max_size=14)
        .map("".join)
        .map("matrix = {}\ntau = 1".format),
        st.builds("matrix = {}\ntau = 0.1".format, EXPRESSIONS),
        st.builds(
            "matrix = [[9]]\n{} = {}\ntau = 1".format,
            st.sampled_from(["alpha", "amplify", "let a"]),
            EXPRESSIONS,
        ),
    )
)
def test_any_text_gives_a_problem_or_a_diagnostic(text):
    with contextlib.suppress(qsvtc.QsvtcError):
        assert qsvtc.loads(text).tau > 0
