"""Text files of Pauli terms."""

import numpy as np
import pytest
from qiskit.quantum_info import SparsePauliOp

from reading import entries, read, written
from support import refusal

pytestmark = pytest.mark.usefixtures("folder")


def terms(text, name="h.txt", **options):
    total = read(written(name, text), **options).values
    return dict(zip(total.labels, total.coefficients.tolist(), strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "XIZ 0.5\nYYI -2",
        "0.5 XIZ\n-2 YYI\n",
        "xiz\t.5\r\n\r\nyyi\t-2e0\r\n",
        "label,coefficient\nXIZ,0.5\nYYI,-2\n",
        "My Hamiltonian\ncoeff;pauli\n0,5;XIZ\n-2;YYI\n",
        ",0\nXIZ,0.5,\nYYI,-2,\n,,\n",
        '"XIZ","0,5"\n"YYI","-2"\n',
        "# H2, 3 qubits\nXIZ: 0.5  # first\n% more\n// more\nYYI: −2\n",
        "XIZ | 0.5\nYYI | -2",
        "0.5 * XIZ\n- 2 * YYI",
        "+ 0.5 XIZ\n+ -2.0*YYI",
        "0.5 * XIZ +\n-2 * YYI",
        "(0.5+0j) * XIZ\n- (2-0j) * YYI",
        "XIZ 0.5+0.j\nYYI -2. +0.j",
        "XIZ,(0.5+0j)\nYYI,(-2+0j)",
        "[('XIZ', (0.5+0j)),\n ('YYI', (-2+0j))]",
        "[\n('XIZ', np.complex128(0.5+0j)),\n('YYI', np.float64(-2.0)),\n]",
        "(0.5, 'XIZ')\n(-2, 'YYI')",
        '{\n  "XIZ": 0.5,\n  "YYI": -2\n}',
        "XIZ 0.25\nYYI -2\nXIZ 0.25\nZZZ 0",
    ],
)
def test_ways_to_write_terms(text):
    assert terms(text) == terms(text, "h.pauli") == {"XIZ": 0.5, "YYI": -2}


def test_complex_coefficients_and_options():
    text = "XI 1-2j\nIY 3j\nZZ 1 + 2i\n- (1+1j) YY\n-1+1j XX"
    assert terms(text) == {"XI": 1 - 2j, "IY": 3j, "ZZ": 1 + 2j, "YY": -1 - 1j, "XX": -1 + 1j}
    assert terms("2 1\nXI/1,250", skip_rows=1, delimiter="/", decimal=",") == {"XI": 1.25}
    assert terms('XI,"1,234.5"') == terms("XI;1.234,5") == {"XI": 1234.5}
    assert terms("2 qubits\nXI 1", header=True) == {"XI": 1}


def test_the_matrix_is_qiskits():
    operator = SparsePauliOp(["XIZ", "YYI", "IZY"], [0.1, -2j, 1e-7 + 3j])
    total = read(written("h.txt", "\n".join(map(str, operator.to_list())))).values
    np.testing.assert_allclose(total.explicit.entries, operator.to_matrix())


def test_many_terms_on_many_qubits():
    rng = np.random.default_rng(3)
    wanted = {"".join(row): rng.normal() for row in rng.choice(list("IXYZ"), (4000, 40))}
    assert terms("".join(f"{label},{value}\n" for label, value in wanted.items())) == wanted


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("XX 1\nZZ 2\nXQ 3", "line 3 is not a Pauli label"),
        ("XQ 3\nXX 1\nZZ 2", "line 1 is not a Pauli label"),
        ("XX\nZZ 2", "line 1 is not a Pauli label"),
        ("XX 1\n\nZZ 2 3", "line 3 is not a Pauli label"),
        ("1 XX -\n2 ZZ", "line 1 is not a Pauli label"),
        ("XX,1\nZZ,(2.5)", "line 2 is not a Pauli label"),
        ("XX 1\nXYZ 2", "line 2 has a label of 3 letters"),
        ("XX 1\nZZ nan", "line 2 has the coefficient `nan`"),
        ("XX;1,250\nZZ;2", "`decimal = "),
        ("XX 1\nXX -1", "the matrix is zero"),
        ("X" * 257 + " 1", "limit of 256"),
    ],
)
def test_errors_name_the_line(text, message):
    assert message in refusal(terms, text) and message in refusal(terms, text, "h.pauli")


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("X,5,1\nY,2,7", [[5, 1], [2, 7]]),
        ("name a b\nXX 1 -5\nXY 2 7", [[1, -5], [2, 7]]),
        ("XX\t1\t-5j\nXY\t2\t-7j", [[1, -5j], [2, -7j]]),
        ("XX;1,5;2\nXY;2,5;3", [[1.5, 2], [2.5, 3]]),
        ("x,1\ny,5", [[1], [5]]),
        ("W,1\nX,5\nY,7", [[1], [5], [7]]),
        ("I,1\nII,5\nIII,7", [[1], [5], [7]]),
    ],
)
def test_tables_with_such_names_stay_tables(text, wanted):
    assert entries(written("m.csv", text)) == wanted


def test_two_columns_are_terms_unless_there_is_an_index():
    (note,) = read(written("m.csv", "X,1\nZ,5")).notes
    assert "2 Pauli terms on 1 qubit" in note and "`index = true`" in note
    assert entries("m.csv", index=True) == [[1], [5]]
